//! What spreadsheets do to a CSV file.

use super::*;

#[test]
fn however_it_is_saved_the_values_arrive() {
    let game = Game::WiiU;
    let file = |floats: [f32; 4]| game.file(&[game.section(b"PRAC", 2, &game.floats(&floats))]);
    let exported = Exported::new(&file([0.0; 4]));
    let plain = "row,limiter,strength\n0,0.5,7.775\n1,-2,1200\n";
    let texts = [
        format!("\u{feff}{plain}"),
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace('\n', ",,\n\n,,\n"),
        plain.replace(',', " , "),
        plain.replace(',', ";").replace('.', ","),
        plain.to_uppercase(),
        format!("sep=|\n{}", plain.replace(',', "|")),
        format!("Strength, edited; 2\nLimiter\n\n{plain}"),
        "\"row\",\"limiter\",\"strength\"\n\"0\",\"0,5\",\"7,775\"\n1,-2,\"1.200,00\"".to_owned(),
        "Strength,Notes,Row Name,Limiter,Row\n1.2E+03,x,,-2.00,1.0\n7.775,,y,.5,0".to_owned(),
    ];
    let marked = format!("\u{feff}{}", plain.replace(',', "\t"));
    let utf16 = [u16::to_le_bytes, u16::to_be_bytes]
        .map(|bytes| marked.encode_utf16().flat_map(bytes).collect());
    for csv in texts.map(String::into_bytes).into_iter().chain(utf16) {
        let found = exported.save("PRAC", &csv).imported();
        assert_eq!(
            found,
            file([0.5, 7.775, -2.0, 1200.0]),
            "{}",
            String::from_utf8_lossy(&csv)
        );
    }
}

#[test]
fn reformatted_numbers_change_nothing() {
    let game = Game::Deluxe;
    let floats = game.floats(&[
        -0.0,
        0.000_123_456_78,
        1.234_567_8e-7,
        f32::from_bits(0x7fc0_0123),
    ]);
    let words = game.words(&[u32::MAX, 2000]);
    let exported = Exported::new(&game.file(&[
        game.section(b"PRAC", 2, &floats),
        game.section(b"WORD", 2, &words),
    ]));
    exported.save(
        "PRAC",
        "row;limiter;strength\n0;0;0,000123457\n1;1,23E-07;NAN:0X7FC00123",
    );
    exported.save("WORD", "row,words[0]\n0,4.29E+09\n1,\"2,000\"");
    exported.assert_unchanged();
}

#[test]
fn a_cell_that_lost_its_decimal_point_is_warned_of() {
    let exported = Exported::sample();
    for csv in [
        "row,limiter,strength\n0,\"0.09\",11\n1,125,\"0.0125\"\n2,1375,0.02",
        "limiter;strength\n0.09;11\n125;0.0125\n1375;0.02",
    ] {
        let warnings = exported.save("PRAC", csv).import().stderr;
        assert_eq!(warnings.lines().count(), 3, "{warnings}");
        exported.assert_warns("column `strength`: 11 is exactly 1000 times the table's 0.011");
        exported.assert_warns("column `limiter`: 1375 is exactly 1000 times the table's 1.375");
    }
}

#[test]
fn strings_stay_text_and_come_back() {
    let strings: [(&[u8], &str); 22] = [
        (b"=1+1", "'=1+1"),
        (b"+a", "'+a"),
        (b"-a", "'-a"),
        (b"@a", "'@a"),
        (b"\t=a", "'\\x09=a"),
        (b"a;=b", "a\\x3b=b"),
        (b"'a", "''a"),
        (b"007", "'007"),
        (b"True", "'True"),
        (b"MAR1", "'MAR1"),
        (b"wahr", "'wahr"),
        (b"Okt1", "'Okt1"),
        (b"Montag 1.1.2020", "'Montag 1.1.2020"),
        (b"Kart_01", "Kart_01"),
        (b"", ""),
        (b" a b ", "'\\x20a b\\x20"),
        (b"a,\"b\"", "\"a,\"\"b\"\"\""),
        (b"a\r\nb", "a\\x0d\\x0ab"),
        (b"a\\b\\x41", "a\\b\\x5cx41"),
        ("マリオ".as_bytes(), "マリオ"),
        (b"a\x83\xff", "a\\x83\\xff"),
        (b"name", "name"),
    ];
    for game in GAMES {
        let file = game.file(&[game.sounds(&strings.map(|(bytes, _)| bytes))]);
        let exported = round_trip(&file);
        let csv = exported.csv("DRSE");
        let cells: Vec<_> = csv
            .lines()
            .skip(1)
            .filter_map(|line| line.splitn(3, ',').nth(2))
            .collect();
        assert_eq!(cells, strings.map(|(_, cell)| cell));
        assert!(csv.starts_with('\u{feff}'));
        exported
            .0
            .write("in.bin", game.file(&[game.sounds(&[b"other"])]));
        assert_eq!(exported.imported(), file);
    }
}
