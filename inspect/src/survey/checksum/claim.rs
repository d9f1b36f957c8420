//! That some word is some checksum of some range, in terms that any file of the format can be asked about.

use std::ops::Range;
use std::sync::Arc;

use kartspec_runtime::Endian;

use super::algorithm::{Algorithm, Covered};
use super::crc::Calculator;
use super::specimen::{Place, Span, Specimen, Word};

#[derive(Debug)]
pub(super) struct Claim {
    pub field: Arc<str>,
    pub place: Place,
    /// The word's bytes within the field, in the file that was searched.
    pub found_at: Range<usize>,
    pub order: Endian,
    pub algorithm: Algorithm,
    pub first: Edge,
    pub last: Edge,
}

/// What a range starts or ends with.
#[derive(Clone, Debug)]
pub(super) enum Edge {
    /// All that follows the word, or all that precedes it.
    BesideWord,
    /// A field. One in a list is that of the word's own item.
    Field { path: Arc<str>, is_unpacked: bool },
}

/// A position in one layer of a specimen.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub layer: usize,
    pub position: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Start,
    End,
}

impl Side {
    pub fn of(self, span: &Span) -> Point {
        let position = match self {
            Self::Start => span.bytes.start,
            Self::End => span.bytes.end,
        };
        let layer = span.layer;
        Point { layer, position }
    }

    /// Where a range that touches the word starts or ends.
    pub fn beside(self, word: &Word, specimen: &Specimen) -> Point {
        let position = match self {
            Self::Start => word.bytes.end,
            Self::End => word.bytes.start,
        };
        let layer = specimen.spans[word.span].layer;
        Point { layer, position }
    }
}

impl Edge {
    pub fn of(span: &Span) -> Self {
        Self::Field {
            path: span.path.clone(),
            is_unpacked: span.is_unpacked,
        }
    }

    fn find(&self, side: Side, word: &Word, specimen: &Specimen) -> Option<Point> {
        let Self::Field { path, is_unpacked } = self else {
            return Some(side.beside(word, specimen));
        };
        let indexes = &specimen.spans[word.span].indexes;
        let is_it = |span: &&Span| {
            span.path == *path
                && span.is_unpacked == *is_unpacked
                && indexes.starts_with(&span.indexes)
        };
        specimen.spans.iter().find(is_it).map(|span| side.of(span))
    }

    /// How a remark names it.
    pub fn name(&self, side: Side) -> String {
        match (self, side) {
            (Self::BesideWord, Side::Start) => "the byte after it".to_owned(),
            (Self::BesideWord, Side::End) => "the byte before it".to_owned(),
            (Self::Field { path, is_unpacked }, _) if *is_unpacked => format!("unpacked {path}"),
            (Self::Field { path, .. }, _) if !path.is_empty() => path.to_string(),
            (_, Side::Start) => "the start of the file".to_owned(),
            (_, Side::End) => "the end of the file".to_owned(),
        }
    }
}

/// The bytes between two points, if there are any. A checksum cannot cover itself, so there the word counts as zeros.
pub(super) fn covered<'s>(
    specimen: &'s Specimen,
    word: &Word,
    [start, end]: [Point; 2],
) -> Option<Covered<'s>> {
    if start.layer != end.layer || start.position >= end.position {
        return None;
    }
    let mark = |position| specimen.mark(start.layer, position);
    let Word { span, bytes, .. } = word;
    let overlaps = specimen.spans[*span].layer == start.layer
        && start.position < bytes.end
        && bytes.start < end.position;
    let holds_it = start.position <= bytes.start && bytes.end <= end.position;
    let zeroed = match (overlaps, holds_it) {
        (false, _) => None,
        (true, true) => Some([mark(bytes.start)?, mark(bytes.end)?]),
        (true, false) => return None,
    };
    let range = [mark(start.position)?, mark(end.position)?];
    Some(Covered { range, zeroed })
}

/// What one word says of a claim.
pub(super) enum Verdict {
    Holds { value: u32, is_zeroed: bool },
    Fails,
}

impl Claim {
    /// The size of the word, in bytes.
    pub fn width(&self) -> usize {
        self.found_at.len()
    }

    /// The verdict of each word of the file that the claim is about.
    pub fn try_on(&self, specimen: &Specimen, calculator: &mut Calculator) -> Vec<Verdict> {
        let is_meant = |word: &&Word| {
            word.place == self.place
                && word.bytes.len() == self.width()
                && specimen.spans[word.span].path == self.field
        };
        let verdict = |word: &Word| {
            let value = word.value(self.order);
            let bytes = self.covered(specimen, word).filter(|&bytes| {
                self.algorithm.of(bytes, self.order, calculator) & word.mask() == value
            });
            bytes.map_or(Verdict::Fails, |bytes| Verdict::Holds {
                value,
                is_zeroed: bytes.zeroed.is_some(),
            })
        };
        specimen
            .words
            .iter()
            .filter(is_meant)
            .map(verdict)
            .collect()
    }

    fn covered<'s>(&self, specimen: &'s Specimen, word: &Word) -> Option<Covered<'s>> {
        let start = self.first.find(Side::Start, word, specimen)?;
        let end = self.last.find(Side::End, word, specimen)?;
        covered(specimen, word, [start, end])
    }
}
