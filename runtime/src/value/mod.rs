//! Any format's value as a tree, for dumps, field paths and comparisons.

mod case;
mod convert;
mod fields;
mod record;
pub(crate) mod serde_support;
mod today;

use std::fmt;

pub use case::Case;
pub(crate) use convert::parse_integer;
pub use convert::{Blank, FromValue, ToValue, array_from_value, items_from_value};
pub use fields::Fields;
pub use record::Record;
pub(crate) use today::tracing_for_renaming;

use crate::error::{Error, ErrorKind, Result, counted};
use crate::names::Member;
use crate::notation;
use crate::ops::Within;
use crate::path::{FieldPath, Step};
use crate::text::Text;

/// A value of any generated type, in the shape that it has in a dump.
///
/// Turning one into a generated type is forgiving: text will do for a number, a name or hex bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub enum Value {
    /// A field whose `if` is false.
    #[default]
    Absent,
    /// A one-bit field.
    Bool(bool),
    /// An integer.
    Int(i128),
    /// A 32-bit float.
    F32(f32),
    /// A 64-bit float.
    F64(f64),
    /// A number of an enum, and its member if it has one. A flag set is a list of these.
    Enum(i128, Option<&'static Member>),
    /// Text.
    Text(Text),
    /// Bytes, which a dump has in hex.
    Bytes(Vec<u8>),
    /// The items of a repeated field.
    List(Vec<Value>),
    /// The fields of a type. A switch is a record whose one field is named after its case.
    Record(Record),
}

impl Value {
    /// The number of an integer, an enum or a bit.
    pub fn as_int(&self) -> Option<i128> {
        match *self {
            Self::Int(number) | Self::Enum(number, _) => Some(number),
            Self::Bool(bit) => Some(bit.into()),
            _ => None,
        }
    }

    /// Whether every number and byte in it is `number`, as a field's [`usual`](crate::FieldInfo::usual) value claims.
    pub fn is_all(&self, number: i128) -> bool {
        match self {
            Self::Bytes(bytes) => bytes.iter().all(|&byte| i128::from(byte) == number),
            Self::List(items) => items.iter().all(|item| item.is_all(number)),
            Self::F32(float) => *float == number as f32,
            Self::F64(float) => *float == number as f64,
            other => other.as_int().is_none_or(|own| own == number),
        }
    }

    /// The value that `path` leads to. Former names will do.
    pub fn at(&self, path: &FieldPath) -> Result<&Self> {
        self.descend(path.steps())
    }

    /// Replaces the value that `path` leads to. The index just past a list's end adds an item.
    pub fn set(&mut self, path: &FieldPath, value: Self) -> Result<()> {
        self.replace(path.steps(), value)
    }

    /// Has the writer give the tolerated field at `path` its right value.
    pub(crate) fn mend(&mut self, path: &[Step]) {
        let part = match (self, path.first()) {
            (Self::Record(record), Some(Step::Field(name))) => {
                record.mend(&path.iter().cloned().collect::<FieldPath>().to_string());
                record.get_mut(name)
            }
            (Self::List(items), Some(Step::Item(index))) => items.get_mut(*index),
            _ => None,
        };
        part.into_iter().for_each(|part| part.mend(&path[1..]));
    }

    fn descend(&self, steps: &[Step]) -> Result<&Self> {
        let Some((step, rest)) = steps.split_first() else {
            return Ok(self);
        };
        let child = match (self, step) {
            (Self::Record(record), Step::Field(name)) => record.get(name),
            (Self::List(items), Step::Item(index)) => items.get(*index),
            _ => None,
        };
        let found = child
            .ok_or_else(|| self.lacks(step))
            .and_then(|child| child.descend(rest));
        found.within(step.clone())
    }

