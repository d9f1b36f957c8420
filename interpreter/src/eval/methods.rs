//! The methods of numbers, text, bytes, lists and enums.

use std::cmp::Ordering;

use kartspec_codegen::model::{Expr, Method, Ty};
use kartspec_runtime::prelude::{self as rt, Result};

use super::operators::compare;
use super::{Environment, Evaluator};
use crate::data::Data;
use crate::spelling;

impl<'s, E: Environment<'s>> Evaluator<'_, 's, E> {
    pub(super) fn method(&self, method: &Method, args: &[Expr]) -> Result<Data<'s>> {
        let is_quick = matches!(method, Method::Length | Method::First | Method::Last)
            && args[0].ty != Ty::Text;
        let receiver = if is_quick {
            self.value(&args[0])?
        } else {
            self.examined(&args[0])?
        };
        let count = |count: usize| Data::Int(count as i128);
        Ok(match (method, &receiver) {
            (Method::Length, Data::Text(text, _)) => count(text.chars().count()),
            (Method::Length, list) => count(list.len()),
            (Method::First, list) => list.item(0)?,
            (Method::Last, list) => list.item(list.len().saturating_sub(1))?,
            (Method::Min, list) => extreme(list, Ordering::Less)?,
            (Method::Max, list) => extreme(list, Ordering::Greater)?,
            (Method::Reverse, text) => self.text(rt::reverse(text.text()))?,
            (Method::Substring, text) => self.text(rt::substring(
                text.text(),
                self.amount(&args[1])?,
                self.amount(&args[2])?,
            ))?,
            (Method::Hash, bytes) => {
                Data::Int(rt::hash(bytes.bytes(), rt::fit(self.int(&args[1])?)?).into())
            }
            (Method::CountOnes, number) => {
                let width = args[0].ty.int().map_or(i128::BITS, |int| int.repr.bits);
                Data::Int((number.int() << (i128::BITS - width)).count_ones().into())
            }
            (Method::ToText, number) => self.text(number.int().to_string())?,
            (Method::ToBytes, text) => self.bytes(text.text().as_bytes())?,
            (Method::Decode(encoding), bytes) => self.text(
                spelling::encoding(encoding, self.environment.order())?.decode(bytes.bytes()),
            )?,
            (Method::ToInt, Data::F32(_) | Data::F64(_)) => {
                Data::Int(rt::truncate(receiver.float())?.into())
            }
            (Method::ToInt, number) => Data::Int(number.int()),
            (Method::ParseInt, text) => {
                let radix = args
                    .get(1)
                    .map_or(Ok(10), |radix| rt::fit(self.int(radix)?))?;
                Data::Int(rt::parse_int(text.text(), radix)?.into())
            }
            (Method::IsNamed, Data::Named(number, names)) => {
                Data::Bool(names.member(*number).is_some())
            }
            (&Method::HasFlag(id, index), flags) => {
                let mask = self.session.machine.program[id].members[index].number.value;
                Data::Bool(flags.int() & mask == mask)
            }
            _ => unreachable!("the other methods are those of streams"),
        })
    }
}

/// The first item than which no other is `beyond`.
fn extreme<'s>(list: &Data<'s>, beyond: Ordering) -> Result<Data<'s>> {
    let further = |best: Data<'s>, item: Data<'s>| {
        if compare(&item, &best) == Some(beyond) {
            item
        } else {
            best
        }
    };
    Ok(list.items().fold(list.item(0)?, further))
}
