//! The `frame` column, which places nothing but shows rows that were sorted, lost or repeated.

use std::fmt;

use crate::sheet::Row;

/// Where a `frame` column does not count up by one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misnumbering {
    /// The first line that is out of order, from 1.
    pub line: usize,
    /// The number that should be there.
    pub expected: u64,
    /// The cell that is.
    pub found: String,
    /// How many later lines do not follow from the one before either.
    pub others: usize,
}

impl Misnumbering {
    /// Frames may count from 0 or from 1. A row whose cell is empty claims no number, but takes one up.
    pub(super) fn find(rows: &[&Row], column: usize) -> Option<Self> {
        let starts_at_one = frame_number(rows.first()?.cell(column)) == Some(1);
        let mut expected = u64::from(starts_at_one);
        let mut first: Option<Self> = None;
        for row in rows {
            let cell = row.cell(column).trim();
            let number = frame_number(cell).map(u64::from);
            match &mut first {
                _ if cell.is_empty() || number == Some(expected) => {}
                Some(first) => first.others += 1,
                None => {
                    first = Some(Self {
                        line: row.line,
                        expected,
                        found: cell.to_owned(),
                        others: 0,
                    });
                }
            }
            expected = number.unwrap_or(expected) + 1;
        }
        first
    }
}

/// Frames run into the thousands, which spreadsheets may group in any country's way.
fn frame_number(cell: &str) -> Option<u32> {
    const MARKS: [char; 7] = [',', '.', ' ', '\'', '\u{2019}', '\u{a0}', '\u{202f}'];
    let cell = cell.trim();
    let whole = match cell.rsplit_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        Some((_, fraction)) if fraction.len() != 3 => return None,
        _ => cell,
    };
    whole.replace(MARKS, "").parse().ok()
}

impl fmt::Display for Misnumbering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}: the `frame` column is out of order: expected {}, found {:?}",
            self.line, self.expected, self.found
        )?;
        if self.others > 0 {
            write!(f, " (and {} more)", self.others)?;
        }
        f.write_str("; the rows are taken as they stand, from the start of the countdown")
    }
}
