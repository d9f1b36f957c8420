//! Which types have a writer, and which of their parameters it takes.

use super::layers::Layers;
use super::patches::Patches;
use super::{FieldPlan, Formulas, Layer, Presence, Side, Writing, by_type};
use crate::diagnostic::{Code, Report};
use crate::model::*;

#[derive(Clone, Debug)]
pub struct Writer {
    pub exists: bool,
    pub params: Vec<bool>,
    /// The byte order is told from something that the writer does not have, so the struct holds it.
    pub recalls_order: bool,
}

by_type! {
    /// What each type's writer is like.
    Writers: Writer
}

impl Writers {
    pub(super) fn find(
        program: &Program,
        formulas: &Formulas,
        layers: &Layers,
        patches: &Patches,
        report: &mut Report,
    ) -> Self {
        // A cycle of derivations is reported as such, and would only be reported again here.
        let is_quiet = report.has(Code::Cycle);
        let mut evaluated = Vec::new();
        let mut writers = Vec::new();
        for id in program.type_ids() {
            let telling = order_formulas(&program[id]);
            let recalls_order = !telling
                .iter()
                .all(|&formula| formulas.is_known_to_writer(formula));
            let mut needed: Vec<FormulaId> = layers[id].iter().flat_map(own_formulas).collect();
            needed.extend(
                patches[id]
                    .iter()
                    .filter(|patch| patch.is_written())
                    .map(|patch| patch.formula),
            );
            needed.extend(
                program[id]
                    .fields
                    .iter()
                    .filter_map(|field| match field.content {
                        Content::Indexed(_, table) => Some(table),
                        _ => None,
                    }),
            );
            needed.extend(telling.into_iter().filter(|_| !recalls_order));
            let (known, unknown): (Vec<_>, Vec<_>) = needed
                .into_iter()
                .partition(|&formula| formulas.is_known_to_writer(formula));
            for &formula in unknown.iter().filter(|_| !is_quiet) {
                report_unknown(program, formula, report);
            }
            evaluated.extend(known);
            writers.push(Writer {
                exists: unknown.is_empty(),
                params: vec![false; program[id].params.len()],
                recalls_order,
            });
        }
        let mut writers = Self(writers);
        writers.take_params(program, formulas, evaluated);
        writers.drop_those_around_none(program);
        writers
    }

    /// A writer takes the parameters that it evaluates, and its users then evaluate those arguments.
    fn take_params(
        &mut self,
        program: &Program,
        formulas: &Formulas,
        mut evaluated: Vec<FormulaId>,
    ) {
        let arguments = program.arguments();
        while let Some(formula) = evaluated.pop() {
            let owner = program[formula].site.owner;
            for expr in formulas
                .for_writer(formula)
                .into_iter()
                .flat_map(Expr::nodes)
            {
                if let Op::Param(param) = expr.op
                    && !std::mem::replace(&mut self.0[owner.0].params[param], true)
                {
                    let passed = arguments
                        .iter()
                        .filter(|argument| argument.ty == owner && argument.param == param);
                    evaluated.extend(passed.map(|argument| argument.value));
                }
            }
        }
    }

    fn drop_those_around_none(&mut self, program: &Program) {
        let mut open: Vec<TypeId> = program.type_ids().filter(|&id| !self[id].exists).collect();
        while let Some(id) = open.pop() {
            // A view is never written.
            let holds_it = |&&user: &&FieldRef| program[user].view.is_none();
            for user in program[id].users.iter().filter(holds_it) {
                if std::mem::replace(&mut self.0[user.owner.0].exists, false) {
                    open.push(user.owner);
                }
            }
        }
    }
}

/// The formulas that tell a type's byte order.
pub(super) fn order_formulas(ty: &Type) -> Vec<FormulaId> {
    let TypeOrder::Switch { on, cases } = &ty.order else {
        return Vec::new();
    };
    cases
        .iter()
        .filter_map(|(pattern, _)| *pattern)
        .chain([*on])
        .collect()
}

/// What the writer evaluates for a field, but for the arguments that it passes.
pub(super) fn own_formulas(plan: &FieldPlan) -> Vec<FormulaId> {
    let mut formulas = Vec::new();
    if let Some((condition, Presence::Evaluated)) = plan.condition {
        formulas.push(condition);
    }
    match plan.writing {
        Writing::Reserved { count, .. } => formulas.extend(count.and_then(Amount::computed)),
        Writing::Layered { padding } => {
            formulas.extend(
                plan.layers
                    .iter()
                    .flat_map(|layer: &Layer| layer.formulas(Side::Writer)),
            );
            formulas.extend(padding);
        }
    }
    formulas
}

fn unknown_help(expr: &Expr) -> &'static str {
    match expr.has(|op| matches!(op, Op::Instance(..))) {
        true => {
            "it lacks an instance that needs a parameter or the stream; for a hash or a total use `.hash(m)` or `.sum(…)`"
        }
        false => {
            "it has the fields and their measures, but not `_io` or `peek`, nor a parameter made from those; for a total size use `end_of(_last)`"
        }
    }
}

fn report_unknown(program: &Program, id: FormulaId, report: &mut Report) {
    let Formula { site, expr, .. } = &program[id];
    let Some(at) = site.field() else {
        report
            .error(
                Code::CannotDerive,
                expr.span,
                "the writer cannot compute this",
            )
            .help(unknown_help(expr));
        return;
    };
    let field = &program[at];
    let key = match field.process {
        Some(process) if process.condition == Some(id) => "process-if",
        Some(process) if process.codec.argument() == Some(id) => "process",
        _ if matches!(field.content, Content::Indexed(_, table) if table == id) => "index-of",
        _ => "repeat-expr",
    };
    let name = &program[site.owner].name;
    let message = format_args!(
        "the writer cannot evaluate this `{key}`, so `{name}` and the types around it get only a reader"
    );
    report
        .warning(Code::ReaderOnly, expr.span, message)
        .help("make it depend on stored fields alone");
}
