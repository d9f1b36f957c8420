//! Evaluating the plan's formulas, in the forms that steps and layers need on either side.

use kartspec_codegen::model::{Amount, Chain, Codec, Expr, FormulaId, Op, Process, TypeOrder};
use kartspec_runtime::prelude::{self as rt, Result};

use super::{Argument, Evaluator, Streams};
use crate::data::Data;
use crate::spelling;

/// The arguments of a `process`.
#[derive(Default)]
pub struct CodecArguments {
    key: Vec<u8>,
    values: Vec<rt::Value>,
}

/// A reader or a writer at some point of its work.
pub trait Formulas<'s> {
    type Bound: Streams<'s>;

    /// A formula's expression, and the environment in which this side evaluates it.
    fn bind(&self, id: FormulaId) -> (&'s Expr, Self::Bound);

    #[inline]
    fn value(&self, id: FormulaId) -> Result<Data<'s>> {
        let (expr, environment) = self.bind(id);
        Evaluator::new(&environment).value(expr)
    }

    #[inline]
    fn int(&self, id: FormulaId) -> Result<i128> {
        let (expr, environment) = self.bind(id);
        Evaluator::new(&environment).int(expr)
    }

    #[inline]
    fn test(&self, id: FormulaId) -> Result<bool> {
        let (expr, environment) = self.bind(id);
        Evaluator::new(&environment).test(expr)
    }

    #[inline]
    fn amount(&self, amount: Amount) -> Result<usize> {
        match amount {
            Amount::Fixed(amount) => Ok(spelling::size(amount)),
            Amount::Computed(id) => rt::amount(self.int(id)?),
        }
    }

    fn stream(&self, id: FormulaId) -> Result<<Self::Bound as Streams<'s>>::Stream> {
        let (expr, environment) = self.bind(id);
        environment.stream(expr)
    }

    fn argument(
        &self,
        id: FormulaId,
    ) -> Result<Argument<'s, <Self::Bound as Streams<'s>>::Stream>> {
        let (expr, environment) = self.bind(id);
        environment.argument(expr)
    }

    /// What goes with the first case that has `on` as its pattern, or with the default case, which has none.
    fn choose<T: Copy>(
        &self,
        on: FormulaId,
        cases: &[(Option<FormulaId>, T)],
    ) -> Result<Option<T>> {
        let (on, environment) = self.bind(on);
        let patterns = cases
            .iter()
            .filter_map(|(pattern, _)| Some(self.bind((*pattern)?).0));
        let default = cases.last().filter(|(pattern, _)| pattern.is_none());
        let found = Evaluator::new(&environment).choose(on, patterns)?;
        Ok(found
            .map(|index| &cases[index])
            .or(default)
            .map(|(_, outcome)| *outcome))
    }

    fn choose_order(&self, order: &TypeOrder) -> Result<rt::Endian> {
        let TypeOrder::Switch { on, cases } = order else {
            unreachable!("only a switch is chosen from");
        };
        self.choose(*on, cases)?
            .map(spelling::endian)
            .ok_or_else(rt::no_byte_order)
    }

    /// A `process`, with its argument and its condition evaluated. `held` holds what it borrows.
    fn codec<'k>(&self, process: Process, held: &'k mut CodecArguments) -> Result<rt::Codec<'k>>
    where
        's: 'k,
    {
        let codec = match process.codec {
            Codec::Xor(argument) => {
                held.key = match self.value(argument)? {
                    Data::Int(byte) => vec![rt::fit(byte)?],
                    bytes => bytes.bytes().to_vec(),
                };
                rt::Codec::Xor(&held.key)
            }
            Codec::Custom(call) => {
                let (call, environment) = self.bind(call);
                let Op::Routine(name) = &call.op else {
                    unreachable!("this has been typed as a call");
                };
                let value = |arg: &Expr| {
                    Ok(rt::ToValue::to_value(
                        &Evaluator::new(&environment).owned(arg)?,
                    ))
                };
                held.values = call.args.iter().map(value).collect::<Result<_>>()?;
                rt::Codec::Custom(name, &held.values)
            }
            Codec::RotateLeft(bits) => rt::Codec::RotateLeft(rt::fit(self.int(bits)?)?),
            Codec::RotateRight(bits) => rt::Codec::RotateRight(rt::fit(self.int(bits)?)?),
            Codec::Hex => rt::Codec::Hex,
            compression => compression_codec(compression),
        };
        Ok(codec.only_if(
            process
                .condition
                .map_or(Ok(true), |condition| self.test(condition))?,
        ))
    }

    fn chain(&self, chain: Chain) -> rt::Chain {
        rt::Chain {
            codec: compression_codec(chain.codec),
            block_size: spelling::size(chain.block_size),
        }
    }
}

fn compression_codec(codec: Codec) -> rt::Codec<'static> {
    match codec {
        Codec::Yaz0 { align } => rt::Codec::Yaz0(spelling::size(align)),
        Codec::Yaz1 { align } => rt::Codec::Yaz1(spelling::size(align)),
        _ => rt::Codec::Zlib,
    }
}
