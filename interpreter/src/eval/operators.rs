//! Operators.

use std::cmp::Ordering;

use kartspec_codegen::model::{BinaryOp, Expr, Op, UnaryOp};
use kartspec_runtime::prelude::{self as rt, Result};

use super::{Environment, Evaluator};
use crate::data::Data;

impl<'s, E: Environment<'s>> Evaluator<'_, 's, E> {
    pub(super) fn operator(&self, expr: &Expr) -> Result<Data<'s>> {
        Ok(match (&expr.op, &expr.args[..]) {
            (Op::Unary(UnaryOp::Not), [operand]) => Data::Bool(!self.test(operand)?),
            (Op::Unary(_), [operand]) => Data::F64(-self.value(operand)?.float()),
            (Op::Binary(BinaryOp::And), [left, right]) => {
                Data::Bool(self.test(left)? && self.test(right)?)
            }
            (Op::Binary(BinaryOp::Or), [left, right]) => {
                Data::Bool(self.test(left)? || self.test(right)?)
            }
            (&Op::Binary(op), [left, right]) if op.is_comparison() => {
                let left = self.value(left)?;
                Data::Bool(holds(op, compare(&left, &self.examined(right)?)))
            }
            (&(Op::Binary(op) | Op::Checked(op)), [left, right]) if expr.ty.int().is_some() => {
                let left = self.int(left)?;
                Data::Int(on_integers(op, left, self.int(right)?)?)
            }
            (&Op::Binary(op), [left, right]) => {
                let left = self.value(left)?.float();
                Data::F64(on_floats(op, left, self.value(right)?.float()))
            }
            (Op::Ternary, [condition, then, otherwise]) => self.converted(
                if self.test(condition)? {
                    then
                } else {
                    otherwise
                },
                &expr.ty,
            )?,
            (_, operands) => Data::Bool(self.choose(&operands[0], &operands[1..])?.is_some()),
        })
    }

    /// Which of the patterns is the first that equals `on`.
    pub fn choose<'p>(
        &self,
        on: &Expr,
        patterns: impl IntoIterator<Item = &'p Expr>,
    ) -> Result<Option<usize>> {
        let on = self.value(on)?;
        for (index, pattern) in patterns.into_iter().enumerate() {
            self.session.spend(super::NODE_COST)?;
            let is_equal = match (&on, &pattern.op) {
                (Data::Text(on, _), Op::Text(pattern)) => on == pattern,
                _ => compare(&on, &self.examined(pattern)?) == Some(Ordering::Equal),
            };
            if is_equal {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}

#[inline]
pub(super) fn compare(left: &Data<'_>, right: &Data<'_>) -> Option<Ordering> {
    match (left, right) {
        (Data::Int(left), Data::Int(right)) => Some(left.cmp(right)),
        (Data::Text(left, _), Data::Text(right, _)) => Some(left.cmp(right)),
        (Data::Bytes(left), Data::Bytes(right)) => Some(left.cmp(right)),
        (Data::Bool(_) | Data::Named(..), _) => Some(left.int().cmp(&right.int())),
        _ => left.float().partial_cmp(&right.float()),
    }
}

#[inline]
pub(super) fn holds(op: BinaryOp, ordering: Option<Ordering>) -> bool {
    match op {
        BinaryOp::Ne => ordering != Some(Ordering::Equal),
        BinaryOp::Lt => ordering.is_some_and(Ordering::is_lt),
        BinaryOp::Le => ordering.is_some_and(Ordering::is_le),
        BinaryOp::Gt => ordering.is_some_and(Ordering::is_gt),
        BinaryOp::Ge => ordering.is_some_and(Ordering::is_ge),
        _ => ordering == Some(Ordering::Equal),
    }
}

/// Every operation is checked here, which also tries the compiler's proofs that generated code need not.
fn on_integers(op: BinaryOp, left: i128, right: i128) -> Result<i128> {
    match op {
        BinaryOp::Add => rt::add(left, right),
        BinaryOp::Sub => rt::sub(left, right),
        BinaryOp::Mul => rt::mul(left, right),
        BinaryOp::Div => rt::div(left, right),
        BinaryOp::Rem => rt::rem(left, right),
        BinaryOp::Shl => rt::shl(left, right),
        BinaryOp::Shr => rt::shr(left, right),
        BinaryOp::BitAnd => Ok(left & right),
        BinaryOp::BitOr => Ok(left | right),
        _ => Ok(left ^ right),
    }
}

fn on_floats(op: BinaryOp, left: f64, right: f64) -> f64 {
    match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        _ => left / right,
    }
}
