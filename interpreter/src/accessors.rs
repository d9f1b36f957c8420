//! What generated structs have as methods: value instances, and the fields within former ones.

use kartspec_codegen::model::{Expr, Former, Op};
use kartspec_codegen::plan::{Access, Accessor, Detail, Holds, InstancePlan};
use kartspec_runtime::prelude::{self as rt, Result};

use crate::data::{Data, Record};
use crate::eval::{Environment, Evaluator};
use crate::session::Session;
use crate::{read, spelling, write};

/// No field that is had without a byte order depends on which it is.
const ANY_ORDER: rt::Endian = rt::BE;

impl<'s> Record<'s> {
    /// The instances that are methods.
    pub fn methods(&self) -> impl Iterator<Item = usize> + use<'s> {
        let plans = self.session.machine.plan.instances[self.id].iter();
        plans
            .enumerate()
            .filter(|(_, plan)| plan.is_method())
            .map(|(index, _)| index)
    }

    pub fn instance(&self, index: usize) -> Result<Data<'s>> {
        if let InstancePlan::Method { expr, .. } =
            &self.session.machine.plan.instances[self.id][index]
        {
            return self.evaluate(expr);
        }
        let held = Some(self.member(Holds::Instance(index)))
            .filter(|held| !matches!(held, Data::Undefined));
        rt::present(held.copied(), self.table().instance_name(index))
    }

    /// An expression that needs only the struct.
    pub fn evaluate(&self, expr: &Expr) -> Result<Data<'s>> {
        Evaluator::new(self).owned(expr)
    }

    /// A stored field, whether it is a member or lies in one.
    #[inline]
    pub fn field(&self, index: usize) -> Result<Data<'s>> {
        if let Some(member) = self.get(Holds::Field(index)) {
            let name = self.table().fields[index].name;
            return rt::unless_failed(member, matches!(member, Data::Undefined), name).copied();
        }
        let accessors = &self.session.machine.plan[self.id].accessors;
        let accessor = accessors.iter().find(|accessor| accessor.field == index);
        self.successor(accessor.expect("a stored field is a member or has an accessor"))
    }

    fn successor(&self, accessor: &Accessor) -> Result<Data<'s>> {
        let content = &self.session.machine.program[self.id].fields[accessor.field].content;
        match accessor.access {
            Access::Renamed => Ok(*self.member(Holds::Field(accessor.field))),
            Access::Number {
                former,
                offset,
                format,
            } => {
                let int = spelling::int(format, ANY_ORDER);
                Ok(Data::of_number(
                    self.session,
                    content,
                    int,
                    self.former(former).int(offset as usize, int),
                ))
            }
            Access::Bytes {
                former,
                offset,
                size,
            } => {
                self.session.spend(size as usize)?;
                let range = offset as usize..(offset + size) as usize;
                self.former(former).read(range, |r| {
                    read::alone(self.session, self.id, accessor.field, r)
                })
            }
        }
    }

    /// Changes a field that lies in a former one.
    pub fn set(&mut self, accessor: &Accessor, value: &Data<'s>) -> Result<()> {
        let (Access::Number { former, .. } | Access::Bytes { former, .. }) = accessor.access else {
            return Ok(());
        };
        let mut bits = self.former(former);
        match accessor.access {
            Access::Number { offset, format, .. } => bits.set_int(
                offset as usize,
                spelling::int(format, ANY_ORDER),
                value.stored_number(),
            ),
            Access::Bytes { offset, size, .. } => bits
                .write(offset as usize..(offset + size) as usize, |w| {
                    write::alone(self, accessor.field, value, w)
                }),
            Access::Renamed => Ok(()),
        }
        .map_err(rt::in_field(self.table().fields[accessor.field].name))?;
        let content = &self.session.machine.program[self.id].formers[former]
            .field
            .content;
        let changed = match content
            .int_format()
            .map(|format| spelling::int(format, ANY_ORDER))
        {
            Some(int) => Data::of_number(self.session, content, int, bits.whole(int)),
            None => self.session.store.bytes(&bits.into_bytes()),
        };
        self.session
            .spend(changed.len() + size_of_val(self.members))?;
        *self = self.with(Holds::Former(former), changed);
        Ok(())
    }

    fn former(&self, index: usize) -> rt::Former<'_> {
        let ty = &self.session.machine.program[self.id];
        let Former { field, successors } = &ty.formers[index];
        let member = self.member(Holds::Former(index));
        let Some(format) = field.content.int_format() else {
            return rt::Former::of_bytes(member.bytes(), field.fixed_size().unwrap_or(0) as usize);
        };
        let phase = ty.fields[successors.start].layout.phase.unwrap_or(0);
        let start = rt::Former::default().after_bits(phase as usize);
        start.holding(spelling::int(format, ANY_ORDER), member.stored_number())
    }
}

/// A method has only the struct.
impl<'s> Environment<'s> for Record<'s> {
    fn session(&self) -> &'s Session<'s> {
        self.session
    }

    fn order(&self) -> rt::Endian {
        ANY_ORDER
    }

    fn look_up(&self, expr: &Expr) -> Result<Data<'s>> {
        match expr.op {
            Op::Field(index) => self.field(index),
            Op::WithExcess(index) => {
                let right = Evaluator::new(self).value(&expr.args[0])?;
                Ok(self.with_excess(index, &right))
            }
            _ => unreachable!("the plan makes methods only of what the struct has"),
        }
    }
}

impl<'s> Record<'s> {
    /// What a tolerated field states whose right value is given.
    pub fn with_excess(&self, index: usize, right: &Data<'s>) -> Data<'s> {
        let format = self.session.machine.program[self.id].fields[index]
            .content
            .int_format();
        let (min, max) = format.map_or((0, 0), |format| format.bounds());
        let excess = self.member(Holds::Detail(index, Detail::Excess)).int() as i64;
        Data::Int(rt::with_excess(right.int(), excess, min..=max))
    }
}
