//! A track's five best times.

use std::fmt;

use kartspec_formats::rkg::Header;
use kartspec_formats::rksys::{Record, RecordRoom, Records};

use super::{Imported, Loss};
use crate::time::RaceTime;

/// A time and who set it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The finishing time.
    pub time: RaceTime,
    /// The name of the player's Mii, which may be empty.
    pub name: String,
}

impl Run {
    pub(super) fn of_ghost(ghost: &Header) -> Self {
        Self {
            time: RaceTime::from(&ghost.total),
            name: ghost.mii.name.to_string(),
        }
    }

    fn of_record(record: &Record) -> Self {
        Self {
            time: time(record),
            name: record.mii.name.to_string(),
        }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.name {
            "" => self.time.fmt(f),
            name => write!(f, "{} by {name}", self.time),
        }
    }
}

/// Gives a ghost's run the first rank of a track, which in the game's saves is always that of the personal best.
///
/// The table stays in order, so slower records move down and faster ones have to go.
pub(super) fn put_first(ranks: &mut [Records], track: usize, ghost: &Header) -> Imported {
    let mut rooms: Vec<&mut RecordRoom> = ranks
        .iter_mut()
        .map(|rank| &mut rank.tracks[track])
        .collect();
    let mut old: Vec<Record> = rooms.iter_mut().filter_map(|room| vacate(room)).collect();
    old.sort_by_key(time);

    // A run that has a record already does not get a second.
    let model = match old.iter().position(|record| is_of(ghost, record)) {
        Some(own) => old.remove(own),
        None => old.first().cloned().unwrap_or_default(),
    };
    let first = describing(ghost, &model);
    let (faster, slower) = old.split_at(old.partition_point(|record| time(record) < time(&first)));
    let (kept, surplus) = slower.split_at(slower.len().min(rooms.len() - 1));
    for (room, record) in rooms.into_iter().zip([&first].into_iter().chain(kept)) {
        *room = RecordRoom {
            record: Some(record.clone()),
            ..RecordRoom::default()
        };
    }

    let faster = faster.iter().map(Run::of_record).map(Loss::FasterRecord);
    let surplus = surplus.iter().map(Run::of_record).map(Loss::LastRecord);
    Imported {
        losses: faster.chain(surplus).collect(),
        runner_up: kept.first().map(Run::of_record),
        ..Imported::default()
    }
}

/// Takes the record out of a room. A room without one keeps its bytes.
fn vacate(room: &mut RecordRoom) -> Option<Record> {
    room.record.as_ref()?;
    std::mem::take(room).record
}

fn time(record: &Record) -> RaceTime {
    RaceTime::from(&record.time)
}

/// Whether a record is that of a ghost's run. Some tools leave its Mii blank.
fn is_of(ghost: &Header, record: &Record) -> bool {
    let has_its_mii = record.mii == ghost.mii || record.mii == Default::default();
    has_its_mii
        && record.time == ghost.total
        && record.character == ghost.character
        && record.vehicle == ghost.vehicle
}

/// The record of a ghost's run. What is not understood of a record is taken from `model`.
fn describing(ghost: &Header, model: &Record) -> Record {
    Record {
        mii: ghost.mii.clone(),
        mii_crc_excess: 0,
        time: ghost.total,
        vehicle: ghost.vehicle,
        in_use: true,
        character: ghost.character,
        controller: ghost.controller,
        ..*model
    }
}
