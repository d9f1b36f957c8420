use std::path::PathBuf;

use clap::value_parser;
use kartspec_formats::rkg::Rkg;
use kartspec_toolkit::ghost::Conditions;
use kartspec_toolkit::save::{self, Imported, LICENCES, Loss, Place, SLOTS, Save, Target};

use crate::failure::{Failure, InFile, Result};
use crate::ghost::{Opened, refuse_damage};
use crate::output::Changed;
use crate::terminal;

/// Store a ghost as its track's personal best, or as a download
///
/// A personal best takes the first rank of the track's records, and slower ones move down. A ghost that breaks the game's
/// rules, as `verify` lists them, is only stored with `--force`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec save import rksys.dat ghost.rkg --licence 0 -o new/")]
pub struct Args {
    /// The save, rksys.dat
    save: PathBuf,
    /// The ghost, compressed or raw
    ghost: PathBuf,
    /// The licence, from 0 to 3 [default: the first in use]
    #[arg(long, alias = "license", value_parser = value_parser!(u8).range(..i64::from(LICENCES)))]
    licence: Option<u8>,
    /// Store it as a download, in the first free slot. The records stay as they are
    #[arg(long, conflicts_with = "slot")]
    download: bool,
    /// The slot: the track's own, or one from 32 to 63 for a download
    #[arg(long, value_parser = value_parser!(u8).range(..i64::from(SLOTS)))]
    slot: Option<u8>,
    /// Give up what is in the way: the slot's ghost, even an erased one, faster records, or the fifth
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    output: Changed,
}

pub fn run(args: &Args) -> Result {
    let (mut save, findings) = super::read(&args.save)?;
    refuse_damage(&args.save, &findings)?;
    let ghost = args.read_ghost()?;
    let conditions = Conditions::of(&ghost);
    let place = args.place(&save, &ghost)?;
    let imported = save.store(place, ghost).in_file(&args.save)?;
    for rule in &imported.broken_rules {
        terminal::warning(&args.ghost, rule);
    }
    if !args.output.is_forced() && !imported.broken_rules.is_empty() {
        let cause = "the game rejects or never writes such a ghost; `edit` or `set` mends it, and `--force` stores it as it is";
        return Err(Failure::in_file(&args.ghost, cause));
    }
    if !args.replace && !imported.losses.is_empty() {
        return Err(Failure::in_file(&args.save, refusal(place, &imported)));
    }
    let bytes = save.to_bytes().in_file(&args.save)?;
    args.output.write_as(&args.save, save::FILE_NAME, &bytes)?;

    for stored in save.ghosts() {
        if let Err(error) = stored.ghost {
            let place = stored.place;
            terminal::warning(
                &args.save,
                format_args!("{place} is left as it was: {error}"),
            );
        }
    }
    if let Some(conditions) = conditions.filter(|conditions| !conditions.are_retail()) {
        let purpose = place.purpose();
        terminal::warning(
            &args.ghost,
            format_args!(
                "it was driven {conditions}, which a save cannot record; it is now a {purpose} of the retail track \
                 at 150cc, where its time is not comparable and its inputs drive another line"
            ),
        );
    }
    report(place, &imported);
    Ok(())
}

impl Args {
    fn read_ghost(&self) -> Result<Rkg> {
        let mut opened = Opened::strictly(&self.ghost)?;
        opened.ghost.wii_mut().cloned().in_file(&self.ghost)
    }

    fn place(&self, save: &Save, ghost: &Rkg) -> Result<Place> {
        let target = match self.slot {
            Some(slot) => Target::Slot(slot),
            None if self.download => Target::Download,
            None => Target::PersonalBest,
        };
        let place = save.place_for(ghost.header.track, self.licence, target);
        place.map_err(|error| match error {
            save::Error::NoFreeSlot(_) => Failure::in_file(
                &self.save,
                format_args!("{error}; `--slot` and `--replace` pick one"),
            ),
            _ => Failure::in_file(&self.ghost, error),
        })
    }
}

fn refusal(place: Place, imported: &Imported) -> String {
    let losses: Vec<String> = imported.losses.iter().map(Loss::to_string).collect();
    let losses = losses.join(" and ");
    let mut text = format!("{place} would lose {losses}; `--replace` allows that");
    if place.is_personal_best() {
        text += ", and `--download` stores the ghost elsewhere";
    }
    text
}

fn report(place: Place, imported: &Imported) {
    terminal::message(format_args!("stored as a {} in {place}", place.purpose()));
    for loss in &imported.losses {
        terminal::message(format_args!("replaced {loss}"));
    }
    if let Some(run) = &imported.runner_up {
        terminal::message(format_args!("the record {run} now ranks second"));
    }
}
