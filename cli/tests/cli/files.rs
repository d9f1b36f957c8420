//! The commands that work on any format, tried on the samples.

use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_test_support::{read, sample};

use crate::kartspec;
use crate::run::Sandbox;

/// The offsets at which two files of one size differ.
pub fn changed_bytes(before: &[u8], after: &[u8]) -> Vec<usize> {
    assert_eq!(before.len(), after.len());
    (0..before.len())
        .filter(|&offset| before[offset] != after[offset])
        .collect()
}

fn with_ghost() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.rkg", read(sample("wii.rkg")));
    sandbox
}

#[test]
fn every_sample_verifies_and_comes_back() {
    let sandbox = Sandbox::new();
    let verified = kartspec!(sandbox, "verify", sample("")).ok();
    assert!(verified.lines().count() >= 2);
    for line in verified.lines() {
        let file = line.strip_suffix(": ok").unwrap();
        assert!(sandbox.rebuilt(file.as_ref()) == read(file), "{file}");
    }
}

#[test]
fn info_gives_the_facts() {
    let sandbox = with_ghost();
    let info = sandbox.info("a.rkg");
    assert_eq!(
        (&info["format"], &info["track_id"], &info["time_ms"]),
        (&"rkg".into(), &8.into(), &72937.into())
    );
    assert_eq!(info["laps_ms"], serde_json::json!([25412, 23870, 23655]));
    assert!(
        kartspec!(sandbox, "info", "a.rkg")
            .ok()
            .contains("1:12.937")
    );
}

#[test]
fn info_on_a_folder_is_a_leaderboard() {
    let sandbox = Sandbox::new();
    sandbox.write("ghosts/1.rkg", read(sample("wii-raw.rkg")));
    sandbox.write("ghosts/deeper/2.rkg", read(sample("wii.rkg")));
    sandbox.write("ghosts/notes.txt", "not a ghost");
    kartspec!(
        sandbox,
        "set",
        "ghosts/1.rkg",
        "track=Rainbow Road",
        "-o",
        "ghosts/3.rkg"
    )
    .ok();
    let table = kartspec!(
        sandbox, "info", "ghosts", "--track", "LUIGI", "--sort", "time"
    )
    .ok();
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert!(
        rows.len() == 2 && rows[0].contains("Sample") && rows[1].contains("Rival"),
        "{table}"
    );
    assert!(
        rows[1].contains(" 2 ") && rows[1].contains("+0:01.867"),
        "{table}"
    );
    let count = |track: &str| {
        kartspec!(sandbox, "info", "ghosts", "--json", "--track", track)
            .ok()
            .lines()
            .count()
    };
    assert_eq!(
        ["0x0d", "rainbow road", "n64 rainbow road", "o"].map(count),
        [1, 1, 0, 1]
    );
    let misspelt = kartspec!(sandbox, "info", "ghosts", "--track", "Luigi Circiut");
    assert!(
        misspelt.code == Some(2) && misspelt.stderr.contains("did you mean"),
        "{misspelt:?}"
    );
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let sandbox = with_ghost();
    sandbox.write("0.rkg", &sandbox.read("a.rkg")[..100]);
    let outcome = kartspec!(sandbox, "verify", ".");
    assert!(outcome.stdout.contains("0.rkg: FAILED") && outcome.stdout.contains("a.rkg: ok"));
    outcome.fails_with("header.mii.eye_type at 0x64");
}

#[test]
fn get_reaches_stored_derived_and_computed_fields() {
    let sandbox = with_ghost();
    for (field, value) in [
        ("header.track", "luigi_circuit"),
        ("name", "Sample"),
        ("laps.1.in_ms", "23870"),
        ("magic", "524b4744"),
    ] {
        assert_eq!(
            kartspec!(sandbox, "get", "a.rkg", field).ok().trim_end(),
            value
        );
    }
    kartspec!(sandbox, "get", "a.rkg", "header.trakc").fails_with("did you mean `track`?");
    kartspec!(sandbox, "get", "a.rkg", "trakc").fails_with("did you mean `header.track`?");
}

#[test]
fn set_refuses_what_does_not_fit_by_name() {
    let sandbox = with_ghost();
    let refusals = [
        (
            "header.track=64",
            "header.track: 64 does not fit: expected 0 to 63",
        ),
        ("track=luigi_circut", "did you mean `luigi_circuit`?"),
        (
            "mii.name=Eleven chars",
            "header.mii.name: it takes 24 bytes, but there is room for 20",
        ),
        (
            "inputs.tricks[0].frames=4096",
            "inputs.tricks[0].frames: 4096 does not fit",
        ),
        ("crc=1", "crc: it follows from other fields"),
    ];
    for (assignment, message) in refusals {
        kartspec!(sandbox, "set", "a.rkg", assignment, "-o", "b.rkg").fails_with(message);
        assert!(!sandbox.path("b.rkg").exists());
    }
}

