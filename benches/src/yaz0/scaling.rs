//! Time and memory for each byte as awkward data grows tenfold. Linear growth keeps both level.

use anyhow::{Result, ensure};
use kartspec_runtime::yaz0::{self, Level, Magic};

use crate::{table, timing};

/// About a replay, and ten times that.
const SIZES: [usize; 2] = [2_500_000, 25_000_000];

/// A kind of data, as its byte at each index.
type Shape = (&'static str, fn(u64) -> u8);

const SHAPES: [Shape; 5] = [
    ("One byte", |_| 0),
    ("Period 7", |index| (index % 7) as u8),
    ("Broken runs", |index| {
        if noise(index) == 0 { noise(!index) } else { 0 }
    }),
    ("Random", noise),
    ("Random, 4 values", |index| noise(index) % 4),
];

pub fn run() -> Result<()> {
    table::head(&[
        "Data",
        "Level",
        "MB/s at 2.5 MB",
        "at 25 MB",
        "Heap ÷ input at 2.5 MB",
        "at 25 MB",
    ]);
    for (name, byte_at) in SHAPES {
        let data: Vec<u8> = (0..SIZES[1] as u64).map(byte_at).collect();
        let inputs = SIZES.map(|size| [&data[..size]]);
        for level in [Level::Fast, Level::Default, Level::Best] {
            let contenders = inputs.each_ref().map(|input| {
                timing::over(input, move |data| yaz0::encode(data, Magic::Yaz0, level))
            });
            let times = timing::race(contenders);
            let mut cells = vec![name.to_owned(), format!("{level:?}").to_lowercase()];
            cells.extend(
                SIZES
                    .into_iter()
                    .zip(times)
                    .map(|(size, time)| timing::throughput(size, time)),
            );
            for [data] in inputs {
                cells.push(format!(
                    "{:.2}",
                    checked_heap(data, level)? as f64 / data.len() as f64
                ));
            }
            table::row(&cells);
        }
    }
    Ok(())
}

/// The bytes that packing allocates in all, which is an upper bound on its peak.
fn checked_heap(data: &[u8], level: Level) -> Result<u64> {
    let mut stream = Ok(Vec::new());
    let heap = allocation_counter::measure(|| stream = yaz0::encode(data, Magic::Yaz0, level));
    ensure!(
        yaz0::decode(&stream?)? == data,
        "{level:?} does not round-trip"
    );
    Ok(heap.bytes_total)
}

/// A well-mixed function of the index, so that every run sees the same data.
fn noise(index: u64) -> u8 {
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mix(mix(mix(index))) >> 56) as u8
}
