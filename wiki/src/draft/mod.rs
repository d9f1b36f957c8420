//! Writes the spec: a type for each table of fields, and an enum or a flag set for each table of values.

mod catalogue;
mod field;
mod hints;
mod yaml;

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit, capitalised_words};

use self::catalogue::Catalogue;
use self::field::Drafter;
use self::yaml::{Keys, Yaml};
use crate::naming::{self, Ids};
use crate::page::Page;
use crate::structure::Structure;
use crate::values::{Member, Values};

pub fn write(name: &str, page: &Page, structures: &[Structure], values: &[Values]) -> String {
    let mut ids = Ids::default();
    let id = ids.claim_type(&naming::snake_case(name), "format");
    let catalogue = Catalogue::new(structures, values, ids);
    let mut yaml = Yaml::default();
    write_meta(&mut yaml, &id, page);
    write_top(&catalogue, &mut yaml);
    write_types(&catalogue, &mut yaml);
    write_values(&catalogue, &mut yaml, "enums:", false);
    write_values(&catalogue, &mut yaml, "flags:", true);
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
    let is_big = prose.contains("bigendian");
    let is_little = prose.contains("littleendian");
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

/// A page does not say in tables how its tables fit together. The likeliest start is one with a magic.
fn write_top(catalogue: &Catalogue, yaml: &mut Yaml) {
    let starts = || {
        catalogue
            .types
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

fn write_types(catalogue: &Catalogue, yaml: &mut Yaml) {
    for (index, (id, structure)) in catalogue.types.iter().enumerate() {
        yaml.line(0, if index == 0 { "\ntypes:" } else { "" });
        yaml.comment(1, &format!("From line {}.", structure.line));
        yaml.line(1, format!("{id}:"));
        write_settings(yaml, structure);
        yaml.line(2, "seq:");
        let mut drafter = Drafter::new(catalogue, index, structure.unit);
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

fn write_values(catalogue: &Catalogue, yaml: &mut Yaml, key: &str, is_flags: bool) {
    let tables = catalogue
        .values
        .iter()
        .filter(|(_, it)| it.is_flags == is_flags);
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
