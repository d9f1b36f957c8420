//! What stands behind a [`Format`](crate::Format), and the register of those that were loaded at run time.
//!
//! A format is `Copy`, so it cannot own its engine. It has a ticket for one, which its interpreter takes back when it is
//! dropped.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock};

use crate::error::{Error, ErrorKind, Finding, Result};
use crate::format::Inspection;
use crate::read::{self, Reader, Tracing};
use crate::value::Value;

/// A reader and writer of one format. [`Format`](crate::Format) says what each method does.
pub trait Engine: Send + Sync {
    /// `None` if the spec gives no way to tell.
    fn recognises(&self, bytes: &[u8]) -> Option<bool>;
    /// A lenient read.
    fn read(&self, bytes: &[u8]) -> Result<(Value, Vec<Finding>)>;
    /// The findings of a lenient read, with what stopped it.
    fn verify(&self, bytes: &[u8]) -> Vec<Finding>;
    /// A traced read.
    fn inspect(&self, bytes: &[u8], tracing: &Tracing) -> Inspection;
    /// `None` if the spec has no writer.
    fn build(&self, value: Value) -> Option<Result<Vec<u8>>>;
}

// No code runs while it is locked that could leave it half changed, so a poisoned lock is as good as any.
static REGISTER: RwLock<BTreeMap<u64, Arc<dyn Engine>>> = RwLock::new(BTreeMap::new());
static NEXT_TICKET: AtomicU64 = AtomicU64::new(0);

/// Keeps an engine in the register until it is dropped.
#[derive(Debug)]
pub struct Registration(Ticket);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ticket(u64);

impl Registration {
    /// Registers an engine.
    pub fn of(engine: impl Engine + 'static) -> Self {
        let number = NEXT_TICKET.fetch_add(1, Ordering::Relaxed);
        let mut register = REGISTER.write().unwrap_or_else(PoisonError::into_inner);
        register.insert(number, Arc::new(engine));
        Self(Ticket(number))
    }

    pub(crate) fn ticket(&self) -> Ticket {
        self.0
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        let Ticket(number) = self.0;
        REGISTER
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .remove(&number);
    }
}

impl Ticket {
    pub(crate) fn engine(self) -> Arc<dyn Engine> {
        let register = REGISTER.read().unwrap_or_else(PoisonError::into_inner);
        register
            .get(&self.0)
            .cloned()
            .unwrap_or_else(|| Arc::new(Unloaded))
    }
}

/// Stands for an engine that is gone.
struct Unloaded;

fn unloaded<T>() -> Result<T> {
    Err(Error::new(
        ErrorKind::BadValue,
        "the interpreter of this format has been dropped",
    ))
}

fn refuse(_: &mut Reader<'_>) -> Result<bool> {
    unloaded()
}

impl Engine for Unloaded {
    fn recognises(&self, _: &[u8]) -> Option<bool> {
        Some(false)
    }

    fn read(&self, _: &[u8]) -> Result<(Value, Vec<Finding>)> {
        unloaded()
    }

    fn verify(&self, bytes: &[u8]) -> Vec<Finding> {
        read::verify(bytes, refuse)
    }

    fn inspect(&self, bytes: &[u8], tracing: &Tracing) -> Inspection {
        read::inspect(bytes, tracing, refuse)
    }

    fn build(&self, _: Value) -> Option<Result<Vec<u8>>> {
        Some(unloaded())
    }
}
