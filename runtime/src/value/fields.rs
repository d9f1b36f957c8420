//! Taking a record apart into a struct.

use super::convert::integer;
use super::record::{can_be_set, no_such_field};
use super::{Blank, FromValue, Value};
use crate::bits::out_of_range;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{FieldInfo, Role};
use crate::notation;
use crate::ops::Within;
use crate::path::Step;

/// A record's values, checked against a type's table, to be taken one by one.
///
/// Each way of taking one has a second form, ending in `_as`, that is given the conversion.
pub struct Fields {
    table: &'static [FieldInfo],
    values: Vec<Option<Value>>,
}

impl Fields {
    /// Refuses unknown and repeated names, since their values would be lost.
    pub fn new(value: Value, table: &'static [FieldInfo]) -> Result<Self> {
        let entries = match (notation::read(table, &value), value) {
            (Some(numbers), _) => numbers?
                .into_iter()
                .map(|(name, number)| (name.into(), number))
                .collect(),
            (None, Value::Record(record)) => record.entries,
            (None, other) => return Err(other.unexpected("a record")),
        };
        let mut values = vec![None; table.len()];
        for (name, value) in entries {
            let is_taken =
                |index: &usize| can_be_set(&table[*index]) || table[*index].is_restatable;
            let index = FieldInfo::position(table, &name).filter(is_taken);
            let problem = match index.map(|index| values[index].replace(value)) {
                Some(None) => continue,
                Some(Some(_)) => Error::new(ErrorKind::BadValue, "it is given twice"),
                None => no_such_field(&name, table),
            };
            return Err(problem.within(Step::Field(name)));
        }
        Ok(Self { table, values })
    }

    /// A member that must be there, unless it may be absent.
    pub fn take<T: FromValue>(&mut self, key: &'static str) -> Result<T> {
        self.take_as(key, T::from_value)
    }

    #[doc(hidden)]
    pub fn take_as<T>(
        &mut self,
        key: &'static str,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<T> {
        match self.take_if_given_as(key, &convert)? {
            Some(value) => Ok(value),
            None => convert(Value::Absent).map_err(|_| missing(key)),
        }
    }

    /// A positioned instance. It is null, and `None` here, if the flag `failure` says that it failed.
    pub fn take_attempt<T: FromValue>(
        &mut self,
        key: &'static str,
        failure: &str,
    ) -> Result<Option<T>> {
        self.take_attempt_as(key, failure, T::from_value)
    }

    #[doc(hidden)]
    pub fn take_attempt_as<T>(
        &mut self,
        key: &'static str,
        failure: &str,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let flag =
            FieldInfo::position(self.table, failure).and_then(|index| self.values[index].clone());
        if !flag.is_some_and(|flag| bool::from_value(flag) == Ok(true)) {
            return self.take_as(key, convert).map(Some);
        }
        let refuse = |value: Value| match value {
            Value::Absent => Ok(()),
            _ => Err(Error::new(
                ErrorKind::BadValue,
                format_args!("it has a value, so `{failure}` has to go"),
            )),
        };
        self.take_as(key, refuse).map(|()| None)
    }

    /// A member that a dump leaves out when it is blank.
    pub fn take_or_blank<T: FromValue + Blank>(&mut self, key: &'static str) -> Result<T> {
        Ok(self.take_if_given(key)?.unwrap_or_else(T::blank))
    }

    /// A value that may be left out.
    pub fn take_if_given<T: FromValue>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.take_if_given_as(key, T::from_value)
    }

    #[doc(hidden)]
    pub fn take_if_given_as<T>(
        &mut self,
        key: &'static str,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let index = self.table.iter().position(|field| field.key == key);
        index.map_or(Ok(None), |index| self.convert(index, convert))
    }

    /// A former field, which may be left out if all of today's fields in it are given.
    pub fn take_former<T: FromValue>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.take_former_as(key, T::from_value)
    }

    #[doc(hidden)]
    pub fn take_former_as<T>(
        &mut self,
        key: &'static str,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let former = self.take_former_if_given_as(key, convert)?;
        let is_needed = |field: &FieldInfo| {
            field.former == Some(key) && matches!(field.role, Role::Data | Role::Unknown)
        };
        let mut rows = self.table.iter().zip(&self.values);
        match rows.find(|(field, value)| former.is_none() && value.is_none() && is_needed(field)) {
            Some((field, _)) if field.is_read_only => Err(missing(key)),
            Some((field, _)) => Err(missing(field.name)),
            None => Ok(former),
        }
    }

    /// A former field that may be left out.
    pub fn take_former_if_given<T: FromValue>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.take_former_if_given_as(key, T::from_value)
    }

    #[doc(hidden)]
    pub fn take_former_if_given_as<T>(
        &mut self,
        key: &'static str,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(index) = FieldInfo::position(self.table, key) else {
            return Ok(None);
        };
        let is_namesake =
            |field: &FieldInfo| field.name == key && field.former.is_some() && !field.is_read_only;
        let Some(namesake) = self.table.iter().position(is_namesake) else {
            return self.convert(index, convert);
        };
        // What is no value of the former field may be one of today's field with the same name.
        let given = self.values[index].clone();
        self.convert(index, convert).or_else(|_| {
            self.values[namesake] = given;
            Ok(None)
        })
    }

    /// Refuses a derived field that is given, unless it has its right value.
    pub fn restated(
        &mut self,
        name: &'static str,
        right: impl FnOnce() -> Result<i128>,
    ) -> Result<()> {
        match self.take_if_given::<i128>(name) {
            Ok(None) => Ok(()),
            Ok(given) if given == right().ok() => Ok(()),
            _ => Err(no_such_field(name, self.table).within(name)),
        }
    }

    fn convert<T>(
        &mut self,
        index: usize,
        convert: impl Fn(Value) -> Result<T>,
    ) -> Result<Option<T>> {
        let FieldInfo { key, range, .. } = self.table[index];
        let Some(value) = self.values[index].take() else {
            return Ok(None);
        };
        // The range of the Rust type would mislead, where the field holds less.
        let misfit = range.and_then(|range| misfit(&value, range));
        convert(value)
            .map(Some)
            .map_err(|error| misfit.unwrap_or(error))
            .within(key)
    }
}

fn missing(key: &'static str) -> Error {
    Error::new(ErrorKind::BadValue, "it is missing").within(key)
}

/// The error for the first number in a value that lies outside a range.
fn misfit(value: &Value, (min, max): (i128, i128)) -> Option<Error> {
    match value {
        Value::List(items) => {
            let of_item =
                |(index, item): (usize, &Value)| Some(misfit(item, (min, max))?.within(index));
            items.iter().enumerate().find_map(of_item)
        }
        Value::Int(_) | Value::F64(_) | Value::Text(_) => {
            let number = integer(value)
                .ok()
                .filter(|number| !(min..=max).contains(number))?;
            Some(out_of_range(number, min, max))
        }
        _ => None,
    }
}
