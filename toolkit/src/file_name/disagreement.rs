//! Where a Wii U ghost's name and its body say different things.

use std::fmt;

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ghost_name::{Kind, Mk8GhostName};

use super::{ghost_number, stem};
use crate::time::RaceTime;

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
    let driver = &ghost.race.drivers[0];
    let player = &ghost.player;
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
