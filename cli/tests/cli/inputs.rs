//! `inputs`, and what else must keep a Wii ghost's frames.

use kartspec_formats::rkg::{Buttons, Rkg};
use kartspec_test_support::{Corpus, read, sample, sha256};
use kartspec_toolkit::ghost::Ghost;
use kartspec_toolkit::inputs::{self, Form, Misfit, Script};
use kartspec_toolkit::mii::Mii;

use crate::kartspec;
use crate::run::{Outcome, Sandbox};

fn import(sandbox: &Sandbox, text: impl AsRef<[u8]>) -> Outcome {
    sandbox.write("in.csv", text);
    kartspec!(
        sandbox,
        "inputs",
        "import",
        sample("wii-raw.rkg"),
        "in.csv",
        "-o",
        "new.rkg",
        "--force"
    )
}

fn imported(sandbox: &Sandbox, text: impl AsRef<[u8]>) -> Rkg {
    import(sandbox, text).ok();
    Rkg::from_bytes(&sandbox.read("new.rkg")).unwrap()
}

fn buttons(ghost: &Rkg) -> Vec<u8> {
    inputs::frames(&ghost.inputs)
        .iter()
        .map(|frame| frame.buttons.raw())
        .collect()
}

#[test]
fn every_form_carries_the_frames_to_another_ghost() {
    let sandbox = Sandbox::new();
    let frames = inputs::frames(&Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap().inputs);
    for (form, start) in [
        ("six", "0,0,0,0,0,0\n"),
        ("seven", "0,0,0,0,0,0,-1\n"),
        ("full", "frame,accelerate,"),
    ] {
        let text = kartspec!(
            sandbox,
            "inputs",
            "export",
            sample("wii.rkg"),
            "--form",
            form
        )
        .ok();
        assert!(text.starts_with(start));
        assert!(
            inputs::frames(&imported(&sandbox, text).inputs) == frames,
            "{form}"
        );
    }
}

#[test]
fn long_runs_are_split_where_an_entry_is_full() {
    let inputs = imported(&Sandbox::new(), "1,0,0,-7,7,0\n".repeat(4100)).inputs;
    assert_eq!(
        inputs
            .tricks
            .iter()
            .map(|input| input.frames)
            .collect::<Vec<_>>(),
        [4095, 5]
    );
    let first = inputs.sticks[0];
    let last = inputs.sticks[16];
    assert_eq!(
        (
            first.x,
            first.y,
            first.frames,
            last.frames,
            inputs.buttons.len()
        ),
        (0, 14, 255, 20, 17)
    );
}

#[test]
fn the_drift_bit_follows_the_rule_unless_it_is_given() {
    let sandbox = Sandbox::new();
    let six = "0,1,0,0,0,0\n1,1,0,0,0,0\n1,0,0,0,0,0\n1,1,0,0,0,0\n1,1,0,0,0,0\n";
    assert_eq!(
        buttons(&imported(&sandbox, six)),
        [0x02, 0x03, 0x01, 0x0b, 0x0b]
    );
    let seven = "1,1,0,0,0,0,0\n1,1,0,0,0,0,-1\n1,2,0,0,0,0,-1\n1,3,0,0,0,0,-1\n0,0,0,0,0,0,1\n";
    assert_eq!(
        buttons(&imported(&sandbox, seven)),
        [0x03, 0x03, 0x0b, 0x1b, 0x08]
    );
}

#[test]
fn the_full_form_loses_nothing_and_the_others_keep_what_was_not_edited() {
    let sandbox = Sandbox::new();
    let mut ghost = Rkg::from_bytes(&read(sample("wii.rkg"))).unwrap();
    ghost.inputs.buttons[1].pressed = Buttons::from_raw(0xf9);
    sandbox.write("odd.rkg", ghost.to_bytes().unwrap());
    let full = kartspec!(sandbox, "inputs", "export", "odd.rkg", "--form", "full").ok();
    assert_eq!(buttons(&imported(&sandbox, full)), buttons(&ghost));

    let six = kartspec!(sandbox, "inputs", "export", "odd.rkg");
    assert!(six.stderr.contains("on 80 frames"), "{}", six.stderr);
    sandbox.write("longer.csv", six.ok() + "0,0,1,0,0,0\n");
    kartspec!(
        sandbox,
        "inputs",
        "import",
        "odd.rkg",
        "longer.csv",
        "--in-place"
    )
    .ok();
    let longer = Rkg::from_bytes(&sandbox.read("odd.rkg")).unwrap();
    assert_eq!(buttons(&longer), [buttons(&ghost), vec![0x04]].concat());
}

