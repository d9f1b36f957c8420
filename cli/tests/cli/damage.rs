//! Files that are cut short or hold what the game rejects, and the messages about wrong values.

use kartspec_formats::runtime::{Format, Severity};
use kartspec_formats::{mk8_bin, rkg};
use kartspec_test_support::{Corpus, read, sample};
use serde_json::json;

use crate::kartspec;
use crate::run::{Sandbox, json_lines};

fn is_valid(format: &Format, bytes: &[u8]) -> bool {
    let findings = format.verify(bytes);
    findings
        .iter()
        .all(|finding| finding.severity < Severity::Error)
}

#[test]
fn what_the_game_rejects_is_a_warning_that_strict_fails() {
    let sandbox = Sandbox::new();
    for (change, words) in [
        (
            "month=13",
            "header.month at 0x0a.3: expected at most 12, found 13",
        ),
        (
            "month=2 day=30",
            "header.day at 0x0a.7: expected a day of that month",
        ),
        ("year=100", "header.year at 0x09.4: expected at most 99"),
        (
            "total.seconds=75",
            "header.total.seconds at 0x04.7: expected at most 59",
        ),
        (
            "laps.1.milliseconds=1000",
            "header.laps[1].milliseconds at 0x15.6",
        ),
        (
            "vehicle=50",
            "header.vehicle at 0x08: expected at most 0x23, found 50",
        ),
        (
            "character=60",
            "header.character at 0x08.6: expected at most 0x2f",
        ),
        (
            "character=toad vehicle=flame_runner",
            "the vehicle's weight class, found toad",
        ),
        ("sticks.2.x=15", "inputs.sticks[2].x at"),
        ("tricks.0.direction=5", "inputs.tricks[0].direction at"),
    ] {
        let _ = std::fs::remove_file(sandbox.path("g.rkg"));
        sandbox.edit(&sample("wii.rkg"), change, "g.rkg");
        let lenient = kartspec!(sandbox, "verify", "g.rkg");
        assert!(lenient.stderr.contains(words), "{change}: {lenient:?}");
        assert_eq!(lenient.ok(), "g.rkg: ok\n");
        kartspec!(sandbox, "verify", "--strict", "g.rkg").fails_with(words);
        assert_eq!(sandbox.rebuilt("g.rkg".as_ref()), sandbox.read("g.rkg"));
    }
}

#[test]
fn laps_that_do_not_add_up_are_a_note_and_json_has_it() {
    let sandbox = Sandbox::new();
    sandbox.edit(&sample("wii.rkg"), "total=1:02.345", "g.rkg");
    assert_eq!(kartspec!(sandbox, "verify", "--strict", "g.rkg").stderr, "");
    let message = "expected the sum of the laps, found 1:02.345: rankings such as WiiLink's reject laps that do not add up";
    assert!(
        kartspec!(sandbox, "verify", "-v", "g.rkg")
            .stderr
            .contains(message)
    );
    let finding = json!({
        "severity": "note", "field": "header.total", "offset": 4, "in_unpacked_data": false, "message": message,
    });
    assert_eq!(
        json_lines(&kartspec!(sandbox, "verify", "--json", "g.rkg").ok()),
        [json!({ "file": "g.rkg", "format": "rkg", "valid": true, "findings": [finding] })]
    );
}

#[test]
fn a_time_is_set_and_shown_as_one() {
    let sandbox = Sandbox::new();
    sandbox.edit(&sample("deluxe.dat"), "total=1:02.345", "g.dat");
    assert_eq!(sandbox.info("g.dat")["time_ms"], 62_345);
    let rows = kartspec!(sandbox, "explain", "g.dat", "--depth", "2").ok();
    assert!(
        rows.lines()
            .any(|row| row.contains("total") && row.contains("1:02.345")),
        "{rows}"
    );
    kartspec!(sandbox, "set", "g.dat", "total=1:02.3", "-o", "x").fails_with("the form 0:00.000");
}

#[test]
fn a_wrong_value_is_told_what_would_do() {
    let sandbox = Sandbox::new();
    let set = |change: &str| kartspec!(sandbox, "set", sample("wii.rkg"), change, "-o", "x");
    set("year=2008").fails_with("header.year: 2008 does not fit: expected 0 to 127");
    set("track=300").fails_with("expected 0 to 63");
    set("track=Zzz").fails_with("give `list` as the name to see them all");
    set("track=list").fails_with("luigi_circuit, daisy_circuit");
    set("header.zzz=1").fails_with("the fields here are magic, total, track");
}

