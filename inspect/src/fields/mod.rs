//! Getting and setting a field of any format by its path.
//!
//! A path may leave out its start: `track` finds `header.track`, if no other `track` is as near the top.

mod raw;
mod reading;

use kartspec_runtime::{self as runtime, FieldPath, Node, Step, Value};

pub use self::raw::{Raw, get_raw, is_binary, set_raw};
pub use self::reading::{inspect_to, read};
use crate::dump;
use crate::text::counted;

/// Why a field cannot be found or set.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The path leads nowhere.
    #[error(transparent)]
    Path(#[from] runtime::Error),
    /// No field is called that, but one is called nearly that.
    #[error("{path}: there is no such field; did you mean `{nearest}`?")]
    Misspelt {
        /// The path as it was given.
        path: FieldPath,
        /// The field with the most similar name.
        nearest: FieldPath,
    },
    /// Several fields end that way.
    #[error("`{path}` could be any of {}", list(.candidates))]
    Ambiguous {
        /// The path as it was given.
        path: FieldPath,
        /// The fields that it could mean.
        candidates: Vec<FieldPath>,
    },
    /// A field cannot be had, or set, in the way that was asked for.
    #[error("{path}: {cause}")]
    Raw {
        /// The field.
        path: FieldPath,
        /// Why not.
        cause: String,
    },
    /// A new value starts like JSON, but is none.
    #[error("{path}: {error}")]
    Json {
        /// The field.
        path: FieldPath,
        /// What is wrong with the value.
        error: dump::Error,
    },
}

fn list(paths: &[FieldPath]) -> String {
    paths
        .iter()
        .map(|path| format!("`{path}`"))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The whole path that `path` stands for in the file that `root` was read from; itself, if it stands for none.
pub fn complete(root: &Node, path: &FieldPath) -> Result<FieldPath, Error> {
    let Some(first) = path.steps().first() else {
        return Ok(path.clone());
    };
    // A path that goes wrong further on is still completed, so that the error is about that step.
    let starts = |reaches: &dyn Fn(&Node) -> bool| {
        let mut found = levels(root).map(|level| {
            level
                .into_iter()
                .filter(|(_, node)| reaches(node))
                .collect::<Vec<_>>()
        });
        found.find(|level| !level.is_empty())
    };
    let Some(starts) = starts(&|node| node.at(path).is_some())
        .or_else(|| starts(&|node| node.child(first).is_some()))
    else {
        return nearest(root, path).map_or_else(
            || Ok(path.clone()),
            |nearest| {
                Err(Error::Misspelt {
                    path: path.clone(),
                    nearest,
                })
            },
        );
    };
    let mut candidates: Vec<FieldPath> = starts
        .iter()
        .map(|(start, _)| start.iter().chain(path.steps()).cloned().collect())
        .collect();
    match candidates.len() {
        1 => Ok(candidates.remove(0)),
        _ => Err(Error::Ambiguous {
            path: path.clone(),
            candidates,
        }),
    }
}

/// The field, below the top, whose name is a slip of the finger from the first in `path`.
fn nearest(root: &Node, path: &FieldPath) -> Option<FieldPath> {
    let name = path.steps().first()?.to_string();
    let is_near =
        |node: &Node| strsim::damerau_levenshtein(&name, &node.step.to_string()) <= name.len() / 3;
    let (start, _) = levels(root)
        .skip(1)
        .flatten()
        .find(|(_, node)| is_near(node))
        .filter(|(start, _)| start.len() > 1)?;
    Some(
        start
            .into_iter()
            .chain(path.steps()[1..].iter().cloned())
            .collect(),
    )
}

/// The nodes that are not inside a list, with their paths, one depth after another.
fn levels(root: &Node) -> impl Iterator<Item = Vec<(Vec<Step>, &Node)>> {
    std::iter::successors(Some(vec![(Vec::new(), root)]), |level| {
        let next: Vec<_> = level
            .iter()
            .flat_map(|(start, node)| fields_below(start, node))
            .collect();
        (!next.is_empty()).then_some(next)
    })
}

fn fields_below<'a>(start: &[Step], node: &'a Node) -> Vec<(Vec<Step>, &'a Node)> {
    let fields = node
        .children
        .iter()
        .filter(|child| matches!(child.step, Step::Field(_)));
    fields
        .map(|child| (start.iter().chain([&child.step]).cloned().collect(), child))
        .collect()
}

