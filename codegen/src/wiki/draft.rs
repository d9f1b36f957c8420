//! Writes the spec: a type for each table of fields, and an enum or a flag set for each table of values.

use super::cells::Size;
use super::field::Drafter;
use super::hints;
use super::naming::{self, Ids};
use super::page::Page;
use super::rows::Entry;
use super::structure::Structure;
use super::values::{Member, Values};
use super::yaml::{self, Keys, Yaml};
use crate::docs::notation;
use crate::model::Unit;
use crate::syntax::{MAX_AMOUNT, capitalised_words};

/// The page's tables with their ids, for fields to refer to.
pub struct Catalogue<'a> {
    types: Vec<(String, &'a Structure)>,
    values: Vec<(String, &'a Values)>,
}

pub fn write(name: &str, page: &Page, structures: &[Structure], values: &[Values]) -> String {
    let mut ids = Ids::default();
    let id = ids.claim(&naming::snake_case(name), "format");
    let mut claim = |title: &Option<String>, line: usize| {
        let wanted = naming::snake_case(title.as_deref().unwrap_or_default());
        ids.claim(
            &if wanted.is_empty() {
                format!("table_at_line_{line}")
            } else {
                wanted
            },
            "table",
        )
    };
    let catalogue = Catalogue {
        types: structures
            .iter()
            .map(|it| (claim(&it.title, it.line), it))
            .collect(),
        values: values
            .iter()
            .map(|it| (claim(&it.title, it.line), it))
            .collect(),
    };
    let mut yaml = Yaml::default();
    write_meta(&mut yaml, &id, page);
    catalogue.write_top(&mut yaml);
    catalogue.write_types(&mut yaml);
    catalogue.write_values(&mut yaml, "enums:", false);
    catalogue.write_values(&mut yaml, "flags:", true);
    yaml.0
}

fn write_meta(yaml: &mut Yaml, id: &str, page: &Page) {
    yaml.comment(0, "Drafted by `kartspec from-wiki`. Ids come from the descriptions, and a number is unsigned unless");
    yaml.comment(
        0,
        "the page says otherwise. Line numbers are those of the page.",
    );
    yaml.line(0, "meta:");
    yaml.line(1, format!("id: {}", yaml::text(id)));
    if let Some(title) = &page.title {
        yaml.line(1, format!("title: {}", yaml::text(title)));
    }
    let prose = page.prose.to_lowercase().replace(['-', ' '], "");
    let (is_big, is_little) = (prose.contains("bigendian"), prose.contains("littleendian"));
    match (is_big, is_little) {
        (true, true) => yaml.todo(1, "the page speaks of both byte orders"),
        (false, false) => yaml.todo(1, "the page does not give the byte order"),
        _ => {}
    }
    yaml.line(
        1,
        if is_little && !is_big {
            "endian: le"
        } else {
            "endian: be"
        },
    );
    yaml.line(0, "status: reported");
}

impl Catalogue<'_> {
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

    /// A page does not say in tables how its tables fit together. The likeliest start is one with a magic.
    fn write_top(&self, yaml: &mut Yaml) {
        let starts = || {
            self.types
                .iter()
                .filter(|(_, it)| it.fields[0].at.is_none_or(|at| at == 0))
        };
        let has_magic = |structure: &Structure| {
            let first = &structure.fields[0].entry;
            let magic = first.bits().and_then(|bits| hints::magic(first, bits / 8));
            structure.unit == Unit::Bytes && magic.is_some()
        };
        if let Some((id, _)) = starts().find(|(_, it)| has_magic(it)).or(starts().next()) {
            yaml.todo(0, "put the types in the order that a file has them");
            yaml.line(0, "seq:");
            yaml.map(1, "-", &vec![("id", id.clone()), ("type", id.clone())]);
        }
    }

    fn write_types(&self, yaml: &mut Yaml) {
        for (index, (id, structure)) in self.types.iter().enumerate() {
            yaml.line(0, if index == 0 { "\ntypes:" } else { "" });
            yaml.comment(1, &format!("From line {}.", structure.line));
            yaml.line(1, format!("{id}:"));
            write_settings(yaml, structure);
            yaml.line(2, "seq:");
            let mut drafter = Drafter::new(self, index, structure.unit);
            for placed in &structure.fields {
                let field = drafter.field(placed);
                placed
                    .remarks
                    .iter()
                    .for_each(|remark| yaml.todo(3, &format!("the page says here: {remark}")));
                field.doubts.iter().for_each(|doubt| yaml.todo(3, doubt));
                yaml.map(3, "-", &field.keys);
            }
        }
    }

    fn write_values(&self, yaml: &mut Yaml, key: &str, is_flags: bool) {
        let tables = self.values.iter().filter(|(_, it)| it.is_flags == is_flags);
        for (index, (id, values)) in tables.enumerate() {
            yaml.line(
                0,
                if index == 0 {
                    format!("\n{key}")
                } else {
                    String::new()
                },
            );
            yaml.comment(1, &format!("From line {}.", values.line));
            values
                .left_out
                .iter()
                .for_each(|row| yaml.todo(1, &format!("left out {row}")));
            yaml.line(1, format!("{id}:"));
            let mut ids = Ids::default();
            for member in &values.members {
                yaml.map(
                    2,
                    &format!("{:#04x}:", member.number),
                    &member_keys(member, &mut ids),
                );
            }
        }
    }
}

fn is_titled(title: &Option<String>, name: &str) -> bool {
    title
        .as_ref()
        .is_some_and(|title| title.eq_ignore_ascii_case(name))
}

fn write_settings(yaml: &mut Yaml, structure: &Structure) {
    if structure.unit == Unit::Characters {
        yaml.line(2, "meta: { unit: characters, encoding: ASCII }");
    }
    if let Some(title) = &structure.title {
        yaml.line(2, format!("title: {}", yaml::text(title)));
    }
    if let Some(bits) = structure.bits().filter(|&bits| bits <= MAX_AMOUNT * 8) {
        yaml.line(
            2,
            format!(
                "size: {}",
                notation::offset(bits, structure.unit).to_lowercase()
            ),
        );
    }
}

fn member_keys(member: &Member, ids: &mut Ids) -> Keys {
    let Member {
        label, description, ..
    } = member;
    let wanted = match &member.id {
        Some(id) => naming::snake_case(id),
        None if label.is_empty() => naming::gist(description),
        None => naming::snake_case(label),
    };
    let id = ids.claim(&wanted, "value");
    let mut keys = vec![("id", yaml::text(&id))];
    if !label.is_empty() && *label != capitalised_words(&id).join(" ") {
        keys.push(("label", yaml::text(label)));
    }
    if !description.is_empty() && naming::snake_case(description) != id {
        keys.push(("doc", yaml::text(description)));
    }
    keys
}
