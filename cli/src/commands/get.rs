use std::path::PathBuf;

use kartspec_formats::runtime::{FieldPath, Value};
use kartspec_inspect::{dump, fields};

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::terminal;

/// Print one field of a file
///
/// A path is as in a dump, and may also name a derived field or an instance. Its start may be left out: `track` finds
/// `header.track`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec get ghost.rkg header.laps[0].seconds")]
pub struct Args {
    /// The file
    file: PathBuf,
    /// The field's path
    field: FieldPath,
    /// Print JSON, so with quotes around text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    format: As,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let root = input.format.inspect(&input.bytes).root;
    let value = fields::get(&input.value()?, &root, &args.field).in_file(&args.file)?;
    let json = dump::to_json(&value);
    Ok(match value {
        Value::Text(text) if !args.json => terminal::line(text),
        Value::List(_) | Value::Record(_) => terminal::verbatim(json + "\n"),
        _ => terminal::line(if args.json {
            &json
        } else {
            json.trim_matches('"')
        }),
    }?)
}
