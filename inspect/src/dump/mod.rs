//! Dumps: a file's value as JSON or YAML that says which format it is of.
//!
//! ```json
//! { "format": "note", "version": 1, "data": { "paper": "sky_blue", "text": "Hello" } }
//! ```
//!
//! A dump with numbers that JSON tools round also has the key `exact`, by which they are restored.

mod exact;
mod layout;
mod lookalikes;
mod numbers;
mod rounded;
mod yaml;

use std::fmt;
use std::io::{self, Write};

use kartspec_runtime::{self as runtime, FieldPath, Format, FromValue, Record, Value};
use serde::Deserialize;

use self::exact::Exact;
pub use self::layout::{to_json, write_json};
pub use self::yaml::YamlError;
use crate::recognise::{self, UnknownFormat};
use crate::text::written;

/// The version of the dumps that are written. Those of every version up to it can be read.
pub const VERSION: u32 = 1;

/// Well above what the deepest data that a reader accepts comes to.
const MAX_DEPTH: usize = 512;

/// Why text is not a dump that can be built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is not JSON.
    #[error("this is not valid JSON: {0}")]
    Json(#[from] serde_json::Error),
    /// It is not YAML, or is beyond a limit of YAML.
    #[error(transparent)]
    Yaml(#[from] YamlError),
    /// It nests deeper than any file's value.
    #[error("the JSON nests more than {MAX_DEPTH} deep")]
    TooDeep,
    /// It lacks what every dump has.
    #[error(
        "this is not a dump: expected a record of `format` (text), `version` (a number) and `data`, and nothing else but `exact`"
    )]
    NotADump,
    /// Its list of exact numbers was changed.
    #[error(
        "`exact` is not as `dump` wrote it: expected a list of records of `path`, `text` and `number`"
    )]
    Exact,
    /// A later release wrote it.
    #[error(
        "the dump is of version {0}, and this release of kartspec reads versions 1 to {VERSION}"
    )]
    Version(i128),
    /// None of the formats has its id.
    #[error(transparent)]
    Format(#[from] UnknownFormat),
}

/// A number of a dump that may not be the one that was meant, since a JSON tool may have rounded it.
#[derive(Clone, Debug)]
pub struct Warning {
    path: FieldPath,
    message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path, self.message)
    }
}

/// A value, and the format that it is of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dump<'f> {
    /// The format.
    pub format: &'f Format,
    /// The value.
    pub data: Value,
    /// What [`parse`](Self::parse) could not make sure of.
    pub warnings: Vec<Warning>,
}

impl<'f> Dump<'f> {
    /// A dump of a value that `format` read.
    pub fn new(format: &'f Format, data: Value) -> Self {
        Self {
            format,
            data,
            warnings: Vec::new(),
        }
    }

    /// Reads a dump of one of `formats`, and restores the numbers that a JSON tool has rounded.
    ///
    /// It is JSON if it starts as JSON does, and otherwise YAML. Its data is not checked until it is built. That of YAML
    /// has text for its numbers too, since only the format knows whether `1234` is a number, a name or two bytes.
    pub fn parse(formats: &'f [Format], text: &str) -> Result<Self, Error> {
        if is_json(text) {
            let has_our_layout =
                || parse_json(text).is_ok_and(|tree| to_json(&tree).lines().eq(text.lines()));
            return Self::from_tree(formats, parse_json(text)?, None, &has_our_layout);
        }
        let yaml::Document { typed, spelt } = yaml::parse(text)?;
        let spelt = match spelt {
            Value::Record(mut record) => take(&mut record, "data"),
            _ => None,
        };
        // YAML tools keep the layout, so it tells nothing of rounding.
        Self::from_tree(formats, typed, spelt, &|| false)
    }

