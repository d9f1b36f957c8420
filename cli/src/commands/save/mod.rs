mod import;

use std::io;
use std::iter;
use std::path::{Path, PathBuf};

use clap::value_parser;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::runtime::Finding;
use kartspec_toolkit::save::{LICENCES, Place, SLOTS, Save};
use kartspec_toolkit::summary::Summary;
use kartspec_toolkit::time::RaceTime;
use serde::Serialize;

use crate::failure::{Failure, InFile, Result};
use crate::output::NewFile;
use crate::{input, table, terminal};

/// List, extract and import the ghosts of a Mario Kart Wii save
///
/// Licences count from 0 to 3. Each has the slots 0 to 31 for personal bests, one a track, and 32 to 63 for downloads.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec save list rksys.dat")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print a row for each ghost
    #[command(after_help = "Example:\n  kartspec save list rksys.dat --licence 0")]
    List {
        #[command(flatten)]
        selection: Selection,
        /// Print one JSON object on a line for each ghost
        #[arg(long)]
        json: bool,
    },
    /// Write ghosts as .rkg files into a folder
    ///
    /// With both --licence and --slot, the output may also be a file.
    #[command(after_help = "Example:\n  kartspec save extract rksys.dat -o ghosts/")]
    Extract {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        output: NewFile,
    },
    Import(import::Args),
}

#[derive(clap::Args)]
struct Selection {
    /// The save, rksys.dat
    save: PathBuf,
    /// Keep to this licence, from 0 to 3
    #[arg(long, alias = "license", value_parser = value_parser!(u8).range(..i64::from(LICENCES)))]
    licence: Option<u8>,
    /// Keep to this slot, from 0 to 65
    #[arg(long, value_parser = value_parser!(u8).range(..i64::from(SLOTS)))]
    slot: Option<u8>,
}

struct Entry {
    place: Place,
    is_listed: bool,
    ghost: Rkg,
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::List {
            selection,
            json: true,
        } => selection.with_ghosts(|entries| Ok(entries.iter().try_for_each(print_json)?)),
        Action::List {
            selection,
            json: false,
        } => selection.with_ghosts(|entries| print_table(entries, &selection.save)),
        Action::Extract { selection, output } => {
            selection.with_ghosts(|entries| extract(entries, &selection, &output))
        }
        Action::Import(args) => import::run(&args),
    }
}

fn read(path: &Path) -> Result<(Save, Vec<Finding>)> {
    let bytes = input::read(path)?;
    Save::read(&bytes).map_err(|error| input::unreadable(path, &bytes, error))
}

impl Selection {
    /// Hands over the ghosts that are whole. The damaged ones are reported, and make the command fail in the end.
    fn with_ghosts(&self, action: impl FnOnce(&[Entry]) -> Result) -> Result {
        let (save, findings) = read(&self.save)?;
        terminal::warn_of(&self.save, &findings);
        let mut entries = Vec::new();
        let mut outcome = Ok(());
        for stored in save.ghosts().filter(|stored| self.covers(stored.place)) {
            let place = stored.place;
            match stored.ghost {
                Ok(ghost) => entries.push(Entry {
                    place,
                    is_listed: stored.is_listed,
                    ghost,
                }),
                Err(error) => {
                    Failure::in_file(&self.save, format_args!("{place}: {error}")).report();
                    outcome = Err(Failure::Reported);
                }
            }
        }
        if outcome.is_ok() || !entries.is_empty() {
            action(&entries)?;
        }
        outcome
    }

    fn covers(&self, place: Place) -> bool {
        self.licence.is_none_or(|licence| licence == place.licence)
            && self.slot.is_none_or(|slot| slot == place.slot)
    }
}

fn print_json(entry: &Entry) -> io::Result<()> {
    #[derive(Serialize)]
    struct Line {
        licence: u8,
        slot: u8,
        purpose: &'static str,
        listed: bool,
        #[serde(flatten)]
        summary: Summary,
    }
    let line = Line {
        licence: entry.place.licence,
        slot: entry.place.slot,
        purpose: entry.place.purpose(),
        listed: entry.is_listed,
        summary: Summary::from(&entry.ghost),
    };
    terminal::json_line(&line)
}

fn print_table(entries: &[Entry], save: &Path) -> Result {
    if entries.is_empty() {
        return say_empty(save);
    }
    let heading = [
        "Licence",
        "Slot",
        "Purpose",
        "Track",
        "Time",
        "Name",
        "Character",
        "Vehicle",
        "Date",
    ];
    let row = |Entry {
                   place,
                   is_listed,
                   ghost,
               }: &Entry| {
        let header = &ghost.header;
        vec![
            place.licence.to_string(),
            place.slot.to_string(),
            format!(
                "{}{}",
                place.purpose(),
                if *is_listed { "" } else { " (erased)" }
            ),
            header.track.to_string(),
            RaceTime::from(&header.total).to_string(),
            header.mii.name.to_string(),
            header.character.to_string(),
            header.vehicle.to_string(),
            Summary::from(ghost).date_text().unwrap_or_default(),
        ]
    };
    let rows: Vec<_> = iter::once(heading.map(str::to_owned).to_vec())
        .chain(entries.iter().map(row))
        .collect();
    Ok(table::print("", &rows)?)
}

fn say_empty(save: &Path) -> Result {
    terminal::message(format_args!("{}: no ghosts", save.display()));
    Ok(())
}

fn extract(entries: &[Entry], selection: &Selection, output: &NewFile) -> Result {
    let file = |Entry { place, ghost, .. }: &Entry| {
        Ok((
            place.file_name(ghost),
            ghost.to_bytes().in_file(&selection.save)?,
        ))
    };
    let files: Vec<_> = entries.iter().map(file).collect::<Result<_>>()?;
    match (&files[..], selection.licence.zip(selection.slot)) {
        ([], Some((licence, slot))) => Err(Failure::in_file(
            &selection.save,
            format_args!("{} is empty", Place { licence, slot }),
        )),
        ([], None) => say_empty(&selection.save),
        ([(name, bytes)], Some(_)) if output.folder().is_none() => output.write(name, bytes),
        _ => output.write_all(&files),
    }
}
