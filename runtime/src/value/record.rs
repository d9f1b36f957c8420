//! Records: building one from a struct, and taking one apart into a struct.

use std::borrow::Cow;

use super::convert::integer;
use super::{Blank, FromValue, ToValue, Value};
use crate::bits::out_of_range;
use crate::error::{Error, ErrorKind, Result};
use crate::field::{FieldInfo, Role};
use crate::names::suggestion;
use crate::notation;
use crate::ops::Within;
use crate::path::Step;

/// Named values, in order.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The table of the type that it came from; empty for a switch, and for a record read from a dump.
    pub(crate) fields: &'static [FieldInfo],
    pub(crate) entries: Vec<(Cow<'static, str>, Value)>,
}

impl Record {
    /// The names and values. Clean padding and empty kept bytes are left out.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.entries.iter().map(|(name, value)| (&**name, value))
    }

    /// What the spec says of each field, those that are left out included.
    pub fn fields(&self) -> &'static [FieldInfo] {
        self.fields
    }

    /// A field's value. A former name will do.
    pub fn get(&self, name: &str) -> Option<&Value> {
        Some(&self.entries[self.position(name)?].1)
    }

    /// Takes a field out.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        Some(self.entries.remove(self.position(name)?).1)
    }

    pub(super) fn notation(&self) -> Option<String> {
        notation::write(self.fields, |name| self.get(name)?.as_int())
    }

    pub(super) fn drop_excess(&mut self, name: &str) {
        if let Some(excess) = self
            .fields
            .iter()
            .find(|field| field.excess_of == Some(name))
        {
            self.remove(excess.name);
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        let name = FieldInfo::find(self.fields, name).map_or(name, |field| field.name);
        self.entries.iter().position(|(key, _)| key == name)
    }

    /// The place for a field's value, even for one that was left out.
    pub(super) fn entry(&mut self, name: &str) -> Option<&mut Value> {
        let position = self.position(name).or_else(|| {
            let field = FieldInfo::find(self.fields, name).filter(|field| is_stored(field))?;
            self.entries.push((field.name.into(), Value::Absent));
            Some(self.entries.len() - 1)
        })?;
        Some(&mut self.entries[position].1)
    }

    pub(super) fn lacks(&self, name: &str) -> Error {
        match &self.entries[..] {
            [(case, _)] if self.fields.is_empty() => {
                let message = format_args!(
                    "there is no such case here: it is `{}`",
                    case.escape_debug()
                );
                Error::new(ErrorKind::BadValue, message)
            }
            _ => no_such_field(name, self.fields),
        }
    }

    /// The first field in which two records differ. Of kept bytes, only whether they are absent counts.
    pub(crate) fn first_difference<'a>(&'a self, other: &'a Self) -> Option<&'a str> {
        let is_absent = |value: Option<&Value>| matches!(value, Some(Value::Absent));
        let differs = |name: &&str| match FieldInfo::find(self.fields, name) {
            Some(field) if field.role == Role::Kept => {
                is_absent(self.get(name)) != is_absent(other.get(name))
            }
            // It changes where an edit takes a wrong value to the end of its field's range.
            Some(field) if field.excess_of.is_some() => false,
            _ => self.get(name) != other.get(name),
        };
        let only_in_other = other.iter().filter(|(name, _)| self.get(name).is_none());
        self.iter()
            .chain(only_in_other)
            .map(|(name, _)| name)
            .find(differs)
    }
}

impl FromIterator<(String, Value)> for Record {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(entries: I) -> Self {
        Self {
            fields: &[],
            entries: entries
                .into_iter()
                .map(|(name, value)| (name.into(), value))
                .collect(),
        }
    }
}

/// The builder that generated code turns a struct into a value with.
#[doc(hidden)]
impl Record {
    pub fn of(fields: &'static [FieldInfo]) -> Self {
        Self {
            fields,
            entries: Vec::new(),
        }
    }

    pub fn with(mut self, name: &'static str, value: &dyn ToValue) -> Self {
        let is_list = || {
            self.fields
                .iter()
                .any(|field| field.is_list && field.name == name)
        };
        let value = match value.to_value() {
            Value::Bytes(bytes) if is_list() => {
                Value::List(bytes.iter().map(u8::to_value).collect())
            }
            value => value,
        };
        self.entries.push((name.into(), value));
        self
    }

    pub fn with_unless_blank<T: ToValue + Blank>(self, name: &'static str, value: &T) -> Self {
        if value.is_blank() {
            self
        } else {
            self.with(name, value)
        }
    }

    pub fn finish(self) -> Value {
        Value::Record(self)
    }
}

fn is_stored(field: &FieldInfo) -> bool {
    !matches!(field.role, Role::Constant | Role::Derived | Role::Computed)
}

fn no_such_field(name: &str, fields: &'static [FieldInfo]) -> Error {
    let message = match FieldInfo::find(fields, name).map(|field| field.role) {
        Some(Role::Constant) => "it is the same in every file, and cannot be set".to_owned(),
        Some(Role::Derived | Role::Computed) => {
            "it follows from other fields, and cannot be set".to_owned()
        }
        Some(_) => "it is blank".to_owned(),
        None => {
            let names = || fields.iter().map(|field| field.name);
            let list = || {
                format!(
                    "; the fields here are {}",
                    names().collect::<Vec<_>>().join(", ")
                )
            };
            format!(
                "there is no such field{}",
                suggestion(name, names()).unwrap_or_else(list)
            )
        }
    };
    Error::new(ErrorKind::BadValue, message)
}

/// A record's values, checked against a type's table, for generated code to take one by one.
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
            let index = table
                .iter()
                .position(|field| field.is_called(&name) && is_stored(field));
            let problem = match index.map(|index| values[index].replace(value)) {
                Some(None) => continue,
                Some(Some(_)) => Error::new(ErrorKind::BadValue, "it is given twice"),
                None => no_such_field(&name, table),
            };
            return Err(problem.within(Step::Field(name)));
        }
        Ok(Self { table, values })
    }

    /// A field that must be there, unless it may be absent.
    pub fn take<T: FromValue>(&mut self, name: &'static str) -> Result<T> {
        let missing = |_| Error::new(ErrorKind::BadValue, "it is missing");
        self.convert(name)
            .unwrap_or_else(|| T::from_value(Value::Absent).map_err(missing))
            .within(name)
    }

    /// A field that a dump leaves out when it is blank.
    pub fn take_or_blank<T: FromValue + Blank>(&mut self, name: &'static str) -> Result<T> {
        self.convert(name)
            .unwrap_or_else(|| Ok(T::blank()))
            .within(name)
    }

    fn convert<T: FromValue>(&mut self, name: &str) -> Option<Result<T>> {
        let index = self.table.iter().position(|field| field.name == name)?;
        let value = self.values[index].take()?;
        // The range of the Rust type would mislead, where the field holds less.
        let misfit = self.table[index]
            .range
            .and_then(|range| misfit(&value, range));
        Some(T::from_value(value).map_err(|error| misfit.unwrap_or(error)))
    }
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
        T::from_value(self.value).within(self.name)
    }

    /// The error for a switch that cannot hold nothing.
    pub fn missing(self) -> Error {
        self.value.unexpected(one_of(self.cases))
    }
}

fn one_of(cases: &[&str]) -> String {
    format!("a record with one key, one of {}", cases.join(", "))
}
