//! What the spec says about a field, for tools that work on any format.

use crate::notation::Term;

/// A field's entry in the static table of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FieldInfo {
    /// Its id in the spec.
    pub name: &'static str,
    /// Its key in a dump, which is the id that it was released with.
    pub key: &'static str,
    /// Other ids that paths and dumps may use.
    pub aliases: &'static [&'static str],
    /// The released field that has its bits in a struct and in a dump, if it has no member of its own.
    pub former: Option<&'static str>,
    /// What it is there for.
    pub role: Role,
    /// The number usually seen; for bytes, the value of every byte.
    pub usual: Option<i128>,
    /// It is a value instance that is the same in every file.
    pub is_fixed: bool,
    /// Its width, if it is part of a run of fixed-size fields.
    pub(crate) bits: usize,
    /// Set where a list of `u8` would otherwise be taken for bytes.
    pub(crate) is_list: bool,
    /// The least and greatest number that it can store, where its Rust type holds more.
    pub(crate) range: Option<(i128, i128)>,
    pub(crate) term: Option<Term>,
    /// Set for the member that holds how far this other field is off.
    pub(crate) excess_of: Option<&'static str>,
    /// Set for the [`Recompute`](crate::Recompute) of the field with this path.
    pub(crate) recomputes: Option<&'static str>,
    /// It may read back as another value, and does not count when values are compared.
    pub(crate) is_incidental: bool,
    /// It can only be set through its former field.
    pub(crate) is_read_only: bool,
    /// It is derived, but a dump may state its right value.
    pub(crate) is_restatable: bool,
    /// It is stored as an index into the table with this path.
    pub(crate) index_of: Option<&'static str>,
    /// The paths of the tables that it is, or has within it.
    pub(crate) tables: &'static [&'static str],
    /// All the names within it, if it is a chain that the rest of the file can be read without.
    pub(crate) packs: &'static [&'static str],
}

/// What a field is there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A value with a meaning.
    Data,
    /// A value whose meaning is not known.
    Unknown,
    /// Bytes or bits of a fixed size that mean nothing.
    Padding,
    /// Bytes that are the same in every file.
    Constant,
    /// A size, count, offset or checksum, which the writer computes.
    Derived,
    /// A value instance, which takes no room.
    Computed,
    /// A fact about how the value is stored, such as its byte order.
    Detail,
    /// Bytes held in a [`Kept`](crate::Kept), or a [`Position`](crate::Position).
    Kept,
    /// A released field, whose bits other fields now describe.
    Former,
}

impl FieldInfo {
    /// Whether `name` is the field's id or a former one, in any letter case.
    pub fn is_called(&self, name: &str) -> bool {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        is_name(&self.name) || is_name(&self.key) || self.aliases.iter().any(is_name)
    }

    /// The tables of text that it is or has within it, as paths from the record that has the field.
    #[doc(hidden)]
    pub fn table_paths(&self) -> &'static [&'static str] {
        self.tables
    }

    pub(crate) fn find(fields: &'static [Self], name: &str) -> Option<&'static Self> {
        Some(&fields[Self::position(fields, name)?])
    }

    /// Where today's field has the name of its former one, a value under that name is the former's.
    pub(crate) fn position(fields: &[Self], name: &str) -> Option<usize> {
        fields
            .iter()
            .position(|field| field.is_called(name) && field.former != Some(field.name))
    }
}

/// The builder that generated tables are written with.
#[doc(hidden)]
impl FieldInfo {
    pub const fn new(name: &'static str, role: Role) -> Self {
        Self {
            name,
            key: name,
            aliases: &[],
            former: None,
            role,
            usual: None,
            bits: 0,
            is_list: false,
            range: None,
            term: None,
            excess_of: None,
            recomputes: None,
            is_incidental: false,
            is_read_only: false,
            is_restatable: false,
            index_of: None,
            tables: &[],
            packs: &[],
            is_fixed: false,
        }
    }

    pub const fn bits(self, bits: usize) -> Self {
        Self { bits, ..self }
    }

    pub const fn aliases(self, aliases: &'static [&'static str]) -> Self {
        Self { aliases, ..self }
    }

    pub const fn usual(mut self, usual: i128) -> Self {
        self.usual = Some(usual);
        self
    }

    pub const fn range(mut self, min: i128, max: i128) -> Self {
        self.range = Some((min, max));
        self
    }

    pub const fn term(mut self, term: Term) -> Self {
        self.term = Some(term);
        self
    }

    pub const fn excess_of(mut self, field: &'static str) -> Self {
        self.excess_of = Some(field);
        self
    }

    pub const fn keyed(self, key: &'static str) -> Self {
        Self { key, ..self }
    }

    pub const fn part_of(mut self, former: &'static str) -> Self {
        self.former = Some(former);
        self
    }

    pub const fn recomputes(mut self, path: &'static str) -> Self {
        self.recomputes = Some(path);
        self
    }

    pub const fn index_of(mut self, table: &'static str) -> Self {
        self.index_of = Some(table);
        self
    }

    pub const fn tables(self, tables: &'static [&'static str]) -> Self {
        Self { tables, ..self }
    }

    pub const fn packs(self, packs: &'static [&'static str]) -> Self {
        Self { packs, ..self }
    }

    pub const fn incidental(mut self) -> Self {
        self.is_incidental = true;
        self
    }

    pub const fn read_only(mut self) -> Self {
        self.is_read_only = true;
        self
    }

    pub const fn restatable(mut self) -> Self {
        self.is_restatable = true;
        self
    }

    pub const fn fixed(mut self) -> Self {
        self.is_fixed = true;
        self
    }

    pub const fn list(mut self) -> Self {
        self.is_list = true;
        self
    }
}
