//! What a struct must hold beside its fields for the same bytes to be written again, and what is measured on the way.

use crate::layout::{content_fills_size, content_takes_all};
use crate::model::*;

pub(super) fn plan(program: &mut Program) {
    for at in program.field_refs() {
        program[at].plan = field_plan(program, &program[at]);
    }
    for id in program.type_ids() {
        let ty = &program[id];
        let is_unknown = |formula: &FormulaId| program[*formula].for_writer.is_none();
        let keeps_order = match &ty.order {
            TypeOrder::Switch { on, cases } => {
                is_unknown(on)
                    || cases
                        .iter()
                        .flat_map(|(pattern, _)| pattern)
                        .any(is_unknown)
            }
            _ => false,
        };
        let keeps_rest = ty.outer.is_none() && ty.stated_size.is_none() && !ty.layout.takes_all;
        (program[id].plan.keeps_order, program[id].plan.keeps_rest) = (keeps_order, keeps_rest);
    }
    mark(program);
}

fn field_plan(program: &Program, field: &Field) -> FieldPlan {
    let is_known = |formula: FormulaId| program[formula].for_writer.is_some();
    let may_lack_terminator = |end: &Delimiter| !end.is_required && end.consume && !end.include;
    let knows_size = match (&field.content, field.size) {
        (&Content::Room(size), _) => is_known(size),
        (_, Some(Size::Bytes(Amount::Fixed(_)))) => true,
        // Any other content simply has its size, and reading back shows whether that is the right one.
        (_, Some(Size::Bytes(Amount::Computed(size)))) => {
            field.delimiter.is_some() && !field.is_delimited_after_process() && is_known(size)
        }
        _ => false,
    };
    FieldPlan {
        knows_size,
        keeps_rest: field.is_framed()
            && !content_takes_all(program, field, true)
            && !content_fills_size(program, field),
        keeps_tail: field
            .delimiter
            .as_ref()
            .is_some_and(|end| field.size.is_some() || may_lack_terminator(end)),
        keeps_stored: field.chain.is_some()
            || field
                .process
                .is_some_and(|process| process.codec.is_compression()),
        keeps_presence: field.source != Source::Stored
            && field
                .condition
                .is_some_and(|condition| !is_known(condition)),
        keeps_position: field
            .position
            .is_some_and(|position| !is_known(position.pos)),
        marks: Marks::default(),
    }
}

fn mark(program: &mut Program) {
    for formula in &program.formulas {
        let fields = &mut program.types[formula.site.owner.0].fields;
        for expr in formula.expr.nodes() {
            match (&expr.op, expr.args.is_empty()) {
                (&Op::Inner(header, _), _) => fields[header].plan.marks.start = true,
                (&Op::FieldIo(field), _) => {
                    (fields[field].plan.marks.start, fields[field].plan.marks.end) = (true, true)
                }
                (&Op::Measure(Measure::UnpackedSize | Measure::BlockCount, field, _), _) => {
                    fields[field].plan.marks.unpacked_size = true
                }
                (&Op::Measure(Measure::BlockStart, field, _), _) => {
                    fields[field].plan.marks.start = true
                }
                (&Op::Measure(_, field, _), false) => {
                    fields[field].plan.marks.items = true;
                    fields[field].plan.marks.start |= fields[field].chain.is_some();
                }
                (&Op::Measure(measure, first, last), true) => {
                    fields[first].plan.marks.start |= measure != Measure::End;
                    fields[last].plan.marks.end |= measure != Measure::Start;
                }
                _ => {}
            }
        }
    }
    for ty in &mut program.types {
        for field in ty
            .fields
            .iter_mut()
            .filter(|field| !field.advice.is_empty() || !field.stops.is_empty())
        {
            field.plan.marks.items |= field.repeat.is_some();
            field.plan.marks.start |= field.repeat.is_none();
        }
        for derivation in &ty.derivations {
            let field = &mut ty.fields[derivation.field];
            field.plan.marks.start = true;
            field.plan.marks.end |= field.repeat.is_some();
        }
    }
}
