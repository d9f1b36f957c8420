//! The story of a race, put together from the race log, the karts' events and the item objects.
//!
//! None of them has it all. Only the log names an attacker or a single mushroom, but it leaves out some hits and tricks.

use kartspec_formats::mk8_items::Item;
use kartspec_formats::mk8_keys::{DeluxeRaceState, KartEvent, KartEventKind, WiiURaceState};
use kartspec_formats::mk8_results::{Entry, EntryDetail, EntryKind};
use kartspec_formats::mk8_streams::Key;

use super::items::{Items, Use};
use crate::racing_line::{Error, Race};
use crate::recording::{FRAME_RATE, Recording, START_FRAME};
use crate::time::RaceTime;
use crate::timeline::SplitStream;

/// Two accounts of one event are at most so many frames apart. Offline, one is the most that has been seen.
const SAME_MOMENT: u32 = 4;

/// Something that a kart did, or that happened to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// The frame, from the start of the countdown.
    pub frame: u32,
    /// The race's clock. It is the game's own time for a finish or a ghost's lap, and otherwise follows from the frame.
    pub time: RaceTime,
    /// The kart, from 0.
    pub kart: usize,
    /// What happened.
    pub action: Action,
}

/// The kinds of [`Event`]. Places and laps count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// It passes another kart.
    Overtake {
        /// That kart.
        other: usize,
        /// Its new place.
        place: u32,
    },
    /// It is hit, perhaps by an item of a known kart.
    Hit(Option<(usize, Item)>),
    /// It uses, throws or drops an item.
    Item(Item),
    /// It does a trick.
    Trick,
    /// It completes this lap, which is not its last.
    Lap(u32),
    /// It crosses the finish line, in a replay in this place.
    Finish(Option<u32>),
    /// Its race or battle ends before that, and it gets this place.
    Stop(Option<u32>),
}

impl Event {
    fn new(frame: u32, kart: usize, action: Action) -> Self {
        let ms = u64::from(frame.saturating_sub(START_FRAME)) * 1000 / u64::from(FRAME_RATE);
        Self {
            frame,
            time: RaceTime::from_ms(ms.try_into().unwrap_or(u32::MAX)),
            kart,
            action,
        }
    }

    /// The kart that it passes, or whose item hits it.
    pub fn other_kart(&self) -> Option<usize> {
        match self.action {
            Action::Overtake { other, .. } | Action::Hit(Some((other, _))) => Some(other),
            _ => None,
        }
    }

    /// With the game's own time, if that is of the same moment.
    fn timed(self, time: Option<RaceTime>) -> Self {
        let is_near =
            |time: &RaceTime| time.ms().abs_diff(self.time.ms()) <= SAME_MOMENT * 1000 / FRAME_RATE;
        let time = time.filter(is_near).unwrap_or(self.time);
        Self { time, ..self }
    }

    fn repeats(&self, known: &Self) -> bool {
        let is_alike = match (self.action, known.action) {
            (Action::Hit(_), Action::Hit(_)) => true,
            (one, other) => one == other,
        };
        is_alike && self.kart == known.kart && self.frame.abs_diff(known.frame) <= SAME_MOMENT
    }
}

pub fn all(
    race: &Race,
    recording: Recording<'_>,
    items: &Items,
    log: &[Entry],
) -> Result<Vec<Event>, Error> {
    let mut events: Vec<Event> = log.iter().filter_map(logged).collect();
    add_new(&mut events, of_karts(recording)?);
    let used = |&Use { frame, kart, item }: &Use| Event::new(frame, kart, Action::Item(item));
    add_new(&mut events, items.uses.iter().map(used).collect());
    for (kart, stream) in (0..race.lines.len()).zip(recording.streams_of(Key::RaceProgress)) {
        let was_stopped = was_stopped(&SplitStream::strict(recording, stream)?)?;
        events.extend(laps(race, kart, was_stopped));
    }
    events.sort_by_key(|event| {
        let end = match event.action {
            Action::Finish(place) | Action::Stop(place) => Some(place),
            _ => None,
        };
        (event.time, end, event.kart)
    });
    Ok(events)
}

