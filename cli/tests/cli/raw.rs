//! `get --raw`, and `set` from a file.

use kartspec_test_support::{read, sample};

use crate::run::Sandbox;

fn with_ghosts() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.rkg", read(sample("wii.rkg")));
    sandbox.write("b.rkg", read(sample("wii-raw.rkg")));
    sandbox
}

fn raw(sandbox: &Sandbox, arguments: &str) -> Vec<u8> {
    sandbox
        .run_line(&format!("get {arguments} --raw -o raw --force"))
        .ok();
    sandbox.read("raw")
}

#[test]
fn a_field_has_the_bytes_that_lie_in_the_file_or_in_unpacked_data() {
    let sandbox = with_ghosts();
    assert_eq!(
        raw(&sandbox, "a.rkg mii"),
        sandbox.read("a.rkg")[0x3c..0x86]
    );
    assert_eq!(sandbox.run_line("get a.rkg magic --raw").ok(), "RKGD");
    assert_eq!(raw(&sandbox, "a.rkg inputs.buttons.1"), [0x01, 0x50]);
    assert!(raw(&sandbox, "a.rkg inputs").starts_with(b"Yaz1"));
    assert_eq!(
        raw(&sandbox, "a.rkg inputs --unpacked")[0x0a..0x0c],
        [0x01, 0x50]
    );
}

#[test]
fn what_has_no_bytes_of_its_own_is_refused() {
    let sandbox = with_ghosts();
    for (field, words) in [
        (
            "track",
            "header.track: it takes 6 bits at 0x07, not whole bytes",
        ),
        ("longest_name", "it is computed"),
        ("nothing_at_all", "no such field"),
    ] {
        sandbox
            .run_line(&format!("get a.rkg {field} --raw"))
            .fails_with(words);
    }
}

#[test]
fn a_record_is_set_from_its_bytes_and_checksums_follow() {
    let sandbox = with_ghosts();
    sandbox.run_line("set b.rkg mii.name=Other --in-place").ok();
    let mii = raw(&sandbox, "b.rkg mii");
    sandbox
        .run_line("set a.rkg track=rainbow_road mii=@raw --in-place")
        .ok();
    sandbox.run_line("verify a.rkg").ok();
    assert_eq!(raw(&sandbox, "a.rkg mii"), mii);
    assert_eq!(sandbox.run_line("get a.rkg track").ok(), "rainbow_road\n");

    sandbox
        .run_line("set a.rkg mii=@raw -o raw --force")
        .fails_with("it is an input");
    sandbox
        .run_line("set a.rkg mii=@b.rkg -o c")
        .fails_with("expected 74 bytes, found");
    sandbox
        .run_line("set a.rkg mii=@none -o c")
        .fails_with("none: cannot read it");
}

#[test]
fn bytes_of_another_size_move_what_follows() {
    let sandbox = Sandbox::new();
    sandbox.write("a.dat", read(sample("wiiu-replay.dat")));
    sandbox.write("new.jpg", [0xab; 1234]);
    sandbox
        .run_line("set a.dat picture=@new.jpg --in-place")
        .ok();
    sandbox.run_line("verify a.dat").ok();
    assert_eq!(raw(&sandbox, "a.dat picture"), [0xab; 1234]);
}

#[test]
fn text_that_starts_with_an_at_sign_stays_text() {
    let sandbox = with_ghosts();
    let name = *b"\0H\0i\0\0junk after end";
    sandbox.write("home", name);
    sandbox
        .run_line("set a.rkg mii.name=@home --in-place")
        .ok_with("`--raw` takes that file");
    assert_eq!(sandbox.run_line("get a.rkg mii.name").ok(), "@home\n");
    sandbox
        .run_line("set a.rkg mii.name=@home --raw --in-place")
        .ok();
    assert_eq!(sandbox.run_line("get a.rkg mii.name").ok(), "Hi\n");
    assert_eq!(raw(&sandbox, "a.rkg mii.name"), name);
}
