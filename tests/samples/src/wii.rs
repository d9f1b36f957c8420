//! Mario Kart Wii ghosts.

use kartspec_formats::country::Country;
use kartspec_formats::mkwii_ids::{Character, Controller, GhostType, Track, Vehicle};
use kartspec_formats::rkg::{
    ButtonInput, Buttons, Inputs, Rkg, StickInput, Time, Trick, TrickInput,
};
use kartspec_formats::runtime::Kept;

use crate::Samples;

const COUNTDOWN_FRAMES: u32 = 240;

pub fn samples() -> Samples {
    let compressed = ghost("Sample", [25_412, 23_870, 23_655]);
    let mut raw = ghost("Rival", [26_103, 24_411, 24_290]);
    raw.header.compressed = false;
    raw.raw_padding = Some(Kept::default());
    (raw.header.character, raw.header.vehicle) = (Character::Daisy, Vehicle::MachBike);
    raw.header.country = Country::Netherlands;
    Ok(vec![
        ("wii.rkg".into(), compressed.to_bytes()?),
        ("wii-raw.rkg".into(), raw.to_bytes()?),
    ])
}

fn ghost(name: &str, laps_ms: [u32; 3]) -> Rkg {
    let total_ms: u32 = laps_ms.iter().sum();
    let mut ghost = Rkg {
        inputs: inputs(COUNTDOWN_FRAMES + total_ms * 5994 / 100_000),
        ..Rkg::default()
    };
    let header = &mut ghost.header;
    (header.track, header.character, header.vehicle) = (
        Track::LuigiCircuit,
        Character::FunkyKong,
        Vehicle::FlameRunner,
    );
    (header.year, header.month, header.day) = (26, 4, 10);
    (header.controller, header.ghost_type) = (Controller::Classic, GhostType::PersonalBest);
    (header.total, header.lap_count, header.compressed) = (time(total_ms), 3, true);
    header.laps[..3].copy_from_slice(&laps_ms.map(time));
    header.country = Country::Japan;
    header.mii.name = name.into();
    ghost
}

fn time(ms: u32) -> Time {
    Time {
        minutes: (ms / 60_000) as u8,
        seconds: (ms / 1000 % 60) as u8,
        milliseconds: (ms % 1000) as u16,
    }
}

/// A wheelie down each straight, and a drift through each bend.
fn inputs(frames: u32) -> Inputs {
    let drift = Buttons::ACCELERATE | Buttons::BRAKE | Buttons::DRIFT;
    let start = [
        (Buttons::default(), 7, Trick::None, 160),
        (Buttons::ACCELERATE, 7, Trick::None, 80),
    ];
    let lap = [
        (Buttons::ACCELERATE, 7, Trick::Up, 2),
        (Buttons::ACCELERATE, 7, Trick::None, 230),
        (drift, 14, Trick::None, 150),
        (drift, 11, Trick::None, 90),
        (Buttons::ACCELERATE | Buttons::ITEM, 7, Trick::None, 4),
        (Buttons::ACCELERATE, 5, Trick::None, 120),
        (drift, 0, Trick::None, 130),
    ];
    let mut inputs = Inputs::default();
    let mut left = frames;
    for (pressed, x, direction, length) in start.into_iter().chain(lap.into_iter().cycle()) {
        let frames = left.min(length) as u8;
        if frames == 0 {
            break;
        }
        left -= u32::from(frames);
        inputs.buttons.push(ButtonInput { pressed, frames });
        inputs.sticks.push(StickInput { x, y: 7, frames });
        inputs.tricks.push(TrickInput {
            direction,
            frames: frames.into(),
        });
    }
    inputs
}