/// Adds another account's events, but for those that are known. Each known one stands for one of them at most.
fn add_new(events: &mut Vec<Event>, account: Vec<Event>) {
    let mut unmatched = events.clone();
    unmatched.sort_by_key(|known| known.frame);
    for event in account {
        let earliest = event.frame.saturating_sub(SAME_MOMENT);
        let start = unmatched.partition_point(|known| known.frame < earliest);
        let found = unmatched[start..]
            .iter()
            .take_while(|known| known.frame.abs_diff(event.frame) <= SAME_MOMENT)
            .position(|known| event.repeats(known));
        match found {
            Some(index) => _ = unmatched.remove(start + index),
            None => events.push(event),
        }
    }
}

/// Tricks are left to the karts' events, since the log's frames are those of the whole jump.
fn logged(entry: &Entry) -> Option<Event> {
    let kart = usize::from(entry.kart);
    let other = usize::from(entry.other_kart);
    let at_start = |action| Event::new(entry.first_frame.into(), kart, action);
    Some(match (entry.kind, &entry.detail) {
        (EntryKind::Overtake, EntryDetail::PlaceDetail(detail)) => {
            let place = u32::from(detail.place) + 1;
            at_start(Action::Overtake { other, place })
        }
        (EntryKind::ItemHit, EntryDetail::HitDetail(detail)) => {
            let hit = Action::Hit(Some((kart, detail.item)));
            Event::new(entry.last_frame.into(), other, hit)
        }
        (EntryKind::ItemUsed, EntryDetail::ItemDetail(detail)) => {
            at_start(Action::Item(detail.item))
        }
        (EntryKind::Hit, _) => at_start(Action::Hit(None)),
        _ => return None,
    })
}

fn of_karts(recording: Recording<'_>) -> Result<Vec<Event>, Error> {
    let mut events = Vec::new();
    for (kart, index) in recording.streams_of(Key::KartEvent).enumerate() {
        let stream = SplitStream::strict(recording, index)?;
        for (frame, key) in stream.values(&[Key::KartEvent], |key| key.kart_events)?.0 {
            let actions = key.records.iter().filter_map(action);
            events.extend(actions.map(|action| Event::new(frame, kart, action)));
        }
    }
    Ok(events)
}

fn action(event: &KartEvent) -> Option<Action> {
    Some(match event.kind {
        KartEventKind::Trick => Action::Trick,
        KartEventKind::Star => Action::Item(Item::Star),
        KartEventKind::Lightning => Action::Item(Item::Lightning),
        KartEventKind::SuperHorn => Action::Item(Item::SuperHorn),
        KartEventKind::Mushroom => Action::Item(Item::Mushroom),
        _ if event.is_hit() => Action::Hit(None),
        _ => return None,
    })
}

fn was_stopped(progress: &SplitStream<'_>) -> Result<bool, Error> {
    let stops = progress.values(&[Key::RaceProgress], |key| {
        let is_stopped = key.wii_u_race_state == Some(WiiURaceState::Stopped)
            || key.deluxe_race_state == Some(DeluxeRaceState::Stopped);
        is_stopped.then_some(())
    })?;
    Ok(!stops.0.is_empty())
}

/// A kart's laps, and the end of its race.
fn laps(race: &Race, kart: usize, was_stopped: bool) -> Vec<Event> {
    let line = &race.lines[kart];
    let driver = race.driver(kart);
    let place = driver.and_then(|driver| driver.place);
    let total = driver.and_then(|driver| driver.time).or(race.summary.time);
    let mut splits = race
        .summary
        .laps
        .iter()
        .flatten()
        .scan(0, |sum: &mut u32, lap| {
            *sum = sum.saturating_add(lap.ms());
            Some(RaceTime::from_ms(*sum))
        });
    let lap = |(lap, &end)| Event::new(end, kart, Action::Lap(lap)).timed(splits.next());
    let earlier = line
        .lap_ends()
        .iter()
        .filter(|end| Some(**end) != line.finish());
    let last = line.finish().map(|end| {
        if was_stopped || !line.lap_ends().contains(&end) {
            Event::new(end, kart, Action::Stop(place))
        } else {
            Event::new(end, kart, Action::Finish(place)).timed(total)
        }
    });
    (1..).zip(earlier).map(lap).chain(last).collect()
}
