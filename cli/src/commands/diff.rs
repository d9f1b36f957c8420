use std::path::PathBuf;

use kartspec_inspect::anatomy::{Anatomy, Pattern};
use kartspec_inspect::diff;

use crate::failure::{Failure, Result};
use crate::formats::OwnSpecs;
use crate::input::{As, Input};
use crate::inside::Inside;
use crate::{table, terminal};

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
    let differences = diff::compare(files.each_ref(), &args.field).map(|mut differences| {
        differences.retain(|found| !(args.no_derived && found.is_derived()));
        differences
    });
    match differences.as_deref() {
        None | Some([]) => {}
        Some(differences) if args.json => differences.iter().try_for_each(terminal::json_line)?,
        Some(differences) => table::print("", &diff::to_table(differences))?,
    }
    report_damage(&inputs, &files)?;
    let differences = differences
        .ok_or_else(|| Failure::Bad("no field of either file fits `--field`".to_owned()))?;
    terminal::message(diff::verdict(files.each_ref(), differences.len()));
    Ok(())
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
