//! CSV, for spreadsheets and for programs.

use std::io::{self, IsTerminal};

use kartspec_toolkit::summary::Summary;

use super::{Entry, joined, label, text};
use crate::{table, terminal};

/// Without it, Excel reads UTF-8 in the computer's legacy code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

type Column = (&'static str, fn(&Entry, &Summary) -> String);

const COLUMNS: [Column; 16] = [
    ("file", |entry, _| entry.file.clone()),
    ("format", |entry, _| entry.format.to_owned()),
    ("track_id", |_, it| {
        text(&it.track.as_ref().map(|track| track.number))
    }),
    ("track", |_, it| label(&it.track)),
    ("time_ms", |_, it| text(&it.time.map(|time| time.ms()))),
    ("time", |_, it| text(&it.time)),
    ("laps_ms", |_, it| {
        joined(it.laps.iter().flatten().map(|lap| lap.ms()), " ")
    }),
    ("name", |_, it| text(&it.driver.name)),
    ("country", |_, it| label(&it.driver.country)),
    ("character", |_, it| label(&it.driver.character)),
    ("vehicle", |_, it| label(&it.driver.vehicle)),
    ("tires", |_, it| label(&it.driver.tires)),
    ("glider", |_, it| label(&it.driver.glider)),
    ("date", |_, it| text(&it.date_text())),
    ("frames", |_, it| text(&it.frames)),
    ("details", |_, it| {
        joined(
            it.details
                .iter()
                .map(|(key, detail)| format!("{key}: {detail}")),
            "; ",
        )
    }),
];

/// A file that starts here is marked as UTF-8. A pipe is not, since a program would take the mark for part of a heading.
pub fn print_heading() -> io::Result<()> {
    if terminal::is_start_of_file() {
        terminal::verbatim(BYTE_ORDER_MARK)?;
    } else if cfg!(windows) && !io::stdout().is_terminal() {
        // PowerShell's `>` is a pipe too.
        terminal::message(
            "note: for a file that Excel opens with every name intact, use `-o FILE`",
        );
    }
    table::print_csv(&heading())
}

pub fn print_row(entry: &Entry) -> io::Result<()> {
    table::print_csv(&row(entry))
}

/// A whole file, marked as UTF-8.
pub fn file(entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::from(BYTE_ORDER_MARK);
    bytes.extend(table::csv_row(&heading())?);
    for entry in entries {
        bytes.extend(table::csv_row(&row(entry))?);
    }
    Ok(bytes)
}

fn heading() -> [String; COLUMNS.len()] {
    COLUMNS.map(|(heading, _)| heading.to_owned())
}

fn row(entry: &Entry) -> [String; COLUMNS.len()] {
    COLUMNS.map(|(_, cell)| cell(entry, &entry.summary))
}
