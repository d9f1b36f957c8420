//! A survey leaves the chains packed that hold none of its fields. A damaged block shows whether it did.

use kartspec_test_support::{read, root, sample};

use crate::kartspec;
use crate::run::{Sandbox, json_lines};

const SPEC: &str = "\
meta: { id: packed }
seq:
  - { id: tag, type: u1, valid: 7 }
  - { id: count, type: u1, derive: block_count(rows) }
  - { id: blocks, type: u1, repeat: expr, repeat-expr: count, derive: 'block_start(rows, _index)' }
  - id: rows
    type: row
    repeat: eos
    chain: { process: yaz0, block-size: 4, offsets: blocks, size-eos: true }
types:
  row: { seq: [{ id: width, type: u1 }] }
";

/// A sandbox with a copy of the sample replay, and one whose first block is damaged.
fn replays() -> Sandbox {
    let sandbox = Sandbox::new();
    let mut bytes = read(sample("wiiu-replay.dat"));
    sandbox.write("sound.dat", &bytes);
    let block = bytes.windows(4).position(|magic| magic == b"Yaz0");
    bytes[block.unwrap()] = b'X';
    sandbox.write("damaged.dat", &bytes);
    sandbox
}

#[test]
fn the_summary_is_surveyed_without_unpacking() {
    let sandbox = replays();
    let specs = root().join("specs/mk8");
    let all = json_lines(&kartspec!(sandbox, "survey", "sound.dat", "--json").ok());
    let in_summary =
        |field: &serde_json::Value| field["field"].as_str().unwrap().starts_with("summary.");
    let expected = Vec::from_iter(all.into_iter().filter(in_summary));
    assert!(!expected.is_empty());
    let generated = sandbox.run_line("survey damaged.dat --json --field summary");
    let interpreted = kartspec!(
        sandbox,
        "survey",
        "damaged.dat",
        "--json",
        "--field=summary.*",
        "--spec",
        specs
    );
    for outcome in [generated, interpreted] {
        assert!(outcome.stderr.contains("body_crc"), "{outcome:#?}");
        assert_eq!(json_lines(&outcome.ok()), expected);
    }
}

#[test]
fn whatever_could_name_a_packed_field_unpacks() {
    let sandbox = replays();
    for options in [
        "--unknown",
        "--field recording",
        "--field sizes",
        "--field size*",
        "--field sections[0]",
        "--field recording.**.low_mask",
        "--field summary --by sizes",
    ] {
        let outcome = sandbox.run_line(&format!("survey damaged.dat {options}"));
        outcome.fails_with("recording.sections");
    }
}

#[test]
fn a_chain_that_another_field_depends_on_is_unpacked() {
    let sandbox = Sandbox::new();
    sandbox.write("file", b"\x07\x01\x00no stream");
    let survey = |more: &str| {
        sandbox.write("packed.yaml", [SPEC, more].concat());
        sandbox.run_line("survey file --spec packed.yaml --field tag --json")
    };
    assert_eq!(json_lines(&survey("").ok())[0]["max"], 7);
    survey("instances: { total: { value: rows.size } }").fails_with("rows");
}
