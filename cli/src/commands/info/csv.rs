//! CSV, for spreadsheets and for programs.

use std::io;

use kartspec_toolkit::summary::Summary;

use super::{Entry, joined, label, text};
use crate::table;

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

pub fn print_heading() -> io::Result<()> {
    table::start_csv()?;
    table::print_csv(&heading())
}

pub fn print_row(entry: &Entry) -> io::Result<()> {
    table::print_csv(&row(entry))
}

pub fn file(entries: &[Entry]) -> io::Result<Vec<u8>> {
    table::csv_file(std::iter::once(heading()).chain(entries.iter().map(row)))
}

fn heading() -> [String; COLUMNS.len()] {
    COLUMNS.map(|(heading, _)| heading.to_owned())
}

fn row(entry: &Entry) -> [String; COLUMNS.len()] {
    COLUMNS.map(|(_, cell)| cell(entry, &entry.summary))
}
