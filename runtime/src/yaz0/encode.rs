//! Packing. Each level is a parser, which chooses the copies and hands them to the writer.

mod chains;
mod greedy;
mod latest;
mod lazy;
mod optimal;
mod repeat;
mod search;
mod writer;

use super::error::Error;
use super::format::{Header, Magic};
use writer::Writer;

/// How hard [`encode`] works for a small stream. Time and memory are linear at every level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// Several times as fast as the default, for a stream that is typically 10 to 16% larger.
    Fast,
    /// The longest match, looking one byte ahead. This gives the size of Nintendo's encoder.
    #[default]
    Default,
    /// The smallest stream that the format allows: typically up to 1% smaller than the default.
    Best,
}

/// Packs `data` into a header and a stream, with no padding after it.
///
/// # Errors
///
/// `data` is larger than 1 GiB.
pub fn encode(data: &[u8], magic: Magic, level: Level) -> Result<Vec<u8>, Error> {
    let unpacked_size = data.len();
    let header = Header {
        magic,
        unpacked_size,
    }
    .to_bytes()?;
    let writer = Writer::new(&header, data);
    Ok(match level {
        Level::Fast => greedy::pack(data, writer),
        Level::Default => lazy::pack(data, writer),
        Level::Best => optimal::pack(data, writer),
    })
}
