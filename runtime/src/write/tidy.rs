//! Putting in order what a struct holds but nobody should have to: sorted lists, tables of text, and fields that are derived
//! only at times.
//!
//! Most values are in order already, and cost no more than others. The rest are mended as a [`Value`], by what a reader finds
//! wrong with their bytes, so that there is no second reading of the spec.

use std::collections::BTreeMap;

use super::{Writer, write, write_checked};
use crate::error::{Remedy, Result};
use crate::order::SortKey;
use crate::path::Step;
use crate::read::{self, Reader};
use crate::text::Text;
use crate::value::{Record, ToValue, Value};

/// A list is sorted one round after its keys are mended, and a key may be derived from a list's order in turn.
const MAX_ROUNDS: usize = 8;

/// Writes a value as [`write_checked`] does, or else a copy of it that has been put in order.
pub fn write_tidied<T: PartialEq + ToValue>(
    value: &T,
    from_value: impl Fn(Value) -> Result<T>,
    write_value: impl Fn(&T, &mut Writer) -> Result<()>,
    read_value: impl Fn(&mut Reader<'_>) -> Result<T>,
) -> Result<Vec<u8>> {
    let checked = |value: &T| write_checked(value, |w| write_value(value, w), &read_value);
    if let Ok(bytes) = checked(value) {
        return Ok(bytes);
    }
    let mut tree = value.to_value();
    fill_tables(&mut tree, &mut Vec::new());
    let mut tidy = from_value(tree.clone())?;
    for _ in 0..MAX_ROUNDS {
        let bytes = write(0, |w| write_value(&tidy, w))?;
        let mut is_changed = false;
        for error in read::all_errors(&bytes, &read_value) {
            if let Some((remedy, part)) =
                error.remedy().zip(part_at(&mut tree, error.path().steps()))
            {
                is_changed |= apply(remedy, part);
            }
        }
        if !is_changed {
            break;
        }
        tidy = from_value(tree.clone())?;
    }
    checked(&tidy)
}

fn part_at<'v>(value: &'v mut Value, path: &[Step]) -> Option<&'v mut Value> {
    path.iter()
        .try_fold(value, |value, step| match (value, step) {
            (Value::Record(record), Step::Field(name)) => record.get_mut(name),
            (Value::List(items), Step::Item(index)) => items.get_mut(*index),
            _ => None,
        })
}

/// False if the value is not what was read, which reading back will report.
fn apply(remedy: &Remedy, value: &mut Value) -> bool {
    match (remedy, value) {
        (&Remedy::Set(number), value @ Value::Int(_)) => *value = Value::Int(number),
        (Remedy::Reorder(order), Value::List(items)) if order.len() == items.len() => {
            *items = order
                .iter()
                .map(|&index| std::mem::take(&mut items[index]))
                .collect();
        }
        _ => return false,
    }
    true
}

/// A table by its path in the record that has it, and the texts that refer to it, by their keys.
type Table = (&'static str, BTreeMap<Vec<u8>, Text>);

/// Makes anew each table that lacks a text or is out of order. `open` has those of the records around `value`.
fn fill_tables(value: &mut Value, open: &mut Vec<Table>) {
    let record = match value {
        Value::List(items) => return items.iter_mut().for_each(|item| fill_tables(item, open)),
        Value::Record(record) => record,
        _ => return,
    };
    let outer = open.len();
    let own = record.fields.iter().flat_map(|field| field.tables);
    open.extend(own.map(|&path| (path, BTreeMap::new())));
    for field in record.fields {
        let table = open
            .iter_mut()
            .rfind(|(path, _)| Some(*path) == field.index_of);
        if let Some(((_, used), value)) = table.zip(record.get(field.key)) {
            used.extend(texts(value).map(|text| (text.sort_key().into_owned(), text.clone())));
        }
    }
    record
        .entries
        .iter_mut()
        .for_each(|(_, part)| fill_tables(part, open));
    for (path, used) in open.split_off(outer) {
        fill_table(value, path, used);
    }
}

fn texts(value: &Value) -> impl Iterator<Item = &Text> {
    let items = match value {
        Value::List(items) => &items[..],
        one => std::slice::from_ref(one),
    };
    items.iter().filter_map(|item| match item {
        Value::Text(text) => Some(text),
        _ => None,
    })
}

fn fill_table(holder: &mut Value, path: &'static str, used: BTreeMap<Vec<u8>, Text>) {
    let steps: Vec<Step> = path.split('.').map(Step::from).collect();
    let keys: Vec<_> = part_at(holder, &steps)
        .into_iter()
        .flat_map(|table| texts(table))
        .map(Text::sort_key)
        .collect();
    let has = |key: &Vec<u8>| keys.binary_search_by(|known| (**known).cmp(key)).is_ok();
    if keys.is_sorted_by(|a, b| a < b) && used.keys().all(has) {
        return;
    }
    let table = path.split('.').fold(holder, made_field);
    *table = Value::List(used.into_values().map(Value::Text).collect());
}

/// A record's field. A file without any text may lack the table, and the records on the way to it.
fn made_field<'v>(value: &'v mut Value, name: &'static str) -> &'v mut Value {
    if !matches!(value, Value::Record(record) if record.get(name).is_some()) {
        *value = Record::from_iter([(name.to_owned(), Value::Absent)]).finish();
    }
    part_at(value, &[name.into()]).expect("the field was there, or has just been made")
}
