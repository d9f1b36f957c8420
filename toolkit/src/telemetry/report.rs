//! Frames as CSV, and events in words and as records.

use kartspec_formats::mk8_items::Item;
use kartspec_formats::mk8_keys::Controls;
use kartspec_formats::runtime::Named;
use serde::Serialize;

use super::{Action, Boost, Event, Frame, Telemetry};
use crate::racing_line::{Error, ordinal};

type Column = (&'static str, fn(&Frame) -> Option<String>);

/// No number has three decimals, which some spreadsheets take for thousands.
const COLUMNS: [Column; 22] = [
    ("frame", |it| Some(it.point.frame.to_string())),
    ("x", |it| Some(decimal(it.point.position[0], 4))),
    ("y", |it| Some(decimal(it.point.position[1], 4))),
    ("z", |it| Some(decimal(it.point.position[2], 4))),
    ("speed", |it| Some(decimal(it.point.speed?, 4))),
    ("heading", |it| Some(decimal(it.heading?, 2))),
    ("steer", |it| Some(decimal(it.steer?, 4))),
    ("accelerate", |it| button(it, Controls::ACCELERATE)),
    ("brake", |it| button(it, Controls::BRAKE)),
    ("drift_button", |it| button(it, Controls::DRIFT)),
    ("item_button", |it| button(it, Controls::ITEM)),
    ("on_ground", |it| Some(digit(it.is_on_ground?))),
    ("drift_state", |it| Some(id(it.drift_state?))),
    ("mini_turbo", |it| Some(it.mini_turbo?.to_string())),
    ("boost", |it| match it.boost? {
        Boost::WiiU(boost) => Some(flag_ids(boost)),
        Boost::Deluxe(boost) => Some(flag_ids(boost)),
    }),
    ("status", |it| Some(flag_ids(it.status?))),
    ("lap", |it| Some(it.point.lap?.to_string())),
    ("rank", |it| Some(it.point.rank?.to_string())),
    ("coins", |it| Some(it.point.coins?.to_string())),
    ("held_item", |it| Some(id(it.held_item?))),
    ("equipped_item", |it| Some(id(it.equipment?.0))),
    ("equipped_count", |it| Some(it.equipment?.1.to_string())),
];

/// An event as one flat record, as `kartspec events --json` prints it. What does not apply is `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Record {
    /// The frame, from the start of the countdown.
    pub frame: u32,
    /// The race's clock in milliseconds.
    pub time_ms: u32,
    /// The same as `1:23.456`.
    pub time: String,
    /// `overtake`, `hit`, `item`, `trick`, `lap`, `finish` or `stop`.
    pub event: &'static str,
    /// The kart that does it, or is hit.
    pub kart: usize,
    /// Its driver's name.
    pub name: String,
    /// The kart that it passes, or whose item hits it.
    pub other_kart: Option<usize>,
    /// That driver's name.
    pub other_name: Option<String>,
    /// The id of the item that it uses or is hit by.
    pub item: Option<String>,
    /// Its new or final place.
    pub place: Option<u32>,
    /// The lap that it completes.
    pub lap: Option<u32>,
}

impl Telemetry {
    /// A heading, and a row for each frame of a kart.
    pub fn csv(&self, kart: usize) -> Result<String, Error> {
        let mut csv = COLUMNS.map(|(heading, _)| heading).join(",") + "\n";
        for frame in self.frames(kart)? {
            let cells = COLUMNS.map(|(_, cell)| cell(&frame).unwrap_or_default());
            csv += &cells.join(",");
            csv.push('\n');
        }
        Ok(csv)
    }

