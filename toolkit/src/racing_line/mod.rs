//! Where the karts of a Mario Kart 8 ghost or replay were on each frame.
//!
//! ```
//! use kartspec_toolkit::formats::mk8dx_ghost;
//! use kartspec_toolkit::racing_line::Race;
//!
//! let bytes = std::fs::read("../samples/deluxe.dat")?;
//! let (race, _findings) = Race::read(&mk8dx_ghost::FORMAT, &bytes)?;
//! let second_lap = race.line(0)?.every_frame().filter(|point| point.lap == Some(2));
//! assert_eq!(second_lap.count(), 1792);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod gap;
mod source;

use std::ops::RangeInclusive;

use kartspec_formats::mk8_streams::Key;
use kartspec_formats::runtime::{self, Finding, Format};

pub use self::gap::Gap;
pub(crate) use self::source::Source;
use crate::recording::{Recording, START_FRAME};
use crate::summary::{Driver, Summary};
use crate::timeline::Timeline;

/// In units a frame. A kart that moves faster has been put somewhere else: the fastest seen, from a cannon, is about 27.
const JUMP_SPEED: f64 = 100.0;

/// X, Y and Z in the game's units. Y is up.
pub type Position = [f64; 3];

/// Why there is no racing line or telemetry.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be read.
    #[error(transparent)]
    Read(#[from] runtime::Error),
    /// The format, whose title this is, has no recording.
    #[error("a {0} stores no positions; only the ghosts and replays of Mario Kart 8 and Deluxe do")]
    NoRecording(&'static str),
    /// A kart's stream is not laid out as positions are.
    #[error(
        "recording.sections[{section}].subsections[{stream}]: cannot read a kart's position: {cause}"
    )]
    BadKeys {
        /// The section's index.
        section: usize,
        /// The stream's index.
        stream: usize,
        /// What is wrong.
        cause: String,
    },
    /// Another stream is not laid out as its description says.
    #[error("recording.sections[{section}].subsections[{stream}]: cannot read {name}: {cause}")]
    BadStream {
        /// The section's index.
        section: usize,
        /// The stream's index.
        stream: usize,
        /// The stream's name.
        name: Key,
        /// What is wrong.
        cause: String,
    },
    /// The race log cannot be read.
    #[error("{field}: cannot read the race log: {cause}")]
    BadLog {
        /// The field that holds it.
        field: &'static str,
        /// What is wrong.
        cause: runtime::Error,
    },
    /// The file has no position of that kart.
    #[error("it has no positions of kart {wanted}; its karts are {known}")]
    NoSuchKart {
        /// The number asked for.
        wanted: usize,
        /// The karts that it has, each with its number.
        known: String,
    },
}

/// A ghost or a replay, with its karts' lines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Race {
    /// The track, the drivers and the rest.
    pub summary: Summary,
    /// A line for each kart, in the order of the drivers.
    pub lines: Vec<RacingLine>,
}

impl Race {
    /// Reads leniently: a wrong checksum is a finding, not an error.
    pub fn read(format: &Format, bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        let (source, findings) = Source::read(format, bytes)?;
        Ok((Self::of(&source, format, bytes)?, findings))
    }

    pub(crate) fn of(source: &Source, format: &Format, bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self {
            lines: RacingLine::all(source.recording())?,
            summary: Summary::of(format, bytes)?,
        })
    }

    /// The line of a kart, counted from 0. It has at least one key.
    pub fn line(&self, kart: usize) -> Result<&RacingLine, Error> {
        let line = self.lines.get(kart).filter(|line| !line.is_empty());
        line.ok_or_else(|| {
            let known = self.karts().map(|kart| {
                let name = self.driver(kart).and_then(|driver| driver.name.as_deref());
                format!("{kart} ({})", name.unwrap_or("no name"))
            });
            let known = known.reduce(|list, next| format!("{list}, {next}"));
            Error::NoSuchKart {
                wanted: kart,
                known: known.unwrap_or_else(|| "none".to_owned()),
            }
        })
    }

    /// The numbers of the karts that have positions.
    pub fn karts(&self) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(|&kart| !self.lines[kart].is_empty())
    }

    /// Who drove a kart.
    pub fn driver(&self, kart: usize) -> Option<&Driver> {
        let first = (kart == 0).then_some(&self.summary.driver);
        self.summary.drivers.get(kart).or(first)
    }
}

/// A kart on one frame. What its file does not record is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The frame, from the start of the countdown.
    pub frame: u32,
    /// Where it is.
    pub position: Position,
    /// How fast it moves in units a frame, from its positions on the frames before and after.
    pub speed: Option<f64>,
    /// The lap that it is on, from 1. After the race, it is one more than the race has.
    pub lap: Option<u32>,
    /// Its place, from 1.
    pub rank: Option<u32>,
    /// How many coins it has.
    pub coins: Option<u32>,
}

/// The way that one kart went.
#[derive(Clone, Debug, Default)]
pub struct RacingLine {
    keys: Vec<(u32, Position)>,
    frame_count: u32,
    laps_done: Timeline<u8>,
    rank: Timeline<u8>,
    coins: Timeline<u8>,
    lap_ends: Vec<u32>,
    finish: Option<u32>,
}

