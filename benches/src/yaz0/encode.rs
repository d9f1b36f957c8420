//! The default and fast levels, against crunch64, whose output has the size of Nintendo's.

use anyhow::Result;
use kartspec_runtime::yaz0::{self, Level, Magic};

use super::sets;
use super::sizes::{Encoder, Sizes};
use crate::{table, timing};

const PEER: Encoder = |data| crunch64::yaz0::compress(data).ok().map(Vec::from);
const DEFAULT: Encoder = |data| yaz0::encode(data, Magic::Yaz0, Level::Default).ok();
const FAST: Encoder = |data| yaz0::encode(data, Magic::Yaz0, Level::Fast).ok();

pub fn run() -> Result<()> {
    table::head(&[
        "Set",
        "Level",
        "kartspec MB/s",
        "crunch64",
        "Speed",
        "Size",
        "Worst input",
    ]);
    for set in sets::load()? {
        let peer_sizes = Sizes::checked("crunch64", PEER, &set)?;
        let contenders =
            [PEER, DEFAULT, FAST].map(|encode| timing::over(&set.data, move |data| encode(data)));
        let [peer, default, fast] = timing::race(contenders);
        for (level, encode, ours) in [("default", DEFAULT, default), ("fast", FAST, fast)] {
            let mut cells = vec![set.label(), level.to_owned()];
            cells.extend([ours, peer].map(|time| timing::throughput(set.unpacked_size(), time)));
            cells.push(timing::speedup(ours, peer));
            cells.extend(Sizes::checked(level, encode, &set)?.against(&peer_sizes));
            table::row(&cells);
        }
    }
    Ok(())
}
