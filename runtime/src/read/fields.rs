//! Fields and items: what gives errors their path and the trace its shape.

use std::ops::Range;

use super::Reader;
use super::log::{MAX_DEPTH, too_deep};
use crate::bits::Mark;
use crate::blobs::{Blobs, End};
use crate::error::Result;
use crate::field::FieldInfo;
use crate::path::Step;
use crate::run::Run;
use crate::trace::Node;
use crate::value::ToValue;

/// The least that an item which takes no bytes counts for against the limits.
const EMPTY_ITEM_COST: usize = 16;

/// The size of a value that is worth keeping out of memory. A larger one is better left where it was made.
const MAX_IN_REGISTERS: usize = 96;

impl<'a> Reader<'a> {
    /// Whether anybody wants to hear of the fields of a run.
    #[inline]
    pub fn is_watched(&self) -> bool {
        self.is_lenient() || self.is_traced()
    }

    /// Whether every field gets a node.
    #[inline]
    pub fn is_traced(&self) -> bool {
        !self.log.open_nodes.is_empty()
    }

    /// The node of the value being read, if the read is traced.
    #[inline]
    pub(super) fn node(&mut self) -> Option<&mut Node> {
        self.log.open_nodes.last_mut()
    }

    /// Starts a record with these fields.
    #[inline]
    pub fn begin(&mut self, fields: &'static [FieldInfo]) {
        if let Some(node) = self.node() {
            node.fields = fields;
        }
    }

    /// Reads a field, or the case of a switch.
    #[inline]
    pub fn field<T: ToValue>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.step(name, read)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<T: ToValue>(
        &mut self,
        step: impl Into<Step> + Copy,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.mark();
        let findings = self.log.findings.len();
        if self.is_traced() {
            self.open_node(step.into());
        }
        let mut result = read(self);
        // Asked again, since the optimiser would otherwise call `read` in two places, and inline it in neither.
        if self.is_traced() {
            if size_of::<T>() <= MAX_IN_REGISTERS {
                // Only this copy needs an address.
                let shown = result;
                self.close_step(&shown);
                result = shown;
            } else {
                self.close_step(&result);
            }
        }
        if self.log.findings.len() > findings {
            self.place_findings(step.into(), start, findings);
        }
        if let Err(error) = &mut result {
            error.locate(step.into(), start);
        }
        result
    }

    #[cold]
    fn close_step<T: ToValue>(&mut self, result: &Result<T>) {
        self.close_node(result.as_ref().ok().map(|value| value as _));
    }

    /// Puts the findings that came after the first `count` into a step.
    #[cold]
    fn place_findings(&mut self, step: Step, start: Mark, count: usize) {
        self.log
            .amend_findings(count, &|error| error.within(step.clone()).at(start));
    }

    #[cold]
    fn open_node(&mut self, step: Step) {
        let start = self.mark();
        let mut node = Node::new(step, start..start);
        node.info = self.node().and_then(|parent| parent.info_of(&node.step));
        self.log.open_nodes.push(node);
    }

    #[cold]
    fn close_node(&mut self, value: Option<&dyn ToValue>) {
        let node = self.log.close_node(self.mark(), value);
        if let Some(parent) = self.node() {
            parent.adopt(node);
        }
    }

