//! The same with binrw, and modular-bitfield for the bits. That counts from the low end, so fields are listed last first.
#![allow(dead_code, unused_parens)]

use std::io::Cursor;

use binrw::{BinRead, BinResult, BinWrite};
use modular_bitfield::prelude::*;

use super::SIZE;
use super::generated::header::{Header, Time};

fn reversed<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    bytes.reverse();
    bytes
}

#[bitfield]
#[derive(BinRead, BinWrite, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
#[bw(map = |&bits| reversed(Self::into_bytes(bits)))]
struct TimeBits {
    milliseconds: B10,
    seconds: B7,
    minutes: B7,
}

#[bitfield]
#[derive(BinRead, BinWrite, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
#[bw(map = |&bits| reversed(Self::into_bytes(bits)))]
struct Settings {
    unknown_d: bool,
    automatic: bool,
    ghost_type: B7,
    unknown_c: B2,
    compressed: bool,
    unknown_b: B4,
    controller: B4,
    day: B5,
    month: B4,
    year: B7,
    character: B6,
    vehicle: B6,
    unknown_a: B2,
    track: B6,
}

#[derive(BinRead, BinWrite)]
#[brw(big, magic = b"RKGD")]
struct Stored {
    total: TimeBits,
    settings: Settings,
    input_size: u16,
    lap_count: u8,
    laps: [TimeBits; 5],
    user_data: [u8; 20],
    country: u8,
    state: u8,
    location: u16,
    unknown_e: u32,
    mii: [u8; 0x4a],
    mii_crc: u16,
}

/// Converts between the two structs, given the fields that are bits and those that are the same in both.
macro_rules! conversions {
    (bits: $($bit:ident $set:ident),*; whole: $($whole:ident),*) => {
        #[inline]
        pub fn read(bytes: &[u8]) -> BinResult<Header> {
            let stored = Stored::read(&mut Cursor::new(bytes))?;
            let time = |bits: TimeBits| Time { minutes: bits.minutes(), seconds: bits.seconds(), milliseconds: bits.milliseconds() };
            Ok(Header {
                total: time(stored.total),
                laps: stored.laps.map(time),
                $($bit: stored.settings.$bit(),)*
                $($whole: stored.$whole,)*
            })
        }

        #[inline]
        pub fn write(header: &Header) -> BinResult<Vec<u8>> {
            let time = |time: Time| TimeBits::new().with_minutes(time.minutes).with_seconds(time.seconds).with_milliseconds(time.milliseconds);
            let stored = Stored {
                total: time(header.total),
                laps: header.laps.map(time),
                settings: Settings::new()$(.$set(header.$bit))*,
                $($whole: header.$whole,)*
            };
            let mut bytes = Cursor::new(Vec::with_capacity(SIZE));
            stored.write(&mut bytes)?;
            Ok(bytes.into_inner())
        }
    };
}

conversions! {
    bits: track with_track, unknown_a with_unknown_a, vehicle with_vehicle, character with_character, year with_year,
        month with_month, day with_day, controller with_controller, unknown_b with_unknown_b, compressed with_compressed,
        unknown_c with_unknown_c, ghost_type with_ghost_type, automatic with_automatic, unknown_d with_unknown_d;
    whole: input_size, lap_count, user_data, country, state, location, unknown_e, mii, mii_crc
}
