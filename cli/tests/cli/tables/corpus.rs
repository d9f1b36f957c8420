//! The corpus's tables, which have published shapes and made-up values.

use kartspec_test_support::{Corpus, read};

use super::*;

#[test]
fn every_table_matches_and_comes_back() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("bin-synthetic/") {
        let exported = round_trip(&case.bytes());
        let info = exported.0.info("in.bin");
        let expected = &case.expected;
        assert_eq!(
            [&info["tag"], &info["byte_order"]],
            [&expected["id"], &expected["endian"]]
        );
        let [found, expected] =
            [&info, expected].map(|table| table["sections"].as_array().unwrap());
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.iter().zip(expected) {
            assert_eq!(found["tag"], expected["id"]);
            for key in ["elements", "groups", "record_size"] {
                assert_eq!(found[key], expected[key], "{key} in {:?}", case.path);
            }
            if let Some(strings) = expected["strings"].as_array() {
                assert_eq!(
                    &names(&exported.csv(expected["id"].as_str().unwrap())),
                    strings
                );
            }
        }
    }
}

fn names(csv: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let column = reader
        .headers()
        .unwrap()
        .iter()
        .position(|heading| heading == "name");
    let records = reader.records();
    records
        .map(|record| record.unwrap()[column.unwrap()].to_owned())
        .collect()
}

#[test]
fn a_38th_string_moves_the_pool() {
    let Some(corpus) = Corpus::find() else { return };
    let [before, after] =
        [37, 38].map(|rows| read(corpus.path(&format!("bin-synthetic/audio_wiiu_{rows}.bin"))));
    let exported = Exported::new(&before);
    exported.save("DRSE", exported.csv("DRSE") + "37,,D37\n");
    assert_eq!(exported.imported(), after);
    let pool_offset = |file| kartspec!(exported.0, "get", file, "sections[0].pool_offset").ok();
    assert_eq!(["in.bin", "out.bin"].map(pool_offset), ["160\n", "164\n"]);
}
