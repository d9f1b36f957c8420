//! Instances that fail, wait for later data, or lie in another value's stream.

use kartspec_runtime::{ErrorKind, Format, Severity, Value};

use super::{assert_fails, exact};
use crate::attempts::{self, Attempts};
use crate::later::{self, Later};
use crate::streams::Streams;

fn findings(format: &Format, bytes: &[u8]) -> Vec<String> {
    format
        .verify(bytes)
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[test]
fn an_instance_that_does_not_apply_is_a_finding() {
    let file = exact!(Attempts, [9, 9, 0xaa]);
    assert!(file.number_failed && file.large_failed && file.mark_failed && file.framed_failed);
    assert!(file.bits.is_odd.0.unwrap());
    let found = findings(&attempts::FORMAT, &[9, 9, 0xaa]);
    let expected =
        "warning: number at 0x02: expected a position up to 0x3, found 0x9; `number` is left out";
    assert!(
        found.iter().any(|finding| finding == expected),
        "{found:#?}"
    );
    assert!(found.iter().all(|finding| finding.starts_with("warning")));
}

#[test]
fn a_failed_instance_is_null_in_a_dump_and_says_so() {
    let mut json = serde_json::to_value(exact!(Attempts, [9, 9])).unwrap();
    assert_eq!(json["number"], serde_json::Value::Null);
    assert_eq!(json["number_failed"], true);
    json["number"] = 3.into();
    let refusal = serde_json::from_value::<Attempts>(json).unwrap_err();
    assert!(
        refusal.to_string().contains("so `number_failed` has to go"),
        "{refusal}"
    );
}

#[test]
fn nothing_is_computed_from_a_failed_instance() {
    let file = exact!(Attempts, [9, 9]);
    assert_fails(file.try_doubled(), "`number` is needed, but it failed");
    assert_eq!(file.from_file.0, None);
    let trace = attempts::FORMAT.inspect(&[9, 9]).root;
    assert!(trace.child(&"doubled".into()).is_none());
    assert_eq!(exact!(Attempts, [2, 9, 4, 0]).doubled(), 8);
}

#[test]
fn a_field_that_needs_a_failed_instance_fails_the_read() {
    let error = Attempts::from_bytes(&[5, 9]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::EndOfStream);
    assert!(
        error
            .to_string()
            .starts_with("needy at 0x02: it needs an instance that failed: number"),
        "{error}"
    );
}

#[test]
fn a_broken_rule_leaves_an_instance_out_in_any_read() {
    let bytes = [2, 9, 10, 0];
    assert!(exact!(Attempts, bytes).small_failed);
    assert!(Attempts::from_bytes_lenient(&bytes).unwrap().0.small_failed);
}

#[test]
fn an_instance_is_not_followed_in_a_circle() {
    let bytes = [0x80, 2, 1, 0];
    let second = exact!(Attempts, bytes).top.next.unwrap();
    let third = second.next.unwrap();
    assert_eq!([second.ofs_next, third.ofs_next], [1, 2]);
    assert!(third.next_failed);
    let found = attempts::FORMAT.verify(&bytes);
    let circle = found
        .iter()
        .find(|finding| finding.error.kind() == ErrorKind::Circular)
        .unwrap();
    assert_eq!(circle.severity, Severity::Note);
    assert_eq!(circle.error.path().to_string(), "top.next.next.next");
}

/// A file with an entry of each weight, whose names are "A" and "BC" in turn.
fn with_weights(weights: &[u8]) -> Vec<u8> {
    let mut bytes = vec![10, weights.len() as u8];
    bytes.extend((weights.len() > 2).then_some(9));
    for (index, &weight) in weights.iter().enumerate() {
        bytes.extend([index as u8 % 2 * 2, weight, 0]);
    }
    bytes.extend(b"\x01abcA\0BC\0");
    bytes
}

#[test]
fn instances_wait_for_later_fields() {
    let file = exact!(Later, with_weights(&[1, 2, 3]));
    assert_eq!(file.head.total.0, Some(30));
    assert_eq!(file.head.is_nine.0, Some(true));
    let names: Vec<&str> = file.entries.iter().map(|entry| &*entry.name).collect();
    assert_eq!(names, ["A", "BC", "A"]);
    assert_eq!(findings(&later::FORMAT, &with_weights(&[1, 2, 3])), [""; 0]);
}

#[test]
fn a_later_field_that_is_absent_is_told_from_one_that_is_not_read_yet() {
    let head = exact!(Later, with_weights(&[2, 2])).head;
    assert_eq!(head.is_nine.0, Some(false));
    assert_eq!(head.extra.0, Some(None));
}

#[test]
fn items_wait_for_each_other() {
    let entries = exact!(Later, with_weights(&[1, 2, 3, 4])).entries;
    let sums =
        |sum: fn(&later::Entry) -> Option<i64>| entries.iter().map(sum).collect::<Option<Vec<_>>>();
    assert_eq!(sums(|entry| entry.so_far.0), Some(vec![1, 3, 6, 10]));
    assert_eq!(sums(|entry| entry.to_end.0), Some(vec![10, 9, 7, 4]));
    assert_eq!(entries[0].last_weight.0, Some(4));
    let copy = entries[3].first.0.as_ref().unwrap();
    assert_eq!((&*copy.name, copy.to_end.0), ("A", Some(10)));
}

#[test]
fn a_field_sees_the_earlier_items_and_the_type_that_it_is_part_of() {
    let items = exact!(Later, with_weights(&[2])).body.items;
    assert_eq!([&items[0].data[..], &items[1].data[..]], [&b"a"[..], b"bc"]);
}

#[test]
fn a_field_that_is_read_again_is_traced_once_and_in_its_place() {
    let root = later::FORMAT.inspect(&with_weights(&[2])).root;
    let names: Vec<String> = root
        .children
        .iter()
        .map(|field| field.step.to_string())
        .collect();
    assert_eq!(
        names,
        [
            "head",
            "num_entries",
            "entries",
            "tail",
            "body",
            "strings",
            "last_weight"
        ]
    );
    let total = root.at(&"head.total".parse().unwrap()).unwrap();
    assert_eq!(total.value, Some(Value::Int(10)));
}

const STREAMS: [u8; 7] = [4, 0x11, 2, 0x22, 0x33, 7, 0x47];

#[test]
fn instances_lie_in_the_streams_of_other_values() {
    let file = exact!(Streams, STREAMS);
    assert_eq!(
        [file.user.first, file.deepest, file.unmasked],
        [0x11, 0x22, 0x40]
    );
    assert_eq!(file.inner_size.0, Some(2));
}

#[test]
fn a_change_to_an_instance_replaces_the_bytes_that_were_only_kept() {
    let mut file = Streams::from_bytes(&STREAMS).unwrap();
    file.deepest = 0x05;
    file.user.first = 0;
    assert_eq!(file.to_bytes().unwrap(), [4, 0, 2, 0x05, 0x33, 7, 0x47]);
}

#[test]
fn a_change_to_an_instance_in_processed_data_is_refused() {
    let mut file = Streams::from_bytes(&STREAMS).unwrap();
    file.unmasked = 1;
    assert_fails(file.to_bytes(), "unmasked: 1 would read back as 64");
}
