//! Makes the files in `samples/` with our own writers. Their contents are made up, and no game has played them.
//!
//! Given a folder, it writes the fuzzer's seeds there instead.

mod archives;
mod mk8;
mod tables;
mod wii;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

/// File names and bytes.
type Samples = Result<Vec<(String, Vec<u8>)>, Box<dyn Error>>;

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../samples")
        .join(name)
}

fn all() -> Samples {
    let groups = [
        wii::samples()?,
        tables::samples()?,
        mk8::samples()?,
        archives::samples()?,
    ];
    Ok(groups.concat())
}

fn main() -> Result<(), Box<dyn Error>> {
    let (files, folder) = match std::env::args_os().nth(1) {
        Some(folder) => (mk8::seeds()?, PathBuf::from(folder)),
        None => (all()?, sample("")),
    };
    for (name, bytes) in files {
        fs::write(folder.join(name), bytes)?;
    }
    Ok(())
}

#[test]
fn the_samples_are_fresh() {
    for (name, bytes) in all().unwrap() {
        let is_fresh = fs::read(sample(&name)).is_ok_and(|found| found == bytes);
        assert!(
            is_fresh,
            "samples/{name} is stale: run `cargo run -p kartspec-samples`"
        );
    }
}
