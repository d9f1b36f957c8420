//! The results, telemetry and events of real files, beside what an independent reader found.

use std::collections::BTreeMap;
use std::path::Path;
use std::str::FromStr;

use kartspec_formats::mk8_ids::DriverType;
use kartspec_formats::mk8_keys::{DeluxeBoost, DriftState, Status, WiiUBoost};
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8_results::RaceLog;
use kartspec_formats::mk8_streams::{Key, KeyValue};
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_replay::Mk8dxReplay;
use kartspec_formats::runtime::Named;
use kartspec_test_support::{Corpus, read};
use kartspec_toolkit::recording::{Channels, Recording, keys_by_frame};
use kartspec_toolkit::time::RaceTime;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::kartspec;
use crate::mk8_telemetry::{Row, events, number, table};
use crate::run::{Sandbox, json_lines};

fn for_each_file(check: impl Fn(&Path, &Value) + Sync) {
    let Some(corpus) = Corpus::find() else { return };
    let list = String::from_utf8(read(corpus.path("expected-telemetry.jsonl"))).unwrap();
    let lines = json_lines(&list);
    assert!(!lines.is_empty());
    lines
        .par_iter()
        .for_each(|line| check(&corpus.path(line["file"].as_str().unwrap()), line));
}

fn is_in(expected: &Value, folder: &str) -> bool {
    expected["file"].as_str().unwrap().starts_with(folder)
}

/// How often each number occurs.
fn tally(numbers: impl IntoIterator<Item = impl Named>) -> Value {
    let mut counts = BTreeMap::new();
    for named in numbers {
        *counts.entry(named.number().to_string()).or_insert(0) += 1;
    }
    json!(counts)
}

fn named<T: Named + FromStr<Err: std::fmt::Debug>>(cell: &str) -> f64 {
    cell.parse::<T>().unwrap().number() as f64
}

#[test]
fn telemetry_is_as_expected() {
    for_each_file(|path, expected| {
        let rows = table(&kartspec!(Sandbox::new(), "telemetry", path).ok());
        let found = |row: &Row, key: &str| match key {
            "drift_state" => named::<DriftState>(&row[key]),
            "status_flags" => named::<Status>(&row["status"]),
            "boost_flags" if is_in(expected, "mk8dx") => named::<DeluxeBoost>(&row["boost"]),
            "boost_flags" => named::<WiiUBoost>(&row["boost"]),
            _ => number(row, key),
        };
        for frame in expected["kart0"].as_array().unwrap() {
            let row = &rows[frame["frame"].as_u64().unwrap() as usize];
            for (key, value) in frame.as_object().unwrap() {
                let off = |value: f64| (found(row, key) - value).abs();
                let is_right = match value.as_f64() {
                    None => row[key] == *value,
                    Some(value) if key == "heading" => off(value).min(360.0 - off(value)) < 0.06,
                    Some(value) => off(value) < 0.0006,
                };
                assert!(is_right, "{path:?}: {key} of {row:?} is not {value}");
            }
        }
    });
}

#[test]
fn results_are_as_expected() {
    for_each_file(|path, expected| {
        let results: Value = if is_in(expected, "mk8dx-ghost") {
            let summary = Mk8dxGhost::summary_from_bytes(&read(path)).unwrap().summary;
            let time = RaceTime::from(&summary.result_time().unwrap());
            json!([{ "place": summary.placing().unwrap().place + 1, "time_ms": time }])
        } else {
            let info = Sandbox::new().info(path);
            let result = |it: &Value| json!({ "place": it["place"], "time_ms": it["time_ms"] });
            info["drivers"]
                .as_array()
                .unwrap()
                .iter()
                .map(result)
                .collect()
        };
        assert_eq!(results, expected["results"], "{path:?}");
    });
}

/// Checks that a stream's subsections split and that their keys decode, and both come back. It gives the keys.
fn decoded(recording: Recording<'_>, stream: usize) -> Vec<KeyValue> {
    let Recording { order, console, .. } = recording;
    let channels = &recording.streams[stream].channels;
    let mut values = Vec::new();
    for (index, section) in recording.sections.iter().enumerate() {
        let split = match recording.channels(index, stream) {
            Channels::Split(split) => split,
            Channels::Absent => continue,
            Channels::Bytes(_) => panic!("stream {stream} does not split in section {index}"),
        };
        let joined = split.to_bytes(order, channels).unwrap();
        assert_eq!(Some(&joined[..]), section.subsections.get(stream));
        for (channel, keys) in channels.iter().zip(&split.channel_keys) {
            // A first key shows the type of its channel, but events have none.
            let wanted = if channel.record_size() == 0 {
                1
            } else {
                usize::MAX
            };
            for (_, bytes) in keys.iter().flat_map(keys_by_frame).take(wanted) {
                let value = KeyValue::from_bytes(bytes, order, console, channel.key).unwrap();
                assert_eq!(value.to_bytes(order, console, channel.key).unwrap(), bytes);
                values.push(value);
            }
        }
    }
    values
}

