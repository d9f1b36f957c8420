//! Packing.

use super::error::Error;
use super::format::{GROUP_ITEMS, Header, MAX_COPY, MIN_COPY, MIN_LONG_COPY, Magic, WINDOW};

/// How hard [`encode`] works for a small stream.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Level {
    /// Speed before size.
    Fast,
    /// A balance of the two.
    #[default]
    Default,
    /// Size before speed.
    Best,
}

/// Packs `data` into a header and a stream, with no padding after it.
///
/// # Errors
///
/// `data` is larger than 1 GiB.
pub fn encode(data: &[u8], magic: Magic, level: Level) -> Result<Vec<u8>, Error> {
    let unpacked_size = data.len();
    let mut out = Header {
        magic,
        unpacked_size,
    }
    .to_bytes()?
    .to_vec();
    let reach = match level {
        Level::Fast => 64,
        Level::Default => 256,
        Level::Best => WINDOW,
    };
    let (mut at, mut items, mut flags_at) = (0, 0, 0);
    while at < data.len() {
        if items % GROUP_ITEMS == 0 {
            flags_at = out.len();
            out.push(0);
        }
        let (length, distance) = longest_match(data, at, reach);
        let [high, low] = (distance.saturating_sub(1) as u16).to_be_bytes();
        match length {
            ..MIN_COPY => {
                out[flags_at] |= 0x80 >> (items % GROUP_ITEMS);
                out.push(data[at]);
            }
            MIN_COPY..MIN_LONG_COPY => out.extend([high | (length as u8 - 2) << 4, low]),
            _ => out.extend([high, low, (length - MIN_LONG_COPY) as u8]),
        }
        at += if length < MIN_COPY { 1 } else { length };
        items += 1;
    }
    Ok(out)
}

fn longest_match(data: &[u8], at: usize, reach: usize) -> (usize, usize) {
    let length = |distance: usize| {
        let pairs = data[at..].iter().zip(&data[at - distance..]);
        pairs.take(MAX_COPY).take_while(|(a, b)| a == b).count()
    };
    let matches = (1..=at.min(reach)).map(|distance| (length(distance), distance));
    matches.max().unwrap_or((0, 0))
}
