//! The best level, against szs's LibYaz0, the peer with the smallest output.

use anyhow::Result;
use kartspec_runtime::yaz0::{self, Level, Magic};
use szs::EncodeAlgo;

use super::sets;
use super::sizes::{Encoder, Sizes};
use crate::{table, timing};

const PEER: Encoder = |data| szs::encode(data, EncodeAlgo::LibYaz0_ReferenceCVersion).ok();
const BEST: Encoder = |data| yaz0::encode(data, Magic::Yaz0, Level::Best).ok();

pub fn run() -> Result<()> {
    table::head(&[
        "Set",
        "kartspec MB/s",
        "LibYaz0",
        "Speed",
        "Size",
        "Worst input",
    ]);
    for set in sets::load()? {
        let peer_sizes = Sizes::checked("LibYaz0", PEER, &set)?;
        let contenders =
            [BEST, PEER].map(|encode| timing::over(&set.data, move |data| encode(data)));
        let [ours, peer] = timing::race(contenders);
        let mut cells = vec![set.label()];
        cells.extend([ours, peer].map(|time| timing::throughput(set.unpacked_size(), time)));
        cells.push(timing::speedup(ours, peer));
        cells.extend(Sizes::checked("best", BEST, &set)?.against(&peer_sizes));
        table::row(&cells);
    }
    Ok(())
}
