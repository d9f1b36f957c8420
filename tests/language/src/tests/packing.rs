//! Compressed and encoded fields.

use kartspec_runtime::ErrorKind;

use super::{assert_fails, exact};
use crate::*;

/// A stream of literals, which our encoder would not make, with junk after it.
const FOREIGN: &[u8] = b"\x01\x06Yaz0\0\0\0\x06\0\0\0\0\0\0\0\0\xffaaaaaa!";

#[test]
fn a_stream_is_kept_until_its_data_changes() {
    let mut value = exact!(packed::Packed, FOREIGN);
    value.data.resize(100, b'a');
    let bytes = value.to_bytes().unwrap();
    assert_eq!((bytes[1], bytes.len()), (100, 2 + 24));
    assert_eq!(exact!(packed::Packed, bytes), value);
}

#[test]
fn packing_may_depend_on_a_flag() {
    let value = packed::Packed {
        is_packed: 0,
        ..exact!(packed::Packed, FOREIGN)
    };
    assert_eq!(value.to_bytes().unwrap(), b"\x00\x06aaaaaa");
}

#[test]
fn a_damaged_stream_is_an_error_in_its_field() {
    let error = packed::Packed::from_bytes(&FOREIGN[..22]).unwrap_err();
    assert_eq!(
        (error.kind(), error.path().to_string()),
        (ErrorKind::Packed, "data".to_owned())
    );
}

#[test]
fn xor_rotation_and_zlib() {
    let mut value = exact!(
        processes::Processes,
        b"\x0f\x0e\x0d\x12x\x01\xcbH\xcd\xc9\xc9\x07\x00\x06,\x02\x15"
    );
    assert_eq!(
        (&*value.masked, &*value.turned, &*value.deflated),
        (&[1, 2][..], &[0x21][..], &b"hello"[..])
    );
    (value.key, value.deflated) = (0, b"bye".to_vec());
    assert_eq!(
        exact!(processes::Processes, value.to_bytes().unwrap()),
        value
    );
}

#[test]
fn items_run_on_from_block_to_block_and_unchanged_blocks_are_kept() {
    let block = |data: &[u8]| {
        [
            b"Yaz1\0\0\0",
            &[data.len() as u8][..],
            &[0; 8],
            b"\xff",
            data,
            b"?",
        ]
        .concat()
    };
    let bytes = [vec![2, 3, 25], block(b"abcd"), block(b"ef")].concat();
    let mut value = exact!(chained::Chained, bytes);
    assert_eq!(value.rows, [b"abc", b"def"]);
    value.rows.push(b"ghi".to_vec());
    let longer = value.to_bytes().unwrap();
    assert_eq!((longer[0], &longer[4..26]), (3, &bytes[3..25]));
}

#[test]
fn repacking_keeps_the_alignment_word() {
    const WORDS: &[u8] = b"\0\0\x20\0\0\0\0\x07";
    let stream = [b"Yaz0\0\0\0\x03", WORDS, b"\xffabc"].concat();

    let mut value = exact!(packed::Packed, [b"\x01\x03", &stream[..]].concat());
    value.data.push(b'd');
    assert_eq!(&value.to_bytes().unwrap()[2 + 8..][..8], WORDS);

    let mut value = exact!(chained::Chained, [b"\x01\x02", &stream[..]].concat());
    value.rows.push(b"def".to_vec());
    let bytes = value.to_bytes().unwrap();
    assert_eq!(bytes[0], 2);
    for &start in &bytes[1..3] {
        assert_eq!(&bytes[usize::from(start) + 8..][..8], WORDS);
    }
}

#[test]
fn a_summary_leaves_a_chain_packed_and_cannot_be_written() {
    let summary = chained::Chained::summary_from_bytes(b"\x01\x02not a block").unwrap();
    assert_fails(
        summary.to_bytes(),
        "rows: a summary read left it out, so it cannot be written",
    );
}
