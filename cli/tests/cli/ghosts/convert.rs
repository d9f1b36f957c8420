//! Kinds of ghost, and their file names.

use std::fs;
use std::path::Path;

use kartspec_test_support::{Corpus, read, sample};

use super::{name_of, names_in, wii_u, written};
use crate::kartspec;
use crate::run::Sandbox;

fn assert_comes_back_from_staff(sandbox: &Sandbox, original: &Path) {
    let staff = written(
        sandbox,
        kartspec!(
            sandbox, "convert", original, "--to", "staff", "-o", "staff/"
        ),
    );
    assert_eq!(name_of(&staff), name_of(original).replacen("gs", "sg", 1));
    assert!(read(&staff) == read(original)[0x48..]);
    let player = written(
        sandbox,
        kartspec!(sandbox, "convert", staff, "--to", "player", "-o", "player/"),
    );
    assert_eq!(name_of(&player), name_of(original));
    assert!(read(player) == read(original));
}

#[test]
fn player_to_staff_to_player_is_exact() {
    assert_comes_back_from_staff(&Sandbox::new(), &wii_u());
}

#[test]
fn the_assembled_ghosts_convert_and_get_their_names_back() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("mk8-ghost-assembled/gs") {
        let sandbox = Sandbox::new();
        assert_comes_back_from_staff(&sandbox, &case.path);
        if name_of(&case.path).len() == 118 {
            sandbox.write("ghost.dat", case.bytes());
            let rebuilt = written(
                &sandbox,
                kartspec!(
                    sandbox,
                    "convert",
                    "ghost.dat",
                    "--rebuild-name",
                    "--in-place"
                ),
            );
            assert_eq!(name_of(&rebuilt), name_of(&case.path));
        }
    }
}

#[test]
fn downloads_take_the_slot_given_or_a_free_one() {
    let sandbox = Sandbox::new();
    let name = name_of(&wii_u()).to_owned();
    let shortest = format!("{}.dat", &name[..100]);
    sandbox.write(&shortest, read(wii_u()));
    let first = written(
        &sandbox,
        kartspec!(
            sandbox, "convert", shortest, "--to", "download", "-o", "save/"
        ),
    );
    assert_eq!(name_of(&first), format!("dg00{}.dat", &name[4..102]));
    let second = written(
        &sandbox,
        kartspec!(
            sandbox,
            "convert",
            wii_u(),
            "--to",
            "download",
            "-o",
            "save/"
        ),
    );
    assert_eq!(name_of(&second), format!("dg01{}", &name[4..]));

    let clash = kartspec!(
        sandbox,
        "convert",
        wii_u(),
        "--to",
        "download",
        "--slot",
        "0",
        "-o",
        "save/"
    );
    assert!(clash.stderr.contains("same kind and number"), "{clash:?}");
    let moved = written(
        &sandbox,
        kartspec!(
            sandbox, "edit", second, "--track", "big blue", "-o", "moved/"
        ),
    );
    assert!(name_of(&moved).starts_with("dg013f"));
    for (kind, slot) in [("download", "16"), ("staff", "1")] {
        assert_eq!(
            kartspec!(
                sandbox,
                "convert",
                wii_u(),
                "--to",
                kind,
                "--slot",
                slot,
                "-o",
                "x/"
            )
            .code,
            Some(2)
        );
    }
}

#[test]
fn names_go_between_the_old_form_and_the_new() {
    let sandbox = Sandbox::new();
    let old = written(
        &sandbox,
        kartspec!(
            sandbox,
            "convert",
            wii_u(),
            "--name-form",
            "v3",
            "-o",
            "old/"
        ),
    );
    assert_eq!(name_of(&old), format!("{}.dat", &name_of(&wii_u())[..102]));
    let new = written(
        &sandbox,
        kartspec!(sandbox, "convert", old, "--name-form", "v4", "-o", "new/"),
    );
    assert_eq!(name_of(&new), name_of(&wii_u()));
}

