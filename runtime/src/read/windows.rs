//! `_io` of a value that has been read: its struct notes where its stream lay, and the read keeps the bytes at hand.

use std::cell::OnceCell;

use super::{Reader, Stream};
use crate::error::Result;
use crate::ops::undefined;

/// Where the stream of a value lay, for the instances of other values that lie in it.
///
/// It only serves while the file is read. All `Window`s are equal, and the writer ignores them.
#[derive(Clone, Copy, Debug, Default, Eq)]
pub struct Window {
    /// The address of the file.
    file: usize,
    /// Which unpacked data it lay in, if not in the file.
    copy: Option<usize>,
    start: usize,
    pos: usize,
    end: usize,
}

impl PartialEq for Window {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The bytes that last as long as a read.
pub(super) struct Shelf<'a> {
    file: &'a [u8],
    copies: OnceCell<Box<Place>>,
}

/// A place for one copy, in a tree that grows while what it holds is borrowed.
#[derive(Default)]
struct Place {
    bytes: OnceCell<Vec<u8>>,
    further: [OnceCell<Box<Place>>; 2],
}

impl<'a> Shelf<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        Self {
            file,
            copies: OnceCell::new(),
        }
    }

    /// The bits of its number are the way to a copy.
    fn copy(&self, number: usize) -> &OnceCell<Vec<u8>> {
        let mut place = self.copies.get_or_init(Box::default);
        let mut way = number;
        while way > 0 {
            place = place.further[way & 1].get_or_init(Box::default);
            way >>= 1;
        }
        &place.bytes
    }
}

/// Which unpacked data is on the shelf.
#[derive(Default)]
pub(super) struct Shelved {
    count: usize,
    /// The address and the size of each original that still exists, and the number of its copy.
    originals: Vec<(usize, usize, usize)>,
}

impl Shelved {
    fn number_of(&self, data: &[u8]) -> Option<usize> {
        let mut originals = self.originals.iter().rev();
        let found = originals
            .find(|&&(address, size, _)| address == address_of(data) && size >= data.len());
        found.map(|&(.., number)| number)
    }

    /// The address of `data` means nothing once it is freed.
    pub(super) fn forget(&mut self, data: &[u8]) {
        self.originals
            .retain(|&(address, ..)| address != address_of(data));
    }
}

fn address_of(bytes: &[u8]) -> usize {
    bytes.as_ptr().addr()
}

impl<'a> Reader<'a> {
    /// The stream of the value that ends here.
    pub fn window(&mut self) -> Result<Window> {
        let file = address_of(self.shelf.file);
        let is_unpacked = address_of(self.buffer) != file;
        Ok(Window {
            file,
            copy: is_unpacked.then(|| self.shelve_buffer()).transpose()?,
            start: self.stream.start,
            pos: self.stream.start + self.stream.pos() as usize,
            end: self.stream.bytes.len(),
        })
    }

    fn shelve_buffer(&mut self) -> Result<usize> {
        if let Some(number) = self.log.shelved.number_of(self.buffer) {
            return Ok(number);
        }
        self.log.spend(self.buffer.len())?;
        let shelved = &mut self.log.shelved;
        let number = shelved.count;
        shelved.count += 1;
        shelved
            .originals
            .push((address_of(self.buffer), self.buffer.len(), number));
        self.shelf.copy(number).get_or_init(|| self.buffer.to_vec());
        Ok(number)
    }

    /// `value._io`.
    pub fn stream_of(&self, window: Window) -> Result<Stream<'a>> {
        let buffer = match window.copy {
            _ if window.file != address_of(self.shelf.file) => None,
            None => Some(self.shelf.file),
            copy if copy == self.log.shelved.number_of(self.buffer) => Some(self.buffer),
            Some(number) => self.shelf.copy(number).get().map(Vec::as_slice),
        };
        let bytes = buffer.and_then(|buffer| buffer.get(..window.end));
        let bytes = bytes
            .ok_or_else(|| undefined("`_io` is taken of a value that is not from this file"))?;
        Ok(Stream {
            start: window.start,
            pos: window.pos,
            ..Stream::new(bytes)
        })
    }

    /// [`at`](Self::at), for a stream that the writer cannot find by itself. `start` gets its offset.
    ///
    /// That is -1 if it lies in other data than the cursor does. The writer then leaves the instance to the field that has
    /// that data, so nothing within it may be missing there.
    pub fn at_noted<T>(
        &mut self,
        name: &'static str,
        start: &mut i64,
        stream: Stream<'_>,
        pos: usize,
        read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
    ) -> Result<T> {
        let claims = self.log.claims.len();
        let value = self.at(name, stream, pos, read)?;
        if address_of(stream.bytes) == address_of(self.buffer) {
            *start = stream.start as i64;
        } else {
            *start = -1;
            self.log.claims.truncate(claims);
        }
        Ok(value)
    }
}
