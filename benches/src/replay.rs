//! Reading and verifying a whole replay, against the least that any reader has to do: unpack it, and take its checksums.

use anyhow::{Result, ensure};
use kartspec_formats::mk8_replay::{FORMAT, Mk8Replay};
use kartspec_runtime::prelude::crc32;
use kartspec_runtime::{Node, yaz0};

use crate::timing::{milliseconds, over, race, speedup};
use crate::{corpus, table};

/// What the floor is told beforehand, so that it parses nothing.
struct Known<'a> {
    blocks: Vec<&'a [u8]>,
    unpacked_size: usize,
    /// The parts of the file that have a checksum.
    summed: [&'a [u8]; 3],
}

pub fn run() -> Result<()> {
    table::head(&["Replay", "kartspec ms", "Floor", "Time against the floor"]);
    for file in corpus::files("mk8-replay")? {
        let bytes = &file.bytes[..];
        let replay = Mk8Replay::from_bytes(&file.bytes)?;
        let root = FORMAT.inspect(bytes).root;
        let node = |path: &str| -> &Node { root.at(&path.parse().unwrap()).unwrap() };
        let between = |first: &str, last: &str| {
            &bytes[node(first).bits.start as usize / 8..node(last).bits.end as usize / 8]
        };
        let data = node("recording.sections")
            .unpacked
            .as_deref()
            .unwrap_or_default();
        let known = Known {
            blocks: (0..)
                .map(|index| replay.recording.sections_stored.get(index))
                .take_while(|block| !block.is_empty())
                .collect(),
            unpacked_size: data.len(),
            summed: [
                between("summary", "summary"),
                between("summary", "picture"),
                between("recording", "recording.table_padding"),
            ],
        };
        ensure!(
            floor(&known)?.0 == data && replay.to_bytes()? == bytes,
            "{} is read wrongly",
            file.path.display()
        );
        let inputs = [bytes];
        let known = [known];
        let times @ [ours, floor] = race([
            over(&inputs, |bytes| Mk8Replay::from_bytes(bytes)),
            over(&known, floor),
        ]);
        let [ours_ms, floor_ms] = times.map(milliseconds);
        table::row(&[
            format!("{:.1} MB", bytes.len() as f64 / 1e6),
            ours_ms,
            floor_ms,
            speedup(floor, ours),
        ]);
    }
    Ok(())
}

fn floor(known: &Known) -> Result<(Vec<u8>, [u32; 3], u32)> {
    let mut data = Vec::with_capacity(known.unpacked_size);
    for block in &known.blocks {
        yaz0::decode_into(block, &mut data)?;
    }
    let sections = crc32(&data);
    Ok((data, known.summed.map(crc32), sections))
}
