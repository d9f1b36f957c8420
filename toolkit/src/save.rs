//! The ghosts in a Mario Kart Wii save, `rksys.dat`. Licences and slots count from 0.

use std::fmt;
use std::ops::Range;

use kartspec_formats::mkwii_ids::{GhostType, SaveSlot, Track};
use kartspec_formats::rkg::{Header, Rkg};
use kartspec_formats::rksys::{self, Licence, LicenceState, Outline, Record, Region, Slot};
use kartspec_formats::runtime::{self, Finding, Kept, Named};

use crate::ghost::{drop_footer, set_compressed};
use crate::time::RaceTime;

/// The name under which the game finds a save.
pub const FILE_NAME: &str = "rksys.dat";
/// How many licences a save has.
pub const LICENCES: u8 = 4;
/// How many ghosts a licence has room for.
pub const SLOTS: u8 = 66;

const PERSONAL_BESTS: Range<u8> = 0..32;
const DOWNLOADS: Range<u8> = 32..64;
const GHOST_RACE: u8 = 64;

/// Why a save cannot be read, or cannot take a ghost.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are of some other format.
    #[error("it is not a Mario Kart Wii save, which the game calls {FILE_NAME}")]
    NotASave,
    /// The save or a ghost is damaged.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
    /// The licence lists a ghost that is not there.
    #[error("the licence lists a ghost here, but the slot holds none")]
    Missing,
    /// The save has some of its slots, but not all.
    #[error("it ends among its ghosts, so it was cut short")]
    CutShort,
    /// The licence does not exist.
    #[error("licence {0} is not in use; it has to be created in the game")]
    UnusedLicence(u8),
    /// The ghost's track has no slot.
    #[error("the ghost's track, {0}, has no time trials")]
    Track(Track),
    /// The slot is for another track, or for no imported ghost.
    #[error("a ghost of {track} goes in slot {own}, or as a download in one from {} to {}", DOWNLOADS.start, DOWNLOADS.end - 1)]
    WrongSlot {
        /// The ghost's track.
        track: Track,
        /// The slot of that track's personal best.
        own: u8,
    },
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
        match self.slot {
            slot if PERSONAL_BESTS.contains(&slot) => "personal best",
            slot if DOWNLOADS.contains(&slot) => "download",
            GHOST_RACE => "ghost race",
            _ => "competition",
        }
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

    fn index(self) -> usize {
        usize::from(self.licence) * usize::from(SLOTS) + usize::from(self.slot)
    }

    /// The slot's bit in the licence's flags of personal bests or of downloads.
    fn flag(self) -> u32 {
        1 << (self.slot % DOWNLOADS.start)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "licence {}, slot {}", self.licence, self.slot)
    }
}

/// A slot that is not empty.
#[derive(Debug)]
#[non_exhaustive]
pub struct Stored {
    /// Where it is.
    pub place: Place,
    /// Whether the licence's flags list it. The game does not show one that they do not.
    pub is_listed: bool,
    /// The ghost, or what is wrong with it.
    pub ghost: Result<Rkg, Error>,
}

/// A save. Each slot is read on its own, so a damaged ghost affects no other and is written back as it was.
#[derive(Clone, Debug)]
pub struct Save(Outline);

/// The slot of a track's personal best, if it has time trials.
pub fn personal_best_slot(track: Track) -> Option<u8> {
    let slot: SaveSlot = track.member()?.id.parse().ok()?;
    slot.number().try_into().ok()
}

impl Save {
    /// Reads a save, going past a wrong checksum, which the findings list.
    pub fn read(bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        if rksys::FORMAT.recognises(bytes) != Some(true) {
            return Err(Error::NotASave);
        }
        Ok(Self::from_bytes_lenient(bytes)?)
    }

    pub(crate) fn from_bytes_lenient(bytes: &[u8]) -> runtime::Result<(Self, Vec<Finding>)> {
        Outline::from_bytes_lenient(bytes).map(|(outline, findings)| (Self(outline), findings))
    }

