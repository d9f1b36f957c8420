//! The tree of all that a read saw.

use std::any::Any;
use std::ops::Range;
use std::sync::{Arc, Mutex};

use crate::bits::{Mark, shares};
use crate::error::Result;
use crate::field::{FieldInfo, Role};
use crate::notation;
use crate::path::{FieldPath, Step};
use crate::value::{Record, ToValue, Value};

/// A field or an item as it was read: its place and its value, or its parts.
///
/// Unlike a [`Value`], the tree also has constants, derived fields and instances. Its paths are those of dumps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node {
    /// How its parent reaches it.
    pub step: Step,
    /// What the spec says of it. An item, and a switch's case, have none of their own.
    pub info: Option<&'static FieldInfo>,
    /// Its bits, in the file or in the nearest [`unpacked`](Self::unpacked) above it. Empty for a computed value.
    pub bits: Range<u64>,
    /// Its value, if it has no parts or is computed.
    pub value: Option<Value>,
    /// Its fields, its items, or the case that a switch took. A field whose `if` is false has no node.
    pub children: Vec<Node>,
    /// The data of a compressed or encoded field, in which its children lie.
    pub unpacked: Option<Vec<u8>>,
    /// Whether the read stopped here or within.
    pub failed: bool,
    /// Whether its `derive-if` holds, so that the writer computes it although the struct has it.
    pub is_derived: bool,
    /// The table of the node's type, if it is a record.
    pub(crate) fields: &'static [FieldInfo],
    /// It is the target of an offset, so its bits are not where its parent's cursor is.
    pub(crate) is_elsewhere: bool,
    /// It is a chain that was left packed.
    pub(crate) is_skipped: bool,
    taken: Option<Arc<Taken>>,
}

/// What is left of a node's children once a guide has taken them.
#[derive(Debug)]
struct Taken {
    /// How many nodes they were, leaving out targets. They still count against the limits of a read.
    count: usize,
    /// What the guide made of them. It goes with the node, since a read may drop that and try again.
    substitute: Mutex<Option<Box<dyn Any + Send>>>,
}

impl Node {
    pub(crate) fn new(step: Step, bits: Range<Mark>) -> Self {
        Self {
            step,
            info: None,
            bits: bits.start.0..bits.end.0,
            value: None,
            children: Vec::new(),
            unpacked: None,
            failed: false,
            is_derived: false,
            fields: &[],
            is_elsewhere: false,
            is_skipped: false,
            taken: None,
        }
    }

    /// The part that `step` leads to. A former name will do.
    pub fn child(&self, step: &Step) -> Option<&Self> {
        match step {
            Step::Item(index) => self
                .children
                .get(*index)
                .filter(|child| child.step == *step),
            Step::Field(name) => self.children.iter().find(|child| {
                child.step == *step || child.info.is_some_and(|info| info.is_called(name))
            }),
        }
    }

    /// The node that `path` leads to.
    pub fn at(&self, path: &FieldPath) -> Option<&Self> {
        path.steps().iter().try_fold(self, Self::child)
    }

    /// Its value, put together from its parts. Bytes that are only kept, such as those after a text, are not in it.
    pub fn to_value(&self) -> Value {
        if let Some(value) = &self.value {
            return value.clone();
        }
        if matches!(
            self.children.first(),
            Some(Self {
                step: Step::Item(_),
                ..
            })
        ) {
            return Value::List(self.children.iter().map(Self::to_value).collect());
        }
        let is_stored = |field: &FieldInfo| {
            field.former.is_none()
                && !matches!(field.role, Role::Constant | Role::Derived | Role::Computed)
        };
        let entry = |child: &Self| match (child.info, &child.step) {
            (Some(field), _) if field.former == Some(field.name) || is_stored(field) => {
                Some((field.key.into(), child.to_value()))
            }
            (None, Step::Field(case)) => Some((case.clone(), child.to_value())),
            _ => None,
        };
        Value::Record(Record {
            fields: self.fields,
            entries: self.children.iter().filter_map(entry).collect(),
        })
    }

    /// A record as one word, such as `1:02.345`, if its type has a `notation`.
    pub fn notation(&self) -> Option<String> {
        let number = |name: &str| {
            let child = self.child(&Step::Field(name.to_owned().into()))?;
            child.value.as_ref()?.as_int()
        };
        notation::write(self.fields, number)
    }

