//! The colours and suits of Mario Kart 8's characters, which one number stands for differently with each.

use kartspec_formats::mk8_ids::{
    Character, InklingBoyVariant, InklingGirlVariant, LinkVariant, MiiSuit, MiiVariant,
    ShyGuyVariant, YoshiVariant,
};
use kartspec_formats::runtime::{Member, Named};

/// The spec lists the first variant of each suit.
const VARIANTS_PER_SUIT: i128 = (MiiSuit::Luigi.raw() - MiiSuit::Mario.raw()) as i128;

/// The name of a character's variant, or its number if it has none. It is `None` for a character with just one look.
pub fn label(character: Character, variant: u8) -> Option<String> {
    let number = i128::from(variant);
    if is_mii(character)
        && let Some(suit) = suit(number)
    {
        return Some(suit);
    }
    let members = members(character);
    let member = members.iter().find(|member| member.raw == number);
    let label = member.map_or_else(|| variant.to_string(), |member| member.label.to_owned());
    (variant != 0 || !members.is_empty()).then_some(label)
}

/// The variants of a character that have a name each, which a Mii's amiibo suits do not.
pub(crate) fn members(character: Character) -> &'static [Member] {
    match character {
        Character::Yoshi => YoshiVariant::MEMBERS,
        Character::ShyGuy => ShyGuyVariant::MEMBERS,
        Character::InklingGirl => InklingGirlVariant::MEMBERS,
        Character::InklingBoy => InklingBoyVariant::MEMBERS,
        Character::Link => LinkVariant::MEMBERS,
        _ if is_mii(character) => MiiVariant::MEMBERS,
        _ => &[],
    }
}

pub(crate) fn is_mii(character: Character) -> bool {
    matches!(character, Character::Mii | Character::Mii2)
}

fn suit(variant: i128) -> Option<String> {
    let mut suits = MiiSuit::MEMBERS.iter();
    let suit = suits.find(|suit| (suit.raw..suit.raw + VARIANTS_PER_SUIT).contains(&variant))?;
    Some(format!("{} suit", suit.label))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_means_what_the_character_makes_of_it() {
        let label = |character, variant| label(character, variant).unwrap_or_default();
        assert_eq!(label(Character::Yoshi, 1), "Red");
        assert_eq!(label(Character::ShyGuy, 1), "Green");
        assert_eq!(label(Character::Mii, 23), "Black (female)");
        assert_eq!(label(Character::Mii, 39), "Luigi suit");
        assert_eq!(label(Character::Mii, 250), "250");
        assert_eq!(label(Character::Mario, 3), "3");
        assert_eq!(label(Character::Mario, 0), "");
    }
}
