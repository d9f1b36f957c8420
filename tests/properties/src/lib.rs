//! Seeded properties of every format's reader and writer.
#![cfg(test)]

mod seeds;

use fastrand::Rng;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::runtime::{FieldPath, Finding, Format, Role, Severity, Step, Value};
use kartspec_test_support::assert_round_trip;

fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    random.choice(choices).unwrap().clone()
}

/// How many changes to try on a file: fewer on a large one, so that the tests stay quick.
fn rounds(bytes: &[u8]) -> usize {
    (400_000 / bytes.len()).clamp(6, 300)
}

#[test]
fn a_changed_file_that_verifies_is_written_back_the_same() {
    let mut random = Rng::with_seed(1);
    for (format, seed) in seeds::all() {
        let mut mutated = || {
            let mut bytes = seed.clone();
            for _ in 0..=random.usize(..3) {
                // Structure is mostly near the start.
                let reach = pick(&mut random, &[bytes.len(), bytes.len().min(0x500)]);
                let offset = random.usize(..reach);
                let bit = 1 << random.usize(..8);
                bytes[offset] = pick(&mut random, &[0, 0xff, b'7', bytes[offset] ^ bit]);
            }
            bytes
        };
        let valid = (0..rounds(&seed))
            .filter(|_| assert_round_trip(format, &mutated()))
            .count();
        assert!(
            valid > 0,
            "no change to a file of {} was valid",
            format.id()
        );
    }
}

#[test]
fn a_truncated_file_is_an_error_or_a_valid_shorter_one() {
    for (format, seed) in seeds::all() {
        // Every length of a small file; of a large one, its start, its end and a spread between.
        let step = seed.len() / 3000 * 100 + 1;
        let lengths = (0..seed.len())
            .filter(|length| length % step == 0 || *length < 1200 || seed.len() - length < 20);
        for cut in lengths.map(|length| &seed[..length]) {
            let place = format!("{} cut to {}", format.id(), cut.len());
            let is_error = |finding: &Finding| finding.severity == Severity::Error;
            if !format.verify(cut).iter().any(is_error) {
                assert!(is_shorter_form(format, cut), "{place} verifies");
                assert!(assert_round_trip(format, cut), "{place} does not come back");
            } else if let Ok(repair) = format.repair(cut) {
                assert!(
                    is_shorter_form(format, &repair.bytes),
                    "{place} is repaired"
                );
            }
        }
    }
}

/// Whether the start of a file is a whole file by the format's own account, so that no reader could tell.
fn is_shorter_form(format: &Format, bytes: &[u8]) -> bool {
    match format.id() {
        // A ghost needs neither padding nor a footer, and zeros may follow it.
        "rkg" => Rkg::from_bytes(bytes).is_ok_and(|ghost| {
            let has_only_zeros = ghost.rest.get(0).iter().all(|&byte| byte == 0);
            ghost.footer.is_none() && !ghost.has_extra_crc && has_only_zeros
        }),
        // A save may stop before its ghosts, and a Mii before its checksum.
        "rksys" => bytes.len() == 0x28000,
        "mii_file" => bytes.len() == 0x4a,
        _ => false,
    }
}

#[test]
fn a_value_that_the_writer_accepts_reads_back_equal() {
    let mut random = Rng::with_seed(2);
    for (format, seed) in seeds::all() {
        let original = format.read(&seed).unwrap().0;
        let mut accepted = 0;
        for _ in 0..rounds(&seed) {
            let mut value = original.clone();
            let mut steps = Vec::new();
            let changed = change(&mut random, &original, &mut steps);
            let path: FieldPath = steps.into_iter().collect();
            value.set(&path, changed).unwrap();
            if let Ok(bytes) = format.build(value.clone()) {
                assert!(
                    format.read(&bytes).unwrap().0 == value,
                    "{} {path}",
                    format.id()
                );
                accepted += 1;
            }
        }
        assert!(
            accepted > 0,
            "no change to a value of {} was accepted",
            format.id()
        );
    }
}

/// Goes down a random way, which it notes in `steps`, and gives another value of the same shape for where it stops.
fn change(random: &mut Rng, value: &Value, steps: &mut Vec<Step>) -> Value {
    let number = pick(random, &[0, 1, -1, 15, 255, 256, 65_535, 1 << 31]);
    match value {
        Value::Record(record) => {
            let means_something = |name: &str| {
                record.fields().iter().all(|field| {
                    field.name != name || matches!(field.role, Role::Data | Role::Unknown)
                })
            };
            let entries: Vec<_> = record
                .iter()
                .filter(|(name, _)| means_something(name))
                .collect();
            let (name, inner) = pick(random, &entries);
            steps.push(Step::Field(name.to_owned().into()));
            change(random, inner, steps)
        }
        // A flag set has one spelling for each number, and that is all there is to keep to.
        Value::List(items) if items.iter().all(|item| matches!(item, Value::Enum(..))) => {
            Value::List(Vec::new())
        }
        Value::List(items) => {
            let mut items = items.clone();
            let index = random.usize(..items.len());
            match random.usize(..6) {
                0 => drop(items.remove(index)),
                1 => items.push(items[index].clone()),
                _ => {
                    steps.push(Step::Item(index));
                    return change(random, &items[index], steps);
                }
            }
            Value::List(items)
        }
        Value::Bool(bit) => Value::Bool(!bit),
        Value::Int(_) => Value::Int(number),
        Value::Enum(..) => Value::Enum(number, None),
        Value::F32(_) => Value::F32(f32::from_bits(random.u32(..))),
        Value::Text(_) => {
            Value::Text(pick(random, &["", "ABCD", "a\0b", "★𝄞", "more than ten letters"]).into())
        }
        Value::Bytes(bytes) => Value::Bytes(vec![7; bytes.len() + random.usize(..2)]),
        other => other.clone(),
    }
}
