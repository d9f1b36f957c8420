//! The fast parser: one guess for each place, and no looking ahead.
//!
//! Keys are four bytes. That passes over the shortest copies, which save the least and would take
//! as long to find as any other.

use super::latest::Latest;
use super::repeat::{QUAD, Repeat, copy_limit, quad_at, repeat_end};
use super::writer::Writer;
use crate::yaz0::format::WINDOW;

pub(super) fn pack(data: &[u8], mut writer: Writer) -> Vec<u8> {
    let mut guesser = Guesser {
        data,
        latest: &mut Latest::filled_with(0),
    };
    // The first byte has nothing before it to repeat.
    let mut start = 1;
    while start + QUAD <= data.len() {
        let Some(distance) = guesser.guess(start) else {
            start += 1;
            continue;
        };
        let repeat = guesser.extend(start, distance);
        writer.copy(repeat);
        // The keys inside a repeat are in the table from its source; one across its end is new.
        guesser.note(repeat.end - 1);
        start = repeat.end;
    }
    writer.finish()
}

struct Guesser<'a> {
    data: &'a [u8],
    latest: &'a mut Latest<{ 2 * WINDOW }>,
}

impl Guesser<'_> {
    /// Notes the key at `at`, and returns a distance at which it repeats, if the guess is right.
    #[inline(always)]
    fn guess(&mut self, at: usize) -> Option<usize> {
        let key = quad_at(self.data, at);
        // Folding a far place into the window makes a wrong guess, which saves a branch.
        let distance = usize::from(self.latest.replace(key, at)) % WINDOW + 1;
        (quad_at(self.data, at.checked_sub(distance)?) == key).then_some(distance)
    }

    /// Follows a repeat to its end, and trades it for a longer one while the key there leads to one.
    #[inline(always)]
    fn extend(&mut self, start: usize, mut distance: usize) -> Repeat {
        let limit = copy_limit(self.data, start);
        let mut end = repeat_end(self.data, start + QUAD, distance, limit);
        while end < limit
            && let Some(other) = self.guess(end + 1 - QUAD)
            && other <= start
            && let reached = repeat_end(self.data, start, other, limit)
            && reached > end
        {
            (end, distance) = (reached, other);
        }
        Repeat {
            start,
            end,
            distance,
        }
    }

    /// Notes the key at `at`, if the data has one there.
    #[inline(always)]
    fn note(&mut self, at: usize) {
        if at + QUAD <= self.data.len() {
            self.latest.replace(quad_at(self.data, at), at);
        }
    }
}
