//! Drives as a recording's streams and sections. Each kart has two streams, where the game gives it a dozen or more.

use kartspec_formats::mk8_streams::{
    Channel, Key, Keys, Position, PositionDelta, Section, Stream, Subsection,
};
use kartspec_formats::runtime::{Blobs, Endian, Result};
use kartspec_toolkit::recording::SECTION_FRAMES;

use super::circuit::Drive;

const FRAMES_PER_KEY: usize = 8;
const EXPONENT: u8 = 4;
const SPEED_SCALE: f32 = 12.7;
const STEPS_PER_COIN: usize = 130;

/// What the recordings of both consoles have.
pub struct Frames {
    pub count: u32,
    pub streams: Vec<Stream>,
    pub sections: Vec<Section>,
}

pub fn record(drives: &[Drive], order: Endian) -> Result<Frames> {
    let count = drives.iter().map(Drive::frame_count).max().unwrap_or(0);
    let progress = progress_stream();
    let unit = unit_stream(order);
    let mut sections = Vec::new();
    for start in (0..count).step_by(SECTION_FRAMES as usize) {
        let frames: Vec<u32> = (start..count.min(start + SECTION_FRAMES)).collect();
        let mut subsections = Blobs::default();
        for drive in drives {
            let progress_keys = progress_keys(drive, drives, &frames);
            subsections.push(Some(&progress_keys.to_bytes(order, &progress.channels)?));
            let unit_keys = unit_keys(drive, &frames, order)?;
            subsections.push(Some(&unit_keys.to_bytes(order, &unit.channels)?));
        }
        sections.push(Section {
            subsections,
            ..Section::default()
        });
    }
    let streams = drives.iter().flat_map(|_| [progress.clone(), unit.clone()]);
    Ok(Frames {
        count,
        streams: streams.collect(),
        sections,
    })
}

fn channel(key: Key, first_key_size: u16, later_key_size: u16, scale: f32) -> Channel {
    Channel {
        key,
        first_key_size,
        is_group: false,
        later_key_size,
        scale,
    }
}

fn progress_stream() -> Stream {
    let channels = [Key::Rank, Key::Lap, Key::CoinNum].map(|key| channel(key, 1, 1, 256.0));
    Stream {
        key: Key::RaceProgress,
        channels: channels.into(),
        ..Stream::default()
    }
}

fn unit_stream(order: Endian) -> Stream {
    let heading = Channel {
        is_group: true,
        ..channel(Key::KartVehicleMove, 0, 0, 256.0)
    };
    let speed = match order {
        Endian::Big => Key::DriveSpeed,
        Endian::Little => Key::PDriveSpeed,
    };
    Stream {
        key: Key::KartUnit,
        channels: vec![
            heading,
            channel(speed, 1, 1, SPEED_SCALE),
            channel(Key::Trans, 9, 6, 16.0),
        ],
        ..Stream::default()
    }
}

fn progress_keys(drive: &Drive, field: &[Drive], frames: &[u32]) -> Subsection {
    let rank = |frame| {
        let is_ahead = |other: &&Drive| other.steps_taken(frame) > drive.steps_taken(frame);
        field.iter().filter(is_ahead).count() as u8
    };
    let coins = |frame| (drive.steps_taken(frame) / STEPS_PER_COIN).min(10) as u8;
    Subsection {
        channel_keys: vec![
            Some(changes(frames, rank)),
            Some(changes(frames, |frame| drive.laps_done(frame))),
            Some(changes(frames, coins)),
        ],
    }
}

fn unit_keys(drive: &Drive, frames: &[u32], order: Endian) -> Result<Subsection> {
    let fixed = |frame| {
        let scale = f64::from(1 << EXPONENT);
        drive.position(frame).map(|at| (at * scale).round() as i32)
    };
    let [x, y, z] = fixed(frames[0]);
    let first = Position {
        x,
        y,
        z,
        base_exponent: EXPONENT,
        delta_exponent: EXPONENT,
    };
    let kept: Vec<u32> = frames.iter().copied().step_by(FRAMES_PER_KEY).collect();
    let mut positions = vec![(frames[0], first.to_bytes(order)?)];
    for &frame in &kept[1..] {
        let at = fixed(frame);
        let [x, y, z] = [at[0] - x, at[1] - y, at[2] - z].map(|delta| delta as i16);
        positions.push((frame, PositionDelta { x, y, z }.to_bytes(order)?));
    }
    let speed = |frame| (drive.speed(frame) * f64::from(SPEED_SCALE)).min(127.0) as u8;
    Ok(Subsection {
        channel_keys: vec![None, Some(changes(&kept, speed)), Some(keys(positions))],
    })
}

/// A key on the first frame, and on each where the value changes.
fn changes(frames: &[u32], value: impl Fn(u32) -> u8) -> Keys {
    let mut values: Vec<_> = frames.iter().map(|&at| (at, vec![value(at)])).collect();
    values.dedup_by(|later, earlier| later.1 == earlier.1);
    keys(values)
}

fn keys(values: Vec<(u32, Vec<u8>)>) -> Keys {
    let bits = values
        .iter()
        .map(|(frame, _)| 1 << (frame % SECTION_FRAMES));
    let mask: u64 = bits.sum();
    let mut values = values.into_iter().map(|(_, value)| value);
    Keys {
        low_mask: mask as u32,
        high_mask: (mask >> 32) as u32,
        first: values.next(),
        later: values.collect(),
    }
}
