//! The items of a replay. Each is an object with a stream of its own, which the game hands from kart to kart.

use std::ops::Range;

use kartspec_formats::mk8_items::{DeluxeItemState, Item, WiiUItemState};
use kartspec_formats::mk8_streams::{Key, KeyValue};

use crate::racing_line::Error;
use crate::recording::Recording;
use crate::timeline::{SplitStream, Timeline};

#[derive(Clone, Debug, Default)]
pub struct Items {
    holds: Vec<Hold>,
    pub uses: Vec<Use>,
}

/// A time for which an item is in a driver's hand.
#[derive(Clone, Debug)]
struct Hold {
    frames: Range<u32>,
    kart: usize,
    item: Item,
}

/// An item is thrown, dropped or set off.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub frame: u32,
    pub kart: usize,
    pub item: Item,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    InHand,
    Released,
    InUse,
    Other,
}

impl Items {
    pub fn read(recording: Recording<'_>) -> Result<Self, Error> {
        let mut items = Self::default();
        for (index, stream) in recording.streams.iter().enumerate() {
            let has_owner = stream.channels.iter().any(|it| it.key == Key::Owner);
            if has_owner && stream.item() != Item::None {
                let object = SplitStream::strict(recording, index)?;
                items.add(stream.item(), &history(&object)?);
            }
        }
        Ok(items)
    }

    fn add(&mut self, item: Item, history: &History) {
        let mut before = None;
        for (index, &(frame, now)) in history.0.iter().enumerate() {
            match now {
                Some((kart, State::InHand)) => {
                    let end = history.0.get(index + 1).map_or(u32::MAX, |(end, _)| *end);
                    self.holds.push(Hold {
                        frames: frame..end,
                        kart,
                        item,
                    });
                }
                Some((kart, State::Released)) => self.uses.push(Use { frame, kart, item }),
                // An item's victims get objects of their own, which they never held.
                Some((kart, State::InUse)) if before == Some((kart, State::InHand)) => {
                    self.uses.push(Use { frame, kart, item });
                }
                _ => {}
            }
            before = now;
        }
    }

    pub fn in_hand(&self, kart: usize, frame: u32) -> Option<Item> {
        let is_it = |hold: &&Hold| hold.kart == kart && hold.frames.contains(&frame);
        self.holds.iter().find(is_it).map(|hold| hold.item)
    }
}

/// The changes of an object's kart and state, which it has only while it exists.
type History = Timeline<Option<(usize, State)>>;

fn history(object: &SplitStream<'_>) -> Result<History, Error> {
    let exists = object.booleans(&[Key::Valid]);
    let owner = object.values(&[Key::Owner], |key| key.owner)?;
    let state = object.values(&[Key::ObjectState], state)?;
    let mut frames: Vec<u32> = exists.frames().collect();
    frames.extend(owner.frames().chain(state.frames()));
    frames.sort_unstable();
    let at = |frame| {
        exists.held(frame).filter(|exists| *exists)?;
        Some((owner.held(frame)?.into(), state.held(frame)?))
    };
    let history = frames.into_iter().map(|frame| (frame, at(frame)));
    Ok(Timeline(history.collect()).changes())
}

fn state(key: KeyValue) -> Option<State> {
    let wii_u = key.wii_u_item_state.map(|state| match state {
        WiiUItemState::InHand => State::InHand,
        WiiUItemState::Released => State::Released,
        WiiUItemState::InUse => State::InUse,
        _ => State::Other,
    });
    wii_u.or(key.deluxe_item_state.map(|state| match state {
        DeluxeItemState::InHand => State::InHand,
        DeluxeItemState::Released => State::Released,
        DeluxeItemState::InUse => State::InUse,
        _ => State::Other,
    }))
}
