//! Reading YAML without guessing what a word is.
//!
//! Without quotes, `1e10` may be a float or two bytes, and `true` a bit or a player's name. Only the format knows, and it
//! takes text for anything. So it is given each word as it is spelt.

use std::fmt;

use kartspec_runtime::Value;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::{YamlError, limits};

/// One tree, read in two ways.
pub struct Document {
    /// With numbers and booleans wherever YAML sees them.
    pub typed: Value,
    /// With their spelling in their place.
    pub spelt: Value,
}

pub fn parse(yaml: &str) -> Result<Document, YamlError> {
    limits::check(yaml)?;
    let read = |guide| Reading { guide }.deserialize(serde_yaml::Deserializer::from_str(yaml));
    let typed = read(None)?;
    let spelt = read(Some(&typed))?;
    Ok(Document { typed, spelt })
}

/// Serde gives a word's spelling only to one who knows that a word comes next. The first reading tells the second.
struct Reading<'a> {
    guide: Option<&'a Value>,
}

impl<'de> DeserializeSeed<'de> for Reading<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Result<Value, D::Error> {
        let wants_spelling = match self.guide {
            Some(Value::Int(_) | Value::Bool(_)) => true,
            // `.inf` and `.nan` are YAML's own spellings.
            Some(Value::F64(number)) => number.is_finite(),
            _ => false,
        };
        match wants_spelling {
            true => String::deserialize(from).map(|text| Value::Text(text.into())),
            false => from.deserialize_any(self),
        }
    }
}

impl<'de> Visitor<'de> for Reading<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value without a tag")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Absent)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Absent)
    }

    fn visit_bool<E>(self, bit: bool) -> Result<Value, E> {
        Ok(Value::Bool(bit))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(Value::Int(number.into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok(Value::Int(number.into()))
    }

    fn visit_i128<E>(self, number: i128) -> Result<Value, E> {
        Ok(Value::F64(number as f64))
    }

    fn visit_u128<E>(self, number: u128) -> Result<Value, E> {
        Ok(Value::F64(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(Value::F64(number))
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(Value::Text(text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Value, A::Error> {
        let mut guides = parts(self.guide);
        let mut next = || {
            seq.next_element_seed(Self {
                guide: guides.next(),
            })
        };
        let items = std::iter::from_fn(|| next().transpose());
        items.collect::<Result<_, _>>().map(Value::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let mut guides = parts(self.guide);
        let mut entries = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            entries.push((
                key,
                map.next_value_seed(Self {
                    guide: guides.next(),
                })?,
            ));
        }
        Ok(Value::Record(entries.into_iter().collect()))
    }
}

/// The items of a list, or the values of a record.
fn parts(whole: Option<&Value>) -> Box<dyn Iterator<Item = &Value> + '_> {
    match whole {
        Some(Value::List(items)) => Box::new(items.iter()),
        Some(Value::Record(record)) => Box::new(record.iter().map(|(_, value)| value)),
        _ => Box::new(std::iter::empty()),
    }
}
