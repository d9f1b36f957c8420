//! Changes a file's value rather than its bytes, which gets past its checksums and into its compressed data.

use fastrand::Rng;
use kartspec_test_support::changed_value;
use kartspec_toolkit::formats::runtime::{Format, Value};
use libfuzzer_sys::fuzzer_mutate;

/// How many bytes a field may grow by in one step.
const GROWTH: usize = 16;

/// Another valid file of the format, unless the change that was drawn does not fit.
pub fn changed(format: &Format, bytes: &[u8], seed: u32) -> Option<Vec<u8>> {
    let (original, _) = format.read(bytes).ok()?;
    let (mut value, path) = changed_value(&mut Rng::with_seed(seed.into()), &original, |_| true);
    // The fuzzer knows better which bytes and numbers the code is looking for.
    match original.at(&path).ok()? {
        Value::Bytes(bytes) => value
            .set(&path, Value::Bytes(mutated(bytes, GROWTH)))
            .ok()?,
        &Value::Int(number) => value.set(&path, Value::Int(mutated_number(number))).ok()?,
        _ => {}
    }
    format.build(value).ok()
}

fn mutated(bytes: &[u8], growth: usize) -> Vec<u8> {
    let room = bytes.len() + growth;
    let mut changed = bytes.to_vec();
    changed.resize(room, 0);
    let size = fuzzer_mutate(&mut changed, bytes.len(), room);
    changed.truncate(size);
    changed
}

/// It keeps its size in bytes, which its field is known to hold.
fn mutated_number(number: i128) -> i128 {
    let mut bytes = number.to_le_bytes();
    let size = (number.unsigned_abs().max(1).ilog2() / 8 + 1) as usize;
    let changed = mutated(&bytes[..size], 0);
    bytes[..changed.len()].copy_from_slice(&changed);
    i128::from_le_bytes(bytes)
}
