//! `survey` finds checksums. A Wii U save serves as a file with one long unknown field.

use crc::Crc;
use kartspec_test_support::{Corpus, read, root, sample};
use serde_json::{Value, json};

use crate::kartspec;
use crate::mk8_userdata::contained;
use crate::run::{Sandbox, crc32, json_lines};

/// A Wii U save whose unknown field has these bytes.
pub fn save_with(unknown: &[u8]) -> Vec<u8> {
    contained(
        *b"CTUS",
        u32::to_be_bytes,
        &[b"CTUS\0\0\0\x01", unknown].concat(),
    )
}

fn noise(seed: u64, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

fn folder_of(count: u64, file: impl Fn(u64) -> Vec<u8>) -> Sandbox {
    let sandbox = Sandbox::new();
    for seed in 0..count {
        sandbox.write(format!("files/{seed:02}"), file(seed));
    }
    sandbox
}

/// Each checksum remark of a survey's JSON, with its field.
fn checksums(lines: &str) -> Vec<(String, Value)> {
    let mut found = Vec::new();
    for field in json_lines(lines) {
        let name = field["field"].as_str().unwrap();
        let remarks = field["remarks"].as_array().unwrap().iter();
        let remarks = remarks.filter(|remark| remark["kind"] == "checksum");
        found.extend(remarks.map(|remark| (name.to_owned(), remark.clone())));
    }
    found
}

fn sentences(sandbox: &Sandbox) -> Vec<String> {
    let text = sandbox.run_line("survey files").ok();
    let lines = text.lines().filter(|line| line.ends_with(" tried)"));
    lines.map(|line| line.trim().to_owned()).collect()
}

fn sum(bytes: &[u8]) -> u32 {
    bytes.iter().copied().map(u32::from).sum()
}

fn adler(bytes: &[u8]) -> u32 {
    let low = |end: usize| (1 + sum(&bytes[..end])) % 65521;
    let high = (1..=bytes.len()).map(low).sum::<u32>() % 65521;
    (high << 16) | low(bytes.len())
}

fn words(bytes: &[u8]) -> impl Iterator<Item = u32> {
    bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes)
}

#[test]
fn finds_each_kind_of_algorithm_within_a_longer_field() {
    type Checksum = fn(&[u8]) -> Vec<u8>;
    let algorithms: [(&str, Checksum); 8] = [
        ("big-endian CRC-32", |data| crc32(data).to_be_bytes().into()),
        ("little-endian CRC-32C", |data| {
            Crc::<u32>::new(&crc::CRC_32_ISCSI)
                .checksum(data)
                .to_le_bytes()
                .into()
        }),
        ("little-endian CRC-16/MODBUS", |data| {
            Crc::<u16>::new(&crc::CRC_16_MODBUS)
                .checksum(data)
                .to_le_bytes()
                .into()
        }),
        ("big-endian Adler-32", |data| {
            adler(data).to_be_bytes().into()
        }),
        ("big-endian byte sum", |data| sum(data).to_be_bytes().into()),
        ("little-endian negated byte sum", |data| {
            (sum(data) as u16).wrapping_neg().to_le_bytes().into()
        }),
        ("little-endian 32-bit word sum", |data| {
            words(data).fold(0, u32::wrapping_add).to_le_bytes().into()
        }),
        ("32-bit word XOR", |data| {
            words(data)
                .fold(0, |all, word| all ^ word)
                .to_le_bytes()
                .into()
        }),
    ];
    for (name, checksum) in algorithms {
        let sandbox = folder_of(8, |seed| {
            let data = noise(seed, 400 + 4 * seed as usize);
            save_with(&[&noise(!seed, 12)[..], &checksum(&data), &data].concat())
        });
        let expected = format!(
            "body.unknown_08 has at +0x0c the {name} from the byte after it through the end of the file (8 of 8 tried)"
        );
        assert_eq!(sentences(&sandbox), [expected]);
    }
}

#[test]
fn finds_a_checksum_at_the_end_of_a_field_whose_length_varies() {
    let sandbox = folder_of(3, |seed| {
        let data = noise(seed, 700 + seed as usize);
        save_with(&[&data[..], &crc32(&data).to_be_bytes()].concat())
    });
    let expected = "body.unknown_08 has at -0x04 the big-endian CRC-32 from body.unknown_08 through the byte before it (3 of 3 tried)";
    assert_eq!(sentences(&sandbox), [expected]);
}

#[test]
fn finds_a_checksum_that_covers_itself_though_some_are_stale() {
    let sandbox = folder_of(10, |seed| {
        let mut unknown = noise(seed, 300);
        unknown[32..36].fill(0);
        let crc = crc32(&save_with(&unknown)[0x48..]) + u32::from(seed % 7 == 0);
        unknown[32..36].copy_from_slice(&crc.to_le_bytes());
        save_with(&unknown)
    });
    let expected = json!({
        "kind": "checksum", "algorithm": "CRC-32", "from": "body", "to": "the end of the file", "zeroed": true,
        "offset": 32, "size": 4, "endian": "little", "matches": 8, "tried": 10,
    });
    let found = checksums(&sandbox.run_line("survey files --json").ok());
    assert_eq!(found, [("body.unknown_08".to_owned(), expected)]);
}

