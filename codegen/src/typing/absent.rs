//! What a `.ksy` makes of a value that its `if` has left out. To Kaitai that is `null`: false, and equal only to itself.

use super::Typer;
use crate::model::*;
use crate::source::Span;
use crate::syntax::expr as syntax;

/// The test repeats the value, so tests within tests would double at each level.
const MAX_NODES: usize = 500;

impl Typer<'_> {
    /// An expression that is used as a condition.
    pub(super) fn truth(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        let value = self.value(site, tree);
        match presence(&value) {
            Some(presence) if value.ty == Ty::Bool => logic(BinaryOp::And, presence, value),
            _ => value,
        }
    }
}

/// The `if` of a value instance, which leaves it out also where its value is absent.
pub(super) fn and_present(condition: Expr, value: &Expr) -> Expr {
    match presence(value) {
        Some(presence) => logic(BinaryOp::And, condition, presence),
        None => condition,
    }
}

/// `left == right` or `left != right`.
pub(super) fn equality(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    let presences = [&left, &right].map(presence);
    let compare = |op: BinaryOp| Expr::new(Op::Binary(op), [left, right], Ty::Bool, span);
    let is_equal = match presences {
        [None, None] => return compare(op),
        [Some(one), None] | [None, Some(one)] => logic(BinaryOp::And, one, compare(BinaryOp::Eq)),
        [Some(one), Some(other)] => {
            let are_alike = logic(BinaryOp::Eq, one.clone(), other);
            logic(
                BinaryOp::And,
                are_alike,
                logic(BinaryOp::Or, not(one), compare(BinaryOp::Eq)),
            )
        }
    };
    let result = if op == BinaryOp::Eq {
        is_equal
    } else {
        not(is_equal)
    };
    Expr { span, ..result }
}

/// The test for whether `value` is there, if it has been taken out of an optional in a `.ksy`.
fn presence(value: &Expr) -> Option<Expr> {
    match value.op {
        Op::Unwrap(_) if value.span.file.is_kaitai && value.nodes().nth(MAX_NODES).is_none() => {
            Some(value.args[0].clone().then(Op::IsPresent, Ty::Bool))
        }
        Op::Variant => presence(&value.args[0]),
        _ => None,
    }
}

fn logic(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    let span = right.span;
    Expr::new(Op::Binary(op), [left, right], Ty::Bool, span)
}

fn not(operand: Expr) -> Expr {
    operand.then(Op::Unary(UnaryOp::Not), Ty::Bool)
}
