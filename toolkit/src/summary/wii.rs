//! Summaries of Mario Kart Wii's files.

use kartspec_formats::rkg::{Header, Rkg, RkgFooter};
use kartspec_formats::runtime::Result;

use super::{Detail, Driver, Id, Summary};
use crate::date::FIRST_YEAR;
use crate::ghost::{Conditions, RETAIL_CLASS};
use crate::save::Save;
use crate::time::RaceTime;

pub(super) fn ghost(bytes: &[u8]) -> Result<Summary> {
    Rkg::from_bytes_lenient(bytes).map(|(ghost, _)| Summary::from(&ghost))
}

pub(super) fn save(bytes: &[u8]) -> Result<Summary> {
    let (save, _) = Save::from_bytes_lenient(bytes)?;
    let (whole, damaged): (Vec<_>, Vec<_>) = save.ghosts().partition(|stored| stored.ghost.is_ok());
    let mut details = vec![
        ("region", Detail::text(save.region())),
        ("licences", Detail::Number(save.licences().count() as u32)),
        ("ghosts", Detail::Number(whole.len() as u32)),
        ("damaged_ghosts", Detail::Number(damaged.len() as u32)),
    ];
    details.extend(save.licences().map(|(number, licence)| {
        let ghosts = whole
            .iter()
            .filter(|stored| stored.place.licence == number)
            .count();
        let plural = if ghosts == 1 { "" } else { "s" };
        let key = ["licence_0", "licence_1", "licence_2", "licence_3"][usize::from(number)];
        (
            key,
            Detail::Text(format!("{}, {ghosts} ghost{plural}", licence.name)),
        )
    }));
    Ok(Summary {
        details,
        ..Summary::default()
    })
}

impl From<&Rkg> for Summary {
    fn from(ghost: &Rkg) -> Self {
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
        details.extend(conditions(ghost));
        Self {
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
            ..Self::default()
        }
    }
}

/// The class and the track's file. Without a footer to say otherwise, they are taken for the unmodified game's.
fn conditions(ghost: &Rkg) -> Vec<(&'static str, Detail)> {
    let Some(conditions) = Conditions::of(ghost) else {
        return vec![
            ("class", Detail::text(RETAIL_CLASS)),
            ("class_assumed", Detail::Flag(true)),
        ];
    };
    let mut details = vec![
        ("class", Detail::text(conditions.class())),
        ("mirror", Detail::Flag(conditions.is_mirrored)),
    ];
    if let Some(sha1) = conditions.track_sha1 {
        details.push(("custom_track", Detail::Flag(conditions.is_custom_track)));
        details.push(("track_sha1", Detail::Text(sha1)));
    }
    details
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
