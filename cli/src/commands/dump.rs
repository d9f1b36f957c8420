use std::path::PathBuf;

use kartspec_inspect::dump::Dump;

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::terminal;

/// Print a file as JSON, which `build` turns back into the same bytes
///
/// Sizes, offsets and checksums are left out, since `build` computes them. A wrong one is only a warning.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec dump ghost.rkg -o ghost.json")]
pub struct Args {
    /// The file
    file: PathBuf,
    /// Name fields and enum members as today's spec does, not as they were first released
    #[arg(long)]
    current_names: bool,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let (value, findings) = match args.current_names {
        true => input.format.read_renamed(&input.bytes),
        false => input.format.read(&input.bytes),
    }
    .in_file(&args.file)?;
    terminal::warn_of(&args.file, &findings);
    let json = Dump::new(input.format, value).into_json();
    args.output.write(
        args.file
            .with_extension("json")
            .file_name()
            .unwrap_or_default(),
        json.as_bytes(),
    )
}
