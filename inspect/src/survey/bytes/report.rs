//! A byte map as rows, for programs, spreadsheets and people.

use std::iter;

use kartspec_runtime::{Endian, Format};
use serde::Serialize;

use super::area::{Area, Overlay};
use super::stretch::Stretch;
use super::word::{Kind, WORD};
use crate::survey::Sample;
use crate::survey::remark::{endian_name, signed_hex};
use crate::survey::table::cell;
use crate::text::spaced_hex;

/// How many bytes an example shows, or twice as many of text.
const EXAMPLE_BYTES: usize = 16;
/// How many rows a field's table should have at most.
const MOST_ROWS: usize = 64;
/// Ever shorter ways to tell a field: how many zeros part one busy passage from the next, and how many rows of each are shown.
const ABRIDGEMENTS: [(usize, usize); 5] =
    [(64, 24), (256, 16), (1024, 12), (4096, 8), (usize::MAX, 48)];
/// The longest record, in words, that is looked for in such a rest.
const LONGEST_RECORD: usize = 64;

/// Neighbouring offsets of a field that look alike.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ByteReport<'f> {
    /// The id of the field's format.
    pub format: &'f str,
    /// The field's path with the indexes folded.
    pub field: String,
    /// The value that the field to split by had, where there is one.
    pub group: Option<Sample>,
    /// How many values the field had.
    pub count: u64,
    /// Where the bytes start in the field. It is negative, and counts from the end, if only that stays in place.
    pub offset: i64,
    /// Where they start in the file or in its unpacked data, if that is the same everywhere.
    pub position: Option<usize>,
    /// How many bytes there are.
    pub size: usize,
    /// What they look like.
    pub kind: Kind,
    /// Whether they differ between values. Bytes that do not may still be like a float or like text.
    pub varies: bool,
    /// `big` or `little`, for the kinds that are numbers.
    pub endian: Option<&'static str>,
    /// The least value, of a counter or an offset.
    pub min: Option<u32>,
    /// The greatest.
    pub max: Option<u32>,
    /// The start of what was seen there: of each word, the first value that was not zero.
    pub example: String,
    #[serde(skip)]
    is_zero: bool,
}

impl<'f> ByteReport<'f> {
    /// The headings of [`csv_row`](Self::csv_row).
    pub const CSV_COLUMNS: [&'static str; 13] = [
        "format", "field", "group", "count", "offset", "position", "size", "kind", "varies",
        "endian", "min", "max", "example",
    ];

    pub(super) fn new(
        format: &'f Format,
        field: &str,
        group: Option<&Sample>,
        area: &Area,
        stretch: &Stretch,
    ) -> Self {
        let extremes = extremes(area.overlay(), stretch);
        Self {
            format: format.id(),
            field: field.to_owned(),
            group: group.cloned(),
            count: area.count,
            offset: area.offset(stretch.bytes.start),
            position: area.is_in_place().then_some(stretch.bytes.start),
            size: stretch.bytes.len(),
            kind: stretch.kind,
            varies: stretch.varies,
            endian: stretch.order.map(endian_name),
            min: extremes.map(|[min, _]| min),
            max: extremes.map(|[_, max]| max),
            example: example(area.overlay(), stretch),
            is_zero: stretch.is_zero,
        }
    }

    /// All of the report, as cells.
    pub fn csv_row(&self) -> Vec<String> {
        vec![
            self.format.to_owned(),
            self.field.clone(),
            cell(&self.group),
            self.count.to_string(),
            self.offset.to_string(),
            cell(&self.position),
            self.size.to_string(),
            self.kind.name().to_owned(),
            self.varies.to_string(),
            cell(&self.endian),
            cell(&self.min),
            cell(&self.max),
            self.example.clone(),
        ]
    }

    /// A row of headings, and then the rows of one field. Unless `is_full`, busy passages are cut until the table is short.
    pub fn to_table(reports: &[Self], is_full: bool) -> Vec<Vec<String>> {
        let mut rows: Vec<_> = reports.iter().map(Self::own_row).collect();
        for (clearing, shown) in ABRIDGEMENTS {
            if !is_full && rows.len() > MOST_ROWS {
                rows = Self::abridged(reports, clearing, shown);
            }
        }
        let headings = ["OFFSET", "POSITION", "SIZE", "KIND", "VALUES"];
        rows.insert(0, headings.map(str::to_owned).to_vec());
        rows
    }

