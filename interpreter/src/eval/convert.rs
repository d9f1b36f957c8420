//! A value as one of another type.

use kartspec_codegen::model::{Expr, Repr, Ty};
use kartspec_runtime::prelude::{self as rt, Result};

use super::{Environment, Evaluator};
use crate::data::Data;

impl<'s, E: Environment<'s>> Evaluator<'_, 's, E> {
    #[inline]
    pub(super) fn converted(&self, expr: &Expr, ty: &Ty) -> Result<Data<'s>> {
        self.convert(self.value(expr)?, &expr.ty, ty)
    }

    pub(super) fn convert(&self, data: Data<'s>, from: &Ty, to: &Ty) -> Result<Data<'s>> {
        let machine = self.session.machine;
        Ok(match (data, to) {
            (Data::Absent, _) => Data::Absent,
            (data, Ty::Optional(inner)) => self.convert(data, from.present(), inner)?,
            (Data::Int(number), Ty::Int(int)) => Data::Int(fit(number, int.repr)?),
            (Data::Int(number), &Ty::Enum(id)) => {
                Data::Named(fit(number, machine.program[id].repr)?, machine.names(id))
            }
            (Data::Int(number), Ty::F32) => Data::F32(number as f32),
            (Data::F64(number), Ty::F32) => Data::F32(number as f32),
            (number @ (Data::Int(_) | Data::F32(_)), Ty::F64) => Data::F64(number.float()),
            (list @ (Data::Bytes(_) | Data::List(_)), _) => match from.item().zip(to.item()) {
                Some((from, to)) if !from.is_stored_as(&to) => {
                    self.session.spend(list.len() * size_of::<Data<'_>>())?;
                    let items = list.items().map(|item| self.convert(item, &from, &to));
                    self.session.store.list(items.collect::<Result<_>>()?, &to)
                }
                _ => list,
            },
            (data, _) => data,
        })
    }
}

fn fit(number: i128, repr: Repr) -> Result<i128> {
    if repr.holds(number, number) {
        Ok(number)
    } else {
        Err(rt::out_of_range_here(number))
    }
}
