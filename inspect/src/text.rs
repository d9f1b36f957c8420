//! Text from files, made safe to show.

use std::borrow::Cow;
use std::io::{self, Write};

/// Whether a character could move a terminal's cursor, or reorder the text around it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Whether it is all printable ASCII, which is quick to see.
fn is_plain(text: &str) -> bool {
    let mut rest = text.as_bytes();
    while let [b' '..=b'~', after @ ..] = rest {
        rest = after;
    }
    rest.is_empty()
}

/// `text` with its control characters spelt out, as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if is_plain(text) || !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let spell = |c: char| {
        if is_unprintable(c) {
            c.escape_default().to_string()
        } else {
            c.to_string()
        }
    };
    Cow::Owned(text.chars().map(spell).collect())
}

/// JSON in which the control characters that it allows in strings are escaped too.
pub fn printable_json(json: &str) -> String {
    if is_plain(json) {
        return json.to_owned();
    }
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        match c {
            '\u{7f}'.. if is_unprintable(c) => safe += &format!("\\u{:04x}", u32::from(c)),
            _ => safe.push(c),
        }
    }
    safe
}

/// A CSV cell that no spreadsheet takes for a formula: such text gets a `'` in front, as does text that has one.
pub fn spreadsheet_cell(text: &str) -> Cow<'_, str> {
    let is_risky = text.trim_start().starts_with(['=', '+', '-', '@', '\''])
        || text.starts_with(['\t', '\r', '\n']);
    if is_risky {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// A number as a CSV cell. Three decimals get a fourth, since a German spreadsheet reads `1.375` as 1375.
pub fn spreadsheet_number(number: &str) -> String {
    let (digits, exponent) = number.split_at(number.find(['e', 'E']).unwrap_or(number.len()));
    let has_three_decimals = digits
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3);
    // Zero is zero however it is read.
    if has_three_decimals && digits.parse().is_ok_and(|value: f64| value != 0.0) {
        format!("{digits}0{exponent}")
    } else {
        number.to_owned()
    }
}

/// A number with its noun: `1 file`, `2 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Bytes as a hex dump has them: `52 4b 47`.
pub fn spaced_hex(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(3 * bytes.len());
    for &byte in bytes {
        text.push(DIGITS[usize::from(byte >> 4)].into());
        text.push(DIGITS[usize::from(byte & 15)].into());
        text.push(' ');
    }
    text.pop();
    text
}

/// The text that `write` writes.
pub(crate) fn written(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory does not fail");
    String::from_utf8(bytes).expect("text was written")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_never_reach_the_terminal() {
        assert_eq!(printable("a\x1b[2J\u{9b}★\n"), "a\\u{1b}[2J\\u{9b}★\\n");
        assert_eq!(
            printable_json("\"\u{9b}\u{202e}★\"\n"),
            "\"\\u009b\\u202e★\"\n"
        );
    }

    #[test]
    fn no_number_looks_as_if_it_had_thousands() {
        assert_eq!(
            ["0.011", "-1234.567", "1.234e-7"].map(spreadsheet_number),
            ["0.0110", "-1234.5670", "1.2340e-7"]
        );
        for same in ["1.25", "1.2345", "125", "1.2e10", "0.000", "a.bin"] {
            assert_eq!(spreadsheet_number(same), same);
        }
    }

    #[test]
    fn formulas_stay_text() {
        assert_eq!(
            ["=1+1", " @x", "'a", "a=b"].map(spreadsheet_cell),
            ["'=1+1", "' @x", "''a", "a=b"]
        );
    }
}
