//! Writing what a field holds, inside all its layers.

use kartspec_codegen::model::{AlignFrom, Content, Source, Switch, Use};
use kartspec_codegen::plan::Writing;
use kartspec_runtime::prelude::{self as rt, Result};

use super::environment::Context;
use super::field::Walker;
use crate::data::Data;
use crate::eval::{Argument, Formulas};
use crate::spelling;

impl<'s> Walker<'_, 's> {
    pub(super) fn content(
        self,
        content: &Content,
        value: &Data<'s>,
        context: Context,
        w: &mut rt::Writer,
    ) -> Result<()> {
        let order = self.frame.order;
        let origin = self.frame.origin;
        match *content {
            Content::Int(format, _) | Content::Float(format) => {
                w.int(spelling::int(format, order), value.stored_number())?
            }
            Content::Constant(ref bytes) if self.field.source == Source::Constant => {
                self.frame.record.session.spend(bytes.len())?;
                w.bytes(bytes);
            }
            Content::Bytes | Content::Constant(_) => w.bytes(value.bytes()),
            Content::Tag(ref letters, own) => w.tag(letters, spelling::order(own, order)),
            Content::Text(ref encoding) => {
                w.text(spelling::encoding(encoding, order)?, &value.whole_text())?
            }
            Content::Pooled(format, ref encoding) => {
                w.pooled(
                    spelling::int(format, order),
                    spelling::encoding(encoding, order)?,
                    &value.whole_text(),
                )?;
            }
            Content::Indexed(format, table) => {
                let table = self.frame.within(context, w).value(table)?;
                w.indexed(spelling::int(format, order), table.list(), value)?;
            }
            Content::Record(ref used) => self.record(used, value, context, w)?,
            Content::Switch(ref switch) => self.switch(switch, value, context, w)?,
            Content::Leftover(_) => match self.frame.plan.fields[self.index].writing {
                Writing::Layered {
                    padding: Some(size),
                } => w.padding(self.frame.within(context, w).int(size)?, value.kept())?,
                _ => w.bytes(value.kept().whole()),
            },
            Content::Area(_) => w.area(self.table.name)?,
            Content::Align(align, AlignFrom::Stream) => {
                w.padding(w.stream_misalignment(spelling::size(align)), value.kept())?
            }
            Content::Align(align, AlignFrom::Type) => {
                w.padding(w.misalignment(origin, spelling::size(align)), value.kept())?
            }
            Content::Pool { align, .. } => w.close_pool(origin, spelling::size(align))?,
            Content::Error => unreachable!("only specs without errors are run"),
        }
        Ok(())
    }

    fn record(
        self,
        used: &Use,
        value: &Data<'s>,
        context: Context,
        w: &mut rt::Writer,
    ) -> Result<()> {
        let frame = self.frame;
        let machine = frame.record.session.machine;
        let passed = machine.program.order_for(frame.record.id, used.ty);
        let order = passed.map_or(rt::BE, |order| spelling::order(order, frame.order));
        let write = |w: &mut rt::Writer| {
            let at = frame.within(context, w);
            let argument = |(&argument, &is_taken)| match is_taken {
                true => at.argument(argument),
                false => Ok(Argument::Data(Data::Absent)),
            };
            let arguments = used
                .args
                .iter()
                .zip(&machine.plan[used.ty].writer_params)
                .map(argument)
                .collect::<Result<_>>()?;
            super::record(value.record(), order, arguments, w)
        };
        if used.is_recursive {
            w.nested(write)
        } else {
            write(w)
        }
    }

    fn switch(
        self,
        switch: &Switch,
        value: &Data<'s>,
        context: Context,
        w: &mut rt::Writer,
    ) -> Result<()> {
        let Data::Case(case) = value else {
            unreachable!("this has been typed as a switch");
        };
        let (name, delimiter) = self.table.variants[case.variant];
        let Some((content, value)) = switch.variants[case.variant]
            .content
            .as_ref()
            .zip(case.content.as_ref())
        else {
            return Ok(());
        };
        w.field(name, |w| match delimiter {
            Some(delimiter) => {
                w.terminated(delimiter, |w| self.content(content, value, context, w))
            }
            None => self.content(content, value, context, w),
        })
    }
}
