//! The ghosts in a Mario Kart Wii save, `rksys.dat`. Licences and slots count from 0.

mod import;
mod place;
mod ranks;

use kartspec_formats::mkwii_ids::Track;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::rksys::{self, Ghosts, Licence, LicenceState, Main, Outline, Region, Slot};
use kartspec_formats::runtime::{self, Finding};

pub use self::import::{Imported, Loss, Target};
use self::place::{DOWNLOADS, PERSONAL_BESTS};
pub use self::place::{Place, personal_best_slot};
pub use self::ranks::Run;

/// The name under which the game finds a save.
pub const FILE_NAME: &str = "rksys.dat";
/// How many licences a save has.
pub const LICENCES: u8 = Main::LICENCE_COUNT as u8;
/// How many ghosts a licence has room for.
pub const SLOTS: u8 = Ghosts::SLOT_COUNT as u8;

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
    /// The licence lists a ghost in each of its slots for downloads.
    #[error("licence {0} has no free slot for a download")]
    NoFreeSlot(u8),
    /// The slot is for another track, or for no imported ghost.
    #[error("a ghost of {track} goes in slot {own}, or as a download in one from {} to {}", DOWNLOADS.start, DOWNLOADS.end - 1)]
    WrongSlot {
        /// The ghost's track.
        track: Track,
        /// The slot of that track's personal best.
        own: u8,
    },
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
        let ghost = match self.bytes_of(place).map(Slot::from_bytes) {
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

    /// `None` for a slot that the file does not have.
    fn bytes_of(&self, place: Place) -> Option<&[u8]> {
        let bytes = self.0.slots.get(place.index())?;
        (place.slot < SLOTS).then_some(bytes)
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
}
