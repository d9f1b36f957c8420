//! What the tables of Mario Kart 8's formats must say.

use kartspec_codegen::{Compiler, DocFormat, Page};
use kartspec_formats::mk8_streams::Key;
use kartspec_formats::runtime::prelude::crc32;
use kartspec_formats::runtime::{Member, Named};
use kartspec_test_support::root;

/// A page, and the fields of which the wiki has something wrong.
const ERRATA: [(&str, &str); 5] = [
    ("mk8_container", "magic summary_crc"),
    (
        "mk8_summary",
        "summary_size version body_size driver laps result later_laps players body_crc drivers unknown_188 \
         human_count kind team unknown_76 unknown_7c name",
    ),
    (
        "mk8_recording",
        "frame_capacity slot_count block_capacity stream_count stream_table_size section_count frame_count padding_6c \
         section_offsets stream_offsets sections",
    ),
    ("mk8_streams", "sizes"),
    ("mk8_replay_name", "number online unknown_a5 kind"),
];

fn pages() -> Vec<Page> {
    let compiler = ["mk8", "mk8dx"].map(|folder| root().join("specs").join(folder));
    let compiled = compiler
        .iter()
        .fold(Compiler::new(), Compiler::path)
        .compile()
        .unwrap();
    compiled.docs(DocFormat::Markdown)
}

#[test]
fn the_wikis_errata_show_on_their_fields() {
    let pages = pages();
    for (id, fields) in ERRATA {
        let page = pages
            .iter()
            .find(|page| page.file_name == format!("{id}.md"))
            .unwrap();
        for field in fields.split(' ') {
            let is_its_erratum =
                |row: &str| row.contains(&format!("| `{field}`:")) && row.contains("Erratum");
            assert!(page.text.lines().any(is_its_erratum), "{field} of {id}");
        }
    }
}

#[test]
fn every_field_has_a_status_and_a_source() {
    let is_sourced = |line: &str| line.contains("Status: ") && line.contains("Source");
    let mut fields = 0;
    for page in pages() {
        // A field has those of its table, which stand above it. The page's own are those of its first table.
        let mut is_table_sourced = false;
        for line in page.text.lines() {
            if line.starts_with('#') && !line.contains("id=\"layout\"") {
                is_table_sourced = false;
            } else if line.starts_with('|') && line.contains("`: ") {
                assert!(
                    is_table_sourced || is_sourced(line),
                    "{}: {line}",
                    page.file_name
                );
                fields += 1;
            } else {
                is_table_sourced |= is_sourced(line);
            }
        }
    }
    assert!(fields > 400, "only {fields} fields were found");
}

#[test]
fn a_keys_label_is_the_name_whose_checksum_it_is() {
    let is_id_in_words =
        |member: &Member| member.label.to_lowercase().replace(' ', "_") == member.id;
    let is_right = |member: &Member| i128::from(crc32(member.label.as_bytes())) == member.raw;
    let unnamed: Vec<&Member> = Key::MEMBERS.iter().filter(|it| !is_right(it)).collect();
    assert!(unnamed.iter().all(|it| is_id_in_words(it)), "{unnamed:#?}");
    assert_eq!(unnamed.len(), 9, "{unnamed:#?}");
}
