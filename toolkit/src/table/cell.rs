//! One value as the text of a cell, and back.

use kartspec_formats::runtime::{FromValue, Value};

use super::number::{self, Notation};
use super::string;
use crate::text::spreadsheet_cell;

pub(super) fn write(value: &Value) -> String {
    match value {
        Value::F32(nan) if nan.is_nan() => format!("NaN:{:#x}", nan.to_bits()),
        Value::F32(float) if float.is_infinite() => {
            spreadsheet_cell(&float.to_string()).into_owned()
        }
        Value::F32(float) => number::write_float(*float),
        Value::Text(text) => string::write(text),
        // Without `0x`, a spreadsheet would take `0010` or `1e10` for a number.
        Value::Bytes(bytes) => {
            let digits: String = bytes.iter().map(|byte| format!("{byte:02x}")).collect();
            format!("0x{digits}")
        }
        other => other.to_string(),
    }
}

/// Reads a value of the same kind as `model`. `old` is what the table has in this place.
///
/// Ranges and names are left to the conversion of the whole record.
pub(super) fn read(
    cell: &str,
    model: &Value,
    old: Option<&Value>,
    notation: Notation,
) -> Result<Value, String> {
    if let Some(old) = old.filter(|old| write(old) == cell) {
        return Ok(old.clone());
    }
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    match model {
        Value::Text(_) => string::read(cell),
        _ if cell.is_empty() => Err("it is empty".to_owned()),
        Value::Bytes(model) => read_bytes(cell)
            .filter(|bytes| bytes.len() == model.len())
            .map(Value::Bytes)
            .ok_or_else(|| unexpected(&format!("0x and {} hex digits", 2 * model.len()), cell)),
        Value::F32(_) => read_float(cell, old, notation),
        Value::Int(_) => read_integer(cell, old, notation).map(Value::Int),
        _ => Ok(read_integer(cell, old, notation).map_or(Value::Text(cell.into()), Value::Int)),
    }
}

/// A warning for a change that a spreadsheet of another language makes by itself.
pub(super) fn suspicion(old: &Value, new: &Value) -> Option<String> {
    let factor = match (old, new) {
        (&Value::F32(old), &Value::F32(new)) => number::lost_point_factor(old, new)?,
        (&Value::Int(old), &Value::Int(new)) if old != 0 && old * 1000 == new => 1000,
        _ => return None,
    };
    Some(format!(
        "{} is exactly {factor} times the table's {old}; if that is no edit of yours, \
        a spreadsheet took the decimal mark for a thousands separator, so export again",
        write(new)
    ))
}

/// The number of a row or a group.
pub(super) fn read_index(cell: &str, notation: Notation) -> Result<usize, String> {
    let index = read_integer(cell, None, notation)?;
    usize::try_from(index).map_err(|_| unexpected("a number from 0", cell))
}

pub(super) fn read_bytes(cell: &str) -> Option<Vec<u8>> {
    let digits = cell.strip_prefix("0x").or(cell.strip_prefix("0X"));
    Vec::from_value(Value::Text(digits.unwrap_or(cell).into())).ok()
}

fn read_float(cell: &str, old: Option<&Value>, notation: Notation) -> Result<Value, String> {
    let old = match old {
        Some(&Value::F32(old)) => Some(old),
        _ => None,
    };
    let old_digits = old.and_then(|old| old.to_string().parse().ok());
    let plain = notation.plain(cell, old_digits, false)?;
    if let Some(old) = old.filter(|&old| number::is_as_shown(&plain, old)) {
        return Ok(Value::F32(old));
    }
    let text = plain.to_ascii_lowercase().replace("nan:", "NaN:");
    f32::from_value(Value::Text(text.into()))
        .map(Value::F32)
        .map_err(|_| unexpected("a number that fits a 32-bit float", cell))
}

fn read_integer(cell: &str, old: Option<&Value>, notation: Notation) -> Result<i128, String> {
    let old = old.and_then(Value::as_int);
    let plain = notation.plain(cell, old.map(|old| old as f64), true)?;
    if let Some(old) = old.filter(|&old| number::is_rounded_with_exponent(&plain, old as f64)) {
        return Ok(old);
    }
    // As a float, for `3.00` and `1E+03`.
    let as_float = || i128::from_value(Value::F64(plain.parse().ok()?)).ok();
    i128::from_value(Value::Text(plain.as_str().into()))
        .ok()
        .or_else(as_float)
        .ok_or_else(|| unexpected("a whole number", cell))
}

fn unexpected(expected: &str, cell: &str) -> String {
    format!("expected {expected}, found {}", Value::Text(cell.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn float(cell: &str, old: Option<f32>) -> Result<Value, String> {
        let notation = Notation::of([cell].into_iter(), ',');
        read(
            cell,
            &Value::F32(0.0),
            old.map(Value::F32).as_ref(),
            notation,
        )
    }

    #[test]
    fn floats_read_back_to_the_same_bits() {
        let special = [
            0x8000_0000,
            1,
            0x7f7f_ffff,
            0x7f80_0000,
            0xff80_0000,
            0x7f80_0001,
        ];
        for bits in (0..=u32::MAX).step_by(214_741).chain(special) {
            let value = Value::F32(f32::from_bits(bits));
            assert_eq!(float(&write(&value), None), Ok(value));
        }
    }

    #[test]
    fn what_a_spreadsheet_shows_of_a_float_is_no_edit() {
        let shown = [
            ("0.001234568", 0.001_234_567_8),
            ("0,000123457", 0.000_123_456_78),
            ("1.23E-07", 1.234_567_8e-7),
            ("3.40282E+38", f32::MAX),
            ("0", -0.0),
            ("0.500", 0.5),
        ];
        for (cell, old) in shown {
            assert_eq!(float(cell, Some(old)), Ok(Value::F32(old)), "{cell}");
        }
    }

    #[test]
    fn rounding_by_hand_is_an_edit() {
        for (cell, old) in [
            ("7.8", 7.775),
            ("0.012", 0.0118),
            ("1.23e-7", 1.234e-7),
            ("-0", 0.0),
        ] {
            assert_eq!(
                float(cell, Some(old)),
                Ok(Value::F32(cell.parse().unwrap()))
            );
        }
    }
}
