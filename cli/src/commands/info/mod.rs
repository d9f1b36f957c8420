mod csv;

use std::io;

use kartspec_toolkit::leaderboard::{Order, Tracks};
use kartspec_toolkit::report::Info;
use kartspec_toolkit::summary::Summary;

use crate::batch::Files;
use crate::failure::{InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::Input;
use crate::output::Printed;
use crate::{table, terminal};

/// Say what files are: track, time, laps, driver and date
///
/// One file gets all its facts. Several get a table with a row each, which serves as a leaderboard.
#[derive(clap::Args)]
#[command(
    mut_arg("output", |arg| arg.requires("csv").conflicts_with_all(["json", "long"])),
    after_help = "Examples:\n  kartspec info ghost.rkg\n  kartspec info ghosts/ --track \"rainbow road\" --sort time"
)]
pub struct Args {
    #[command(flatten)]
    files: Files<OwnSpecs>,
    /// Print one JSON object on a line for each file
    #[arg(long, group = "style")]
    json: bool,
    /// Print CSV with a row for each file. With `-o`, Excel opens it with every name intact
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
    #[command(flatten)]
    output: Printed,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum SortKey {
    /// Fastest first
    Time,
    /// By the track's name, and fastest first in each ranking
    Track,
    /// By the player's name
    Name,
    /// Oldest first
    Date,
    /// By file name
    File,
}

pub fn run(args: Args) -> Result {
    let is_one_file = matches!(&args.files.paths[..], [path] if !path.is_dir());
    if args.json {
        args.print_each(terminal::json_line)
    } else if args.csv && args.output.is_stdout() {
        csv::print_heading()?;
        args.print_each(csv::print_row)
    } else if args.csv {
        args.take_all(|entries| args.output.write("info.csv", &csv::file(entries)?))
    } else if args.long || is_one_file {
        args.print_each(print_facts)
    } else {
        args.take_all(|entries| Ok(print_several(entries)?))
    }
}

fn sum_up(input: &Input) -> Result<Info> {
    let info = Info::of(&input.reading()).in_file(&input.path)?;
    if let Some(left_out) = info.left_out {
        terminal::note(&input.path, left_out);
    }
    Ok(info)
}

fn print_facts(info: &Info) -> io::Result<()> {
    terminal::line(format_args!("{}: {}", info.file, info.title))?;
    table::print("  ", &info.facts())?;
    for list in info.lists() {
        terminal::line("")?;
        table::print("  ", &list)?;
    }
    Ok(())
}

/// The table has no columns for files that are no races.
fn print_several(entries: &[Info]) -> io::Result<()> {
    table::print("", &Info::leaderboard(entries))?;
    let mut others = entries.iter().filter(|entry| !entry.is_race());
    others.try_for_each(print_facts)
}

impl Args {
    /// Entries are only held if their order depends on them all.
    fn print_each(&self, print: fn(&Info) -> io::Result<()>) -> Result {
        match self.sort {
            None => self.for_each(|entry| Ok(print(&entry)?)),
            Some(_) => self.take_all(|entries| Ok(entries.iter().try_for_each(print)?)),
        }
    }

    /// Hands over the entries in order, if there are any, even if some files failed.
    fn take_all(&self, take: impl FnOnce(&[Info]) -> Result) -> Result {
        let mut entries = Vec::new();
        let outcome = self.for_each(|entry| {
            entries.push(entry);
            Ok(())
        });
        if let Some(order) = self.sort.and_then(SortKey::order) {
            order.sort(&mut entries, |entry| (entry.format, &entry.summary));
        }
        if !entries.is_empty() {
            take(&entries)?;
        }
        outcome
    }

    fn for_each(&self, mut take: impl FnMut(Info) -> Result) -> Result {
        let mut has_found = false;
        let outcome = self.files.for_each(sum_up, |_, entry| {
            if !self.wants(&entry.summary) {
                return Ok(());
            }
            has_found = true;
            take(entry)
        });
        if !has_found && self.track.is_some() {
            terminal::message("no file is on that track");
        }
        outcome
    }

    fn wants(&self, summary: &Summary) -> bool {
        let Some(tracks) = &self.track else {
            return true;
        };
        summary
            .track
            .as_ref()
            .is_some_and(|track| tracks.contains(track))
    }
}

impl SortKey {
    /// Files are found in the order of their names.
    fn order(self) -> Option<Order> {
        match self {
            Self::Time => Some(Order::Time),
            Self::Track => Some(Order::Track),
            Self::Name => Some(Order::Name),
            Self::Date => Some(Order::Date),
            Self::File => None,
        }
    }
}
