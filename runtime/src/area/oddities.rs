//! All in which an area differs from targets that follow one another, aligned, with zeros between them.
//!
//! Dumps store this, so its form is fixed. It is a [`Kept`] with a part for each oddity: a byte for its kind, a position,
//! and for a gap the number of its last zeros and then the bytes before those. Numbers are in LEB128.

use std::collections::BTreeSet;
use std::ops::Range;

use super::Area;
use crate::error::{Error, ErrorKind, Result};
use crate::kept::Kept;
use crate::zeros::trailing_zeros;

const LEAD: u8 = 1;
const GAP: u8 = 2;
const TAIL: u8 = 3;
const OVERLAP: u8 = 4;
const OUTSIDE: u8 = 5;

/// Bytes that no target has.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gap {
    pub(crate) bytes: Vec<u8>,
    /// How many zeros follow them.
    pub(crate) zeros: usize,
    /// The position of what came after it.
    pub(crate) end: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Oddities {
    /// Before the area's start.
    pub(crate) lead: Option<Gap>,
    pub(crate) gaps: Vec<Gap>,
    /// After the last target.
    pub(crate) tail: Option<Gap>,
    /// The positions of targets that start within another.
    pub(crate) overlaps: BTreeSet<usize>,
    /// The positions of empty targets that are not in the area at all.
    pub(crate) outside: BTreeSet<usize>,
}

/// A target as it was read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Seen {
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) align: usize,
}

impl Gap {
    fn of(stream: &[u8], range: Range<usize>) -> Self {
        let bytes = &stream[range.clone()];
        let zeros = trailing_zeros(bytes);
        Self {
            bytes: bytes[..bytes.len() - zeros].to_vec(),
            zeros,
            end: range.end,
        }
    }

    /// Whether a writer that aligns what follows makes it by itself.
    fn is_padding(&self, align: usize) -> bool {
        self.bytes.is_empty() && self.zeros < align && self.end.is_multiple_of(align)
    }
}

impl Oddities {
    /// Those of an area that takes `range` of a stream, after a gap from `lead` if it has an offset of its own.
    pub(crate) fn find(
        area: &Area,
        stream: &[u8],
        lead: Option<usize>,
        range: Range<usize>,
        mut targets: Vec<Seen>,
    ) -> Self {
        let mut found = Self::default();
        if let Some(lead) = lead {
            let lead = Gap::of(stream, lead..range.start);
            found.lead =
                Some(lead).filter(|lead| area.kept_align > 1 || !lead.is_padding(area.align));
        }
        // In two steps, since one number is much quicker to sort by than three.
        targets.sort_unstable_by_key(|target| target.start);
        for twins in targets.chunk_by_mut(|a, b| a.start == b.start) {
            twins.sort_unstable();
        }
        targets.dedup_by_key(|target| (target.start, target.end));
        let mut end = range.start;
        for target in targets {
            if target.start < range.start || target.end > range.end {
                found.outside.insert(target.start);
                continue;
            }
            if target.start < end {
                found.overlaps.insert(target.start);
            } else if target.start > end {
                let gap = Gap::of(stream, end..target.start);
                found
                    .gaps
                    .extend(Some(gap).filter(|gap| !gap.is_padding(target.align)));
            }
            end = end.max(target.end);
        }
        let mut tail = Gap::of(stream, end..range.end);
        if area.is_room {
            tail.end -= std::mem::take(&mut tail.zeros);
        }
        found.tail = Some(tail).filter(|tail| !tail.is_padding(area.pad));
        found
    }

    pub(crate) fn kept(&self) -> Kept {
        let gap =
            |kind: u8, gap: &Gap| [part(kind, &[gap.end, gap.zeros]), gap.bytes.clone()].concat();
        let mut parts = Vec::from_iter(self.lead.iter().map(|lead| gap(LEAD, lead)));
        parts.extend(self.gaps.iter().map(|inner| gap(GAP, inner)));
        parts.extend(self.tail.iter().map(|tail| gap(TAIL, tail)));
        parts.extend(self.overlaps.iter().map(|&start| part(OVERLAP, &[start])));
        parts.extend(self.outside.iter().map(|&start| part(OUTSIDE, &[start])));
        Kept {
            parts,
            is_skipped: false,
        }
    }

    pub(crate) fn from_kept(kept: &Kept) -> Result<Self> {
        let mut found = Self::default();
        for (index, part) in kept.parts.iter().enumerate() {
            found.add(part).ok_or_else(|| {
                let message = "this is not the layout of an area as a dump has it; leave it out, and the targets are laid out anew";
                Error::new(ErrorKind::BadValue, message).within(index)
            })?;
        }
        Ok(found)
    }

    fn add(&mut self, mut part: &[u8]) -> Option<()> {
        let kind = *part.split_off_first()?;
        let position = take_number(&mut part)?;
        let mut gap = || {
            Some(Gap {
                zeros: take_number(&mut part)?,
                bytes: part.to_vec(),
                end: position,
            })
        };
        match kind {
            LEAD => self.lead = Some(gap()?),
            GAP => self.gaps.push(gap()?),
            TAIL => self.tail = Some(gap()?),
            OVERLAP => self.overlaps.extend([position]),
            OUTSIDE => self.outside.extend([position]),
            _ => return None,
        }
        Some(())
    }
}

fn part(kind: u8, numbers: &[usize]) -> Vec<u8> {
    let mut part = vec![kind];
    for mut number in numbers.iter().copied() {
        while number >= 0x80 {
            part.push(number as u8 | 0x80);
            number >>= 7;
        }
        part.push(number as u8);
    }
    part
}

fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    let mut number = 0_u64;
    for shift in (0..u32::BITS).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return u32::try_from(number).ok().map(|number| number as usize);
        }
    }
    None
}
