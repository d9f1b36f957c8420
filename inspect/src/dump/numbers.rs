//! Finding the numbers of a dump, and knowing them again after a tool has rewritten it.

use crc32fast::hash as crc32;
use kartspec_runtime::{FieldPath, Step, Value};

/// Above this, a 64-bit float cannot hold every integer.
const MAX_SAFE_INTEGER: u128 = 1 << 53;

/// A number, and where it is.
pub(super) struct Found<'a> {
    pub path: FieldPath,
    pub number: &'a Value,
    /// The list item that holds it: the innermost that is a record, or else the innermost.
    pub item: Option<&'a Value>,
}

/// The numbers that are `wanted`, in order.
pub(super) fn find(data: &Value, wanted: impl Fn(&Value) -> bool) -> Vec<Found<'_>> {
    let mut search = Search {
        wanted: &wanted,
        steps: Vec::new(),
        found: Vec::new(),
    };
    search.visit(data, None);
    search.found
}

/// A step that borrows its name, since few become part of a path.
enum Way<'a> {
    Field(&'a str),
    Item(usize),
}

struct Search<'a, 'w> {
    wanted: &'w dyn Fn(&Value) -> bool,
    steps: Vec<Way<'a>>,
    found: Vec<Found<'a>>,
}

impl<'a> Search<'a, '_> {
    fn visit(&mut self, value: &'a Value, item: Option<&'a Value>) {
        let is_record = |value: &Value| matches!(value, Value::Record(_));
        match value {
            Value::Record(record) => {
                for (name, field) in record.iter() {
                    self.descend(Way::Field(name), field, item);
                }
            }
            Value::List(items) => {
                for (index, inner) in items.iter().enumerate() {
                    let outer = item.filter(|outer| is_record(outer) && !is_record(inner));
                    self.descend(Way::Item(index), inner, outer.or(Some(inner)));
                }
            }
            number if (self.wanted)(number) => self.found.push(Found {
                path: self.path(),
                number,
                item,
            }),
            _ => {}
        }
    }

    fn descend(&mut self, step: Way<'a>, value: &'a Value, item: Option<&'a Value>) {
        self.steps.push(step);
        self.visit(value, item);
        self.steps.pop();
    }

    fn path(&self) -> FieldPath {
        let step = |way: &Way| match *way {
            Way::Field(name) => Step::Field(name.to_owned().into()),
            Way::Item(index) => Step::Item(index),
        };
        self.steps.iter().map(step).collect()
    }
}

/// A path without its indexes: the same for a field in every item of a list.
pub(super) fn column(path: &FieldPath) -> FieldPath {
    let is_field = |step: &&Step| matches!(step, Step::Field(_));
    path.steps().iter().filter(is_field).cloned().collect()
}

/// An integer that tools which keep numbers as floats may round.
pub(super) fn as_large(value: &Value) -> Option<i128> {
    match *value {
        Value::Int(number) | Value::Enum(number, None) => {
            Some(number).filter(|number| number.unsigned_abs() > MAX_SAFE_INTEGER)
        }
        _ => None,
    }
}

/// What such a tool makes of a number.
pub(super) fn as_float(value: &Value) -> Option<f64> {
    match *value {
        Value::Int(number) | Value::Enum(number, None) => Some(number as f64),
        Value::F32(number) => Some(number.into()),
        Value::F64(number) => Some(number),
        _ => None,
    }
}

/// A checksum of parsed JSON that rounding, the sign of zero and the order of keys do not change.
///
/// Stored dumps hold these, so it must stay as it is.
pub(super) fn fingerprint(json: &Value) -> u32 {
    let of_parts = |parts: Vec<u32>| {
        crc32(
            &parts
                .into_iter()
                .flat_map(u32::to_le_bytes)
                .collect::<Vec<_>>(),
        )
    };
    match json {
        Value::Record(record) => {
            let entry = |(key, value): (&str, &Value)| {
                of_parts(vec![crc32(key.as_bytes()), fingerprint(value)])
            };
            let mut entries: Vec<u32> = record.iter().map(entry).collect();
            entries.sort_unstable();
            of_parts(entries)
        }
        Value::List(items) => of_parts(items.iter().map(fingerprint).collect()),
        Value::Text(text) => crc32(text.as_bytes()),
        Value::Bool(bit) => crc32(&[u8::from(*bit)]),
        // Adding zero turns -0 into 0.
        other => as_float(other).map_or(0, |number| crc32(&(number + 0.0).to_le_bytes())),
    }
}
