//! The same with binrw, and modular-bitfield for the bits. That counts from the low end, so fields are listed last first.
#![allow(dead_code, unused_parens)]

use std::io::Cursor;

use binrw::BinRead;
use kartspec_formats::country::Country;
use kartspec_formats::mii_common::{FavouriteColour, Gender};
use kartspec_formats::mkwii_ids::{Character, Controller, Drift, GhostType, Track, Vehicle};
use kartspec_formats::rkg::{Header, Time};
use kartspec_formats::wii_mii::WiiMii;
use kartspec_runtime::Kept;
use modular_bitfield::prelude::*;

use super::{MAX_INPUT_SIZE, MII_CRC, MII_SIZE, name};

fn reversed<const N: usize>(mut bytes: [u8; N]) -> [u8; N] {
    bytes.reverse();
    bytes
}

#[bitfield]
#[derive(BinRead, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
struct TimeBits {
    milliseconds: B10,
    seconds: B7,
    minutes: B7,
}

#[bitfield]
#[derive(BinRead, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
struct Settings {
    unknown_0d_7: bool,
    drift: B1,
    ghost_type: B7,
    unknown_0c_5: B2,
    compressed: bool,
    unknown_0c: B4,
    controller: B4,
    day: B5,
    month: B4,
    year: B7,
    character: B6,
    vehicle: B6,
    unknown_07_6: B2,
    track: B6,
}

#[bitfield]
#[derive(BinRead, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
struct Person {
    favourite: bool,
    favourite_colour: B4,
    birth_day: B5,
    birth_month: B4,
    gender: B1,
    unknown_00: bool,
}

#[bitfield]
#[derive(BinRead, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
struct Id {
    created: B29,
    kind: B3,
}

#[bitfield]
#[derive(BinRead, Clone, Copy)]
#[br(map = |bytes| Self::from_bytes(reversed(bytes)))]
struct Face {
    unknown_35_7: bool,
    mole_x: B5,
    mole_y: B5,
    mole_size: B4,
    mole: bool,
    moustache_y: B5,
    moustache_size: B4,
    facial_hair_colour: B3,
    beard_type: B2,
    moustache_type: B2,
    glasses_y: B5,
    glasses_size: B3,
    unknown_30_7: bool,
    glasses_colour: B3,
    glasses_type: B4,
    mouth_y: B5,
    mouth_size: B4,
    mouth_colour: B2,
    mouth_type: B5,
    unknown_2d_5: B3,
    nose_y: B5,
    nose_size: B4,
    nose_type: B4,
    unknown_2b_3: B5,
    eye_spacing: B4,
    eye_size: B3,
    unknown_2a_3: bool,
    eye_colour: B3,
    eye_y: B5,
    eye_rotation: B3,
    unknown_28_6: B2,
    eye_type: B6,
    eyebrow_spacing: B4,
    eyebrow_y: B5,
    eyebrow_size: B4,
    eyebrow_colour: B3,
    unknown_25_2: B6,
    eyebrow_rotation: B4,
    unknown_24_5: bool,
    eyebrow_type: B5,
    unknown_23_3: B5,
    hair_flipped: bool,
    hair_colour: B3,
    hair_type: B7,
    downloaded: bool,
    unknown_21_6: bool,
    mingle_off: bool,
    unknown_21_2: B3,
    face_feature: B4,
    skin_colour: B3,
    face_type: B3,
}

#[derive(BinRead)]
#[br(big)]
struct StoredMii {
    person: Person,
    name: [u16; 10],
    height: u8,
    build: u8,
    id: Id,
    console_id: [u8; 4],
    face: Face,
    creator_name: [u16; 10],
}

#[derive(BinRead)]
#[br(big, magic = b"RKGD")]
struct Stored {
    total: TimeBits,
    settings: Settings,
    #[br(assert(input_size <= MAX_INPUT_SIZE))]
    input_size: u16,
    lap_count: u8,
    laps: [TimeBits; 5],
    later_laps: [TimeBits; 6],
    unknown_32: [u8; 2],
    country: u8,
    state: u8,
    location: u16,
    unknown_38: u32,
    mii: StoredMii,
    mii_crc: u16,
}

