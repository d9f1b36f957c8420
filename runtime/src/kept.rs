//! What a struct holds beside its value. None of it counts in `==`.

/// Bytes that mean nothing, but are needed to write the same file again: padding that is not zero, what follows a terminator,
/// another encoder's compressed stream.
///
/// All `Kept`s are equal, so two values that differ only here are equal too. The default is empty, and has the writer
/// produce clean bytes.
#[derive(Clone, Debug, Default, Eq)]
pub struct Kept {
    /// One entry for each item of a repeated field, or each block of a chain. The last is never empty.
    pub(crate) parts: Vec<Vec<u8>>,
    /// Set by a summary read, whose value lacks the data and must not be written.
    pub(crate) is_skipped: bool,
}

impl Kept {
    /// Whether nothing is kept.
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty() && !self.is_skipped
    }

    /// The bytes kept for an item of a repeated field or a block of a chain; 0 for any other field.
    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        self.parts.get(index).map_or(&[], Vec::as_slice)
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, bytes: &[u8]) {
        if !bytes.is_empty() {
            self.parts
                .resize(self.parts.len().max(index + 1), Vec::new());
            self.parts[index] = bytes.to_vec();
        }
    }

    #[inline]
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self {
            parts: match bytes {
                [] => Vec::new(),
                _ => vec![bytes.to_vec()],
            },
            is_skipped: false,
        }
    }
}

/// What generated code fills and empties it with.
#[doc(hidden)]
impl Kept {
    /// The bytes kept for a field that does not repeat.
    #[inline]
    pub fn whole(&self) -> &[u8] {
        self.get(0)
    }

    #[inline]
    pub fn slot(&mut self) -> Slot<'_> {
        self.slot_of(0)
    }

    #[inline]
    pub fn slot_of(&mut self, index: usize) -> Slot<'_> {
        Slot { kept: self, index }
    }
}

/// Stands for kept bytes where there can be none.
pub const NOTHING_KEPT: &[u8] = &[];

/// The place in a [`Kept`] for the bytes of one field or item.
pub struct Slot<'a> {
    kept: &'a mut Kept,
    index: usize,
}

impl Slot<'_> {
    #[inline]
    pub(crate) fn fill(self, bytes: &[u8]) {
        self.kept.set(self.index, bytes);
    }
}

impl PartialEq for Kept {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Lays kept bytes over the end of `space`, so that they stay in place when what is before them grows or shrinks.
pub(crate) fn overlay_end(space: &mut [u8], kept: &[u8]) {
    let shared = space.len().min(kept.len());
    let start = space.len() - shared;
    space[start..].copy_from_slice(&kept[kept.len() - shared..]);
}

/// The value that an instance had when the file was read, for one that needs more than its own struct.
///
/// It is `None` if the instance had no value, or if the struct was not read from bytes. The writer ignores it.
#[derive(Clone, Debug)]
pub struct Computed<T>(pub Option<T>);

impl<T> Default for Computed<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> PartialEq for Computed<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
