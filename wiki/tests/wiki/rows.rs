//! What the words of a row make of its field.

use crate::draft;

/// Asserts that the draft of a page has each of `expected`.
#[track_caller]
fn has(page: &str, expected: &[&str]) {
    let spec = draft(page).spec;
    for words in expected {
        assert!(spec.contains(words), "no {words:?} in\n{spec}");
    }
}

#[test]
fn rows_that_the_draft_cannot_use_are_todos() {
    has(
        "Offset|Size|Description\n-|-|-\n0x0|4|Count\n0x4||Pages\n| | |Index\n| | |Cover\n\nWho|When\n-|-\nAnn|May",
        &[
            "# TODO: line 5 is left out: Index",
            "# TODO: line 6 is left out: Cover",
            "not understood:\n# Who | When\n# Ann | May",
        ],
    );
    has(
        "Offset Size Description\n0x0 4 Count\nIndex\n\nWords.\n\nOffset Lap Speed\n0x2 first 80",
        &["\n# Index", "\n# 0x2 first 80"],
    );
}

#[test]
fn members_are_named_by_the_column_that_names_them() {
    has(
        "ID|Type|Since\n-|-|-\n1|Steel nib|2+",
        &[r#"0x01: { id: steel_nib, label: Steel nib, doc: "(Since: 2+)" }"#],
    );
    has(
        "Bit mask Description\n0x04 Bold",
        &["flags:", "0x04: { id: bold }"],
    );
    has("Value|Name\n-|-\n-1|None", &["-1: { id: none }"]);
    has("Name|Value\n-|-\nInk|7", &["0x07: { id: ink }"]);
    has("Type|Description\n-|-\n3|Ink", &["0x03: { id: ink }"]);
    has(
        "Bits|Meaning\n-|-\n0|Bold\n4-5|Slant",
        &["flags:", "0x01: { id: bold }", "0x30: { id: slant }"],
    );
}

#[test]
fn values_in_a_description_are_an_enum() {
    for listing in [
        "Coding: 1=ASCII, 2=UTF-16",
        "Coding (0x01 = ASCII / 0x02 = UTF-16)",
        "Coding. 1 for ASCII, 2 for UTF-16.",
    ] {
        let page = format!("Offset Size Description\n0x00 2 {listing}");
        has(
            &page,
            &[
                "id: coding, type: u2, enum: coding,",
                "0x01: { id: ascii }",
                "0x02: { id: utf_16 }",
            ],
        );
    }
    for words in [
        "State: bit 0 = on, bit 1 = hot",
        "State: 1 = on, 300 = off",
        "State: 0 = none",
        "State. The last bit is the way (0: out, 1: in)",
    ] {
        has(
            &format!("Offset Size Description\n0x00 1 {words}"),
            &["id: state, type: u1, doc"],
        );
    }
}

#[test]
fn a_table_within_a_cell_is_that_row_s_enum_and_the_outer_table_goes_on() {
    has(
        "Offset Type Description\n0x00 Byte Nib\nValue Description\n0 Fine\n1 Broad\n0x01 UInt16 Length",
        &[
            "id: nib, type: u1, enum: nib,",
            "at: 0x01, id: length, type: u2",
            "0x01: { id: broad }\n",
        ],
    );
}

#[test]
fn a_count_is_found_by_its_letter() {
    for count in [
        "N = number of pens.",
        "Number of pens (N).",
        "N: how many pens there are.",
    ] {
        for (list, keys) in [
            (
                "UInt32[N]",
                "type: u4, repeat: expr, repeat-expr: number_of_pens",
            ),
            ("Byte[N]", "size: number_of_pens"),
            (
                "Pen[N]",
                "type: pen_structure, repeat: expr, repeat-expr: number_of_pens",
            ),
            ("Quill[N]", "size-eos: true"),
        ] {
            let pen = "Pen structure\nOffset Type Description\n0x00 Byte A\n0x01 Byte B";
            has(
                &format!(
                    "Offset Type Description\n0x00 UInt16 {count}\n0x02 {list} Pens.\n\n{pen}"
                ),
                &[&format!("id: pens, {keys}")],
            );
        }
    }
}

#[test]
fn a_letter_is_a_size_but_only_that_of_the_row_that_defines_it() {
    let page =
        |words| format!("Offset Size Type Description\n0x00 2 UInt16 {words}\n0x02 L String Name.");
    has(
        &page("L := length."),
        &["id: name, type: strz, size: length,"],
    );
    has(
        &page("Version. It decides the length (L)."),
        &["id: name, size-eos: true"],
    );
}

#[test]
fn a_number_has_the_byte_order_of_its_row_or_else_of_the_page() {
    let table =
        "Offset Type Description\n0x00 UInt24 A\n0x03 Int24 B\n0x06 UInt16 C (BE)\n0x08 le16 D";
    has(
        &format!("All is little-endian.\n\n{table}"),
        &[
            "type: b24le,",
            "type: sb24le,",
            "type: u2be,",
            "id: d, type: u2,",
        ],
    );
    has(
        table,
        &[
            "type: b24,",
            "type: sb24,",
            "id: c, type: u2,",
            "type: u2le,",
        ],
    );
}

#[test]
fn a_magic_is_found_however_it_is_written() {
    for (words, keys) in [
        (r#"0x50454E53 ("PENS")"#, "contents: PENS"),
        ("'PENS' in ASCII; file identifier", "contents: PENS"),
        ("PENS in ASCII.", "contents: PENS"),
        ("Magic Bytes (PENS)", "contents: PENS"),
        ("Magic (PENS)", "contents: PENS"),
        ("File magic. Pen1 in ASCII.", "contents: Pen1"),
        ("Magic: 0x50454E53", "contents: PENS"),
        (
            r#"Signature, "PE\0\x01""#,
            "contents: [0x50, 0x45, 0x00, 0x01]",
        ),
        (r#"Magic "PEN1" or "PEN2""#, "type: u4"),
        (r#"Identifier, such as "PENS""#, "type: u4"),
    ] {
        has(&format!("Offset Size Description\n0x00 4 {words}"), &[keys]);
    }
}

#[test]
fn a_total_is_the_size_and_is_checked() {
    for between in ["\t", " "] {
        let page = "Offset,Size,Description\n0x00,4,A\n0x04,2,Ink\nTotal,6".replace(',', between);
        let spec = draft(&page).spec;
        assert!(
            spec.contains("size: 0x06\n") && spec.ends_with("doc: Ink }\n      # Total | 6\n"),
            "{spec}"
        );
        assert!(!spec.contains("title:"), "{spec}");
        has(&format!("{page}\nTotal{between}6"), &["size: 0x06\n"]);
        assert_eq!(draft(&page.replace('6', "8")).mistakes.len(), 1);
    }
}

#[test]
fn types_in_other_words() {
    for (ty, words, keys) in [
        ("2", "Width", "type: u2"),
        ("4", "Length of the UTF-8 name", "type: u4"),
        ("4", "Signed step", "type: s4"),
        ("Vector3", "Place", "type: f4, repeat: expr, repeat-expr: 3"),
        (
            "Uint16 (x4)",
            "Sides",
            "type: u2, repeat: expr, repeat-expr: 4",
        ),
        (
            "String",
            "Name, null-terminated",
            "type: strz, encoding: ASCII",
        ),
        ("u8", "Padding length", "id: padding_length"),
        ("u8", "unk2", "unknown: u1"),
    ] {
        has(
            &format!("Offset|Type|Description\n-|-|-\n0x00|{ty}|{words}"),
            &[keys],
        );
    }
}
