//! Sums, XORs and Adler-32 of any range, from the running totals at its two ends.

use kartspec_runtime::Endian;

const ADLER_MODULUS: u64 = 65521;
/// The widest word, in bytes.
const LANES: usize = 4;

/// The totals of some bytes. Each lane has those whose position leaves one remainder, so words can be put together later.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    sums: [u64; LANES],
    xors: [u8; LANES],
    /// The sum of each byte times its position, by Adler's modulus.
    weighted: u64,
    /// How many bytes are not zero.
    pub nonzero: usize,
}

impl Totals {
    /// The running totals at each of `positions`, which ascend.
    pub fn at(data: &[u8], positions: &[usize]) -> Vec<Self> {
        let mut totals = Self::default();
        let mut done = positions.first().copied().unwrap_or(0);
        let advance = |&position: &usize| {
            totals.add(done, &data[done..position]);
            done = position;
            totals
        };
        positions.iter().map(advance).collect()
    }

    fn add(&mut self, start: usize, bytes: &[u8]) {
        let mut weighted = u128::from(self.weighted);
        for (position, &byte) in (start..).zip(bytes) {
            self.sums[position % LANES] += u64::from(byte);
            self.xors[position % LANES] ^= byte;
            self.nonzero += usize::from(byte != 0);
            weighted += u128::from(position as u64 * u64::from(byte));
        }
        self.weighted = (weighted % u128::from(ADLER_MODULUS)) as u64;
    }

    /// The totals without those of some of the bytes.
    pub fn without(mut self, part: &Self) -> Self {
        for lane in 0..LANES {
            self.sums[lane] -= part.sums[lane];
            self.xors[lane] ^= part.xors[lane];
        }
        self.weighted = (self.weighted + ADLER_MODULUS - part.weighted) % ADLER_MODULUS;
        self.nonzero -= part.nonzero;
        self
    }

    /// The sum of the words of `width` bytes, if the bytes begin at `start`.
    pub fn sum(&self, start: usize, width: usize, order: Endian) -> u32 {
        let lane = |index: usize| {
            let sum = self.sums[(start + index) % LANES] as u32;
            sum << shift(index, width, order)
        };
        (0..LANES).map(lane).fold(0, u32::wrapping_add)
    }

    /// The XOR of those words.
    pub fn xor(&self, start: usize, width: usize, order: Endian) -> u32 {
        let lane = |index: usize| {
            u32::from(self.xors[(start + index) % LANES]) << shift(index, width, order)
        };
        (0..LANES).map(lane).fold(0, |all, lane| all ^ lane)
    }

    /// The Adler-32, if the bytes lie between these positions.
    pub fn adler(&self, start: usize, end: usize) -> u32 {
        let sum = self.sums.iter().sum::<u64>() % ADLER_MODULUS;
        let low = (1 + sum) % ADLER_MODULUS;
        // Each byte counts once for every position from its own to the end.
        let high = (end - start) as u64 + end as u64 * sum + ADLER_MODULUS - self.weighted;
        (((high % ADLER_MODULUS) << 16) | low) as u32
    }
}

/// How many bits up a range's byte number `index` lies in its word.
fn shift(index: usize, width: usize, order: Endian) -> usize {
    match order {
        Endian::Little => index % width * 8,
        Endian::Big => (width - 1 - index % width) * 8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn totals_of_a_range_within_other_bytes() {
        let at = Totals::at(b"...Wikipedia.", &[1, 3, 11, 12]);
        assert_eq!(at[3].without(&at[1]).adler(3, 12), 0x11e6_0398);
        let eight = at[2].without(&at[1]);
        let sum = u32::from_le_bytes(*b"Wiki") + u32::from_le_bytes(*b"pedi");
        assert_eq!(eight.sum(3, 4, Endian::Little), sum);
        let xor = u32::from_be_bytes(*b"Wiki") ^ u32::from_be_bytes(*b"pedi");
        assert_eq!(eight.xor(3, 4, Endian::Big), xor);
        assert_eq!(eight.sum(3, 1, Endian::Big), 822);
    }
}
