//! What the karts of a Mario Kart 8 ghost or replay did on each frame, and what happened in the race.
//!
//! ```
//! use kartspec_toolkit::formats::mk8dx_ghost;
//! use kartspec_toolkit::telemetry::{Action, Telemetry};
//!
//! let bytes = std::fs::read("../samples/deluxe.dat")?;
//! let (telemetry, _findings) = Telemetry::read(&mk8dx_ghost::FORMAT, &bytes)?;
//! assert!(telemetry.frames(0)?.any(|frame| frame.mini_turbo == Some(3)));
//! let tricks = telemetry.events.iter().filter(|event| event.action == Action::Trick);
//! assert_eq!(tricks.count(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod events;
mod items;
mod kart;
mod report;

use kartspec_formats::mk8_items::{Equipment, Item};
use kartspec_formats::mk8_keys::{Controls, DeluxeBoost, DriftState, Status, WiiUBoost};
use kartspec_formats::runtime::{Finding, Format};

pub use self::events::{Action, Event};
use self::items::Items;
use self::kart::Kart;
pub use self::report::Record;
use crate::racing_line::{Error, Point, Race, Source};

/// A ghost or a replay, with all that is known of its karts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Telemetry {
    /// The drivers and their lines.
    pub race: Race,
    /// What happened, earliest first.
    pub events: Vec<Event>,
    karts: Vec<Kart>,
    items: Items,
}

/// A kart on one frame. What its file does not record is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The frame's number, and the kart's position, speed, lap, rank and coins.
    pub point: Point,
    /// Where its nose points, in degrees from -180 to 180: 0 along +Z, and 90 along +X.
    pub heading: Option<f64>,
    /// From -1 for left to 1 for right.
    pub steer: Option<f64>,
    /// What its driver does.
    pub controls: Option<Controls>,
    /// Whether it touches the ground.
    pub is_on_ground: Option<bool>,
    /// Whether it hops, drifts or slides.
    pub drift_state: Option<DriftState>,
    /// The mini-turbo that it has charged, from 0 to 3.
    pub mini_turbo: Option<u8>,
    /// The kinds of boost that it has.
    pub boost: Option<Boost>,
    /// What is happening to it.
    pub status: Option<Status>,
    /// The item in its driver's hand. Only a replay records that.
    pub held_item: Option<Item>,
    /// What trails or circles it, and how many. A time trial's mushrooms do.
    pub equipment: Option<(Equipment, u8)>,
}

/// Kinds of boost, which the consoles number differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boost {
    /// On the Wii U.
    WiiU(WiiUBoost),
    /// In Deluxe.
    Deluxe(DeluxeBoost),
}

impl Boost {
    /// The level of the best mini-turbo among them, or 0.
    pub fn mini_turbo(self) -> u8 {
        let levels: &[bool] = match self {
            Self::WiiU(boost) => {
                &[WiiUBoost::MINI_TURBO, WiiUBoost::SUPER_MINI_TURBO].map(|it| boost.contains(it))
            }
            Self::Deluxe(boost) => &[
                DeluxeBoost::MINI_TURBO,
                DeluxeBoost::SUPER_MINI_TURBO,
                DeluxeBoost::ULTRA_MINI_TURBO,
            ]
            .map(|it| boost.contains(it)),
        };
        let best = levels.iter().rposition(|is_on| *is_on);
        best.map_or(0, |index| index as u8 + 1)
    }
}

impl Telemetry {
    /// Reads leniently: a wrong checksum is a finding, not an error.
    pub fn read(format: &Format, bytes: &[u8]) -> Result<(Self, Vec<Finding>), Error> {
        let (source, findings) = Source::read(format, bytes)?;
        let recording = source.recording();
        let race = Race::of(&source, format, bytes)?;
        let karts = Kart::all(recording)?;
        let items = Items::read(recording)?;
        let events = events::all(&race, recording, &items, &source.log()?)?;
        let telemetry = Self {
            race,
            events,
            karts,
            items,
        };
        Ok((telemetry, findings))
    }

    /// Each frame of a kart, counted from 0, from its first position on.
    pub fn frames(&self, kart: usize) -> Result<impl Iterator<Item = Frame>, Error> {
        let points = self.race.line(kart)?.every_frame();
        let channels = &self.karts[kart];
        Ok(points.map(move |point| channels.at(point, self.items.in_hand(kart, point.frame))))
    }
}
