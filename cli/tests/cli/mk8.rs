//! What `info`, `verify`, `dump` and `build` make of Mario Kart 8's ghosts and replays.

use std::path::PathBuf;

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ids::{Character, Team, Track};
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_test_support::{read, sample};
use serde_json::json;

use crate::kartspec;
use crate::run::Sandbox;

pub const WII_U_GHOST: &str = "gs001004000001020111e3a901f19c01d36601d28f93b3e793b3e700530061006d0070006c006500000000000000000100000093b3e793b3e7.dat";

fn samples() -> [PathBuf; 3] {
    [WII_U_GHOST, "deluxe.dat", "wiiu-replay.dat"].map(sample)
}

pub fn wii_u_ghost() -> Mk8Ghost {
    Mk8Ghost::from_bytes(&read(sample(WII_U_GHOST))).unwrap()
}

pub fn deluxe_ghost() -> Mk8dxGhost {
    Mk8dxGhost::from_bytes(&read(sample("deluxe.dat"))).unwrap()
}

pub fn replay() -> Mk8Replay {
    Mk8Replay::from_bytes(&read(sample("wiiu-replay.dat"))).unwrap()
}

/// Where the first Yaz0 block of a file starts.
pub fn first_block(bytes: &[u8]) -> usize {
    bytes
        .array_windows()
        .position(|magic| magic == b"Yaz0")
        .unwrap()
}

#[test]
fn samples_verify_without_a_word_and_come_back() {
    let sandbox = Sandbox::new();
    for file in samples() {
        let outcome = kartspec!(sandbox, "verify", "--verbose", file);
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
        assert!(sandbox.rebuilt(&file) == read(&file), "{file:?}");
    }
}

#[test]
fn info_gives_a_ghosts_facts() {
    let sandbox = Sandbox::new();
    let shared = json!({
        "track": "Mario Circuit", "track_id": 16, "time_ms": 90_937, "laps_ms": [31_412, 29_870, 29_655],
        "name": "Sample", "country": "Japan", "character": "Yoshi", "variant": "Green", "tires": "Roller",
        "date": "2026-04-10", "frames": 5817, "class": "150cc",
    });
    for (file, format, vehicle) in [
        (WII_U_GHOST, "mk8_ghost", "Pipe Frame"),
        ("deluxe.dat", "mk8dx_ghost", "Biddybuggy"),
    ] {
        let info = sandbox.info(sample(file));
        assert_eq!([&info["format"], &info["vehicle"]], [format, vehicle]);
        for (key, value) in shared.as_object().unwrap() {
            assert_eq!(info[key], *value, "{key} of {file}");
        }
    }
}

#[test]
fn info_takes_the_miis_name_where_a_ghost_has_no_other() {
    let sandbox = Sandbox::new();
    let mut ghost = wii_u_ghost();
    ghost.summary.player.name = "".into();
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    assert_eq!(sandbox.info("ghost.dat")["name"], "Sample");
}

#[test]
fn info_gives_a_replays_settings_and_drivers() {
    let sandbox = Sandbox::new();
    let info = sandbox.info(sample("wiiu-replay.dat"));
    let settings = ["mode", "class", "online", "mirror", "teams"].map(|key| &info[key]);
    assert_eq!(
        json!(settings),
        json!(["VS Race", "150cc", false, false, false])
    );
    let drivers = info["drivers"].as_array().unwrap().iter();
    let drivers: Vec<_> = drivers
        .map(|driver| [&driver["name"], &driver["kind"], &driver["team"]])
        .collect();
    assert_eq!(
        json!(drivers),
        json!([
            ["Sample", "Human", null],
            ["Rival", "CPU", null],
            ["Luigi", "CPU", null],
            ["Toad", "CPU", null]
        ])
    );

    let mut replay = replay();
    (
        replay.summary.race.teams,
        replay.summary.race.drivers[1].team,
    ) = (1, Team::Red);
    sandbox.write("teams.dat", replay.to_bytes().unwrap());
    assert_eq!(sandbox.info("teams.dat")["drivers"][1]["team"], "Red");
}

