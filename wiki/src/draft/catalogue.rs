//! The page's tables with their ids, for fields to refer to.

use crate::cells::Size;
use crate::hints;
use crate::naming::{self, Ids};
use crate::rows::{Entry, Kind};
use crate::structure::Structure;
use crate::values::{Member, Values};

pub struct Catalogue<'a> {
    pub types: Vec<(String, &'a Structure)>,
    pub values: Vec<(String, &'a Values)>,
    /// The enums for values that descriptions list.
    pub listed: Vec<Listed>,
    structures: &'a [Structure],
    ids: Ids,
}

pub struct Listed {
    pub id: String,
    pub line: usize,
    pub members: Vec<Member>,
}

impl<'a> Catalogue<'a> {
    pub fn new(structures: &'a [Structure], values: &'a [Values], mut ids: Ids) -> Self {
        let mut claim = |title: &Option<String>, line: usize| match &*naming::snake_case(
            title.as_deref().unwrap_or_default(),
        ) {
            "" => ids.claim_type(&format!("table_at_line_{line}"), "table"),
            wanted => ids.claim_type(wanted, "table"),
        };
        let title = |values: &Values| {
            let by_owner = owner(values, structures).map(|entry| hints::wanted_id(entry, false));
            by_owner.or(values.title.clone())
        };
        Self {
            types: structures
                .iter()
                .map(|it| (claim(&it.title, it.line), it))
                .collect(),
            values: values
                .iter()
                .map(|it| (claim(&title(it), it.line), it))
                .collect(),
            listed: Vec::new(),
            structures,
            ids,
        }
    }

    /// The fixed size of the table that has this title.
    pub fn bits_of(&self, title: &str) -> Option<u64> {
        let (_, structure) = self
            .types
            .iter()
            .find(|(_, it)| is_titled(&it.title, title))?;
        structure.bits()
    }

    /// Makes an enum of the values that a row lists, if there are any and they fit in `bits`.
    pub fn list(&mut self, entry: &Entry, bits: u64) -> Option<String> {
        let members = Member::listed(entry.line, &entry.description);
        if members.is_empty() || !fit(&members, bits) {
            return None;
        }
        let id = self
            .ids
            .claim_type(&hints::wanted_id(entry, false), "values");
        self.listed.push(Listed {
            id: id.clone(),
            line: entry.line,
            members,
        });
        Some(id)
    }

    /// The type of `bits` that a row's Type names. For a list with no Type, it is the table before, if that fits.
    pub fn type_for(&self, entry: &Entry, bits: u64, user: usize) -> Option<&str> {
        let is_list = matches!(entry.size, Size::Fixed(extent) if extent.count.is_some());
        let (id, structure) = match &*entry.ty.name {
            "" if is_list && entry.size_text.is_empty() => &self.types[user.checked_sub(1)?],
            name => self
                .types
                .iter()
                .find(|(_, it)| is_titled(&it.title, name))?,
        };
        // All its fields are then smaller than it is, so no type comes to hold itself.
        let has_parts = structure
            .fields
            .iter()
            .all(|field| field.entry.bits() < Some(bits));
        (has_parts && structure.bits() == Some(bits)).then_some(id)
    }

    /// The `enum` or `flags` key for a row whose Type names, or whose cell holds, a table of values that fit in `bits`.
    pub fn values_for(&self, entry: &Entry, bits: u64) -> Option<(&'static str, String)> {
        let is_named = |values: &Values| {
            entry
                .ty
                .values
                .as_ref()
                .is_some_and(|title| is_titled(&values.title, title))
        };
        let is_within = |values: &Values| {
            owner(values, self.structures).is_some_and(|it| it.line == entry.line)
        };
        let (id, values) = self
            .values
            .iter()
            .find(|(_, it)| is_named(it) || is_within(it))?;
        let key = if values.is_flags() { "flags" } else { "enum" };
        fit(&values.members, bits).then(|| (key, id.clone()))
    }
}

fn fit(members: &[Member], bits: u64) -> bool {
    members.iter().all(|member| member.number >> bits == 0)
}

/// Whether `name` means the table with this title, as `hitbox` means "Hitbox structure".
fn is_titled(title: &Option<String>, name: &str) -> bool {
    let stem = |text: &str| {
        let words = naming::snake_case(text);
        let is_telling =
            |word: &&str| !matches!(*word, "structure" | "substructure" | "struct" | "format");
        words.split('_').filter(is_telling).collect::<String>()
    };
    let name = stem(name);
    !name.is_empty() && title.as_deref().is_some_and(|title| stem(title) == name)
}

/// The row in whose cell a table of values stands.
fn owner<'a>(values: &Values, structures: &'a [Structure]) -> Option<&'a Entry> {
    let pairs = structures
        .iter()
        .flat_map(|structure| structure.entries.windows(2));
    let mut around = pairs.filter(|pair| (pair[0].line..pair[1].line).contains(&values.line));
    let last_rows = structures
        .iter()
        .filter_map(|structure| structure.entries.last());
    // Only the names of its columns stand between it and a last row.
    let mut right_above = last_rows.filter(|entry| entry.line + 2 == values.line);
    let owner = around
        .next()
        .map(|pair| &pair[0])
        .or_else(|| right_above.next());
    owner.filter(|entry| entry.kind == Kind::Field)
}
