//! A recording's keys, joined over time. What their bytes mean is the specs' business.

use kartspec_formats::mk8_streams::{Key, KeyValue, Keys, Subsection};

use crate::racing_line::Error;
use crate::recording::{Channels, Recording, SECTION_FRAMES, keys_by_frame, mask};

/// Values on some of the frames, earliest first.
#[derive(Clone, Debug)]
pub struct Timeline<T>(pub Vec<(u32, T)>);

impl<T> Default for Timeline<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Timeline<T> {
    /// The value of the last key up to a frame.
    pub fn held(&self, frame: u32) -> Option<T> {
        let (_, value) = self.0[..self.keys_up_to(frame)].last()?;
        Some(*value)
    }

    /// The value on a frame, which `mix` finds from the keys around it and the share of the way between them.
    pub fn between(&self, frame: u32, mix: impl Fn(T, T, f64) -> T) -> Option<T> {
        let next = self.keys_up_to(frame);
        let &(start, from) = self.0[..next].last()?;
        Some(match self.0.get(next) {
            Some(&(end, to)) if frame > start => {
                mix(from, to, f64::from(frame - start) / f64::from(end - start))
            }
            _ => from,
        })
    }

    /// The frames that have a key.
    pub fn frames(&self) -> impl Iterator<Item = u32> {
        self.0.iter().map(|(frame, _)| *frame)
    }

    /// Without the keys that repeat the one before.
    pub fn changes(mut self) -> Self
    where
        T: PartialEq,
    {
        self.0.dedup_by_key(|(_, value)| *value);
        self
    }

    fn keys_up_to(&self, frame: u32) -> usize {
        self.0.partition_point(|(at, _)| *at <= frame)
    }
}

/// The number that is `share` of the way between two others.
pub fn mix(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// A stream's subsections, split into their channels.
///
/// A channel is asked for by all its names, since the consoles often differ in them.
pub struct SplitStream<'a> {
    recording: Recording<'a>,
    index: usize,
    subsections: Vec<Part>,
    /// The first section whose subsection does not split.
    damaged: Option<usize>,
}

struct Part {
    section: usize,
    start: u32,
    subsection: Subsection,
}

impl<'a> SplitStream<'a> {
    /// Passes over subsections that do not split.
    pub fn lenient(recording: Recording<'a>, index: usize) -> Self {
        let mut subsections = Vec::new();
        let mut damaged = None;
        for (section, start) in recording.section_starts() {
            match recording.channels(section, index) {
                Channels::Split(subsection) => subsections.push(Part {
                    section,
                    start,
                    subsection,
                }),
                Channels::Absent | Channels::Bytes([]) => {}
                Channels::Bytes(_) => damaged = damaged.or(Some(section)),
            }
        }
        Self {
            recording,
            index,
            subsections,
            damaged,
        }
    }

    /// Refuses a subsection that does not split.
    pub fn strict(recording: Recording<'a>, index: usize) -> Result<Self, Error> {
        let stream = Self::lenient(recording, index);
        match stream.damaged {
            Some(section) => Err(stream.error(section, "it does not split into its channels")),
            None => Ok(stream),
        }
    }

    /// What `pick` takes from each key of a channel. It is empty if the stream has no such channel.
    pub fn values<T>(
        &self,
        names: &[Key],
        pick: impl Fn(KeyValue) -> Option<T>,
    ) -> Result<Timeline<T>, Error> {
        let Recording { order, console, .. } = self.recording;
        let mut values = Vec::new();
        for (part, name, keys) in self.keys(names) {
            for (frame, bytes) in keys_by_frame(keys) {
                let value = KeyValue::from_bytes(bytes, order, console, name).map_err(|error| {
                    self.error(part.section, &format!("a key of {name}: {error}"))
                })?;
                values.extend(pick(value).map(|value| (part.start + frame, value)));
            }
        }
        Ok(Timeline(values))
    }

    /// The changes of a channel whose masks are its values. It is false in a section that lacks the stream.
    pub fn booleans(&self, names: &[Key]) -> Timeline<bool> {
        let mut values: Vec<(u32, bool)> = Vec::new();
        for (part, _, keys) in self.keys(names) {
            let mask = mask(keys);
            values.pop_if(|(frame, _)| *frame == part.start);
            let frames = 0..SECTION_FRAMES;
            values.extend(frames.map(|frame| (part.start + frame, mask >> frame & 1 == 1)));
            values.push((part.start + SECTION_FRAMES, false));
        }
        Timeline(values).changes()
    }

    /// What a channel's integers are divided by, unless it has no usable scale.
    pub fn scale(&self, names: &[Key]) -> Option<f64> {
        let (channel, _) = self.channel(names)?;
        let scale = self.recording.streams[self.index].channels[channel].scale;
        scale.is_normal().then(|| scale.into())
    }

    fn channel(&self, names: &[Key]) -> Option<(usize, Key)> {
        let channels = self.recording.streams[self.index].channels.iter();
        channels
            .enumerate()
            .find(|(_, channel)| !channel.is_group && names.contains(&channel.key))
            .map(|(index, channel)| (index, channel.key))
    }

    fn keys(&self, names: &[Key]) -> impl Iterator<Item = (&Part, Key, &Keys)> {
        let channel = self.channel(names);
        self.subsections.iter().filter_map(move |part| {
            let (index, name) = channel?;
            Some((part, name, part.subsection.channel_keys[index].as_ref()?))
        })
    }

    fn error(&self, section: usize, cause: &str) -> Error {
        Error::BadStream {
            section,
            stream: self.index,
            name: self.recording.streams[self.index].key,
            cause: cause.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_held_or_mixed_but_never_guessed_before_its_first_key() {
        let line = Timeline(vec![(2, 0.0), (6, 8.0)]);
        let held = [1, 2, 5, 6, 9].map(|frame| line.held(frame));
        assert_eq!(held, [None, Some(0.0), Some(0.0), Some(8.0), Some(8.0)]);
        let mixed = [1, 2, 5, 6, 9].map(|frame| line.between(frame, mix));
        assert_eq!(mixed, [None, Some(0.0), Some(6.0), Some(8.0), Some(8.0)]);
    }
}
