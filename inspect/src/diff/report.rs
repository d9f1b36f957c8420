//! Differences in words, and as JSON.

use std::iter;

use kartspec_runtime::Value;
use serde::{Serialize, Serializer};

use super::{Difference, Kind, Side};
use crate::anatomy::{Anatomy, role_cell, role_name};
use crate::text::{counted, spaced_hex};

/// The first row of a table of differences.
pub const HEADINGS: [&str; 5] = ["FIELD", "ROLE", "A", "B", "NOTE"];

/// How many bytes of a long field are shown, from the first that differs.
const BYTES_SHOWN: usize = 8;

/// One line that sums up a comparison, in which this many differences were found.
pub fn verdict(files: [&Anatomy<'_, '_>; 2], differences: usize) -> String {
    let count = counted(differences, "difference");
    let [a, b] = files.map(|file| file.format.id());
    let bytes = files.map(|file| file.bytes);
    match differences {
        _ if a != b => format!("{count} between two formats, {a} and {b}"),
        0 if bytes[0] == bytes[1] => "the files are the same".to_owned(),
        0 => {
            let first = first_difference(bytes);
            format!("no differences in the fields compared, but the bytes differ from {first:#x}")
        }
        _ => count,
    }
}

/// A row of headings, and then one for each difference.
pub fn to_table(differences: &[Difference<'_>]) -> Vec<Vec<String>> {
    iter::once(HEADINGS.map(str::to_owned).to_vec())
        .chain(differences.iter().map(to_row))
        .collect()
}

/// One difference as cells under the [`HEADINGS`].
pub fn to_row(difference: &Difference<'_>) -> Vec<String> {
    let side =
        |side: Option<Side<'_>>| side.map_or("(missing)".to_owned(), |side| side.to_string());
    let mut notes = Vec::new();
    if difference.kind == Kind::Stored {
        notes.push("the same value in other bytes".to_owned());
    }
    let [a, b] = match difference.bytes() {
        Some(bytes) if bytes.iter().all(|bytes| bytes.len() <= BYTES_SHOWN) => bytes.map(whole),
        Some(bytes) => {
            notes.push(extent(bytes));
            bytes.map(|own| excerpt(own, first_difference(bytes)))
        }
        None => difference.sides.map(side),
    };
    let path = difference.path.to_string();
    vec![path, role_cell(difference.role), a, b, notes.join("; ")]
}

fn whole(bytes: &[u8]) -> String {
    match bytes {
        [] => "no bytes".to_owned(),
        _ => spaced_hex(bytes),
    }
}

fn excerpt(bytes: &[u8], start: usize) -> String {
    let end = bytes.len().min(start + BYTES_SHOWN);
    let before = if start > 0 { "… " } else { "" };
    let after = if end < bytes.len() { " …" } else { "" };
    format!("{before}{}{after}", spaced_hex(&bytes[start..end]))
}

/// What the excerpts of long bytes leave out.
fn extent(bytes @ [a, b]: [&[u8]; 2]) -> String {
    let first = first_difference(bytes);
    if a.len() != b.len() {
        return format!(
            "{} and {} bytes, which differ from +{first:#x}",
            a.len(),
            b.len()
        );
    }
    let differing = a.iter().zip(b).filter(|(a, b)| a != b).count();
    format!(
        "differs in {differing} of {} bytes, from +{first:#x}",
        a.len()
    )
}

fn first_difference([a, b]: [&[u8]; 2]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

#[derive(Serialize)]
struct Entry {
    field: String,
    role: &'static str,
    kind: Kind,
    a: Option<Value>,
    b: Option<Value>,
}

impl Serialize for Difference<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let value = |side: Side<'_>| match side.value() {
            _ if self.kind == Kind::Stored => Value::Bytes(side.bytes().to_vec()),
            Some(value) => value.clone(),
            None => Value::Text(side.to_string().into()),
        };
        let [a, b] = self.sides.map(|side| side.map(value));
        let entry = Entry {
            field: self.path.to_string(),
            role: role_name(self.role),
            kind: self.kind,
            a,
            b,
        };
        entry.serialize(to)
    }
}
