//! Streams within the stream, and the bytes that are left around their content.

use super::{Reader, Stream};
use crate::bits::{Int, Mark};
use crate::delimiter::Delimiter;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::kept::{Kept, Slot};
use crate::ops::Within;
use crate::pool::{PoolReader, no_pool};
use crate::text::{Encoding, Text};
use crate::zeros::{leading_zeros, trailing_zeros};

impl<'a> Reader<'a> {
    /// Reads from a stream of the next `size` bytes.
    #[inline]
    pub fn sized<T>(
        &mut self,
        size: usize,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.stream;
        let start = outer.pos;
        self.bytes(size)?;
        self.stream = Stream {
            bytes: &outer.bytes[..start + size],
            start,
            ..outer
        };
        let value = read(self)?;
        self.stream = Stream {
            pos: start + size,
            ..outer
        };
        Ok(value)
    }

    /// Reads from the bytes before a terminator.
    pub fn terminated<T>(
        &mut self,
        delimiter: Delimiter,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        Ok(self.up_to(delimiter, read)?.0)
    }

    /// The same where the terminator may be missing, so that `tail` keeps it.
    pub fn maybe_terminated<T>(
        &mut self,
        delimiter: Delimiter,
        tail: Slot<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (value, terminator) = self.up_to(delimiter, read)?;
        tail.fill(terminator);
        Ok(value)
    }

    /// Gives the value, and the terminator if it was passed.
    fn up_to<T>(
        &mut self,
        delimiter: Delimiter,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, &'a [u8])> {
        let Some(size) = delimiter.find(self.stream.rest()) else {
            if delimiter.required {
                let expected =
                    format_args!("the terminator \"{}\"", delimiter.terminator.escape_ascii());
                return Err(Error::expected(ErrorKind::EndOfStream, expected, "the end"));
            }
            return Ok((self.sized(self.remaining(), read)?, &[]));
        };
        let value = self.sized(size, read)?;
        let is_passed = delimiter.consume && !delimiter.include;
        let terminator = self.bytes(if is_passed {
            delimiter.terminator.len()
        } else {
            0
        })?;
        Ok((value, terminator))
    }

    /// Reads the content of the frame that the stream is. The writer knows its size, so clean padding is not kept.
    #[inline]
    pub fn in_fixed_frame<T>(
        &mut self,
        delimiter: Delimiter,
        tail: Slot<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let value = self.sized(delimiter.content_len(self.stream.rest()), read)?;
        tail.fill(delimiter.unclean_part(self.rest()));
        Ok(value)
    }

    /// Reads the content of the frame that the stream is, and keeps all that follows it.
    pub fn in_open_frame<T>(
        &mut self,
        delimiter: Delimiter,
        tail: Slot<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let value = self.sized(delimiter.content_len(self.stream.rest()), read)?;
        tail.fill(self.rest());
        Ok(value)
    }

    /// Padding whose size the writer knows, so that leading zeros need not be kept.
    pub fn padding(&mut self, size: usize) -> Result<Kept> {
        let bytes = self.bytes(size)?;
        Ok(Kept::of(&bytes[leading_zeros(bytes)..]))
    }

    /// Padding whose size only its bytes tell.
    pub fn open_padding(&mut self, size: usize) -> Result<Kept> {
        self.bytes(size).map(Kept::of)
    }

    /// The distance to the next multiple of `alignment`, counted from `origin`.
    pub fn misalignment(&self, origin: Mark, alignment: usize) -> usize {
        let offset = self.mark().since(origin) as usize;
        offset.next_multiple_of(alignment) - offset
    }

    /// The start of the stream, for padding that counts from there.
    pub fn stream_start(&self) -> Mark {
        Mark::new(self.stream.start, 0)
    }

    /// Reads a value and keeps what it leaves of the stream.
    pub fn keeping_rest<T>(
        &mut self,
        rest: Slot<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let claims = self.log.claims.len();
        let value = read(self)?;
        if !self.stream.eof() {
            rest.fill(&self.unclaimed(claims));
        }
        Ok(value)
    }

    /// The same, but for the zeros at the end, which the writer restores.
    pub fn keeping_rest_up_to_zeros<T>(
        &mut self,
        rest: Slot<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let claims = self.log.claims.len();
        let value = read(self)?;
        let unread = self.unclaimed(claims);
        rest.fill(&unread[..unread.len() - trailing_zeros(&unread)]);
        Ok(value)
    }

