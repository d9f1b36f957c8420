//! `--spec`, and `copy-spec`.

use kartspec_test_support::{read, root, sample};
use serde_json::json;

use crate::kartspec;
use crate::run::{Sandbox, json_lines, rows};

const NOTE: &str = "
meta: { id: note, title: A note, endian: be }
seq:
  - { id: magic, contents: NOTE }
  - { id: colour, type: u1 }
  - { id: len, type: u1 }
  - { id: body, size: len }
  - { id: crc, type: u4, derive: crc32(magic..body) }
";

fn with_ghost() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.rkg", read(sample("wii.rkg")));
    sandbox
}

/// Copies a built-in spec into `mine/`, with one change.
fn replace(sandbox: &Sandbox, id: &str, old: &str, new: &str) {
    let text = kartspec!(sandbox, "copy-spec", id, "-o", "-").ok();
    assert!(text.contains(old), "{id} has no {old:?}");
    sandbox.write(format!("mine/{id}.yaml"), text.replacen(old, new, 1));
}

/// The rows of `explain` for a spec with this body, and its exit status.
fn explain(body: &str, file: &[u8]) -> (Vec<String>, Option<i32>) {
    let sandbox = Sandbox::new();
    sandbox.write(
        "half.yaml",
        format!("meta: {{ id: half, endian: be }}\n{body}"),
    );
    sandbox.write("file", file);
    let outcome = sandbox.run_line("explain file --spec half.yaml");
    (rows(&outcome.stdout).split_off(1), outcome.code)
}

#[test]
fn all_ten_commands_take_a_spec() {
    let sandbox = Sandbox::new();
    sandbox.write("note.yaml", NOTE);
    sandbox.write(
        "a.yaml",
        "{ format: note, version: 1, data: { colour: 3, body: 1e10 } }",
    );
    let run = |line: &str| sandbox.run_line(&format!("{line} --spec note.yaml"));
    run("build a.yaml -o a").ok();
    assert_eq!(sandbox.read("a")[..8], *b"NOTE\x03\x02\x1e\x10");
    assert_eq!(run("verify a").ok(), "a: ok\n");
    run("set a body=001200 -o b").ok();
    assert_eq!(run("get b len").ok(), "3\n");
    assert_eq!(
        json_lines(&run("dump b").ok())[0]["data"],
        json!({ "colour": 3, "body": "001200" })
    );
    assert!(rows(&run("diff a b").ok()).contains(&"len derived 2 3".to_owned()));
    assert!(run("survey a b --field len").ok().contains("2 to 3"));
    assert!(rows(&run("explain a").ok()).contains(&"0x04 1 03 colour 3".to_owned()));
    assert_eq!(
        rows(&run("info a").ok()),
        [
            "a: A note",
            "file size 12",
            "unknown bytes 0",
            "colour 3",
            "body 1e10"
        ]
    );

    sandbox.write("c", b"NOTE\x03\x02\x1e\x10\0\0\0\0");
    run("verify c").fails_with("crc at 0x08");
    run("repair c --in-place").ok();
    assert_eq!(sandbox.read("c"), sandbox.read("a"));
}

#[test]
fn one_file_is_the_format_and_a_folder_joins_the_others() {
    let sandbox = with_ghost();
    sandbox.write("mine/note.yaml", NOTE);
    sandbox.write("n", b"NOTE\x03\0\0\0\0\0");
    sandbox
        .run_line("verify a.rkg --spec mine/note.yaml")
        .fails_with("expected \"NOTE\"");
    let both = json_lines(&sandbox.run_line("info a.rkg n --json --spec mine").ok());
    assert_eq!(both[0], sandbox.info("a.rkg"));
    assert_eq!(both[1]["fields"]["colour"], "3");

    sandbox.run_line("dump a.rkg -o a.json").ok();
    sandbox
        .run_line("build a.json -o b --spec mine/note.yaml")
        .fails_with("the formats are note");
    sandbox.run_line("build a.json -o b --spec mine").ok();
}

