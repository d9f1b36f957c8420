//! The same run in another form of file.

use kartspec_formats::mk8_container;
use kartspec_formats::mk8_ghost_name::{Kind, Mk8GhostName};
use kartspec_formats::mk8_ids::GameVersion;
use kartspec_formats::mk8dx_ghost_name::Mk8dxGhostName;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::runtime::Kept;

use super::{Error, Game, Ghost, bad_value};

/// What Mario Kart 8 takes a ghost for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// One of the game's own, which has no container.
    Staff,
    /// The player's best on its track.
    Player,
    /// A download, in this slot.
    Download(u8),
}

/// The forms of a Wii U ghost's file name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NameForm {
    /// With five laps. Every version of the game accepts it.
    V3,
    /// With seven laps, from version 4 of the game.
    V4,
}

impl Ghost {
    /// What Mario Kart 8 takes the ghost for. A Wii ghost has no role.
    pub fn role(&self) -> Option<Role> {
        match &self.game {
            Game::Wii(_) => None,
            Game::WiiU(ghost) => Some(ghost.role()),
            Game::Deluxe(ghost) => Some(ghost.role()),
        }
    }

    /// How many downloaded ghosts Mario Kart 8 keeps. Their slots count from 0.
    pub fn download_slots(&self) -> Result<u8, Error> {
        match &self.game {
            Game::Wii(_) => Err(self.lacks(ROLES)),
            Game::WiiU(_) => Ok(Mk8GhostName::DOWNLOAD_SLOTS as u8),
            Game::Deluxe(_) => Ok(Mk8dxGhostName::DOWNLOAD_SLOTS as u8),
        }
    }

    /// Adds or removes the container, and changes the file name to match. A new container is of the last version of
    /// the game.
    pub fn set_role(&mut self, role: Role) -> Result<(), Error> {
        let slots = self.download_slots()?;
        if matches!(role, Role::Download(slot) if slot >= slots) {
            return Err(bad_value(
                "slot",
                format_args!("{} has the slots 0 to {}", self.game_title(), slots - 1),
            ));
        }
        match &mut self.game {
            Game::Wii(_) => return Err(self.lacks(ROLES)),
            Game::WiiU(ghost) => {
                fit_container(&mut ghost.file.container, role, GameVersion::V41);
                ghost.name.kind = match role {
                    Role::Staff => Kind::Staff,
                    Role::Player => Kind::Player,
                    Role::Download(slot) => {
                        ghost.name.number = slot;
                        // The shortest form of name does not work for a download.
                        ghost.name.more_reserved.get_or_insert(0);
                        Kind::Downloaded
                    }
                };
            }
            Game::Deluxe(ghost) => {
                fit_container(&mut ghost.file.container, role, GameVersion::None);
                ghost.role = role;
            }
        }
        self.has_game_name = true;
        Ok(())
    }

    /// Adds laps 6 and 7 to a Wii U ghost's file name, or takes them off.
    pub fn set_name_form(&mut self, form: NameForm) -> Result<(), Error> {
        let Game::WiiU(ghost) = &mut self.game else {
            return Err(self.lacks("older and newer forms of file name"));
        };
        match form {
            NameForm::V3 => ghost.name.later_laps = None,
            NameForm::V4 => {
                let laps = ghost.later_laps();
                ghost.name.more_reserved.get_or_insert(0);
                ghost.name.later_laps.get_or_insert(laps);
            }
        }
        self.has_game_name = true;
        Ok(())
    }

    /// Compresses a Wii ghost's inputs, or stores them raw and padded as a save does.
    pub fn set_compressed(&mut self, is_compressed: bool) -> Result<(), Error> {
        let Game::Wii(file) = &mut self.game else {
            return Err(self.lacks("compressed and raw forms"));
        };
        set_compressed(file, is_compressed);
        Ok(())
    }

    /// Ends a Wii ghost at its first checksum, as the unmodified game does.
    pub fn drop_footer(&mut self) -> Result<(), Error> {
        let Game::Wii(file) = &mut self.game else {
            return Err(self.lacks("footer"));
        };
        drop_footer(file);
        Ok(())
    }
}

const ROLES: &str = "staff, player and download forms";

fn fit_container(container: &mut Option<mk8_container::Ghost>, role: Role, version: GameVersion) {
    let new = || mk8_container::Ghost {
        version,
        ..Default::default()
    };
    *container = (role != Role::Staff).then(|| container.take().unwrap_or_else(new));
}

pub(crate) fn set_compressed(file: &mut Rkg, is_compressed: bool) {
    let is_padded = file.raw_padding.is_some();
    let wants_padding = !is_compressed;
    if file.header.compressed != is_compressed || is_padded != wants_padding {
        file.header.compressed = is_compressed;
        file.raw_padding = wants_padding.then(Kept::default);
        file.inputs_stored = Kept::default();
        drop_filler(file);
    }
}

pub(crate) fn drop_footer(file: &mut Rkg) {
    file.footer = None;
    file.footer_rest = Kept::default();
    drop_filler(file);
}

/// Drops what editors leave after the last checksum, with which a raw ghost would not have the size that games expect.
fn drop_filler(file: &mut Rkg) {
    file.has_extra_crc = false;
    file.rest = Kept::default();
}
