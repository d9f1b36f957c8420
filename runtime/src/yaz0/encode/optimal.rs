//! The best parser: the cheapest way through the data, given the longest copy at every place.
//!
//! A stream's size is the sum of its items' bits, flags included, rounded up to bytes. So the
//! fewest bits are also the fewest bytes.

use super::chains::Chains;
use super::repeat::Repeat;
use super::search::earliest_through;
use super::writer::Writer;
use crate::yaz0::format::{MAX_COPY, MIN_COPY, MIN_LONG_COPY};

/// Only the costs within one copy's length are needed, so they are kept in a ring.
const RING: usize = (MAX_COPY + 1).next_power_of_two();

/// A way forward from one place. A length below [`MIN_COPY`] is no copy.
#[derive(Clone, Copy)]
struct Step {
    length: u16,
    distance: u16,
}

const LITERAL: Step = Step {
    length: 1,
    distance: 0,
};

pub(super) fn pack(data: &[u8], mut writer: Writer) -> Vec<u8> {
    let mut steps = longest_steps(data);
    shorten_to_cheapest(&mut steps);
    let mut start = 0;
    while let Some(step) = steps.get(start) {
        let end = start + usize::from(step.length);
        if end - start >= MIN_COPY {
            let distance = usize::from(step.distance);
            writer.copy(Repeat {
                start,
                end,
                distance,
            });
        }
        start = end;
    }
    writer.finish()
}

/// The longest step from every place, found without searching at every place.
///
/// The tail of a repeat is a repeat too. So once one is known, the only others of interest get past
/// its end, and the most useful starts earliest. They all hold the key that ends with the first byte
/// not yet covered, so one search from that key finds it.
fn longest_steps(data: &[u8]) -> Vec<Step> {
    let chains = Chains::new(data);
    let mut steps = Vec::with_capacity(data.len());
    let mut last = Repeat {
        start: 0,
        end: 0,
        distance: 0,
    };
    while let Some((at, walk)) = chains.next_repeated_key(last.end.saturating_sub(MIN_COPY - 1)) {
        // No copy from before this limit could get past the last repeat.
        let limit = last.start.max(at.saturating_sub(MAX_COPY - MIN_COPY));
        let next = earliest_through(data, at, limit, walk);
        add_steps(&mut steps, last, next.start);
        last = next;
    }
    add_steps(&mut steps, last, data.len());
    steps
}

/// Adds the steps up to `end`: what is left of `repeat` at each place, and literals after it.
fn add_steps(steps: &mut Vec<Step>, repeat: Repeat, end: usize) {
    steps.extend((steps.len()..end.min(repeat.end)).map(|at| Step {
        length: (repeat.end - at).min(MAX_COPY) as u16,
        distance: repeat.distance as u16,
    }));
    steps.resize(end, LITERAL);
}

/// Gives each step the length that makes the rest of the data cheapest, working from the end.
fn shorten_to_cheapest(steps: &mut [Step]) {
    let mut bits_from = [0; RING];
    for (at, step) in steps.iter_mut().enumerate().rev() {
        let bits_with =
            |length: usize| (item_bits(length) + bits_from[(at + length) % RING], length);
        let copies = lengths_to_try(usize::from(step.length)).map(bits_with);
        let (bits, length) = copies.fold(
            bits_with(1),
            |best, next| if next.0 <= best.0 { next } else { best },
        );
        bits_from[at % RING] = bits;
        step.length = length as u16;
    }
}

/// The longest copy of each size, and one byte less.
///
/// Getting further never costs more, but for one case: it can leave two literals (18 bits) of what
/// was a short copy (17). One byte less then leaves a whole copy, so no other length can be better.
fn lengths_to_try(longest: usize) -> impl Iterator<Item = usize> {
    let short = longest.min(MIN_LONG_COPY - 1);
    [short - 1, short, longest - 1, longest]
        .into_iter()
        .filter(|&length| length >= MIN_COPY)
}

fn item_bits(length: usize) -> u64 {
    match length {
        ..MIN_COPY => 9,
        MIN_COPY..MIN_LONG_COPY => 17,
        _ => 25,
    }
}
