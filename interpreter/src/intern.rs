//! Names that live as long as the program.
//!
//! The runtime's values, paths and tables hold `&'static` names, which costs generated code nothing. Each different one is
//! leaked once, so loading a spec again adds nothing, and an edit adds only the tables that it changed.

use std::collections::HashSet;
use std::hash::Hash;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use kartspec_runtime::{FieldInfo, Member};

use crate::Error;

/// How much may be leaked in all.
pub const MAX_BYTES: usize = 64 << 20;
/// What an entry costs beside its contents, in the set and in the allocator.
const OVERHEAD: usize = 48;

static INTERNER: LazyLock<Mutex<Interner>> = LazyLock::new(Mutex::default);

#[derive(Default)]
pub struct Interner {
    used: usize,
    texts: HashSet<&'static str>,
    bytes: HashSet<&'static [u8]>,
    lists: HashSet<&'static [&'static str]>,
    fields: HashSet<&'static [FieldInfo]>,
    members: HashSet<&'static [Member]>,
}

impl Interner {
    pub fn lock() -> MutexGuard<'static, Self> {
        // Its sets are whole after any panic.
        INTERNER.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn text(&mut self, text: &str) -> Result<&'static str, Error> {
        intern(&mut self.texts, &mut self.used, text)
    }

    pub fn optional(&mut self, text: Option<&String>) -> Result<Option<&'static str>, Error> {
        text.map(|text| self.text(text)).transpose()
    }

    pub fn texts<'a>(
        &mut self,
        texts: impl IntoIterator<Item = &'a String>,
    ) -> Result<&'static [&'static str], Error> {
        let texts: Vec<_> = texts
            .into_iter()
            .map(|text| self.text(text))
            .collect::<Result<_, _>>()?;
        intern(&mut self.lists, &mut self.used, &texts)
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<&'static [u8], Error> {
        intern(&mut self.bytes, &mut self.used, bytes)
    }

    pub fn fields(&mut self, fields: &[FieldInfo]) -> Result<&'static [FieldInfo], Error> {
        intern(&mut self.fields, &mut self.used, fields)
    }

    pub fn members(&mut self, members: &[Member]) -> Result<&'static [Member], Error> {
        intern(&mut self.members, &mut self.used, members)
    }
}

fn intern<T>(
    known: &mut HashSet<&'static T>,
    used: &mut usize,
    value: &T,
) -> Result<&'static T, Error>
where
    T: ?Sized + Eq + Hash,
    for<'a> Box<T>: From<&'a T>,
{
    if let Some(&found) = known.get(value) {
        return Ok(found);
    }
    let total = *used + size_of_val(value) + OVERHEAD;
    if total > MAX_BYTES {
        return Err(Error::TooManyNames);
    }
    *used = total;
    let leaked: &'static T = Box::leak(Box::from(value));
    known.insert(leaked);
    Ok(leaked)
}
