//! Changing what a ghost says of its run.

use std::fmt;
use std::str::FromStr;

use kartspec_formats::ctgp_footer::CtgpFooter;
use kartspec_formats::mk8_ghost::Constants as WiiULimits;
use kartspec_formats::mk8_ids::{Character, MiiWeight, Weekday};
use kartspec_formats::rkg::{Rkg, RkgFooter};
use kartspec_formats::runtime::{self, Member, Named};
use kartspec_formats::{mk8_parts, mkwii_ids};

use super::name::Subject;
use super::player::plain_suit;
use super::{Error, Game, Ghost, bad_value};
use crate::date::{Date, FIRST_YEAR};
use crate::file_name::ghost_number;
use crate::save;
use crate::variant::{self, is_mii};

/// New values for a ghost. Those that the game has numbers for take a number, or a name in any letter case.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// The player's name, which is also the Mii's.
    pub name: Option<String>,
    /// The country, also by its two-letter code.
    pub country: Option<String>,
    /// The track.
    pub track: Option<String>,
    /// The character.
    pub character: Option<String>,
    /// In Mario Kart 8, the character's colour or suit.
    pub variant: Option<String>,
    /// The kart or bike; in Mario Kart 8, its body.
    pub vehicle: Option<String>,
    /// In Mario Kart 8, the tires.
    pub tires: Option<String>,
    /// In Mario Kart 8, the glider.
    pub glider: Option<String>,
    /// The day on which it was driven.
    pub date: Option<Date>,
}

/// A consequence of an edit that may come as a surprise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Warning {
    /// A Wii ghost has another track, character or vehicle than its inputs were made for.
    InputsOutOfStep,
    /// A Mario Kart 8 ghost has another track than it was recorded on.
    LineOfOldTrack,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InputsOutOfStep => {
                "the game plays the inputs again, so on another track or with another character or vehicle the ghost \
                 will not drive the same line"
            }
            Self::LineOfOldTrack => "the ghost still drives the line of the track that it was recorded on",
        })
    }
}

/// Applies all but the name and the country to a ghost of either Mario Kart 8, whose types differ only in name.
macro_rules! edit_race {
    ($ghost:expr, $changes:expr, $limits:expr) => {{
        let summary = &mut $ghost.file.summary;
        let changes: &Changes = $changes;
        let limits: Option<&WiiULimits> = $limits;
        let mii = &summary.player.mii;
        let last_track = limits.map(WiiULimits::last_track);
        let last_character = limits.map(WiiULimits::last_character);
        let last_tires = limits.map(WiiULimits::last_tires);
        let last_glider = limits.map(WiiULimits::last_glider);
        let track = choose("track", &changes.track, last_track)?;
        let character = choose("character", &changes.character, last_character)?;
        let body = choose("vehicle", &changes.vehicle, None)?;
        let tires = choose("tires", &changes.tires, last_tires)?;
        let glider = choose("glider", &changes.glider, last_glider)?;
        let variant = choose_variant(&changes.variant, character.unwrap_or($ghost.name.character))?;
        require_time_trials(track, |track| ghost_number(track).is_some())?;

        // The old variant and weight mean nothing to another character.
        let newcomer = character.filter(|&new| new != $ghost.name.character);
        let first_variant = |new| {
            if is_mii(new) {
                plain_suit(mii.favourite_colour, mii.gender)
            } else {
                0
            }
        };
        let variant = variant.or(newcomer.map(first_variant));
        for driver in [&mut summary.race.drivers[0], &mut summary.driver] {
            assign(&mut driver.character, character);
            assign(&mut driver.variant, variant);
            assign(&mut driver.mii_weight, newcomer.map(|_| MiiWeight::Light));
            assign(&mut driver.body, body);
            assign(&mut driver.tires, tires);
            assign(&mut driver.glider, glider);
        }
        if let Some(date) = changes.date {
            set_date(&mut summary.race.date, date);
        }
        let has_moved = assign(&mut summary.race.track, track);
        let subjects = [
            track.map(|_| Subject::Track),
            character.map(|_| Subject::Character),
            variant.map(|_| Subject::Variant),
            body.map(|_| Subject::Body),
            tires.map(|_| Subject::Tires),
            glider.map(|_| Subject::Glider),
        ];
        $ghost.refresh_name(&subjects.into_iter().flatten().collect::<Vec<_>>());
        has_moved.then_some(Warning::LineOfOldTrack)
    }};
}

