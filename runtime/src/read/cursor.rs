//! Taking numbers, bytes and text from the stream.

use super::{Reader, Stream};
use crate::bits::{Endian, FromBits, Int, Mark, extract};
use crate::error::{Error, ErrorKind, Result};
use crate::field::FieldInfo;
use crate::run::{Run, wrong_constant};
use crate::text::{Encoding, Text};
use crate::value::{ToValue, Value};

/// The letters of a tag that was there.
#[derive(Default)]
pub struct Tag(&'static str);

impl ToValue for Tag {
    fn to_value(&self) -> Value {
        Value::Text(self.0.into())
    }
}

impl<'a> Reader<'a> {
    /// `_io`.
    #[inline]
    pub fn io(&self) -> Stream<'a> {
        self.stream
    }

    /// A stream that was passed down, at its present position if it is the one being read.
    pub fn follow<'b>(&self, stream: Stream<'b>) -> Stream<'b>
    where
        'a: 'b,
    {
        let is_own =
            std::ptr::eq(stream.bytes, self.stream.bytes) && stream.start == self.stream.start;
        if is_own { self.stream } else { stream }
    }

    /// The present position.
    #[inline]
    pub fn mark(&self) -> Mark {
        self.stream.mark()
    }

    /// The integer that was read at `mark`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn int_at<T: FromBits>(&self, mark: Mark, int: Int) -> Result<T> {
        int.decode(&self.stream.bytes[mark.byte()..], mark.bit())
            .map(T::from_bits)
    }

    /// The bytes that were read at `mark`.
    pub fn bytes_at(&self, mark: Mark, size: usize) -> &'a [u8] {
        self.stream.between(mark, mark + size * 8)
    }

    /// The same as an array.
    pub fn array_at<const N: usize>(&self, mark: Mark) -> [u8; N] {
        std::array::from_fn(|index| self.stream.bytes[mark.byte() + index])
    }

    /// The bytes of a run of `fields`, with one bounds check for them all.
    #[inline]
    pub fn run<const N: usize>(&mut self, fields: &'static [FieldInfo]) -> Result<Run<'a, N>> {
        let Some(bytes) = self.stream.rest().first_chunk() else {
            return Err(short_run(self.stream, fields));
        };
        let start = self.mark();
        self.stream.pos += N;
        Ok(Run {
            bytes,
            start,
            fields,
        })
    }

    /// Fails as [`run`](Self::run) does, for a reader that then takes the run's fields one by one.
    pub fn expect_run(&self, size: usize, fields: &'static [FieldInfo]) -> Result<()> {
        if size <= self.remaining() {
            Ok(())
        } else {
            Err(short_run(self.stream, fields))
        }
    }

    /// Fails as a run's constant does, which lies `offset` bytes ahead.
    pub fn expect_constant(
        &self,
        name: &'static str,
        offset: usize,
        expected: &[u8],
    ) -> Result<()> {
        let found = &self.stream.rest()[offset..][..expected.len()];
        if found == expected {
            return Ok(());
        }
        Err(wrong_constant(expected, found)
            .within(name)
            .at(self.mark() + offset * 8))
    }

    /// An integer, at any bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn int<T: FromBits>(&mut self, int: Int) -> Result<T> {
        let size = int.bits() / 8;
        match self.stream.rest().get(..size) {
            Some(bytes) if self.stream.bit == 0 && int.bits() == size * 8 => {
                let number = int.decode(bytes, 0)?;
                self.stream.pos += size;
                Ok(T::from_bits(number))
            }
            _ => self.int_at_any_bit(int).map(T::from_bits),
        }
    }

    fn int_at_any_bit(&mut self, int: Int) -> Result<u64> {
        let stream = &mut self.stream;
        if stream.bit != 0 && stream.bit_order != int.order() {
            return Err(Error::new(
                ErrorKind::Invalid,
                "the bit order changes within a byte",
            ));
        }
        let skip = usize::from(stream.bit);
        let end = skip + int.bits();
        let Some(bytes) = stream.rest().get(..end.div_ceil(8)) else {
            return Err(stream.too_short(end.div_ceil(8)));
        };
        let number = int.decode(bytes, skip)?;
        stream.pos += end / 8;
        stream.bit = (end % 8) as u8;
        stream.bit_order = int.order();
        Ok(number)
    }

    /// The bits up to the next whole byte.
    pub fn spare_bits(&mut self) -> u8 {
        let stream = &mut self.stream;
        if stream.bit == 0 {
            return 0;
        }
        let spare = extract(stream.rest(), stream.bit.into()..8, stream.bit_order);
        stream.pos += 1;
        stream.bit = 0;
        stream.bit_order = Endian::Big;
        spare as u8
    }

    /// The next `size` bytes.
    #[inline]
    pub fn bytes(&mut self, size: usize) -> Result<&'a [u8]> {
        let Some(bytes) = self.stream.rest().get(..size) else {
            return Err(self.stream.too_short(size));
        };
        self.stream.pos += size;
        Ok(bytes)
    }

    /// The next `N` bytes.
    #[inline]
    pub fn byte_array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let bytes = *self
            .stream
            .rest()
            .first_chunk()
            .ok_or_else(|| self.stream.too_short(N))?;
        self.stream.pos += N;
        Ok(bytes)
    }

    /// The number of bytes left in the stream.
    #[inline]
    pub fn remaining(&self) -> usize {
        self.stream.rest().len()
    }

    /// All the bytes left in the stream.
    #[inline]
    pub fn rest(&mut self) -> &'a [u8] {
        let rest = self.stream.rest();
        (self.stream.pos, self.stream.bit) = (self.stream.bytes.len(), 0);
        rest
    }

    /// All the bytes left in the stream, as text.
    #[inline]
    pub fn text(&mut self, encoding: Encoding) -> Text {
        encoding.decode(self.rest())
    }

    /// Bytes that must be there.
    pub fn constant<'e>(&mut self, expected: &'e [u8]) -> Result<&'e [u8]> {
        let found = self.bytes(expected.len())?;
        if found == expected {
            Ok(expected)
        } else {
            Err(wrong_constant(expected, found))
        }
    }

    /// Letters that must be there, stored as one integer.
    pub fn tag(&mut self, letters: &'static str, order: Endian) -> Result<Tag> {
        let mut found = self.bytes(letters.len())?.iter().copied();
        let next = |_| {
            if order == Endian::Big {
                found.next()
            } else {
                found.next_back()
            }
        };
        let found: [u8; 4] = std::array::from_fn(next).map(Option::unwrap_or_default);
        if found == letters.as_bytes() {
            Ok(Tag(letters))
        } else {
            Err(wrong_constant(letters.as_bytes(), &found))
        }
    }
}

/// Names the first field of a run that the stream is too short for.
#[cold]
fn short_run(mut stream: Stream<'_>, fields: &'static [FieldInfo]) -> Error {
    let end = Mark::new(stream.bytes.len(), 0);
    let mut start = stream.mark();
    for field in fields {
        if start + field.bits > end {
            stream.pos = start.byte();
            let size = (start.bit() + field.bits).div_ceil(8);
            return stream.too_short(size).within(field.name).at(start);
        }
        start = start + field.bits;
    }
    stream.too_short(start.since(stream.mark()) as usize)
}
