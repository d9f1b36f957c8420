use std::path::PathBuf;

use kartspec_inspect::text::spreadsheet_number;
use kartspec_toolkit::racing_line::{Point, Race};

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::terminal;

const HEADING: &str = "frame,x,y,z,speed,lap,rank,coins\n";

/// Print where a kart of a Mario Kart 8 ghost or replay was, as CSV
///
/// The columns are frame, x, y (up), z, speed in units a frame, lap, rank and coins. What the file does not record is
/// left empty. There are 60 frames a second, and the race starts on frame 241.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec path sg11.dat -o line.csv\n  kartspec path replay.dat --kart 3 --every-frame"
)]
pub struct Args {
    /// The ghost or replay
    file: PathBuf,
    /// Which of a replay's karts, by the number that `info` gives it, from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    kart: usize,
    /// Give a row for every frame, not only for those that the file stores a position of
    #[arg(long)]
    every_frame: bool,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let (race, findings) = Race::read(input.format, &input.bytes).in_file(&args.file)?;
    terminal::warn_of(&args.file, &findings);
    let line = race.line(args.kart).in_file(&args.file)?;
    let mut csv = HEADING.to_owned();
    if args.every_frame {
        csv.extend(line.every_frame().map(row));
    } else {
        csv.extend(line.keys().map(row));
    }
    let name = args.file.with_extension("csv");
    args.output
        .write(name.file_name().unwrap_or_default(), csv.as_bytes())
}

fn row(point: Point) -> String {
    let frame = point.frame;
    let [x, y, z] = point.position;
    let speed = point
        .speed
        .map(|speed| spreadsheet_number(&format!("{speed:.3}")))
        .unwrap_or_default();
    let [lap, rank, coins] = [point.lap, point.rank, point.coins]
        .map(|count| count.map(|count| count.to_string()).unwrap_or_default());
    format!("{frame},{x:.4},{y:.4},{z:.4},{speed},{lap},{rank},{coins}\n")
}
