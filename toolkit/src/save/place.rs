//! The slots of a save, and what each is for.

use std::fmt;
use std::ops::Range;

use kartspec_formats::mkwii_ids::{GhostType, SaveSlot, Track};
use kartspec_formats::rkg::Rkg;
use kartspec_formats::rksys::SlotPurpose;
use kartspec_formats::runtime::Named;

use super::{Error, SLOTS};
use crate::time::RaceTime;

pub(super) const PERSONAL_BESTS: Range<u8> = first_slot(SlotPurpose::PersonalBest)..DOWNLOADS.start;
pub(super) const DOWNLOADS: Range<u8> =
    first_slot(SlotPurpose::Download)..first_slot(SlotPurpose::GhostRace);

const fn first_slot(purpose: SlotPurpose) -> u8 {
    purpose.raw() as u8
}

/// A slot of a licence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// From 0 to 3.
    pub licence: u8,
    /// From 0 to 65.
    pub slot: u8,
}

impl Place {
    /// What the slot is for, such as `personal best`.
    pub fn purpose(self) -> &'static str {
        let mut purposes = SlotPurpose::MEMBERS.iter();
        let purpose = purposes.rfind(|purpose| purpose.raw <= self.slot.into());
        purpose.map_or("", |purpose| purpose.label)
    }

    /// Whether it is the slot of a track's personal best.
    pub fn is_personal_best(self) -> bool {
        PERSONAL_BESTS.contains(&self.slot)
    }

    /// A name for the file of this slot's ghost, such as `licence0-slot04-mario_circuit-1m21s456.rkg`.
    pub fn file_name(self, ghost: &Rkg) -> String {
        let track = ghost
            .header
            .track
            .member()
            .map_or("unknown", |track| track.id);
        let time = RaceTime::from(&ghost.header.total)
            .to_string()
            .replace(':', "m")
            .replace('.', "s");
        format!(
            "licence{}-slot{:02}-{track}-{time}.rkg",
            self.licence, self.slot
        )
    }

    /// The type of a track's ghost here. Downloads are friends' ghosts, then the world record and the continental one.
    pub(super) fn ghost_type(self, track: Track) -> Result<GhostType, Error> {
        let own = personal_best_slot(track).ok_or(Error::Track(track))?;
        let friends =
            (GhostType::Friend1.raw()..=GhostType::Friend30.raw()).map(GhostType::from_raw);
        let records = [GhostType::WorldRecord, GhostType::ContinentalRecord];
        DOWNLOADS
            .zip(friends.chain(records))
            .chain([(own, GhostType::PersonalBest)])
            .find_map(|(slot, ghost_type)| (slot == self.slot).then_some(ghost_type))
            .ok_or(Error::WrongSlot { track, own })
    }

    pub(super) fn index(self) -> usize {
        usize::from(self.licence) * usize::from(SLOTS) + usize::from(self.slot)
    }

    /// The slot's bit in the licence's flags of personal bests or of downloads.
    pub(super) fn flag(self) -> u32 {
        1 << (self.slot % DOWNLOADS.start)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "licence {}, slot {}", self.licence, self.slot)
    }
}

/// The slot of a track's personal best, if it has time trials.
pub fn personal_best_slot(track: Track) -> Option<u8> {
    let slot: SaveSlot = track.member()?.id.parse().ok()?;
    slot.number().try_into().ok()
}
