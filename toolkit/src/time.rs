//! Race times, which each format stores in its own way.

use std::fmt;

use kartspec_formats::{mk8_parts, mk8_results, mk8_summary, mk8dx_ghost_list, mk8dx_summary, rkg};
use serde::Serialize;

/// A finishing time or a lap time. It displays as `1:23.456`, and serialises as milliseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct RaceTime(u32);

impl RaceTime {
    /// What Mario Kart 8 stores for a lap that was not driven: 9:59.999.
    pub const NOT_DRIVEN: Self = Self(mk8_parts::Constants::NOT_DRIVEN_MS as u32);

    /// A time of so many milliseconds.
    pub const fn from_ms(ms: u32) -> Self {
        Self(ms)
    }

    /// The whole time in milliseconds.
    pub const fn ms(self) -> u32 {
        self.0
    }

    /// Whether a Mario Kart 8 lap has a real time, not zero or the placeholder.
    pub fn is_driven(self) -> bool {
        self.0 != 0 && self != Self::NOT_DRIVEN
    }
}

macro_rules! from_stored {
    ($($stored:ty),*) => {$(
        impl From<&$stored> for RaceTime {
            fn from(time: &$stored) -> Self {
                let seconds = u32::from(time.minutes) * 60 + u32::from(time.seconds);
                Self(seconds * 1000 + u32::from(time.milliseconds))
            }
        }
    )*};
}

from_stored!(
    rkg::Time,
    mk8_results::Time,
    mk8_summary::Time,
    mk8dx_summary::Time,
    mk8dx_ghost_list::Time,
    mk8_parts::NameTime
);

impl fmt::Display for RaceTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!(
            "{}:{:02}.{:03}",
            self.0 / 60_000,
            self.0 / 1000 % 60,
            self.0 % 1000
        ))
    }
}
