//! Numbers as spreadsheets spell them: with decimal commas, thousands separators, or fewer digits.

use crate::text::spreadsheet_number;

/// The shortest digits that give the same bits, and that no locale takes for thousands.
pub(super) fn write_float(float: f32) -> String {
    if float == 0.0 || (1e-4..1e11).contains(&float.abs()) {
        spreadsheet_number(&float.to_string())
    } else {
        spreadsheet_number(&format!("{float:e}"))
    }
}

/// How many times larger `new` is than `old`, if a point that was taken to separate thousands would explain it.
///
/// That is a factor of 1000, or with more than three decimals the same digits without their point.
pub(super) fn lost_point_factor(old: f32, new: f32) -> Option<u64> {
    const THOUSAND: usize = 3;
    if old == 0.0 || !old.is_finite() {
        return None;
    }
    let exported = write_float(old);
    let digits = exported.split('e').next()?;
    let decimals = digits.split_once('.').map_or(0, |(_, rest)| rest.len());
    // On the digits, since multiplying the float would round.
    let scientific = format!("{old:e}");
    let (mantissa, exponent) = scientific.split_once('e')?;
    let exponent: i32 = exponent.parse().ok()?;
    let explains = |&places: &usize| {
        let shifted = format!("{mantissa}e{}", exponent + places as i32);
        shifted.parse() == Ok(new)
    };
    let places = [THOUSAND, decimals.max(THOUSAND)]
        .into_iter()
        .find(explains)?;
    10_u64.checked_pow(places as u32)
}

/// Whether `plain` is just what Excel, which saves a number as it shows it, makes of the exported `old`.
pub(super) fn is_as_shown(plain: &str, old: f32) -> bool {
    let Ok(exported) = write_float(old).parse::<f64>() else {
        return false;
    };
    let has_nine_decimals = |number: f64| {
        let digits = format!("{number:.9}");
        digits.trim_end_matches('0').trim_end_matches('.') == plain
    };
    match exported.abs() {
        0.0 => plain.parse().map(f64::to_bits) == Ok(0),
        1e-4..1.0 if around(exported).any(has_nine_decimals) => true,
        _ => is_rounded_with_exponent(plain, exported),
    }
}

/// Whether `plain` is `old` in one of Excel's forms `1.23E+09` and `1.23457E+09`.
pub(super) fn is_rounded_with_exponent(plain: &str, old: f64) -> bool {
    let rounds_to_it = |number: f64| {
        [2, 5]
            .iter()
            .any(|&decimals| format!("{number:.decimals$e}").parse::<f64>() == plain.parse())
    };
    plain.contains('E') && old.is_finite() && around(old).any(rounds_to_it)
}

/// A number's neighbours, so that a final 5 may be rounded either way.
fn around(number: f64) -> impl Iterator<Item = f64> {
    [number.next_down(), number.next_up()].into_iter()
}

/// What a sheet gives away about its decimal mark.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    has_points: bool,
    has_commas: bool,
    has_semicolons: bool,
}

impl Notation {
    pub fn of<'a>(numbers: impl Iterator<Item = &'a str>, delimiter: char) -> Self {
        let marks: Vec<char> = numbers
            .filter(|number| doubtful_mark(number).is_none())
            .filter_map(decimal_mark)
            .collect();
        Self {
            has_points: marks.contains(&'.'),
            has_commas: marks.contains(&','),
            has_semicolons: delimiter == ';',
        }
    }

    /// A number with a decimal point and no separators. What is no number comes back for the caller to refuse.
    ///
    /// `1,234` is refused unless the rest of the sheet, or the `old` value, shows what it means.
    pub fn plain(self, cell: &str, old: Option<f64>, is_integer: bool) -> Result<String, String> {
        let cell = cell.replace('\u{2212}', "-");
        let Some(mark) = doubtful_mark(&cell) else {
            return Ok(without_separators(&cell).unwrap_or(cell));
        };
        let fraction = cell.replace(mark, ".");
        let thousands = cell.replace(mark, "");
        let is_old = |number: &str| old.is_some() && number.parse().ok() == old;
        // A 1 that has become `1,000` may well have been edited.
        if self.is_decimal(mark, is_integer) || is_old(&fraction) && !cell.ends_with("000") {
            Ok(fraction)
        } else if is_old(&thousands) {
            Ok(thousands)
        } else {
            Err(format!(
                "{cell} is ambiguous; write {thousands}, or {cell}0 for the fraction"
            ))
        }
    }

    fn is_decimal(self, mark: char, is_integer: bool) -> bool {
        match mark {
            '.' => !self.has_commas && (self.has_points || !(self.has_semicolons && is_integer)),
            _ => !self.has_points && (self.has_commas || self.has_semicolons),
        }
    }
}