    /// The file, with its checksum computed anew.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        Ok(self.0.to_bytes()?)
    }

    /// The region of the game that wrote it.
    pub fn region(&self) -> Region {
        self.0.main.region
    }

    /// The licences that are in use, with their numbers.
    pub fn licences(&self) -> impl Iterator<Item = (u8, &Licence)> {
        (0..)
            .zip(&self.0.main.licences)
            .filter(|(_, licence)| licence.state == LicenceState::Used)
    }

    /// Every slot that holds a ghost or is said to, in order.
    pub fn ghosts(&self) -> impl Iterator<Item = Stored> {
        let places =
            (0..LICENCES).flat_map(|licence| (0..SLOTS).map(move |slot| Place { licence, slot }));
        places.filter_map(|place| self.ghost(place))
    }

    /// What a slot holds, or `None` if it is empty.
    pub fn ghost(&self, place: Place) -> Option<Stored> {
        let is_flagged = self.is_flagged(place);
        let bytes = self
            .0
            .slots
            .get(place.index())
            .filter(|_| place.slot < SLOTS);
        let ghost = match bytes.map(|bytes| Slot::from_bytes(bytes)) {
            Some(Ok(Slot {
                ghost: Some(ghost), ..
            })) => Ok(ghost),
            Some(Err(error)) => Err(error.into()),
            _ if is_flagged == Some(true) => Err(Error::Missing),
            _ => return None,
        };
        Some(Stored {
            place,
            is_listed: is_flagged != Some(false),
            ghost,
        })
    }

    /// `None` for the slots that have no flag.
    fn is_flagged(&self, place: Place) -> Option<bool> {
        let licence = self.0.main.licences.get(usize::from(place.licence))?;
        let flags = match place.slot {
            slot if PERSONAL_BESTS.contains(&slot) => licence.personal_bests,
            slot if DOWNLOADS.contains(&slot) => licence.downloads,
            _ => return None,
        };
        Some(licence.state == LicenceState::Used && flags & place.flag() != 0)
    }

    /// The first slot for downloads that a licence has free.
    pub fn free_download_slot(&self, licence: u8) -> Option<u8> {
        DOWNLOADS
            .into_iter()
            .find(|&slot| self.is_flagged(Place { licence, slot }) != Some(true))
    }

    /// Stores a ghost as the game would: raw, without a footer and with the slot's ghost type.
    ///
    /// It replaces what the slot held, sets the slot's flag and, for a personal best, the track's best record. A save
    /// that stops before its ghosts gets empty slots. After an error the save is as it was.
    pub fn import(&mut self, place: Place, mut ghost: Rkg) -> Result<(), Error> {
        if !self.licences().any(|(number, _)| number == place.licence) {
            return Err(Error::UnusedLicence(place.licence));
        }
        ghost.header.ghost_type = ghost_type(place.slot, ghost.header.track)?;
        drop_footer(&mut ghost);
        set_compressed(&mut ghost, false);
        let bytes = ghost.to_bytes()?;
        self.make_room()?;
        self.0.slots[place.index()] = bytes;

        let licence = &mut self.0.main.licences[usize::from(place.licence)];
        if DOWNLOADS.contains(&place.slot) {
            licence.downloads |= place.flag();
        } else {
            licence.personal_bests |= place.flag();
            let room = &mut licence.ranks[0].tracks[usize::from(place.slot)];
            room.record = Some(record(ghost.header, room.record.take().unwrap_or_default()));
            room.unused = Kept::default();
        }
        Ok(())
    }

    fn make_room(&mut self) -> Result<(), Error> {
        let (
            Outline {
                slots, remainder, ..
            },
            all,
        ) = (&mut self.0, usize::from(LICENCES) * usize::from(SLOTS));
        if slots.is_empty() && remainder.is_empty() {
            slots.resize(all, Slot::default().to_bytes()?);
        }
        if slots.len() < all {
            Err(Error::CutShort)
        } else {
            Ok(())
        }
    }
}

/// Downloads are 30 friends' ghosts, then the world record and the continental one.
fn ghost_type(slot: u8, track: Track) -> Result<GhostType, Error> {
    let own = personal_best_slot(track).ok_or(Error::Track(track))?;
    let friends = (GhostType::Friend1.raw()..=GhostType::Friend30.raw()).map(GhostType::from_raw);
    let downloads =
        DOWNLOADS.zip(friends.chain([GhostType::WorldRecord, GhostType::ContinentalRecord]));
    downloads
        .chain([(own, GhostType::PersonalBest)])
        .find_map(|(candidate, ghost_type)| (candidate == slot).then_some(ghost_type))
        .ok_or(Error::WrongSlot { track, own })
}

/// What is not understood of the old record stays.
fn record(ghost: Header, old: Record) -> Record {
    Record {
        mii: ghost.mii,
        mii_crc_excess: 0,
        time: ghost.total,
        vehicle: ghost.vehicle,
        in_use: true,
        character: ghost.character,
        controller: ghost.controller,
        ..old
    }
}