    fn abridged(reports: &[Self], clearing: usize, shown: usize) -> Vec<Vec<String>> {
        let is_busy = |report: &Self| !report.is_zero || report.size < clearing;
        let mut rows = Vec::new();
        for passage in reports.chunk_by(|a, b| is_busy(a) && is_busy(b)) {
            match passage.split_at_checked(shown) {
                Some((head, rest @ [first, _, ..])) => {
                    let size = rest.iter().map(|report| report.size).sum();
                    rows.extend(head.iter().map(Self::own_row));
                    rows.push(first.row(size, "mixed", sum_up(rest)));
                }
                _ => rows.extend(passage.iter().map(Self::own_row)),
            }
        }
        rows
    }

    fn own_row(&self) -> Vec<String> {
        self.row(self.size, self.kind.name(), self.values())
    }

    fn row(&self, size: usize, kind: &str, values: String) -> Vec<String> {
        let position = self.position.map(|position| format!("{position:#04x}"));
        vec![
            signed_hex(self.offset),
            position.unwrap_or_default(),
            size.to_string(),
            kind.to_owned(),
            values,
        ]
    }

    fn values(&self) -> String {
        let values = match (self.min.zip(self.max), self.kind) {
            (Some((min, max)), Kind::Offset) => format!("{min:#x} to {max:#x}"),
            (Some((min, max)), _) => format!("{min} to {max}"),
            (None, _) if self.varies => format!("such as {}", self.example),
            (None, _) => self.example.clone(),
        };
        match self.endian {
            Some(endian) => format!("{values} ({endian}-endian)"),
            None => values,
        }
    }
}

fn extremes(overlay: &Overlay, stretch: &Stretch) -> Option<[u32; 2]> {
    let order = stretch.order.filter(|_| stretch.kind != Kind::Float)?;
    let positions = stretch.bytes.clone().step_by(WORD);
    positions
        .map(|position| overlay.words[(position - overlay.start) / WORD].extremes(order))
        .reduce(|[min, max], [low, high]| [min.min(low), max.max(high)])
}

fn example(overlay: &Overlay, stretch: &Stretch) -> String {
    if stretch.is_zero {
        return "zero".to_owned();
    }
    let shown = EXAMPLE_BYTES * if stretch.kind == Kind::Text { 2 } else { 1 };
    let first_seen = |position: usize| {
        let word = &overlay.words[(position - overlay.start) / WORD];
        word.example[position % WORD]
    };
    let bytes: Vec<u8> = stretch.bytes.clone().take(shown).map(first_seen).collect();
    let text = match (stretch.kind, stretch.order) {
        (Kind::Text, _) => {
            let letters = bytes.iter().filter(|&&byte| byte != 0);
            format!(
                "{:?}",
                String::from_iter(letters.map(|&byte| char::from(byte)))
            )
        }
        (Kind::Float, Some(order)) => {
            let read = match order {
                Endian::Big => f32::from_be_bytes,
                Endian::Little => f32::from_le_bytes,
            };
            let words = bytes.as_chunks().0.iter();
            let floats: Vec<String> = words.map(|&word| format!("{:?}", read(word))).collect();
            floats.join(", ")
        }
        _ => spaced_hex(&bytes),
    };
    text + if stretch.bytes.len() > shown {
        "…"
    } else {
        ""
    }
}

fn sum_up(rest: &[ByteReport<'_>]) -> String {
    let rows = format!("{} more rows, which `--full` shows", rest.len());
    match record_size(rest) {
        Some(size) => format!("like records of {size} bytes; {rows}"),
        None => rows,
    }
}

/// The shortest distance at which the kinds of bytes repeat far better than at most others.
fn record_size(reports: &[ByteReport<'_>]) -> Option<usize> {
    const BYTES_COMPARED: usize = 4096;
    let of_bytes =
        |report: &ByteReport<'_>| iter::repeat_n((report.kind, report.is_zero), report.size);
    let kinds: Vec<_> = reports
        .iter()
        .flat_map(of_bytes)
        .take(BYTES_COMPARED)
        .collect();
    let mismatch = |size: usize| {
        let pairs = kinds.iter().zip(&kinds[size..]);
        pairs.filter(|(a, b)| a != b).count() as f64 / (kinds.len() - size) as f64
    };
    let sizes = (1..=LONGEST_RECORD).map(|words| words * WORD);
    let sizes = sizes.take_while(|size| size * 4 <= kinds.len());
    let mismatches: Vec<(usize, f64)> = sizes.map(|size| (size, mismatch(size))).collect();
    let mean = mismatches.iter().map(|(_, share)| share).sum::<f64>() / mismatches.len() as f64;
    let best = mismatches
        .iter()
        .map(|&(_, share)| share)
        .fold(mean, f64::min);
    let is_near_best = |&&(_, share): &&(usize, f64)| share <= best + (mean - best) / 4.0;
    let (size, _) = mismatches.iter().find(is_near_best)?;
    (best < mean / 2.0 && *size > WORD).then_some(*size)
}
