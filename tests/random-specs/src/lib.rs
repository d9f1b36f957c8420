//! Whatever spec passes the checks compiles without a warning, and writes back every file that it accepts.
#![cfg(test)]

use kartspec_runtime::{Format, Severity, Value};
use kartspec_test_support::{Random, hex};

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
fn random_file(random: &mut Random) -> Vec<u8> {
    let (length, wild) = (random.below(400), 2 + random.below(30));
    let mut byte = |_| {
        let bound = if random.one_in(wild) { 256 } else { 4 };
        random.below(bound) as u8
    };
    (0..length).map(&mut byte).collect()
}

fn is_valid(format: &Format, bytes: &[u8]) -> bool {
    format
        .verify(bytes)
        .iter()
        .all(|finding| finding.severity < Severity::Error)
}

/// Gives whether the file, or the file with its derived fields mended, was valid.
fn try_file(path: &str, format: &Format, mut bytes: Vec<u8>) -> bool {
    let inspection = format.inspect(&bytes);
    let Ok((value, _)) = format.read(&bytes) else {
        return false;
    };
    assert_eq!(inspection.error, None, "{path}");
    if !is_valid(format, &bytes) {
        let Ok(mended) = format.build(value) else {
            return false;
        };
        assert!(
            is_valid(format, &mended),
            "{path} wrote an invalid file from {}",
            hex(&bytes)
        );
        bytes = mended;
    }
    let json = serde_json::to_string(&format.read(&bytes).unwrap().0).unwrap();
    match format.build(serde_json::from_str::<Value>(&json).unwrap()) {
        Err(error) if error.message().ends_with("has no writer") => false,
        written => {
            assert_eq!(
                written.map(|written| hex(&written)),
                Ok(hex(&bytes)),
                "{path}\n{json}"
            );
            true
        }
    }
}

#[test]
fn specs_get_a_diagnostic_or_write_back_what_they_read() {
    let (mut compiled, mut exercised) = (0, 0);
    for (seed, (path, outcome)) in generated::CASES.iter().enumerate() {
        let Ok(format) = outcome.inspect_err(|diagnostics| println!("{diagnostics}")) else {
            continue;
        };
        let mut random = Random(seed as u64);
        let valid = (0..200)
            .filter(|_| try_file(path, format, random_file(&mut random)))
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
