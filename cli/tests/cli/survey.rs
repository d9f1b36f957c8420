use std::path::Path;

use kartspec_test_support::{Corpus, read, sample};
use serde_json::{Value, json};

use crate::kartspec;
use crate::run::{Sandbox, json_lines};

/// Puts a copy of a sample into `files/` for each list of changes.
fn folder_of(name: &str, changes: &[impl AsRef<str>]) -> Sandbox {
    let sandbox = Sandbox::new();
    for (index, changes) in changes.iter().enumerate() {
        sandbox.edit(&sample(name), changes.as_ref(), &format!("files/{index}"));
    }
    sandbox
}

fn survey(sandbox: &Sandbox, path: impl AsRef<Path>, options: &str) -> Vec<Value> {
    let mut args = vec![
        "survey".as_ref(),
        path.as_ref().as_os_str(),
        "--json".as_ref(),
    ];
    args.extend(options.split_whitespace().map(std::ffi::OsStr::new));
    json_lines(&sandbox.run(&args).ok())
}

fn remark(sandbox: &Sandbox, field: &str, kind: &str) -> Value {
    let fields = survey(sandbox, "files", &format!("--field {field}"));
    let mut remarks = fields[0]["remarks"].as_array().unwrap().iter();
    remarks
        .find(|remark| remark["kind"] == kind)
        .cloned()
        .unwrap_or_default()
}

#[test]
fn counts_values_with_indexes_folded() {
    let sandbox = folder_of("wii.rkg", &["laps.0.seconds=59", "laps.0.seconds=23"]);
    let expected = json!({
        "format": "rkg", "field": "header.laps[].seconds", "role": "data", "group": null, "files": 2, "count": 10,
        "distinct": 3, "exact": true, "min": 0, "max": 59, "min_length": null, "max_length": null,
        "commonest": [{ "value": 23, "count": 5 }, { "value": 0, "count": 4 }], "remarks": [],
    });
    assert_eq!(
        survey(&sandbox, "files", "--field laps.seconds --top 2"),
        [expected]
    );
    assert_eq!(
        survey(&sandbox, "files", "--field laps[0].seconds")[0]["count"],
        2
    );
    let csv = kartspec!(sandbox, "survey", "files", "--field", "laps.sec*", "--csv").ok();
    let row = "rkg,header.laps[].seconds,data,,2,10,3,true,0,59,,,\"23 ×5, 0 ×4, 59 ×1\",";
    assert_eq!(csv.lines().skip(1).collect::<Vec<_>>(), [row]);
}

#[test]
fn unknown_keeps_to_what_has_no_meaning_in_every_format() {
    let fields = survey(&Sandbox::new(), sample(""), "--unknown");
    let has = |format: &str, field: &str| {
        fields
            .iter()
            .any(|seen| seen["format"] == format && seen["field"] == field)
    };
    assert!(has("rkg", "inputs.padding_06") && has("mk8_replay", "recording.unknown_14"));
    let roles = ["unknown", "padding", "filler"];
    assert!(
        fields
            .iter()
            .all(|field| roles.contains(&field["role"].as_str().unwrap()))
    );
}

#[test]
fn by_splits_files() {
    let sandbox = folder_of(
        "wii.rkg",
        &[
            "controller=0 state=1",
            "controller=2 state=2",
            "controller=2 state=3",
        ],
    );
    let groups = survey(&sandbox, "files", "--field state --by controller");
    let seen: Vec<_> = groups
        .iter()
        .map(|group| json!([group["files"], group["min"], group["max"]]))
        .collect();
    assert_eq!(seen, [json!([1, 1, 1]), json!([2, 2, 3])]);
    assert_eq!(groups[1]["group"], "classic");
    assert_eq!(
        survey(&sandbox, "files", "--field state --by laps[0].seconds")[0]["group"],
        25
    );
}

#[test]
fn by_a_field_of_a_list_splits_its_items() {
    let groups = survey(
        &Sandbox::new(),
        sample("wii.rkg"),
        "--field laps.milliseconds --by header.laps.seconds",
    );
    let seen: Vec<_> = groups
        .iter()
        .map(|group| json!([group["group"], group["count"], group["max"]]))
        .collect();
    assert_eq!(
        seen,
        [json!([0, 2, 0]), json!([23, 2, 870]), json!([25, 1, 412])]
    );
}

#[test]
fn notes_a_usual_value_that_is_contradicted() {
    let sandbox = folder_of(
        "wii.rkg",
        &["state=1", "unknown_32=0007", "unknown_32=0100"],
    );
    let remark = remark(&sandbox, "unknown_32", "unusual");
    assert_eq!((&remark["usual"], &remark["files"]), (&json!(0), &json!(2)));
    assert_eq!(remark["example"]["value"], "0007");
    assert!(remark["example"]["file"].as_str().unwrap().ends_with('1'));
    let text = kartspec!(sandbox, "survey", "files").ok();
    assert!(
        text.contains("header.unknown_32 should be 0 but is not in 2 files"),
        "{text}"
    );
}

#[test]
fn notes_enum_values_and_flags_with_no_name() {
    let sandbox = folder_of(
        "wii.rkg",
        &[
            "controller=9",
            "controller=9 buttons.3.pressed=0x81",
            "controller=1",
        ],
    );
    assert_eq!(
        remark(&sandbox, "controller", "unnamed")["values"],
        json!([{ "value": 9, "count": 2 }])
    );
    let flags = remark(&sandbox, "pressed", "unnamed");
    assert_eq!(flags["values"], json!([{ "value": 0x80, "count": 1 }]));
    assert_eq!(flags["example"]["field"], "inputs.buttons[3].pressed");
    assert_eq!(remark(&sandbox, "track", "unnamed"), Value::Null);
}