impl RacingLine {
    /// The line of each kart of a recording.
    pub fn all(recording: Recording<'_>) -> Result<Vec<Self>, Error> {
        decode::lines(recording)
    }

    /// Whether it has no position at all.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// A point for each position that the file stores.
    pub fn keys(&self) -> impl Iterator<Item = Point> {
        self.keys.iter().filter_map(|(frame, _)| self.at(*frame))
    }

    /// A point for each frame from the first key on.
    pub fn every_frame(&self) -> impl Iterator<Item = Point> {
        (0..self.frame_count).filter_map(|frame| self.at(frame))
    }

    /// The kart on a frame, unless that is before its first key. It is taken to go straight from key to key.
    pub fn at(&self, frame: u32) -> Option<Point> {
        Some(Point {
            frame,
            position: self.position(frame)?,
            speed: self.speed(frame),
            lap: self.laps_done.held(frame).map(|done| u32::from(done) + 1),
            rank: self.rank.held(frame).map(|ahead| u32::from(ahead) + 1),
            coins: self.coins.held(frame).map(u32::from),
        })
    }

    /// The frames on which it completed a lap.
    pub fn lap_ends(&self) -> &[u32] {
        &self.lap_ends
    }

    /// The frame on which it finished or was stopped.
    pub(crate) fn finish(&self) -> Option<u32> {
        self.finish
    }

    /// The frames from the end of the countdown to the end of its race, or else of the recording.
    pub fn race_frames(&self) -> RangeInclusive<u32> {
        let end = self.finish.unwrap_or(self.frame_count.saturating_sub(1));
        START_FRAME.min(end)..=end
    }

    /// The frames of each lap. The last may be one that it did not complete, and without a lap counter there is one.
    pub fn laps(&self) -> Vec<RangeInclusive<u32>> {
        let race = self.race_frames();
        let inner = self
            .lap_ends
            .iter()
            .filter(|end| (race.start() + 1..*race.end()).contains(end));
        let starts = [race.start()].into_iter().chain(inner.clone());
        let ends = inner.chain([race.end()]);
        starts.zip(ends).map(|(start, end)| *start..=*end).collect()
    }

    fn position(&self, frame: u32) -> Option<Position> {
        let next = self.keys.partition_point(|(at, _)| *at <= frame);
        let &(start, from) = self.keys[..next].last()?;
        Some(match self.keys.get(next) {
            Some(&(end, to)) if !is_jump(from, to, end - start) => {
                let share = f64::from(frame - start) / f64::from(end - start);
                [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
            }
            _ => from,
        })
    }

    fn speed(&self, frame: u32) -> Option<f64> {
        let first = self.keys.first()?.0;
        let last = self.keys.last()?.0;
        let before = frame.saturating_sub(1).max(first);
        let after = frame.saturating_add(1).min(last);
        let frames = after.checked_sub(before).filter(|frames| *frames > 0)?;
        let from = self.position(before)?;
        let to = self.position(after)?;
        (!is_jump(from, to, 1)).then(|| distance(from, to) / f64::from(frames))
    }
}

/// A place in a race, as `2nd`.
pub(crate) fn ordinal(rank: u32) -> String {
    let suffix = match rank {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{rank}{suffix}")
}

pub(crate) fn is_jump(from: Position, to: Position, frames: u32) -> bool {
    distance(from, to) > JUMP_SPEED * f64::from(frames)
}

pub(crate) fn distance(from: Position, to: Position) -> f64 {
    let step = difference(from, to);
    dot(step, step).sqrt()
}

fn difference(from: Position, to: Position) -> Position {
    [to[0] - from[0], to[1] - from[1], to[2] - from[2]]
}

fn dot(a: Position, b: Position) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn along_x(keys: &[(u32, f64)]) -> RacingLine {
        RacingLine {
            keys: keys
                .iter()
                .map(|&(frame, x)| (frame, [x, 0.0, 0.0]))
                .collect(),
            frame_count: 20,
            ..RacingLine::default()
        }
    }

    #[test]
    fn a_kart_goes_straight_between_keys_and_stays_at_the_last() {
        let line = along_x(&[(2, 0.0), (12, 50.0)]);
        let state = |frame| line.at(frame).map(|point| (point.position[0], point.speed));
        assert_eq!(state(1), None);
        assert_eq!(state(2), Some((0.0, Some(5.0))));
        assert_eq!(state(6), Some((20.0, Some(5.0))));
        assert_eq!(state(19), Some((50.0, None)));
        assert_eq!(line.every_frame().count(), 18);
    }

    #[test]
    fn a_jump_is_not_driven_through() {
        let line = along_x(&[(0, 0.0), (4, 9000.0), (8, 9004.0)]);
        assert_eq!(line.at(3).unwrap().position[0], 0.0);
        assert_eq!(line.at(4).unwrap().speed, None);
        assert_eq!(line.at(5).unwrap().speed, Some(1.0));
    }
}
