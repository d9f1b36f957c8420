use std::path::PathBuf;

use kartspec_inspect::anatomy::Pattern;
use kartspec_inspect::explain::{Explanation, Options};

use crate::failure::{Failure, InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::As;
use crate::inside::Inside;
use crate::output::Printed;
use crate::watch::Snapshot;
use crate::{table, terminal};

/// Show a file's bytes beside the fields that they belong to
///
/// An offset such as `0x0c.5` is five bits into a byte, and one marked `>` counts in unpacked data. Of a damaged file it
/// shows what could be read and where reading stopped, and then exits with 1.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kartspec explain ghost.rkg --depth 2\n  \
                        kartspec explain replay.dat --field 'streams[0]'\n  \
                        kartspec explain mystery.bin --spec mine.yaml --watch\n  \
                        kartspec explain ghost.rkg --html -o ghost.html")]
pub struct Args {
    /// The file
    file: PathBuf,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    #[command(flatten)]
    inside: Inside,
    /// Show this many levels, from the top or below each `--field`
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Show every byte of long fields
    #[arg(long, conflicts_with = "html")]
    full: bool,
    /// Write a page on which pointing at a field lights its bytes, and the reverse
    #[arg(long)]
    html: bool,
    /// Print one JSON object on a line for each field
    #[arg(long, conflicts_with = "html")]
    json: bool,
    /// Show it again whenever the file, a spec or one of its imports is saved, until Ctrl+C
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    format: As<OwnSpecs>,
    #[command(flatten)]
    output: Printed,
}

pub fn run(mut args: Args) -> Result {
    match args.watch {
        true => watch(&mut args),
        false => show(&mut args),
    }
}

/// Goes on past a bad spec or file, which the next save may mend.
fn watch(args: &mut Args) -> Result {
    if args.file.as_os_str() == "-" {
        return Err(Failure::Usage(
            "standard input cannot be watched".to_owned(),
        ));
    }
    let files = |args: &Args| [vec![args.file.clone()], args.format.source.files()].concat();
    loop {
        // Before they are read, so that no save is missed.
        let snapshot = Snapshot::of(files(args));
        if args.output.is_stdout() {
            terminal::clear()?;
        }
        show(args).unwrap_or_else(|failure| failure.report());
        args.format.forget_specs();
        if terminal::is_pipe_closed() {
            return Ok(());
        }
        terminal::message("watching for changes; Ctrl+C stops");
        snapshot.wait_for_change(|| files(args));
    }
}

fn show(args: &mut Args) -> Result {
    let input = args.format.open(&args.file)?;
    let anatomy = args.inside.anatomy(&input, &args.field);
    let mut options = Options::default();
    options.fields = args.field.clone();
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
    } else if args.json {
        (explanation.to_json_lines(), "jsonl")
    } else {
        (table::render("", &explanation.to_table(args.full)), "txt")
    };
    let name = args.file.with_extension(extension);
    args.output
        .write(name.file_name().unwrap_or_default(), text.as_bytes())?;
    // What was written is ours to replace.
    args.output.allow_overwriting();
    terminal::warn_of(&args.file, anatomy.findings());
    anatomy.error().map_or(Ok(()), Err).in_file(&args.file)?;
    if explanation.is_cut_short {
        let cause = "it has far more fields than bytes, so only the first are shown; `--field` or `--depth` picks fewer";
        return Err(Failure::in_file(&args.file, cause));
    }
    Ok(())
}
