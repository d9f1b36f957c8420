//! Reading a record, step by step.

mod checks;
mod content;
mod environment;
mod field;
mod readings;

use std::ops::Range;

use kartspec_codegen::model::{Amount, Content, Former, Inner, Type, TypeId};
use kartspec_codegen::plan::{
    AreaStep, Detail, Holds, InstancePlan, Layer, Place, ReadStep, RecordPlan,
};
use kartspec_runtime::prelude::{self as rt, Result};

use self::environment::Context;
use self::field::{Notes, Walker};
use crate::data::{Data, Record};
use crate::eval::{Argument, Evaluator, Formulas, Measures};
use crate::session::Session;
use crate::spelling;
use crate::tables::TypeTable;

/// What a field that is traced is counted as, in bytes.
const TRACED_FIELD_COST: usize = size_of::<rt::Node>() + size_of::<Slot<'_>>();

/// A record while it is read. Its streams live for `'x`.
pub struct Frame<'s, 'x> {
    session: &'s Session<'s>,
    id: TypeId,
    ty: &'s Type,
    plan: &'s RecordPlan,
    table: &'s TypeTable,
    order: rt::Endian,
    origin: rt::Mark,
    arguments: Vec<Argument<'s, rt::Stream<'x>>>,
    fields: Vec<Slot<'s>>,
    /// The members that are no fields.
    others: Vec<(Holds, Data<'s>)>,
    /// The derived fields of headers.
    inner: Vec<((usize, Inner), Data<'s>)>,
    /// The stream as it stood for each value instance that remembers it.
    pinned: Vec<(usize, rt::Stream<'x>)>,
    /// Why positioned instances were left out, the latest last.
    failures: Vec<(usize, rt::Error)>,
    /// The fields that are yet to be read again.
    drafts: Vec<rt::Draft>,
}

#[derive(Default)]
struct Slot<'s> {
    value: Data<'s>,
    measures: Measures,
}

impl<'s> Slot<'s> {
    #[inline]
    fn fill(&mut self, value: Data<'s>, span: Range<rt::Mark>) {
        self.value = value;
        self.measures.span = span;
    }
}

/// Reads a value of a type. `order` counts if the type inherits its byte order.
pub fn record<'s, 'x, 'a: 'x>(
    session: &'s Session<'s>,
    id: TypeId,
    order: rt::Endian,
    arguments: Vec<Argument<'s, rt::Stream<'x>>>,
    r: &mut rt::Reader<'a>,
) -> Result<Record<'s>> {
    let mut frame = Frame::new(session, id, order, arguments, r);
    let cost = if r.is_traced() {
        TRACED_FIELD_COST
    } else {
        size_of::<Slot<'_>>()
    };
    session.spend((1 + frame.table.rows.len()) * cost)?;
    r.begin(frame.table.rows);
    session.in_record(|| {
        frame
            .plan
            .reader
            .steps
            .iter()
            .try_for_each(|step| frame.step(step, r))
    })?;
    if frame.ty.holds_stream {
        frame
            .others
            .push((Holds::Window, session.store.window(r.window()?)));
    }
    let record = frame.assemble();
    if r.is_traced() {
        for index in record.methods() {
            let name = record.table().instance_name(index);
            let compute = |_: &rt::Reader<'_>| session.shown(record.instance(index)?);
            match frame.is_copy(index) {
                true => r.computed_copy(name, compute),
                false => r.computed(name, compute),
            }
        }
    }
    session.check().map(|()| record)
}

/// Reads a field from bytes of its own, for its accessor. No rule keeps a program from its value.
pub fn alone<'s>(
    session: &'s Session<'s>,
    id: TypeId,
    index: usize,
    r: &mut rt::Reader<'_>,
) -> Result<Data<'s>> {
    let frame = Frame::new(session, id, rt::BE, Vec::new(), r);
    session.spend(frame.fields.len() * size_of::<Slot<'_>>())?;
    let mut layers = frame.plan.fields[index].layers.clone();
    layers.retain(|layer| !matches!(layer, Layer::Check));
    Walker::new(&frame, index).walk(&layers, &Context::default(), &mut Notes::default(), r)
}

