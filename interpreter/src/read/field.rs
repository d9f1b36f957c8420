//! Reading one field, by walking its layers.

use std::cell::Cell;
use std::mem::take;

use kartspec_codegen::model::{Amount, Chain, Content, Field, FieldRef, FormulaId, Process, Size};
use kartspec_codegen::plan::{Detail, Items, Layer, Positioning, Tail};
use kartspec_runtime::prelude::{self as rt, Result};

use super::Frame;
use super::environment::Context;
use crate::data::Data;
use crate::eval::{CodecArguments, Formulas, Measures};
use crate::session::Session;
use crate::store::Store;
use crate::tables::{FieldTable, Plain};

/// What a field's layers note beside its value.
#[derive(Default)]
pub struct Notes {
    pub measures: Measures,
    position: u64,
    stream: i64,
    is_processed: bool,
    tail: rt::Kept,
    rest: rt::Kept,
    stored: rt::Kept,
}

impl Notes {
    pub fn take<'s>(&mut self, detail: Detail, store: &'s Store) -> Data<'s> {
        match detail {
            Detail::Position => Data::Int(self.position.into()),
            Detail::Stream => Data::Int(self.stream.into()),
            Detail::Place => store.position(self.measures.more().spots.position()),
            Detail::Processed => Data::Bool(self.is_processed),
            _ => store.kept(take(self.kept(detail))),
        }
    }

    fn kept(&mut self, detail: Detail) -> &mut rt::Kept {
        match detail {
            Detail::Tail => &mut self.tail,
            Detail::Stored => &mut self.stored,
            _ => &mut self.rest,
        }
    }

    /// Lends one kind of kept bytes to a layer, and the other notes to the layers within it.
    fn lending<T>(
        &mut self,
        detail: Detail,
        layer: impl FnOnce(&mut rt::Kept, &mut Self) -> T,
    ) -> T {
        let mut kept = take(self.kept(detail));
        let result = layer(&mut kept, self);
        *self.kept(detail) = kept;
        result
    }
}

#[derive(Clone, Copy)]
pub struct Walker<'c, 's, 'x> {
    pub frame: &'c Frame<'s, 'x>,
    pub index: usize,
    pub field: &'s Field,
    pub table: &'s FieldTable,
}

impl<'c, 's, 'x> Walker<'c, 's, 'x> {
    #[inline]
    pub fn new(frame: &'c Frame<'s, 'x>, index: usize) -> Self {
        Self {
            frame,
            index,
            field: &frame.ty.fields[index],
            table: &frame.table.fields[index],
        }
    }

