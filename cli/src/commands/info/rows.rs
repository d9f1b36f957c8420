//! A row for each file: the leaderboard, and CSV.

use std::io;

use kartspec_toolkit::leaderboard::{self, Standing};
use kartspec_toolkit::summary::Summary;

use super::{Entry, joined, label, text};
use crate::table;

/// A Wii U ghost's name alone is wider than most terminals.
const LONGEST_FILE_NAME: usize = 40;

type Column = (&'static str, fn(&Entry, &Summary) -> String);

const CSV_COLUMNS: [Column; 16] = [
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

/// The leaderboard's columns after those of the standing.
const TABLE_COLUMNS: [Column; 7] = [
    ("Name", |_, it| text(&it.driver.name)),
    ("Country", |_, it| label(&it.driver.country)),
    ("Character", |_, it| label(&it.driver.character)),
    ("Vehicle", |_, it| label(&it.driver.vehicle)),
    ("Date", |_, it| text(&it.date_text())),
    ("Format", |entry, _| entry.format.to_owned()),
    ("File", |entry, _| shortened(&entry.file)),
];

pub fn print_csv_heading() -> io::Result<()> {
    table::print_csv(&CSV_COLUMNS.map(|(heading, _)| heading.to_owned()))
}

pub fn print_csv(entry: &Entry) -> io::Result<()> {
    table::print_csv(&CSV_COLUMNS.map(|(_, cell)| cell(entry, &entry.summary)))
}

pub fn print_table(entries: &[Entry]) -> io::Result<()> {
    let standings =
        leaderboard::standings(entries.iter().map(|entry| (entry.format, &entry.summary)));
    let heading = ["Track", "Class", "Place", "Time", "Gap"]
        .into_iter()
        .chain(TABLE_COLUMNS.map(|(heading, _)| heading));
    let row = |(entry, standing): (&Entry, Option<Standing>)| {
        let summary = &entry.summary;
        let gap = standing
            .filter(|standing| standing.place > 1)
            .map(|standing| format!("+{}", standing.gap));
        let race = [
            label(&summary.track),
            text(&summary.detail("class")),
            text(&standing.map(|standing| standing.place)),
            text(&summary.time),
            text(&gap),
        ];
        race.into_iter()
            .chain(TABLE_COLUMNS.map(|(_, cell)| cell(entry, summary)))
            .collect()
    };
    let rows = std::iter::once(heading.map(str::to_owned).collect())
        .chain(entries.iter().zip(standings).map(row));
    table::print("", &rows.collect::<Vec<_>>())
}

fn shortened(path: &str) -> String {
    let name_start = path
        .rfind(std::path::is_separator)
        .map_or(0, |separator| separator + 1);
    match path[name_start..].char_indices().nth(LONGEST_FILE_NAME) {
        Some((cut, _)) => format!("{}…", &path[..name_start + cut]),
        None => path.to_owned(),
    }
}
