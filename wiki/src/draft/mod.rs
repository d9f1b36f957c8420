//! Writes the spec: a type for each table of fields, and an enum or a flag set for each table of values.

mod catalogue;
mod field;
mod ledger;
mod yaml;

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit, capitalised_words};

use self::catalogue::{Catalogue, Listed};
use self::field::Drafter;
use self::ledger::Ledger;
use self::yaml::{Keys, Yaml};
use crate::columns::Role;
use crate::magic;
use crate::naming::{self, Ids};
use crate::page::{Endian, Page};
use crate::structure::Structure;
use crate::tables::Tables;
use crate::values::{self, Member, Values};

pub fn write(name: &str, tables: &Tables) -> String {
    let Tables {
        page,
        structures,
        values,
    } = tables;
    let mut ids = Ids::default();
    let id = ids.claim_type(&naming::snake_case(name), "format");
    let mut catalogue = Catalogue::new(structures, values, ids);
    let mut ledger = Ledger::new(page);
    let mut yaml = Yaml::default();
    write_meta(&mut yaml, &id, page);
    write_top(&catalogue, &mut yaml);
    for index in 0..structures.len() {
        yaml.line(0, if index == 0 { "\ntypes:" } else { "" });
        write_type(&mut catalogue, index, page.order(), &mut ledger, &mut yaml);
    }
    write_enums(&catalogue, &mut ledger, &mut yaml);
    ledger.close(&mut yaml);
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
    match Endian::named_in(&page.prose).len() {
        0 => yaml.todo(1, "the page does not give the byte order"),
        1 => {}
        _ => yaml.todo(1, "the page speaks of both byte orders"),
    }
    yaml.line(1, format!("endian: {}", page.order().suffix()));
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
        let magic = first
            .bits()
            .and_then(|bits| magic::of(first, bits / 8, Endian::Big));
        structure.unit == Unit::Bytes && magic.is_some()
    };
    if let Some((id, _)) = starts().find(|(_, it)| has_magic(it)).or(starts().next()) {
        yaml.todo(0, "put the types in the order that a file has them");
        yaml.line(0, "seq:");
        yaml.map(1, "-", &vec![("id", id.clone()), ("type", id.clone())]);
    }
}

fn write_type(
    catalogue: &mut Catalogue,
    index: usize,
    order: Endian,
    ledger: &mut Ledger,
    yaml: &mut Yaml,
) {
    let (id, structure) = catalogue.types[index].clone();
    yaml.comment(1, &format!("From line {}.", structure.line));
    yaml.line(1, format!("{id}:"));
    write_settings(yaml, structure);
    yaml.line(2, "seq:");
    let mut drafter = Drafter::new(catalogue, index, structure.unit, order);
    for placed in &structure.fields {
        let entry = &placed.entry;
        ledger.settle(structure.table, entry.line..=entry.last_line);
        ledger.mark_up_to(yaml, 3, structure.table, entry.line);
        let field = drafter.field(placed);
        field.doubts.iter().for_each(|doubt| yaml.todo(3, doubt));
        yaml.map(3, "-", &field.keys);
    }
    if let Some(end) = structure.end() {
        ledger.mark_up_to(yaml, 3, structure.table, end.line - 1);
        ledger.quote(yaml, 3, structure.table, end.line);
    }
    if let Some(last) = structure.entries.last() {
        ledger.mark_up_to(yaml, 3, structure.table, last.line);
    }
}

fn write_enums(catalogue: &Catalogue, ledger: &mut Ledger, yaml: &mut Yaml) {
    let (flags, enums): (Vec<_>, Vec<_>) =
        catalogue.values.iter().partition(|(_, it)| it.is_flags());
    if !enums.is_empty() || !catalogue.listed.is_empty() {
        yaml.line(0, "\nenums:");
    }
    enums
        .iter()
        .for_each(|(id, values)| write_values(id, values, ledger, yaml));
    catalogue
        .listed
        .iter()
        .for_each(|listed| write_listed(listed, yaml));
    if !flags.is_empty() {
        yaml.line(0, "\nflags:");
    }
    flags
        .iter()
        .for_each(|(id, values)| write_values(id, values, ledger, yaml));
}

fn write_values(id: &str, values: &Values, ledger: &mut Ledger, yaml: &mut Yaml) {
    yaml.comment(1, &format!("From line {}.", values.line));
    if values.role == Role::Bit {
        yaml.todo(
            1,
            "the page numbers these bits; bit 0 is taken to be the lowest",
        );
    }
    yaml.line(1, format!("{id}:"));
    let mut ids = Ids::default();
    for member in &values.members {
        ledger.settle(values.table, member.line..=member.line);
        ledger.mark_up_to(yaml, 2, values.table, member.line);
        write_member(member, &mut ids, yaml);
    }
    ledger.mark_up_to(yaml, 2, values.table, usize::MAX);
}

fn write_listed(listed: &Listed, yaml: &mut Yaml) {
    yaml.comment(1, &format!("From line {}.", listed.line));
    yaml.line(1, format!("{}:", listed.id));
    let mut ids = Ids::default();
    listed
        .members
        .iter()
        .for_each(|member| write_member(member, &mut ids, yaml));
}

fn write_member(member: &Member, ids: &mut Ids, yaml: &mut Yaml) {
    yaml.map(
        2,
        &format!("{}:", values::notation(member.number)),
        &member_keys(member, ids),
    );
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
