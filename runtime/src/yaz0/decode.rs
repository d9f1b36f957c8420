//! Unpacking.
//!
//! Each group is first tried by [`quick::groups`], which moves whole chunks and gives up at anything
//! unusual. [`exact_group`] then redoes that group a byte at a time, and is the only judge of what
//! is an error.

mod quick;

use super::error::{Error, Problem};
use super::format::{GROUP_ITEMS, HEADER_SIZE, Reference, header};

/// Unpacks a stream. Bytes after its end are ignored.
///
/// # Errors
///
/// As for [`decode_into`].
pub fn decode(stream: &[u8]) -> Result<Vec<u8>, Error> {
    let mut out = vec![0; header(stream)?.unpacked_size];
    unpack(stream, &mut out)?;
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
    let start = out.len();
    out.resize(start + header(stream)?.unpacked_size, 0);
    unpack(stream, &mut out[start..]).inspect_err(|_| out.truncate(start))
}

/// How far the stream has been read and the output written.
#[derive(Clone, Copy)]
struct Progress {
    read: usize,
    written: usize,
}

fn unpack(stream: &[u8], out: &mut [u8]) -> Result<usize, Error> {
    let mut progress = Progress {
        read: HEADER_SIZE,
        written: 0,
    };
    while progress.written < out.len() {
        progress = quick::groups(stream, out, progress);
        progress = exact_group(stream, out, progress)?;
    }
    Ok(progress.read)
}

/// Unpacks one group, or as much of it as fills the output.
#[cold]
fn exact_group(stream: &[u8], out: &mut [u8], from: Progress) -> Result<Progress, Error> {
    let Progress {
        mut read,
        mut written,
    } = from;
    let size = out.len();
    if written == size {
        return Ok(from);
    }
    let truncated = |unpacked| Problem::Truncated { size, unpacked }.at(stream.len());
    let flags = *stream.get(read).ok_or_else(|| truncated(written))?;
    read += 1;
    for item in 0..GROUP_ITEMS {
        if flags & (0x80 >> item) != 0 {
            out[written] = *stream.get(read).ok_or_else(|| truncated(written))?;
            read += 1;
            written += 1;
        } else {
            let (reference, taken) =
                read_reference(&stream[read..]).ok_or_else(|| truncated(written))?;
            written = exact_copy(out, written, reference).map_err(|problem| problem.at(read))?;
            read += taken;
        }
        if written == size {
            break;
        }
    }
    Ok(Progress { read, written })
}

fn read_reference(bytes: &[u8]) -> Option<(Reference, usize)> {
    let padded = std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0));
    let (reference, size) = match Reference::is_long(padded) {
        true => (Reference::long(padded), 3),
        false => (Reference::short(padded), 2),
    };
    (size <= bytes.len()).then_some((reference, size))
}

/// Copies as much as fits, and returns where it ended.
fn exact_copy(out: &mut [u8], to: usize, reference: Reference) -> Result<usize, Problem> {
    let Reference { length, distance } = reference;
    if distance > to {
        return Err(Problem::CopyBeforeStart {
            distance,
            unpacked: to,
        });
    }
    let end = out.len().min(to + length);
    for index in to..end {
        out[index] = out[index - distance];
    }
    Ok(end)
}
