//! Reading what a field holds, inside all its layers.

use kartspec_codegen::model::{AlignFrom, Amount, Content, Encoding, IntFormat, Switch, Use};
use kartspec_codegen::plan::Writing;
use kartspec_runtime::prelude::{self as rt, Result};

use super::environment::Context;
use super::field::Walker;
use crate::data::{Case, Data};
use crate::eval::Formulas;
use crate::spelling;

impl<'s> Walker<'_, 's, '_> {
    pub(super) fn content(
        self,
        content: &Content,
        context: &Context<'_, 's, '_>,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let session = self.frame.session;
        let order = self.frame.order;
        let origin = self.frame.origin;
        Ok(match *content {
            Content::Int(format, _) | Content::Float(format) => self.number(content, format, r)?,
            Content::Bytes => session.copied(r.rest())?,
            Content::Constant(ref bytes) => session.copied(r.constant(bytes)?)?,
            Content::Tag(_, own) => {
                r.tag(self.table.letters, spelling::order(own, order))?;
                Data::Text(self.table.letters, None)
            }
            Content::Text(ref encoding) => self.text(encoding, r.rest())?,
            Content::Pooled(format, ref encoding) => session.store.text(r.pooled(
                spelling::int(format, order),
                spelling::encoding(encoding, order)?,
            )?),
            Content::Indexed(format, table) => {
                let table = self.frame.within(*context, r).value(table)?;
                r.indexed(spelling::int(format, order), table.list())?
            }
            Content::Record(ref used) => self.record(used, context, r)?,
            Content::Switch(ref switch) => self.switch(switch, context, r)?,
            Content::Leftover(size) => {
                let size = self
                    .frame
                    .within(*context, r)
                    .amount(Amount::Computed(size))?;
                session
                    .store
                    .kept(match self.frame.plan.fields[self.index].writing {
                        Writing::Layered { padding: Some(_) } => r.padding(size)?,
                        _ => r.open_padding(size)?,
                    })
            }
            Content::Area(_) if self.field.size.is_some() => {
                session.store.kept(r.area(self.table.name)?)
            }
            Content::Area(_) => session.store.kept(r.area_of_targets(self.table.name)?),
            Content::Align(align, from) => {
                let origin = if from == AlignFrom::Stream {
                    r.stream_start()
                } else {
                    origin
                };
                session
                    .store
                    .kept(r.padding(r.misalignment(origin, spelling::size(align)))?)
            }
            Content::Pool { align, .. } => session
                .store
                .kept(r.close_pool(origin, spelling::size(align))?),
            Content::Error => unreachable!("only specs without errors are run"),
        })
    }

    #[inline]
    pub(super) fn number(
        self,
        content: &Content,
        format: IntFormat,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let int = spelling::int(format, self.frame.order);
        Ok(Data::of_number(
            self.frame.session,
            content,
            int,
            r.int(int)?,
        ))
    }

    #[inline]
    pub(super) fn text(self, encoding: &Encoding, bytes: &[u8]) -> Result<Data<'s>> {
        let session = self.frame.session;
        session.spend(bytes.len())?;
        Ok(match encoding {
            Encoding::Utf8 if let Ok(text) = str::from_utf8(bytes) => session.store.str(text),
            _ => session
                .store
                .text(spelling::encoding(encoding, self.frame.order)?.decode(bytes)),
        })
    }

    pub(super) fn view(
        self,
        context: &Context<'_, 's, '_>,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let view = self
            .field
            .view
            .as_ref()
            .expect("the layer is there for a view");
        let value = self.content(view, context, r)?;
        // A case is in the trace already.
        Ok(if matches!(view, Content::Switch(_)) {
            Data::Absent
        } else {
            value
        })
    }

    fn record(
        self,
        used: &Use,
        context: &Context<'_, 's, '_>,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let frame = self.frame;
        let passed = frame.session.machine.program.order_for(frame.id, used.ty);
        let order = passed.map_or(rt::BE, |order| spelling::order(order, frame.order));
        let read = |r: &mut rt::Reader<'_>| {
            let at = frame.within(*context, r);
            let arguments = used
                .args
                .iter()
                .map(|&argument| at.argument(argument))
                .collect::<Result<_>>()?;
            super::record(frame.session, used.ty, order, arguments, r)
        };
        let record = match used.is_recursive {
            true if frame
                .session
                .machine
                .program
                .may_go_in_circle(self.field, used) =>
            {
                r.unless_circular(used.ty.0, |r| r.nested(read))
            }
            true => r.nested(read),
            false => read(r),
        }?;
        Ok(frame.session.store.record(record))
    }

    fn switch(
        self,
        switch: &Switch,
        context: &Context<'_, 's, '_>,
        r: &mut rt::Reader<'_>,
    ) -> Result<Data<'s>> {
        let chosen = self
            .frame
            .within(*context, r)
            .choose(switch.on, &switch.cases)?;
        let variant = chosen.expect("a switch has a default case");
        let (name, delimiter) = self.table.variants[variant];
        let read = |content: &Content| {
            r.field(name, |r| match delimiter {
                Some(delimiter) => r.terminated(delimiter, |r| self.content(content, context, r)),
                None => self.content(content, context, r),
            })
        };
        let content = switch.variants[variant]
            .content
            .as_ref()
            .map(read)
            .transpose()?;
        Ok(self.frame.session.store.case(Case {
            variant,
            name,
            content,
        }))
    }
}
