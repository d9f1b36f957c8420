//! Which formulas the writer can evaluate.
//!
//! The writer has the struct, and measures of what it has written. It does not have the stream's size or later bytes.

use crate::model::*;
use crate::plan::patches::Patches;
use crate::plan::rewrite::{rewrite, with_excess};
use crate::plan::{Instances, Leniency};

/// Each formula in the writer's terms. A parameter is known unless some user cannot evaluate its argument.
pub(super) fn restate(
    program: &Program,
    instances: &Instances,
    patches: &Patches,
) -> Vec<Option<Expr>> {
    let mut known: Vec<Vec<bool>> = program
        .types
        .iter()
        .map(|ty| vec![true; ty.params.len()])
        .collect();
    let arguments = program.arguments();
    let mut exprs = loop {
        let restate = |formula: &Formula| {
            for_writer(program, instances, formula, &known[formula.site.owner.0])
        };
        let exprs: Vec<Option<Expr>> = program.formulas.iter().map(restate).collect();
        let mut is_settled = true;
        for argument in arguments
            .iter()
            .filter(|argument| exprs[argument.value.0].is_none())
        {
            is_settled &= !std::mem::replace(&mut known[argument.ty.0][argument.param], false);
        }
        if is_settled {
            break exprs;
        }
    };
    let all_patches = program.type_ids().flat_map(|id| &patches[id]);
    for patch in all_patches.filter(|patch| patch.leniency == Leniency::Excess) {
        let value = &mut exprs[patch.formula.0];
        *value = value
            .take()
            .map(|value| with_excess(patch.place.field, value));
    }
    exprs
}

fn for_writer(
    program: &Program,
    instances: &Instances,
    formula: &Formula,
    known_params: &[bool],
) -> Option<Expr> {
    let Site {
        owner,
        point,
        depth,
    } = formula.site;
    let fields = &program[owner].fields;
    // How many fields are written by then. A chain is packed before them all.
    let written = match point {
        Point::Field(index) if fields.get(index)?.chain.is_none() => index,
        Point::Derivation => fields.len(),
        _ => 0,
    };
    let is_in_place = point == Point::Field(written) && fields[written].chain.is_none() && {
        let key = fields[written].process_argument();
        depth <= Depth::Item || key.is_some_and(|key| std::ptr::eq(&program[key], formula))
    };
    let has = |expr: &Expr| match expr.op {
        Op::Param(index) => known_params[index],
        Op::Item
        | Op::StreamOf(_)
        | Op::Method(Method::Size | Method::Eof | Method::Peek | Method::PeekInt(_)) => false,
        Op::Method(Method::Pos) => is_in_place && expr.args[0].op == Op::Io,
        // A former field is written in one piece, so nothing within it is measured.
        Op::Measure(measure, field, _)
            if fields[field].former.is_some()
                && (measure == Measure::UnpackedSize || !expr.args.is_empty()) =>
        {
            false
        }
        Op::Measure(measure, ..) if measure.is_checksum() => point == Point::Derivation,
        Op::Measure(Measure::UnpackedSize | Measure::BlockCount, field, _)
            if fields[field].chain.is_some() =>
        {
            written > 0
        }
        Op::Measure(_, _, last) | Op::FieldIo(last) => last < written,
        _ => instances.is_computable(program, owner, expr),
    };
    rewrite(program, owner, &formula.expr, &has)
}