    /// Most fields are one number, or bytes or text of a fixed size, and need none of the walk.
    #[inline(always)]
    pub fn plain(self, plain: Plain, r: &mut rt::Reader<'_>) -> Result<Data<'s>> {
        r.field(self.table.name, |r| match (plain, &self.field.content) {
            (Plain::Number(format), content) => self.number(content, format, r),
            (Plain::Sized(size), Content::Text(encoding)) => self.text(encoding, r.bytes(size)?),
            (Plain::Sized(size), _) => self.frame.session.copied(r.bytes(size)?),
        })
    }

    /// In a run, a list is usual or not as a whole.
    pub fn in_run(self, r: &mut rt::Reader<'_>) -> Result<Data<'s>> {
        let item = |r: &mut rt::Reader<'_>| match self.field.byte_array_len() {
            Some(size) => self.frame.session.copied(r.bytes(size as usize)?),
            None => self.content(&self.field.content, &Context::default(), r),
        };
        r.field(self.table.name, |r| {
            let value = match self.field.array_len() {
                Some(len) => self.list_of(r.list(len as usize, |r, _, _| item(r))?),
                None => item(r)?,
            };
            self.field
                .usual
                .into_iter()
                .for_each(|usual| r.usually(usual.value, &value));
            Ok(value)
        })
    }

    pub fn walk(
        self,
        layers: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let Some((layer, within)) = layers.split_first() else {
            return self.content(&self.field.content, context, r);
        };
        match *layer {
            Layer::SaveStream => self.walk(
                within,
                &Context {
                    saved: Some(r.io()),
                    ..*context
                },
                notes,
                r,
            ),
            Layer::Position(place) => self.positioned(place, within, context, notes, r),
            Layer::Name => r.field(self.table.name, |r| self.walk(within, context, notes, r)),
            Layer::Target(pos) => self.target(pos, within, context, notes, r),
            Layer::Decide(condition) => {
                notes.is_processed = self.frame.within(*context, r).test(condition)?;
                self.walk(within, context, notes, r)
            }
            Layer::Chain(chain) => self.chained(chain, within, context, notes, r),
            Layer::Repeat(items) => self.repeated(items, within, context, notes, r),
            Layer::Measure => {
                let start = r.mark();
                let item = self.walk(within, context, notes, r)?;
                notes.measures.more().items.push(start..r.mark());
                Ok(item)
            }
            Layer::ItemCondition(condition)
                if self.frame.within(*context, r).test(condition)? =>
            {
                self.walk(within, context, notes, r)
            }
            Layer::ItemCondition(_) => Ok(Data::Absent),
            Layer::Check => {
                let item = self.walk(within, context, notes, r)?;
                self.check(&item, context, r).map(|()| item)
            }
            Layer::View => r.viewed(
                |r| self.walk(within, context, notes, r),
                |r| self.view(context, r),
            ),
            Layer::Frame { size, .. } => {
                match (self.size(size, context, r)?, &self.field.content, within) {
                    (size, Content::Bytes, []) => self.frame.session.copied(r.bytes(size)?),
                    (size, Content::Text(encoding), []) => self.text(encoding, r.bytes(size)?),
                    (size, ..) => r.sized(size, |r| self.walk(within, context, notes, r)),
                }
            }
            Layer::Delimit { tail, .. } => self.delimited(tail, within, context, notes, r),
            Layer::Process { process, .. } => self.processed(process, within, context, notes, r),
            Layer::KeepRest { drops_zeros } => notes.lending(Detail::Rest, |rest, notes| {
                let content = |r: &mut rt::Reader<'_>| self.walk(within, context, notes, r);
                match drops_zeros {
                    true => r.keeping_rest_up_to_zeros(rest.slot_of(context.index), content),
                    false => r.keeping_rest(rest.slot_of(context.index), content),
                }
            }),
        }
    }

    #[inline]
    fn size(self, size: Size, context: &Context<'_, 's, '_>, r: &rt::Reader<'_>) -> Result<usize> {
        match size {
            Size::Bytes(amount) => self.frame.within(*context, r).amount(amount),
            Size::ToEnd => Ok(r.remaining()),
        }
    }

    fn positioned(
        self,
        place: Positioning,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let name = self.table.name;
        let stream = match place.io {
            Some(io) => r.evaluate(name, |r| self.frame.within(*context, r).stream(io))?,
            None => r.io(),
        };
        let pos = r.evaluate(name, |r| {
            self.frame
                .within(*context, r)
                .amount(Amount::Computed(place.pos))
        })?;
        notes.position = pos as u64;
        let mut start = 0;
        let inner = |r: &mut rt::Reader<'_>| self.walk(within, context, notes, r);
        let value = match place.is_io_kept {
            true => r.at_noted(name, &mut start, stream, pos, inner),
            false => r.at(name, stream, pos, inner),
        };
        notes.stream = start;
        value
    }

    fn target(
        self,
        pos: FormulaId,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let link = self.table.link.expect("only a target has this layer");
        let offset = self
            .frame
            .within(*context, r)
            .amount(Amount::Computed(pos))?;
        let mut spot = rt::Spot::default();
        let value = r.target(self.table.name, link, offset, &mut spot, |r| {
            self.walk(within, context, notes, r)
        })?;
        *notes.measures.more().spots.of(context.index) = spot;
        Ok(value)
    }

    fn chained(
        self,
        chain: Chain,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let size = self.size(chain.size, context, r)?;
        let mut packing = rt::Packing::default();
        let value = r.sized(size, |r| {
            let at = self.frame.within(*context, r);
            let blocks = at.chain(chain);
            let offsets = at.value(chain.offsets)?.numbers();
            notes.lending(Detail::Stored, |stored, notes| {
                r.unpack_chain(
                    blocks,
                    self.frame.origin,
                    &offsets,
                    stored,
                    &mut packing,
                    |r| {
                        self.frame.session.earn(r.remaining());
                        self.walk(within, context, notes, r)
                    },
                )
            })
        })?;
        let more = notes.measures.more();
        more.packing = packing;
        more.is_chain = true;
        Ok(value)
    }

    fn repeated(
        self,
        items: Items,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let cost = if r.is_traced() {
            super::TRACED_FIELD_COST
        } else {
            size_of::<Data<'_>>()
        };
        let passed_on = Cell::new(None);
        let item = |r: &mut rt::Reader<'_>, index: usize, earlier: &[Data<'s>]| {
            self.frame.session.spend(cost)?;
            if let ([], content @ &Content::Int(format, _)) = (within, &self.field.content) {
                // Tables of numbers are long, and need none of the walk.
                return self.number(content, format, r);
            }
            self.walk(
                within,
                &Context {
                    index,
                    earlier: Some((earlier, &passed_on)),
                    ..*context
                },
                notes,
                r,
            )
        };
        let items = match items {
            Items::Array => r.list(self.field.array_len().unwrap_or(0) as usize, item)?,
            Items::List(count) | Items::Blobs(count) => {
                r.list(self.frame.within(*context, r).amount(count)?, item)?
            }
            Items::ToEnd => r.list_to_end(item)?,
            Items::Until(done) => r.list_until(item, |r, index, item| {
                self.frame
                    .within(
                        Context {
                            index,
                            item: Some(item),
                            ..*context
                        },
                        r,
                    )
                    .test(done)
            })?,
        };
        Ok(self.list_of(items))
    }

