//! `path` and `images`.

use kartspec_formats::mk8_streams::{Key, Position};
use kartspec_formats::runtime::Endian;
use kartspec_test_support::{read, sample};

use crate::kartspec;
use crate::mk8::{WII_U_GHOST, deluxe_ghost, first_block, replay};
use crate::run::Sandbox;

/// The numbers under the heading. An empty cell is NaN.
pub fn rows(csv: &str) -> Vec<Vec<f64>> {
    let (heading, rows) = csv.split_once('\n').unwrap();
    assert_eq!(heading, "frame,x,y,z,speed,lap,rank,coins");
    let number = |cell: &str| {
        if cell.is_empty() {
            f64::NAN
        } else {
            cell.parse().unwrap()
        }
    };
    rows.lines()
        .map(|row| row.split(',').map(number).collect())
        .collect()
}

#[test]
fn position_keys_differ_between_the_consoles() {
    let cases = [
        (
            Endian::Little,
            [0x01, 0x00, 0x80, 0xff, 0xff, 0x1f, 0, 0, 0x54],
        ),
        (
            Endian::Big,
            [0x00, 0x00, 0x07, 0xff, 0xff, 0xc0, 0, 3, 0x45],
        ),
    ];
    for (order, bytes) in cases {
        let key = Position::from_bytes(&bytes, order).unwrap();
        assert_eq!(
            (key.x, key.y, key.z, key.base_exponent, key.delta_exponent),
            (1, -2, 3, 4, 5)
        );
    }
}

#[test]
fn path_has_a_row_for_each_key_on_both_consoles() {
    let sandbox = Sandbox::new();
    let csv = kartspec!(sandbox, "path", sample("deluxe.dat")).ok();
    assert_eq!(
        csv.lines().nth(1),
        Some("0,-283.3125,100.0000,1000.0000,0.000,1,1,0")
    );
    let frames: Vec<u32> = rows(&csv).iter().map(|row| row[0] as u32).collect();
    assert_eq!(frames, Vec::from_iter((0..5817).step_by(8)));
    assert_eq!(kartspec!(sandbox, "path", sample(WII_U_GHOST)).ok(), csv);

    kartspec!(sandbox, "path", sample("deluxe.dat"), "-o", ".").ok();
    assert_eq!(sandbox.read("deluxe.csv"), csv.as_bytes());
    kartspec!(sandbox, "path", sample("deluxe.dat"), "-o", "deluxe.csv")
        .fails_with("exists already");
}

#[test]
fn every_frame_fills_in_between_the_keys() {
    let sandbox = Sandbox::new();
    let keys = rows(&kartspec!(sandbox, "path", sample("deluxe.dat")).ok());
    let frames = rows(&kartspec!(sandbox, "path", sample("deluxe.dat"), "--every-frame").ok());
    assert_eq!(frames.len(), 5817);
    assert!(keys.iter().all(|key| frames[key[0] as usize] == *key));
    let from = &frames[1000];
    let half_way = &frames[1004];
    let to = &frames[1008];
    assert!((1..4).all(|axis| (half_way[axis] - (from[axis] + to[axis]) / 2.0).abs() < 0.001));
    let moved: f64 = (1..4).map(|axis| (to[axis] - from[axis]).powi(2)).sum();
    assert!((half_way[4] - moved.sqrt() / 8.0).abs() < 0.001);
    // The first lap takes 31.412 s from frame 241.
    assert_eq!([frames[2125][5], frames[2126][5]], [1.0, 2.0]);
    assert_eq!(frames[5816][5..], [4.0, 1.0, 10.0]);
}

#[test]
fn a_replay_has_a_path_for_each_kart() {
    let sandbox = Sandbox::new();
    let replay = sample("wiiu-replay.dat");
    let final_rank = |kart: &str| {
        let rows = rows(&kartspec!(sandbox, "path", replay, "--kart", kart).ok());
        rows.iter().find(|row| row[5] == 4.0).unwrap()[6]
    };
    assert_eq!(["0", "1", "2", "3"].map(final_rank), [1.0, 2.0, 3.0, 4.0]);
    kartspec!(sandbox, "path", replay, "--kart", "4").fails_with(
        "no positions of kart 4; its karts are 0 (Sample), 1 (Rival), 2 (Luigi), 3 (Toad)",
    );
}

#[test]
fn what_is_not_recorded_is_left_empty() {
    let sandbox = Sandbox::new();
    let mut ghost = deluxe_ghost();
    ghost.recording.streams[0].key = Key::Voice;
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    let csv = kartspec!(sandbox, "path", "ghost.dat").ok();
    assert!(csv.lines().nth(1).unwrap().ends_with(",0.000,,,"));

    ghost.recording.sections.clear();
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    kartspec!(sandbox, "path", "ghost.dat").fails_with("its karts are none");
    kartspec!(sandbox, "plot", "ghost.dat", "-o", "-").fails_with("its karts are none");
}

#[test]
fn path_warns_of_a_checksum_and_refuses_what_has_no_positions() {
    let sandbox = Sandbox::new();
    let mut ghost = deluxe_ghost();
    kartspec!(sandbox, "path", sample("wii.rkg")).fails_with("stores no positions");

    let mut bytes = ghost.to_bytes().unwrap();
    let checksum = first_block(&bytes) + 17;
    bytes[checksum] ^= 1;
    sandbox.write("ghost.dat", bytes);
    let outcome = kartspec!(sandbox, "path", "ghost.dat");
    assert!(
        outcome
            .stderr
            .contains("warning: ghost.dat: recording.sections[0].crc")
    );
    outcome.ok();

    ghost.recording.sections[7]
        .subsections
        .set(1, Some(&[1, 2, 3]));
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    kartspec!(sandbox, "path", "ghost.dat", "-o", "line.csv")
        .fails_with("recording.sections[7].subsections[1]");
    assert!(!sandbox.path("line.csv").exists());
}

#[test]
fn images_are_written_as_they_are_stored() {
    let sandbox = Sandbox::new();
    let replay = replay();
    sandbox.write("race.dat", read(sample("wiiu-replay.dat")));
    let written = kartspec!(sandbox, "images", "race.dat", "-o", "new/folder").ok();
    assert_eq!(written.lines().count(), 2);
    assert_eq!(
        sandbox.read("new/folder/race-thumbnail.jpg"),
        replay.summary.thumbnail
    );
    assert_eq!(sandbox.read("new/folder/race-picture.jpg"), replay.picture);
    kartspec!(sandbox, "images", sample("deluxe.dat"), "-o", "none").fails_with("has no images");
    assert!(!sandbox.path("none").exists());
}

#[test]
fn images_overwrites_nothing_unasked() {
    let sandbox = Sandbox::new();
    let replay = sample("wiiu-replay.dat");
    sandbox.write("wiiu-replay-picture.jpg", "mine");
    kartspec!(sandbox, "images", replay, "-o", ".").fails_with("exists already");
    assert_eq!(sandbox.read("wiiu-replay-picture.jpg"), b"mine");
    assert!(!sandbox.path("wiiu-replay-thumbnail.jpg").exists());
    kartspec!(sandbox, "images", replay, "-o", ".", "--force").ok();
    assert_ne!(sandbox.read("wiiu-replay-picture.jpg"), b"mine");
}
