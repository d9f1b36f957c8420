//! Results in columns, for people and for spreadsheets.

use std::io::{self, IsTerminal};

use kartspec_inspect::text::{printable, spreadsheet_cell};
use unicode_width::UnicodeWidthStr;

use crate::terminal;

/// Without it, Excel reads UTF-8 in the computer's legacy code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Prints rows with their columns lined up.
pub fn print(indent: &str, rows: &[Vec<String>]) -> io::Result<()> {
    terminal::verbatim(render(indent, rows))
}

/// Rows with their columns lined up. A column that is empty in every row after the first is left out.
pub fn render(indent: &str, rows: &[Vec<String>]) -> String {
    let rows: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.iter().map(|cell| printable(cell)).collect())
        .collect();
    let width = |rows: &[Vec<_>], column: usize| {
        let cells = rows
            .iter()
            .filter_map(|row: &Vec<std::borrow::Cow<'_, str>>| row.get(column));
        cells.map(|cell| cell.width()).max().unwrap_or(0)
    };
    let columns = 0..rows.iter().map(Vec::len).max().unwrap_or(0);
    let shown = columns.filter(|&column| rows.len() == 1 || width(&rows[1..], column) > 0);
    let widths: Vec<(usize, usize)> = shown.map(|column| (column, width(&rows, column))).collect();
    let line = |row: &Vec<std::borrow::Cow<'_, str>>| {
        let cell = |&(column, width): &(usize, usize)| {
            let text = row.get(column).map_or("", |cell| cell);
            format!("{text}{}", " ".repeat(width - text.width() + 2))
        };
        let cells: String = widths
            .iter()
            .take_while(|(column, _)| *column < row.len())
            .map(cell)
            .collect();
        format!("{indent}{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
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
