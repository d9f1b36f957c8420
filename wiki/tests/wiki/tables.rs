//! Markups, notations and sums.

use kartspec_codegen::{Compiler, DocFormat};
use kartspec_wiki::WikiDraft;

use crate::{SONG, draft};

/// The offset and size of each row in the tables of a page's draft, but for the table that heads it.
#[track_caller]
fn layout(page: &str) -> String {
    let compiled = Compiler::new()
        .source("page.yaml", draft(page).spec)
        .compile()
        .unwrap();
    let text = compiled.docs(DocFormat::Markdown).remove(0).text;
    let types = text.split_once("<a id=\"type-").unwrap().1;
    let rows = types
        .lines()
        .filter(|line| line.starts_with("| ") && !line.starts_with("| Offset"));
    let place = |row: &str| {
        row[2..]
            .split(" | ")
            .take(2)
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .to_owned()
    };
    rows.map(place).collect::<Vec<_>>().join(", ")
}

#[track_caller]
fn mistakes(page: &str) -> Vec<String> {
    let mistakes = draft(page).mistakes.into_iter();
    mistakes
        .map(|it| format!("{}: {}", it.line, it.message))
        .collect()
}

fn pasted(rows: &str) -> String {
    format!("Offset Size Description\n{rows}")
}

#[test]
fn wikitext_with_templates_and_merged_cells() {
    assert_eq!(mistakes(SONG), [""; 0]);
    insta::assert_snapshot!(draft(SONG).spec);
}

#[test]
fn one_table_reads_alike_in_every_markup() {
    let rows = [
        ["0x00", "4", "Tag."],
        ["0x04", "7 bits", "Minutes."],
        ["0x04.7", "9 bits", "Frames."],
        ["0x06", "3 × 5", "Splits."],
        ["0x15", "", "End of header"],
    ];
    let page = |head: &str, row: &str, between: &str, foot: &str| {
        let rows = rows.map(|cells| format!("{row}{}\n", cells.join(between)));
        format!("{head}\n{}{foot}", rows.concat())
    };
    for page in [
        page(
            "{|\n! Offset !! Size !! Description",
            "|-\n| ",
            " || ",
            "|}",
        ),
        page("{|\n! Offset\n! Size\n! Description", "|-\n|", "\n|", ""),
        page(
            "| Offset | Size | Description |\n|:--|--:|---|",
            "| ",
            " | ",
            "",
        ),
        page(
            "**Offset** | **Length** | **Notes**\n--- | --- | ---",
            "",
            " | ",
            "",
        ),
        page(
            "Offset\tSize\tDescription",
            "",
            " \t",
            "\n12 files have it.",
        ),
        page("Offset Size Description", "", " ", "\n12 files have it."),
        page("Offset Size Description", "\n", "\u{a0} ", ""),
    ] {
        assert_eq!(
            layout(&page),
            "0x00 4, 0x04 7 bits, 0x04.7 9 bits, 0x06 3 × 5, 0x15",
            "{page}"
        );
        assert_eq!(mistakes(&page), [""; 0], "{page}");
    }
}

#[test]
fn other_notations() {
    for (page, expected) in [
        (
            "Offset Size Type Description\n0x00 5 × 3 String[3] Names.".into(),
            "0x00 5 × 3, 0x0F",
        ),
        (
            pasted("0x00 4 Bits A.\n0x00.4 4 Bits B.\n0x01 1 KiB C.\n0x401 2 B D."),
            "0x00 4 bits, 0x00.4 4 bits, 0x01 0x400, 0x401 2, 0x403",
        ),
        (
            "Offset Description\n0..4 A\n4..6 B\n6..7 C".into(),
            "0x00 4, 0x04 2, 0x06 1, 0x07",
        ),
        (
            "Offset|Type|Name\n-|-|-\n+0|[f32; 2]|a\n+8|Byte|b\n9 bytes||".into(),
            "0x00 4 × 2, 0x08 1, 0x09",
        ),
        (
            pasted("00 10 A.\n10 0C B.\n1C 4 C."),
            "0x00 16, 0x10 12, 0x1C 4, 0x20",
        ),
        (pasted("0 10 A.\n10 2 B."), "0x00 10, 0x0A 2, 0x0C"),
        (
            pasted("$00 2 bytes A.\n02h 1 Byte order."),
            "0x00 2, 0x02 1, 0x03",
        ),
        (
            pasted("0x00 3 bits A.\n0x00 5 bits B.\n0x01 2x4 C."),
            "0x00 3 bits, 0x00.3 5 bits, 0x01 2 × 4, 0x09",
        ),
        (
            pasted("0x00 ? A.\n0x06 2/4 B.\n0x08 End"),
            "0x00 6, 0x06 2, 0x08",
        ),
        (
            pasted("0x00 4 Point.\n0x00 2 X.\n0x02 2 Y."),
            "0x00 2, 0x02 2, 0x04",
        ),
        (
            "Offset Description\n0x00-0x03 A\n0x04 - 0x09 B".into(),
            "0x00 4, 0x04 6, 0x0A",
        ),
        (
            "Type Name Description\nu16 w Width\nfloat[2] p Place".into(),
            "0x00 2, 0x02 4 × 2, 0x0A",
        ),
        (
            pasted("0x00 1 Row count.\n0x01 2 * rowCount Rows.\n- 4 Sum."),
            "0x00 1, 0x01 2 × `row_count`, 0x01 + 2 × `row_count` 4, 0x05 + 2 × `row_count`",
        ),
        (
            pasted("0x00 1 A.\n0x01 1 B.\nIn version 2\n0x01 4 C."),
            "0x00 1, 0x01 1, 0x02, 0x01 4, 0x05",
        ),
    ] {
        assert_eq!(layout(&page), expected, "{page}");
        assert_eq!(mistakes(&page), [""; 0], "{page}");
    }
}

