//! Specs that are loaded at run time: the edit loop, and the interpreter against generated code.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use kartspec_codegen::Compiler;
use kartspec_formats::mk8_replay;
use kartspec_interpreter::Interpreter;
use kartspec_runtime::Format;

use crate::timing::{milliseconds, over, race, speedup};
use crate::{binary, corpus, table};

/// From saving a spec with one field renamed to the end of a `survey` that shows the new name.
pub fn edit_loop() -> Result<()> {
    let binary = binary::build()?;
    let work = tempfile::tempdir()?;
    let ghost = work.path().join("ghost.rkg");
    fs::write(&ghost, &corpus::files("rkg")?[0].bytes)?;
    let folder = work.path().join("mine");
    fs::create_dir(&folder)?;
    let spec = folder.join("rkg.yaml");
    let text = fs::read_to_string(binary::root().join("specs/mkwii/rkg.yaml"))?;
    let text = text.replacen("id: drift", "id: renamed", 1);

    table::head(&["`--spec`", "ms"]);
    for (label, given) in [
        ("`rkg.yaml`", &spec),
        ("Its folder, so with `rksys` too", &folder),
    ] {
        let save_and_survey = || -> Result<bool> {
            fs::write(&spec, &text)?;
            let mut survey = Command::new(&binary);
            let run = survey
                .arg("survey")
                .arg(&ghost)
                .arg("--spec")
                .arg(given)
                .output()?;
            Ok(run.status.success() && String::from_utf8(run.stdout)?.contains("header.renamed"))
        };
        ensure!(save_and_survey()?, "the survey lacks the new name");
        let [time] = race([Box::new(|| drop(save_and_survey()))]);
        table::row(&[label.to_owned(), milliseconds(time)]);
    }
    Ok(())
}

pub fn replay() -> Result<()> {
    let specs = binary::root().join("specs");
    let interpreter = load(&specs.join("mk8/mk8_replay.yaml"), &specs)?;
    let interpreted = main_format(&interpreter)?;
    let generated = mk8_replay::FORMAT;
    table::head(&[
        "Replay",
        "Interpreter ms",
        "Generated",
        "Time against generated",
    ]);
    for file in corpus::files("mk8-replay")? {
        let bytes = &file.bytes[..];
        ensure!(
            interpreted.read(bytes)? == generated.read(bytes)?,
            "the two differ on {}",
            file.path.display()
        );
        let inputs = [bytes];
        let [slow, fast] = race([
            over(&inputs, |bytes| interpreted.verify(bytes)),
            over(&inputs, |bytes| generated.verify(bytes)),
        ]);
        table::row(&[
            format!("{:.1} MB", bytes.len() as f64 / 1e6),
            milliseconds(slow),
            milliseconds(fast),
            speedup(fast, slow),
        ]);
    }
    Ok(())
}

pub fn load(spec: &Path, import_path: &Path) -> Result<Interpreter> {
    let compiler = Compiler::new().path(spec).import_path(import_path);
    Ok(Interpreter::new(compiler.compile()?)?)
}

/// A spec comes after its imports.
pub fn main_format(interpreter: &Interpreter) -> Result<&Format> {
    interpreter
        .formats()
        .last()
        .context("the spec is no format")
}
