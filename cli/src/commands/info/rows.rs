//! A row for each file: the leaderboard.

use std::io;

use kartspec_toolkit::leaderboard::{self, Standing};
use kartspec_toolkit::summary::Summary;

use super::{Entry, label, text};
use crate::table;

/// A Wii U ghost's name alone is wider than most terminals.
const LONGEST_FILE_NAME: usize = 40;

type Column = (&'static str, fn(&Entry, &Summary) -> String);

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
            text(&leaderboard::track_title(summary)),
            text(&leaderboard::class_title(summary)),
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
