//! Numbers at any bit position, in either order.
//!
//! A whole-byte integer is just a bit field that starts on a byte, so one pair of functions serves both.

use std::fmt;
use std::ops::{Add, Range};

use crate::error::{Error, ErrorKind, Result};

/// An order of bytes, or of bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Endian {
    /// Most significant first.
    #[default]
    Big,
    /// Least significant first.
    Little,
}

/// A position in a buffer, in bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark(pub(crate) u64);

impl Mark {
    #[inline]
    pub(crate) fn new(byte: usize, bit: u8) -> Self {
        Self(byte as u64 * 8 + u64::from(bit))
    }

    #[inline]
    pub(crate) fn byte(self) -> usize {
        (self.0 / 8) as usize
    }

    #[inline]
    pub(crate) fn bit(self) -> usize {
        (self.0 % 8) as usize
    }

    /// The distance in bytes from an earlier mark.
    #[inline]
    pub fn since(self, earlier: Self) -> i64 {
        self.byte() as i64 - earlier.byte() as i64
    }
}

/// The distance to a byte offset, in the bits that a [`Mark`] counts.
#[inline]
pub const fn at(offset: usize) -> usize {
    offset * 8
}

impl Add<usize> for Mark {
    type Output = Self;

    #[inline]
    fn add(self, bits: usize) -> Self {
        Self(self.0 + bits as u64)
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bit() {
            0 => write!(f, "{:#04x}", self.byte()),
            bit => write!(f, "{:#04x}.{bit}", self.byte()),
        }
    }
}

/// The bits of each of `count` items that share `bits` evenly.
pub(crate) fn shares(bits: Range<Mark>, count: usize) -> impl Iterator<Item = Range<Mark>> {
    let width = (bits.end.0 - bits.start.0) as usize / count.max(1);
    (0..count).map(move |index| bits.start + index * width..bits.start + (index + 1) * width)
}

/// Takes `bits`, at most 64, out of `bytes`. With constant arguments this folds to a load, a shift and a mask.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn extract(bytes: &[u8], bits: Range<usize>, order: Endian) -> u64 {
    let skip = bits.start % 8;
    let width = bits.end - bits.start;
    let source = &bytes[bits.start / 8..bits.end.div_ceil(8)];
    let mut word = [0; 16];
    word[..source.len()].copy_from_slice(source);
    let aligned = match order {
        Endian::Big => u128::from_be_bytes(word) >> (128 - skip - width),
        Endian::Little => u128::from_le_bytes(word) >> skip,
    };
    aligned as u64 & mask(width)
}

/// Sets `bits` of `bytes`, which are still zero, to the low bits of `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn insert(bytes: &mut [u8], bits: Range<usize>, order: Endian, value: u64) {
    let skip = bits.start % 8;
    let width = bits.end - bits.start;
    let value = u128::from(value & mask(width));
    let word = match order {
        Endian::Big => (value << (128 - skip - width)).to_be_bytes(),
        Endian::Little => (value << skip).to_le_bytes(),
    };
    let target = &mut bytes[bits.start / 8..bits.end.div_ceil(8)];
    for (byte, new) in target.iter_mut().zip(word) {
        *byte |= new;
    }
}

#[inline]
fn mask(width: usize) -> u64 {
    u64::MAX >> (64 - width)
}

/// The bits of a byte that are left after `used` of them.
pub(crate) fn unused_bits(used: u8, order: Endian) -> u8 {
    match order {
        Endian::Big => u8::MAX >> used,
        Endian::Little => u8::MAX << used,
    }
}

/// How an integer is stored.
#[derive(Clone, Copy, Debug)]
pub enum Int {
    /// In this many bits.
    Unsigned(usize, Endian),
    /// In this many bits, as two's complement.
    Signed(usize, Endian),
    /// As this many lower-case hex digits.
    Hex(usize),
    /// As this many decimal digits.
    Decimal(usize),
}

impl Int {
    #[inline]
    pub(crate) fn bits(self) -> usize {
        match self {
            Self::Unsigned(bits, _) | Self::Signed(bits, _) => bits,
            Self::Hex(digits) | Self::Decimal(digits) => digits * 8,
        }
    }

    #[inline]
    pub(crate) fn order(self) -> Endian {
        match self {
            Self::Unsigned(_, order) | Self::Signed(_, order) => order,
            Self::Hex(_) | Self::Decimal(_) => Endian::Big,
        }
    }

    #[inline]
    fn bounds(self) -> (i128, i128) {
        match self {
            Self::Unsigned(bits, _) => (0, (1 << bits) - 1),
            Self::Signed(bits, _) => (-(1 << (bits - 1)), (1 << (bits - 1)) - 1),
            Self::Hex(digits) => (0, (1 << (4 * digits)) - 1),
            Self::Decimal(digits) => (0, 10_i128.pow(digits as u32) - 1),
        }
    }

