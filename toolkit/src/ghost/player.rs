//! The player of a ghost: the Mii, the name and the country, each with its copies.

use kartspec_formats::country::Country;
use kartspec_formats::mii_common::{FavouriteColour, Gender};
use kartspec_formats::mk8_ids::MiiVariant;
use kartspec_formats::mk8dx_ids;
use kartspec_formats::rkg::Constants;
use kartspec_formats::runtime::{Kept, Named};

use super::name::Subject;
use super::{Error, Game, Ghost, bad_value};
use crate::mii::Mii;
use crate::variant::is_mii;

/// Gives a Mario Kart 8 ghost a Mii, and dresses a Mii driver in its colour.
macro_rules! adopt_mii {
    ($ghost:expr, $mii:expr) => {{
        let summary = &mut $ghost.file.summary;
        let old = &summary.player.mii;
        let new = $mii;
        let mut subjects = Vec::new();
        let suits = [old, &new].map(|mii| plain_suit(mii.favourite_colour, mii.gender));
        for driver in [&mut summary.race.drivers[0], &mut summary.driver] {
            let is_plain = MiiVariant::from_raw(driver.variant.into())
                .member()
                .is_some();
            if is_mii(driver.character) && is_plain && suits[0] != suits[1] {
                driver.variant = suits[1];
                subjects.push(Subject::Variant);
            }
        }
        summary.player.mii = new;
        $ghost.refresh_name(&subjects);
    }};
}

impl Ghost {
    /// The player's Mii.
    pub fn mii(&self) -> Mii {
        match &self.game {
            Game::Wii(file) => Mii::Wii(file.header.mii.clone()),
            Game::WiiU(ghost) => Mii::WiiU(ghost.file.summary.player.mii.clone()),
            Game::Deluxe(ghost) => Mii::Switch(ghost.file.summary.player.mii.clone()),
        }
    }

    /// Replaces the Mii with one of the same console. If it has another name, the player takes that on everywhere.
    pub fn set_mii(&mut self, mii: Mii) -> Result<(), Error> {
        let old = self.mii();
        let found = mii.console();
        let expected = old.console();
        let is_renamed = mii.name() != old.name();
        match (&mut self.game, mii) {
            (Game::Wii(file), Mii::Wii(mii)) => file.header.mii = mii,
            (Game::WiiU(ghost), Mii::WiiU(mii)) => adopt_mii!(ghost, mii),
            (Game::Deluxe(ghost), Mii::Switch(mii)) => adopt_mii!(ghost, mii),
            _ => {
                let cause = format!(
                    "this ghost takes a {expected} Mii, not a {found} one; a Mii editor can convert it"
                );
                return Err(bad_value("Mii", cause));
            }
        }
        if is_renamed {
            self.repeat_mii_name();
        }
        Ok(())
    }

    fn repeat_mii_name(&mut self) {
        let name = self.mii().name().into();
        match &mut self.game {
            Game::Wii(_) => {}
            Game::WiiU(ghost) => {
                let player = &mut ghost.file.summary.player;
                player.name = name;
                player.name_tail = Kept::default();
            }
            Game::Deluxe(ghost) => {
                let player = &mut ghost.file.summary.player;
                player.name = name;
                player.name_tail = Kept::default();
            }
        }
        self.refresh_name(&[Subject::Player]);
    }

    pub(super) fn set_player_name(&mut self, name: &str) -> Result<(), Error> {
        let mut mii = self.mii();
        check_name(name, mii.longest_name())?;
        mii.rename(name);
        self.set_mii(mii)?;
        self.repeat_mii_name();
        Ok(())
    }

    /// Each country numbers its own regions, so another country has the region cleared.
    pub(super) fn set_country(&mut self, text: &str) -> Result<(), Error> {
        let country = || {
            text.parse::<Country>()
                .map_err(|error| bad_value("country", error))
        };
        match &mut self.game {
            Game::Wii(file) => {
                let header = &mut file.header;
                let country = country()?;
                if header.country != country {
                    header.country = country;
                    header.state = Constants::NO_STATE as u8;
                    header.location = if country == Country::NotShared {
                        Constants::LOCATION_NOT_SHARED as u16
                    } else {
                        0
                    };
                }
            }
            Game::WiiU(ghost) => {
                let player = &mut ghost.file.summary.player;
                let country = country()?;
                if player.country != country {
                    player.region = 0;
                    player.region_copy = 0;
                }
                player.country = country;
                player.country_copy = country;
            }
            Game::Deluxe(ghost) => ghost.file.summary.player.country = deluxe_country(text)?,
        }
        self.refresh_name(&[Subject::Country]);
        Ok(())
    }
}

fn check_name(name: &str, longest: usize) -> Result<(), Error> {
    let length = name.encode_utf16().count();
    if name.trim().is_empty() || name.contains(char::is_control) {
        Err(bad_value(
            "name",
            "it must not be blank or have control characters",
        ))
    } else if length > longest {
        Err(bad_value(
            "name",
            format_args!(
                "{name:?} takes {length} characters, and a Mii's name has room for {longest}"
            ),
        ))
    } else {
        Ok(())
    }
}

/// Deluxe stores two letters. A number that is not such a pair is taken for the id that the older consoles use.
fn deluxe_country(text: &str) -> Result<mk8dx_ids::Country, Error> {
    let country: mk8dx_ids::Country = text.parse().map_err(|error| bad_value("country", error))?;
    let by_older_id = || text.parse::<Country>().ok()?.member()?.id.parse().ok();
    country
        .member()
        .map(|_| country)
        .or_else(by_older_id)
        .ok_or_else(|| bad_value("country", format_args!("no country has the id {country}")))
}

/// The variant of a Mii driver who wears no amiibo suit.
pub(super) fn plain_suit(colour: FavouriteColour, gender: Gender) -> u8 {
    let colour = colour.member().unwrap_or(&FavouriteColour::MEMBERS[0]);
    let gender = gender.member().unwrap_or(&Gender::MEMBERS[0]);
    let variant = format!("{}_{}", colour.id, gender.id).parse::<MiiVariant>();
    variant.map_or(0, |variant| variant.raw() as u8)
}
