//! What was tried, how it went, and how that compares with `known-failures.txt`.

use std::fmt;

use kartspec_codegen::{Diagnostic, Diagnostics};

const KNOWN_FAILURES: &str = include_str!("../known-failures.txt");

/// Whether a check passed, or else why not.
pub type Verdict = Result<(), String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A case's file gives the values, or the failure, that its test expects.
    Read,
    /// What was read gives the file again.
    Write,
    /// A wrong spec gets Kaitai's verdict.
    Reject,
    /// A spec of the gallery compiles without a warning, and the interpreter loads it.
    Compile,
    /// Its generated code passes rustc without a warning.
    Rustc,
}

pub struct Trial {
    pub action: Action,
    pub name: String,
    pub verdict: Verdict,
}

impl Trial {
    pub fn new(action: Action, name: &str, verdict: Verdict) -> Self {
        Self {
            action,
            name: name.to_owned(),
            verdict,
        }
    }

    /// How the list names it, such as `read hello_world`.
    fn key(&self) -> String {
        format!("{:?} {}", self.action, self.name).to_lowercase()
    }

    pub fn is_listed(&self) -> bool {
        let key = self.key();
        listed().any(|listed| listed == key)
    }
}

impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.verdict {
            Ok(()) => f.write_str(&self.key()),
            Err(why) => write!(f, "{}: {why}", self.key()),
        }
    }
}

fn listed() -> impl Iterator<Item = &'static str> {
    let entries = KNOWN_FAILURES.lines().filter(|line| !line.starts_with('#'));
    entries.filter_map(|line| Some(line.split_once(": ")?.0))
}

/// A line for each way in which the results differ from the list.
pub fn surprises(trials: &[Trial]) -> Vec<String> {
    let surprise = |trial: &Trial| match (&trial.verdict, trial.is_listed()) {
        (Err(_), false) => Some(format!("failed, and is not listed: {trial}")),
        (Ok(()), true) => Some(format!("passed, but is listed: {trial}")),
        _ => None,
    };
    let tried: Vec<String> = trials.iter().map(Trial::key).collect();
    let stale = listed()
        .filter(|key| cfg!(feature = "generated") || !key.starts_with("rustc "))
        .filter(|key| !tried.iter().any(|tried| tried == key))
        .map(|key| format!("listed, but not tried: {key}"));
    trials.iter().filter_map(surprise).chain(stale).collect()
}

/// The gravest diagnostic on one line, and how many others there are.
pub fn in_brief(diagnostics: &Diagnostics) -> String {
    let gravest = diagnostics.iter().min_by_key(|found| !found.is_error());
    let others = match diagnostics.iter().len() {
        0 | 1 => String::new(),
        count => format!(" (and {} more)", count - 1),
    };
    gravest.map(on_one_line).unwrap_or_default() + &others
}

fn on_one_line(diagnostic: &Diagnostic) -> String {
    let file = diagnostic.file().file_name().unwrap_or_default();
    format!(
        "{}:{}: {} {}",
        file.display(),
        diagnostic.line(),
        diagnostic.code(),
        diagnostic.message()
    )
}