    /// One of its events, with names.
    pub fn record(&self, event: &Event) -> Record {
        let mut record = Record {
            frame: event.frame,
            time_ms: event.time.ms(),
            time: event.time.to_string(),
            kart: event.kart,
            name: self.name(event.kart),
            other_kart: event.other_kart(),
            other_name: event.other_kart().map(|kart| self.name(kart)),
            ..Record::default()
        };
        record.event = match event.action {
            Action::Overtake { .. } => "overtake",
            Action::Hit(_) => "hit",
            Action::Item(_) => "item",
            Action::Trick => "trick",
            Action::Lap(_) => "lap",
            Action::Finish(_) => "finish",
            Action::Stop(_) => "stop",
        };
        match event.action {
            Action::Overtake { place, .. } => record.place = Some(place),
            Action::Finish(place) | Action::Stop(place) => record.place = place,
            Action::Hit(Some((_, item))) | Action::Item(item) => record.item = Some(id(item)),
            Action::Lap(lap) => record.lap = Some(lap),
            Action::Hit(None) | Action::Trick => {}
        }
        record
    }

    /// One of its events in words: `Daisy is hit by Luigi's Red Shell`.
    pub fn sentence(&self, event: &Event) -> String {
        let name = |kart| self.distinct_name(kart);
        let deed = match event.action {
            Action::Overtake { other, place } => {
                format!("overtakes {} for {}", name(other), ordinal(place))
            }
            Action::Hit(Some((by, item))) if by == event.kart => {
                format!("is hit by their own {}", label(item))
            }
            Action::Hit(Some((by, item))) => format!("is hit by {}'s {}", name(by), label(item)),
            Action::Hit(None) => "is hit".to_owned(),
            Action::Item(Item::Lightning) => format!("uses {}", Item::Lightning),
            Action::Item(item) if item.member().is_none() => format!("uses {}", label(item)),
            Action::Item(item) => format!("uses a {item}"),
            Action::Trick => "does a trick".to_owned(),
            Action::Lap(lap) => format!("completes lap {lap}"),
            Action::Finish(Some(place)) => format!("finishes {}", ordinal(place)),
            Action::Finish(None) => "finishes".to_owned(),
            Action::Stop(Some(place)) => format!("is stopped, and placed {}", ordinal(place)),
            Action::Stop(None) => "is stopped".to_owned(),
        };
        format!("{} {deed}", name(event.kart))
    }

    fn name(&self, kart: usize) -> String {
        let driver = self.race.driver(kart);
        let name = driver.and_then(|driver| driver.name.clone());
        name.filter(|name| !name.is_empty())
            .unwrap_or_else(|| format!("Kart {kart}"))
    }

    /// With the kart's number, if another driver has the same name.
    fn distinct_name(&self, kart: usize) -> String {
        let name = self.name(kart);
        let mut others = self.race.karts().filter(|other| *other != kart);
        if others.any(|other| self.name(other) == name) {
            format!("{name} (kart {kart})")
        } else {
            name
        }
    }
}

fn label(item: Item) -> String {
    match item.member() {
        Some(member) => member.label.to_owned(),
        None => format!("item {}", item.number()),
    }
}

/// A value that rounds to zero has no sign.
fn decimal(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(size) if size.parse() == Ok(0.0) => size.to_owned(),
        _ => text,
    }
}

fn digit(is_set: bool) -> String {
    u8::from(is_set).to_string()
}

fn button(frame: &Frame, button: Controls) -> Option<String> {
    Some(digit(frame.controls?.contains(button)))
}

/// A member's id, or the number of a value that has none.
fn id(value: impl Named) -> String {
    let member = value.member();
    member.map_or_else(|| value.number().to_string(), |member| member.id.to_owned())
}

/// The ids of the flags that are set, and then any other bits in hex, between `+`.
fn flag_ids<T: Named>(flags: T) -> String {
    let bits = flags.number();
    let set = T::MEMBERS.iter().filter(|member| bits & member.raw != 0);
    let unnamed = set.clone().fold(bits, |rest, member| rest & !member.raw);
    let mut ids: Vec<String> = set.map(|member| member.id.to_owned()).collect();
    ids.extend((unnamed != 0).then(|| format!("{unnamed:#x}")));
    ids.join("+")
}
