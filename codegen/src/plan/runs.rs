//! Joins fixed-size fields into runs, each of which costs one bounds check.

use super::areas::Needs;
use super::layers::Layers;
use super::order::{self, Step};
use super::{FieldPlan, InstancePlan, Instances, Layer, by_type, flat};
use crate::diagnostic::Report;
use crate::layout::innermost_first;
use crate::model::*;

const MAX_RUN_BITS: u64 = 4096 * 8;
const MAX_CONSTANT_BYTES: usize = 512;

/// How much of a cursor a type needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    /// It is read step by step.
    #[default]
    Steps,
    /// It is read step by step too, but each field has its place and each check needs only the type's own bytes. So a
    /// strict read of a file of its size needs no cursor.
    Flat,
    /// It is one run with nothing to check, so it is decoded without fail, also as part of another run.
    OnePiece,
}

#[derive(Clone, Debug, Default)]
pub struct Schedule {
    pub steps: Vec<Step>,
    pub shape: Shape,
    pub has_advice: bool,
    /// It has pooled strings or targets whose pool, area or base is not its own.
    pub needs_host: bool,
}

by_type! {
    /// When each type's fields are read and written.
    Schedules: Schedule
}

impl Schedules {
    pub(super) fn arrange(
        program: &Program,
        instances: &Instances,
        layers: &Layers,
        report: &mut Report,
    ) -> Self {
        let mut schedules = Self(vec![Schedule::default(); program.types.len()]);
        let needs_pool = order::types_that_need_a_pool(program);
        let needs = Needs::find(program, report);
        for id in innermost_first(program, &mut Report::default()).unwrap_or_default() {
            let steps = order::order(program, id, &needs_pool, &needs, report);
            let can_join = |index: usize| {
                schedules.can_join(&program[id].fields[index], &layers[id][index].layers)
            };
            let steps = join(&program[id].fields, &steps, &can_join);
            schedules.0[id.0] = Schedule {
                shape: schedules.shape(program, id, &instances[id], &layers[id], &steps),
                has_advice: program[id]
                    .fields
                    .iter()
                    .any(|field| schedules.has_advice(field)),
                needs_host: needs_pool[id.0] || !needs[id].is_empty(),
                steps,
            };
        }
        schedules
    }

    fn shape(
        &self,
        program: &Program,
        id: TypeId,
        instances: &[InstancePlan],
        fields: &[FieldPlan],
        steps: &[Step],
    ) -> Shape {
        let ty = &program[id];
        let has_more_than_fields = !ty.params.is_empty()
            || matches!(ty.order, TypeOrder::Switch { .. })
            || !ty.formers.is_empty()
            || ty.holds_stream
            || !instances.iter().all(InstancePlan::is_method);
        let is_small = ty
            .layout
            .bits
            .is_some_and(|bits| (1..=MAX_RUN_BITS).contains(&bits));
        let is_flat = |used: &Use| !used.is_recursive && self[used.ty].shape != Shape::Steps;
        if has_more_than_fields || !is_small || !flat::is_flat(program, id, fields, steps, &is_flat)
        {
            Shape::Steps
        } else if is_one_piece(program, id, steps) {
            Shape::OnePiece
        } else {
            Shape::Flat
        }
    }

    fn has_advice(&self, field: &Field) -> bool {
        let in_part =
            |used: &Use| self[used.ty].shape == Shape::OnePiece && self[used.ty].has_advice;
        !field.advice.is_empty() || field.uses().any(in_part)
    }

    /// Whether decoding a field needs nothing but its bits, and cannot fail unless it is a constant.
    fn can_join(&self, field: &Field, layers: &[Layer]) -> bool {
        let content_can = match &field.content {
            Content::Int(format, _) => !format.is_digits() && !field.is_framed(),
            Content::Float(_) => !field.is_framed(),
            Content::Bytes => field.byte_array_len().is_some() && field.view.is_none(),
            Content::Constant(bytes) => {
                field.source == Source::Constant && (1..=MAX_CONSTANT_BYTES).contains(&bytes.len())
            }
            Content::Record(used) => {
                self[used.ty].shape == Shape::OnePiece
                    && !field.is_framed()
                    && field.layout.phase == Some(0)
            }
            _ => false,
        };
        let is_measured = layers.iter().any(|layer| matches!(layer, Layer::Measure));
        let repeat_can = field.repeat.is_none() || field.array_len().is_some() && !is_measured;
        content_can && repeat_can && field.position.is_none() && field.rules.is_empty()
    }
}

fn join(fields: &[Field], steps: &[Step], can_join: &dyn Fn(usize) -> bool) -> Vec<Step> {
    let mut joined = Vec::new();
    let mut rest = steps;
    while let Some(first) = rest.first() {
        let length = longest_run(fields, rest, can_join);
        joined.push(match first {
            &Step::Field(start) if length > 0 => Step::Run(start..start + length),
            other => other.clone(),
        });
        rest = &rest[length.max(1)..];
    }
    joined
}

/// How many of the first steps make a run that starts and ends on a byte.
fn longest_run(fields: &[Field], steps: &[Step], can_join: &dyn Fn(usize) -> bool) -> usize {
    let mut bits = 0;
    let mut longest = 0;
    for (count, step) in steps.iter().enumerate() {
        let &Step::Field(index) = step else { break };
        let layout = fields[index].layout;
        let is_in_place = layout.phase == Some(bits % 8) && (count == 0 || !layout.realigns);
        let Some(own) = layout.bits.filter(|_| is_in_place && can_join(index)) else {
            break;
        };
        bits += own;
        if bits > MAX_RUN_BITS {
            break;
        }
        if bits.is_multiple_of(8) {
            longest = count + 1;
        }
    }
    longest
}

/// Whether a flat type is one run with nothing to check.
fn is_one_piece(program: &Program, id: TypeId, steps: &[Step]) -> bool {
    let ty = &program[id];
    let is_unchecked = |field: &Field| field.source == Source::Stored && field.usual.is_none();
    let needs_reader = |formula: &Formula| {
        matches!(formula.site.point, Point::Advice(_)) && formula.expr.has(Op::is_of_stream)
    };
    matches!(steps, [Step::Run(_)])
        && !keeps_rest(ty)
        && ty.derivations.is_empty()
        && ty.fields.iter().all(is_unchecked)
        && !program.formulas_of(id).any(needs_reader)
}

/// Whether a type is a whole spec after whose last field bytes may follow.
pub(super) fn keeps_rest(ty: &Type) -> bool {
    ty.outer.is_none() && ty.stated_size.is_none() && !ty.layout.takes_all
}
