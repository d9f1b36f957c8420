//! Ghosts and a replay of Mario Kart 8 and Deluxe. They name real tracks, but all drive one made-up circuit.

mod circuit;
mod driving;
mod jpeg;
mod recording;
mod story;
mod streams;

use kartspec_formats::country::Country;
use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ghost_name::{Kind, Mk8GhostName};
use kartspec_formats::mk8_ids::{
    Body, Character, Class, DriverType, GameVersion, Glider, Mode, Team, Tires, Track, Weekday,
};
use kartspec_formats::mk8_keys::Console;
use kartspec_formats::mk8_parts::{Date, NameTime};
use kartspec_formats::mk8_recording::Mk8Recording;
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8_results::{self, KartResult, Placing};
use kartspec_formats::mk8_summary::{Driver, Player, Race, ReplayEnd, Time};
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_recording::Mk8dxRecording;
use kartspec_formats::runtime::{Endian, FromValue, Kept, Result, ToValue};
use kartspec_formats::{mk8_container, mk8dx_ids, mk8dx_summary};
use kartspec_toolkit::time::RaceTime;

use self::circuit::Style;
use self::story::Story;
use crate::Samples;

const TRACK: Track = Track::MarioCircuit;
const SUMMARY_VERSION: u16 = 0x0800;
const DATE: Date = Date {
    year: 2026,
    month: 4,
    day: 10,
    weekday: Weekday::Friday,
    hour: 18,
    minute: 30,
    second: 0,
};

struct Racer {
    name: &'static str,
    character: Character,
    style: Style,
}

const RACERS: [Racer; 4] = [
    Racer {
        name: "Sample",
        character: Character::Yoshi,
        style: Style {
            laps: laps([31_412, 29_870, 29_655]),
            caution: 1.2,
            offset: 0.0,
            mushroom_step: 20,
        },
    },
    Racer {
        name: "Rival",
        character: Character::Daisy,
        style: Style {
            laps: laps([31_103, 30_611, 30_390]),
            caution: 0.9,
            offset: 45.0,
            mushroom_step: 365,
        },
    },
    Racer {
        name: "Luigi",
        character: Character::Luigi,
        style: Style {
            laps: laps([32_950, 31_204, 30_877]),
            caution: 1.5,
            offset: -45.0,
            mushroom_step: 565,
        },
    },
    Racer {
        name: "Toad",
        character: Character::Toad,
        style: Style {
            laps: laps([33_518, 31_046, 31_932]),
            caution: 1.0,
            offset: 90.0,
            mushroom_step: 470,
        },
    },
];

const fn laps(ms: [u32; 3]) -> [RaceTime; 3] {
    [
        RaceTime::from_ms(ms[0]),
        RaceTime::from_ms(ms[1]),
        RaceTime::from_ms(ms[2]),
    ]
}

pub fn samples() -> Samples {
    let [sample, rival, ..] = &RACERS;
    let ghost = wii_u_ghost(sample)?;
    let name = String::from_utf8(ghost_name(&ghost).to_bytes()?)? + ".dat";
    let deluxe = deluxe_ghost(sample, mk8dx_ids::Country::Japan)?;
    let deluxe_rival = deluxe_ghost(rival, mk8dx_ids::Country::Netherlands)?;
    Ok(vec![
        (name, ghost.to_bytes()?),
        ("wiiu-replay.dat".into(), wii_u_replay()?.to_bytes()?),
        ("deluxe.dat".into(), deluxe.to_bytes()?),
        ("deluxe-rival.dat".into(), deluxe_rival.to_bytes()?),
    ])
}

/// What the fuzzer starts from for a replay: the bare recording of a few seconds, from each console.
pub fn seeds() -> Samples {
    let short = |racer: &Racer| Style {
        laps: laps([700, 800, 900]),
        ..racer.style
    };
    let story = Story::race(RACERS.iter().map(short));
    let wii_u = Mk8Recording {
        region_1: story.log().to_bytes(Endian::Big)?,
        ..wii_u_recording(&story)?
    };
    Ok(vec![
        ("mk8_replay".into(), wii_u.to_bytes()?),
        ("mk8dx_replay".into(), deluxe_recording(&story)?.to_bytes()?),
    ])
}

