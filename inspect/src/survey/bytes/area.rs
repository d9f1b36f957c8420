//! One field's bytes in many files, laid over one another.

use std::collections::VecDeque;

use super::word::{Sighting, WORD, Word, text_mask};

/// One file's bytes of a field.
#[derive(Debug)]
pub(super) struct Sample {
    pub bytes: Vec<u8>,
    /// Where they start in the data that they lie in…
    pub position: usize,
    /// …and the size of that.
    pub data_size: usize,
}

#[derive(Debug)]
pub(super) struct Area {
    pub count: u64,
    /// Where the first sample started and ended.
    first: [usize; 2],
    starts_vary: bool,
    /// With all samples starting where the first did.
    by_start: Overlay,
    /// With each where it lay, for as long as they all end in one place. That is how leftover room lines up.
    by_end: Option<Overlay>,
}

impl Area {
    pub fn new(first: &Sample) -> Self {
        Self {
            count: 0,
            first: [first.position, first.position + first.bytes.len()],
            starts_vary: false,
            by_start: Overlay::default(),
            by_end: None,
        }
    }

    pub fn add(&mut self, sample: &Sample) {
        let [start, end] = self.first;
        if sample.position + sample.bytes.len() != end {
            self.by_end = None;
        } else if sample.position != start && !self.starts_vary {
            self.by_end = Some(self.by_start.clone()).filter(|overlay| overlay.ends_alike);
        }
        self.count += 1;
        self.starts_vary |= sample.position != start;
        self.by_start.add(sample, start);
        if let Some(overlay) = &mut self.by_end {
            overlay.add(sample, sample.position);
        }
    }

    /// How many bytes it has room for.
    pub fn size(&self) -> usize {
        self.by_start.words.len() * WORD
    }

    /// The overlay that lines up best.
    pub fn overlay(&self) -> &Overlay {
        self.by_end.as_ref().unwrap_or(&self.by_start)
    }

    /// A position of that overlay as an offset from the field's start, or a negative one from its end.
    pub fn offset(&self, position: usize) -> i64 {
        let [start, end] = self.first;
        let base = if self.by_end.is_some() { end } else { start };
        position as i64 - base as i64
    }

    /// Whether that overlay's positions are those of every file.
    pub fn is_in_place(&self) -> bool {
        self.by_end.is_some() || !self.starts_vary
    }
}

/// Words at positions that are multiples of their size.
#[derive(Clone, Debug, Default)]
pub(super) struct Overlay {
    /// The position of the first word.
    pub start: usize,
    pub words: VecDeque<Word>,
    last_end: Option<usize>,
    ends_alike: bool,
}

impl Overlay {
    fn add(&mut self, sample: &Sample, position: usize) {
        let end = position + sample.bytes.len();
        self.ends_alike = self
            .last_end
            .is_none_or(|last| last == end && self.ends_alike);
        self.last_end = Some(end);
        let first = position / WORD * WORD;
        self.make_room(first, end);
        let is_text = text_mask(&sample.bytes);
        let index = |at: usize| at.checked_sub(position).filter(|_| at < end);
        let whole = |at: usize| sample.bytes[index(at)?..].first_chunk().copied();
        for at in (first..end).step_by(WORD) {
            let places: [_; WORD] = std::array::from_fn(|byte| index(at + byte));
            let fits_text = |&place: &usize| is_text[place] || sample.bytes[place] == 0;
            self.words[(at - self.start) / WORD].add(Sighting {
                bytes: places.map(|place| Some(sample.bytes[place?])),
                neighbours: [at.checked_sub(WORD).and_then(whole), whole(at + WORD)],
                data_size: sample.data_size,
                is_text: places.iter().flatten().all(fits_text),
            });
        }
    }

    fn make_room(&mut self, first: usize, end: usize) {
        if self.words.is_empty() {
            self.start = first;
        }
        while self.start > first {
            self.words.push_front(Word::default());
            self.start -= WORD;
        }
        let count = (end - self.start).div_ceil(WORD).max(self.words.len());
        self.words.resize_with(count, Word::default);
    }
}
