//! The explanation as the script beside this file takes it. That only ever shows its texts as text.

use std::collections::HashMap;
use std::fmt::{self, Display};
use std::hash::Hash;

use kartspec_runtime::{FieldPath, Severity, Step};
use serde::Serialize;

use super::{Explanation, Row};
use crate::anatomy::role_name;
use crate::text::printable;

/// What `explained.js` reads. It changes together with that script, and is no stable interface.
///
/// A replay has 300,000 rows, so they are numbers in `data`, which need no parsing. The rest serialises as JSON.
#[doc(hidden)]
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct View {
    format: &'static str,
    error: Option<String>,
    is_cut_short: bool,
    row_count: usize,
    /// The path and the size of each.
    layers: Vec<(String, usize)>,
    names: Vec<String>,
    roles: Vec<String>,
    meanings: Vec<String>,
    remarks: Vec<Remark>,
    /// Seven little-endian `u32` for each row: its depth, layer, first bit and width, and the places of its name, role and
    /// meaning in their lists. The layers' bytes follow.
    #[serde(skip)]
    pub data: Vec<u8>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
struct Remark {
    row: usize,
    text: String,
    severity: String,
    is_stop: bool,
}

impl Explanation<'_> {
    /// The rows for the view of fields beside bytes.
    #[doc(hidden)]
    pub fn to_view(&self) -> View {
        let mut names = Texts::default();
        let mut roles = Texts::default();
        let mut meanings = Texts::default();
        let mut data = Vec::new();
        for row in &self.rows {
            let numbers = [
                row.depth as u64,
                row.layer as u64,
                row.bits.start,
                row.bits.end - row.bits.start,
                names.place_of(Name::of(row)),
                roles.place_of(role_name(row.role)),
                meanings.place_of(row.meaning.as_str()),
            ];
            for number in numbers {
                // Files and unpacked data are limited to 2³¹ bits.
                data.extend(u32::try_from(number).unwrap_or(u32::MAX).to_le_bytes());
            }
        }
        let mut layers = Vec::new();
        for layer in &self.layers {
            layers.push((layer.path.to_string(), layer.bytes.len()));
            data.extend(layer.bytes);
        }
        View {
            format: self.anatomy.format.title(),
            error: self.anatomy.error().map(shown),
            is_cut_short: self.is_cut_short,
            row_count: self.rows.len(),
            layers,
            names: names.list,
            roles: roles.list,
            meanings: meanings.list,
            remarks: self.rows.iter().enumerate().filter_map(remark).collect(),
            data,
        }
    }
}

/// The steps that a row is called by: all of them if it has no row above it, or else the last.
#[derive(PartialEq, Eq, Hash)]
struct Name<'a>(&'a [Step]);

impl<'a> Name<'a> {
    fn of(row: &'a Row<'_>) -> Self {
        let steps = row.path.steps();
        match row.depth {
            0 => Self(steps),
            _ => Self(&steps[steps.len().saturating_sub(1)..]),
        }
    }
}

impl Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        FieldPath::from_iter(self.0.iter().cloned()).fmt(f)
    }
}

/// A list that has each text once.
struct Texts<T> {
    list: Vec<String>,
    places: HashMap<T, usize>,
}

impl<T> Default for Texts<T> {
    fn default() -> Self {
        Self {
            list: Vec::new(),
            places: HashMap::new(),
        }
    }
}

impl<T: Display + Eq + Hash> Texts<T> {
    fn place_of(&mut self, text: T) -> u64 {
        let place = self.places.entry(text).or_insert_with_key(|text| {
            self.list.push(shown(text));
            self.list.len() - 1
        });
        *place as u64
    }
}

fn remark((index, row): (usize, &Row<'_>)) -> Option<Remark> {
    let severities = row.findings.iter().map(|finding| finding.severity);
    let severity = severities.chain(row.error.map(|_| Severity::Error)).max()?;
    Some(Remark {
        row: index,
        text: shown(row.remark()),
        severity: severity.to_string(),
        is_stop: row.error.is_some(),
    })
}

fn shown(text: impl Display) -> String {
    printable(&text.to_string()).into_owned()
}
