//! `telemetry`, `events`, and a replay's results.

use std::collections::HashMap;
use std::path::Path;

use kartspec_formats::mk8_keys::WiiURaceState;
use kartspec_formats::mk8_results::RaceLog;
use kartspec_formats::mk8_streams::Key;
use kartspec_formats::mk8dx_replay::Mk8dxReplay;
use kartspec_formats::runtime::{Endian, Kept};
use kartspec_test_support::sample;
use kartspec_toolkit::recording::{Channels, Recording};
use serde_json::{Value, json};

use crate::kartspec;
use crate::mk8::{WII_U_GHOST, deluxe_ghost, replay};
use crate::run::{Sandbox, json_lines, rows};

/// Cells by their headings.
pub type Row = HashMap<String, String>;

pub fn table(csv: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

pub fn number(row: &Row, heading: &str) -> f64 {
    row[heading].parse().unwrap()
}

pub fn events(sandbox: &Sandbox, file: impl AsRef<Path>) -> Vec<Value> {
    json_lines(&kartspec!(sandbox, "events", file.as_ref(), "--json").ok())
}

fn telemetry(name: &str, kart: &str) -> Vec<Row> {
    table(&kartspec!(Sandbox::new(), "telemetry", sample(name), "--kart", kart).ok())
}

#[test]
fn info_gives_the_finishing_order() {
    let sandbox = Sandbox::new();
    let info = sandbox.info(sample("wiiu-replay.dat"));
    let results = info["drivers"].as_array().unwrap().iter();
    let results: Value = results
        .map(|it| json!([it["place"], it["time_ms"]]))
        .collect();
    assert_eq!(
        results,
        json!([[1, 90_937], [2, 92_104], [3, 95_031], [4, 96_496]])
    );

    // The results stay where they are when the thumbnail before them shrinks.
    let mut changed = replay();
    changed.summary.thumbnail.truncate(100);
    sandbox.write("short.dat", changed.to_bytes().unwrap());
    let rows = rows(&kartspec!(sandbox, "info", "short.dat").ok());
    assert!(
        rows.iter().any(|row| row.starts_with("2 1:32.104 1 Rival")),
        "{rows:#?}"
    );

    changed.summary.thumbnail.resize(0x7801, 0);
    sandbox.write("long.dat", changed.to_bytes().unwrap());
    kartspec!(sandbox, "verify", "long.dat").ok_with("overwrite the results");
    assert_eq!(sandbox.info("long.dat")["drivers"][1].get("place"), None);

    changed.summary.thumbnail.truncate(100);
    changed.summary.leftover = Kept::default();
    sandbox.write("blank.dat", changed.to_bytes().unwrap());
    assert_eq!(sandbox.info("blank.dat")["drivers"][0].get("place"), None);
}

#[test]
fn telemetry_has_a_row_for_each_frame() {
    let csv = kartspec!(Sandbox::new(), "telemetry", sample("deluxe.dat")).ok();
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(lines.len(), 1 + 5817);
    assert_eq!(
        [lines[0], lines[1], lines[801]],
        [
            "frame,x,y,z,speed,heading,steer,accelerate,brake,drift_button,item_button,on_ground,drift_state,mini_turbo,\
             boost,status,lap,rank,coins,held_item,equipped_item,equipped_count",
            "0,-283.3125,100.0000,1000.0000,0.0000,90.00,0.0000,0,1,0,0,1,none,0,,,1,1,0,,triple_mushrooms,3",
            "800,1223.3750,242.2500,-157.1875,5.7234,-172.68,1.0000,1,0,1,0,1,right_drift,1,,,1,1,1,,triple_mushrooms,2",
        ]
    );
    let has_thousands = |cell: &str| cell.split_once('.').is_some_and(|(_, it)| it.len() == 3);
    assert!(!csv.split([',', '\n']).any(has_thousands));
}

#[test]
fn the_heading_follows_the_way_driven_between_keys_and_across_180_degrees() {
    let frames = telemetry("deluxe.dat", "0");
    let mut wraps = 0;
    for [one, next] in frames[300..5800].array_windows() {
        let [x, z] = ["x", "z"].map(|axis| number(next, axis) - number(one, axis));
        let off = (number(one, "heading") - x.atan2(z).to_degrees()).abs();
        assert!(off.min(360.0 - off) < 12.0, "{one:?}");
        wraps += usize::from((number(one, "heading") - number(next, "heading")).abs() > 300.0);
    }
    assert!(wraps >= 3);
}

#[test]
fn both_consoles_give_the_same_names_for_their_own_numbers() {
    let deluxe = telemetry("deluxe.dat", "0");
    for (wii_u, mut deluxe) in telemetry(WII_U_GHOST, "0").into_iter().zip(deluxe.clone()) {
        // The Wii U has no third level.
        deluxe.insert("boost".into(), deluxe["boost"].replace("ultra", "super"));
        deluxe.insert("mini_turbo".into(), deluxe["mini_turbo"].replace('3', "2"));
        assert_eq!(wii_u, deluxe);
    }
    for (heading, value) in [
        ("boost", "ultra_mini_turbo"),
        ("boost", "mushroom"),
        ("status", "trick"),
        ("on_ground", "0"),
        ("item_button", "1"),
    ] {
        assert!(deluxe.iter().any(|row| row[heading] == value), "{value}");
    }
}

#[test]
fn an_item_is_held_by_its_own_kart_from_when_it_exists_until_it_is_released() {
    let held = |kart, item: &str| {
        let frames = telemetry("wiiu-replay.dat", kart);
        let is_held = |row: &Row| !row["held_item"].is_empty();
        assert!(
            frames
                .iter()
                .all(|row| !is_held(row) || row["held_item"] == item)
        );
        frames
            .iter()
            .position(is_held)
            .zip(frames.iter().rposition(is_held))
    };
    assert_eq!(held("0", "green_shell"), Some((700, 2149)));
    assert_eq!(held("1", "banana"), Some((900, 1399)));
    assert_eq!(held("2", ""), None);
}

#[test]
fn what_is_not_recorded_is_left_empty() {
    let sandbox = Sandbox::new();
    let mut ghost = deluxe_ghost();
    for channel in &mut ghost.recording.streams[1].channels {
        match channel.key {
            Key::SteerX => channel.scale = 0.0,
            Key::Trans => {}
            _ => channel.key = Key::Fovy,
        }
    }
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    let csv = kartspec!(sandbox, "telemetry", "ghost.dat").ok();
    assert!(
        csv.lines()
            .nth(1)
            .unwrap()
            .contains(",0.0000,,,,,,,,,,,,1,1,0,")
    );
}

#[test]
fn events_tell_the_race_once_and_in_order() {
    let sandbox = Sandbox::new();
    let file = sample("wiiu-replay.dat");
    let text = kartspec!(sandbox, "events", file).ok();
    for line in [
        "0:09.266  Rival overtakes Sample for 1st",
        "0:17.450  Sample does a trick",
        "0:19.316  Rival uses a Banana",
        "0:19.650  Sample is hit by Rival's Banana",
        "0:31.416  Sample completes lap 1",
        "1:30.937  Sample finishes 1st",
    ] {
        assert!(text.lines().any(|found| found == line), "{line} in {text}");
    }
    let events = events(&sandbox, &file);
    assert_eq!(events.len(), text.lines().count());
    assert!(events.is_sorted_by_key(|event| event["time_ms"].as_u64()));
    let count = |kind: &str| events.iter().filter(|event| event["event"] == kind).count();
    // Hits, mushrooms and tricks are each in the log and in a kart's stream.
    assert_eq!(
        ["hit", "item", "trick", "lap", "finish"].map(count),
        [3, 15, 12, 8, 4]
    );
    let hit = json!({
        "frame": 1420, "time_ms": 19_650, "time": "0:19.650", "event": "hit", "kart": 0, "name": "Sample",
        "other_kart": 1, "other_name": "Rival", "item": "banana", "place": null, "lap": null,
    });
    assert!(events.contains(&hit));

    let csv = kartspec!(sandbox, "events", file, "--csv", "--kart", "2").ok();
    assert!(
        csv.starts_with(
            "frame,time_ms,time,event,kart,name,other_kart,other_name,item,place,lap\n"
        )
    );
    assert!(csv.contains("\n3010,46150,0:46.150,hit,2,Luigi,3,Toad,red_shell,,\n"));
    assert!(
        table(&csv)
            .iter()
            .all(|row| row["kart"] == "2" || row["other_kart"] == "2")
    );
}

#[test]
fn a_ghosts_events_have_its_own_splits() {
    let text = kartspec!(Sandbox::new(), "events", sample("deluxe.dat")).ok();
    assert!(
        text.contains("\n1:01.282  Sample completes lap 2\n"),
        "{text}"
    );
    assert!(text.ends_with("\n1:30.937  Sample finishes\n"));
    assert_eq!(text.matches("uses a Mushroom").count(), 3);
}

#[test]
fn names_stay_text_and_namesakes_are_told_apart() {
    let sandbox = Sandbox::new();
    let mut race = replay();
    for player in &mut race.summary.players[..2] {
        player.name = "=a,\"★\u{1b}".into();
    }
    sandbox.write("race.dat", race.to_bytes().unwrap());
    let text = kartspec!(sandbox, "events", "race.dat").ok();
    assert!(text.contains("=a,\"★\\u{1b} (kart 1) overtakes =a,\"★\\u{1b} (kart 0) for 1st"));
    kartspec!(sandbox, "events", "race.dat", "--csv", "-o", ".").ok();
    let csv = String::from_utf8(sandbox.read("race-events.csv")).unwrap();
    assert!(csv.starts_with("\u{feff}frame,"));
    assert!(
        table(&csv)
            .iter()
            .any(|row| row["name"] == "'=a,\"★\\u{1b}")
    );
    assert!(
        events(&sandbox, "race.dat")
            .iter()
            .any(|it| it["name"] == "=a,\"★\u{1b}")
    );
}

#[test]
fn a_log_may_name_a_kart_that_is_not_there() {
    let sandbox = Sandbox::new();
    let mut race = replay();
    let mut log = RaceLog::from_bytes(&race.recording.region_1, Endian::Big).unwrap();
    log.entries.last_mut().unwrap().kart = 14;
    race.recording.region_1 = log.to_bytes(Endian::Big).unwrap();
    sandbox.write("race.dat", race.to_bytes().unwrap());
    let text = kartspec!(sandbox, "events", "race.dat").ok();
    assert!(text.contains("Sample is hit by Kart 14's Banana"));
}

#[test]
fn damage_is_named_and_still_leaves_a_picture() {
    let sandbox = Sandbox::new();
    let mut ghost = deluxe_ghost();
    // A count of events that the subsection has no room for.
    let events = [1, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff];
    ghost.recording.sections[9]
        .subsections
        .set(2, Some(&events));
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    let place = "recording.sections[9].subsections[2]: cannot read RecorderKartEvent";
    kartspec!(sandbox, "events", "ghost.dat").fails_with(place);
    kartspec!(sandbox, "plot", "ghost.dat", "-o", "-").ok_with(place);

    let mut race = replay();
    race.recording.region_1.truncate(50);
    sandbox.write("race.dat", race.to_bytes().unwrap());
    kartspec!(sandbox, "events", "race.dat").fails_with("region_1: cannot read the race log");

    for command in ["telemetry", "events"] {
        kartspec!(sandbox, command, sample("wii.rkg"))
            .fails_with("only the ghosts and replays of Mario Kart 8");
        kartspec!(sandbox, command, sample("wiiu-replay.dat"), "--kart", "4")
            .fails_with("3 (Toad)");
    }
}

#[test]
fn a_deluxe_replay_has_its_results_and_its_log_in_the_summary() {
    let mut race = Mk8dxReplay {
        recording: deluxe_ghost().recording,
        ..Mk8dxReplay::default()
    };
    let summary = &mut race.summary;
    let mut results = summary.results().unwrap();
    for (kart, result) in (0..).zip(&mut results) {
        result.placing.place = 11 - kart;
        result.time.minutes = 2;
    }
    summary.set_results(results).unwrap();
    let log = RaceLog::from_bytes(&replay().recording.region_1, Endian::Big).unwrap();
    let mut log = log.to_bytes(Endian::Little).unwrap();
    log.resize(summary.race_log().unwrap().len(), 0);
    summary.set_race_log(log).unwrap();
    let sandbox = Sandbox::new();
    sandbox.write("race.dat", race.to_bytes().unwrap());

    let rows = rows(&kartspec!(sandbox, "info", "race.dat").ok());
    assert!(
        rows[rows.len() - 12].starts_with("1 2:00.000 11 "),
        "{rows:#?}"
    );
    assert_eq!(sandbox.info("race.dat")["drivers"][0]["place"], 12);
    let text = kartspec!(sandbox, "events", "race.dat").ok();
    assert!(
        text.contains("0:19.650  Kart 0 is hit by Kart 1's Banana\n"),
        "{text}"
    );
}

#[test]
fn a_kart_that_the_game_stops_has_not_finished() {
    let mut race = replay();
    let recording = Recording::from(&race.recording);
    let stream = recording.streams_of(Key::RaceProgress).last().unwrap();
    let section = recording.sections.len() - 1;
    let Channels::Split(mut subsection) = recording.channels(section, stream) else {
        panic!("the last section has no race state");
    };
    let state = subsection.channel_keys[0].as_mut().unwrap();
    state.first = Some(vec![WiiURaceState::Stopped.raw()]);
    let bytes = subsection.to_bytes(Endian::Big, &recording.streams[stream].channels);
    race.recording.sections[section]
        .subsections
        .set(stream, Some(&bytes.unwrap()));
    let sandbox = Sandbox::new();
    sandbox.write("race.dat", race.to_bytes().unwrap());
    let text = kartspec!(sandbox, "events", "race.dat").ok();
    assert!(
        text.ends_with("Luigi finishes 3rd\n1:36.500  Toad is stopped, and placed 4th\n"),
        "{text}"
    );
}
