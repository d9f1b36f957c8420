//! A field, an item, or bytes between them.

use std::ops::Range;
use std::sync::Arc;

use kartspec_runtime::{FieldInfo, FieldPath, Node, Role, Step, Value};

use crate::text::counted;

/// A [`Node`] that also knows what it inherits from the field that it is part of.
///
/// A file may have millions, so it is kept small: equal values are shared, and what few parts have is in a box.
#[derive(Debug)]
pub(crate) struct Part {
    pub step: Step,
    pub role: Role,
    /// Its place in the file, or in the nearest `unpacked` above it.
    pub bits: Range<u64>,
    /// Whether the reader stopped here or within.
    pub failed: bool,
    /// The field that it is, or else the one that it is an item or a case of.
    field: Option<&'static FieldInfo>,
    is_field: bool,
    pub(super) value: Option<Arc<Value>>,
    pub(super) interior: Option<Box<Interior>>,
}

/// What is within a part.
#[derive(Debug, Default)]
pub(super) struct Interior {
    pub parts: Vec<Part>,
    pub unpacked: Option<Vec<u8>>,
    /// A record as one word, such as a time.
    pub notation: Option<String>,
}

impl Part {
    /// A part with no value, that the spec says nothing of.
    pub fn new(step: Step, role: Role, bits: Range<u64>) -> Self {
        Self {
            step,
            role,
            bits,
            failed: false,
            field: None,
            is_field: false,
            value: None,
            interior: None,
        }
    }

    /// A node's name and place, with nothing in it.
    pub(super) fn shell_of(node: &Node) -> Self {
        Self {
            failed: node.failed,
            field: node.info,
            is_field: node.info.is_some(),
            ..Self::new(node.step.clone(), Role::Data, node.bits.clone())
        }
    }

    /// Hands its role and its field down to all its parts. It lies in `data`.
    pub(super) fn bequeath(&mut self, data: &[u8]) {
        let Some(interior) = &mut self.interior else {
            return;
        };
        let data = interior.unpacked.as_deref().unwrap_or(data);
        for part in &mut interior.parts {
            part.role = match part.info().map(|info| info.role) {
                // An instance that takes room is a field at a position.
                Some(Role::Computed) if !part.bits.is_empty() => Role::Data,
                // Filler only has fields in its view, which gives them a meaning.
                Some(Role::Data) if self.role == Role::Kept => Role::Data,
                Some(Role::Data) | None => self.role,
                Some(role) => role,
            };
            part.field = part.field.or(self.field);
            if part.role == Role::Kept && part.value.is_some() {
                // The reader keeps only what the writer could not restore.
                part.take_bytes_from(data);
            }
            part.bequeath(data);
        }
    }

    /// Makes the bytes that it touches its value.
    pub(super) fn take_bytes_from(&mut self, data: &[u8]) {
        self.value = Some(Arc::new(Value::Bytes(self.bytes(data).to_vec())));
    }

