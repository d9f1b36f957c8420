//! What YAML 1.1, which Kaitai's compiler reads, makes of words and numbers that YAML 1.2 takes otherwise.

use super::lexer::parse_integer;
use super::reader::Reader;
use crate::diagnostic::Code;
use crate::yaml::{Kind, Node};

const BOOLEANS: [(bool, [&str; 9]); 2] = [
    (
        true,
        [
            "true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON",
        ],
    ),
    (
        false,
        [
            "false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF",
        ],
    ),
];

/// The boolean that a node spells, in either version.
pub fn boolean(node: &Node) -> Option<bool> {
    let text = node.text()?;
    let (value, _) = BOOLEANS.iter().find(|(_, words)| words.contains(&text))?;
    Some(*value)
}

/// The words such as `on` that a spec uses as the names of fields, parameters or instances.
pub fn words_used_as_names(node: &Node) -> Vec<&str> {
    let mut words = match &node.kind {
        Kind::List(items) => items.iter().flat_map(words_used_as_names).collect(),
        Kind::Map(entries) => entries.iter().flat_map(words_in_entry).collect(),
        _ => Vec::new(),
    };
    words.sort_unstable();
    words.dedup();
    words
}

fn words_in_entry((key, value): &(Node, Node)) -> Vec<&str> {
    let name = match (key.text(), &value.kind) {
        (Some("enums"), _) => return Vec::new(),
        (Some("id"), _) => Some(value),
        (_, Kind::Map(_)) => Some(key),
        _ => None,
    };
    let word = name
        .filter(|name| boolean(name).is_some())
        .and_then(Node::text);
    word.into_iter().chain(words_used_as_names(value)).collect()
}

/// The text of a scalar that has no quotes.
fn plain_text(node: &Node) -> Option<&str> {
    match &node.kind {
        Kind::Scalar(scalar) if !scalar.is_quoted => Some(&scalar.text),
        _ => None,
    }
}

impl Reader<'_> {
    /// The value of an expression in a `.ksy` that is only a word such as `yes`, unless that names something.
    pub(super) fn boolean_word(&self, node: &Node) -> Option<bool> {
        let word = plain_text(node)?;
        let is_name = self.words_used_as_names.contains(&word);
        boolean(node).filter(|_| node.span.file.is_kaitai && !is_name)
    }

    /// Warns of a number such as `010`.
    pub(super) fn warn_of_octal(&mut self, node: &Node) {
        let digits = plain_text(node).unwrap_or_default().trim_start_matches('-');
        if digits.starts_with('0')
            && let Some(decimal) = parse_integer(digits)
            && let Some(octal) = parse_integer(&format!("0o{digits}"))
            && octal != decimal
            && !digits.contains(char::is_alphabetic)
        {
            let message = format_args!(
                "`{digits}` is read as {decimal}, but is {octal} in YAML 1.1, which Kaitai's compiler reads"
            );
            self.report
                .warning(Code::Ambiguous, node.span, message)
                .help(format_args!("write `{decimal}` or `{octal}`"));
        }
    }
}
