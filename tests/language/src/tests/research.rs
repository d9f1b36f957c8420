//! A spec that research has changed, beside the one that was released.

use kartspec_runtime::{Endian, Format, Named, Recompute, Value};
use serde_json::json;

use super::{assert_fails, exact};
use crate::importer::{self, Importer};
use crate::released::{self, Released};
use crate::researched::{self, Keys, Point, Researched, Weather};

fn file(code: &[u8; 4], crc: Option<u32>) -> Vec<u8> {
    let body = [
        &[0b1011_1110, 1, 2, 3, 5, 6, 7, 8],
        &code[..],
        &[0, 1, 0, 2],
        b"Hi\0",
    ]
    .concat();
    let crc = crc.unwrap_or(kartspec_runtime::prelude::crc32(&body));
    [body, crc.to_be_bytes().to_vec()].concat()
}

fn sound() -> Vec<u8> {
    file(b"ab\0\0", None)
}

fn dump(format: &Format, bytes: &[u8]) -> serde_json::Value {
    serde_json::to_value(format.read(bytes).unwrap().0).unwrap()
}

fn built(dump: serde_json::Value) -> kartspec_runtime::Result<Vec<u8>> {
    researched::FORMAT.build(serde_json::from_value::<Value>(dump).unwrap())
}

/// The same source is compiled against both specs.
macro_rules! released_program {
    ($module:ident, $ty:ident) => {{
        let mut value = crate::$module::$ty::from_bytes(&sound()).unwrap();
        let pair = value.pair;
        let sky = match value.sky {
            crate::$module::Weather::Wet => 1,
            crate::$module::Weather::Unknown(2) => 2,
            _ => 0,
        };
        let twice: i64 = value.twice();
        value.unknown_00_3 = value.mode + sky + twice as u8 + pair.unknown_00 as u8;
        value.unknown_04[7] = value.keys.contains(crate::$module::Keys::A).into();
        value.title = "Ho".into();
        value.unknown_13 = value.nothing.len() as u32 + 7;
        value.to_bytes().unwrap()
    }};
}

#[test]
fn a_released_program_does_the_same() {
    assert_eq!(
        released_program!(researched, Researched),
        released_program!(released, Released)
    );
    exact!(Released, sound());
}

#[test]
fn a_dump_keeps_its_keys_and_values() {
    let mut dump_now = dump(&researched::FORMAT, &sound());
    assert!(
        dump_now
            .as_object_mut()
            .unwrap()
            .remove("crc_recomputed")
            .is_some()
    );
    assert_eq!(dump_now, dump(&released::FORMAT, &sound()));
    for bytes in [sound(), file(b"a\0zz", Some(9))] {
        assert_eq!(built(dump(&released::FORMAT, &bytes)).unwrap(), bytes);
        exact!(Researched, bytes);
    }
}

#[test]
fn a_new_program_has_todays_fields() {
    let mut value = Researched::from_bytes(&sound()).unwrap();
    assert_eq!(
        (value.is_on(), value.level(), value.mode()),
        (true, -2, Weather::Rain)
    );
    assert_eq!(
        (value.sky, value.keys),
        (Weather::Snow, Keys::JUMP | Keys::DUCK)
    );
    assert_eq!(value.sky.member().unwrap().id, "snow");
    assert_eq!(value.points().unwrap()[1], Point { x: 7, y: 8 });
    assert_eq!(
        (
            value.pair.left(Endian::Big),
            value.pair.left(Endian::Little)
        ),
        (1, 2)
    );
    value.set_level(3).unwrap();
    value.set_code("xyz".into()).unwrap();
    *value.name_mut() = "Yo".into();
    assert_fails(
        value.set_level(8),
        "level: 8 does not fit: expected -8 to 7",
    );
    assert_fails(
        value.set_code("12345".into()),
        "code: it takes 5 bytes, but there is room for 4",
    );
    assert_eq!(
        (value.unknown_00_3, &value.unknown_04[4..], &*value.title),
        (0b1_0011, &b"xyz\0"[..], "Yo")
    );
}

