//! Nothing is lost, and nothing from a file does harm.

use std::process::{Output, Stdio};
use std::{fs, io};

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
fn a_missing_output_mentions_in_place() {
    let sandbox = Sandbox::new();
    for command in [
        "set a b=c",
        "repair a",
        "edit a --name b",
        "convert a --to raw",
        "mii import a b",
        "inputs import a b",
        "table import a b",
        "save import a b",
    ] {
        let outcome = sandbox.run_line(command);
        let complaint = outcome.stderr.split("Usage").next().unwrap();
        assert!(
            outcome.code == Some(2)
                && complaint.contains("--output")
                && complaint.contains("--in-place"),
            "{outcome:?}"
        );
    }
}

#[test]
fn no_input_is_replaced_by_a_file_of_another_kind() {
    let sandbox = Sandbox::new();
    sandbox.write("in/g.rkg", read(sample("wii.rkg")));
    sandbox.write("t.bin", read(sample("table-wiiu.bin")));
    sandbox.write(
        "specs/s.yaml",
        "meta: { id: s }\nseq: [{ id: a, type: u1 }]",
    );
    for line in [
        "dump in/g.rkg -o g.json",
        "mii export in/g.rkg -o g.mii",
        "inputs export in/g.rkg -o g.csv",
        "table export t.bin -o csv",
    ] {
        sandbox.run_line(line).ok();
    }
    for (command, input) in [
        ("mii export in/g.rkg", "in/g.rkg"),
        ("dump in/g.rkg", "./in/../in/g.rkg"),
        ("explain in/g.rkg --html", "in/g.rkg"),
        ("yaz0 encode in/g.rkg", "in/g.rkg"),
        ("plot in", "in/g.rkg"),
        ("build g.json", "g.json"),
        ("mii import in/g.rkg g.mii", "g.mii"),
        ("inputs import in/g.rkg g.csv", "g.csv"),
        ("table import t.bin csv", "csv/PRAC.csv"),
        ("generate specs/s.yaml", "specs/s.yaml"),
        ("generate specs", "specs/s.yaml"),
    ] {
        let before = sandbox.read(input);
        let outcome = sandbox.run_line(&format!("{command} -o {input} --force"));
        outcome.fails_with("it is an input");
        assert_eq!(sandbox.read(input), before);
    }
    for line in [
        "set in/g.rkg day=1 -o in/g.rkg --force",
        "plot in -o in/all.svg",
        "plot in -o in/all.svg --force",
        "set in/g.rkg day=2 -o other.rkg",
        "mii import in/g.rkg other.rkg -o other.rkg --force",
    ] {
        sandbox.run_line(line).ok();
    }
}

#[test]
fn a_read_only_file_is_changed_only_by_force() {
    let sandbox = Sandbox::new();
    let path = sandbox.path("a.rkg");
    sandbox.write(&path, read(sample("wii.rkg")));
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    sandbox
        .run_line("set a.rkg name=New --in-place")
        .fails_with("it is read-only; `--force`");
    assert_eq!(sandbox.info("a.rkg")["name"], "Sample");
    sandbox
        .run_line("set a.rkg name=New --in-place --force")
        .ok();
    assert_eq!(sandbox.info("a.rkg")["name"], "New");
    assert!(path.metadata().unwrap().permissions().readonly());
}

/// Runs a command whose output nobody reads.
fn into_closed_pipe(sandbox: &Sandbox, line: &str) -> Output {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let mut command = sandbox.command();
    command
        .args(line.split(' '))
        .stdout(writer)
        .stderr(Stdio::piped());
    command.output().unwrap()
}

#[test]
fn a_closed_pipe_is_quiet_and_hides_no_failure() {
    let sandbox = Sandbox::new();
    let ghost = read(sample("wii.rkg"));
    // More than a pipe holds, in case a process that another test starts has its other end for a moment.
    let long_name = "a".repeat(200);
    for number in 0..400 {
        sandbox.write(format!("ghosts/{long_name}{number}.rkg"), &ghost);
    }
    sandbox.write("a.dat", read(sample("deluxe.dat")));
    sandbox.write("cut.rkg", &ghost[..100]);
    for (line, code) in [
        ("dump a.dat", 0),
        ("verify ghosts", 141),
        ("info --json ghosts", 141),
    ] {
        let output = into_closed_pipe(&sandbox, line);
        assert_eq!(output.status.code(), Some(code), "{line}");
        assert!(output.stderr.is_empty(), "{output:?}");
    }
    for line in ["verify cut.rkg", "explain cut.rkg", "survey cut.rkg a.dat"] {
        assert_eq!(
            into_closed_pipe(&sandbox, line).status.code(),
            Some(1),
            "{line}"
        );
    }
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
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
    use std::process::Command;

    use super::*;
    use crate::mk8::WII_U_GHOST;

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

    /// Changes the Wii U ghost's track, which is in its name, and gives the new name.
    fn renamed_in_place(sandbox: &Sandbox) -> String {
        let printed = kartspec!(sandbox, "edit", WII_U_GHOST, "--track", "27", "--in-place").ok();
        assert!(fs::symlink_metadata(sandbox.path(WII_U_GHOST)).is_err());
        printed.trim_end().to_owned()
    }

    #[test]
    fn a_change_in_place_keeps_the_mode_and_the_owner() {
        let sandbox = Sandbox::new();
        let path = sandbox.path(WII_U_GHOST);
        sandbox.write(&path, read(sample(WII_U_GHOST)));
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        // Only root can; for others the owner that must be kept is their own.
        let _ = chown(&path, Some(1234), Some(5678));
        let attributes = |name: &str| {
            let file = sandbox.path(name).metadata().unwrap();
            [file.mode(), file.uid(), file.gid()]
        };
        let before = attributes(WII_U_GHOST);
        kartspec!(sandbox, "repair", WII_U_GHOST, "--in-place").ok();
        assert_eq!(attributes(WII_U_GHOST), before);
        assert_eq!(attributes(&renamed_in_place(&sandbox)), before);
    }

    #[test]
    fn a_renamed_link_stays_a_link() {
        let sandbox = Sandbox::new();
        sandbox.write("store/real.dat", read(sample(WII_U_GHOST)));
        symlink("store/real.dat", sandbox.path(WII_U_GHOST)).unwrap();
        let link = sandbox.path(renamed_in_place(&sandbox));
        assert_eq!(link.read_link().unwrap().as_os_str(), "store/real.dat");
        assert_eq!(sandbox.info("store/real.dat")["track_id"], 27);
    }

    #[test]
    fn a_read_only_ghost_is_not_renamed() {
        let sandbox = Sandbox::new();
        sandbox.write(WII_U_GHOST, read(sample(WII_U_GHOST)));
        fs::set_permissions(sandbox.path(WII_U_GHOST), fs::Permissions::from_mode(0o444)).unwrap();
        kartspec!(sandbox, "edit", WII_U_GHOST, "--track", "27", "--in-place")
            .fails_with("read-only");
        assert_eq!(names_in(&sandbox), [WII_U_GHOST]);
    }

    #[test]
    fn hard_links_that_are_left_behind_are_warned_of() {
        let sandbox = Sandbox::new();
        sandbox.write("a.rkg", read(sample("wii.rkg")));
        fs::hard_link(sandbox.path("a.rkg"), sandbox.path("b.rkg")).unwrap();
        let outcome = sandbox.run_line("set a.rkg name=New --in-place");
        assert!(outcome.stderr.contains("hard links"), "{outcome:?}");
        assert_eq!(sandbox.info("b.rkg")["name"], "Sample");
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
