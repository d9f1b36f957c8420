//! Nothing is lost, and nothing from a file does harm.

use std::fs;
use std::process::Stdio;

use kartspec_test_support::{read, sample};

use crate::kartspec;
use crate::run::Sandbox;

fn names_in(sandbox: &Sandbox) -> Vec<String> {
    let mut names: Vec<String> = fs::read_dir(sandbox.path(""))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn nothing_is_overwritten_unasked() {
    let sandbox = Sandbox::new();
    sandbox.write("old", "precious");
    kartspec!(sandbox, "set", sample("wii.rkg"), "day=1", "-o", "old")
        .fails_with("old: it exists already");
    kartspec!(
        sandbox,
        "set",
        sample("wii.rkg"),
        "day=99",
        "-o",
        "old",
        "--force"
    )
    .fails_with("header.day");
    assert_eq!(
        (sandbox.read("old"), names_in(&sandbox)),
        (b"precious".to_vec(), vec!["old".to_owned()])
    );
}

#[test]
fn an_output_that_cannot_be_written_is_named() {
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "dump", sample("wii.rkg"), "-o", "missing/a.json")
        .fails_with("a.json: cannot write it");
}

#[test]
fn bad_usage_exits_with_two() {
    let sandbox = Sandbox::new();
    for outcome in [
        kartspec!(sandbox),
        kartspec!(sandbox, "set", "a", "b"),
        kartspec!(sandbox, "dump", "a", "--as", "nope"),
    ] {
        assert_eq!(outcome.code, Some(2), "{outcome:?}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .command()
        .arg("dump")
        .arg(sample("deluxe.dat"))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn control_characters_of_a_name_never_reach_the_terminal() {
    let sandbox = Sandbox::new();
    kartspec!(
        sandbox,
        "set",
        sample("wii.rkg"),
        "name==\x1b[2J\u{9b}\u{202e}",
        "-o",
        "ghosts/"
    )
    .ok();
    let file = "ghosts/wii.rkg";
    let outputs = [
        kartspec!(sandbox, "info", file),
        kartspec!(sandbox, "info", "ghosts"),
        kartspec!(sandbox, "info", "--json", file),
        kartspec!(sandbox, "info", "--csv", file),
        kartspec!(sandbox, "get", file, "name"),
        kartspec!(sandbox, "dump", file),
    ];
    for text in outputs.map(|outcome| outcome.ok()) {
        assert!(
            text.contains("[2J")
                && !text.contains(['\x1b', '\u{9b}', '\u{202e}'])
                && !text.contains(",="),
            "{text:?}"
        );
    }
}

#[test]
fn every_command_has_an_example_and_completes() {
    let sandbox = Sandbox::new();
    let completions = kartspec!(sandbox, "completions", "bash").ok();
    let mut open = vec![Vec::<String>::new()];
    while let Some(command) = open.pop() {
        let args: Vec<_> = command
            .iter()
            .map(String::as_str)
            .chain(["--help"])
            .map(AsRef::as_ref)
            .collect();
        let help = sandbox.run(&args).ok();
        assert!(
            command.is_empty()
                || help.contains("Example")
                    && help.contains(&format!("kartspec {}", command.join(" "))),
            "{help}"
        );
        assert!(command.iter().all(|word| completions.contains(word)));
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        open.extend(
            listed
                .filter(|&name| name != "help")
                .map(|name| [&command[..], &[name.to_owned()]].concat()),
        );
    }
}

#[cfg(unix)]
mod unix {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;
    use std::process::Command;

    use super::*;

    #[test]
    fn a_loop_of_links_and_a_name_that_is_not_utf8() {
        let sandbox = Sandbox::new();
        sandbox.write(
            OsStr::from_bytes(b"ghosts/caf\xe9.rkg"),
            read(sample("wii.rkg")),
        );
        symlink("..", sandbox.path("ghosts/up")).unwrap();
        symlink("self", sandbox.path("ghosts/self")).unwrap();
        assert_eq!(
            kartspec!(sandbox, "verify", "ghosts").ok(),
            "ghosts/caf\u{fffd}.rkg: ok\n"
        );
        assert_eq!(sandbox.info("ghosts")["name"], "Sample");
        kartspec!(sandbox, "verify", "ghosts/self").fails_with("ghosts/self: cannot read it");
    }

    #[test]
    fn a_change_in_place_goes_through_a_link() {
        let sandbox = Sandbox::new();
        sandbox.write("real.rkg", read(sample("wii.rkg")));
        symlink("real.rkg", sandbox.path("link.rkg")).unwrap();
        kartspec!(sandbox, "set", "link.rkg", "name=New", "--in-place").ok();
        assert!(sandbox.path("link.rkg").is_symlink() && sandbox.info("real.rkg")["name"] == "New");
    }

    #[test]
    fn a_write_that_is_cut_short_leaves_the_old_file_whole() {
        let sandbox = Sandbox::new();
        sandbox.write("a.rkg", read(sample("wii-raw.rkg")));
        // The limit on file sizes kills the process in the middle of its write.
        let script = "ulimit -c 0; ulimit -f 1; exec \"$0\" set a.rkg day=1 --in-place";
        let status = Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_kartspec")])
            .current_dir(sandbox.path(""))
            .status();
        assert!(!status.unwrap().success());
        assert_eq!(sandbox.read("a.rkg"), read(sample("wii-raw.rkg")));
    }
}
