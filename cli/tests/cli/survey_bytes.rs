//! `survey --bytes`.

use kartspec_test_support::{Corpus, sample};
use serde_json::json;

use crate::kartspec;
use crate::run::{Sandbox, json_lines, rows};
use crate::survey_checksums::save_with;

fn folder_of(unknown: impl Fn(u32, &mut fastrand::Rng) -> Vec<u8>) -> Sandbox {
    let sandbox = Sandbox::new();
    let mut random = fastrand::Rng::with_seed(1);
    for index in 0..8 {
        sandbox.write(
            format!("files/{index}"),
            save_with(&unknown(index, &mut random)),
        );
    }
    sandbox
}

fn every_kind(index: u32, random: &mut fastrand::Rng) -> Vec<u8> {
    let name = ["Mario", "Luigi", "Peach"][index as usize % 3];
    let mut bytes = b"\xde\xad\xbe\xef".to_vec();
    bytes.extend((7 - index).to_be_bytes());
    bytes.extend([0; 32]);
    bytes.extend(
        [1.5 + index as f32, -300.25]
            .into_iter()
            .flat_map(f32::to_be_bytes),
    );
    bytes.extend((0x100 + index % 5 * 0x24).to_be_bytes());
    bytes.extend((0..20).map(|_| random.u8(0x80..)));
    bytes.extend(name.encode_utf16().chain([0]).flat_map(u16::to_be_bytes));
    bytes.resize(0x400, 0);
    bytes
}

#[test]
fn tells_each_kind_and_joins_neighbours() {
    let sandbox = folder_of(every_kind);
    let lines = json_lines(
        &sandbox
            .run_line("survey files --bytes --field unknown_08 --json")
            .ok(),
    );
    let seen = lines
        .iter()
        .map(|line| json!([line["offset"], line["size"], line["kind"]]));
    let expected = json!([
        [0, 4, "constant"],
        [4, 4, "counter"],
        [8, 32, "constant"],
        [40, 8, "float"],
        [48, 4, "offset"],
        [52, 20, "varying"],
        [72, 12, "text"],
        [84, 940, "constant"],
    ]);
    assert_eq!(json!(seen.collect::<Vec<_>>()), expected);

    let table = rows(&sandbox.run_line("survey files --bytes").ok());
    for row in [
        "body.unknown_08 of mk8_userdata, 8 values",
        "+0x04 0x54 4 counter 0 to 7 (big-endian)",
        "+0x28 0x78 8 float such as 1.5, -300.25 (big-endian)",
        "+0x48 0x98 12 text such as \"Mario\"",
    ] {
        assert!(table.contains(&row.to_owned()), "{row} in {table:#?}");
    }
    let csv = sandbox.run_line("survey files --bytes --csv").ok();
    assert!(csv.starts_with("format,field,group,count,offset,position,size,kind,"));
    assert!(
        csv.contains(
            "\nmk8_userdata,body.unknown_08,,8,48,128,4,offset,true,big,256,400,00 00 01 00\n"
        ),
        "{csv}"
    );
}

#[test]
fn a_long_table_is_summed_up_with_the_size_of_its_records() {
    let sandbox = folder_of(|_, random| {
        let record = |_| [&[random.u8(0x80..), random.u8(..)][..], &[0; 18]].concat();
        (0..200).flat_map(record).collect()
    });
    let short = sandbox
        .run_line("survey files --bytes --field unknown_08")
        .ok();
    assert!(
        short.contains("like records of 20 bytes") && short.lines().count() < 30,
        "{short}"
    );
    let full = sandbox
        .run_line("survey files --bytes --field unknown_08 --full")
        .ok();
    assert_eq!(full.lines().count(), 2 + 400);
}

#[test]
fn by_splits_the_files() {
    let sandbox = Sandbox::new();
    for (name, version, byte) in [("a", 1, 0xaa), ("b", 2, 0xbb), ("c", 2, 0xbb)] {
        let mut file = save_with(&[byte; 16]);
        file[7] = version;
        sandbox.write(format!("files/{name}"), file);
    }
    let lines = json_lines(
        &sandbox
            .run_line("survey files --bytes --field unknown_08 --by version --json")
            .ok(),
    );
    let seen: Vec<_> = lines
        .iter()
        .map(|line| json!([line["group"], line["count"], line["kind"]]))
        .collect();
    assert_eq!(seen, [json!([1, 1, "constant"]), json!([2, 2, "constant"])]);
}

#[test]
fn names_that_fit_no_bytes_are_errors() {
    let sandbox = Sandbox::new();
    let file = sample("wii.rkg");
    kartspec!(sandbox, "survey", file, "--bytes", "--field", "track")
        .fails_with("no field of bytes fits");
    kartspec!(sandbox, "survey", file, "--bytes", "--by", "trak")
        .fails_with("no file has a field `trak`");
}

#[test]
fn leftover_room_lines_up_by_its_end() {
    let Some(corpus) = Corpus::find() else { return };
    let replays = corpus.path("mk8-replay");
    let outcome = kartspec!(
        Sandbox::new(),
        "survey",
        replays,
        "--bytes",
        "--field",
        "summary.leftover",
        "--json"
    );
    let lines = json_lines(&outcome.ok());
    let last = lines.last().unwrap();
    assert_eq!(
        last["offset"].as_i64().unwrap(),
        -last["size"].as_i64().unwrap()
    );
    assert!(last["position"].is_u64());
}
