//! A page against a spec.

use kartspec_codegen::Compiler;
use kartspec_wiki::WikiComparison;

const SPEC: &str = "meta: { id: pen, endian: be }
seq:
  - { id: magic, contents: PENS }
  - { id: width, type: u2 }
  - { id: height, type: u2 }
  - { at: 0x08, unknown: u4 }
  - { id: nib, type: u1, enum: nib }
  - { id: stock, type: u1, erratum: The page calls it padding. }
  - { id: colour, type: colour }
  - { id: price, type: f4 }
types:
  colour: { seq: [{ id: hue, type: u1 }, { id: shade, type: u1 }] }
enums:
  nib: { 0: fine_point, 1: broad_point, 2: italic }";

/// Its offsets count from a header that the spec does not have, and it spells out `colour`.
pub const PAGE: &str = r#"Offset Type Description
0x10 String[4] Magic, always "PENS".
0x14 UInt16 Width of the line.
0x16 UInt16 Height.
0x18 UInt32 Unknown.
0x1c Byte Nib: 0 = fine point, 1 = broad point.
0x1d Byte Padding.
0x1e Byte Hue.
0x1f Byte Shade.
0x20 Float Price in euros.
0x24 End of pen

Value Name
0 Fine point
1 Broad point
2 Italic
"#;

pub fn compare(page: &str) -> Option<WikiComparison> {
    let compiled = Compiler::new().source("pen.yaml", SPEC).compile().unwrap();
    WikiComparison::new(page, &compiled.outline(&["pen"])).ok()
}

#[test]
fn a_page_that_agrees_but_for_an_erratum_has_no_differences() {
    let found = compare(PAGE).unwrap();
    assert_eq!(found.differences, []);
    assert_eq!(found.known, 1);
    assert_eq!(found.skipped, [0; 0]);
}

#[test]
fn one_change_gives_one_difference() {
    for (before, after, expected) in [
        (
            "UInt32 Unknown",
            "UInt32 Serial number",
            r#"5: "Serial number" has a meaning, but `unknown_08` in pen has none"#,
        ),
        (
            "UInt16 Height",
            "UInt16 Unknown",
            r#"4: "Unknown" has no meaning, but `height` in pen has one"#,
        ),
        (
            "Height",
            "Weight",
            r#"4: "Weight" is here, but `height` in pen seems to be something else"#,
        ),
        (
            "0x16 UInt16",
            "0x14 UInt16",
            r#"4: "Height" is at 0x14, but `height` in pen is at 0x16"#,
        ),
        (
            "0x14 UInt16",
            "0x14 UInt32",
            r#"3: "Width of the line" has 4 bytes, but `width` in pen has 2 bytes"#,
        ),
        (
            "0x18 UInt32",
            "0x18 UInt16",
            r#"5: "Unknown" has 2 bytes at 0x18, but `unknown_08` in pen has 4 bytes at 0x18"#,
        ),
        (
            "0x14 UInt16",
            "0x14 Int16",
            r#"3: "Width of the line" is signed, but `width` in pen is unsigned"#,
        ),
        (
            "Float",
            "UInt32",
            r#"10: "Price in euros" is unsigned, but `price` in pen is a float"#,
        ),
        (
            "\"PENS",
            "\"PINS",
            r#"2: "Magic" is always "PINS", but `magic` in pen is always "PENS""#,
        ),
        (
            "0x1f Byte Shade.\n",
            "",
            "8: only the spec has `colour.shade` in pen, 1 byte at 0x1f",
        ),
        (
            "0x24 End",
            "0x24 Byte Cap.\n0x25 End",
            r#"11: only the page has "Cap", which lies outside pen"#,
        ),
        (
            "0x24 End",
            "0x28 End",
            "11: the table ends at 0x28, but `price` in pen ends at 0x24",
        ),
        (
            "broad point.",
            "broad point, 7 = brush.",
            r#"6: only the page has 0x07, "brush", in pen::nib"#,
        ),
        (
            "1 Broad",
            "1 Medium",
            r#"15: 0x01 is "Medium point" on the page, and `broad_point` in pen::nib"#,
        ),
        (
            "2 Italic",
            "3 Italic",
            r#"16: "Italic" is 0x03 on the page, and 0x02 in pen::nib"#,
        ),
        (
            "2 Italic\n",
            "",
            "15: only the spec has 0x02, `italic`, in pen::nib",
        ),
        (
            "Italic\n",
            "Italic\n\nOffset Size Description\n0x00 4 Ink level",
            "19: no type or enum of the spec matches this table",
        ),
    ] {
        let found = compare(&PAGE.replace(before, after)).unwrap().differences;
        let found: Vec<String> = found
            .iter()
            .map(|it| format!("{}: {}", it.line, it.message))
            .collect();
        assert_eq!(found, [expected]);
    }
}

#[test]
fn a_row_that_cannot_be_compared_is_named() {
    let found = compare(&PAGE.replace("0x1e Byte", "Only in version 2\n0x1e Byte")).unwrap();
    assert_eq!(found.skipped, [8]);
}
