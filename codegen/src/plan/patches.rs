//! Puts each type's derivations in an order in which they can be computed: a checksum after all that it covers.

use crate::diagnostic::{Code, Report};
use crate::model::*;

/// Gives whether some could not be ordered.
pub(super) fn order(program: &mut Program, report: &mut Report) -> bool {
    let errors = report.error_count();
    for id in program.type_ids() {
        let mut open = std::mem::take(&mut program[id].derivations);
        open.sort_by_key(|derivation| (derivation.field, derivation.inner));
        let mut ordered = Vec::new();
        while !open.is_empty() {
            let waits_for = |waiting: usize| {
                open.iter()
                    .position(|other| depends_on(program, &open[waiting], other))
            };
            // Following what each waits for ends at one that is ready, or comes round.
            let mut way = vec![0];
            while let Some(next) = waits_for(way[way.len() - 1]) {
                if let Some(first) = way.iter().position(|&seen| seen == next) {
                    let ring: Vec<&Derivation> =
                        way[first..].iter().map(|&index| &open[index]).collect();
                    report_cycle(program, id, &ring, report);
                    break;
                }
                way.push(next);
            }
            ordered.push(open.remove(way[way.len() - 1]));
        }
        program[id].derivations = ordered;
    }
    report.error_count() > errors
}

fn depends_on(program: &Program, derivation: &Derivation, other: &Derivation) -> bool {
    program[derivation.formula].expr.has(|op| match *op {
        Op::Field(field) => (field, None) == (other.field, other.inner),
        Op::Inner(field, inner) => (field, Some(inner)) == (other.field, other.inner),
        Op::Measure(measure, first, last) => {
            measure.is_checksum() && (first..=last).contains(&other.field)
        }
        _ => false,
    })
}

fn report_cycle(program: &Program, owner: TypeId, ring: &[&Derivation], report: &mut Report) {
    let names: Vec<String> = ring
        .iter()
        .chain(&ring[..1])
        .map(|derivation| program.derived_name(owner, derivation))
        .collect();
    let span = |derivation: &Derivation| program[derivation.formula].expr.span;
    let message = format_args!(
        "these derived fields depend on each other: {}",
        names.join(" → ")
    );
    let draft = report.error(Code::Cycle, span(ring[0]), message);
    for (derivation, name) in ring.iter().zip(&names).skip(1) {
        draft.see(span(derivation), format_args!("`{name}` is derived here"));
    }
    draft.help(
        "a field cannot be computed from itself; a checksum's range must leave out the checksum",
    );
}
