//! The CRC-32 at offset 0x28 of a Mario Kart 8 body, which covers the whole body with itself as zeros.

use kartspec_test_support::{Corpus, read};

use super::*;
use crate::run::crc32;

const CONTAINER: usize = 0x48;
const CHECKSUM: std::ops::Range<usize> = 0x28..0x2c;

/// A ghost or a replay, taken apart without the specs.
struct File {
    container: Vec<u8>,
    body: Vec<u8>,
}

impl File {
    fn of(bytes: &[u8]) -> Self {
        let magics: [&[u8]; 4] = [b"CTG0", b"CTR0", b"0GTC", b"0RTC"];
        let has_container = magics.contains(&&bytes[..4]);
        let (container, body) = bytes.split_at(if has_container { CONTAINER } else { 0 });
        Self {
            container: container.to_vec(),
            body: body.to_vec(),
        }
    }

    /// The Wii U has a magic number where Deluxe has zeros.
    fn is_wii_u(&self) -> bool {
        self.body[4] != 0
    }

    fn summary_size(&self) -> usize {
        let read = if self.is_wii_u() {
            u32::from_be_bytes
        } else {
            u32::from_le_bytes
        };
        read(*self.body.first_chunk().unwrap()) as usize
    }

    fn is_replay(&self) -> bool {
        self.summary_size() > 0xc00
    }

    fn crc_of(&self, bytes: &[u8]) -> [u8; 4] {
        let write = if self.is_wii_u() {
            u32::to_be_bytes
        } else {
            u32::to_le_bytes
        };
        write(crc32(bytes))
    }

    fn has_right_checksum(&self) -> bool {
        let mut zeroed = self.body.clone();
        zeroed[CHECKSUM].fill(0);
        self.body[CHECKSUM] == self.crc_of(&zeroed)
    }

    /// As other editors leave a file: with a right container, but a stale checksum within.
    fn into_stale(mut self) -> Vec<u8> {
        self.body[CHECKSUM.start] ^= 1;
        if !self.container.is_empty() {
            let whole = self.crc_of(&self.body);
            let crcs = if self.is_replay() {
                [self.crc_of(&self.body[..self.summary_size()]), whole]
            } else {
                [whole, [0; 4]]
            };
            self.container[0x38..0x40].copy_from_slice(crcs.as_flattened());
        }
        [self.container, self.body].concat()
    }
}

fn samples() -> Vec<PathBuf> {
    vec![wii_u(), sample("deluxe.dat"), sample("wiiu-replay.dat")]
}

/// Every Wii U ghost, since each has another form, and the first of each other kind.
fn corpus_files(corpus: &Corpus) -> Vec<PathBuf> {
    let mut cases = corpus.cases("mk8-ghost-assembled/");
    for prefix in ["mk8dx-ghost/", "mk8-replay/", "mk8dx-replay/"] {
        cases.push(corpus.cases(prefix).swap_remove(0));
    }
    cases.into_iter().map(|case| case.path).collect()
}

fn assert_every_command_keeps_it_right(path: &Path) {
    let original = read(path);
    let file = File::of(&original);
    assert!(file.has_right_checksum(), "{path:?}");
    let sandbox = Sandbox::new();
    sandbox.write("in", &original);

    let dump = sandbox.run_line("dump in").ok();
    let year = sandbox.run_line("get in date.year").ok();
    let year = format!("\"year\": {}", year.trim());
    sandbox.write("edited.json", dump.replacen(&year, "\"year\": 2031", 1));
    let mut by_hand = original.clone();
    by_hand[file.container.len() + 0x0d] ^= 1;
    sandbox.write("by-hand", by_hand);

    // Each line, and whether it changes the body.
    let mut lines = vec![
        ("set in date.year=2031", true),
        ("build edited.json", true),
        ("repair by-hand", true),
        ("repair in", false),
    ];
    if !file.is_replay() {
        sandbox.run_line("mii export in -o old.mii").ok();
        sandbox
            .run_line("set old.mii name=Other height=3 -o new.mii")
            .ok();
        lines.extend([
            ("edit in --name Daisy --country NL --date 2020-02-29", true),
            ("edit in --track 27 --character peach --tires 3", true),
            ("mii import in new.mii", true),
            ("convert in --to staff", false),
            ("convert in --to player", false),
            ("convert in --to download", false),
        ]);
    }
    for (line, changes_body) in lines {
        sandbox.run_line(&format!("{line} -o out --force")).ok();
        let written = File::of(&sandbox.read("out"));
        assert!(written.has_right_checksum(), "{line} on {path:?}");
        assert_eq!(
            written.body != file.body,
            changes_body,
            "{line} on {path:?}"
        );
    }
}

fn assert_a_stale_one_is_kept_until_repaired(path: &Path) {
    let original = read(path);
    let file = File::of(&original);
    let is_replay = file.is_replay();
    let stale = file.into_stale();
    let sandbox = Sandbox::new();
    sandbox.write("in", &stale);
    sandbox
        .run_line("verify in")
        .ok_with("warning: in: summary.race.");
    sandbox
        .run_line("verify --strict in")
        .fails_with("summary.race.");
    assert!(sandbox.rebuilt(Path::new("in")) == stale, "{path:?}");
    if !is_replay {
        sandbox
            .run_line("edit in --name Daisy -o edited")
            .ok_with("warning: in: summary.race.");
        let edited = File::of(&sandbox.read("edited"));
        assert_eq!(edited.body[CHECKSUM], File::of(&stale).body[CHECKSUM]);
    }
    sandbox
        .run_line("repair in -o mended")
        .ok_with("mended: in: summary.race.");
    assert!(sandbox.read("mended") == original, "{path:?}");
}

#[test]
fn every_command_keeps_it_right_in_the_samples() {
    for path in samples() {
        assert_every_command_keeps_it_right(&path);
    }
}

#[test]
fn every_command_keeps_it_right_in_real_files() {
    let Some(corpus) = Corpus::find() else { return };
    for path in corpus_files(&corpus) {
        assert_every_command_keeps_it_right(&path);
    }
}

#[test]
fn a_stale_one_is_kept_until_repaired() {
    let real = Corpus::find().map(|corpus| corpus_files(&corpus));
    for path in samples().into_iter().chain(real.into_iter().flatten()) {
        assert_a_stale_one_is_kept_until_repaired(&path);
    }
}
