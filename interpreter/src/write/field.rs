//! Writing one field, by walking its layers.

use kartspec_codegen::model::{Amount, Field, Process};
use kartspec_codegen::plan::{Detail, Fill, Holds, Items, Layer, Positioning, Tail};
use kartspec_runtime::prelude::{self as rt, Result};

use super::Frame;
use super::environment::Context;
use crate::data::Data;
use crate::eval::{CodecArguments, Formulas, Measures};
use crate::spelling;
use crate::tables::FieldTable;

#[derive(Clone, Copy)]
pub struct Walker<'c, 's> {
    pub(super) frame: &'c Frame<'c, 's>,
    pub index: usize,
    pub field: &'s Field,
    pub table: &'s FieldTable,
}

impl<'c, 's> Walker<'c, 's> {
    pub(super) fn new(frame: &'c Frame<'c, 's>, index: usize) -> Self {
        Self {
            frame,
            index,
            field: &frame.ty.fields[index],
            table: &frame.table.fields[index],
        }
    }

    pub fn walk(
        self,
        layers: &[Layer],
        value: &Data<'s>,
        context: Context,
        measures: &mut Measures,
        w: &mut rt::Writer,
    ) -> Result<()> {
        let Some((layer, within)) = layers.split_first() else {
            return self.content(&self.field.content, value, context, w);
        };
        let mut inner = |w: &mut rt::Writer| self.walk(within, value, context, measures, w);
        match *layer {
            Layer::SaveStream => self.walk(
                within,
                value,
                Context {
                    saved: Some(w.io()),
                    ..context
                },
                measures,
                w,
            ),
            Layer::Position(place) => self.positioned(place, context, w, inner),
            Layer::Target(_) => {
                let spot = self.target(context, w, inner)?;
                *measures.more().spots.of(context.index) = spot;
                Ok(())
            }
            Layer::Name => w.field(self.table.name, inner),
            Layer::Repeat(items) => {
                if let Items::List(Amount::Fixed(count)) | Items::Blobs(Amount::Fixed(count)) =
                    items
                {
                    w.expect_count(spelling::size(count), value.len())?;
                }
                w.items(value.items(), |w, index, item| {
                    self.walk(within, &item, Context { index, ..context }, measures, w)
                })
            }
            Layer::Measure => {
                let start = w.mark();
                inner(w)?;
                measures.more().items.push(start..w.mark());
                Ok(())
            }
            Layer::ItemCondition(_) if !value.is_there() => Ok(()),
            // Reading back checks the rules, and a chain has been packed by now.
            Layer::ItemCondition(_)
            | Layer::Check
            | Layer::View
            | Layer::Decide(_)
            | Layer::Chain(_)
            | Layer::Frame {
                fill: Fill::Delimited,
                ..
            } => inner(w),
            Layer::Frame {
                fill: Fill::Free, ..
            } => w.stream(inner),
            Layer::Frame {
                fill: Fill::Exact(size),
                ..
            } => w.exactly(spelling::size(size), inner),
            Layer::Frame {
                fill: Fill::Zeros(size),
                ..
            } => w.padded(spelling::size(size), inner),
            Layer::Frame {
                fill: Fill::Resized(size),
                ..
            } => w.resized(
                self.frame
                    .within(context, w)
                    .amount(Amount::Computed(size))?,
                inner,
            ),
            Layer::Delimit { tail, .. } => self.delimited(tail, context, w, inner),
            Layer::Process {
                process,
                is_measured,
            } => {
                let size = self.processed(process, context, w, inner)?;
                if is_measured {
                    measures.more().packing.unpacked_size = size;
                }
                Ok(())
            }
            Layer::KeepRest { .. } => inner(w).map(|()| w.unread(self.kept(Detail::Rest, context))),
        }
    }

    /// This item's kept bytes. A field that is set within a former one has none.
    fn kept(self, detail: Detail, context: Context) -> &'c [u8] {
        let member = self.frame.record.get(Holds::Detail(self.index, detail));
        member.map_or(rt::NOTHING_KEPT, |member| member.kept().get(context.index))
    }

    fn positioned(
        self,
        place: Positioning,
        context: Context,
        w: &mut rt::Writer,
        inner: impl FnOnce(&mut rt::Writer) -> Result<()>,
    ) -> Result<()> {
        let name = self.table.name;
        let kept = |detail: Detail| {
            self.frame
                .record
                .member(Holds::Detail(self.index, detail))
                .int()
        };
        let stream = match place.io.filter(|_| !place.is_io_kept) {
            Some(io) => w.evaluate(name, |w| self.frame.within(context, w).stream(io))?,
            None => w.io(),
        };
        let pos = w.evaluate(name, |w| match place.is_pos_kept {
            true => rt::amount(kept(Detail::Position)),
            false => self
                .frame
                .within(context, w)
                .amount(Amount::Computed(place.pos)),
        })?;
        match place.is_io_kept {
            true => w.at_noted(name, kept(Detail::Stream) as i64, pos, inner),
            false => w.at(name, stream, pos, inner),
        }
    }

    fn target(
        self,
        context: Context,
        w: &mut rt::Writer,
        inner: impl FnOnce(&mut rt::Writer) -> Result<()>,
    ) -> Result<rt::Spot> {
        let link = self.table.link.expect("only a target has this layer");
        let Data::Position(position) = self
            .frame
            .record
            .member(Holds::Detail(self.index, Detail::Place))
        else {
            unreachable!("this has been planned as a position");
        };
        let mut spot = rt::Spot::default();
        w.target(link, position.get(context.index), &mut spot, inner)?;
        Ok(spot)
    }

    fn delimited(
        self,
        tail: Tail,
        context: Context,
        w: &mut rt::Writer,
        inner: impl FnOnce(&mut rt::Writer) -> Result<()>,
    ) -> Result<()> {
        let delimiter = self
            .table
            .delimiter
            .expect("a delimited field has a delimiter");
        let kept = self.kept(Detail::Tail, context);
        match tail {
            Tail::Terminator => w.terminated(delimiter, inner),
            Tail::OptionalTerminator => w.maybe_terminated(delimiter, kept, inner),
            Tail::FixedFrame(size) => w.in_fixed_frame(
                self.frame.within(context, w).amount(size)?,
                delimiter,
                kept,
                inner,
            ),
            Tail::OpenFrame => w.in_open_frame(kept, inner),
        }
    }

    /// Gives the size of the data before it was processed.
    fn processed(
        self,
        process: Process,
        context: Context,
        w: &mut rt::Writer,
        inner: impl FnOnce(&mut rt::Writer) -> Result<()>,
    ) -> Result<i64> {
        let mut arguments = CodecArguments::default();
        let codec = self
            .frame
            .within(context, w)
            .codec(process, &mut arguments)?;
        let decision = self
            .frame
            .record
            .get(Holds::Detail(self.index, Detail::Processed));
        w.pack(
            codec.only_if(decision.is_none_or(Data::is_true)),
            self.kept(Detail::Stored, context),
            inner,
        )
    }
}
