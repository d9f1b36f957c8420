//! Unpacking.
//!
//! Each group is first tried by [`quick_group`], which moves whole chunks and gives up at anything
//! unusual. [`exact_group`] then redoes that group a byte at a time, and is the only judge of what
//! is an error.

use super::error::{Error, Problem};
use super::format::{GROUP_ITEMS, HEADER_SIZE, Reference, header};

/// How many bytes a quick copy moves at once.
const CHUNK: usize = 32;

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
        while let Some(next) = quick_group(stream, out, progress) {
            progress = next;
        }
        progress = exact_group(stream, out, progress)?;
    }
    Ok(progress.read)
}

/// Unpacks one group, unless it is faulty or near the end of either buffer.
///
/// It may scribble on the output past what it reports as written, but never before where it began.
#[inline(always)]
fn quick_group(stream: &[u8], out: &mut [u8], from: Progress) -> Option<Progress> {
    let Progress {
        mut read,
        mut written,
    } = from;
    // Inverted, so that literals are leading zeros, and with a set bit to mark the group's end.
    const END: u32 = 1 << 31;
    let mut copies = u32::from(!*stream.get(read)?) << 24 | END >> GROUP_ITEMS;
    read += 1;
    loop {
        // Taking the literals as a run, even an empty one, saves a branch that predicts badly.
        let literals = copies.leading_zeros() as usize;
        let ahead = stream.get(read..read + GROUP_ITEMS + 3)?;
        out.get_mut(written..written + GROUP_ITEMS)?
            .copy_from_slice(&ahead[..GROUP_ITEMS]);
        read += literals;
        written += literals;
        copies <<= literals;
        if copies == END {
            return Some(Progress { read, written });
        }
        copies <<= 1;
        let (reference, size) = Reference::from_bytes(*ahead.get(literals..)?.first_chunk()?);
        quick_copy(out, written, reference)?;
        read += size;
        written += reference.length;
    }
}

#[inline(always)]
fn quick_copy(out: &mut [u8], to: usize, reference: Reference) -> Option<()> {
    let Reference { length, distance } = reference;
    let from = to.checked_sub(distance)?;
    let out = out.get_mut(from..to + length + CHUNK)?;
    out.copy_within(..CHUNK, distance);
    if length > distance.min(CHUNK) {
        finish_copy(out, reference);
    }
    Some(())
}

/// Completes a copy that is longer than a chunk or overlaps itself. `out` begins at its source.
#[inline(always)]
fn finish_copy(out: &mut [u8], Reference { length, distance }: Reference) {
    // What an overlapping copy has written repeats its source, so the stride can double.
    let mut stride = distance;
    while stride < CHUNK {
        stride *= 2;
        if stride >= distance + length {
            return;
        }
        out.copy_within(..CHUNK, stride);
    }
    let mut from = CHUNK;
    while stride + from < distance + length {
        out.copy_within(from..from + CHUNK, stride + from);
        from += CHUNK;
    }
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
    Some(Reference::from_bytes(padded)).filter(|&(_, size)| size <= bytes.len())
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
