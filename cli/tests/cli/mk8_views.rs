//! The research commands go inside subsections, the results and the race log.

use kartspec_test_support::{Corpus, sample};

use crate::kartspec;
use crate::run::{Sandbox, json_lines, rows};

#[test]
fn a_path_leads_to_a_typed_key_a_result_and_a_log_entry() {
    let sandbox = Sandbox::new();
    let get = |file, path: &str| kartspec!(sandbox, "get", sample(file), path).ok();
    let replay = "wiiu-replay.dat";
    let section = "recording.sections[12].subsections";
    for (file, path, value) in [
        (
            replay,
            "[1].channel_keys[6].first.drift_state",
            "right_drift\n",
        ),
        (
            replay,
            "[0].channel_keys[0].first.wii_u_race_state",
            "racing\n",
        ),
        (
            "deluxe.dat",
            "[0].channel_keys[0].first.deluxe_race_state",
            "racing\n",
        ),
        ("deluxe.dat", "[1].channel_keys[2].name", "trans\n"),
    ] {
        assert_eq!(get(file, &format!("{section}{path}")), value, "{path}");
    }
    let event = "recording.sections[22].subsections[8].channel_keys[0].later[0].kart_events.records[0].kind";
    assert_eq!(get(replay, event), "shell_hit\n");
    assert_eq!(
        get(replay, "summary.leftover.results[3].placing.place"),
        "3\n"
    );
    assert_eq!(
        get(replay, "recording.region_1.entries[1].kind"),
        "finish\n"
    );
    let entries = &json_lines(&get(replay, "region_1.entries"))[0];
    assert_eq!(entries[1]["kind"], "finish");
}

#[test]
fn results_in_filler_have_values_and_keys_repeat_no_arguments() {
    let sandbox = Sandbox::new();
    let inside = |field| {
        let file = sample("wiiu-replay.dat");
        kartspec!(sandbox, "explain", file, "--field", field, "--inside").ok()
    };
    let results = rows(&inside("summary.leftover"));
    assert!(
        results
            .iter()
            .any(|row| row.ends_with("results[1].time.seconds 32")),
        "{results:#?}"
    );
    let section = inside("recording.sections[12]");
    assert!(section.contains("].first.position.x"));
    assert!(!section.contains(".console") && !section.contains("].streams"));
}

#[test]
fn diff_names_the_key_that_differs() {
    let files = ["deluxe.dat", "deluxe-rival.dat"].map(sample);
    let field = "recording.sections[12].subsections[3]";
    let outcome = kartspec!(
        Sandbox::new(),
        "diff",
        files[0],
        files[1],
        "--field",
        field,
        "--inside"
    );
    let row = format!("{field}.channel_keys[1].first.equipment_count 2 3");
    assert!(rows(&outcome.stdout).contains(&row), "{outcome:#?}");
}

#[test]
fn the_views_of_real_replays_are_read_without_a_warning() {
    let Some(corpus) = Corpus::find() else { return };
    for (folder, fields) in [
        (
            "mk8-replay/",
            &["summary.leftover", "recording.region_1"][..],
        ),
        ("mk8dx-replay/", &["summary.race_log"]),
    ] {
        let file = corpus.cases(folder).pop().unwrap().path;
        for field in fields.iter().chain(&["recording.sections[30]"]) {
            let outcome = kartspec!(
                Sandbox::new(),
                "explain",
                file,
                "--field",
                field,
                "--inside"
            );
            assert_eq!(outcome.stderr, "");
            let text = outcome.ok();
            assert!(
                [".placing.place", ".first_frame", ".steer"]
                    .iter()
                    .any(|it| text.contains(it))
            );
        }
    }
}