#[test]
fn a_replaced_spec_counts_where_a_built_in_one_imports_it() {
    let sandbox = with_ghost();
    replace(&sandbox, "wii_mii", "id: height", "id: tallness");
    let height = sandbox.run_line("get a.rkg mii.height").ok();
    for spec in ["mine", "mine/wii_mii.yaml --as rkg"] {
        assert_eq!(
            sandbox
                .run_line(&format!("get a.rkg mii.tallness --spec {spec}"))
                .ok(),
            height
        );
    }
    // A spec of enums alone is no file's format.
    replace(&sandbox, "mkwii_ids", "luigi_circuit", "first_track");
    assert_eq!(
        sandbox
            .run_line("get a.rkg track --spec mine/mkwii_ids.yaml")
            .ok(),
        "first_track\n"
    );
    // A copy beside a copy is imported, whichever folder it came from.
    replace(&sandbox, "country", "japan", "nippon");
    sandbox.run_line("copy-spec rkg -o mine").ok();
    assert_eq!(
        sandbox
            .run_line("get a.rkg country --spec mine/rkg.yaml")
            .ok(),
        "nippon\n"
    );
}

#[test]
fn every_copy_compiles_alone_and_together_they_read_as_the_built_in_specs_do() {
    let sandbox = with_ghost();
    for copy in sandbox.run_line("copy-spec -o all").ok().lines() {
        let text = String::from_utf8(sandbox.read(copy)).unwrap();
        let id = copy[4..].trim_end_matches(".yaml");
        assert!(
            text.contains(&format!("id: {id}")),
            "{copy} is not named after its id"
        );
        sandbox.write("alone.yaml", text);
        sandbox.run_line("check alone.yaml").ok();
    }
    let samples = root().join("samples");
    let built_in = kartspec!(sandbox, "info", samples).ok();
    assert_eq!(
        kartspec!(sandbox, "info", samples, "--spec", "all").ok(),
        built_in
    );
    sandbox
        .run_line("copy-spec rkg -o all")
        .fails_with("exists already");
    assert_eq!(sandbox.run_line("copy-spec rgk -o all").code, Some(2));
}

#[test]
fn the_games_special_cases_give_way_to_a_spec_that_says_otherwise() {
    let sandbox = with_ghost();
    replace(&sandbox, "mkwii_ids", "luigi_circuit", "first_track");
    let outcome = sandbox.run_line("info a.rkg --spec mine");
    assert!(
        outcome.stdout.contains("first_track") && !outcome.stdout.contains("Luigi Circuit"),
        "{outcome:?}"
    );
    outcome.ok_with("your spec reads it otherwise");

    let samples = root().join("samples").read_dir().unwrap();
    let mut names = samples.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let name = names.find(|name| name.starts_with("gs")).unwrap();
    replace(&sandbox, "wiiu_mii", "id: height", "id: tallness");
    kartspec!(
        sandbox,
        "repair",
        sample(&name),
        "-o",
        "out/",
        "--spec",
        "mine"
    )
    .ok_with("not given the name");
    kartspec!(sandbox, "verify", sample(&name), "--spec", "mine")
        .ok_with("its name is not checked");
}

#[test]
fn a_mistake_in_a_spec_is_reported_once() {
    let sandbox = with_ghost();
    sandbox.write("note.yaml", NOTE.replace("size: len", "size: lne"));
    let outcome = sandbox.run_line("verify a.rkg a.rkg --spec note.yaml");
    assert_eq!(
        outcome.stderr.matches("note.yaml:7:").count(),
        1,
        "{outcome:?}"
    );
    outcome.fails_with("error[K012]");
    sandbox.write(
        "part.yaml",
        "{ meta: { id: part }, params: [{ id: n, type: u1 }] }",
    );
    sandbox
        .run_line("dump a.rkg --spec part.yaml")
        .fails_with("cannot be a file's format");
}