    fn info(&self) -> Option<&'static FieldInfo> {
        self.field.filter(|_| self.is_field)
    }

    /// The field's former names.
    pub fn aliases(&self) -> impl Iterator<Item = &str> {
        self.info().into_iter().flat_map(former_names)
    }

    pub fn usual(&self) -> Option<i128> {
        self.field?.usual
    }

    /// Whether it is a value instance that is the same in every file.
    pub fn is_fixed(&self) -> bool {
        self.info().is_some_and(|info| info.is_fixed)
    }

    pub fn value(&self) -> Option<&Value> {
        self.value.as_deref()
    }

    pub fn parts(&self) -> &[Self] {
        self.interior.as_ref().map_or(&[], |within| &within.parts)
    }

    pub(super) fn parts_mut(&mut self) -> &mut Vec<Self> {
        &mut self.interior.get_or_insert_default().parts
    }

    pub fn unpacked(&self) -> Option<&[u8]> {
        self.interior.as_ref()?.unpacked.as_deref()
    }

    /// A record as one word, such as a time.
    pub fn notation(&self) -> Option<&str> {
        self.interior.as_ref()?.notation.as_deref()
    }

    /// The bytes of `data` that it touches.
    pub fn bytes<'a>(&self, data: &'a [u8]) -> &'a [u8] {
        let range = (self.bits.start / 8) as usize..self.bits.end.div_ceil(8) as usize;
        data.get(range)
            .filter(|_| !self.bits.is_empty())
            .unwrap_or_default()
    }

    /// The data that its parts lie in, if it lies in `data` itself.
    pub fn inner<'a>(&'a self, data: &'a [u8]) -> &'a [u8] {
        self.unpacked().unwrap_or(data)
    }

    pub fn width(&self) -> u64 {
        self.bits.end.saturating_sub(self.bits.start)
    }

    pub fn is_item(&self) -> bool {
        matches!(self.step, Step::Item(_))
    }

    /// How many items it has, if it is a list. A flag set with no flag has the same value as an empty list, but takes room.
    pub fn item_count(&self) -> Option<usize> {
        match (
            self.value(),
            self.parts().iter().rfind(|part| part.is_item()),
        ) {
            (Some(Value::List(items)), _) if items.is_empty() && self.bits.is_empty() => Some(0),
            (
                _,
                Some(Self {
                    step: Step::Item(last),
                    ..
                }),
            ) => Some(last + 1),
            _ => None,
        }
    }

    /// Its value, if it is there and is neither a list nor a record.
    pub fn scalar(&self) -> Option<&Value> {
        let is_scalar = |value: &&Value| !matches!(value, Value::Absent | Value::Record(_));
        self.value()
            .filter(is_scalar)
            .filter(|_| self.item_count().is_none())
    }

    /// Whether the spec gives it no meaning.
    pub fn is_unexplained(&self) -> bool {
        matches!(self.role, Role::Unknown | Role::Padding | Role::Kept)
    }

    /// Its value in one short line, or how many parts it has.
    pub fn summary(&self) -> String {
        match (self.item_count(), self.value(), self.parts().len()) {
            (Some(count), ..) => counted(count, "item"),
            (_, Some(Value::Absent), _) => "absent".to_owned(),
            (_, Some(Value::Int(number @ 10..)), _)
                if matches!(self.role, Role::Derived | Role::Unknown) =>
            {
                format!("{number} ({number:#x})")
            }
            (_, Some(value), _) => describe(value),
            (_, None, _) if let Some(notation) = self.notation() => notation.to_owned(),
            (_, None, 0) => String::new(),
            (_, None, count) => counted(count, "field"),
        }
    }
}

fn former_names(field: &FieldInfo) -> impl Iterator<Item = &str> {
    let key = Some(field.key).filter(|&key| key != field.name);
    field.aliases.iter().copied().chain(key).chain(field.former)
}

/// The path of the last part of a trail, which starts below the root.
pub(crate) fn path_of(trail: &[&Part]) -> FieldPath {
    trail.iter().map(|part| part.step.clone()).collect()
}

/// A value in one short line. An enum has its number too, and a run of one byte is counted.
pub(crate) fn describe(value: &Value) -> String {
    const SHORTEST_RUN: usize = 5;
    match value {
        Value::Enum(number @ 0x100.., Some(member)) => format!("{} ({number:#x})", member.id),
        Value::Enum(number, Some(member)) => format!("{} ({number})", member.id),
        Value::Enum(number @ 0x100.., None) => format!("{number:#x}"),
        Value::Bytes(bytes) if bytes.len() >= SHORTEST_RUN && value.is_all(bytes[0].into()) => {
            format!("{} bytes of {:02x}", bytes.len(), bytes[0])
        }
        value => value.to_string(),
    }
}

/// The word for a role in tables and in JSON.
pub fn role_name(role: Role) -> &'static str {
    match role {
        Role::Unknown => "unknown",
        Role::Padding => "padding",
        Role::Kept => "filler",
        Role::Constant => "constant",
        Role::Derived => "derived",
        Role::Computed => "computed",
        _ => "data",
    }
}

/// The same as a table's cell, which is empty for the usual role.
pub(crate) fn role_cell(role: Role) -> String {
    match role {
        Role::Data => String::new(),
        other => role_name(other).to_owned(),
    }
}