/// A field's value. `value` and `root` come from one file; the latter adds its derived fields and instances.
pub fn get(value: &Value, root: &Node, path: &FieldPath) -> Result<Value, Error> {
    if let Ok(found) = value.at(path) {
        return Ok(found.clone());
    }
    let path = complete(root, path)?;
    match (value.at(&path), root.at(&path)) {
        (Ok(found), _) => Ok(found.clone()),
        (_, Some(seen)) => Ok(seen.to_value()),
        (Err(error), None) => Err(lack_in_view(value, root, &path).unwrap_or(error.into())),
    }
}

/// Says what there is instead, if a path got into a view, where the value has only bytes.
fn lack_in_view(value: &Value, root: &Node, path: &FieldPath) -> Option<Error> {
    let start = |length: usize| -> FieldPath { path.steps()[..length].iter().cloned().collect() };
    let reached = (0..path.steps().len()).rfind(|&length| root.at(&start(length)).is_some())?;
    let is_bytes = |length: usize| matches!(value.at(&start(length)), Ok(Value::Bytes(_)));
    let parts = &root.at(&start(reached))?.children;
    let names: Vec<String> = parts
        .iter()
        .map(|part| FieldPath::from_iter([part.step.clone()]).to_string())
        .collect();
    let instead = match parts.first().filter(|_| (0..=reached).any(is_bytes))?.step {
        Step::Item(_) => counted(parts.len(), "item"),
        Step::Field(_) => names.join(", "),
    };
    Some(Error::Raw {
        path: start(reached + 1),
        cause: format!("it is not there in this file, which has {instead}"),
    })
}

/// Sets a field from text: a number, a name, hex bytes, the text itself, or JSON for a list, a record or `null`.
///
/// Whether the new value fits is only known when the file is built.
pub fn set(value: &mut Value, root: &Node, path: &FieldPath, text: &str) -> Result<(), Error> {
    let path = resolve(value, root, path)?;
    if root.at(&path).is_some_and(|node| node.is_derived) {
        let cause = "here it follows from other fields, and cannot be set".to_owned();
        return Err(Error::Raw { path, cause });
    }
    unfold_former(value, root, &path)?;
    let is_text = matches!(value.at(&path), Ok(Value::Text(_)));
    let new = match text.trim() {
        json if !is_text && (json == "null" || json.starts_with(['[', '{', '"'])) => {
            dump::parse_json(json).map_err(|error| Error::Json {
                path: path.clone(),
                error,
            })?
        }
        _ => Value::Text(text.into()),
    };
    Ok(value.set(&path, new)?)
}

/// A value as text from which [`set`] makes the same value again.
pub fn to_text(value: &Value) -> String {
    match value {
        Value::Text(text) => text.to_string(),
        Value::Record(record) if let Some(notation) = record.notation() => notation,
        Value::List(_) | Value::Record(_) => dump::to_json(value),
        _ => dump::to_json(value).trim_matches('"').to_owned(),
    }
}

/// The whole path of a field that is to be set.
fn resolve(value: &Value, root: &Node, path: &FieldPath) -> Result<FieldPath, Error> {
    match value.at(path) {
        Ok(_) => Ok(path.clone()),
        Err(_) => complete(root, path),
    }
}

/// A value has a former field where `path` may lead through one of today's. That is put beside it, to be changed.
fn unfold_former(value: &mut Value, root: &Node, path: &FieldPath) -> Result<(), Error> {
    for length in 1..=path.steps().len() {
        let start: FieldPath = path.steps()[..length].iter().cloned().collect();
        let successor = root
            .at(&start)
            .filter(|node| node.info.is_some_and(|info| info.former.is_some()));
        if let Some(node) = successor.filter(|_| value.at(path).is_err()) {
            value.set(&start, node.to_value())?;
        }
    }
    Ok(())
}
