use std::path::PathBuf;

use kartspec_inspect::dump::Dump;
use kartspec_toolkit::file_name;

use crate::failure::{InFile, Result};
use crate::formats::{OwnSpecs, Source};
use crate::output::NewFile;
use crate::undone::Tables;
use crate::{ghost, input, terminal};

/// Write the file that a dump describes
///
/// In a folder, a Mario Kart 8 ghost or a Wii save gets the name that the game expects.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec build ghost.json -o ghost.rkg")]
pub struct Args {
    /// The dump, in JSON or YAML, or `-` for standard input
    dump: PathBuf,
    #[command(flatten)]
    specs: OwnSpecs,
    #[command(flatten)]
    output: NewFile,
}

pub fn run(args: Args) -> Result {
    let formats = args.specs.load(false)?;
    let text = input::read_text(&args.dump)?;
    let dump = Dump::parse(formats.all(), &text).in_file(&args.dump)?;
    for warning in &dump.warnings {
        terminal::warning(&args.dump, warning);
    }
    let format = dump.format;
    let name = file_name::of_built(format, &args.dump);
    let bytes = dump.build().in_file(&args.dump)?;
    if let Ok((value, _)) = format.read(&bytes)
        && let tables = Tables::of(&value)
        && !tables.is_empty()
    {
        // Parsing again is for few formats, whereas a copy would cost them all.
        let dump = Dump::parse(formats.all(), &text).in_file(&args.dump)?;
        tables.note_left_out(&args.dump, &dump.data);
    }
    let built = formats.reading(&name, format, &bytes);
    ghost::warn_of_rules(&args.dump, &built.broken_rules());
    if let Some(folder) = args.output.folder()
        && let Some(mut ghost) = ghost::to_name(&args.dump, built.ghost_to_name())
    {
        ghost.rebuild_name().in_file(&args.dump)?;
        let name = ghost::game_name(&ghost, &args.dump)?;
        args.output.write(&name, &bytes)?;
        return ghost::announce(folder, &name);
    }
    args.output
        .write(name.file_name().unwrap_or_default(), &bytes)
}
