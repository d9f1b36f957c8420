//! What `save import` displaces, and what it refuses.

use kartspec_formats::mkwii_ids::{Character, GhostType};
use kartspec_formats::rkg::{Rkg, RkgFooter, Time};
use kartspec_formats::rksys::{LicenceState, Record, Rksys};
use kartspec_formats::sp_footer::SpFooter;
use kartspec_test_support::{read, sample};

use crate::run::{Outcome, Sandbox};

const SAVE: &str = "rksys.dat";

fn time(seconds: u8) -> Time {
    Time {
        minutes: 1,
        seconds,
        milliseconds: 937,
    }
}

fn record(seconds: u8) -> Record {
    let mut record = Record {
        time: time(seconds),
        in_use: true,
        unknown_52: [seconds; 14],
        ..Record::default()
    };
    record.mii.name = "Old".into();
    record
}

/// The sample, of 1:12.937 on Luigi Circuit.
fn ghost() -> Rkg {
    Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap()
}

/// A save without ghosts, whose records on Luigi Circuit are so many seconds over 1:00.937.
fn with_records(seconds: &[u8]) -> Sandbox {
    let mut save = Rksys::default();
    let licence = &mut save.main.licences[0];
    licence.state = LicenceState::Used;
    for (rank, &seconds) in licence.ranks.iter_mut().zip(seconds) {
        rank.tracks[0].record = Some(record(seconds));
    }
    let sandbox = Sandbox::new();
    sandbox.write(SAVE, save.to_bytes().unwrap());
    sandbox
}

fn change(sandbox: &Sandbox, change: impl FnOnce(&mut Rksys)) {
    let mut save = Rksys::from_bytes(&sandbox.read(SAVE)).unwrap();
    change(&mut save);
    sandbox.write(SAVE, save.to_bytes().unwrap());
}

fn records(sandbox: &Sandbox) -> Vec<Record> {
    let save = Rksys::from_bytes(&sandbox.read(SAVE)).unwrap();
    let ranks = save.main.licences[0].ranks.iter();
    ranks
        .map_while(|rank| rank.tracks[0].record.clone())
        .collect()
}

fn seconds(sandbox: &Sandbox) -> Vec<u8> {
    records(sandbox)
        .iter()
        .map(|record| record.time.seconds)
        .collect()
}

fn import(sandbox: &Sandbox, ghost: &Rkg, options: &[&str]) -> Outcome {
    sandbox.write("new.rkg", ghost.to_bytes().unwrap());
    let args = ["save", "import", SAVE, "new.rkg", "--in-place"];
    let args: Vec<_> = args.iter().chain(options).map(AsRef::as_ref).collect();
    sandbox.run(&args)
}

/// Checks that importing the sample takes `--replace`, and names the loss both times.
#[track_caller]
fn assert_loses(sandbox: &Sandbox, options: &[&str], loss: &str) {
    let before = sandbox.read(SAVE);
    let refused = import(sandbox, &ghost(), options);
    assert!(refused.stderr.contains("`--replace`"), "{refused:?}");
    refused.fails_with(loss);
    assert!(sandbox.read(SAVE) == before);
    let replaced = import(sandbox, &ghost(), &[options, &["--replace"]].concat());
    replaced.ok_with(&format!("replaced {loss}"));
}

#[test]
fn beaten_records_move_down_whole() {
    let sandbox = with_records(&[12, 20, 30, 40]);
    import(&sandbox, &ghost(), &[]).ok_with("1:12.937 by Old now ranks second");
    let records = records(&sandbox);
    assert_eq!(records[0].mii.name, "Sample");
    assert_eq!(records[1..], [12, 20, 30, 40].map(record));
}

#[test]
fn the_fifth_record_is_not_dropped_unasked() {
    let sandbox = with_records(&[15, 20, 30, 40, 50]);
    assert_loses(&sandbox, &[], "the last-ranked record 1:50.937 by Old");
    assert_eq!(seconds(&sandbox), [12, 15, 20, 30, 40]);
}

#[test]
fn faster_records_are_not_dropped_unasked() {
    let sandbox = with_records(&[5, 10, 30, 40, 50]);
    import(&sandbox, &ghost(), &["--download"]).ok();
    assert_eq!(seconds(&sandbox), [5, 10, 30, 40, 50]);
    assert_loses(&sandbox, &[], "the faster record 1:10.937 by Old");
    assert_eq!(seconds(&sandbox), [12, 30, 40, 50]);
}

