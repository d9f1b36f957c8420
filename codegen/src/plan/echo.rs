//! Tables of sizes that cannot be wrong, since the items were cut by them. A reader need not go through them again.

use crate::model::*;

/// Whether a derivation only gives back what these two fields were read by:
///
/// ```yaml
/// - { id: sizes, derive: 'present(items[_index]) ? items[_index].size : 0xff' }
/// - { id: items, size: 'sizes[_index]', item-if: 'sizes[_index] != 0xff' }
/// ```
pub(super) fn is_echo(program: &Program, owner: TypeId, derivation: &Derivation) -> bool {
    let fields = &program[owner].fields;
    let is_own_item = |expr: &Expr| list_of(expr) == Some(derivation.field);
    let holds = || {
        let (list, none) = sizes_of(&program[derivation.formula].expr)?;
        let items = &fields[list];
        let size = &program[items.size?.computed()?].expr;
        let test = &program[items.item_condition?].expr;
        Some(
            items.holds_blobs()
                && is_own_item(size)
                && test.op == Op::Binary(BinaryOp::Ne)
                && is_own_item(&test.args[0])
                && test.args[1].literal() == Some(none)
                && are_equal(program, items.count()?, fields[derivation.field].count()?),
        )
    };
    derivation.inner.is_none() && holds() == Some(true)
}

/// The field and the number in `present(field[_index]) ? field[_index].size : number`.
fn sizes_of(expr: &Expr) -> Option<(usize, i128)> {
    let (Op::Ternary, [test, size, none]) = (&expr.op, &expr.args[..]) else {
        return None;
    };
    let (Op::IsPresent, Op::Method(Method::Length)) = (&test.op, &size.op) else {
        return None;
    };
    let list = list_of(&test.args[0])?;
    (list_of(&size.args[0])? == list).then_some((list, none.literal()?))
}

/// The field in `field[_index]`.
fn list_of(expr: &Expr) -> Option<usize> {
    match (&expr.op, &expr.args[..]) {
        (Op::Unwrap(_), [item]) => list_of(item),
        (Op::Subscript, [list, index]) if index.op == Op::Index => match list.op {
            Op::Field(field) => Some(field),
            _ => None,
        },
        _ => None,
    }
}

/// Only plain names count, since a longer expression may depend on where the reader stands.
fn are_equal(program: &Program, one: Amount, other: Amount) -> bool {
    match (one, other) {
        (Amount::Computed(one), Amount::Computed(other)) => {
            let one = &program[one].expr;
            matches!(one.op, Op::Field(_) | Op::Param(_)) && one.is_same(&program[other].expr)
        }
        _ => one.fixed() == other.fixed(),
    }
}