#[test]
fn what_only_the_name_says_lasts_until_it_is_rebuilt() {
    let sandbox = Sandbox::new();
    let name = name_of(&wii_u()).to_owned();
    let tilted = format!("{}01{}", &name[..96], &name[98..]);
    let as_wario = format!("{}0a{}", &name[..6], &tilted[8..]);
    sandbox.write(&as_wario, read(wii_u()));
    let edited = kartspec!(sandbox, "edit", as_wario, "--track", "17", "-o", "a/").ok();
    let set = kartspec!(
        sandbox,
        "set",
        as_wario,
        "summary.race.track=17",
        "-o",
        "b/"
    )
    .ok();
    let expected = format!("gs0111{}\n", &as_wario[6..]);
    assert_eq!([&edited[2..], &set[2..]], [&expected; 2]);
    let rebuilt = written(
        &sandbox,
        kartspec!(sandbox, "convert", as_wario, "--rebuild-name", "-o", "c/"),
    );
    assert_eq!(name_of(&rebuilt), tilted);
}

#[test]
fn build_and_repair_name_a_ghost_in_a_folder() {
    let sandbox = Sandbox::new();
    let name = name_of(&wii_u()).to_owned();
    kartspec!(sandbox, "dump", wii_u(), "-o", "./").ok();
    let built = written(
        &sandbox,
        kartspec!(
            sandbox,
            "build",
            name.replace(".dat", ".json"),
            "-o",
            "built/"
        ),
    );
    assert_eq!(name_of(&built), name);

    let mut by_hand = read(wii_u());
    by_hand[0x48 + 0x17f] = 27;
    sandbox.write(&name, by_hand);
    let mended = written(
        &sandbox,
        kartspec!(sandbox, "repair", name, "-o", "mended/"),
    );
    assert_eq!(name_of(&mended), format!("gs0b1b{}", &name[6..]));
}

#[test]
fn in_place_renames_and_loses_nothing() {
    let sandbox = Sandbox::new();
    let name = name_of(&wii_u()).to_owned();
    let moved = format!("gs0b1b{}", &name[6..]);
    sandbox.write(&name, read(wii_u()));
    sandbox.write(&moved, "another ghost");
    kartspec!(sandbox, "edit", name, "--track", "27", "--in-place").fails_with("exists already");
    assert_eq!(
        (sandbox.read(&name), sandbox.read(&moved)),
        (read(wii_u()), b"another ghost".to_vec())
    );

    written(
        &sandbox,
        kartspec!(
            sandbox,
            "edit",
            name,
            "--track",
            "27",
            "--in-place",
            "--force"
        ),
    );
    kartspec!(sandbox, "edit", moved, "--date", "2020-01-01", "--in-place").ok();
    assert_eq!(names_in(sandbox.path("")), [&*moved]);

    // A name of the user's own choosing stays.
    fs::rename(sandbox.path(moved), sandbox.path("mine.dat")).unwrap();
    kartspec!(sandbox, "edit", "mine.dat", "--track", "16", "--in-place").ok();
    assert_eq!(names_in(sandbox.path("")), ["mine.dat"]);
}

#[test]
fn wii_ghosts_go_between_compressed_and_raw() {
    let sandbox = Sandbox::new();
    kartspec!(
        sandbox,
        "convert",
        sample("wii.rkg"),
        "--to",
        "raw",
        "-o",
        "raw.rkg"
    )
    .ok();
    assert_eq!(sandbox.read("raw.rkg").len(), 0x2800);
    kartspec!(
        sandbox,
        "convert",
        "raw.rkg",
        "--to",
        "compressed",
        "-o",
        "again.rkg"
    )
    .ok();
    assert_eq!(sandbox.read("again.rkg"), read(sample("wii.rkg")));
    kartspec!(sandbox, "convert", "raw.rkg", "--to", "staff", "-o", "x").fails_with("has no staff");
    kartspec!(sandbox, "convert", wii_u(), "--to", "raw", "-o", "x")
        .fails_with("has no compressed");
}
