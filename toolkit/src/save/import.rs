//! Putting a ghost into a save: where it goes, and what it displaces.

use std::fmt;

use kartspec_formats::mkwii_ids::Track;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::rksys::Slot;
use kartspec_formats::runtime;

use super::{
    DOWNLOADS, Error, LICENCES, Place, Run, SLOTS, Save, Stored, personal_best_slot, ranks,
};
use crate::ghost::{broken_rules, drop_footer, set_compressed};

/// Where in a licence a ghost should go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The slot of its track's personal best.
    PersonalBest,
    /// A free slot for downloads.
    Download,
    /// This slot.
    Slot(u8),
}

/// What came of an import.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    /// What the save no longer has.
    pub losses: Vec<Loss>,
    /// The record that now comes second, after a personal best.
    pub runner_up: Option<Run>,
    /// What the ghost, as it is stored, has that the game rejects or never writes.
    pub broken_rules: Vec<runtime::Error>,
}

/// Something that had to make way for a ghost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// The slot's ghost.
    Ghost(Run),
    /// A ghost that the game no longer listed, but that could still be extracted.
    ErasedGhost(Run),
    /// Bytes in the slot that cannot be read as a ghost.
    DamagedGhost,
    /// A record that cannot come after the new personal best.
    FasterRecord(Run),
    /// A record for which no rank is left.
    LastRecord(Run),
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ghost(run) => write!(f, "the ghost {run}"),
            Self::ErasedGhost(run) => write!(f, "the erased ghost {run}"),
            Self::DamagedGhost => f.write_str("a damaged ghost"),
            Self::FasterRecord(run) => write!(f, "the faster record {run}"),
            Self::LastRecord(run) => write!(f, "the last-ranked record {run}"),
        }
    }
}

impl Save {
    /// The place for a ghost of this track, in `licence` or else in the first that is in use.
    pub fn place_for(
        &self,
        track: Track,
        licence: Option<u8>,
        target: Target,
    ) -> Result<Place, Error> {
        let first_in_use = self.licences().next().map(|(number, _)| number);
        let licence = licence.or(first_in_use).unwrap_or(0);
        let slot = match target {
            Target::PersonalBest => personal_best_slot(track).ok_or(Error::Track(track))?,
            Target::Download => self
                .free_download_slot(licence)
                .ok_or(Error::NoFreeSlot(licence))?,
            Target::Slot(slot) => slot,
        };
        Ok(Place { licence, slot })
    }

    /// The first slot for downloads that a licence has empty, or else the first whose ghost was erased.
    pub fn free_download_slot(&self, licence: u8) -> Option<u8> {
        let places = DOWNLOADS.map(|slot| Place { licence, slot });
        let unlisted = places.filter(|&place| self.is_flagged(place) != Some(true));
        let best = unlisted.min_by_key(|&place| !self.is_empty(place))?;
        Some(best.slot)
    }

    /// [`store`](Self::store), for a caller that does not ask what was lost.
    pub fn import(&mut self, place: Place, ghost: Rkg) -> Result<(), Error> {
        self.store(place, ghost).map(drop)
    }

    /// Stores a ghost as the game would: raw, without a footer and with the slot's ghost type.
    ///
    /// It replaces what the slot held and sets the slot's flag. A personal best takes the first rank of its track's
    /// records. A save that stops before its ghosts gets empty slots. After an error the save is as it was.
    pub fn store(&mut self, place: Place, mut ghost: Rkg) -> Result<Imported, Error> {
        if !self.licences().any(|(number, _)| number == place.licence) {
            return Err(Error::UnusedLicence(place.licence));
        }
        ghost.header.ghost_type = place.ghost_type(ghost.header.track)?;
        drop_footer(&mut ghost);
        set_compressed(&mut ghost, false);
        let bytes = ghost.to_bytes()?;
        self.make_room()?;
        let occupant = self.occupant(place);
        let broken_rules = broken_rules(&bytes);
        self.0.slots[place.index()] = bytes;

        let licence = &mut self.0.main.licences[usize::from(place.licence)];
        let mut imported = if place.is_personal_best() {
            licence.personal_bests |= place.flag();
            ranks::put_first(&mut licence.ranks, place.slot.into(), &ghost.header)
        } else {
            licence.downloads |= place.flag();
            Imported::default()
        };
        imported.losses.splice(..0, occupant);
        Ok(Imported {
            broken_rules,
            ..imported
        })
    }

    fn is_empty(&self, place: Place) -> bool {
        let bytes = self.bytes_of(place).unwrap_or_default();
        bytes.iter().all(|&byte| byte == 0)
    }

    /// What is lost if a slot is written over.
    fn occupant(&self, place: Place) -> Option<Loss> {
        match self.ghost(place) {
            Some(Stored {
                ghost: Ok(ghost),
                is_listed,
                ..
            }) => {
                let loss = if is_listed {
                    Loss::Ghost
                } else {
                    Loss::ErasedGhost
                };
                Some(loss(Run::of_ghost(&ghost.header)))
            }
            _ if self.is_empty(place) => None,
            _ => Some(Loss::DamagedGhost),
        }
    }

    fn make_room(&mut self) -> Result<(), Error> {
        let all = usize::from(LICENCES) * usize::from(SLOTS);
        if self.0.slots.is_empty() && self.0.remainder.is_empty() {
            self.0.slots.resize(all, Slot::default().to_bytes()?);
        }
        if self.0.slots.len() < all {
            return Err(Error::CutShort);
        }
        Ok(())
    }
}
