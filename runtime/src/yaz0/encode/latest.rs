//! A hash table of where each key was last seen.

/// Only the low 16 bits of a place are kept, which makes the table quick to clear and to keep in
/// cache. A stale entry can then look recent, so an answer is a guess to check against the data.
pub(super) struct Latest<const SLOTS: usize>([u16; SLOTS]);

impl<const SLOTS: usize> Latest<SLOTS> {
    /// A table in which every key was last seen at `place`.
    #[inline(always)]
    pub(super) fn filled_with(place: u16) -> Self {
        Self([place; SLOTS])
    }

    /// Records `key` at `at`, and returns the gap to its last place: the distance less one.
    #[inline(always)]
    pub(super) fn replace(&mut self, key: u32, at: usize) -> u16 {
        let slot = key.wrapping_mul(0x9e37_79b1) >> (u32::BITS - SLOTS.ilog2());
        let last = std::mem::replace(&mut self.0[slot as usize], at as u16);
        (at as u16).wrapping_sub(last).wrapping_sub(1)
    }
}
