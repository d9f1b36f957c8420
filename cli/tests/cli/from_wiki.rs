//! The `from-wiki` command, on the wiki's own pages and on ours.

use std::fs;
use std::path::Path;

use kartspec_test_support::Corpus;

use crate::kartspec;
use crate::run::Sandbox;

/// Drafts `draft.yaml`, checks it, and gives the mistakes, each after its line number.
fn import(sandbox: &Sandbox, page: &Path) -> Vec<String> {
    let outcome = kartspec!(sandbox, "from-wiki", page, "-o", "draft.yaml", "--force");
    let prefix = format!("warning: {}:", page.display());
    let mistakes = outcome
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix(&prefix));
    let mistakes = mistakes.map(str::to_owned).collect();
    outcome.ok();
    kartspec!(sandbox, "check", "draft.yaml").ok();
    mistakes
}

#[test]
fn the_mistakes_of_the_real_pages_are_found_and_no_others() {
    let Some(corpus) = Corpus::find() else { return };
    let ghost = [
        "246: the row at 0x33c",
        "273: the row at 0x422",
        "277: 0x42c + 28",
        "284: 0x46c + 20",
    ];
    let replay = ["94: Player 1 at 0x78", "137: 0x2d6 + 80"];
    let pages = [
        ("mk8-ghost", &ghost[..]),
        ("mktv-replay", &replay),
        ("rkg", &[]),
        ("bin", &[]),
    ];
    for (name, expected) in pages {
        let found = import(
            &Sandbox::new(),
            &corpus.path(&format!("../reference/wiki/{name}.txt")),
        );
        assert_eq!(found.len(), expected.len(), "{name}: {found:#?}");
        for (found, expected) in found.iter().zip(expected) {
            assert!(found.starts_with(expected), "{name}: {found}");
        }
    }
}

#[test]
fn the_draft_of_a_wii_ghost_has_the_time_where_our_spec_does() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    import(&sandbox, &corpus.path("../reference/wiki/rkg.txt"));
    let page = kartspec!(sandbox, "docs", "draft.yaml").ok();
    for words in [
        "Byte order: big-endian. Bit fields count from a byte's top bit.",
        "| 0x04 | 7 bits | UInt7 | `minutes",
        "| 0x04.7 | 7 bits | UInt7 | `seconds",
        "| 0x05.6 | 10 bits | UInt10 | `milliseconds",
    ] {
        assert!(page.contains(words), "no {words:?} in {page}");
    }
}

/// The Offset and Size cells of each table of fields in wikitext.
fn places(page: &str) -> Vec<Vec<(&str, &str)>> {
    let tables = page.split("\n! Offset").skip(1);
    let tables = tables.map(|table| table.split("\n|}").next().unwrap());
    tables
        .map(|table| table.lines().filter_map(place).collect())
        .collect()
}

fn place(row: &str) -> Option<(&str, &str)> {
    let mut cells = row.strip_prefix("| ")?.split(" || ");
    Some((
        cells.next()?,
        cells
            .next()
            .filter(|size| !size.starts_with("colspan"))
            .unwrap_or(""),
    ))
}

/// A cell's value in bits, if it is a number: 8 bits are 1 byte.
fn fixed(cell: &str) -> Option<u64> {
    if let Some((item, count)) = cell.split_once(" × ") {
        return Some(fixed(item)? * count.parse::<u64>().ok()?);
    }
    if let Some((bits, "" | "s")) = cell.split_once(" bit") {
        return bits.parse().ok();
    }
    let (bytes, bit) = cell.split_once('.').unwrap_or((cell, "0"));
    let bytes = bytes
        .strip_prefix("0x")
        .map_or(bytes.parse(), |hex| u64::from_str_radix(hex, 16));
    Some(bytes.ok()? * 8 + bit.parse::<u64>().ok()?)
}

