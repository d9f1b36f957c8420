//! Putting down numbers, bytes and text, and patching derived fields in.

use std::ops::Range;

use super::{Origin, Writer, within_limit};
use crate::bits::{Endian, Int, Mark};
use crate::error::{Error, ErrorKind, Result, counted};
use crate::former::Recompute;
use crate::ops::Within;
use crate::read::{MAX_DEPTH, too_deep};
use crate::run::RunBuffer;
use crate::text::{Encoding, Text};

impl Writer {
    /// `_io`.
    #[inline]
    pub fn io(&self) -> Origin {
        Origin {
            piece_offset: self.piece.offset,
            ..self.origin
        }
    }

    /// Evaluates something about a field before writing it.
    pub fn evaluate<T>(
        &self,
        name: &'static str,
        evaluate: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        evaluate(self).within(name)
    }

    /// `_io.pos`.
    pub fn pos(&self) -> i64 {
        self.pos_in(self.origin)
    }

    /// The same in a stream around the one being written.
    pub fn pos_in(&self, stream: Origin) -> i64 {
        (self.piece.offset + self.piece.bytes.len() - stream.offset) as i64
    }

    /// The present position.
    #[inline]
    pub fn mark(&self) -> Mark {
        let piece = &self.piece;
        Mark::new(piece.bytes.len() - usize::from(piece.bit != 0), piece.bit)
    }

    /// The bytes that were written between two marks.
    pub fn between(&self, start: Mark, end: Mark) -> &[u8] {
        &self.piece.bytes[start.byte()..end.byte()]
    }

    /// Writes a field, or the case of a switch.
    #[inline]
    pub fn field(
        &mut self,
        name: &'static str,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        write(self).within(name)
    }

