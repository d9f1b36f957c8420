//! Whatever spec passes the checks compiles without a warning, and writes back every file that it accepts.
#![cfg(test)]

use fastrand::Rng;
use kartspec_test_support::assert_round_trip;

#[deny(warnings)]
mod generated {
    /// A spec's path, and its format or its diagnostics.
    type Case = (
        &'static str,
        Result<&'static kartspec_runtime::Format, &'static str>,
    );

    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}

/// Small numbers make small sizes, and so files that can be read.
fn random_file(random: &mut Rng) -> Vec<u8> {
    let length = random.usize(..400);
    let wild = 2 + random.usize(..30);
    let mut byte = |_| {
        let bound = if random.usize(..wild) == 0 { 256 } else { 4 };
        random.usize(..bound) as u8
    };
    (0..length).map(&mut byte).collect()
}

#[test]
fn specs_get_a_diagnostic_or_write_back_what_they_read() {
    let mut compiled = 0;
    let mut exercised = 0;
    for (seed, (path, outcome)) in generated::CASES.iter().enumerate() {
        let Ok(format) = outcome.inspect_err(|diagnostics| println!("{diagnostics}")) else {
            continue;
        };
        println!("{path}");
        let mut random = Rng::with_seed(seed as u64);
        let valid = (0..200)
            .filter(|_| assert_round_trip(format, &random_file(&mut random)))
            .count();
        compiled += 1;
        exercised += usize::from(valid > 0);
    }
    let total = generated::CASES.len();
    println!("{compiled} of {total} specs compiled, and {exercised} found a valid file");
    assert!(
        exercised * 3 > total,
        "too few specs were exercised to show anything"
    );
}

#[test]
fn expressions_have_their_exact_values() {
    let root = generated::oracle::FORMAT
        .inspect(generated::ORACLE_FILE)
        .root;
    for (index, (text, expected)) in generated::ORACLE_VALUES.iter().enumerate() {
        let node = root.at(&format!("v{index}").parse().unwrap());
        assert_eq!(
            node.and_then(|node| node.value.as_ref()?.as_int()),
            *expected,
            "{text}"
        );
    }
}
