//! Changing cells, rows, groups and the files in the folder.

use std::fs;

use super::*;

#[test]
fn the_csv_files_have_names_for_columns_rows_and_groups() {
    let exported = Exported::sample();
    assert_eq!(
        exported.csv("PRAC"),
        "row,row_name,limiter,strength\n0,Sum 1,0.09,0.0110\n1,Sum 2,0.1250,0.0125\n2,Sum 3,1.3750,0.0140\n"
    );
    assert_eq!(
        exported.csv("ITDS"),
        "group,group_name,row,row_name,distance\n\
         0,Human,0,Band 0,500\n0,Human,1,Band 1,2000\n1,CPU,0,Band 0,400\n1,CPU,1,Band 1,1500\n"
    );
}

#[test]
fn rows_are_named_as_in_their_game() {
    let ends = ["33,,0\n", "33,Streetle,0\n"];
    for (game, end) in GAMES.into_iter().zip(ends) {
        let exported = Exported::new(&game.file(&[game.section(b"PTBD", 34, &[0; 34 * 4])]));
        assert!(exported.csv("PTBD").ends_with(end));
    }
}

#[test]
fn editing_a_float_changes_its_four_bytes_only() {
    for game in GAMES {
        let file = |float| {
            let floats = game.floats(&[0.1, float, f32::from_bits(0xffa0_0001), f32::NEG_INFINITY]);
            game.file(&[game.section(b"PRAC", 2, &floats), game.sounds(&[b"a"])])
        };
        let exported = round_trip(&file(7.775));
        assert!(exported.csv("PRAC").ends_with(",NaN:0xffa00001,'-inf\n"));
        exported.save("PRAC", exported.csv("PRAC").replace("7.775", "-7.8"));
        assert_eq!(exported.imported(), file(-7.8));
    }
}

#[test]
fn rows_are_added_removed_and_sorted() {
    let game = Game::WiiU;
    let file =
        |names: &[&[u8]]| game.file(&[game.sounds(names), game.section(b"LAST", 1, b"last")]);
    let exported = Exported::new(&file(&[b"a", b"b"]));
    let import = |lines: &str| {
        exported
            .save("DRSE", format!("row,name\n{lines}"))
            .imported()
    };
    assert_eq!(import("0,a\n,new\n1,b"), file(&[b"a", b"new", b"b"]));
    assert_eq!(import("1,b\n0,a\n,new"), file(&[b"a", b"b", b"new"]));
    assert_eq!(import("0,a\n1,b\n0,copy"), file(&[b"a", b"b", b"copy"]));
    assert_eq!(import(""), file(&[]));
    assert_eq!(import("1,b"), file(&[b"b"]));
    exported.assert_warns("line 2: row 1 becomes row 0");
    exported.assert_warns("now has 1 row, not 2");
}

#[test]
fn groups_are_added_and_removed() {
    for game in GAMES {
        let file = |words: &[u32]| {
            game.file(&[game.raw_section(b"ITDS", [2, words.len() / 2], 0, &game.words(words))])
        };
        let exported = Exported::new(&file(&[1, 2, 3, 4]));
        let import = |lines: &str| exported.save("ITDS", format!("group,distance\n{lines}"));
        assert_eq!(
            import("2,5\n,6\n0,1\n1,3\n0,2\n1,4").imported(),
            file(&[1, 2, 3, 4, 5, 6])
        );
        assert_eq!(import("1,3\n1,4").imported(), file(&[3, 4]));
        exported.assert_warns("group 1 becomes group 0");
        import("0,1\n0,2\n1,3")
            .import()
            .fails_with("group 0 has 2 and group 1 has 1");
        exported
            .save("ITDS", "distance\n1")
            .import()
            .fails_with("lacks `group`");
    }
}

#[test]
fn empty_sections_take_rows() {
    for game in GAMES {
        let empty = |tag| game.raw_section(tag, [5, 0], 0, b"");
        let exported = Exported::new(&game.file(&[b"PRMT", b"DRSE", b"WORD", b"BYTE"].map(empty)));
        assert_eq!(
            exported.csv("PRMT").contains("ultra_charge"),
            game == Game::Deluxe
        );
        exported.save("PRMT", "mini_frames,super_frames\n31,92");
        exported.save("DRSE", exported.csv("DRSE") + "0,,a");
        exported.save("WORD", "words[1],words[0]\n0x10,1");
        exported.save("BYTE", "bytes\n0x6162\n0x6364");
        let filled = game.file(&[
            game.section(b"PRMT", 1, &game.words(&[31, 92])),
            game.sounds(&[b"a"]),
            game.section(b"WORD", 1, &game.words(&[1, 16])),
            game.section(b"BYTE", 2, b"abcd"),
        ]);
        assert_eq!(exported.imported(), filled);
    }
}

