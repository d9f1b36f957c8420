//! A Wii ghost's header, to and from one plain struct: generated, by hand, and with binrw.

mod by_hand;
mod with_binrw;

use std::time::Duration;

use anyhow::{Result, ensure};

use self::generated::header::Header;
use crate::timing::{over, race, speedup};
use crate::{corpus, table};

mod generated {
    include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));
}

const SIZE: usize = 0x88;

pub fn run() -> Result<()> {
    let files = corpus::files("rkg")?;
    let inputs: Vec<&[u8]> = files
        .iter()
        .map(|file| &file.bytes[..SIZE])
        .cycle()
        .take(files.len() * 8)
        .collect();
    let headers: Vec<Header> = inputs
        .iter()
        .map(|bytes| Header::from_bytes(bytes))
        .collect::<Result<_, _>>()?;
    for (bytes, header) in inputs.iter().zip(&headers) {
        ensure!(
            by_hand::read(bytes).as_ref() == Some(header) && with_binrw::read(bytes)? == *header,
            "the readers differ"
        );
        let written = [
            header.to_bytes()?,
            by_hand::write(header).unwrap_or_default(),
            with_binrw::write(header)?,
        ];
        ensure!(
            written.iter().all(|written| written == bytes),
            "the writers differ"
        );
    }
    table::head(&[
        "Work",
        "kartspec ns",
        "By hand",
        "binrw",
        "Time against by hand",
        "Speed against binrw",
    ]);
    let reading = [
        over(&inputs, |bytes| Header::from_bytes(bytes)),
        over(&inputs, |bytes| by_hand::read(bytes)),
        over(&inputs, |bytes| with_binrw::read(bytes)),
    ];
    row("Read", race(reading), inputs.len());
    let writing = [
        over(&headers, Header::to_bytes),
        over(&headers, by_hand::write),
        over(&headers, with_binrw::write),
    ];
    row("Write", race(writing), inputs.len());
    Ok(())
}

fn row(work: &str, times @ [ours, by_hand, binrw]: [Duration; 3], count: usize) {
    let each = times.map(|time| format!("{:.1}", time.as_secs_f64() * 1e9 / count as f64));
    table::row(
        &[
            &[work.to_owned()],
            &each[..],
            &[speedup(by_hand, ours), speedup(ours, binrw)],
        ]
        .concat(),
    );
}
