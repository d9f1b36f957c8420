use kartspec_test_support::{read, sample};
use serde_json::json;

use crate::kartspec;
use crate::run::{Sandbox, json_lines, rows};

#[test]
fn the_same_file_prints_nothing() {
    let outcome = kartspec!(Sandbox::new(), "diff", sample("wii.rkg"), sample("wii.rkg"));
    assert_eq!(outcome.stderr, "the files are the same\n");
    assert_eq!(outcome.ok(), "");
}

#[test]
fn an_edit_shows_with_what_is_derived_from_it() {
    let sandbox = Sandbox::new();
    let file = sample("wii.rkg");
    sandbox.edit(&file, "character=daisy", "b");
    let all = rows(&kartspec!(sandbox, "diff", file, "b").ok());
    assert_eq!(all[1], "header.character funky_kong (22) daisy (15)");
    assert_eq!(
        all[2],
        "header.character_weight computed heavy (2) medium (1)"
    );
    assert!(
        all.len() == 4 && all[3].starts_with("crc derived "),
        "{all:#?}"
    );
    let expected = json!({ "field": "header.character", "role": "data", "kind": "changed", "a": "funky_kong", "b": "daisy" });
    assert_eq!(
        json_lines(&kartspec!(sandbox, "diff", file, "b", "--json", "--no-derived").ok()),
        [expected]
    );
    assert_eq!(
        kartspec!(sandbox, "diff", file, "b", "--field", "mii").ok(),
        ""
    );
    kartspec!(sandbox, "diff", file, "b", "--field", "mee").fails_with("no field");
}

#[test]
fn an_item_put_into_compressed_data_is_one_difference() {
    let sandbox = Sandbox::new();
    let file = sample("wii.rkg");
    let mut dump = json_lines(&kartspec!(sandbox, "dump", file).ok()).remove(0);
    let sticks = dump["data"]["inputs"]["sticks"].as_array_mut().unwrap();
    sticks.insert(5, json!({ "x": 1, "y": 2, "frames": 3 }));
    sandbox.write("b.json", dump.to_string());
    kartspec!(sandbox, "build", "b.json", "-o", "b").ok();
    let added = rows(&kartspec!(sandbox, "diff", file, "b", "--no-derived").ok());
    assert_eq!(added[1..], ["inputs.sticks[5] (missing) 3 fields"]);
    let removed =
        json_lines(&kartspec!(sandbox, "diff", "b", file, "--field", "sticks.y", "--json").ok());
    assert_eq!(
        removed,
        [
            json!({ "field": "inputs.sticks[5].y", "role": "data", "kind": "removed", "a": 2, "b": null })
        ]
    );
}

#[test]
fn bytes_that_no_value_shows_are_compared_too() {
    let sandbox = Sandbox::new();
    let file = sample("wii-raw.rkg");
    let mut bytes = read(&file);
    (bytes[0x51], bytes[0x1000]) = (0xaa, 0xbb);
    sandbox.write("b", bytes);
    let rows = rows(&kartspec!(sandbox, "diff", file, "b").ok());
    assert_eq!(
        rows[1],
        "header.mii.name … 00 … aa the same value in other bytes; differs in 1 of 20 bytes, from +0x13"
    );
    assert!(
        rows[2].starts_with("raw_padding filler … 00 00") && rows[2].contains("… bb 00"),
        "{rows:#?}"
    );
}

#[test]
fn a_damaged_file_is_compared_as_far_as_it_goes() {
    let sandbox = Sandbox::new();
    sandbox.write("cut", &read(sample("wii-raw.rkg"))[..0x09]);
    let outcome = kartspec!(sandbox, "diff", sample("wii.rkg"), "cut", "--no-derived");
    let fields: Vec<_> = outcome
        .stdout
        .lines()
        .skip(1)
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(
        fields,
        [
            "header.total.seconds",
            "header.total.milliseconds",
            "header.vehicle"
        ]
    );
    outcome.fails_with("cut: header.character at 0x08.6");
}

#[test]
fn two_formats_are_paired_by_name() {
    let outcome = kartspec!(
        Sandbox::new(),
        "diff",
        sample("wiiu-replay.dat"),
        sample("deluxe.dat")
    );
    assert!(
        outcome
            .stderr
            .contains("two formats, mk8_replay and mk8dx_ghost"),
        "{outcome:#?}"
    );
    assert!(outcome.ok().contains("\nrecording.frame_count "));
}
