use std::path::PathBuf;

use kartspec_toolkit::date::Date;
use kartspec_toolkit::ghost::Changes;

use crate::failure::{InFile, Result};
use crate::ghost::Opened;
use crate::output::Changed;
use crate::terminal;

/// Change a ghost's name, country, track, character, vehicle or date
///
/// Every copy of a value changes, a Mario Kart 8 ghost's file name included, so give a folder as the output. Values are
/// ids or names, in any letter case.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec edit ghost.rkg --name Daisy --country NL -o new.rkg\n  \
    kartspec edit sg11.dat --track \"Mario Kart Stadium\" --character yoshi --variant red -o edited/"
)]
pub struct Args {
    /// A ghost of Mario Kart Wii, 8 or 8 Deluxe
    file: PathBuf,
    #[command(flatten)]
    values: Values,
    #[command(flatten)]
    output: Changed,
}

#[derive(clap::Args)]
#[group(required = true, multiple = true)]
struct Values {
    /// The player's name, which is also the Mii's: up to ten characters
    #[arg(long)]
    name: Option<String>,
    /// The country, also as a code such as NL
    #[arg(long)]
    country: Option<String>,
    /// The track
    #[arg(long)]
    track: Option<String>,
    /// The character
    #[arg(long)]
    character: Option<String>,
    /// The character's colour or suit (Mario Kart 8)
    #[arg(long)]
    variant: Option<String>,
    /// The kart or bike; in Mario Kart 8, its body
    #[arg(long, visible_alias = "body", alias = "kart")]
    vehicle: Option<String>,
    /// The tires (Mario Kart 8)
    #[arg(long, aliases = ["tyres", "wheels"])]
    tires: Option<String>,
    /// The glider (Mario Kart 8)
    #[arg(long)]
    glider: Option<String>,
    /// The day on which it was driven
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<Date>,
}

impl From<Values> for Changes {
    fn from(values: Values) -> Self {
        let mut changes = Self::default();
        Values {
            name: changes.name,
            country: changes.country,
            track: changes.track,
            character: changes.character,
            variant: changes.variant,
            vehicle: changes.vehicle,
            tires: changes.tires,
            glider: changes.glider,
            date: changes.date,
        } = values;
        changes
    }
}

pub fn run(args: Args) -> Result {
    let mut opened = Opened::strictly(&args.file)?;
    let warnings = opened.ghost.edit(&args.values.into()).in_file(&args.file)?;
    opened.write(&args.output)?;
    for warning in warnings {
        terminal::warning(&args.file, warning);
    }
    Ok(())
}
