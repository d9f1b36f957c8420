//! Summaries of Mario Kart Wii's files.

use kartspec_formats::rkg::{Header, Rkg, RkgFooter};
use kartspec_formats::runtime::Result;

use super::{Detail, Driver, Id, Summary};
use crate::time::RaceTime;

const FIRST_YEAR: u32 = 2000;

pub(super) fn ghost(bytes: &[u8]) -> Result<Summary> {
    let (ghost, _) = Rkg::from_bytes_lenient(bytes)?;
    let header = &ghost.header;
    let mut details = vec![
        ("lap_count", Detail::Number(header.lap_count.into())),
        ("controller", Detail::text(header.controller)),
        ("drift", Detail::text(header.drift)),
        ("ghost_type", Detail::text(header.ghost_type)),
        ("compressed", Detail::Flag(header.compressed)),
    ];
    details.extend(
        ghost
            .footer
            .as_ref()
            .map(|footer| ("footer", Detail::Text(footer_name(footer)))),
    );
    Ok(Summary {
        track: Some(Id::of(header.track)),
        time: Some((&header.total).into()),
        laps: Some(laps(header)),
        driver: Driver {
            name: Some(header.mii.name.to_string()),
            country: Some(Id::of(header.country)),
            character: Some(Id::of(header.character)),
            vehicle: Some(Id::of(header.vehicle)),
            ..Driver::default()
        },
        date: Some([
            FIRST_YEAR + u32::from(header.year),
            header.month.into(),
            header.day.into(),
        ]),
        frames: Some(
            ghost
                .inputs
                .buttons
                .iter()
                .map(|input| u32::from(input.frames))
                .sum(),
        ),
        details,
        ..Summary::default()
    })
}

/// The later laps are real only under a mod, which shows in their adding up to the finishing time.
fn laps(header: &Header) -> Vec<RaceTime> {
    let stored = header
        .laps
        .iter()
        .chain(&header.later_laps)
        .take(header.lap_count.into());
    let mut laps: Vec<RaceTime> = stored.map(RaceTime::from).collect();
    if laps.iter().map(|lap| lap.ms()).sum::<u32>() != RaceTime::from(&header.total).ms() {
        laps.truncate(header.laps.len());
    }
    laps
}

fn footer_name(footer: &RkgFooter) -> String {
    match footer {
        RkgFooter::CtgpFooter(footer) => format!("CTGP, version {}", footer.version),
        RkgFooter::SpFooter(footer) => format!("MKW-SP, version {}", footer.version),
        _ => "unknown".to_owned(),
    }
}
