//! Summaries of the ghosts and replays of Mario Kart 8 and Deluxe.

use kartspec_formats::mk8_results::KartResult;
use kartspec_formats::mk8_summary::{self, ReplayEnd};
use kartspec_formats::mk8dx_summary;

/// A result for each driver slot.
type Results = [KartResult; 12];

/// `None` if the thumbnail has overwritten them.
fn wii_u_results(summary: &mk8_summary::Replay) -> Option<Results> {
    if summary.thumbnail.len() > ReplayEnd::THUMBNAIL_CAPACITY as usize {
        return None;
    }
    // Padding is kept without the zeros that it starts with, and a winner's result starts with one.
    let kept = summary.leftover.get(0);
    let mut bytes = vec![0; (ReplayEnd::FIXED_SIZE as usize).saturating_sub(kept.len())];
    bytes.extend(kept);
    ReplayEnd::from_bytes(&bytes).ok().map(|end| end.results)
}

fn deluxe_results(summary: &mk8dx_summary::Replay) -> Option<Results> {
    summary.results().ok()
}

/// The consoles' types differ, but call the same things by the same names.
macro_rules! console {
    ($module:ident, $types:ident, $ghost:ty, $replay:ty, $results:ident, |$summary:ident| $laps:expr, |$race:ident| $has_teams:expr, $ghost_settings:expr, $replay_settings:expr) => {
        pub(super) mod $module {
            use kartspec_formats::mk8_ids::DriverType;
            use kartspec_formats::runtime::Result;
            use kartspec_formats::$types as types;

            use crate::summary::{Detail, Driver, Id, Summary};
            use crate::time::RaceTime;
            use crate::variant;

            pub fn ghost(bytes: &[u8]) -> Result<Summary> {
                let ghost = <$ghost>::summary_from_bytes(bytes)?;
                let $summary = &ghost.summary;
                let slot = &$summary.race.drivers[0];
                let mut details = vec![("class", Detail::text($summary.race.class))];
                let variant = variant::label(slot.character, slot.variant);
                details.extend(variant.map(|label| ("variant", Detail::Text(label))));
                details.extend($ghost_settings);
                Ok(Summary {
                    time: Some((&$summary.total).into()),
                    laps: Some(
                        $laps
                            .map(RaceTime::from)
                            .filter(|lap| lap.is_driven())
                            .collect(),
                    ),
                    details,
                    ..common(
                        &$summary.race,
                        &$summary.player,
                        ghost.recording.frame_count,
                    )
                })
            }

            pub fn replay(bytes: &[u8]) -> Result<Summary> {
                let replay = <$replay>::summary_from_bytes(bytes)?;
                let ($race, players) = (&replay.summary.race, &replay.summary.players);
                // A table of zeros is not a race that all won in no time.
                let results = super::$results(&replay.summary)
                    .filter(|results| *results != super::Results::default());
                let slots = $race
                    .drivers
                    .iter()
                    .zip(players)
                    .enumerate()
                    .filter(|(_, (slot, _))| slot.kind != DriverType::Empty);
                let has_teams = $has_teams;
                let drivers = slots.map(|(index, (slot, player))| {
                    let result = results.as_ref().map(|results| &results[index]);
                    Driver {
                        kind: Some(Id::of(slot.kind)),
                        team: has_teams.then(|| Id::of(slot.team)),
                        place: result.map(|result| u32::from(result.placing.place) + 1),
                        time: result.map(|result| (&result.time).into()),
                        ..driver(slot, player)
                    }
                });
                let mut details = vec![
                    ("mode", Detail::text($race.mode)),
                    ("class", Detail::text($race.class)),
                    ("online", Detail::Flag($race.online != 0)),
                ];
                details.extend($replay_settings);
                Ok(Summary {
                    details,
                    drivers: drivers.collect(),
                    ..common($race, &players[0], replay.recording.frame_count)
                })
            }

            fn common(race: &types::Race, player: &types::Player, frames: u32) -> Summary {
                Summary {
                    track: Some(Id::of(race.track)),
                    driver: driver(&race.drivers[0], player),
                    date: Some([race.date.year, race.date.month, race.date.day]),
                    frames: Some(frames),
                    ..Summary::default()
                }
            }

            fn driver(slot: &types::Driver, player: &types::Player) -> Driver {
                let name = if player.name.is_empty() {
                    &player.mii.name
                } else {
                    &player.name
                };
                Driver {
                    name: Some(name.to_string()),
                    country: Some(Id::of(player.country)),
                    character: Some(Id::of(slot.character)),
                    vehicle: Some(Id::of(slot.body)),
                    tires: Some(Id::of(slot.tires)),
                    glider: Some(Id::of(slot.glider)),
                    ..Driver::default()
                }
            }
        }
    };
}

console!(
    wii_u,
    mk8_summary,
    kartspec_formats::mk8_ghost::Mk8Ghost,
    kartspec_formats::mk8_replay::Mk8Replay,
    wii_u_results,
    |summary| summary.laps.iter().chain(&summary.later_laps),
    |race| race.teams != 0,
    [("mirror", Detail::Flag(summary.race.mirror != 0))],
    [
        ("mirror", Detail::Flag(race.mirror != 0)),
        ("teams", Detail::Flag(race.teams != 0))
    ]
);

console!(
    deluxe,
    mk8dx_summary,
    kartspec_formats::mk8dx_ghost::Mk8dxGhost,
    kartspec_formats::mk8dx_replay::Mk8dxReplay,
    deluxe_results,
    |summary| summary.laps.iter(),
    // Deluxe has no known flag for teams. Without them, all drivers are in the same one, which need not be `none`.
    |race| race.drivers.iter().any(|slot| {
        slot.kind != DriverType::Empty && slot.team == kartspec_formats::mk8_ids::Team::Blue
    }),
    None::<(_, _)>,
    [("battle_type", Detail::text(race.battle_type))]
);
