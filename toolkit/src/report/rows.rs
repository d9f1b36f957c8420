//! A row for each file: the leaderboard.

use super::Info;
use super::cells::{label, text};
use crate::leaderboard::{self, Standing};
use crate::summary::Summary;

/// A Wii U ghost's name alone is wider than most terminals.
const LONGEST_FILE_NAME: usize = 40;

type Column = (&'static str, fn(&Info, &Summary) -> String);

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

impl Info {
    /// A row of headings and one for each of the files that [is a race](Self::is_race); or nothing, if none is.
    pub fn leaderboard(files: &[Self]) -> Vec<Vec<String>> {
        let races: Vec<&Self> = files.iter().filter(|file| file.is_race()).collect();
        if races.is_empty() {
            return Vec::new();
        }
        let standings =
            leaderboard::standings(races.iter().map(|race| (race.format, &race.summary)));
        let heading = ["Track", "Class", "Place", "Time", "Gap"]
            .into_iter()
            .chain(TABLE_COLUMNS.map(|(heading, _)| heading));
        let rows = races
            .iter()
            .zip(standings)
            .map(|(race, standing)| row(race, standing));
        std::iter::once(heading.map(str::to_owned).collect())
            .chain(rows)
            .collect()
    }
}

fn row(info: &Info, standing: Option<Standing>) -> Vec<String> {
    let summary = &info.summary;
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
        .chain(TABLE_COLUMNS.map(|(_, cell)| cell(info, summary)))
        .collect()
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