#[test]
fn our_own_pages_come_back_with_the_same_offsets_and_sizes() {
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "docs", "--format", "mediawiki", "-o", "wiki").ok();
    let mut compared = 0;
    for entry in fs::read_dir(sandbox.path("wiki")).unwrap() {
        let path = entry.unwrap().path();
        let ours = fs::read_to_string(&path).unwrap();
        if path.ends_with("index.wiki") {
            continue;
        }
        assert_eq!(import(&sandbox, &path), [""; 0], "{path:?}");
        let again = kartspec!(sandbox, "docs", "draft.yaml", "--format", "mediawiki").ok();
        let types = again
            .split_once("<span id=\"type-")
            .map_or("", |(_, types)| types);
        let ours = places(&ours);
        let again = places(types);
        let lengths = |tables: &[Vec<_>]| tables.iter().map(Vec::len).collect::<Vec<_>>();
        assert_eq!(lengths(&ours), lengths(&again), "{path:?}");
        for (ours, again) in ours.concat().into_iter().zip(again.concat()) {
            // A draft has no `if`, so it may know an offset that the page does not.
            let is_same_offset = fixed(ours.0).is_none_or(|offset| fixed(again.0) == Some(offset));
            assert!(
                is_same_offset && fixed(ours.1) == fixed(again.1),
                "{path:?}: {ours:?} became {again:?}"
            );
            compared += usize::from(fixed(ours.0).is_some());
        }
    }
    assert!(compared > 500, "only {compared} rows were compared");
}

#[test]
fn a_page_is_read_however_it_was_saved() {
    let sandbox = Sandbox::new();
    let page = "\u{feff}Offset\tSize\tDescription\r\n0x00\t2 × 3\tSides.\r\n0x08\t1\tTop.\r\n";
    sandbox.write(
        "My page.txt",
        page.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    let outcome = kartspec!(sandbox, "from-wiki", "My page.txt");
    assert!(
        outcome
            .stderr
            .contains("My page.txt:2: 0x00 + 2 × 3 ends at 0x06"),
        "{outcome:?}"
    );
    assert!(outcome.ok().contains("id: my_page\n"));
}

#[test]
fn a_page_without_tables_fails_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("page.txt", "Only words.");
    kartspec!(sandbox, "from-wiki", "page.txt", "-o", "a.yaml")
        .fails_with("page.txt: no table was found");
    assert!(!sandbox.path("a.yaml").exists());
}

#[test]
fn our_own_pages_agree_with_their_specs() {
    let sandbox = Sandbox::new();
    kartspec!(sandbox, "docs", "--format", "mediawiki", "-o", "wiki").ok();
    for entry in fs::read_dir(sandbox.path("wiki")).unwrap() {
        let path = entry.unwrap().path();
        let id = path.file_stem().unwrap();
        if id != "index" {
            assert_eq!(
                kartspec!(sandbox, "from-wiki", &path, "--against", id).ok(),
                ""
            );
        }
    }
}

#[test]
fn a_difference_from_a_spec_file_is_printed_and_is_no_failure() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("parts")).unwrap();
    sandbox.write(
        "parts/tip.yaml",
        "{ meta: { id: tip }, seq: [{ id: width, type: u1 }, { at: 1, unknown: u1 }] }",
    );
    sandbox.write(
        "pen.yaml",
        "{ meta: { id: pen, imports: [/tip] }, seq: [{ id: tip, type: tip }] }",
    );
    sandbox.write(
        "page.txt",
        "Offset Size Description\n0x00 1 Width.\n0x01 1 Angle.",
    );
    assert_eq!(
        kartspec!(
            sandbox,
            "from-wiki",
            "page.txt",
            "--against",
            "pen.yaml",
            "-I",
            "parts"
        )
        .ok(),
        "page.txt:3: \"Angle\" has a meaning, but `unknown_01` in tip has none\n"
    );
    kartspec!(sandbox, "from-wiki", "page.txt", "--against", "lost.yaml").fails_with("lost.yaml");
}

#[test]
fn a_row_that_is_changed_on_a_real_page_is_the_one_new_difference() {
    let Some(corpus) = Corpus::find() else { return };
    let sandbox = Sandbox::new();
    let page = fs::read_to_string(corpus.path("../reference/wiki/rkg.txt")).unwrap();
    let differences = |page: &str| {
        sandbox.write("page.txt", page);
        kartspec!(sandbox, "from-wiki", "page.txt", "--against", "rkg").ok()
    };
    let usual = differences(&page);
    let changed = differences(&page.replace("0x36 2 ", "0x36 1 "));
    let new: Vec<&str> = changed
        .lines()
        .filter(|line| !usual.contains(line))
        .collect();
    assert!(
        matches!(new[..], [line] if line.ends_with("has 1 byte, but `location` in rkg::header has 2 bytes")),
        "{new:?}"
    );
}
