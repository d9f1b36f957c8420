//! Sizes, counts, offsets and checksums.

use kartspec_codegen::Compiler;
use kartspec_interpreter::Interpreter;
use kartspec_runtime::{Finding, Severity};

use super::{assert_fails, exact};
use crate::*;

#[test]
fn checksums_are_computed_innermost_first() {
    let bytes = packet::Packet {
        body: b"123456789".to_vec(),
        ..Default::default()
    }
    .to_bytes()
    .unwrap();
    assert_eq!(bytes, b"\xd9\x6d\xe9\x5ePK\x09\x13123456789\x31\xc3");
    exact!(packet::Packet, bytes);
}

#[test]
fn a_wrong_derived_field_is_an_error_that_a_lenient_read_goes_past() {
    let good = packet::Packet::default().to_bytes().unwrap();
    let mut bad = good.clone();
    bad[7] = 0x20;
    assert_fails(
        packet::Packet::from_bytes(&bad),
        "header.total_size at 0x07: expected 0xa, found 0x20",
    );
    let (value, findings) = packet::Packet::from_bytes_lenient(&bad).unwrap();
    assert_eq!((findings.len(), value.to_bytes().unwrap()), (2, good));
}

#[test]
fn a_size_that_does_not_fit_names_its_field() {
    let value = packet::Packet {
        body: vec![0; 256],
        ..Default::default()
    };
    assert_fails(
        value.to_bytes(),
        "header.body_size: 256 does not fit: expected 0 to 255",
    );
}

#[test]
fn an_offset_table_with_reserved_room() {
    let mut value = exact!(offsets::Offsets, b"\x0a\x02\x00\x02\xeea\0bc\0");
    value.words.remove(0);
    assert_eq!(value.to_bytes().unwrap(), b"\x08\x01\x00\x00\xeebc\0");
    value.words.resize(4, "x".into());
    assert_fails(
        value.to_bytes(),
        "room: what comes before it outgrows its room by 1 byte",
    );
    assert_fails(
        offsets::Offsets::from_bytes(b"\x0a\x02\x00\x03\0a\0bc\0"),
        "starts[1] at 0x03: expected 0x2, found 0x3",
    );
}

#[test]
fn each_offset_may_count_from_itself() {
    let mut value = exact!(relative::Relative, b"\x02\x02\x03a\0bc\0");
    value.words.insert(0, "xyz".into());
    assert_eq!(value.to_bytes().unwrap(), b"\x03\x03\x06\x07xyz\0a\0bc\0");
}

#[test]
fn a_tolerated_field_warns_and_keeps_its_difference() {
    let bytes = b"\x04\x01\0\0\0a\0";
    let mut value = exact!(offsets::Offsets, bytes);
    assert_eq!(
        offsets::Offsets::from_bytes_lenient(bytes).unwrap().1[0].severity,
        Severity::Warning
    );
    value.words[0] = "abc".into();
    assert_eq!((value.size_excess, value.to_bytes().unwrap()[0]), (-3, 6));
}

#[test]
fn items_may_be_absent() {
    let mut value = exact!(sparse::Sparse, [2, 0xff, 0, 8, 9]);
    assert_eq!(
        value.parts.iter().collect::<Vec<_>>(),
        [Some(&[8, 9][..]), None, Some(&[][..])]
    );
    value.parts.set(1, Some(&[7]));
    assert_eq!(value.to_bytes().unwrap(), [2, 1, 0, 8, 9, 7]);
}

/// The reader leaves out the check of `sparse`'s table, which cannot fail. These differ from that in one thing each.
#[test]
fn a_table_of_sizes_is_checked_if_it_can_be_wrong() {
    let sparse = include_str!("../../specs/sparse.yaml");
    for (old, new) in [
        (": 0xff", ": 0xfe"),
        ("!= 0xff", "== 2"),
        ("size: \"sizes[_index]", "size: \"sizes[0]"),
        ("parts[_index].size", "parts[0].size"),
        ("3, item-if", "2, item-if"),
    ] {
        let spec = Compiler::new().source("sparse.yaml", sparse.replace(old, new));
        let interpreter = Interpreter::new(spec.compile().unwrap()).unwrap();
        let findings = interpreter.formats()[0].verify(&[2, 0xff, 1, 8, 9, 7, 6]);
        let is_of_sizes = |finding: &Finding| finding.error.path().to_string().starts_with("sizes");
        assert!(findings.iter().any(is_of_sizes), "{new}: {findings:?}");
    }
}

