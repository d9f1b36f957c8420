//! Dumps in YAML.

use std::path::Path;

use kartspec_test_support::{Corpus, read, root, sample};

use crate::kartspec;
use crate::run::Sandbox;

fn dump(sandbox: &Sandbox, file: &Path) -> String {
    kartspec!(sandbox, "dump", file, "--format", "yaml").ok()
}

/// Under a name that says nothing of what is in it.
fn build(sandbox: &Sandbox, yaml: &str) -> Vec<u8> {
    sandbox.write("dump", yaml);
    let outcome = sandbox.run_line("build dump -o built --force");
    assert!(!outcome.stderr.contains("rounded"), "{outcome:?}");
    outcome.ok();
    sandbox.read("built")
}

fn assert_comes_back(sandbox: &Sandbox, file: &Path) {
    let built = build(sandbox, &dump(sandbox, file));
    assert!(built == read(file), "{}", file.display());
}

#[test]
fn the_samples_come_back() {
    let sandbox = Sandbox::new();
    for entry in root().join("samples").read_dir().unwrap() {
        assert_comes_back(&sandbox, &entry.unwrap().path());
    }
}

#[test]
fn real_files_come_back() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    for folder in ["rkg/", "rksys/", "mk8dx-ghost/"] {
        // The large ones take seconds each in a debug build.
        let most = if folder == "rkg/" { usize::MAX } else { 1 };
        for case in corpus.cases(folder).iter().take(most) {
            assert_comes_back(&sandbox, &case.path);
        }
    }
}

#[test]
fn the_name_of_the_output_implies_yaml() {
    let sandbox = Sandbox::new();
    sandbox.write("a.rkg", read(sample("wii.rkg")));
    for (options, name, start) in [
        ("-o a.YML", "a.YML", "format: rkg\n"),
        ("-o in/ --format yaml", "in/a.yaml", "format: rkg\n"),
        ("-o b.yaml --format json", "b.yaml", "{"),
    ] {
        sandbox.run_line(&format!("dump a.rkg {options}")).ok();
        assert!(
            sandbox.read(name).starts_with(start.as_bytes()),
            "{options}"
        );
    }
}

#[test]
fn text_that_looks_like_something_else_is_quoted_and_needs_no_quotes() {
    let sandbox = Sandbox::new();
    let words = "true no ON 12 0012 1e10 0x1f 0o17 1_000 1:30 -0 1.50 2008-04-10";
    let awkward = [
        "null",
        "~",
        "",
        ".inf",
        " a",
        "a: b",
        "#",
        "\"\\0",
        "a\nb",
        "\u{202e}\u{85}",
    ];
    for name in words.split(' ').chain(awkward) {
        let change = format!("mii.name={name}");
        kartspec!(
            sandbox,
            "set",
            sample("wii.rkg"),
            change,
            "-o",
            "a.rkg",
            "--force"
        )
        .ok();
        let yaml = dump(&sandbox, &sandbox.path("a.rkg"));
        assert!(
            yaml.contains(" name: \"") && !yaml.contains(['\u{202e}', '\u{85}']),
            "{yaml}"
        );
        assert!(build(&sandbox, &yaml) == sandbox.read("a.rkg"), "{name:?}");
        if !awkward.contains(&name) {
            let bare = yaml.replace("\"\"", "''").replace('"', "");
            assert!(build(&sandbox, &bare) == sandbox.read("a.rkg"), "{name:?}");
        }
    }
}

#[test]
fn numbers_may_be_in_quotes() {
    let sandbox = Sandbox::new();
    let yaml = dump(&sandbox, &sample("wii.rkg")).replace(": 1\n", ": '1'\n");
    assert!(build(&sandbox, &yaml) == read(sample("wii.rkg")));
}

#[test]
fn floats_keep_their_bits() {
    let sandbox = Sandbox::new();
    for number in [
        "-0",
        "NaN:0xffc00123",
        "-inf",
        "1e-7",
        "3.4028235e38",
        "0.1",
    ] {
        let change = format!("sections.0.groups.0.records.0.acceleration.limiter={number}");
        kartspec!(
            sandbox,
            "set",
            sample("table-wiiu.bin"),
            change,
            "-o",
            "a.bin",
            "--force"
        )
        .ok();
        assert_comes_back(&sandbox, &sandbox.path("a.bin"));
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_place() {
    let sandbox = Sandbox::new();
    let doubling: String = (0..30)
        .map(|n| format!("- &a{} [*a{n}, *a{n}]\n", n + 1))
        .collect();
    let ghost = dump(&sandbox, &sample("wii.rkg"));
    for (yaml, words) in [
        ("format: rkg\ndata: [1\nversion: 1".to_owned(), "at line 3"),
        ("format: !odd rkg".to_owned(), "at line 1 column 9"),
        (
            format!("data:\n{}1", "- ".repeat(200)),
            "more than 128 deep at line 2",
        ),
        (format!("data: {}", "[".repeat(1 << 20)), "at line 1"),
        (format!("- &a0 x\n{doubling}"), "more than 16 MiB at line"),
        ("- &a [*a]".to_owned(), "inside its own anchor"),
        (
            "- &a 1\n- &a 2\n- &b 3\n- *a".to_owned(),
            "`&a` is there twice",
        ),
        (format!("{ghost}---\n{ghost}"), "more than one document"),
        (
            ghost.replace(" track:", " trak:"),
            "header.trak: there is no such field",
        ),
        ("just words".to_owned(), "this is not a dump"),
    ] {
        sandbox.write("bad.yaml", yaml);
        sandbox.run_line("build bad.yaml -o out").fails_with(words);
    }
}
