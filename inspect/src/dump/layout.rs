//! JSON laid out for editing: whatever fits on a line stays on one, so a list of small records reads as a table.

use std::io::{self, Write};

use kartspec_runtime::Value;

use crate::text::{printable_json, written};

const LINE_WIDTH: usize = 100;

/// A value as JSON, with no newline at the end.
pub fn to_json(value: &Value) -> String {
    written(|out| write_json(value, out))
}

/// Writes the same, a line at a time.
pub fn write_json(value: &Value, out: &mut dyn Write) -> io::Result<()> {
    let mut line = String::new();
    write_value(out, &mut line, value, 0)?;
    out.write_all(printable_json(&line).as_bytes())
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

/// Adds a value to the `line` that is being made, and writes the lines that it ends.
fn write_value(
    out: &mut dyn Write,
    line: &mut String,
    value: &Value,
    depth: usize,
) -> io::Result<()> {
    let start = line.len();
    let fits = write_on_one_line(line, value, LINE_WIDTH);
    let Some(([open, close], entries)) = container(value).filter(|_| !fits) else {
        return Ok(());
    };
    line.truncate(start);
    line.push_str(open.trim());
    for (index, (key, entry)) in entries.enumerate() {
        line.push_str(if index == 0 { "" } else { "," });
        break_line(out, line, depth + 1)?;
        line.push_str(&key);
        write_value(out, line, entry, depth + 1)?;
    }
    break_line(out, line, depth)?;
    line.push_str(close.trim());
    Ok(())
}

fn break_line(out: &mut dyn Write, line: &mut String, depth: usize) -> io::Result<()> {
    writeln!(out, "{}", printable_json(line))?;
    *line = "  ".repeat(depth);
    Ok(())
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
