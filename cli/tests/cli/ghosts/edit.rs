//! Changing what a ghost says.

use kartspec_formats::ctgp_footer::CtgpFooter;
use kartspec_formats::mk8_ghost::Mk8Ghost;
use kartspec_formats::mk8_ids::{Character, Track, Weekday};
use kartspec_formats::mk8dx_ghost::Mk8dxGhost;
use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_test_support::{read, sample};

use super::{name_of, wii_u, written};
use crate::kartspec;
use crate::run::{Outcome, Sandbox};

#[test]
fn edit_changes_a_wii_ghost_by_name_or_id() {
    let sandbox = Sandbox::new();
    #[rustfmt::skip]
    let outcome = kartspec!(
        sandbox, "edit", sample("wii.rkg"), "-o", "new.rkg", "--name", "Nin★Test", "--country", "nl",
        "--track", "BOWSER'S castle", "--character", "15", "--vehicle", "bowser bike", "--date", "2008-04-10"
    );
    assert!(outcome.stderr.contains("will not drive the same line"));
    outcome.ok();
    let info = sandbox.info("new.rkg");
    assert_eq!(
        ["name", "country", "track", "character", "vehicle", "date"]
            .map(|key| info[key].as_str().unwrap()),
        [
            "Nin★Test",
            "Netherlands",
            "Bowser's Castle",
            "Daisy",
            "Flame Runner",
            "2008-04-10"
        ]
    );
    let [old, new] = [read(sample("wii.rkg")), sandbox.read("new.rkg")]
        .map(|bytes| Rkg::from_bytes(&bytes).unwrap());
    assert_eq!(old.inputs, new.inputs);
}

#[test]
fn edit_refuses_what_the_game_lacks() {
    let sandbox = Sandbox::new();
    let wii = sample("wii.rkg");
    let wii_u = wii_u();
    let deluxe = sample("deluxe.dat");
    for (file, option, value, words) in [
        (&wii_u, "--track", "Mario Kart Stadum", "did you mean"),
        (
            &wii_u,
            "--track",
            "Paris Promenade",
            "not in the Wii U game",
        ),
        (&wii_u, "--character", "King Boo", "not in the Wii U game"),
        (&wii_u, "--variant", "9", "Yoshi has no variant 9"),
        (&wii_u, "--vehicle", "33", "none with the id 33"),
        (&wii_u, "--glider", "none", "none with the id -1"),
        (&deluxe, "--track", "Battle Stadium", "no time trials"),
        (&deluxe, "--country", "2", "no country has the id 2"),
        (&wii, "--track", "Funky Stadium", "no time trials"),
        (&wii, "--tires", "slick", "has no tires"),
        (&wii, "--name", "Eleven long", "room for 10"),
        (&wii, "--name", " ", "blank"),
        (
            &sample("wiiu-replay.dat"),
            "--name",
            "A",
            "not edited this way",
        ),
        (&sample("table-wiiu.bin"), "--name", "A", "not a ghost"),
    ] {
        kartspec!(sandbox, "edit", file, option, value, "-o", "out/").fails_with(words);
    }
    assert_eq!(kartspec!(sandbox, "edit", wii, "-o", "out/").code, Some(2));
    assert_eq!(
        kartspec!(sandbox, "edit", wii, "--date", "2023-02-29", "-o", "out/").code,
        Some(2)
    );

    let mut damaged = read(&wii);
    *damaged.last_mut().unwrap() ^= 1;
    sandbox.write("damaged.rkg", damaged);
    kartspec!(sandbox, "edit", "damaged.rkg", "--name", "A", "-o", "out/")
        .fails_with("kartspec repair");
    assert!(!sandbox.path("out").exists());
}

#[test]
fn editing_a_ctgp_ghost_warns_and_moves_its_clock() {
    const TICKS_A_DAY: u64 = 60_750_000 * 86_400;
    let sandbox = Sandbox::new();
    let mut ghost = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    let footer = CtgpFooter {
        start_ticks: 9 * TICKS_A_DAY + 5,
        end_ticks: 9 * TICKS_A_DAY + 70,
        ..Default::default()
    };
    ghost.footer = Some(RkgFooter::CtgpFooter(footer));
    sandbox.write("ctgp.rkg", ghost.to_bytes().unwrap());

    let outcome = kartspec!(
        sandbox,
        "edit",
        "ctgp.rkg",
        "--date",
        "2000-02-01",
        "--in-place"
    );
    assert!(outcome.stderr.contains("signature"), "{outcome:?}");
    let Some(RkgFooter::CtgpFooter(footer)) =
        Rkg::from_bytes(&sandbox.read("ctgp.rkg")).unwrap().footer
    else {
        panic!("the footer is gone");
    };
    assert_eq!(
        [footer.start_ticks, footer.end_ticks],
        [5, 70].map(|ticks| 31 * TICKS_A_DAY + ticks)
    );

    kartspec!(
        sandbox,
        "edit",
        "ctgp.rkg",
        "--date",
        "2026-04-10",
        "--in-place"
    )
    .ok();
    kartspec!(
        sandbox,
        "convert",
        "ctgp.rkg",
        "--drop-footer",
        "--in-place"
    )
    .ok();
    assert_eq!(sandbox.read("ctgp.rkg"), read(sample("wii.rkg")));
}

