//! The names of Mario Kart 8's files, which hold much of what its menus show.

use std::fmt;

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ghost_name::{self, Kind, Mk8GhostName};
use kartspec_formats::mk8_ids::Track;
use kartspec_formats::runtime::{self, Format, Value};
use kartspec_formats::{
    mk8_replay_name, mk8dx_ghost_name, mk8dx_replay_name, mk8dx_staff_ghost_name,
};

use crate::time::RaceTime;

/// Each form of name, with the lengths that its stem can have.
static FORMS: [(&Format, &[usize]); 5] = [
    (&mk8_ghost_name::FORMAT, &[100, 102, 114]),
    (&mk8_replay_name::FORMAT, &[170]),
    (&mk8dx_ghost_name::FORMAT, &[4]),
    (&mk8dx_staff_ghost_name::FORMAT, &[116]),
    (&mk8dx_replay_name::FORMAT, &[26]),
];

/// Why text is not the name of a ghost or a replay.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No form of name is that long.
    #[error("it has {0} characters before `.dat`, where a ghost or a replay has {lengths}", lengths = all_lengths())]
    Length(usize),
    /// It is as long as one form, which has this title, but starts with other letters.
    #[error("it starts with {0:?}, which a {1} does not")]
    Prefix(String, &'static str),
    /// It is as long as one form, but is not of it.
    #[error(transparent)]
    Layout(#[from] runtime::Error),
}

fn all_lengths() -> String {
    let mut lengths: Vec<usize> = FORMS
        .iter()
        .flat_map(|(_, lengths)| *lengths)
        .copied()
        .collect();
    lengths.sort_unstable();
    let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
    format!("one of {}", lengths.join(", "))
}

/// What the specs read of a file name: without folders and `.dat`, and in lower case.
pub fn stem(name: &str) -> String {
    let name = name
        .trim()
        .rsplit(['/', '\\'])
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase();
    name.strip_suffix(".dat").unwrap_or(&name).to_owned()
}

/// The form of a name, and its fields. The format builds the stem again from them.
pub fn parse(name: &str) -> Result<(&'static Format, Value), Error> {
    let stem = stem(name);
    let length = stem.chars().count();
    let (format, _) = FORMS
        .iter()
        .find(|(_, lengths)| lengths.contains(&length))
        .ok_or(Error::Length(length))?;
    let (value, findings) = format.read(stem.as_bytes())?;
    match findings
        .into_iter()
        .find(|finding| finding.severity == runtime::Severity::Error)
    {
        Some(finding) if finding.error.offset() == Some(0) => Err(Error::Prefix(
            stem.chars().take(2).collect(),
            format.title(),
        )),
        Some(finding) => Err(finding.error.into()),
        None => Ok((format, value)),
    }
}

/// Something that a Wii U ghost's name and its body say differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disagreement {
    /// What they disagree on, such as `track`.
    pub subject: &'static str,
    /// What the name says.
    pub in_name: String,
    /// What the body says, or implies.
    pub in_body: String,
    /// What the game does about it, as the wiki reports.
    pub effect: &'static str,
}

impl fmt::Display for Disagreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            subject,
            in_name,
            in_body,
            effect,
        } = self;
        write!(
            f,
            "{subject}: the file name has {in_name}, but the file has {in_body}; {effect}"
        )
    }
}

