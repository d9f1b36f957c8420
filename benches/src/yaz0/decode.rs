//! Decoding into a new buffer, against three peers.

use anyhow::{Result, ensure};
use kartspec_runtime::yaz0;

use super::sets::{self, Set};
use crate::{table, timing};

type Decoder = fn(&[u8]) -> Option<Vec<u8>>;

const DECODERS: [(&str, Decoder); 4] = [
    ("kartspec", |stream| yaz0::decode(stream).ok()),
    ("szs", |stream| szs::decode(stream).ok()),
    ("crunch64", |stream| {
        crunch64::yaz0::decompress(stream).ok().map(Vec::from)
    }),
    ("orthrus", |stream| {
        orthrus_ncompress::yaz0::Yaz0::decompress_from(stream)
            .ok()
            .map(Vec::from)
    }),
];

pub fn run() -> Result<()> {
    table::head(&[
        "Set",
        "kartspec MB/s",
        "szs",
        "crunch64",
        "orthrus",
        "Against the fastest",
    ]);
    let [files, blocks, ghosts] = sets::load()?;
    // Most ghosts store their inputs as literals alone, which says little about copies.
    let repacked = ghosts.repacked("Ghost inputs, repacked")?;
    for set in [files, blocks, ghosts, repacked] {
        check(&set)?;
        let contenders =
            DECODERS.map(|(_, decode)| timing::over(&set.streams, move |stream| decode(stream)));
        let times = timing::race(contenders);
        let [ours, szs, crunch64, orthrus] = times;
        let mut cells = vec![set.label()];
        cells.extend(times.map(|time| timing::throughput(set.unpacked_size(), time)));
        cells.push(timing::speedup(ours, szs.min(crunch64).min(orthrus)));
        table::row(&cells);
    }
    Ok(())
}

fn check(set: &Set) -> Result<()> {
    for (name, decode) in DECODERS {
        for (index, (stream, data)) in set.streams.iter().zip(&set.data).enumerate() {
            ensure!(
                decode(stream).as_ref() == Some(data),
                "{name} differs on stream {index} of {}",
                set.name
            );
        }
    }
    Ok(())
}
