//! Times contenders against each other.
//!
//! They take turns, so that a busy spell hits them all, and each keeps its best round, because
//! noise only ever adds time.

use std::hint::black_box;
use std::time::{Duration, Instant};

const MIN_ROUNDS: usize = 3;
const MIN_TOTAL: Duration = Duration::from_secs(1);

/// One turn's work. It should last at least some microseconds.
pub type Contender<'a> = Box<dyn Fn() + 'a>;

/// The least time that each contender takes.
pub fn race<const N: usize>(contenders: [Contender; N]) -> [Duration; N] {
    let started = Instant::now();
    let mut best = [Duration::MAX; N];
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || started.elapsed() < MIN_TOTAL {
        for (contender, best) in contenders.iter().zip(&mut best) {
            let turn = Instant::now();
            contender();
            *best = turn.elapsed().min(*best);
        }
        rounds += 1;
    }
    best
}

/// A contender that does `work` on every input, hidden from the optimiser.
pub fn over<'a, I, O>(inputs: &'a [I], work: impl Fn(&'a I) -> O + 'a) -> Contender<'a> {
    Box::new(move || {
        for input in inputs {
            black_box(work(black_box(input)));
        }
    })
}

/// Millions of bytes a second, for a table.
pub fn throughput(bytes: usize, time: Duration) -> String {
    let rate = bytes as f64 / time.as_secs_f64() / 1e6;
    format!("{rate:.*}", usize::from(rate < 100.0))
}

/// A time, for a table.
pub fn milliseconds(time: Duration) -> String {
    format!("{:.2}", time.as_secs_f64() * 1e3)
}

/// How many times faster `ours` is than `theirs`, for a table.
pub fn speedup(ours: Duration, theirs: Duration) -> String {
    format!("{:.2}×", theirs.div_duration_f64(ours))
}

/// The time for one of `count` inputs, for a table.
pub fn microseconds_each(time: Duration, count: usize) -> String {
    let each = time.as_secs_f64() * 1e6 / count as f64;
    format!("{each:.*}", if each < 100.0 { 2 } else { 0 })
}
