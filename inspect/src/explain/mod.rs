//! A file as rows that say which field each byte belongs to.

mod json;
mod page;
mod rows;
mod table;
mod view;

use std::ops::Range;

use kartspec_runtime::{Error, FieldPath, Finding, Role, Value};

pub use self::rows::Rows;
#[doc(hidden)]
pub use self::view::View;
use crate::anatomy::{Anatomy, Pattern};

/// Which fields get a row.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Only these fields and their parts; all, if there is none.
    pub fields: Vec<Pattern>,
    /// How many levels to show, from the top or below each of `fields`. A list's items are a level.
    pub depth: Option<usize>,
}

/// All of a file's [`Rows`] at once, in the order of its spec.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explanation<'a> {
    /// The file's own bytes, then the data of each field that unpacks.
    pub layers: Vec<Layer<'a>>,
    /// Each row is followed by those of its parts.
    pub rows: Vec<Row<'a>>,
    /// Whether rows are missing, since there would be far more than the file has bytes.
    pub is_cut_short: bool,
    anatomy: &'a Anatomy<'a, 'a>,
}

/// Bytes in which offsets count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layer<'a> {
    /// The field that unpacks to them. It is empty for the file itself.
    pub path: FieldPath,
    /// How many times they were packed.
    pub nesting: usize,
    /// The bytes.
    pub bytes: &'a [u8],
}

/// A field, an item, or bytes that no field has.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row<'a> {
    /// Its whole path.
    pub path: FieldPath,
    /// How many of the rows before it it is a part of.
    pub depth: usize,
    /// The index of the layer that it lies in.
    pub layer: usize,
    /// Its place in that layer. It is empty for a computed value.
    pub bits: Range<u64>,
    /// The bytes that it touches.
    pub bytes: &'a [u8],
    /// What it is there for.
    pub role: Role,
    /// Its value, if it has no parts.
    pub value: Option<&'a Value>,
    /// What its bytes mean, in one short line. It is empty where they only stand for themselves.
    pub meaning: String,
    /// What is wrong or odd about it.
    pub findings: Vec<&'a Finding>,
    /// What stopped the reader, if that was here.
    pub error: Option<&'a Error>,
}

impl<'a> Explanation<'a> {
    /// Makes the rows of a file.
    pub fn new(anatomy: &'a Anatomy<'a, 'a>, options: &Options) -> Self {
        let mut rows = Rows::new(anatomy, options);
        Self {
            rows: rows.by_ref().collect(),
            is_cut_short: rows.is_cut_short(),
            layers: rows.layers,
            anatomy,
        }
    }
}

impl Row<'_> {
    /// The bits of a number that does not fill whole bytes, most significant first.
    pub fn binary(&self) -> Option<String> {
        let width = (self.bits.end - self.bits.start) as usize;
        let is_whole_bytes = self.bits.start.is_multiple_of(8) && width.is_multiple_of(8);
        if is_whole_bytes || !(1..=64).contains(&width) {
            return None;
        }
        let number = match self.value? {
            Value::List(flags) => flags
                .iter()
                .filter_map(Value::as_int)
                .fold(0, |all, flag| all | flag),
            value => value.as_int()?,
        };
        Some(format!("0b{:0width$b}", number & ((1 << width) - 1)))
    }

    /// Its findings and its error in one line.
    pub fn remark(&self) -> String {
        let findings = self
            .findings
            .iter()
            .map(|finding| format!("{}: {}", finding.severity, finding.error.message()));
        let stop = self
            .error
            .map(|error| format!("reading stopped here: {}", error.message()));
        findings.chain(stop).collect::<Vec<_>>().join("; ")
    }
}

/// A place in the wiki's notation: `0x0c.5` is five bits into byte 0x0c.
pub fn offset(bit: u64) -> String {
    match bit % 8 {
        0 => format!("{:#04x}", bit / 8),
        within => format!("{:#04x}.{within}", bit / 8),
    }
}
