//! A record as a row of columns, each headed by the path of its field, as in `shaft.front.x`.

use std::collections::HashMap;
use std::fmt;

use kartspec_formats::runtime::{FieldPath, Record, Role, Step, Value};

/// The columns of one layout.
#[derive(Default)]
pub(super) struct Columns {
    /// Some record of the layout: the switch's case, with the fields inside it.
    model: Value,
    columns: Vec<Column>,
    indexes: HashMap<FieldPath, usize>,
}

pub(super) struct Column {
    /// From the record, so with the case as its first step.
    pub path: FieldPath,
}

impl Columns {
    pub fn of(model: Value) -> Self {
        let mut columns = Vec::new();
        collect(&model, &mut Vec::new(), &mut columns);
        let paths = columns.iter().map(|column| column.path.clone());
        Self {
            indexes: paths.zip(0..).collect(),
            model,
            columns,
        }
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Column> {
        self.columns.iter()
    }

    pub fn model(&self) -> &Value {
        &self.model
    }

    pub fn has_text(&self) -> bool {
        let is_text = |column: &Column| matches!(column.get(&self.model), Value::Text(_));
        self.iter().any(is_text)
    }

    /// The index of the column with this heading. A field's former name will do.
    pub fn find(&self, heading: &FieldPath) -> Option<usize> {
        let Value::Record(case) = &self.model else {
            return None;
        };
        let (name, mut value) = case.iter().next()?;
        let mut steps = vec![Step::Field(name.to_owned().into())];
        for step in heading.steps() {
            let present_step;
            (present_step, value) = child(value, step)?;
            steps.push(present_step);
        }
        self.indexes.get(&steps.into_iter().collect()).copied()
    }
}

impl Column {
    /// The column's value in a record of its layout.
    pub fn get<'a>(&self, record: &'a Value) -> &'a Value {
        record.at(&self.path).unwrap_or(&Value::Absent)
    }
}

/// The heading.
impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        FieldPath::from_iter(self.path.steps()[1..].iter().cloned()).fmt(f)
    }
}

/// Where a step leads, and how the step is spelt today.
fn child<'a>(value: &'a Value, step: &Step) -> Option<(Step, &'a Value)> {
    match (value, step) {
        (Value::Record(record), Step::Field(name)) => {
            let field = record.fields().iter().find(|field| field.is_called(name))?;
            Some((field.name.into(), record.get(field.name)?))
        }
        (Value::List(items), Step::Item(index)) => Some((step.clone(), items.get(*index)?)),
        _ => None,
    }
}

fn collect(value: &Value, path: &mut Vec<Step>, columns: &mut Vec<Column>) {
    let children: Vec<(Step, &Value)> = match value {
        Value::Record(record) => record
            .iter()
            .filter(|(name, _)| has_meaning(record, name))
            .map(|(name, value)| (Step::Field(name.to_owned().into()), value))
            .collect(),
        Value::List(items) => (0..).map(Step::Item).zip(items).collect(),
        Value::Bytes(bytes) if bytes.is_empty() => return,
        _ => {
            let path = path.iter().cloned().collect();
            return columns.push(Column { path });
        }
    };
    for (step, child) in children {
        path.push(step);
        collect(child, path, columns);
        path.pop();
    }
}

fn has_meaning(record: &Record, name: &str) -> bool {
    let field = record.fields().iter().find(|field| field.name == name);
    field.is_none_or(|field| matches!(field.role, Role::Data | Role::Unknown))
}

#[cfg(test)]
mod tests {
    use kartspec_formats::runtime::FieldInfo;

    use super::*;

    #[test]
    fn a_former_name_finds_its_column() {
        const FIELDS: &[FieldInfo] = &[
            FieldInfo::new("speed", Role::Data),
            FieldInfo::new("grip", Role::Data).aliases(&["unknown_04"]),
        ];
        let fields = Record::of(FIELDS).with("speed", &1.0_f32);
        let fields = fields.with("grip", &[2.0_f32, 3.0]).finish();
        let case = Record::from_iter([("tires".to_owned(), fields)]);
        let columns = Columns::of(Value::Record(case));
        let found = ["speed", "grip[1]", "unknown_04[1]", "grip", "grip[2]"]
            .map(|heading| columns.find(&heading.parse().unwrap()));
        assert_eq!(found, [Some(0), Some(2), Some(2), None, None]);
    }
}