    /// The number that starts `skip` bits into `bytes`, as the low bits of the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode(self, bytes: &[u8], skip: usize) -> Result<u64> {
        match self {
            Self::Unsigned(bits, order) => Ok(extract(bytes, skip..skip + bits, order)),
            Self::Signed(bits, order) => {
                Ok(sign_extend(extract(bytes, skip..skip + bits, order), bits))
            }
            Self::Hex(digits) => parse_digits(&bytes[..digits], 16),
            Self::Decimal(digits) => parse_digits(&bytes[..digits], 10),
        }
    }

    /// The same as a number with its sign.
    pub fn number(self, bytes: &[u8], skip: usize) -> Result<i128> {
        self.decode(bytes, skip).map(|bits| self.widen(bits))
    }

    /// The number whose low bits were read.
    #[inline]
    pub fn widen(self, bits: u64) -> i128 {
        match self {
            Self::Signed(..) => (bits as i64).into(),
            _ => bits.into(),
        }
    }

    /// Makes its bits zero, so that it can be stored again.
    pub(crate) fn clear(self, bytes: &mut [u8], skip: usize) {
        for bit in skip..skip + self.bits() {
            bytes[bit / 8] &= !match self.order() {
                Endian::Big => 0x80 >> (bit % 8),
                Endian::Little => 1 << (bit % 8),
            };
        }
    }

    /// Stores `value` `skip` bits into `bytes`, where they are still zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn encode(self, bytes: &mut [u8], skip: usize, value: i128) -> Result<()> {
        let (min, max) = self.bounds();
        if value < min || value > max {
            return Err(out_of_range(value, min, max));
        }
        match self {
            Self::Unsigned(bits, order) | Self::Signed(bits, order) => {
                insert(bytes, skip..skip + bits, order, value as u64);
            }
            Self::Hex(n) => bytes[..n].copy_from_slice(format!("{value:0n$x}").as_bytes()),
            Self::Decimal(n) => bytes[..n].copy_from_slice(format!("{value:0n$}").as_bytes()),
        }
        Ok(())
    }
}

#[cold]
pub(crate) fn out_of_range(value: i128, min: i128, max: i128) -> Error {
    Error::new(
        ErrorKind::DoesNotFit,
        format_args!("{value} does not fit: expected {min} to {max}"),
    )
}

#[inline]
pub(crate) fn sign_extend(value: u64, width: usize) -> u64 {
    ((value << (64 - width)) as i64 >> (64 - width)) as u64
}

/// Upper case is refused, since it could not be written back.
pub(crate) fn parse_digits(digits: &[u8], radix: u32) -> Result<u64> {
    let digit = |byte: &u8| {
        char::from(*byte)
            .to_digit(radix)
            .filter(|_| !byte.is_ascii_uppercase())
    };
    let number = digits.iter().try_fold(0, |number: u64, byte| {
        Some(number * u64::from(radix) + u64::from(digit(byte)?))
    });
    number.ok_or_else(|| {
        let kind = if radix == 16 {
            "lower-case hex"
        } else {
            "decimal"
        };
        Error::expected(
            ErrorKind::Invalid,
            format_args!("{kind} digits"),
            format_args!("\"{}\"", digits.escape_ascii()),
        )
    })
}

/// A Rust type that a stored number fits in.
pub trait FromBits {
    /// Takes the low bits.
    fn from_bits(bits: u64) -> Self;
}

macro_rules! from_bits {
    ($($int:ty),*) => {$(
        impl FromBits for $int {
            #[inline]
            fn from_bits(bits: u64) -> Self {
                bits as Self
            }
        }
    )*};
}
from_bits!(u8, u16, u32, u64, i8, i16, i32, i64);

impl FromBits for bool {
    #[inline]
    fn from_bits(bits: u64) -> Self {
        bits != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bit_orders_count_from_opposite_ends() {
        let bytes = [0b1010_0011, 0b1100_0101];
        assert_eq!(extract(&bytes, 4..10, Endian::Big), 0b00_1111);
        assert_eq!(extract(&bytes, 4..10, Endian::Little), 0b01_1010);
    }

    #[test]
    fn every_width_at_every_phase_comes_back() {
        for order in [Endian::Big, Endian::Little] {
            for (skip, width) in (0..8).flat_map(|skip| (1..=64).map(move |width| (skip, width))) {
                let int = Int::Signed(width, order);
                let (min, max) = int.bounds();
                for value in [min, -1, 0, max] {
                    let mut bytes = [0; 9];
                    int.encode(&mut bytes, skip, value).unwrap();
                    assert_eq!(i128::from(int.decode(&bytes, skip).unwrap() as i64), value);
                }
                assert!(int.encode(&mut [0; 9], skip, max + 1).is_err());
            }
        }
    }
}
