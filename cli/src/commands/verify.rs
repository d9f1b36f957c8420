use kartspec_formats::mk8_ghost::{self, Mk8Ghost};
use kartspec_formats::runtime::Severity;
use kartspec_toolkit::file_name;

use crate::batch::Files;
use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::terminal::{self, counted};

/// Check files: every size, offset, checksum and rule of their spec
///
/// Each file gets a line saying `ok` or `FAILED`. What is wrong or odd goes to standard error.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec verify ghosts/")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Also note unknown fields and padding that do not hold their usual value
    #[arg(short, long)]
    verbose: bool,
    /// Print no line for a file that is valid
    #[arg(short, long)]
    quiet: bool,
}

pub fn run(args: Args) -> Result {
    let least = if args.verbose {
        Severity::Note
    } else {
        Severity::Warning
    };
    let (mut valid, mut invalid) = (0, 0);
    let outcome = args.files.for_each(
        |input| Ok(problems(input, least)),
        |path, problems| {
            for (severity, text) in &problems {
                terminal::message(format_args!("{severity}: {}: {text}", path.display()));
            }
            let is_valid = problems
                .iter()
                .all(|(severity, _)| *severity < Severity::Error);
            *if is_valid { &mut valid } else { &mut invalid } += 1;
            if !(is_valid && args.quiet) {
                terminal::line(format_args!(
                    "{}: {}",
                    path.display(),
                    if is_valid { "ok" } else { "FAILED" }
                ))?;
            }
            Ok(())
        },
    );
    if valid + invalid > 1 && !matches!(outcome, Err(Failure::PipeClosed)) {
        terminal::message(format_args!(
            "{valid} of {} valid",
            counted(valid + invalid, "file")
        ));
    }
    if invalid > 0 {
        outcome.and(Err(Failure::Reported))
    } else {
        outcome
    }
}

fn problems(input: &Input, least: Severity) -> Vec<(Severity, String)> {
    let findings = input
        .format
        .verify(&input.bytes)
        .into_iter()
        .filter(|finding| finding.severity >= least);
    let mut problems: Vec<_> = findings
        .map(|finding| (finding.severity, finding.error.to_string()))
        .collect();
    if input.format.id() == mk8_ghost::FORMAT.id()
        && let Ok(ghost) = Mk8Ghost::summary_from_bytes(&input.bytes)
    {
        let disagreements = file_name::disagreements(&input.path.to_string_lossy(), &ghost);
        problems.extend(
            disagreements
                .iter()
                .map(|disagreement| (Severity::Warning, disagreement.to_string())),
        );
    }
    problems
}
