//! The streams of a race. Each kart has four, where the game gives it a dozen or more, with fewer channels.

use kartspec_formats::mk8_items::{Equipment, WiiUItemState};
use kartspec_formats::mk8_keys::{
    Console, DeluxeBoost, DeluxeRaceState, KartEvent, KartEvents, WiiUBoost, WiiURaceState,
};
use kartspec_formats::mk8_streams::{Key, KeyValue, Position, PositionDelta, Rotation};
use kartspec_toolkit::recording::{SECTION_FRAMES, START_FRAME};

use super::circuit::Drive;
use super::driving::{Driving, union};
use super::recording::{Recorder, Track};
use super::story::{Attack, Story};

const EXPONENT: u8 = 4;
const SPEED_SCALE: f32 = 12.7;
const STEER_SCALE: f32 = 127.0;
const ROTATION_SCALE: f32 = 10239.6875;
const STEPS_PER_COIN: usize = 130;

/// A key with one field.
macro_rules! key {
    ($field:ident: $value:expr) => {
        KeyValue {
            $field: Some($value),
            ..KeyValue::default()
        }
    };
}

pub fn all(story: &Story, console: Console) -> Vec<Recorder<'_>> {
    let mut streams = Vec::new();
    for (kart, driving) in story.karts.iter().enumerate() {
        streams.extend([progress(story, kart, console), unit(driving, console)]);
    }
    for driving in &story.karts {
        streams.extend([events(driving), equipment(driving, console)]);
    }
    streams.extend(story.attacks.iter().map(item));
    streams
}

fn either<T>(console: Console, wii_u: T, deluxe: T) -> T {
    if console == Console::WiiU {
        wii_u
    } else {
        deluxe
    }
}

fn progress(story: &Story, kart: usize, console: Console) -> Recorder<'_> {
    let drive = &story.karts[kart].drive;
    let state = move |frame| {
        let (wii_u, deluxe) = match drive.laps_done(frame) {
            _ if frame < START_FRAME => (WiiURaceState::Countdown, DeluxeRaceState::Countdown),
            3 => (WiiURaceState::Finished, DeluxeRaceState::Finished),
            _ => (WiiURaceState::Racing, DeluxeRaceState::Racing),
        };
        either(
            console,
            key!(wii_u_race_state: wii_u),
            key!(deluxe_race_state: deluxe),
        )
    };
    let coins = |frame| (drive.steps_taken(frame) / STEPS_PER_COIN).min(10) as u8;
    let tracks = vec![
        Track::held(Key::RaceProgress, 1, state),
        Track::held(
            Key::Rank,
            1,
            move |frame| key!(rank: story.rank(kart, frame)),
        ),
        Track::held(Key::Lap, 1, |frame| key!(laps: drive.laps_done(frame))),
        Track::held(Key::CoinNum, 1, move |frame| key!(coins: coins(frame))),
    ];
    Recorder::new(Key::RaceProgress, tracks)
}

fn unit(driving: &Driving, console: Console) -> Recorder<'_> {
    let drive = &driving.drive;
    let named = |wii_u, deluxe| either(console, wii_u, deluxe);
    let best_mini_turbo = either(console, 2, 3);
    let speed = |frame| key!(speed: (drive.speed(frame) * f64::from(SPEED_SCALE)) as i8);
    let steer = |frame| key!(steer: (driving.steer(frame) * f64::from(STEER_SCALE)) as i8);
    let charge = move |frame| key!(mini_turbo: driving.charge(frame).min(best_mini_turbo));
    let drift_state = |frame| key!(drift_state: driving.drift_state(frame));
    let boost = move |frame| boost(driving, frame, console);
    let is_on_ground = |frame| !driving.is_in_the_air(frame);
    let status = |frame| key!(status: driving.status(frame));
    let controls = |frame| key!(controls: driving.controls(frame));
    let tracks = vec![
        Track::heading(Key::KartVehicleMove),
        Track::thinned(
            named(Key::DriveSpeed, Key::PDriveSpeed),
            [1, 1],
            SPEED_SCALE,
            speed,
        ),
        Track::thinned(Key::Trans, [9, 6], 16.0, |frame| position(drive, frame)),
        Track::thinned(Key::Rot, [6, 6], ROTATION_SCALE, |frame| {
            rotation(drive, frame)
        }),
        Track::boolean(
            named(Key::CollidedGround, Key::PCollidedGround),
            is_on_ground,
        ),
        Track::heading(Key::KartVehicleDrift),
        Track::held(named(Key::DriftState, Key::PDriftState), 1, drift_state),
        Track::held(named(Key::MiniTurboLevel, Key::PMiniTurboLevel), 1, charge),
        Track::heading(Key::KartVehicleDash),
        Track::held(named(Key::Boost, Key::PBoost), 4, boost),
        Track::heading(Key::KartVehicle),
        Track::held(named(Key::Status, Key::PStatus), 4, status),
        Track::held(named(Key::Controls, Key::PControls), 2, controls),
        Track::thinned(Key::SteerX, [1, 1], STEER_SCALE, steer),
    ];
    Recorder::new(Key::KartUnit, tracks)
}

