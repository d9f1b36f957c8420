//! Decides what each struct holds, and in which order its reader and its writer work.

mod infer;
mod instances;
mod patches;
mod rewrite;
mod runs;
mod steps;
mod storage;
mod trust;
mod writer;

use crate::diagnostic::Report;
use crate::layout::innermost_first;
use crate::model::*;

pub fn plan(program: &mut Program, report: &mut Report) {
    infer::derive_sizes_and_counts(program);
    instances::plan(program);
    let has_cycles = patches::order(program, report);
    writer::find_what_it_knows(program);
    storage::plan(program);
    if !has_cycles {
        writer::find_what_it_needs(program, report);
    }
    let needs_pool = steps::types_that_need_a_pool(program);
    for id in innermost_first(program, &mut Report::default()).unwrap_or_default() {
        let steps = steps::order(program, id, &needs_pool, report);
        program[id].plan.steps = runs::join(program, id, steps);
        program[id].plan.is_plain = runs::is_plain(program, id);
        program[id].plan.is_flat = runs::is_flat(&program[id]);
        program[id].plan.is_read_back = is_read_back(program, &program[id]);
        program[id].plan.is_standalone = !needs_pool[id.0] && is_self_sufficient(&program[id]);
        program[id].plan.has_summary = has_chain(program, id);
        program[id].plan.has_advice = has_advice(program, &program[id]);
    }
    trust::guard_amounts(program);
}

/// Only where every bit has its place whatever the values are is a writer right by construction.
fn is_read_back(program: &Program, ty: &Type) -> bool {
    let is_rigid = |field: &Field| {
        let content_is = match &field.content {
            Content::Record(used) => {
                used.args.is_empty() && !used.is_recursive && !program[used.ty].plan.is_read_back
            }
            Content::Constant(_) => field.source == Source::Constant,
            Content::Switch(_) | Content::Pooled(..) | Content::Text(Encoding::Unknown(_)) => false,
            _ => true,
        };
        content_is
            && field.layout.bits.is_some()
            && field.position.is_none()
            && field.process.is_none()
            && field.rules.is_empty()
            && field.stops.is_empty()
    };
    matches!(ty.order, TypeOrder::Switch { .. }) || !ty.fields.iter().all(is_rigid)
}

/// Whether a caller can give a type all that it takes from outside.
fn is_self_sufficient(ty: &Type) -> bool {
    let is_at_hand = |param: &Param| {
        if param.is_hidden {
            ty.outer.is_none()
        } else {
            param.ty != Ty::Stream
        }
    };
    ty.params.iter().all(is_at_hand)
        && !ty
            .fields
            .iter()
            .any(|field| matches!(field.source, Source::DerivedByParent(_)))
}

fn has_chain(program: &Program, id: TypeId) -> bool {
    let mut types = program.descendants(id).into_iter().chain([id]);
    types.any(|id| program[id].fields.iter().any(|field| field.chain.is_some()))
}

fn has_advice(program: &Program, ty: &Type) -> bool {
    let in_part = |used: &Use| program[used.ty].plan.is_plain && program[used.ty].plan.has_advice;
    let in_field = |field: &Field| !field.advice.is_empty() || field.uses().any(in_part);
    ty.fields.iter().any(in_field)
}