    /// Writes the items of a repeated field.
    #[inline]
    pub fn items<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, usize, T) -> Result<()>,
    ) -> Result<()> {
        let mut items = items.into_iter().enumerate();
        items.try_for_each(|(index, item)| write(self, index, item).within(index))
    }

    /// The same for items of `N` bytes each, with room made for all at once.
    #[inline]
    pub fn pieces<T, const N: usize>(
        &mut self,
        items: &[T],
        encode: impl Fn(&T, RunBuffer<'_, N>) -> Result<()>,
    ) -> Result<()> {
        let bytes = &mut self.piece.bytes;
        let start = bytes.len();
        bytes.resize(start + items.len() * N, 0);
        let (runs, _) = bytes[start..].as_chunks_mut();
        for (index, (item, run)) in items.iter().zip(runs).enumerate() {
            // Put together in registers, not in the buffer.
            let mut encoded = [0; N];
            encode(item, RunBuffer(&mut encoded)).within(index)?;
            *run = encoded;
        }
        Ok(())
    }

    /// Refuses a list that has not the count which the spec fixes.
    pub fn expect_count(&self, expected: usize, found: usize) -> Result<()> {
        if expected == found {
            return Ok(());
        }
        Err(Error::expected(
            ErrorKind::DoesNotFit,
            counted(expected, "item"),
            found,
        ))
    }

    /// Writes an item and notes where it lay.
    pub fn measured(
        &mut self,
        spans: &mut Vec<Range<Mark>>,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let start = self.mark();
        write(self)?;
        spans.push(start..self.mark());
        Ok(())
    }

    /// Writes a value whose type can contain itself.
    pub fn nested(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth == MAX_DEPTH {
            return Err(too_deep());
        }
        self.depth += 1;
        let result = write(self);
        self.depth -= 1;
        result
    }

    /// Zeros for a run of fixed-size fields.
    #[inline]
    pub fn run<const N: usize>(&mut self) -> RunBuffer<'_, N> {
        self.bytes(&[0; N]);
        RunBuffer(
            self.piece
                .bytes
                .last_chunk_mut()
                .expect("the run was just added"),
        )
    }

    /// An integer, at any bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn int(&mut self, int: Int, value: impl Into<i128>) -> Result<()> {
        let size = int.bits() / 8;
        let mut word = [0; 8];
        if self.piece.bit != 0 || int.bits() != size * 8 || size > word.len() {
            return self.int_at_any_bit(int, value.into());
        }
        int.encode(&mut word, 0, value.into())?;
        self.bytes(&word[..size]);
        Ok(())
    }

    fn int_at_any_bit(&mut self, int: Int, value: i128) -> Result<()> {
        let mark = self.mark();
        self.reserve_items(int, 1)?;
        self.put(mark, int, value)
    }

    /// Zeros for an integer that is patched in later.
    #[inline]
    pub fn reserve(&mut self, name: &'static str, int: Int) -> Result<()> {
        self.reserve_items(int, 1).within(name)
    }

    /// The same for `count` of them.
    #[inline]
    pub fn reserve_items(&mut self, int: Int, count: usize) -> Result<()> {
        within_limit(count.saturating_mul(int.bits()) / 8)?;
        let end = self.mark() + count * int.bits();
        let piece = &mut self.piece;
        piece
            .bytes
            .resize(end.byte() + usize::from(end.bit() != 0), 0);
        piece.bit = end.bit() as u8;
        piece.bit_order = int.order();
        Ok(())
    }

    /// The same, noting where each lies.
    pub fn reserve_measured(
        &mut self,
        int: Int,
        count: usize,
        places: &mut Vec<Range<Mark>>,
    ) -> Result<()> {
        within_limit(count.saturating_mul(size_of::<Range<Mark>>()))?;
        (0..count).try_for_each(|_| self.measured(places, |w| w.reserve_items(int, 1)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, mark: Mark, int: Int, value: i128) -> Result<()> {
        int.encode(&mut self.piece.bytes[mark.byte()..], mark.bit(), value)
    }

    /// Fills in the derived field at `mark`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn patch<E: Into<i128>>(
        &mut self,
        path: &'static str,
        mark: Mark,
        int: Int,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<()> {
        let patched = match derive(self) {
            Ok(value) => self.put(mark, int, value.into()),
            Err(error) => Err(error),
        };
        patched.or_else(|error| self.pass.excuse(error.within_path(path)))
    }

    /// Replaces what a former field has put at `mark` with its right value, if `when` says so.
    pub fn recompute<E: Into<i128>>(
        &mut self,
        path: &'static str,
        mark: Mark,
        int: Int,
        when: Recompute,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<()> {
        let bytes = &mut self.piece.bytes[mark.byte()..];
        if !when.applies_to(int.number(bytes, mark.bit())?) {
            return Ok(());
        }
        int.clear(bytes, mark.bit());
        self.patch(path, mark, int, derive)
    }

    /// Fills in a former field of `size` bytes at `mark`.
    pub fn patch_bytes(
        &mut self,
        name: &'static str,
        mark: Mark,
        size: usize,
        bytes: &[u8],
    ) -> Result<()> {
        if bytes.len() != size {
            return Err(
                Error::expected(ErrorKind::DoesNotFit, counted(size, "byte"), bytes.len())
                    .within(name),
            );
        }
        self.piece.bytes[mark.byte()..][..size].copy_from_slice(bytes);
        Ok(())
    }

    /// Fills in the derived table between two marks.
    pub fn patch_items<E: Into<i128>>(
        &mut self,
        name: &'static str,
        table: Range<Mark>,
        int: Int,
        derive: impl Fn(&Self, usize) -> Result<E>,
    ) -> Result<()> {
        let marks = (table.start.0..table.end.0).step_by(int.bits()).map(Mark);
        let patched = self.items(marks, |w, index, mark| {
            w.put(mark, int, derive(w, index)?.into())
        });
        patched.or_else(|error| self.pass.excuse(error.within(name)))
    }

    /// The bits up to the next whole byte.
    pub fn spare_bits(&mut self, name: &'static str, spare: u8) -> Result<()> {
        match self.piece.bit {
            0 if spare == 0 => Ok(()),
            0 => Err(Error::new(
                ErrorKind::DoesNotFit,
                "there are no spare bits before it",
            )),
            used => self.int(
                Int::Unsigned(usize::from(8 - used), self.piece.bit_order),
                spare,
            ),
        }
        .within(name)
    }

    /// Letters that are stored as one integer.
    pub fn tag(&mut self, letters: &str, order: Endian) {
        let start = self.piece.bytes.len();
        self.bytes(letters.as_bytes());
        if order == Endian::Little {
            self.piece.bytes[start..].reverse();
        }
    }

    /// Bytes as they are.
    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) {
        self.piece.bit = 0;
        self.piece.bytes.extend_from_slice(bytes);
    }

    /// Text, with nothing after it.
    pub fn text(&mut self, encoding: Encoding, text: &Text) -> Result<()> {
        self.bytes(&encoding.encode(text)?);
        Ok(())
    }
}
