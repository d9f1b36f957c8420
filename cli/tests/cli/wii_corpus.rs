//! Real Wii ghosts, and Yaz0 streams from other encoders.

use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_test_support::{Corpus, hex, sha256};
use serde_json::{Value, json};

use crate::files::changed_bytes;
use crate::kartspec;
use crate::run::Sandbox;

#[test]
fn ghosts_verify_and_come_back() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "verify", corpus.path("rkg")).ok();
    for case in corpus.cases("rkg/") {
        let bytes = case.bytes();
        assert!(
            Rkg::from_bytes(&bytes).unwrap().to_bytes().unwrap() == bytes,
            "{:?} in memory",
            case.path
        );
        assert!(
            sandbox.rebuilt(&case.path) == bytes,
            "{:?} through JSON",
            case.path
        );
    }
}

#[test]
fn ghosts_hold_what_other_readers_found() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for case in corpus.cases("rkg/") {
        let mut found = sandbox.info(&case.path);
        let ghost = Rkg::from_bytes(&case.bytes()).unwrap();
        found["laps_ms"].as_array_mut().unwrap().truncate(5);
        found["date"] = found["date"]
            .as_str()
            .unwrap()
            .split('-')
            .map(|part| part.parse::<u32>().unwrap())
            .collect();
        found["entry_counts"] = json!([
            ghost.inputs.buttons.len(),
            ghost.inputs.sticks.len(),
            ghost.inputs.tricks.len()
        ]);
        (found["trailer"], found["footer"]) = trailer(&ghost);
        let keys = "track_id time_ms lap_count laps_ms name character_id vehicle_id date country_id compressed frames entry_counts trailer footer";
        for key in keys.split(' ') {
            assert_eq!(found[key], case.expected[key], "{key} of {:?}", case.path);
        }
    }
}

fn trailer(ghost: &Rkg) -> (Value, Value) {
    let facts = |version: u32, sha1: &[u8]| json!({ "version": version, "track_sha1": hex(sha1) });
    match &ghost.footer {
        Some(RkgFooter::CtgpFooter(footer)) => (
            "ctgp".into(),
            facts(footer.version.into(), &footer.track_sha1),
        ),
        Some(RkgFooter::SpFooter(footer)) => {
            ("sp".into(), facts(footer.version, &footer.track_sha1))
        }
        None if !ghost.has_extra_crc && ghost.rest.is_empty() => ("none".into(), Value::Null),
        _ => ("unknown".into(), Value::Null),
    }
}

#[test]
fn set_changes_its_field_and_the_checksums_alone() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for case in corpus.cases("rkg/") {
        let before = case.bytes();
        let root = kartspec_formats::rkg::FORMAT.inspect(&before).root;
        let holds = |fields: &[&str], offset: usize| {
            let nodes = fields
                .iter()
                .filter_map(|field| root.at(&field.parse().unwrap()));
            nodes
                .into_iter()
                .any(|node| node.bits.contains(&(offset as u64 * 8)))
        };
        for (field, value) in [
            ("header.track", "funky_stadium"),
            ("header.mii.name", "Nin★Tests"),
        ] {
            kartspec!(
                sandbox,
                "set",
                case.path,
                format!("{field}={value}"),
                "-o",
                "new.rkg",
                "--force"
            )
            .ok();
            let changed = changed_bytes(&before, &sandbox.read("new.rkg"));
            let allowed = [field, "header.mii_crc", "crc", "footer_crc", "extra_crc"];
            assert!(
                changed.iter().all(|&offset| holds(&allowed, offset)),
                "{changed:x?} in {:?}",
                case.path
            );
            assert_eq!(Rkg::from_bytes(&sandbox.read("new.rkg")).map(drop), Ok(()));
            assert_eq!(
                kartspec!(sandbox, "get", "new.rkg", field).ok().trim_end(),
                value
            );
        }
    }
}

#[test]
fn another_input_gives_a_valid_ghost_with_new_lengths() {
    let Some(corpus) = Corpus::find() else { return };
    let input_size = |bytes: &[u8]| {
        let root = kartspec_formats::rkg::FORMAT.inspect(bytes).root;
        root.at(&"header.input_size".parse().unwrap())
            .unwrap()
            .value
            .as_ref()
            .unwrap()
            .as_int()
            .unwrap()
    };
    for case in corpus.cases("rkg/") {
        let mut ghost = Rkg::from_bytes(&case.bytes()).unwrap();
        ghost.inputs.sticks.insert(0, Default::default());
        let bytes = ghost.to_bytes().unwrap();
        assert_eq!(Rkg::from_bytes(&bytes).unwrap(), ghost);
        assert_eq!(input_size(&bytes), input_size(&case.bytes()) + 2);
    }
}

#[test]
fn damaged_ghosts_fail_by_field_and_those_with_a_wrong_checksum_are_mended() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for case in corpus.cases("rkg-damaged/") {
        let is_readable = case.expected["error"].is_null();
        let field = match (is_readable, case.expected["crc_ok"] == true) {
            (false, _) => ": inputs at 0x",
            (true, false) => ": crc at 0x",
            (true, true) => "_crc at 0x",
        };
        let verified = kartspec!(sandbox, "verify", case.path);
        assert!(
            verified.stderr.contains(": expected ") && verified.stderr.contains(", found "),
            "{verified:?}"
        );
        verified.fails_with(field);
        let repaired = kartspec!(sandbox, "repair", case.path, "-o", "mended.rkg", "--force");
        if is_readable {
            repaired.ok();
            kartspec!(sandbox, "verify", "mended.rkg").ok();
            assert!(changed_bytes(&case.bytes(), &sandbox.read("mended.rkg")).len() <= 8);
        } else {
            repaired.fails_with("cannot be repaired");
        }
    }
}

#[test]
fn yaz0_streams_decode_to_their_hashes_and_pack_again() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("yaz0/") {
        let sandbox = Sandbox::new();
        kartspec!(sandbox, "yaz0", "decode", case.path, "-o", "plain").ok();
        kartspec!(sandbox, "yaz0", "encode", "plain", "-o", "packed").ok();
        kartspec!(sandbox, "yaz0", "decode", "packed", "-o", "again").ok();
        for file in ["plain", "again"] {
            assert_eq!(
                sha256(&sandbox.read(file)),
                case.expected["sha256"],
                "{file} of {:?}",
                case.path
            );
        }
    }
}
