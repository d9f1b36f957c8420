//! Writing a record, step by step.

mod content;
mod environment;
mod field;

use kartspec_codegen::model::{Former, Type};
use kartspec_codegen::plan::{
    AreaStep, Detail, Holds, Layer, Leniency, Patch, Presence, RecordPlan, WriteStep, Writing,
};
use kartspec_runtime::prelude::{self as rt, Result};

use self::environment::Context;
use self::field::Walker;
use crate::data::{Data, Record};
use crate::eval::{Argument, Formulas, Measures};
use crate::spelling;
use crate::tables::TypeTable;

/// A record while it is written.
struct Frame<'c, 's> {
    record: &'c Record<'s>,
    ty: &'s Type,
    plan: &'s RecordPlan,
    table: &'s TypeTable,
    order: rt::Endian,
    origin: rt::Mark,
    /// One for each parameter. Those that the writer does not take are absent.
    arguments: Vec<Argument<'s, rt::Origin>>,
    fields: Vec<Slot>,
}

#[derive(Default)]
struct Slot {
    is_written: bool,
    measures: Measures,
    /// The blocks of a chain.
    packed: Vec<u8>,
}

/// Writes a value. `order` counts if its type inherits its byte order.
pub fn record<'s>(
    record: &Record<'s>,
    order: rt::Endian,
    arguments: Vec<Argument<'s, rt::Origin>>,
    w: &mut rt::Writer,
) -> Result<()> {
    if record.session.machine.plan[record.id].has_area() {
        return w.settling(|w| once(record, order, arguments.clone(), w));
    }
    once(record, order, arguments, w)
}

fn once<'s>(
    record: &Record<'s>,
    order: rt::Endian,
    arguments: Vec<Argument<'s, rt::Origin>>,
    w: &mut rt::Writer,
) -> Result<()> {
    let mut frame = Frame::new(record, order, arguments, w)?;
    let writer = frame
        .plan
        .writer
        .as_ref()
        .expect("a type has a writer only if those in it have");
    record
        .session
        .in_record(|| writer.steps.iter().try_for_each(|step| frame.step(step, w)))
}

/// Writes a field as bytes of its own, for its accessor.
pub fn alone<'s>(
    record: &Record<'s>,
    index: usize,
    value: &Data<'s>,
    w: &mut rt::Writer,
) -> Result<()> {
    let frame = Frame::new(record, rt::BE, Vec::new(), w)?;
    let mut layers = frame.plan.fields[index].layers.clone();
    layers.retain(|layer| !matches!(layer, Layer::Name));
    Walker::new(&frame, index).walk(
        &layers,
        value,
        Context::default(),
        &mut Measures::default(),
        w,
    )
}

impl<'c, 's> Frame<'c, 's> {
    fn new(
        record: &'c Record<'s>,
        order: rt::Endian,
        arguments: Vec<Argument<'s, rt::Origin>>,
        w: &rt::Writer,
    ) -> Result<Self> {
        let machine = record.session.machine;
        let ty = &machine.program[record.id];
        record.session.spend(ty.fields.len() * size_of::<Slot>())?;
        Ok(Self {
            record,
            ty,
            plan: &machine.plan[record.id],
            table: record.table(),
            order,
            origin: w.mark(),
            arguments,
            fields: ty.fields.iter().map(|_| Slot::default()).collect(),
        })
    }

    fn step(&mut self, step: &WriteStep, w: &mut rt::Writer) -> Result<()> {
        match *step {
            WriteStep::ChooseOrder => self.order = self.at(w).choose_order(&self.ty.order)?,
            WriteStep::RecallOrder => {
                if let Data::Order(order) = self.record.member(Holds::ByteOrder) {
                    self.order = *order;
                }
            }
            WriteStep::PackChain(index) => self.pack_chain(index, w)?,
            WriteStep::Run(ref run) => run.clone().try_for_each(|index| self.field(index, w))?,
            WriteStep::Field(index) => self.field(index, w)?,
            WriteStep::OpenPool(index) => {
                if let Data::Kept(kept) = self.record.member(Holds::Field(index)) {
                    w.open_pool(kept);
                }
            }
            WriteStep::Area(step) => self.area_step(step, w)?,
            WriteStep::Former(index) => self.former(index, w)?,
            WriteStep::Patch(index) => self.patch(index, w)?,
        }
        Ok(())
    }

    fn area_step(&self, step: AreaStep, w: &mut rt::Writer) -> Result<()> {
        let fields = &self.table.fields;
        match step {
            AreaStep::Open(index) => {
                let area = fields[index].area.expect("only an area is opened");
                w.open_area(area, self.record.member(Holds::Field(index)).kept())?;
            }
            AreaStep::Base(index) => w.base(fields[index].name),
            AreaStep::BaseAhead(index, _) => w.base_ahead(fields[index].name)?,
            AreaStep::Enter(index) => w.enter_area(fields[index].name)?,
            AreaStep::Close(_) => w.close_area()?,
            AreaStep::DropBases(count) => w.drop_bases(count),
        }
        Ok(())
    }

