//! Results in columns, for people and for spreadsheets.

use std::io::{self, IsTerminal};

use kartspec_inspect::text::{printable, spreadsheet_cell};
use unicode_width::UnicodeWidthStr;

use crate::terminal;

/// Without it, Excel reads UTF-8 in the computer's legacy code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The spaces between two columns.
const GAP: usize = 2;

/// Prints rows with their columns lined up.
pub fn print(indent: &str, rows: &[Vec<String>]) -> io::Result<()> {
    let mut widths = Widths::default();
    rows.iter().for_each(|row| widths.fit(row));
    let line = |row: &Vec<String>| format!("{indent}{}", widths.line(row));
    terminal::verbatim(rows.iter().map(line).collect::<String>())
}

/// The widths of a table's columns. A table too large to hold is gone through twice: to fit its rows, and for their lines.
#[derive(Default)]
pub struct Widths {
    columns: Vec<Column>,
    rows: usize,
}

#[derive(Clone, Default)]
struct Column {
    width: usize,
    /// Whether it has text below its first row.
    is_used: bool,
}

impl Widths {
    /// Makes room for the next row.
    pub fn fit(&mut self, row: &[String]) {
        if self.columns.len() < row.len() {
            self.columns.resize(row.len(), Column::default());
        }
        for (column, cell) in self.columns.iter_mut().zip(row) {
            let width = width(&printable(cell));
            column.width = column.width.max(width);
            column.is_used |= self.rows > 0 && width > 0;
        }
        self.rows += 1;
    }

    /// One of the rows, with its newline. A column that is empty in every row after the first is left out.
    pub fn line(&self, row: &[String]) -> String {
        let mut line = String::new();
        let mut gap = 0;
        for (column, cell) in self.columns.iter().zip(row) {
            if column.is_used || self.rows == 1 {
                let text = printable(cell);
                line.push_str(&" ".repeat(gap));
                line.push_str(&text);
                gap = column.width - width(&text) + GAP;
            }
        }
        line.truncate(line.trim_end().len());
        line + "\n"
    }
}

/// Of printable text.
fn width(text: &str) -> usize {
    match text.is_ascii() {
        true => text.len(),
        false => text.width(),
    }
}

/// A file that starts here is marked as UTF-8. A pipe is not, since a program would take the mark for part of a heading.
pub fn start_csv() -> io::Result<()> {
    if terminal::is_start_of_file() {
        terminal::verbatim(BYTE_ORDER_MARK)?;
    } else if cfg!(windows) && !io::stdout().is_terminal() {
        // PowerShell's `>` is a pipe too.
        terminal::message(
            "note: for a file that Excel opens with every name intact, use `-o FILE`",
        );
    }
    Ok(())
}

/// A whole file, marked as UTF-8.
pub fn csv_file(rows: impl Iterator<Item = impl AsRef<[String]>>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::from(BYTE_ORDER_MARK);
    for row in rows {
        bytes.extend(csv_row(row.as_ref())?);
    }
    Ok(bytes)
}

pub fn print_csv(row: &[String]) -> io::Result<()> {
    terminal::verbatim(csv_row(row)?)
}

/// One row of CSV, in which no text can run as a formula.
pub fn csv_row(row: &[String]) -> io::Result<Vec<u8>> {
    let cell = |cell: &String| match cell.parse::<f64>() {
        Ok(number) if number.is_finite() => cell.clone(),
        _ => spreadsheet_cell(&printable(cell)).into_owned(),
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(row.iter().map(cell))?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}
