//! JSON laid out for editing: whatever fits on a line stays on one, so a list of small records reads as a table.

use kartspec_runtime::Value;

use crate::text::printable_json;

const LINE_WIDTH: usize = 100;

/// A value as JSON, with no newline at the end.
pub fn to_json(value: &Value) -> String {
    let mut json = String::new();
    write_value(&mut json, value, 0);
    printable_json(&json)
}

/// The brackets and the entries of a list or a record, each entry with its key and colon, if any.
type Container<'a> = (
    [&'static str; 2],
    Box<dyn Iterator<Item = (String, &'a Value)> + 'a>,
);

fn container(value: &Value) -> Option<Container<'_>> {
    let key = |name: &str| scalar(&Value::Text(name.into())) + ": ";
    match value {
        Value::List(items) if !items.is_empty() => Some((
            ["[", "]"],
            Box::new(items.iter().map(|item| (String::new(), item))),
        )),
        Value::Record(record) if record.iter().len() > 0 => Some((
            ["{ ", " }"],
            Box::new(record.iter().map(move |(name, value)| (key(name), value))),
        )),
        _ => None,
    }
}

fn scalar(value: &Value) -> String {
    serde_json::to_string(value).expect("a value has no map whose keys are not text")
}

fn write_value(json: &mut String, value: &Value, depth: usize) {
    let start = json.len();
    let line_start = json.rfind('\n').map_or(0, |newline| newline + 1);
    let fits = write_on_one_line(json, value, line_start + LINE_WIDTH);
    let Some(([open, close], entries)) = container(value).filter(|_| !fits) else {
        return;
    };
    json.truncate(start);
    json.push_str(open.trim());
    for (index, (key, entry)) in entries.enumerate() {
        json.push_str(if index == 0 { "\n" } else { ",\n" });
        json.extend(std::iter::repeat_n("  ", depth + 1).chain([&*key]));
        write_value(json, entry, depth + 1);
    }
    json.push('\n');
    json.extend(std::iter::repeat_n("  ", depth).chain([close.trim()]));
}

/// Gives up once `json` is longer than `limit`. A scalar is always written whole.
fn write_on_one_line(json: &mut String, value: &Value, limit: usize) -> bool {
    let Some(([open, close], entries)) = container(value) else {
        json.push_str(&scalar(value));
        return json.len() <= limit;
    };
    json.push_str(open);
    for (index, (key, entry)) in entries.enumerate() {
        json.extend([if index == 0 { "" } else { ", " }, &key]);
        if json.len() > limit || !write_on_one_line(json, entry, limit) {
            return false;
        }
    }
    json.push_str(close);
    json.len() <= limit
}
