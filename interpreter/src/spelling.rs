//! The runtime's words for the model's. `dynamic` is the byte order of the value at hand.

use kartspec_codegen::model::{self, Checksum, IntFormat, IntKind, Order};
use kartspec_runtime::prelude as rt;

pub fn endian(endian: model::Endian) -> rt::Endian {
    match endian {
        model::Endian::Big => rt::BE,
        model::Endian::Little => rt::LE,
    }
}

pub fn order(order: Order, dynamic: rt::Endian) -> rt::Endian {
    match order {
        Order::Fixed(fixed) => endian(fixed),
        Order::Dynamic => dynamic,
    }
}

#[inline]
pub fn int(format: IntFormat, dynamic: rt::Endian) -> rt::Int {
    let bits = format.bits as usize;
    match format.kind {
        IntKind::Hex => rt::Int::Hex(bits / 8),
        IntKind::Decimal => rt::Int::Decimal(bits / 8),
        _ if format.is_signed => rt::Int::Signed(bits, order(format.order, dynamic)),
        _ => rt::Int::Unsigned(bits, order(format.order, dynamic)),
    }
}

pub fn encoding(encoding: &model::Encoding, dynamic: rt::Endian) -> rt::Result<rt::Encoding> {
    Ok(match *encoding {
        model::Encoding::Ascii => rt::Encoding::Ascii,
        model::Encoding::Tag(own) => rt::Encoding::Tag(order(own, dynamic)),
        model::Encoding::Utf8 => rt::Encoding::Utf8,
        model::Encoding::Utf16(own) => rt::Encoding::Utf16(order(own, dynamic)),
        model::Encoding::Utf32(own) => rt::Encoding::Utf32(order(own, dynamic)),
        model::Encoding::Latin1 => rt::Encoding::Latin1,
        model::Encoding::Ibm437 => rt::Encoding::Ibm437,
        model::Encoding::Web(name) => rt::Encoding::Web(name),
        model::Encoding::Unknown(ref name) => rt::unknown_encoding(name)?,
    })
}

/// A size or a count that a spec states. One that is too large for this machine is too large for any stream.
pub fn size(stated: model::Literal<u64>) -> usize {
    usize::try_from(stated.value).unwrap_or(usize::MAX)
}

pub fn checksum(checksum: Checksum, dynamic: rt::Endian, parts: &[&[u8]]) -> u64 {
    match checksum {
        Checksum::Crc32 => rt::Checksum::Crc32.of(parts),
        Checksum::Crc(crc) => rt::Checksum::Crc(rt::crc_of(crc.algorithm())).of(parts),
        Checksum::Adler32 => rt::Checksum::Adler32.of(parts),
        Checksum::Sum(word) => rt::Checksum::Sum(int(word, dynamic)).of(parts),
        Checksum::Xor(word) => rt::Checksum::Xor(int(word, dynamic)).of(parts),
    }
}
