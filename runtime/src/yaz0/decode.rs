//! Unpacking.

use super::error::{Error, Problem};
use super::format::{GROUP_ITEMS, HEADER_SIZE, MIN_LONG_COPY, header};

/// Unpacks a stream. Bytes after its end are ignored.
///
/// # Errors
///
/// As for [`decode_into`].
pub fn decode(stream: &[u8]) -> Result<Vec<u8>, Error> {
    let mut out = Vec::new();
    decode_into(stream, &mut out)?;
    Ok(out)
}

/// Unpacks a stream onto the end of `out`, and returns how many bytes of `stream` it took.
///
/// Copies never reach what `out` held before. A last copy that overshoots the size is cut.
///
/// # Errors
///
/// [`header`] refuses the stream, it ends early, or a copy reaches before the first unpacked byte.
/// `out` then holds what it held before.
pub fn decode_into(stream: &[u8], out: &mut Vec<u8>) -> Result<usize, Error> {
    let size = header(stream)?.unpacked_size;
    let start = out.len();
    out.resize(start + size, 0);
    unpack(stream, &mut out[start..]).inspect_err(|_| out.truncate(start))
}

fn unpack(stream: &[u8], out: &mut [u8]) -> Result<usize, Error> {
    let size = out.len();
    let (mut read, mut unpacked) = (HEADER_SIZE, 0);
    let byte = |read: &mut usize, unpacked| {
        let byte = stream.get(*read).copied();
        *read += 1;
        byte.ok_or(Problem::Truncated { size, unpacked }.at(stream.len()))
    };
    while unpacked < size {
        let flags = byte(&mut read, unpacked)?;
        for item in 0..GROUP_ITEMS {
            if unpacked == size {
                break;
            }
            let offset = read;
            let first = byte(&mut read, unpacked)?;
            if flags & (0x80 >> item) != 0 {
                out[unpacked] = first;
                unpacked += 1;
                continue;
            }
            let code = usize::from(u16::from_be_bytes([first, byte(&mut read, unpacked)?]));
            let distance = (code & 0xfff) + 1;
            let length = match code >> 12 {
                0 => usize::from(byte(&mut read, unpacked)?) + MIN_LONG_COPY,
                nibble => nibble + 2,
            };
            if distance > unpacked {
                return Err(Problem::CopyBeforeStart { distance, unpacked }.at(offset));
            }
            for _ in 0..length.min(size - unpacked) {
                out[unpacked] = out[unpacked - distance];
                unpacked += 1;
            }
        }
    }
    Ok(read)
}
