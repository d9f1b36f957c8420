use std::path::PathBuf;

use kartspec_toolkit::ghost::{Ghost, NameForm, Role};

use crate::failure::{Failure, InFile, Result};
use crate::ghost::{self, Opened};
use crate::output::Changed;

/// Turn a ghost into another kind, or give it another form of file name
///
/// A Mario Kart 8 ghost's kind is in its file name, so give a folder as the output.
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("conversion").required(true).multiple(true),
    after_help = "Examples:\n  kartspec convert ghost.dat --to download --slot 3 -o save/\n  \
    kartspec convert ghost.rkg --to raw --drop-footer -o raw.rkg"
)]
pub struct Args {
    /// A ghost of Mario Kart Wii, 8 or 8 Deluxe
    file: PathBuf,
    /// The kind to turn it into
    #[arg(long, value_name = "KIND", ignore_case = true, group = "conversion")]
    to: Option<Kind>,
    /// The download slot: 0 to 15, or to 31 in Deluxe [default: the first that is free in the output's folder]
    #[arg(long, requires = "to")]
    slot: Option<u8>,
    /// The form of a Wii U ghost's file name [default: the one that it has, or else v4]
    #[arg(long, value_name = "FORM", ignore_case = true, group = "conversion")]
    name_form: Option<Form>,
    /// Make a Mario Kart 8 ghost's file name anew from its contents
    #[arg(long, group = "conversion")]
    rebuild_name: bool,
    /// Remove what CTGP or MKW-SP added to a Wii ghost
    #[arg(long, group = "conversion")]
    drop_footer: bool,
    #[command(flatten)]
    output: Changed,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq)]
enum Kind {
    /// Mario Kart 8: one of the game's own, without the container
    Staff,
    /// Mario Kart 8: the player's best on its track
    Player,
    /// Mario Kart 8: a downloaded ghost
    #[value(alias = "downloaded")]
    Download,
    /// Wii: with compressed inputs, as rankings have it
    Compressed,
    /// Wii: with raw and padded inputs, as a save has it
    #[value(alias = "uncompressed")]
    Raw,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Form {
    /// With five laps; every version of the game accepts it
    V3,
    /// With seven laps, from version 4 of the game
    V4,
}

pub fn run(args: Args) -> Result {
    if args.slot.is_some() && args.to != Some(Kind::Download) {
        return Err(Failure::Usage(
            "`--slot` goes with `--to download`".to_owned(),
        ));
    }
    let mut opened = Opened::strictly(&args.file)?;
    let ghost = &mut opened.ghost;
    if args.rebuild_name {
        ghost.rebuild_name().in_file(&args.file)?;
    }
    match args.to {
        Some(Kind::Staff) => ghost.set_role(Role::Staff),
        Some(Kind::Player) => ghost.set_role(Role::Player),
        Some(Kind::Download) => ghost.set_role(Role::Download(slot(&args, ghost)?)),
        Some(Kind::Compressed) => ghost.set_compressed(true),
        Some(Kind::Raw) => ghost.set_compressed(false),
        None => Ok(()),
    }
    .in_file(&args.file)?;
    match args.name_form {
        Some(Form::V3) => ghost.set_name_form(NameForm::V3),
        Some(Form::V4) => ghost.set_name_form(NameForm::V4),
        None => Ok(()),
    }
    .in_file(&args.file)?;
    if args.drop_footer {
        ghost.drop_footer().in_file(&args.file)?;
    }
    opened.write(&args.output)
}

/// The slot that was asked for, or else the one that suits the output.
fn slot(args: &Args, ghost: &Ghost) -> Result<u8> {
    let slots = ghost.download_slots().in_file(&args.file)?;
    match args.slot {
        Some(slot) if slot < slots => Ok(slot),
        Some(_) => Err(Failure::Usage(format!(
            "`--slot` must be from 0 to {} for this ghost",
            slots - 1
        ))),
        None => {
            let destination = ghost::destination(&args.file, &args.output);
            let folder = destination.folder();
            let slot = ghost.choose_download_slot(destination, ghost::names_in(folder));
            slot.map_err(|error| {
                Failure::in_file(folder, format_args!("{error}; `--slot` picks one anyway"))
            })
        }
    }
}
