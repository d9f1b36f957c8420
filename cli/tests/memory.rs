//! How much of the heap a replay takes. The count is the whole process's, so this binary has one test.

use kartspec_formats::mk8_replay::{self, Mk8Replay};
use kartspec_test_support::Corpus;
use kartspec_toolkit::summary::Summary;
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The most that the heap holds during `work`, in bytes.
fn peak_of<T>(work: impl FnOnce() -> T) -> usize {
    HEAP.reset_peak_usage();
    work();
    HEAP.peak_usage()
}

#[test]
fn the_largest_replay_is_read_in_bounded_memory() {
    let Some(corpus) = Corpus::find() else { return };
    let replays = corpus
        .cases("mk8-replay/")
        .into_iter()
        .map(|case| case.bytes());
    let bytes = replays.max_by_key(Vec::len).unwrap();
    let whole = peak_of(|| Mk8Replay::from_bytes(&bytes).unwrap());
    let summary = peak_of(|| Summary::of(&mk8_replay::FORMAT, &bytes).unwrap());
    println!(
        "with a file of {} bytes: {whole} to read it whole, {summary} for its summary",
        bytes.len()
    );
    assert!(whole < 40_000_000);
    // The recording alone unpacks to nearly twice the file's size.
    assert!(summary < bytes.len() * 3 / 2);
}
