//! What a file is, in a few facts.

mod bin;
mod json;
mod mii;
mod mk8;
mod wii;

use std::fmt;

use kartspec_formats::runtime::{Format, Named, Result};
use serde::Serialize;

use crate::time::RaceTime;

/// The facts that a file's format has. It serialises as `kartspec info --json` prints it, without those that it lacks.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The track.
    pub track: Option<Id>,
    /// A ghost's finishing time.
    pub time: Option<RaceTime>,
    /// A ghost's laps, as far as they were driven and are stored.
    pub laps: Option<Vec<RaceTime>>,
    /// The player, or a replay's first driver.
    pub driver: Driver,
    /// The year, month and day.
    pub date: Option<[u32; 3]>,
    /// How many frames are recorded, the countdown included.
    pub frames: Option<u32>,
    /// What only some formats have, such as `controller` or `mode`.
    pub details: Vec<(&'static str, Detail)>,
    /// A replay's drivers.
    pub drivers: Vec<Driver>,
    /// A BIN table's sections.
    pub sections: Vec<Section>,
}

/// Something that a game has a number for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Id {
    /// The game's number.
    pub number: i64,
    /// Its name, or the number again if it has none.
    pub label: String,
}

impl Id {
    fn of(named: impl Named + fmt::Display) -> Self {
        Self {
            number: named.number() as i64,
            label: named.to_string(),
        }
    }
}

/// A fact that only some formats have.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Detail {
    /// Yes or no.
    Flag(bool),
    /// A count.
    Number(u32),
    /// Anything else.
    Text(String),
}

impl Detail {
    fn text(text: impl fmt::Display) -> Self {
        Self::Text(text.to_string())
    }
}

impl fmt::Display for Detail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => f.write_str(if *flag { "yes" } else { "no" }),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// Who drove, and what.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Driver {
    /// The player's name.
    pub name: Option<String>,
    /// The player's country.
    pub country: Option<Id>,
    /// The character.
    pub character: Option<Id>,
    /// The kart or bike; in Mario Kart 8, its body.
    pub vehicle: Option<Id>,
    /// The tires.
    pub tires: Option<Id>,
    /// The glider.
    pub glider: Option<Id>,
    /// In a replay, whether a person or the CPU drove.
    pub kind: Option<Id>,
    /// The team, in a team game.
    pub team: Option<Id>,
    /// In a replay, the place at the end, from 1. Karts can tie in a battle.
    pub place: Option<u32>,
    /// In a replay, the finishing time. The game invents one for a kart that is still driving, and a battle has zero.
    pub time: Option<RaceTime>,
}

impl Driver {
    /// What is known of the driver but the name and the result, each with its key.
    pub fn ids(&self) -> impl Iterator<Item = (&'static str, &Id)> {
        let Self {
            name: _,
            country,
            character,
            vehicle,
            tires,
            glider,
            kind,
            team,
            place: _,
            time: _,
        } = self;
        let ids = [
            ("country", country),
            ("character", character),
            ("vehicle", vehicle),
            ("tires", tires),
            ("glider", glider),
            ("kind", kind),
            ("team", team),
        ];
        ids.into_iter()
            .filter_map(|(key, id)| Some((key, id.as_ref()?)))
    }
}

/// A section of a BIN table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Section {
    /// Its four letters.
    pub tag: String,
    /// Records in each group.
    pub elements: usize,
    /// How many groups it has.
    pub groups: usize,
    /// The size of a record in bytes.
    pub record_size: usize,
    /// The spec's type for its records, if it has any records.
    pub layout: Option<String>,
    /// Whether it has a pool of strings.
    pub has_strings: bool,
}

impl Summary {
    /// Sums a file up, going past wrong checksums and leaving recordings packed.
    ///
    /// A format that nothing special is known of is read whole, and has no facts.
    pub fn of(format: &Format, bytes: &[u8]) -> Result<Self> {
        match format.id() {
            "rkg" => wii::ghost(bytes),
            "rksys" => wii::save(bytes),
            "mii_file" => mii::file(bytes),
            "mk8_ghost" => mk8::wii_u::ghost(bytes),
            "mk8_replay" => mk8::wii_u::replay(bytes),
            "mk8dx_ghost" => mk8::deluxe::ghost(bytes),
            "mk8dx_replay" => mk8::deluxe::replay(bytes),
            "mk8_bin" => bin::table(bytes),
            _ => format.read(bytes).map(|_| Self::default()),
        }
    }

    /// One of the [`details`](Self::details), by its key.
    pub fn detail(&self, key: &str) -> Option<&Detail> {
        self.details
            .iter()
            .find(|(known, _)| *known == key)
            .map(|(_, detail)| detail)
    }

    /// Whether one of the details is a flag that is set.
    pub(crate) fn has_flag(&self, key: &str) -> bool {
        self.detail(key) == Some(&Detail::Flag(true))
    }

    /// The date as `2008-04-10`.
    pub fn date_text(&self) -> Option<String> {
        self.date
            .map(|[year, month, day]| format!("{year:04}-{month:02}-{day:02}"))
    }
}
