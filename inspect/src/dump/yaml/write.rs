//! Writing YAML in which text stays text.
//!
//! serde_yaml quotes what it would itself take for something else. To PyYAML, which has the older rules, `no`, `1:30`
//! and `1_000` are no text either, and serde_yaml has no way to ask for quotes. So such text gets a NUL in front, which
//! forces them, and which is taken out of the result.

use kartspec_runtime::Value;

use super::MAX_DEPTH;
use crate::dump::{depth, parse_json, to_json};
use crate::text::printable_json;

const MARK: char = '\0';
/// An opening quote and the mark. Within quotes, a `"` follows a `\` and never a space.
const MARKED_START: &str = " \"\\0";

/// The words that are no text to some library.
const KEYWORDS: [&str; 9] = ["true", "false", "null", "yes", "no", "on", "off", "y", "n"];

/// A dump as YAML, ending in a newline.
pub fn to_yaml(dump: &Value) -> String {
    let json = serde_json::to_string(dump).expect("a value has no map whose keys are not text");
    // JSON is YAML too, and can be read deeper.
    if depth(&json) > MAX_DEPTH {
        return to_json(dump) + "\n";
    }
    // By way of JSON, which has made text of bytes, names and NaNs.
    let tree = parse_json(&json).expect("our JSON is JSON");
    let yaml = serde_yaml::to_string(&marked(tree)).expect("what is JSON is YAML");
    printable_json(&yaml.replace(MARKED_START, " \""))
}

fn marked(value: Value) -> Value {
    match value {
        Value::Text(text) => Value::Text(mark(&text).into()),
        Value::List(items) => Value::List(items.into_iter().map(marked).collect()),
        Value::Record(mut record) => {
            let keys: Vec<String> = record.iter().map(|(key, _)| key.to_owned()).collect();
            let entry = |key: String| (mark(&key), marked(record.remove(&key).unwrap_or_default()));
            Value::Record(keys.into_iter().map(entry).collect())
        }
        other => other,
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