/// The mark of a number such as `1,234` or `12.500`, which could be of either kind.
fn doubtful_mark(number: &str) -> Option<char> {
    let mark = decimal_mark(number)?;
    let groups: Vec<&str> = number.split(mark).collect();
    are_thousands(&groups).then_some(mark)
}

/// The last point or comma, unless it comes twice and so separates thousands.
fn decimal_mark(number: &str) -> Option<char> {
    let mark = number.chars().rfind(|c| matches!(c, '.' | ','))?;
    (number.matches(mark).count() == 1).then_some(mark)
}

/// `None` if the separators are not where they belong, as in a date.
fn without_separators(number: &str) -> Option<String> {
    const SEPARATORS: [char; 7] = ['.', ',', ' ', '\u{a0}', '\u{202f}', '\'', '’'];
    let parts = decimal_mark(number).and_then(|mark| number.split_once(mark));
    let whole = parts.map_or(number, |(whole, _)| whole);
    let fraction = parts.map_or(String::new(), |(_, fraction)| format!(".{fraction}"));
    let groups: Vec<&str> = whole.split(SEPARATORS).collect();
    (groups.len() == 1 || are_thousands(&groups)).then(|| groups.concat() + &fraction)
}

fn are_thousands(groups: &[&str]) -> bool {
    let has_digits = |group: &str, lengths: std::ops::RangeInclusive<usize>| {
        lengths.contains(&group.len()) && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    groups.split_first().is_some_and(|(first, rest)| {
        let first = first.trim_start_matches(['+', '-']);
        has_digits(first, 1..=3)
            && !first.starts_with('0')
            && rest.iter().all(|group| has_digits(group, 3..=3))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The first cell of a sheet, as a new float.
    fn first(cells: &[&str], delimiter: char) -> Option<String> {
        let notation = Notation::of(cells.iter().copied(), delimiter);
        notation.plain(cells[0], None, false).ok()
    }

    #[test]
    fn a_lost_point_is_told_from_other_edits() {
        for (old, new, factor) in [
            (0.011, 11.0, Some(1000)),
            (-1.375, -1375.0, Some(1000)),
            (1.5, 1500.0, Some(1000)),
            (1.234e-7, 1.234e-4, Some(1000)),
            (1.375, 13750.0, Some(10_000)),
            (0.5, 5.0, None),
            (0.011, 11.5, None),
            (0.0, 0.0, None),
            (f32::INFINITY, f32::INFINITY, None),
        ] {
            assert_eq!(lost_point_factor(old, new), factor, "{old} to {new}");
        }
    }

    #[test]
    fn clear_spellings_need_no_context() {
        for (cell, plain) in [
            ("0,125", "0.125"),
            ("1,25", "1.25"),
            ("1,234.5", "1234.5"),
            ("−1.234,5", "-1234.5"),
            ("1\u{a0}234,567", "1234.567"),
            ("1,234,567", "1234567"),
            ("1,23E-07", "1.23E-07"),
            ("1.2.2024", "1.2.2024"),
        ] {
            assert_eq!(first(&[cell], ',').unwrap(), plain);
        }
    }

    #[test]
    fn three_decimals_are_read_by_the_rest_of_the_sheet() {
        assert_eq!(first(&["7,775"], ';').unwrap(), "7.775");
        assert_eq!(first(&["7,775", "0,5"], ',').unwrap(), "7.775");
        assert_eq!(first(&["7.775"], ';').unwrap(), "7.775");
        assert_eq!(first(&["7,775"], ','), None);
        assert_eq!(first(&["7,775", "0.5"], ';'), None);
        assert_eq!(first(&["7.775", "0,5"], ';'), None);
    }

    #[test]
    fn the_old_value_settles_only_what_it_can() {
        let plain = |cell, old| {
            Notation::of([].into_iter(), '\t')
                .plain(cell, Some(old), false)
                .ok()
        };
        assert_eq!(plain("7,775", 7.775).unwrap(), "7.775");
        assert_eq!(plain("7,775", 7775.0).unwrap(), "7775");
        assert_eq!(plain("1,000", 1.0), None);
    }
}
