//! Streams within the stream, the bytes around their content, and packing.

use std::mem;

use super::{Origin, Piece, Placed, Writer, within_limit};
use crate::bits::{Int, Mark, unused_bits};
use crate::codec::{Chain, Codec, Packing};
use crate::delimiter::Delimiter;
use crate::error::{Error, ErrorKind, Result, counted};
use crate::kept::{Kept, overlay_end};
use crate::pool::{PoolWriter, no_pool};
use crate::text::{Encoding, Text};

/// Most targets and instances fit in this many bytes, and so take one allocation.
const SMALL_PIECE: usize = 56;

impl Writer {
    /// Writes a stream of its own, as long as its content.
    #[inline]
    pub fn stream(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.content(write).map(drop)
    }

    /// Gives the size of what `write` wrote.
    #[inline]
    fn content(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<usize> {
        let start = self.mark();
        let inner = self.io().part(start);
        let outer = mem::replace(&mut self.origin, inner);
        write(self)?;
        self.origin = outer;
        self.piece.bit = 0;
        Ok(self.piece.bytes.len() - start.byte())
    }

    /// Writes a stream whose content must take `size` bytes.
    pub fn exactly(
        &mut self,
        size: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        match self.content(write)? {
            found if found == size => Ok(()),
            found => Err(Error::expected(
                ErrorKind::DoesNotFit,
                counted(size, "byte"),
                found,
            )),
        }
    }

    /// Writes a stream of `size` bytes, with zeros after its content.
    pub fn padded(
        &mut self,
        size: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let used = self.content(write)?;
        self.fill_up(size, used).map(drop)
    }

    /// Writes a stream of `size` bytes, to which its content is cut or filled up with zeros.
    pub fn resized(
        &mut self,
        size: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let start = self.piece.bytes.len();
        self.content(write)?;
        self.piece.bytes.resize(start + within_limit(size)?, 0);
        Ok(())
    }

    fn fill_up(&mut self, size: usize, used: usize) -> Result<&mut [u8]> {
        let Some(left) = size.checked_sub(used) else {
            let message = format_args!(
                "it takes {}, but there is room for {size}",
                counted(used, "byte")
            );
            return Err(Error::new(ErrorKind::DoesNotFit, message));
        };
        let start = self.piece.bytes.len();
        self.piece.bytes.resize(start + within_limit(left)?, 0);
        Ok(&mut self.piece.bytes[start..])
    }

    /// Writes content and its terminator.
    pub fn terminated(
        &mut self,
        delimiter: Delimiter,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.maybe_terminated(delimiter, delimiter.closing(usize::MAX), write)
    }

    /// The same where the terminator may be missing, so that `tail` stands for it.
    pub fn maybe_terminated(
        &mut self,
        delimiter: Delimiter,
        tail: &[u8],
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let used = self.content(write)?;
        let content = &self.piece.bytes[self.piece.bytes.len() - used..];
        if delimiter.find(content).is_some_and(|len| len != used) {
            return Err(ends_early());
        }
        if delimiter.consume {
            self.bytes(tail);
        }
        Ok(())
    }

    /// Writes content into a frame of `size` bytes, followed by a terminator, padding, and what was kept of that.
    pub fn in_fixed_frame(
        &mut self,
        size: usize,
        delimiter: Delimiter,
        tail: &[u8],
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let used = self.content(write)?;
        delimiter.fill_tail(self.fill_up(size, used)?, tail);
        let frame = &self.piece.bytes[self.piece.bytes.len() - size..];
        if delimiter.content_len(frame) == used {
            Ok(())
        } else {
            Err(ends_early())
        }
    }

    /// Writes content and what followed it in a frame of any size.
    pub fn in_open_frame(
        &mut self,
        tail: &[u8],
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.stream(write)?;
        self.bytes(tail);
        Ok(())
    }

    /// Writes `size` bytes of padding. `size` is what the fields before it have left of their room.
    pub fn padding(&mut self, size: impl Into<i128>, kept: &Kept) -> Result<()> {
        let size = size.into();
        if size < 0 {
            let message = format_args!(
                "what comes before it outgrows its room by {}",
                counted(size.unsigned_abs() as usize, "byte")
            );
            return Err(Error::new(ErrorKind::DoesNotFit, message));
        }
        let zeros = self.fill_up(usize::try_from(size).unwrap_or(usize::MAX), 0)?;
        overlay_end(zeros, kept.get(0));
        Ok(())
    }

    /// The distance to the next multiple of `alignment`, counted from `origin`.
    pub fn misalignment(&self, origin: Mark, alignment: usize) -> u64 {
        let offset = self.mark().since(origin) as usize;
        (offset.next_multiple_of(alignment) - offset) as u64
    }

    /// The same, counted from the start of the stream.
    pub fn stream_misalignment(&self, alignment: usize) -> u64 {
        let offset = self.pos() as usize;
        (offset.next_multiple_of(alignment) - offset) as u64
    }

    /// Writes what a type left unread of its stream. The first byte completes one that is partly written.
    #[inline]
    pub fn unread(&mut self, mut unread: &[u8]) {
        let piece = &mut self.piece;
        if piece.bit != 0
            && let (Some(last), Some(first)) = (piece.bytes.last_mut(), unread.split_off_first())
        {
            *last |= first & unused_bits(piece.bit, piece.bit_order);
        }
        let start = piece.bytes.len();
        if !unread.is_empty() {
            piece.unread.push(start..start + unread.len());
        }
        self.bytes(unread);
    }

    /// Writes a positioned instance, leaving this cursor where it is.
    pub fn at(
        &mut self,
        name: &'static str,
        origin: Origin,
        pos: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let offset =
            within_limit(origin.offset.saturating_add(pos)).map_err(|error| error.within(name))?;
        let piece = self.elsewhere(origin, offset, write)?;
        let buffer = origin.buffer;
        self.placed.push(Placed {
            name,
            buffer,
            piece,
            is_also_kept: false,
        });
        Ok(())
    }

    /// The same in the stream that started at `start` when it was read. One that lay in other data is written with that.
    pub fn at_noted(
        &mut self,
        name: &'static str,
        start: i64,
        pos: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let Ok(offset) = usize::try_from(start) else {
            return Ok(());
        };
        let origin = Origin {
            offset,
            ..self.origin
        };
        self.at(name, origin, pos, write)?;
        if let Some(placed) = self.placed.last_mut() {
            placed.is_also_kept = true;
        }
        Ok(())
    }

    pub(super) fn elsewhere(
        &mut self,
        origin: Origin,
        offset: usize,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Piece> {
        let piece = Piece {
            bytes: Vec::with_capacity(SMALL_PIECE),
            offset,
            ..Piece::default()
        };
        let outer_piece = mem::replace(&mut self.piece, piece);
        let outer_origin = mem::replace(&mut self.origin, origin);
        write(self)?;
        self.origin = outer_origin;
        Ok(mem::replace(&mut self.piece, outer_piece))
    }

    /// The data of a packed field.
    fn unpacked(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<Vec<u8>> {
        let origin = Origin {
            buffer: self.origin.buffer + 1,
            ..Origin::default()
        };
        let piece = self.elsewhere(origin, 0, |w: &mut Self| {
            write(w)?;
            w.lay_placed()
        })?;
        Ok(piece.bytes)
    }

    /// Writes content packed, reusing `stored` if that still unpacks to it. Gives the unpacked size.
    pub fn pack(
        &mut self,
        codec: Codec<'_>,
        stored: &[u8],
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<i64> {
        if matches!(codec, Codec::Unchanged) {
            return Ok(self.content(write)? as i64);
        }
        let data = self.unpacked(write)?;
        self.bytes(&codec.pack(&data, stored)?);
        Ok(data.len() as i64)
    }

    /// Packs a chain ahead of its place, since the tables before it depend on its blocks.
    pub fn pack_chain(
        &mut self,
        name: &'static str,
        chain: Chain,
        stored: &Kept,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<(Vec<u8>, Packing)> {
        self.blocks(chain, stored, write)
            .map_err(|error| error.within(name))
    }

    fn blocks(
        &mut self,
        chain: Chain,
        stored: &Kept,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<(Vec<u8>, Packing)> {
        if stored.is_skipped {
            return Err(Error::new(
                ErrorKind::Inconsistent,
                "a summary read left it out, so it cannot be written",
            ));
        }
        let data = self.unpacked(write)?;
        let mut bytes = Vec::new();
        let mut block_starts = Vec::new();
        for (index, block) in data.chunks(chain.block_size).enumerate() {
            block_starts.push(bytes.len() as i64);
            // A block that is added takes after the last one that was read.
            let model = stored.parts.get(index).or(stored.parts.last());
            bytes.extend_from_slice(&chain.codec.pack(block, model.map_or(&[], Vec::as_slice))?);
        }
        let unpacked_size = data.len() as i64;
        Ok((
            bytes,
            Packing {
                unpacked_size,
                block_starts,
            },
        ))
    }

    /// Starts the pool of the fields that follow.
    pub fn open_pool(&mut self, kept: &Kept) {
        self.pools.push(PoolWriter::new(kept));
    }

    /// Adds a string to the pool, and writes its offset.
    pub fn pooled(&mut self, offset: Int, encoding: Encoding, text: &Text) -> Result<()> {
        let pool = self.pools.last_mut().ok_or_else(no_pool)?;
        let position = pool.add(&encoding.encode(text)?)?;
        self.int(offset, position as u64)
    }

    /// Writes the pool itself.
    pub fn close_pool(&mut self, origin: Mark, alignment: usize) -> Result<()> {
        let (bytes, needs_padding) = self.pools.pop().ok_or_else(no_pool)?.finish();
        self.bytes(&bytes);
        if needs_padding {
            self.padding(self.misalignment(origin, alignment), &Kept::default())?;
        }
        Ok(())
    }
}

fn ends_early() -> Error {
    Error::new(
        ErrorKind::DoesNotFit,
        "its terminator or padding byte would make it end elsewhere",
    )
}
