//! Repeats in the data, and how far they stretch, found by comparing a word at a time.

use crate::yaz0::format::MAX_COPY;

/// `data[start..end]` equals the bytes that lie `distance` before it.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub start: usize,
    pub end: usize,
    pub distance: usize,
}

const WORD: usize = size_of::<u64>();
pub(super) const QUAD: usize = size_of::<u32>();

/// The furthest that one copy from `start` can get.
#[inline(always)]
pub(super) fn copy_limit(data: &[u8], start: usize) -> usize {
    data.len().min(start + MAX_COPY)
}

/// The four bytes at `at`, the first of them lowest.
#[inline(always)]
pub(super) fn quad_at(data: &[u8], at: usize) -> u32 {
    u32::from_le_bytes(bytes_at(data, at))
}

/// Where the data from `start` on stops repeating what is `distance` before it, or else `limit`.
#[inline(always)]
pub(super) fn repeat_end(data: &[u8], start: usize, distance: usize, limit: usize) -> usize {
    let mut end = start;
    while end + WORD <= limit {
        match difference(data, end, distance) {
            0 => end += WORD,
            bits => return end + bits.trailing_zeros() as usize / 8,
        }
    }
    while end < limit && data[end] == data[end - distance] {
        end += 1;
    }
    end
}

/// Where the data before `end` starts repeating what is `distance` before it, or else `limit`.
#[inline(always)]
pub(super) fn repeat_start(data: &[u8], end: usize, distance: usize, limit: usize) -> usize {
    let limit = limit.max(distance);
    let mut start = end;
    while start >= limit + WORD {
        match difference(data, start - WORD, distance) {
            0 => start -= WORD,
            bits => return start - bits.leading_zeros() as usize / 8,
        }
    }
    while start > limit && data[start - 1] == data[start - 1 - distance] {
        start -= 1;
    }
    start
}

/// The bits in which the word at `at` differs from the one `distance` before it.
#[inline(always)]
fn difference(data: &[u8], at: usize, distance: usize) -> u64 {
    u64::from_le_bytes(bytes_at(data, at)) ^ u64::from_le_bytes(bytes_at(data, at - distance))
}

#[inline(always)]
fn bytes_at<const N: usize>(data: &[u8], at: usize) -> [u8; N] {
    let mut bytes = [0; N];
    bytes.copy_from_slice(&data[at..at + N]);
    bytes
}
