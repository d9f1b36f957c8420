//! Comparing values of formats whose writer fills in some fields and sorts some lists.

use kartspec_formats::runtime::{Format, Record, Role, Value};

/// The fields that a writer sees to.
struct Completed {
    filled: &'static str,
    sorted: Option<&'static str>,
}

/// Whether two values are equal, but for what the format's writer sees to.
pub fn are_alike(format: &Format, one: &Value, other: &Value) -> bool {
    let (filled, sorted) = match format.id() {
        "byaml" => ("texts", Some("pairs")),
        "sarc" => ("hash", Some("entries")),
        "kmp" => ("extra", None),
        _ => return one == other,
    };
    let completed = Completed { filled, sorted };
    completed.gist("", one) == completed.gist("", other)
}

impl Completed {
    /// The rest of a field, as text.
    fn gist(&self, name: &str, value: &Value) -> String {
        match value {
            Value::Record(record) => {
                let given = record
                    .iter()
                    .filter(|(name, _)| self.is_given(record, name));
                let fields: Vec<_> = given
                    .map(|(name, it)| format!("{name}: {}", self.gist(name, it)))
                    .collect();
                format!("{{{}}}", fields.join(", "))
            }
            Value::List(items) => {
                let mut items: Vec<_> = items.iter().map(|it| self.gist("", it)).collect();
                if self.sorted == Some(name) {
                    items.sort();
                }
                format!("[{}]", items.join(", "))
            }
            Value::Enum(number, _) => number.to_string(),
            other => format!("{other:?}"),
        }
    }

    fn is_given(&self, record: &Record, name: &str) -> bool {
        let mut fields = record.fields().iter();
        name != self.filled
            && fields.all(|it| it.name != name || matches!(it.role, Role::Data | Role::Unknown))
    }
}
