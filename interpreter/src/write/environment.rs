//! What an expression finds while a record is written.

use std::ops::Range;

use kartspec_codegen::model::{Expr, FormulaId, Op};
use kartspec_codegen::plan::{Side, Stream};
use kartspec_runtime::prelude::{self as rt, Result};

use super::Frame;
use crate::data::Data;
use crate::eval::{Environment, Evaluator, Formulas, Streams};
use crate::session::Session;

/// What the layers around a place within a field have put at hand.
#[derive(Clone, Copy, Default)]
pub struct Context {
    pub saved: Option<rt::Origin>,
    pub index: usize,
}

/// A writer at some point of a record.
#[derive(Clone, Copy)]
pub struct At<'c, 's> {
    frame: &'c Frame<'c, 's>,
    context: Context,
    w: &'c rt::Writer,
    /// `_io`.
    io: rt::Origin,
}

impl<'s> Frame<'_, 's> {
    /// Between fields.
    pub(super) fn at<'c>(&'c self, w: &'c rt::Writer) -> At<'c, 's> {
        self.within(Context::default(), w)
    }

    pub(super) fn within<'c>(&'c self, context: Context, w: &'c rt::Writer) -> At<'c, 's> {
        At {
            frame: self,
            context,
            w,
            io: w.io(),
        }
    }
}

impl<'s> Formulas<'s> for At<'_, 's> {
    type Bound = Self;

    fn bind(&self, id: FormulaId) -> (&'s Expr, Self) {
        let bound = self.session().machine.plan.formulas.get(Side::Writer, id);
        let saved = self.context.saved.filter(|_| bound.stream == Stream::Saved);
        (
            bound.expr,
            Self {
                io: saved.unwrap_or(self.io),
                ..*self
            },
        )
    }
}

impl<'s> Environment<'s> for At<'_, 's> {
    fn session(&self) -> &'s Session<'s> {
        self.frame.record.session
    }

    fn order(&self) -> rt::Endian {
        self.frame.order
    }

    fn look_up(&self, expr: &Expr) -> Result<Data<'s>> {
        let evaluator = Evaluator::new(self);
        let Frame {
            record,
            arguments,
            fields,
            origin,
            ..
        } = self.frame;
        match expr.op {
            Op::Field(index) => record.field(index),
            Op::Index => Ok(Data::Int(self.context.index as i128)),
            Op::Param(index) => Ok(arguments[index].data()),
            Op::WithExcess(index) => {
                Ok(record.with_excess(index, &evaluator.value(&expr.args[0])?))
            }
            Op::IsPresent => Ok(Data::Bool(self.optional_stream(&expr.args[0])?.is_some())),
            // All that a writer can be asked of a stream is its own position.
            Op::Method(_) => Ok(Data::Int(self.w.pos_in(self.io).into())),
            Op::Measure(measure, first, last) => {
                let index = expr
                    .args
                    .first()
                    .map(|index| evaluator.amount(index))
                    .transpose()?;
                if self.frame.ty.fields[first].link.is_some() {
                    let bytes_of =
                        |spot: &rt::Spot| self.session().summed([self.w.bytes_of(spot), &[], &[]]);
                    return fields[first]
                        .measures
                        .of_target(measure, index, self.order(), bytes_of)
                        .map(Data::Int);
                }
                let between = |span: Range<rt::Mark>| {
                    self.session()
                        .summed([self.w.between(span.start, span.end), &[], &[]])
                };
                let [first, last] = [first, last].map(|field| &fields[field].measures);
                Ok(Data::Int(first.up_to(
                    last,
                    measure,
                    index,
                    *origin,
                    self.order(),
                    between,
                )?))
            }
            _ => unreachable!("the plan gives the writer nothing else to look up"),
        }
    }
}

impl<'s> Streams<'s> for At<'_, 's> {
    type Stream = rt::Origin;

    fn named_stream(&self, expr: &Expr) -> Result<Option<rt::Origin>> {
        Ok(match expr.op {
            Op::Param(index) => self.frame.arguments[index].stream(),
            Op::FieldIo(index) => Some(self.io.part(self.frame.fields[index].measures.span.start)),
            _ => Some(self.io),
        })
    }
}
