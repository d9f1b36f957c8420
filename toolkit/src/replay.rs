//! What the ghost commands can do with a replay of Mario Kart 8.

use kartspec_formats::mk8_ids::DriverType;
use kartspec_formats::mk8_replay::{self, Mk8Replay};
use kartspec_formats::mk8dx_replay::{self, Mk8dxReplay};
use kartspec_formats::runtime::{self, Format};

use crate::mii::Mii;

/// Why a replay has no such Mii.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The replay has so many karts, and not the one asked for.
    #[error("it has no such kart; there are {0}, counted from 0")]
    NoKart(usize),
    /// The file is damaged.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
}

/// The format of a replay of either console, or `None` for any other bytes.
pub fn format_of(bytes: &[u8]) -> Option<&'static Format> {
    let formats = [&mk8_replay::FORMAT, &mk8dx_replay::FORMAT];
    formats
        .into_iter()
        .find(|format| format.recognises(bytes) == Some(true))
}

/// Each driver's kind and Mii, from the summary of either console, whose types differ only in name.
macro_rules! drivers {
    ($summary:expr, $console:path) => {{
        let summary = $summary;
        let slots = summary.race.drivers.iter().zip(&summary.players);
        slots
            .filter(|(driver, _)| driver.kind != DriverType::Empty)
            .map(|(driver, player)| (driver.kind, $console(player.mii.clone())))
            .collect()
    }};
}

/// The Mii of one of a replay's karts, counted from 0, or else that of the first person who played on the console.
pub fn mii(bytes: &[u8], kart: Option<usize>) -> Result<Mii, Error> {
    let drivers: Vec<(DriverType, Mii)> = if mk8dx_replay::FORMAT.recognises(bytes) == Some(true) {
        drivers!(Mk8dxReplay::summary_from_bytes(bytes)?.summary, Mii::Switch)
    } else {
        drivers!(Mk8Replay::summary_from_bytes(bytes)?.summary, Mii::WiiU)
    };
    let first_person = drivers
        .iter()
        .position(|(kind, _)| *kind == DriverType::Human);
    let driver = drivers.get(kart.or(first_person).unwrap_or(0));
    let (_, mii) = driver.ok_or(Error::NoKart(drivers.len()))?;
    Ok(mii.clone())
}
