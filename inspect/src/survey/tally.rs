//! Counting values in bounded memory.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use kartspec_runtime::Value;
use serde::{Serialize, Serializer};

use crate::anatomy::describe;

/// How many distinct values of a field are counted exactly. Beyond that, the rarer half is forgotten.
pub const MAX_DISTINCT: usize = 4096;
/// Longer bytes and text are kept only as they display.
const LONGEST_SAMPLE: usize = 64;

/// What tells values apart, in a fixed size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Key {
    Number(i128),
    Digest(u64),
}

impl Key {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::F32(float) => Self::of_float((*float).into(), float.to_bits()),
            Value::F64(float) => Self::of_float(*float, float.to_bits()),
            Value::Text(text) => Self::Digest(digest(text.as_str())),
            Value::Bytes(bytes) => Self::Digest(digest(bytes)),
            Value::List(flags) if flags.iter().all(|flag| matches!(flag, Value::Enum(..))) => {
                Self::Number(
                    flags
                        .iter()
                        .filter_map(Value::as_int)
                        .fold(0, |all, flag| all | flag),
                )
            }
            Value::List(items) => {
                Self::Digest(digest(items.iter().map(Self::of).collect::<Vec<_>>()))
            }
            other => other.as_int().map_or(Self::Digest(0), Self::Number),
        }
    }

    /// A whole float is its number, so that it can equal an integer field.
    fn of_float(float: f64, bits: impl Hash) -> Self {
        let whole = float as i64;
        if (whole as f64).to_bits() == float.to_bits() {
            Self::Number(whole.into())
        } else {
            Self::Digest(digest(bits))
        }
    }
}

pub(super) fn digest(value: impl Hash) -> u64 {
    let mut hasher = Portable(DefaultHasher::new());
    value.hash(&mut hasher);
    hasher.finish()
}

/// Digests decide the order of values that are equally common, which is to be the same in 32-bit WebAssembly.
struct Portable(DefaultHasher);

impl Hasher for Portable {
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn finish(&self) -> u64 {
        self.0.finish()
    }
}

/// A value that was seen. It serialises as in a dump, or as it displays if it is long.
#[derive(Clone, Debug)]
pub struct Sample(Result<Value, String>);

impl Sample {
    pub(super) fn of(value: &Value) -> Self {
        let length = match value {
            Value::Bytes(bytes) => bytes.len(),
            Value::Text(text) => text.len(),
            Value::List(items) => items.len(),
            _ => 0,
        };
        Self(if length > LONGEST_SAMPLE {
            Err(describe(value))
        } else {
            Ok(value.clone())
        })
    }

    pub(super) fn others() -> Self {
        Self(Err("(others)".to_owned()))
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok(value) => f.write_str(&describe(value)),
            Err(summary) => f.write_str(summary),
        }
    }
}

impl Serialize for Sample {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Ok(value) => value.serialize(to),
            Err(summary) => summary.serialize(to),
        }
    }
}

/// A value, and how often it was seen.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Count {
    /// The value.
    pub value: Sample,
    /// How often it was seen.
    pub count: u64,
}

/// How often each value was seen. Once it has forgotten any, all its numbers are lower bounds.
#[derive(Debug, Default)]
pub(super) struct Tally {
    counts: HashMap<Key, Count>,
    /// The most values that it has held at once.
    pub distinct: usize,
}

impl Tally {
    pub fn add(&mut self, value: &Value) {
        self.count(Key::of(value), 1, || Sample::of(value));
        self.trim();
    }

    pub fn merge(&mut self, other: Self) {
        for (key, Count { value, count }) in other.counts {
            self.count(key, count, || value);
        }
        self.distinct = self.distinct.max(other.distinct);
        self.trim();
    }

    fn count(&mut self, key: Key, times: u64, value: impl FnOnce() -> Sample) {
        let new = || Count {
            value: value(),
            count: 0,
        };
        self.counts.entry(key).or_insert_with(new).count += times;
    }

    fn trim(&mut self) {
        self.distinct = self.distinct.max(self.counts.len());
        if self.counts.len() > MAX_DISTINCT {
            let first_dropped = self.ranks()[MAX_DISTINCT / 2];
            self.counts
                .retain(|key, seen| (Reverse(seen.count), *key) < first_dropped);
        }
    }

    fn ranks(&self) -> Vec<(Reverse<u64>, Key)> {
        let mut ranks: Vec<_> = self
            .counts
            .iter()
            .map(|(key, seen)| (Reverse(seen.count), *key))
            .collect();
        ranks.sort_unstable();
        ranks
    }

    pub fn is_exact(&self) -> bool {
        self.distinct <= MAX_DISTINCT
    }

    pub fn commonest(&self, top: usize) -> Vec<Count> {
        self.ranks()
            .iter()
            .take(top)
            .map(|(_, key)| self.counts[key].clone())
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tally(numbers: impl Iterator<Item = usize>) -> Tally {
        let mut tally = Tally::default();
        numbers.for_each(|number| tally.add(&Value::Int(number as i128)));
        tally
    }

    #[test]
    fn counts_are_exact_up_to_the_limit() {
        let mut full = tally(0..MAX_DISTINCT);
        full.merge(tally(7..8));
        assert!(full.is_exact());
        assert_eq!(
            (full.distinct, full.commonest(1)[0].count),
            (MAX_DISTINCT, 2)
        );
        full.merge(tally(MAX_DISTINCT..MAX_DISTINCT + 1));
        assert!(!full.is_exact());
    }

    #[test]
    fn a_value_that_gets_common_late_is_found_in_bounded_memory() {
        const COMMON: usize = 1 << 30;
        let mut all = Tally::default();
        for number in 0..10 * MAX_DISTINCT {
            let is_common = number > 5 * MAX_DISTINCT && number % 100 == 0;
            all.merge(tally(std::iter::once(if is_common {
                COMMON
            } else {
                number
            })));
            assert!(all.counts.len() <= MAX_DISTINCT);
        }
        let first = &all.commonest(1)[0];
        assert_eq!(first.value.to_string(), COMMON.to_string());
        assert!((200..=205).contains(&first.count), "{first:?}");
    }

    #[test]
    fn floats_differ_when_their_bits_do() {
        let keys = [0.0, -0.0, f32::NAN, -f32::NAN, 1.5].map(|float| Key::of(&Value::F32(float)));
        assert_eq!(std::collections::HashSet::from(keys).len(), keys.len());
        assert_eq!(Key::of(&Value::F32(212.0)), Key::of(&Value::Int(212)));
    }
}
