//! Pools of NUL-terminated strings, which fields point into.
//!
//! A pool in the writer's own layout (its users' strings in order, back to back, then zeros) needs nothing kept. Any other
//! keeps two parts: its bytes, and the offset that each user had.

use std::collections::HashMap;

use crate::error::{Error, ErrorKind, Result};
use crate::kept::Kept;

fn string_at(pool: &[u8], offset: usize) -> Option<&[u8]> {
    let rest = pool.get(offset..)?;
    Some(&rest[..rest.iter().position(|&byte| byte == 0)?])
}

pub(crate) fn no_pool() -> Error {
    Error::new(ErrorKind::Inconsistent, "there is no string pool for it")
}

/// A pool whose users are being read.
pub(crate) struct PoolReader {
    pub(crate) bytes: Vec<u8>,
    offsets: Vec<u64>,
    /// Where the next string lies in the writer's own layout, while the pool still follows that.
    plain_end: Option<usize>,
}

impl PoolReader {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        Self {
            bytes: bytes.to_vec(),
            offsets: Vec::new(),
            plain_end: Some(0),
        }
    }

    pub(crate) fn string(&mut self, offset: u64) -> Result<&[u8]> {
        let start = usize::try_from(offset).unwrap_or(usize::MAX);
        let string = string_at(&self.bytes, start).ok_or_else(|| {
            let expected = format!(
                "the offset of a string in a pool of {:#x} bytes",
                self.bytes.len()
            );
            Error::expected(ErrorKind::Invalid, expected, format_args!("{offset:#x}"))
        })?;
        self.offsets.push(offset);
        self.plain_end = (self.plain_end == Some(start)).then_some(start + string.len() + 1);
        Ok(string)
    }

    /// `padding` gives the number of zeros that the writer adds to a pool of some length.
    pub(crate) fn finish(self, padding: impl Fn(usize) -> usize) -> Kept {
        let is_plain = self.plain_end.is_some_and(|end| {
            self.bytes.len() == end + padding(end)
                && self.bytes[end..].iter().all(|&byte| byte == 0)
        });
        if is_plain {
            return Kept::default();
        }
        let offsets: Vec<u8> = self
            .offsets
            .iter()
            .flat_map(|offset| offset.to_be_bytes())
            .collect();
        let mut kept = Kept::of(&self.bytes);
        // Less than an offset, so that even an empty pool with no users counts as kept.
        kept.set(
            1,
            if offsets.is_empty() && kept.is_empty() {
                &[0]
            } else {
                &offsets
            },
        );
        kept
    }
}

/// A pool whose users are being written.
#[derive(Clone)]
pub(crate) struct PoolWriter {
    bytes: Vec<u8>,
    /// `None` for a pool in the writer's own layout.
    kept_len: Option<usize>,
    /// The offsets that the users had, in order.
    former: std::vec::IntoIter<usize>,
    /// The kept strings, for users that have moved.
    kept_strings: Option<HashMap<Vec<u8>, usize>>,
}

impl PoolWriter {
    pub(crate) fn new(kept: &Kept) -> Self {
        let offsets = kept.get(1).as_chunks().0.iter();
        let offsets = offsets.map(|offset| u64::from_be_bytes(*offset) as usize);
        Self {
            bytes: kept.get(0).to_vec(),
            kept_len: (!kept.is_empty()).then(|| kept.get(0).len()),
            former: offsets.collect::<Vec<_>>().into_iter(),
            kept_strings: None,
        }
    }

    /// The offset for the next user's string.
    pub(crate) fn add(&mut self, string: &[u8]) -> Result<usize> {
        if string.contains(&0) {
            return Err(Error::new(
                ErrorKind::DoesNotFit,
                "a pooled string cannot hold a NUL",
            ));
        }
        let former = self.former.next();
        let unchanged = former.filter(|&offset| string_at(&self.bytes, offset) == Some(string));
        Ok(unchanged
            .or_else(|| self.find_kept(string))
            .unwrap_or_else(|| {
                let offset = self.bytes.len();
                self.bytes.extend(string.iter().chain(&[0]));
                offset
            }))
    }

    fn find_kept(&mut self, string: &[u8]) -> Option<usize> {
        let index = || {
            let mut strings = HashMap::new();
            let mut offset = 0;
            while let Some(string) = string_at(&self.bytes[..self.kept_len.unwrap_or(0)], offset) {
                strings.entry(string.to_vec()).or_insert(offset);
                offset += string.len() + 1;
            }
            strings
        };
        self.kept_strings
            .get_or_insert_with(index)
            .get(string)
            .copied()
    }

    /// The pool's bytes, and whether they still need padding: a kept pool that did not grow stays as it was.
    pub(crate) fn finish(self) -> (Vec<u8>, bool) {
        let needs_padding = self.kept_len != Some(self.bytes.len());
        (self.bytes, needs_padding)
    }
}
