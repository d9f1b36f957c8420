//! The key `exact`, which undoes what jq and JavaScript do to integers above 2^53 and to -0.
//!
//! ```json
//! "exact": [{ "path": "footer.id", "text": "9007199254740993", "number": 9007199254740993 }]
//! ```
//!
//! No tool changes `text`, and a tool changes `number` just as it changes the data. So nothing has to be guessed about
//! how it rounds: where the data has what became of `number`, it stands for `text`, and anything else is an edit.
//!
//! Items of a list may move, so a number in one also has the item's [`fingerprint`], as `item`.

use std::collections::{HashMap, HashSet};
use std::ptr;

use kartspec_runtime::{FieldPath, Value};

use super::lookalikes::{Lookalikes, Spot, Verdict};
use super::numbers::{self, Found, as_float, as_large, column, fingerprint};
use super::{Warning, parse_json, record, to_json};

/// The numbers of a dump that tools may change.
pub(super) struct Exact(Vec<Entry>);

pub(super) struct Entry {
    pub path: FieldPath,
    /// The number that the file has.
    pub exact: Value,
    /// What the tools have left of it.
    seen: Value,
    pub item: Option<u32>,
}

impl Exact {
    /// Lists what a tool could change. A column with -0 also has its zeros listed, to tell them apart.
    pub fn of(data: &Value) -> Self {
        let fragile = numbers::find(data, |number| {
            as_large(number).is_some() || is_negative_zero(number)
        });
        if fragile.is_empty() {
            return Self(Vec::new());
        }
        let signed: HashSet<FieldPath> = fragile
            .iter()
            .filter(|found| is_negative_zero(found.number))
            .map(|found| column(&found.path))
            .collect();
        let mut zeros = numbers::find(data, |number| as_float(number).map(f64::to_bits) == Some(0));
        zeros.retain(|zero| signed.contains(&column(&zero.path)));

        let mut items = Fingerprints::default();
        let entry = |found: Found| Entry {
            item: items.of(&found),
            exact: found.number.clone(),
            seen: found.number.clone(),
            path: found.path,
        };
        Self(fragile.into_iter().chain(zeros).map(entry).collect())
    }

    /// `None` if there is nothing to list.
    pub fn into_value(self) -> Option<Value> {
        let entries: Vec<Value> = self.0.into_iter().map(Entry::into_value).collect();
        (!entries.is_empty()).then_some(Value::List(entries))
    }

    pub fn parse(value: Value) -> Option<Self> {
        match value {
            Value::Absent => Some(Self(Vec::new())),
            Value::List(entries) => entries
                .iter()
                .map(Entry::parse)
                .collect::<Option<_>>()
                .map(Self),
            _ => None,
        }
    }

    /// The large integers that the file had.
    pub fn integers(&self) -> HashSet<i128> {
        self.0
            .iter()
            .filter_map(|entry| as_large(&entry.exact))
            .collect()
    }

    /// Whether a tool is seen to have rounded an integer.
    pub fn shows_rounding(&self) -> bool {
        self.0
            .iter()
            .any(|entry| entry.is_changed() && as_large(&entry.exact).is_some())
    }

    /// Puts the exact numbers back, in `twin` too, and warns where it cannot be told which belongs.
    pub fn restore(&self, data: &mut Value, mut twin: Option<&mut Value>) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for lookalikes in self.lookalikes(data) {
            for (spot, verdict) in lookalikes.verdicts() {
                match verdict {
                    Verdict::Was(entry) => {
                        for tree in [Some(&mut *data), twin.as_deref_mut()]
                            .into_iter()
                            .flatten()
                        {
                            // This fails only below a key that is there twice, which building refuses.
                            drop(tree.set(&spot.path, entry.exact.clone()));
                        }
                    }
                    Verdict::Perhaps(entry) => warnings.push(entry.doubt(&spot.path)),
                    Verdict::Edited => {}
                }
            }
        }
        warnings.sort_by_cached_key(ToString::to_string);
        warnings
    }

    fn lookalikes(&self, data: &Value) -> Vec<Lookalikes<'_>> {
        let look = |path: &FieldPath, number: &Value| (column(path), number.to_string());
        let mut groups: HashMap<_, Lookalikes> = HashMap::new();
        for entry in &self.0 {
            groups
                .entry(look(&entry.path, &entry.seen))
                .or_default()
                .entries
                .push(entry);
        }
        groups.retain(|_, group| group.entries.iter().any(|entry| entry.is_changed()));
        if groups.is_empty() {
            return Vec::new();
        }

        let bits = |number: &Value| as_float(number).map(f64::to_bits);
        let seen: HashSet<u64> = self
            .0
            .iter()
            .filter_map(|entry| bits(&entry.seen))
            .collect();
        let mut items = Fingerprints::default();
        for found in numbers::find(data, |number| {
            bits(number).is_some_and(|bits| seen.contains(&bits))
        }) {
            if let Some(group) = groups.get_mut(&look(&found.path, found.number)) {
                group.spots.push(Spot {
                    item: items.of(&found),
                    path: found.path,
                });
            }
        }
        groups.into_values().collect()
    }
}

impl Entry {
    fn into_value(self) -> Value {
        let text = |text: String| Value::Text(text.into());
        let mut keys = vec![
            ("path", text(self.path.to_string())),
            ("text", text(to_json(&self.exact))),
            ("number", self.seen),
        ];
        keys.extend(self.item.map(|item| ("item", text(format!("{item:08x}")))));
        record(keys)
    }

    fn parse(value: &Value) -> Option<Self> {
        let Value::Record(record) = value else {
            return None;
        };
        let text = |key: &str| match record.get(key) {
            Some(Value::Text(text)) => Some(text.as_str()),
            _ => None,
        };
        let is_number = |value: &Value| as_float(value).is_some();
        let item = text("item").map(|digits| u32::from_str_radix(digits, 16));
        Some(Self {
            path: text("path")?.parse().ok()?,
            exact: parse_json(text("text")?).ok().filter(is_number)?,
            seen: record.get("number").cloned().filter(is_number)?,
            item: item.transpose().ok()?,
        })
    }

    /// Whether the tools have made another number of it. For 0.0, 0 will do.
    pub fn is_changed(&self) -> bool {
        match as_large(&self.exact) {
            Some(_) => self.seen != self.exact,
            None => is_negative_zero(&self.seen) != is_negative_zero(&self.exact),
        }
    }

    fn doubt(&self, path: &FieldPath) -> Warning {
        let Self { exact, seen, .. } = self;
        Warning {
            path: path.clone(),
            message: format!(
                "{seen} may be what a JSON tool left of {exact}, but its list has changed too much to tell; \
                give the number that is meant as text, such as \"{exact}\""
            ),
        }
    }
}

fn is_negative_zero(number: &Value) -> bool {
    as_float(number).is_some_and(|number| number == 0.0 && number.is_sign_negative())
}

/// The fingerprints of list items, each worked out once however many numbers it has.
#[derive(Default)]
struct Fingerprints(HashMap<*const Value, u32>);

impl Fingerprints {
    fn of(&mut self, found: &Found) -> Option<u32> {
        let item = found.item?;
        // By way of JSON, which is all that a tool sees of it.
        let compute = || fingerprint(&parse_json(&to_json(item)).unwrap_or_default());
        Some(*self.0.entry(ptr::from_ref(item)).or_insert_with(compute))
    }
}
