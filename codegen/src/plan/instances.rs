//! Which value instances become methods, and which the struct has to hold.

use std::collections::HashMap;

use super::rewrite::rewrite;
use super::{by_type, former};
use crate::diagnostic::{Code, Report};
use crate::model::*;

#[derive(Clone, Debug)]
pub enum InstancePlan {
    /// It needs only the struct. This is it in those terms.
    Method {
        expr: Expr,
        /// It gives a `Result`.
        can_fail: bool,
        /// It gives none, as released, but needs a positioned instance that may fail. So it has a twin that does.
        has_twin: bool,
    },
    /// It needs more, so the reader computes it and the struct holds it.
    Held,
    /// It only serves its type's layout, and shows in a trace.
    Traced,
    /// The same, but it is a stream or padding, which a trace cannot show, or an argument that would only fill it.
    Unseen,
}

by_type! {
    /// What becomes of each value instance.
    Instances: Vec<InstancePlan>
}

impl Instances {
    pub(super) fn classify(program: &Program, report: &mut Report) -> Self {
        let undecided = |ty: &Type| vec![InstancePlan::Unseen; ty.instances.len()];
        let mut instances = Self(program.types.iter().map(undecided).collect());
        let all =
            |owner: TypeId| (0..program[owner].instances.len()).map(move |index| (owner, index));
        let mut open: Vec<(TypeId, usize)> = program.type_ids().flat_map(all).collect();
        open.retain(|&(owner, index)| {
            is_ownable(&program[program[owner].instances[index].value].expr.ty)
        });
        // A method may call another type's, so go on until no more turn up.
        loop {
            let before = open.len();
            open.retain(|&(owner, index)| !instances.try_as_method(program, owner, index));
            if open.len() == before {
                break;
            }
        }
        let askers = find_askers(program);
        for (owner, index) in open {
            let askers = askers.get(&(owner, index)).map_or(&[][..], Vec::as_slice);
            instances.0[owner.0][index] = held_or_traced(program, owner, index, askers, report);
        }
        instances.check_reach(program, report);
        instances
    }

    fn try_as_method(&mut self, program: &Program, owner: TypeId, index: usize) -> bool {
        let is_in_struct = |expr: &Expr| {
            let needs_reader = matches!(expr.op, Op::Param(_)) || expr.op.is_of_stream();
            !needs_reader && self.is_computable(program, owner, expr)
        };
        let expr = &program[program[owner].instances[index].value].expr;
        let Some(expr) = rewrite(program, owner, expr, &is_in_struct) else {
            return false;
        };
        let can_fail = self.can_fail_by_itself(program, owner, &expr);
        let has_twin = !can_fail && self.can_fail(program, owner, &expr);
        self.0[owner.0][index] = InstancePlan::Method {
            expr,
            can_fail,
            has_twin,
        };
        true
    }

    /// False for a node that is only known from reading, though it names a struct's own part.
    pub(super) fn is_computable(&self, program: &Program, owner: TypeId, expr: &Expr) -> bool {
        match expr.op {
            Op::Instance(ty, index) => self[ty][index].is_method(),
            Op::Field(index) => !former::needs_order(program, FieldRef { owner, index }),
            _ => true,
        }
    }

    fn check_reach(&self, program: &Program, report: &mut Report) {
        for expr in program
            .formulas
            .iter()
            .flat_map(|formula| formula.expr.nodes())
        {
            if let Op::Instance(owner, index) = expr.op
                && matches!(self[owner][index], InstancePlan::Unseen)
            {
                report
                    .unsupported(
                        expr.span,
                        "another value's instance that is a stream or padding",
                    )
                    .help("start from this type");
            }
        }
    }
}

impl InstancePlan {
    pub fn is_method(&self) -> bool {
        matches!(self, Self::Method { .. })
    }
}

fn is_ownable(ty: &Ty) -> bool {
    !matches!(ty.innermost(), Ty::Stream | Ty::Kept)
}

/// For each instance that is taken from a value, the types that do so.
fn find_askers(program: &Program) -> HashMap<(TypeId, usize), Vec<TypeId>> {
    let mut askers: HashMap<_, Vec<TypeId>> = HashMap::new();
    for formula in &program.formulas {
        for expr in formula.expr.nodes() {
            if let Op::Instance(owner, index) = expr.op {
                askers
                    .entry((owner, index))
                    .or_default()
                    .push(formula.site.owner);
            }
        }
    }
    askers
}

/// Whether it is a parameter of a view, or one that a program need not pass. These hand down what is described elsewhere,
/// often whole lists, and a trace would have a copy for each item of a list that is given them.
fn is_context(program: &Program, owner: TypeId, instance: &Instance) -> bool {
    let ty = &program[owner];
    let is_optional = |param: &Param| param.name == instance.name && param.default.is_some();
    let is_view = |&user: &FieldRef| program[user].view.is_some();
    let is_only_viewed = !ty.users.is_empty() && ty.users.iter().all(is_view);
    instance.is_param && (is_only_viewed || ty.params.iter().any(is_optional))
}

fn held_or_traced(
    program: &Program,
    owner: TypeId,
    index: usize,
    askers: &[TypeId],
    report: &mut Report,
) -> InstancePlan {
    let instance = &program[owner].instances[index];
    if askers.is_empty() && is_context(program, owner, instance) {
        return InstancePlan::Unseen;
    }
    if instance.is_used && askers.is_empty() {
        return InstancePlan::Traced;
    }
    let is_importer = |asker: &TypeId| program[*asker].spec != program[owner].spec;
    if instance.is_used && askers.iter().all(is_importer) {
        let message = format_args!(
            "the struct holds `{}` only because an importer needs it",
            instance.name
        );
        report
            .warning(Code::DependsOnImporter, instance.span, message)
            .help("give importers an instance of their own, which this spec does not use");
    }
    InstancePlan::Held
}
