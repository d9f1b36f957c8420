//! Comparing ghosts: picking those of a track, and ranking those that ran the same race.

use std::collections::HashMap;
use std::str::FromStr;

use kartspec_formats::runtime::{self, Member, Named};
use kartspec_formats::{mk8_ids, mkwii_ids};

use crate::summary::{Detail, Id, Summary};
use crate::time::RaceTime;

/// The tracks that some text means: one by its whole name or its id, in any game, or else all that have it in their name.
#[derive(Clone, Debug)]
pub struct Tracks(Choice);

#[derive(Clone, Debug)]
enum Choice {
    Number(i128),
    Labels(Vec<&'static str>),
}

impl FromStr for Tracks {
    type Err = runtime::Error;

    fn from_str(text: &str) -> runtime::Result<Self> {
        if let Ok(number) = Member::number_of(text, &[]) {
            return Ok(Self(Choice::Number(number)));
        }
        let simple = |name: &str| {
            name.to_lowercase()
                .replace(|c: char| !c.is_alphanumeric(), "")
        };
        let tracks = [mkwii_ids::Track::MEMBERS, mk8_ids::Track::MEMBERS].concat();
        let labels = |is_meant: &dyn Fn(&Member) -> bool| -> Vec<&'static str> {
            tracks
                .iter()
                .filter(|track| is_meant(track))
                .map(|track| track.label)
                .collect()
        };
        let whole = labels(&|track| Member::number_of(text, std::slice::from_ref(track)).is_ok());
        let found = if whole.is_empty() {
            labels(&|track| simple(track.label).contains(&simple(text)))
        } else {
            whole
        };
        if found.is_empty() {
            // For its error, which suggests a name.
            Member::number_of(text, &tracks)?;
        }
        Ok(Self(Choice::Labels(found)))
    }
}

impl Tracks {
    /// Whether a file's track is one of them.
    pub fn contains(&self, track: &Id) -> bool {
        match &self.0 {
            Choice::Number(number) => *number == i128::from(track.number),
            Choice::Labels(labels) => labels.contains(&&*track.label),
        }
    }
}

/// What ghosts must have in common for their times to be compared. Races sort by their track's name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Race {
    track_name: String,
    format: String,
    track_id: i64,
    /// The SHA-1 of a track that takes the place of the game's own.
    custom_track: Option<String>,
    class: Option<String>,
    is_mirrored: bool,
    laps: Option<usize>,
}

impl Race {
    /// The race of a file, given with its format's id. One without a track has none.
    fn of(format: &str, summary: &Summary) -> Option<Self> {
        let track = summary.track.as_ref()?;
        // A Wii ghost may count more laps than it has times for.
        let laps = match summary.detail("lap_count") {
            Some(&Detail::Number(count)) => Some(count as usize),
            _ => summary.laps.as_ref().map(Vec::len),
        };
        Some(Self {
            track_name: track.label.clone(),
            format: format.to_owned(),
            track_id: track.number,
            custom_track: custom_track(summary),
            class: summary.detail("class").map(Detail::to_string),
            is_mirrored: summary.has_flag("mirror"),
            laps,
        })
    }
}

fn custom_track(summary: &Summary) -> Option<String> {
    let sha1 = summary.detail("track_sha1")?;
    summary.has_flag("custom_track").then(|| sha1.to_string())
}

/// A file's track, told apart from others in its place: `Luigi Circuit`, or `Luigi Circuit (custom 5f1c09e2)`.
pub fn track_title(summary: &Summary) -> Option<String> {
    let name = &summary.track.as_ref()?.label;
    Some(match custom_track(summary) {
        Some(sha1) => format!("{name} (custom {sha1:.8})"),
        None => name.clone(),
    })
}

/// A file's class: `200cc`, `150cc mirror`, or `150cc (assumed)` for a Wii ghost that does not say.
pub fn class_title(summary: &Summary) -> Option<String> {
    let mut title = summary.detail("class")?.to_string();
    if summary.has_flag("mirror") {
        title += " mirror";
    }
    if summary.has_flag("class_assumed") {
        title += " (assumed)";
    }
    Some(title)
}

/// How a ghost compares with those of the same game, track, class, mirror mode and number of laps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Standing {
    /// From 1. Equal times share a place.
    pub place: usize,
    /// How far it is behind the fastest.
    pub gap: RaceTime,
}

/// The standing of each of some files, given with their format's id. One without a time has none.
pub fn standings<'a>(
    files: impl Iterator<Item = (&'a str, &'a Summary)> + Clone,
) -> Vec<Option<Standing>> {
    let entries = files.map(|(format, summary)| Race::of(format, summary).zip(summary.time));
    let mut times: HashMap<_, Vec<RaceTime>> = HashMap::new();
    for (race, time) in entries.clone().flatten() {
        times.entry(race).or_default().push(time);
    }
    times.values_mut().for_each(|times| times.sort_unstable());
    let standing = |(race, time)| {
        let times: &Vec<RaceTime> = &times[&race];
        Standing {
            place: times.partition_point(|&other| other < time) + 1,
            gap: RaceTime::from_ms(RaceTime::ms(time) - times[0].ms()),
        }
    };
    entries.map(|entry| entry.map(standing)).collect()
}

/// What files can be sorted by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Fastest first, and last what has no time.
    Time,
    /// By the track's name, and fastest first among those that are ranked together.
    Track,
    /// By the player's name, in any letter case.
    Name,
    /// Oldest first.
    Date,
}

impl Order {
    /// Sorts files, of which `parts` gives the format's id and the summary. Equal ones stay in their order.
    pub fn sort<T>(self, files: &mut [T], parts: impl Fn(&T) -> (&str, &Summary)) {
        let time = |summary: &Summary| (summary.time.is_none(), summary.time);
        match self {
            Self::Time => files.sort_by_key(|file| time(parts(file).1)),
            Self::Track => files.sort_by_cached_key(|file| {
                let (format, summary) = parts(file);
                (Race::of(format, summary), time(summary))
            }),
            Self::Name => files.sort_by_cached_key(|file| {
                let name = parts(file).1.driver.name.as_deref();
                name.unwrap_or_default().to_lowercase()
            }),
            Self::Date => files.sort_by_key(|file| parts(file).1.date),
        }
    }
}
