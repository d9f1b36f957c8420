//! What an expression finds while a record is read.

use std::cell::Cell;

use kartspec_codegen::model::{Expr, FormulaId, Inner, Method, Op};
use kartspec_codegen::plan::{Holds, Place, Side, Stream};
use kartspec_runtime::prelude::{self as rt, Result};

use super::Frame;
use crate::data::Data;
use crate::earlier::Earlier;
use crate::eval::{Environment, Evaluator, Formulas, Streams};
use crate::session::Session;
use crate::spelling;

/// What the layers around a place within a field have put at hand.
#[derive(Clone, Copy, Default)]
pub struct Context<'c, 's, 'x> {
    pub saved: Option<rt::Stream<'x>>,
    pub index: usize,
    /// `_`.
    pub item: Option<&'c Data<'s>>,
    /// The items so far of the list that is being read, and as many of them as have been passed on.
    pub earlier: Option<(&'c [Data<'s>], &'c Cell<Option<&'s Earlier<'s>>>)>,
    /// The later arguments that are at hand. The others have stand-ins.
    pub ready: &'c [FormulaId],
}

/// A reader at some point of a record.
#[derive(Clone, Copy)]
pub struct At<'c, 's, 'x, 'a> {
    frame: &'c Frame<'s, 'x>,
    context: Context<'c, 's, 'x>,
    r: &'c rt::Reader<'a>,
    /// `_io`.
    io: rt::Stream<'x>,
    /// The field that counts as zero in checksums.
    zeroed: Option<Place>,
}

impl<'s, 'x> Frame<'s, 'x> {
    /// Between fields.
    pub fn at<'c, 'a: 'x>(&'c self, r: &'c rt::Reader<'a>) -> At<'c, 's, 'x, 'a> {
        self.within(Context::default(), r)
    }

    #[inline]
    pub fn within<'c, 'a: 'x>(
        &'c self,
        context: Context<'c, 's, 'x>,
        r: &'c rt::Reader<'a>,
    ) -> At<'c, 's, 'x, 'a> {
        At {
            frame: self,
            context,
            r,
            io: r.io(),
            zeroed: None,
        }
    }

    /// For an item of a field that has been read whole.
    pub fn at_item<'c, 'a: 'x>(
        &'c self,
        index: usize,
        r: &'c rt::Reader<'a>,
    ) -> At<'c, 's, 'x, 'a> {
        self.within(
            Context {
                index,
                ..Context::default()
            },
            r,
        )
    }

    /// Between fields, with one that counts as zero in checksums.
    pub fn zeroing<'c, 'a: 'x>(
        &'c self,
        zeroed: Option<Place>,
        r: &'c rt::Reader<'a>,
    ) -> At<'c, 's, 'x, 'a> {
        At {
            zeroed,
            ..self.at(r)
        }
    }

    fn field_as_read(&self, index: usize) -> Result<Data<'s>> {
        let value = self.fields[index].value;
        if !matches!(value, Data::Undefined) {
            return Ok(value);
        }
        let failure = self.failures.iter().rfind(|(field, _)| *field == index);
        rt::unless_error(&value, failure.map(|(_, error)| error)).copied()
    }

    /// A derived field of a header.
    pub(super) fn inner_field(&self, header: usize, inner: Inner) -> Data<'s> {
        let found = self
            .inner
            .iter()
            .find(|(place, _)| *place == (header, inner));
        found.map_or(Data::Absent, |&(_, value)| value)
    }
}

impl<'s, 'x, 'a: 'x> Formulas<'s> for At<'_, 's, 'x, 'a> {
    type Bound = Self;

    #[inline]
    fn bind(&self, id: FormulaId) -> (&'s Expr, Self) {
        let bound = self
            .frame
            .session
            .machine
            .plan
            .formulas
            .get(Side::Reader, id);
        let saved = self.context.saved.filter(|_| bound.stream == Stream::Saved);
        (
            bound.expr.in_reading(self.context.ready.contains(&id)),
            Self {
                io: saved.unwrap_or(self.io),
                ..*self
            },
        )
    }
}

impl<'s, 'x, 'a: 'x> Environment<'s> for At<'_, 's, 'x, 'a> {
    #[inline]
    fn session(&self) -> &'s Session<'s> {
        self.frame.session
    }

    fn order(&self) -> rt::Endian {
        self.frame.order
    }

    #[inline]
    fn look_up(&self, expr: &Expr) -> Result<Data<'s>> {
        match expr.op {
            Op::Field(index) => self.frame.field_as_read(index),
            Op::Index => Ok(Data::Int(self.context.index as i128)),
            Op::Param(index) => Ok(self.frame.arguments[index].data()),
            _ => self.look_further(expr),
        }
    }

    #[inline]
    fn lying_ready(&self, expr: &Expr) -> Option<&Data<'s>> {
        match (&expr.op, &expr.args[..]) {
            (Op::Unwrap(_), [optional]) => {
                self.field_or_item(optional).filter(|data| data.is_there())
            }
            _ => self.field_or_item(expr),
        }
    }

    #[inline]
    fn unfinished_list(&self, expr: &Expr) -> Option<&[Data<'s>]> {
        let (items, _) = self.context.earlier?;
        matches!(expr.op, Op::Earlier).then_some(items)
    }
}

