//! Mario Kart 8 ghosts with their file names, and how a name follows its file.

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ghost_name::{Kind, Mk8GhostName};
use kartspec_formats::mk8_ids::{Class, Track};
use kartspec_formats::mk8_parts::NameTime;
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_ghost_name::{Kind as SavedKind, Mk8dxGhostName};
use kartspec_formats::mk8dx_staff_ghost_name::{Kind as StaffKind, Mk8dxStaffGhostName};
use kartspec_formats::runtime::{self, Kept};

use super::{Error, Role};
use crate::file_name::{ghost_number, stem};
use crate::time::RaceTime;

/// Something that both a ghost and its name say. They may disagree on purpose, so each is copied only when asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Role,
    Track,
    Character,
    Variant,
    Body,
    Tires,
    Glider,
    Times,
    Player,
    Country,
}

impl Subject {
    pub const ALL: [Self; 10] = [
        Self::Role,
        Self::Track,
        Self::Character,
        Self::Variant,
        Self::Body,
        Self::Tires,
        Self::Glider,
        Self::Times,
        Self::Player,
        Self::Country,
    ];
}

#[derive(Clone, Debug)]
pub(super) struct WiiU {
    pub file: Mk8Ghost,
    pub name: Mk8GhostName,
}

/// A ghost in a save has a short name, which says a part of what a staff ghost's says.
#[derive(Clone, Debug)]
pub(super) struct Deluxe {
    pub file: Mk8dxGhost,
    pub name: Mk8dxStaffGhostName,
    pub role: Role,
}

/// The consoles' types differ, but call the same things by the same names.
macro_rules! follows_file {
    ($($console:ty),*) => {$(
        impl $console {
            pub fn refresh_name(&mut self, subjects: &[Subject]) {
                for subject in subjects {
                    let player = self.player_name().into();
                    let name = &mut self.name;
                    let summary = &self.file.summary;
                    let driver = &summary.race.drivers[0];
                    match subject {
                        Subject::Role => self.refresh_role(),
                        Subject::Track => name.track = summary.race.track,
                        Subject::Character => name.character = driver.character,
                        Subject::Variant => {
                            name.variant = driver.variant;
                            name.mii_weight = driver.mii_weight;
                        }
                        Subject::Body => name.body = driver.body,
                        Subject::Tires => name.tires = driver.tires,
                        Subject::Glider => name.glider = driver.glider,
                        Subject::Times => self.refresh_times(),
                        Subject::Player => {
                            name.name = player;
                            name.name_tail = Kept::default();
                        }
                        Subject::Country => name.country = summary.player.country,
                    }
                }
            }

            /// The subjects on which the two files would give different names.
            pub fn changes_since(&self, earlier: &Self) -> Vec<Subject> {
                let mut ghosts = [self.clone(), earlier.clone()];
                let differs = |subject: &Subject| {
                    let [now, then] = ghosts.each_mut().map(|ghost| {
                        ghost.name = self.name.clone();
                        ghost.refresh_name(&[*subject]);
                        (ghost.name.clone(), ghost.role())
                    });
                    now != then
                };
                Subject::ALL.into_iter().filter(differs).collect()
            }
        }
    )*};
}

follows_file!(WiiU, Deluxe);

impl WiiU {
    /// With a name in the form of version 4.
    pub fn new(file: Mk8Ghost) -> Self {
        let name = Mk8GhostName {
            kind: Kind::Player,
            more_reserved: Some(0),
            later_laps: Some(Default::default()),
            ..Default::default()
        };
        let mut ghost = Self { file, name };
        ghost.refresh_name(&Subject::ALL);
        ghost
    }

    /// Takes on a file name, if it is one of the game's.
    pub fn take_name(&mut self, file_name: &str) -> bool {
        let name = Mk8GhostName::from_bytes(stem(file_name).as_bytes());
        name.map(|name| self.name = name).is_ok()
    }

    pub fn role(&self) -> Role {
        match self.name.kind {
            Kind::Staff => Role::Staff,
            Kind::Downloaded => Role::Download(self.name.number),
            _ => Role::Player,
        }
    }

    fn player_name(&self) -> &str {
        &self.file.summary.player.mii.name
    }

    fn refresh_role(&mut self) {
        self.name.kind = match (self.name.kind, &self.file.container) {
            (Kind::Downloaded, _) => Kind::Downloaded,
            (_, Some(_)) => Kind::Player,
            (_, None) => Kind::Staff,
        };
    }

