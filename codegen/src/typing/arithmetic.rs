//! The range of an integer operation, which decides whether generated code has to check it.

use crate::model::{BinaryOp, Expr, IntTy, Op, Repr, Ty};
use crate::source::Span;

/// `left op right` for two integers: a number if both are, and unchecked where it cannot fail.
pub fn arithmetic(op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
    let (Some(a), Some(b)) = (left.ty.int(), right.ty.int()) else {
        return Expr::error(span);
    };
    if let Some(number) = left
        .literal()
        .zip(right.literal())
        .and_then(|(a, b)| fold(op, a, b))
    {
        return Expr::int(number, span);
    }
    let Some((min, max)) = range(op, a, b) else {
        return Expr::new(
            Op::Checked(op),
            [left, right],
            Ty::Int(Repr::I128.any()),
            span,
        );
    };
    // Both operands are brought to the result's type, so it has to hold them too.
    let repr = IntTy::within(min.min(a.min).min(b.min), max.max(a.max).max(b.max)).repr;
    Expr::new(
        Op::Binary(op),
        [left, right],
        Ty::Int(IntTy { repr, min, max }),
        span,
    )
}

/// The result, where it is easily had; the rest is left to the runtime.
fn fold(op: BinaryOp, a: i128, b: i128) -> Option<i128> {
    let shift = u32::try_from(b).ok().filter(|&shift| shift < 64);
    match op {
        BinaryOp::Add => a.checked_add(b),
        BinaryOp::Sub => a.checked_sub(b),
        BinaryOp::Mul => a.checked_mul(b),
        BinaryOp::Div if b > 0 => Some(a.div_euclid(b)),
        BinaryOp::Rem if b > 0 => Some(a.rem_euclid(b)),
        BinaryOp::Shl => a.checked_mul(1 << shift?),
        BinaryOp::Shr => Some(a >> shift?),
        BinaryOp::BitAnd => Some(a & b),
        BinaryOp::BitOr => Some(a | b),
        BinaryOp::BitXor => Some(a ^ b),
        _ => None,
    }
}

/// The least and greatest result, or `None` if some operands have none.
fn range(op: BinaryOp, a: IntTy, b: IntTy) -> Option<(i128, i128)> {
    match op {
        BinaryOp::Rem => (b.min > 0).then(|| (0, b.max - 1)),
        BinaryOp::BitAnd if a.min >= 0 || b.min >= 0 => [a, b]
            .into_iter()
            .filter(|int| int.min >= 0)
            .map(|int| (0, int.max))
            .min(),
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => {
            let magnitude =
                [a.min, a.max, b.min, b.max].map(|bound| if bound < 0 { !bound } else { bound });
            let ones = i128::MAX >> (magnitude.into_iter().max()?.leading_zeros() - 1);
            Some((if a.min < 0 || b.min < 0 { !ones } else { 0 }, ones))
        }
        // The others are monotonic in each operand, so the extremes lie at the corners.
        _ => {
            let corners = [
                (a.min, b.min),
                (a.min, b.max),
                (a.max, b.min),
                (a.max, b.max),
            ];
            let results: Vec<i128> = corners
                .into_iter()
                .map(|(a, b)| fold(op, a, b))
                .collect::<Option<_>>()?;
            Some((*results.iter().min()?, *results.iter().max()?))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_holds_every_result() {
        let ranges = [(-9, -2), (-5, 6), (0, 0), (0, 7), (1, 5), (3, 9)]
            .map(|(min, max)| IntTy::within(min, max));
        for (op, ..) in BinaryOp::ALL {
            for (a, b) in ranges.into_iter().flat_map(|a| ranges.map(|b| (a, b))) {
                let Some((min, max)) = range(op, a, b) else {
                    continue;
                };
                for (x, y) in (a.min..=a.max).flat_map(|x| (b.min..=b.max).map(move |y| (x, y))) {
                    assert!(
                        (min..=max).contains(&fold(op, x, y).unwrap()),
                        "{x} {op:?} {y}"
                    );
                }
            }
        }
    }
}
