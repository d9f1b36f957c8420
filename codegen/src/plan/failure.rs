//! Which expressions can be without a value.

use super::{Access, InstancePlan, Instances, former};
use crate::model::*;

impl Instances {
    /// Whether evaluating an expression of `owner` can fail.
    pub fn can_fail(&self, program: &Program, owner: TypeId, expr: &Expr) -> bool {
        let needs_attempt = |expr: &Expr| match expr.op {
            Op::Field(index) => program[owner].fields[index].may_fail,
            Op::Select(ty, index) => program[ty].fields[index].may_fail,
            Op::Instance(ty, index) => {
                matches!(self[ty][index], InstancePlan::Method { has_twin: true, .. })
            }
            _ => false,
        };
        self.can_fail_by_itself(program, owner, expr) || expr.nodes().any(needs_attempt)
    }

    /// Whether it can although every positioned instance has been read. A method whose expression cannot gives no `Result`.
    pub(super) fn can_fail_by_itself(&self, program: &Program, owner: TypeId, expr: &Expr) -> bool {
        let is_read_from_former = |owner: TypeId, index: usize| {
            matches!(
                former::access(program, FieldRef { owner, index }),
                Some(Access::Bytes { .. })
            )
        };
        expr.nodes().any(|expr| match &expr.op {
            Op::Unwrap(_) | Op::Subscript | Op::Variant | Op::Checked(_) => true,
            Op::Trusted(_) | Op::EncodedSize(_) | Op::Sum | Op::StreamOf(_) => true,
            Op::Measure(..) => !expr.args.is_empty(),
            Op::Convert => !always_converts(program, &expr.args[0].ty, &expr.ty),
            Op::Method(method) => method_can_fail(method, &expr.args),
            &Op::Field(index) => is_read_from_former(owner, index),
            &Op::Select(ty, index) => is_read_from_former(ty, index),
            &Op::Instance(ty, index) => !matches!(
                self[ty][index],
                InstancePlan::Method {
                    can_fail: false,
                    ..
                }
            ),
            _ => false,
        })
    }
}

fn method_can_fail(method: &Method, args: &[Expr]) -> bool {
    match method {
        Method::First | Method::Last | Method::Min | Method::Max => true,
        Method::ParseInt | Method::PeekInt(_) | Method::Decode(Encoding::Unknown(_)) => true,
        Method::ToInt => matches!(args[0].ty, Ty::F32 | Ty::F64),
        Method::Hash => !fits(&args[1].ty, Repr::I64),
        Method::Substring => !args[1..].iter().all(is_amount),
        Method::Peek => !fits(&args[1].ty, Repr::I64) || !is_amount(&args[2]),
        _ => false,
    }
}

fn fits(ty: &Ty, repr: Repr) -> bool {
    ty.int().is_some_and(|int| repr.holds(int.min, int.max))
}

/// Whether an integer is a size, count or position on any machine, so that it needs no check.
pub fn is_amount(expr: &Expr) -> bool {
    match (&expr.op, expr.ty.int()) {
        (Op::Int(0..=0xffff_ffff) | Op::Index, _) => true,
        (_, int) => int.is_some_and(|int| !int.repr.is_signed && int.repr.bits <= 32),
    }
}

/// Whether every value of one type is one of another.
pub fn always_converts(program: &Program, from: &Ty, to: &Ty) -> bool {
    match (from, to) {
        (Ty::Int(_), Ty::Int(int)) => fits(from, int.repr),
        (Ty::Int(_), &Ty::Enum(id)) => fits(from, program[id].repr),
        (_, Ty::Optional(inner)) => always_converts(program, from.present(), inner),
        _ => match from.item().zip(to.item()) {
            Some((from, to)) => always_converts(program, &from, &to),
            None => true,
        },
    }
}
