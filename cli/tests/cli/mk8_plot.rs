//! `plot`.

use kartspec_formats::mk8_ids::Track;
use kartspec_formats::mk8dx_ghost;
use kartspec_formats::rkg::{Inputs, Rkg};
use kartspec_test_support::{read, root, sample};
use kartspec_toolkit::racing_line::Race;

use crate::kartspec;
use crate::mk8::{WII_U_GHOST, deluxe_ghost};
use crate::run::Sandbox;

/// The words of a picture, which must be well-formed XML with no number missing.
pub fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    for attribute in document.descendants().flat_map(|node| node.attributes()) {
        assert!(
            !["NaN", "inf"]
                .iter()
                .any(|bad| attribute.value().contains(bad)),
            "{attribute:?}"
        );
    }
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts
        .map(|node| node.text().unwrap_or_default().to_owned())
        .collect()
}

macro_rules! plotted {
    ($sandbox:expr $(, $arg:expr)*) => {
        texts(&kartspec!($sandbox, "plot" $(, $arg)*, "-o", "-").ok())
    };
}

#[track_caller]
fn assert_has(texts: &[String], wanted: &[&str]) {
    for text in wanted {
        assert!(
            texts.iter().any(|found| found == text),
            "no {text:?} in {texts:?}"
        );
    }
}

fn has_gap_chart(texts: &[String]) -> bool {
    texts.iter().any(|text| text.starts_with("Time behind"))
}

#[test]
fn the_manuals_picture_is_fresh() {
    let svg = kartspec!(
        Sandbox::new(),
        "plot",
        sample("deluxe.dat"),
        sample("deluxe-rival.dat"),
        "-o",
        "-"
    )
    .ok();
    assert!(
        svg.as_bytes() == read(root().join("docs/images/racing-line.svg")),
        "it is stale: run `cargo run -- plot samples/deluxe.dat samples/deluxe-rival.dat -o docs/images/racing-line.svg --force`"
    );
}

#[test]
fn one_ghost_gets_speeds_lap_marks_and_a_legend() {
    let svg = kartspec!(Sandbox::new(), "plot", sample("deluxe.dat"), "-o", "-").ok();
    assert_has(
        &texts(&svg),
        &[
            "Mario Circuit",
            "Sample",
            "1:30.937",
            "Laps 1–3",
            "Speed",
            "6.5",
        ],
    );
    let mut colours: Vec<&str> = svg
        .split("stroke=\"")
        .skip(1)
        .map(|rest| &rest[..7])
        .collect();
    colours.sort_unstable();
    colours.dedup();
    assert!(colours.len() > 20, "{colours:?}");
}

#[test]
fn only_ghosts_on_one_track_get_a_gap() {
    let sandbox = Sandbox::new();
    let mut elsewhere = deluxe_ghost();
    let texts = plotted!(sandbox, sample(WII_U_GHOST), sample("deluxe-rival.dat"));
    assert_has(
        &texts,
        &["Time behind Sample (1:30.937)", "Rival", "Lap 3", "+1 s"],
    );

    elsewhere.summary.race.track = Track::BigBlue;
    sandbox.write("elsewhere.dat", elsewhere.to_bytes().unwrap());
    let texts = plotted!(sandbox, sample("deluxe.dat"), "elsewhere.dat");
    assert_has(&texts, &["Mario Circuit", "Big Blue"]);
    assert!(!has_gap_chart(&texts));
}

#[test]
fn the_gap_runs_smoothly_into_the_splits() {
    let line = |name| {
        Race::read(&mk8dx_ghost::FORMAT, &read(sample(name)))
            .unwrap()
            .0
            .lines
            .remove(0)
    };
    let own = line("deluxe.dat");
    let rival = line("deluxe-rival.dat");
    let gaps = own.gaps_to(&rival);
    let at_ends: Vec<f64> = gaps
        .iter()
        .filter(|gap| gap.progress == 1.0)
        .map(|gap| gap.seconds)
        .collect();
    assert_eq!(at_ends.len(), 3);
    for (found, expected) in at_ends.into_iter().zip([-0.309, 0.432, 1.167]) {
        assert!((found - expected).abs() < 0.02, "{found} for {expected}");
    }
    assert!(
        gaps.array_windows()
            .all(|[one, next]| (one.seconds - next.seconds).abs() < 0.05)
    );
    assert!(
        own.gaps_to(&own)
            .iter()
            .all(|gap| gap.seconds.abs() < 0.001)
    );
}

