//! The explanation as the script beside this file takes it. That only ever shows its texts as text.

use std::collections::HashMap;
use std::fmt::Display;
use std::hash::Hash;

use kartspec_runtime::{FieldPath, Severity};
use serde::Serialize;

use super::{Explanation, Layer, Row, Rows};
use crate::anatomy::{Anatomy, role_name};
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

impl Rows<'_> {
    /// The rows for the view of fields beside bytes.
    #[doc(hidden)]
    pub fn view(&mut self) -> View {
        let mut draft = Draft::default();
        self.by_ref().for_each(|row| draft.add(&row));
        draft.finish(self.anatomy, &self.layers, self.is_cut_short())
    }
}

impl Explanation<'_> {
    pub(super) fn view(&self) -> View {
        let mut draft = Draft::default();
        self.rows.iter().for_each(|row| draft.add(row));
        draft.finish(self.anatomy, &self.layers, self.is_cut_short)
    }
}

/// A view of the rows so far.
#[derive(Default)]
struct Draft {
    row_count: usize,
    names: Texts<FieldPath>,
    roles: Texts<&'static str>,
    meanings: Texts<String>,
    remarks: Vec<Remark>,
    data: Vec<u8>,
}

impl Draft {
    fn add(&mut self, row: &Row<'_>) {
        let numbers = [
            row.depth as u64,
            row.layer as u64,
            row.bits.start,
            row.bits.end - row.bits.start,
            self.names.place_of(&name(row)),
            self.roles.place_of(&role_name(row.role)),
            self.meanings.place_of(&row.meaning),
        ];
        for number in numbers {
            // Files and unpacked data are limited to 2³¹ bits.
            let number = u32::try_from(number).unwrap_or(u32::MAX);
            self.data.extend_from_slice(&number.to_le_bytes());
        }
        self.remarks.extend(remark(self.row_count, row));
        self.row_count += 1;
    }

    fn finish(
        mut self,
        anatomy: &Anatomy<'_, '_>,
        layers: &[Layer<'_>],
        is_cut_short: bool,
    ) -> View {
        for layer in layers {
            self.data.extend_from_slice(layer.bytes);
        }
        let outline = |layer: &Layer<'_>| (layer.path.to_string(), layer.bytes.len());
        View {
            format: anatomy.format.title(),
            error: anatomy.error().map(shown),
            is_cut_short,
            row_count: self.row_count,
            layers: layers.iter().map(outline).collect(),
            names: self.names.list,
            roles: self.roles.list,
            meanings: self.meanings.list,
            remarks: self.remarks,
            data: self.data,
        }
    }
}

/// The steps that a row is called by: all of them if it has no row above it, or else the last.
fn name(row: &Row<'_>) -> FieldPath {
    match row.depth {
        0 => row.path.clone(),
        _ => row.path.steps().last().cloned().into_iter().collect(),
    }
}

/// A list that has each text once.
#[derive(Default)]
struct Texts<T> {
    list: Vec<String>,
    places: HashMap<T, usize>,
}

impl<T: Clone + Display + Eq + Hash> Texts<T> {
    fn place_of(&mut self, text: &T) -> u64 {
        let place = self.places.get(text).copied().unwrap_or_else(|| {
            self.places.insert(text.clone(), self.list.len());
            self.list.push(shown(text));
            self.list.len() - 1
        });
        place as u64
    }
}

fn remark(index: usize, row: &Row<'_>) -> Option<Remark> {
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
