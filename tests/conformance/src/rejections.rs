//! The specs that must be rejected. Each opens with a comment that gives Kaitai's errors, and where they are.

use std::path::{Path, PathBuf};
use std::{fs, io};

use kartspec_codegen::{Compiler, Diagnostic};

use crate::corpus;
use crate::trial::{Action, Trial, Verdict, in_brief};
use crate::yaml::Flat;

/// Words of Kaitai's messages, and our codes for the same kind of mistake. The first that matches counts.
const REASONS: &[(&str, &[&str])] = &[
    ("parsing expression", &["K009"]),
    ("invalid ID", &["K012"]),
    ("duplicate", &["K008"]),
    (" ID: ", &["K007"]),
    ("key found", &["K004", "K005", "K006"]),
    ("requires compiler version", &["K024"]),
    ("minimum allowed version", &["K003"]),
    ("requires a", &["K005"]),
    ("missing mandatory", &["K005"]),
    ("no `meta/id`", &["K005"]),
    ("no encoding", &["K015"]),
    ("import search paths", &["K010"]),
    ("No such file", &["K010"]),
    ("unable to find", &["K012"]),
    ("unable to access", &["K012"]),
    ("how to call method", &["K012", "K013"]),
    ("wrong arguments", &["K014"]),
    ("expected string literal", &["K014"]),
    ("parameter count", &["K014"]),
    ("sizeof", &["K018"]),
    ("invalid type", &["K013"]),
    ("can't ", &["K013"]),
    ("unable to apply", &["K013"]),
    ("non-integer", &["K013"]),
    ("not allowed here", &["K002"]),
    ("endianness", &["K003", "K015"]),
    ("expected", &["K003"]),
    ("is supported as value", &["K003"]),
];

/// One of Kaitai's errors.
struct Complaint<'a> {
    file: &'a str,
    /// A path such as `/seq/0/if`, or a line and a column.
    place: &'a str,
    message: &'a str,
}

pub fn try_all(suite: &Path) -> io::Result<Vec<Trial>> {
    let trial = |(name, path): (String, PathBuf)| {
        let verdict = try_spec(&path, &fs::read_to_string(&path)?);
        Ok(Trial::new(Action::Reject, &name, verdict))
    };
    let specs = corpus::files(&suite.join("formats_err"), "ksy")?;
    specs.into_iter().map(trial).collect()
}

/// A spec that Kaitai only warns of must be accepted.
fn try_spec(path: &Path, text: &str) -> Verdict {
    // Kaitai crashes on such a spec, so the suite has no message for it.
    if text.starts_with("# ?") {
        let errors = Compiler::new().path(path).strict().compile().err();
        return errors.map(drop).ok_or_else(|| "it was accepted".to_owned());
    }
    let complaints = complaints(text);
    match (
        Compiler::new().path(path).strict().compile(),
        complaints.is_empty(),
    ) {
        (Ok(_), true) => Ok(()),
        (Ok(_), false) => Err("it was accepted".to_owned()),
        (Err(diagnostics), true) => Err(format!(
            "Kaitai accepts it, but we say: {}",
            in_brief(&diagnostics)
        )),
        (Err(diagnostics), false) => complaints.iter().try_for_each(|complaint| {
            let spec = Flat::parse(
                &fs::read_to_string(path.with_file_name(complaint.file)).unwrap_or_default(),
            );
            let is_made = diagnostics
                .iter()
                .any(|diagnostic| complaint.is_made_by(diagnostic, &spec));
            is_made.then_some(()).ok_or_else(|| {
                format!(
                    "we do not say {:?} at {}, but: {}",
                    complaint.message,
                    complaint.place,
                    in_brief(&diagnostics)
                )
            })
        }),
    }
}

fn complaints(text: &str) -> Vec<Complaint<'_>> {
    let comment: Vec<&str> = text
        .lines()
        .map_while(|line| Some(line.strip_prefix('#')?.trim()))
        .collect();
    let mut complaints = Vec::new();
    for pair in comment.windows(2) {
        if let (Some((file, place)), Some(message)) =
            (pair[0].split_once(':'), pair[1].strip_prefix("error: "))
        {
            let file = file.rsplit('/').next().unwrap_or(file);
            complaints.push(Complaint {
                file,
                place: place.trim().trim_end_matches(':'),
                message,
            });
        }
    }
    complaints
}

impl Complaint<'_> {
    fn is_made_by(&self, diagnostic: &Diagnostic, spec: &Flat) -> bool {
        let reason = REASONS
            .iter()
            .find(|(words, _)| self.message.contains(words));
        let is_same_reason = reason.is_none_or(|(_, codes)| codes.contains(&diagnostic.code()));
        diagnostic.is_error()
            && is_same_reason
            && diagnostic.file().ends_with(self.file)
            && self.is_at(diagnostic.line(), spec)
    }

    fn is_at(&self, line: usize, spec: &Flat) -> bool {
        if let Some(stated) = self
            .place
            .split(':')
            .next()
            .and_then(|line| line.parse::<usize>().ok())
        {
            return stated == line;
        }
        // Kaitai spells a switch's case in its own way, so go up to a path that the file has.
        let mut paths =
            std::iter::successors(Some(self.place), |path| Some(path.rsplit_once('/')?.0));
        paths
            .find_map(|path| spec.lines(path))
            .is_none_or(|lines| lines.contains(&line))
    }
}