#[test]
fn odd_records_are_padded_unless_that_would_change_their_size() {
    for game in GAMES {
        let file = |rows, body: &[u8]| game.file(&[game.section(b"BYTE", rows, body)]);
        let exported = Exported::new(&file(4, b"aaaa"));
        let with_rows = |rows| exported.save("BYTE", "bytes\n".to_owned() + &"0x61\n".repeat(rows));
        assert_eq!(with_rows(5).imported(), file(5, b"aaaaa\0\0\0"));
        with_rows(2)
            .import()
            .fails_with("BYTE.csv: a record's size is not stored");
    }
}

#[test]
fn words_do_for_a_section_whose_layout_is_known() {
    for game in GAMES {
        let file = |float| game.file(&[game.section(b"PRON", 1, &game.floats(&[float]))]);
        let exported = Exported::new(&file(0.5));
        assert_eq!(
            exported
                .save("PRON", "row,words[0]\n0,0x3f800000")
                .imported(),
            file(1.0)
        );
    }
}

#[test]
fn a_bad_cell_is_named_and_nothing_is_written() {
    let exported = Exported::sample();
    let cases = [
        (
            "0,fast,1",
            "line 2 (row 0), column `limiter`: expected a number",
        ),
        (
            "0,1,1e39",
            "line 2 (row 0), column `strength`: expected a number",
        ),
        (
            "0,1,1\n\n1,1",
            "line 4 (row 1), column `strength`: it is empty",
        ),
        (
            "0,\"2,125\",1",
            "line 2 (row 0), column `limiter`: 2,125 is ambiguous",
        ),
        ("0,0,5,1", "line 2: cell 4, \"1\", is under no heading"),
        ("first,1,1", "line 2, column `row`: expected a whole number"),
        (
            "0,\"1,1\n1,1,1",
            "line 2: a quote is opened and never closed",
        ),
    ];
    for (lines, message) in cases {
        exported.save("PRAC", format!("row,limiter,strength\n{lines}"));
        exported
            .import()
            .fails_with(&format!("PRAC.csv: {message}"));
    }
    for (stem, csv, message) in [
        ("PRAC", "", "no line has the section's column names"),
        (
            "PRAC",
            "limiter,strenght\n1,1",
            "line 1: the header lacks `strength`, and `strenght`",
        ),
        (
            "PRAC",
            "limiter,strength,Limiter",
            "line 1, column `Limiter`: it is there twice",
        ),
        (
            "PRAC",
            "0,1,1\nrow,limiter,strength",
            "line 1: a record is above the header",
        ),
        (
            "ITDS",
            "group,distance\n0,1.5",
            "line 2, column `distance`: expected a whole",
        ),
        (
            "DEMO",
            "words[0],words[1]\n1,-1",
            "line 2, column `words[1]`: ",
        ),
        (
            "DRSE",
            "name\na\\x00",
            "line 2, column `name`: a string cannot hold a NUL",
        ),
    ] {
        exported
            .save(stem, csv)
            .import()
            .fails_with(&format!("{stem}.csv: {message}"));
    }
    assert!(!exported.0.path("out.bin").exists());
}

#[test]
fn files_may_be_missing_and_strangers_are_named() {
    let exported = Exported::sample();
    let path = |name: &str| exported.0.path("csv").join(name);
    fs::rename(path("PRAC.csv"), path("prac.txt")).unwrap();
    fs::rename(path("ITDS.csv"), path("itds.CSV")).unwrap();
    exported.save("Notes", "a,b").assert_unchanged();
    exported.assert_warns("Notes.csv: it matches no section");
    exported.assert_warns("prac.txt: it is ignored");
    assert!(!exported.import().stderr.contains("itds"));
    kartspec!(exported.0, "table", "import", "in.bin", ".", "-o", "x")
        .fails_with("has no CSV file of this table");
}

#[test]
fn export_overwrites_nothing_unasked() {
    let exported = Exported::sample();
    fs::remove_file(exported.0.path("csv/PRAC.csv")).unwrap();
    let sandbox = &exported.save("ITDS", "mine").0;
    kartspec!(sandbox, "table", "export", "in.bin", "-o", "csv")
        .fails_with("ITDS.csv: it exists already");
    assert!(exported.csv("ITDS") == "mine" && !sandbox.path("csv/PRAC.csv").exists());
    kartspec!(sandbox, "table", "export", "in.bin", "-o", "csv", "--force").ok();
    exported.assert_unchanged();
}
