use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use kartspec_toolkit::plot::{self, Selection, Subject};

use crate::batch::Files;
use crate::failure::{InFile, Result};
use crate::output::NewFile;
use crate::terminal;

/// Draw racing lines, or a Wii ghost's inputs, as an SVG picture
///
/// A Mario Kart 8 ghost's line is coloured by its speed, with marks for drifts, mini-turbos, mushrooms and hits. Ghosts on
/// one track share a map, and get a chart of the time between each and the first. A replay shows all its karts, and their
/// places over time. A Wii ghost stores no positions, so its inputs are drawn.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec plot mine.dat record.dat -o gap.svg\n  kartspec plot replay.dat --kart 0,3 --lap 2 -o duel.svg\n  kartspec plot ghost.rkg -o inputs.svg"
)]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Draw only these karts of a replay, from 0; one gets its speed, and two the time between them
    #[arg(long, value_name = "N", value_delimiter = ',')]
    kart: Vec<usize>,
    /// Draw only this lap, from 1
    #[arg(long, value_name = "N")]
    lap: Option<NonZeroU32>,
    #[command(flatten)]
    output: NewFile,
}

pub fn run(args: Args) -> Result {
    let mut selection = Selection::default();
    selection.karts = args.kart;
    selection.lap = args.lap;
    let mut subjects = Vec::new();
    let mut first = None;
    let outcome = args.files.for_each(
        |input| {
            let name = input.path.file_name().unwrap_or_default().to_string_lossy();
            Subject::read(&name, input.format, &input.bytes, &selection).in_file(&input.path)
        },
        |path, (subject, findings)| {
            terminal::warn_of(path, &findings);
            if let Some(omission) = subject.omission() {
                terminal::warning(path, omission);
            }
            first.get_or_insert_with(|| path.with_extension("svg"));
            subjects.push(subject);
            Ok(())
        },
    );
    // A bad file is left out. A mistyped path would only leave a picture in the way of the next try.
    let is_there = |path: &PathBuf| path == Path::new("-") || path.exists();
    if let Some(first) = first
        && args.files.paths.iter().all(is_there)
    {
        let name = first.file_name().unwrap_or_default();
        args.output.write(name, plot::svg(&subjects).as_bytes())?;
    }
    outcome
}
