//! A type that inherits its byte order takes it as a parameter, but only if it has a use for it.

use crate::diagnostic::{Code, Report};
use crate::model::*;

pub(super) fn pass_down(program: &mut Program, report: &mut Report) {
    let mut idle: Vec<TypeId> = program
        .type_ids()
        .filter(|&id| inherits(program, id) && !uses_order(program, id))
        .collect();
    let holds_taker = |id: TypeId, idle: &[TypeId]| {
        let mut uses = program[id].fields.iter().flat_map(Field::all_uses);
        uses.any(|used| inherits(program, used.ty) && !idle.contains(&used.ty))
    };
    while let Some(position) = idle.iter().position(|&id| holds_taker(id, &idle)) {
        idle.swap_remove(position);
    }
    for id in idle {
        program[id].order = TypeOrder::Unset;
    }
    for ty in program
        .types
        .iter()
        .filter(|ty| matches!(ty.order, TypeOrder::Inherited))
    {
        for &user in ty
            .users
            .iter()
            .filter(|user| program[user.owner].byte_order().is_none())
        {
            report
                .error(
                    Code::MissingSetting,
                    program[user].span,
                    format_args!(
                        "`{}` inherits its byte order, and none is set here",
                        ty.name
                    ),
                )
                .help("add `endian: be` or `endian: le` to `meta`");
        }
    }
}

fn inherits(program: &Program, id: TypeId) -> bool {
    matches!(program[id].order, TypeOrder::Inherited)
}

fn uses_order(program: &Program, id: TypeId) -> bool {
    let in_text = |encoding: &Encoding| {
        matches!(
            encoding,
            Encoding::Tag(Order::Dynamic)
                | Encoding::Utf16(Order::Dynamic)
                | Encoding::Utf32(Order::Dynamic)
        )
    };
    let in_content = |content: &Content| match content {
        Content::Text(encoding) => in_text(encoding),
        Content::Tag(_, order) => *order == Order::Dynamic,
        other => other
            .int_format()
            .is_some_and(|format| format.order == Order::Dynamic),
    };
    let in_op = |op: &Op| match op {
        Op::Method(Method::Decode(encoding)) => in_text(encoding),
        _ => op
            .int_format()
            .is_some_and(|format| format.order == Order::Dynamic),
    };
    let mut contents = program[id]
        .fields
        .iter()
        .chain(program[id].formers.iter().map(|former| &former.field))
        .flat_map(Field::contents)
        .flat_map(Content::alternatives);
    contents.any(in_content)
        || program
            .formulas_of(id)
            .any(|formula| formula.expr.has(in_op))
}
