use std::path::PathBuf;

use kartspec_inspect::dump::Dump;

use crate::failure::Result;
use crate::input::As;
use crate::output::Printed;

/// Print a file as JSON, which `build` turns back into the same bytes
///
/// Sizes, offsets and checksums are left out, since `build` computes them. A wrong one is only a warning.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec dump ghost.rkg -o ghost.json")]
pub struct Args {
    /// The file
    file: PathBuf,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let json = Dump::new(input.format, input.value()?).into_json();
    args.output.write(
        args.file
            .with_extension("json")
            .file_name()
            .unwrap_or_default(),
        json.as_bytes(),
    )
}
