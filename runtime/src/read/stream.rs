//! A window on some bytes with a position in it: the `_io` of expressions.

use crate::bits::{Endian, FromBits, Int, Mark};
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
    pub(super) fn new(bytes: &'a [u8]) -> Self {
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
