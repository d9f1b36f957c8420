//! Comparing what was read with what the spec says of it.

use std::fmt::Display;

use super::Reader;
use super::log::Mode;
use crate::bits::Mark;
use crate::error::{Error, ErrorKind, Remedy, Result, Severity};
use crate::excess::excess;
use crate::former::Recompute;
use crate::ops::Within;
use crate::value::ToValue;

impl Reader<'_> {
    /// Notes a value that is not the usual one.
    #[inline]
    pub fn usually(&mut self, usual: i128, found: &dyn ToValue) {
        self.note_unusual(found, usual, &|error| error);
    }

    pub(super) fn note_unusual(
        &mut self,
        found: &dyn ToValue,
        usual: i128,
        place: &dyn Fn(Error) -> Error,
    ) {
        if self.log.mode != Mode::Lenient {
            return;
        }
        let found = found.to_value();
        if !found.is_all(usual) {
            let error = Error::new(
                ErrorKind::Unusual,
                format_args!("usually {usual}, found {found}"),
            );
            // A note never fails a read.
            let _ = self.log.report(Severity::Note, place(error));
        }
    }

    /// Checks the derived field that was read at `mark`.
    #[inline]
    pub fn derived<E: Into<i128>>(
        &mut self,
        name: &'static str,
        mark: Mark,
        found: impl Into<i128>,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<()> {
        if self.log.mode == Mode::Summary {
            return Ok(());
        }
        self.compare(derive(self), found.into(), |error| {
            error.within_path(name).at(mark)
        })
    }

    /// Checks each item of the derived table that was read at `mark`.
    #[inline]
    pub fn derived_items<T: Copy + Into<i128>, E: Into<i128>>(
        &mut self,
        name: &'static str,
        mark: Mark,
        item_bits: usize,
        found: &[T],
        derive: impl Fn(&Self, usize) -> Result<E>,
    ) -> Result<()> {
        if self.log.mode == Mode::Summary {
            return Ok(());
        }
        let mut items = found.iter().enumerate();
        while let Some((index, expected)) = self.next_wrong(&mut items, &derive) {
            let place = |error: Error| {
                error
                    .within(index)
                    .within(name)
                    .at(mark + index * item_bits)
            };
            self.compare(expected, found[index].into(), place)?;
        }
        Ok(())
    }

    /// Apart from the reporting, so that the optimiser sees that the loop changes nothing.
    #[inline(never)]
    fn next_wrong<'t, T: Copy + Into<i128> + 't, E: Into<i128>>(
        &self,
        mut items: impl Iterator<Item = (usize, &'t T)>,
        derive: &impl Fn(&Self, usize) -> Result<E>,
    ) -> Option<(usize, Result<i128>)> {
        items.find_map(
            |(index, &found)| match derive(self, index).map(Into::into) {
                Ok(expected) if expected == found.into() => None,
                wrong => Some((index, wrong)),
            },
        )
    }

    #[inline]
    fn compare(
        &mut self,
        expected: Result<impl Into<i128>>,
        found: i128,
        place: impl Fn(Error) -> Error,
    ) -> Result<()> {
        match expected.map(Into::into) {
            Ok(expected) if expected == found => Ok(()),
            Ok(expected) => self
                .log
                .report(Severity::Error, place(mismatch(expected, found))),
            Err(error) => self.log.report(Severity::Error, place(error)),
        }
    }

    /// Checks a stored field that is derived while it `applies`. The writer mends it by the finding.
    pub fn derived_if<E: Into<i128>>(
        &mut self,
        name: &'static str,
        mark: Mark,
        found: impl Into<i128>,
        applies: impl FnOnce(&Self) -> Result<bool>,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<()> {
        if self.log.mode == Mode::Summary || !self.evaluate(name, applies)? {
            return Ok(());
        }
        let fields = self.node().into_iter().flat_map(|node| &mut node.children);
        fields
            .filter(|field| field.step == name.into())
            .for_each(|field| field.is_derived = true);
        let expected = self.evaluate(name, derive)?.into();
        let place = |error: Error| {
            error
                .remedied_by(Remedy::Set(expected))
                .within(name)
                .at(mark)
        };
        self.compare(Ok(expected), found.into(), place)
    }

    /// Checks a derived field that real files get wrong, and gives its excess. Unless it `is_checked`, nothing is said.
    pub fn tolerated<E: Into<i128>>(
        &mut self,
        name: &'static str,
        mark: Mark,
        found: impl Into<i128>,
        is_checked: impl FnOnce(&Self) -> Result<bool>,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<i64> {
        if self.log.mode == Mode::Summary {
            return Ok(0);
        }
        let expected = derive(self).within(name)?.into();
        let found = found.into();
        if expected != found && is_checked(self).within(name)? {
            let error = mismatch(expected, found).within(name).at(mark);
            self.log.report(Severity::Warning, error)?;
        }
        excess(found, expected).within(name)
    }

    /// Checks a field that was stored in a release and has been found to be derived, and gives whether it was right.
    pub fn recomputed<E: Into<i128>>(
        &mut self,
        name: &'static str,
        mark: Mark,
        found: impl Into<i128>,
        is_checked: impl FnOnce(&Self) -> Result<bool>,
        derive: impl FnOnce(&Self) -> Result<E>,
    ) -> Result<Recompute> {
        let found = found.into();
        if self.log.mode == Mode::Summary {
            return Ok(Recompute::Never);
        }
        // A release read this file, so nothing about the field may keep it from being read now.
        let error = match derive(self).map(Into::into) {
            Ok(expected) if expected == found => return Ok(Recompute::While(found)),
            Ok(expected) => mismatch(expected, found),
            Err(error) => error,
        };
        if is_checked(self).unwrap_or(false) {
            self.log
                .report(Severity::Warning, error.within_path(name).at(mark))?;
        }
        Ok(Recompute::Never)
    }
}

/// The `is_checked` of a field that has no `checked-if`.
pub fn always(_: &Reader<'_>) -> Result<bool> {
    Ok(true)
}

#[cold]
fn mismatch(expected: i128, found: i128) -> Error {
    fn signed_hex(number: i128) -> impl Display {
        let sign = if number < 0 { "-" } else { "" };
        format!("{sign}{:#x}", number.unsigned_abs())
    }
    Error::expected(ErrorKind::Derived, signed_hex(expected), signed_hex(found))
}
