//! What the karts of a race do to each other, and the log of it.

use kartspec_formats::mk8_items::Item;
use kartspec_formats::mk8_results::{
    Entry, EntryDetail, EntryKind, HitDetail, ItemDetail, PlaceDetail, RaceLog,
};
use kartspec_formats::mk8_streams::Key;
use kartspec_toolkit::recording::START_FRAME;

use super::circuit::{Drive, LAP_STEPS, Style};
use super::driving::{Driving, Mushrooms};

const NO_KART: usize = 15;

/// An item that a kart holds for a while, and then hits another with.
pub struct Attack {
    pub stream: Key,
    item: Item,
    pub kart: usize,
    victim: usize,
    /// The frames on which it is got, is released and hits.
    pub frames: [u32; 3],
}

static ATTACKS: [Attack; 3] = [
    Attack {
        stream: Key::GreenShell,
        item: Item::GreenShell,
        kart: 0,
        victim: 1,
        frames: [700, 2150, 2200],
    },
    Attack {
        stream: Key::RedShell,
        item: Item::RedShell,
        kart: 3,
        victim: 2,
        frames: [2500, 2900, 3010],
    },
    Attack {
        stream: Key::Banana,
        item: Item::Banana,
        kart: 1,
        victim: 0,
        frames: [900, 1400, 1420],
    },
];

/// The karts of a time trial or a race.
pub struct Story {
    pub karts: Vec<Driving>,
    pub attacks: &'static [Attack],
}

impl Story {
    pub fn time_trial(style: Style) -> Self {
        let mushrooms = Mushrooms {
            from_step: 0,
            steps: [0, 1, 2].map(|lap| lap * LAP_STEPS + style.mushroom_step + lap * 12),
        };
        Self {
            karts: vec![Driving::new(Drive::new(style), mushrooms, Vec::new())],
            attacks: &[],
        }
    }

    pub fn race(styles: impl Iterator<Item = Style>) -> Self {
        let kart = |(kart, style): (usize, Style)| {
            let mushrooms = Mushrooms {
                from_step: 2 * LAP_STEPS,
                steps: [0, 20, 40].map(|later| 2 * LAP_STEPS + style.mushroom_step + later),
            };
            let hits = ATTACKS.iter().filter(|attack| attack.victim == kart);
            let hits = hits.map(|attack| attack.frames[2]).collect();
            Driving::new(Drive::new(style), mushrooms, hits)
        };
        Self {
            karts: styles.enumerate().map(kart).collect(),
            attacks: &ATTACKS,
        }
    }

    pub fn frame_count(&self) -> u32 {
        let counts = self.karts.iter().map(|kart| kart.drive.frame_count());
        counts.max().unwrap_or(0)
    }

    /// From 0.
    pub fn rank(&self, kart: usize, frame: u32) -> u8 {
        let others = 0..self.karts.len();
        others
            .filter(|&other| self.is_ahead(other, kart, frame))
            .count() as u8
    }

    /// On the grid, the lower number is.
    fn is_ahead(&self, kart: usize, other: usize, frame: u32) -> bool {
        let progress = |kart: usize| self.karts[kart].drive.progress(frame.max(START_FRAME));
        (progress(kart), other) > (progress(other), kart)
    }

    /// Like the game's, it is not in order of time.
    pub fn log(&self) -> RaceLog {
        let karts = 0..self.karts.len();
        let mut entries: Vec<Entry> = karts.flat_map(|kart| self.entries_of(kart)).collect();
        for attack in self.attacks {
            let [_, released, hits] = attack.frames;
            let detail = EntryDetail::HitDetail(HitDetail {
                item: attack.item,
                ..HitDetail::default()
            });
            entries.push(Entry {
                other_kart: attack.victim as u8,
                last_frame: hits as u16,
                detail,
                ..entry(EntryKind::ItemHit, attack.kart, released)
            });
        }
        RaceLog {
            capacity: 2409,
            entries,
            ..RaceLog::default()
        }
    }

    fn entries_of(&self, kart: usize) -> Vec<Entry> {
        let driving = &self.karts[kart];
        let finish = driving.drive.frame_of(3 * LAP_STEPS);
        let place = |frame| {
            EntryDetail::PlaceDetail(PlaceDetail {
                place: self.rank(kart, frame),
                ..PlaceDetail::default()
            })
        };
        let start = Entry {
            detail: place(START_FRAME),
            ..entry(EntryKind::Start, kart, START_FRAME)
        };
        let mut entries = vec![start, entry(EntryKind::Finish, kart, finish)];
        entries.extend(
            driving
                .tricks
                .map(|frame| entry(EntryKind::Trick, kart, frame)),
        );
        entries.extend(driving.mushrooms.map(|frame| Entry {
            detail: EntryDetail::ItemDetail(ItemDetail {
                item: Item::Mushroom,
                ..ItemDetail::default()
            }),
            ..entry(EntryKind::ItemUsed, kart, frame - 1)
        }));
        for other in 0..self.karts.len() {
            let passes = |frame: &u32| {
                self.is_ahead(kart, other, *frame) && !self.is_ahead(kart, other, frame - 1)
            };
            entries.extend((START_FRAME..finish).filter(passes).map(|frame| Entry {
                other_kart: other as u8,
                detail: place(frame),
                ..entry(EntryKind::Overtake, kart, frame)
            }));
        }
        entries
    }
}

fn entry(kind: EntryKind, kart: usize, frame: u32) -> Entry {
    Entry {
        kind,
        kart: kart as u8,
        other_kart: NO_KART as u8,
        first_frame: frame as u16,
        last_frame: frame as u16,
        detail: EntryDetail::Bytes(vec![0; 4]),
        ..Entry::default()
    }
}