#[test]
fn a_right_checksum_stays_right_and_a_wrong_one_is_kept_until_repaired() {
    let edited = |bytes: &[u8]| {
        let mut value = Researched::from_bytes(bytes).unwrap();
        value.set_code("q".into()).unwrap();
        value.to_bytes().unwrap()
    };
    assert_eq!(edited(&sound()), file(b"q\0\0\0", None));
    let stale = file(b"ab\0\0", Some(9));
    assert_eq!(edited(&stale), file(b"q\0\0\0", Some(9)));
    let findings = researched::FORMAT.verify(&stale);
    assert!(
        findings[0]
            .to_string()
            .starts_with("warning: crc at 0x13: expected"),
        "{findings:?}"
    );
    assert_eq!(researched::FORMAT.repair(&stale).unwrap().bytes, sound());
    let fresh = Researched::default().to_bytes().unwrap();
    assert!(matches!(
        Researched::from_bytes(&fresh).unwrap().crc_recomputed,
        Recompute::While(1..)
    ));
}

#[test]
fn a_dump_under_todays_names_builds_the_same_file() {
    let renamed = |bytes: &[u8]| {
        serde_json::to_value(researched::FORMAT.read_renamed(bytes).unwrap().0).unwrap()
    };
    let mut dump = renamed(&sound());
    assert_eq!(built(dump.clone()).unwrap(), sound());
    let fields = dump.as_object_mut().unwrap();
    assert_eq!(fields.remove("crc"), fields.remove("crc_recomputed"));
    let expected = json!({
        "unknown_00": 5, "is_on": true, "level": -2, "mode": "rain", "sky": "snow", "keys": ["jump", "duck"],
        "points": [{ "x": 5, "y": 6 }, { "x": 7, "y": 8 }], "code": "ab", "pair": { "unknown_00": 0x10002 }, "name": "Hi",
    });
    assert_eq!(dump, expected);
    dump.as_object_mut().unwrap().remove("level");
    assert_fails(built(dump), "level: it is missing");

    let with_stale_text = file(b"a\0zz", None);
    assert_eq!(renamed(&with_stale_text)["unknown_04"], "0506070861007a7a");
    assert_eq!(built(renamed(&with_stale_text)).unwrap(), with_stale_text);
}

#[test]
fn a_field_whose_bits_depend_on_the_byte_order_is_set_through_its_former_one() {
    let mut dump = dump(&researched::FORMAT, &sound());
    dump["pair"]["left"] = json!(3);
    assert_fails(
        built(dump),
        "pair.left: its bits depend on the byte order, so it can only be set as part of `unknown_00`",
    );
}

#[test]
fn an_importer_reads_a_length_that_its_struct_does_not_hold() {
    let value = exact!(Importer, b"DCBA\x02hi\x09\x0a\x03");
    assert_eq!((value.extra, value.size), (Some(9), importer::Size::Large));
    assert_eq!(
        exact!(Importer, b"DCBA\x01h\x08\x01").size,
        importer::Size::Small
    );
    assert_fails(
        Importer::from_bytes(b"ABCD"),
        "pieces[0].tag at 0x00: expected \"ABCD\", found \"DCBA\"",
    );
}

#[test]
fn a_dump_may_state_an_inferred_length_if_it_is_right() {
    let piece = |len: u8| {
        serde_json::from_value::<crate::chunk::Piece>(json!({ "len": len, "body": "6869" }))
    };
    assert_eq!(piece(2).unwrap().body, b"hi");
    assert_eq!(
        piece(3).unwrap_err().to_string(),
        "len: it follows from other fields, and cannot be set"
    );
}

#[test]
fn a_module_is_the_same_whoever_imports_it() {
    let code = |name: &str| {
        let path = format!("{}/specs/{name}.yaml", env!("CARGO_MANIFEST_DIR"));
        let compiled = kartspec_codegen::Compiler::new()
            .path(path)
            .compile()
            .unwrap();
        assert_eq!(compiled.warnings().to_string(), "");
        compiled.rust()
    };
    let alone = code("shared/chunk");
    assert!(code("importer").contains(&alone[alone.find("pub mod chunk").unwrap()..]));
}
