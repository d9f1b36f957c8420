//! Areas, and the targets that the writer places in them.

use fastrand::Rng;
use kartspec_runtime::{ErrorKind, Format};
use kartspec_test_support::{assert_round_trip, changed_file};

use super::{assert_fails, exact};
use crate::family::{Family, Person};
use crate::messages::{IndexLines, Messages};
use crate::pack::{Entry, Pack};
use crate::slices::Slices;

/// A file whose area has these bytes from offset 1 on, and whose entries are at these offsets and sizes.
fn pack(area: &[u8], entries: &[(u8, u8)]) -> Vec<u8> {
    let mut file = [&[area.len() as u8 + 1], area].concat();
    let sum = |bytes: &[u8]| bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(byte));
    for &(offset, size) in entries {
        let entry = [offset, size, sum(&file[offset.into()..][..size.into()])];
        file.extend(entry);
        file.push(sum(&entry));
    }
    file
}

fn places(file: &[u8]) -> Vec<(u8, u8)> {
    file[file[0].into()..]
        .chunks(4)
        .map(|entry| (entry[0], entry[1]))
        .collect()
}

fn entry(data: &[u8]) -> Entry {
    Entry {
        data: data.to_vec(),
        ..Entry::default()
    }
}

#[test]
fn a_target_that_grows_moves_the_others_and_their_checksums_follow() {
    let mut value = exact!(Pack, pack(b"\0ab\0\0cd", &[(6, 2), (2, 2)]));
    assert_eq!(value.entries[0].data, b"cd");
    value.entries[1].data = b"abxyz".to_vec();
    assert_eq!(
        value.to_bytes().unwrap(),
        pack(b"\0abxyz\0\0\0cd", &[(10, 2), (2, 5)])
    );
}

#[test]
fn a_target_stays_as_aligned_as_it_was_and_a_new_one_gets_the_most() {
    let mut value = exact!(Pack, pack(b"\0ab\0\0\0\0cd", &[(2, 2), (8, 2)]));
    value.entries[0].data = b"abcdefg".to_vec();
    value.entries.insert(1, entry(b"new"));
    assert_eq!(
        places(&value.to_bytes().unwrap()),
        [(2, 7), (16, 3), (24, 2)]
    );
}

#[test]
fn a_removed_target_leaves_no_hole_and_bytes_that_nothing_points_at_stay() {
    let mut value = exact!(Pack, pack(b"\0abcd??ef!", &[(2, 4), (8, 2)]));
    value.entries.remove(0);
    assert_eq!(
        value.to_bytes().unwrap(),
        pack(b"??\0\0\0\0\0ef!", &[(8, 2)])
    );
}

#[test]
fn editing_one_user_of_shared_bytes_leaves_the_others_alone() {
    let mut value = exact!(Pack, pack(b"\0abcd", &[(2, 4), (2, 4), (4, 2)]));
    value.entries[0].data[0] = b'X';
    assert_eq!(
        value.to_bytes().unwrap(),
        pack(b"\0Xbcdabcd", &[(2, 4), (6, 4), (8, 2)])
    );
}

#[test]
fn a_target_does_not_grow_over_a_neighbour_that_has_the_same_bytes() {
    let mut value = exact!(Pack, pack(b"\0abcd\0\0", &[(2, 4), (6, 2)]));
    value.entries[0].data.extend([0, 0]);
    assert_eq!(places(&value.to_bytes().unwrap()), [(2, 6), (8, 2)]);
}

#[test]
fn an_offset_that_outgrows_its_field_is_refused_by_name() {
    let entries = vec![entry(&[1; 200]), entry(&[2; 60]), entry(&[3])];
    let error = Pack {
        entries,
        ..Pack::default()
    }
    .to_bytes()
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::DoesNotFit);
    assert_eq!(error.path().to_string(), "entries[2].offset");
}

#[test]
fn a_target_outside_its_area_is_an_error_unless_it_is_empty() {
    exact!(Pack, pack(b"\0ab", &[(2, 2), (0, 0)]));
    assert_fails(
        Pack::from_bytes(&pack(b"\0ab", &[(0, 3)])),
        "files at 0x01: expected all of its targets within 0x1 to 0x4, found one from 0x0 to 0x3",
    );
}