#[test]
fn a_plain_pool_is_laid_out_anew() {
    let mut value = exact!(pooled::Pooled, b"\x03\x00\x02a\0bc\0");
    assert!(value.names == ["a", "bc"] && value.strings.is_empty());
    value.names.insert(0, "z".into());
    assert_eq!(value.to_bytes().unwrap(), b"\x04\x00\x02\x04z\0a\0bc\0\0");
}

#[test]
fn any_other_pool_keeps_its_layout() {
    assert!(exact!(pooled::Pooled, b"\x01").names.is_empty());
    let mut value = exact!(pooled::Pooled, b"\x04\x04\x04\x05old\0ab\0");
    assert_eq!(value.names, ["ab", "ab", "b"]);
    value.names[1] = "new".into();
    assert_eq!(
        value.to_bytes().unwrap(),
        b"\x04\x04\x07\x05old\0ab\0new\0\0"
    );
}

#[test]
fn a_checksum_may_cover_itself_from_deep_in_a_header() {
    // By Python's zlib.crc32 and binascii.crc_hqx.
    let bytes = *b"\x6d\x6a\x66\xd2\x01\x02\x74\xb5\x88\x81\x03\x04\x05\xdc\x83\x06";
    let mut sealed = exact!(crate::sealed::Sealed, bytes);
    sealed.body[0] ^= 1;
    let edited = sealed.to_bytes().unwrap();
    assert_ne!(edited[6..10], bytes[6..10]);
    exact!(crate::sealed::Sealed, edited);

    let mut wrong = bytes;
    wrong[6] ^= 1;
    let findings = crate::sealed::FORMAT.verify(&wrong);
    let paths = findings
        .iter()
        .map(|finding| finding.error.path().to_string());
    assert_eq!(paths.collect::<Vec<_>>(), ["head.stamp.crc", "outer"]);
}

#[test]
fn checksums_have_their_published_check_values() {
    let parts: [&[u8]; 8] = [
        b"123456789",
        &0xfc89_1918_u32.to_le_bytes(),
        &0x21_cf02_u32.to_le_bytes()[..3],
        &0x995d_c9bb_df19_39fa_u64.to_le_bytes(),
        &0x091e_01de_u32.to_be_bytes(),
        &[0xdd, 0x31],
        &0xe1afdbdd_u32.to_le_bytes(),
        &[0xfe, 0xff, 0xff, 0x1, 0xfb, 1, 2, 3],
    ];
    let bytes = parts.concat();
    let mut sums = exact!(crate::sums::Sums, bytes);
    assert_eq!((sums.block.height, sums.block.depth), (-2, 0x01_0203));

    sums.text = "987654321".into();
    exact!(crate::sums::Sums, sums.to_bytes().unwrap());
    sums.block.depth = 1 << 24;
    assert_fails(
        sums.to_bytes(),
        "block.depth: 16777216 does not fit: expected 0 to 16777215",
    );
}

#[test]
fn a_type_of_ones_own_may_be_called_u3() {
    assert_eq!(
        exact!(crate::own_u3::OwnU3, [1, 2, 3]).number.digits,
        [1, 2, 3]
    );
}

#[test]
fn a_type_between_a_derived_field_and_its_target_cannot_be_written_alone() {
    let spec = "{ meta: { id: between }, seq: [{ id: head, type: head }],
        types: { head: { seq: [{ id: size, type: u1, derive: size_of(_parent._parent.body) }] } } }";
    let compiled = kartspec_codegen::Compiler::new()
        .source("between.yaml", spec)
        .compile();
    assert!(!compiled.unwrap().rust().contains("to_bytes"));
}
