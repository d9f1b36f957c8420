//! Finding a sheet's header, and which of its cells heads what.

use std::cmp::Reverse;
use std::collections::HashMap;

use kartspec_formats::runtime::{FieldPath, Step};

use super::Problem;
use super::columns::Columns;
use super::labels::Label;
use crate::sheet::Row;

/// What a cell of the header stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Heading {
    Label(Label),
    /// A column of the layout, by its index.
    Field(usize),
}

impl Heading {
    fn parse(cell: &str, columns: &Columns) -> Option<Self> {
        let path = path(cell)?;
        let label = Label::ALL
            .into_iter()
            .find(|label| path.steps() == [label.heading().into()]);
        label
            .map(Self::Label)
            .or_else(|| columns.find(&path).map(Self::Field))
    }
}

/// `Green Shell` is `green_shell`.
fn path(cell: &str) -> Option<FieldPath> {
    cell.trim().replace([' ', '-'], "_").parse().ok()
}

pub(super) fn is_heading(cell: &str, columns: &Columns) -> bool {
    Heading::parse(cell, columns).is_some()
}

/// Whether a cell heads a word of a record with no layout.
pub(super) fn is_word(cell: &str) -> bool {
    path(cell).is_some_and(
        |path| matches!(path.steps(), [Step::Field(name), Step::Item(_)] if name == "words"),
    )
}

/// Whether a cell heads the bytes of a record with no layout.
pub(super) fn is_bytes(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("bytes")
}

/// The index of the first row that has the most headings.
pub(super) fn position(rows: &[Row], is_heading: impl Fn(&str) -> bool) -> Result<usize, Problem> {
    let counts = rows
        .iter()
        .map(|row| row.trimmed().filter(|cell| is_heading(cell)).count());
    let best = counts
        .enumerate()
        .min_by_key(|&(_, count)| Reverse(count))
        .filter(|&(_, count)| count > 0);
    let missing = || Problem::new("no line has the section's column names, such as `row`");
    best.map(|(index, _)| index).ok_or_else(missing)
}

/// Where each column is in the sheet.
pub(super) struct Header<'a> {
    row: &'a Row,
    places: HashMap<Heading, usize>,
    /// The place of each of the layout's columns.
    pub fields: Vec<usize>,
}

impl<'a> Header<'a> {
    /// Every column of the layout must be there, once. Others are passed over with a warning.
    pub fn new(
        row: &'a Row,
        columns: &Columns,
        warnings: &mut Vec<Problem>,
    ) -> Result<Self, Problem> {
        let mut places = HashMap::new();
        let mut strangers = Vec::new();
        for (place, cell) in row.trimmed().enumerate() {
            match Heading::parse(cell, columns) {
                Some(heading) if places.insert(heading, place).is_some() => {
                    return Err(Problem::on_line(row.line, "it is there twice").in_column(cell));
                }
                None if !cell.is_empty() => strangers.push(cell),
                _ => {}
            }
        }
        let place = |(index, column)| {
            let missing = || {
                let hint = strangers.first().map_or(String::new(), |stranger| {
                    format!(", and `{stranger}` is no column of this section")
                });
                Problem::on_line(row.line, format_args!("the header lacks `{column}`{hint}"))
            };
            places
                .get(&Heading::Field(index))
                .copied()
                .ok_or_else(missing)
        };
        let fields = columns
            .iter()
            .enumerate()
            .map(place)
            .collect::<Result<_, _>>()?;
        warnings.extend(strangers.iter().map(|stranger| {
            Problem::on_line(row.line, "the section has no such column, so it is ignored")
                .in_column(stranger)
        }));
        Ok(Self {
            row,
            places,
            fields,
        })
    }

    pub fn place_of(&self, label: Label) -> Option<usize> {
        self.places.get(&Heading::Label(label)).copied()
    }

    /// Refuses a cell under no heading, which means that those before it may have slipped.
    pub fn check_width(&self, row: &Row) -> Result<(), Problem> {
        let is_stray = |&(place, cell): &(usize, &str)| {
            !cell.is_empty() && self.row.cell(place).trim().is_empty()
        };
        let Some((place, cell)) = row.trimmed().enumerate().find(is_stray) else {
            return Ok(());
        };
        let message = format_args!(
            "cell {}, {cell:?}, is under no heading; is there a decimal comma without quotes?",
            place + 1
        );
        Err(Problem::on_line(row.line, message))
    }

    /// Refuses a record above the header, where sorting puts it. As a title it would be dropped in silence.
    pub fn check_title(&self, row: &Row) -> Result<(), Problem> {
        let is_number = |&place: &usize| row.cell(place).trim().parse::<usize>().is_ok();
        let is_filled = |&place: &usize| !row.cell(place).trim().is_empty();
        let has_number = self.places.values().any(is_number);
        if has_number && self.fields.iter().all(is_filled) && self.places.len() > 1 {
            let message = format_args!("a record is above the header on line {}", self.row.line);
            return Err(Problem::on_line(row.line, message));
        }
        Ok(())
    }
}
