//! A list of byte strings without an allocation for each.

use std::fmt;
use std::ops::Range;

/// A list whose items are bytes or absent, like a `Vec<Option<Vec<u8>>>` in one buffer.
#[derive(Clone, Default, Eq)]
pub struct Blobs {
    bytes: Vec<u8>,
    /// Ranges of `bytes`; [`ABSENT`] lies in no buffer.
    items: Vec<Range<usize>>,
}

const ABSENT: Range<usize> = usize::MAX..usize::MAX;

impl Blobs {
    /// A copy of `bytes`, whose items lie where [`Self::range_in`] found them.
    pub(crate) fn over(bytes: &[u8], items: Vec<Range<usize>>) -> Self {
        Self {
            bytes: bytes.to_vec(),
            items,
        }
    }

    /// Where an item lies in the bytes that it was taken from.
    #[inline]
    pub(crate) fn range_in(bytes: &[u8], item: Option<&[u8]>) -> Range<usize> {
        let Some(item) = item else { return ABSENT };
        let start = item.as_ptr().addr() - bytes.as_ptr().addr();
        start..start + item.len()
    }

    /// The number of items, absent ones included.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// An item's bytes, or `None` if it is absent or beyond the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        self.bytes.get(self.items.get(index)?.clone())
    }

    /// The items in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<&[u8]>> {
        self.items.iter().map(|item| self.bytes.get(item.clone()))
    }

    /// Adds an item at the end.
    #[inline]
    pub fn push(&mut self, item: Option<&[u8]>) {
        let range = self.store(item);
        self.items.push(range);
    }

    /// Replaces an item.
    ///
    /// # Panics
    ///
    /// If `index` is beyond the end.
    pub fn set(&mut self, index: usize, item: Option<&[u8]>) {
        self.items[index] = self.store(item);
    }

    #[inline]
    fn store(&mut self, item: Option<&[u8]>) -> Range<usize> {
        let Some(item) = item else { return ABSENT };
        let start = self.bytes.len();
        self.bytes.extend_from_slice(item);
        start..self.bytes.len()
    }
}

impl<B: AsRef<[u8]>> FromIterator<Option<B>> for Blobs {
    fn from_iter<I: IntoIterator<Item = Option<B>>>(items: I) -> Self {
        let mut blobs = Self::default();
        for item in items {
            blobs.push(item.as_ref().map(B::as_ref));
        }
        blobs
    }
}

impl PartialEq for Blobs {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl fmt::Debug for Blobs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