#[test]
fn a_cut_file_fails_and_is_not_repaired() {
    let sandbox = Sandbox::new();
    let ghost = rkg::Rkg {
        footer: Some(rkg::RkgFooter::CtgpFooter(Default::default())),
        ..rkg::Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap()
    };
    for (name, whole, lost) in [
        ("g.rkg", ghost.to_bytes().unwrap(), 1),
        ("raw.rkg", read(sample("wii-raw.rkg")), 1),
        ("t.bin", read(sample("table-wiiu.bin")), 4),
    ] {
        sandbox.write(name, &whole[..whole.len() - lost]);
        kartspec!(sandbox, "verify", name).fails_with("cut short");
        kartspec!(sandbox, "repair", name, "-o", "out").fails_with("cut short");
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn a_stated_size_of_zero_stays_until_it_is_repaired() {
    let sandbox = Sandbox::new();
    let whole = read(sample("table-wiiu.bin"));
    sandbox.write("t.bin", [&whole[..4], &[0; 4], &whole[8..]].concat());
    sandbox.edit(
        "t.bin".as_ref(),
        r#"sections.3.groups.0.records.2={"untyped":{"words":[1,2],"bytes":""}}"#,
        "longer.bin",
    );
    assert_eq!(sandbox.read("longer.bin")[4..8], [0; 4]);
    let outcome = kartspec!(sandbox, "repair", "t.bin", "-o", "mended.bin");
    assert!(
        outcome.stderr.contains("mended: t.bin: file_size"),
        "{outcome:?}"
    );
    assert_eq!(sandbox.read("mended.bin"), whole);
}

#[test]
fn a_wrong_packed_size_is_not_unpacked() {
    let sandbox = Sandbox::new();
    let packed = kartspec_formats::runtime::yaz0::encode(
        &vec![0; 2 << 20],
        kartspec_formats::runtime::yaz0::Magic::Yaz1,
        kartspec_formats::runtime::yaz0::Level::Fast,
    )
    .unwrap();
    let size = (packed.len() as u32).to_be_bytes();
    sandbox.write(
        "g.rkg",
        [&read(sample("wii.rkg"))[..0x88], &size, &packed, &[1; 4]].concat(),
    );
    for command in ["info", "dump", "explain"] {
        kartspec!(sandbox, command, "g.rkg")
            .fails_with("it depends on `packed_size`, which is wrong");
    }
}

#[test]
fn sound_real_files_stay_quiet() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for folder in ["rkg", "rksys", "mk8dx-ghost", "mk8dx-replay", "mk8-replay"] {
        kartspec!(sandbox, "verify", "--strict", corpus.path(folder)).ok();
    }
}

#[test]
fn every_cut_of_a_real_ghost_that_loses_more_than_an_optional_part_is_refused() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("rkg/") {
        let whole = case.bytes();
        for length in whole.len().saturating_sub(0x100)..whole.len() {
            let Ok(repair) = rkg::FORMAT.repair(&whole[..length]) else {
                assert!(!is_valid(&rkg::FORMAT, &whole[..length]));
                continue;
            };
            let ghost = rkg::Rkg::from_bytes(&repair.bytes).unwrap();
            let is_bare = ghost.footer.is_none() && ghost.rest.get(0).iter().all(|&byte| byte == 0);
            assert!(
                is_bare && repair.mended.is_empty(),
                "{:?} cut to {length}",
                case.path
            );
        }
    }
}

#[test]
fn a_table_is_judged_by_its_rows_and_not_by_its_stated_size() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("bin-synthetic/") {
        let whole = case.bytes();
        for lost in 1..=64 {
            let cut = &whole[..whole.len().saturating_sub(lost)];
            assert!(
                !is_valid(&mk8_bin::FORMAT, cut),
                "{:?} less {lost}",
                case.path
            );
            assert!(mk8_bin::FORMAT.repair(cut).is_err());
        }
        for excess in [-8, -4, -1, 1, 4, 8] {
            let mut table = mk8_bin::Mk8Bin::from_bytes(&whole).unwrap();
            table.file_size_excess = excess;
            assert!(table.to_bytes().is_ok(), "{:?} off by {excess}", case.path);
        }
    }
}
