//! The groups that need the feature `format-peers`: other people's libraries for the same formats.

pub mod byaml;
pub mod ghost;
pub mod sarc;

use std::time::Duration;

use anyhow::Result;
use kartspec_runtime::yaz0;

use crate::timing::{microseconds_each, speedup};
use crate::{corpus, table};

/// The files of a folder with their names, unpacked, so that Yaz0 is no part of the comparison.
fn unpacked_files(folder: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let unpack = |file: corpus::File| {
        let name = file.path.file_name().unwrap_or_default().display();
        let data = yaz0::decode(&file.bytes).unwrap_or(file.bytes);
        (format!("`{name}`"), data)
    };
    Ok(corpus::files(folder)?.into_iter().map(unpack).collect())
}

fn head(peer: &str) {
    let work = |ours| [ours, peer, "Speed"];
    table::head(&[&["Input"][..], &work("Read, µs"), &work("Write, µs")].concat());
}

/// Each pair has kartspec's time and the peer's, for `count` files.
fn row(input: String, count: usize, reading: [Duration; 2], writing: [Duration; 2]) {
    let work = |[ours, theirs]: [Duration; 2]| {
        [
            microseconds_each(ours, count),
            microseconds_each(theirs, count),
            speedup(ours, theirs),
        ]
    };
    table::row(&[&[input][..], &work(reading), &work(writing)].concat());
}