impl<'s, 'x> Frame<'s, 'x> {
    pub fn new(
        session: &'s Session<'s>,
        id: TypeId,
        order: rt::Endian,
        arguments: Vec<Argument<'s, rt::Stream<'x>>>,
        r: &rt::Reader<'_>,
    ) -> Self {
        let machine = session.machine;
        let ty = &machine.program[id];
        Self {
            session,
            id,
            ty,
            plan: &machine.plan[id],
            table: machine.table(id),
            order,
            origin: r.mark(),
            arguments,
            fields: std::iter::repeat_with(Slot::default)
                .take(ty.fields.len())
                .collect(),
            others: Vec::new(),
            inner: Vec::new(),
            pinned: Vec::new(),
            failures: Vec::new(),
            drafts: Vec::new(),
        }
    }

    fn step<'a: 'x>(&mut self, step: &ReadStep, r: &mut rt::Reader<'a>) -> Result<()> {
        match *step {
            ReadStep::ChooseOrder => self.order = self.at(r).choose_order(&self.ty.order)?,
            ReadStep::Run(ref run) => self.run(run.clone(), r)?,
            ReadStep::Field(index) if let Some(plain) = self.table.fields[index].plain => {
                self.spare_bits(index, r);
                let start = r.mark();
                let value = Walker::new(self, index).plain(plain, r)?;
                self.fields[index].fill(value, start..r.mark());
            }
            ReadStep::Field(index) => self.field(index, r)?,
            ReadStep::Draft(index) => self.draft(index, r)?,
            ReadStep::Redo(ref redo) => self.redo(redo, r)?,
            ReadStep::Inner(place) => self.read_inner(place, r)?,
            ReadStep::Stop(index) => self.stop_unless(index, r)?,
            ReadStep::NotePosition(instance) => self.pinned.push((instance, r.io())),
            ReadStep::OpenPool(index) => self.open_pool(index, r)?,
            ReadStep::Sorted(index) => self.sorted(index, r)?,
            ReadStep::Area(step) => self.area_step(step, r)?,
            ReadStep::Former(index) => self.former(index, r)?,
            ReadStep::Check(index) => self.check(index, r)?,
            ReadStep::Advise(ref advised) if r.is_lenient() => {
                advised.iter().for_each(|&index| self.advise(index, r))
            }
            ReadStep::Advise(_) => {}
            ReadStep::Instance(index) => self.instance(index, r),
        }
        Ok(())
    }

    /// A run fails as a whole, before any of its fields is traced. They are then read one by one, through the cursor, which
    /// is a check on the offsets and shifts of generated code.
    fn run(&mut self, run: Range<usize>, r: &mut rt::Reader<'_>) -> Result<()> {
        self.spare_bits(run.start, r);
        if !r.traces_by_field() {
            self.expect_run(run.clone(), r)?;
        }
        for index in run {
            let start = r.mark();
            let walker = Walker::new(self, index);
            let value = match walker.table.plain {
                Some(plain) => walker.plain(plain, r)?,
                None => walker.in_run(r)?,
            };
            self.fields[index].fill(value, start..r.mark());
        }
        Ok(())
    }

    fn expect_run(&self, run: Range<usize>, r: &rt::Reader<'_>) -> Result<()> {
        let fields = &self.ty.fields[run.clone()];
        let bits: u64 = fields.iter().filter_map(|field| field.layout.bits).sum();
        r.expect_run(bits as usize / 8, &self.table.rows[run.clone()])?;
        let mut offset = 0;
        for (index, field) in run.clone().zip(fields) {
            if let Content::Constant(bytes) = &field.content {
                r.expect_constant(self.table.fields[index].name, offset / 8, bytes)?;
            }
            offset += field.layout.bits.unwrap_or(0) as usize;
        }
        Ok(())
    }

    #[inline]
    fn spare_bits(&mut self, index: usize, r: &mut rt::Reader<'_>) {
        if self.ty.fields[index].layout.realigns {
            self.others.push((
                Holds::Detail(index, Detail::SpareBits),
                Data::Int(r.spare_bits().into()),
            ));
        }
    }

    fn mark_of(&self, place: Place) -> rt::Mark {
        self.fields[place.field].measures.span.start + place.offset as usize
    }

    fn read_inner(&mut self, place: Place, r: &rt::Reader<'_>) -> Result<()> {
        let int = spelling::int(place.format, self.order);
        let value = match self.fields[place.field].value {
            Data::Absent => Data::Absent,
            _ => Data::Int(int.widen(r.int_at(self.mark_of(place), int)?)),
        };
        self.inner
            .extend(place.inner.map(|inner| ((place.field, inner), value)));
        Ok(())
    }

