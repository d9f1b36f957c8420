//! What the writer puts in order by itself.

use kartspec_inspect::fields;
use kartspec_runtime::yaz0;

use super::{assert_fails, exact};
use crate::glossary::{FORMAT, Glossary};

/// The words `a` and `c`, with two pages and with none.
const FILE: &[u8] = b"\x02\0\x02a\0c\0\x02a\0\x02\x07\x08\0\0\0c\x01\0\0";

#[test]
fn a_new_word_changes_the_table_the_hash_and_the_order() {
    let mut value = exact!(Glossary, FILE);
    assert_eq!(value.body.terms[1].word, "c");
    assert_eq!(value.body.terms[0].page_sum().unwrap(), 15);
    value.body.terms[0].word = "d".into();
    value.body.terms[0].pages.pop();
    assert_eq!(
        value.to_bytes().unwrap(),
        b"\x02\0\x02c\0d\0\x01c\0\0\0d\x01\x01\x07"
    );
}

#[test]
fn a_field_is_stored_as_it_is_while_its_derivation_does_not_apply() {
    let mut value = exact!(Glossary, FILE);
    value.body.terms[1].word = "".into();
    value.body.terms[1].hash = 5;
    let again = Glossary::from_bytes(&value.to_bytes().unwrap()).unwrap();
    let hashes: Vec<u8> = again.body.terms.iter().map(|term| term.hash).collect();
    assert_eq!(hashes, [5, b'a']);
}

#[test]
fn a_field_cannot_be_set_while_it_is_derived() {
    let (mut value, _) = FORMAT.read(FILE).unwrap();
    let path = "body.terms[0].hash".parse().unwrap();
    let error = fields::set(&mut value, &FORMAT.inspect(FILE).root, &path, "5").unwrap_err();
    assert_eq!(
        error.to_string(),
        "body.terms[0].hash: here it follows from other fields, and cannot be set"
    );
}

#[test]
fn a_list_out_of_order_is_an_error_that_repair_mends() {
    let file = b"\x02\0\x02a\0c\0\x02c\x01\0\0a\0\x02\x07\x08\0\0\0";
    assert_fails(
        Glossary::from_bytes(file),
        "body.terms at 0x08: it should be sorted, but item 1 belongs before item 0",
    );
    assert_eq!(FORMAT.repair(file).unwrap().bytes, FILE);
}

#[test]
fn a_table_has_no_repeats_and_an_index_lies_within_it() {
    assert_fails(
        Glossary::from_bytes(b"\x02\0\x02a\0a\0\0"),
        "body.words at 0x03: it should have no repeats, but item 1 is the same as the one before it",
    );
    assert_fails(
        Glossary::from_bytes(b"\0\0a\0\0"),
        "body.terms[0].word at 0x03: expected an index into a table of 0 texts, found 0",
    );
}

#[test]
fn a_file_that_may_be_compressed_stays_as_it_was_found() {
    let packed = yaz0::encode(FILE, yaz0::Magic::Yaz0, yaz0::Level::Default).unwrap();
    let mut value = exact!(Glossary, packed);
    assert!(value.body_processed);
    value.body.terms.clear();
    assert!(value.to_bytes().unwrap().starts_with(b"Yaz0"));
    value.body_processed = false;
    assert_eq!(value.to_bytes().unwrap(), b"\x02\0\x02a\0c\0\0");
}
