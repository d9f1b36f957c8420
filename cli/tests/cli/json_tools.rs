//! Dumps that have been through jq or JavaScript, which keep every number as a 64-bit float.

use kartspec_formats::bin_records::Acceleration;
use kartspec_formats::ctgp_footer::CtgpFooter;
use kartspec_formats::mk8_bin::{GroupRecords, Mk8Bin};
use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_test_support::{read, sample};
use serde_json::{Value, json};

use crate::run::Sandbox;

const ID: u64 = 0xabcd_ef01_2345_6789;
/// One less than this is a float's own spelling.
const TICKS: u64 = 30_000_000_000_000_001;

fn ghost(player_id: u64, end_ticks: u64) -> Vec<u8> {
    let mut ghost = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    ghost.footer = Some(RkgFooter::CtgpFooter(CtgpFooter {
        player_id,
        end_ticks,
        ..Default::default()
    }));
    ghost.to_bytes().unwrap()
}

fn table(rows: &[[f32; 2]]) -> Vec<u8> {
    let mut table = Mk8Bin::from_bytes(&read(sample("table-wiiu.bin"))).unwrap();
    let record = |&[limiter, strength]: &[f32; 2]| {
        GroupRecords::Acceleration(Acceleration { limiter, strength })
    };
    table.sections[0].groups[0].records = rows.iter().map(record).collect();
    table.to_bytes().unwrap()
}

fn footer(dump: &mut Value) -> &mut Value {
    &mut dump["data"]["footer"]["ctgp_footer"]
}

fn rows(dump: &mut Value) -> &mut Vec<Value> {
    dump["data"]["sections"][0]["groups"][0]["records"]
        .as_array_mut()
        .unwrap()
}

fn dumped(file: &[u8]) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("file", file);
    serde_json::from_str(&sandbox.run_line("dump file").ok()).unwrap()
}

/// The file, and the warnings.
fn built(dump: &Value) -> (Vec<u8>, String) {
    let sandbox = Sandbox::new();
    sandbox.write("dump.json", dump.to_string());
    let outcome = sandbox.run_line("build dump.json -o file");
    assert_eq!(outcome.code, Some(0), "{outcome:?}");
    (sandbox.read("file"), outcome.stderr)
}

#[track_caller]
fn assert_builds_quietly(dump: &Value, expected: &[u8]) {
    let (file, warnings) = built(dump);
    assert_eq!(warnings, "");
    assert!(file == expected, "{dump:#}");
}

/// Prints every number again, by way of a float.
fn respelt(json: Value, print: fn(f64) -> String) -> Value {
    match json {
        Value::Number(number) => serde_json::from_str(&print(number.as_f64().unwrap())).unwrap(),
        Value::Array(items) => items.into_iter().map(|item| respelt(item, print)).collect(),
        Value::Object(keys) => keys
            .into_iter()
            .map(|(key, value)| (key, respelt(value, print)))
            .collect(),
        other => other,
    }
}

fn javascript(json: Value) -> Value {
    respelt(json, |number| (number + 0.0).to_string())
}

#[test]
fn only_a_dump_that_needs_exact_numbers_has_them() {
    assert_eq!(dumped(&ghost(1 << 53, 5)).get("exact"), None);
    let mut dump = dumped(&ghost(ID, 5));
    assert_eq!(footer(&mut dump)["player_id"], ID);
    assert_eq!(
        dump["exact"],
        json!([{ "path": "footer.ctgp_footer.player_id", "text": ID.to_string(), "number": ID }])
    );
}

#[test]
fn rounded_numbers_are_restored_however_they_are_printed() {
    let fifteen_digits = |number: f64| {
        if number < 1e15 {
            number.to_string()
        } else {
            format!("{number:.14e}")
        }
    };
    for file in [
        ghost(ID, TICKS),
        ghost(u64::MAX, (1 << 53) + 1),
        ghost(ID, ID + 1),
    ] {
        assert_builds_quietly(&javascript(dumped(&file)), &file);
        assert_builds_quietly(&respelt(dumped(&file), fifteen_digits), &file);
    }
    let file = table(&[[-0.0, 1.0], [0.0, 1.0], [1e17, -0.0], [f32::MAX, 0.1]]);
    assert_builds_quietly(&javascript(dumped(&file)), &file);
}

