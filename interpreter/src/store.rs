//! Where a session's data lies. Nothing is freed before the session ends, so data is only ever borrowed, and a record or
//! a text costs no allocation of its own.

use std::sync::Mutex;

use bumpalo::Bump;
use kartspec_codegen::model::Ty;
use kartspec_runtime::prelude as rt;
use typed_arena::Arena;

use crate::data::{Case, Data, Record, is_byte};
use crate::earlier::Earlier;

/// The most memory that is held on to between sessions.
const MAX_SPARE_BYTES: usize = 16 << 20;

/// The memory of the last session, for the next. Getting it anew from the system takes longer than filling it.
#[derive(Default)]
pub struct Spare(Mutex<Option<Bump>>);

impl Spare {
    pub fn take(&self) -> Store {
        let memory = self.0.lock().ok().and_then(|mut spare| spare.take());
        Store {
            plain: memory.unwrap_or_default(),
            ..Store::default()
        }
    }

    pub fn give_back(&self, Store { mut plain, .. }: Store) {
        plain.reset();
        if let Ok(mut spare) = self.0.lock() {
            *spare = Some(plain).filter(|plain| plain.allocated_bytes() <= MAX_SPARE_BYTES);
        }
    }
}

#[derive(Default)]
pub struct Store {
    plain: Bump,
    // These own memory, and so have to be dropped.
    irregular_texts: Arena<rt::Text>,
    kept: Arena<rt::Kept>,
    positions: Arena<rt::Position>,
    nothing_kept: rt::Kept,
}

impl<'s> Store {
    #[inline]
    pub fn bytes(&'s self, bytes: &[u8]) -> Data<'s> {
        Data::Bytes(self.plain.alloc_slice_copy(bytes))
    }

    #[inline]
    pub fn str(&'s self, text: &str) -> Data<'s> {
        Data::Text(self.plain.alloc_str(text), None)
    }

    pub fn text(&'s self, text: rt::Text) -> Data<'s> {
        if text.irregular_bytes().is_none() {
            return self.str(&text);
        }
        let text = &*self.irregular_texts.alloc(text);
        Data::Text(text, Some(text))
    }

    /// A list whose items are of the type `item`.
    pub fn list(&'s self, items: Vec<Data<'s>>, item: &Ty) -> Data<'s> {
        if is_byte(item) {
            let bytes = items.iter().map(|item| item.int() as u8);
            return Data::Bytes(self.plain.alloc_slice_fill_iter(bytes));
        }
        Data::List(self.plain.alloc_slice_copy(&items))
    }

    #[inline]
    pub fn members(
        &'s self,
        members: impl ExactSizeIterator<Item = Data<'s>>,
    ) -> &'s mut [Data<'s>] {
        self.plain.alloc_slice_fill_iter(members)
    }

    #[inline]
    pub fn record(&'s self, record: Record<'s>) -> Data<'s> {
        Data::Record(self.plain.alloc(record))
    }

    #[inline]
    pub fn earlier(&'s self, list: Earlier<'s>) -> &'s Earlier<'s> {
        self.plain.alloc(list)
    }

    pub fn window(&'s self, window: rt::Window) -> Data<'s> {
        Data::Window(self.plain.alloc(window))
    }

    pub fn case(&'s self, case: Case<'s>) -> Data<'s> {
        Data::Case(self.plain.alloc(case))
    }

    #[inline]
    pub fn kept(&'s self, kept: rt::Kept) -> Data<'s> {
        match kept.is_empty() {
            true => Data::Kept(&self.nothing_kept),
            false => Data::Kept(self.kept.alloc(kept)),
        }
    }

    pub fn position(&'s self, position: rt::Position) -> Data<'s> {
        Data::Position(self.positions.alloc(position))
    }

    pub fn recompute(&'s self, when: rt::Recompute) -> Data<'s> {
        Data::Recompute(self.plain.alloc(when))
    }
}
