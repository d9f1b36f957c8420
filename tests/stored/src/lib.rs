//! The files in `v1/` were stored with version 1. They are never regenerated: if a test here fails, users' files break.
#![cfg(test)]

use std::fs;

use kartspec_test_support::{hex, root, sha256};
use kartspec_toolkit::dump::Dump;
use kartspec_toolkit::formats::mk8_bin::Mk8Bin;
use kartspec_toolkit::formats::rkg::Rkg;
use kartspec_toolkit::{inputs, table};

mod generated {
    include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));
}

fn stored(name: &str) -> String {
    fs::read_to_string(root().join("tests/stored/v1").join(name)).unwrap()
}

fn built(dump: &str) -> Vec<u8> {
    Dump::parse(&stored(dump)).unwrap().build().unwrap()
}

#[test]
fn dumps_build_the_same_bytes() {
    let list = stored("built.sha256");
    let dumps = fs::read_dir(root().join("tests/stored/v1/dumps")).unwrap();
    assert_eq!(list.lines().count(), dumps.count());
    for (sum, dump) in list.lines().map(|line| line.split_once("  ").unwrap()) {
        assert_eq!(sha256(&built(dump)), sum, "{dump}");
    }
}

#[test]
fn an_edited_export_of_a_table_builds_the_same_bytes() {
    let mut file = Mk8Bin::from_bytes(&built("dumps/table-wiiu.bin.json")).unwrap();
    for (index, tag) in ["PRAC", "ITDS", "DRSE", "DEMO"].into_iter().enumerate() {
        table::import(&mut file, index, &stored(&format!("tables/{tag}.csv"))).unwrap();
    }
    assert_eq!(
        sha256(&file.to_bytes().unwrap()),
        "9b8b4fda3adccaeb3ede8d526f1c8bf18395db1f4c011ca49936ac22eb0a5fd3"
    );
}

#[test]
fn an_export_of_inputs_gives_the_same_frames() {
    let ghost = Rkg::from_bytes(&built("dumps/wii-raw.rkg.json")).unwrap();
    let script = inputs::Script::parse(&stored("inputs.csv")).unwrap();
    assert!(script.frames() == inputs::frames(&ghost.inputs));
}

#[test]
fn a_spec_writes_the_same_bytes() {
    let value = serde_json::from_str(&stored("cup.json")).unwrap();
    assert_eq!(
        hex(&generated::cup::FORMAT.build(value).unwrap()),
        "435550a553746172000002000302010104004800696a44719d"
    );
}
