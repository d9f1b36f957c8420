//! What is kept of a file so that any checksum between its fields' edges can be had without its bytes.

use std::ops::Range;
use std::sync::Arc;

use kartspec_runtime::{Endian, Role, Step};

use super::algorithm::Mark;
use crate::anatomy::{Anatomy, Part};

/// How many of a list's first items are looked at.
const ITEMS: usize = 3;
/// How many fields and items are looked at, from the top down.
const MAX_SPANS: usize = 2048;
/// How many bytes at the start of a longer field are tried as words…
const HEAD: usize = 256;
/// …and how many at its end.
const TAIL: usize = 16;
/// How many words within longer fields are tried in all.
const MAX_INNER_WORDS: usize = 4096;
/// How much of a file a range can reach…
const MAX_FILE_BYTES: usize = 16 << 20;
/// …and how much of a field's unpacked data, which would otherwise be most of the work.
const MAX_UNPACKED_BYTES: usize = 64 << 10;

/// The bytes of a field, of an item, or of the whole file.
#[derive(Debug)]
pub(super) struct Span {
    /// With its indexes folded.
    pub path: Arc<str>,
    pub indexes: Vec<usize>,
    /// Whether this is the field's data once unpacked.
    pub is_unpacked: bool,
    pub parent: Option<usize>,
    /// The data that it lies in: 0 is the file, and the others are unpacked.
    pub layer: usize,
    pub bytes: Range<usize>,
}

/// Bytes of an unknown field that could be a checksum.
#[derive(Debug)]
pub(super) struct Word {
    pub span: usize,
    pub place: Place,
    pub bytes: Range<usize>,
    big_endian: u32,
}

/// Where a word is in its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Whole,
    FromStart(usize),
    FromEnd(usize),
}

impl Word {
    pub fn value(&self, order: Endian) -> u32 {
        match order {
            Endian::Big => self.big_endian,
            Endian::Little => self.big_endian.swap_bytes() >> (32 - 8 * self.bytes.len()),
        }
    }

    /// The bits that it has.
    pub fn mask(&self) -> u32 {
        u32::MAX >> (32 - 8 * self.bytes.len())
    }

    /// No bit or every bit set is what an unused field holds, and what many checksums make of blank data.
    pub fn is_blank(&self) -> bool {
        self.big_endian == 0 || self.big_endian == self.mask()
    }
}

#[derive(Debug)]
pub(super) struct Specimen {
    /// The first is the file, and each comes after its parent.
    pub spans: Vec<Span>,
    /// Those that are not blank.
    pub words: Vec<Word>,
    /// For each layer, in the order of their positions.
    marks: Vec<Vec<Mark>>,
}

impl Specimen {
    /// Of a file in which the fields for whose path `is_wanted` holds are tried.
    pub fn of(anatomy: &Anatomy<'_, '_>, is_wanted: impl Fn(&str) -> bool) -> Self {
        let walk = Walk::of(anatomy);
        let mut words = Vec::new();
        for (index, span) in walk.spans.iter().enumerate() {
            let part = walk.parts[index];
            let is_unknown = matches!(part.role, Role::Unknown | Role::Padding);
            let is_whole_bytes =
                part.bits.start.is_multiple_of(8) && part.width().is_multiple_of(8);
            if is_unknown && is_whole_bytes && part.scalar().is_some() && is_wanted(&span.path) {
                add_words(&mut words, index, span, walk.layers[span.layer]);
            }
        }
        let marks = if words.is_empty() {
            Vec::new()
        } else {
            walk.marks(&words)
        };
        Self {
            spans: walk.spans,
            words,
            marks,
        }
    }

    /// The mark at an edge of a span or a word, unless that is out of reach.
    pub fn mark(&self, layer: usize, position: usize) -> Option<&Mark> {
        let marks = &self.marks[layer];
        marks.get(marks.partition_point(|mark| mark.position < position))
    }
}

