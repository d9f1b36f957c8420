//! Seeded properties of every format's reader and writer.
#![cfg(test)]

mod completed;
mod engines;
mod seeds;

use fastrand::Rng;
use kartspec_formats::rkg::Rkg;
use kartspec_formats::runtime::{Finding, Format, Role, Severity, yaz0};
use kartspec_test_support::{assert_round_trip, changed_file, changed_value};

/// How many changes to try on a file: fewer on a large one, so that the tests stay quick.
fn rounds(bytes: &[u8]) -> usize {
    (400_000 / bytes.len()).clamp(6, 300)
}

#[test]
fn a_changed_file_that_verifies_is_written_back_the_same() {
    let mut random = Rng::with_seed(1);
    for (format, seed) in seeds::all() {
        let valid = (0..rounds(&seed))
            .filter(|_| assert_round_trip(format, &changed_file(&mut random, &seed)))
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
        // Only zeros that pad the packed data are gone.
        "u8_archive" => yaz0::decode(bytes).is_ok(),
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
            let means_something = |role| matches!(role, Role::Data | Role::Unknown);
            let (value, path) = changed_value(&mut random, &original, means_something);
            if let Ok(bytes) = format.build(value.clone()) {
                let (read_back, _) = format.read(&bytes).unwrap();
                assert!(
                    completed::are_alike(format, &read_back, &value),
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
