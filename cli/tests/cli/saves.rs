//! `save`, and the generic commands on a Wii save.

use std::ops::Range;
use std::path::Path;

use kartspec_formats::mkwii_ids::GhostType;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::rksys::{LicenceState, Record, Rksys};
use kartspec_test_support::{Corpus, read, sample};
use serde_json::Value;

use crate::kartspec;
use crate::run::Sandbox;

const SAVE: &str = "rksys.dat";

fn slot(licence: usize, slot: usize) -> Range<usize> {
    let start = 0x28000 + licence * 0xa5000 + slot * 0x2800;
    start..start + 0x2800
}

/// A save that stops before its ghosts, with licences 1 and 2 in use.
fn new_save() -> Sandbox {
    let mut save = Rksys::default();
    for licence in &mut save.main.licences[1..3] {
        licence.state = LicenceState::Used;
        licence.name = "Sample".into();
    }
    let sandbox = Sandbox::new();
    sandbox.write(SAVE, save.to_bytes().unwrap());
    sandbox
}

/// The same with ghosts in slots 0 and 32 of licence 1.
fn save_with_ghosts() -> Sandbox {
    let sandbox = new_save();
    kartspec!(
        sandbox,
        "save",
        "import",
        SAVE,
        sample("wii.rkg"),
        "--in-place"
    )
    .ok();
    kartspec!(
        sandbox,
        "save",
        "import",
        SAVE,
        sample("wii-raw.rkg"),
        "--download",
        "--in-place"
    )
    .ok();
    sandbox
}

fn places(json_lines: &str) -> Vec<[u64; 4]> {
    json_lines
        .lines()
        .map(|line| place(&serde_json::from_str(line).unwrap()))
        .collect()
}

fn place(ghost: &Value) -> [u64; 4] {
    ["licence", "slot", "track_id", "time_ms"].map(|key| ghost[key].as_u64().unwrap())
}

/// Imports a Luigi Circuit ghost, and checks that only what belongs to it changed and that it extracts again.
fn assert_imports(sandbox: &Sandbox, save: &Path, licence: usize) {
    let number = licence.to_string();
    kartspec!(
        sandbox,
        "save",
        "import",
        save,
        sample("wii.rkg"),
        "--licence",
        number,
        "-o",
        "new/"
    )
    .ok();
    let old = sandbox.read(save);
    let new = sandbox.read("new/rksys.dat");
    let start = 8 + licence * 0x8cc0;
    let parts = [
        slot(licence, 0),
        start + 7..start + 8,
        start + 0xdc0..start + 0xe20,
        0x27ffc..0x28000,
    ];
    let mut expected = old.clone();
    for part in parts {
        assert_ne!(old[part.clone()], new[part.clone()]);
        expected[part.clone()].copy_from_slice(&new[part]);
    }
    assert!(new == expected);

    kartspec!(
        sandbox,
        "save",
        "extract",
        "new/rksys.dat",
        "--licence",
        number,
        "--slot",
        "0",
        "-o",
        "out.rkg"
    )
    .ok();
    kartspec!(
        sandbox,
        "convert",
        "out.rkg",
        "--to",
        "compressed",
        "--in-place"
    )
    .ok();
    assert_eq!(sandbox.read("out.rkg"), read(sample("wii.rkg")));
}

#[test]
fn import_sets_the_slot_the_flag_and_the_record() {
    let sandbox = save_with_ghosts();
    let save = Rksys::from_bytes(&sandbox.read(SAVE)).unwrap();
    let licence = &save.main.licences[1];
    let header = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap().header;
    assert_eq!((licence.personal_bests, licence.downloads), (1, 1));
    let record = licence.ranks[0].tracks[0].record.as_ref().unwrap();
    assert_eq!(
        (
            &record.mii,
            record.time,
            record.vehicle,
            record.character,
            record.controller
        ),
        (
            &header.mii,
            header.total,
            header.vehicle,
            header.character,
            header.controller
        )
    );
    let slots = &save.ghosts.unwrap()[1].slots;
    let types = [0, 32].map(|slot| slots[slot].ghost.as_ref().unwrap().header.ghost_type);
    assert_eq!(types, [GhostType::PersonalBest, GhostType::Friend1]);
    assert_imports(&sandbox, Path::new(SAVE), 2);
}

#[test]
fn a_save_is_listed_summed_up_and_rebuilt() {
    let sandbox = save_with_ghosts();
    assert_eq!(
        places(&kartspec!(sandbox, "save", "list", SAVE, "--json").ok()),
        [[1, 0, 8, 72_937], [1, 32, 8, 74_804]]
    );
    assert!(
        kartspec!(sandbox, "save", "list", SAVE)
            .ok()
            .contains("personal best  Luigi Circuit  1:12.937  Sample")
    );
    let info = sandbox.info(SAVE);
    assert_eq!(
        (&info["format"], &info["ghosts"], &info["licence_1"]),
        (&"rksys".into(), &2.into(), &"Sample, 2 ghosts".into())
    );
    assert!(sandbox.rebuilt(Path::new(SAVE)) == sandbox.read(SAVE));
}

