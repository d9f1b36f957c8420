//! Exhaustive searches of the window for the best repeat.
//!
//! Each one starts from a known repeat and asks for one byte more. The four bytes at that edge
//! turn down most candidates in one comparison.

use super::chains::Walk;
use super::repeat::{QUAD, Repeat, copy_limit, quad_at, repeat_end, repeat_start};
use crate::yaz0::format::MIN_COPY;

/// The longest copy from `start`. The walk has got to the nearest one.
#[inline(always)]
pub(super) fn longest_from(data: &[u8], start: usize, walk: Walk) -> Repeat {
    let distance = walk.distance();
    let end = repeat_end(data, start + MIN_COPY, distance, copy_limit(data, start));
    longest_past(data, start, end, walk).unwrap_or(Repeat {
        start,
        end,
        distance,
    })
}

/// The longest copy from `start`, if it gets past `end`, which is at least a key further on.
#[inline(always)]
pub(super) fn longest_past(
    data: &[u8],
    start: usize,
    mut end: usize,
    mut walk: Walk,
) -> Option<Repeat> {
    let limit = copy_limit(data, start);
    let mut longest = None;
    while end < limit {
        let tail = end + 1 - QUAD;
        let wanted = quad_at(data, tail);
        walk.require(end + 1 - MIN_COPY);
        let Some(distance) = walk.find(start, |distance| quad_at(data, tail - distance) == wanted)
        else {
            break;
        };
        let reached = repeat_end(data, start, distance, limit);
        if reached > end {
            end = reached;
            longest = Some(Repeat {
                start,
                end,
                distance,
            });
        }
    }
    longest
}

/// Of the repeats that hold the key at `at`, one that starts earliest, but not before `limit`.
/// The walk has got to the nearest of them.
pub(super) fn earliest_through(data: &[u8], at: usize, limit: usize, mut walk: Walk) -> Repeat {
    let key_end = at + MIN_COPY;
    let mut distance = walk.distance();
    let mut start = repeat_start(data, at, distance, limit);
    while start > limit {
        let head = start - 1;
        let wanted = quad_at(data, head);
        walk.require(head);
        let Some(other) = walk.find(head, |other| quad_at(data, head - other) == wanted) else {
            break;
        };
        let reached = repeat_start(data, key_end, other, limit);
        if reached < start {
            (start, distance) = (reached, other);
        }
    }
    let end = repeat_end(data, key_end, distance, data.len());
    // In a run, many repeats reach the limit and each ends a byte after the last. Taking the longest
    // now saves a search for every one of them.
    let longer = (start == limit).then(|| longest_past(data, start, end, walk));
    longer.flatten().unwrap_or(Repeat {
        start,
        end,
        distance,
    })
}
