//! The ghost commands, tried on a replay.

use kartspec_test_support::{Corpus, read};

use super::*;

#[test]
fn commands_that_change_ghosts_say_what_works_instead() {
    let sandbox = Sandbox::new();
    sandbox.write("replay", read(sample("wiiu-replay.dat")));
    sandbox.write(
        "rksys.dat",
        kartspec_formats::rksys::Rksys::default()
            .to_bytes()
            .unwrap(),
    );
    for line in [
        "edit replay --name Daisy -o out",
        "convert replay --to staff -o out",
        "mii import replay replay -o out",
        "inputs export replay",
        "inputs import replay replay -o out",
        "save import rksys.dat replay -o out",
    ] {
        sandbox.run_line(line).fails_with(
            "replay: it is a Mario Kart 8 MKTV replay, and replays are not edited this way; `set`",
        );
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
fn a_replay_gives_its_miis() {
    let sandbox = Sandbox::new();
    let changes = "players.0.mii.name=First players.3.mii.name=Fourth drivers.0.kind=cpu drivers.3.kind=human";
    sandbox.edit(&sample("wiiu-replay.dat"), changes, "replay");
    sandbox.run_line("mii export replay -o player.3dsmii").ok();
    sandbox
        .run_line("mii export replay --kart 0 -o cpu.3dsmii")
        .ok();
    assert_eq!(sandbox.info("player.3dsmii")["name"], "Fourth");
    assert_eq!(sandbox.info("cpu.3dsmii")["name"], "First");
    sandbox
        .run_line("mii export replay --kart 12 -o out")
        .fails_with("no such kart");

    kartspec!(sandbox, "mii", "import", wii_u(), "replay", "-o", "ghost").ok();
    assert_eq!(sandbox.info("ghost")["name"], "Fourth");
    sandbox
        .run_line("mii export ghost --kart 1 -o out")
        .fails_with("only a replay");
}

#[test]
fn so_does_a_real_deluxe_replay() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    let replay = &corpus.cases("mk8dx-replay/")[0];
    kartspec!(
        sandbox,
        "mii",
        "export",
        replay.path,
        "--kart",
        "1",
        "-o",
        "mii"
    )
    .ok();
    assert_eq!(
        sandbox.read("mii"),
        replay.bytes()[0x48 + 0x310 + 0x14..][..0x58]
    );
    kartspec!(sandbox, "edit", replay.path, "--name", "Daisy", "-o", "out")
        .fails_with("replays are not edited this way");
}