#[test]
fn import_loses_nothing_unasked() {
    let sandbox = save_with_ghosts();
    let before = sandbox.read(SAVE);
    let ghost = sample("wii-raw.rkg");
    for (option, value, words) in [
        ("--licence", "1", "`--replace`"),
        ("--licence", "0", "not in use"),
        ("--slot", "5", "goes in slot 0"),
        ("--slot", "64", "goes in slot 0"),
    ] {
        kartspec!(
            sandbox,
            "save",
            "import",
            SAVE,
            ghost,
            option,
            value,
            "--in-place"
        )
        .fails_with(words);
    }
    kartspec!(
        sandbox,
        "save",
        "import",
        SAVE,
        sample("deluxe.dat"),
        "--in-place"
    )
    .fails_with("Deluxe ghost");
    kartspec!(sandbox, "save", "import", ghost, SAVE, "-o", "x")
        .fails_with("not a Mario Kart Wii save");
    sandbox.write("short.dat", &before[..before.len() - 1]);
    kartspec!(
        sandbox,
        "save",
        "import",
        "short.dat",
        ghost,
        "--download",
        "--in-place"
    )
    .fails_with("cut short");
    assert!(sandbox.read(SAVE) == before);

    kartspec!(
        sandbox,
        "save",
        "import",
        SAVE,
        ghost,
        "--replace",
        "--in-place"
    )
    .ok();
    assert_eq!(
        places(&kartspec!(sandbox, "save", "list", SAVE, "--slot", "0", "--json").ok()),
        [[1, 0, 8, 74_804]]
    );
}

#[test]
fn a_damaged_ghost_affects_no_other() {
    // The magic, the time, the size of the inputs, and the count of their first list.
    for offset in [0x00, 0x05, 0x0e, 0x88] {
        let sandbox = save_with_ghosts();
        let mut save = sandbox.read(SAVE);
        save[slot(1, 0).start + offset] ^= 0x70;
        sandbox.write(SAVE, save);
        let listed = kartspec!(sandbox, "save", "list", SAVE, "--json");
        assert_eq!(places(&listed.stdout), [[1, 32, 8, 74_804]]);
        listed.fails_with("licence 1, slot 0");
        kartspec!(sandbox, "save", "extract", SAVE, "-o", "out").fails_with("licence 1, slot 0");
        kartspec!(
            sandbox,
            "verify",
            "out/licence1-slot32-luigi_circuit-1m14s804.rkg"
        )
        .ok();
        assert_eq!(sandbox.info(SAVE)["damaged_ghosts"], 1);
        assert_imports(&sandbox, Path::new(SAVE), 2);
    }
}

#[test]
fn a_slot_may_hold_a_compressed_or_an_erased_ghost() {
    let sandbox = save_with_ghosts();
    let mut save = sandbox.read(SAVE);
    let ghost = read(sample("wii.rkg"));
    save[slot(1, 32)][..ghost.len()].copy_from_slice(&ghost);
    save.copy_within(slot(1, 0), slot(2, 0).start);
    sandbox.write(SAVE, &save);
    kartspec!(sandbox, "verify", SAVE).ok();
    assert!(sandbox.rebuilt(Path::new(SAVE)) == save);
    assert!(
        kartspec!(sandbox, "save", "list", SAVE, "--licence", "2")
            .ok()
            .contains("(erased)")
    );
    kartspec!(
        sandbox, "save", "extract", SAVE, "--slot", "32", "-o", "out"
    )
    .ok();
    assert_eq!(
        sandbox.read("out/licence1-slot32-luigi_circuit-1m12s937.rkg"),
        ghost
    );
}

#[test]
fn only_a_ranked_record_has_a_checksum_to_get_wrong() {
    let mut leftovers = Record {
        in_use: true,
        mii_crc_excess: 0x1234,
        ..Record::default()
    };
    leftovers.time.seconds = 25;
    let mut save = Rksys::default();
    save.main.licences[3].fastest_laps.tracks[31].record = Some(leftovers.clone());
    let played = save.to_bytes().unwrap();
    let sandbox = Sandbox::new();
    sandbox.write(SAVE, &played);
    assert_eq!(kartspec!(sandbox, "verify", SAVE).stderr, "");
    assert_eq!(
        kartspec!(sandbox, "save", "list", SAVE).stderr,
        "rksys.dat: no ghosts\n"
    );
    assert!(sandbox.rebuilt(Path::new(SAVE)) == played);

    save.main.licences[3].ranks[4].tracks[31].record = Some(leftovers);
    sandbox.write(SAVE, save.to_bytes().unwrap());
    let warnings = kartspec!(sandbox, "verify", SAVE).stderr;
    assert!(
        warnings.contains("ranks[4].tracks[31].record.mii_crc")
            && !warnings.contains("fastest_laps"),
        "{warnings}"
    );

    kartspec!(sandbox, "repair", SAVE, "--in-place").ok();
    let ranked = &mut save.main.licences[3].ranks[4].tracks[31].record;
    ranked.as_mut().unwrap().mii_crc_excess = 0;
    assert!(sandbox.read(SAVE) == save.to_bytes().unwrap());
}

#[test]
fn real_saves_come_back_and_give_up_their_ghosts() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("rksys/") {
        let sandbox = Sandbox::new();
        kartspec!(sandbox, "verify", case.path).ok();
        assert!(sandbox.rebuilt(&case.path) == case.bytes());
        assert!(sandbox.read("rebuilt.json").len() < 3 << 20);

        let expected: Vec<_> = case.expected["ghosts"]
            .as_array()
            .unwrap()
            .iter()
            .map(place)
            .collect();
        assert_eq!(
            places(&kartspec!(sandbox, "save", "list", case.path, "--json").ok()),
            expected
        );
        let files = kartspec!(sandbox, "save", "extract", case.path, "-o", "out").ok();
        let save = case.bytes();
        assert_eq!(files.lines().count(), expected.len());
        for (file, [licence, number, ..]) in files.lines().zip(expected) {
            assert!(sandbox.read(file) == save[slot(licence as usize, number as usize)]);
            Rkg::from_bytes(&sandbox.read(file)).unwrap();
        }
    }
    let sandbox = Sandbox::new();
    assert_imports(&sandbox, &corpus.path("rksys/empty/rksys.dat"), 0);
    kartspec!(sandbox, "verify", "new/rksys.dat").ok();
}
