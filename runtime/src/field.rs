//! What the spec says about a field, for tools that work on any format.

use crate::notation::Term;

/// A field's entry in the static table of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldInfo {
    /// Its id in the spec.
    pub name: &'static str,
    /// Its former ids.
    pub aliases: &'static [&'static str],
    /// What it is there for.
    pub role: Role,
    /// The number usually seen; for bytes, the value of every byte.
    pub usual: Option<i128>,
    /// Its width, if it is part of a run of fixed-size fields.
    pub(crate) bits: usize,
    /// Set where a list of `u8` would otherwise be taken for bytes.
    pub(crate) is_list: bool,
    /// The least and greatest number that it can store, where its Rust type holds more.
    pub(crate) range: Option<(i128, i128)>,
    pub(crate) term: Option<Term>,
    /// Set for the member that holds how far this other field is off.
    pub(crate) excess_of: Option<&'static str>,
}

/// What a field is there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// Bytes held in a [`Kept`](crate::Kept).
    Kept,
}

impl FieldInfo {
    /// Whether `name` is the field's id or a former one, in any letter case.
    pub fn is_called(&self, name: &str) -> bool {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        is_name(&self.name) || self.aliases.iter().any(is_name)
    }

    pub(crate) fn find(fields: &'static [Self], name: &str) -> Option<&'static Self> {
        fields.iter().find(|field| field.is_called(name))
    }
}

/// The builder that generated tables are written with.
#[doc(hidden)]
impl FieldInfo {
    pub const fn new(name: &'static str, role: Role) -> Self {
        Self {
            name,
            aliases: &[],
            role,
            usual: None,
            bits: 0,
            is_list: false,
            range: None,
            term: None,
            excess_of: None,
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

    pub const fn list(mut self) -> Self {
        self.is_list = true;
        self
    }
}
