//! Runs Kaitai Struct's test suite, in `$KARTSPEC_CORPUS/kaitai`, against the code that kartspec generates.
//!
//! A failure that `known-failures.txt` does not list fails the run, and so does a listed case that passes.

mod actual;
mod cases;
mod expected;
mod rejections;
mod yaml;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

#[deny(warnings)]
mod generated {
    /// A case's name, and the formats of its spec or the error that the spec got.
    type Case = (
        &'static str,
        Result<&'static [kartspec_runtime::Format], &'static str>,
    );

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

const KNOWN_FAILURES: &str = include_str!("../known-failures.txt");

/// Whether a check passed, or else why not.
type Verdict = Result<(), String>;

/// One thing that was tried: `read`, `write` or `reject`, on a case.
struct Trial {
    action: &'static str,
    name: String,
    verdict: Verdict,
}

impl Trial {
    /// What is to say of it, if it is not as the list has it.
    fn surprise(&self) -> Option<String> {
        let Self {
            action,
            name,
            verdict,
        } = self;
        let is_listed = KNOWN_FAILURES
            .lines()
            .any(|line| line.starts_with(&format!("{action} {name}: ")));
        match (verdict, is_listed) {
            (Err(why), false) => Some(format!("failed, and is not listed: {action} {name}: {why}")),
            (Ok(()), true) => Some(format!("passed, but is listed: {action} {name}")),
            _ => None,
        }
    }
}

/// Prints the figures and the surprises, and gives whether there were none.
fn run() -> io::Result<bool> {
    let Some(suite) = option_env!("KAITAI_SUITE").map(Path::new) else {
        writeln!(
            io::stderr(),
            "skipped kaitai_suite: KARTSPEC_CORPUS is not set"
        )?;
        return Ok(true);
    };
    let mut trials: Vec<Trial> = generated::CASES
        .iter()
        .flat_map(|&(name, formats)| cases::try_case(suite, name, formats))
        .collect();
    trials.extend(rejections::try_all(&suite.join("formats_err"))?);
    let count = |action: &str| {
        let tried = trials.iter().filter(|trial| trial.action == action);
        (
            tried.clone().filter(|trial| trial.verdict.is_ok()).count(),
            tried.count(),
        )
    };
    let [(read, cases), (written, writable), (rejected, wrong_specs)] =
        ["read", "write", "reject"].map(count);
    let surprises: Vec<String> = trials.iter().filter_map(Trial::surprise).collect();
    // Written directly, since a test harness hides what a passing test prints.
    let mut out = io::stdout().lock();
    surprises
        .iter()
        .try_for_each(|surprise| writeln!(out, "{surprise}"))?;
    writeln!(
        out,
        "\nkaitai: {read} read, {written} written back, of {cases}"
    )?;
    writeln!(out, "kaitai errors: {rejected} rejected, of {wrong_specs}")?;
    writeln!(
        out,
        "({writable} of the cases that were read expect no failure, and so have something to write back)"
    )?;
    Ok(surprises.is_empty() && cases > 0)
}

fn main() -> io::Result<ExitCode> {
    Ok(if run()? {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

#[test]
fn kaitai_suite() {
    assert!(run().unwrap(), "the results differ from known-failures.txt");
}
