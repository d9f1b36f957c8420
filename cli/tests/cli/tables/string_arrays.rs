//! Sections of an unknown tag whose words all point at strings.

use super::*;

fn table(game: Game, rows: usize, words: &[u32], pool: &[u8]) -> Vec<u8> {
    game.file(&[game.pooled(b"VOSE", rows, &game.words(words), pool)])
}

#[test]
fn strings_are_shown_edited_added_and_removed() {
    for game in GAMES {
        let exported = round_trip(&table(game, 2, &[0, 4], b"MOR\0Toad\0\0\0\0"));
        assert_eq!(
            exported.0.info("in.bin")["sections"][0]["layout"],
            "string_array"
        );
        assert_eq!(exported.csv("VOSE"), "row,name\n0,MOR\n1,Toad\n");
        let longer = exported
            .save("VOSE", "row,name\n0,Morton\n1,Toad\n,A\n")
            .imported();
        assert_eq!(
            longer,
            table(game, 3, &[0, 7, 12], b"Morton\0Toad\0A\0\0\0")
        );
        let shorter = exported.save("VOSE", "name\nToad\n").imported();
        assert_eq!(shorter, table(game, 1, &[0], b"Toad\0\0\0\0"));
        let emptied = exported.save("VOSE", "name\n").imported();
        assert_eq!(emptied, table(game, 0, &[], b""));
    }
}

#[test]
fn a_row_may_have_several_strings_and_a_section_several_groups() {
    for game in GAMES {
        let file = |words: &[u32], pool: &[u8]| {
            let offset = game.section(b"PAIR", 1, &game.words(words)).len() as u32;
            let body = [&game.words(words), pool].concat();
            game.file(&[game.raw_section(b"PAIR", [1, 2], offset, &body)])
        };
        let exported = round_trip(&file(&[0, 2, 4, 6], b"a\0b\0c\0d\0"));
        let csv = exported.csv("PAIR");
        assert_eq!(csv, "group,row,names[0],names[1]\n0,0,a,b\n1,0,c,d\n");
        let edited = exported.save("PAIR", csv.replace(",b", ",xy")).imported();
        assert_eq!(edited, file(&[0, 2, 5, 7], b"a\0xy\0c\0d\0\0\0\0"));
    }
}

#[test]
fn a_pool_with_shared_and_unused_strings_keeps_them() {
    for game in GAMES {
        let exported = round_trip(&table(game, 2, &[4, 4], b"old\0new\0"));
        let edited = exported.save("VOSE", "row,name\n0,new\n1,abc\n").imported();
        assert_eq!(edited, table(game, 2, &[4, 8], b"old\0new\0abc\0"));
    }
}

#[test]
fn words_that_point_into_a_string_or_past_the_pool_stay_words() {
    for second in [1, 8, 100] {
        let exported = round_trip(&table(Game::WiiU, 2, &[0, second], b"abc\0def\0"));
        assert_eq!(
            exported.csv("VOSE"),
            format!("row,words[0]\n0,0\n1,{second}\n")
        );
        assert_eq!(
            exported.0.info("in.bin")["sections"][0]["layout"],
            "untyped"
        );
    }
}

#[test]
fn dumps_have_words_and_an_export_with_words_still_imports() {
    for game in GAMES {
        let exported = Exported::new(&table(game, 2, &[0, 4], b"abc\0def\0"));
        let word = "sections[0].groups[0].records[1].untyped.words[0]";
        assert_eq!(kartspec!(exported.0, "get", "in.bin", word).ok(), "4\n");
        exported
            .save("VOSE", "row,words[0]\n0,0\n1,4\n")
            .assert_unchanged();
        let swapped = exported.save("VOSE", "row,words[0]\n0,4\n1,0\n").imported();
        assert_eq!(swapped, table(game, 2, &[4, 0], b"abc\0def\0"));
    }
}
