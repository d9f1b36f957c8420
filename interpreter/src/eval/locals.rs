//! What the reader and the writer have alike: arguments, streams, and measures of their fields.

use std::ops::Range;

use kartspec_codegen::model::{Expr, Measure, Op, Ty};
use kartspec_runtime::prelude::{self as rt, Result};

use super::{Environment, Evaluator};
use crate::data::Data;
use crate::spelling;

/// The value of a parameter. `S` is a stream as one side has it.
#[derive(Clone)]
pub enum Argument<'s, S> {
    Data(Data<'s>),
    Stream(S),
}

impl<'s, S: Copy> Argument<'s, S> {
    pub fn data(&self) -> Data<'s> {
        match self {
            Self::Data(data) => *data,
            Self::Stream(_) => Data::Absent,
        }
    }

    pub fn stream(&self) -> Option<S> {
        match self {
            Self::Data(_) => None,
            Self::Stream(stream) => Some(*stream),
        }
    }
}

/// An environment that has streams.
pub trait Streams<'s>: Environment<'s> + Sized {
    type Stream: Copy;

    /// The stream that a node names, unless it is a parameter that is absent.
    fn named_stream(&self, expr: &Expr) -> Result<Option<Self::Stream>>;

    fn optional_stream(&self, expr: &Expr) -> Result<Option<Self::Stream>> {
        let test = |condition: &Expr| Evaluator::new(self).test(condition);
        match (&expr.op, &expr.args[..]) {
            (Op::Absent, _) => Ok(None),
            (Op::Convert, [stream]) => self.optional_stream(stream),
            (Op::Unwrap(name), [stream]) => {
                rt::present(self.optional_stream(stream)?, name).map(Some)
            }
            (Op::When, [condition, stream]) if test(condition)? => self.optional_stream(stream),
            (Op::When, _) => Ok(None),
            (Op::Ternary, [condition, then, otherwise]) => {
                self.optional_stream(if test(condition)? { then } else { otherwise })
            }
            (Op::Try, [stream]) => Ok(self.optional_stream(stream).unwrap_or_default()),
            _ => self.named_stream(expr),
        }
    }

    fn stream(&self, expr: &Expr) -> Result<Self::Stream> {
        rt::present(self.optional_stream(expr)?, "_io")
    }

    fn argument(&self, expr: &Expr) -> Result<Argument<'s, Self::Stream>> {
        if *expr.ty.present() != Ty::Stream {
            return Evaluator::new(self).value(expr).map(Argument::Data);
        }
        Ok(self
            .optional_stream(expr)?
            .map_or(Argument::Data(Data::Absent), Argument::Stream))
    }
}

/// Where a field lay.
#[derive(Default)]
pub struct Measures {
    pub span: Range<rt::Mark>,
    /// Few fields have more.
    more: Option<Box<More>>,
}

#[derive(Default)]
pub struct More {
    /// Where each item lay.
    pub items: Vec<Range<rt::Mark>>,
    pub packing: rt::Packing,
    pub is_chain: bool,
    pub spots: rt::Spots,
}

impl Measures {
    pub fn more(&mut self) -> &mut More {
        self.more.get_or_insert_default()
    }

    pub fn items(&self) -> &[Range<rt::Mark>] {
        self.more.as_ref().map_or(&[], |more| &more.items)
    }

    /// A measure of a target, or of one of its items.
    pub fn of_target<'b>(
        &self,
        measure: Measure,
        index: Option<usize>,
        order: rt::Endian,
        bytes_of: impl FnOnce(&rt::Spot) -> Result<[&'b [u8]; 3]>,
    ) -> Result<i128> {
        let more = self.more.as_ref();
        let spot = more
            .map(|more| more.spots.get(index.unwrap_or(0)))
            .unwrap_or_default();
        Ok(match measure {
            Measure::Start => spot.start.into(),
            Measure::End => spot.end().into(),
            Measure::Checksum(checksum) => {
                spelling::checksum(checksum, order, &bytes_of(&spot)?).into()
            }
            Measure::UnpackedSize => more.map_or(0, |more| more.packing.unpacked_size).into(),
            _ => spot.size.into(),
        })
    }

    /// A measure from this field to `last`, or of one of its items. `between` gives the bytes for a checksum.
    pub fn up_to<'b>(
        &self,
        last: &Self,
        measure: Measure,
        index: Option<usize>,
        origin: rt::Mark,
        order: rt::Endian,
        between: impl FnOnce(Range<rt::Mark>) -> Result<[&'b [u8]; 3]>,
    ) -> Result<i128> {
        let packing = self.more.as_ref().map(|more| &more.packing);
        let block_starts = packing.map_or(&[][..], |packing| &packing.block_starts);
        let span = || match index {
            Some(index) => rt::item(self.items(), index).cloned(),
            None => Ok(self.span.start..last.span.end),
        };
        // A chain's items are marked in its unpacked data, and count as if that lay where the chain does.
        let offset = |mark: rt::Mark| match index.is_some()
            && self.more.as_ref().is_some_and(|more| more.is_chain)
        {
            true => self.span.start.since(origin) + mark.since(rt::Mark::default()),
            false => mark.since(origin),
        };
        let amount = match measure {
            Measure::Start => offset(span()?.start),
            Measure::End => offset(span()?.end),
            Measure::Size => span().map(|span| span.end.since(span.start))?,
            Measure::Checksum(checksum) => {
                return Ok(spelling::checksum(checksum, order, &between(span()?)?).into());
            }
            Measure::UnpackedSize => packing.map_or(0, |packing| packing.unpacked_size),
            Measure::BlockCount => block_starts.len() as i64,
            Measure::BlockStart => {
                self.span.start.since(origin) + rt::item(block_starts, index.unwrap_or(0))?
            }
        };
        Ok(amount.into())
    }
}
