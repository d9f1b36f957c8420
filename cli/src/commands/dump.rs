use std::path::{Path, PathBuf};

use kartspec_inspect::dump::Dump;

use crate::failure::{InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::As;
use crate::output::Printed;
use crate::terminal;

/// Print a file as JSON or YAML, which `build` turns back into the same bytes
///
/// Sizes, offsets and checksums are left out, since `build` computes them. A wrong one is only a warning.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec dump ghost.rkg -o ghost.json\n  kartspec dump ghost.rkg --format yaml"
)]
pub struct Args {
    /// The file
    file: PathBuf,
    /// What to write; JSON, unless the name after `-o` ends in .yaml or .yml
    #[arg(long = "format", value_name = "FORMAT", ignore_case = true)]
    syntax: Option<Syntax>,
    /// Name fields and enum members as today's spec does, not as they were first released
    #[arg(long)]
    current_names: bool,
    #[command(flatten)]
    format: As<OwnSpecs>,
    #[command(flatten)]
    output: Printed,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Syntax {
    Json,
    #[value(alias = "yml")]
    Yaml,
}

impl Syntax {
    fn of_file(path: &Path) -> Option<Self> {
        clap::ValueEnum::from_str(path.extension()?.to_str()?, true).ok()
    }
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let (value, findings) = match args.current_names {
        true => input.format.read_renamed(&input.bytes),
        false => input.format.read(&input.bytes),
    }
    .in_file(&args.file)?;
    terminal::warn_of(&args.file, &findings);
    let dump = Dump::new(input.format, value);
    let implied = || args.output.file().and_then(Syntax::of_file);
    let syntax = args.syntax.or_else(implied).unwrap_or(Syntax::Json);
    let name = args.file.with_extension(match syntax {
        Syntax::Json => "json",
        Syntax::Yaml => "yaml",
    });
    args.output
        .stream(name.file_name().unwrap_or_default(), |out| match syntax {
            Syntax::Json => dump.write_json(out),
            Syntax::Yaml => dump.write_yaml(out),
        })
}
