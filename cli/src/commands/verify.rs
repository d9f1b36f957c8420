use std::path::Path;

use kartspec_formats::mk8_ghost::{self, Mk8Ghost};
use kartspec_formats::runtime::{Finding, Severity};
use kartspec_toolkit::file_name;
use serde_json::json;

use crate::batch::Files;
use crate::failure::{Failure, Result};
use crate::formats::OwnSpecs;
use crate::ghost_list;
use crate::input::Input;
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

/// What was found in one file.
struct Verdict {
    format: String,
    findings: Vec<Finding>,
    /// Warnings about what has no fields: the file's name, or the ghosts beside a list.
    disagreements: Vec<String>,
}

pub fn run(args: Args) -> Result {
    let mut valid = 0;
    let mut invalid = 0;
    let outcome = args.files.for_each(
        |input| Ok(Verdict::of(input)),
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

impl Verdict {
    fn of(input: &Input) -> Self {
        let mut disagreements = ghost_list::disagreements(input);
        if input.format.id() == mk8_ghost::FORMAT.id()
            && let Ok(ghost) = Mk8Ghost::summary_from_bytes(&input.bytes)
            && input
                .standing()
                .applies(&input.path, "its name is not checked")
        {
            let found = file_name::disagreements(&input.path.to_string_lossy(), &ghost);
            disagreements.extend(found.iter().map(ToString::to_string));
        }
        Self {
            format: input.format.id().to_owned(),
            findings: input.format.verify(&input.bytes),
            disagreements,
        }
    }

    fn lines(&self) -> impl Iterator<Item = (Severity, &dyn std::fmt::Display)> {
        let of_fields = self
            .findings
            .iter()
            .map(|finding| (finding.severity, &finding.error as _));
        of_fields.chain(
            self.disagreements
                .iter()
                .map(|text| (Severity::Warning, text as _)),
        )
    }
}
