//! The operations of spec expressions that can fail, or that Rust spells differently.
//!
//! The generator uses Rust's own operators wherever it can prove that they do not overflow.

use std::fmt::Display;

use crate::blobs::Blobs;
use crate::error::{Error, ErrorKind, Result, counted};
use crate::text::{Encoding, Text};

/// The error of an expression that has no value.
#[cold]
pub fn undefined(why: impl Display) -> Error {
    Error::new(ErrorKind::Expression, why)
}

/// The error of an input that asks for too much.
#[cold]
pub fn beyond_limit(why: impl Display) -> Error {
    Error::new(ErrorKind::Limit, why)
}

fn exact(result: Option<i128>, left: i128, operator: &str, right: i128) -> Result<i128> {
    result.ok_or_else(|| undefined(format_args!("cannot compute {left} {operator} {right}")))
}

/// `left + right`.
pub fn add(left: i128, right: i128) -> Result<i128> {
    exact(left.checked_add(right), left, "+", right)
}

/// `left - right`.
pub fn sub(left: i128, right: i128) -> Result<i128> {
    exact(left.checked_sub(right), left, "-", right)
}

/// `left * right`.
pub fn mul(left: i128, right: i128) -> Result<i128> {
    exact(left.checked_mul(right), left, "*", right)
}

/// `left / right`, rounded down.
pub fn div(left: i128, right: i128) -> Result<i128> {
    let quotient = exact(left.checked_div(right), left, "/", right)?;
    let was_rounded_up = left % right != 0 && (left < 0) != (right < 0);
    Ok(quotient - i128::from(was_rounded_up))
}

/// `left % right`, with the sign of `right`.
pub fn rem(left: i128, right: i128) -> Result<i128> {
    let rest = exact(left.checked_rem(right), left, "%", right)?;
    let has_other_sign = rest != 0 && (rest < 0) != (right < 0);
    Ok(if has_other_sign { rest + right } else { rest })
}

/// `left << right`.
pub fn shl(left: i128, right: i128) -> Result<i128> {
    let factor = (0..127).contains(&right).then(|| 1 << right);
    exact(
        factor.and_then(|factor| left.checked_mul(factor)),
        left,
        "<<",
        right,
    )
}

/// `left >> right`.
pub fn shr(left: i128, right: i128) -> Result<i128> {
    exact(
        (right >= 0).then(|| left >> right.min(127)),
        left,
        ">>",
        right,
    )
}

/// An integer in a narrower type.
#[inline]
pub fn fit<T: TryFrom<i128>>(value: impl Into<i128>) -> Result<T> {
    let value = value.into();
    T::try_from(value).map_err(|_| out_of_range_here(value))
}

/// The error of [`fit`].
#[cold]
pub fn out_of_range_here(value: i128) -> Error {
    undefined(format_args!("{value} is out of range here"))
}

/// A size, count or position.
#[inline]
pub fn amount(value: impl Into<i128>) -> Result<usize> {
    let value = value.into();
    usize::try_from(value)
        .map_err(|_| Error::expected(ErrorKind::Expression, "a size, count or position", value))
}

/// A float without its fraction.
pub fn truncate(value: f64) -> Result<i64> {
    let fits = value >= i64::MIN as f64 && value < i64::MAX as f64;
    let whole = fits.then_some(value as i64);
    whole.ok_or_else(|| undefined(format_args!("{value} is no 64-bit integer")))
}

/// The number that `text` spells.
pub fn parse_int(text: &str, radix: i64) -> Result<i64> {
    let radix = u32::try_from(radix)
        .ok()
        .filter(|radix| (2..=36).contains(radix));
    let number = radix.and_then(|radix| i64::from_str_radix(text, radix).ok());
    number.ok_or_else(|| undefined(format_args!("{text:?} is not a number")))
}

/// The characters from last to first.
pub fn reverse(text: &str) -> Text {
    text.chars().rev().collect::<String>().into()
}

/// The characters from `from` up to `to`, as far as there are any.
pub fn substring(text: &str, from: usize, to: usize) -> Text {
    text.chars().take(to).skip(from).collect::<String>().into()
}

/// The value of something that may be absent.
#[inline]
pub fn present<T>(value: Option<T>, name: &str) -> Result<T> {
    value.ok_or_else(|| undefined(format_args!("`{name}` is needed, but absent")))
}