    fn refresh_times(&mut self) {
        let summary = &self.file.summary;
        self.name.total = name_time(&summary.total);
        self.name.laps = summary.laps.each_ref().map(Self::lap);
        if self.name.later_laps.is_some() {
            self.name.later_laps = Some(self.later_laps());
        }
    }

    /// Laps 6 and 7, as the names of version 4 have them.
    pub fn later_laps(&self) -> [NameTime; 2] {
        std::array::from_fn(|lap| Self::lap(&self.file.summary.later_laps[lap]))
    }

    fn lap(time: impl Into<RaceTime>) -> NameTime {
        name_time(
            Some(time.into())
                .filter(|time| time.is_driven())
                .unwrap_or(RaceTime::NOT_DRIVEN),
        )
    }

    pub fn stem(&self) -> Result<Vec<u8>, Error> {
        let number = number(self.role(), self.name.track)?;
        Mk8GhostName {
            number,
            ..self.name.clone()
        }
        .to_bytes()
        .map_err(nameless)
    }
}

impl Deluxe {
    pub fn new(file: Mk8dxGhost) -> Self {
        let mut ghost = Self {
            file,
            name: Default::default(),
            role: Role::Player,
        };
        ghost.refresh_name(&Subject::ALL);
        ghost
    }

    /// Takes on a file name, if it is one of the game's.
    pub fn take_name(&mut self, file_name: &str) -> bool {
        let stem = stem(file_name);
        if let Ok(name) = Mk8dxStaffGhostName::from_bytes(stem.as_bytes()) {
            self.name = name;
            self.role = Role::Staff;
            return true;
        }
        let Ok(name) = Mk8dxGhostName::from_bytes(stem.as_bytes()) else {
            return false;
        };
        self.role = match name.kind {
            SavedKind::Downloaded => Role::Download(name.number),
            _ => Role::Player,
        };
        self.name.kind = match name.kind {
            SavedKind::Downloaded => self.name.kind,
            SavedKind::Player200cc => StaffKind::Staff200cc,
            _ => StaffKind::Staff,
        };
        true
    }

    pub fn role(&self) -> Role {
        self.role
    }

    /// In real ghosts it need not be the Mii's.
    fn player_name(&self) -> &str {
        &self.file.summary.player.name
    }

    fn refresh_role(&mut self) {
        self.role = match (self.role, &self.file.container) {
            (Role::Download(slot), _) => Role::Download(slot),
            (_, Some(_)) => Role::Player,
            (_, None) => Role::Staff,
        };
        self.name.kind = match self.file.summary.race.class {
            Class::Cc200 => StaffKind::Staff200cc,
            _ => StaffKind::Staff,
        };
    }

    fn refresh_times(&mut self) {
        let summary = &self.file.summary;
        self.name.total = name_time(&summary.total);
        self.name.laps = std::array::from_fn(|lap| name_time(&summary.laps[lap]));
    }

    pub fn stem(&self) -> Result<Vec<u8>, Error> {
        let number = number(self.role, self.name.track)?;
        let saved = |kind| Mk8dxGhostName { kind, number }.to_bytes();
        match (self.role, self.name.kind) {
            (Role::Staff, _) => Mk8dxStaffGhostName {
                number,
                ..self.name.clone()
            }
            .to_bytes(),
            (Role::Player, StaffKind::Staff200cc) => saved(SavedKind::Player200cc),
            (Role::Player, _) => saved(SavedKind::Player),
            (Role::Download(_), _) => saved(SavedKind::Downloaded),
        }
        .map_err(nameless)
    }
}

fn number(role: Role, track: Track) -> Result<u8, Error> {
    match role {
        Role::Download(slot) => Ok(slot),
        _ => ghost_number(track)
            .ok_or_else(|| Error::Nameless(format!("the track {track} has no time trials"))),
    }
}

fn nameless(error: runtime::Error) -> Error {
    Error::Nameless(error.to_string())
}

fn name_time(time: impl Into<RaceTime>) -> NameTime {
    let ms = time.into().min(RaceTime::NOT_DRIVEN).ms();
    NameTime {
        minutes: (ms / 60_000) as u8,
        seconds: (ms / 1000 % 60) as u8,
        milliseconds: (ms % 1000) as u16,
    }
}
