//! Deluxe's `ghostlist.dat`, which follows the ghosts that are written beside it.

use kartspec_test_support::{Corpus, read};

use super::*;
use crate::mk8_userdata::contained;

const LIST: &str = "save/ghostlist.dat";
const ENTRY: usize = 0x5c;

fn empty_list(entries: usize) -> Vec<u8> {
    let mut entry = [0; ENTRY];
    entry[..4].fill(0xff);
    contained(*b"CTGL", u32::to_le_bytes, &entry.repeat(entries))
}

/// A save whose only ghost is the sample, as `sg00.dat`.
fn save() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(LIST, empty_list(128));
    sandbox.edit(&sample("deluxe.dat"), "race.track=16", "outside.dat");
    sandbox
        .run_line("convert outside.dat --to player -o save/")
        .ok_with("updated the entry of sg00.dat");
    sandbox
}

fn entry(sandbox: &Sandbox, index: usize) -> Vec<u8> {
    sandbox.read(LIST)[0x48 + index * ENTRY..][..ENTRY].to_vec()
}

fn used_entries(sandbox: &Sandbox) -> Vec<usize> {
    let is_used = |&index: &usize| entry(sandbox, index) != empty_list(1)[0x48..];
    (0..128).filter(is_used).collect()
}

fn name_in(entry: &[u8]) -> String {
    let units = entry[0x44..0x58].as_chunks().0.iter();
    let units: Vec<u16> = units.map(|&unit| u16::from_le_bytes(unit)).collect();
    String::from_utf16(&units).unwrap().replace('\0', "")
}

#[track_caller]
fn assert_agrees(sandbox: &Sandbox) {
    sandbox.run_line("verify --strict save").ok();
}

#[test]
fn every_command_updates_the_entry() {
    for line in [
        "edit save/sg00.dat --name Daisy --in-place",
        "edit outside.dat --name Daisy -o save --force",
        "edit outside.dat --name Daisy -o save/sg00.dat --force",
        "set save/sg00.dat player.name=Daisy --in-place",
        "repair daisy.dat -o save/ --force",
        "build daisy.json -o save/ --force",
        "build daisy.json -o save/sg00.dat --force",
        "convert daisy.dat --to player -o save/ --force",
        "mii import save/sg00.dat daisy.dat --in-place",
    ] {
        let sandbox = save();
        let before = entry(&sandbox, 0);
        sandbox
            .run_line("edit outside.dat --name Daisy -o daisy.dat")
            .ok();
        sandbox.run_line("dump daisy.dat -o daisy.json").ok();
        sandbox
            .run_line(line)
            .ok_with("ghostlist.dat: updated the entry of sg00.dat");
        let after = entry(&sandbox, 0);
        assert_eq!(name_in(&after), "Daisy", "{line}");
        assert_eq!(after[..0x44], before[..0x44]);
        assert_agrees(&sandbox);
    }
}

#[test]
fn a_ghost_that_is_renamed_gives_up_its_entry() {
    let sandbox = save();
    for (line, used) in [
        ("edit save/sg00.dat --track 27 --in-place", vec![11]),
        ("set save/sg11.dat class=3 --in-place", vec![48 + 11]),
        (
            "convert save/fg11.dat --to download --slot 2 --in-place",
            vec![96 + 2],
        ),
        ("convert save/dg02.dat --to staff --in-place", vec![]),
    ] {
        sandbox.run_line(line).ok_with("removed the entry of");
        assert_eq!(used_entries(&sandbox), used, "{line}");
        assert_agrees(&sandbox);
    }
}

#[test]
fn says_what_is_inferred_and_what_is_not_known() {
    let sandbox = save();
    sandbox
        .run_line("convert outside.dat --to download -o save/")
        .ok_with("dg00.dat, whose place is inferred");
    let list = sandbox.read(LIST);
    sandbox
        .run_line("edit outside.dat --track 75 -o save/")
        .ok_with("not known which of its entries is for sg48.dat");
    sandbox
        .run_line("edit outside.dat --name Daisy -o save/copy.dat")
        .ok();
    assert_eq!(sandbox.read(LIST), list);

    sandbox.write(LIST, empty_list(224));
    sandbox
        .run_line("edit save/sg00.dat --name Daisy --in-place")
        .ok_with("not known which of its entries");
    assert_eq!(sandbox.read(LIST), empty_list(224));
}

