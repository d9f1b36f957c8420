//! Checks encoders' streams and compares their sizes.

use anyhow::{Context, Result, ensure};
use kartspec_runtime::yaz0;

use super::sets::Set;

pub type Encoder = fn(&[u8]) -> Option<Vec<u8>>;

/// The size of an encoder's stream for each input of a set.
pub struct Sizes(Vec<usize>);

impl Sizes {
    /// Each stream must unpack to its input, with our decoder and with a peer's.
    pub fn checked(name: &str, encode: Encoder, set: &Set) -> Result<Self> {
        let sizes = set.data.iter().enumerate().map(|(index, data)| {
            checked_size(encode, data)
                .with_context(|| format!("{name} on input {index} of {}", set.name))
        });
        sizes.collect::<Result<_>>().map(Self)
    }

    /// Two cells for a table: the change in total size, and that of the input that fares worst.
    pub fn against(&self, peer: &Self) -> [String; 2] {
        let change = |ours: usize, theirs: usize| 100.0 * (ours as f64 / theirs as f64 - 1.0);
        let total = change(self.0.iter().sum(), peer.0.iter().sum());
        let each = self
            .0
            .iter()
            .zip(&peer.0)
            .map(|(&ours, &theirs)| change(ours, theirs));
        [total, each.fold(f64::MIN, f64::max)].map(|percent| format!("{percent:+.2}%"))
    }
}

/// Padding after the stream does not count.
fn checked_size(encode: Encoder, data: &[u8]) -> Result<usize> {
    let stream = encode(data).context("the encoder failed")?;
    let mut unpacked = Vec::new();
    let size = yaz0::decode_into(&stream, &mut unpacked)?;
    ensure!(unpacked == data, "the stream unpacks to other data");
    let by_peer = crunch64::yaz0::decompress(&stream);
    ensure!(
        by_peer.is_ok_and(|unpacked| *unpacked == *data),
        "crunch64 reads the stream differently"
    );
    Ok(size)
}
