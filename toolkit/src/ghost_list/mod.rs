//! Keeping Deluxe's `ghostlist.dat` in step with the ghosts beside it.
//!
//! ```
//! use kartspec_toolkit::ghost_list::{GhostList, Slot};
//!
//! # let ghost = include_bytes!("../../../samples/deluxe.dat");
//! let mut list = GhostList::empty();
//! let slot = Slot::of("save/sg00.dat".as_ref()).unwrap();
//! assert!(list.enter(&slot, ghost)?);
//! assert!(list.disagreements(|other| (*other == slot).then(|| ghost.to_vec())).is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod entry;
mod slot;

use std::fmt;
use std::path::Path;

use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_ghost_list::{Entry, Mk8dxGhostList, Places};
use kartspec_formats::runtime;

pub use self::slot::Slot;

/// What the game calls the list.
pub const FILE_NAME: &str = "ghostlist.dat";

/// Whether a file has the list's name, in any letter case.
pub fn is_called_list(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.eq_ignore_ascii_case(FILE_NAME))
}

/// Why a list cannot be read or changed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The list or the ghost is damaged.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
    /// The only real list seen had 48 tracks, and no ghosts but those at 150cc.
    #[error("it is not known which of its entries is for {0}")]
    UnknownPlace(Slot),
}

/// The list of a save's ghosts.
#[derive(Clone, Debug)]
pub struct GhostList(Mk8dxGhostList);

impl GhostList {
    /// A list with no ghosts.
    pub fn empty() -> Self {
        let mut file = Mk8dxGhostList::default();
        file.body.entries = vec![entry::empty(); Places::ENTRY_COUNT as usize];
        Self(file)
    }

    /// Refuses a damaged list, which a fresh checksum would pass off as whole.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self(Mk8dxGhostList::from_bytes(bytes)?))
    }

    /// The file, with its checksum computed anew.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        Ok(self.0.to_bytes()?)
    }

    /// Makes a slot's entry say what the Deluxe ghost in `ghost` says, and tells whether that changed it.
    pub fn enter(&mut self, slot: &Slot, ghost: &[u8]) -> Result<bool, Error> {
        let ghost = Mk8dxGhost::summary_from_bytes(ghost)?;
        let index = slot.index(&self.0.body.entries);
        let index = index.ok_or_else(|| Error::UnknownPlace(slot.clone()))?;
        let entry = entry::of(&ghost.summary, slot.number(), &self.0.body.entries[index]);
        Ok(self.replace(index, entry))
    }

    /// Empties a slot's entry, and tells whether it had a ghost.
    pub fn remove(&mut self, slot: &Slot) -> bool {
        let index = slot.index(&self.0.body.entries);
        index.is_some_and(|index| self.replace(index, entry::empty()))
    }

    fn replace(&mut self, index: usize, entry: Entry) -> bool {
        let place = &mut self.0.body.entries[index];
        std::mem::replace(place, entry) != *place
    }

    /// Where the list differs from the files that `read` gives for its slots. A file that is no readable ghost is passed over.
    pub fn disagreements(&self, read: impl Fn(&Slot) -> Option<Vec<u8>>) -> Vec<Disagreement> {
        let disagreement = |slot: Slot| {
            let listed = &self.0.body.entries[slot.index(&self.0.body.entries)?];
            let problem = match (read(&slot), entry::is_empty(listed)) {
                (None, true) => return None,
                (None, false) => Problem::NoFile,
                (Some(bytes), is_unlisted) => {
                    let ghost = Mk8dxGhost::summary_from_bytes(&bytes).ok()?;
                    if is_unlisted {
                        Problem::NoEntry
                    } else {
                        differences(listed, &entry::of(&ghost.summary, slot.number(), listed))?
                    }
                }
            };
            Some(Disagreement { slot, problem })
        };
        Slot::all().filter_map(disagreement).collect()
    }
}

fn differences(listed: &Entry, right: &Entry) -> Option<Problem> {
    let pairs = entry::facts(listed).into_iter().zip(entry::facts(right));
    let texts: Vec<String> = pairs
        .filter(|(listed, right)| listed != right)
        .map(|((subject, listed), (_, right))| format!("its {subject} is {right}, not {listed}"))
        .collect();
    (!texts.is_empty()).then_some(Problem::Differs(texts))
}

/// A slot about which a list is wrong. It displays as a sentence about the list.
#[derive(Clone, Debug)]
pub struct Disagreement {
    slot: Slot,
    problem: Problem,
}

#[derive(Clone, Debug)]
enum Problem {
    NoFile,
    NoEntry,
    Differs(Vec<String>),
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let slot = &self.slot;
        match &self.problem {
            Problem::NoFile => write!(f, "it lists {slot}, which is not in its folder"),
            Problem::NoEntry => write!(f, "it has no entry for {slot}"),
            Problem::Differs(texts) => write!(f, "it disagrees with {slot}: {}", texts.join("; ")),
        }
    }
}
