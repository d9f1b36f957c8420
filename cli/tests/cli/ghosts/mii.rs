//! Mii files.

use std::path::Path;

use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_test_support::{Corpus, read, sample};

use super::{name_of, wii_u, written};
use crate::kartspec;
use crate::run::Sandbox;

#[test]
fn miis_go_out_and_in_with_and_without_a_checksum() {
    let sandbox = Sandbox::new();
    for (ghost, file, size) in [
        (sample("wii.rkg"), "a.mii", 74),
        (sample("wii.rkg"), "b.rsd", 76),
        (wii_u(), "c.3dsmii", 92),
        (wii_u(), "d.ffsd", 96),
        (sample("deluxe.dat"), "e.charinfo", 88),
    ] {
        kartspec!(sandbox, "mii", "export", ghost, "-o", file).ok();
        assert_eq!(sandbox.read(file).len(), size);
        kartspec!(sandbox, "verify", file).ok();
        assert_eq!(sandbox.info(file)["name"], sandbox.info(&ghost)["name"]);
        assert_eq!(sandbox.rebuilt(Path::new(file)), sandbox.read(file));

        kartspec!(
            sandbox, "edit", ghost, "--name", "Somebody", "-o", "other", "--force"
        )
        .ok();
        kartspec!(sandbox, "mii", "import", "other", file, "--in-place").ok();
        assert!(sandbox.read("other") == read(&ghost), "{file}");
    }
    let renamed = written(
        &sandbox,
        kartspec!(
            sandbox,
            "edit",
            wii_u(),
            "--name",
            "Somebody",
            "-o",
            "renamed/"
        ),
    );
    let back = written(
        &sandbox,
        kartspec!(sandbox, "mii", "import", renamed, wii_u(), "-o", "back/"),
    );
    assert_eq!(name_of(&back), name_of(&wii_u()));
}

#[test]
fn mii_import_refuses_what_is_not_the_consoles_mii() {
    let sandbox = Sandbox::new();
    kartspec!(
        sandbox,
        "mii",
        "export",
        sample("wii.rkg"),
        "--checksum",
        "-o",
        "./"
    )
    .ok();
    let mut damaged = sandbox.read("wii.rsd");
    damaged[0x20] ^= 1;
    sandbox.write("damaged", damaged);
    sandbox.write("short.mii", [1; 73]);
    sandbox.write("text", "x".repeat(74));
    sandbox.write("empty.mii", "");
    for (mii, words) in [
        ("damaged", "crc"),
        ("short.mii", "73 bytes"),
        ("empty.mii", "0 bytes"),
        ("text", "not those of one"),
    ] {
        kartspec!(sandbox, "mii", "import", sample("wii.rkg"), mii, "-o", "x").fails_with(words);
    }
    for mii in ["damaged", "short.mii", "empty.mii"] {
        kartspec!(sandbox, "verify", mii).fails_with(mii);
    }
    kartspec!(sandbox, "mii", "import", wii_u(), "wii.rsd", "-o", "x")
        .fails_with("takes a Wii U Mii");
    kartspec!(
        sandbox,
        "mii",
        "export",
        sample("deluxe.dat"),
        "--checksum",
        "-o",
        "x"
    )
    .fails_with("no form with a checksum");
}

#[test]
fn a_mii_needs_no_name() {
    let sandbox = Sandbox::new();
    for (ghost, file) in [
        (sample("wii.rkg"), "a.mii"),
        (sample("wii.rkg"), "b.rsd"),
        (wii_u(), "c.3dsmii"),
        (wii_u(), "d.cfsd"),
        (sample("deluxe.dat"), "e.charinfo"),
    ] {
        kartspec!(sandbox, "mii", "export", ghost, "-o", file).ok();
        kartspec!(sandbox, "set", file, "name=", "height=77", "--in-place").ok();
        kartspec!(
            sandbox, "mii", "import", ghost, file, "-o", "new", "--force"
        )
        .ok_with("has no name");
        kartspec!(
            sandbox,
            "mii",
            "export",
            "new",
            "-o",
            format!("again-{file}")
        )
        .ok();
        assert_eq!(sandbox.read(format!("again-{file}")), sandbox.read(file));
    }
    sandbox.write("zeros", [0; 96]);
    kartspec!(sandbox, "mii", "import", wii_u(), "zeros", "-o", "x").fails_with("not those of one");
}

#[test]
fn a_mii_driver_wears_the_miis_colour() {
    let sandbox = Sandbox::new();
    let ghost = written(
        &sandbox,
        kartspec!(sandbox, "edit", wii_u(), "--character", "mii", "-o", "a/"),
    );
    kartspec!(sandbox, "mii", "export", ghost, "-o", "her.3dsmii").ok();
    kartspec!(
        sandbox,
        "set",
        "her.3dsmii",
        "favourite_colour=blue",
        "gender=female",
        "--in-place"
    )
    .ok();
    let hers = written(
        &sandbox,
        kartspec!(sandbox, "mii", "import", ghost, "her.3dsmii", "-o", "b/"),
    );
    assert_eq!(
        Mk8Ghost::from_bytes(&read(hers))
            .unwrap()
            .summary
            .driver
            .variant,
        11
    );
}

#[test]
fn a_real_ghosts_own_mii_changes_nothing() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for case in corpus.cases("mk8dx-ghost/sg0") {
        kartspec!(sandbox, "mii", "export", case.path, "-o", "mii", "--force").ok();
        let again = written(
            &sandbox,
            kartspec!(sandbox, "mii", "import", case.path, "mii", "-o", "out/"),
        );
        assert_eq!(name_of(&again), name_of(&case.path));
        assert!(read(again) == case.bytes());
    }
}
