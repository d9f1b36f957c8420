use std::io::{self, IsTerminal};
use std::path::PathBuf;

use kartspec_formats::runtime::{FieldPath, Value};
use kartspec_inspect::{dump, fields};

use crate::failure::{Failure, InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::{As, Input};
use crate::output::Printed;
use crate::terminal;

/// Print one field of a file
///
/// A path is as in a dump, and may also name a derived field or an instance. Its start may be left out: `track` finds
/// `header.track`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kartspec get ghost.rkg header.laps[0].seconds\n  kartspec get ghost.rkg mii --raw -o driver.mii",
 mut_arg("output", |arg| arg.requires("raw"))
)]
pub struct Args {
    /// The file
    file: PathBuf,
    /// The field's path
    field: FieldPath,
    /// Print JSON, so with quotes around text
    #[arg(long)]
    json: bool,
    /// Give its bytes, as they lie in the file or in the unpacked data around it. A bit field has none of its own
    #[arg(long, conflicts_with = "json")]
    raw: bool,
    /// With `--raw`, give what a compressed or encoded field unpacks to
    #[arg(long, requires = "raw")]
    unpacked: bool,
    #[command(flatten)]
    format: As<OwnSpecs>,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    if args.raw {
        return write_raw(&args, &input);
    }
    let mut findings = Vec::new();
    let value = fields::read(input.format, &input.bytes, &args.field, &mut findings);
    terminal::warn_of(&args.file, &findings);
    Ok(match value.in_file(&args.file)? {
        Value::Text(text) if !args.json => terminal::line(text),
        value @ (Value::List(_) | Value::Record(_)) => terminal::stream(|out| {
            dump::write_json(&value, out)?;
            writeln!(out)
        }),
        value if args.json => terminal::line(dump::to_json(&value)),
        value => terminal::line(dump::to_json(&value).trim_matches('"')),
    }?)
}

/// A field that was read can be had even from a file that cannot be read to its end.
fn write_raw(args: &Args, input: &Input) -> Result {
    if args.output.is_stdout() && io::stdout().is_terminal() {
        let cause = "`--raw` gives bytes, which a terminal cannot show; add `-o FILE`";
        return Err(Failure::Usage(cause.to_owned()));
    }
    let inspection = fields::inspect_to(input.format, &input.bytes, &args.field);
    terminal::warn_of(&args.file, &inspection.findings);
    if let Some(error) = &inspection.error {
        terminal::warning(&args.file, error);
    }
    let field = &args.field;
    let raw = fields::get_raw(&input.bytes, &inspection.root, field).in_file(&args.file)?;
    let bytes = match raw.unpacked {
        Some(data) if args.unpacked => data,
        Some(_) => {
            terminal::note(
                &args.file,
                format_args!("{field} is packed; `--unpacked` gives its data"),
            );
            raw.bytes
        }
        None => raw.bytes,
    };
    args.output.write(format!("{field}.bin"), bytes)
}
