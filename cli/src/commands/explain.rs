use std::path::PathBuf;

use kartspec_inspect::anatomy::{Anatomy, Pattern};
use kartspec_inspect::explain::{Explanation, Options};

use crate::failure::{Failure, InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::{table, terminal};

/// Show a file's bytes beside the fields that they belong to
///
/// An offset such as `0x0c.5` is five bits into a byte, and one marked `>` counts in unpacked data. Of a damaged file it
/// shows what could be read and where reading stopped, and then exits with 1.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kartspec explain ghost.rkg --depth 2\n  \
                        kartspec explain replay.dat --field 'streams[0]'\n  \
                        kartspec explain ghost.rkg --html -o ghost.html")]
pub struct Args {
    /// The file
    file: PathBuf,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    /// Show this many levels, from the top or below each `--field`
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Show every byte of long fields
    #[arg(long, conflicts_with = "html")]
    full: bool,
    /// Write a page on which pointing at a field lights its bytes, and the reverse
    #[arg(long)]
    html: bool,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let anatomy = Anatomy::of(input.format, &input.bytes);
    let mut options = Options::default();
    options.fields = args.field;
    options.depth = args.depth;
    let explanation = Explanation::new(&anatomy, &options);
    if explanation.rows.is_empty() && !options.fields.is_empty() {
        anatomy.error().map_or(Ok(()), Err).in_file(&args.file)?;
        return Err(Failure::in_file(
            &args.file,
            "no field fits `--field`; `--depth 2` shows the outer ones",
        ));
    }
    let (text, extension) = if args.html {
        let name = args.file.file_name().unwrap_or_default();
        (explanation.to_html(&name.to_string_lossy()), "html")
    } else {
        (table::render("", &explanation.to_table(args.full)), "txt")
    };
    let name = args.file.with_extension(extension);
    args.output
        .write(name.file_name().unwrap_or_default(), text.as_bytes())?;
    terminal::warn_of(&args.file, anatomy.findings());
    anatomy.error().map_or(Ok(()), Err).in_file(&args.file)
}
