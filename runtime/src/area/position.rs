//! Where a target lies: what its struct remembers of that, and what a reader or a writer measures.

use std::ops::Range;

use crate::error::Result;
use crate::value::{Blank, FromValue, ToValue, Value};

/// Where the target of an offset lay when it was read, or where each item of a list of them did.
///
/// The writer keeps targets in that order, and stores equal ones that lay at the same place once. One that has no position,
/// as by default, goes after the one before it. All `Position`s are equal, so it does not count in `==`.
#[derive(Clone, Debug, Default, Eq)]
pub struct Position(Places);

/// Two words, since a document may have a great many.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
enum Places {
    #[default]
    None,
    One(usize),
    #[allow(clippy::box_collection, reason = "the box keeps the enum small")]
    Many(Box<Vec<Option<usize>>>),
}

impl FromIterator<Option<usize>> for Places {
    fn from_iter<I: IntoIterator<Item = Option<usize>>>(places: I) -> Self {
        let places = Vec::from_iter(places);
        match places[..] {
            [] | [None] => Self::None,
            [Some(place)] => Self::One(place),
            _ => Self::Many(Box::new(places)),
        }
    }
}

impl PartialEq for Position {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Position {
    /// The offset in its stream of an item; 0 for a target that does not repeat.
    #[inline]
    pub fn get(&self, index: usize) -> Option<usize> {
        match &self.0 {
            Places::One(place) if index == 0 => Some(*place),
            Places::Many(places) => *places.get(index)?,
            _ => None,
        }
    }
}

impl Blank for Position {
    fn blank() -> Self {
        Self::default()
    }

    fn is_blank(&self) -> bool {
        match &self.0 {
            Places::Many(places) => places.iter().all(Option::is_none),
            one => *one == Places::None,
        }
    }
}

impl ToValue for Position {
    fn to_value(&self) -> Value {
        let number = |offset: &Option<usize>| {
            offset.map_or(Value::Absent, |offset| Value::Int(offset as i128))
        };
        match &self.0 {
            Places::Many(places) => Value::List(places.iter().map(number).collect()),
            _ => number(&self.get(0)),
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
pub struct Spots {
    /// Apart from the others, so that one target needs no allocation.
    first: Spot,
    more: Vec<Spot>,
}

impl Spots {
    /// Those of an item; 0 for a target that does not repeat.
    #[inline]
    pub fn get(&self, index: usize) -> Spot {
        match index.checked_sub(1) {
            None => self.first.clone(),
            Some(index) => self.more.get(index).cloned().unwrap_or_default(),
        }
    }

    /// The place for them.
    #[inline]
    pub fn of(&mut self, index: usize) -> &mut Spot {
        let Some(index) = index.checked_sub(1) else {
            return &mut self.first;
        };
        let more = &mut self.more;
        more.resize(more.len().max(index + 1), Spot::default());
        &mut more[index]
    }

    /// What the struct remembers.
    #[inline]
    pub fn position(&self) -> Position {
        if self.more.is_empty() {
            return Position(self.first.position.map_or(Places::None, Places::One));
        }
        let spots = std::iter::once(&self.first).chain(&self.more);
        Position(spots.map(|spot| spot.position).collect())
    }
}
