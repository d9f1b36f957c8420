//! The Yaz0 codec, against a simple decoder and a brute-force search for the smallest stream.

use kartspec_runtime::yaz0::{self, Header, Level, Magic};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const LEVELS: [Level; 3] = [Level::Fast, Level::Default, Level::Best];

fn stream_of(size: usize, body: &[u8]) -> Vec<u8> {
    let size = u32::try_from(size).unwrap().to_be_bytes();
    [b"Yaz0", &size[..], &[0; 8], body].concat()
}

fn pack(data: &[u8], level: Level) -> Vec<u8> {
    yaz0::encode(data, Magic::Yaz0, level).unwrap()
}

/// The format's description, word for word: the data, and how much of the stream it takes.
fn simple_decode(stream: &[u8]) -> Option<(Vec<u8>, usize)> {
    let size = u32::from_be_bytes(*stream.get(4..)?.first_chunk()?) as usize;
    let mut bytes = stream.get(16..)?.iter().copied();
    let mut out = Vec::new();
    let mut flags = 0;
    for item in (0..8).cycle() {
        if out.len() >= size {
            break;
        }
        if item == 0 {
            flags = bytes.next()?;
        }
        if flags & (0x80 >> item) != 0 {
            out.push(bytes.next()?);
            continue;
        }
        let code = usize::from(u16::from_be_bytes([bytes.next()?, bytes.next()?]));
        let length = match code >> 12 {
            0 => usize::from(bytes.next()?) + 18,
            nibble => nibble + 2,
        };
        for _ in 0..length {
            out.push(out[out.len().checked_sub((code & 0xfff) + 1)?]);
        }
    }
    out.truncate(size);
    Some((out, stream.len() - bytes.len()))
}

/// The longest copy at each place, trying every distance.
fn longest_copies(data: &[u8]) -> Vec<usize> {
    let mut longest = vec![0; data.len() + 1];
    for distance in 1..=4096 {
        let mut length = 0;
        for at in (distance..data.len()).rev() {
            length = if data[at] == data[at - distance] {
                length + 1
            } else {
                0
            };
            longest[at] = longest[at].max(length.min(273));
        }
    }
    longest
}

fn copy_bits(length: usize) -> usize {
    if length < 18 { 17 } else { 25 }
}

/// The size of the smallest stream, trying every length.
fn smallest_size(longest: &[usize]) -> usize {
    let mut bits_from = vec![0; longest.len()];
    for at in (0..longest.len() - 1).rev() {
        let copies = (3..=longest[at]).map(|length| copy_bits(length) + bits_from[at + length]);
        bits_from[at] = copies.fold(9 + bits_from[at + 1], usize::min);
    }
    16 + bits_from[0].div_ceil(8)
}

/// The size that Nintendo's rule gives: the longest copy, unless the next is two bytes longer.
fn lazy_size(longest: &[usize]) -> usize {
    let mut at = 0;
    let mut bits = 0_usize;
    while at < longest.len() - 1 {
        let is_copy = longest[at] >= 3;
        if !is_copy || longest[at + 1] >= longest[at] + 2 {
            (at, bits) = (at + 1, bits + 9);
        }
        if is_copy {
            (at, bits) = (at + longest[at], bits + copy_bits(longest[at]));
        }
    }
    16 + bits.div_ceil(8)
}

/// Bytes with no pattern, the same on every run.
fn noise(size: usize) -> Vec<u8> {
    let next = |state: &u64| Some(state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1));
    let states = std::iter::successors(Some(1 << 60), next);
    states.map(|state| (state >> 56) as u8).take(size).collect()
}

