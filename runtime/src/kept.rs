//! What a struct holds beside its value. None of it counts in `==`.

/// Bytes that mean nothing, but are needed to write the same file again: dirty padding, what follows a terminator,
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

    pub(crate) fn of(bytes: &[u8]) -> Self {
        let mut kept = Self::default();
        kept.set(0, bytes);
        kept
    }
}

impl PartialEq for Kept {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Lays kept bytes over the end of `room`, so that they stay in place when what is before them grows or shrinks.
pub(crate) fn overlay_end(room: &mut [u8], kept: &[u8]) {
    let shared = room.len().min(kept.len());
    let start = room.len() - shared;
    room[start..].copy_from_slice(&kept[kept.len() - shared..]);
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