#[test]
fn a_spec_without_fields_leaves_all_bytes() {
    for body in ["", "seq:", "seq: []", "enums: { kind: { 0: none } }"] {
        let (rows, code) = explain(body, b"ab");
        assert_eq!(rows, ["0x00 2 61 62 (unclaimed) unknown"], "{body}");
        assert_eq!(code, Some(0));
    }
}

#[test]
fn the_fields_before_a_wrong_constant_are_shown() {
    let (rows, code) = explain(
        "seq: [{ id: a, type: u1 }, { id: b, contents: X }, { id: c, type: u1 }]",
        b"\x07YZ",
    );
    let stop = "0x01 1 59 b constant <- reading stopped here: expected \"X\", found \"Y\"";
    assert_eq!(rows, ["0x00 1 07 a 7", stop, "0x02 1 5a (unread) unknown"]);
    assert_eq!(code, Some(1));
}

#[test]
fn a_stop_in_unpacked_data_is_shown_there() {
    let sandbox = Sandbox::new();
    let spec = "
meta: { id: half, endian: be }
seq: [{ id: packed, size: 20, process: yaz0, type: inner }, { id: after, type: u1 }]
types: { inner: { seq: [{ id: a, type: u1 }, { id: b, type: u4 }] } }";
    sandbox.write("half.yaml", spec);
    sandbox.write("file", b"Yaz0\0\0\0\x03\0\0\0\0\0\0\0\0\xe0\x07YZ!");
    let outcome = sandbox.run_line("explain file --spec half.yaml --json");
    let lines = json_lines(&outcome.stdout);
    let fields: Vec<_> = lines
        .iter()
        .map(|line| line["field"].as_str().unwrap())
        .collect();
    assert_eq!(
        fields,
        [
            "packed",
            "packed.a",
            "packed.b",
            "packed.(unread)",
            "(unread)"
        ]
    );
    assert_eq!(lines[1]["value"], 7);
    assert!(lines[2]["error"].is_string());
    assert_eq!(lines[3]["unpacked_from"], "packed");
    assert_eq!([&lines[3]["bytes"], &lines[4]["bytes"]], ["595a", "21"]);
    outcome.fails_with("packed.b");
    let page = sandbox
        .run_line("explain file --spec half.yaml --html")
        .stdout;
    assert!(page.contains("reading stopped here") && page.contains("(unread)"));
}

#[test]
fn a_constant_instance_is_shown_only_if_it_is_named() {
    let sandbox = with_ghost();
    sandbox.write("b.dat", read(sample("deluxe.dat")));
    for line in ["explain a.rkg", "survey a.rkg", "explain a.rkg --field mii"] {
        assert!(
            !sandbox.run_line(line).ok().contains("longest_name"),
            "{line}"
        );
        let named = sandbox
            .run_line(&format!("{line} --field longest_name"))
            .ok();
        assert!(named.contains("mii.longest_name"), "{line}");
    }
    let differences = |field: &str| {
        sandbox
            .run_line(&format!("diff a.rkg b.dat --field {field}"))
            .ok()
    };
    assert!(differences("longest_name").contains("longest_name"));
    assert!(!differences("mii").contains("longest_name"));
}

#[test]
fn a_copy_from_an_earlier_release_works_though_newer_built_in_specs_need_more() {
    let sandbox = Sandbox::new();
    sandbox.write("ghost.dat", read(sample("deluxe.dat")));
    replace(
        &sandbox,
        "mk8_container",
        "\n  ghost_list:",
        "\n  not_yet_known:",
    );
    let outcome = sandbox.run_line("verify ghost.dat --spec mine");
    outcome
        .ok_with("mk8dx_ghost_list.yaml: it does not fit your specs, and stays as it is built in");

    // What a spec of the user's needs cannot be left out.
    sandbox.write(
        "mine/user.yaml",
        "meta: { id: user, imports: [mk8dx_ghost_list] }",
    );
    sandbox
        .run_line("verify ghost.dat --spec mine")
        .fails_with("cannot find the type `ghost_list`");
}
