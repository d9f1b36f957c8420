//! Values over time, as a recording's streams and sections.

use std::ops::Range;

use kartspec_formats::mk8_keys::Console;
use kartspec_formats::mk8_streams::{Channel, Key, KeyValue, Keys, Section, Stream, Subsection};
use kartspec_formats::runtime::{Blobs, Endian, Result};
use kartspec_toolkit::recording::SECTION_FRAMES;

use super::story::Story;
use super::streams;

const FRAMES_PER_KEY: u32 = 8;
/// What the game states for a channel that needs no scale.
const NO_SCALE: f32 = 256.0;

/// What the recordings of both consoles have.
pub struct Frames {
    pub count: u32,
    pub streams: Vec<Stream>,
    pub sections: Vec<Section>,
}

pub fn record(story: &Story, console: Console) -> Result<Frames> {
    let count = story.frame_count();
    let recorders = streams::all(story, console);
    let mut sections = Vec::new();
    for start in (0..count).step_by(SECTION_FRAMES as usize) {
        let frames = start..count.min(start + SECTION_FRAMES);
        let mut subsections = Blobs::default();
        for recorder in &recorders {
            subsections.push(recorder.subsection(frames.clone(), console)?.as_deref());
        }
        sections.push(Section {
            subsections,
            ..Section::default()
        });
    }
    Ok(Frames {
        count,
        streams: recorders.iter().map(Recorder::stream).collect(),
        sections,
    })
}

fn order(console: Console) -> Endian {
    match console {
        Console::WiiU => Endian::Big,
        _ => Endian::Little,
    }
}

/// A stream, with the values of its channels.
pub struct Recorder<'a> {
    key: Key,
    tracks: Vec<Track<'a>>,
    lifetime: Range<u32>,
}

impl<'a> Recorder<'a> {
    pub fn new(key: Key, tracks: Vec<Track<'a>>) -> Self {
        Self {
            key,
            tracks,
            lifetime: 0..u32::MAX,
        }
    }

    /// Absent from the sections that have none of these frames.
    pub fn only(self, lifetime: Range<u32>) -> Self {
        Self { lifetime, ..self }
    }

    fn stream(&self) -> Stream {
        Stream {
            key: self.key,
            channels: self.tracks.iter().map(|it| it.channel).collect(),
            ..Stream::default()
        }
    }

    fn subsection(&self, frames: Range<u32>, console: Console) -> Result<Option<Vec<u8>>> {
        if frames.end <= self.lifetime.start || self.lifetime.end <= frames.start {
            return Ok(None);
        }
        let keys = self
            .tracks
            .iter()
            .map(|it| it.keys(frames.clone(), console));
        let subsection = Subsection {
            channel_keys: keys.collect::<Result<_>>()?,
        };
        let bytes = subsection.to_bytes(order(console), &self.stream().channels)?;
        Ok(Some(bytes))
    }
}

/// A channel, with its key on each frame that may have one.
pub struct Track<'a> {
    channel: Channel,
    value: Box<dyn Fn(u32) -> Option<KeyValue> + 'a>,
}

impl<'a> Track<'a> {
    fn new(key: Key, size: u16, value: impl Fn(u32) -> Option<KeyValue> + 'a) -> Self {
        let channel = Channel {
            key,
            first_key_size: size,
            is_group: false,
            later_key_size: size,
            scale: NO_SCALE,
        };
        let value = Box::new(value);
        Self { channel, value }
    }

    pub fn heading(key: Key) -> Self {
        let mut track = Self::new(key, 0, |_| None);
        track.channel.is_group = true;
        track
    }

    /// A key on a section's first frame, and at each change.
    pub fn held(key: Key, size: u16, value: impl Fn(u32) -> KeyValue + 'a) -> Self {
        Self::new(key, size, move |frame| {
            let now = value(frame);
            (frame.is_multiple_of(SECTION_FRAMES) || now != value(frame - 1)).then_some(now)
        })
    }

    /// A key every few frames.
    pub fn thinned(
        key: Key,
        [first_size, later_size]: [u16; 2],
        scale: f32,
        value: impl Fn(u32) -> KeyValue + 'a,
    ) -> Self {
        let mut track = Self::new(key, first_size, move |frame| {
            frame.is_multiple_of(FRAMES_PER_KEY).then(|| value(frame))
        });
        track.channel.later_key_size = later_size;
        track.channel.scale = scale;
        track
    }

    /// A key of no bytes wherever it is true.
    pub fn boolean(key: Key, value: impl Fn(u32) -> bool + 'a) -> Self {
        let empty = || KeyValue {
            other: Some(Vec::new()),
            ..KeyValue::default()
        };
        Self::new(key, 0, move |frame| value(frame).then(empty))
    }

    /// `room` is the size of the largest key.
    pub fn events(key: Key, room: u16, value: impl Fn(u32) -> Option<KeyValue> + 'a) -> Self {
        Self::new(key, room, value)
    }

    fn keys(&self, frames: Range<u32>, console: Console) -> Result<Option<Keys>> {
        if self.channel.is_group {
            return Ok(None);
        }
        let mut keys = Keys::default();
        let mut mask = 0_u64;
        for (bit, value) in frames.map(&self.value).enumerate() {
            let Some(value) = value else { continue };
            let bytes = value.to_bytes(order(console), console, self.channel.key)?;
            mask |= 1 << bit;
            match bit {
                0 => keys.first = Some(bytes),
                _ => keys.later.push(bytes),
            }
        }
        keys.low_mask = mask as u32;
        keys.high_mask = (mask >> 32) as u32;
        Ok(Some(keys))
    }
}
