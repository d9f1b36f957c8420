//! What can be said of a file of any format.

use kartspec_inspect::anatomy::Anatomy;
use kartspec_toolkit::summary::{Detail, Summary};
use serde::{Serialize, Serializer};

use crate::failure::{InFile, Result};
use crate::input::Input;

/// Paths and values, which JSON has as one object.
#[derive(Clone)]
pub struct Fields(pub Vec<(String, String)>);

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().map(|(path, value)| (path, value)))
    }
}

/// Adds a file's size and how much of it is unknown to `summary`, and gives its outermost fields.
pub fn describe(input: &Input, summary: &mut Summary) -> Result<Fields> {
    let anatomy = Anatomy::of(input.format, &input.bytes);
    anatomy.error().map_or(Ok(()), Err).in_file(&input.path)?;
    let overview = anatomy.overview();
    let count = |bytes: u64| Detail::Number(bytes.try_into().unwrap_or(u32::MAX));
    summary.details.extend([
        ("file_size", count(input.bytes.len() as u64)),
        ("unknown_bytes", count(overview.unknown_bytes)),
    ]);
    if overview.left_out > 0 {
        summary
            .details
            .push(("fields_left_out", count(overview.left_out as u64)));
    }
    let fields = overview.fields.into_iter();
    Ok(Fields(
        fields
            .map(|(path, value)| (path.to_string(), value))
            .collect(),
    ))
}
