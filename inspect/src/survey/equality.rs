//! Finding what an unknown field always equals.
//!
//! Each file gives the quantities that equal the field in it, and merging keeps those that all files give. A field in a
//! list is compared with what has the same indexes: its own item, the items around that, and those of parallel lists.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kartspec_runtime::{Endian, Role, Step, Value};

use super::columns::{Cells, Columns};
use super::tally::{Key, digest};
use crate::anatomy::Part;

/// How many of a list's first items are tried one by one, as `laps[0]` is.
const ITEMS_TRIED: usize = 16;
/// A field that never varies equals much by chance, so it must be at least this to be likened to a size…
const LEAST_TELLING_SIZE: i128 = 16;
/// …and at least this to be likened to another field.
const LEAST_TELLING_VALUE: i128 = 256;

/// What can be measured of a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Measure {
    Value,
    Size,
    UnpackedSize,
    Count,
    Index,
}

impl Measure {
    const ALL: [Self; 5] = [
        Self::Value,
        Self::Size,
        Self::UnpackedSize,
        Self::Count,
        Self::Index,
    ];

    fn of(self, part: &Part) -> Option<Key> {
        let number = match (self, &part.step) {
            (Self::Value, _) => return part.scalar().map(Key::of),
            (Self::Size, _) if part.role == Role::Computed || !part.width().is_multiple_of(8) => {
                return None;
            }
            (Self::Size, _) => (part.width() / 8) as usize,
            (Self::UnpackedSize, _) => part.unpacked()?.len(),
            (Self::Count, _) => part.item_count()?,
            (Self::Index, Step::Item(index)) => *index,
            (Self::Index, Step::Field(_)) => return None,
        };
        Some(Key::Number(number as i128))
    }
}

/// Something that a field could equal.
#[derive(Clone, Debug)]
struct Quantity {
    path: Arc<str>,
    measure: Measure,
    /// The last index of the path, if it is always the same.
    item: Option<usize>,
    /// The same in every file, and quick to compare.
    id: u64,
}

impl Quantity {
    fn name(&self) -> String {
        let path = match (self.item, self.path.rsplit_once("[]")) {
            (Some(item), Some((list, rest))) => format!("{list}[{item}]{rest}"),
            _ => self.path.to_string(),
        };
        match self.measure {
            Measure::Value => path,
            Measure::Size if path.is_empty() => "the size of the file".to_owned(),
            Measure::Size => format!("the size of {path}"),
            Measure::UnpackedSize => format!("the unpacked size of {path}"),
            Measure::Count => format!("the number of {path}"),
            Measure::Index => format!("the index of {path}"),
        }
    }
}

/// One way to read a field: as it is, or its bytes as an integer.
#[derive(Debug)]
struct Reading {
    order: Option<Endian>,
    first: Key,
    equals: Vec<Quantity>,
}

/// What a field has equalled so far.
#[derive(Debug, Default)]
pub(super) struct Equalities(Vec<Reading>);

impl Equalities {
    pub fn merge(&mut self, later: &Self) {
        self.0.retain_mut(|own| {
            let same = later.0.iter().filter(|reading| reading.order == own.order);
            let ids: HashSet<u64> = same
                .flat_map(|reading| &reading.equals)
                .map(|quantity| quantity.id)
                .collect();
            own.equals.retain(|quantity| ids.contains(&quantity.id));
            !own.equals.is_empty()
        });
    }

    /// The names of those that are worth a look.
    pub fn names(&self, varies: bool) -> Vec<String> {
        let mut names = Vec::new();
        for reading in &self.0 {
            let suffix = match reading.order {
                Some(Endian::Big) => " (big-endian)",
                Some(Endian::Little) => " (little-endian)",
                None => "",
            };
            let telling = reading
                .equals
                .iter()
                .filter(|quantity| varies || is_telling(reading.first, quantity.measure));
            names.extend(telling.map(|quantity| quantity.name() + suffix));
        }
        names
    }
}

fn is_telling(constant: Key, measure: Measure) -> bool {
    let Key::Number(number) = constant else {
        return false;
    };
    // All bits set is how formats say "none".
    let is_all_ones = number & number.wrapping_add(1) == 0;
    match measure {
        Measure::Value => number >= LEAST_TELLING_VALUE && !is_all_ones,
        Measure::Index => false,
        _ => number >= LEAST_TELLING_SIZE,
    }
}