fn position(drive: &Drive, frame: u32) -> KeyValue {
    let fixed = |frame| {
        let scale = f64::from(1 << EXPONENT);
        drive.position(frame).map(|at| (at * scale).round() as i32)
    };
    let start = frame - frame % SECTION_FRAMES;
    let [x, y, z] = fixed(start);
    if frame == start {
        return key!(position: Position { x, y, z, base_exponent: EXPONENT, delta_exponent: EXPONENT });
    }
    let at = fixed(frame);
    let [x, y, z] = [at[0] - x, at[1] - y, at[2] - z].map(|delta| delta as i16);
    key!(position_delta: PositionDelta { x, y, z })
}

fn rotation(drive: &Drive, frame: u32) -> KeyValue {
    let y = (drive.heading(frame) / 2.0 * f64::from(ROTATION_SCALE)).round() as i16;
    key!(rotation: Rotation { x: 0, y, z: 0 })
}

fn boost(driving: &Driving, frame: u32, console: Console) -> KeyValue {
    let level = driving.mini_turbo(frame);
    let has_mushroom = driving.has_mushroom_boost(frame);
    let wii_u = union([
        (has_mushroom, WiiUBoost::MUSHROOM),
        (level == 1, WiiUBoost::MINI_TURBO),
        (level >= 2, WiiUBoost::SUPER_MINI_TURBO),
    ]);
    let deluxe = union([
        (has_mushroom, DeluxeBoost::MUSHROOM),
        (level == 1, DeluxeBoost::MINI_TURBO),
        (level == 2, DeluxeBoost::SUPER_MINI_TURBO),
        (level == 3, DeluxeBoost::ULTRA_MINI_TURBO),
    ]);
    either(
        console,
        key!(wii_u_boost: wii_u),
        key!(deluxe_boost: deluxe),
    )
}

fn events(driving: &Driving) -> Recorder<'_> {
    let events = |frame| {
        let kinds = driving.events(frame).into_iter();
        let records: Vec<_> = kinds.map(|kind| KartEvent { kind, argument: 0 }).collect();
        (!records.is_empty()).then(|| key!(kart_events: KartEvents { records }))
    };
    Recorder::new(
        Key::KartEvent,
        vec![Track::events(Key::KartEvent, 84, events)],
    )
}

fn equipment(driving: &Driving, console: Console) -> Recorder<'_> {
    let named = |wii_u, deluxe| either(console, wii_u, deluxe);
    let kind = |frame| match driving.mushrooms_left(frame) {
        0 => key!(equipment: Equipment::None),
        _ => key!(equipment: Equipment::TripleMushrooms),
    };
    let count = |frame| key!(equipment_count: driving.mushrooms_left(frame));
    let tracks = vec![
        Track::held(named(Key::EquipItem, Key::EquipItemSlot), 1, kind),
        Track::held(named(Key::EquipNum, Key::EquipCurNum), 1, count),
    ];
    Recorder::new(named(Key::ItemOwnerProxy, Key::ItemState), tracks)
}

/// Only the Wii U's sample is a replay.
fn item(attack: &Attack) -> Recorder<'_> {
    let [got, released, hits] = attack.frames;
    let state = move |frame| match frame < released {
        true => key!(wii_u_item_state: WiiUItemState::InHand),
        false => key!(wii_u_item_state: WiiUItemState::Released),
    };
    let tracks = vec![
        Track::boolean(Key::Valid, move |frame| (got..hits).contains(&frame)),
        Track::held(Key::Owner, 1, |_| key!(owner: attack.kart as u8)),
        Track::held(Key::ObjectState, 1, state),
    ];
    Recorder::new(attack.stream, tracks).only(got..hits)
}
