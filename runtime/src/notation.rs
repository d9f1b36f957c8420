//! A record written as one word, such as a time: `1:02.345`.

use std::fmt::Write;

use crate::error::Result;
use crate::field::FieldInfo;
use crate::value::Value;

/// A field's part in the notation of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// Its place among the terms.
    pub position: usize,
    /// The text between it and the term before it.
    pub before: &'static str,
    /// It is filled up with zeros to this many digits.
    pub digits: usize,
}

/// The fields of a type's notation, in its order. It is empty if the type has none.
fn terms(fields: &[FieldInfo]) -> Vec<(&'static str, Term)> {
    let mut terms: Vec<_> = fields
        .iter()
        .filter_map(|field| Some((field.name, field.term?)))
        .collect();
    terms.sort_by_key(|(_, term)| term.position);
    terms
}

/// The notation of a record whose fields have these numbers, if its type has one.
pub(crate) fn write(fields: &[FieldInfo], number: impl Fn(&str) -> Option<i128>) -> Option<String> {
    let mut text = String::new();
    for (name, Term { before, digits, .. }) in terms(fields) {
        write!(text, "{before}{:0digits$}", number(name)?).ok()?;
    }
    (!text.is_empty()).then_some(text)
}

/// The numbers that a text gives some fields, or `None` unless the value is text and the type has a notation.
pub(crate) fn read(
    fields: &[FieldInfo],
    value: &Value,
) -> Option<Result<Vec<(&'static str, Value)>>> {
    let Value::Text(text) = value else {
        return None;
    };
    let example = write(fields, |_| Some(0))?;
    let numbers = parse(&terms(fields), text.trim());
    Some(numbers.ok_or_else(|| value.unexpected(format_args!("a record, or the form {example}"))))
}

fn parse(terms: &[(&'static str, Term)], mut text: &str) -> Option<Vec<(&'static str, Value)>> {
    let mut numbers = Vec::new();
    for &(name, term) in terms {
        text = text.strip_prefix(term.before)?;
        let length = text.bytes().take_while(u8::is_ascii_digit).count();
        // After a point, `5` could mean 5 or 500 thousandths.
        if term.before == "." && term.digits > 1 && length != term.digits {
            return None;
        }
        numbers.push((name, Value::Int(text[..length].parse().ok()?)));
        text = &text[length..];
    }
    text.is_empty().then_some(numbers)
}