#[test]
fn notes_an_unknown_field_that_equals_another() {
    let both = |number: u16| {
        format!(
            "location={number} unknown_38={number} unknown_32={:04x}",
            number.swap_bytes()
        )
    };
    let sandbox = folder_of("wii.rkg", &[both(0), both(5), both(700)]);
    let to = |field| remark(&sandbox, field, "equal")["to"].clone();
    assert_eq!(to("unknown_38"), json!(["header.location"]));
    assert_eq!(
        to("unknown_32"),
        json!([
            "header.location (little-endian)",
            "header.unknown_38 (little-endian)"
        ])
    );
    assert_eq!(
        to("unknown_0c"),
        Value::Null,
        "zeros equal too much to tell of"
    );

    sandbox.edit(&sample("wii.rkg"), "location=8 unknown_38=9", "files/last");
    assert_eq!(to("unknown_38"), Value::Null);
}

#[test]
fn notes_an_unknown_field_that_equals_a_size_a_count_or_an_item() {
    let to = |numbers: [usize; 2]| {
        let sandbox = Sandbox::new();
        // The second has one item more, and the two differ in how they are stored.
        sandbox.edit(
            &sample("wii.rkg"),
            &format!("unknown_38={}", numbers[0]),
            "files/a",
        );
        let changes = format!(
            r#"tricks.46={{"direction":0,"frames":1}} unknown_38={}"#,
            numbers[1]
        );
        sandbox.edit(&sample("wii-raw.rkg"), &changes, "files/b");
        remark(&sandbox, "unknown_38", "equal")["to"].clone()
    };
    let sizes = ["wii.rkg", "wii-raw.rkg"].map(|name| read(sample(name)).len());
    assert_eq!(to(sizes), json!(["the size of the file"]));
    assert_eq!(to([92, 94]), json!(["the size of inputs.tricks"]));
    assert_eq!(
        to([46, 47]),
        json!(["inputs.trick_count", "the number of inputs.tricks"])
    );
    assert_eq!(to([412, 103]), json!(["header.laps[0].milliseconds"]));
}

#[test]
fn compares_a_field_of_a_list_within_its_item() {
    let drivers = |first: usize| {
        let driver = |slot: usize| {
            format!(
                "drivers.{slot}.variant={0} drivers.{slot}.padding_12={0:04x} ",
                first + slot % 5
            )
        };
        (0..12).map(driver).collect::<String>()
    };
    let sandbox = folder_of("wiiu-replay.dat", &[drivers(1), drivers(20)]);
    let expected = json!(["summary.race.drivers[].variant (big-endian)"]);
    assert_eq!(
        remark(&sandbox, "drivers.padding_12", "equal")["to"],
        expected
    );
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let sandbox = folder_of("wii.rkg", &["state=1"]);
    sandbox.write("files/cut.rkg", &read(sample("wii.rkg"))[..100]);
    sandbox.write("files/notes.txt", "no ghost");
    let outcome = kartspec!(sandbox, "survey", "files");
    assert!(
        outcome.stdout.contains("(rkg), 1 file\n") && outcome.stderr.contains("skipped 1 file")
    );
    outcome.fails_with("cut.rkg: header.mii");
}

#[test]
fn names_that_fit_nothing_are_errors() {
    let sandbox = Sandbox::new();
    let file = sample("wii.rkg");
    kartspec!(sandbox, "survey", file, "--field", "trak").fails_with("no field fits");
    kartspec!(sandbox, "survey", file, "--by", "trak").fails_with("no file has a field `trak`");
    kartspec!(sandbox, "survey", file, "--by", "frames")
        .fails_with("could be `inputs.buttons[0].frames` or");
    assert_eq!(
        kartspec!(sandbox, "survey", file, "--field", "a..b").code,
        Some(2)
    );
}

#[test]
fn agrees_with_other_readers_on_the_corpus() {
    let Some(corpus) = Corpus::find() else { return };
    let cases = corpus.cases("rkg/");
    let times = cases
        .iter()
        .map(|case| case.expected["time_ms"].as_u64().unwrap());
    let times: std::collections::BTreeSet<u64> = times.collect();
    let seen = &survey(
        &Sandbox::new(),
        corpus.path("rkg"),
        "--field header.total.in_ms",
    )[0];
    let expected = json!([cases.len(), times.len(), times.first(), times.last()]);
    assert_eq!(
        json!([seen["files"], seen["distinct"], seen["min"], seen["max"]]),
        expected
    );
}

#[test]
fn says_when_a_count_is_a_lower_bound_or_groups_are_pooled() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    let replay = corpus.path("mk8dx-replay");
    let text = kartspec!(sandbox, "survey", replay, "--field", "subsections").ok();
    assert!(
        text.contains(" ×≥") && text.contains("≥ marks a lower bound"),
        "{text}"
    );

    let groups = survey(&sandbox, replay, "--field sizes --by sizes");
    let last = groups.last().unwrap();
    assert_eq!(
        (groups.len(), &last["group"], &last["files"]),
        (257, &json!("(others)"), &json!(1))
    );
}
