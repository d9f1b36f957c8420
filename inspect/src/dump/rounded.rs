//! Large integers that look rounded, and that `exact` cannot restore: it is missing, or a rounding tool set them.

use std::collections::HashSet;

use kartspec_runtime::Value;

use super::exact::Exact;
use super::numbers::{self, Found, as_large};
use super::{Dump, Warning};

/// Warns of each such integer in a dump that was restored, unless it has had a warning.
///
/// `has_our_layout` tells whether its text is laid out as it was written, which no tool would have kept.
pub(super) fn warnings(
    dump: &Dump,
    exact: &Exact,
    has_our_layout: &dyn Fn() -> bool,
) -> Vec<Warning> {
    let large = numbers::find(&dump.data, |number| as_large(number).is_some());
    let (round, precise): (Vec<_>, Vec<_>) = large.into_iter().partition(looks_rounded);
    // Some true numbers look rounded. A tool leaves none that does not, though one may have been typed in since.
    let is_chance = precise.len() >= round.len() || !precise.is_empty() && has_our_layout();
    if is_chance && !exact.shows_rounding() {
        return Vec::new();
    }
    let listed = exact.integers();
    let warned: HashSet<_> = dump.warnings.iter().map(|warning| &warning.path).collect();
    let mut suspects = round;
    suspects.retain(|found| {
        let is_listed = as_large(found.number).is_some_and(|number| listed.contains(&number));
        !is_listed && !warned.contains(&found.path)
    });
    if suspects.is_empty() {
        return Vec::new();
    }
    without_floats(dump, suspects).iter().map(warning).collect()
}

/// Whether it is spelt as tools print a float: with the shortest digits and zeros after them.
fn looks_rounded(found: &Found) -> bool {
    as_large(found.number).is_some_and(|number| number.to_string() == (number as f64).to_string())
}

/// A large float is printed without a point too, and loses nothing. Only the format knows which fields are floats.
fn without_floats<'a>(dump: &Dump, mut suspects: Vec<Found<'a>>) -> Vec<Found<'a>> {
    if let Ok(bytes) = dump.clone().build()
        && let Ok((typed, _)) = dump.format.read(&bytes)
    {
        suspects
            .retain(|found| !matches!(typed.at(&found.path), Ok(Value::F32(_) | Value::F64(_))));
    }
    suspects
}

fn warning(found: &Found) -> Warning {
    let number = found.number;
    Warning {
        path: found.path.clone(),
        message: format!(
            "{number} looks rounded, as by jq or JavaScript, and the dump has no exact value for it; \
            dump the file again, or if the number is right give it as text, \"{number}\""
        ),
    }
}
