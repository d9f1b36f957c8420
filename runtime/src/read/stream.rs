//! A window on some bytes with a position in it: the `_io` of expressions.

use std::ops::Range;

use crate::bits::{Endian, FromBits, Int, Mark, unused_bits};
use crate::error::{Error, ErrorKind, Result, counted};

/// Part of a file, or of unpacked data, and a position in it.
#[derive(Clone, Copy)]
pub struct Stream<'a> {
    /// The buffer up to the stream's end. It begins with the buffer, so that positions are offsets in the file.
    pub(super) bytes: &'a [u8],
    pub(super) start: usize,
    pub(super) pos: usize,
    /// How many bits of the byte at `pos` are read, and from which end.
    pub(super) bit: u8,
    pub(super) bit_order: Endian,
}

impl<'a> Stream<'a> {
    #[inline]
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            start: 0,
            pos: 0,
            bit: 0,
            bit_order: Endian::Big,
        }
    }

    /// `_io.size`.
    #[inline]
    pub fn size(self) -> i64 {
        (self.bytes.len() - self.start) as i64
    }

    /// `_io.pos`. A byte that is partly read counts as read.
    #[inline]
    pub fn pos(self) -> i64 {
        (self.pos - self.start) as i64 + i64::from(self.bit != 0)
    }

    /// `_io.eof`.
    #[inline]
    pub fn eof(self) -> bool {
        self.pos >= self.bytes.len()
    }

    /// The bytes that were read between two marks.
    #[inline]
    pub fn between(self, start: Mark, end: Mark) -> &'a [u8] {
        &self.bytes[start.byte()..end.byte()]
    }

    /// The same in three parts, with zeros for as much of the integer at `hole` as lies between the marks.
    pub fn zeroed_between(self, start: Mark, end: Mark, hole: Mark, int: Int) -> [&'a [u8]; 3] {
        let [from, to] =
            [hole, hole + int.bits()].map(|mark| mark.byte().clamp(start.byte(), end.byte()));
        [
            &self.bytes[start.byte()..from],
            &[0; 8][..to - from],
            &self.bytes[to..end.byte()],
        ]
    }

    /// The stream of a sized field that was read between two marks.
    pub fn part(self, start: Mark, end: Mark) -> Self {
        Self {
            start: start.byte(),
            pos: end.byte(),
            ..Self::new(&self.bytes[..end.byte()])
        }
    }

    /// The `size` bytes at `pos`, or as many of them as there are.
    pub fn peek(self, pos: i64, size: usize) -> &'a [u8] {
        let rest = usize::try_from(pos)
            .ok()
            .and_then(|pos| self.bytes[self.start..].get(pos..));
        rest.map_or(&[], |rest| &rest[..size.min(rest.len())])
    }

    /// The integer at `pos`.
    pub fn peek_int<T: FromBits>(self, pos: usize, int: Int) -> Result<T> {
        let there = self.seek(pos)?;
        let size = int.bits().div_ceil(8);
        let bytes = there
            .rest()
            .get(..size)
            .ok_or_else(|| there.too_short(size))?;
        int.decode(bytes, 0).map(T::from_bits)
    }

    pub(super) fn seek(self, pos: usize) -> Result<Self> {
        let size = self.bytes.len() - self.start;
        if pos > size {
            let expected = format_args!("a position up to {size:#x}");
            return Err(Error::expected(
                ErrorKind::EndOfStream,
                expected,
                format_args!("{pos:#x}"),
            ));
        }
        Ok(Self {
            pos: self.start + pos,
            bit: 0,
            ..self
        })
    }

    #[inline]
    pub(super) fn mark(self) -> Mark {
        Mark::new(self.pos, self.bit)
    }

    #[inline]
    pub(super) fn rest(self) -> &'a [u8] {
        &self.bytes[self.pos..]
    }

    /// The rest, with zeros for the bits that a field has: those of a byte that is partly read, and the addresses in
    /// `claims`.
    pub(super) fn unclaimed(self, claims: &[Range<usize>]) -> Vec<u8> {
        let rest = self.rest();
        let mut unread = rest.to_vec();
        let offset = |address: usize| address.saturating_sub(rest.as_ptr().addr()).min(rest.len());
        for claim in claims {
            unread[offset(claim.start)..offset(claim.end)].fill(0);
        }
        if self.bit != 0 {
            // Kept even if claimed, so that the writer has the whole byte for an instance to agree with.
            unread[0] = rest[0] & unused_bits(self.bit, self.bit_order);
            if unread == [0] {
                unread.clear();
            }
        }
        unread
    }

    #[cold]
    pub(super) fn left_over(self) -> Error {
        let found = format_args!("{} more", counted(self.rest().len(), "byte"));
        Error::expected(ErrorKind::Trailing, "the end", found).at(self.mark())
    }

    #[cold]
    pub(super) fn too_short(self, wanted: usize) -> Error {
        let found = format_args!(
            "{} before the end at {:#04x}",
            self.rest().len(),
            self.bytes.len()
        );
        Error::expected(ErrorKind::EndOfStream, counted(wanted, "byte"), found)
    }
}
