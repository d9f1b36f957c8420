//! Runs Kaitai Struct's test suite and compiles its gallery, both from `$KARTSPEC_CORPUS`, in both engines. With
//! `--no-default-features` it tries the interpreter alone, which takes seconds.
//!
//! A failure that `known-failures.txt` does not list fails the run, and so does a listed case that passes.

mod actual;
mod cases;
mod corpus;
mod expected;
mod gallery;
mod generated;
mod processes;
mod rejections;
mod rustc;
mod trial;
mod yaml;

use std::io::{self, Write};
use std::process::ExitCode;

use kartspec_test_support::Corpus;

use crate::trial::{Action, Trial};

/// Prints the failures and the figures, and gives whether they are as the list has them.
fn run() -> io::Result<bool> {
    let Some(corpus) = Corpus::find() else {
        return Ok(true);
    };
    let suite = corpus.path(corpus::SUITE);
    processes::register();
    let mut trials = cases::try_all(&suite)?;
    trials.extend(rejections::try_all(&suite)?);
    trials.extend(gallery::try_all(&corpus.path(corpus::GALLERY))?);

    // Written directly, since a test harness hides what a passing test prints.
    let mut out = io::stdout().lock();
    for trial in &trials {
        if trial.verdict.is_err() && trial.is_listed() {
            writeln!(out, "failed, as listed: {trial}")?;
        }
    }
    let surprises = trial::surprises(&trials);
    for surprise in &surprises {
        writeln!(out, "{surprise}")?;
    }
    write_figures(&mut out, &trials)?;
    Ok(surprises.is_empty())
}

fn write_figures(out: &mut impl Write, trials: &[Trial]) -> io::Result<()> {
    let count = |action: Action| {
        let tried = trials.iter().filter(|trial| trial.action == action);
        let passed = tried.clone().filter(|trial| trial.verdict.is_ok());
        (passed.count(), tried.count())
    };
    let (read, cases) = count(Action::Read);
    let (written, writable) = count(Action::Write);
    let (rejected, wrong_specs) = count(Action::Reject);
    let (compiled, specs) = count(Action::Compile);
    let (accepted, checked) = count(Action::Rustc);
    let clean = compiled - (checked - accepted);
    writeln!(
        out,
        "\nkaitai: {read} read, {written} written back, of {cases}"
    )?;
    writeln!(out, "kaitai errors: {rejected} rejected, of {wrong_specs}")?;
    writeln!(
        out,
        "kaitai gallery: {clean} compile without a warning, of {specs}"
    )?;
    writeln!(
        out,
        "({writable} of the cases that were read expect no failure, and so have something to write back)"
    )?;
    if !cfg!(feature = "generated") {
        writeln!(out, "(the interpreter alone was tried)")?;
    }
    Ok(())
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
