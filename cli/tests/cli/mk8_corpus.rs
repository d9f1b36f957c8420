//! Real ghosts and replays of Mario Kart 8 and Deluxe.

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ids::DriverType;
use kartspec_formats::mk8_replay::Mk8Replay;
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::mk8dx_replay::Mk8dxReplay;
use kartspec_formats::runtime::Named;
use kartspec_formats::{mk8_replay, mk8dx_ghost, mk8dx_replay};
use kartspec_test_support::{Case, Corpus};
use kartspec_toolkit::racing_line::Race;
use kartspec_toolkit::recording::START_FRAME;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::kartspec;
use crate::mk8_path::rows;
use crate::mk8_plot::texts;
use crate::run::Sandbox;

/// Checks that a file comes back in memory, and gives the facts that `info` does not print.
fn read_strictly(case: &Case, format: &str) -> Value {
    let bytes = case.bytes();
    macro_rules! facts {
        ($format:ty) => {{
            let file = <$format>::from_bytes(&bytes).unwrap();
            assert!(file.to_bytes().unwrap() == bytes, "{:?} in memory", case.path);
            let drivers = file.summary.race.drivers.iter().filter(|slot| slot.kind != DriverType::Empty);
            let blocks = (0..).take_while(|&index| !file.recording.sections_stored.get(index).is_empty());
            json!({
                "character_ids": drivers.map(|slot| slot.character.number() as i64).collect::<Vec<_>>(),
                "sections": file.recording.sections.len(),
                "streams": file.recording.streams.len(),
                "blocks": blocks.count(),
            })
        }};
    }
    match format {
        "mk8_ghost" => facts!(Mk8Ghost),
        "mk8_replay" => facts!(Mk8Replay),
        "mk8dx_ghost" => facts!(Mk8dxGhost),
        _ => facts!(Mk8dxReplay),
    }
}

#[test]
fn files_verify_without_a_warning_and_come_back() {
    let Some(corpus) = Corpus::find() else { return };
    corpus.cases("mk8").par_iter().for_each(|case| {
        let sandbox = Sandbox::new();
        let outcome = kartspec!(sandbox, "verify", case.path);
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
        assert!(
            sandbox.rebuilt(&case.path) == case.bytes(),
            "{:?} through JSON",
            case.path
        );
    });
}

#[test]
fn files_hold_all_that_other_readers_found() {
    let Some(corpus) = Corpus::find() else { return };
    corpus.cases("mk8").par_iter().for_each(|case| {
        let sandbox = Sandbox::new();
        let info = sandbox.info(&case.path);
        let mut found = read_strictly(case, info["format"].as_str().unwrap());
        let date = info["date"].as_str().unwrap().split('-');
        found["date"] = date.map(|part| part.parse::<u32>().unwrap()).collect();
        let keys = rows(&kartspec!(sandbox, "path", case.path).ok());
        found["kart0_position_keys"] = keys.len().into();
        for (key, expected) in case.expected.as_object().unwrap() {
            match key.as_str() {
                "file" => {}
                "kart0_every_500th_key" => assert_near(keys.iter().step_by(500), expected),
                _ => assert_eq!(
                    found.get(key).or(info.get(key)),
                    Some(expected),
                    "{key} of {:?}",
                    case.path
                ),
            }
        }
    });
}

fn assert_near<'a>(rows: impl ExactSizeIterator<Item = &'a Vec<f64>>, expected: &Value) {
    let expected: Vec<[f64; 4]> = serde_json::from_value(expected.clone()).unwrap();
    assert_eq!(rows.len(), expected.len());
    for (row, key) in rows.zip(expected) {
        assert!(
            row.iter()
                .zip(key)
                .all(|(found, expected)| (found - expected).abs() < 0.001),
            "{row:?} is not {key:?}"
        );
    }
}

#[test]
fn a_ghosts_laps_end_when_its_splits_say() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("mk8dx-ghost/") {
        let (race, _) = Race::read(&mk8dx_ghost::FORMAT, &case.bytes()).unwrap();
        let ends = race.lines[0].lap_ends();
        let splits = race.summary.laps.as_ref().unwrap();
        assert_eq!(ends.len(), splits.len());
        let mut clock = f64::from(START_FRAME);
        for (&end, split) in ends.iter().zip(splits) {
            clock += f64::from(split.ms()) * 0.06;
            assert!(
                (f64::from(end) - clock).abs() < 2.0,
                "{:?}: {end} for {clock}",
                case.path
            );
        }
    }
}

/// This holds only if each kart is paired with its own lap counter, and a race cut short completes no lap.
#[test]
fn all_karts_of_a_replay_end_their_laps_at_one_line() {
    let Some(corpus) = Corpus::find() else { return };
    for (prefix, format) in [
        ("mk8-replay/", &mk8_replay::FORMAT),
        ("mk8dx-replay/", &mk8dx_replay::FORMAT),
    ] {
        for case in corpus.cases(prefix) {
            let (race, _) = Race::read(format, &case.bytes()).unwrap();
            assert_eq!(race.karts().count(), 12);
            let ends = race.lines.iter().flat_map(|line| {
                line.lap_ends()
                    .iter()
                    .map(|&end| line.at(end).unwrap().position)
            });
            let ends: Vec<_> = ends.collect();
            let is_battle = race
                .summary
                .details
                .iter()
                .any(|(_, detail)| detail.to_string() == "Battle");
            assert!(
                if is_battle {
                    ends.is_empty()
                } else {
                    ends.len() > 12
                },
                "{:?}",
                case.path
            );
            for end in &ends {
                assert!(
                    (0..3).all(|axis| (end[axis] - ends[0][axis]).abs() < 400.0),
                    "{:?}: {end:?}",
                    case.path
                );
            }
        }
    }
}

#[test]
fn replays_give_whole_jpegs() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for (prefix, count) in [("mk8-replay/", 2), ("mk8dx-replay/", 1)] {
        for case in corpus.cases(prefix) {
            let written = kartspec!(sandbox, "images", case.path, "-o", "out").ok();
            assert_eq!(written.lines().count(), count);
            for jpeg in written.lines().map(|path| sandbox.read(path)) {
                assert!(
                    jpeg.starts_with(&[0xff, 0xd8]) && jpeg.ends_with(&[0xff, 0xd9]),
                    "{:?}",
                    case.path
                );
            }
        }
    }
}

#[test]
fn every_ghost_and_a_replay_can_be_drawn() {
    let Some(corpus) = Corpus::find() else { return };
    for (folder, start, count) in [
        ("mk8dx-ghost", "From above", 24),
        // In the legend, and beside the places.
        ("mk8dx-replay", "Kart ", 2 * 12),
        ("rkg", "Inputs of", 121),
    ] {
        let svg = kartspec!(Sandbox::new(), "plot", corpus.path(folder), "-o", "-").ok();
        assert_eq!(
            texts(&svg)
                .iter()
                .filter(|text| text.starts_with(start))
                .count(),
            count
        );
    }
}
