//! Which of a save's ghosts a file is, and which entry that has.

use std::fmt;
use std::path::Path;

use kartspec_formats::mk8dx_ghost_list::{Entry, Places};
use kartspec_formats::mk8dx_ghost_name::{Kind, Mk8dxGhostName};

use super::entry;
use crate::file_name;

/// A place for a ghost in a Deluxe save. It displays as the name of its file, such as `sg11.dat`.
#[derive(Clone, Debug, PartialEq)]
pub struct Slot(Mk8dxGhostName);

impl Slot {
    /// The slot of a file, if the game would find it under that name.
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        let slot = Self(Mk8dxGhostName::from_bytes(file_name::stem(name).as_bytes()).ok()?);
        name.eq_ignore_ascii_case(&slot.to_string()).then_some(slot)
    }

    /// All that the game has.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let kinds = [
            (Kind::Player, Mk8dxGhostName::TRACK_COUNT),
            (Kind::Player200cc, Mk8dxGhostName::TRACK_COUNT),
            (Kind::Downloaded, Mk8dxGhostName::DOWNLOAD_SLOTS),
        ];
        kinds.into_iter().flat_map(|(kind, count)| {
            (0..count as u8).map(move |number| Self(Mk8dxGhostName { kind, number }))
        })
    }

    /// Whether the place of its entry is inferred, and has not been seen in a real list.
    pub fn is_inferred(&self) -> bool {
        self.0.kind != Kind::Player
    }

    pub(super) fn number(&self) -> u8 {
        self.0.number
    }

    /// Which of `entries` is the slot's, if that is known.
    pub(super) fn index(&self, entries: &[Entry]) -> Option<usize> {
        let number = i64::from(self.0.number);
        let (first, count) = match self.0.kind {
            Kind::Player => (0, Places::TRACK_COUNT),
            Kind::Player200cc => (Places::FIRST_200CC, Places::TRACK_COUNT),
            _ => (Places::FIRST_DOWNLOAD, Mk8dxGhostName::DOWNLOAD_SLOTS),
        };
        let index = (first + number) as usize;
        let found = entries.get(index).filter(|_| number < count)?;
        let is_its_own = i64::from(found.number) == number;
        let is_of_known_length = entries.len() == Places::ENTRY_COUNT as usize;
        // Where the place is not certain, what the entry holds must bear it out.
        let is_sure = match (is_of_known_length, self.is_inferred()) {
            (true, false) => true,
            (true, true) => is_its_own || entry::is_empty(found),
            (false, false) => is_its_own && self.0.track() == Some(found.track),
            (false, true) => false,
        };
        is_sure.then_some(index)
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stem = self.0.to_bytes().unwrap_or_default();
        write!(f, "{}.dat", String::from_utf8_lossy(&stem))
    }
}
