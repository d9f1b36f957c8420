//! Specs as Kaitai's compiler reads them.

use kartspec_codegen::Compiler;
use kartspec_runtime::{Process, ProcessError, Value, register_process};

use super::{assert_fails, exact};
use crate::dialect::{Dialect, DialectLabel, DialectNote, Kind};
use crate::encodings::Encodings;
use crate::idioms::Idioms;
use crate::ping::Ping;

const DIALECT: &[u8] = b"\x10\x0c1a\x01\x85A\0\xff\x03hi\0end";

#[test]
fn a_ksy_is_read_as_yaml_1_1() {
    let value = exact!(Dialect, DIALECT);
    assert_eq!(value.kind, Some(Kind::Text));
    assert_eq!(value.named, Some(5));
    assert_eq!(value.never, None);
    assert_eq!(value.tail, b"end");
    assert_eq!(value.half().unwrap(), 0.75);
}

#[test]
fn a_field_named_like_a_boolean_is_still_that_field() {
    let value = exact!(Dialect, b"\x10\x0c1a\x01\x00ABC\0");
    assert_eq!(value.named, None);
}

#[test]
fn a_case_of_a_sized_switch_ends_at_its_terminator_or_its_size() {
    let mut value = exact!(Dialect, DIALECT);
    assert_eq!(value.label, DialectLabel::Strz("A".into()));
    value.note = DialectNote::Strz("hello".into());
    assert!(value.to_bytes().unwrap().ends_with(b"\x06hello\0end"));

    let full = exact!(Dialect, b"\x10\x0c1a\x01\x80ABC\x02hi");
    assert_eq!(full.label, DialectLabel::Strz("ABC".into()));
    assert_eq!(full.note, DialectNote::Strz("hi".into()));
}

#[test]
fn a_member_that_does_not_fit_its_field_cannot_be_written() {
    let mut value = exact!(Dialect, b"\x10\x0c1a\xff\x80ABC\0");
    assert_eq!(value.kind, Some(Kind::Unknown(255)));
    value.kind = Some(Kind::Least);
    assert!(
        value
            .to_bytes()
            .unwrap_err()
            .to_string()
            .starts_with("kind")
    );
}

#[test]
fn only_a_ksy_is_warned_of_what_only_kaitai_minds() {
    for spec in [
        "meta: { id: a, ks-version: 0.10 }",
        "{ meta: { id: a }, to-string: 1 + 2 }",
    ] {
        let warnings = |file: &str| {
            Compiler::new()
                .source(file, spec)
                .compile()
                .unwrap()
                .warnings()
                .iter()
                .count()
        };
        assert_eq!(["a.ksy", "a.yaml"].map(warnings), [1, 0]);
    }
}

#[test]
fn encodings_are_what_their_names_say() {
    let bytes = b"\x80\xd0\x80\xd0\x80\x87\x40\0\x01\xd1\x1e\0\0\0\0\x04\0\x01\0\0";
    let mut value = exact!(Encodings, bytes);
    assert_eq!(value.turkish, "\u{80}Ğ");
    assert_eq!(value.windows, "€Ğ");
    assert_eq!(value.western, "\u{80}");
    assert_eq!(value.japanese, "①");
    assert_eq!(value.wide, "𝄞");
    assert_eq!(value.sized, "Ā");

    value.sized = "ab".into();
    assert!(value.to_bytes().unwrap().ends_with(b"\x08a\0\0\0b\0\0\0"));
    value.turkish = "€Ğ".into();
    assert_fails(
        value.to_bytes(),
        "turkish: \"€Ğ\" cannot be written in ISO-8859-9",
    );
}

/// Adds its first argument to each byte.
struct Shift;

impl Process for Shift {
    fn decode(&self, stored: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError> {
        assert_eq!(arguments[1], Value::Text("up".into()));
        let shift = arguments[0].as_int().unwrap() as u8;
        Ok(stored.iter().map(|byte| byte.wrapping_add(shift)).collect())
    }

    fn encode(&self, data: &[u8], arguments: &[Value]) -> Result<Vec<u8>, ProcessError> {
        let shift = arguments[0].as_int().unwrap() as u8;
        let shifted = data.iter().map(|byte| byte.checked_sub(shift));
        Ok(shifted
            .collect::<Option<_>>()
            .ok_or("a byte is too small")?)
    }
}

fn idioms(bytes: &[u8]) -> Idioms {
    register_process("tests.shift", Shift);
    exact!(Idioms, bytes)
}

#[test]
fn padding_follows_an_edit() {
    let mut file = idioms(b"a\0xy\0\x07");
    file.name = "ab".into();
    assert_eq!(file.to_bytes().unwrap(), b"ab\0x\0\x07");
    file.name = "abcd".into();
    assert_eq!(file.to_bytes().unwrap(), b"abcd\0xy\0\0\x07");
}

#[test]
fn an_absent_value_is_false_and_equals_no_other() {
    let without = idioms(b"abc\0\0\x07");
    assert_eq!([without.square, without.other], [None, Some(7)]);
    let with = idioms(b"abc\0\x80SQ\x07");
    assert_eq!([with.square, with.other], [Some(7), None]);
}

#[test]
fn a_program_supplies_its_own_process() {
    let mut file = idioms(b"abc\0\0\x07\x01\x02");
    assert_eq!(file.secret, [4, 5]);
    file.secret = vec![9];
    assert_eq!(file.to_bytes().unwrap(), b"abc\0\0\x07\x06");
    file.secret = vec![1];
    assert_fails(
        file.to_bytes(),
        "secret: the process `tests.shift` failed: a byte is too small",
    );
}

#[test]
fn specs_import_each_other_and_each_import_has_a_root_of_its_own() {
    let second = exact!(Ping, [1, 2, 3]).again.unwrap();
    assert_eq!(second.root_code.0, Some(1));
    assert_eq!(second.pong.unwrap().ping.root_code.0, Some(3));
}
