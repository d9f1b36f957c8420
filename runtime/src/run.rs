//! Runs of fixed-size fields, whose places are constants.

use std::ops::Range;

use crate::bits::{Endian, FromBits, Int, Mark, extract, sign_extend};
use crate::delimiter::Delimiter;
use crate::error::{Error, ErrorKind, Result};
use crate::field::FieldInfo;
use crate::kept::Kept;
use crate::read::Stream;

/// The bytes of a run of fixed-size fields. Their bounds were checked once, so taking a field cannot fail.
#[derive(Clone, Copy)]
pub struct Run<'a, const N: usize> {
    pub(crate) bytes: &'a [u8; N],
    pub(crate) start: Mark,
    pub(crate) fields: &'static [FieldInfo],
}

impl<'a, const N: usize> Run<'a, N> {
    /// All of `bytes`, if there are `N`.
    #[inline]
    pub fn whole(bytes: &'a [u8]) -> Option<Self> {
        bytes.try_into().ok().map(Self::of)
    }

    #[inline]
    pub(crate) fn of(bytes: &'a [u8; N]) -> Self {
        Self {
            bytes,
            start: Mark(0),
            fields: &[],
        }
    }

    /// The unsigned number in `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unsigned<T: FromBits>(&self, bits: Range<usize>, order: Endian) -> T {
        T::from_bits(extract(self.bytes, bits, order))
    }

    /// The signed number in `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn signed<T: FromBits>(&self, bits: Range<usize>, order: Endian) -> T {
        let width = bits.end - bits.start;
        T::from_bits(sign_extend(self.unsigned(bits, order), width))
    }

    /// The `M` bytes at `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes<const M: usize>(&self, offset: usize) -> [u8; M] {
        *self.part(offset).bytes
    }

    /// The `M` bytes at `offset`, as a run of their own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<const M: usize>(&self, offset: usize) -> Run<'a, M> {
        let bytes = self.bytes[offset..].first_chunk();
        Run {
            bytes: bytes.expect("the compiler lays fields out within their run"),
            start: self.start + offset * 8,
            fields: &[],
        }
    }

    /// Its bytes as a stream of their own, for checksums.
    #[inline]
    pub fn io(&self) -> Stream<'a> {
        Stream::new(self.bytes)
    }

    /// Its bytes as some content and what follows that.
    #[inline]
    pub fn frame(&self, delimiter: Delimiter) -> Frame<'a> {
        let (content, tail) = self.bytes.split_at(delimiter.content_len(self.bytes));
        Frame {
            content,
            tail,
            delimiter,
        }
    }

    /// The constant at `offset`, checked.
    #[inline]
    pub fn constant<const M: usize>(
        &self,
        name: &'static str,
        offset: usize,
        expected: &[u8; M],
    ) -> Result<[u8; M]> {
        let found = self.bytes(offset);
        if found == *expected {
            return Ok(found);
        }
        Err(wrong_constant(expected, &found)
            .within(name)
            .at(self.start + offset * 8))
    }
}

/// The bytes of a delimited field of a fixed size.
pub struct Frame<'a> {
    content: &'a [u8],
    tail: &'a [u8],
    delimiter: Delimiter,
}

impl<'a> Frame<'a> {
    /// The bytes of its value.
    #[inline]
    pub fn content(&self) -> &'a [u8] {
        self.content
    }

    /// What is not clean of the others.
    #[inline]
    pub fn tail(&self) -> Kept {
        Kept::of(self.delimiter.unclean_part(self.tail))
    }
}

#[cold]
pub(crate) fn wrong_constant(expected: &[u8], found: &[u8]) -> Error {
    Error::expected(
        ErrorKind::Invalid,
        format_args!("\"{}\"", expected.escape_ascii()),
        format_args!("\"{}\"", found.escape_ascii()),
    )
}

/// The bytes of a run of fixed-size fields while it is written. They start as zeros.
pub struct RunBuffer<'a, const N: usize>(pub(crate) &'a mut [u8; N]);

impl<const N: usize> RunBuffer<'_, N> {
    /// Stores an unsigned number in `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unsigned(
        &mut self,
        bits: Range<usize>,
        order: Endian,
        value: impl Into<i128>,
    ) -> Result<()> {
        Int::Unsigned(bits.end - bits.start, order).encode(self.0, bits.start, value.into())
    }

    /// Stores a signed number in `bits`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn signed(
        &mut self,
        bits: Range<usize>,
        order: Endian,
        value: impl Into<i128>,
    ) -> Result<()> {
        Int::Signed(bits.end - bits.start, order).encode(self.0, bits.start, value.into())
    }

    /// Stores bytes at `offset`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bytes<const M: usize>(&mut self, offset: usize, bytes: &[u8; M]) {
        *self.part(offset).0 = *bytes;
    }

    /// The `M` bytes at `offset`, as a run of their own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<const M: usize>(&mut self, offset: usize) -> RunBuffer<'_, M> {
        let bytes = self.0[offset..].first_chunk_mut();
        RunBuffer(bytes.expect("the compiler lays fields out within their run"))
    }
}
