//! Records, and building one from a struct.

use std::borrow::Cow;

use super::{Blank, ToValue, Value};
use crate::error::{Error, ErrorKind};
use crate::field::{FieldInfo, Role};
use crate::names::suggestion;
use crate::notation;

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

    pub(crate) fn get_mut(&mut self, name: &str) -> Option<&mut Value> {
        let position = self.position(name)?;
        Some(&mut self.entries[position].1)
    }

    /// Takes a field out.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        Some(self.entries.remove(self.position(name)?).1)
    }

    /// The record as one word, such as `1:02.345`, if its type has a `notation`.
    pub fn notation(&self) -> Option<String> {
        notation::write(self.fields, |name| self.get(name)?.as_int())
    }

    /// Has the writer give the field with this path its right value, if this record holds what keeps it wrong.
    pub(super) fn mend(&mut self, path: &str) {
        for field in self.fields {
            if field.excess_of == Some(path) {
                self.remove(field.key);
            } else if field.recomputes == Some(path)
                && let Some(entry) = self.entry(field.key)
            {
                *entry = Value::Bool(true);
            }
        }
    }

    fn position(&self, name: &str) -> Option<usize> {
        let name = FieldInfo::find(self.fields, name).map_or(name, |field| field.key);
        self.entries.iter().position(|(key, _)| key == name)
    }

    /// The place for a field's value, even for one that was left out.
    pub(super) fn entry(&mut self, name: &str) -> Option<&mut Value> {
        let position = self.position(name).or_else(|| {
            let field = FieldInfo::find(self.fields, name).filter(|field| can_be_set(field))?;
            self.entries.push((field.key.into(), Value::Absent));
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
            Some(field) if field.is_incidental => false,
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
                .any(|field| field.is_list && field.key == name && field.former.is_none())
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

    pub fn finish(mut self) -> Value {
        self.entries.shrink_to_fit();
        Value::Record(self)
    }
}

pub(super) fn can_be_set(field: &FieldInfo) -> bool {
    match field.role {
        Role::Constant | Role::Computed => false,
        Role::Derived => field.former.is_some() && !field.is_read_only,
        _ => !field.is_read_only,
    }
}

pub(super) fn no_such_field(name: &str, fields: &'static [FieldInfo]) -> Error {
    let field = FieldInfo::find(fields, name);
    let message = match field.map(|field| field.role) {
        _ if let Some(FieldInfo {
            former: Some(former),
            is_read_only: true,
            ..
        }) = field =>
        {
            format!(
                "its bits depend on the byte order, so it can only be set as part of `{former}`"
            )
        }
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
