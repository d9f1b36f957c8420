//! Joins fixed-size fields into runs, each of which costs one bounds check.

use crate::model::*;

const MAX_RUN_BITS: u64 = 4096 * 8;
const MAX_CONSTANT_BYTES: usize = 512;

pub(super) fn join(program: &Program, id: TypeId, steps: Vec<Step>) -> Vec<Step> {
    let fields = &program[id].fields;
    let mut joined = Vec::new();
    let mut rest = &steps[..];
    while let Some(first) = rest.first() {
        let length = longest_run(program, fields, rest);
        joined.push(match first {
            &Step::Field(start) if length > 0 => Step::Run(start..start + length),
            other => other.clone(),
        });
        rest = &rest[length.max(1)..];
    }
    joined
}

/// How many of the first steps make a run that starts and ends on a byte.
fn longest_run(program: &Program, fields: &[Field], steps: &[Step]) -> usize {
    let (mut bits, mut longest) = (0, 0);
    for (count, step) in steps.iter().enumerate() {
        let &Step::Field(index) = step else { break };
        let field = &fields[index];
        let is_in_place =
            field.layout.phase == Some(bits % 8) && (count == 0 || !field.layout.realigns);
        let Some(own) = field
            .layout
            .bits
            .filter(|_| is_in_place && can_join(program, field))
        else {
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

/// Whether decoding a field needs nothing but its bits, and cannot fail unless it is a constant.
fn can_join(program: &Program, field: &Field) -> bool {
    let content_can = match &field.content {
        Content::Int(format, _) => !format.is_digits() && !field.is_framed(),
        Content::Float(_) => !field.is_framed(),
        Content::Bytes => field.byte_array_len().is_some(),
        Content::Constant(bytes) => {
            field.source == Source::Constant && (1..=MAX_CONSTANT_BYTES).contains(&bytes.len())
        }
        Content::Record(used) => {
            program[used.ty].plan.is_plain && !field.is_framed() && field.layout.phase == Some(0)
        }
        _ => false,
    };
    let repeat_can =
        field.repeat.is_none() || field.array_len().is_some() && !field.plan.marks.items;
    content_can && repeat_can && field.position.is_none() && field.rules.is_empty()
}

pub(super) fn is_plain(program: &Program, id: TypeId) -> bool {
    let ty = &program[id];
    let is_unchecked = |field: &Field| field.source == Source::Stored && field.usual.is_none();
    let needs_only_struct = |formula: &Formula| {
        let is_of_stream =
            |op: &Op| matches!(op, Op::Io | Op::IoAt(_) | Op::FieldIo(_) | Op::Measure(..));
        !matches!(formula.site.point, Point::Advice(_)) || !formula.expr.has(is_of_stream)
    };
    is_flat(ty)
        && program.formulas_of(id).all(needs_only_struct)
        && !ty.plan.keeps_rest
        && ty.fields.iter().all(is_unchecked)
}

pub(super) fn is_flat(ty: &Type) -> bool {
    let is_one_run = matches!(&ty.plan.steps[..], [Step::Run(_)]);
    let is_simple = |field: &Field| {
        let is_constant = field.source == Source::Constant && field.repeat.is_none();
        (field.source == Source::Stored || is_constant) && !field.layout.realigns
    };
    let is_method = |instance: &Instance| matches!(instance.plan, InstancePlan::Method(_));
    let has_extras = !ty.params.is_empty() || matches!(ty.order, TypeOrder::Switch { .. });
    is_one_run
        && !has_extras
        && ty.derivations.is_empty()
        && ty.fields.iter().all(is_simple)
        && ty.instances.iter().all(is_method)
}
