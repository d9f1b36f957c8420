//! Counts what the heap is asked for.

/// What `work` returns, and the bytes it allocates in all: an upper bound on its peak.
pub fn allocated<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let mut result = None;
    let heap = allocation_counter::measure(|| result = Some(work()));
    (result.expect("the work is done"), heap.bytes_total as usize)
}
