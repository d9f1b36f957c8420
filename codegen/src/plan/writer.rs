//! Which formulas the writer can evaluate, and which of them it has to.
//!
//! The writer has the struct, and measures of what it has written. It does not have the stream's size or later bytes.

use super::instances::is_computable;
use super::rewrite::{rewrite, with_excess};
use crate::diagnostic::{Code, Report};
use crate::model::*;

/// Fills in each formula's `for_writer`. A parameter is known unless some user cannot evaluate its argument.
pub(super) fn find_what_it_knows(program: &mut Program) {
    let mut known: Vec<Vec<bool>> = program
        .types
        .iter()
        .map(|ty| vec![true; ty.params.len()])
        .collect();
    loop {
        for id in program.formula_ids() {
            program[id].for_writer =
                for_writer(program, &program[id], &known[program[id].site.owner.0]);
        }
        let mut is_settled = true;
        for (used, index, argument) in arguments(program) {
            if program[argument].for_writer.is_none() {
                is_settled &= !std::mem::replace(&mut known[used.0][index], false);
            }
        }
        if is_settled {
            break;
        }
    }
    for derivation in program.types.iter().flat_map(|ty| &ty.derivations) {
        let value = &mut program.formulas[derivation.formula.0].for_writer;
        *value = value.take().map(|value| with_excess(derivation, value));
    }
}

/// Each argument, with the type that it is passed to and its position.
fn arguments(program: &Program) -> Vec<(TypeId, usize, FormulaId)> {
    let uses = program
        .types
        .iter()
        .flat_map(|ty| &ty.fields)
        .flat_map(Field::uses);
    uses.flat_map(|used| {
        used.args
            .iter()
            .enumerate()
            .map(|(index, &argument)| (used.ty, index, argument))
    })
    .collect()
}

fn for_writer(program: &Program, formula: &Formula, known_params: &[bool]) -> Option<Expr> {
    let Site {
        owner,
        point,
        layer,
    } = formula.site;
    let fields = &program[owner].fields;
    // How many fields are written by then. A chain is packed before them all.
    let written = match point {
        Point::Field(index) if fields[index].chain.is_none() => index,
        Point::Derivation => fields.len(),
        _ => 0,
    };
    let is_in_place =
        point == Point::Field(written) && layer <= Layer::Item && fields[written].chain.is_none();
    let has = |expr: &Expr| match expr.op {
        Op::Param(index) => known_params[index],
        Op::Item | Op::Method(Method::Size | Method::Eof | Method::Peek | Method::PeekInt(_)) => {
            false
        }
        Op::Method(Method::Pos) => is_in_place && expr.args[0].op == Op::Io,
        Op::Measure(measure, ..) if measure.is_checksum() => point == Point::Derivation,
        Op::Measure(Measure::UnpackedSize | Measure::BlockCount, field, _)
            if fields[field].chain.is_some() =>
        {
            written > 0
        }
        Op::Measure(_, _, last) | Op::FieldIo(last) => last < written,
        _ => is_computable(program, expr),
    };
    rewrite(program, owner, &formula.expr, &has)
}

/// The formulas that a type's writer cannot do without, each with what it is.
fn required(program: &Program, id: TypeId) -> Vec<(FormulaId, &'static str)> {
    let mut formulas: Vec<_> = program[id]
        .derivations
        .iter()
        .map(|derivation| (derivation.formula, "derive"))
        .collect();
    for field in &program[id].fields {
        let count = field.count().filter(|_| field.source != Source::Stored);
        formulas.extend(
            count
                .and_then(Amount::computed)
                .map(|count| (count, "repeat-expr")),
        );
        formulas.extend(
            field
                .process
                .and_then(|process| process.codec.argument())
                .map(|key| (key, "process")),
        );
        formulas.extend(
            field
                .process
                .and_then(|process| process.condition)
                .map(|condition| (condition, "process-if")),
        );
        formulas.extend(
            field
                .position
                .and_then(|position| position.io)
                .map(|io| (io, "io")),
        );
    }
    formulas
}

/// The formulas that a type's writer evaluates if it can, and otherwise finds the outcome of in the struct.
fn welcome(program: &Program, id: TypeId) -> Vec<FormulaId> {
    let mut formulas = Vec::new();
    if let (TypeOrder::Switch { on, cases }, false) =
        (&program[id].order, program[id].plan.keeps_order)
    {
        formulas.extend(
            cases
                .iter()
                .filter_map(|(pattern, _)| *pattern)
                .chain([*on]),
        );
    }
    for field in &program[id].fields {
        formulas.extend(field.condition.filter(|_| field.source != Source::Stored));
        formulas.extend(field.position.map(|position| position.pos));
        match (&field.content, field.size) {
            (&Content::Room(size), _) | (_, Some(Size::Bytes(Amount::Computed(size))))
                if field.plan.knows_size =>
            {
                formulas.push(size)
            }
            _ => {}
        }
    }
    formulas
}

/// Fills in each type's `has_writer` and `writer_params`.
pub(super) fn find_what_it_needs(program: &mut Program, report: &mut Report) {
    let mut evaluated = Vec::new();
    let mut is_stuck = vec![false; program.types.len()];
    for id in program.type_ids() {
        program[id].plan.writer_params = vec![false; program[id].params.len()];
        evaluated.extend(welcome(program, id));
        for (formula, key) in required(program, id) {
            evaluated.push(formula);
            if program[formula].for_writer.is_none() {
                report_unknown(program, &program[formula], key, report);
                is_stuck[id.0] = true;
            }
        }
    }
    for id in program.type_ids() {
        program[id].plan.has_writer = program
            .descendants(id)
            .into_iter()
            .chain([id])
            .all(|id| !is_stuck[id.0]);
    }
    let arguments = arguments(program);
    while let Some(formula) = evaluated.pop() {
        let owner = program[formula].site.owner;
        for index in params_in(&program[formula]) {
            if !std::mem::replace(&mut program[owner].plan.writer_params[index], true) {
                let passed = arguments
                    .iter()
                    .filter(|&&(used, position, _)| (used, position) == (owner, index));
                evaluated.extend(passed.map(|&(.., argument)| argument));
            }
        }
    }
}

fn params_in(formula: &Formula) -> Vec<usize> {
    let nodes = formula.for_writer.iter().flat_map(Expr::nodes);
    nodes
        .filter_map(|expr| {
            if let Op::Param(index) = expr.op {
                Some(index)
            } else {
                None
            }
        })
        .collect()
}

fn report_unknown(program: &Program, formula: &Formula, key: &str, report: &mut Report) {
    let span = formula.expr.span;
    if key == "derive" {
        report
            .error(Code::CannotDerive, span, "the writer cannot compute this")
            .help("it has the fields and their measures, but not `_io` or `peek`, nor a parameter made from those; for a total size use `end_of(last_field)`");
    } else {
        let name = &program[formula.site.owner].name;
        report
            .warning(Code::ReaderOnly, span, format_args!("the writer cannot evaluate this `{key}`, so `{name}` and the types around it get only a reader"))
            .help("make it depend on stored fields alone");
    }
}
