//! What holds of any page.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::against::{PAGE, compare};
use crate::{SONG, draft};

fn one_of(words: &'static str) -> impl Strategy<Value = &'static str> {
    proptest::sample::select(words.split(';').collect::<Vec<_>>())
}

fn any_row() -> impl Strategy<Value = [&'static str; 4]> {
    [
        one_of(
            ";-;0;0x00;0x00.3;0x01;0x02;0x04;0x04.9;0x08;0x10;0x100000000;1/2;0x02-0x05;after x;é;Total",
        ),
        one_of(
            ";?;0;1;2;4;8;3 bits;70 bits;0 × 3;3 × 0;3 bits × 3;0x100000000;2/4;2 × n;n;varies;1.4;9999999999 × 9",
        ),
        one_of(
            ";u8;UInt8: T;Int3;Float[2];String[4];Hex digits;Decimal digits;T;wchar[n];UInt16 LE;Byte[0];Padding;UInt24;Int24;T[N];Byte[N];u16[N];vec3;T (x2);4;String;char",
        ),
        one_of(
            ";N.;`n`: x;Unknown. Always 0;Padding;End of T;\"AB\" magic;Slot 1;Slot 2;2nd;null;#: '\\;U8;Rest;UTF-16 name;\
            Offsets count from here;`unknown_00`;N stored;Has n;Self;\
            N = count;Kind: 0=a, 1=b;Kind (1 for U8, 200 for c);null-terminated;little endian;Magic 0x4142;Signed",
        ),
    ]
}

/// A table in each markup. `head` and `rows` have their cells.
fn in_each_markup(head: &[&str], rows: &[Vec<String>]) -> [String; 4] {
    let lines = |before: &str, between: &str| -> String {
        rows.iter()
            .map(|row| format!("{before}{}\n", row.join(between)))
            .collect()
    };
    [
        format!(
            "{{|\n! {}\n{}|}}\n",
            head.join(" !! "),
            lines("|-\n| ", " || ")
        ),
        format!("| {}\n|-|-|\n{}", head.join(" | "), lines("| ", " | ")),
        format!("{}\n{}", head.join("\t"), lines("", "\t")),
        format!("{}\n{}", head.join(" "), lines("", " ")),
    ]
}

fn any_head() -> impl Strategy<Value = Vec<&'static str>> {
    let heads = "Offset,Size,Type,Description;Offset,Size,Type,Name;Size,Type,Name,Notes;Start,End,Length,Description;\
        Value,Name,Type,Description;Mask,Type,Since,Meaning;Bit,Name,Default,Description;Who,What,When,Why";
    one_of(heads).prop_map(|head| head.split(',').collect())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// Each row gets a word of its own, which has to be somewhere in the draft.
    #[test]
    fn no_row_vanishes(head in any_head(), rows in prop::collection::vec(any_row(), 1..9)) {
        let marks: Vec<String> = ('a'..).take(rows.len()).map(|letter| format!("zz{letter}")).collect();
        let marked = |(row, mark): (&[&str; 4], &String)| {
            let mut cells = row.map(str::to_owned).to_vec();
            cells[3] = format!("{} {mark}", cells[3]);
            cells
        };
        let rows: Vec<Vec<String>> = rows.iter().zip(&marks).map(marked).collect();
        let known = in_each_markup(&["Value", "Name"], &[vec!["1".to_owned(), "One".to_owned()]]);
        // Pasted text is a table only below names that are known.
        let markups = if head[0] == "Who" { 2 } else { 4 };
        for (table, known) in in_each_markup(&head, &rows).iter().zip(known).take(markups) {
            let spec = draft(&format!("{known}\n{table}")).spec;
            for mark in &marks {
                prop_assert!(spec.contains(mark), "{mark} of\n{table}\nis not in\n{spec}");
            }
        }
    }

    #[test]
    fn any_table_gives_a_draft_that_compiles(tables in prop::collection::vec(prop::collection::vec(any_row(), 1..7), 1..3)) {
        let mut page = "{|\n|+ T\n! Value !! Name\n|-\n| 1 || One\n|}\n".to_owned();
        for rows in tables {
            let rows: Vec<String> = rows.iter().map(|row| format!("|-\n| {}\n", row.join(" || "))).collect();
            page += &format!("{{|\n|+ T\n! Offset !! Size !! Type !! Description\n{}|}}\n", rows.concat());
        }
        draft(&page);
    }

    #[test]
    fn a_row_that_is_added_leaves_the_rows_above_it_alone(row in any_row()) {
        let row = [row[0], row[2], row[3]].join(" ");
        let found = compare(&PAGE.replace("0x24 End of pen", &row)).unwrap();
        prop_assert!(found.differences.iter().all(|it| it.line == 11), "{found:?}");
    }

    #[test]
    fn any_pasted_rows_give_a_draft_that_compiles(rows in prop::collection::vec(any_row(), 1..7)) {
        let rows: Vec<String> = rows.iter().map(|row| row.join(" ")).collect();
        draft(&format!("Little endian.\n\nValue Name\n1 One\nOffset Size Type Description\n{}", rows.join("\n")));
    }

    #[test]
    fn a_page_with_a_piece_missing_gives_a_draft_that_compiles(start in 0..SONG.len(), length in 0..40_usize) {
        draft(&[&SONG[..start], &SONG[SONG.len().min(start + length)..]].concat());
    }
}
