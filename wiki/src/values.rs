//! A table of values, of bit masks or of bit numbers.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::cells::{self, Radix};
use crate::columns::{Columns, Headed, Role};
use crate::listing;
use crate::page::{Row, Table};

pub struct Values {
    pub title: Option<String>,
    /// Its table's index on the page.
    pub table: usize,
    pub line: usize,
    /// What its numbers are: [`Role::Value`], [`Role::Mask`] or [`Role::Bit`].
    pub role: Role,
    pub members: Vec<Member>,
    /// Values that one row gives together.
    pub ranges: Vec<RangeInclusive<u64>>,
}

pub struct Member {
    pub line: usize,
    pub number: i128,
    /// The id, where the table has a column of them.
    pub id: Option<String>,
    pub label: String,
    pub description: String,
}

impl Values {
    pub fn read(index: usize, table: &Table) -> Option<Self> {
        let Headed {
            columns,
            caption,
            rows,
        } = Headed::find(table)?;
        let key = columns.key()?;
        let role = columns.roles[key];
        let radix = radix(&columns.names[key], rows.iter().map(|row| row.cell(key)));
        let mut seen = BTreeSet::new();
        let member = |row: &Row| {
            let number = number(row.cell(key), role, radix)?;
            seen.insert(number)
                .then(|| Member::read(number, &columns, row))
        };
        let members: Vec<Member> = rows.iter().filter_map(member).collect();
        Some(Self {
            title: caption.or(table.heading.clone()),
            table: index,
            line: members.first()?.line,
            role,
            members,
            ranges: rows
                .iter()
                .filter_map(|row| cells::range(row.cell(key), radix))
                .collect(),
        })
    }

    pub fn is_flags(&self) -> bool {
        self.role != Role::Value
    }
}

/// `0x0a`, or `-1`.
pub fn notation(number: i128) -> String {
    if number < 0 {
        number.to_string()
    } else {
        format!("{number:#04x}")
    }
}

/// A row's value or mask.
fn number(cell: &str, role: Role, radix: Radix) -> Option<i128> {
    if let Some(digits) = cell.strip_prefix('-').filter(|_| role == Role::Value) {
        return Some(-i128::from(
            i32::try_from(cells::number(digits, radix)?).ok()?,
        ));
    }
    let number = cells::number(&cells::bare(cell), radix);
    match role {
        // With a negative one beside it, a larger value would fit no integer.
        Role::Value => number
            .filter(|&number| i64::try_from(number).is_ok())
            .map(i128::from),
        Role::Mask => number.filter(|&mask| mask > 0).map(i128::from),
        _ => {
            let bits = number
                .map(|bit| bit..=bit)
                .or_else(|| cells::range(cell, radix))?;
            (*bits.end() < 64).then(|| bits.map(|bit| 1_i128 << bit).sum())
        }
    }
}

/// Hex if the column says so, or has a value such as `0A`.
fn radix<'a>(name: &str, mut cells: impl Iterator<Item = &'a str>) -> Radix {
    let is_bare_hex = |cell: &str| {
        let reads = |radix| cells::number(cell, radix).is_some();
        cell.contains(|c: char| c.is_ascii_digit()) && reads(Radix::Hex) && !reads(Radix::Decimal)
    };
    if name.to_lowercase().contains("hex") || cells.any(is_bare_hex) {
        Radix::Hex
    } else {
        Radix::Decimal
    }
}

impl Member {
    fn read(number: i128, columns: &Columns, row: &Row) -> Self {
        let key = columns.key();
        let others = || (0..columns.names.len()).filter(|&index| Some(index) != key);
        let id = others().find(|&index| columns.names[index].eq_ignore_ascii_case("id"));
        // Without a Name column, the first that is not prose says what the value stands for: `Track`, `Type`.
        let named = others().find(|&index| columns.roles[index] == Role::Name);
        let first = others().find(|&index| Some(index) != id);
        let label = named
            .or(first.filter(|&index| matches!(columns.roles[index], Role::Type | Role::Other)));
        Self {
            line: row.line,
            number,
            id: id.map(|index| row.cell(index).to_owned()),
            label: label.map_or("", |index| row.cell(index)).to_owned(),
            description: columns.description(row, |index| [key, id, label].contains(&Some(index))),
        }
    }

    /// The values that a field's description lists.
    pub fn listed(line: usize, description: &str) -> Vec<Self> {
        let member = |(number, description): (u64, String)| Self {
            line,
            number: number.into(),
            id: None,
            label: String::new(),
            description,
        };
        listing::values(description)
            .into_iter()
            .map(member)
            .collect()
    }

    /// Its label, or else its description.
    pub fn words(&self) -> &str {
        if self.label.is_empty() {
            &self.description
        } else {
            &self.label
        }
    }
}
