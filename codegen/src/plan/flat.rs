//! Which types are flat: each field has its place, and each check needs only the type's own bytes.

use super::order::Step;
use super::{FieldPlan, Layer, Tail};
use crate::model::*;

/// Whether the fields and checks of a type of a fixed size are flat. `is_flat_part` says so of the types in it.
pub(super) fn is_flat(
    program: &Program,
    id: TypeId,
    plans: &[FieldPlan],
    steps: &[Step],
    is_flat_part: &dyn Fn(&Use) -> bool,
) -> bool {
    let ty = &program[id];
    let is_flat_step = |step: &Step| match *step {
        Step::Run(_) => true,
        Step::Field(index) => is_decodable(&ty.fields[index], &plans[index], is_flat_part),
        _ => false,
    };
    let has_flat_checks = |field: &Field| {
        let is_one = field.source == Source::Stored || field.repeat.is_none();
        let mut rules = field.rules.iter();
        is_one && !field.layout.realigns && rules.all(|rule| is_local(program, rule.condition))
    };
    let is_plain = |derivation: &Derivation| {
        derivation.inner.is_none()
            && !(derivation.is_tolerated || derivation.is_partial || derivation.is_inferred)
            && !ty.fields[derivation.field].is_zeroed
            && is_local(program, derivation.formula)
    };
    !steps.is_empty()
        && steps.iter().all(is_flat_step)
        && ty.fields.iter().all(has_flat_checks)
        && ty.derivations.iter().all(is_plain)
}

/// Whether a field that joins no run can be had from its bytes without fail all the same.
fn is_decodable(field: &Field, plan: &FieldPlan, is_flat_part: &dyn Fn(&Use) -> bool) -> bool {
    let takes_whole_bytes = field.layout.phase == Some(0)
        && field.layout.bits.is_some_and(|bits| bits.is_multiple_of(8));
    let mut layers = plan.layers.clone();
    layers.retain(|layer| !matches!(layer, Layer::SaveStream));
    let is_simple = match (&field.content, &layers[..]) {
        (Content::Int(format, _), [Layer::Name, Layer::Check]) => !format.is_digits(),
        (Content::Record(used), [Layer::Name]) => is_flat_part(used),
        (Content::Text(Encoding::Unknown(_)), _) => false,
        (
            Content::Text(_),
            [
                Layer::Name,
                Layer::Frame { .. },
                Layer::Delimit { tail, .. },
            ],
        ) => {
            matches!(tail, Tail::FixedFrame(Amount::Fixed(_)))
        }
        _ => false,
    };
    is_simple && takes_whole_bytes && plan.condition.is_none()
}

/// Whether a formula needs nothing but the type's own fields, and where they lie.
fn is_local(program: &Program, formula: FormulaId) -> bool {
    let is_local = |expr: &Expr| match expr.op {
        Op::Measure(Measure::Start | Measure::End | Measure::Size | Measure::Checksum(_), ..) => {
            expr.args.is_empty()
        }
        Op::Int(_) | Op::Bool(_) | Op::Member(..) | Op::Field(_) | Op::Item => true,
        Op::Unary(_) | Op::Binary(_) | Op::Checked(_) | Op::Ternary | Op::OneOf | Op::Convert => {
            true
        }
        _ => false,
    };
    program[formula].expr.nodes().into_iter().all(is_local)
}