#[test]
fn finds_a_whole_field_in_a_single_file() {
    let sandbox = Sandbox::new();
    let mii_crc = crc32(&read(sample("wii.rkg"))[0x3c..0x88]);
    sandbox.edit(
        &sample("wii.rkg"),
        &format!("unknown_38={mii_crc}"),
        "files/a",
    );
    let found = sentences(&sandbox);
    assert_eq!(found.len(), 1, "{found:?}");
    assert!(
        found[0].starts_with(
            "header.unknown_38 is the big-endian CRC-32 from the byte after it through header"
        ),
        "{found:?}"
    );
}

#[test]
fn noise_and_copies_of_it_are_no_checksum() {
    for count in [1, 2, 3, 4, 20] {
        let sandbox = folder_of(count, |seed| save_with(&noise(seed + count, 600)));
        assert_eq!(sentences(&sandbox), [""; 0]);
    }
    let copies = folder_of(20, |_| save_with(&noise(0, 600)));
    assert_eq!(sentences(&copies), [""; 0]);
}

#[test]
fn the_rest_of_the_corpus_has_no_unknown_checksum() {
    let Some(corpus) = Corpus::find() else { return };
    for folder in ["rkg", "rksys", "bin-synthetic", "deluxe-ghost-list"] {
        let outcome = kartspec!(
            Sandbox::new(),
            "survey",
            corpus.path(folder),
            "--unknown",
            "--json"
        );
        assert_eq!(checksums(&outcome.ok()), []);
    }
}

const CHUNKS: &str = "
meta: { id: chunks, endian: be }
seq:
  - { id: title, size: 12 }
  - { id: parity, unknown: u1 }
  - { id: chunks, type: chunk, repeat: eos }
types:
  chunk:
    seq:
      - { id: length, type: u2 }
      - { id: tag, size: 4 }
      - { id: data, size: length }
      - { id: check, unknown: u2 }
";

#[test]
fn finds_a_byte_and_a_field_of_each_item_in_any_spec() {
    let chunk = |seed: u64| {
        let length = 20 + seed as u16;
        let covered = noise(seed, 4 + usize::from(length));
        let check = Crc::<u16>::new(&crc::CRC_16_IBM_3740).checksum(&covered);
        [&length.to_be_bytes()[..], &covered, &check.to_le_bytes()].concat()
    };
    let sandbox = folder_of(8, |seed| {
        let mut file = noise(!seed, 12);
        file.push(file.iter().fold(0, |all, byte| all ^ byte));
        file.extend((0..5).flat_map(|index| chunk(seed * 5 + index)));
        file
    });
    sandbox.write("chunks.yaml", CHUNKS);
    let found = checksums(
        &sandbox
            .run_line("survey files --spec chunks.yaml --json")
            .ok(),
    );
    let gist = |(field, remark): &(String, Value)| {
        json!([
            field,
            remark["algorithm"],
            remark["from"],
            remark["to"],
            remark["matches"]
        ])
    };
    let expected = [
        json!([
            "parity",
            "byte XOR",
            "the start of the file",
            "the byte before it",
            8
        ]),
        json!([
            "chunks[].check",
            "CRC-16/CCITT-FALSE",
            "chunks[].tag",
            "the byte before it",
            24
        ]),
    ];
    assert_eq!(found.iter().map(gist).collect::<Vec<_>>(), expected);
}

/// A spec's text with the row at 0x28 unknown, as it was before anybody knew better.
fn with_unknown_0x28(spec: &str) -> String {
    let indent = "\n      - ";
    let rows = spec.split(indent).map(|row| {
        if row.trim_start_matches("{ ").starts_with("at: 0x28") {
            "{ at: 0x28, unknown: u4 }"
        } else {
            row
        }
    });
    rows.collect::<Vec<_>>().join(indent)
}

#[test]
fn finds_the_checksum_of_a_mario_kart_8_body() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for name in ["mk8/mk8_summary.yaml", "mk8dx/mk8dx_summary.yaml"] {
        let spec = String::from_utf8(read(root().join("specs").join(name))).unwrap();
        sandbox.write(format!("specs/{name}"), with_unknown_0x28(&spec));
    }
    for folder in [
        "mk8-ghost-assembled",
        "mk8-replay",
        "mk8dx-ghost",
        "mk8dx-replay",
    ] {
        let files = corpus.path(folder);
        let outcome = kartspec!(
            sandbox,
            "survey",
            files,
            "--spec",
            "specs",
            "--unknown",
            "--json"
        );
        let count = corpus.cases(&format!("{folder}/")).len();
        let expected = json!({
            "kind": "checksum", "algorithm": "CRC-32", "from": "summary", "to": "the end of the file", "zeroed": true,
            "offset": null, "size": 4, "endian": if folder.contains("dx") { "little" } else { "big" },
            "matches": count, "tried": count,
        });
        assert_eq!(
            checksums(&outcome.ok()),
            [("summary.race.unknown_28".to_owned(), expected)]
        );
    }
}
