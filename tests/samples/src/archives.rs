//! Archives, course data and a packed file.

use std::error::Error;

use kartspec_formats::byaml::{self, Byaml, DictionaryNode, DocumentRoot, Kind, Pair, PairValue};
use kartspec_formats::kmp::{self, Kmp, Route, RoutePoint, Section, SectionEntries, Stage, Vector};
use kartspec_formats::runtime::Endian;
use kartspec_formats::sarc::Sarc;
use kartspec_formats::u8_archive::{Folder, Node, NodeEntry, NodeKind, U8Archive};
use kartspec_formats::yaz0::Yaz0;
use kartspec_toolkit::archive::Archive;

use crate::Samples;

const TEXT: &[u8] = b"Made up, for kartspec. Made up, for kartspec.\n";

pub fn samples() -> Samples {
    let course = course().to_bytes()?;
    let document = document().to_bytes()?;
    let packed = Yaz0 {
        data: TEXT.to_vec(),
        ..Yaz0::default()
    };
    let wii = [("course.kmp", &course[..]), ("notes/about.txt", TEXT)];
    let deluxe = [("course.byaml", &document[..]), ("notes/about.txt", TEXT)];
    Ok(vec![
        ("course.szs".into(), filled(&empty_u8().to_bytes()?, &wii)?),
        (
            "course.sarc".into(),
            filled(&empty_sarc().to_bytes()?, &deluxe)?,
        ),
        ("course.kmp".into(), course),
        ("course.byaml".into(), document),
        ("text.yaz0".into(), packed.to_bytes()?),
    ])
}

fn filled(empty: &[u8], members: &[(&str, &[u8])]) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut archive, _) = Archive::read(empty)?;
    for (name, data) in members {
        archive.put(name, data.to_vec())?;
    }
    Ok(archive.to_bytes()?)
}

fn empty_u8() -> U8Archive {
    let mut file = U8Archive {
        archive_processed: true,
        ..U8Archive::default()
    };
    file.archive.nodes = vec![Node {
        kind: NodeKind::Folder,
        entry: NodeEntry::Folder(Folder { parent: 0, end: 2 }),
        name: ".".into(),
        ..Node::default()
    }];
    file
}

fn empty_sarc() -> Sarc {
    let mut file = Sarc {
        archive_processed: false,
        ..Sarc::default()
    };
    file.archive.byte_order = Endian::Little;
    file.archive.version = 0x100;
    file.archive.hash_multiplier = 101;
    file
}

fn course() -> Kmp {
    let point = |x| RoutePoint {
        position: Vector {
            x,
            y: 100.0,
            z: 0.0,
        },
        settings: [30, 0],
    };
    let route = Route {
        points: vec![point(0.0), point(500.0)],
        ..Route::default()
    };
    let stage = Stage {
        laps: 3,
        ..Stage::default()
    };
    let section = |tag: &str, entry| Section {
        tag: tag.into(),
        extra: 0,
        entries: vec![entry],
    };
    Kmp {
        course: kmp::Course {
            version: 2520,
            sections: vec![
                section("KTPT", SectionEntries::StartPoint(Default::default())),
                section("POTI", SectionEntries::Route(route)),
                section("STGI", SectionEntries::Stage(stage)),
            ],
            ..kmp::Course::default()
        },
        course_processed: false,
        ..Kmp::default()
    }
}

fn document() -> Byaml {
    let pair = |key: &str, kind, value| Pair {
        key: key.into(),
        kind,
        value,
    };
    let start = byaml::Dictionary {
        node: Box::new(DictionaryNode {
            pairs: vec![pair("X", Kind::Float, PairValue::F4(1.5))],
        }),
        ..byaml::Dictionary::default()
    };
    let left = byaml::String {
        text: "left".into(),
    };
    let pairs = vec![
        pair("FirstCurve", Kind::String, PairValue::String(left)),
        pair("LapNumber", Kind::Int, PairValue::S4(3)),
        pair(
            "Start",
            Kind::Dictionary,
            PairValue::Dictionary(Box::new(start)),
        ),
    ];
    Byaml {
        document: byaml::Document {
            byte_order: Endian::Little,
            version: 2,
            has_blobs_offset: false,
            keys: Some(Default::default()),
            strings: Some(Default::default()),
            blobs: None,
            root: Some(DocumentRoot::DictionaryNode(DictionaryNode { pairs })),
            ..byaml::Document::default()
        },
        document_processed: false,
        ..Byaml::default()
    }
}
