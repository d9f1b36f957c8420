//! BIN tables. No game file mixes these sections: they show a few kinds in little room.

use kartspec_formats::bin_records::{Acceleration, DriverSound, ItemDistance};
use kartspec_formats::mk8_bin::{Group, GroupRecords, Mk8Bin, Section, Untyped};
use kartspec_formats::runtime::{Endian, Kept};

use crate::Samples;

pub fn samples() -> Samples {
    Ok(vec![
        ("table-wiiu.bin".into(), table(Endian::Big).to_bytes()?),
        ("table-deluxe.bin".into(), table(Endian::Little).to_bytes()?),
    ])
}

fn table(byte_order: Endian) -> Mk8Bin {
    let accelerations = [(0.09, 0.011), (0.125, 0.0125), (1.375, 0.014)]
        .map(|(limiter, strength)| GroupRecords::Acceleration(Acceleration { limiter, strength }));
    let distances = [[500, 2000], [400, 1500]]
        .map(|bands| bands.map(|distance| GroupRecords::ItemDistance(ItemDistance { distance })));
    let sounds = ["Red", "Green", "Pink"]
        .map(|name| GroupRecords::DriverSound(DriverSound { name: name.into() }));
    let unknown = [[1, 2], [3, 4]].map(|words| {
        GroupRecords::Untyped(Untyped {
            words: words.into(),
            bytes: Vec::new(),
        })
    });
    Mk8Bin {
        byte_order,
        tag: "DEMO".into(),
        sections: vec![
            section("PRAC", [accelerations], byte_order),
            section("ITDS", distances, byte_order),
            Section {
                alignment: None,
                strings: Some(Kept::default()),
                ..section("DRSE", [sounds], byte_order)
            },
            section("DEMO", [unknown], byte_order),
        ],
        ..Mk8Bin::default()
    }
}

fn section<const GROUPS: usize, const ROWS: usize>(
    tag: &str,
    groups: [[GroupRecords; ROWS]; GROUPS],
    byte_order: Endian,
) -> Section {
    let group = |records: [GroupRecords; ROWS]| Group {
        records: records.into(),
        ..Group::default()
    };
    Section {
        tag: tag.into(),
        unknown_08: (byte_order == Endian::Little).then_some(0),
        groups: groups.map(group).into(),
        alignment: Some(Kept::default()),
        ..Section::default()
    }
}