fn check_recording(recording: Recording<'_>, log: Option<&[u8]>, expected: &Value) {
    let mut seen = Vec::new();
    for (index, stream) in recording.streams.iter().enumerate() {
        if seen.contains(&stream) {
            continue;
        }
        seen.push(stream);
        decoded(recording, index);
    }
    let stream = recording.streams_of(Key::KartEvent).next().unwrap();
    let keys = decoded(recording, stream)
        .into_iter()
        .filter_map(|key| key.kart_events);
    let kinds = keys.flat_map(|key| key.records).map(|event| event.kind);
    assert_eq!(tally(kinds), expected["kart0_events"]);

    let log = log.map(|bytes| RaceLog::from_bytes(bytes, recording.order).unwrap());
    let entries = log.iter().flat_map(|log| &log.entries);
    assert_eq!(tally(entries.map(|entry| entry.kind)), expected["race_log"]);
}

#[test]
fn every_kind_of_stream_decodes_and_has_the_expected_events() {
    for_each_file(|path, expected| {
        let bytes = read(path);
        if is_in(expected, "mk8dx-ghost") {
            let ghost = Mk8dxGhost::from_bytes(&bytes).unwrap();
            check_recording((&ghost.recording).into(), None, expected);
        } else if is_in(expected, "mk8dx-replay") {
            let replay = Mk8dxReplay::from_bytes(&bytes).unwrap();
            let log = replay.summary.race_log().unwrap();
            check_recording((&replay.recording).into(), Some(&log), expected);
        } else {
            let recording = Mk8Replay::from_bytes(&bytes).unwrap().recording;
            check_recording((&recording).into(), Some(&recording.region_1), expected);
        }
    });
}

#[test]
fn events_tell_each_hit_overtake_trick_and_mushroom_once() {
    for_each_file(|path, expected| {
        let events = events(&Sandbox::new(), path);
        let told = |is_it: &dyn Fn(&Value) -> bool| events.iter().filter(|it| is_it(it)).count();
        let stored = |list: &str, kinds: &[&str]| {
            let counts = kinds
                .iter()
                .filter_map(|kind| expected[list][kind].as_u64());
            counts.sum::<u64>() as usize
        };
        let of_first = |kind: &str| told(&|it| it["kart"] == 0 && it["event"] == kind);
        let hits = stored("kart0_events", &["3", "4", "5", "6", "8", "10"]);
        assert_eq!(of_first("hit"), hits, "{path:?}");
        assert_eq!(
            of_first("trick"),
            stored("kart0_events", &["12"]),
            "{path:?}"
        );
        assert_eq!(
            told(&|it| it["event"] == "overtake"),
            stored("race_log", &["5"])
        );
        let attacks = told(&|it| it["event"] == "hit" && !it["other_kart"].is_null());
        assert_eq!(attacks, stored("race_log", &["4"]), "{path:?}");

        let is_logged = |item: &Value| {
            ["mushroom", "golden_mushroom", "coin"]
                .iter()
                .any(|id| item == id)
        };
        let uses = told(&|it| it["event"] == "item" && is_logged(&it["item"]));
        let is_ghost = is_in(expected, "mk8dx-ghost");
        let (list, kind) = if is_ghost {
            ("kart0_events", "17")
        } else {
            ("race_log", "6")
        };
        assert!(uses >= stored(list, &[kind]), "{path:?}");

        let ends = events
            .iter()
            .filter(|it| it["event"] == "finish" || it["event"] == "stop");
        assert_eq!(
            ends.clone().count(),
            expected["results"].as_array().unwrap().len()
        );
        for finish in ends.filter(|it| it["event"] == "finish") {
            let result = &expected["results"][finish["kart"].as_u64().unwrap() as usize];
            assert_eq!(finish["time_ms"], result["time_ms"], "{path:?}");
        }
    });
}

#[test]
fn the_counts_of_drivers_are_those_of_the_slots() {
    for_each_file(|path, expected| {
        let bytes = read(path);
        macro_rules! count {
            ($race:expr, $kind:ident) => {
                $race
                    .drivers
                    .iter()
                    .filter(|slot| slot.kind == DriverType::$kind)
                    .count() as u32
            };
        }
        if is_in(expected, "mk8-replay") {
            let race = Mk8Replay::summary_from_bytes(&bytes).unwrap().summary.race;
            assert_eq!(
                [race.human_count, race.human_count_copy()],
                [count!(race, Human); 2]
            );
            assert_eq!(race.cpu_count, count!(race, Cpu));
            return;
        }
        let race = match Mk8dxGhost::summary_from_bytes(&bytes) {
            Ok(ghost) => ghost.summary.race,
            Err(_) => {
                Mk8dxReplay::summary_from_bytes(&bytes)
                    .unwrap()
                    .summary
                    .race
            }
        };
        assert_eq!(race.local_count(), count!(race, Human));
        assert_eq!(race.cpu_count(), count!(race, Cpu));
        assert_eq!(race.human_count(), race.local_count() + race.remote_count());
        assert_eq!(
            race.driver_count,
            race.human_count() + race.cpu_count() + race.ghost_count()
        );
    });
}