    fn open_pool(&self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let name = self.table.fields[index].name;
        let Content::Pool { at, .. } = self.ty.fields[index].content else {
            return Ok(());
        };
        if !self.is_there(index, r)? {
            return Ok(());
        }
        let offset = r.evaluate(name, |r| self.at(r).amount(Amount::Computed(at)))?;
        r.open_pool(name, self.origin, offset)
    }

    fn area_step(&mut self, step: AreaStep, r: &mut rt::Reader<'_>) -> Result<()> {
        let fields = &self.table.fields;
        match step {
            AreaStep::Open(index) => fields[index]
                .area
                .into_iter()
                .for_each(|area| r.open_area(area)),
            AreaStep::Base(index) => r.base(fields[index].name),
            AreaStep::BaseAhead(index, at) => {
                let offset = r.evaluate(fields[index].name, |r| {
                    self.at(r).amount(Amount::Computed(at))
                })?;
                r.base_at(fields[index].name, self.origin, offset);
            }
            AreaStep::Enter(index) => r.enter_area(fields[index].name)?,
            AreaStep::Close(index) => {
                let mut kept = rt::Kept::default();
                r.close_area(&mut kept)?;
                self.fields[index].value = self.session.store.kept(kept);
            }
            AreaStep::DropBases(count) => r.drop_bases(count),
        }
        Ok(())
    }

    fn former(&mut self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let Former { field, successors } = &self.ty.formers[index];
        let mut value = Data::Bytes(&[]);
        if !successors.is_empty() {
            let start = self.fields[successors.start].measures.span.start;
            value = match field
                .content
                .int_format()
                .map(|format| spelling::int(format, self.order))
            {
                Some(int) => {
                    Data::of_number(self.session, &field.content, int, r.int_at(start, int)?)
                }
                None => self
                    .session
                    .copied(r.bytes_at(start, field.fixed_size().unwrap_or(0) as usize))?,
            };
            let position = self.table.position(Holds::Former(index));
            r.former(
                self.table.keys[position.expect("a former field is a member")],
                start,
                &value,
            );
        }
        self.others.push((Holds::Former(index), value));
        Ok(())
    }

    /// Whether a value instance gives a record, or several.
    fn is_copy(&self, instance: usize) -> bool {
        self.session.machine.program[self.ty.instances[instance].value]
            .expr
            .ty
            .has_records()
    }

    fn instance(&mut self, index: usize, r: &mut rt::Reader<'_>) {
        let name = self.table.instance_name(index);
        let is_traced = r.is_traced();
        let is_held = matches!(
            self.session.machine.plan.instances[self.id][index],
            InstancePlan::Held
        );
        let is_copy = self.is_copy(index);
        let compute = |r: &rt::Reader<'_>| {
            let (expr, environment) = self.at(r).bind(self.ty.instances[index].value);
            let value = Evaluator::new(&environment).owned(expr)?;
            if is_traced || is_copy {
                self.session.shown(value)
            } else {
                Ok(value)
            }
        };
        let value = match is_held {
            true if is_copy => r.remember_copy(name, compute),
            true => r.remember(name, compute),
            false if is_copy => return r.computed_copy(name, compute),
            false => return r.computed(name, compute),
        };
        self.others
            .push((Holds::Instance(index), value.0.unwrap_or(Data::Undefined)));
    }

    fn assemble(&self) -> Record<'s> {
        let members = self.plan.members.iter();
        let members = self
            .session
            .store
            .members(members.map(|member| self.member(member.holds)));
        for &(holds, value) in &self.others {
            if let Some(position) = self.table.position(holds) {
                members[position] = value;
            }
        }
        Record {
            session: self.session,
            id: self.id,
            members,
        }
    }

    /// A member, or what it is unless it is among the others.
    #[inline]
    fn member(&self, holds: Holds) -> Data<'s> {
        match holds {
            Holds::Field(index) => self.fields[index].value,
            Holds::Detail(index, Detail::Presence) => Data::Bool(!matches!(
                self.fields[index].value,
                Data::Absent | Data::Undefined
            )),
            Holds::Detail(index, Detail::Failure) => {
                Data::Bool(matches!(self.fields[index].value, Data::Undefined))
            }
            Holds::ByteOrder => Data::Order(self.order),
            Holds::Rest => self.session.store.kept(rt::Kept::default()),
            Holds::Recompute(_) => self.session.store.recompute(rt::Recompute::default()),
            _ => Data::Int(0),
        }
    }
}
