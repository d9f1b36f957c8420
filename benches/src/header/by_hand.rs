//! What a careful programmer would write: one bounds check, shifts on whole words, and a check of each value's range.

use super::SIZE;
use super::generated::header::{Header, Time};

fn array<const N: usize>(bytes: &[u8; SIZE], offset: usize) -> [u8; N] {
    bytes[offset..offset + N].try_into().unwrap()
}

fn read_time(bytes: &[u8; SIZE], offset: usize) -> Time {
    let word = u32::from_be_bytes(array(bytes, offset)) >> 8;
    Time {
        minutes: (word >> 17) as u8,
        seconds: (word >> 10 & 0x7f) as u8,
        milliseconds: (word & 0x3ff) as u16,
    }
}

#[inline]
pub fn read(bytes: &[u8]) -> Option<Header> {
    let bytes: &[u8; SIZE] = bytes
        .try_into()
        .ok()
        .filter(|_| bytes.starts_with(b"RKGD"))?;
    let combo = u32::from_be_bytes(array(bytes, 0x08));
    let flags = u16::from_be_bytes(array(bytes, 0x0c));
    Some(Header {
        total: read_time(bytes, 0x04),
        track: bytes[0x07] >> 2,
        unknown_a: bytes[0x07] & 3,
        vehicle: (combo >> 26) as u8,
        character: (combo >> 20 & 0x3f) as u8,
        year: (combo >> 13 & 0x7f) as u8,
        month: (combo >> 9 & 0xf) as u8,
        day: (combo >> 4 & 0x1f) as u8,
        controller: (combo & 0xf) as u8,
        unknown_b: (flags >> 12) as u8,
        compressed: flags >> 11 & 1 == 1,
        unknown_c: (flags >> 9 & 3) as u8,
        ghost_type: (flags >> 2 & 0x7f) as u8,
        automatic: flags >> 1 & 1 == 1,
        unknown_d: flags & 1 == 1,
        input_size: u16::from_be_bytes(array(bytes, 0x0e)),
        lap_count: bytes[0x10],
        laps: std::array::from_fn(|lap| read_time(bytes, 0x11 + 3 * lap)),
        user_data: array(bytes, 0x20),
        country: bytes[0x34],
        state: bytes[0x35],
        location: u16::from_be_bytes(array(bytes, 0x36)),
        unknown_e: u32::from_be_bytes(array(bytes, 0x38)),
        mii: array(bytes, 0x3c),
        mii_crc: u16::from_be_bytes(array(bytes, 0x86)),
    })
}

/// Values and their widths as one word, if each fits.
fn pack<const N: usize>(fields: [(u16, u32); N]) -> Option<u32> {
    let add = |word: u32, (value, width): (u16, u32)| {
        (u32::from(value) >> width == 0).then_some(word << width | u32::from(value))
    };
    fields.into_iter().try_fold(0, add)
}

fn write_time(bytes: &mut [u8], time: &Time) -> Option<()> {
    let word = pack([
        (time.minutes.into(), 7),
        (time.seconds.into(), 7),
        (time.milliseconds, 10),
    ])?;
    bytes[..3].copy_from_slice(&word.to_be_bytes()[1..]);
    Some(())
}

#[inline]
pub fn write(h: &Header) -> Option<Vec<u8>> {
    let mut bytes = [0; SIZE];
    bytes[..4].copy_from_slice(b"RKGD");
    write_time(&mut bytes[0x04..], &h.total)?;
    bytes[0x07] = pack([(h.track.into(), 6), (h.unknown_a.into(), 2)])? as u8;
    let combo = [
        (h.vehicle, 6),
        (h.character, 6),
        (h.year, 7),
        (h.month, 4),
        (h.day, 5),
        (h.controller, 4),
    ];
    bytes[0x08..0x0c]
        .copy_from_slice(&pack(combo.map(|(value, width)| (value.into(), width)))?.to_be_bytes());
    let flags = [
        (h.unknown_b, 4),
        (h.compressed.into(), 1),
        (h.unknown_c, 2),
        (h.ghost_type, 7),
        (h.automatic.into(), 1),
        (h.unknown_d.into(), 1),
    ];
    bytes[0x0c..0x0e].copy_from_slice(
        &(pack(flags.map(|(value, width)| (value.into(), width)))? as u16).to_be_bytes(),
    );
    bytes[0x0e..0x10].copy_from_slice(&h.input_size.to_be_bytes());
    bytes[0x10] = h.lap_count;
    for (lap, time) in h.laps.iter().enumerate() {
        write_time(&mut bytes[0x11 + 3 * lap..], time)?;
    }
    bytes[0x20..0x34].copy_from_slice(&h.user_data);
    (bytes[0x34], bytes[0x35]) = (h.country, h.state);
    bytes[0x36..0x38].copy_from_slice(&h.location.to_be_bytes());
    bytes[0x38..0x3c].copy_from_slice(&h.unknown_e.to_be_bytes());
    bytes[0x3c..0x86].copy_from_slice(&h.mii);
    bytes[0x86..].copy_from_slice(&h.mii_crc.to_be_bytes());
    Some(bytes.to_vec())
}
