use std::io::{self, Write};
use std::path::PathBuf;

use kartspec_inspect::anatomy::{Anatomy, Pattern};
use kartspec_inspect::diff::{self, Difference};

use crate::failure::{Failure, Result};
use crate::formats::OwnSpecs;
use crate::input::{As, Input};
use crate::inside::Inside;
use crate::table::Widths;
use crate::terminal;

/// Compare two files field by field
///
/// Compressed data is compared unpacked. Nothing is printed for files that are the same. A difference is no failure: as
/// everywhere, the exit status is 1 only for a file that cannot be read.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec diff old.rkg new.rkg\n  kartspec diff old.rkg new.rkg --field header --no-derived"
)]
pub struct Args {
    /// The first file
    a: PathBuf,
    /// The second file
    b: PathBuf,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    #[command(flatten)]
    inside: Inside,
    /// Leave out sizes, offsets, checksums and computed values
    #[arg(long)]
    no_derived: bool,
    /// Print one JSON object on a line for each difference
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    format: As<OwnSpecs>,
}

pub fn run(args: Args) -> Result {
    if args.a == args.b && args.a.as_os_str() == "-" {
        return Err(Failure::Usage(
            "standard input can be only one of the two files".to_owned(),
        ));
    }
    let inputs = [args.format.open(&args.a)?, args.format.open(&args.b)?];
    let files = inputs
        .each_ref()
        .map(|input| args.inside.anatomy(input, &args.field));
    let mut count = 0;
    let mut widths = Widths::default();
    widths.fit(&headings());
    let has_fields = for_each(&files, &args, |difference| {
        count += 1;
        if !args.json {
            widths.fit(&diff::to_row(difference));
        }
    });
    if count > 0 {
        terminal::stream(|out| write(&files, &args, &widths, out))?;
    }
    report_damage(&inputs, &files)?;
    if !has_fields {
        return Err(Failure::Bad(
            "no field of either file fits `--field`".to_owned(),
        ));
    }
    terminal::message(diff::verdict(files.each_ref(), count));
    Ok(())
}

/// Two files may differ in very many fields, so the differences are found anew for each use, and not kept.
fn for_each(
    files: &[Anatomy<'_, '_>; 2],
    args: &Args,
    mut take: impl FnMut(&Difference<'_>),
) -> bool {
    diff::for_each(files.each_ref(), &args.field, |difference| {
        if !(args.no_derived && difference.is_derived()) {
            take(&difference);
        }
    })
}

fn headings() -> [String; 5] {
    diff::HEADINGS.map(str::to_owned)
}

fn write(
    files: &[Anatomy<'_, '_>; 2],
    args: &Args,
    widths: &Widths,
    out: &mut dyn Write,
) -> io::Result<()> {
    if !args.json {
        out.write_all(widths.line(&headings()).as_bytes())?;
    }
    let line = |difference: &Difference<'_>| match args.json {
        true => terminal::to_json_line(difference),
        false => Ok(widths.line(&diff::to_row(difference))),
    };
    let mut outcome = Ok(());
    for_each(files, args, |difference| {
        if outcome.is_ok() {
            outcome = line(difference).and_then(|line| out.write_all(line.as_bytes()));
        }
    });
    outcome
}

fn report_damage(inputs: &[Input; 2], files: &[Anatomy<'_, '_>; 2]) -> Result {
    let mut outcome = Ok(());
    for (input, file) in inputs.iter().zip(files) {
        terminal::warn_of(&input.path, file.findings());
        if let Some(error) = file.error() {
            Failure::in_file(
                &input.path,
                format_args!("{error}; nothing after that is compared"),
            )
            .report();
            outcome = Err(Failure::Reported);
        }
    }
    outcome
}
