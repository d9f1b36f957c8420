//! The value of a switch: a record whose one key is the case.

use super::{FromValue, Record, ToValue, Value};
use crate::error::{Error, Result};
use crate::ops::Within;

/// The case of a switch in a dump: `{ "name": value }`.
pub struct Case {
    /// The case's name, or empty where the switch holds nothing.
    pub name: &'static str,
    value: Value,
    cases: &'static [&'static str],
}

impl Case {
    /// The value of a switch that took the case `name`.
    pub fn wrap(name: &'static str, value: &dyn ToValue) -> Value {
        Record::default().with(name, value).finish()
    }

    /// Finds which of `cases` a value is.
    pub fn new(value: Value, cases: &'static [&'static str]) -> Result<Self> {
        let (name, value) = match value {
            Value::Record(mut record) if record.entries.len() == 1 => {
                let (key, value) = record.entries.remove(0);
                match cases.iter().find(|case| case.eq_ignore_ascii_case(&key)) {
                    Some(name) => (*name, value),
                    None => return Err(Value::Text((*key).into()).unexpected(one_of(cases))),
                }
            }
            Value::Absent => ("", Value::Absent),
            other => return Err(other.unexpected(one_of(cases))),
        };
        Ok(Self { name, value, cases })
    }

    /// The value inside.
    pub fn take<T: FromValue>(self) -> Result<T> {
        self.take_as(T::from_value)
    }

    /// The same, by a conversion that is given.
    pub fn take_as<T>(self, convert: impl FnOnce(Value) -> Result<T>) -> Result<T> {
        convert(self.value).within(self.name)
    }

    /// The error for a switch that cannot hold nothing.
    pub fn missing(self) -> Error {
        self.value.unexpected(one_of(self.cases))
    }
}

fn one_of(cases: &[&str]) -> String {
    format!("a record with one key, one of {}", cases.join(", "))
}
