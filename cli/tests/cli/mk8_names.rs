//! The names of Mario Kart 8's files.

use kartspec_test_support::{Corpus, read};

use crate::kartspec;
use crate::mk8::WII_U_GHOST;
use crate::run::Sandbox;

const DELUXE_REPLAY: &str = "rp001b00520301234abcd00000";

/// The explanation, with single spaces.
fn explained(name: &str) -> String {
    let text = kartspec!(Sandbox::new(), "name", name).ok();
    let lines = text
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n");
    lines.collect()
}

#[track_caller]
fn assert_says(name: &str, lines: &[&str]) {
    let text = explained(name);
    for line in lines {
        assert!(
            text.lines().any(|found| found == *line),
            "no {line:?} in\n{text}"
        );
    }
}

#[track_caller]
fn assert_comes_back(sandbox: &Sandbox, name: &str) {
    sandbox.write("name.json", kartspec!(sandbox, "name", "--json", name).ok());
    let built = kartspec!(sandbox, "build", "name.json", "-o", "-").ok();
    assert_eq!(built, name.trim_end_matches(".dat"));
}

/// A Mii and a CPU, then ten empty slots.
fn wii_u_replay() -> String {
    format!(
        "rp003f0223130cafe12341d2109020109020000000028{}00000",
        "ff00ffffff88".repeat(10)
    )
}

fn deluxe_staff_ghost() -> String {
    format!(
        "fg0b1b29020018020e10a00101700001700001800100000000000000000000000026054e000041{}4a50010000",
        "0".repeat(28)
    )
}

#[test]
fn a_ghosts_name_is_explained() {
    let facts = [
        "kind Player",
        "track Mario Circuit",
        "character Yoshi",
        "variant Green",
        "body Pipe Frame",
        "tires Roller",
        "glider Cloud Glider",
        "total 1:30.937",
        "laps 0:31.412 0:29.870 0:29.655",
        "name Sample",
        "country Japan",
        "motion controls no",
    ];
    for length in [100, 102, 114] {
        assert_says(&WII_U_GHOST[..length], &facts);
    }
    assert_says(
        &format!("{}00900100a002", &WII_U_GHOST[..102]),
        &["later laps 0:09.001 0:10.002"],
    );
    assert_says(
        &WII_U_GHOST.replacen("gs00", "dg0f", 1),
        &["kind Downloaded", "number 15"],
    );
}

#[test]
fn a_replays_name_is_explained() {
    let facts = [
        "track Big Blue",
        "mode VS Race",
        "class 200cc",
        "options Mirror",
        "race id cafe1234",
        "0 Mii Luigi suit Biddybuggy Roller Cloud Glider Human None Medium",
        "1 Peach Standard Kart Standard Super Glider CPU None",
        "11 Empty",
    ];
    assert_says(&wii_u_replay(), &facts);
}

#[test]
fn deluxe_names_are_explained() {
    assert_says("sg11.dat", &["kind Player", "track Mario Kart Stadium"]);
    assert_says(
        "fg48.dat",
        &["kind Player (200cc)", "track Tour Paris Promenade"],
    );
    assert!(!explained("dg31.dat").contains("track"));
    assert_says(
        DELUXE_REPLAY,
        &[
            "track Mario Kart Stadium",
            "class 150cc",
            "race id 1234abcd",
        ],
    );
    // The name has two zero bytes in a row, which end nothing since they are in different characters.
    assert_says(
        &deluxe_staff_ghost(),
        &[
            "name ★一A",
            "variant Magenta",
            "country Japan",
            "motion controls yes",
        ],
    );
}

#[test]
fn case_folders_and_the_extension_do_not_matter() {
    let stem = WII_U_GHOST.trim_end_matches(".dat");
    let forms = [
        stem.to_owned(),
        WII_U_GHOST.to_uppercase(),
        format!("save/user.1/{stem}"),
        format!(r"C:\Cemu\{WII_U_GHOST}"),
    ];
    for form in forms {
        assert_eq!(explained(&form), explained(WII_U_GHOST));
    }
}

#[test]
fn names_print_back() {
    let sandbox = Sandbox::new();
    let replay = wii_u_replay();
    let staff = deluxe_staff_ghost();
    for name in [
        &WII_U_GHOST[..100],
        &WII_U_GHOST[..102],
        WII_U_GHOST,
        &replay,
        &staff,
        DELUXE_REPLAY,
        "dg07",
    ] {
        assert_comes_back(&sandbox, name);
    }
}

#[test]
fn a_bad_name_is_refused_and_the_rest_are_explained() {
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "name", &WII_U_GHOST[..101]).fails_with("it has 101 characters");
    kartspec!(sandbox, "name", "xx01").fails_with("it starts with \"xx\"");
    kartspec!(sandbox, "name", WII_U_GHOST.replacen("0010", "00zz", 1)).fails_with("track at");
    kartspec!(sandbox, "name", "sg★1").fails_with("number at");
    let outcome = kartspec!(sandbox, "name", "", "sg11");
    assert_eq!(outcome.code, Some(2), "an empty argument is bad usage");
    let outcome = kartspec!(sandbox, "name", "notes.txt", "sg11");
    assert!(outcome.stdout.contains("Mario Kart Stadium"));
    outcome.fails_with("notes.txt");
}

#[test]
fn real_names_print_back() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for case in corpus.cases("mk8") {
        let name = case.path.file_name().unwrap().to_str().unwrap();
        assert_comes_back(&sandbox, name);
        let track = sandbox.info(&case.path)["track"]
            .as_str()
            .unwrap()
            .to_owned();
        assert_says(name, &[&format!("track {track}")]);
    }
    let readme = String::from_utf8(read(corpus.path("README.md"))).unwrap();
    let listed: Vec<&str> = readme
        .lines()
        .filter(|line| line.ends_with(".dat"))
        .collect();
    assert_eq!(listed.len(), 2);
    for (name, player) in listed.into_iter().zip(["name Nin★Chris", "name Player"]) {
        assert_comes_back(&sandbox, name);
        assert_says(name, &[player]);
    }
}
