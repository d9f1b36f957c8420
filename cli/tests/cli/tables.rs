//! BIN tables: the spec, `info`, and `table export` and `import`.

mod containers;
mod corpus;
mod edits;
mod spreadsheets;
mod string_arrays;

use std::path::Path;

use crate::kartspec;
use crate::run::{Outcome, Sandbox};

#[derive(Clone, Copy, PartialEq)]
enum Game {
    WiiU,
    Deluxe,
}

const GAMES: [Game; 2] = [Game::WiiU, Game::Deluxe];

/// Lays files out by hand, so that the spec is not tested against itself.
impl Game {
    fn ordered<const N: usize>(self, mut big_endian: [u8; N]) -> [u8; N] {
        if self == Self::Deluxe {
            big_endian.reverse();
        }
        big_endian
    }

    fn half(self, number: usize) -> [u8; 2] {
        self.ordered((number as u16).to_be_bytes())
    }

    fn words(self, words: &[u32]) -> Vec<u8> {
        let words = words.iter();
        words
            .flat_map(|word| self.ordered(word.to_be_bytes()))
            .collect()
    }

    fn floats(self, floats: &[f32]) -> Vec<u8> {
        self.words(&floats.iter().copied().map(f32::to_bits).collect::<Vec<_>>())
    }

    fn raw_section(
        self,
        tag: &[u8; 4],
        [rows, groups]: [usize; 2],
        pool_offset: u32,
        body: &[u8],
    ) -> Vec<u8> {
        let words = match self {
            Self::WiiU => self.words(&[pool_offset]),
            Self::Deluxe => self.words(&[7, pool_offset]),
        };
        [
            &self.ordered(*tag)[..],
            &self.half(rows),
            &self.half(groups),
            &words,
            body,
        ]
        .concat()
    }

    /// One group, and no pool.
    fn section(self, tag: &[u8; 4], rows: usize, body: &[u8]) -> Vec<u8> {
        self.raw_section(tag, [rows, 1], 0, body)
    }

    fn pooled(self, tag: &[u8; 4], rows: usize, records: &[u8], pool: &[u8]) -> Vec<u8> {
        let offset = self.section(tag, rows, records).len() as u32;
        self.raw_section(tag, [rows, 1], offset, &[records, pool].concat())
    }

    /// DRSE with a plain pool.
    fn sounds(self, names: &[&[u8]]) -> Vec<u8> {
        let mut offsets = Vec::new();
        let mut pool = Vec::new();
        for name in names {
            offsets.push(pool.len() as u32);
            pool.extend([name, &b"\0"[..]].concat());
        }
        pool.resize(pool.len().next_multiple_of(4), 0);
        self.pooled(b"DRSE", names.len(), &self.words(&offsets), &pool)
    }

    fn file(self, sections: &[Vec<u8>]) -> Vec<u8> {
        let header_size = 16 + 4 * sections.len();
        let start = |index: usize| sections[..index].concat().len() as u32;
        [
            &self.ordered(*b"TEST")[..],
            &self.words(&[header_size as u32 + start(sections.len())]),
            &self.half(sections.len()),
            &self.half(header_size),
            &self.words(&[1000]),
            &self.words(&(0..sections.len()).map(start).collect::<Vec<_>>()),
            &sections.concat(),
        ]
        .concat()
    }
}

/// A table in `in.bin`, exported to `csv/`.
struct Exported(Sandbox);

impl Exported {
    fn new(bytes: &[u8]) -> Self {
        let sandbox = Sandbox::new();
        sandbox.write("in.bin", bytes);
        kartspec!(sandbox, "table", "export", "in.bin", "-o", "csv").ok();
        Self(sandbox)
    }

    fn sample() -> Self {
        Self::new(&kartspec_test_support::read(kartspec_test_support::sample(
            "table-wiiu.bin",
        )))
    }

    fn csv(&self, stem: &str) -> String {
        String::from_utf8(self.0.read(format!("csv/{stem}.csv"))).unwrap()
    }

    fn save(&self, stem: &str, csv: impl AsRef<[u8]>) -> &Self {
        self.0.write(format!("csv/{stem}.csv"), csv);
        self
    }

    fn import(&self) -> Outcome {
        kartspec!(
            self.0, "table", "import", "in.bin", "csv", "-o", "out.bin", "--force"
        )
    }

    #[track_caller]
    fn imported(&self) -> Vec<u8> {
        self.import().ok();
        self.0.read("out.bin")
    }

    #[track_caller]
    fn assert_unchanged(&self) {
        assert_eq!(self.imported(), self.0.read("in.bin"));
    }

    #[track_caller]
    fn assert_warns(&self, words: &str) {
        let outcome = self.import();
        assert!(
            outcome.code == Some(0) && outcome.stderr.contains(words),
            "{outcome:#?}"
        );
    }
}

/// Asserts that a file comes back in memory, through `dump` and `build`, and through `export` and `import`.
#[track_caller]
fn round_trip(bytes: &[u8]) -> Exported {
    let table = kartspec_formats::mk8_bin::Mk8Bin::from_bytes(bytes).unwrap();
    assert_eq!(table.to_bytes().unwrap(), bytes);
    let exported = Exported::new(bytes);
    assert_eq!(exported.0.rebuilt(Path::new("in.bin")), bytes);
    exported.assert_unchanged();
    exported
}
