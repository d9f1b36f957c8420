//! Types within types, conditions, repeats and streams.

use kartspec_runtime::{Endian, Severity};

use super::{assert_fails, exact};
use crate::choices::{Choices, ChoicesBody, Pair};
use crate::*;

#[test]
fn an_imported_type_follows_the_byte_order_of_the_file() {
    let big = exact!(orders::Orders, b"MM\0\x01\xff\xfe\x80\x03");
    let little = exact!(orders::Orders, b"II\x01\0\xfe\xff\x07\0");
    assert_eq!(
        (big.byte_order, little.byte_order),
        (Endian::Big, Endian::Little)
    );
    for value in [big, little] {
        assert_eq!(
            (value.corner.x, value.corner.y, value.axis, value.length),
            (1, -2, point::Axis::Y, 3)
        );
    }
    assert_fails(
        orders::Orders::from_bytes(b"??"),
        "no case gives the byte order",
    );
}

#[test]
fn parameters_parent_and_root() {
    let mut value = exact!(nesting::Nesting, [1, 1, 10, 11, 20, 21]);
    assert_eq!(value.grid.rows[1].cells, [20, 21]);
    value.grid.rows[0].cells.push(12);
    assert_fails(
        value.to_bytes(),
        "grid.rows[0].cells: it has 3 bytes, but the other fields make a reader take 2",
    );
}

#[test]
fn an_instance_may_cover_a_byte_that_is_partly_read() {
    assert_eq!(exact!(overlaid::Overlaid, [0x75, 1]).whole, 0x7501);
    assert_eq!(exact!(overlaid::Overlaid, [0x75, 1, 2]).top, 3);
}

#[test]
fn an_item_may_use_those_before_it() {
    let mut value = exact!(earlier::Earlier, [2, 8, 9, 10, 20, 30]);
    assert_eq!(value.parts, [&[2][..], &[8, 9]]);
    assert_eq!(value.steps[2].total.0, Some(60));
    value.parts[0][0] = 1;
    assert_fails(
        value.to_bytes(),
        "parts[1]: it has 2 bytes, but the other fields make a reader take 1",
    );
}

#[test]
fn a_file_of_one_run_is_checked_like_any_other() {
    let value = exact!(flat::Flat, [b'A', 0x12, b'Z']);
    assert_eq!((value.high, value.low), (1, 2));
    exact!(flat::Flat, [b'A', 0x12, b'Z', 7]);
    assert_fails(
        flat::Flat::from_bytes(b"B\x12Z"),
        r#"first at 0x00: expected "A", found "B""#,
    );
    assert_fails(
        flat::Flat::from_bytes(b"A\x12Y"),
        r#"last at 0x02: expected "Z", found "Y""#,
    );
    assert_fails(
        flat::Flat::from_bytes(b"A\x12"),
        "last at 0x02: expected 1 byte, found 0 before the end at 0x02",
    );
}

#[test]
fn a_flat_file_reads_the_same_without_a_cursor() {
    let spec = concat!(env!("CARGO_MANIFEST_DIR"), "/specs/badge.yaml");
    let compiled = kartspec_codegen::Compiler::new().path(spec).compile();
    let code = compiled.unwrap().rust();
    assert_eq!(code.matches("fn _is_valid").count(), 2, "both are flat");
    let mut badge = crate::badge::Badge {
        low: 3,
        high: 9,
        motto: "ok".into(),
        ..Default::default()
    };
    badge.owner.name = "é".into();
    badge.owner.age = 0x2f0;
    let bytes = badge.to_bytes().unwrap();
    assert_eq!(exact!(crate::badge::Badge, bytes), badge);
    for place in 0..bytes.len() {
        for byte in 0..=u8::MAX {
            let mut changed = bytes.clone();
            changed[place] = byte;
            let with_cursor = match crate::badge::Badge::from_bytes_lenient(&changed) {
                Ok((value, findings)) if findings.is_empty() => Some(value),
                _ => None,
            };
            let without = crate::badge::Badge::from_bytes(&changed).ok();
            // As text, since kept bytes do not count in `==`.
            assert_eq!(format!("{without:?}"), format!("{with_cursor:?}"));
        }
    }
}

#[test]
fn a_header_can_be_read_without_what_it_speaks_of() {
    assert!(crate::packet::Header::from_bytes(b"PK\x05\x0f").is_ok());
    assert_fails(
        crate::packet::Header::from_bytes(b"QK\x05\x0f"),
        r#"magic at 0x00: expected "PK", found "QK""#,
    );
}

#[test]
fn conditions_and_switches() {
    assert_eq!(exact!(Choices, [1, 1, 2]).body, ChoicesBody::U2(0x102));
    assert_eq!(exact!(Choices, [0]).body, ChoicesBody::Nothing);
    let value = exact!(Choices, [3, 9, 1, 2]);
    assert_eq!(
        (value.bonus, value.body),
        (Some(9), ChoicesBody::Pair(Pair { left: 1, right: 2 }))
    );
}

#[test]
fn fields_that_contradict_each_other_are_refused_by_name() {
    let of = |kind, bonus, body| {
        Choices {
            kind,
            bonus,
            body,
            ..Default::default()
        }
        .to_bytes()
    };
    assert_fails(
        of(1, Some(0), ChoicesBody::U2(0)),
        "bonus: it is there, but the other fields make a reader skip it",
    );
    assert_fails(
        of(2, None, ChoicesBody::Pair(Pair::default())),
        "bonus: it is absent, but the other fields make a reader expect it",
    );
    assert_fails(
        of(2, Some(0), ChoicesBody::U2(0)),
        "body: it is `u2`, but the other fields make a reader take `pair`",
    );
}

