//! Lists that are kept sorted, and tables of text that fields refer to by index.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ptr;

use crate::bits::{Int, Mark};
use crate::error::{Error, ErrorKind, Remedy, Result, Severity, counted};
use crate::read::Reader;
use crate::text::Text;
use crate::write::Writer;

/// What a list can be sorted by.
pub trait SortKey {
    /// Bytes that are in the same order as the values.
    fn sort_key(&self) -> Cow<'_, [u8]>;

    /// Adds those to `bytes`.
    #[inline]
    fn append_key(&self, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(&self.sort_key());
    }
}

impl SortKey for i128 {
    fn sort_key(&self) -> Cow<'_, [u8]> {
        let mut key = Vec::new();
        self.append_key(&mut key);
        key.into()
    }

    #[inline]
    fn append_key(&self, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(&(self ^ Self::MIN).to_be_bytes());
    }
}

impl SortKey for [u8] {
    fn sort_key(&self) -> Cow<'_, [u8]> {
        self.into()
    }
}

impl SortKey for str {
    fn sort_key(&self) -> Cow<'_, [u8]> {
        self.as_bytes().into()
    }
}

/// Text that is not valid in its encoding goes by the bytes that were stored.
impl SortKey for Text {
    #[inline]
    fn sort_key(&self) -> Cow<'_, [u8]> {
        self.irregular_bytes().unwrap_or(self.as_bytes()).into()
    }
}

impl<T: SortKey + ?Sized> SortKey for &T {
    fn sort_key(&self) -> Cow<'_, [u8]> {
        T::sort_key(self)
    }
}

/// The keys of a list's items.
#[derive(Default)]
pub struct Keys {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Keys {
    /// Adds that of the next item.
    #[inline]
    pub fn push(&mut self, key: &(impl SortKey + ?Sized)) {
        key.append_key(&mut self.bytes);
        self.ends.push(self.bytes.len());
    }

    #[inline]
    fn get(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[index]]
    }

    #[cold]
    fn disorder(&self, index: usize) -> Error {
        let mut order: Vec<usize> = (0..self.ends.len()).collect();
        order.sort_by_key(|&index| self.get(index));
        let message = match self.get(index - 1) == self.get(index) {
            true => format!(
                "it should have no repeats, but item {index} is the same as the one before it"
            ),
            false => format!(
                "it should be sorted, but item {index} belongs before item {}",
                index - 1
            ),
        };
        Error::new(ErrorKind::Derived, message).remedied_by(Remedy::Reorder(order))
    }
}

/// Whether a sorted list may have a key twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeats {
    /// It may.
    Allowed,
    /// It is a table, in which a text has one index.
    Refused,
}

impl Reader<'_> {
    /// Checks the order of the list of `len` items that was read at `mark`.
    pub fn sorted(
        &mut self,
        name: &'static str,
        mark: Mark,
        len: usize,
        repeats: Repeats,
        add_key: impl Fn(&Self, usize, &mut Keys) -> Result<()>,
    ) -> Result<()> {
        let mut keys = std::mem::take(self.spare_keys());
        keys.bytes.clear();
        keys.ends.clear();
        for index in 0..len {
            add_key(self, index, &mut keys)
                .map_err(|error| error.within(index).within(name).at(mark))?;
        }
        // Most keys differ early, so a loop is quicker than the call that `cmp` on slices makes.
        let is_amiss = |&index: &usize| match keys.get(index - 1).iter().cmp(keys.get(index)) {
            Ordering::Less => false,
            Ordering::Equal => repeats == Repeats::Refused,
            Ordering::Greater => true,
        };
        if let Some(index) = (1..len).find(is_amiss) {
            self.list_finding(Severity::Error, keys.disorder(index).within(name).at(mark))?;
        }
        *self.spare_keys() = keys;
        Ok(())
    }

    /// An item of a table, by its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn indexed<T: Clone + SortKey>(&mut self, index: Int, table: &[T]) -> Result<T> {
        let index: u64 = self.int(index)?;
        let Some(item) = usize::try_from(index)
            .ok()
            .and_then(|index| table.get(index))
        else {
            let expected =
                format_args!("an index into a table of {}", counted(table.len(), "text"));
            return Err(Error::expected(ErrorKind::Invalid, expected, index));
        };
        self.spend(item.sort_key().len())?;
        Ok(item.clone())
    }
}

impl Writer {
    /// The index of an item in a sorted table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn indexed<T: SortKey>(&mut self, index: Int, table: &[T], item: &T) -> Result<()> {
        let position = self.finder().find(table, item)?;
        self.int(index, position as u64)
    }
}

/// Finds items in sorted tables. A few are asked for again and again, so it first looks where it last found such a one.
#[derive(Default)]
pub(crate) struct Finder {
    /// By a key's address, which the copies of a text share.
    hints: Vec<u32>,
}

impl Finder {
    const HINTS: usize = 1024;

    #[inline]
    fn find<T: SortKey>(&mut self, table: &[T], item: &T) -> Result<usize> {
        let key = item.sort_key();
        self.hints.resize(Self::HINTS, u32::MAX);
        let hint = &mut self.hints[key.as_ptr().addr() / 16 % Self::HINTS];
        let hinted = table.get(*hint as usize);
        if hinted.is_some_and(|entry| ptr::eq(&*entry.sort_key(), &*key)) {
            return Ok(*hint as usize);
        }
        let found = table.binary_search_by(|entry| entry.sort_key().cmp(&key));
        let position =
            found.map_err(|_| Error::new(ErrorKind::Inconsistent, "it is not in its table"))?;
        *hint = position as u32;
        Ok(position)
    }
}
