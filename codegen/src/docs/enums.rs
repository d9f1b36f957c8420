//! The section of an enum or a flag set.

use super::document::{Block, Prose, Row, code, one_line, prose};
use super::{describe, names, types};
use crate::model::*;

pub fn section(program: &Program, id: EnumId) -> Vec<Block> {
    let heading = Block::Heading {
        anchor: names::enum_anchor(program, id),
        text: names::enum_title(program, id),
    };
    let is_user =
        |at: &FieldRef| matches!(program[*at].content, Content::Int(_, Some(names)) if names == id);
    let users = types::used_in(program, program.field_refs().into_iter().filter(is_user));
    let base = program[id]
        .base
        .map(|base| prose!["It extends ", names::enum_link(program, base), "."]);
    let facts = base.into_iter().chain(users);
    let notes = Block::paragraph(describe::notes(&program[id].notes, facts, None));
    let blocks = [Some(heading), notes, table(&program[id])];
    blocks.into_iter().flatten().collect()
}

fn table(names: &Enum) -> Option<Block> {
    let is_small = |member: &Member| member.number.value < 10;
    let is_decimal = !names.is_flags && names.members.iter().all(is_small);
    let row = |member: &Member| {
        let number = match member.number.value {
            number if is_decimal || number < 0 => number.to_string(),
            number => format!("0x{number:02X}"),
        };
        let label = one_line(&member.label);
        let description = description(member, names);
        Row::new([
            number.into(),
            label.into(),
            code(&member.name.value),
            description,
        ])
    };
    let mut rows: Vec<Row> = names.members.iter().map(row).collect();
    let first = if names.is_flags { "Bit mask" } else { "Value" };
    let mut columns = vec![first, "Name", "Id", "Description"];
    if rows.iter().all(|row| row.cells[3].is_empty()) {
        columns.pop();
        rows.iter_mut().for_each(|row| row.cells.truncate(3));
    }
    Block::table("", columns, rows)
}

fn description(member: &Member, names: &Enum) -> Prose {
    let aliases = Prose::join(member.aliases.iter().map(code), ", ");
    let aliases = (!aliases.is_empty()).then(|| prose!["Also called ", aliases, "."]);
    let former = member.key.as_ref().filter(|&key| *key != member.name.value);
    let former = former.map(|key| prose!["Formerly ", code(key), "."]);
    describe::notes(
        &member.notes,
        aliases.into_iter().chain(former),
        Some(&names.notes),
    )
}
