use std::path::PathBuf;

use kartspec_formats::runtime::FieldPath;
use kartspec_inspect::fields;

use crate::failure::{InFile, Result};
use crate::ghost;
use crate::input::As;
use crate::output::Changed;

/// Change fields of a file, and what is derived from them
///
/// A value is a number, a name, text, hex bytes, or JSON for a list, a record or `null`. Paths are as for `get`. In a
/// folder or in place, a Mario Kart 8 ghost's file name follows the fields that changed.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  kartspec set ghost.rkg track=rainbow_road mii.name=Daisy -o new.rkg"
)]
pub struct Args {
    /// The file
    file: PathBuf,
    /// The fields and their new values
    #[arg(required = true, value_name = "FIELD=VALUE", value_parser = assignment)]
    assignments: Vec<(FieldPath, String)>,
    #[command(flatten)]
    format: As,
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
        fields::set(&mut value, &root, path, text).in_file(&args.file)?;
    }
    let bytes = input.format.build(value).in_file(&args.file)?;
    let before = ghost::named(&args.file, &input.bytes);
    let after = ghost::named(&args.file, &bytes);
    match before.zip(after) {
        Some((before, mut after)) => {
            after.rename_since(&before);
            ghost::write_named(&after, &bytes, &args.file, &args.output)?;
        }
        None => args.output.write(&args.file, &bytes)?,
    }
    ghost::warn_of_rules(&args.file, &bytes);
    ghost::warn_of_signature(&args.file, &input.bytes, &bytes);
    Ok(())
}
