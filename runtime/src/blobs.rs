//! A list of byte strings without an allocation for each.

use std::fmt;
use std::ops::{Deref, Range};
use std::sync::Arc;

/// A list whose items are bytes or absent, like a `Vec<Option<Vec<u8>>>` in one buffer.
///
/// Those that were read from the same compressed data share it, each until it is changed.
#[derive(Clone, Default)]
pub struct Blobs {
    /// The items, one after another.
    bytes: Bytes,
    ends: Vec<End>,
}

#[derive(Clone)]
enum Bytes {
    Own(Vec<u8>),
    Shared(Arc<Vec<u8>>, Range<usize>),
}

impl Bytes {
    #[inline]
    fn to_mut(&mut self) -> &mut Vec<u8> {
        match self {
            Self::Own(bytes) => bytes,
            Self::Shared(..) => {
                *self = Self::Own(self.to_vec());
                self.to_mut()
            }
        }
    }
}

impl Default for Bytes {
    fn default() -> Self {
        Self::Own(Vec::new())
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Own(bytes) => bytes,
            Self::Shared(data, range) => &data[range.clone()],
        }
    }
}

/// Where an item ends, and in the lowest bit whether it is there. It starts where the one before it ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct End(usize);

impl End {
    #[inline]
    pub(crate) fn new(offset: usize, is_there: bool) -> Self {
        Self(offset << 1 | usize::from(is_there))
    }

    #[inline]
    fn offset(self) -> usize {
        self.0 >> 1
    }

    #[inline]
    fn is_there(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Blobs {
    /// `bytes`, cut into items. They are copied unless they lie in `data`.
    pub(crate) fn over(bytes: &[u8], data: Option<&Arc<Vec<u8>>>, ends: Vec<End>) -> Self {
        let shared = data.and_then(|data| {
            let start = data.element_offset(bytes.first()?)?;
            Some(Bytes::Shared(Arc::clone(data), start..start + bytes.len()))
        });
        Self {
            bytes: shared.unwrap_or_else(|| Bytes::Own(bytes.to_vec())),
            ends,
        }
    }

    #[inline]
    fn range(&self, index: usize) -> Range<usize> {
        let before = index.checked_sub(1).map(|before| self.ends[before]);
        before.map_or(0, End::offset)..self.ends[index].offset()
    }

    /// The number of items, absent ones included.
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// An item's bytes, or `None` if it is absent or beyond the end.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let is_there = self.ends.get(index)?.is_there();
        is_there.then(|| &self.bytes[self.range(index)])
    }

    /// The items in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Option<&[u8]>> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds an item at the end.
    #[inline]
    pub fn push(&mut self, item: Option<&[u8]>) {
        self.bytes
            .to_mut()
            .extend_from_slice(item.unwrap_or_default());
        self.ends.push(End::new(self.bytes.len(), item.is_some()));
    }

    /// Replaces an item. Those after it move if its size changes.
    ///
    /// # Panics
    ///
    /// If `index` is beyond the end.
    pub fn set(&mut self, index: usize, item: Option<&[u8]>) {
        let old = self.range(index);
        let new = item.unwrap_or_default();
        self.ends[index] = End::new(old.end, item.is_some());
        if new.len() != old.len() {
            for end in &mut self.ends[index..] {
                *end = End::new(end.offset() - old.len() + new.len(), end.is_there());
            }
        }
        self.bytes.to_mut().splice(old, new.iter().copied());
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
        self.ends == other.ends && *self.bytes == *other.bytes
    }
}

impl Eq for Blobs {}

impl fmt::Debug for Blobs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_item_can_be_replaced_by_any_other() {
        let items: [Option<&[u8]>; 4] = [Some(b"one"), None, Some(b""), Some(b"three")];
        for index in 0..items.len() {
            for new in items {
                let mut blobs = Blobs::from_iter(items);
                blobs.set(index, new);
                let mut expected = items;
                expected[index] = new;
                assert_eq!(Vec::from_iter(blobs.iter()), expected);
                assert_eq!(blobs, Blobs::from_iter(expected));
            }
        }
    }

    #[test]
    fn a_change_leaves_shared_data_alone() {
        let data = Arc::new(b"..onetwo..".to_vec());
        let ends = vec![End::new(3, true), End::new(6, true)];
        let read = Blobs::over(&data[2..8], Some(&data), ends);
        assert_eq!(Arc::strong_count(&data), 2);
        let mut changed = read.clone();
        changed.set(0, Some(b"1"));
        changed.push(Some(b"3"));
        assert_eq!(changed, Blobs::from_iter(["1", "two", "3"].map(Some)));
        assert_eq!(read, Blobs::from_iter(["one", "two"].map(Some)));
    }
}
