//! From a recording's streams to its karts' lines.

use kartspec_formats::mk8_streams::{self, Key, Keys, PositionDelta};
use kartspec_formats::runtime::Endian;

use super::{Error, Position, RacingLine};
use crate::recording::{Channels, Recording, SECTION_FRAMES, keys_by_frame, keys_of};
use crate::timeline::{SplitStream, Timeline};

pub(super) fn lines(recording: Recording<'_>) -> Result<Vec<RacingLine>, Error> {
    let mut progress = recording.streams_of(Key::RaceProgress);
    let mut lines = Vec::new();
    for unit in recording.streams_of(Key::KartUnit) {
        let keys = positions(recording, unit)?;
        let stored_frames = keys
            .last()
            .map_or(0, |(last, _)| (last + 1).next_multiple_of(SECTION_FRAMES));
        let [laps_done, rank, coins] = progress
            .next()
            .map(|stream| counters(recording, stream))
            .unwrap_or_default();
        lines.push(RacingLine {
            keys,
            frame_count: recording.frame_count.min(stored_frames),
            laps_done,
            rank,
            coins,
            ..RacingLine::default()
        });
    }
    find_laps(&mut lines);
    Ok(lines)
}

fn positions(recording: Recording<'_>, stream: usize) -> Result<Vec<(u32, Position)>, Error> {
    let mut positions = Vec::new();
    for (section, start) in recording.section_starts() {
        let bad = |cause: String| Error::BadKeys {
            section,
            stream,
            cause,
        };
        let subsection = match recording.channels(section, stream) {
            Channels::Split(subsection) => subsection,
            Channels::Absent | Channels::Bytes([]) => continue,
            Channels::Bytes(_) => {
                return Err(bad(
                    "it does not split into its stream's channels".to_owned()
                ));
            }
        };
        if let Some(keys) = keys_of(&recording.streams[stream], &subsection, Key::Trans) {
            let found = section_positions(keys, recording.order).map_err(bad)?;
            positions.extend(
                found
                    .into_iter()
                    .map(|(frame, position)| (start + frame, position)),
            );
        }
    }
    Ok(positions)
}

fn section_positions(keys: &Keys, order: Endian) -> Result<Vec<(u32, Position)>, String> {
    let Some(first) = &keys.first else {
        return match keys.later.len() {
            0 => Ok(Vec::new()),
            _ => {
                Err("the section's first frame has no key for the others to count from".to_owned())
            }
        };
    };
    let first =
        mk8_streams::Position::from_bytes(first, order).map_err(|error| error.to_string())?;
    let scaled = |value: i32, exponent: u8| f64::from(value) / f64::from(1 << exponent);
    let base = [first.x, first.y, first.z].map(|value| scaled(value, first.base_exponent));
    let later = keys_by_frame(keys).skip(1).map(|(frame, key)| {
        let PositionDelta { x, y, z } =
            PositionDelta::from_bytes(key, order).map_err(|error| error.to_string())?;
        let delta = [x, y, z].map(|value| scaled(value.into(), first.delta_exponent));
        Ok((frame, [0, 1, 2].map(|axis| base[axis] + delta[axis])))
    });
    [Ok((0, base))].into_iter().chain(later).collect()
}

/// Laps done, rank and coins. A channel that is missing or cannot be read stays empty.
fn counters(recording: Recording<'_>, stream: usize) -> [Timeline<u8>; 3] {
    let stream = SplitStream::lenient(recording, stream);
    let counters = [
        stream.values(&[Key::Lap], |key| key.laps),
        stream.values(&[Key::Rank], |key| key.rank),
        stream.values(&[Key::CoinNum], |key| key.coins),
    ];
    counters.map(|counter| counter.unwrap_or_default().changes())
}

/// When a race or a battle ends, the game gives every kart still driving the full count of laps, wherever it is. That
/// finishes its race, but completes no lap: its counter leaps, or changes together with that of a kart ahead of it.
fn find_laps(lines: &mut [RacingLine]) {
    let last_change = |line: &RacingLine| line.laps_done.0.last().copied();
    let lap_count = lines
        .iter()
        .filter_map(last_change)
        .map(|(_, laps)| laps)
        .max();
    let finish = |line: &RacingLine| {
        let (frame, _) =
            last_change(line).filter(|(_, laps)| *laps > 0 && Some(*laps) == lap_count)?;
        Some((frame, line.rank.held(frame)))
    };
    let finishes: Vec<_> = lines.iter().map(finish).collect();
    for (line, finish) in lines.iter_mut().zip(&finishes) {
        line.finish = finish.map(|(frame, _)| frame);
        let was_stopped = finish.is_some_and(|(frame, rank)| {
            let mut others = finishes.iter().flatten();
            others.any(|&(other_frame, other_rank)| other_frame == frame && other_rank < rank)
        });
        for &[(_, before), (frame, after)] in line.laps_done.0.array_windows() {
            let is_next_lap = usize::from(after) == line.lap_ends.len() + 1 && after > before;
            if is_next_lap && !(was_stopped && Some(frame) == line.finish) {
                line.lap_ends.push(frame);
            }
        }
    }
}