fn read(part: &Part, order: Option<Endian>) -> Option<Key> {
    let push = |number: i128, byte: &u8| number << 8 | i128::from(*byte);
    match (part.scalar()?, order) {
        (value, None) => Some(Key::of(value)),
        (Value::Bytes(bytes), Some(Endian::Big)) if (1..=8).contains(&bytes.len()) => {
            Some(Key::Number(bytes.iter().fold(0, push)))
        }
        (Value::Bytes(bytes), Some(Endian::Little)) if (2..=8).contains(&bytes.len()) => {
            Some(Key::Number(bytes.iter().rev().fold(0, push)))
        }
        _ => None,
    }
}

/// The quantities that go with some indexes, each with its column, by their value there.
type Index = HashMap<Key, Vec<(usize, Quantity)>>;

/// Finds the equalities within one file.
pub(super) struct Matcher<'c, 'a> {
    columns: &'c Columns<'a>,
    /// Nearly all fields are first seen at `[]`, `[0]` or `[0][0]`, so few of these are made.
    indexes: HashMap<&'c [usize], Index>,
}

impl<'c, 'a> Matcher<'c, 'a> {
    pub fn new(columns: &'c Columns<'a>) -> Self {
        Self {
            columns,
            indexes: HashMap::new(),
        }
    }

    /// What all of `cells`, which are of the column `own`, are equal to.
    pub fn equalities(&mut self, own: usize, cells: Cells<'c>) -> Equalities {
        let first = cells.first();
        if !matches!(first.part.role, Role::Unknown | Role::Padding) {
            return Equalities::default();
        }
        let columns = self.columns;
        let index = self
            .indexes
            .entry(first.indexes)
            .or_insert_with(|| index(columns, first.indexes));
        let reading = |order| {
            let keys: Vec<Key> = cells
                .iter()
                .map(|cell| read(cell.part, order))
                .collect::<Option<_>>()?;
            let holds = |(column, quantity): &&(usize, Quantity)| {
                let mut rest = cells.iter().zip(&keys).skip(1);
                (*column != own || quantity.measure == Measure::Index)
                    && rest.all(|(cell, key)| {
                        measure(columns, *column, quantity, cell.indexes) == Some(*key)
                    })
            };
            let equals = index.get(&keys[0])?.iter().filter(holds);
            Some(Reading {
                order,
                first: keys[0],
                equals: equals.map(|(_, quantity)| quantity.clone()).collect(),
            })
        };
        Equalities(
            [None, Some(Endian::Big), Some(Endian::Little)]
                .into_iter()
                .filter_map(reading)
                .collect(),
        )
    }
}

fn index(columns: &Columns<'_>, indexes: &[usize]) -> Index {
    let mut index = Index::new();
    for (number, column) in columns
        .iter()
        .enumerate()
        .filter(|(_, column)| column.depth <= indexes.len() + 1)
    {
        let shared = &indexes[..column.depth.min(indexes.len())];
        let path_id = digest(&column.path);
        for cell in column.within(shared).take(ITEMS_TRIED) {
            let item = cell.indexes.get(indexes.len()).copied();
            let measures = Measure::ALL
                .into_iter()
                .filter(|measure| item.is_none() || *measure != Measure::Index);
            for (measure, key) in
                measures.filter_map(|measure| Some((measure, measure.of(cell.part)?)))
            {
                let quantity = Quantity {
                    path: column.path.clone(),
                    measure,
                    item,
                    id: digest((path_id, measure, item)),
                };
                index.entry(key).or_default().push((number, quantity));
            }
        }
    }
    index
}

/// The value that a quantity has for a field with these indexes.
fn measure(
    columns: &Columns<'_>,
    column: usize,
    quantity: &Quantity,
    indexes: &[usize],
) -> Option<Key> {
    let column = &columns[column];
    let wanted: Vec<usize> = indexes
        .iter()
        .copied()
        .take(column.depth)
        .chain(quantity.item)
        .collect();
    quantity.measure.of(column.within(&wanted).next()?.part)
}
