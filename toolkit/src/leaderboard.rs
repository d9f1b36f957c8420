//! Comparing ghosts: picking those of a track, and ranking those that ran the same race.

use std::collections::HashMap;
use std::str::FromStr;

use kartspec_formats::runtime::{self, Member, Named};
use kartspec_formats::{mk8_ids, mkwii_ids};

use crate::summary::{Id, Summary};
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

/// How a ghost compares with those of the same game, track, class and number of laps.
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
    let entries = files.map(|(format, summary)| {
        let class = summary.detail("class").map(ToString::to_string);
        let race = (
            format,
            summary.track.as_ref()?.number,
            class,
            summary.laps.as_ref().map(Vec::len),
        );
        Some((race, summary.time?))
    });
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
