//! A summary as one flat record. Each id has two keys: `track` for its name, and `track_id` for its number.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Driver, Id, Summary};

fn optional<M: SerializeMap>(
    map: &mut M,
    key: &str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}

fn id<M: SerializeMap>(map: &mut M, key: &str, id: &Id) -> Result<(), M::Error> {
    map.serialize_entry(key, &id.label)?;
    map.serialize_entry(&format!("{key}_id"), &id.number)
}

fn driver<M: SerializeMap>(map: &mut M, driver: &Driver) -> Result<(), M::Error> {
    optional(map, "name", driver.name.as_ref())?;
    driver
        .ids()
        .try_for_each(|(key, value)| id(map, key, value))
}

impl Serialize for Driver {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        driver(&mut map, self)?;
        optional(&mut map, "place", self.place)?;
        optional(&mut map, "time", self.time.map(|time| time.to_string()))?;
        optional(&mut map, "time_ms", self.time)?;
        map.end()
    }
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.track
            .iter()
            .try_for_each(|track| id(&mut map, "track", track))?;
        optional(&mut map, "time", self.time.map(|time| time.to_string()))?;
        optional(&mut map, "time_ms", self.time)?;
        optional(&mut map, "laps_ms", self.laps.as_ref())?;
        driver(&mut map, &self.driver)?;
        optional(&mut map, "date", self.date_text())?;
        optional(&mut map, "frames", self.frames)?;
        self.details
            .iter()
            .try_for_each(|(key, detail)| map.serialize_entry(key, detail))?;
        optional(
            &mut map,
            "drivers",
            Some(&self.drivers).filter(|drivers| !drivers.is_empty()),
        )?;
        optional(
            &mut map,
            "sections",
            Some(&self.sections).filter(|sections| !sections.is_empty()),
        )?;
        map.end()
    }
}