#[test]
fn each_mistake_is_reported_once_at_its_line_and_mended() {
    for (rows, mistake, mended) in [
        (
            "0x00 4 A.\n0x40 4 B.\n0x08 4 C.",
            "3: the row at 0x40 should be at 0x04: the row before ends there, and the row after follows on from it",
            "0x00 4, 0x04 4, 0x08 4, 0x0C",
        ),
        (
            "0x00 4 A.\n0x06 2 B.\n0x08 End of it",
            "2: 0x00 + 4 ends at 0x04, but the next row is at 0x06: 2 bytes are unaccounted for",
            "0x00 4, 0x04 2, 0x06 2, 0x08",
        ),
        (
            "0x00 10 A.\n0x10 End of it",
            "2: 0x00 + 10 ends at 0x0a, but the end is at 0x10: 6 bytes are unaccounted for; the size fits if it is 0x10",
            "0x00 16, 0x10",
        ),
        (
            "0x00 7 bits A.\n0x00.6 2 bits B.",
            "2: 0x00 + 7 bits ends at 0x00.7, but the next row is at 0x00.6: they overlap by 1 bit",
            "0x00 6 bits, 0x00.6 2 bits, 0x01",
        ),
        (
            "0x00 4 A.\n0x04 4 B.\n0x02 1 C.\n0x08 1 D.",
            "4: the row at 0x02 lies within the rows before it, which end at 0x08",
            "0x00 4, 0x04 4, 0x08 1, 0x09",
        ),
        (
            "0x00 4 A.\n0x0O4 4 B.\n0x08 4 C.",
            "3: `0x0O4` cannot be read as an offset",
            "0x00 4, 0x04 4, 0x08 4, 0x0C",
        ),
    ] {
        let page = pasted(rows);
        assert_eq!(mistakes(&page), [mistake]);
        assert_eq!(layout(&page), mended);
        assert!(
            draft(&page)
                .spec
                .contains(&format!("# TODO: line {mistake}"))
        );
    }
}

#[test]
fn a_row_out_of_step_is_found_without_sizes() {
    let page =
        "Offset Description\n0x14 Slot 1\n0x20 Slot 2\n0x30 Slot 3\n0x40 Slot 4\n0x50 End of slots";
    assert_eq!(
        mistakes(page),
        ["2: Slot 1 at 0x14 should be at 0x10: the other rows are 0x10 apart"]
    );
    assert_eq!(layout(page), "0x10 16 × 4, 0x50");
}

#[test]
fn offsets_out_of_order_are_found_without_sizes() {
    let page = "Offset Description\n0x00 Tag\n0x80 Width\n0x0c Height";
    assert_eq!(mistakes(page), ["3: the offsets go back from 0x80 to 0x0c"]);
}

#[test]
fn a_size_that_its_type_contradicts_is_found() {
    let page = "Offset Size Type Description\n0x00 2 uint Width.\n0x04 2 short Height.";
    assert_eq!(
        mistakes(page),
        ["2: the size is 2, but its type, uint, takes 4 bytes"]
    );
}

#[test]
fn line_numbers_count_through_comments_and_long_cells() {
    let found = mistakes(&SONG.replace("| 0x20 ||", "| 0x2a ||"));
    assert_eq!(found.len(), 1);
    assert!(
        found[0].starts_with("28: the row at 0x2a should be at 0x20"),
        "{found:?}"
    );
}

#[test]
fn a_page_without_tables_is_refused() {
    assert!(
        WikiDraft::new(
            "page",
            "Offset and size are described elsewhere.\n0x00 4 Tag."
        )
        .is_err()
    );
}
