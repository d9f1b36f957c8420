//! CSV, for spreadsheets and for programs.

use std::io;

use kartspec_toolkit::report::Info;

use crate::table;

pub fn print_heading() -> io::Result<()> {
    table::start_csv()?;
    table::print_csv(&Info::csv_heading())
}

pub fn print_row(entry: &Info) -> io::Result<()> {
    table::print_csv(&entry.csv_row())
}

pub fn file(entries: &[Info]) -> io::Result<Vec<u8>> {
    table::csv_file(std::iter::once(Info::csv_heading()).chain(entries.iter().map(Info::csv_row)))
}
