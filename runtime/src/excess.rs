//! How far a tolerated field is off, and what it becomes when an edit changes its right value.

use std::ops::RangeInclusive;

use crate::error::Result;
use crate::ops::fit;

/// The excess of a field that states 0. That means "not filled in" rather than "so much too small", so it is far enough
/// below any right value to stay 0, and still exact as a float.
const NOT_FILLED_IN: i64 = -(1 << 52);

/// How much too large `found` is.
pub(crate) fn excess(found: i128, expected: i128) -> Result<i64> {
    if found == 0 && (1..=-i128::from(NOT_FILLED_IN)).contains(&expected) {
        return Ok(NOT_FILLED_IN);
    }
    fit(found.saturating_sub(expected))
}

/// What a tolerated field states: its `right` value and its excess, as far as that is within its `range`.
///
/// A right value that does not fit is given as it is, for the writer to refuse.
pub fn with_excess(right: impl Into<i128>, excess: i64, range: RangeInclusive<i128>) -> i128 {
    let right = right.into();
    let stated = right.saturating_add(excess.into());
    if excess == NOT_FILLED_IN && (1..=-i128::from(NOT_FILLED_IN)).contains(&right) {
        0
    } else if range.contains(&right) {
        stated.clamp(*range.start(), *range.end())
    } else {
        stated
    }
}