    fn replace(&mut self, steps: &[Step], value: Self) -> Result<()> {
        let Some((step, rest)) = steps.split_first() else {
            return self.assign(value);
        };
        let child = match (&mut *self, step) {
            (Self::Record(record), Step::Field(name)) => record.entry(name),
            (Self::List(items), Step::Item(index)) => {
                if *index == items.len() && rest.is_empty() {
                    items.push(Self::Absent);
                }
                items.get_mut(*index)
            }
            _ => None,
        };
        match child {
            Some(child) => child.replace(rest, value),
            None => Err(self.lacks(step)),
        }
        .within(step.clone())
    }

    /// A text in a record's notation changes only the fields that it stands for.
    fn assign(&mut self, value: Self) -> Result<()> {
        if let Self::Record(record) = self
            && let Some(numbers) = notation::read(record.fields, &value)
        {
            let set = |(name, number): (&'static str, Self)| self.replace(&[name.into()], number);
            return numbers?.into_iter().try_for_each(set);
        }
        *self = value;
        Ok(())
    }

    fn lacks(&self, step: &Step) -> Error {
        let message = match (self, step) {
            (Self::Record(record), Step::Field(name)) => return record.lacks(name),
            (Self::Absent, _) => "what it is part of is absent".to_owned(),
            (Self::Bytes(_), Step::Field(_)) => {
                "this lies in a field of bytes, which is only changed as a whole".to_owned()
            }
            (_, Step::Field(_)) => format!("there is no such field in {self}"),
            (_, Step::Item(_)) => format!("there is no such item in {self}"),
        };
        Error::new(ErrorKind::BadValue, message)
    }

    pub(crate) fn unexpected(&self, expected: impl fmt::Display) -> Error {
        Error::expected(ErrorKind::BadValue, expected, self)
    }
}

/// Floats are equal when their bits are, and neither kept bytes nor a tolerated field's excess count.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Absent, Self::Absent) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) | (Self::Enum(a, _), Self::Enum(b, _)) => a == b,
            (Self::F32(a), Self::F32(b)) => a.to_bits() == b.to_bits(),
            (Self::F64(a), Self::F64(b)) => a.to_bits() == b.to_bits(),
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::Record(a), Self::Record(b)) => a.first_difference(b).is_none(),
            _ => false,
        }
    }
}

/// One short line for a message: text is quoted and escaped, and what is long is summed up.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 32;
        match self {
            Self::Absent => f.write_str("nothing"),
            Self::Bool(bit) => write!(f, "{bit}"),
            Self::Int(number) | Self::Enum(number, None) => write!(f, "{number}"),
            Self::Enum(_, Some(member)) => f.write_str(member.id),
            Self::F32(number) => write!(f, "{number:?}"),
            Self::F64(number) => write!(f, "{number:?}"),
            Self::Text(text) => match text.char_indices().nth(2 * LONGEST) {
                Some((cut, _)) => write!(f, "{:?}…", &text[..cut]),
                None => write!(f, "{text:?}"),
            },
            Self::Bytes(bytes) if bytes.is_empty() => f.write_str("no bytes"),
            Self::Bytes(bytes) if bytes.len() <= LONGEST => Hex(bytes).fmt(f),
            Self::Bytes(bytes) => write!(f, "{}… ({} bytes)", Hex(&bytes[..LONGEST]), bytes.len()),
            Self::List(items) if is_flag_set(items) => {
                let names: Vec<String> = items.iter().map(Self::to_string).collect();
                write!(f, "[{}]", names.join(", "))
            }
            Self::List(items) => write!(f, "a list of {}", counted(items.len(), "item")),
            Self::Record(record) => f.write_str(record.notation().as_deref().unwrap_or("a record")),
        }
    }
}

fn is_flag_set(items: &[Value]) -> bool {
    items.len() <= 16 && items.iter().all(|item| matches!(item, Value::Enum(..)))
}

/// Displays bytes as lower-case hex.
pub(crate) struct Hex<'a>(pub(crate) &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
        let digits = self
            .0
            .iter()
            .flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]);
        f.write_str(&digits.collect::<String>())
    }
}
