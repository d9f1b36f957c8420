//! Whole Wii ghosts, against the least that any reader has to do: unpack the inputs, and take one checksum.

use anyhow::{Result, ensure};
use kartspec_formats::rkg::Rkg;
use kartspec_runtime::prelude::crc32;
use kartspec_runtime::yaz0;

use crate::timing::{microseconds_each, over, race, speedup};
use crate::{corpus, table};

pub fn run() -> Result<()> {
    table::head(&[
        "Ghosts",
        "Read, µs",
        "Floor",
        "Read against the floor",
        "Write, µs",
        "Write against read",
    ]);
    let files = corpus::files("rkg")?;
    let files: Vec<&[u8]> = files.iter().map(|file| &file.bytes[..]).collect();
    let ghosts = files.iter().map(|bytes| Rkg::from_bytes(bytes));
    let ghosts: Vec<Rkg> = ghosts.collect::<Result<_, _>>()?;
    for (ghost, bytes) in ghosts.iter().zip(&files) {
        ensure!(ghost.to_bytes()? == *bytes, "a ghost does not come back");
    }
    let streams = ghosts.iter().map(|ghost| ghost.inputs_stored.get(0));
    let known: Vec<_> = files.iter().copied().zip(streams).collect();
    let [read, floor, write] = race([
        over(&files, |bytes| Rkg::from_bytes(bytes)),
        over(&known, |&(bytes, stream)| floor(bytes, stream)),
        over(&ghosts, Rkg::to_bytes),
    ]);
    table::row(&[
        files.len().to_string(),
        microseconds_each(read, files.len()),
        microseconds_each(floor, files.len()),
        speedup(floor, read),
        microseconds_each(write, files.len()),
        speedup(read, write),
    ]);
    Ok(())
}

/// It is told where the stream is, so that it parses nothing. A raw ghost has none.
fn floor(bytes: &[u8], stream: &[u8]) -> (Option<Vec<u8>>, u32) {
    (yaz0::decode(stream).ok(), crc32(bytes))
}
