//! What is known of one field in one group.

use kartspec_runtime::{Format, Role, Value};
use serde::{Serialize, Serializer};

use super::columns::Cells;
use super::equality::Equalities;
use super::tally::{MAX_DISTINCT, Tally};
use super::{Count, Example, Remark, Sample};
use crate::anatomy::role_name;

/// The values that a field took.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FieldReport<'f> {
    /// The id of its format.
    pub format: &'f str,
    /// Its path with the indexes folded, such as `laps[].seconds`.
    pub field: String,
    /// What it is there for.
    #[serde(serialize_with = "serialize_role")]
    pub role: Role,
    /// The value that the field to split by had, where there is one.
    pub group: Option<Sample>,
    /// How many files have it.
    pub files: u64,
    /// How many values it has in them all.
    pub count: u64,
    /// How many of those differ.
    pub distinct: usize,
    /// If false, `distinct` and the counts in `commonest` are only lower bounds, and a commoner value may be missing.
    pub exact: bool,
    /// The least value, of a number.
    pub min: Option<Value>,
    /// The greatest.
    pub max: Option<Value>,
    /// The least length, of bytes or text.
    pub min_length: Option<usize>,
    /// The greatest.
    pub max_length: Option<usize>,
    /// The commonest values, in that order.
    pub commonest: Vec<Count>,
    /// What is worth a look.
    pub remarks: Vec<Remark>,
}

fn serialize_role<S: Serializer>(role: &Role, to: S) -> Result<S::Ok, S::Error> {
    to.serialize_str(role_name(*role))
}

#[derive(Debug)]
pub(super) struct Observations {
    role: Role,
    usual: Option<i128>,
    files: u64,
    count: u64,
    values: Tally,
    numbers: Extremes<Number>,
    lengths: Extremes<usize>,
    unusual: Option<Sightings>,
    unnamed: Option<Sightings>,
    unnamed_values: Tally,
    equalities: Equalities,
}

impl Observations {
    /// Of the cells that one file has in the column `path`.
    pub fn of(file: &str, path: &str, cells: Cells<'_>, equalities: Equalities) -> Self {
        let mut seen = Self {
            role: cells.first().part.role,
            usual: cells.first().part.usual(),
            files: 1,
            count: cells.iter().len() as u64,
            values: Tally::default(),
            numbers: Extremes(None),
            lengths: Extremes(None),
            unusual: None,
            unnamed: None,
            unnamed_values: Tally::default(),
            equalities,
        };
        for cell in cells.iter() {
            if let Some(value) = cell.part.value() {
                seen.add(value, || Sightings::first(file, path, cell.indexes, value));
            }
        }
        seen
    }

    fn add(&mut self, value: &Value, sighting: impl Fn() -> Sightings) {
        self.values.add(value);
        self.numbers.extend(Number::of(value));
        self.lengths.extend(match value {
            Value::Bytes(bytes) => Some(bytes.len()),
            Value::Text(text) => Some(text.chars().count()),
            _ => None,
        });
        if self.usual.is_some_and(|usual| !value.is_all(usual)) {
            self.unusual.get_or_insert_with(&sighting);
        }
        let members = match value {
            Value::List(flags) => flags,
            value => std::slice::from_ref(value),
        };
        for member in members
            .iter()
            .filter(|member| matches!(member, Value::Enum(_, None)))
        {
            self.unnamed_values.add(member);
            self.unnamed.get_or_insert_with(&sighting);
        }
    }

    pub fn merge(&mut self, later: Self) {
        self.files += later.files;
        self.count += later.count;
        self.values.merge(later.values);
        self.numbers.extend(later.numbers.0.into_iter().flatten());
        self.lengths.extend(later.lengths.0.into_iter().flatten());
        Sightings::merge(&mut self.unusual, later.unusual);
        Sightings::merge(&mut self.unnamed, later.unnamed);
        self.unnamed_values.merge(later.unnamed_values);
        self.equalities.merge(&later.equalities);
    }

    /// Merges groups that come from the same `files` files, without counting a file once for each.
    pub fn pool(mut groups: impl Iterator<Item = Self>, files: u64) -> Option<Self> {
        let mut all = groups.next()?;
        groups.for_each(|group| all.merge(group));
        all.files = all.files.min(files);
        for sightings in all.unusual.iter_mut().chain(&mut all.unnamed) {
            sightings.files = sightings.files.min(files);
        }
        Some(all)
    }

    pub fn report<'f>(
        &self,
        format: &'f Format,
        path: &str,
        group: Option<Sample>,
        top: usize,
    ) -> FieldReport<'f> {
        FieldReport {
            format: format.id(),
            field: path.to_owned(),
            role: self.role,
            group,
            files: self.files,
            count: self.count,
            distinct: self.values.distinct,
            exact: self.values.is_exact(),
            min: self.numbers.0.map(|[min, _]| min.into()),
            max: self.numbers.0.map(|[_, max]| max.into()),
            min_length: self.lengths.0.map(|[min, _]| min),
            max_length: self.lengths.0.map(|[_, max]| max),
            commonest: self.values.commonest(top),
            remarks: self.remarks(),
        }
    }

    fn remarks(&self) -> Vec<Remark> {
        let unusual = self.unusual.clone().zip(self.usual);
        let unusual = unusual.map(|(Sightings { files, example }, usual)| Remark::Unusual {
            usual,
            files,
            example,
        });
        let unnamed = self
            .unnamed
            .clone()
            .map(|Sightings { files, example }| Remark::Unnamed {
                values: self.unnamed_values.commonest(MAX_DISTINCT),
                exact: self.unnamed_values.is_exact(),
                files,
                example,
            });
        let varies = self.values.distinct > 1;
        let to = self.equalities.names(varies);
        let equal = (!to.is_empty()).then_some(Remark::Equal { to, varies });
        [unusual, unnamed, equal].into_iter().flatten().collect()
    }
}

/// The files in which something was seen.
#[derive(Clone, Debug)]
struct Sightings {
    files: u64,
    example: Example,
}

impl Sightings {
    fn first(file: &str, path: &str, indexes: &[usize], value: &Value) -> Self {
        let unfold = |path: String, index: &usize| path.replacen("[]", &format!("[{index}]"), 1);
        let example = Example {
            file: file.to_owned(),
            field: indexes.iter().fold(path.to_owned(), unfold),
            value: Sample::of(value),
        };
        Self { files: 1, example }
    }

    fn merge(own: &mut Option<Self>, later: Option<Self>) {
        match (own, later) {
            (Some(own), Some(later)) => own.files += later.files,
            (own @ None, later) => *own = later,
            (Some(_), None) => {}
        }
    }
}

/// The least and the greatest of what it was given.
#[derive(Debug)]
struct Extremes<T>(Option<[T; 2]>);

impl<T: Copy + PartialOrd> Extremes<T> {
    fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        for value in values {
            let [min, max] = self.0.get_or_insert([value; 2]);
            if value < *min {
                *min = value;
            } else if value > *max {
                *max = value;
            }
        }
    }
}

/// A value that has an order, so never NaN.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Number {
    Int(i128),
    F32(f32),
    F64(f64),
}

impl Number {
    fn of(value: &Value) -> Option<Self> {
        match *value {
            Value::F32(float) => (!float.is_nan()).then_some(Self::F32(float)),
            Value::F64(float) => (!float.is_nan()).then_some(Self::F64(float)),
            _ => value.as_int().map(Self::Int),
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(int) => Self::Int(int),
            Number::F32(float) => Self::F32(float),
            Number::F64(float) => Self::F64(float),
        }
    }
}
