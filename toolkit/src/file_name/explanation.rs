//! What a name says, in words.

use kartspec_formats::mk8_ids::{Character, DriverType};
use kartspec_formats::mk8_parts::NameTime;
use kartspec_formats::mk8dx_ghost_name::Mk8dxGhostName;
use kartspec_formats::runtime::{FromValue, Record, Role, Value};

use super::{Error, parse};
use crate::time::RaceTime;
use crate::variant::{self, is_mii};

/// A subject and what a name says of it, such as `track` and `Mario Circuit`.
pub type Fact = (String, String);

/// All that is understood of a file name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The name as the game spells it.
    pub name: String,
    /// The title of its form.
    pub title: &'static str,
    /// What it says of the ghost or the race.
    pub facts: Vec<Fact>,
    /// A Wii U replay's driver slots, `None` for an empty one. All have the same subjects, some with empty text.
    pub drivers: Vec<Option<Vec<Fact>>>,
}

impl Explanation {
    /// Explains a name of any form.
    pub fn of(name: &str) -> Result<Self, Error> {
        let (format, value) = parse(name)?;
        let stem = format.build(value.clone())?;
        let is_said = |(subject, text): &Fact| subject != "drivers" && !text.is_empty();
        let mut facts: Vec<Fact> = facts(&value).into_iter().filter(is_said).collect();
        let short_name = typed::<Mk8dxGhostName>(Some(&value));
        if let Some(track) = short_name.and_then(|name| name.track()) {
            facts.push(("track".to_owned(), track.to_string()));
        }
        Ok(Self {
            name: format!("{}.dat", String::from_utf8_lossy(&stem)),
            title: format.title(),
            facts,
            drivers: drivers(&value),
        })
    }
}

fn drivers(name: &Value) -> Vec<Option<Vec<Fact>>> {
    let Some(Value::List(slots)) = field(name, "drivers") else {
        return Vec::new();
    };
    let is_taken = |slot| typed(field(slot, "kind")) != Some(DriverType::Empty);
    slots
        .iter()
        .map(|slot| is_taken(slot).then(|| facts(slot)))
        .collect()
}

/// The fields that have a meaning, in words. One that does not apply to the character is empty.
fn facts(value: &Value) -> Vec<Fact> {
    let Value::Record(record) = value else {
        return Vec::new();
    };
    let character = typed::<Character>(record.get("character"));
    let known = record.iter().filter(|(key, _)| has_meaning(record, key));
    known
        .map(|(key, value)| (key.replace('_', " "), in_words(key, value, character)))
        .collect()
}

fn has_meaning(record: &Record, key: &str) -> bool {
    let mut fields = record.fields().iter();
    fields.any(|field| field.name == key && field.role == Role::Data)
}

fn in_words(key: &str, value: &Value, character: Option<Character>) -> String {
    match (key, typed::<u32>(Some(value))) {
        ("variant", Some(number)) => character
            .and_then(|character| variant::label(character, number as u8))
            .unwrap_or_default(),
        ("mii_weight", _) if !character.is_some_and(is_mii) => String::new(),
        ("online" | "motion_controls", Some(0)) => "no".to_owned(),
        ("online" | "motion_controls", Some(_)) => "yes".to_owned(),
        ("race_id", Some(id)) => format!("{id:08x}"),
        _ => describe(value),
    }
}

fn field<'a>(value: &'a Value, key: &str) -> Option<&'a Value> {
    match value {
        Value::Record(record) => record.get(key),
        _ => None,
    }
}

fn typed<T: FromValue>(value: Option<&Value>) -> Option<T> {
    T::from_value(value?.clone()).ok()
}

fn describe(value: &Value) -> String {
    match value {
        Value::Absent => String::new(),
        Value::Enum(_, Some(member)) => member.label.to_owned(),
        Value::Text(text) => text.to_string(),
        Value::List(items) => {
            let items = items.iter().map(describe).filter(|text| !text.is_empty());
            items.collect::<Vec<_>>().join("  ")
        }
        Value::Record(_) => {
            let time = typed::<NameTime>(Some(value)).as_ref().map(RaceTime::from);
            time.filter(|time| time.is_driven())
                .map(|time| time.to_string())
                .unwrap_or_default()
        }
        other => other.to_string(),
    }
}
