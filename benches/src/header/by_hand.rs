//! What a careful programmer would write: one bounds check, shifts on whole words, and a struct that is made in place.

use kartspec_formats::country::Country;
use kartspec_formats::mii_common::{FavouriteColour, Gender};
use kartspec_formats::mkwii_ids::{Character, Controller, Drift, GhostType, Track, Vehicle};
use kartspec_formats::rkg::{Header, Time};
use kartspec_formats::wii_mii::WiiMii;
use kartspec_runtime::Kept;

use super::{MAX_INPUT_SIZE, MII_CRC, MII_SIZE, SIZE, name};

#[inline(always)]
fn array<const N: usize>(bytes: &[u8], offset: usize) -> [u8; N] {
    bytes[offset..offset + N].try_into().unwrap()
}

/// Eight bytes, from whose top the fields are taken in turn.
struct Bits(u64);

impl Bits {
    #[inline(always)]
    fn at(bytes: &[u8], offset: usize) -> Self {
        Self(u64::from_be_bytes(array(bytes, offset)))
    }

    #[inline(always)]
    fn wide(&mut self, width: u32) -> u32 {
        let field = self.0 >> (64 - width);
        self.0 <<= width;
        field as u32
    }

    #[inline(always)]
    fn take(&mut self, width: u32) -> u8 {
        self.wide(width) as u8
    }

    #[inline(always)]
    fn flag(&mut self) -> bool {
        self.wide(1) == 1
    }
}

#[inline(always)]
fn time(bytes: &[u8; SIZE], offset: usize) -> Time {
    let mut bits = Bits::at(bytes, offset);
    Time {
        minutes: bits.take(7),
        seconds: bits.take(7),
        milliseconds: bits.wide(10) as u16,
    }
}

pub fn read(bytes: &[u8]) -> Option<Header> {
    let bytes: &[u8; SIZE] = bytes.try_into().ok()?;
    let mii_bytes = bytes[0x3c..].first_chunk()?;
    if !bytes.starts_with(b"RKGD")
        || u16::from_be_bytes(array(bytes, 0x0e)) > MAX_INPUT_SIZE
        || u16::from_be_bytes(array(bytes, 0x86)) != MII_CRC.checksum(mii_bytes)
    {
        return None;
    }
    let mut settings = Bits::at(bytes, 0x07);
    Some(Header {
        total: time(bytes, 0x04),
        track: Track::from_raw(settings.take(6)),
        unknown_07_6: settings.take(2),
        vehicle: Vehicle::from_raw(settings.take(6)),
        character: Character::from_raw(settings.take(6)),
        year: settings.take(7),
        month: settings.take(4),
        day: settings.take(5),
        controller: Controller::from_raw(settings.take(4)),
        unknown_0c: settings.take(4),
        compressed: settings.flag(),
        unknown_0c_5: settings.take(2),
        ghost_type: GhostType::from_raw(settings.take(7)),
        drift: Drift::from_raw(settings.take(1)),
        unknown_0d_7: settings.flag(),
        lap_count: bytes[0x10],
        laps: std::array::from_fn(|lap| time(bytes, 0x11 + 3 * lap)),
        later_laps: std::array::from_fn(|lap| time(bytes, 0x20 + 3 * lap)),
        unknown_32: array(bytes, 0x32),
        country: Country::from_raw(bytes[0x34]),
        state: bytes[0x35],
        location: u16::from_be_bytes(array(bytes, 0x36)),
        unknown_38: u32::from_be_bytes(array(bytes, 0x38)),
        mii: mii(mii_bytes),
    })
}

#[inline(always)]
fn mii(bytes: &[u8; MII_SIZE]) -> WiiMii {
    let units = |offset: usize| {
        std::array::from_fn(|index| u16::from_be_bytes(array(bytes, offset + 2 * index)))
    };
    let mut person = Bits::at(bytes, 0x00);
    let mut id = Bits::at(bytes, 0x18);
    let mut face = Bits::at(bytes, 0x20);
    let mut eyes = Bits::at(bytes, 0x28);
    let mut extras = Bits::at(bytes, 0x30);
    WiiMii {
        unknown_00: person.flag(),
        gender: Gender::from_raw(person.take(1)),
        birth_month: person.take(4),
        birth_day: person.take(5),
        favourite_colour: FavouriteColour::from_raw(person.take(4)),
        favourite: person.flag(),
        name: name(units(0x02)),
        name_tail: Kept::default(),
        height: bytes[0x16],
        build: bytes[0x17],
        kind: id.take(3),
        created: id.wide(29),
        console_id: array(bytes, 0x1c),
        face_type: face.take(3),
        skin_colour: face.take(3),
        face_feature: face.take(4),
        unknown_21_2: face.take(3),
        mingle_off: face.flag(),
        unknown_21_6: face.flag(),
        downloaded: face.flag(),
        hair_type: face.take(7),
        hair_colour: face.take(3),
        hair_flipped: face.flag(),
        unknown_23_3: face.take(5),
        eyebrow_type: face.take(5),
        unknown_24_5: face.flag(),
        eyebrow_rotation: face.take(4),
        unknown_25_2: face.take(6),
        eyebrow_colour: face.take(3),
        eyebrow_size: face.take(4),
        eyebrow_y: face.take(5),
        eyebrow_spacing: face.take(4),
        eye_type: eyes.take(6),
        unknown_28_6: eyes.take(2),
        eye_rotation: eyes.take(3),
        eye_y: eyes.take(5),
        eye_colour: eyes.take(3),
        unknown_2a_3: eyes.flag(),
        eye_size: eyes.take(3),
        eye_spacing: eyes.take(4),
        unknown_2b_3: eyes.take(5),
        nose_type: eyes.take(4),
        nose_size: eyes.take(4),
        nose_y: eyes.take(5),
        unknown_2d_5: eyes.take(3),
        mouth_type: eyes.take(5),
        mouth_colour: eyes.take(2),
        mouth_size: eyes.take(4),
        mouth_y: eyes.take(5),
        glasses_type: extras.take(4),
        glasses_colour: extras.take(3),
        unknown_30_7: extras.flag(),
        glasses_size: extras.take(3),
        glasses_y: extras.take(5),
        moustache_type: extras.take(2),
        beard_type: extras.take(2),
        facial_hair_colour: extras.take(3),
        moustache_size: extras.take(4),
        moustache_y: extras.take(5),
        mole: extras.flag(),
        mole_size: extras.take(4),
        mole_y: extras.take(5),
        mole_x: extras.take(5),
        unknown_35_7: extras.flag(),
        creator_name: name(units(0x36)),
        creator_name_tail: Kept::default(),
    }
}
