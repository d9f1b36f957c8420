//! The ways in which a field's bytes can be compressed or encoded.

use std::borrow::Cow;

use miniz_oxide::{deflate, inflate};

use crate::bits::{Mark, parse_digits};
use crate::error::{Error, ErrorKind, Result};
use crate::process;
use crate::value::Hex;
use crate::value::Value;
use crate::yaz0::{self, Level, Magic};

/// A reversible change of a field's bytes.
#[derive(Clone, Copy, Debug)]
pub enum Codec<'a> {
    /// No change: the `process-if` is false.
    Unchanged,
    /// Yaz0, with new streams padded to a multiple of this.
    Yaz0(usize),
    /// Yaz1, with new streams padded to a multiple of this.
    Yaz1(usize),
    /// A zlib stream.
    Zlib,
    /// Each byte is combined with the next of a repeating key.
    Xor(&'a [u8]),
    /// Unpacking rotates each byte left.
    RotateLeft(i64),
    /// Unpacking rotates each byte right.
    RotateRight(i64),
    /// Two lower-case hex digits for each byte.
    Hex,
    /// The routine that a program has registered under this name, and its arguments.
    Custom(&'a str, &'a [Value]),
}

/// Blocks that unpack to one stream.
#[derive(Clone, Copy, Debug)]
pub struct Chain {
    /// How each block is packed.
    pub codec: Codec<'static>,
    /// What each block but the last unpacks to.
    pub block_size: usize,
}

/// Measures of a packed field, for the fields derived from them.
#[derive(Clone, Debug, Default)]
pub struct Packing {
    /// The size of the data.
    pub unpacked_size: i64,
    /// Where each block of a chain starts, from the start of the field.
    pub block_starts: Vec<i64>,
}

const ZLIB_LEVEL: u8 = 6;

impl Codec<'_> {
    /// This codec, or none if its `process-if` is false.
    pub fn only_if(self, applies: bool) -> Self {
        if applies { self } else { Self::Unchanged }
    }

    /// Whether other encoders give other bytes, so that the stream has to be kept.
    pub fn is_compression(self) -> bool {
        matches!(
            self,
            Self::Yaz0(_) | Self::Yaz1(_) | Self::Zlib | Self::Custom(..)
        )
    }

    /// Appends at most `limit` bytes to `out`. `stored` lies at `start`.
    pub(crate) fn unpack(
        self,
        stored: &[u8],
        start: Mark,
        limit: usize,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        match self {
            Self::Unchanged => out.extend_from_slice(stored),
            Self::Yaz0(_) | Self::Yaz1(_) => unpack_yaz(stored, start, limit, out)?,
            Self::Zlib => out.extend(unpack_zlib(stored, limit)?),
            Self::Xor(key) => out.extend(xor(stored, key)),
            Self::RotateLeft(bits) => out.extend(rotate_left(stored, bits)),
            Self::RotateRight(bits) => out.extend(rotate_left(stored, bits.wrapping_neg())),
            Self::Custom(name, arguments) => {
                let data = process::run(name, ErrorKind::Packed, |routine| {
                    routine.decode(stored, arguments)
                })?;
                if data.len() > limit {
                    return Err(too_large(limit));
                }
                out.extend(data);
            }
            Self::Hex if stored.len() % 2 == 1 => {
                let expected = "an even number of hex digits";
                return Err(Error::expected(ErrorKind::Packed, expected, stored.len()));
            }
            Self::Hex => {
                for pair in stored.chunks_exact(2) {
                    out.push(parse_digits(pair, 16)? as u8);
                }
            }
        }
        Ok(())
    }

    /// Packs `data`, reusing the stream that was read if that still unpacks to it.
    pub(crate) fn pack<'a>(self, data: &[u8], stored: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        let mut unpacked = Vec::new();
        if self.is_compression()
            && self
                .unpack(stored, Mark::default(), data.len(), &mut unpacked)
                .is_ok()
            && unpacked == data
        {
            return Ok(Cow::Borrowed(stored));
        }
        Ok(Cow::Owned(match self {
            Self::Unchanged => data.to_vec(),
            Self::Yaz0(pad) => pack_yaz(data, Magic::Yaz0, pad, stored)?,
            Self::Yaz1(pad) => pack_yaz(data, Magic::Yaz1, pad, stored)?,
            Self::Zlib => deflate::compress_to_vec_zlib(data, ZLIB_LEVEL),
            Self::Xor(key) => xor(data, key).collect(),
            Self::RotateLeft(bits) => rotate_left(data, bits.wrapping_neg()).collect(),
            Self::RotateRight(bits) => rotate_left(data, bits).collect(),
            Self::Hex => Hex(data).to_string().into_bytes(),
            Self::Custom(name, arguments) => {
                process::run(name, ErrorKind::DoesNotFit, |routine| {
                    routine.encode(data, arguments)
                })?
            }
        }))
    }

    /// The size that a stream claims to unpack to, where it says so.
    pub(crate) fn claimed_size(self, stored: &[u8]) -> Option<usize> {
        match self {
            Self::Yaz0(_) | Self::Yaz1(_) => Some(yaz0::header(stored).ok()?.unpacked_size),
            _ => None,
        }
    }
}

fn unpack_yaz(stored: &[u8], start: Mark, limit: usize, out: &mut Vec<u8>) -> Result<()> {
    let damaged =
        |error: yaz0::Error| Error::new(ErrorKind::Packed, &error).at(start + error.offset() * 8);
    if yaz0::header(stored).map_err(damaged)?.unpacked_size > limit {
        return Err(too_large(limit));
    }
    yaz0::decode_into(stored, out).map(drop).map_err(damaged)
}

/// The new stream keeps the alignment word of the `stored` one, which a game needs to load it.
fn pack_yaz(data: &[u8], magic: Magic, pad: usize, stored: &[u8]) -> Result<Vec<u8>> {
    let mut stream = yaz0::encode(data, magic, Level::Default)
        .map_err(|error| Error::new(ErrorKind::DoesNotFit, error))?;
    yaz0::inherit_header(&mut stream, stored);
    stream.resize(stream.len().next_multiple_of(pad.max(1)), 0);
    Ok(stream)
}

fn unpack_zlib(stored: &[u8], limit: usize) -> Result<Vec<u8>> {
    inflate::decompress_to_vec_zlib_with_limit(stored, limit).map_err(|error| match error.status {
        inflate::TINFLStatus::HasMoreOutput => too_large(limit),
        _ => Error::new(
            ErrorKind::Packed,
            format_args!("the zlib stream is damaged: {error}"),
        ),
    })
}

fn too_large(limit: usize) -> Error {
    let message = format_args!("it unpacks to more than the {limit} bytes that are allowed");
    Error::new(ErrorKind::Limit, message)
}

fn xor(bytes: &[u8], key: &[u8]) -> impl Iterator<Item = u8> {
    let key = if key.is_empty() { &[0] } else { key };
    bytes
        .iter()
        .zip(key.iter().cycle())
        .map(|(byte, key)| byte ^ key)
}

fn rotate_left(bytes: &[u8], bits: i64) -> impl Iterator<Item = u8> {
    let bits = bits.rem_euclid(8) as u32;
    bytes.iter().map(move |byte| byte.rotate_left(bits))
}