#[test]
fn a_long_name_is_cut_between_characters() {
    let sandbox = save();
    sandbox
        .run_line("set save/sg00.dat player.name=123456789🍄 --in-place")
        .ok();
    assert_eq!(name_in(&entry(&sandbox, 0)), "123456789");
    sandbox
        .run_line("set save/sg00.dat player.name=Koopa_Troopa --in-place")
        .ok();
    assert_eq!(name_in(&entry(&sandbox, 0)), "Koopa_Troo");
    assert_agrees(&sandbox);
}

#[test]
fn a_damaged_list_is_left_and_can_catch_up() {
    let sandbox = save();
    let whole = sandbox.read(LIST);
    let mut stale = whole.clone();
    stale[0x38] ^= 1;
    for damaged in [&b""[..], b"no list", &whole[..0x48 + ENTRY], &stale] {
        sandbox.write(LIST, damaged);
        sandbox
            .run_line("edit save/sg00.dat --name Daisy --in-place")
            .ok_with("the list is left as it was");
        assert_eq!(sandbox.read(LIST), damaged);
    }
    assert_eq!(sandbox.info("save/sg00.dat")["name"], "Daisy");
    sandbox
        .run_line("repair save/ghostlist.dat --in-place")
        .ok_with("mended");
    sandbox
        .run_line("repair save/sg00.dat --in-place")
        .ok_with("updated the entry");
    assert_agrees(&sandbox);
}

#[test]
fn a_read_only_list_is_left_and_verify_tells() {
    let sandbox = save();
    let list = sandbox.read(LIST);
    let mut permissions = fs::metadata(sandbox.path(LIST)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path(LIST), permissions).unwrap();
    sandbox
        .run_line("edit save/sg00.dat --name Daisy --in-place --force")
        .ok_with("it is read-only; the list is left as it was");
    assert_eq!(sandbox.read(LIST), list);
    let words = r#"it disagrees with sg00.dat: its name is "Daisy", not "Sample""#;
    sandbox.run_line("verify save").ok_with(words);
    sandbox.run_line("verify --strict save").fails_with(words);
}

#[test]
fn verify_tells_of_ghosts_that_are_missing_or_unlisted() {
    let sandbox = save();
    fs::rename(sandbox.path("save/sg00.dat"), sandbox.path("save/SG05.DAT")).unwrap();
    let verify = || sandbox.run_line("verify save");
    verify().ok_with("it lists sg00.dat, which is not in its folder");
    verify().ok_with("it has no entry for sg05.dat");
}

#[cfg(unix)]
#[test]
fn commands_that_run_side_by_side_keep_every_entry() {
    let sandbox = save();
    let start = |track: usize| {
        let mut command = sandbox.command();
        command.args([
            "edit",
            "outside.dat",
            "-o",
            "save/",
            "--track",
            &track.to_string(),
        ]);
        command
            .stdout(std::process::Stdio::null())
            .stderr(std::process::Stdio::null());
        command.spawn().unwrap()
    };
    let running: Vec<_> = (17..24).map(start).collect();
    for mut child in running {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(used_entries(&sandbox), Vec::from_iter(0..8));
}

#[test]
fn real_ghosts_make_the_real_list() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    sandbox.write(LIST, empty_list(128));
    for case in corpus.cases("mk8dx-ghost/") {
        kartspec!(
            sandbox, "convert", case.path, "--to", "player", "-o", "save/"
        )
        .ok();
    }
    let real = corpus.path("deluxe-ghost-list/ghostlist.dat");
    assert_eq!(sandbox.read(LIST), read(&real));
    assert_eq!(sandbox.rebuilt(&real), read(&real));
    assert_agrees(&sandbox);
}