#[test]
fn a_replay_shows_its_karts_or_those_chosen() {
    let sandbox = Sandbox::new();
    let replay = sample("wiiu-replay.dat");
    assert_has(
        &plotted!(sandbox, replay),
        &["Kart 0: Sample", "1st", "Kart 3: Toad", "4th"],
    );
    let one = plotted!(sandbox, replay, "--kart", "2", "--lap", "2");
    assert_has(&one, &["Kart 2: Luigi", "Speed", "Lap 2"]);
    assert!(!one.contains(&"Kart 0: Sample".to_owned()));
    assert!(has_gap_chart(&plotted!(sandbox, replay, "--kart", "1,3")));
}

#[test]
fn a_wii_ghost_shows_its_inputs_by_lap() {
    let sandbox = Sandbox::new();
    let rows = [
        "Luigi Circuit",
        "Lap 1: 0:25.412",
        "Lap 3: 0:23.655",
        "Accelerate",
        "Drift",
        "Left",
        "Trick, wheelie",
    ];
    assert_has(&plotted!(sandbox, sample("wii.rkg")), &rows);
    let one = plotted!(sandbox, sample("wii.rkg"), "--lap", "2");
    assert_eq!(
        Vec::from_iter(one.iter().filter(|text| text.starts_with("Lap"))),
        ["Lap 2: 0:23.870"]
    );
}

#[test]
fn ghosts_that_go_nowhere_are_still_drawn() {
    let sandbox = Sandbox::new();
    let mut parked = deluxe_ghost();
    parked.recording.sections.truncate(2);
    sandbox.write("parked.dat", parked.to_bytes().unwrap());
    assert_has(&plotted!(sandbox, "parked.dat"), &["Sample"]);
    assert_has(
        &plotted!(sandbox, "parked.dat", sample("deluxe-rival.dat")),
        &["Rival"],
    );
    assert_has(
        &plotted!(sandbox, sample("deluxe-rival.dat"), "parked.dat"),
        &["Rival"],
    );

    let mut idle = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    (idle.inputs, idle.header.lap_count) = (Inputs::default(), 0);
    sandbox.write("idle.rkg", idle.to_bytes().unwrap());
    assert_has(&plotted!(sandbox, "idle.rkg"), &["Whole run"]);
}

#[test]
fn a_name_stays_text() {
    let sandbox = Sandbox::new();
    let mut ghost = deluxe_ghost();
    ghost.summary.player.name = "</text>&\u{1}\u{ffff}★".into();
    sandbox.write("ghost.dat", ghost.to_bytes().unwrap());
    assert_has(
        &plotted!(sandbox, "ghost.dat"),
        &["</text>&\\u{1}\u{fffd}★"],
    );
}

#[test]
fn nothing_is_written_for_a_missing_file_lap_or_kart() {
    let sandbox = Sandbox::new();
    let ghost = sample("deluxe.dat");
    kartspec!(sandbox, "plot", ghost, "missing.dat", "-o", "out.svg").fails_with("missing.dat");
    kartspec!(sandbox, "plot", ghost, "--lap", "4", "-o", "out.svg").fails_with("it has no lap 4");
    kartspec!(
        sandbox,
        "plot",
        sample("wii.rkg"),
        "--lap",
        "4",
        "-o",
        "out.svg"
    )
    .fails_with("it has no lap 4");
    kartspec!(
        sandbox,
        "plot",
        sample("wiiu-replay.dat"),
        "--kart",
        "12",
        "-o",
        "out.svg"
    )
    .fails_with("kart 12");
    assert!(!sandbox.path("out.svg").exists());
    kartspec!(sandbox, "plot", ghost, "-o", ".").ok();
    assert!(sandbox.read("deluxe.svg").starts_with(b"<svg "));
}

