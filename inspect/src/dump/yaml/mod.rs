//! Dumps as YAML: the same tree as in JSON, written so that every YAML library takes it for the same.

mod limits;
mod read;
mod write;

pub(super) use self::read::{Document, parse};
pub(super) use self::write::write;

/// How deep serde_yaml reads.
const MAX_DEPTH: usize = 128;

/// Why text is not YAML that can be read, and where.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct YamlError(String);

impl From<serde_yaml::Error> for YamlError {
    fn from(error: serde_yaml::Error) -> Self {
        Self(format!("this is not valid YAML: {error}"))
    }
}
