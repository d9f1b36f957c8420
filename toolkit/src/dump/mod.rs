//! Dumps: a file's value as JSON that says which format it is of.
//!
//! ```json
//! { "format": "rkg", "version": 1, "data": { "header": { "track": "luigi_circuit" } } }
//! ```

mod layout;

use kartspec_formats::runtime::{self, Format, Value};
use serde::Deserialize;

pub use self::layout::to_json;
use crate::recognise::{self, UnknownFormat};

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
    /// It nests deeper than any file's value.
    #[error("the JSON nests more than {MAX_DEPTH} deep")]
    TooDeep,
    /// It lacks what every dump has.
    #[error(
        "this is not a dump: expected a record of `format` (text), `version` (a number) and `data`, and nothing else"
    )]
    NotADump,
    /// A later release wrote it.
    #[error(
        "the dump is of version {0}, and this release of kartspec reads versions 1 to {VERSION}"
    )]
    Version(i128),
    /// No spec has its format's id.
    #[error(transparent)]
    Format(#[from] UnknownFormat),
}

/// A value, and the format that it is of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dump {
    /// The format.
    pub format: &'static Format,
    /// The value.
    pub data: Value,
}

impl Dump {
    /// A dump of a value that `format` read.
    pub fn new(format: &'static Format, data: Value) -> Self {
        Self { format, data }
    }

    /// Reads a dump. Its data is not checked until it is built.
    pub fn parse(json: &str) -> Result<Self, Error> {
        let Value::Record(mut record) = parse_json(json)? else {
            return Err(Error::NotADump);
        };
        let mut take = |key: &str| {
            let found = record
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(key))?
                .0
                .to_owned();
            record.remove(&found)
        };
        match (
            take("format"),
            take("version"),
            take("data"),
            record.iter().len(),
        ) {
            (_, Some(Value::Int(version)), ..) if !(1..=VERSION.into()).contains(&version) => {
                Err(Error::Version(version))
            }
            (Some(Value::Text(id)), Some(Value::Int(_)), Some(data), 0) => {
                Ok(Self::new(recognise::by_id(&id)?, data))
            }
            _ => Err(Error::NotADump),
        }
    }

    /// The dump as a record of its format, its version and its data.
    pub fn into_value(self) -> Value {
        let entries = [
            ("format", Value::Text(self.format.id().into())),
            ("version", Value::Int(VERSION.into())),
            ("data", self.data),
        ];
        Value::Record(
            entries
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
        )
    }

    /// The dump as JSON, ending in a newline.
    pub fn into_json(self) -> String {
        to_json(&self.into_value()) + "\n"
    }

    /// The file that the dump describes.
    pub fn build(self) -> runtime::Result<Vec<u8>> {
        self.format.build(self.data)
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
    let (mut depth, mut deepest, mut is_in_string): (usize, usize, bool) = (0, 0, false);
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
