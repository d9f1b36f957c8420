//! Laying positioned instances over the buffer that they lie in.

use std::ops::Range;

use super::{Piece, Writer};
use crate::error::{Error, ErrorKind, Result};

/// The bytes of a positioned instance.
pub(super) struct Placed {
    pub name: &'static str,
    pub buffer: usize,
    pub piece: Piece,
    /// It was read after the value whose stream it lies in, which has therefore kept its bytes as unread.
    pub is_also_kept: bool,
}

impl Writer {
    /// Lays the instances of the present buffer over its bytes.
    pub(super) fn lay_placed(&mut self) -> Result<()> {
        let buffer = self.origin.buffer;
        let is_here = |placed: &mut Placed| placed.buffer == buffer;
        let instances: Vec<Placed> = self.placed.extract_if(.., is_here).collect();
        let also_kept = instances.iter().filter(|placed| placed.is_also_kept);
        let described = merged(also_kept.flat_map(|placed| placed.piece.described()));
        self.piece.give_way(&described);
        for Placed {
            name, mut piece, ..
        } in instances
        {
            piece.give_way(&described);
            piece.lay_over(&mut self.piece.bytes).map_err(|offset| {
                let message = format_args!("`{name}` would overwrite other data at {offset:#x}");
                Error::new(ErrorKind::Inconsistent, message)
            })?;
        }
        Ok(())
    }
}

impl Piece {
    /// How many bytes are written to their last bit.
    fn whole_len(&self) -> usize {
        self.bytes.len() - usize::from(self.bit != 0)
    }

    /// Where in the buffer its fields lie, which is all but what a type left unread.
    fn described(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = [0]
            .into_iter()
            .chain(self.unread.iter().map(|unread| unread.end));
        let ends = self
            .unread
            .iter()
            .map(|unread| unread.start)
            .chain([self.whole_len()]);
        starts
            .zip(ends)
            .map(|(start, end)| self.offset + start..self.offset + end)
    }

    /// Clears the unread bytes that an instance describes, so that a change to the instance takes effect.
    fn give_way(&mut self, described: &[Range<usize>]) {
        for unread in &self.unread {
            let start = self.offset + unread.start;
            let end = self.offset + unread.end;
            let first = described.partition_point(|range| range.end <= start);
            for range in described[first..]
                .iter()
                .take_while(|range| range.start < end)
            {
                self.bytes[range.start.max(start) - self.offset..range.end.min(end) - self.offset]
                    .fill(0);
            }
        }
    }

    /// Fails with the offset of a byte that the buffer has otherwise.
    fn lay_over(&self, buffer: &mut Vec<u8>) -> Result<(), usize> {
        buffer.resize(buffer.len().max(self.offset + self.bytes.len()), 0);
        let pairs = buffer[self.offset..].iter_mut().zip(&self.bytes);
        for (index, (old, &new)) in pairs.enumerate() {
            // A zero on either side may be the gap that one instance leaves for another. Reading back tells.
            if *old != 0 && new != 0 && *old != new && index < self.whole_len() {
                return Err(self.offset + index);
            }
            *old |= new;
        }
        Ok(())
    }
}

/// The same bytes as ranges that are in order and apart.
fn merged(ranges: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut ranges: Vec<_> = ranges.filter(|range| !range.is_empty()).collect();
    ranges.sort_unstable_by_key(|range| range.start);
    ranges.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        if touches {
            last.end = last.end.max(next.end);
        }
        touches
    });
    ranges
}