#[test]
fn an_edit_wins() {
    for ticks in [TICKS - 1, TICKS + 1, 7] {
        let mut dump = dumped(&ghost(ID, TICKS));
        footer(&mut dump)["end_ticks"] = ticks.into();
        assert_builds_quietly(&dump, &ghost(ID, ticks));
    }
    let mut dump = javascript(dumped(&ghost(ID, TICKS)));
    footer(&mut dump)["end_ticks"] = (TICKS + 1).into();
    assert_builds_quietly(&dump, &ghost(ID, TICKS + 1));
    dump["data"]["footer"] = Value::Null;
    assert_builds_quietly(&dump, &read(sample("wii.rkg")));

    let mut dump = dumped(&table(&[[-0.0, 1.0]]));
    rows(&mut dump)[0]["acceleration"]["limiter"] = 0.into();
    assert_builds_quietly(&dump, &table(&[[0.0, 1.0]]));
}

#[test]
fn negative_zero_follows_its_item() {
    let before = [[-0.0, 1.0], [0.0, 2.0], [5.0, 3.0]];
    let dump = javascript(dumped(&table(&before)));
    for order in [&[1, 2][..], &[2, 1, 0], &[1, 0, 2], &[2, 0], &[0, 0, 1, 2]] {
        let mut dump = dump.clone();
        let old = rows(&mut dump).clone();
        *rows(&mut dump) = order.iter().map(|&index| old[index].clone()).collect();
        let after: Vec<_> = order.iter().map(|&index| before[index]).collect();
        assert_builds_quietly(&dump, &table(&after));
    }
    let mut edited = dump;
    rows(&mut edited)[0]["acceleration"]["strength"] = 9.into();
    rows(&mut edited)[2]["acceleration"]["limiter"] = 0.into();
    assert_builds_quietly(&edited, &table(&[[-0.0, 9.0], [0.0, 2.0], [0.0, 3.0]]));
}

#[test]
fn items_that_cannot_be_told_apart_are_warned_of() {
    let mut twins = javascript(dumped(&table(&[[-0.0, 1.0], [0.0, 1.0]])));
    rows(&mut twins).remove(0);
    let mut edited_and_moved = javascript(dumped(&table(&[[5.0, 1.0], [-0.0, 2.0]])));
    rows(&mut edited_and_moved).remove(0);
    rows(&mut edited_and_moved)[0]["acceleration"]["strength"] = 9.into();
    for dump in [twins, edited_and_moved] {
        let (_, warnings) = built(&dump);
        assert!(
            warnings.contains(
                "records[0].acceleration.limiter: 0 may be what a JSON tool left of -0.0"
            ),
            "{warnings}"
        );
    }
}

#[test]
fn a_dump_without_exact_numbers_builds_and_is_warned_of_once_it_is_rounded() {
    for file in [ghost(ID, TICKS), ghost(ID, TICKS - 1)] {
        let mut dump = dumped(&file);
        dump.as_object_mut().unwrap().remove("exact");
        assert_builds_quietly(&dump, &file);
        let (_, warnings) = built(&javascript(dump));
        assert!(
            warnings.contains("player_id: 12379813738877118000 looks rounded"),
            "{warnings}"
        );
    }
}

#[test]
fn an_untouched_dump_is_trusted_though_most_of_its_numbers_look_rounded() {
    let mut ghost = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    ghost.footer = Some(RkgFooter::CtgpFooter(CtgpFooter {
        player_id: ID,
        start_ticks: TICKS - 1,
        end_ticks: TICKS - 1,
        ..Default::default()
    }));
    let sandbox = Sandbox::new();
    sandbox.write("file", ghost.to_bytes().unwrap());
    let dump = sandbox.run_line("dump file").ok();
    let (before_exact, _) = dump.split_once(",\n  \"exact\"").unwrap();
    sandbox.write("old.json", format!("{before_exact}\n}}\n"));
    assert_eq!(sandbox.run_line("build old.json -o again").stderr, "");
    assert_eq!(sandbox.read("again"), sandbox.read("file"));
}

#[test]
fn a_large_number_that_a_rounding_tool_set_is_warned_of() {
    let mut dump = dumped(&ghost(ID, TICKS));
    footer(&mut dump)["player_id"] = (ID / 2).into();
    let (_, warnings) = built(&javascript(dump));
    assert!(
        warnings.lines().count() == 1 && warnings.contains("player_id"),
        "{warnings}"
    );
}

#[test]
fn a_damaged_list_of_exact_numbers_is_refused() {
    let sandbox = Sandbox::new();
    let mut dump = dumped(&ghost(ID, TICKS));
    dump["exact"][0]["text"] = "many".into();
    sandbox.write("dump.json", dump.to_string());
    sandbox
        .run_line("build dump.json -o file")
        .fails_with("`exact` is not as `dump` wrote it");
}
