//! What a driver does on the way round: they steer, drift through the bends, jump once a lap and use three mushrooms.

use std::ops::Range;

use kartspec_formats::mk8_keys::{Controls, DriftState, KartEventKind, Status};
use kartspec_toolkit::recording::START_FRAME;

use super::circuit::{Drive, LAP_STEPS};

/// In radians a frame: the turn at full steering, and that which is worth a drift.
const FULL_TURN: f64 = 0.02;
const DRIFT_TURN: f64 = 0.007;
/// How long a drift takes to charge each mini-turbo.
const CHARGE_FRAMES: [u32; 3] = [50, 110, 170];
const BOOST_FRAMES: u32 = 40;
const AIR_FRAMES: u32 = 30;
const HIT_FRAMES: u32 = 60;
const RAMP_STEP: usize = 405;

/// When a kart has its mushrooms, and where on the way it uses each.
#[derive(Clone, Copy)]
pub struct Mushrooms {
    pub from_step: usize,
    pub steps: [usize; 3],
}

pub struct Drift {
    pub frames: Range<u32>,
    is_right: bool,
}

impl Drift {
    fn level(&self, frame: u32) -> u8 {
        CHARGE_FRAMES.partition_point(|needed| self.frames.start + needed <= frame) as u8
    }
}

/// One kart's race.
pub struct Driving {
    pub drive: Drive,
    pub drifts: Vec<Drift>,
    pub tricks: [u32; 3],
    pub mushrooms: [u32; 3],
    mushrooms_from: u32,
    hits: Vec<u32>,
}

impl Driving {
    pub fn new(drive: Drive, mushrooms: Mushrooms, hits: Vec<u32>) -> Self {
        Self {
            drifts: drifts(&drive),
            tricks: [0, 1, 2].map(|lap| drive.frame_of(lap * LAP_STEPS + RAMP_STEP)),
            mushrooms: mushrooms.steps.map(|step| drive.frame_of(step)),
            mushrooms_from: drive.frame_of(mushrooms.from_step),
            hits,
            drive,
        }
    }

    /// From -1 for left to 1 for right.
    pub fn steer(&self, frame: u32) -> f64 {
        (self.drive.turn(frame) / FULL_TURN).clamp(-1.0, 1.0)
    }

    pub fn controls(&self, frame: u32) -> Controls {
        let controls = [
            (frame < START_FRAME, Controls::BRAKE),
            (frame >= START_FRAME / 2, Controls::ACCELERATE),
            (self.drift(frame).is_some(), Controls::DRIFT),
            (is_within(&self.mushrooms, 6, frame), Controls::ITEM),
        ];
        union(controls)
    }

    pub fn drift_state(&self, frame: u32) -> DriftState {
        match self.drift(frame) {
            Some(drift) if drift.is_right => DriftState::RightDrift,
            Some(_) => DriftState::LeftDrift,
            None => DriftState::None,
        }
    }

    /// The mini-turbo that is charged.
    pub fn charge(&self, frame: u32) -> u8 {
        self.drift(frame).map_or(0, |drift| drift.level(frame))
    }

    /// The mini-turbo that is fired, or 0.
    pub fn mini_turbo(&self, frame: u32) -> u8 {
        let is_just_over = |drift: &&Drift| is_within(&[drift.frames.end], BOOST_FRAMES, frame);
        let drift = self.drifts.iter().rfind(is_just_over);
        drift.map_or(0, |drift| drift.level(drift.frames.end - 1))
    }

    pub fn has_mushroom_boost(&self, frame: u32) -> bool {
        is_within(&self.mushrooms, BOOST_FRAMES, frame)
    }

    pub fn mushrooms_left(&self, frame: u32) -> u8 {
        let left = self.mushrooms.iter().filter(|used| frame < **used).count();
        if frame < self.mushrooms_from {
            0
        } else {
            left as u8
        }
    }

    pub fn is_in_the_air(&self, frame: u32) -> bool {
        is_within(&self.tricks, AIR_FRAMES, frame)
    }

    pub fn status(&self, frame: u32) -> Status {
        union([
            (self.is_in_the_air(frame), Status::TRICK),
            (is_within(&self.hits, HIT_FRAMES, frame), Status::HIT),
            (self.drive.laps_done(frame) == 3, Status::FINISHED),
        ])
    }

    pub fn events(&self, frame: u32) -> Vec<KartEventKind> {
        let starts_drift = self.drifts.iter().any(|it| it.frames.start == frame);
        let lands = self.tricks.iter().any(|trick| trick + AIR_FRAMES == frame);
        let events = [
            (starts_drift, KartEventKind::Drift),
            (self.tricks.contains(&frame), KartEventKind::Trick),
            (lands, KartEventKind::Landing),
            (self.mushrooms.contains(&frame), KartEventKind::Mushroom),
            (self.hits.contains(&frame), KartEventKind::ShellHit),
        ];
        let happening = events.into_iter().filter(|(is_now, _)| *is_now);
        happening.map(|(_, kind)| kind).collect()
    }

    fn drift(&self, frame: u32) -> Option<&Drift> {
        self.drifts.iter().find(|it| it.frames.contains(&frame))
    }
}

/// Each bend that is sharp enough, and long enough for a mini-turbo.
fn drifts(drive: &Drive) -> Vec<Drift> {
    let side = |frame: u32| {
        let turn = drive.turn(frame);
        (turn.abs() > DRIFT_TURN).then_some(turn > 0.0)
    };
    let frames: Vec<u32> = (START_FRAME..drive.frame_of(3 * LAP_STEPS)).collect();
    let bends = frames.chunk_by(|one, next| side(*one) == side(*next));
    let drift = |bend: &[u32]| {
        Some(Drift {
            frames: bend[0]..bend[0] + bend.len() as u32,
            is_right: side(bend[0])?,
        })
    };
    let long_bends = bends.filter(|bend| bend.len() as u32 > CHARGE_FRAMES[0]);
    long_bends.filter_map(drift).collect()
}

fn is_within(starts: &[u32], length: u32, frame: u32) -> bool {
    starts
        .iter()
        .any(|&start| (start..start + length).contains(&frame))
}

/// The flags whose conditions hold.
pub fn union<T: Default + std::ops::BitOr<Output = T>>(
    flags: impl IntoIterator<Item = (bool, T)>,
) -> T {
    let set = flags.into_iter().filter(|(is_set, _)| *is_set);
    set.fold(T::default(), |all, (_, flag)| all | flag)
}