#[test]
fn inputs_beyond_the_limit_are_refused() {
    let sandbox = with_ghost();
    let entries = vec![r#"{"x":7,"y":7,"frames":1}"#; 5047].join(",");
    let dump = kartspec!(sandbox, "dump", "a.rkg").ok();
    sandbox.write(
        "a.json",
        dump.replace(r#""sticks": ["#, &format!(r#""sticks": [{entries},"#)),
    );
    kartspec!(sandbox, "build", "a.json", "-o", "b.rkg")
        .fails_with("header.input_size at 0x0e: expected at most 0x2774");
}

#[test]
fn a_dump_is_checked_before_it_is_built() {
    let sandbox = with_ghost();
    let dump = kartspec!(sandbox, "dump", "a.rkg").ok();
    let mistakes = [
        (r#""version": 1"#, r#""version": 99"#, "version 99"),
        (r#""rkg""#, r#""rkh""#, "there is no format \"rkh\""),
        (
            r#""lap_count""#,
            r#""lap_cuont""#,
            "header.lap_cuont: there is no such field; did you mean `lap_count`?",
        ),
        (r#""lap_count": 3,"#, "", "header.lap_count: it is missing"),
        (
            r#""lap_count": 3"#,
            r#""lap_count": 3, "lap_count": 4"#,
            "it is given twice",
        ),
        (
            r#""lap_count": 3"#,
            r#""lap_count": 3.5"#,
            "expected a whole number, found 3.5",
        ),
        (r#""lap_count": 3,"#, r#""lap_count": 3"#, "at line"),
    ];
    for (right, wrong, message) in mistakes {
        sandbox.write("a.json", dump.replacen(right, wrong, 1));
        kartspec!(sandbox, "build", "a.json", "-o", "b.rkg").fails_with(message);
    }
}

#[test]
fn a_dump_saved_on_windows_builds_the_same_file() {
    let sandbox = with_ghost();
    let dump = format!(
        "\u{feff}{}",
        kartspec!(sandbox, "dump", "a.rkg")
            .ok()
            .replace('\n', "\r\n")
    );
    sandbox.write(
        "a.json",
        dump.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    );
    kartspec!(sandbox, "build", "a.json", "-o", "b.rkg").ok();
    assert_eq!(sandbox.read("b.rkg"), sandbox.read("a.rkg"));
}

#[test]
fn dump_warns_of_a_wrong_checksum_and_repair_mends_it() {
    let sandbox = with_ghost();
    let mut bytes = sandbox.read("a.rkg");
    *bytes.last_mut().unwrap() ^= 1;
    sandbox.write("bad.rkg", bytes);
    let dump = kartspec!(sandbox, "dump", "bad.rkg");
    assert!(
        dump.code == Some(0) && dump.stderr.contains("warning: bad.rkg: crc at"),
        "{dump:?}"
    );
    kartspec!(sandbox, "repair", "bad.rkg", "--in-place").ok();
    assert_eq!(sandbox.read("bad.rkg"), sandbox.read("a.rkg"));
}

#[test]
fn four_zeros_after_a_ghost_are_kept() {
    let sandbox = with_ghost();
    sandbox.write("b.rkg", [sandbox.read("a.rkg"), vec![0; 4]].concat());
    kartspec!(sandbox, "verify", "b.rkg").ok();
    assert_eq!(sandbox.rebuilt("b.rkg".as_ref()), sandbox.read("b.rkg"));
}

#[test]
fn yaz0_packs_and_unpacks() {
    let sandbox = Sandbox::new();
    sandbox.write("plain", "to and fro, ".repeat(100));
    for level in ["fast", "default", "best"] {
        kartspec!(
            sandbox, "yaz0", "encode", "plain", "--level", level, "-o", "packed", "--force"
        )
        .ok();
        assert!(sandbox.read("packed").len() < 100);
        assert_eq!(
            kartspec!(sandbox, "yaz0", "decode", "packed", "-o", "-")
                .ok()
                .as_bytes(),
            sandbox.read("plain")
        );
    }
    kartspec!(sandbox, "yaz0", "decode", "plain", "-o", "-").fails_with("plain: at 0x00");
}

#[test]
fn yaz0_sets_and_reports_the_alignment_and_pads() {
    let sandbox = Sandbox::new();
    sandbox.write("plain", "to and fro, ".repeat(100));
    #[rustfmt::skip]
    kartspec!(sandbox, "yaz0", "encode", "plain", "--alignment", "0x2000", "--pad", "64", "-o", "a.szs").ok();
    let packed = sandbox.read("a.szs");
    assert_eq!(packed[8..16], [0, 0, 0x20, 0, 0, 0, 0, 0]);
    assert_eq!(packed.len(), 64);
    let decoded = kartspec!(sandbox, "yaz0", "decode", "a.szs", "-o", "-");
    assert!(decoded.stderr.contains("--alignment 0x2000"), "{decoded:?}");
    assert_eq!(decoded.ok().as_bytes(), sandbox.read("plain"));

    kartspec!(sandbox, "yaz0", "encode", "plain", "-o", "b.szs").ok();
    assert_eq!(
        kartspec!(sandbox, "yaz0", "decode", "b.szs", "-o", "-").stderr,
        ""
    );
    for option in [
        "--pad=0",
        "--pad=0xffffffff",
        "--alignment=-1",
        "--alignment=big",
    ] {
        let outcome = kartspec!(sandbox, "yaz0", "encode", "plain", option, "-o", "c.szs");
        assert_eq!(outcome.code, Some(2), "{option}");
    }
}

#[test]
fn set_warns_that_a_ctgp_signature_no_longer_holds() {
    let sandbox = with_ghost();
    let mut ghost = Rkg::from_bytes(&sandbox.read("a.rkg")).unwrap();
    ghost.footer = Some(RkgFooter::CtgpFooter(Default::default()));
    sandbox.write("ctgp.rkg", ghost.to_bytes().unwrap());
    for (change, warns) in [
        ("ctgp.rkg name=New", true),
        ("ctgp.rkg name=Sample", false),
        ("ctgp.rkg footer=null", false),
        ("a.rkg name=New", false),
    ] {
        let outcome = sandbox.run_line(&format!("set {change} -o new.rkg --force"));
        assert_eq!(outcome.stderr.contains("signature"), warns, "{change}");
        outcome.ok();
    }
}
