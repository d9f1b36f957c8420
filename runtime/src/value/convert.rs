//! Between [`Value`] and the types of struct fields.

use std::ops::Range;

use super::Value;
use crate::bits::{Endian, Mark, out_of_range, shares};
use crate::blobs::Blobs;
use crate::error::{Error, ErrorKind, Result, counted};
use crate::kept::Kept;
use crate::names::{Member, member_from_value};
use crate::ops::Within;
use crate::read::Reader;
use crate::text::Text;
use crate::trace::Node;

/// A type that can be shown as a [`Value`]. Every generated type is one.
pub trait ToValue {
    /// The value as a tree.
    fn to_value(&self) -> Value;

    /// Describes a value that was decoded in one piece.
    #[doc(hidden)]
    fn inspect(&self, node: &mut Node) {
        node.value = Some(self.to_value());
    }

    /// Checks the rules that only warn, for a value that was decoded in one piece from `bits`.
    #[doc(hidden)]
    fn advise(&self, _r: &mut Reader<'_>, _bits: Range<Mark>) {}

    /// Lets a slice of `u8` be bytes, not a list.
    #[doc(hidden)]
    fn as_bytes(_items: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

/// A type that can be made from a [`Value`]. Every generated type is one.
pub trait FromValue: Sized {
    /// Converts, or names the field that is wrong.
    fn from_value(value: Value) -> Result<Self>;

    /// Lets a list of `u8` be made from bytes or hex.
    #[doc(hidden)]
    fn list_from_value(value: Value) -> Result<Vec<Self>> {
        items_from_value(value, Self::from_value)
    }
}

/// Converts each item of a list.
pub fn items_from_value<T>(value: Value, convert: impl Fn(Value) -> Result<T>) -> Result<Vec<T>> {
    let Value::List(items) = value else {
        return Err(value.unexpected("a list"));
    };
    let convert = |(index, item): (usize, Value)| convert(item).within(index);
    items.into_iter().enumerate().map(convert).collect()
}

/// Converts a list, or bytes, that must have `len` items.
pub fn array_from_value<T>(
    value: Value,
    len: usize,
    convert: impl FnOnce(Value) -> Result<Vec<T>>,
) -> Result<Vec<T>> {
    let noun = if matches!(value, Value::List(_)) {
        "item"
    } else {
        "byte"
    };
    match convert(value)? {
        items if items.len() == len => Ok(items),
        items => Err(Error::expected(
            ErrorKind::DoesNotFit,
            counted(len, noun),
            items.len(),
        )),
    }
}

/// Reads `12`, `-12`, `0x0c` or `0b1100`.
pub(crate) fn parse_integer(text: &str) -> Option<i128> {
    let text = text.trim().to_ascii_lowercase();
    let (sign, digits) = text
        .strip_prefix('-')
        .map_or((1, &*text), |digits| (-1, digits));
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits),
    };
    Some(sign * i128::try_from(u128::from_str_radix(digits, radix).ok()?).ok()?)
}

fn parse_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text.chars().filter(|c| !c.is_whitespace());
    let digits: Vec<u32> = digits.map(|c| c.to_digit(16)).collect::<Option<_>>()?;
    let (pairs, []) = digits.as_chunks() else {
        return None;
    };
    Some(
        pairs
            .iter()
            .map(|[high, low]| (high << 4 | low) as u8)
            .collect(),
    )
}

pub(super) fn integer(value: &Value) -> Result<i128> {
    // Larger floats have gaps between whole numbers.
    const EXACT: f64 = (1_u64 << 53) as f64;
    let number = match value {
        Value::Text(text) => parse_integer(text),
        Value::F64(number) if number.fract() == 0.0 && number.abs() < EXACT => {
            Some(*number as i128)
        }
        other => other.as_int(),
    };
    number.ok_or_else(|| value.unexpected("a whole number"))
}

macro_rules! integers {
    ($($int:ty $({ $($to:item)* } { $($from:item)* })?),*) => {$(
        impl ToValue for $int {
            fn to_value(&self) -> Value {
                Value::Int((*self).into())
            }
            $($($to)*)?
        }

        impl FromValue for $int {
            fn from_value(value: Value) -> Result<Self> {
                let number = integer(&value)?;
                Self::try_from(number).map_err(|_| out_of_range(number, Self::MIN.into(), Self::MAX.into()))
            }
            $($($from)*)?
        }

        impl Blank for $int {
            fn blank() -> Self {
                0
            }

            fn is_blank(&self) -> bool {
                *self == 0
            }
        }
    )*};
}

