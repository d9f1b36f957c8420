//! Where a target lies: what its struct remembers of that, and what a reader or a writer measures.

use std::ops::Range;

use crate::error::Result;
use crate::value::{Blank, FromValue, ToValue, Value};

/// Where the target of an offset lay when it was read, or where each item of a list of them did.
///
/// The writer keeps targets in that order, and stores equal ones that lay at the same place once. One that has no position,
/// as by default, goes after the one before it. All `Position`s are equal, so it does not count in `==`.
#[derive(Clone, Debug, Default, Eq)]
pub struct Position(Items<Option<usize>>);

impl PartialEq for Position {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Position {
    /// The offset in its stream of an item; 0 for a target that does not repeat.
    #[inline]
    pub fn get(&self, index: usize) -> Option<usize> {
        *self.0.get(index)?
    }
}

impl Blank for Position {
    fn blank() -> Self {
        Self::default()
    }

    fn is_blank(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }
}

impl ToValue for Position {
    fn to_value(&self) -> Value {
        let number = |offset: &Option<usize>| {
            offset.map_or(Value::Absent, |offset| Value::Int(offset as i128))
        };
        match self.0.more.is_empty() {
            true => number(&self.0.first),
            false => Value::List(self.0.iter().map(number).collect()),
        }
    }
}

impl FromValue for Position {
    fn from_value(value: Value) -> Result<Self> {
        let offsets = match value {
            Value::List(_) => Vec::<Option<u32>>::from_value(value)?,
            one => vec![Option::<u32>::from_value(one)?],
        };
        Ok(Self(
            offsets
                .into_iter()
                .map(|offset| Some(offset? as usize))
                .collect(),
        ))
    }
}

/// The measures of a target. Those of one that is absent are 0.
#[derive(Clone, Debug, Default)]
pub struct Spot {
    /// From its base.
    pub start: i64,
    /// How many bytes it takes.
    pub size: i64,
    pub(crate) position: Option<usize>,
    /// To a reader, its bytes in the buffer. To a writer, the start is the number of its piece.
    pub(crate) bytes: Range<usize>,
}

impl Spot {
    /// From its base.
    pub fn end(&self) -> i64 {
        self.start + self.size
    }
}

/// The measures of a target, or of each item of a list of them.
#[derive(Debug, Default)]
pub struct Spots(Items<Spot>);

impl Spots {
    /// Those of an item; 0 for a target that does not repeat.
    #[inline]
    pub fn get(&self, index: usize) -> Spot {
        self.0.get(index).cloned().unwrap_or_default()
    }

    /// The place for them.
    #[inline]
    pub fn of(&mut self, index: usize) -> &mut Spot {
        let Some(index) = index.checked_sub(1) else {
            return &mut self.0.first;
        };
        let more = &mut self.0.more;
        more.resize(more.len().max(index + 1), Spot::default());
        &mut more[index]
    }

    /// What the struct remembers.
    #[inline]
    pub fn position(&self) -> Position {
        Position(self.0.iter().map(|spot| spot.position).collect())
    }
}

/// A list that needs no allocation for one item.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Items<T> {
    first: T,
    more: Vec<T>,
}

impl<T> Items<T> {
    fn get(&self, index: usize) -> Option<&T> {
        index
            .checked_sub(1)
            .map_or(Some(&self.first), |index| self.more.get(index))
    }

    fn iter(&self) -> impl Iterator<Item = &T> {
        std::iter::once(&self.first).chain(&self.more)
    }
}

impl<T: Default> FromIterator<T> for Items<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter();
        Self {
            first: items.next().unwrap_or_default(),
            more: items.collect(),
        }
    }
}
