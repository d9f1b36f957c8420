//! The page's tables with their ids, for fields to refer to.

use crate::cells::Size;
use crate::naming::{self, Ids};
use crate::rows::Entry;
use crate::structure::Structure;
use crate::values::{Member, Values};

pub struct Catalogue<'a> {
    pub types: Vec<(String, &'a Structure)>,
    pub values: Vec<(String, &'a Values)>,
}

impl<'a> Catalogue<'a> {
    pub fn new(structures: &'a [Structure], values: &'a [Values], mut ids: Ids) -> Self {
        let mut claim = |title: &Option<String>, line: usize| match &*naming::snake_case(
            title.as_deref().unwrap_or_default(),
        ) {
            "" => ids.claim_type(&format!("table_at_line_{line}"), "table"),
            wanted => ids.claim_type(wanted, "table"),
        };
        Self {
            types: structures
                .iter()
                .map(|it| (claim(&it.title, it.line), it))
                .collect(),
            values: values
                .iter()
                .map(|it| (claim(&it.title, it.line), it))
                .collect(),
        }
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

    /// The `enum` or `flags` key for a row whose Type names a table of values that fit in `bits`.
    pub fn values_for(&self, entry: &Entry, bits: u64) -> Option<(&'static str, String)> {
        let title = entry.ty.values.as_ref()?;
        let (id, values) = self
            .values
            .iter()
            .find(|(_, it)| is_titled(&it.title, title))?;
        let fits = |member: &Member| u128::from(member.number) >> bits == 0;
        let key = if values.is_flags { "flags" } else { "enum" };
        values.members.iter().all(fits).then(|| (key, id.clone()))
    }
}

fn is_titled(title: &Option<String>, name: &str) -> bool {
    title
        .as_ref()
        .is_some_and(|title| title.eq_ignore_ascii_case(name))
}
