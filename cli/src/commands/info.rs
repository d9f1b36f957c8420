use std::io;
use std::path::Path;

use kartspec_formats::runtime::Format;
use kartspec_toolkit::summary::{Driver, Id, Section, Summary};
use kartspec_toolkit::text::printable_json;
use serde::Serialize;

use crate::batch::Files;
use crate::failure::{InFile, Result};
use crate::{table, terminal};

const CSV_COLUMNS: [&str; 16] = [
    "file",
    "format",
    "track_id",
    "track",
    "time_ms",
    "time",
    "laps_ms",
    "name",
    "country",
    "character",
    "vehicle",
    "tires",
    "glider",
    "date",
    "frames",
    "details",
];

/// Say what files are: track, time, laps, driver and date
///
/// One file gets all its facts. Several get a table with a row each, which serves as a leaderboard.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec info ghost.rkg\n  kartspec info ghosts/ --track \"rainbow road\" --sort time"
)]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Print one JSON object on a line for each file
    #[arg(long, group = "style")]
    json: bool,
    /// Print CSV with a row for each file
    #[arg(long, group = "style")]
    csv: bool,
    /// Print all the facts of each file, even of several
    #[arg(short, long, group = "style")]
    long: bool,
    /// Keep to tracks with this id, or with this in their name
    #[arg(long, value_name = "TRACK")]
    track: Option<String>,
    /// Sort by this, not by file name
    #[arg(long, value_name = "KEY", ignore_case = true)]
    sort: Option<SortKey>,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum SortKey {
    /// Fastest first
    Time,
    /// By the track's name, and fastest first on each
    Track,
    /// By the player's name
    Name,
    /// Oldest first
    Date,
    /// By file name
    File,
}

#[derive(Serialize)]
struct Entry {
    file: String,
    format: &'static str,
    #[serde(skip)]
    title: &'static str,
    #[serde(flatten)]
    summary: Summary,
}

pub fn run(args: Args) -> Result {
    let is_one_file = matches!(&args.files.paths[..], [path] if !path.is_dir());
    let print: Option<fn(&Entry) -> io::Result<()>> = match args {
        Args { json: true, .. } => Some(print_json),
        Args { csv: true, .. } => Some(print_csv),
        Args { long, .. } => (long || is_one_file).then_some(print_facts),
    };
    if args.csv {
        table::print_csv(&CSV_COLUMNS.map(str::to_owned))?;
    }
    // Entries are only held where the order or the columns' widths depend on them all.
    let mut held = Vec::new();
    let outcome = args.files.for_each(
        |input| {
            Ok((
                input.format,
                Summary::of(input.format, &input.bytes).in_file(&input.path)?,
            ))
        },
        |path, (format, summary)| {
            let entry = Entry::new(path, format, summary);
            match (print, args.sort) {
                _ if args.track.as_ref().is_some_and(|track| !entry.is_on(track)) => {}
                (Some(print), None) => print(&entry)?,
                _ => held.push(entry),
            }
            Ok(())
        },
    );
    sort(&mut held, args.sort.unwrap_or(SortKey::File));
    match print {
        Some(print) => held.iter().try_for_each(print)?,
        None if held.is_empty() && outcome.is_ok() => terminal::message("no file is on that track"),
        None => print_table(&held)?,
    }
    outcome
}

impl Entry {
    fn new(path: &Path, format: &Format, summary: Summary) -> Self {
        Self {
            file: path.to_string_lossy().into_owned(),
            format: format.id(),
            title: format.title(),
            summary,
        }
    }

    fn is_on(&self, wanted: &str) -> bool {
        let simple = |name: &str| {
            name.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        };
        self.summary
            .track
            .as_ref()
            .is_some_and(|track| match wanted.parse::<i64>() {
                Ok(number) => number == track.number,
                Err(_) => simple(&track.label).contains(&simple(wanted)),
            })
    }
}

fn sort(entries: &mut [Entry], key: SortKey) {
    // What has no time comes last.
    let time = |entry: &Entry| (entry.summary.time.is_none(), entry.summary.time);
    match key {
        SortKey::Time => entries.sort_by_key(time),
        SortKey::Track => entries
            .sort_by_cached_key(|entry| (label(&entry.summary.track), entry.format, time(entry))),
        SortKey::Name => {
            entries.sort_by_cached_key(|entry| text(&entry.summary.driver.name).to_lowercase())
        }
        SortKey::Date => entries.sort_by_key(|entry| entry.summary.date),
        SortKey::File => {}
    }
}

fn text(value: &Option<impl ToString>) -> String {
    value.as_ref().map(ToString::to_string).unwrap_or_default()
}