    fn list_of(self, items: Vec<Data<'s>>) -> Data<'s> {
        let Session { machine, store, .. } = self.frame.session;
        let ty = machine.program.field_ty(FieldRef {
            owner: self.frame.id,
            index: self.index,
        });
        let item = ty.present().item().expect("a repeated field is a list");
        store.list(items, &item)
    }

    fn check(
        self,
        item: &Data<'s>,
        context: &Context<'_, 's, '_>,
        r: &mut rt::Reader<'_>,
    ) -> Result<()> {
        let context = &Context {
            item: Some(item),
            ..*context
        };
        for (rule, &words) in self.field.rules.iter().zip(&self.table.rules) {
            r.ensure(
                self.frame.within(*context, r).test(rule.condition)?,
                words,
                item,
            )?;
        }
        self.field
            .usual
            .into_iter()
            .for_each(|usual| r.usually(usual.value, item));
        Ok(())
    }

    fn delimited(
        self,
        tail: Tail,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let delimiter = self
            .table
            .delimiter
            .expect("a delimited field has a delimiter");
        notes.lending(Detail::Tail, |kept, notes| {
            let content = |r: &mut rt::Reader<'_>| self.walk(within, context, notes, r);
            let slot = kept.slot_of(context.index);
            match tail {
                Tail::Terminator => r.terminated(delimiter, content),
                Tail::OptionalTerminator => r.maybe_terminated(delimiter, slot, content),
                Tail::FixedFrame(_) => r.in_fixed_frame(delimiter, slot, content),
                Tail::OpenFrame => r.in_open_frame(delimiter, slot, content),
            }
        })
    }

    fn processed(
        self,
        process: Process,
        within: &[Layer],
        context: &Context<'_, 's, '_>,
        notes: &mut Notes,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let session = self.frame.session;
        let mut arguments = CodecArguments::default();
        let codec = self
            .frame
            .within(*context, r)
            .codec(process, &mut arguments)?;
        let codec =
            codec.only_if(notes.is_processed || !self.frame.plan.fields[self.index].is_decided());
        session.spend(r.remaining())?;
        let is_chained = self.field.chain.is_some();
        notes.lending(Detail::Stored, |stored, notes| {
            r.unpack(codec, stored.slot_of(context.index), |r| {
                if codec.is_compression() {
                    session.earn(r.remaining());
                }
                if !is_chained {
                    notes.measures.more().packing.unpacked_size = r.io().size();
                }
                self.walk(within, context, notes, r)
            })
        })
    }
}
