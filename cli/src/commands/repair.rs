use std::path::PathBuf;

use kartspec_formats::runtime::Severity;

use crate::failure::{Failure, Result};
use crate::input::As;
use crate::output::Changed;
use crate::terminal;

/// Compute a file's checksums, sizes and offsets anew
///
/// This makes a file valid after it was edited by hand. It cannot bring back data that was damaged.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec repair edited.rkg -o mended.rkg")]
pub struct Args {
    /// The file
    file: PathBuf,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Changed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let beyond_repair =
        |error| Failure::in_file(&args.file, format_args!("it cannot be repaired: {error}"));
    let (value, findings) = input.format.read(&input.bytes).map_err(beyond_repair)?;
    let bytes = input.format.build(value).map_err(beyond_repair)?;
    args.output.write(&args.file, &bytes)?;
    let mended: Vec<_> = findings
        .iter()
        .filter(|finding| finding.severity == Severity::Error)
        .collect();
    for finding in &mended {
        terminal::message(format_args!(
            "mended: {}: {}",
            args.file.display(),
            finding.error
        ));
    }
    if mended.is_empty() {
        terminal::message(format_args!("{}: nothing to mend", args.file.display()));
    }
    Ok(())
}