#[test]
fn text_may_be_as_spreadsheets_and_editors_save_it() {
    let sandbox = Sandbox::new();
    let plain = "1,0,0,-7,0,1\n1,1,1,3,7,0\n";
    let expected = imported(&sandbox, plain).inputs;
    let utf16 = format!("\u{feff}{plain}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let texts = [
        "\u{feff}1,0,0,-7,0,1\r\n\r\n1,1,1,3,7,0",
        "sep=;\n1;0;0;-7,0;0;1;;\n1;1;1;3;7;0;;\n;;;;;;;\n",
        "TRUE\tFALSE\t0\t\u{2212}7\t0\t1\r\"1\"\t 1 \t1\t+3\t7.0\t0\r",
        "My run\n# a comment\nTrick,Stick X,Stick Y,A,B,Item,Note\nUp,-7,0,1,0,0,wheelie\n0,3,7,1,1,1\n",
    ];
    for text in texts.map(Vec::from).into_iter().chain([utf16]) {
        assert_eq!(imported(&sandbox, text).inputs, expected);
    }
}

#[test]
fn bad_text_is_refused_with_its_line() {
    let sandbox = Sandbox::new();
    for (text, words) in [
        ("", "no frames"),
        (
            "0,0,0,0,0,0\n\n0,0,0,8,0,0\n",
            "line 3: column 4, stick_x: expected a whole number from -7 to 7, found \"8\"",
        ),
        ("0,0,0,0.5,0,0\n", "found \"0.5\""),
        ("0,0,0,0,0,0\n#VALUE!,0,0,0,0,0\n", "line 2: column 1"),
        ("0,0,0,0,0,5\n", "trick"),
        ("0,2,0,0,0,0\n", "brake"),
        ("0,0,0,0,0\n", "expected 6 or 7 columns"),
        (
            "0,0,0,0,0,0\n0,0,0,0,0,0,1\n",
            "line 2: expected 6 columns, found 7",
        ),
        ("a,b,l,x,z,trick\n0,0,0,0,0,0\n", "no column `stick_y`"),
    ] {
        import(&sandbox, text).fails_with(words);
    }
    assert!(!sandbox.path("new.rkg").exists());
}

#[test]
fn frames_that_do_not_fit_the_time_are_warned_of() {
    // The sample's 1:14.804 ends in frame 4484 of the race, which has 240 before it.
    let sandbox = Sandbox::new();
    let import = |frames| import(&sandbox, "1,0,0,0,0,0\n".repeat(frames));
    for frames in [4723, 4724, 4725] {
        assert_eq!(import(frames).stderr, "");
    }
    for frames in [4484, 4722, 4726] {
        import(frames).ok_with(&format!(
            "1:14.804 takes about 4724 with the countdown, and the inputs have {frames}"
        ));
    }
}

#[test]
fn a_frame_column_that_is_out_of_order_is_warned_of() {
    let sandbox = Sandbox::new();
    let import = |numbers: &str| {
        let rows: String = numbers
            .split('|')
            .map(|number| format!("{number};1;0;0;0;0;0\n"))
            .collect();
        import(&sandbox, format!("frame;a;b;l;x;y;trick\n{rows}"))
    };
    let order = "the `frame` column is out of order";
    for (numbers, line, words) in [
        ("0|2|1|3", 3, "expected 1, found \"2\" (and 2 more)"),
        ("0|1|1|2", 4, "expected 2, found \"1\";"),
        ("1|2|4", 4, "expected 3, found \"4\";"),
        ("0||1", 4, "expected 2, found \"1\";"),
        ("240|241", 2, "expected 0, found \"240\";"),
        ("0|#REF!|2", 3, "expected 1, found \"#REF!\";"),
    ] {
        import(numbers).ok_with(&format!("line {line}: {order}: {words}"));
    }
    let grouped = format!("{}1.000|1,001|1\u{a0}002|1003,0", "|".repeat(1000));
    for numbers in ["0|1|2", "1|2|3", "||", &grouped] {
        let outcome = import(numbers);
        assert!(
            outcome.code == Some(0) && !outcome.stderr.contains(order),
            "{outcome:?}"
        );
    }
}

