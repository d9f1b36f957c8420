use std::path::PathBuf;

use kartspec_formats::runtime::FieldPath;
use kartspec_toolkit::fields;

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::output::Changed;

/// Change fields of a file, and what is derived from them
///
/// A value is a number, a name, text, hex bytes, or JSON for a list, a record or `null`. Paths are as for `get`.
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
    let (mut value, root) = (input.value()?, input.format.inspect(&input.bytes).root);
    for (path, text) in &args.assignments {
        fields::set(&mut value, &root, path, text).in_file(&args.file)?;
    }
    args.output
        .write(&args.file, &input.format.build(value).in_file(&args.file)?)
}
