//! Patterns that no shell has expanded, as on Windows.

use kartspec_test_support::{read, sample};

use crate::run::Sandbox;

fn with_ghosts(names: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    for name in names {
        sandbox.write(name, read(sample("wii.rkg")));
    }
    sandbox
}

#[test]
fn a_pattern_stands_for_its_files_in_order() {
    let sandbox = with_ghosts(&["b.rkg", "a.rkg", "-c.rkg", "d.bak", "[x]/e.rkg", "y/f.rkg"]);
    let verified = |patterns: &str| {
        let printed = sandbox.run_line(&format!("verify {patterns}")).ok();
        printed.replace(": ok\n", " ").replace('\\', "/")
    };
    assert_eq!(verified("*.rkg"), "./-c.rkg a.rkg b.rkg ");
    assert_eq!(verified("*.bak --strict ?.rkg"), "d.bak a.rkg b.rkg ");
    assert_eq!(verified("*/*.rkg"), "[x]/e.rkg y/f.rkg ");
    assert_eq!(verified("*/f.rkg"), "y/f.rkg ");
    assert_eq!(verified("[x]/*"), "[x]/e.rkg ");
}

#[test]
fn a_pattern_without_a_match_fails_and_does_not_stop_the_rest() {
    let outcome = with_ghosts(&["a.rkg"]).run_line("verify *.dat *.rkg");
    assert_eq!(outcome.stdout, "a.rkg: ok\n");
    outcome.fails_with("*.dat: no file matches it");
}

#[test]
fn a_command_gets_as_many_files_as_match() {
    let sandbox = with_ghosts(&["a1.rkg", "b1.rkg"]);
    sandbox.run_line("set a*.rkg name=Who? --in-place").ok();
    assert_eq!(sandbox.info("a1.rkg")["name"], "Who?");
    assert!(sandbox.run_line("diff *.rkg").stdout.contains("Who?"));
    assert_eq!(sandbox.run_line("dump *.rkg").code, Some(2));
    sandbox.run_line("mii export b*.rkg -o b.mii").ok();
}

#[test]
fn what_is_no_input_is_not_expanded() {
    let sandbox = with_ghosts(&["a.rkg", "header.rkg", "name=b"]);
    let explained = sandbox.run_line("explain a.* --field header.*").ok();
    assert!(explained.contains("header.track"), "{explained}");
    sandbox.run_line("set a.rkg name=* --in-place").ok();
    assert_eq!(sandbox.info("a.rkg")["name"], "*");
    sandbox.run_line("dump a.rkg --force -o h*.rkg");
    assert_eq!(sandbox.read("header.rkg"), read(sample("wii.rkg")));
}

#[cfg(unix)]
#[test]
fn a_file_with_a_star_in_its_name_is_meant_alone() {
    let sandbox = with_ghosts(&["*.rkg", "a.rkg"]);
    assert_eq!(sandbox.run_line("verify *.rkg").ok(), "*.rkg: ok\n");
}