    /// `spelt` stands in for the tree's data, once the numbers of that have been looked at.
    fn from_tree(
        formats: &'f [Format],
        tree: Value,
        mut spelt: Option<Value>,
        has_our_layout: &dyn Fn() -> bool,
    ) -> Result<Self, Error> {
        let Value::Record(mut record) = tree else {
            return Err(Error::NotADump);
        };
        let mut keys = ["format", "version", "data", "exact"].map(|key| take(&mut record, key));
        // As any number may be, the version may be text.
        keys[1] = keys[1]
            .take()
            .and_then(|version| i128::from_value(version).ok())
            .map(Value::Int);
        let (id, data, exact) = match keys {
            [_, Some(Value::Int(version)), ..] if !(1..=VERSION.into()).contains(&version) => {
                return Err(Error::Version(version));
            }
            [
                Some(Value::Text(id)),
                Some(Value::Int(_)),
                Some(data),
                exact,
            ] if record.iter().len() == 0 => (id, data, exact),
            _ => return Err(Error::NotADump),
        };
        let mut dump = Self::new(recognise::by_id(formats, &id)?, data);
        let exact = Exact::parse(exact.unwrap_or_default()).ok_or(Error::Exact)?;
        dump.warnings = exact.restore(&mut dump.data, spelt.as_mut());
        let unlisted = rounded::warnings(&dump, &exact, has_our_layout);
        dump.warnings.extend(unlisted);
        if let Some(spelt) = spelt {
            dump.data = spelt;
        }
        Ok(dump)
    }

    /// The dump as a record of its format, its version, its data and, if any are needed, its exact numbers.
    pub fn into_value(self) -> Value {
        let exact = Exact::of(&self.data).into_value();
        let mut entries = vec![
            ("format", Value::Text(self.format.id().into())),
            ("version", Value::Int(VERSION.into())),
            ("data", self.data),
        ];
        entries.extend(exact.map(|exact| ("exact", exact)));
        record(entries)
    }

    /// The dump as JSON, ending in a newline.
    pub fn into_json(self) -> String {
        written(|out| self.write_json(out))
    }

    /// Writes the same, without holding all of the text.
    pub fn write_json(self, out: &mut dyn Write) -> io::Result<()> {
        write_json(&self.into_value(), out)?;
        writeln!(out)
    }

    /// The dump as YAML, ending in a newline.
    pub fn into_yaml(self) -> String {
        written(|out| self.write_yaml(out))
    }

    /// Writes the same, without holding all of the text.
    pub fn write_yaml(self, out: &mut dyn Write) -> io::Result<()> {
        yaml::write(&self.into_value(), out)
    }

    /// The file that the dump describes.
    pub fn build(self) -> runtime::Result<Vec<u8>> {
        self.format.build(self.data)
    }
}

fn record<'a>(entries: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    let owned = |(key, value): (&str, Value)| (key.to_owned(), value);
    Value::Record(entries.into_iter().map(owned).collect())
}

/// Takes a key out of a record, in any letter case.
fn take(record: &mut Record, key: &str) -> Option<Value> {
    let (name, _) = record
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(key))?;
    let name = name.to_owned();
    record.remove(&name)
}

/// YAML may start with `{` too, but then has no quotes around its first key.
fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    match text.strip_prefix('{') {
        Some(rest) => !rest.trim_start().starts_with(char::is_alphabetic),
        None => text.starts_with('['),
    }
}

/// Any JSON as a value.
pub(crate) fn parse_json(json: &str) -> Result<Value, Error> {
    if depth(json) > MAX_DEPTH {
        return Err(Error::TooDeep);
    }
    let mut parser = serde_json::Deserializer::from_str(json);
    parser.disable_recursion_limit();
    let value = Value::deserialize(&mut parser)?;
    parser.end()?;
    Ok(value)
}

/// How deep brackets nest outside strings.
fn depth(json: &str) -> usize {
    let mut depth: usize = 0;
    let mut deepest = 0;
    let mut is_in_string = false;
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match (byte, is_in_string) {
            (b'"', _) => is_in_string = !is_in_string,
            (b'\\', true) => drop(bytes.next()),
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}