fn label(id: &Option<Id>) -> String {
    text(&id.as_ref().map(|id| &id.label))
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

fn print_json(entry: &Entry) -> io::Result<()> {
    terminal::verbatim(printable_json(&serde_json::to_string(entry)?) + "\n")
}

fn print_csv(
    Entry {
        file,
        format,
        summary,
        ..
    }: &Entry,
) -> io::Result<()> {
    let Summary {
        track,
        time,
        laps,
        driver,
        frames,
        details,
        ..
    } = summary;
    let row: [String; CSV_COLUMNS.len()] = [
        file.clone(),
        (*format).to_owned(),
        text(&track.as_ref().map(|track| track.number)),
        label(track),
        text(&time.map(|time| time.ms())),
        text(time),
        joined(laps.iter().flatten().map(|lap| lap.ms()), " "),
        text(&driver.name),
        label(&driver.country),
        label(&driver.character),
        label(&driver.vehicle),
        label(&driver.tires),
        label(&driver.glider),
        text(&summary.date_text()),
        text(frames),
        joined(
            details
                .iter()
                .map(|(key, detail)| format!("{key}: {detail}")),
            "; ",
        ),
    ];
    table::print_csv(&row)
}

fn print_table(entries: &[Entry]) -> io::Result<()> {
    let heading = [
        "Track",
        "Time",
        "Name",
        "Country",
        "Character",
        "Vehicle",
        "Date",
        "Format",
        "File",
    ]
    .map(str::to_owned);
    let row = |Entry {
                   file,
                   format,
                   summary,
                   ..
               }: &Entry| {
        let Summary {
            track,
            time,
            driver,
            ..
        } = summary;
        let [country, character, vehicle] =
            [&driver.country, &driver.character, &driver.vehicle].map(label);
        vec![
            label(track),
            text(time),
            text(&driver.name),
            country,
            character,
            vehicle,
            text(&summary.date_text()),
            (*format).to_owned(),
            file.clone(),
        ]
    };
    let rows: Vec<_> = std::iter::once(heading.to_vec())
        .chain(entries.iter().map(row))
        .collect();
    if entries.is_empty() {
        Ok(())
    } else {
        table::print("", &rows)
    }
}

fn print_facts(
    Entry {
        file,
        title,
        summary,
        ..
    }: &Entry,
) -> io::Result<()> {
    terminal::line(format_args!("{file}: {title}"))?;
    let mut facts = vec![
        ("track", label(&summary.track)),
        ("time", text(&summary.time)),
        ("laps", joined(summary.laps.iter().flatten(), "  ")),
    ];
    // A replay's first driver is in its table of drivers.
    if summary.drivers.is_empty() {
        facts.push(("name", text(&summary.driver.name)));
        facts.extend(
            summary
                .driver
                .ids()
                .map(|(key, id)| (key, id.label.clone())),
        );
    }
    facts.extend([
        ("date", text(&summary.date_text())),
        ("frames", text(&summary.frames)),
    ]);
    facts.extend(
        summary
            .details
            .iter()
            .map(|(key, detail)| (*key, detail.to_string())),
    );
    let rows = facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| vec![key.replace('_', " "), value]);
    table::print("  ", &rows.collect::<Vec<_>>())?;
    print_list(
        &[
            "Name",
            "Kind",
            "Team",
            "Country",
            "Character",
            "Vehicle",
            "Tires",
            "Glider",
        ],
        summary.drivers.iter().map(driver_row),
    )?;
    print_list(
        &[
            "Section",
            "Elements",
            "Groups",
            "Record size",
            "Layout",
            "Strings",
        ],
        summary.sections.iter().map(section_row),
    )
}

fn print_list(
    heading: &[&str],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> io::Result<()> {
    if rows.len() == 0 {
        return Ok(());
    }
    let heading = heading.iter().map(|title| (*title).to_owned()).collect();
    terminal::line("")?;
    table::print(
        "  ",
        &std::iter::once(heading).chain(rows).collect::<Vec<_>>(),
    )
}

fn driver_row(driver: &Driver) -> Vec<String> {
    let ids = [
        &driver.kind,
        &driver.team,
        &driver.country,
        &driver.character,
        &driver.vehicle,
        &driver.tires,
        &driver.glider,
    ];
    std::iter::once(text(&driver.name))
        .chain(ids.map(label))
        .collect()
}

fn section_row(section: &Section) -> Vec<String> {
    let [elements, groups, record_size] =
        [section.elements, section.groups, section.record_size].map(|number| number.to_string());
    vec![
        section.tag.clone(),
        elements,
        groups,
        record_size,
        text(&section.layout),
        text(&section.has_strings.then_some("yes")),
    ]
}
