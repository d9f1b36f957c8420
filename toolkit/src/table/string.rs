//! Pooled strings as cells that a spreadsheet neither runs nor alters.

use kartspec_formats::runtime::{Record, Text, Value};

use crate::text::is_unprintable;

/// Puts `'` before what might not be taken for text, and spells awkward bytes as `\x0a`.
pub(super) fn write(text: &Text) -> String {
    let mut cell = String::new();
    for chunk in text
        .irregular_bytes()
        .unwrap_or(text.as_bytes())
        .utf8_chunks()
    {
        let valid = chunk.valid();
        for (start, c) in valid.char_indices() {
            let end = start + c.len_utf8();
            if needs_escape(c, &valid[..start], &valid[end..]) {
                cell.extend(valid[start..end].bytes().map(escape));
            } else {
                cell.push(c);
            }
        }
        cell.extend(chunk.invalid().iter().copied().map(escape));
    }
    if could_be_converted(&cell) {
        cell.insert(0, '\'');
    }
    cell
}

/// Undoes the escapes, in a cell whose `'` is gone. Any other backslash stands for itself.
pub(super) fn read(cell: &str) -> Result<Value, String> {
    let mut parts = cell.split('\\');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let (byte, rest) = escaped_byte(part).unwrap_or((b'\\', part));
        bytes.push(byte);
        bytes.extend(rest.bytes());
    }
    if bytes.contains(&0) {
        return Err("a string cannot hold a NUL".to_owned());
    }
    let text = Value::Text(String::from_utf8_lossy(&bytes).as_ref().into());
    if str::from_utf8(&bytes).is_ok() {
        return Ok(text);
    }
    let fields = [
        ("text".to_owned(), text),
        ("bytes".to_owned(), Value::Bytes(bytes)),
    ];
    Ok(Value::Record(Record::from_iter(fields)))
}

fn needs_escape(c: char, before: &str, after: &str) -> bool {
    match c {
        '\\' => escaped_byte(after).is_some(),
        // Where semicolons are the delimiter, what follows one could start a formula.
        ';' => true,
        _ => is_unprintable(c) || c.is_whitespace() && (before.is_empty() || after.is_empty()),
    }
}

fn escape(byte: u8) -> String {
    format!("\\x{byte:02x}")
}

/// The byte of the escape that follows a backslash, and the text after it.
fn escaped_byte(text: &str) -> Option<(u8, &str)> {
    let (digits, rest) = text.strip_prefix('x')?.split_at_checked(2)?;
    let byte = u8::from_str_radix(digits, 16).ok()?;
    (!digits.starts_with('+')).then_some((byte, rest))
}

/// Whether a spreadsheet, in any of the common languages, might see a formula, a number, a truth value or a date.
fn could_be_converted(cell: &str) -> bool {
    const TRUTH_VALUES: &str = "true false wahr falsch vrai faux verdadero verdadeiro falso vero waar onwaar \
        prawda fałsz sant falskt sand sann usann falsk tosi epätosi истина ложь";
    let cell = cell.to_lowercase();
    cell.starts_with(|c: char| !c.is_alphabetic())
        || TRUTH_VALUES.split(' ').any(|word| word == cell)
        || could_be_date(&cell)
}

/// Whether lower-case text has a number that stands apart, as in `mai 1`, or is a month and a number, as in `okt1`.
fn could_be_date(cell: &str) -> bool {
    const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec \
        mär mrz mai okt dez fév avr jui aoû déc ene abr ago dic gen mag giu lug set ott fev out mrt mei";
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_identifier = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let mut later_words = cell.split(|c| !is_in_identifier(c)).skip(1);
    later_words.any(|word| word.starts_with(is_digit))
        || cell.ends_with(is_digit) && MONTHS.split(' ').any(|month| cell.starts_with(month))
}
