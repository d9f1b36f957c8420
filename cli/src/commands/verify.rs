use std::path::Path;

use kartspec_formats::runtime::{Finding, Severity};
use kartspec_formats::yaz0;
use kartspec_toolkit::report::Verdict;
use serde_json::json;

use crate::batch::Files;
use crate::failure::{Failure, Result};
use crate::formats::OwnSpecs;
use crate::ghost_list;
use crate::input::{self, Input};
use crate::terminal::{self, counted};

/// Check files: every size, offset, checksum and rule of their spec
///
/// Each file gets a line saying `ok` or `FAILED`. What is wrong or odd goes to standard error. A warning, such as a value
/// that the game rejects, does not fail a file without `--strict`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec verify ghosts/")]
pub struct Args {
    #[command(flatten)]
    files: Files<OwnSpecs>,
    /// Fail a file that has a warning
    #[arg(long)]
    strict: bool,
    /// Print a line of JSON for each file, with all its findings, notes too
    #[arg(long)]
    json: bool,
    /// Also show notes, such as laps that do not add up, or an unknown field without its usual value
    #[arg(short, long)]
    verbose: bool,
    /// Print no line for a file that is valid
    #[arg(short, long)]
    quiet: bool,
}

pub fn run(args: Args) -> Result {
    let mut valid = 0;
    let mut invalid = 0;
    let outcome = args.files.for_each(
        |input| Ok(judge(input)),
        |path, verdict| {
            let is_valid = args.accepts(&verdict);
            *if is_valid { &mut valid } else { &mut invalid } += 1;
            if args.json {
                args.print_json(path, &verdict)
            } else {
                args.print_text(path, &verdict)
            }
        },
    );
    if valid + invalid > 1 && !matches!(outcome, Err(Failure::PipeClosed)) {
        let files = counted(valid + invalid, "file");
        terminal::message(format_args!("{valid} of {files} valid"));
    }
    if invalid > 0 {
        outcome.and(Err(Failure::Reported))
    } else {
        outcome
    }
}

impl Args {
    fn accepts(&self, verdict: &Verdict) -> bool {
        let failing = if self.strict {
            Severity::Warning
        } else {
            Severity::Error
        };
        verdict.lines().all(|(severity, _)| severity < failing)
    }

    fn print_text(&self, path: &Path, verdict: &Verdict) -> Result {
        for (severity, text) in verdict.lines() {
            if self.verbose || severity > Severity::Note {
                terminal::message(format_args!("{severity}: {}: {text}", path.display()));
            }
        }
        let word = match self.accepts(verdict) {
            true if self.quiet => return Ok(()),
            true => "ok",
            false => "FAILED",
        };
        Ok(terminal::line(format_args!("{}: {word}", path.display()))?)
    }

    fn print_json(&self, path: &Path, verdict: &Verdict) -> Result {
        let is_valid = self.accepts(verdict);
        if is_valid && self.quiet {
            return Ok(());
        }
        let of_field = |Finding {
                            severity, error, ..
                        }: &Finding| {
            json!({
                "severity": severity.to_string(),
                "field": error.path().to_string(),
                "offset": error.offset(),
                "in_unpacked_data": error.in_unpacked_data(),
                "message": error.message(),
            })
        };
        let of_name = |message: &String| json!({ "severity": Severity::Warning.to_string(), "message": message });
        let findings = verdict.findings.iter().map(of_field);
        let findings: Vec<_> = findings
            .chain(verdict.disagreements.iter().map(of_name))
            .collect();
        Ok(terminal::json_line(&json!({
            "file": path.to_string_lossy(),
            "format": verdict.format,
            "valid": is_valid,
            "findings": findings,
        }))?)
    }
}

fn judge(input: &Input) -> Verdict {
    let verdict = Verdict::of(
        &input.reading(),
        || ghost_list::neighbours(&input.path).collect(),
        |path| input::read(path).unwrap_or_default(),
    );
    if let Some(left_out) = verdict.left_out {
        terminal::note(&input.path, left_out);
    }
    if verdict.format == yaz0::FORMAT.id() {
        let scope =
            "it is Yaz0-compressed data of no known format, so only the compression is checked";
        terminal::note(&input.path, scope);
    }
    verdict
}