#[test]
fn real_ghosts_fit_their_times_unless_they_were_edited() {
    let Some(corpus) = Corpus::find() else { return };
    let cases = corpus.cases("rkg/");
    let misfits = cases
        .iter()
        .filter(|case| Misfit::of(&Rkg::from_bytes(&case.bytes()).unwrap()).is_some());
    let mut names: Vec<_> = misfits.map(|case| case.path.file_stem().unwrap()).collect();
    names.sort();
    assert_eq!(
        names,
        [
            "JC_transformed_ghost",
            "illegal_brake_input",
            "illegal_drift_input"
        ]
    );
}

#[test]
fn the_games_limit_is_exact() {
    // With 20 entries of buttons and 2 of tricks, 5024 of the stick fill the 0x2774 bytes.
    let wiggle = |frames| {
        (0..frames)
            .map(|frame| format!("0,0,0,{},0,0\n", frame % 2))
            .collect::<String>()
    };
    let sandbox = Sandbox::new();
    import(&sandbox, wiggle(5025)).fails_with("the game's limit");
    assert_eq!(imported(&sandbox, wiggle(5024)).inputs.sticks.len(), 5024);
}

#[test]
fn real_ghosts_export_as_expected_and_keep_every_frame() {
    let Some(corpus) = Corpus::find() else { return };
    let cases = [corpus.cases("rkg/"), corpus.cases("rkg-damaged/")]
        .into_iter()
        .flatten();
    let readable = cases.filter(|case| case.expected["inputs_csv_sha256"].is_string());
    for (index, case) in readable.enumerate() {
        let (ghost, _) = Rkg::from_bytes_lenient(&case.bytes()).unwrap();
        let frames = inputs::frames(&ghost.inputs);
        let path = case.path.display();
        let six = inputs::to_csv(&frames, Form::Six);
        assert_eq!(
            sha256(six.as_bytes()),
            case.expected["inputs_csv_sha256"],
            "{path}"
        );

        let mut blank = Rkg::default();
        inputs::replace(&mut blank, &frames).unwrap();
        assert!(blank.inputs == ghost.inputs, "{path}");

        // Reading all the text takes too long in a debug build.
        if index % 16 == 0 {
            assert!(
                Script::parse(&six).unwrap().frames_over(&frames) == frames,
                "{path}"
            );
            assert!(
                Script::parse(&inputs::to_csv(&frames, Form::Full))
                    .unwrap()
                    .frames()
                    == frames,
                "{path}"
            );
        }
    }
}

#[test]
fn real_ghosts_keep_their_inputs_and_miis_through_conversions() {
    let Some(corpus) = Corpus::find() else { return };
    for case in corpus.cases("rkg/") {
        let mut bytes = case.bytes();
        let path = case.path.display();
        let original = Rkg::from_bytes(&bytes).unwrap();
        for is_compressed in [true, false, true] {
            let (mut ghost, _) = Ghost::read(&bytes, "").unwrap();
            ghost.set_compressed(is_compressed).unwrap();
            ghost
                .set_mii(Mii::from_bytes(&ghost.mii().to_bytes(is_compressed).unwrap()).unwrap())
                .unwrap();
            bytes = ghost.to_bytes().unwrap();
            let converted = Rkg::from_bytes(&bytes).unwrap();
            assert_eq!(
                (converted.header.compressed, &converted.header.mii),
                (is_compressed, &original.header.mii)
            );
            assert!(
                (&converted.inputs, &converted.footer) == (&original.inputs, &original.footer),
                "{path}"
            );
        }
    }
}
