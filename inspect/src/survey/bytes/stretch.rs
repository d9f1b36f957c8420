//! Joining the offsets of an area that are alike.

use std::ops::Range;

use kartspec_runtime::Endian;

use super::area::Overlay;
use super::word::{Kind, Likeness, WORD, Word};

/// Fewer zeros than this between other constant bytes are part of those.
const FEWEST_ZEROS: usize = 16;
/// So many floats in a row are no chance.
const FEWEST_FLOATS: usize = 4;

/// Neighbouring offsets of one kind.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    /// Its positions in the overlay.
    pub bytes: Range<usize>,
    pub kind: Kind,
    pub order: Option<Endian>,
    pub varies: bool,
    /// Whether every byte is always zero.
    pub is_zero: bool,
}

/// `usual` is the format's byte order.
pub(super) fn stretches(overlay: &Overlay, usual: Endian) -> Vec<Stretch> {
    let words = (overlay.start..).step_by(WORD).zip(&overlay.words);
    let words: Vec<_> = words
        .map(|(position, word)| (position, word, word.likeness(usual)))
        .collect();
    let mut joined: Vec<Stretch> = Vec::new();
    for alike in words.chunk_by(|(.., a), (.., b)| a == b) {
        let is_chance = |likeness: &Likeness| match *likeness {
            (Kind::Float, Some(order)) => {
                alike.len() < FEWEST_FLOATS
                    && !alike.iter().any(|(_, word, _)| word.is_surely_float(order))
            }
            _ => false,
        };
        let likeness = alike[0].2.filter(|likeness| !is_chance(likeness));
        for &(position, word, _) in alike {
            for piece in pieces(word, position, likeness) {
                push(&mut joined, piece);
            }
        }
    }
    smoothed(&joined)
}

fn smoothed(joined: &[Stretch]) -> Vec<Stretch> {
    let mut smoothed = Vec::new();
    for (index, stretch) in joined.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| &joined[before]);
        let host = before.zip(joined.get(index + 1));
        let host = host.filter(|(before, after)| stretch.is_a_gap_between(before, after));
        let bytes = stretch.bytes.clone();
        let model = host.map_or(stretch, |(before, _)| before).clone();
        push(&mut smoothed, Stretch { bytes, ..model });
    }
    smoothed
}

/// A word that is like nothing falls into its bytes.
fn pieces(word: &Word, position: usize, likeness: Option<Likeness>) -> Vec<Stretch> {
    let piece = |(at, byte): (usize, &Option<(u8, bool)>)| {
        let (first, varies) = (*byte)?;
        let plain = if varies {
            Kind::Varying
        } else {
            Kind::Constant
        };
        let (kind, order) = likeness.unwrap_or((plain, None));
        Some(Stretch {
            bytes: at..at + 1,
            kind,
            order,
            varies: likeness.map_or(varies, |_| word.varies()),
            is_zero: kind == Kind::Constant && first == 0,
        })
    };
    (position..).zip(&word.bytes).filter_map(piece).collect()
}

fn push(stretches: &mut Vec<Stretch>, next: Stretch) {
    match stretches.last_mut() {
        Some(last) if last.is_like(&next) => {
            last.bytes.end = next.bytes.end;
            last.varies |= next.varies;
        }
        _ => stretches.push(next),
    }
}

impl Stretch {
    fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.order == other.order && self.is_zero == other.is_zero
    }

    /// Whether it is too short to part two stretches that are alike.
    fn is_a_gap_between(&self, before: &Self, after: &Self) -> bool {
        let is_short = match before.kind {
            Kind::Constant => self.is_zero && self.bytes.len() < FEWEST_ZEROS,
            Kind::Varying => self.kind == Kind::Constant && self.bytes.len() < WORD,
            _ => false,
        };
        is_short && before.is_like(after) && !before.is_zero
    }
}
