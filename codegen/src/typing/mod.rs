//! Gives each formula its typed expression, looking up the names in it.
//!
//! A type's own value instances are written out where they are used. That keeps them as lazy as Kaitai's with no state
//! in generated code.

mod absent;
mod arithmetic;
mod functions;
mod instances;
mod methods;
mod names;
mod operators;
mod processes;
mod streams;

pub use arithmetic::arithmetic;

use std::collections::HashMap;

use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::source::Span;
use crate::syntax::expr::{self as syntax, ExprKind};

/// How deep typing may recurse, through instances too.
const MAX_DEPTH: usize = 250;

pub fn type_formulas(program: &mut Program, report: &mut Report) {
    let mut typer = Typer {
        program,
        report,
        typed: vec![None; program.formulas.len()],
        history: Vec::new(),
        open_instances: Vec::new(),
        assumed: HashMap::new(),
        retries: 0,
        each: None,
        used_instances: Vec::new(),
        stream_holders: Vec::new(),
        depth: 0,
    };
    for owner in program.type_ids() {
        for (index, instance) in program[owner].instances.iter().enumerate() {
            typer.instance(owner, index, instance.span);
        }
    }
    let exprs: Vec<Expr> = program.formula_ids().map(|id| typer.formula(id)).collect();
    let Typer {
        used_instances,
        stream_holders,
        ..
    } = typer;
    for (owner, index) in used_instances {
        program[owner].instances[index].is_used = true;
    }
    for id in stream_holders {
        program[id].holds_stream = true;
    }
    for (formula, expr) in program.formulas.iter_mut().zip(exprs) {
        formula.expr = expr;
    }
}

struct Typer<'a> {
    program: &'a Program,
    report: &'a mut Report,
    typed: Vec<Option<Expr>>,
    /// The formulas in the order in which they were typed, so that a trial can be taken back.
    history: Vec<FormulaId>,
    open_instances: Vec<(TypeId, usize)>,
    /// The type that is being tried for each instance that needs the same instance of another value.
    assumed: HashMap<(TypeId, usize), Ty>,
    retries: usize,
    /// The type of `_` in the term of a sum.
    each: Option<Ty>,
    used_instances: Vec<(TypeId, usize)>,
    /// The types whose structs are asked for `_io`.
    stream_holders: Vec<TypeId>,
    depth: usize,
}

