//! Lays out the copies that a parser chooses, and the literals between them, in groups.

use super::repeat::Repeat;
use crate::yaz0::format::{GROUP_ITEMS, Reference};

/// A stream in the making.
pub(super) struct Writer<'a> {
    data: &'a [u8],
    covered: usize,
    /// Sized for the worst case and a little more, so that items are stored as whole words.
    out: Vec<u8>,
    written: usize,
    /// Where the open group's flag byte is. It starts as all literals, and each copy clears a bit.
    flags_at: usize,
    /// How many more items the open group takes.
    free_items: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(header: &[u8], data: &'a [u8]) -> Self {
        let all_literals = data.len() + data.len().div_ceil(GROUP_ITEMS);
        let mut out = vec![0; header.len() + all_literals + GROUP_ITEMS];
        out[..header.len()].copy_from_slice(header);
        Self {
            data,
            covered: 0,
            out,
            written: header.len(),
            flags_at: 0,
            free_items: 0,
        }
    }

    /// How much of the data the stream covers so far.
    pub(super) fn covered(&self) -> usize {
        self.covered
    }

    /// Adds a copy, after literals for any bytes before it.
    #[inline(always)]
    pub(super) fn copy(&mut self, repeat: Repeat) {
        self.literals_until(repeat.start);
        self.free_items -= 1;
        self.out[self.flags_at] ^= 1 << self.free_items;
        let length = repeat.end - repeat.start;
        let distance = repeat.distance;
        let (bytes, size) = Reference { length, distance }.to_bytes();
        self.out[self.written..self.written + 3].copy_from_slice(&bytes);
        self.written += size;
        self.covered = repeat.end;
    }

    /// The stream, with literals for any data after the last copy.
    #[inline(always)]
    pub(super) fn finish(mut self) -> Vec<u8> {
        self.literals_until(self.data.len());
        // An empty last group is dropped, and the flags of missing items are zero.
        if self.free_items == GROUP_ITEMS {
            self.written -= 1;
        }
        self.out[self.flags_at] &= (0xff_u32 << self.free_items) as u8;
        self.out.truncate(self.written);
        self.out.shrink_to_fit();
        self.out
    }

    /// Adds literals, and leaves a group open with room for another item.
    #[inline(always)]
    fn literals_until(&mut self, end: usize) {
        while end - self.covered >= self.free_items {
            self.literals(self.free_items);
            self.flags_at = self.written;
            self.out[self.flags_at] = 0xff;
            self.written += 1;
            self.free_items = GROUP_ITEMS;
        }
        self.literals(end - self.covered);
    }

    /// Adds literals that fit in the open group.
    #[inline(always)]
    fn literals(&mut self, count: usize) {
        let from = &self.data[self.covered..];
        let to = &mut self.out[self.written..];
        match (from.first_chunk::<GROUP_ITEMS>(), to.first_chunk_mut()) {
            (Some(from), Some(to)) => *to = *from,
            _ => to[..count].copy_from_slice(&from[..count]),
        }
        self.covered += count;
        self.written += count;
        self.free_items -= count;
    }
}
