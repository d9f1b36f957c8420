use std::path::{Path, PathBuf};

use kartspec_toolkit::ghost::{self, Ghost};
use kartspec_toolkit::mii::{Mii, implies_checksum};
use kartspec_toolkit::replay;

use crate::failure::{Failure, InFile, Result};
use crate::ghost::{Opened, refuse_damage};
use crate::output::{Changed, NewFile};
use crate::{input, terminal};

/// Take the Mii out of a ghost or a replay, or put another into a ghost
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec mii export ghost.rkg -o player.mii")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Write the Mii of a ghost, or of a replay's driver, as a file for Mii editors
    ///
    /// It has 74 bytes from the Wii (.mii), 92 from the Wii U (.3dsmii) and 88 from the Switch (.charinfo).
    #[command(after_help = "Example:\n  kartspec mii export ghost.rkg -o player.mii")]
    Export {
        /// A ghost of Mario Kart Wii, 8 or 8 Deluxe, or a replay
        file: PathBuf,
        /// Which of a replay's karts, from 0, in the order that `info` lists the drivers [default: the player's]
        #[arg(long, value_name = "N")]
        kart: Option<usize>,
        /// Add the checksum, making 76 or 96 bytes. An output called .rsd, .cfsd or .ffsd always has it
        #[arg(long)]
        checksum: bool,
        #[command(flatten)]
        output: NewFile,
    },
    /// Replace a ghost's Mii, and with it the player's name
    #[command(after_help = "Example:\n  kartspec mii import ghost.rkg player.mii -o new.rkg")]
    Import {
        /// A ghost of Mario Kart Wii, 8 or 8 Deluxe
        file: PathBuf,
        /// A Mii file of the same console, with or without a checksum, or another ghost or a replay
        mii: PathBuf,
        #[command(flatten)]
        output: Changed,
    },
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::Export {
            file,
            kart,
            checksum,
            output,
        } => export(&file, kart, checksum, &output),
        Action::Import { file, mii, output } => import(&file, &mii, &output),
    }
}

fn export(file: &Path, kart: Option<usize>, wants_checksum: bool, output: &NewFile) -> Result {
    let bytes = input::read(file)?;
    let mii = match replay::format_of(&bytes) {
        Some(format) => {
            terminal::warn_of(file, &format.verify(&bytes));
            replay::mii(&bytes, kart).in_file(file)?
        }
        None if kart.is_some_and(|kart| kart > 0) => {
            return Err(Failure::in_file(
                file,
                "only a replay has more than one kart",
            ));
        }
        None => Opened::leniently_from(file, bytes)?.ghost.mii(),
    };
    let is_implied = output.folder().is_none() && implies_checksum(output.path());
    let has_checksum = wants_checksum || is_implied;
    let name = file.with_extension(mii.extension(has_checksum));
    let bytes = mii.to_bytes(has_checksum).in_file(file)?;
    output.write(name.file_name().unwrap_or_default(), &bytes)
}

fn import(file: &Path, mii: &Path, output: &Changed) -> Result {
    let mut opened = Opened::strictly(file)?;
    opened.ghost.set_mii(read_mii(mii)?).in_file(mii)?;
    if opened.ghost.mii().name().is_empty() {
        terminal::warning(
            mii,
            "the Mii has no name; `edit --name` gives the ghost one",
        );
    }
    opened.write(output)
}

fn read_mii(path: &Path) -> Result<Mii> {
    let bytes = input::read(path)?;
    if let Some(format) = replay::format_of(&bytes) {
        refuse_damage(path, &format.verify(&bytes))?;
        return replay::mii(&bytes, None).in_file(path);
    }
    match Ghost::read(&bytes, "") {
        Err(ghost::Error::NotAGhost) => {
            Mii::from_bytes(&bytes).map_err(|error| input::unreadable(path, &bytes, error))
        }
        read => {
            let (ghost, findings) = read.in_file(path)?;
            refuse_damage(path, &findings)?;
            Ok(ghost.mii())
        }
    }
}
