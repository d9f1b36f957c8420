//! The checksums that a spec can name.

use std::sync::{Mutex, PoisonError};

use crc::{Algorithm, Table};

use crate::bits::{Endian, FromBits, Int};

/// A CRC of up to 64 bits, with tables to take 16 bytes at a time.
pub type Crc = crc::Crc<u64, Table<16>>;

/// The [`Crc`] of an algorithm. Its tables have 32 KiB, so they are made when first needed, and only once.
pub fn crc_of(algorithm: &'static Algorithm<u64>) -> &'static Crc {
    static MADE: Mutex<Vec<&Crc>> = Mutex::new(Vec::new());
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(crc) = made.iter().find(|crc| crc.algorithm == algorithm) {
        return crc;
    }
    let crc = Box::leak(Box::new(Crc::new(algorithm)));
    made.push(crc);
    crc
}

/// A way to compute a checksum.
#[derive(Clone, Copy)]
pub enum Checksum<'a> {
    /// The CRC-32 of zlib and PNG.
    Crc32,
    /// Any other CRC.
    Crc(&'a Crc),
    /// That of a zlib stream.
    Adler32,
    /// The sum of these words, modulo 2⁶⁴. Zeros fill up the last.
    Sum(Int),
    /// Their exclusive or.
    Xor(Int),
}

/// The [`Crc`] that the `crc` crate has a constant of this name for.
#[doc(hidden)]
#[macro_export]
macro_rules! __crc {
    ($name:ident) => {{
        use $crate::prelude::catalogue::{Algorithm, $name as NARROW};
        static WIDE: Algorithm<u64> = Algorithm {
            width: NARROW.width,
            poly: NARROW.poly as u64,
            init: NARROW.init as u64,
            refin: NARROW.refin,
            refout: NARROW.refout,
            xorout: NARROW.xorout as u64,
            check: NARROW.check as u64,
            residue: NARROW.residue as u64,
        };
        static CRC: ::std::sync::LazyLock<&$crate::prelude::Crc> =
            ::std::sync::LazyLock::new(|| $crate::prelude::crc_of(&WIDE));
        *CRC
    }};
}

impl Checksum<'_> {
    /// The checksum of bytes that come in parts.
    #[inline]
    pub fn of<T: FromBits>(self, parts: &[&[u8]]) -> T {
        T::from_bits(self.bits_of(parts))
    }

    fn bits_of(self, parts: &[&[u8]]) -> u64 {
        match self {
            Self::Crc32 => fed(crc32fast::Hasher::new(), parts, crc32fast::Hasher::update)
                .finalize()
                .into(),
            Self::Crc(crc) => {
                fed(crc.digest(), parts, |digest, part| digest.update(part)).finalize()
            }
            Self::Adler32 => fed(adler2::Adler32::new(), parts, adler2::Adler32::write_slice)
                .checksum()
                .into(),
            Self::Sum(word) => placed(parts, word).fold(0, u64::wrapping_add),
            Self::Xor(word) => placed(parts, word).fold(0, |all, byte| all ^ byte),
        }
    }
}

fn fed<H>(mut hasher: H, parts: &[&[u8]], update: impl Fn(&mut H, &[u8])) -> H {
    parts.iter().for_each(|part| update(&mut hasher, part));
    hasher
}

/// Each byte, shifted to its place in its word.
fn placed(parts: &[&[u8]], word: Int) -> impl Iterator<Item = u64> {
    let size = word.bits() / 8;
    let shift = move |index: usize| match word.order() {
        Endian::Big => (size - 1 - index) * 8,
        Endian::Little => index * 8,
    };
    let shifts = (0..size).map(shift).cycle();
    let bytes = parts.iter().copied().flatten();
    bytes
        .zip(shifts)
        .map(|(&byte, shift)| u64::from(byte) << shift)
}

/// The CRC-32 of zlib and PNG.
pub fn crc32(bytes: &[u8]) -> u32 {
    Checksum::Crc32.of(&[bytes])
}

/// Starts at 0, and for each byte becomes `hash * multiplier + byte`, modulo 2³².
pub fn hash(bytes: &[u8], multiplier: i64) -> u32 {
    let step = |hash: u32, &byte: &u8| {
        hash.wrapping_mul(multiplier as u32)
            .wrapping_add(byte.into())
    };
    bytes.iter().fold(0, step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn published_check_values_whatever_the_parts() {
        let checks: [(Checksum<'_>, u64); 6] = [
            (Checksum::Crc32, 0xcbf4_3926),
            (Checksum::Crc(__crc!(CRC_16_XMODEM)), 0x31c3),
            (Checksum::Crc(__crc!(CRC_5_USB)), 0x19),
            (Checksum::Adler32, 0x091e_01de),
            (
                Checksum::Sum(Int::Unsigned(16, Endian::Big)),
                0x3132 + 0x3334 + 0x3536 + 0x3738 + 0x3900,
            ),
            (
                Checksum::Xor(Int::Unsigned(32, Endian::Little)),
                0x3433_3231 ^ 0x3837_3635 ^ 0x39,
            ),
        ];
        for (checksum, check) in checks {
            assert_eq!(checksum.of::<u64>(&[b"123456789"]), check);
            assert_eq!(checksum.of::<u64>(&[b"123", b"", b"456789"]), check);
        }
    }
}
