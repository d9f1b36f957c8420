//! What a list says of one ghost.

use kartspec_formats::mk8_ids::{Character, Glider, Tires, Track};
use kartspec_formats::mk8dx_ghost_list::{Entry, Time};
use kartspec_formats::mk8dx_ids::{Body, Country};
use kartspec_formats::mk8dx_summary;
use kartspec_formats::runtime::Kept;

use crate::time::RaceTime;

pub(super) fn empty() -> Entry {
    Entry {
        number: Entry::NO_GHOST as i32,
        // An enum's default is its first member, which need not be zero.
        country: Country::from_raw(0),
        track: Track::from_raw(0),
        character: Character::from_raw(0),
        body: Body::from_raw(0),
        tires: Tires::from_raw(0),
        glider: Glider::from_raw(0),
        ..Entry::default()
    }
}

pub(super) fn is_empty(entry: &Entry) -> bool {
    entry.number == Entry::NO_GHOST as i32
}

/// The entry for a ghost whose file has this number. What is not understood stays as it is in `old`.
pub(super) fn of(ghost: &mk8dx_summary::Ghost, number: u8, old: &Entry) -> Entry {
    let driver = &ghost.race.drivers[0];
    let mut entry = Entry {
        number: number.into(),
        variant: driver.variant,
        country: ghost.player.country,
        track: ghost.race.track,
        character: driver.character,
        body: driver.body,
        tires: driver.tires,
        glider: driver.glider,
        total: time(&ghost.total),
        laps: std::array::from_fn(|lap| time(&ghost.laps[lap])),
        ..old.clone()
    };
    let name = shortened(&ghost.player.name);
    if entry.name.as_str() != name {
        entry.name = name.into();
        entry.name_tail = Kept::default();
    }
    entry
}

fn time(time: &mk8dx_summary::Time) -> Time {
    Time {
        minutes: time.minutes,
        seconds: time.seconds,
        milliseconds: time.milliseconds,
    }
}

/// A ghost has room for a longer name than the list.
fn shortened(name: &str) -> &str {
    let mut units = 0;
    let overflows = |c: char| {
        units += c.len_utf16();
        units > Entry::LONGEST_NAME as usize
    };
    name.split(overflows).next().unwrap_or_default()
}

/// Each thing that an entry says, with its value as people write it.
pub(super) fn facts(entry: &Entry) -> Vec<(String, String)> {
    let named = [
        ("number", entry.number.to_string()),
        ("name", format!("{:?}", entry.name.as_str())),
        ("country", entry.country.to_string()),
        ("track", entry.track.to_string()),
        ("character", entry.character.to_string()),
        ("variant", entry.variant.to_string()),
        ("body", entry.body.to_string()),
        ("tires", entry.tires.to_string()),
        ("glider", entry.glider.to_string()),
        ("time", RaceTime::from(&entry.total).to_string()),
    ];
    let named = named.map(|(subject, value)| (subject.to_owned(), value));
    let lap = |(lap, time)| (format!("lap {lap}"), RaceTime::from(time).to_string());
    let laps = (1..).zip(&entry.laps).map(lap);
    named.into_iter().chain(laps).collect()
}
