//! Typing value instances, which are written out where their own type uses them.

use super::Typer;
use crate::diagnostic::Code;
use crate::model::*;
use crate::source::Span;

/// Bounds on an instance once those that it uses are written out in it.
const MAX_NODES: usize = 5000;
const MAX_HEIGHT: usize = 200;
/// Trials within trials multiply.
const MAX_RETRIES: usize = 200;

/// What an instance may be that is computed from the same instance of another value, as a depth is.
fn recursive_types() -> [Ty; 5] {
    [
        Ty::Int(Repr::I64.any()),
        Ty::Bool,
        Ty::Text,
        Ty::F64,
        Ty::Bytes(None),
    ]
}

impl Typer<'_> {
    /// A value instance's expression, with its enum and its condition. `span` is where it is asked for.
    pub(super) fn instance(&mut self, owner: TypeId, index: usize, span: Span) -> Expr {
        let instance = &self.program[owner].instances[index];
        if let Some(first) = self
            .open_instances
            .iter()
            .position(|open| *open == (owner, index))
        {
            return self.cycle(first, span);
        }
        if let Some(expr) = &self.typed[instance.value.0] {
            return expr.clone();
        }
        self.open_instances.push((owner, index));
        let mut expr = self.tried_value(owner, index);
        if let Some(names) = instance.names {
            let number = Expr {
                span: names.span,
                ..self.present(expr, &instance.name)
            };
            expr = self.satisfy(number, &Wanted::Int);
            if !expr.is_error() {
                expr = expr.then(Op::Convert, Ty::Enum(names.value));
            }
        }
        if let Some(condition) = instance.condition {
            let condition = self.formula(condition);
            let value = self.present(expr, &instance.name);
            let condition = super::absent::and_present(condition, &value);
            let ty = value.ty.computed().optional();
            let span = value.span;
            expr = Expr::new(Op::When, [condition, value], ty, span);
        }
        pin_position(&mut expr, index);
        if expr.nodes().count() > MAX_NODES || expr.height() > MAX_HEIGHT {
            expr = self.too_large(instance.span);
        }
        self.open_instances.pop();
        self.typed[instance.value.0] = Some(expr.clone());
        expr
    }

    /// The type of another value's instance. If that is the one being typed, it is assumed.
    pub(super) fn instance_ty(&mut self, owner: TypeId, index: usize, span: Span) -> Ty {
        if !self.open_instances.contains(&(owner, index)) {
            return self.instance(owner, index, span).ty.computed();
        }
        let instance = &self.program[owner].instances[index];
        let [first, ..] = recursive_types();
        let assumed = self.assumed.entry((owner, index)).or_insert(first).clone();
        let ty = instance
            .names
            .map_or(assumed, |names| Ty::Enum(names.value));
        if instance.condition.is_some() {
            ty.optional()
        } else {
            ty
        }
    }

    /// Tries each type that a recursive instance may have. If none fits, the mistakes are those of the first.
    fn tried_value(&mut self, owner: TypeId, index: usize) -> Expr {
        let [first, others @ ..] = recursive_types();
        let mut untried = others.into_iter().chain([first]);
        loop {
            let errors = self.report.error_count();
            let drafts = self.report.len();
            let history = self.history.len();
            let instance = &self.program[owner].instances[index];
            let expr = self.formula(instance.value);
            let Some(assumed) = self.assumed.get(&(owner, index)).cloned() else {
                return expr;
            };
            let expr = self.convert(self.present(expr, &instance.name), &assumed);
            let may_retry = self.report.error_count() > errors && self.retries < MAX_RETRIES;
            let Some(next) = untried.next().filter(|_| may_retry) else {
                return expr;
            };
            self.retries += 1;
            self.report.truncate(drafts);
            self.history
                .drain(history..)
                .for_each(|id| self.typed[id.0] = None);
            self.assumed.insert((owner, index), next);
        }
    }

    fn cycle(&mut self, first: usize, span: Span) -> Expr {
        let ring = self.open_instances[first..]
            .iter()
            .chain(&self.open_instances[first..=first]);
        let ring: Vec<&str> = ring
            .map(|&(owner, index)| &*self.program[owner].instances[index].name)
            .collect();
        let message = format_args!("these instances depend on each other: {}", ring.join(" → "));
        self.report
            .error(Code::Cycle, span, message)
            .help("compute one of them from fields alone");
        Expr::error(span)
    }
}

/// Kaitai computes an instance once, which specs use to remember a position. Written out at each use it would move.
fn pin_position(expr: &mut Expr, instance: usize) {
    match (&expr.op, &mut expr.args[..]) {
        (Op::Outer(_), _) => {}
        (Op::Method(Method::Pos | Method::Eof), [stream]) if stream.op == Op::Io => {
            stream.op = Op::IoAt(instance)
        }
        (_, args) => args.iter_mut().for_each(|arg| pin_position(arg, instance)),
    }
}
