//! Unpacking in whole chunks, away from the ends of both buffers.
//!
//! All here may scribble on the output past what it reports as written, but never before where it began.

use super::Progress;
use crate::yaz0::format::{GROUP_ITEMS, MAX_GROUP_SIZE, Reference};

/// How many bytes a copy moves at once.
const CHUNK: usize = 32;
/// The flags of a group that has no copy, and its size.
const ONLY_LITERALS: u8 = 0xff;
const LITERAL_GROUP_SIZE: usize = 1 + GROUP_ITEMS;
/// No place in a group is as high as this, which a remainder tells the compiler.
const PLACES: usize = MAX_GROUP_SIZE.next_power_of_two();

/// A group and what follows it, so that eight bytes can be taken from any place in it.
type Group = [u8; PLACES + GROUP_ITEMS];

/// Unpacks groups until one is faulty or near the end of either buffer.
pub(super) fn groups(stream: &[u8], out: &mut [u8], mut progress: Progress) -> Progress {
    while let Some(next) = next_groups(stream, out, progress) {
        progress = next;
    }
    literal_groups(stream, out, progress)
}

#[inline(always)]
fn next_groups(stream: &[u8], out: &mut [u8], from: Progress) -> Option<Progress> {
    let group: &Group = stream.get(from.read..)?.first_chunk()?;
    if group[0] != ONLY_LITERALS {
        return mixed_group(group, out, from);
    }
    *out.get_mut(from.written..)?.first_chunk_mut()? = eight_at(group, 1);
    let next = after_literal_groups(from, 1);
    // A few such groups are common in any stream. Only more are worth a loop, whose end is hard to predict.
    let flags_ahead = group.iter().step_by(LITERAL_GROUP_SIZE);
    match flags_ahead.fold(ONLY_LITERALS, |all, flags| all & flags) {
        ONLY_LITERALS => Some(literal_groups(stream, out, next)),
        _ => Some(next),
    }
}

/// Unpacks groups for as long as they have no copy. Some encoders write no others.
#[inline(always)]
fn literal_groups(stream: &[u8], out: &mut [u8], from: Progress) -> Progress {
    let (groups, _) = stream[from.read..].as_chunks::<LITERAL_GROUP_SIZE>();
    let (targets, _) = out[from.written..].as_chunks_mut();
    let mut count = 0;
    for (group, target) in groups.iter().zip(targets) {
        let [ONLY_LITERALS, literals @ ..] = group else {
            break;
        };
        *target = *literals;
        count += 1;
    }
    after_literal_groups(from, count)
}

#[inline(always)]
fn after_literal_groups(from: Progress, count: usize) -> Progress {
    Progress {
        read: from.read + count * LITERAL_GROUP_SIZE,
        written: from.written + count * GROUP_ITEMS,
    }
}

#[inline(always)]
fn mixed_group(group: &Group, out: &mut [u8], from: Progress) -> Option<Progress> {
    let mut runs = LITERAL_RUNS[usize::from(group[0])];
    let mut place = 1;
    let mut written = from.written;
    loop {
        // Taking the literals as a run, even an empty one, saves a branch that predicts badly.
        *out.get_mut(written..)?.first_chunk_mut()? = eight_at(group, place);
        let literals = (runs & 0xf) as usize;
        place += literals;
        written += literals;
        runs >>= 4;
        if runs == NO_MORE_RUNS {
            let read = from.read + place;
            return Some(Progress { read, written });
        }
        let item = *group[place % PLACES..].first_chunk()?;
        let mut reference = Reference::short(item);
        let source = written.checked_sub(reference.distance)?;
        out.get_mut(..written + CHUNK)?
            .copy_within(source..source + CHUNK, written);
        place += 2;
        // A branch, so that the processor runs ahead on the guess that a copy is short.
        if Reference::is_long(item) {
            reference = Reference::long(item);
            place += 1;
            finish_long_copy(out, source, reference)?;
        } else if reference.length > reference.distance {
            finish_copy(out, source, reference)?;
        }
        written += reference.length;
    }
}

#[inline(always)]
fn eight_at(group: &Group, place: usize) -> [u8; GROUP_ITEMS] {
    std::array::from_fn(|index| group[place % PLACES + index])
}

/// [`finish_copy`], with no loop for the most common lengths.
#[inline(always)]
fn finish_long_copy(out: &mut [u8], source: usize, reference: Reference) -> Option<()> {
    const COMMON: usize = 3 * CHUNK;
    if reference.length > reference.distance.min(COMMON) {
        return finish_copy(out, source, reference);
    }
    let target = source + reference.distance;
    out.get_mut(..target + COMMON)?
        .copy_within(source + CHUNK..source + COMMON, target + CHUNK);
    Some(())
}

/// Completes a copy of which one chunk is done.
#[inline(always)]
fn finish_copy(out: &mut [u8], source: usize, reference: Reference) -> Option<()> {
    let end = reference.distance + reference.length;
    let out = out.get_mut(source..source + end + CHUNK)?;
    // What an overlapping copy has written repeats its source, so the stride can double.
    let mut stride = reference.distance;
    while stride < CHUNK {
        stride *= 2;
        if stride >= end {
            return Some(());
        }
        out.copy_within(..CHUNK, stride);
    }
    let mut from = CHUNK;
    while stride + from < end {
        out.copy_within(from..from + CHUNK, stride + from);
        from += CHUNK;
    }
    Some(())
}

const NO_MORE_RUNS: u64 = 1;

/// For each flag byte, how many literals come before each copy and after the last. Each count takes four bits, the
/// first the lowest, and above them is [`NO_MORE_RUNS`].
static LITERAL_RUNS: [u64; 256] = {
    let mut table = [NO_MORE_RUNS << 4; 256];
    let mut flags = 0;
    while flags < table.len() {
        // From the last item to the first.
        let mut bit = 0;
        while bit < GROUP_ITEMS {
            match flags >> bit & 1 {
                1 => table[flags] += 1,
                _ => table[flags] <<= 4,
            }
            bit += 1;
        }
        flags += 1;
    }
    table
};