impl<'s, 'x, 'a: 'x> Streams<'s> for At<'_, 's, 'x, 'a> {
    type Stream = rt::Stream<'x>;

    fn named_stream(&self, expr: &Expr) -> Result<Option<rt::Stream<'x>>> {
        let Frame {
            arguments,
            fields,
            pinned,
            ..
        } = self.frame;
        Ok(match expr.op {
            Op::StreamOf(_) => {
                let record = Evaluator::new(self).value(&expr.args[0])?.record();
                let Data::Window(window) = record.member(Holds::Window) else {
                    unreachable!("this has been planned as a window");
                };
                Some(self.r.stream_of(**window)?)
            }
            Op::Param(index) => arguments[index].stream(),
            Op::IoAt(instance) => pinned
                .iter()
                .find(|(own, _)| *own == instance)
                .map(|(_, stream)| *stream),
            Op::FieldIo(index) => {
                let span = &fields[index].measures.span;
                Some(self.io.part(span.start, span.end))
            }
            _ => Some(self.io),
        })
    }
}

impl<'s, 'x, 'a: 'x> At<'_, 's, 'x, 'a> {
    /// A field that has been read, or its item at `_index`.
    #[inline]
    fn field_or_item(&self, expr: &Expr) -> Option<&Data<'s>> {
        let field = |expr: &Expr| match expr.op {
            Op::Field(index) => Some(&self.frame.fields[index].value)
                .filter(|data| !matches!(data, Data::Undefined)),
            _ => None,
        };
        match (&expr.op, &expr.args[..]) {
            (Op::Subscript, [list, Expr { op: Op::Index, .. }]) => match field(list)? {
                Data::List(items) => items.get(self.context.index),
                _ => None,
            },
            _ => field(expr),
        }
    }

    fn look_further(&self, expr: &Expr) -> Result<Data<'s>> {
        let evaluator = Evaluator::new(self);
        let frame = self.frame;
        match expr.op {
            Op::Item => Ok(self.context.item.copied().unwrap_or_default()),
            Op::Earlier => {
                let (items, passed_on) =
                    self.context.earlier.expect("only an item has earlier ones");
                passed_on.set(Earlier::extended(
                    passed_on.get(),
                    items,
                    frame.session.store,
                ));
                Ok(passed_on.get().map_or(Data::List(&[]), Data::Earlier))
            }
            Op::Inner(header, inner) => Ok(frame.inner_field(header, inner.into())),
            Op::Trusted(ref name) => self.r.trusted(name, evaluator.value(&expr.args[0])?),
            Op::IsPresent => Ok(Data::Bool(self.optional_stream(&expr.args[0])?.is_some())),
            Op::Method(ref method) => self.ask_stream(method, &expr.args),
            Op::Measure(measure, first, last) => {
                let index = expr
                    .args
                    .first()
                    .map(|index| evaluator.amount(index))
                    .transpose()?;
                if frame.ty.fields[first].link.is_some() {
                    let bytes_of =
                        |spot: &rt::Spot| frame.session.summed([self.r.bytes_of(spot), &[], &[]]);
                    return frame.fields[first]
                        .measures
                        .of_target(measure, index, frame.order, bytes_of)
                        .map(Data::Int);
                }
                let between =
                    |span: std::ops::Range<rt::Mark>| frame.session.summed(self.covered(span));
                let [first, last] = [first, last].map(|field| &frame.fields[field].measures);
                Ok(Data::Int(first.up_to(
                    last,
                    measure,
                    index,
                    frame.origin,
                    frame.order,
                    between,
                )?))
            }
            _ => unreachable!("the plan gives the reader nothing else to look up"),
        }
    }

    /// The bytes that a checksum is taken of.
    fn covered(&self, span: std::ops::Range<rt::Mark>) -> [&'x [u8]; 3] {
        let Some(place) = self.zeroed else {
            return [self.io.between(span.start, span.end), &[], &[]];
        };
        let int = spelling::int(place.format, self.frame.order);
        self.io
            .zeroed_between(span.start, span.end, self.frame.mark_of(place), int)
    }

    fn ask_stream(&self, method: &Method, args: &[Expr]) -> Result<Data<'s>> {
        let evaluator = Evaluator::new(self);
        let stream = Streams::stream(self, &args[0])?;
        // A stream that was saved or passed is a copy, whose position the reader may have moved since.
        let live = || {
            if matches!(args[0].op, Op::IoAt(_)) {
                stream
            } else {
                self.r.follow(stream)
            }
        };
        Ok(match *method {
            Method::Pos => Data::Int(live().pos().into()),
            Method::Eof => Data::Bool(live().eof()),
            Method::Peek => evaluator.bytes(stream.peek(
                rt::fit(evaluator.int(&args[1])?)?,
                evaluator.amount(&args[2])?,
            ))?,
            Method::PeekInt(format) => {
                let int = spelling::int(format, self.frame.order);
                Data::Int(int.widen(stream.peek_int(evaluator.amount(&args[1])?, int)?))
            }
            _ => Data::Int(stream.size().into()),
        })
    }
}