#[test]
fn edit_changes_every_copy_in_a_wii_u_ghost() {
    let sandbox = Sandbox::new();
    #[rustfmt::skip]
    let path = written(&sandbox, kartspec!(
        sandbox, "edit", wii_u(), "-o", "out/", "--name", "一A", "--country", "Netherlands", "--track", "mario kart stadium",
        "--character", "shy guy", "--variant", "BLUE", "--body", "9", "--tires", "slick", "--glider", "parafoil",
        "--date", "2016-08-04"
    ));
    let name = name_of(&path);
    assert_eq!(&name[..18], "gs0b1b100200090406");
    assert_eq!(&name[54..98], format!("4e000041{}5e00", "0".repeat(32)));

    let [old, new] = [wii_u(), path].map(|path| Mk8Ghost::from_bytes(&read(path)).unwrap());
    let summary = &new.summary;
    let player = &new.summary.player;
    assert_eq!(summary.driver, summary.race.drivers[0]);
    assert_eq!(
        (summary.race.track, summary.driver.character),
        (Track::MarioKartStadium, Character::ShyGuy)
    );
    assert_eq!([&*player.name, &*player.mii.name], ["一A"; 2]);
    assert_eq!([player.country.raw(), player.country_copy.raw()], [94; 2]);
    assert_eq!(summary.race.date.weekday, Weekday::Thursday);
    assert_eq!(
        (&player.stats, &new.recording),
        (&old.summary.player.stats, &old.recording)
    );
}

#[test]
fn a_deluxe_ghost_is_named_after_its_track() {
    let sandbox = Sandbox::new();
    #[rustfmt::skip]
    let path = written(&sandbox, kartspec!(
        sandbox, "edit", sample("deluxe.dat"), "-o", "out/", "--track", "paris promenade", "--name", "New",
        "--country", "94", "--vehicle", "inkstriker"
    ));
    assert_eq!(name_of(&path), "sg48.dat");
    let summary = Mk8dxGhost::from_bytes(&read(&path)).unwrap().summary;
    assert_eq!(
        [&*summary.player.name, &*summary.player.mii.name],
        ["New"; 2]
    );
    assert_eq!(
        (
            summary.player.country.to_string(),
            summary.driver.body.raw()
        ),
        ("Netherlands".into(), 39)
    );

    let staff = written(
        &sandbox,
        kartspec!(sandbox, "convert", path, "--to", "staff", "-o", "staff/"),
    );
    assert!(name_of(&staff).starts_with("sg304b") && name_of(&staff).len() == 120);
    let player = written(
        &sandbox,
        kartspec!(sandbox, "convert", staff, "--to", "player", "-o", "player/"),
    );
    assert_eq!((name_of(&player), read(&player)), ("sg48.dat", read(&path)));
    let download = kartspec!(
        sandbox, "convert", path, "--to", "download", "--slot", "31", "-o", "out/"
    );
    assert_eq!(name_of(&written(&sandbox, download)), "dg31.dat");
}

#[test]
fn a_rule_that_the_result_breaks_is_named_once() {
    let sandbox = Sandbox::new();
    let ghost = sample("wii.rkg");
    let mismatches = |outcome: Outcome| {
        assert_eq!(outcome.code, Some(0), "{outcome:?}");
        outcome.stderr.matches("weight class").count()
    };
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "edit",
            ghost,
            "--character",
            "toad",
            "-o",
            "a.rkg"
        )),
        1
    );
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "edit",
            ghost,
            "--vehicle",
            "quacker",
            "-o",
            "b.rkg"
        )),
        1
    );
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "convert",
            "a.rkg",
            "--to",
            "raw",
            "--in-place"
        )),
        1
    );
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "mii",
            "import",
            "a.rkg",
            ghost,
            "--in-place"
        )),
        1
    );
    sandbox.write("in.csv", "1,0,0,0,0,0\n");
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "inputs",
            "import",
            "a.rkg",
            "in.csv",
            "--in-place"
        )),
        1
    );
    assert_eq!(
        mismatches(kartspec!(
            sandbox,
            "edit",
            "a.rkg",
            "--vehicle",
            "quacker",
            "--in-place"
        )),
        0
    );

    kartspec!(
        sandbox,
        "set",
        sample("deluxe.dat"),
        "race.date.month=13",
        "-o",
        "c.dat"
    )
    .ok_with("date.month");
    kartspec!(sandbox, "edit", "c.dat", "--name", "Daisy", "--in-place").ok_with("date.month");
}
