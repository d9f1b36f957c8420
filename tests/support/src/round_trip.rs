//! The promise that holds for any bytes and any format, for property tests and fuzzers alike.

use kartspec_runtime::{Error, ErrorKind, Format, Severity, Value};

use crate::hex;

fn is_valid(format: &Format, bytes: &[u8]) -> bool {
    format
        .verify(bytes)
        .iter()
        .all(|finding| finding.severity < Severity::Error)
}

/// Asserts that a valid file is written back the same, through JSON. A file that is readable but wrong is mended first,
/// so that a changed byte gets past its checksums. Gives whether there was a valid file to try.
pub fn assert_round_trip(format: &Format, bytes: &[u8]) -> bool {
    let shown = || format!("{} {}", format.id(), hex(&bytes[..bytes.len().min(4096)]));
    let read = format.read(bytes);
    let inspected = format.inspect(bytes).error;
    // A trace takes memory of its own, so it may reach a limit sooner.
    if inspected.as_ref().map(Error::kind) != Some(ErrorKind::Limit) {
        assert_eq!(inspected.as_ref(), read.as_ref().err(), "{}", shown());
    }
    let Ok((value, _)) = read else { return false };
    let valid = if is_valid(format, bytes) {
        Ok(bytes.to_vec())
    } else {
        format.build(value)
    };
    let Ok(valid) = valid else { return false };
    assert!(
        is_valid(format, &valid),
        "an invalid file was written from {}",
        shown()
    );
    let json = serde_json::to_string(&format.read(&valid).expect("it is valid").0)
        .expect("a value is JSON");
    match format.build(serde_json::from_str::<Value>(&json).expect("our JSON is JSON")) {
        Err(error) if error.message().ends_with("has no writer") => false,
        Err(error) => panic!("{error}: {}", shown()),
        Ok(written) => {
            assert!(
                written == valid,
                "other bytes were written from {}",
                shown()
            );
            true
        }
    }
}