/// Literals from a small or large alphabet, and repeats whose sizes lie around the format's limits.
fn repetitive_data(pieces: usize) -> impl Strategy<Value = Vec<u8>> {
    let distance = prop_oneof![1..5_usize, 1..70_usize, 1..4200_usize, 4094..4099_usize];
    let length =
        prop_oneof![4 => 0..24_usize, 1 => 0..100_usize, 1 => 268..280_usize, 1 => 0..700_usize];
    let piece = (vec(any::<u8>(), 0..12), distance, length);
    let mask = prop_oneof![Just(1_u8), Just(3), Just(0xff)];
    (vec(piece, 0..pieces), mask).prop_map(|(pieces, mask)| {
        let mut data = Vec::new();
        for (literals, distance, length) in pieces {
            data.extend(literals.iter().map(|byte| byte & mask));
            for _ in 0..length {
                data.push(
                    data.len()
                        .checked_sub(distance)
                        .map_or(0, |from| data[from]),
                );
            }
        }
        data
    })
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5961_7a30),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Also checks that what `out` already holds is neither read nor changed.
fn assert_decodes_as_the_simple_decoder(stream: &[u8]) {
    let mut out = b"kept".to_vec();
    let used = yaz0::decode_into(stream, &mut out).ok();
    let (data, expected_used) = simple_decode(stream).unzip();
    assert_eq!(used, expected_used);
    assert_eq!(yaz0::decode(stream).ok(), data);
    assert_eq!(out, [b"kept".to_vec(), data.unwrap_or_default()].concat());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_level_round_trips(data in repetitive_data(100)) {
        for level in LEVELS {
            let stream = pack(&data, level);
            prop_assert_eq!(simple_decode(&stream), Some((data.clone(), stream.len())));
            prop_assert_eq!(&yaz0::decode(&stream)?, &data);
        }
    }

    #[test]
    fn damaged_streams_decode_as_the_simple_decoder_does(
        data in repetitive_data(40),
        damage in vec(any::<(prop::sample::Index, u8)>(), 0..3),
        size_change in -300..20_isize,
        cut in prop_oneof![Just(0), 0..40_usize],
    ) {
        let mut body = pack(&data, Level::Default).split_off(16);
        body.extend([0xff; 20]);
        for (place, byte) in damage {
            *place.get_mut(&mut body) = byte;
        }
        body.truncate(body.len().saturating_sub(cut));
        assert_decodes_as_the_simple_decoder(&stream_of(data.len().saturating_add_signed(size_change), &body));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    /// Groups as no encoder would write them, with long stretches of those that have no copy.
    #[test]
    fn any_groups_decode_as_the_simple_decoder_does(
        all_flags in vec(prop_oneof![3 => Just(0xff), 1 => any::<u8>()], 0..40),
        noise_from in 0..1000_usize,
        size in 0..900_usize,
    ) {
        let mut bytes = noise(2400).into_iter().skip(noise_from);
        let mut next = || bytes.next().unwrap();
        let mut body = Vec::new();
        for flags in all_flags {
            body.push(flags);
            for item in 0..8 {
                match flags & (0x80 >> item) {
                    0 if next() < 0x20 => body.extend([0, next() % 0x80, next()]),
                    0 => body.extend([next() & 0xf0 | 0x10, next() % 0x28]),
                    _ => body.push(next()),
                }
            }
        }
        assert_decodes_as_the_simple_decoder(&stream_of(size, &body));
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn sizes_match_a_brute_force_search(data in repetitive_data(100)) {
        let longest = longest_copies(&data);
        prop_assert_eq!(pack(&data, Level::Best).len(), smallest_size(&longest));
        prop_assert_eq!(pack(&data, Level::Default).len(), lazy_size(&longest));
    }
}

#[test]
fn every_short_text_of_two_letters_packs_to_the_least() {
    for size in 0..=10 {
        for bits in 0..1_u32 << size {
            let data: Vec<u8> = (0..size).map(|bit| (bits >> bit & 1) as u8).collect();
            assert_eq!(
                pack(&data, Level::Best).len(),
                smallest_size(&longest_copies(&data))
            );
            for level in LEVELS {
                assert_eq!(yaz0::decode(&pack(&data, level)).unwrap(), data);
            }
        }
    }
}

#[test]
fn every_copy_length_decodes_at_every_near_distance() {
    let literals: Vec<u8> = noise(72)
        .chunks(8)
        .flat_map(|group| [&[0xff], group].concat())
        .collect();
    for gap in 0..72 {
        for length in 3..=273_usize {
            let copy = match length {
                ..18 => vec![0x7f, (length as u8 - 2) << 4, gap],
                _ => vec![0x7f, 0, gap, (length - 18) as u8],
            };
            let body = [&literals[..], &copy, b"7 bytes", &literals].concat();
            let stream = stream_of(72 + length + 7 + 72, &body);
            assert_eq!(
                yaz0::decode(&stream).unwrap(),
                simple_decode(&stream).unwrap().0
            );
        }
    }
}

#[test]
fn copies_reach_exactly_as_far_as_the_window() {
    for level in LEVELS {
        // Longer than 64 KiB, so that places wrap in the encoders' tables.
        let size_with_period = |period| {
            let data = noise(period).repeat(40);
            let stream = pack(&data, level);
            assert_eq!(yaz0::decode(&stream).unwrap(), data);
            stream.len()
        };
        assert!(size_with_period(4096) < 20_000, "{level:?}");
        assert!(size_with_period(4097) > 180_000, "{level:?}");
    }
}

#[test]
fn a_stream_has_the_documented_bytes() {
    let expected = b"Yaz1\0\0\0\x21\0\0\0\0\0\0\0\0\xe8abc\x40\x02-\x00\x00\x05";
    let data = [b"abcabcabc".as_slice(), &[b'-'; 24]].concat();
    assert_eq!(
        yaz0::encode(&data, Magic::Yaz1, Level::Default).unwrap(),
        expected
    );
    assert_eq!(
        yaz0::header(expected),
        Ok(Header {
            magic: Magic::Yaz1,
            unpacked_size: 33
        })
    );
}

#[test]
fn no_data_is_a_bare_header() {
    for level in LEVELS {
        assert_eq!(pack(&[], level), stream_of(0, &[]));
    }
    assert_eq!(
        yaz0::decode_into(&stream_of(0, &[0xff; 40]), &mut Vec::new()),
        Ok(16)
    );
}

#[test]
fn a_last_copy_is_cut_at_the_size() {
    assert_eq!(
        yaz0::decode(&stream_of(5, b"\x80a\xf0\x00")).unwrap(),
        b"aaaaa"
    );
}

#[test]
fn every_truncation_is_an_error() {
    let stream = pack(
        &[noise(50), vec![0; 300], noise(60)].concat(),
        Level::Default,
    );
    for size in 0..stream.len() {
        assert!(yaz0::decode(&stream[..size]).is_err(), "{size} bytes");
    }
}

#[test]
fn errors_say_where_and_what() {
    let cases = [
        (
            b"Yaz0".to_vec(),
            4,
            "expected a Yaz0 header of 16 bytes, found 4",
        ),
        (
            b"Yay\x1b............".to_vec(),
            0,
            r#"expected "Yaz0" or "Yaz1", found "Yay\x1b""#,
        ),
        (
            stream_of(0xffff_ffff, &[0; 25]),
            4,
            "expected an unpacked size of at most 1 GiB, found 4294967295 bytes",
        ),
        (
            stream_of(2185, &[0; 25]),
            4,
            "expected an unpacked size of at most 2184 from 25 packed bytes, found 2185",
        ),
        (
            stream_of(9, b"\xffabc"),
            20,
            "expected 9 unpacked bytes, found the end of the stream after 3",
        ),
        (
            stream_of(9, b"\xc0ab\x10\x02"),
            19,
            "expected a copy from at most 2 bytes back, found one from 3 back",
        ),
    ];
    for (stream, offset, message) in cases {
        let error = yaz0::decode(&stream).unwrap_err();
        assert_eq!(
            (error.offset(), error.to_string().as_str()),
            (offset, message)
        );
    }
}

#[test]
fn data_over_the_limit_is_refused() {
    // Never written to, so it takes address space and no memory.
    let data = vec![0; (1 << 30) + 1];
    let error = yaz0::encode(&data, Magic::Yaz0, Level::Fast).unwrap_err();
    assert!(error.to_string().contains("at most 1 GiB"));
}
