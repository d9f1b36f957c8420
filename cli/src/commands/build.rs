use std::path::PathBuf;

use kartspec_toolkit::dump::Dump;

use crate::failure::{InFile, Result};
use crate::input;
use crate::output::NewFile;

/// Write the file that a dump describes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec build ghost.json -o ghost.rkg")]
pub struct Args {
    /// The dump, or `-` for standard input
    json: PathBuf,
    #[command(flatten)]
    output: NewFile,
}

pub fn run(args: Args) -> Result {
    let dump = Dump::parse(&input::read_text(&args.json)?).in_file(&args.json)?;
    let name = args
        .json
        .with_extension(dump.format.extensions().first().unwrap_or(&"bin"));
    let bytes = dump.build().in_file(&args.json)?;
    args.output
        .write(name.file_name().unwrap_or_default(), &bytes)
}
