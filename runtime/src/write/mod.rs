//! Writing: the buffer that generated writers fill.
//!
//! A writer puts down what the value holds and leaves zeros for derived fields, which it patches once their inputs are
//! there. It does not ask whether a reader would take the same way through the bytes: [`write_checked`] finds that out.

mod areas;
mod cursor;
mod frames;
mod placed;
mod read_back;
mod tidy;

pub use read_back::write_checked;
pub use tidy::write_tidied;

use std::ops::Range;

use self::areas::Pass;
use self::placed::Placed;
use crate::bits::{Endian, Mark};
use crate::error::{Error, ErrorKind, Result};
use crate::order::Finder;
use crate::pool::PoolWriter;

/// How large an output may grow through sizes and positions that the value states.
///
/// A fuzzer would run out of memory, since packing and reading back each hold the output once more.
const MAX_SIZE: usize = if cfg!(fuzzing) { 32 << 20 } else { 1 << 30 };

/// The bytes written so far.
#[derive(Default)]
pub struct Writer {
    piece: Piece,
    /// The start of the stream being written.
    origin: Origin,
    /// The pieces of positioned instances, which are laid over their buffer when that is complete.
    placed: Vec<Placed>,
    pools: Vec<PoolWriter>,
    pass: Pass,
    finder: Finder,
    depth: usize,
}

/// Bytes that follow one another.
#[derive(Default)]
struct Piece {
    bytes: Vec<u8>,
    /// Where they lie in their buffer.
    offset: usize,
    /// How many bits of the last byte are written, or 0 for all, and from which end.
    bit: u8,
    bit_order: Endian,
    /// Which of them a type had left unread, in order.
    unread: Vec<Range<usize>>,
}

/// The start of a stream: the `_io` of a writer.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    /// 0 for the file, and one more inside each packed field.
    buffer: usize,
    offset: usize,
    /// Where the piece lies in which its marks are made.
    piece_offset: usize,
}

impl Origin {
    /// The stream of a sized field that was written from `start`.
    #[inline]
    pub fn part(self, start: Mark) -> Self {
        Self {
            offset: self.piece_offset + start.byte(),
            ..self
        }
    }
}

/// Writes a value whose layout does not depend on its data. `size` is a guess at the result's.
#[inline]
pub fn write(size: usize, write: impl FnOnce(&mut Writer) -> Result<()>) -> Result<Vec<u8>> {
    let mut writer = Writer::default();
    writer.piece.bytes = Vec::with_capacity(size);
    write(&mut writer)?;
    if !writer.placed.is_empty() {
        writer.lay_placed()?;
    }
    Ok(writer.piece.bytes)
}

/// How far a writer had come.
struct Checkpoint {
    len: usize,
    /// It may have been partly written.
    last_byte: Option<u8>,
    bit: u8,
    placed: usize,
    pools: Vec<PoolWriter>,
}

impl Writer {
    #[inline]
    pub(crate) fn finder(&mut self) -> &mut Finder {
        &mut self.finder
    }

    fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            len: self.piece.bytes.len(),
            last_byte: self.piece.bytes.last().copied(),
            bit: self.piece.bit,
            placed: self.placed.len(),
            pools: self.pools.clone(),
        }
    }

    fn go_back(&mut self, checkpoint: &Checkpoint) {
        self.piece.bytes.truncate(checkpoint.len.saturating_sub(1));
        self.piece.bytes.extend(checkpoint.last_byte);
        self.piece.bit = checkpoint.bit;
        while self
            .piece
            .unread
            .pop_if(|unread| unread.end > checkpoint.len)
            .is_some()
        {}
        self.placed.truncate(checkpoint.placed);
        self.pools.clone_from(&checkpoint.pools);
    }
}

pub(crate) fn within_limit(size: usize) -> Result<usize> {
    if size <= MAX_SIZE {
        return Ok(size);
    }
    let message = format_args!("it would make the output larger than {MAX_SIZE} bytes");
    Err(Error::new(ErrorKind::Limit, message))
}