pub fn read(bytes: &[u8]) -> Option<Header> {
    let stored = Stored::read(&mut Cursor::new(bytes)).ok()?;
    if stored.mii_crc != MII_CRC.checksum(&bytes[0x3c..][..MII_SIZE]) {
        return None;
    }
    let settings = stored.settings;
    Some(Header {
        total: time(stored.total),
        track: Track::from_raw(settings.track()),
        unknown_07_6: settings.unknown_07_6(),
        vehicle: Vehicle::from_raw(settings.vehicle()),
        character: Character::from_raw(settings.character()),
        year: settings.year(),
        month: settings.month(),
        day: settings.day(),
        controller: Controller::from_raw(settings.controller()),
        unknown_0c: settings.unknown_0c(),
        compressed: settings.compressed(),
        unknown_0c_5: settings.unknown_0c_5(),
        ghost_type: GhostType::from_raw(settings.ghost_type()),
        drift: Drift::from_raw(settings.drift()),
        unknown_0d_7: settings.unknown_0d_7(),
        lap_count: stored.lap_count,
        laps: stored.laps.map(time),
        later_laps: stored.later_laps.map(time),
        unknown_32: stored.unknown_32,
        country: Country::from_raw(stored.country),
        state: stored.state,
        location: stored.location,
        unknown_38: stored.unknown_38,
        mii: mii(&stored.mii),
    })
}

fn time(bits: TimeBits) -> Time {
    Time {
        minutes: bits.minutes(),
        seconds: bits.seconds(),
        milliseconds: bits.milliseconds(),
    }
}

fn mii(stored: &StoredMii) -> WiiMii {
    let StoredMii {
        person, id, face, ..
    } = stored;
    WiiMii {
        unknown_00: person.unknown_00(),
        gender: Gender::from_raw(person.gender()),
        birth_month: person.birth_month(),
        birth_day: person.birth_day(),
        favourite_colour: FavouriteColour::from_raw(person.favourite_colour()),
        favourite: person.favourite(),
        name: name(stored.name),
        name_tail: Kept::default(),
        height: stored.height,
        build: stored.build,
        kind: id.kind(),
        created: id.created(),
        console_id: stored.console_id,
        face_type: face.face_type(),
        skin_colour: face.skin_colour(),
        face_feature: face.face_feature(),
        unknown_21_2: face.unknown_21_2(),
        mingle_off: face.mingle_off(),
        unknown_21_6: face.unknown_21_6(),
        downloaded: face.downloaded(),
        hair_type: face.hair_type(),
        hair_colour: face.hair_colour(),
        hair_flipped: face.hair_flipped(),
        unknown_23_3: face.unknown_23_3(),
        eyebrow_type: face.eyebrow_type(),
        unknown_24_5: face.unknown_24_5(),
        eyebrow_rotation: face.eyebrow_rotation(),
        unknown_25_2: face.unknown_25_2(),
        eyebrow_colour: face.eyebrow_colour(),
        eyebrow_size: face.eyebrow_size(),
        eyebrow_y: face.eyebrow_y(),
        eyebrow_spacing: face.eyebrow_spacing(),
        eye_type: face.eye_type(),
        unknown_28_6: face.unknown_28_6(),
        eye_rotation: face.eye_rotation(),
        eye_y: face.eye_y(),
        eye_colour: face.eye_colour(),
        unknown_2a_3: face.unknown_2a_3(),
        eye_size: face.eye_size(),
        eye_spacing: face.eye_spacing(),
        unknown_2b_3: face.unknown_2b_3(),
        nose_type: face.nose_type(),
        nose_size: face.nose_size(),
        nose_y: face.nose_y(),
        unknown_2d_5: face.unknown_2d_5(),
        mouth_type: face.mouth_type(),
        mouth_colour: face.mouth_colour(),
        mouth_size: face.mouth_size(),
        mouth_y: face.mouth_y(),
        glasses_type: face.glasses_type(),
        glasses_colour: face.glasses_colour(),
        unknown_30_7: face.unknown_30_7(),
        glasses_size: face.glasses_size(),
        glasses_y: face.glasses_y(),
        moustache_type: face.moustache_type(),
        beard_type: face.beard_type(),
        facial_hair_colour: face.facial_hair_colour(),
        moustache_size: face.moustache_size(),
        moustache_y: face.moustache_y(),
        mole: face.mole(),
        mole_size: face.mole_size(),
        mole_y: face.mole_y(),
        mole_x: face.mole_x(),
        unknown_35_7: face.unknown_35_7(),
        creator_name: name(stored.creator_name),
        creator_name_tail: Kept::default(),
    }
}