fn add_words(words: &mut Vec<Word>, index: usize, span: &Span, data: &[u8]) {
    let length = span.bytes.len();
    let has_room = words.len() < MAX_INNER_WORDS;
    let mut add = |place, offset: usize, width: usize| {
        let start = span.bytes.start + offset;
        let bytes = start..start + width;
        let push = |word: u32, &byte: &u8| word << 8 | u32::from(byte);
        let word = Word {
            span: index,
            place,
            big_endian: data[bytes.clone()].iter().fold(0, push),
            bytes,
        };
        words.extend((!word.is_blank()).then_some(word));
    };
    if matches!(length, 1 | 2 | 4) {
        add(Place::Whole, 0, length);
    }
    for width in [4, 2]
        .into_iter()
        .filter(|&width| has_room && width < length)
    {
        for offset in (0..=length.min(HEAD) - width).step_by(2) {
            add(Place::FromStart(offset), offset, width);
        }
        // These stay in place when the field's length varies.
        for distance in (width..=length.min(TAIL)).step_by(2) {
            add(Place::FromEnd(distance), length - distance, width);
        }
    }
}

/// A file's spans, level by level.
struct Walk<'a> {
    spans: Vec<Span>,
    /// The part of each span.
    parts: Vec<&'a Part>,
    layers: Vec<&'a [u8]>,
}

impl<'a> Walk<'a> {
    fn of(anatomy: &'a Anatomy<'_, '_>) -> Self {
        let file = Span {
            path: "".into(),
            indexes: Vec::new(),
            is_unpacked: false,
            parent: None,
            layer: 0,
            bytes: 0..anatomy.bytes.len(),
        };
        let mut walk = Self {
            spans: vec![file],
            parts: vec![&anatomy.root],
            layers: vec![anatomy.bytes],
        };
        let mut next = 0;
        while next < walk.spans.len().min(MAX_SPANS) {
            walk.open(next);
            next += 1;
        }
        walk
    }

    fn open(&mut self, parent: usize) {
        let whole = self.parts[parent];
        let span = &self.spans[parent];
        if let Some(data) = whole.unpacked().filter(|_| !span.is_unpacked) {
            self.spans.push(Span {
                path: span.path.clone(),
                indexes: span.indexes.clone(),
                is_unpacked: true,
                parent: Some(parent),
                layer: self.layers.len(),
                bytes: 0..data.len(),
            });
            self.parts.push(whole);
            self.layers.push(data);
            return;
        }
        let is_early = |part: &&Part| !matches!(part.step, Step::Item(ITEMS..));
        for part in whole.parts().iter().take_while(is_early) {
            if self.spans.len() < MAX_SPANS && !part.bits.is_empty() {
                self.add(part, parent);
            }
        }
    }

    fn add(&mut self, part: &'a Part, parent: usize) {
        let above = &self.spans[parent];
        let bytes = (part.bits.start / 8) as usize..part.bits.end.div_ceil(8) as usize;
        if bytes.end > self.layers[above.layer].len() {
            return;
        }
        let mut indexes = above.indexes.clone();
        let path = match &part.step {
            Step::Field(name) if above.path.is_empty() => name.to_string(),
            Step::Field(name) => [&above.path, ".", name].concat(),
            Step::Item(index) => {
                indexes.push(*index);
                [&above.path, "[]"].concat()
            }
        };
        self.spans.push(Span {
            path: path.into(),
            indexes,
            is_unpacked: false,
            parent: Some(parent),
            layer: above.layer,
            bytes,
        });
        self.parts.push(part);
    }

    fn marks(&self, words: &[Word]) -> Vec<Vec<Mark>> {
        let of_spans = self.spans.iter().map(|span| (span.layer, &span.bytes));
        let of_words = words
            .iter()
            .map(|word| (self.spans[word.span].layer, &word.bytes));
        let mut positions = vec![Vec::new(); self.layers.len()];
        for (layer, bytes) in of_spans.chain(of_words) {
            let reach = if layer == 0 {
                MAX_FILE_BYTES
            } else {
                MAX_UNPACKED_BYTES
            };
            let edges = [bytes.start, bytes.end].into_iter();
            positions[layer].extend(edges.filter(|&edge| edge <= reach));
        }
        let marks = |(mut positions, data): (Vec<usize>, &&[u8])| {
            positions.sort_unstable();
            positions.dedup();
            Mark::at(data, &positions)
        };
        positions.into_iter().zip(&self.layers).map(marks).collect()
    }
}