impl Racer {
    fn total(&self) -> RaceTime {
        RaceTime::from_ms(self.style.laps.iter().map(|lap| lap.ms()).sum())
    }

    /// Their result among `racers`, of whom the first is a person.
    fn result(&self, racers: &[Racer]) -> KartResult {
        let faster = racers.iter().filter(|other| other.total() < self.total());
        let place = faster.count() as u8;
        let time = name_time(self.total());
        KartResult {
            placing: Placing {
                place,
                place_copy: place,
                is_cpu: self.name != racers[0].name,
                ..Placing::default()
            },
            time: mk8_results::Time {
                minutes: time.minutes,
                seconds: time.seconds,
                milliseconds: time.milliseconds,
                ..Default::default()
            },
        }
    }

    fn player(&self) -> Player {
        let mut player = Player {
            name: self.name.into(),
            country: Country::Japan,
            country_copy: Country::Japan,
            ..Player::default()
        };
        (player.mii.version, player.mii.name) = (3, self.name.into());
        player
    }
}

fn name_time(time: RaceTime) -> NameTime {
    NameTime {
        minutes: (time.ms() / 60_000) as u8,
        seconds: (time.ms() / 1000 % 60) as u8,
        milliseconds: (time.ms() % 1000) as u16,
    }
}

fn wii_u_time(time: RaceTime) -> Time {
    let time = name_time(time);
    Time {
        minutes: time.minutes.into(),
        seconds: time.seconds,
        milliseconds: time.milliseconds,
        ..Time::default()
    }
}

fn deluxe_time(time: RaceTime) -> mk8dx_summary::Time {
    let time = name_time(time);
    mk8dx_summary::Time {
        minutes: time.minutes,
        seconds: time.seconds,
        milliseconds: time.milliseconds,
        ..Default::default()
    }
}

/// The first racer is a person, and the others are CPUs.
fn race(racers: &[Racer], mode: Mode) -> Race {
    let slot = |index: usize| match racers.get(index) {
        Some(racer) => Driver {
            character: racer.character,
            body: Body::PipeFrame,
            tires: Tires::Roller,
            glider: Glider::CloudGlider,
            kind: if index == 0 {
                DriverType::Human
            } else {
                DriverType::Cpu
            },
            team: Team::None,
            ..Driver::default()
        },
        None => Driver {
            kind: DriverType::Empty,
            team: Team::None,
            ..Driver::default()
        },
    };
    Race {
        date: DATE,
        drivers: std::array::from_fn(slot),
        track: TRACK,
        mode,
        unknown_188: 2,
        class: Class::Cc150,
        driver_count: racers.len() as u32,
        human_count: 1,
        cpu_count: racers.len() as u32 - 1,
        ..Race::default()
    }
}

fn wii_u_recording(story: &Story) -> Result<Mk8Recording> {
    let frames = recording::record(story, Console::WiiU)?;
    Ok(Mk8Recording {
        buffer_capacity: 0x4abb8,
        frame_capacity: frames.count,
        slot_count: frames.streams.len() as u32,
        block_capacity: 0x30,
        kart_count: story.karts.len() as u32,
        frame_count: frames.count,
        unknown_64: f32::MAX,
        streams: frames.streams,
        sections: frames.sections,
        ..Mk8Recording::default()
    })
}

fn wii_u_ghost(racer: &Racer) -> Result<Mk8Ghost> {
    let racers = std::slice::from_ref(racer);
    let mut ghost = Mk8Ghost {
        container: Some(mk8_container::Ghost {
            version: GameVersion::V41,
            ..Default::default()
        }),
        recording: wii_u_recording(&Story::time_trial(racer.style))?,
        ..Mk8Ghost::default()
    };
    let summary = &mut ghost.summary;
    (summary.version, summary.race) = (SUMMARY_VERSION, race(racers, Mode::TimeTrial));
    summary.driver = summary.race.drivers[0];
    summary.player = racer.player();
    summary.total = wii_u_time(racer.total());
    summary.set_result(racer.result(racers))?;
    summary.race.set_human_count_copy(1)?;
    summary.laps[..3].clone_from_slice(&racer.style.laps.map(wii_u_time));
    summary.later_laps[2..].fill(wii_u_time(RaceTime::NOT_DRIVEN));
    Ok(ghost)
}