/// Compares a Wii U ghost with its file name. A name that is not the game's says nothing, so it disagrees with nothing.
pub fn disagreements(name: &str, file: &Mk8Ghost) -> Vec<Disagreement> {
    const RACE: &str = "the game uses the file name's";
    const MENUS: &str = "the game's menus show the file name's, and its replay the file's";
    let Ok(name) = Mk8GhostName::from_bytes(stem(name).as_bytes()) else {
        return Vec::new();
    };
    let ghost = &file.summary;
    let (driver, player) = (&ghost.race.drivers[0], &ghost.player);
    let name_laps = name
        .laps
        .iter()
        .chain(name.later_laps.iter().flatten())
        .map(RaceTime::from);
    let body_laps = ghost
        .laps
        .iter()
        .chain(&ghost.later_laps)
        .map(RaceTime::from)
        .take(name_laps.clone().count());
    let quoted = |text: &str| format!("{text:?}");
    let pairs = [
        (
            "track",
            name.track.to_string(),
            ghost.race.track.to_string(),
            RACE,
        ),
        (
            "character",
            name.character.to_string(),
            driver.character.to_string(),
            RACE,
        ),
        (
            "variant",
            name.variant.to_string(),
            driver.variant.to_string(),
            RACE,
        ),
        ("body", name.body.to_string(), driver.body.to_string(), RACE),
        (
            "tires",
            name.tires.to_string(),
            driver.tires.to_string(),
            RACE,
        ),
        (
            "glider",
            name.glider.to_string(),
            driver.glider.to_string(),
            RACE,
        ),
        (
            "time",
            RaceTime::from(&name.total).to_string(),
            RaceTime::from(&ghost.total).to_string(),
            MENUS,
        ),
        ("laps", driven(name_laps), driven(body_laps), MENUS),
        ("name", quoted(&name.name), quoted(&player.mii.name), MENUS),
        (
            "country",
            name.country.to_string(),
            player.country.to_string(),
            MENUS,
        ),
    ];
    let differing = pairs
        .into_iter()
        .filter(|(_, in_name, in_body, _)| in_name != in_body);
    let found = differing.map(|(subject, in_name, in_body, effect)| Disagreement {
        subject,
        in_name,
        in_body,
        effect,
    });
    found
        .chain(wrong_number(&name))
        .chain(stray_container(&name, file))
        .collect()
}

fn stray_container(name: &Mk8GhostName, file: &Mk8Ghost) -> Option<Disagreement> {
    (name.kind == Kind::Staff && file.container.is_some()).then(|| Disagreement {
        subject: "kind",
        in_name: "a staff ghost".to_owned(),
        in_body: "a player ghost's container".to_owned(),
        effect: "the game is said to crash on that; `convert --to staff` drops the container",
    })
}

fn driven(laps: impl Iterator<Item = RaceTime>) -> String {
    laps.filter(|lap| lap.is_driven())
        .map(|lap| lap.to_string())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The number in the names of a track's player and staff ghosts, if it has time trials in either game.
pub(crate) fn ghost_number(track: Track) -> Option<u8> {
    let tracks = (Track::MarioCircuit.raw()..=Track::BigBlue.raw())
        .chain(Track::TourParisPromenade.raw()..=Track::WiiRainbowRoad.raw());
    tracks
        .zip(0..)
        .find_map(|(id, number)| (id == track.raw()).then_some(number))
}

fn wrong_number(name: &Mk8GhostName) -> Option<Disagreement> {
    let expected = ghost_number(name.track);
    (name.kind != Kind::Downloaded && Some(name.number) != expected).then(|| Disagreement {
        subject: "number",
        in_name: name.number.to_string(),
        in_body: match expected {
            Some(number) => format!("a track whose number is {number}"),
            None => "a track without time trials".to_owned(),
        },
        effect: "the game ignores such a file",
    })
}

/// The slot in the name of a downloaded ghost, of either game.
pub fn download_slot(name: &str) -> Option<u8> {
    let stem = stem(name);
    match Mk8GhostName::from_bytes(stem.as_bytes()) {
        Ok(name) => (name.kind == Kind::Downloaded).then_some(name.number),
        Err(_) => {
            let name = mk8dx_ghost_name::Mk8dxGhostName::from_bytes(stem.as_bytes()).ok()?;
            (name.kind == mk8dx_ghost_name::Kind::Downloaded).then_some(name.number)
        }
    }
}

/// Whether two Wii U ghosts are of one kind and have one number, so that the game would show only one of them.
pub fn compete(one: &str, other: &str) -> bool {
    let place = |name: &str| {
        let name = Mk8GhostName::from_bytes(stem(name).as_bytes()).ok()?;
        Some((name.kind, name.number))
    };
    place(one).is_some_and(|one| Some(one) == place(other))
}