#[test]
fn info_leaves_the_recording_packed() {
    let sandbox = Sandbox::new();
    for file in samples() {
        let mut bytes = read(&file);
        sandbox.write("file.dat", &bytes);
        let before = kartspec!(sandbox, "info", "file.dat").ok();
        let block = first_block(&bytes);
        bytes[block..block + 1000].fill(0);
        sandbox.write("file.dat", &bytes);
        assert_eq!(kartspec!(sandbox, "info", "file.dat").ok(), before);
        kartspec!(sandbox, "verify", "file.dat").fails_with("recording.sections");
    }
}

#[test]
fn a_renamed_file_is_recognised_with_or_without_its_container() {
    let sandbox = Sandbox::new();
    for (file, format) in samples()
        .iter()
        .zip(["mk8_ghost", "mk8dx_ghost", "mk8_replay"])
    {
        let bytes = read(file);
        for bytes in [&bytes[..], &bytes[0x48..]] {
            sandbox.write("holiday.rkg", bytes);
            assert_eq!(sandbox.info("holiday.rkg")["format"], format);
            let outcome = kartspec!(sandbox, "verify", "holiday.rkg");
            assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
            assert!(sandbox.rebuilt("holiday.rkg".as_ref()) == bytes);
        }
    }
}

#[test]
fn verify_says_which_of_a_name_and_a_body_the_game_uses() {
    let sandbox = Sandbox::new();
    let mut ghost = wii_u_ghost();
    ghost.summary.race.track = Track::BigBlue;
    ghost.summary.race.drivers[0].character = Character::Peach;
    ghost.summary.total.seconds += 1;
    sandbox.write(WII_U_GHOST, ghost.to_bytes().unwrap());
    let outcome = kartspec!(sandbox, "verify", WII_U_GHOST);
    let warnings = [
        "track: the file name has Mario Circuit, but the file has Big Blue; the game uses the file name's",
        "character: the file name has Yoshi, but the file has Peach; the game uses the file name's",
        "time: the file name has 1:30.937, but the file has 1:31.937; the game's menus show the file name's",
    ];
    assert_eq!(
        outcome.stderr.lines().count(),
        warnings.len(),
        "{outcome:#?}"
    );
    for (line, warning) in outcome.stderr.lines().zip(warnings) {
        assert!(
            line.starts_with("warning: ") && line.contains(warning),
            "{line}"
        );
    }
    outcome.ok();
}

#[test]
fn verify_warns_of_a_number_that_is_not_the_tracks() {
    let sandbox = Sandbox::new();
    for (start, is_wrong) in [("gs05", true), ("dg05", false)] {
        let name = WII_U_GHOST.replacen("gs00", start, 1);
        sandbox.write(&name, read(sample(WII_U_GHOST)));
        let outcome = kartspec!(sandbox, "verify", name);
        assert_eq!(
            outcome.stderr.contains("the game ignores such a file"),
            is_wrong,
            "{outcome:#?}"
        );
    }
}

#[test]
fn each_checksum_is_checked() {
    let sandbox = Sandbox::new();
    let cases = [
        (WII_U_GHOST, 0x48 + 0x244 + 0x2e, "summary.player.mii_crc"),
        (WII_U_GHOST, 0x48 + 0x408, "recording.crc"),
        (WII_U_GHOST, 0x48 + 0x28, "container.body_crc"),
        ("deluxe.dat", 0x48 + 0xc0c, "recording.crc"),
        ("deluxe.dat", 0x48 + 0x28, "container.body_crc"),
        ("wiiu-replay.dat", 0x48 + 0x28, "container.summary_crc"),
        ("wiiu-replay.dat", 0x48 + 0xa008, "container.body_crc"),
        (
            "wiiu-replay.dat",
            0x48 + 0x428 + 0x2e,
            "summary.players[2].mii_crc",
        ),
    ];
    for (file, offset, checksum) in cases {
        let mut bytes = read(sample(file));
        bytes[offset] ^= 1;
        sandbox.write("file.dat", bytes);
        kartspec!(sandbox, "verify", "file.dat").fails_with(checksum);
    }
}