impl Typer<'_> {
    fn formula(&mut self, id: FormulaId) -> Expr {
        if let Some(expr) = &self.typed[id.0] {
            return expr.clone();
        }
        let Formula {
            site, wanted, tree, ..
        } = &self.program[id];
        let each = self.each.take();
        let expr = match wanted {
            Wanted::Table => self.table(*site, tree),
            Wanted::Routine => self.routine(*site, tree),
            Wanted::Bool => self.truth(*site, tree),
            Wanted::Anything if site.point == Point::Instance => self.expr(*site, tree),
            _ => self.value(*site, tree),
        };
        self.each = each;
        let expr = self.satisfy(expr, wanted);
        let expr = self.as_process_argument(id, expr);
        self.history.push(id);
        self.typed[id.0] = Some(expr.clone());
        expr
    }

    fn satisfy(&mut self, expr: Expr, wanted: &Wanted) -> Expr {
        let (fits, what) = match wanted {
            Wanted::Anything | Wanted::Routine => return expr,
            Wanted::Argument(ty) => return self.convert(expr, ty),
            Wanted::CaseOf(on) => {
                let on = self.formula(*on);
                return if self.are_comparable(BinaryOp::Eq, &on, &expr, expr.span) {
                    expr
                } else {
                    Expr::error(expr.span)
                };
            }
            Wanted::Bool => (expr.ty == Ty::Bool, "a boolean"),
            Wanted::Int => (expr.ty.int().is_some(), "an integer"),
            Wanted::IntOrBytes => (
                matches!(expr.ty, Ty::Int(_) | Ty::Bytes(_)),
                "an integer or bytes",
            ),
            Wanted::IntList => (
                matches!(expr.ty.item(), Some(Ty::Int(_))),
                "a list of integers",
            ),
            Wanted::Table => return self.present(expr, "its table"),
            Wanted::SortKey => (
                matches!(expr.ty, Ty::Int(_) | Ty::Text | Ty::Bytes(_)),
                "an integer, text or bytes",
            ),
            Wanted::Stream => (expr.ty == Ty::Stream, "a stream"),
        };
        if fits {
            expr
        } else {
            self.mismatch(what, &expr)
        }
    }

    fn too_large(&mut self, span: Span) -> Expr {
        let message =
            "this is too large or too deep once the instances that it uses are written out";
        self.report
            .error(Code::Limit, span, message)
            .help("make it simpler");
        Expr::error(span)
    }

    /// An expression that must have a value.
    fn value(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        let expr = self.expr(site, tree);
        self.present(expr, last_name(tree))
    }

    /// Takes an optional value out, and makes one number of a switch between numbers.
    fn present(&self, expr: Expr, name: &str) -> Expr {
        let expr = match expr.ty.clone() {
            Ty::Optional(inner) => expr.then(Op::Unwrap(name.to_owned()), *inner),
            _ => expr,
        };
        let Ty::Switch(at) = expr.ty else { return expr };
        let alternatives = self.program[at]
            .content
            .alternatives()
            .into_iter()
            .map(Content::ty);
        match alternatives
            .map(Some)
            .reduce(|a, b| operators::unify(&a?, &b?))
            .flatten()
        {
            Some(ty) if ty.is_number() => expr.then(Op::Variant, ty),
            _ => expr,
        }
    }

    fn expr(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        if self.depth == MAX_DEPTH {
            return self.too_large(tree.span);
        }
        self.depth += 1;
        let expr = self.node(site, tree);
        self.depth -= 1;
        expr
    }

    fn node(&mut self, site: Site, tree: &syntax::Expr) -> Expr {
        let span = tree.span;
        let leaf = |op: Op, ty: Ty| Expr::new(op, [], ty, span);
        match &tree.kind {
            ExprKind::Error => Expr::error(span),
            &ExprKind::Int(number, radix) => Expr {
                radix,
                ..Expr::int(number, span)
            },
            ExprKind::Float(number) => leaf(Op::Float(*number), Ty::F64),
            ExprKind::Bool(bit) => leaf(Op::Bool(*bit), Ty::Bool),
            ExprKind::Text(text) => leaf(Op::Text(text.clone()), Ty::Text),
            ExprKind::Format(pieces) => self.format(site, pieces, span),
            ExprKind::List(items) => self.list(site, items, span),
            ExprKind::Path(path) => self.enum_member(site, path, span),
            ExprKind::Name(_) | ExprKind::Member(..) | ExprKind::Cast(..) => self.named(site, tree),
            ExprKind::Call(name, ty, args) => self.call(site, name, ty.as_ref(), args, span),
            ExprKind::Subscript(pair) => self.subscript(site, pair, span),
            ExprKind::Unary(op, operand) => self.unary(site, *op, operand, span),
            ExprKind::Binary(op, pair) => self.binary(site, *op, pair, span),
            ExprKind::Ternary(parts) => self.ternary(site, parts, span),
            ExprKind::OneOf(operands) => {
                let operands = self.values(site, operands);
                self.one_of(operands, span)
            }
            ExprKind::IsNamed(item) => match self.value(site, item) {
                item @ Expr {
                    ty: Ty::Enum(_), ..
                } => item.then(Op::Method(Method::IsNamed), Ty::Bool),
                other => self.mismatch("an enum", &other),
            },
            ExprKind::Range(_) => {
                let message = "a range of fields can only be measured";
                self.report
                    .error(Code::TypeMismatch, span, message)
                    .help("as in `size_of(first..last)`");
                Expr::error(span)
            }
        }
    }

    fn values(&mut self, site: Site, trees: &[syntax::Expr]) -> Vec<Expr> {
        trees.iter().map(|tree| self.value(site, tree)).collect()
    }

    /// Reports a wrong type, unless that comes of an earlier mistake.
    fn mismatch(&mut self, wanted: &str, found: &Expr) -> Expr {
        if !found.is_error() {
            let help = match (&found.ty, wanted) {
                (Ty::Int(_), "a boolean") => "compare it with something, as in `x != 0`",
                (Ty::Enum(_) | Ty::Bool | Ty::F32 | Ty::F64 | Ty::Text, "an integer") => {
                    "`.to_i` makes an integer of it"
                }
                _ => "docs/language.md lists the types and their methods",
            };
            let message = format!("expected {wanted}, found {}", self.describe(&found.ty));
            self.report
                .error(Code::TypeMismatch, found.span, message)
                .help(help);
        }
        Expr::error(found.span)
    }

    fn describe(&self, ty: &Ty) -> String {
        match ty {
            Ty::Bool => "a boolean".to_owned(),
            Ty::Int(_) => "an integer".to_owned(),
            Ty::F32 | Ty::F64 => "a float".to_owned(),
            Ty::Text => "text".to_owned(),
            Ty::Bytes(_) => "bytes".to_owned(),
            Ty::List(item, _) => format!("a list (each item {})", self.describe(item)),
            Ty::Blobs => "a list of bytes".to_owned(),
            Ty::Optional(inner) => self.describe(inner),
            Ty::Enum(id) => format!("the enum `{}`", self.program[*id].name),
            Ty::Record(id) => format!("the type `{}`", self.program[*id].name),
            Ty::Switch(at) => format!("the switch `{}`", self.program[*at].name),
            Ty::Kept => "padding".to_owned(),
            Ty::Stream => "a stream".to_owned(),
            Ty::Error => "a mistake".to_owned(),
        }
    }
}

/// What to call an expression's value in a message.
fn last_name(tree: &syntax::Expr) -> &str {
    match &tree.kind {
        ExprKind::Name(name) => name,
        ExprKind::Member(_, name, _) => &name.value,
        ExprKind::Subscript(pair) => last_name(&pair[0]),
        _ => "a value",
    }
}
