//! Input that asks for too much is refused.

use kartspec_runtime::{ErrorKind, Result};

use super::exact;
use crate::*;

fn kind<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

#[test]
fn recursion_is_bounded() {
    let nested = |depth: usize| [vec![1; depth], vec![0]].concat();
    assert_eq!(
        exact!(recursion::Recursion, nested(100)).next.unwrap().more,
        1
    );
    assert_eq!(
        kind(recursion::Recursion::from_bytes(&nested(101))),
        Some(ErrorKind::Limit)
    );
}

#[test]
fn a_huge_count_allocates_nothing_in_proportion() {
    assert_eq!(
        kind(endless::Endless::from_bytes(&[0xff; 4])),
        Some(ErrorKind::Limit)
    );
    assert_eq!(
        kind(endless::Endless::from_bytes(&[0, 0, 1, 0])),
        Some(ErrorKind::EndOfStream)
    );
}

#[test]
fn many_pointers_to_one_large_block() {
    let bytes = [vec![0xff, 0xff], vec![0; 0xffff]].concat();
    assert_eq!(
        kind(pointers::Pointers::from_bytes(&bytes)),
        Some(ErrorKind::Limit)
    );
}

#[test]
fn offsets_that_loop() {
    assert_eq!(kind(linked::Linked::from_bytes(&[2, 0, 1])), None);
    assert_eq!(
        kind(linked::Linked::from_bytes(&[1, 2, 1])),
        Some(ErrorKind::Limit)
    );
}

#[test]
fn an_endless_repeat_of_empty_items() {
    assert_eq!(kind(stuck::Stuck::from_bytes(&[1])), Some(ErrorKind::Limit));
}

#[test]
fn a_header_that_claims_four_gigabytes() {
    let bytes = b"\x01\x00Yaz0\xff\xff\xff\xff\0\0\0\0\0\0\0\0\xffabcdefgh";
    assert_eq!(
        kind(packed::Packed::from_bytes(bytes)),
        Some(ErrorKind::Packed)
    );
}
