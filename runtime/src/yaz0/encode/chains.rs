//! Hash chains: every earlier place in the window where a key may be, nearest first.
//!
//! A place's key is its three bytes, the least that is worth a copy. A repeat holds the key of every
//! place in it, so a search may follow the chain of any of them. Following a rare one is what makes
//! an exhaustive search affordable.

use super::latest::Latest;
use crate::yaz0::format::{MIN_COPY, WINDOW};

/// Eight slots for each place in the window, so that few chains mix keys.
const SLOTS: usize = 8 * WINDOW;
/// A place that is out of reach from the start of the data.
const FAR_AWAY: u16 = 0x8000;

pub(super) struct Chains<'a> {
    data: &'a [u8],
    /// For each place with a key, the gap to the previous one with the same hash.
    gaps: Vec<u16>,
}

impl<'a> Chains<'a> {
    pub(super) fn new(data: &'a [u8]) -> Self {
        let mut latest = Latest::<SLOTS>::filled_with(FAR_AWAY);
        let keys = data
            .array_windows()
            .map(|&[a, b, c]| u32::from_le_bytes([a, b, c, 0]));
        let gaps = keys.enumerate().map(|(at, key)| latest.replace(key, at));
        Self {
            data,
            gaps: gaps.collect(),
        }
    }

    /// The first place from `at` on whose key is also in its window, with a walk that has got to
    /// the nearest such key.
    #[inline(always)]
    pub(super) fn next_repeated_key(&self, mut at: usize) -> Option<(usize, Walk<'_>)> {
        loop {
            at += self
                .gaps
                .get(at..)?
                .iter()
                .position(|&gap| usize::from(gap) < WINDOW)?;
            let key = &self.data[at..at + MIN_COPY];
            let mut walk = self.walk(at);
            if walk
                .find(at, |distance| {
                    self.data[at - distance..][..MIN_COPY] == *key
                })
                .is_some()
            {
                return Some((at, walk));
            }
            at += 1;
        }
    }

    /// A walk along the chain of the key at `anchor`.
    #[inline(always)]
    pub(super) fn walk(&self, anchor: usize) -> Walk<'_> {
        Walk {
            gaps: &self.gaps,
            anchor,
            distance: 0,
        }
    }
}

/// A search in progress along one chain.
pub(super) struct Walk<'a> {
    gaps: &'a [u16],
    anchor: usize,
    distance: usize,
}

impl Walk<'_> {
    /// How far back the walk has got.
    pub(super) fn distance(&self) -> usize {
        self.distance
    }

    /// Notes that the wanted repeat holds the key at `place`, and starts over on that key's chain
    /// if it looks sparser.
    #[inline(always)]
    pub(super) fn require(&mut self, place: usize) {
        if self.gaps[place] > self.gaps[self.anchor] {
            self.anchor = place;
            self.distance = 0;
        }
    }

    /// Goes on to the next distance that `accept` takes, within the window and at most `reach`.
    #[inline(always)]
    pub(super) fn find(
        &mut self,
        reach: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        loop {
            self.distance += usize::from(self.gaps[self.anchor - self.distance]) + 1;
            if self.distance > reach.min(WINDOW) {
                return None;
            }
            if accept(self.distance) {
                return Some(self.distance);
            }
        }
    }
}
