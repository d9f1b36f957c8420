//! Which ghosts `info` ranks together, and its CSV.

use std::collections::HashSet;
use std::fs::File;

use kartspec_formats::ctgp_footer::CtgpFooter;
use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_formats::sp_footer::SpFooter;
use kartspec_test_support::{Corpus, read, sample};

use crate::kartspec;
use crate::run::{Sandbox, json_lines, rows};

pub const LUIGI_CIRCUIT: [u8; 20] =
    *b"\x1a\xe1\xa7\xd8\x94\x96\x0b\x38\xe0\x9e\x74\x94\x37\x33\x78\xd8\x73\x05\xa1\x63";

fn ctgp(track_sha1: [u8; 20], is_200cc: bool) -> Option<RkgFooter> {
    Some(RkgFooter::CtgpFooter(CtgpFooter {
        track_sha1,
        is_200cc,
        ..CtgpFooter::default()
    }))
}

fn sp(track_sha1: [u8; 20], mirror: bool) -> Option<RkgFooter> {
    Some(RkgFooter::SpFooter(SpFooter {
        track_sha1,
        mirror,
        ..SpFooter::default()
    }))
}

#[track_caller]
fn assert_board(sandbox: &Sandbox, starts: &[&str]) {
    let table = kartspec!(sandbox, "info", ".", "--sort", "track").ok();
    let rows = &rows(&table)[1..];
    assert_eq!(rows.len(), starts.len(), "{table}");
    for (row, start) in rows.iter().zip(starts) {
        assert!(row.starts_with(start), "expected {start:?} in\n{table}");
    }
}

#[test]
fn wii_ghosts_are_ranked_by_class_and_track_file() {
    let sandbox = Sandbox::new();
    let footers = [
        ctgp([0x22; 20], false),
        ctgp(LUIGI_CIRCUIT, true),
        sp(LUIGI_CIRCUIT, true),
        ctgp(LUIGI_CIRCUIT, false),
        None,
        sp([0x22; 20], false),
        sp(LUIGI_CIRCUIT, false),
        ctgp([0x33; 20], false),
    ];
    for (seconds, footer) in (0..).zip(footers) {
        let mut ghost = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
        ghost.header.total.seconds = seconds;
        ghost.footer = footer;
        sandbox.write(format!("{seconds}.rkg"), ghost.to_bytes().unwrap());
    }
    assert_board(
        &sandbox,
        &[
            "Luigi Circuit 150cc 1 1:03.937 Sample",
            "Luigi Circuit 150cc (assumed) 2 1:04.937 +0:01.000",
            "Luigi Circuit 150cc 3 1:06.937 +0:03.000",
            "Luigi Circuit 150cc mirror 1 1:02.937 Sample",
            "Luigi Circuit 200cc 1 1:01.937 Sample",
            "Luigi Circuit (custom 22222222) 150cc 1 1:00.937 Sample",
            "Luigi Circuit (custom 22222222) 150cc 2 1:05.937 +0:05.000",
            "Luigi Circuit (custom 33333333) 150cc 1 1:07.937 Sample",
        ],
    );
    assert_eq!(sandbox.info("0.rkg")["track_sha1"], "22".repeat(20));
    assert_eq!(sandbox.info("1.rkg")["class"], "200cc");
    assert_eq!(sandbox.info("4.rkg")["class_assumed"], true);
}

#[test]
fn mario_kart_8_ghosts_are_ranked_by_class_and_mirror() {
    let sandbox = Sandbox::new();
    let wii_u = crate::ghosts::wii_u();
    sandbox.edit(&wii_u, "race.class=cc150", "a.dat");
    sandbox.edit(&wii_u, "race.mirror=1 total.minutes=3", "b.dat");
    sandbox.edit(&wii_u, "race.class=cc200 total.minutes=4", "c.dat");
    sandbox.edit(&wii_u, "total.minutes=5", "d.dat");
    let track = sandbox.info("a.dat")["track"].as_str().unwrap().to_owned();
    let starts = ["150cc 1", "150cc 2 5:", "150cc mirror 1 3:", "200cc 1 4:"];
    let starts = starts.map(|start| format!("{track} {start}"));
    assert_board(&sandbox, &starts.each_ref().map(String::as_str));
}

#[test]
fn real_ghosts_confirm_the_hash_of_every_retail_track() {
    let Some(corpus) = Corpus::find() else { return };
    let lines = kartspec!(Sandbox::new(), "info", "--json", corpus.path("rkg")).ok();
    let ghosts = json_lines(&lines);
    let retail = ghosts.iter().filter(|ghost| ghost["custom_track"] == false);
    let tracks: HashSet<_> = retail.map(|ghost| &ghost["track_id"]).collect();
    assert_eq!(tracks.len(), 32);
}

#[test]
fn csv_is_marked_as_utf8_in_a_file_but_not_in_a_pipe() {
    let sandbox = Sandbox::new();
    sandbox.edit(&sample("wii.rkg"), "name=たえこ", "a.rkg");
    let piped = kartspec!(sandbox, "info", "--csv", "a.rkg").ok();
    assert!(piped.starts_with("file,format,") && piped.contains(",たえこ,"));
    let marked = format!("\u{feff}{piped}");

    kartspec!(sandbox, "info", "--csv", "a.rkg", "-o", "named.csv").ok();
    assert_eq!(sandbox.read("named.csv"), marked.as_bytes());

    for expected in [marked.clone(), marked + &piped] {
        let path = sandbox.path("redirected.csv");
        let file = File::options()
            .create(true)
            .append(true)
            .open(&path)
            .unwrap();
        let mut command = sandbox.command();
        command.args(["info", "--csv", "a.rkg"]).stdout(file);
        assert!(command.status().unwrap().success());
        assert_eq!(read(path), expected.as_bytes());
    }
    for style in ["--json", "--long", "--sort=time"] {
        assert_eq!(
            kartspec!(sandbox, "info", "a.rkg", style, "-o", "x").code,
            Some(2)
        );
    }
}
