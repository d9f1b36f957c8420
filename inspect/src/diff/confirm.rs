//! Whether two specs say the same of one file.

use kartspec_runtime::{Record, Role, Value};

/// Whether `other` has all that `known` gives a meaning to, under the same names. It may have more.
pub fn is_confirmed(known: &Value, other: &Value) -> bool {
    match (known, other) {
        (Value::Record(known), Value::Record(other)) => known.iter().all(|(key, value)| {
            !has_meaning(known, key)
                || other
                    .get(key)
                    .is_some_and(|other| is_confirmed(value, other))
        }),
        (Value::List(known), Value::List(other)) => {
            let mut pairs = known.iter().zip(other);
            known.len() == other.len() && pairs.all(|(known, other)| is_confirmed(known, other))
        }
        (Value::Enum(_, known_name), Value::Enum(_, other_name)) => {
            let labels = [known_name, other_name].map(|name| name.map(|member| member.label));
            known == other && labels[0] == labels[1]
        }
        _ => known == other,
    }
}

fn has_meaning(record: &Record, key: &str) -> bool {
    let field = record.fields().iter().find(|field| field.key == key);
    field.is_none_or(|field| matches!(field.role, Role::Data | Role::Former))
}