    /// Starts telling of the fields of a run, in order.
    #[cold]
    pub fn report<'r, const N: usize>(&'r mut self, run: Run<'_, N>) -> Report<'r, 'a> {
        Report {
            reader: self,
            fields: run.fields.iter(),
            start: run.start,
        }
    }

    /// Evaluates something about a field before reading it.
    #[inline]
    pub fn evaluate<T>(
        &self,
        name: &'static str,
        evaluate: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<T> {
        evaluate(self).map_err(|error| error.within(name).at(self.mark()))
    }

    /// Lets a former field's path lead to its value in the trace.
    pub fn former(&mut self, name: &'static str, start: Mark, value: &dyn ToValue) {
        if let Some(node) = self
            .node()
            .filter(|node| node.child(&name.into()).is_none())
        {
            let mut former = Node::new(name.into(), start..start);
            former.value = Some(value.to_value());
            node.adopt(former);
        }
    }

    /// Reads a value whose type can contain itself.
    #[inline]
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.log.depth == MAX_DEPTH {
            return Err(too_deep());
        }
        self.log.depth += 1;
        let value = read(self);
        self.log.depth -= 1;
        value
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item<T: ToValue>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.mark();
        let item = self.step(index, read)?;
        if self.mark() == start {
            let node = if self.is_traced() {
                size_of::<Node>()
            } else {
                0
            };
            self.log.spend(size_of::<T>().max(EMPTY_ITEM_COST) + node)?;
        }
        Ok(item)
    }

    /// `repeat: expr`. Here and below, `read` is given the index and the earlier items.
    #[inline]
    pub fn list<T: ToValue>(
        &mut self,
        count: usize,
        mut read: impl FnMut(&mut Self, usize, &[T]) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::with_capacity(self.capacity_for::<T>(count));
        for index in 0..count {
            items.push(self.item(index, |r| read(r, index, &items))?);
        }
        Ok(items)
    }

    /// The same for items of `N` bytes that `decode` takes without fail. They cost one bounds check together, and `read`
    /// is only needed to trace them, or to say where they are cut short.
    #[inline]
    pub fn pieces<T: ToValue, const N: usize>(
        &mut self,
        count: usize,
        decode: impl Fn(Run<'_, N>) -> T,
        read: impl FnMut(&mut Self, usize, &[T]) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (all, _) = self.stream.rest().as_chunks();
        if count > all.len() || self.stream.bit != 0 || self.is_traced() {
            return self.list(count, read);
        }
        let start = self.mark();
        let runs = all[..count].iter().map(Run::of);
        let items: Vec<T> = runs.map(decode).collect();
        self.stream.pos += count * N;
        if self.is_lenient() {
            items.advise(self, start..self.mark());
        }
        Ok(items)
    }

    /// `repeat: expr` with a constant count.
    pub fn array<T: ToValue, const N: usize>(
        &mut self,
        read: impl FnMut(&mut Self, usize, &[T]) -> Result<T>,
    ) -> Result<[T; N]> {
        let items = self.list(N, read)?.try_into();
        Ok(items.unwrap_or_else(|_| unreachable!("a list has as many items as were asked for")))
    }

    /// `repeat: expr` of bytes with `item-if`, in a read that is not traced. The items are taken from the stream, and
    /// kept all at once. Out of line, the loop has the registers to itself.
    #[inline(never)]
    pub fn blobs(
        &mut self,
        count: usize,
        mut take: impl FnMut(&mut Self, usize) -> Result<Option<&'a [u8]>>,
    ) -> Result<Blobs> {
        /// So many items are paid for at once.
        const BATCH: usize = 4096;
        let start = self.mark();
        let mut ends = Vec::with_capacity(self.capacity_for::<End>(count));
        for first in (0..count).step_by(BATCH) {
            let mut empty = 0;
            for index in first..first + BATCH.min(count - first) {
                let here = self.mark();
                let item = take(self, index).map_err(|error| error.within(index).at(here))?;
                empty += usize::from(item.is_none_or(<[u8]>::is_empty));
                ends.push(End::new(self.stream.pos - start.byte(), item.is_some()));
            }
            self.log.spend(empty * EMPTY_ITEM_COST)?;
        }
        let bytes = self.stream.between(start, self.mark());
        Ok(Blobs::over(bytes, self.unpacked, ends))
    }

    /// How much of a count from the file to allocate for before the items are seen.
    #[inline]
    fn capacity_for<T>(&self, count: usize) -> usize {
        count.min(self.remaining().saturating_mul(2) / size_of::<T>().max(1))
    }

    /// `repeat: eos`.
    pub fn list_to_end<T: ToValue>(
        &mut self,
        mut read: impl FnMut(&mut Self, usize, &[T]) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.stream.eof() {
            items.push(self.item(items.len(), |r| read(r, items.len(), &items))?);
        }
        Ok(items)
    }

    /// `repeat: until`.
    pub fn list_until<T: ToValue>(
        &mut self,
        mut read: impl FnMut(&mut Self, usize, &[T]) -> Result<T>,
        is_last: impl Fn(&Self, usize, &T) -> Result<bool>,
    ) -> Result<Vec<T>> {
        let mut items = Vec::new();
        loop {
            let index = items.len();
            items.push(self.item(index, |r| read(r, index, &items))?);
            if is_last(self, index, &items[index])? {
                return Ok(items);
            }
        }
    }

    /// Reads an item and notes where it lay.
    #[inline]
    pub fn measured<T>(
        &mut self,
        spans: &mut Vec<Range<Mark>>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.mark();
        let item = read(self)?;
        spans.push(start..self.mark());
        Ok(item)
    }
}

/// Tells a watched read of the fields of a run.
pub struct Report<'r, 'a> {
    reader: &'r mut Reader<'a>,
    fields: std::slice::Iter<'static, FieldInfo>,
    start: Mark,
}

impl Report<'_, '_> {
    /// Tells of the next field. It is taken by value so that the reader's own copy can stay in a register.
    #[inline]
    pub fn field(mut self, value: impl ToValue) -> Self {
        self.tell(&value);
        self
    }

    fn tell(&mut self, value: &dyn ToValue) {
        let Some(field) = self.fields.next() else {
            return;
        };
        let start = self.start;
        self.start = start + field.bits;
        if let Some(usual) = field.usual {
            self.reader
                .note_unusual(value, usual, &|error| error.within(field.name).at(start));
        }
        if self.reader.is_lenient() {
            self.reader
                .advise_within(field.name, start..self.start, value);
        }
        if let Some(node) = self.reader.node() {
            node.add(field.name.into(), start..self.start, value);
        }
    }
}
