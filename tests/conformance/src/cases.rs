//! The suite's cases: each one's file is read, its assertions checked, and its value written back.

use std::path::Path;
use std::{fs, io};

use kartspec_interpreter::Interpreter;
use kartspec_runtime::{Error, ErrorKind, Finding, Format, Severity, Value};
use kartspec_test_support::{Engines, read};

use crate::actual::{Found, Missing};
use crate::corpus;
use crate::expected::Expected;
use crate::generated::{Generated, Typed};
use crate::trial::{Action, Trial, Verdict, in_brief};
use crate::yaml::Flat;

/// How many changed and cut copies of each file the engines must agree on.
const ROUNDS: usize = 10;

pub fn try_all(suite: &Path) -> io::Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for (name, path) in corpus::cases(suite)? {
        let test = Flat::parse(&fs::read_to_string(path)?);
        match try_case(suite, &name, &test) {
            Ok(written) => {
                trials.push(Trial::new(Action::Read, &name, Ok(())));
                trials.extend(written.map(|verdict| Trial::new(Action::Write, &name, verdict)));
            }
            Err(why) => trials.push(Trial::new(Action::Read, &name, Err(why))),
        }
    }
    Ok(trials)
}

/// Fails if the case is not read as its test expects. Otherwise gives the verdict on writing, if there is a value to write.
///
/// The test judges the interpreter. Generated code must then agree with that, which is never a known failure.
fn try_case(suite: &Path, name: &str, test: &Flat) -> Result<Option<Verdict>, String> {
    let file = test.text("/data").expect("a test names its file");
    let bytes = read(suite.join("src").join(file));
    let compiled = corpus::compiler(suite, name).compile();
    let compiled = compiled.map_err(|diagnostics| in_brief(&diagnostics))?;
    let interpreter = Interpreter::new(compiled).map_err(|error| error.to_string())?;
    let mut formats = interpreter.formats().iter();
    let format = formats.find(|format| format.id() == name);
    let format = format.ok_or("it takes parameters")?;
    let typed = cfg!(feature = "generated").then(|| {
        let generated = Generated::find(name).expect("the build script compiled it too");
        Engines::new(&generated.format, interpreter.formats()).assert_agree_around(&bytes, ROUNDS);
        (generated.typed)(&bytes)
    });

    if let Some(exception) = test.text("/exception").or(test.text("/exception/type")) {
        is_of_kind(first_error(&format.verify(&bytes)), exception)?;
        if let Some(typed) = typed {
            is_of_kind(typed.as_ref().err(), exception)
                .map_err(|why| format!("from_bytes: {why}"))?;
        }
        return Ok(None);
    }
    let value = read_as_expected(format, &bytes, test)?;
    let typed = typed
        .transpose()
        .map_err(|error| format!("from_bytes: {error}"))?;
    if typed.as_ref().is_some_and(|typed| typed.value != value) {
        return Err("from_bytes gives another value".to_owned());
    }
    Ok(Some(writes_back(format, value, typed, &bytes)))
}

fn first_error(findings: &[Finding]) -> Option<&Error> {
    let is_error = |finding: &&Finding| finding.severity == Severity::Error;
    Some(&findings.iter().find(is_error)?.error)
}

fn is_of_kind(error: Option<&Error>, exception: &str) -> Verdict {
    let expected = match exception {
        "EndOfStreamError" => ErrorKind::EndOfStream,
        _ if exception.starts_with("Validation") => ErrorKind::Invalid,
        _ => ErrorKind::Expression,
    };
    match error {
        Some(error) if error.kind() == expected => Ok(()),
        Some(error) => Err(format!("expected {exception}, found {error}")),
        None => Err(format!("expected {exception}, but it was read")),
    }
}

fn read_as_expected(format: &Format, bytes: &[u8], test: &Flat) -> Result<Value, String> {
    let (value, findings) = format.read(bytes).map_err(|error| error.to_string())?;
    if let Some(error) = first_error(&findings) {
        return Err(error.to_string());
    }
    let trace = format.inspect(bytes);
    for index in 0.. {
        let Some(actual) = test.text(&format!("/asserts/{index}/actual")) else {
            break;
        };
        let expected = test.text(&format!("/asserts/{index}/expected"));
        let found = Found::new(&value, &trace).follow(actual);
        holds(expected, found).map_err(|why| format!("{actual}: {why}"))?;
    }
    Ok(value)
}

/// An assertion that expects no value names an exception.
fn holds(expected: Option<&str>, found: Result<Value, Missing>) -> Verdict {
    match (expected.map(Expected::parse).transpose()?, found) {
        (Some(expected), Ok(found)) if expected.is_met_by(&found) => Ok(()),
        (Some(expected), Ok(found)) => Err(format!("expected {expected:?}, found {found}")),
        (Some(_), Err(Missing::Failed(name))) => Err(format!("`{name}` failed")),
        (None, Err(Missing::Failed(_))) => Ok(()),
        (None, Ok(found)) => Err(format!("expected a failure, found {found}")),
        (_, Err(Missing::Unknown(name))) => Err(format!("there is no `{name}`")),
    }
}

/// From the value, from its JSON, and from the struct.
fn writes_back(format: &Format, value: Value, typed: Option<Typed>, bytes: &[u8]) -> Verdict {
    let is_the_file = |way: &str, written: Result<Vec<u8>, Error>| match written {
        Ok(written) if written == bytes => Ok(()),
        Ok(_) => Err(format!("{way}: other bytes were written")),
        Err(error) => Err(format!("{way}: {error}")),
    };
    let json = serde_json::to_string(&value).map_err(|error| error.to_string())?;
    let from_json = serde_json::from_str(&json).map_err(|error| error.to_string())?;
    is_the_file("build", format.build(value))?;
    is_the_file("build from JSON", format.build(from_json))?;
    match typed {
        Some(typed) => is_the_file("to_bytes", typed.written.ok_or("there is no to_bytes")?),
        None => Ok(()),
    }
}