#[test]
fn any_order_gaps_and_overlaps_come_back_and_survive_an_edit() {
    let mut random = Rng::with_seed(7);
    for _ in 0..3000 {
        let area: Vec<u8> = (0..random.usize(1..20)).map(|_| random.u8(0..3)).collect();
        let end = area.len() as u8 + 1;
        let place = |_| {
            let offset = random.u8(1..=end);
            (offset, random.u8(0..=(end - offset).min(6)))
        };
        let entries: Vec<(u8, u8)> = (0..5).map(place).collect();
        let file = pack(&area, &entries);
        let mut value = Pack::from_bytes(&file).unwrap();
        assert_eq!(value.to_bytes().unwrap(), file, "{area:?} {entries:?}");

        value.entries[random.usize(0..5)].data = vec![random.u8(0..3); random.usize(0..9)];
        value.entries.remove(random.usize(0..5));
        value.entries.insert(random.usize(0..5), entry(&[9]));
        let edited = value.to_bytes().unwrap();
        let again = Pack::from_bytes(&edited).unwrap();
        assert_eq!(again, value);
        assert_eq!(again.to_bytes().unwrap(), edited);
    }
}

const WIDE_MESSAGES: &[u8] = b"\x01\x04\x03\x04\x00\x06\x08\0\0a\0\0\0b\0c\0\0\0\0E";

#[test]
fn a_pool_may_have_a_chosen_encoding_and_scaled_offsets_that_are_zero_for_none() {
    exact!(Messages, b"\x00\x02\x01\x03\x06\0\xe9\0E");
    let mut value = exact!(Messages, WIDE_MESSAGES);
    assert_eq!(value.index.lines[1], None);
    value.index.lines[1] = Some(IndexLines::Utf16("é".into()));
    value.index.lines.push(None);
    assert_eq!(
        value.to_bytes().unwrap(),
        b"\x01\x05\x04\x04\x06\x08\x00\x08\0a\0\0\0\xe9\0\0\0b\0c\0\0\0\0E"
    );
}

/// Both children are one record, and so are theirs.
fn twins() -> Vec<u8> {
    let mut file = b"\x50\x04\x04\0\x30\x08\x08\0\x10\0\0\x04Bo".to_vec();
    file.resize(0x24, 0);
    file
}

fn child(person: &mut Option<Box<Person>>) -> &mut Person {
    person.as_mut().unwrap()
}

#[test]
fn an_edit_deep_in_a_shared_target_parts_each_level_above_it() {
    let mut value = exact!(Family, twins());
    child(&mut child(&mut value.head.right).right).age = 17;
    let again = Family::from_bytes(&value.to_bytes().unwrap()).unwrap();
    let children = [&again.head.left, &again.head.right].map(|child| child.as_ref().unwrap());
    let ages = children.map(|child| [&child.left, &child.right].map(|it| it.as_ref().unwrap().age));
    assert_eq!(ages, [[16, 16], [16, 17]]);
}

#[test]
fn an_instance_may_need_the_same_instance_of_another_value() {
    let head = exact!(Family, twins()).head;
    assert_eq!(head.generations.0, Some(3));
    assert_eq!(head.is_line_of_adults.0, Some(false));
}

#[test]
fn offsets_that_go_in_a_circle_get_a_short_error() {
    let mut file = twins();
    file[5] = 4;
    assert_fails(
        Family::from_bytes(&file),
        "head.left.left at 0x08: the offsets go in a circle: it points at 0x4, which it is part of",
    );
}

#[test]
fn sharing_that_doubles_at_each_level_runs_into_the_limit() {
    let person = |next: u8| [0, next, next, 0];
    let file: Vec<u8> = (1..40)
        .map(|index| index * 4)
        .chain([0])
        .flat_map(person)
        .collect();
    assert_eq!(
        Family::from_bytes(&file).unwrap_err().kind(),
        ErrorKind::Limit
    );
    let traced = crate::family::FORMAT.inspect(&file);
    assert_eq!(traced.error.unwrap().kind(), ErrorKind::Limit);
}

#[test]
fn the_items_of_an_offset_table_run_up_to_one_another() {
    let mut value = exact!(Slices, b"\x02\x03\x04abc");
    assert_eq!(value.items, [&b"a"[..], b"bc"]);
    value.items.insert(0, b"xy".to_vec());
    assert_eq!(value.to_bytes().unwrap(), b"\x03\x04\x06\x07xyabc");
}

#[test]
fn changed_files_come_back_or_are_refused() {
    let files: [(Format, Vec<u8>); 3] = [
        (
            crate::pack::FORMAT,
            pack(b"\0abcd??ef!", &[(2, 4), (8, 2), (3, 2)]),
        ),
        (crate::messages::FORMAT, WIDE_MESSAGES.to_vec()),
        (crate::family::FORMAT, twins()),
    ];
    let mut random = Rng::with_seed(3);
    for (format, file) in files {
        let tried =
            (0..2000).filter(|_| assert_round_trip(&format, &changed_file(&mut random, &file)));
        assert!(tried.count() > 50, "{}", format.id());
    }
}

#[test]
fn bytes_that_may_be_absent_can_each_lie_elsewhere() {
    let value = exact!(crate::scattered::Scattered, *b"\x05\x00\x03abcd");
    assert_eq!(value.parts, [Some(*b"cd"), None, Some(*b"ab")]);
}
