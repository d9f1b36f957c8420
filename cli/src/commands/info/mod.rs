mod facts;
mod rows;

use std::io;
use std::path::Path;

use kartspec_formats::runtime::Format;
use kartspec_toolkit::leaderboard::Tracks;
use kartspec_toolkit::summary::{Id, Summary};
use serde::Serialize;

use crate::batch::Files;
use crate::failure::{InFile, Result};
use crate::input::Input;
use crate::terminal;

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
    /// Keep to a track, by its name or id, or to those that have this in their name
    #[arg(long, value_name = "TRACK")]
    track: Option<Tracks>,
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
        Args { json: true, .. } => Some(terminal::json_line),
        Args { csv: true, .. } => Some(rows::print_csv),
        Args { long, .. } => (long || is_one_file).then_some(facts::print),
    };
    if args.csv {
        rows::print_csv_heading()?;
    }
    // Entries are only held where the order or the columns' widths depend on them all.
    let (mut held, mut shown) = (Vec::new(), 0);
    let is_wanted = |summary: &Summary| {
        args.track.as_ref().is_none_or(|tracks| {
            summary
                .track
                .as_ref()
                .is_some_and(|track| tracks.contains(track))
        })
    };
    let read = |input: &Input| {
        Ok((
            input.format,
            Summary::of(input.format, &input.bytes).in_file(&input.path)?,
        ))
    };
    let outcome = args.files.for_each(read, |path, (format, summary)| {
        let Some(entry) = is_wanted(&summary).then(|| Entry::new(path, format, summary)) else {
            return Ok(());
        };
        shown += 1;
        match (print, args.sort) {
            (Some(print), None) => print(&entry)?,
            _ => held.push(entry),
        }
        Ok(())
    });
    sort(&mut held, args.sort.unwrap_or(SortKey::File));
    match print {
        _ if shown == 0 && args.track.is_some() => terminal::message("no file is on that track"),
        None if shown > 0 => rows::print_table(&held)?,
        _ => print
            .iter()
            .try_for_each(|print| held.iter().try_for_each(print))?,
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
