//! A file's facts as a row of CSV.

use super::Info;
use super::cells::{joined, label, text};
use crate::summary::Summary;

type Column = (&'static str, fn(&Info, &Summary) -> String);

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

impl Info {
    /// The headings of [`csv_row`](Self::csv_row).
    pub fn csv_heading() -> Vec<String> {
        COLUMNS.map(|(heading, _)| heading.to_owned()).to_vec()
    }

    /// Its facts, with the same columns for every format.
    pub fn csv_row(&self) -> Vec<String> {
        COLUMNS.map(|(_, cell)| cell(self, &self.summary)).to_vec()
    }
}