integers!(u16, u32, u64, i8, i16, i32, i64, i128, u8 {
    fn as_bytes(items: &[u8]) -> Option<&[u8]> {
        Some(items)
    }
} {
    fn list_from_value(value: Value) -> Result<Vec<u8>> {
        match value {
            Value::Bytes(bytes) => Ok(bytes),
            Value::Text(ref text) => parse_hex(text).ok_or_else(|| value.unexpected("pairs of hex digits")),
            other => items_from_value(other, u8::from_value),
        }
    }
});

macro_rules! floats {
    ($($float:ty, $bits:ty, $variant:ident, $other:ident;)*) => {$(
        impl ToValue for $float {
            fn to_value(&self) -> Value {
                Value::$variant(*self)
            }
        }

        impl FromValue for $float {
            /// Takes `NaN:0x7fc00001` for a NaN with those bits.
            fn from_value(value: Value) -> Result<Self> {
                let from_text = |text: &str| match text.trim().strip_prefix("NaN:") {
                    Some(bits) => Some(Self::from_bits(<$bits>::try_from(parse_integer(bits)?).ok()?)),
                    // A number that is too large parses as infinity.
                    None => text.trim().parse().ok().filter(|number: &Self| {
                        number.is_finite() || !text.contains(|c: char| c.is_ascii_digit())
                    }),
                };
                let number = match &value {
                    Value::$variant(number) => Some(*number),
                    Value::Text(text) => from_text(text),
                    // By way of the shortest digits, so that the number is rounded only once.
                    Value::Int(_) | Value::$other(_) => from_text(&value.to_string()),
                    _ => None,
                };
                number.ok_or_else(|| value.unexpected(concat!("a number that fits an ", stringify!($float))))
            }
        }
    )*};
}

floats! {
    f32, u32, F32, F64;
    f64, u64, F64, F32;
}

impl ToValue for () {
    fn to_value(&self) -> Value {
        Value::Absent
    }
}

impl ToValue for bool {
    fn to_value(&self) -> Value {
        Value::Bool(*self)
    }
}

impl FromValue for bool {
    fn from_value(value: Value) -> Result<Self> {
        match (value.as_int(), &value) {
            (Some(bit @ (0 | 1)), _) => Ok(bit == 1),
            (_, Value::Text(text)) if text == "1" || text.eq_ignore_ascii_case("true") => Ok(true),
            (_, Value::Text(text)) if text == "0" || text.eq_ignore_ascii_case("false") => {
                Ok(false)
            }
            _ => Err(value.unexpected("true or false")),
        }
    }
}

const ORDERS: &[Member] = &[
    Member::new(0, "big", "Big-endian"),
    Member::new(1, "little", "Little-endian"),
];

impl ToValue for Endian {
    fn to_value(&self) -> Value {
        let member = &ORDERS[*self as usize];
        Value::Enum(member.raw, Some(member))
    }
}

impl FromValue for Endian {
    fn from_value(value: Value) -> Result<Self> {
        match member_from_value(value, ORDERS)? {
            0 => Ok(Self::Big),
            1 => Ok(Self::Little),
            other => Err(Value::Int(other).unexpected("big or little")),
        }
    }
}

impl ToValue for Text {
    fn to_value(&self) -> Value {
        Value::Text(self.clone())
    }
}

impl FromValue for Text {
    /// Takes `{ "text", "bytes" }` for text that is not valid in its encoding.
    fn from_value(value: Value) -> Result<Self> {
        if let Value::Record(record) = &value
            && let (2, Some(Value::Text(text)), Some(bytes)) =
                (record.iter().len(), record.get("text"), record.get("bytes"))
        {
            let mut text = text.clone();
            text.irregular = Some(Vec::from_value(bytes.clone()).within("bytes")?.into());
            return Ok(text);
        }
        match value {
            Value::Text(text) => Ok(text),
            other => Err(other.unexpected("text")),
        }
    }
}

