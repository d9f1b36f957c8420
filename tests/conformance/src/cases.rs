//! Trying one case: its file is read, its assertions checked, and its value written back.

use std::fs;
use std::path::{Path, PathBuf};

use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use kartspec_runtime::{ErrorKind, Format, Severity, Value};
use kartspec_test_support::Engines;

use crate::actual::Found;
use crate::expected::Expected;
use crate::yaml::Flat;
use crate::{Trial, Verdict};

fn read(path: PathBuf) -> Vec<u8> {
    fs::read(&path).unwrap_or_else(|error| panic!("cannot read {}: {error}", path.display()))
}

pub fn try_case(suite: &Path, name: &str, formats: Result<&[Format], &str>) -> Vec<Trial> {
    let test = Flat::parse(&String::from_utf8_lossy(&read(
        suite.join(format!("spec/ks/{name}.kst")),
    )));
    let bytes = read(
        suite
            .join("src")
            .join(test.text("/data").expect("a test names its file")),
    );
    let trial = |action: &'static str, verdict: Verdict| Trial {
        action,
        name: name.to_owned(),
        verdict,
    };
    let format = formats.and_then(|formats| {
        formats
            .iter()
            .find(|format| format.id() == name)
            .ok_or("it takes parameters")
    });
    if let Ok(format) = format {
        assert_engines_agree(suite, format, &bytes);
    }
    match (
        format,
        test.text("/exception").or(test.text("/exception/type")),
    ) {
        (Err(error), _) => vec![trial("read", Err(error.to_owned()))],
        (Ok(format), Some(exception)) => {
            vec![trial("read", fails_as_expected(format, &bytes, exception))]
        }
        (Ok(format), None) => match read_as_expected(format, &bytes, &test) {
            Ok(value) => vec![
                trial("read", Ok(())),
                trial("write", writes_back(format, value, &bytes)),
            ],
            Err(why) => vec![trial("read", Err(why))],
        },
    }
}

/// No difference between the engines is ever a known failure.
fn assert_engines_agree(suite: &Path, format: &Format, bytes: &[u8]) {
    let formats = suite.join("formats");
    let spec = Compiler::new()
        .path(formats.join(format!("{}.ksy", format.id())))
        .import_path(formats.join("ks_path"));
    let interpreter = Interpreter::new(spec.compile().expect("it was compiled before"))
        .expect("it has few names");
    Engines::new(format, interpreter.formats()).assert_agree_around(bytes, 10);
}

fn fails_as_expected(format: &Format, bytes: &[u8], exception: &str) -> Verdict {
    let expected = match exception {
        "EndOfStreamError" => ErrorKind::EndOfStream,
        _ if exception.starts_with("Validation") => ErrorKind::Invalid,
        _ => ErrorKind::Expression,
    };
    match format
        .verify(bytes)
        .into_iter()
        .find(|finding| finding.severity == Severity::Error)
    {
        Some(finding) if finding.error.kind() == expected => Ok(()),
        Some(finding) => Err(format!("expected {exception}, found {finding}")),
        None => Err(format!("expected {exception}, but it was read")),
    }
}

fn read_as_expected(format: &Format, bytes: &[u8], test: &Flat) -> Result<Value, String> {
    let (value, findings) = format.read(bytes).map_err(|error| error.to_string())?;
    if let Some(finding) = findings
        .iter()
        .find(|finding| finding.severity == Severity::Error)
    {
        return Err(finding.to_string());
    }
    let root = format.inspect(bytes).root;
    for index in 0.. {
        let Some(actual) = test.text(&format!("/asserts/{index}/actual")) else {
            break;
        };
        // An assertion without `expected` names an exception: there must be no value.
        let expected = Expected::parse(
            test.text(&format!("/asserts/{index}/expected"))
                .unwrap_or("null"),
        )?;
        let found = Found::new(&value, &root).follow(actual)?;
        if !expected.is_met_by(&found) {
            return Err(format!("{actual}: expected {expected:?}, found {found}"));
        }
    }
    Ok(value)
}

/// Through JSON, which is the longer way.
fn writes_back(format: &Format, value: Value, bytes: &[u8]) -> Verdict {
    let json = serde_json::to_string(&value).map_err(|error| error.to_string())?;
    for value in [
        value,
        serde_json::from_str(&json).map_err(|error| error.to_string())?,
    ] {
        if format.build(value).map_err(|error| error.to_string())? != bytes {
            return Err("other bytes were written".to_owned());
        }
    }
    Ok(())
}