#[test]
fn one_bad_file_does_not_stop_a_plot_of_a_folder() {
    let sandbox = Sandbox::new();
    let ghost = read(sample("deluxe.dat"));
    sandbox.write("good/b.dat", &ghost);
    sandbox.write("mixed/a.dat", &ghost[..ghost.len() / 2]);
    sandbox.write("mixed/b.dat", &ghost);
    sandbox.run_line("plot good -o good.svg").ok();
    sandbox
        .run_line("plot mixed -o mixed.svg")
        .fails_with("a.dat");
    assert!(sandbox.read("mixed.svg") == sandbox.read("good.svg"));
}

/// How many filled marks of a colour there are, that of the key included.
fn marks(svg: &str, colour: &str) -> usize {
    svg.matches(&format!(r#"fill="{colour}" stroke"#)).count()
}

#[test]
fn drifts_mini_turbos_mushrooms_and_hits_are_marked_and_explained() {
    let sandbox = Sandbox::new();
    let ghost = sample("deluxe.dat");
    let whole = kartspec!(sandbox, "plot", ghost, "-o", "-").ok();
    let key = [
        "Drift",
        "Mini-turbo",
        "Super mini-turbo",
        "Ultra mini-turbo",
        "Mushroom",
    ];
    assert_has(&texts(&whole), &key);
    assert!(
        !texts(&whole)
            .iter()
            .any(|text| text == "Hit" || text == "Places")
    );
    // Each lap has six drifts, of which two give an ultra mini-turbo, and one mushroom.
    let counts = |svg: &str| {
        [
            svg.matches("#a8e0c4").count(),
            marks(svg, "#d23cf0"),
            marks(svg, "#e0182d"),
        ]
    };
    assert_eq!(counts(&whole), [1 + 18, 1 + 6, 1 + 3]);
    let lap = kartspec!(sandbox, "plot", ghost, "--lap", "2", "-o", "-").ok();
    assert_eq!(counts(&lap), [1 + 6, 1 + 2, 1 + 1]);

    let has_hit = |lap| {
        plotted!(
            sandbox,
            sample("wiiu-replay.dat"),
            "--kart",
            "0",
            "--lap",
            lap
        )
        .contains(&"Hit".to_owned())
    };
    assert_eq!(["1", "2"].map(has_hit), [true, false]);
}

#[test]
fn a_replay_gets_its_places_over_time() {
    let texts = plotted!(Sandbox::new(), sample("wiiu-replay.dat"));
    let chart = &texts[texts.iter().position(|text| text == "Places").unwrap()..];
    assert_has(chart, &["1st", "4th", "0 s", "90 s", "Lap 3"]);
    let names = [
        "Kart 0: Sample",
        "Kart 1: Rival",
        "Kart 2: Luigi",
        "Kart 3: Toad",
    ];
    assert_eq!(chart[chart.len() - 4..], names);
}

#[test]
fn wii_ghosts_share_a_time_scale_and_explain_their_tricks() {
    let sandbox = Sandbox::new();
    let mut slow = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    slow.header.laps[0].seconds = 50;
    sandbox.write("slow.rkg", slow.to_bytes().unwrap());
    let svg = kartspec!(sandbox, "plot", sample("wii.rkg"), "slow.rkg", "-o", "-").ok();
    let ticks: Vec<&str> = svg.lines().filter(|line| line.contains(">20 s<")).collect();
    let x = |tick: &str| tick.split('"').nth(1).unwrap().to_owned();
    assert_eq!(ticks.len(), 2);
    assert_eq!(x(ticks[0]), x(ticks[1]));
    assert_has(
        &texts(&svg),
        &["Up: trick, or start a wheelie", "Left: trick"],
    );
}