#[test]
fn a_beaten_ghost_leaves_its_record() {
    let sandbox = with_records(&[]);
    let slower = Rkg::from_bytes(&read(sample("wii-raw.rkg"))).unwrap();
    import(&sandbox, &slower, &[]).ok();
    assert_loses(&sandbox, &[], "the ghost 1:14.804 by Rival");
    assert_eq!(seconds(&sandbox), [12, 14]);
}

#[test]
fn an_erased_ghost_is_not_overwritten_unasked_and_a_run_has_one_record() {
    let sandbox = with_records(&[20]);
    import(&sandbox, &ghost(), &[]).ok();
    change(&sandbox, |save| save.main.licences[0].personal_bests = 0);
    assert_loses(&sandbox, &[], "the erased ghost 1:12.937 by Sample");
    assert_eq!(seconds(&sandbox), [12, 20]);
}

#[test]
fn a_download_takes_an_erased_ghosts_slot_last() {
    let sandbox = with_records(&[]);
    import(&sandbox, &ghost(), &["--download"]).ok_with("slot 32");
    change(&sandbox, |save| save.main.licences[0].downloads = 0);
    import(&sandbox, &ghost(), &["--download"]).ok_with("slot 33");
    change(&sandbox, |save| save.main.licences[0].downloads = !1);
    assert_loses(&sandbox, &["--download"], "the erased ghost");
    import(&sandbox, &ghost(), &["--download"]).fails_with("no free slot");
}

#[test]
fn a_damaged_ghost_is_not_overwritten_unasked() {
    // The magic, and the time.
    for offset in [0x28000, 0x28005] {
        let sandbox = with_records(&[]);
        import(&sandbox, &ghost(), &[]).ok();
        change(&sandbox, |save| save.main.licences[0].personal_bests = 0);
        let mut save = sandbox.read(SAVE);
        save[offset] ^= 1;
        sandbox.write(SAVE, save);
        assert_loses(&sandbox, &[], "a damaged ghost");
    }
}

#[test]
fn a_ghost_of_another_race_is_warned_of() {
    let import_with = |change: fn(&mut SpFooter)| {
        let mut footer = SpFooter {
            track_sha1: crate::leaderboard::LUIGI_CIRCUIT,
            ..SpFooter::default()
        };
        change(&mut footer);
        let mut ghost = ghost();
        ghost.footer = Some(RkgFooter::SpFooter(footer));
        import(&with_records(&[]), &ghost, &[])
    };
    import_with(|footer| footer.is_200cc = true).ok_with("driven at 200cc");
    import_with(|footer| footer.mirror = true).ok_with("in mirror mode");
    import_with(|footer| footer.track_sha1[19] ^= 1).ok_with("on a custom track");
    assert_eq!(
        import_with(|_| ()).stderr,
        "stored as a personal best in licence 0, slot 0\n"
    );
}

#[test]
fn a_ghost_that_breaks_a_rule_takes_force() {
    type Breach = fn(&mut Rkg);
    let breaches: [(Breach, &str); 3] = [
        (|ghost| ghost.header.month = 13, "header.month"),
        (
            |ghost| ghost.header.character = Character::Toad,
            "weight class",
        ),
        (|ghost| ghost.inputs.sticks[0].x = 15, "inputs.sticks[0].x"),
    ];
    for (breach, words) in breaches {
        let sandbox = with_records(&[]);
        let before = sandbox.read(SAVE);
        let mut ghost = ghost();
        breach(&mut ghost);
        import(&sandbox, &ghost, &["--replace"]).fails_with(words);
        import(&sandbox, &ghost, &["--download"]).fails_with("`--force`");
        assert!(sandbox.read(SAVE) == before);
        import(&sandbox, &ghost, &["--force"]).ok_with(words);
        assert_eq!(seconds(&sandbox), [12]);
    }
}

#[test]
fn a_note_or_a_value_that_is_not_stored_takes_no_force() {
    let mut ghost = ghost();
    ghost.header.ghost_type = GhostType::from_raw(0x7f);
    ghost.header.laps[0].seconds = 1;
    import(&with_records(&[]), &ghost, &[]).ok();
}

#[test]
fn force_gives_up_no_record() {
    import(&with_records(&[5]), &ghost(), &["--force"]).fails_with("`--replace`");
}
