use std::fs;

use kartspec_formats::runtime::Format;
use kartspec_test_support::{Corpus, read, sample};
use kartspec_toolkit::anatomy::Anatomy;
use kartspec_toolkit::explain::{Explanation, Options};
use kartspec_toolkit::{diff, recognise};

use crate::kartspec;
use crate::run::{Sandbox, rows};

#[test]
fn shows_bytes_bits_derived_fields_and_unpacked_data() {
    let rows = rows(&kartspec!(Sandbox::new(), "explain", sample("wii.rkg")).ok());
    for expected in [
        "0x00 4 52 4b 47 44 header.magic constant \"RKGD\"",
        "0x08.6 6 bits 0b010110 header.character funky_kong (22)",
        "header.total.in_ms computed 72937",
        "0x0e 2 01 1c header.input_size derived 284 (0x11c)",
        ">0x0a 1 01 inputs.buttons[1].pressed [accelerate]",
    ] {
        assert!(
            rows.iter().any(|row| row == expected),
            "{expected} in {rows:#?}"
        );
    }
}

#[test]
fn field_and_depth_keep_to_a_part() {
    let sandbox = Sandbox::new();
    let file = sample("wii.rkg");
    let top = kartspec!(sandbox, "explain", file, "--depth", "1").ok();
    assert!(
        top.contains(" header ") && top.contains(" crc ") && !top.contains("header."),
        "{top}"
    );
    let laps = rows(&kartspec!(sandbox, "explain", file, "--field", "laps", "--depth", "1").ok());
    assert_eq!(
        (laps.len(), &*laps[2]),
        (7, "0x11 3 00 65 9c header.laps[0] 0:25.412")
    );
    kartspec!(sandbox, "explain", file, "--field", "lapz").fails_with("no field fits");
}

#[test]
fn full_shows_every_byte_of_a_long_field() {
    let sandbox = Sandbox::new();
    let file = sample("wii-raw.rkg");
    let short = kartspec!(sandbox, "explain", file, "--field", "raw_padding").ok();
    let full = kartspec!(sandbox, "explain", file, "--field", "raw_padding", "--full").ok();
    assert_eq!(
        [short.lines().count(), full.lines().count()],
        [2, 1 + 9816 / 8]
    );
}

#[test]
fn a_file_that_ends_within_a_run_has_the_fields_before_its_end() {
    let sandbox = Sandbox::new();
    sandbox.write("cut.rkg", &read(sample("wii.rkg"))[..0x37]);
    let outcome = kartspec!(sandbox, "explain", "cut.rkg");
    let rows = rows(&outcome.stdout);
    let [.., country, _, stop, unread] = &rows[..] else {
        panic!("{rows:#?}")
    };
    assert_eq!(country, "0x34 1 01 header.country japan (1)");
    assert!(
        stop.starts_with("0x36 header.location <- reading stopped here: expected 2 bytes"),
        "{stop}"
    );
    assert_eq!(unread, "0x36 1 00 (unread) unknown");
    outcome.fails_with("cut.rkg: header.location at 0x36");
}

#[test]
fn a_wrong_checksum_is_marked_and_is_no_failure() {
    let sandbox = Sandbox::new();
    let mut bytes = read(sample("wii.rkg"));
    *bytes.last_mut().unwrap() ^= 1;
    sandbox.write("bad.rkg", bytes);
    let text = kartspec!(sandbox, "explain", "bad.rkg", "--field", "crc").ok();
    assert!(text.contains("<- error: expected 0x"), "{text}");
}

#[test]
fn names_stay_text() {
    let sandbox = Sandbox::new();
    sandbox.edit(&sample("wii.rkg"), "mii.name=</script>\x1b", "a.rkg");
    assert!(!kartspec!(sandbox, "explain", "a.rkg").ok().contains('\x1b'));
    kartspec!(sandbox, "explain", "a.rkg", "--html", "-o", "pages/").ok();
    let page = String::from_utf8(sandbox.read("pages/a.html")).unwrap();
    assert_eq!(
        page.matches("</script>").count(),
        page.matches("<script ").count()
    );
    kartspec!(sandbox, "explain", "a.rkg", "--html", "-o", "pages/").fails_with("exists already");
}

/// Asserts that each byte, packed or not, is in a row that has no parts; and that the file does not differ from itself.
#[track_caller]
fn assert_is_covered(format: &'static Format, bytes: &[u8], name: &str) {
    let anatomy = Anatomy::of(format, bytes);
    let Explanation { layers, rows, .. } = Explanation::new(&anatomy, &Options::default());
    let mut covered: Vec<_> = layers
        .iter()
        .map(|layer| vec![false; layer.bytes.len()])
        .collect();
    for (index, row) in rows.iter().enumerate() {
        if rows
            .get(index + 1)
            .is_none_or(|next| next.depth <= row.depth || next.layer != row.layer)
        {
            covered[row.layer][(row.bits.start / 8) as usize..][..row.bytes.len()].fill(true);
        }
    }
    assert!(
        covered.iter().flatten().all(|is_covered| *is_covered),
        "{name}"
    );
    let stops = rows.iter().filter(|row| row.error.is_some()).count();
    let is_in_a_field = anatomy
        .error()
        .is_some_and(|error| !error.path().is_empty());
    assert_eq!(
        stops,
        usize::from(is_in_a_field),
        "{name}: {:?}",
        anatomy.error()
    );
    assert!(
        diff::compare([&anatomy, &anatomy], &[]).unwrap().is_empty(),
        "{name}"
    );
}

#[test]
fn every_byte_is_shown_however_a_sample_is_damaged() {
    for entry in fs::read_dir(sample("")).unwrap() {
        let path = entry.unwrap().path();
        let bytes = read(&path);
        let Some(format) = recognise::from_bytes(&bytes, &path) else {
            continue;
        };
        let step = if bytes.len() < 256 {
            1
        } else {
            bytes.len() / 7
        };
        for place in (0..bytes.len()).step_by(step) {
            let name = format!("{} at {place:#x}", path.display());
            assert_is_covered(format, &bytes[..place], &name);
            let mut changed = bytes.clone();
            changed[place] ^= 0x81;
            assert_is_covered(format, &changed, &name);
        }
    }
}

#[test]
fn every_byte_of_the_corpus_is_shown() {
    let Some(corpus) = Corpus::find() else { return };
    for case in ["rkg", "bin-synthetic/", "mk8-ghost-assembled/"]
        .iter()
        .flat_map(|prefix| corpus.cases(prefix))
    {
        let bytes = case.bytes();
        let format = recognise::from_bytes(&bytes, &case.path).unwrap();
        assert_is_covered(format, &bytes, &case.path.to_string_lossy());
    }
}
