//! Files of every odd shape, in both byte orders.

use super::*;

#[test]
fn info_lists_the_sections() {
    let sandbox = Sandbox::new();
    for name in ["table-wiiu.bin", "table-deluxe.bin"] {
        let text = kartspec!(sandbox, "info", kartspec_test_support::sample(name)).ok();
        for word in ["PRAC", "acceleration", "ITDS", "DRSE", "DEMO", "untyped"] {
            assert!(text.contains(word), "{word} in {text}");
        }
    }
}

#[test]
fn a_wrong_file_size_is_a_warning_and_is_kept() {
    for game in GAMES {
        let off_by_four = |floats: &[f32]| {
            let mut file = game.file(&[game.section(b"PRON", floats.len(), &game.floats(floats))]);
            let size = game.words(&[file.len() as u32 - 4]);
            file[4..8].copy_from_slice(&size);
            file
        };
        let exported = round_trip(&off_by_four(&[1.0]));
        exported.assert_warns("warning: in.bin: file_size");
        assert_eq!(
            exported.save("PRON", "traction\n1\n2").imported(),
            off_by_four(&[1.0, 2.0])
        );
    }
}

#[test]
fn empty_sections_come_back() {
    for game in GAMES {
        round_trip(&game.file(&[]));
        round_trip(&game.file(&[
            game.raw_section(b"PRON", [0, 0], 0, b""),
            game.raw_section(b"PRAC", [21, 0], 0, b""),
            game.raw_section(b"ITDS", [0, 3], 0, b""),
            game.raw_section(b"PRWG", [2, 2], 0, b""),
            game.section(b"JUNK", 0, b"left over"),
            game.sounds(&[]),
            game.pooled(b"MIVF", 0, b"", b"unused\0\0"),
        ]));
    }
}

#[test]
fn unexpected_records_are_words_or_bytes() {
    for game in GAMES {
        let exported = round_trip(&game.file(&[
            game.section(b"PRON", 1, &game.words(&[1, u32::MAX])),
            game.section(b"DRSE", 1, &game.words(&[9])),
            game.section(b"ODD1", 3, b"\x00\x10\x1e\x10ab\xff\xff"),
            game.section(b"ODD2", 1, b"abc"),
            game.pooled(b"ODD3", 1, b"abc", b""),
            game.pooled(b"POOL", 1, &game.words(&[1]), b"a\0b\0\xff"),
        ]));
        assert!(
            exported
                .csv("PRON")
                .starts_with("row,row_name,words[0],words[1]\n")
        );
        assert!(exported.csv("PRON").ends_with(",1,4294967295\n"));
        assert_eq!(exported.csv("DRSE"), "row,row_name,words[0]\n0,Mario,9\n");
        assert_eq!(
            exported.csv("ODD1"),
            "row,bytes\n0,0x0010\n1,0x1e10\n2,0x6162\n"
        );
        assert_eq!(exported.csv("POOL"), "row,words[0]\n0,1\n");
    }
}

#[test]
fn a_pool_offset_that_does_not_fit_is_kept() {
    let in_deluxe_only = (Game::Deluxe, 16 + 13);
    let cases = GAMES
        .into_iter()
        .flat_map(|game| [(game, 4), (game, 16), (game, 160)]);
    for (game, offset) in cases.chain([in_deluxe_only]) {
        let section = game.raw_section(b"PRON", [8, 1], offset, &game.floats(&[0.5; 8]));
        let exported = round_trip(&game.file(&[section]));
        assert!(exported.csv("PRON").ends_with(",0.5\n"));
        exported.assert_warns("pool_offset");
    }
}

#[test]
fn a_pool_keeps_its_gaps_and_its_shared_and_unused_strings() {
    for game in GAMES {
        let file = |offsets: &[u32], pool: &[u8]| {
            game.file(&[game.pooled(b"DRSE", offsets.len(), &game.words(offsets), pool)])
        };
        let pool = b"old\0\0\0Peach\0";
        let exported = round_trip(&file(&[6, 6, 7, 4], pool));
        assert_eq!(
            exported.csv("DRSE"),
            "row,row_name,name\n0,Mario,Peach\n1,Luigi,Peach\n2,Peach,each\n3,Daisy,\n"
        );
        exported.save("DRSE", "name\nPeach\nNew\neach\n'\nold");
        assert_eq!(
            exported.imported(),
            file(&[6, 12, 7, 4, 0], b"old\0\0\0Peach\0New\0")
        );
    }
}

#[test]
fn a_damaged_file_is_refused_by_field() {
    for game in GAMES {
        let sandbox = Sandbox::new();
        let export = |bytes: &[u8]| {
            sandbox.write("in.bin", bytes);
            kartspec!(sandbox, "table", "export", "in.bin", "-o", "csv")
        };
        let bad_offset = game.file(&[game.pooled(b"DRSE", 1, &game.words(&[4]), b"abc\0")]);
        export(&bad_offset).fails_with("sections[0].groups[0].records[0].driver_sound.name at");
        export(&bad_offset[..24]).fails_with("in.bin: sections[0]");
        export(b"something else").fails_with("not those of a BIN table");
        export(&game.file(&[game.raw_section(b"HUGE", [65535; 2], 0, b"")]))
            .fails_with("in.bin: sections[0]");
        assert!(!sandbox.path("csv").exists());
    }
}

#[test]
fn any_tag_gives_a_file_name_of_its_own() {
    let tags = [
        b"SAME",
        b"SAME",
        b"same",
        b"../x",
        b"\0\xff\n ",
        b"____",
        b"COM1",
        b"CON\0",
        b"nul ",
    ];
    let stems = [
        "SAME", "SAME-2", "same-3", "___x", "____", "____-2", "COM1_", "CON_", "nul_",
    ];
    for game in GAMES {
        let section = |(tag, word)| game.section(tag, 1, &game.words(&[word]));
        let exported =
            round_trip(&game.file(&tags.into_iter().zip(0..).map(section).collect::<Vec<_>>()));
        for (word, stem) in stems.iter().enumerate() {
            assert_eq!(exported.csv(stem), format!("row,words[0]\n0,{word}\n"));
        }
    }
}

/// Imports into a table of zeros, so that the bytes can only have come from the CSV.
#[test]
fn wide_records_go_through_their_columns() {
    for game in GAMES {
        let file = |byte: fn(usize) -> u8| {
            let sections = [
                (b"BODY", 320),
                (b"TIRE", 144),
                (b"BDTR", 200),
                (b"ARAP", 12),
            ];
            let section =
                |(tag, size)| game.section(tag, 1, &(0..size).map(byte).collect::<Vec<_>>());
            game.file(&sections.map(section))
        };
        let full = file(|index| (index * 37) as u8);
        let exported = round_trip(&full);
        assert!(exported.csv("BODY").contains(",glider_offset[1],"));
        assert!(exported.csv("BODY").contains(",shaft.front.x,"));
        exported.0.write("in.bin", file(|_| 0));
        assert_eq!(exported.imported(), full);
    }
}

#[test]
fn dirty_padding_stays_with_its_row() {
    let file = |hold| {
        Game::Deluxe.file(&[Game::Deluxe.section(b"ARIP", 2, &[1, 2, 3, 0, hold, 5, 6, 0xee])])
    };
    let exported = round_trip(&file(4));
    exported.save("ARIP", exported.csv("ARIP").replace("Normal,4", "Normal,9"));
    assert_eq!(exported.imported(), file(9));
}
