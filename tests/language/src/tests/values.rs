//! Numbers, text, names and expressions.

use serde_json::json;

use super::{assert_fails, exact};
use crate::names::{Buttons, Names, Weather};
use crate::*;

#[test]
fn integers_and_floats() {
    let bytes = b"\x01\xff\xfe\x34\x12\xff\xff\xff\xff\xff\xff\xff\xff\x3f\xc0\0\0\0\0\0\0\0\0\x04\xc0\0\x01\xff\xff";
    let value = exact!(numbers::Numbers, bytes);
    assert_eq!(
        (value.byte, value.negative, value.little, value.wide),
        (1, -2, 0x1234, u64::MAX)
    );
    assert_eq!(
        (value.single, value.double, value.pair),
        (1.5, -2.5, [1, -1])
    );
    assert_fails(
        numbers::Numbers::from_bytes(&bytes[..6]),
        "wide at 0x05: expected 8 bytes, found 1 before the end at 0x06",
    );
    assert_fails(
        numbers::Numbers::from_bytes(&[0; 30]),
        "at 0x1d: expected the end, found 1 byte more",
    );
}

#[test]
fn every_kind_of_float_survives_json() {
    for bits in [
        0x7fc0_0001,
        0xff80_0000,
        0x8000_0000,
        1,
        0x15ae_43fd,
        0x7f7f_ffff,
    ] {
        let value = numbers::Numbers {
            single: f32::from_bits(bits),
            double: f64::from_bits(u64::from(bits) << 33 | 1),
            ..Default::default()
        };
        exact!(numbers::Numbers, value.to_bytes().unwrap());
    }
}

#[test]
fn bit_fields_in_both_orders() {
    let mut value = exact!(
        bits::Bits,
        [0b1000_0000, 0b0111_1110, 0b1111_0101, 0xff, 0b0001_1011]
    );
    assert_eq!((value.flag, value.wide, value.signed), (true, 3, -2));
    assert_eq!((value.low, value.high, value.pairs), (5, -2, [0, 1, 2, 3]));
    value.signed = 16;
    assert_fails(
        value.to_bytes(),
        "signed: 16 does not fit: expected -16 to 15",
    );
    (value.signed, value.pairs[2]) = (0, 4);
    assert_fails(
        value.to_bytes(),
        "pairs[2]: 4 does not fit: expected 0 to 3",
    );
}

#[test]
fn skipped_bits_are_kept() {
    let value = exact!(spare_bits::SpareBits, [0b0011_0101, 9, 0b0100_0001]);
    assert_eq!(
        (value.three, value.byte_spare_bits, value.byte, value.last),
        (1, 0b10101, 9, 1)
    );
}

#[test]
fn numbers_and_text_as_digits() {
    let mut value = exact!(digits::Digits, b"3e7201400480069002e");
    assert_eq!((value.number, value.year, &*value.name), (999, 2014, "Hi."));
    value.name = "A".into();
    assert_eq!(value.to_bytes().unwrap(), b"3e72014004100000000");
    value.year = 10_000;
    assert_fails(
        value.to_bytes(),
        "year: 10000 does not fit: expected 0 to 9999",
    );
    assert_fails(
        digits::Digits::from_bytes(b"3E7"),
        "number at 0x00: expected lower-case hex digits, found \"3E7\"",
    );
}

#[test]
fn text_with_terminators_padding_and_encodings() {
    let mut value = exact!(text::Text, b"H\0i\0\0\0!\0line\nab  FREP\x82\xa0");
    assert_eq!(
        [
            &*value.name,
            &value.line,
            &value.padded,
            &value.tag,
            &value.kana
        ],
        ["Hi", "line", "ab", "PERF", "あ"]
    );
    value.name = "X".into();
    assert_eq!(value.to_bytes().unwrap()[..8], *b"X\0\0\0\0\0!\0");
    value.line = "two\nlines".into();
    assert_fails(
        value.to_bytes(),
        "line: its terminator or padding byte would make it end elsewhere",
    );
}

#[test]
fn text_that_is_not_valid_comes_back() {
    let value = exact!(text::Text, b"\0\xd8A\0\0\0\0\0\xff\n\x80   ABCD\x82");
    assert_eq!(
        serde_json::to_value(&value).unwrap()["name"],
        json!({ "text": "\u{fffd}A", "bytes": "00d84100" })
    );
}

#[test]
fn enums_and_flag_sets() {
    let value = exact!(Names, [0, 0x82, 5]);
    assert!(
        value.weather == Weather::Sun
            && value.buttons.contains(Buttons::BRAKE)
            && value.is_braking()
    );
    assert_eq!(
        serde_json::to_value(&value).unwrap(),
        json!({ "weather": "sun", "buttons": ["brake", 128], "speed": 5 })
    );
    assert_eq!(exact!(Names, [9, 0, 0]).weather, Weather::Unknown(9));
    assert_eq!(
        ["rain", "HEAVY RAIN", "wet", "1"].map(str::parse),
        [const { Ok(Weather::Rain) }; 4]
    );
    assert_eq!(
        (Weather::Rain.to_string(), Weather::Unknown(1)),
        ("Heavy rain".to_owned(), Weather::Rain)
    );
}

#[test]
fn a_former_name_still_works() {
    let value: Names =
        serde_json::from_value(json!({ "weather": 0, "buttons": [], "unknown_02": 7 })).unwrap();
    assert_eq!(value.speed, 7);
}

#[test]
fn names_that_rust_has_other_uses_for() {
    let value = exact!(hostile::Hostile, [1, 2, 3, 4, 1]);
    assert_eq!(
        (value.r#type, value.clone_(), value.r.unwrap().a1),
        (1, 2, 4)
    );
    assert_eq!(serde_json::to_value(&value).unwrap()["self"]["crate"], 2);
    assert_eq!(value.rest, hostile::Result::Unknown_);
}

#[test]
fn arithmetic_is_exact_or_an_error() {
    let of = |a: i64, b: i8| arithmetic::Arithmetic {
        a,
        b,
        ..Default::default()
    };
    assert_eq!(of(i64::MAX, 0).doubled(), 2 * i128::from(i64::MAX));
    assert_eq!(
        (
            of(-7, 2).quotient(),
            of(-7, 2).remainder(),
            of(7, -2).remainder()
        ),
        (Ok(-4), Ok(1), Ok(-1))
    );
    assert_fails(of(1, 0).quotient(), "cannot compute 1 / 0");
    assert!(of(i64::MAX, 0).power().is_err());
    assert_eq!((of(0, 5).mixed(), of(0, 1).mixed()), (2.5, -2.0));
    assert_eq!(
        (of(0, -3).label(), of(0, -4).half(), of(0, 3).half()),
        ("b=-3!".into(), Some(-2), None)
    );
}

#[test]
fn an_instance_keeps_the_position_of_its_first_use() {
    let value = exact!(remembered::Remembered, [1, 2]);
    assert_eq!((value.first, value.second), (vec![1], vec![2]));
}