fn ghost_name(Mk8Ghost { summary, .. }: &Mk8Ghost) -> Mk8GhostName {
    let lap = |index: usize| {
        let driven = summary
            .laps
            .get(index)
            .map(RaceTime::from)
            .filter(|lap| lap.is_driven());
        name_time(driven.unwrap_or(RaceTime::NOT_DRIVEN))
    };
    Mk8GhostName {
        kind: Kind::Player,
        track: summary.race.track,
        character: summary.driver.character,
        body: summary.driver.body,
        tires: summary.driver.tires,
        glider: summary.driver.glider,
        total: name_time((&summary.total).into()),
        laps: std::array::from_fn(lap),
        name: summary.player.name.clone(),
        country: summary.player.country,
        more_reserved: Some(0),
        later_laps: Some([lap(5), lap(6)]),
        ..Mk8GhostName::default()
    }
}

fn wii_u_replay() -> Result<Mk8Replay> {
    let story = Story::race(RACERS.iter().map(|racer| racer.style));
    let mut replay = Mk8Replay {
        container: Some(mk8_container::Replay {
            version: GameVersion::V41,
            ..Default::default()
        }),
        // The game's room for a replay, whose 1000 slots make the sections fill several blocks.
        recording: Mk8Recording {
            buffer_capacity: 0x4dcfb8,
            frame_capacity: 18_600,
            slot_count: 1000,
            block_capacity: 0x279,
            region_1: story.log().to_bytes(Endian::Big)?,
            ..wii_u_recording(&story)?
        },
        picture: jpeg::grey(800, 450),
        ..Mk8Replay::default()
    };
    let summary = &mut replay.summary;
    (summary.version, summary.race) = (SUMMARY_VERSION, race(&RACERS, Mode::Versus));
    summary.thumbnail = jpeg::grey(320, 180);
    summary.race.set_human_count_copy(1)?;
    let mut end = ReplayEnd::default();
    for (slot, racer) in RACERS.iter().enumerate() {
        summary.players[slot] = racer.player();
        end.results[slot] = racer.result(&RACERS);
    }
    summary.leftover = Kept::from_value(end.to_bytes()?.to_value())?;
    Ok(replay)
}

fn deluxe_ghost(racer: &Racer, country: mk8dx_ids::Country) -> Result<Mk8dxGhost> {
    let mut ghost = Mk8dxGhost {
        container: Some(mk8_container::Ghost::default()),
        ..Mk8dxGhost::default()
    };
    let summary = &mut ghost.summary;
    summary.driver = mk8dx_summary::Driver {
        character: racer.character,
        body: mk8dx_ids::Body::Biddybuggy,
        tires: Tires::Roller,
        glider: Glider::PaperGlider,
        team: Team::None,
        ..Default::default()
    };
    let race = &mut summary.race;
    let player = &mut summary.player;
    (race.date, race.track, race.class) = (DATE, TRACK, Class::Cc150);
    (race.mode, race.battle_type) = (mk8dx_ids::Mode::TimeTrial, mk8dx_ids::BattleType::None);
    race.drivers[0] = summary.driver;
    race.driver_count = 1;
    for slot in &mut race.drivers[1..] {
        slot.kind = DriverType::Empty;
    }
    (player.name, player.mii.name) = (racer.name.into(), racer.name.into());
    player.country = country;
    race.set_human_count(1)?;
    race.set_local_count(1)?;
    summary.total = deluxe_time(racer.total());
    summary.set_result_time(racer.result(std::slice::from_ref(racer)).time)?;
    summary.laps[..3].clone_from_slice(&racer.style.laps.map(deluxe_time));
    summary.laps[7..].fill(deluxe_time(RaceTime::NOT_DRIVEN));
    ghost.recording = deluxe_recording(&Story::time_trial(racer.style))?;
    Ok(ghost)
}

fn deluxe_recording(story: &Story) -> Result<Mk8dxRecording> {
    let frames = recording::record(story, Console::Deluxe)?;
    Ok(Mk8dxRecording {
        buffer_capacity: 0x4b400,
        block_capacity: 0x30,
        frame_capacity: frames.count,
        frame_count: frames.count,
        slot_count: frames.streams.len() as u32,
        streams: frames.streams,
        sections: frames.sections,
        ..Mk8dxRecording::default()
    })
}
