//! A table of values or of bit masks.

use std::collections::BTreeSet;

use crate::cells::{self, Radix};
use crate::columns::{self, Columns, Role};
use crate::page::{Row, Table};

pub struct Values {
    pub title: Option<String>,
    pub line: usize,
    pub is_flags: bool,
    pub members: Vec<Member>,
    /// Rows that give a range, or a value that an earlier row has.
    pub left_out: Vec<String>,
}

pub struct Member {
    pub number: u64,
    /// The id, where the table has a column of them.
    pub id: Option<String>,
    pub label: String,
    pub description: String,
}

impl Values {
    pub fn read(table: &Table) -> Option<Self> {
        let (columns, above, rows) = Columns::find(table).filter(|it| it.0.has_values())?;
        let is_flags = columns.roles[0] == Role::Mask;
        let radix = radix(&columns, rows);
        let mut members = Vec::new();
        let mut left_out = Vec::new();
        let mut seen = BTreeSet::new();
        for row in rows {
            let number = row
                .cells
                .first()
                .and_then(|cell| cells::number(cell, radix));
            match number.filter(|&number| (number > 0 || !is_flags) && seen.insert(number)) {
                Some(number) => members.push(Member::read(number, &columns, &row.cells)),
                None => left_out.push(format!("line {}: {}", row.line, row.cells.join(" "))),
            }
        }
        members.first()?;
        Some(Self {
            title: columns::caption(table, above).or(table.heading.clone()),
            line: rows.first()?.line,
            is_flags,
            members,
            left_out,
        })
    }
}

/// Hex if the column says so, or has a value such as `0A`.
fn radix(columns: &Columns, rows: &[Row]) -> Radix {
    let is_bare_hex = |cell: &String| {
        let reads = |radix| cells::number(cell, radix).is_some();
        cell.contains(|c: char| c.is_ascii_digit()) && reads(Radix::Hex) && !reads(Radix::Decimal)
    };
    let mut values = rows.iter().filter_map(|row| row.cells.first());
    if columns.names[0].contains("hex") || values.any(is_bare_hex) {
        Radix::Hex
    } else {
        Radix::Decimal
    }
}

impl Member {
    fn read(number: u64, columns: &Columns, cells: &[String]) -> Self {
        let id = columns
            .names
            .iter()
            .zip(cells)
            .skip(1)
            .find(|(name, _)| *name == "id");
        let description = columns.description(cells);
        Self {
            number,
            description: if id.is_some_and(|(_, id)| *id == description) {
                String::new()
            } else {
                description
            },
            id: id.map(|(_, id)| id.clone()),
            label: columns.cell(cells, Role::Name).to_owned(),
        }
    }
}
