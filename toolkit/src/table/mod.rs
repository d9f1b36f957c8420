//! BIN tables as CSV, one file for each section.
//!
//! ```
//! # use kartspec_toolkit::{formats::mk8_bin::Mk8Bin, table};
//! # let bytes = include_bytes!("../../../samples/table-wiiu.bin");
//! let mut bin = Mk8Bin::from_bytes(bytes)?;
//! assert_eq!(table::file_names(&bin)[0], "PRAC.csv");
//! let csv = table::export(&bin, 0).replace("0.011", "0.02");
//! table::import(&mut bin, 0, &csv)?;
//! assert_ne!(bin.to_bytes()?, bytes);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod columns;
mod header;
mod import;
mod labels;
mod layouts;
mod number;
mod order;
mod string;
pub(crate) mod string_array;

use std::collections::HashMap;
use std::fmt;

use kartspec_formats::mk8_bin::Mk8Bin;
use kartspec_formats::runtime::Endian;

use self::columns::Columns;
pub use self::import::import;
use self::labels::Label;
use self::string_array::StringArray;

/// What is wrong or surprising at some place in a CSV file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The line, from 1, which a spreadsheet shows as the row's number.
    pub line: Option<usize>,
    /// What that line has under `row`.
    pub row: Option<usize>,
    /// The column's heading.
    pub column: Option<String>,
    /// The cause.
    pub message: String,
}

impl Problem {
    fn new(message: impl fmt::Display) -> Self {
        Self {
            message: message.to_string(),
            ..Self::default()
        }
    }

    fn on_line(line: usize, message: impl fmt::Display) -> Self {
        Self {
            line: Some(line),
            ..Self::new(message)
        }
    }

    fn in_column(self, heading: impl fmt::Display) -> Self {
        Self {
            column: Some(heading.to_string()),
            ..self
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}")?;
            if let Some(row) = self.row {
                write!(f, " (row {row})")?;
            }
            if let Some(column) = &self.column {
                write!(f, ", column `{column}`")?;
            }
            f.write_str(": ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

/// The name of each section's CSV file: `PRAC.csv`, then `PRAC-2.csv` if the tag comes again.
///
/// They are safe on every system, and differ in more than letter case.
pub fn file_names(table: &Mk8Bin) -> Vec<String> {
    let mut uses = HashMap::new();
    let name = |tag: &str| {
        let stem = file_stem(tag);
        let count = uses.entry(stem.to_ascii_uppercase()).or_insert(0);
        *count += 1;
        match *count {
            1 => format!("{stem}.csv"),
            count => format!("{stem}-{count}.csv"),
        }
    };
    let tags = table.sections.iter().map(|section| section.tag.as_str());
    tags.map(name).collect()
}

fn file_stem(tag: &str) -> String {
    let stem = tag.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let upper = stem.to_ascii_uppercase();
    let letters = upper.strip_suffix(|c: char| c.is_ascii_digit());
    let is_windows_device = matches!(letters, Some("COM" | "LPT"));
    if is_windows_device { stem + "_" } else { stem }
}

/// A section as CSV.
///
/// # Panics
///
/// If the table has no section at `index`.
pub fn export(table: &Mk8Bin, index: usize) -> String {
    let section = &table.sections[index];
    let order = table.byte_order;
    let groups = match StringArray::of(section, order) {
        Some(strings) => strings.values(),
        None => layouts::values(section),
    };
    let first_record = groups.iter().flatten().next().cloned();
    // Where a tag has two layouts, Deluxe has the longer.
    let layout = first_record.or_else(|| match order {
        Endian::Big => layouts::of(section).into_iter().next(),
        Endian::Little => layouts::of(section).pop(),
    });
    let columns = layout.map(Columns::of).unwrap_or_default();
    let labels = labels::Labels::of(section, order);

    let headings = labels.columns().map(Label::heading).map(str::to_owned);
    let mut csv = line(headings.chain(columns.iter().map(ToString::to_string)));
    for (group_index, group) in groups.iter().enumerate() {
        for (row, record) in group.iter().enumerate() {
            let values = columns.iter().map(|column| cell::write(column.get(record)));
            csv += &line(labels.cells(group_index, row).chain(values));
        }
    }
    // Without the mark, Excel takes UTF-8 for the local code page.
    if !csv.is_ascii() {
        csv.insert(0, '\u{feff}');
    }
    csv
}

/// No cell has a line break, so only commas and quotes call for quoting.
fn line(cells: impl Iterator<Item = String>) -> String {
    let quoted = |cell: String| {
        if cell.contains([',', '"']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    cells.map(quoted).collect::<Vec<_>>().join(",") + "\n"
}
