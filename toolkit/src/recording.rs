//! The recordings of Mario Kart 8 and Deluxe, down to their channels.

use kartspec_formats::mk8_keys::Console;
use kartspec_formats::mk8_recording::Mk8Recording;
use kartspec_formats::mk8_streams::{Constants, Key, Keys, Section, Stream, Subsection};
use kartspec_formats::mk8dx_recording::Mk8dxRecording;
use kartspec_formats::runtime::Endian;

/// How many frames a section holds.
pub const SECTION_FRAMES: u32 = Constants::SECTION_FRAMES as u32;

/// How many frames are recorded each second.
pub const FRAME_RATE: u32 = Constants::FRAME_RATE as u32;

/// The frame on which the countdown ends and the clock starts.
pub const START_FRAME: u32 = Constants::START_FRAME as u32;

/// A recording of either console.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Recording<'a> {
    /// The byte order of its subsections and keys.
    pub order: Endian,
    /// The game that made it, which the meaning of some keys depends on.
    pub console: Console,
    /// How many frames it has, at 60 a second.
    pub frame_count: u32,
    /// What is recorded.
    pub streams: &'a [Stream],
    /// The frames.
    pub sections: &'a [Section],
}

macro_rules! from_console {
    ($($recording:ty: $order:expr, $console:expr);*) => {$(
        impl<'a> From<&'a $recording> for Recording<'a> {
            fn from(recording: &'a $recording) -> Self {
                Self {
                    order: $order,
                    console: $console,
                    frame_count: recording.frame_count,
                    streams: &recording.streams,
                    sections: &recording.sections,
                }
            }
        }
    )*};
}

from_console!(
    Mk8Recording: Endian::Big, Console::WiiU;
    Mk8dxRecording: Endian::Little, Console::Deluxe
);

/// One stream's data in one section.
#[derive(Clone, Debug, PartialEq)]
pub enum Channels<'a> {
    /// The section has nothing of the stream.
    Absent,
    /// Its keys, by channel.
    Split(Subsection),
    /// Data that does not split as the stream's description says.
    Bytes(&'a [u8]),
}

impl<'a> Recording<'a> {
    /// The indexes of the streams with a key. Among [`Key::KartUnit`]s, the n-th is driver n's.
    pub fn streams_of(self, key: Key) -> impl Iterator<Item = usize> + 'a {
        self.streams
            .iter()
            .enumerate()
            .filter(move |(_, stream)| stream.key == key)
            .map(|(index, _)| index)
    }

    /// Each section's index and first frame.
    pub(crate) fn section_starts(self) -> impl Iterator<Item = (usize, u32)> {
        let starts = (0..u32::MAX - SECTION_FRAMES).step_by(SECTION_FRAMES as usize);
        (0..self.sections.len()).zip(starts)
    }

    /// Splits a subsection. One beyond the sections or the streams is absent.
    pub fn channels(self, section: usize, stream: usize) -> Channels<'a> {
        let bytes = self
            .sections
            .get(section)
            .and_then(|section| section.subsections.get(stream));
        let Some((bytes, stream)) = bytes.zip(self.streams.get(stream)) else {
            return Channels::Absent;
        };
        Subsection::from_bytes(bytes, self.order, &stream.channels)
            .map_or(Channels::Bytes(bytes), Channels::Split)
    }
}

/// The keys of the first channel called `key`, in a subsection of `stream`.
pub fn keys_of<'a>(stream: &Stream, subsection: &'a Subsection, key: Key) -> Option<&'a Keys> {
    let mut channels = stream.channels.iter().zip(&subsection.channel_keys);
    channels.find_map(|(channel, keys)| keys.as_ref().filter(|_| channel.key == key))
}

/// A channel's keys in one section, each with its frame within that section.
pub fn keys_by_frame(keys: &Keys) -> impl Iterator<Item = (u32, &[u8])> {
    let mask = mask(keys);
    let frames = (0..SECTION_FRAMES).filter(move |frame| mask >> frame & 1 == 1);
    frames.zip(keys.first.iter().chain(&keys.later).map(Vec::as_slice))
}

/// A bit for each of a section's frames, set for those with a key.
pub(crate) fn mask(keys: &Keys) -> u64 {
    u64::from(keys.high_mask) << 32 | u64::from(keys.low_mask)
}

/// Compiles the manual's examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/recordings.md")]
struct Manual;