#[test]
fn the_three_repeats() {
    let mut value = exact!(repeats::Repeats, [1, 5, 6, 7, 0, 0xab]);
    assert_eq!(
        (&*value.counted, &*value.until_zero, &*value.to_end),
        (&[5, 6][..], &[7, 0][..], &[10, 11][..])
    );
    value.counted.extend([1, 2]);
    assert_eq!(value.to_bytes().unwrap()[0], 2);
    value.until_zero.push(3);
    assert_fails(
        value.to_bytes(),
        "until_zero: it has 3 items, but the other fields make a reader take 2",
    );
}

#[test]
fn a_sized_field_has_a_stream_and_keeps_what_is_left_of_it() {
    let value = exact!(substreams::Substreams, [4, 1, 2, 0, 3, 0, 4, 5]);
    assert_eq!(
        (value.varying.byte, value.varying.room.0, value.fixed.byte),
        (1, Some(3), 3)
    );
    assert_eq!(
        substreams::Substreams::default().to_bytes().unwrap(),
        [2, 0, 0, 0, 0]
    );
}

#[test]
fn rules_hold_in_reading_and_in_writing() {
    let mut value = exact!(rules::Rules, b"R\0\x07\x03\x04\x08");
    assert_fails(
        rules::Rules::from_bytes(b"Q\0\x07\x03\x04\x08"),
        r#"magic at 0x00: expected "R\x00", found "Q\x00""#,
    );
    let (_, findings) = rules::Rules::from_bytes_lenient(b"R\0\x06\x09\x03\x01").unwrap();
    let messages: Vec<String> = findings
        .iter()
        .map(|finding| finding.error.to_string())
        .collect();
    let expected = [
        "exact at 0x02: expected 7, found 6",
        "ranged at 0x03: expected at most exact, found 9",
        "chosen at 0x04: expected one of 2, 4, found 3",
        "even at 0x05: expected a value for which `_ % 2 == 0`, found 1",
    ];
    assert_eq!(messages, expected);
    value.ranged = 0;
    assert_fails(
        value.to_bytes(),
        "ranged at 0x03: expected at least 1, found 0",
    );
}

#[test]
fn unknown_fields_and_padding_are_kept_and_noted() {
    let dirty = [0x61, 0, 2, b'a', 0, 0, 9, 0, 7];
    assert_eq!(exact!(filler::Filler, dirty).last, 7);
    let (_, findings) = filler::Filler::from_bytes_lenient(&dirty).unwrap();
    assert!(
        findings
            .iter()
            .all(|finding| finding.severity == Severity::Note)
    );
    let fields: Vec<String> = findings
        .iter()
        .map(|finding| finding.error.path().to_string())
        .collect();
    assert_eq!(fields, ["unknown_00", "padding_00_4", "padding_01", "gap"]);
    assert_eq!(
        serde_json::to_string(&filler::Filler::default()).unwrap(),
        r#"{"unknown_00":5,"name":"","last":0}"#
    );
}

#[test]
fn a_trailer_is_found_from_the_end() {
    let mut value = exact!(trailer::Trailer, b"body\x02OK");
    assert_eq!(
        (
            &*value.body,
            value.footer.take().map(|footer| footer.version)
        ),
        (&b"body"[..], Some(2))
    );
    assert_eq!(value.to_bytes().unwrap(), b"body");
    value.body.extend(b"OK");
    assert_fails(
        value.to_bytes(),
        "body: it has 6 bytes, but the other fields make a reader take 3",
    );
    assert_eq!(
        [&b"xOK"[..], b"K"].map(|bytes| trailer::FORMAT.recognises(bytes)),
        [Some(true), Some(false)]
    );
}

#[test]
fn positioned_instances_are_written_where_they_lie() {
    let mut value = exact!(positioned::Positioned, [3, 2, 0xee, 5, 6, 0xdd, 7]);
    assert_eq!((&*value.inner.far, value.last), (&[5, 6][..], 7));
    (value.inner.far[0], value.last) = (8, 9);
    assert_eq!(value.to_bytes().unwrap(), [3, 2, 0xee, 8, 6, 0xdd, 9]);
    value.offset = 2;
    assert_fails(value.to_bytes(), "`far` would overwrite other data at 0x2");
}

#[test]
fn a_trace_has_every_field_with_its_bits() {
    let root = bits::FORMAT.inspect(&[0x80, 0x7e, 0, 0, 0x1b]).root;
    let seen = |path: &str| {
        root.at(&path.parse().unwrap())
            .map(|node| (node.bits.clone(), node.value.clone().unwrap().to_string()))
    };
    assert_eq!(seen("signed"), Some((11..16, "-2".to_owned())));
    assert_eq!(seen("pairs[3]"), Some((38..40, "3".to_owned())));
    let damaged = choices::FORMAT.inspect(&[2, 9, 1]);
    assert!(
        damaged.error.is_some()
            && damaged.root.children[1].value.is_some()
            && damaged.root.children[2].failed
    );
}

#[test]
fn an_instance_within_another_comes_back() {
    // Both lie over `first`, and then beyond it.
    let mut value = exact!(nested_instances::NestedInstances, [1, 1, 7, 9]);
    exact!(nested_instances::NestedInstances, [3, 0, 0, 2, 8, 7]);
    value.window.pointed_at = 0;
    assert!(value.to_bytes().is_err());
}
