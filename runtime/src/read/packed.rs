//! Reading inside compressed and encoded fields.

use std::sync::Arc;

use super::Reader;
use super::log::MAX_UNPACKED;
use crate::bits::Mark;
use crate::codec::{Chain, Codec, Packing};
use crate::error::{Error, ErrorKind, Result};
use crate::kept::{Kept, Slot};

impl Reader<'_> {
    /// Decodes the rest of the stream and reads from the result.
    pub fn decode<T>(
        &mut self,
        codec: Codec<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        if matches!(codec, Codec::Unchanged) {
            return read(self);
        }
        let start = self.mark();
        let bytes = self.rest();
        let mut data = Vec::new();
        self.unpack_into(codec, bytes, start, &mut data)?;
        self.read_unpacked(data, read)
    }

    /// The same for a compressed stream, which `stored` keeps.
    pub fn unpack<T>(
        &mut self,
        codec: Codec<'_>,
        stored: Slot<'_>,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        if codec.is_compression() {
            stored.fill(self.stream.rest());
        }
        self.decode(codec, read)
    }

    /// Unpacks the rest of the stream as blocks at `offsets` from `origin`, and reads from the result.
    pub fn unpack_chain<T: Default>(
        &mut self,
        chain: Chain,
        origin: Mark,
        offsets: &[impl Copy + Into<i128>],
        stored: &mut Kept,
        packing: &mut Packing,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        let start = self.mark();
        let bytes = self.rest();
        if self.skips_chain() {
            stored.is_skipped = true;
            return Ok(T::default());
        }
        let blocks = split_blocks(bytes, start.since(origin), offsets)?;
        let mut data = Vec::with_capacity(likely_size(chain, &blocks));
        for (index, &(offset, block)) in blocks.iter().enumerate() {
            let place = start + offset * 8;
            let before = data.len();
            self.unpack_into(chain.codec, block, place, &mut data)?;
            let size = data.len() - before;
            let is_last = index + 1 == blocks.len();
            if size != chain.block_size && !(is_last && (1..chain.block_size).contains(&size)) {
                let expected =
                    format_args!("block {index} to unpack to {:#x} bytes", chain.block_size);
                return Err(Error::expected(
                    ErrorKind::Packed,
                    expected,
                    format_args!("{size:#x}"),
                )
                .at(place));
            }
            stored.set(index, block);
            packing.block_starts.push(offset as i64);
        }
        packing.unpacked_size = data.len() as i64;
        self.read_unpacked(data, |r| r.whole(|r| read(r)))
    }

    fn unpack_into(
        &mut self,
        codec: Codec<'_>,
        bytes: &[u8],
        start: Mark,
        data: &mut Vec<u8>,
    ) -> Result<()> {
        let before = data.len();
        let limit = MAX_UNPACKED.saturating_sub(self.log.unpacked);
        codec
            .unpack(bytes, start, limit, data)
            .map_err(|error| error.at(start))?;
        if codec.is_compression() {
            self.log.unpacked += data.len() - before;
        }
        Ok(())
    }

    fn read_unpacked<T>(
        &mut self,
        data: Vec<u8>,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        let findings = self.log.findings.len();
        let claims = self.log.claims.len();
        let end = self.mark();
        let data = Arc::new(data);
        let result = read(&mut Reader {
            unpacked: Some(&data),
            ..Reader::new(&data, self.log, self.shelf)
        });
        self.log.shelved.forget(&data);
        // The addresses of `data` mean nothing once it is freed.
        let addresses = data.as_ptr().addr()..=data.as_ptr().addr() + data.len();
        self.log
            .claims
            .extract_if(claims.., |claim| addresses.contains(&claim.start))
            .for_each(drop);
        if self.log.findings.len() > findings {
            self.log.amend_findings(findings, &Error::unpacked);
        }
        if let Some(node) = self.node() {
            node.bits.end = end.0;
            node.unpacked = Some(Arc::unwrap_or_clone(data));
        }
        result.map_err(Error::unpacked)
    }
}

/// Cuts `bytes`, which lie at the offset `first`, into blocks that start at `offsets`.
fn split_blocks<'a>(
    bytes: &'a [u8],
    first: i64,
    offsets: &[impl Copy + Into<i128>],
) -> Result<Vec<(usize, &'a [u8])>> {
    let mut starts: Vec<usize> = Vec::new();
    for (index, offset) in offsets.iter().map(|&offset| offset.into()).enumerate() {
        let allowed = starts
            .last()
            .map_or(0..1, |previous| previous + 1..bytes.len());
        let start = usize::try_from(offset - i128::from(first)).ok();
        starts.push(
            start
                .filter(|start| allowed.contains(start))
                .ok_or_else(|| {
                    let from = first as usize + allowed.start;
                    let to = first as usize + allowed.end.max(1) - 1;
                    let expected =
                        format_args!("block {index} at an offset from {from:#x} to {to:#x}");
                    Error::expected(ErrorKind::Packed, expected, format_args!("{offset:#x}"))
                })?,
        );
    }
    if starts.is_empty() && !bytes.is_empty() {
        return Err(Error::expected(
            ErrorKind::Packed,
            "the offset of a block",
            "none",
        ));
    }
    let ends = starts.iter().skip(1).copied().chain([bytes.len()]);
    Ok(starts
        .iter()
        .zip(ends)
        .map(|(&start, end)| (start, &bytes[start..end]))
        .collect())
}

/// What to allocate before unpacking: the blocks' own claims, as far as they are plausible.
fn likely_size(chain: Chain, blocks: &[(usize, &[u8])]) -> usize {
    const LIKELY_RATIO: usize = 16;
    let size = |block: &[u8]| {
        chain
            .codec
            .claimed_size(block)
            .unwrap_or(0)
            .min(block.len() * LIKELY_RATIO)
    };
    blocks
        .iter()
        .map(|(_, block)| size(block))
        .sum::<usize>()
        .min(MAX_UNPACKED)
}
