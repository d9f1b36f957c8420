//! Counts what the heap is asked for.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// What `work` returns, and the bytes it allocates in all: an upper bound on its peak.
pub fn allocated<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let region = Region::new(HEAP);
    (work(), region.change().bytes_allocated)
}
