//! Released fields that later research has described anew. The struct keeps their members, and today's fields are read
//! from and written to those.

use std::borrow::Cow;
use std::ops::Range;

use crate::bits::{FromBits, Int, insert};
use crate::error::{Error, ErrorKind, Result, counted};
use crate::read::{Reader, read_lenient};
use crate::value::{Blank, FromValue, ToValue, Value};
use crate::write::{Writer, write};

/// The bits of a former field.
#[derive(Default)]
pub struct Former<'a> {
    bytes: Cow<'a, [u8]>,
    /// How many bits into the first byte it starts.
    skip: usize,
}

impl<'a> Former<'a> {
    /// A member that is bytes. One of the wrong size is read as if it had the right one, and is refused by the writer.
    pub fn of_bytes(bytes: &'a [u8], size: usize) -> Self {
        let mut bytes = Cow::Borrowed(bytes);
        if bytes.len() < size {
            bytes.to_mut().resize(size, 0);
        }
        Self { bytes, skip: 0 }
    }

    /// Starts it within a byte.
    pub fn after_bits(self, skip: usize) -> Self {
        Self { skip, ..self }
    }

    /// A member that is a number, as far as that fits.
    pub fn holding(self, int: Int, number: impl Into<i128>) -> Self {
        let bits = self.skip..self.skip + int.bits();
        let mut bytes = vec![0; bits.end.div_ceil(8)];
        insert(&mut bytes, bits, int.order(), number.into() as u64);
        Self {
            bytes: bytes.into(),
            ..self
        }
    }

    /// The number that lies `offset` bits into it.
    pub fn int<T: FromBits>(&self, offset: usize, int: Int) -> T {
        let start = self.skip + offset;
        // Only digits can fail to be a number, and those are read as bytes.
        T::from_bits(int.decode(&self.bytes[start / 8..], start % 8).unwrap_or(0))
    }

    /// Changes that number.
    pub fn set_int(&mut self, offset: usize, int: Int, number: impl Into<i128>) -> Result<()> {
        let start = self.skip + offset;
        let bytes = &mut self.bytes.to_mut()[start / 8..];
        int.clear(bytes, start % 8);
        int.encode(bytes, start % 8, number.into())
    }

    /// The value that takes some of its bytes.
    pub fn read<T>(
        &self,
        range: Range<usize>,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        Ok(read_lenient(&self.bytes[range], read)?.0)
    }

    /// Changes those bytes.
    pub fn write(
        &mut self,
        range: Range<usize>,
        write_value: impl FnOnce(&mut Writer) -> Result<()>,
    ) -> Result<()> {
        let bytes = write(range.len(), write_value)?;
        if bytes.len() != range.len() {
            return Err(Error::expected(
                ErrorKind::DoesNotFit,
                counted(range.len(), "byte"),
                bytes.len(),
            ));
        }
        self.bytes.to_mut()[range].copy_from_slice(&bytes);
        Ok(())
    }

    /// All of it as a number.
    pub fn whole<T: FromBits>(&self, int: Int) -> T {
        self.int(0, int)
    }

    /// All of it as an array.
    pub fn array<const N: usize>(&self) -> [u8; N] {
        std::array::from_fn(|index| self.bytes[index])
    }

    /// All of it as bytes.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes.into_owned()
    }
}

/// Whether the writer computes a field that a release stored, and that has since been found to be derived.
///
/// A value that was right when it was read stays right through any edit. One that was wrong, or that a program has set,
/// is written as it is. Like kept bytes, this does not count in `==`.
#[derive(Clone, Copy, Debug, Eq)]
#[non_exhaustive]
pub enum Recompute {
    /// It is written as it is. A dump has no key for this.
    Never,
    /// It is computed as long as its member still has this value, which a dump has.
    While(i128),
    /// It is computed. A dump has `true`.
    Always,
}

impl Recompute {
    pub(crate) fn applies_to(self, stored: i128) -> bool {
        match self {
            Self::Never => false,
            Self::While(value) => value == stored,
            Self::Always => true,
        }
    }
}

/// A new struct's field is computed, unless a program sets it.
impl Default for Recompute {
    fn default() -> Self {
        Self::While(0)
    }
}

impl PartialEq for Recompute {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Blank for Recompute {
    fn blank() -> Self {
        Self::Never
    }

    fn is_blank(&self) -> bool {
        matches!(self, Self::Never)
    }
}

impl ToValue for Recompute {
    fn to_value(&self) -> Value {
        match *self {
            Self::While(value) => Value::Int(value),
            _ => Value::Bool(!self.is_blank()),
        }
    }
}

impl FromValue for Recompute {
    fn from_value(value: Value) -> Result<Self> {
        match &value {
            Value::Bool(true) => Ok(Self::Always),
            Value::Bool(false) => Ok(Self::Never),
            Value::Text(text) if text == "true" || text == "false" => {
                Self::from_value(Value::Bool(text == "true"))
            }
            _ => i128::from_value(value).map(Self::While),
        }
    }
}