    /// What the spec as a whole leaves unread.
    #[inline]
    pub fn trailing(&mut self) -> Kept {
        if self.stream.eof() {
            Kept::default()
        } else {
            self.keep_trailing()
        }
    }

    #[cold]
    fn keep_trailing(&mut self) -> Kept {
        if self.log.claims.is_empty() && self.stream.pos() < self.stream.size() {
            // A warning never fails a read.
            let _ = self.log.report(Severity::Warning, self.stream.left_over());
        }
        let address = self.stream.rest().as_ptr().addr();
        let mut end = address + self.remaining();
        // Instances at the very end make the file that long again by themselves.
        self.log
            .claims
            .sort_unstable_by_key(|claim| std::cmp::Reverse(claim.end));
        for claim in &self.log.claims {
            end = if claim.end >= end {
                end.min(claim.start)
            } else {
                end
            };
        }
        let partly_read = usize::from(self.stream.bit != 0);
        let mut unread = self.unclaimed(0);
        unread.truncate(end.saturating_sub(address).max(partly_read));
        Kept::of(&unread)
    }

    #[inline]
    pub(super) fn expect_end(&mut self) -> Result<()> {
        let stream = self.stream;
        if stream.eof() || stream.unclaimed(&self.log.claims).is_empty() {
            self.rest();
            return Ok(());
        }
        Err(stream.left_over())
    }

    /// Passes the rest of the stream, and gives what the claims from `first_claim` on leave of it.
    fn unclaimed(&mut self, first_claim: usize) -> Vec<u8> {
        let unread = self.stream.unclaimed(&self.log.claims[first_claim..]);
        self.rest();
        unread
    }

    /// Reads a positioned instance, leaving this cursor where it is.
    pub fn at<T>(
        &mut self,
        name: &'static str,
        stream: Stream<'_>,
        pos: usize,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        let here = self.mark();
        let place = |error: Error| error.within(name).at(here);
        let start = stream.seek(pos).map_err(place)?;
        let is_own_buffer = std::ptr::addr_eq(start.bytes, self.buffer);
        let mut there = Reader {
            stream: start,
            buffer: if is_own_buffer {
                self.buffer
            } else {
                start.bytes
            },
            unpacked: self.unpacked,
            log: self.log,
            shelf: self.shelf,
        };
        let value = read(&mut there);
        let end = there.stream.pos;
        // An attempt is paid for even if it fails, and it is the next one that finds the allowance used up.
        if self.log.attempts.depth > 0 {
            self.log.tally.pointed += end - start.pos;
        } else if value.is_ok() {
            self.log
                .spend(end - start.pos + size_of::<T>())
                .map_err(place)?;
        }
        let value = value?;
        let claim = start.bytes[start.pos..end].as_ptr_range();
        let claim = claim.start.addr()..claim.end.addr();
        self.log.claims.push(claim);
        Ok(value)
    }

    /// Makes the bytes from `offset` after `origin` to the stream's end the pool of the fields that follow.
    pub fn open_pool(&mut self, name: &'static str, origin: Mark, offset: usize) -> Result<()> {
        let pos = (origin.byte() - self.stream.start).saturating_add(offset);
        let pool = self.stream.seek(pos).within(name)?.rest();
        self.log.spend(pool.len()).within(name)?;
        self.log.pools.push(PoolReader::new(pool));
        Ok(())
    }

    /// A string by its offset in the pool.
    pub fn pooled(&mut self, offset: Int, encoding: Encoding) -> Result<Text> {
        let offset = self.int(offset)?;
        let text = encoding.decode(
            self.log
                .pools
                .last_mut()
                .ok_or_else(no_pool)?
                .string(offset)?,
        );
        self.log.spend(text.len())?;
        Ok(text)
    }

    /// Reads the pool itself, which must start here.
    pub fn close_pool(&mut self, origin: Mark, alignment: usize) -> Result<Kept> {
        let pool = self.log.pools.pop().ok_or_else(no_pool)?;
        let start = self.mark().since(origin) as usize;
        if pool.bytes.len() != self.remaining() {
            let stated = (start + self.remaining()).saturating_sub(pool.bytes.len());
            let expected = format_args!("the pool at offset {start:#x}, after its users");
            return Err(Error::expected(
                ErrorKind::Invalid,
                expected,
                format_args!("it at {stated:#x}"),
            ));
        }
        self.rest();
        Ok(pool.finish(|len| (start + len).next_multiple_of(alignment) - (start + len)))
    }
}
