//! Recognises how Kaitai's specs pad, which is with plain bytes: `size: (4 - _io.pos) % 4`.

use crate::model::*;

/// The size of a field of bytes that only leads to the next multiple of something.
pub(super) fn size_of_padding(program: &Program, field: &Field) -> Option<FormulaId> {
    let size = field.size?.computed()?;
    let is_plain = field.is_bare_bytes() && field.repeat.is_none() && field.position.is_none();
    (is_plain && is_misalignment(&program[size].expr)).then_some(size)
}

/// Whether it is a remainder of something that is made of numbers and `_io.pos` alone.
fn is_misalignment(size: &Expr) -> bool {
    let (Op::Binary(op) | Op::Checked(op), [left, right]) = (&size.op, &size.args[..]) else {
        return false;
    };
    let is_position = |op: &Op| *op == Op::Method(Method::Pos);
    let is_arithmetic =
        |op: &Op| matches!(op, Op::Int(_) | Op::Binary(_) | Op::Checked(_) | Op::Io);
    matches!(op, BinaryOp::Rem | BinaryOp::BitAnd)
        && right.literal().is_some()
        && left.has(is_position)
        && !left.has(|op| !is_position(op) && !is_arithmetic(op))
}