    fn is_written(&self, index: usize, w: &rt::Writer) -> Result<bool> {
        match self.plan.fields[index].condition {
            None => Ok(true),
            Some((_, Presence::Member)) => Ok(self.record.member(Holds::Field(index)).is_there()),
            Some((_, Presence::Flag)) => Ok(self
                .record
                .member(Holds::Detail(index, Detail::Presence))
                .is_true()),
            Some((condition, Presence::Evaluated)) => w
                .evaluate(self.table.fields[index].name, |w| {
                    self.at(w).test(condition)
                }),
        }
    }

    fn field(&mut self, index: usize, w: &mut rt::Writer) -> Result<()> {
        let failure = Some(Holds::Detail(index, Detail::Failure))
            .filter(|_| self.plan.fields[index].may_fail);
        let has_failed = failure.is_some_and(|failure| self.record.member(failure).is_true());
        let is_written = !has_failed && self.is_written(index, w)?;
        if is_written && self.ty.fields[index].layout.realigns {
            let spare = self.record.member(Holds::Detail(index, Detail::SpareBits));
            w.spare_bits(self.table.fields[index].name, spare.int() as u8)?;
        }
        let start = w.mark();
        let mut slot = std::mem::take(&mut self.fields[index]);
        if is_written {
            self.whole(index, &mut slot, w)?;
        }
        slot.is_written = is_written;
        slot.measures.span = start..w.mark();
        self.fields[index] = slot;
        Ok(())
    }

    /// Writes a field, given that it is there.
    fn whole(&self, index: usize, slot: &mut Slot, w: &mut rt::Writer) -> Result<()> {
        let plan = &self.plan.fields[index];
        match plan.writing {
            Writing::Reserved { format, count } => {
                let count = count.map_or(Ok(1), |count| self.at(w).amount(count))?;
                let int = spelling::int(format, self.order);
                let is_measured = |layer: &Layer| matches!(layer, Layer::Measure);
                w.field(self.table.fields[index].name, |w| {
                    match plan.layers.iter().any(is_measured) {
                        true => w.reserve_measured(int, count, &mut slot.measures.more().items),
                        false => w.reserve_items(int, count),
                    }
                })
            }
            Writing::Layered { .. } if self.ty.fields[index].chain.is_some() => {
                w.bytes(&slot.packed);
                Ok(())
            }
            Writing::Layered { .. } => {
                // A constant has no member, and needs none.
                let value = self
                    .record
                    .get(Holds::Field(index))
                    .unwrap_or(&Data::Absent);
                Walker::new(self, index).walk(
                    &plan.layers,
                    value,
                    Context::default(),
                    &mut slot.measures,
                    w,
                )
            }
        }
    }

    fn pack_chain(&mut self, index: usize, w: &mut rt::Writer) -> Result<()> {
        let value = self.record.member(Holds::Field(index));
        if !value.is_there() {
            return Ok(());
        }
        let (chain, within) = self.plan.fields[index].chain();
        let stored = self
            .record
            .member(Holds::Detail(index, Detail::Stored))
            .kept();
        let context = Context {
            saved: Some(w.io()),
            index: 0,
        };
        let mut measures = Measures::default();
        let (packed, packing) = w.pack_chain(
            self.table.fields[index].name,
            self.at(w).chain(chain),
            stored,
            |w| Walker::new(self, index).walk(within, value, context, &mut measures, w),
        )?;
        measures.more().packing = packing;
        measures.more().is_chain = true;
        self.fields[index] = Slot {
            is_written: true,
            measures,
            packed,
        };
        Ok(())
    }

    fn former(&self, index: usize, w: &mut rt::Writer) -> Result<()> {
        let Former { field, successors } = &self.ty.formers[index];
        let position = self
            .table
            .position(Holds::Former(index))
            .expect("a former field is a member");
        let name = self.table.keys[position];
        let value = &self.record.members[position];
        let start = self.fields[successors.start].measures.span.start;
        match field.content.int_format() {
            Some(format) => w.patch(name, start, spelling::int(format, self.order), |_| {
                Ok(value.stored_number())
            }),
            None => w.patch_bytes(
                name,
                start,
                field.fixed_size().unwrap_or(0) as usize,
                value.bytes(),
            ),
        }
    }

    fn patch(&self, index: usize, w: &mut rt::Writer) -> Result<()> {
        let Patch {
            place,
            formula,
            leniency,
            ..
        } = self.plan.patches[index];
        let Slot {
            is_written,
            measures,
            ..
        } = &self.fields[place.field];
        let name = self.table.patches[index];
        let mark = measures.span.start + place.offset as usize;
        let int = spelling::int(place.format, self.order);
        let right = |w: &rt::Writer, index: usize| {
            self.within(Context { saved: None, index }, w).int(formula)
        };
        match (
            self.record.get(Holds::Recompute(index)),
            self.ty.fields[place.field].repeat,
        ) {
            _ if !is_written => Ok(()),
            (_, Some(_)) => w.patch_items(name, mark..measures.span.end, int, right),
            (Some(Data::Recompute(when)), _) if leniency == Leniency::Former => {
                w.recompute(name, mark, int, **when, |w| right(w, 0))
            }
            _ => w.patch(name, mark, int, |w| right(w, 0)),
        }
    }
}