impl<T: ToValue> ToValue for [T] {
    fn to_value(&self) -> Value {
        match T::as_bytes(self) {
            Some(bytes) => Value::Bytes(bytes.to_vec()),
            None => Value::List(self.iter().map(T::to_value).collect()),
        }
    }

    fn inspect(&self, node: &mut Node) {
        match T::as_bytes(self) {
            Some(_) => node.value = Some(self.to_value()),
            None => node.add_items(self),
        }
    }

    fn advise(&self, r: &mut Reader<'_>, bits: Range<Mark>) {
        if T::as_bytes(self).is_none() {
            for (index, (item, bits)) in self.iter().zip(shares(bits, self.len())).enumerate() {
                r.advise_within(index, bits, item);
            }
        }
    }
}

/// Types that show as what they point to.
macro_rules! show_as_target {
    ($(impl[$($generics:tt)*] for $pointer:ty => $target:ty;)*) => {$(
        impl<$($generics)*> ToValue for $pointer {
            fn to_value(&self) -> Value {
                <$target>::to_value(self)
            }

            fn inspect(&self, node: &mut Node) {
                <$target>::inspect(self, node);
            }

            fn advise(&self, r: &mut Reader<'_>, bits: Range<Mark>) {
                <$target>::advise(self, r, bits);
            }
        }
    )*};
}

show_as_target! {
    impl[T: ToValue] for Vec<T> => [T];
    impl[T: ToValue, const N: usize] for [T; N] => [T];
    impl[T: ToValue + ?Sized] for &T => T;
    impl[T: ToValue + ?Sized] for Box<T> => T;
}

impl<T: FromValue> FromValue for Vec<T> {
    fn from_value(value: Value) -> Result<Self> {
        T::list_from_value(value)
    }
}

impl<T: FromValue, const N: usize> FromValue for [T; N] {
    fn from_value(value: Value) -> Result<Self> {
        let items = array_from_value(value, N, T::list_from_value)?.try_into();
        Ok(items.unwrap_or_else(|_| unreachable!("the length has been checked")))
    }
}

impl<T: FromValue> FromValue for Box<T> {
    fn from_value(value: Value) -> Result<Self> {
        T::from_value(value).map(Self::new)
    }
}

impl<T: ToValue> ToValue for Option<T> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Absent, T::to_value)
    }

    fn inspect(&self, node: &mut Node) {
        match self {
            Some(value) => value.inspect(node),
            None => node.value = Some(Value::Absent),
        }
    }
}

impl<T: FromValue> FromValue for Option<T> {
    fn from_value(value: Value) -> Result<Self> {
        match value {
            Value::Absent => Ok(None),
            value => T::from_value(value).map(Some),
        }
    }
}

impl ToValue for Blobs {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(|item| item.to_value()).collect())
    }
}

impl FromValue for Blobs {
    fn from_value(value: Value) -> Result<Self> {
        Ok(Vec::<Option<Vec<u8>>>::from_value(value)?
            .into_iter()
            .collect())
    }
}

impl ToValue for Kept {
    fn to_value(&self) -> Value {
        match self.parts.len() {
            // No dump can be built from this, just as the value cannot be written.
            _ if self.is_skipped => Value::Text("not read".into()),
            0 | 1 => self.get(0).to_value(),
            _ => self.parts.to_value(),
        }
    }
}

impl FromValue for Kept {
    fn from_value(value: Value) -> Result<Self> {
        let parts: Vec<Vec<u8>> = match value {
            Value::List(_) => Vec::from_value(value)?,
            bytes => vec![Vec::from_value(bytes)?],
        };
        let mut kept = Self::default();
        for (index, part) in parts.iter().enumerate() {
            kept.set(index, part);
        }
        Ok(kept)
    }
}

/// A type with a value that dumps leave out.
pub trait Blank {
    /// That value.
    fn blank() -> Self;

    /// Whether this is it.
    fn is_blank(&self) -> bool;
}

impl Blank for bool {
    fn blank() -> Self {
        false
    }

    fn is_blank(&self) -> bool {
        !self
    }
}

impl<const N: usize> Blank for [u8; N] {
    fn blank() -> Self {
        [0; N]
    }

    fn is_blank(&self) -> bool {
        *self == [0; N]
    }
}

impl Blank for Kept {
    fn blank() -> Self {
        Self::default()
    }

    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}
