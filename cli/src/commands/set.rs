use std::path::{Path, PathBuf};

use kartspec_formats::runtime::FieldPath;
use kartspec_inspect::fields;

use crate::failure::{InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::As;
use crate::output::{self, Changed};
use crate::{ghost, input, terminal, undone};

/// Change fields of a file, and what is derived from them
///
/// A value is a number, a name, text, hex bytes, or JSON for a list, a record or `null`. `@PATH` takes the field's bytes
/// from a file. Paths are as for `get`. In a folder or in place, a Mario Kart 8 ghost's file name follows the fields that changed.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec set ghost.rkg track=rainbow_road mii.name=Daisy -o new.rkg\n  \
                  kartspec set ghost.rkg mii=@driver.mii -o new.rkg"
)]
pub struct Args {
    /// The file
    file: PathBuf,
    /// The fields and their new values
    #[arg(required = true, value_name = "FIELD=VALUE", value_parser = assignment)]
    assignments: Vec<(FieldPath, String)>,
    /// Take `@PATH` for a file even for a text field, where it is otherwise the text itself, or for an absent one
    #[arg(long)]
    raw: bool,
    #[command(flatten)]
    format: As<OwnSpecs>,
    #[command(flatten)]
    output: Changed,
}

fn assignment(text: &str) -> Result<(FieldPath, String), Box<dyn std::error::Error + Send + Sync>> {
    let (path, value) = text.split_once('=').ok_or("expected FIELD=VALUE")?;
    Ok((path.parse()?, value.to_owned()))
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let mut value = input.value()?;
    let root = input.format.inspect(&input.bytes).root;
    for (path, text) in &args.assignments {
        let is_binary = args.raw || fields::is_binary(&value, &root, path);
        match text.strip_prefix('@').map(Path::new) {
            Some(source) if is_binary => {
                output::protect_input(source);
                let bytes = input::read(source)?;
                fields::set_raw(&mut value, &root, input.format, &input.bytes, path, &bytes)
            }
            source => {
                if source.is_some_and(Path::is_file) {
                    let cause = format_args!(
                        "{path} is set to the text {text:?}; `--raw` takes that file's bytes"
                    );
                    terminal::warning(&args.file, cause);
                }
                fields::set(&mut value, &root, path, text)
            }
        }
        .in_file(&args.file)?;
    }
    let bytes = input.format.build(value).in_file(&args.file)?;
    undone::warn_of_assignments(&input, &bytes, &args.assignments);
    let changed = input.formats.reading(&args.file, input.format, &bytes);
    match ghost::to_name(&args.file, changed.ghost_renamed_since(&input.bytes)) {
        Some(ghost) => ghost::write_named(&ghost, &bytes, &args.file, &args.output)?,
        None => args.output.write(&args.file, &bytes)?,
    }
    ghost::warn_of_rules(&args.file, &changed.broken_rules());
    ghost::warn_of_signature(&args.file, &input.bytes, &bytes);
    Ok(())
}
