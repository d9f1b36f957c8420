//! The `docs` command, and the pages that are checked in.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::Path;

use kartspec_test_support::{read, root};

use crate::kartspec;
use crate::run::Sandbox;

fn files(folder: &Path) -> BTreeMap<OsString, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    entries
        .map(|entry| (entry.file_name(), read(entry.path())))
        .collect()
}

#[test]
fn the_checked_in_pages_are_fresh() {
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "docs", "-o", "pages").ok();
    let fresh = files(&sandbox.path("pages"));
    let checked_in = files(&root().join("docs/formats"));
    let stale: Vec<_> = fresh
        .keys()
        .filter(|&name| fresh.get(name) != checked_in.get(name))
        .collect();
    assert!(
        stale.is_empty(),
        "{stale:?} in docs/formats are stale; refresh them with\n\n    cargo run -- docs -o docs/formats --force\n"
    );
    let orphans: Vec<_> = checked_in
        .keys()
        .filter(|&name| !fresh.contains_key(name))
        .collect();
    assert!(
        orphans.is_empty(),
        "no spec makes {orphans:?}; remove them from docs/formats"
    );
}

#[test]
fn one_spec_prints_only_its_own_page() {
    let sandbox = Sandbox::new();
    let spec = root().join("specs/mkwii/rkg.yaml");
    let page = kartspec!(sandbox, "docs", spec, "--format", "mediawiki").ok();
    assert!(page.contains("| 0x0C.5 || 2 bits ||") && page.contains("| 0x11 || 3 × 5 ||"));
    assert_eq!(page.matches("<!-- Generated").count(), 1);

    // No other spec uses a save, so its page is the same among them all.
    let save = root().join("specs/mkwii/rksys.yaml");
    assert_eq!(
        kartspec!(sandbox, "docs", save, "--format", "mediawiki").ok(),
        kartspec!(sandbox, "docs", "--page", "rksys", "--format", "mediawiki").ok()
    );
}

#[test]
fn bad_usage_is_explained() {
    let sandbox = Sandbox::new();
    let site = kartspec!(sandbox, "docs", "--format", "html");
    assert!(
        site.code == Some(2) && site.stderr.contains("-o DIR"),
        "{site:?}"
    );
    let page = kartspec!(sandbox, "docs", "--page", "rgk");
    assert!(
        page.code == Some(2) && page.stderr.contains("rkg"),
        "{page:?}"
    );
}

#[test]
fn nothing_is_written_if_a_page_would_be_lost() {
    let sandbox = Sandbox::new();
    sandbox.write("pages/README.md", "mine");
    kartspec!(sandbox, "docs", "-o", "pages").fails_with("`--force` overwrites it");
    assert_eq!(
        files(&sandbox.path("pages"))
            .into_values()
            .collect::<Vec<_>>(),
        [b"mine"]
    );
    kartspec!(sandbox, "docs", "-o", "pages", "--force").ok();
    assert_ne!(sandbox.read("pages/README.md"), b"mine");
}

#[test]
fn errata_go_where_they_are_asked_for() {
    let sandbox = Sandbox::new();
    let page = |place| {
        kartspec!(
            sandbox,
            "docs",
            "--page",
            "rkg",
            "--format",
            "mediawiki",
            "--errata",
            place
        )
        .ok()
    };
    let usual = kartspec!(sandbox, "docs", "--page", "rkg", "--format", "mediawiki").ok();
    assert!(usual == page("none") && !usual.contains("The page"));
    assert!(page("inline").contains("'''Erratum:''' The page"));
    assert!(
        page("list")
            .strip_prefix(&usual)
            .unwrap()
            .contains("The page")
    );
}