    /// What the spec says of the part that `step` leads to.
    pub(crate) fn info_of(&self, step: &Step) -> Option<&'static FieldInfo> {
        match step {
            Step::Field(name) => self.fields.iter().find(|field| field.name == name),
            Step::Item(_) => None,
        }
    }

    pub(crate) fn adopt(&mut self, mut child: Self) {
        child.info = child.info.or_else(|| self.info_of(&child.step));
        if child.info.is_some_and(|info| info.is_list)
            && let Some(Value::Bytes(bytes)) = child
                .value
                .take_if(|value| matches!(value, Value::Bytes(_)))
        {
            child.add_items(&bytes);
        }
        self.children.push(child);
    }

    /// How many nodes it is made of, leaving out targets.
    pub(crate) fn count_in_place(&self) -> usize {
        let own = self.children.iter().filter(|child| !child.is_elsewhere);
        let taken = self.taken.as_ref().map_or(0, |taken| taken.count);
        1 + taken + own.map(Self::count_in_place).sum::<usize>()
    }

    /// A copy of a record has parts, but they lie nowhere.
    fn shrink_to(&mut self, place: Mark) {
        self.bits = place.0..place.0;
        self.children
            .iter_mut()
            .for_each(|child| child.shrink_to(place));
    }

    /// Takes the fields of a record that was decoded in one piece from `bits`.
    pub(crate) fn describe(&mut self, bits: Range<Mark>, record: &dyn ToValue) {
        let mut piece = Self::new(self.step.clone(), bits);
        record.inspect(&mut piece);
        let is_computed =
            |child: &&mut Self| child.info.is_some_and(|info| info.role == Role::Computed);
        let place = Mark(self.bits.start);
        piece
            .children
            .iter_mut()
            .filter(is_computed)
            .for_each(|child| child.shrink_to(place));
        self.fields = piece.fields;
        self.children = piece.children;
    }

    /// Adds a part that was decoded without the reader watching.
    pub(crate) fn add(&mut self, step: Step, bits: Range<Mark>, value: &dyn ToValue) {
        let mut child = Self::new(step, bits);
        value.inspect(&mut child);
        self.adopt(child);
    }

    /// Adds items that share the node's bits evenly.
    pub(crate) fn add_items<T: ToValue>(&mut self, items: &[T]) {
        if items.is_empty() {
            self.value = Some(Value::List(Vec::new()));
            return;
        }
        let places = shares(Mark(self.bits.start)..Mark(self.bits.end), items.len());
        for (index, (item, bits)) in items.iter().zip(places).enumerate() {
            self.add(index.into(), bits, item);
        }
    }
}

/// What a [`Guide`](crate::prelude::Guide) keeps a trace small with.
#[doc(hidden)]
impl Node {
    /// Replaces its children by what `make` makes of them.
    pub fn replace_children<T: Any + Send>(&mut self, make: impl FnOnce(Vec<Self>) -> T) {
        let count = self.count_in_place() - 1;
        let substitute = make(std::mem::take(&mut self.children));
        self.taken = Some(Arc::new(Taken {
            count,
            substitute: Mutex::new(Some(Box::new(substitute))),
        }));
    }

    /// Whether its children were replaced.
    pub fn lacks_children(&self) -> bool {
        self.taken.is_some()
    }

    /// Takes out what they were replaced by.
    pub fn take_substitute<T: Any>(&self) -> Option<Box<T>> {
        let substitute = self.taken.as_ref()?.substitute.lock().ok()?.take()?;
        substitute.downcast().ok()
    }
}

/// What generated code describes its values with.
#[doc(hidden)]
impl Node {
    /// Adds the fields of a fixed-size record, which follow one another.
    pub fn add_fields(&mut self, fields: &'static [FieldInfo], values: &[&dyn ToValue]) {
        self.fields = fields;
        let mut start = Mark(self.bits.start);
        for (field, value) in fields.iter().zip(values) {
            self.add(field.name.into(), start..start + field.bits, *value);
            start = start + field.bits;
        }
    }

    /// Adds an instance, if it has a value.
    pub fn add_computed<T: ToValue>(&mut self, name: &'static str, value: Result<T>) {
        let Ok(value) = value else { return };
        let place = Mark(self.bits.start);
        let mut child = Self::new(name.into(), place..place);
        value.inspect(&mut child);
        child.shrink_to(place);
        child.value = Some(value.to_value());
        self.adopt(child);
    }
}
