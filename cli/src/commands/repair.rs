use std::path::PathBuf;

use kartspec_formats::runtime::Repair;

use crate::failure::{Failure, InFile, Result};
use crate::formats::OwnSpecs;
use crate::ghost;
use crate::input::As;
use crate::output::Changed;
use crate::terminal;

/// Compute a file's checksums, sizes and offsets anew
///
/// This makes a file valid after it was edited by hand. It cannot bring back data that was damaged, and refuses a file that is cut short. In a folder,
/// a Mario Kart 8 ghost gets the file name that its contents call for.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec repair edited.rkg -o mended.rkg")]
pub struct Args {
    /// The file
    file: PathBuf,
    #[command(flatten)]
    format: As<OwnSpecs>,
    #[command(flatten)]
    output: Changed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let beyond_repair =
        |error| Failure::in_file(&args.file, format_args!("it cannot be repaired: {error}"));
    let Repair {
        bytes,
        mended,
        left,
        ..
    } = input.format.repair(&input.bytes).map_err(beyond_repair)?;
    let repaired = input.formats.reading(&args.file, input.format, &bytes);
    let folder = args.output.folder();
    match folder.and_then(|_| ghost::to_name(&args.file, repaired.ghost_to_name())) {
        Some(mut ghost) => {
            ghost.rebuild_name().in_file(&args.file)?;
            ghost::write_named(&ghost, &bytes, &args.file, &args.output)?;
        }
        None => args.output.write(&args.file, &bytes)?,
    }
    for finding in &mended {
        terminal::message(format_args!(
            "mended: {}: {}",
            args.file.display(),
            finding.error
        ));
    }
    terminal::warn_of(&args.file, &left);
    if mended.is_empty() {
        terminal::message(format_args!("{}: nothing to mend", args.file.display()));
    }
    Ok(())
}
