//! Telling of edits that a writer undoes, since it fills in some fields itself, such as a table of the texts that others use.

use std::collections::HashSet;
use std::path::Path;

use kartspec_formats::runtime::{FieldPath, FromValue, Step, Value};

use crate::input::Input;
use crate::terminal;

/// Warns of each assignment after which the field is as it was.
pub fn warn_of_assignments(input: &Input, written: &[u8], assignments: &[(FieldPath, String)]) {
    let (Ok((before, _)), Ok((after, _))) =
        (input.format.read(&input.bytes), input.format.read(written))
    else {
        return;
    };
    for (path, text) in assignments {
        let Ok(old) = before.at(path) else { continue };
        let asks_for_change = match old {
            Value::Text(old) => old.as_str() != text,
            Value::Int(old) => i64::from_value(Value::Text(text.as_str().into()))
                .is_ok_and(|new| i128::from(new) != *old),
            _ => false,
        };
        if asks_for_change && after.at(path).is_ok_and(|new| new == old) {
            let cause = format_args!("{path} stays as it was, since it follows from other fields");
            terminal::warning(&input.path, cause);
        }
    }
}

/// The tables of text in a value that was read from a file.
pub struct Tables<'v> {
    paths: Vec<FieldPath>,
    /// Of all tables together, since the writer may have sorted the items that hold them.
    texts: HashSet<&'v str>,
}

impl<'v> Tables<'v> {
    pub fn of(built: &'v Value) -> Self {
        let mut paths = Vec::new();
        find_tables(built, &mut Vec::new(), &mut paths);
        let texts = paths
            .iter()
            .flat_map(|path| texts_at(built, path))
            .collect();
        Self { paths, texts }
    }

    pub fn is_empty(&self) -> bool {
        self.paths.is_empty()
    }

    /// Names the texts that the dump has in its tables, and the file lacks.
    ///
    /// It is only a note, since a dump does not show whether the table was edited or, as it should be, the field.
    pub fn note_left_out(&self, file: &Path, dump: &Value) {
        for path in &self.paths {
            for text in texts_at(dump, path).filter(|text| !self.texts.contains(text)) {
                let cause = format_args!("{path}: {text:?} is left out, since no field uses it");
                terminal::note(file, cause);
            }
        }
    }
}

fn find_tables(value: &Value, at: &mut Vec<Step>, found: &mut Vec<FieldPath>) {
    let children: Vec<(Step, &Value)> = match value {
        Value::List(items) => (0..).map(Step::Item).zip(items).collect(),
        Value::Record(record) => {
            for table in record.fields().iter().flat_map(|field| field.table_paths()) {
                let steps = table.split('.').map(Step::from);
                found.push(at.iter().cloned().chain(steps).collect());
            }
            let child = |(name, child): (&str, _)| (Step::Field(name.to_owned().into()), child);
            record.iter().map(child).collect()
        }
        _ => return,
    };
    for (step, child) in children {
        at.push(step);
        find_tables(child, at, found);
        at.pop();
    }
}

fn texts_at<'v>(value: &'v Value, path: &FieldPath) -> impl Iterator<Item = &'v str> + use<'v> {
    let items = match value.at(path) {
        Ok(Value::List(items)) => &items[..],
        _ => &[],
    };
    items.iter().filter_map(|item| match item {
        Value::Text(text) => Some(text.as_str()),
        _ => None,
    })
}
