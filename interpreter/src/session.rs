//! One read or write, and the limits on what a spec may make of it.
//!
//! The runtime bounds what a file can ask for. A spec that nobody has vetted can ask for as much by itself, with types that
//! double at each level or texts that do, so here all work and memory is counted against the size of the input.

use std::cell::Cell;

use kartspec_runtime::prelude as rt;

use crate::data::Data;
use crate::machine::Machine;
use crate::store::Store;

/// The allowance of any input, in bytes of memory or their worth in work.
const BASE_ALLOWANCE: u64 = 256 << 20;
/// What each byte of input adds to it. A byte may be eight fields, each with rules and a node.
const ALLOWANCE_PER_BYTE: u64 = 4096;
const MAX_ALLOWANCE: u64 = 16 << 30;
/// How deep records may nest, whether or not they are recursive.
const MAX_RECORD_DEPTH: u32 = 170;
/// How deep expressions may nest, through the instances that they call.
const MAX_EXPRESSION_DEPTH: u32 = 1000;

pub struct Session<'m> {
    pub machine: &'m Machine,
    pub store: &'m Store,
    spent: Cell<u64>,
    allowance: Cell<u64>,
    record_depth: Cell<u32>,
    expression_depth: Cell<u32>,
}

impl<'m> Session<'m> {
    pub fn new(machine: &'m Machine, store: &'m Store) -> Self {
        Self {
            machine,
            store,
            spent: Cell::new(0),
            allowance: Cell::new(BASE_ALLOWANCE),
            record_depth: Cell::new(0),
            expression_depth: Cell::new(0),
        }
    }

    /// Takes account of so many more bytes of input.
    pub fn earn(&self, bytes: usize) {
        let earned = (bytes as u64).saturating_mul(ALLOWANCE_PER_BYTE);
        self.allowance.set(
            self.allowance
                .get()
                .saturating_add(earned)
                .min(MAX_ALLOWANCE),
        );
    }

    #[inline]
    pub fn spend(&self, bytes: usize) -> rt::Result<()> {
        self.spent
            .set(self.spent.get().saturating_add(bytes as u64));
        self.check()
    }

    /// Fails if the allowance is used up, which an instance or a rule may have done without a word.
    #[inline]
    pub fn check(&self) -> rt::Result<()> {
        if self.spent.get() <= self.allowance.get() {
            return Ok(());
        }
        Err(rt::beyond_limit(
            "the spec asks for far more work or memory than the size of the file accounts for",
        ))
    }

    /// Copies bytes of the input, which a spec may have read any number of times.
    #[inline]
    pub fn copied(&'m self, bytes: &[u8]) -> rt::Result<Data<'m>> {
        self.spend(bytes.len()).map(|()| self.store.bytes(bytes))
    }

    /// Counts the work of a checksum.
    pub fn summed<'b>(&self, parts: [&'b [u8]; 3]) -> rt::Result<[&'b [u8]; 3]> {
        self.spend(parts.iter().map(|part| part.len()).sum())
            .map(|()| parts)
    }

    /// Counts the copy that a trace makes of an instance, whose parts may be shared any number of times.
    pub fn shown<'s>(&self, data: Data<'s>) -> rt::Result<Data<'s>> {
        let mut open = vec![&data];
        while let Some(part) = open.pop() {
            self.spend(size_of::<rt::Node>())?;
            match part {
                Data::Text(text, _) => self.spend(text.len())?,
                Data::Bytes(bytes) => self.spend(bytes.len())?,
                Data::List(items) => open.extend(items.iter()),
                Data::Record(record) => open.extend(record.shown_members()),
                Data::Case(case) => open.extend(&case.content),
                _ => {}
            }
        }
        Ok(data)
    }

    pub fn in_record<T>(&self, work: impl FnOnce() -> rt::Result<T>) -> rt::Result<T> {
        deeper(&self.record_depth, MAX_RECORD_DEPTH, "the data nests", work)
    }

    #[inline]
    pub fn in_expression<T>(&self, work: impl FnOnce() -> rt::Result<T>) -> rt::Result<T> {
        deeper(
            &self.expression_depth,
            MAX_EXPRESSION_DEPTH,
            "an expression nests",
            work,
        )
    }
}

#[inline]
fn deeper<T>(
    depth: &Cell<u32>,
    limit: u32,
    what: &str,
    work: impl FnOnce() -> rt::Result<T>,
) -> rt::Result<T> {
    if depth.get() == limit {
        return Err(rt::beyond_limit(format_args!(
            "{what} more than {limit} deep"
        )));
    }
    depth.set(depth.get() + 1);
    let result = work();
    depth.set(depth.get() - 1);
    result
}