impl Ghost {
    /// Changes every copy of each value, in the file and in its name. After an error the ghost is as it was.
    pub fn edit(&mut self, changes: &Changes) -> Result<Vec<Warning>, Error> {
        let mut edited = self.clone();
        if let Some(name) = &changes.name {
            edited.set_player_name(name)?;
        }
        if let Some(country) = &changes.country {
            edited.set_country(country)?;
        }
        let warning = match &mut edited.game {
            Game::Wii(_) if let Some(subject) = changes.beyond_the_wii() => {
                return Err(self.lacks(subject));
            }
            Game::Wii(file) => edit_wii(file, changes)?,
            Game::WiiU(ghost) => edit_race!(ghost, changes, Some(&WiiULimits {})),
            Game::Deluxe(ghost) => edit_race!(ghost, changes, None),
        };
        *self = edited;
        Ok(warning.into_iter().collect())
    }
}

impl Changes {
    fn beyond_the_wii(&self) -> Option<&'static str> {
        let parts = [
            ("variant", &self.variant),
            ("tires", &self.tires),
            ("glider", &self.glider),
        ];
        parts
            .into_iter()
            .find_map(|(subject, value)| value.as_ref().map(|_| subject))
    }
}

fn edit_wii(file: &mut Rkg, changes: &Changes) -> Result<Option<Warning>, Error> {
    let header = &mut file.header;
    let track: Option<mkwii_ids::Track> = choose("track", &changes.track, None)?;
    require_time_trials(track, |track| save::personal_best_slot(track).is_some())?;
    let changed = [
        assign(&mut header.track, track),
        assign(
            &mut header.character,
            choose("character", &changes.character, None)?,
        ),
        assign(
            &mut header.vehicle,
            choose("vehicle", &changes.vehicle, None)?,
        ),
    ];
    if let Some(date) = changes.date {
        header.year = (date.year - FIRST_YEAR) as u8;
        header.month = date.month as u8;
        header.day = date.day as u8;
        if let Some(RkgFooter::CtgpFooter(footer)) = &mut file.footer {
            move_clock(footer, date);
        }
    }
    Ok(changed.contains(&true).then_some(Warning::InputsOutOfStep))
}

/// Moves the race to another day, at the same time of day.
fn move_clock(footer: &mut CtgpFooter, date: Date) {
    const TICKS_A_DAY: u64 = CtgpFooter::TICKS_PER_SECOND as u64 * 24 * 60 * 60;
    let length = footer.end_ticks.saturating_sub(footer.start_ticks);
    footer.end_ticks = u64::from(date.day_number()) * TICKS_A_DAY + footer.end_ticks % TICKS_A_DAY;
    footer.start_ticks = footer.end_ticks.saturating_sub(length);
}

fn set_date(stored: &mut mk8_parts::Date, date: Date) {
    stored.year = date.year;
    stored.month = date.month;
    stored.day = date.day;
    stored.weekday = Weekday::from_raw(date.weekday());
}

/// Stores a value if there is one, and says whether that changed anything.
fn assign<T: PartialEq + Copy>(field: &mut T, value: Option<T>) -> bool {
    value.is_some_and(|value| std::mem::replace(field, value) != value)
}

/// The value that `text` names, which must be one that the game has. `last` is where the Wii U's part of a list ends.
fn choose<T>(
    subject: &'static str,
    text: &Option<String>,
    last: Option<T>,
) -> Result<Option<T>, Error>
where
    T: Named + FromStr<Err = runtime::Error> + fmt::Display,
{
    let Some(text) = text else { return Ok(None) };
    let value: T = text.parse().map_err(|error| bad_value(subject, error))?;
    if value.member().is_none() || value.number() < 0 {
        let cause = format!(
            "the game has none with the id {}; `set` stores any number",
            value.number()
        );
        return Err(bad_value(subject, cause));
    }
    if last.is_some_and(|last| value.number() > last.number()) {
        return Err(bad_value(
            subject,
            format_args!("{value} is not in the Wii U game's time trials"),
        ));
    }
    Ok(Some(value))
}

fn require_time_trials<T: Copy + fmt::Display>(
    track: Option<T>,
    has_them: impl Fn(T) -> bool,
) -> Result<(), Error> {
    match track {
        Some(track) if !has_them(track) => Err(bad_value(
            "track",
            format_args!("{track} has no time trials"),
        )),
        _ => Ok(()),
    }
}

/// A name or a number from the character's own list, or the number of a Mii's amiibo suit.
fn choose_variant(text: &Option<String>, character: Character) -> Result<Option<u8>, Error> {
    let Some(text) = text.as_deref().map(str::trim) else {
        return Ok(None);
    };
    let members = variant::members(character);
    if members.is_empty() && text != "0" {
        return Err(bad_value(
            "variant",
            format_args!("{character} has no variants"),
        ));
    }
    let number = Member::number_of(text, members).map_err(|error| bad_value("variant", error))?;
    let is_known =
        number == 0 || is_mii(character) || members.iter().any(|member| member.raw == number);
    match u8::try_from(number) {
        Ok(number) if is_known => Ok(Some(number)),
        _ => Err(bad_value(
            "variant",
            format_args!("{character} has no variant {number}"),
        )),
    }
}
