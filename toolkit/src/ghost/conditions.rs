//! What a mod's footer says of a Wii ghost's race, beyond the track that it took the place of.

use std::fmt;

use kartspec_formats::mkwii_ids::{RetailSha1, Track};
use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_formats::runtime::Named;

/// The class and the track file of a Wii ghost's race. It displays as `at 200cc on a custom track (SHA-1 …)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conditions {
    /// Whether it was driven at 200cc rather than at 150cc.
    pub is_200cc: bool,
    /// Whether the track was mirrored, which only MKW-SP allows.
    pub is_mirrored: bool,
    /// The SHA-1 of the track's file in hex digits, unless the footer has zeros there.
    pub track_sha1: Option<String>,
    /// Whether that file is another than the disc has for the ghost's track.
    pub is_custom_track: bool,
}

impl Conditions {
    /// `None` for a ghost without a known footer. The unmodified game writes those, but so do mods with other tracks
    /// and classes.
    pub fn of(ghost: &Rkg) -> Option<Self> {
        let track = ghost.header.track;
        match ghost.footer.as_ref()? {
            RkgFooter::CtgpFooter(footer) => Some(Self {
                is_200cc: footer.is_200cc,
                ..Self::on(track, &footer.track_sha1)
            }),
            RkgFooter::SpFooter(footer) => Some(Self {
                is_200cc: footer.is_200cc,
                is_mirrored: footer.mirror,
                ..Self::on(track, &footer.track_sha1)
            }),
            _ => None,
        }
    }

    fn on(track: Track, sha1: &[u8]) -> Self {
        let is_given = sha1.iter().any(|&byte| byte != 0);
        let digits: String = sha1.iter().map(|byte| format!("{byte:02x}")).collect();
        let retail = RetailSha1::from_raw(track.raw().into()).member();
        Self {
            is_200cc: false,
            is_mirrored: false,
            is_custom_track: is_given && retail.is_none_or(|retail| retail.label != digits),
            track_sha1: is_given.then_some(digits),
        }
    }

    /// Whether they are those of a time trial in the unmodified game.
    pub fn are_retail(&self) -> bool {
        !(self.is_200cc || self.is_mirrored || self.is_custom_track)
    }

    /// `150cc` or `200cc`.
    pub fn class(&self) -> &'static str {
        if self.is_200cc { "200cc" } else { RETAIL_CLASS }
    }
}

/// The only class of the unmodified game's time trials.
pub(crate) const RETAIL_CLASS: &str = "150cc";

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}", self.class())?;
        if self.is_mirrored {
            f.write_str(" in mirror mode")?;
        }
        match &self.track_sha1 {
            Some(sha1) if self.is_custom_track => write!(f, " on a custom track (SHA-1 {sha1})"),
            _ => Ok(()),
        }
    }
}