/// A positioned instance while its type is read, or else why it failed.
pub fn unless_error<'a, T>(value: &'a T, error: Option<&Error>) -> Result<&'a T> {
    error.map_or(Ok(value), |error| {
        let message = format_args!("it needs an instance that failed: {error}");
        // The instance's own limit would end the read here.
        Err(match error.kind() {
            ErrorKind::Limit => undefined(message),
            kind => Error::new(kind, message),
        })
    })
}

/// A positioned instance of a struct, unless it failed.
pub fn unless_failed<'a, T>(value: &'a T, has_failed: bool, name: &str) -> Result<&'a T> {
    match has_failed {
        true => Err(undefined(format_args!("`{name}` is needed, but it failed"))),
        false => Ok(value),
    }
}

/// An argument that only an instance may need, which then fails by itself.
pub fn tried<T>(evaluate: impl FnOnce() -> Result<T>) -> Option<T> {
    evaluate().ok()
}

/// `items[index]`.
#[inline]
pub fn item<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).ok_or_else(|| no_item(index, items.len()))
}

/// `blobs[index]`.
#[inline]
pub fn blob(blobs: &Blobs, index: usize) -> Result<Option<&[u8]>> {
    if index < blobs.len() {
        Ok(blobs.get(index))
    } else {
        Err(no_item(index, blobs.len()))
    }
}

/// The error of [`item`].
#[cold]
pub fn no_item(index: usize, len: usize) -> Error {
    undefined(format_args!(
        "there is no item {index} in a list of {}",
        counted(len, "item")
    ))
}

/// `items.last`.
pub fn last<T>(items: &[T]) -> Result<&T> {
    item(items, items.len().saturating_sub(1))
}

/// `items.min`.
pub fn min<T: PartialOrd>(items: &[T]) -> Result<&T> {
    let lesser = |least, item| if item < least { item } else { least };
    Ok(items.iter().fold(item(items, 0)?, lesser))
}

/// `items.max`.
pub fn max<T: PartialOrd>(items: &[T]) -> Result<&T> {
    let greater = |most, item| if item > most { item } else { most };
    Ok(items.iter().fold(item(items, 0)?, greater))
}

/// Stands where the spec names an encoding that we do not know.
pub fn unknown_encoding(name: &str) -> Result<Encoding> {
    Err(undefined(format_args!(
        "the encoding {name:?} is not known"
    )))
}

/// The error of a switch that is asked for a case which it did not take.
#[cold]
pub fn wrong_case(name: &str) -> Error {
    undefined(format_args!("`{name}` is not the case that is needed"))
}

/// The error of a type whose byte order cannot be told.
#[cold]
pub fn no_byte_order() -> Error {
    undefined("no case gives the byte order")
}

/// Gives a position back, once `holder` has it too.
#[inline]
pub fn noted(holder: &mut u64, position: usize) -> usize {
    *holder = position as u64;
    position
}

/// What puts an error into a field.
#[inline]
pub fn in_field(name: &'static str) -> impl FnOnce(Error) -> Error {
    move |error| error.within(name)
}

/// What puts an error into an item of a field.
#[inline]
pub fn in_item(name: &'static str, index: usize) -> impl FnOnce(Error) -> Error {
    move |error| error.within(index).within(name)
}

/// Names the field or item that an error belongs to.
pub trait Within {
    /// Puts a step in front of the error's path.
    fn within(self, step: impl Into<crate::Step>) -> Self;
}

impl<T> Within for Result<T> {
    #[inline]
    fn within(self, step: impl Into<crate::Step>) -> Self {
        self.map_err(|error| error.within(step))
    }
}

/// `list.sum(term)`.
pub fn total<T>(items: &[T], term: impl Fn(&T) -> Result<i128>) -> Result<i128> {
    items.iter().try_fold(0, |sum, item| add(sum, term(item)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_rounds_down_and_the_rest_follows_the_divisor() {
        for (left, right, quotient, rest) in [
            (7, 2, 3, 1),
            (-7, 2, -4, 1),
            (7, -2, -4, -1),
            (-7, -2, 3, -1),
        ] {
            assert_eq!(
                (div(left, right), rem(left, right)),
                (Ok(quotient), Ok(rest))
            );
        }
    }

    #[test]
    fn nothing_wraps_or_panics() {
        let failures = [
            div(1, 0),
            rem(1, 0),
            div(i128::MIN, -1),
            shl(1, 127),
            shl(1, -1),
            shr(1, -1),
        ];
        assert!(failures.iter().all(Result::is_err));
        assert_eq!(shr(-5, 1000), Ok(-1));
    }
}
