//! Writing YAML in which text stays text.
//!
//! serde_yaml quotes what it would itself take for something else. To PyYAML, which has the older rules, `no`, `1:30`
//! and `1_000` are no text either, and serde_yaml has no way to ask for quotes. So such text gets a NUL in front, which
//! forces them, and which is taken out of the result.

use std::io::{self, Write};

use kartspec_runtime::Value;
use serde::{Serialize, Serializer};

use super::MAX_DEPTH;
use crate::dump::write_json;
use crate::text::printable_json;

const MARK: char = '\0';
/// An opening quote and the mark. Within quotes, a `"` follows a `\` and never a space.
const MARKED_START: &str = " \"\\0";

/// The words that are no text to some library.
const KEYWORDS: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];

/// Writes a dump as YAML, ending in a newline.
pub fn write(dump: &Value, out: &mut dyn Write) -> io::Result<()> {
    // JSON is YAML too, and can be read deeper.
    if depth(dump) > MAX_DEPTH {
        write_json(dump, out)?;
        return writeln!(out);
    }
    let mut lines = Unmarking {
        out,
        line: Vec::new(),
    };
    serde_yaml::to_writer(&mut lines, &Marked(dump)).map_err(io::Error::other)
}

/// How deep lists and records nest once a value is serialised.
fn depth(value: &Value) -> usize {
    match value {
        Value::List(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Record(record) => {
            1 + record
                .iter()
                .map(|(_, field)| depth(field))
                .max()
                .unwrap_or(0)
        }
        Value::Text(_) => usize::from(matches!(as_in_json(value), Value::Record(_))),
        _ => 0,
    }
}

/// JSON makes text of bytes, names and NaNs, and a record of text that is not valid in its encoding.
fn as_in_json(scalar: &Value) -> Value {
    let json = serde_json::to_string(scalar).expect("a value has no map whose keys are not text");
    serde_json::from_str(&json).expect("our JSON is JSON")
}

/// A value that serialises with a mark on each text that needs quotes.
struct Marked<'a>(&'a Value);

impl Serialize for Marked<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::List(items) => to.collect_seq(items.iter().map(Marked)),
            Value::Record(record) => {
                to.collect_map(record.iter().map(|(key, field)| (mark(key), Marked(field))))
            }
            Value::Absent => to.serialize_none(),
            scalar => match as_in_json(scalar) {
                Value::Text(text) => to.serialize_str(&mark(&text)),
                record @ Value::Record(_) => Marked(&record).serialize(to),
                other => other.serialize(to),
            },
        }
    }
}

/// Takes the marks out of YAML, a line at a time.
struct Unmarking<'a> {
    out: &'a mut dyn Write,
    /// The start of one that has not ended yet.
    line: Vec<u8>,
}

impl Write for Unmarking<'_> {
    fn write(&mut self, yaml: &[u8]) -> io::Result<usize> {
        let end = yaml.iter().rposition(|&byte| byte == b'\n');
        let (ended, rest) = yaml.split_at(end.map_or(0, |newline| newline + 1));
        if !ended.is_empty() {
            self.line.extend_from_slice(ended);
            let text = String::from_utf8_lossy(&self.line).replace(MARKED_START, " \"");
            self.out.write_all(printable_json(&text).as_bytes())?;
            self.line.clear();
        }
        self.line.extend_from_slice(rest);
        Ok(yaml.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn mark(text: &str) -> String {
    match is_word(text) {
        true => text.to_owned(),
        false => format!("{MARK}{text}"),
    }
}

/// Whether every library reads it as text without quotes.
fn is_word(text: &str) -> bool {
    let is_keyword = |keyword: &&str| text.eq_ignore_ascii_case(keyword);
    // Some take `e10` for a float.
    let is_exponent =
        text.starts_with(['e', 'E']) && text.bytes().skip(1).all(|c| c.is_ascii_digit());
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
        && !KEYWORDS.iter().any(is_keyword)
        && !is_exponent
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dump::parse_json;
    use crate::text::written;

    fn to_yaml(dump: &Value) -> String {
        written(|out| write(dump, out))
    }

    fn nested(depth: usize) -> Value {
        (0..depth).fold(Value::Int(7), |inner, _| Value::List(vec![inner]))
    }

    #[test]
    fn what_nests_too_deep_for_serde_yaml_is_written_in_json_notation() {
        assert!(to_yaml(&nested(MAX_DEPTH)).starts_with("- - "));
        let deep = nested(MAX_DEPTH + 1);
        assert_eq!(parse_json(&to_yaml(&deep)).unwrap(), deep);
    }
}
