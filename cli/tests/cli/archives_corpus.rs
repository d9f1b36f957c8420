//! Real archives and course data.

use kartspec_formats::byaml::{Byaml, DocumentRoot};
use kartspec_formats::kmp::{Kmp, SectionEntries};
use kartspec_formats::runtime::Value as Data;
use kartspec_test_support::{Corpus, read, sha256};
use kartspec_toolkit::recognise;
use serde_json::{Value, json};

use crate::archives::{
    assert_a_key_is_renamed, assert_a_route_grows, assert_edits_are_sound, members,
};
use crate::kartspec;
use crate::run::{Sandbox, json_lines};

/// The files under these folders, each with what independent readers found in it. None without a corpus.
fn cases(folders: &[&str]) -> Vec<(Vec<u8>, Value)> {
    let Some(corpus) = Corpus::find() else {
        return Vec::new();
    };
    let list = String::from_utf8(read(corpus.path("expected-archives.jsonl"))).unwrap();
    let case = |expected: Value| {
        let file = expected["file"].as_str().unwrap();
        let is_wanted = folders.iter().any(|folder| file.starts_with(folder));
        let bytes = is_wanted.then(|| read(corpus.path(file)))?;
        Some((bytes, expected))
    };
    let cases: Vec<_> = json_lines(&list).into_iter().filter_map(case).collect();
    assert!(
        !cases.is_empty(),
        "the corpus has no file under {folders:?}"
    );
    cases
}

#[test]
fn every_file_comes_back_in_memory_and_through_a_dump() {
    let sandbox = Sandbox::new();
    for (bytes, expected) in cases(&["u8/", "sarc/", "kmp/", "byaml/"]) {
        let file = &expected["file"];
        let format = recognise::from_bytes(&bytes, "".as_ref()).unwrap();
        let (value, _) = format.read(&bytes).unwrap();
        assert!(format.build(value).unwrap() == bytes, "{file}");
        sandbox.write("file", &bytes);
        kartspec!(sandbox, "verify", "file").ok();
        assert!(sandbox.rebuilt("file".as_ref()) == bytes, "{file}");
    }
}

#[test]
fn archives_have_the_expected_members_and_can_be_edited() {
    for (bytes, expected) in cases(&["u8/", "sarc/"]) {
        assert_edits_are_sound(&bytes);
        let members = members(&bytes);
        // The independent reader gave up on a folder that ends after its parent.
        if expected.get("odd").is_some() {
            assert!(members.iter().any(|(name, _)| name == "message/Race.bmg"));
            continue;
        }
        assert_eq!(expected["members"], members.len(), "{}", expected["file"]);
        for (name, facts) in expected["first"].as_object().unwrap() {
            let (_, data) = members.iter().find(|(found, _)| found == name).expect(name);
            assert_eq!(*facts, json!([data.len(), sha256(data)]), "{name}");
        }
    }
}

#[test]
fn courses_have_the_expected_sections_and_their_routes_can_grow() {
    for (bytes, expected) in cases(&["kmp/"]) {
        let course = Kmp::from_bytes(&bytes).unwrap().course;
        let sandbox = Sandbox::new();
        sandbox.write("file", &bytes);
        let size = sandbox.run_line("get file course.file_size").ok();
        let size: u32 = size.trim().parse().unwrap();
        let mut found = json!({ "file": expected["file"], "size": size });
        for section in &course.sections {
            found[section.tag.as_str()] = section.entries.len().into();
            if section.tag.as_str() == "POTI" {
                let points = section.entries.iter().map(|entry| match entry {
                    SectionEntries::Route(route) => route.points.len(),
                    _ => 0,
                });
                found["points"] = points.sum::<usize>().into();
                found["points_stored"] = section.extra.into();
            }
        }
        assert_eq!(found, expected);
        assert_a_route_grows(&bytes);
    }
}

/// How many values the arrays and dictionaries below here have.
fn values_in(data: &Data) -> usize {
    match data {
        Data::List(items) => items.iter().map(values_in).sum(),
        Data::Record(fields) => {
            let count = |(name, field): (&str, &Data)| match (name, field) {
                ("pairs" | "values", Data::List(items)) => items.len() + values_in(field),
                _ => values_in(field),
            };
            fields.iter().map(count).sum()
        }
        _ => 0,
    }
}

#[test]
fn documents_have_the_expected_nodes_and_their_keys_can_be_renamed() {
    for (bytes, expected) in cases(&["byaml/"]) {
        let file = &expected["file"];
        let (data, _) = kartspec_formats::byaml::FORMAT.read(&bytes).unwrap();
        assert_eq!(expected["nodes"], 1 + values_in(&data), "{file}");
        let document = Byaml::from_bytes(&bytes).unwrap().document;
        let traits = expected["traits"].as_array().unwrap();
        assert_eq!(
            document.has_blobs_offset,
            traits.contains(&json!("long header")),
            "{file}"
        );
        assert_eq!(
            document.blobs.is_some(),
            traits.contains(&json!("blobs")),
            "{file}"
        );
        let Some(DocumentRoot::DictionaryNode(root)) = document.root else {
            panic!("the root of {file} is a dictionary");
        };
        let keys: Vec<&str> = root.pairs.iter().map(|pair| pair.key.as_str()).collect();
        assert_eq!(expected["root_keys"], json!(keys), "{file}");
        if keys.contains(&"LapNumber") {
            assert_a_key_is_renamed(&bytes);
        }
    }
}
