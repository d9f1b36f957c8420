use std::io::{self, Write};
use std::path::PathBuf;

use kartspec_inspect::anatomy::Pattern;
use kartspec_inspect::explain::{Options, Rows};

use crate::failure::{Failure, InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::As;
use crate::inside::Inside;
use crate::output::Printed;
use crate::table::Widths;
use crate::terminal;
use crate::watch::Snapshot;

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

impl Args {
    fn extension(&self) -> &'static str {
        match self {
            Self { html: true, .. } => "html",
            Self { json: true, .. } => "jsonl",
            _ => "txt",
        }
    }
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
    let mut rows = Rows::new(&anatomy, &options);
    if rows.peek().is_none() && !options.fields.is_empty() {
        anatomy.error().map_or(Ok(()), Err).in_file(&args.file)?;
        return Err(Failure::in_file(
            &args.file,
            "no field fits `--field`; `--depth 2` shows the outer ones",
        ));
    }
    let name = args.file.with_extension(args.extension());
    args.output
        .stream(name.file_name().unwrap_or_default(), |out| {
            write(&mut rows, args, out)
        })?;
    // What was written is ours to replace.
    args.output.allow_overwriting();
    terminal::warn_of(&args.file, anatomy.findings());
    anatomy.error().map_or(Ok(()), Err).in_file(&args.file)?;
    if rows.is_cut_short() {
        let cause = "it has far more fields than bytes, so only the first are shown; `--field` or `--depth` picks fewer";
        return Err(Failure::in_file(&args.file, cause));
    }
    Ok(())
}

fn write(rows: &mut Rows<'_>, args: &Args, out: &mut dyn Write) -> io::Result<()> {
    if args.html {
        let name = args.file.file_name().unwrap_or_default();
        return rows.write_html(&name.to_string_lossy(), out);
    }
    if args.json {
        return rows.write_json_lines(out);
    }
    let mut widths = Widths::default();
    rows.clone()
        .table(args.full)
        .for_each(|row| widths.fit(&row));
    rows.table(args.full)
        .try_for_each(|row| out.write_all(widths.line(&row).as_bytes()))
}
