//! What a changed ghost is called, and which download slot it takes, by where it is written.

use std::path::Path;

use super::{Error, Ghost, Role};
use crate::file_name;

/// Where a ghost is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Destination<'a> {
    /// Into this folder, with no name chosen.
    Folder(&'a Path),
    /// To a file that the user has named.
    File(&'a Path),
    /// Over the file that it was read from, which is this.
    InPlace(&'a Path),
}

impl<'a> Destination<'a> {
    /// The folder in which the ghost ends up. That of a bare file name is the empty path.
    pub fn folder(self) -> &'a Path {
        match self {
            Self::Folder(folder) => folder,
            Self::File(path) | Self::InPlace(path) => path.parent().unwrap_or(path),
        }
    }
}

/// What a ghost's file is called at a [`Destination`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Naming {
    /// The name that the user chose, or else the one that it came with.
    AsGiven,
    /// This name, which the game expects.
    ByGame(String),
    /// The name that the user chose, although the game expects this one.
    AgainstGame(String),
}

impl Ghost {
    /// In a folder a Mario Kart 8 ghost gets the game's name. In place it does if it had one.
    pub fn naming(&self, destination: Destination<'_>) -> Result<Naming, Error> {
        let naming = match destination {
            Destination::Folder(_) => self.file_name()?.map(Naming::ByGame),
            _ if !self.has_game_name => None,
            Destination::InPlace(path) => {
                let name = self.file_name()?;
                name.filter(|name| !is_called(path, name))
                    .map(Naming::ByGame)
            }
            Destination::File(path) => {
                // The user's name serves even for a ghost that the game has none for.
                let name = self.file_name().unwrap_or_default();
                name.filter(|name| !is_called(path, name))
                    .map(Naming::AgainstGame)
            }
        };
        Ok(naming.unwrap_or(Naming::AsGiven))
    }

    /// The slot for the ghost as a download: its own if it is one and stays in place, or else the first that none of
    /// its `neighbours` has, which are the names of the files in the destination's folder.
    pub fn choose_download_slot(
        &self,
        destination: Destination<'_>,
        neighbours: impl Iterator<Item = String>,
    ) -> Result<u8, Error> {
        if let (Some(Role::Download(own)), Destination::InPlace(_)) = (self.role(), destination) {
            return Ok(own);
        }
        let slots = self.download_slots()?;
        let taken: Vec<u8> = neighbours
            .filter_map(|name| file_name::download_slot(&name))
            .collect();
        let free = (0..slots).find(|slot| !taken.contains(slot));
        free.ok_or(Error::NoFreeSlot(slots))
    }
}

fn is_called(path: &Path, name: &str) -> bool {
    path.file_name()
        .is_some_and(|own| own.eq_ignore_ascii_case(name))
}
