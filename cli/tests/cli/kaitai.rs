//! Kaitai Struct's specs on the command line.

use crate::kartspec;
use crate::run::Sandbox;

/// A list of bytes, each with these instances.
fn with_items(instances: &str, bytes: &[u8]) -> Sandbox {
    let sandbox = Sandbox::new();
    let spec = format!(
        "
        meta: {{ id: list }}
        seq: [{{ id: items, type: item(_index), repeat: eos }}]
        types:
          item:
            params: [{{ id: i, type: s4 }}]
            seq: [{{ id: byte, type: u1 }}]
            instances: {{ {instances} }}
        "
    );
    sandbox.write("list.ksy", spec);
    sandbox.write("file", bytes);
    sandbox
}

#[test]
fn a_warning_about_many_items_is_given_a_few_times() {
    let sandbox = with_items("far: { pos: 99, type: u1 }", &[0; 30]);
    let dump = kartspec!(sandbox, "dump", "file", "--spec", "list.ksy");
    let warnings: Vec<&str> = dump.stderr.lines().collect();
    assert_eq!(dump.code, Some(0));
    assert_eq!(
        warnings[10..],
        ["warning: file: `verify` lists 20 more of `items.far`"]
    );
}

#[test]
fn a_chain_through_earlier_items_may_be_long() {
    let count = "count: { value: 'i == 0 ? 1 : _parent.items[i - 1].count + 1' }";
    let sandbox = with_items(count, &[0; 5000]);
    let last = kartspec!(
        sandbox,
        "get",
        "file",
        "items[4999].count",
        "--spec",
        "list.ksy"
    );
    assert_eq!(last.ok().trim(), "5000");
}

#[test]
fn a_chain_through_later_items_ends_with_a_warning() {
    let left = "left: { value: 'i == 699 ? 0 : _parent.items[i + 1].left + 1' }";
    let sandbox = with_items(left, &[0; 700]);
    let verdict = kartspec!(sandbox, "verify", "file", "--spec", "list.ksy");
    assert!(
        verdict.code == Some(0) && verdict.stderr.contains("too long a chain"),
        "{verdict:?}"
    );
}

#[test]
fn instances_that_read_too_much_are_left_out_and_the_file_comes_back() {
    let bytes = [7; 6000];
    let sandbox = with_items("all: { pos: 0, size-eos: true }", &bytes);
    let verdict = kartspec!(sandbox, "verify", "file", "--spec", "list.ksy");
    assert!(
        verdict
            .stderr
            .contains("have read far more than the file holds"),
        "{verdict:?}"
    );
    kartspec!(
        sandbox,
        "set",
        "file",
        "items[0].byte=7",
        "--spec",
        "list.ksy",
        "-o",
        "copy"
    );
    assert_eq!(sandbox.read("copy"), bytes);
}

#[test]
fn only_check_refuses_a_harmless_mistake() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "old.ksy",
        "{ meta: { id: old, ks-version: 0.10 }, seq: [{ id: a, type: u1 }] }",
    );
    sandbox.write("file", [7]);
    assert_eq!(kartspec!(sandbox, "check", "old.ksy").code, Some(1));
    let value = kartspec!(sandbox, "get", "file", "a", "--spec", "old.ksy");
    assert_eq!(value.stdout.trim(), "7");
}

#[test]
fn a_process_that_nobody_supplies_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("file", [7]);
    sandbox.write(
        "cipher.ksy",
        "{ meta: { id: cipher }, seq: [{ id: a, size: 1, process: rot13 }] }",
    );
    let dump = kartspec!(sandbox, "dump", "file", "--spec", "cipher.ksy");
    assert!(
        dump.code == Some(1) && dump.stderr.contains("the process `rot13` is not built in"),
        "{dump:?}"
    );
}
