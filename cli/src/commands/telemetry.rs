use std::path::PathBuf;

use kartspec_toolkit::telemetry::Telemetry;

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::terminal;

/// Print what a kart of a Mario Kart 8 ghost or replay did on each frame, as CSV
///
/// The columns are frame; x, y (up) and z; speed in units a frame; heading in degrees, 0 along +Z and 90 along +X; steer,
/// from -1 for left to 1; accelerate, brake, drift_button, item_button and on_ground, each 0 or 1; drift_state; mini_turbo,
/// from 0 to 3; boost and status, as names between `+`; lap, rank and coins; held_item; and equipped_item and
/// equipped_count, for what trails or circles the kart. What the file does not record is left empty. There are 60 frames a
/// second, and the race starts on frame 241.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec telemetry sg11.dat -o run.csv\n  kartspec telemetry replay.dat --kart 3"
)]
pub struct Args {
    /// The ghost or replay
    file: PathBuf,
    /// Which of a replay's karts, by the number that `info` gives it, from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    kart: usize,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let (telemetry, findings) = Telemetry::read(input.format, &input.bytes).in_file(&args.file)?;
    terminal::warn_of(&args.file, &findings);
    let csv = telemetry.csv(args.kart).in_file(&args.file)?;
    let name = args.file.with_extension("csv");
    args.output
        .write(name.file_name().unwrap_or_default(), csv.as_bytes())
}
