//! Solving the keys of a field for the integers in them.

use super::Solution;
use crate::model::*;
use crate::typing::arithmetic;

/// A formula whose value a writer knows.
struct Equation {
    formula: FormulaId,
    known: Expr,
    text: String,
}

/// The integers that a field's size, count and offset are made from, and how to get each back.
pub(super) fn solve_field(program: &Program, at: FieldRef) -> Vec<(FieldRef, Solution)> {
    let field = &program[at];
    let solver = Solver { program, at, field };
    if field.source != Source::Stored {
        return Vec::from_iter(solver.table_count());
    }
    let mut solutions = solver.offset();
    // An absent field tells nothing of its size.
    if field.condition.is_none() && (field.position.is_none() || field.link.is_some()) {
        let at = field
            .area()
            .and_then(|area| area.at)
            .map(|at| solver.measured(at, Measure::Start, "start_of"));
        let equations = solver.extents().into_iter().chain(at);
        solutions.extend(equations.filter_map(|equation| solver.solved(equation)));
    }
    solutions
}

struct Solver<'a> {
    program: &'a Program,
    at: FieldRef,
    field: &'a Field,
}

impl Solver<'_> {
    fn is_per_item(&self) -> bool {
        self.field
            .link
            .as_ref()
            .is_some_and(|link| link.is_per_item)
    }

    /// Its count, and its size or that of each item.
    fn extents(&self) -> Vec<Equation> {
        let Field { name, span, .. } = self.field;
        let count = self
            .field
            .count()
            .and_then(Amount::computed)
            .map(|formula| {
                let items = Expr::new(
                    Op::Field(self.at.index),
                    [],
                    self.program.field_ty(self.at),
                    *span,
                );
                let known = items.then(Op::Method(Method::Length), Ty::Int(IntTy::length()));
                Equation {
                    formula,
                    known,
                    text: format!("{name}.size"),
                }
            });
        let is_measured = match self.field.repeat {
            None => self.field.chain.is_none(),
            Some(_) => self.is_per_item() && self.field.item_condition.is_none(),
        };
        let size = self
            .field
            .size
            .and_then(Size::computed)
            .filter(|_| is_measured);
        count
            .into_iter()
            .chain(size.map(|size| self.measured(size, Measure::Size, "size_of")))
            .collect()
    }

    fn measured(&self, formula: FormulaId, measure: Measure, function: &str) -> Equation {
        let Field { name, span, .. } = self.field;
        let index = self
            .is_per_item()
            .then(|| Expr::new(Op::Index, [], Ty::Int(IntTy::length()), *span));
        let item = if self.is_per_item() { "[_index]" } else { "" };
        let op = Op::Measure(measure, self.at.index, self.at.index);
        Equation {
            formula,
            known: Expr::new(
                op,
                Vec::from_iter(index),
                Ty::Int(IntTy::of_measure(measure, self.field)),
                *span,
            ),
            text: format!("{function}({name}{item})"),
        }
    }

    /// The offset of a target. One that may be absent must be so just when its offset is 0.
    fn offset(&self) -> Vec<(FieldRef, Solution)> {
        let Some(position) = self.field.position.filter(|_| self.field.link.is_some()) else {
            return Vec::new();
        };
        let Some((target, solution)) =
            self.solved(self.measured(position.pos, Measure::Start, "start_of"))
        else {
            return Vec::new();
        };
        let condition = if self.is_per_item() {
            self.field.item_condition
        } else {
            self.field.condition
        };
        let pos = &self.program[position.pos].expr;
        match condition {
            _ if self.is_per_item() && self.field.condition.is_some() => Vec::new(),
            None => vec![(target, solution)],
            Some(formula) if is_test_for_none(&self.program[formula].expr, pos) => {
                let test = Solution {
                    formula,
                    holder: solution.holder,
                    value: None,
                };
                vec![(target, solution), (target, test)]
            }
            Some(_) => Vec::new(),
        }
    }

    /// A derived table has as many items as its count comes to.
    fn table_count(&self) -> Option<(FieldRef, Solution)> {
        let is_derived = matches!(self.field.source, Source::Derived(_));
        let (target, solution) = self.solved(self.extents().pop().filter(|_| is_derived)?)?;
        Some((
            target,
            Solution {
                value: None,
                ..solution
            },
        ))
    }

    fn solved(
        &self,
        Equation {
            formula,
            known,
            text,
        }: Equation,
    ) -> Option<(FieldRef, Solution)> {
        let is_of_item = known.has(|op| *op == Op::Index);
        let (leaf, expr, text) = solve(&self.program[formula].expr, known, text)?;
        let own = |index: usize| FieldRef {
            owner: self.at.owner,
            index,
        };
        let ops: Vec<&Op> = leaf.args.iter().map(|arg| &arg.op).collect();
        let (target, holder) = match (&leaf.op, &ops[..], is_of_item) {
            (&Op::Field(index), _, false)
            | (Op::Subscript, &[&Op::Field(index), Op::Index], true) => (own(index), own(index)),
            (&Op::Select(owner, index), &[&Op::Field(header)], false)
                if is_private_header(self.program, own(header), index) =>
            {
                (FieldRef { owner, index }, own(header))
            }
            _ => return None,
        };
        Some((
            target,
            Solution {
                formula,
                holder,
                value: Some((expr, text)),
            },
        ))
    }
}

/// Whether `test` is `x != 0` or `x > 0`, where `pos` is `x` or a multiple of it.
fn is_test_for_none(test: &Expr, pos: &Expr) -> bool {
    let (Op::Binary(BinaryOp::Ne | BinaryOp::Gt), [offset, zero]) = (&test.op, &test.args[..])
    else {
        return false;
    };
    let is_multiple =
        pos.op == Op::Binary(BinaryOp::Mul) && pos.args.iter().any(|factor| factor.is_same(offset));
    let is_signed =
        offset.ty.int().is_some_and(|int| int.min < 0) && test.op == Op::Binary(BinaryOp::Gt);
    zero.literal() == Some(0) && !is_signed && (pos.is_same(offset) || is_multiple)
}

/// Whether a field's type is used nowhere else in its spec, and has its field `inner` where the user can patch it.
fn is_private_header(program: &Program, at: FieldRef, inner: usize) -> bool {
    program[at]
        .header()
        .map(|id| &program[id])
        .is_some_and(|header| {
            let is_simple =
                header.derivations.is_empty() && !matches!(header.order, TypeOrder::Switch { .. });
            let is_rival = |&user: &FieldRef| user != at && program[user.owner].spec == header.spec;
            is_simple
                && header.outer.is_some()
                && !header.users.iter().any(is_rival)
                && header.fields[inner].is_at_fixed_offset()
        })
}

/// Solves `expr = known` for the one thing in `expr` that is not a number.
fn solve(expr: &Expr, known: Expr, text: String) -> Option<(&Expr, Expr, String)> {
    use BinaryOp::{Add, Div, Mul, Sub};
    let (Op::Binary(op), [left, right]) = (&expr.op, &expr.args[..]) else {
        return Some((expr, known, text));
    };
    let (unknown, number) = match left.literal() {
        Some(_) => (right, left),
        None => (left, right),
    };
    let constant = number.literal()?;
    let grouped = if text.contains(' ') {
        format!("({text})")
    } else {
        text.clone()
    };
    let (op, left, right, text) = match op {
        Add => (Sub, known, number.clone(), format!("{text} - {constant}")),
        Sub if right.literal().is_some() => {
            (Add, known, number.clone(), format!("{text} + {constant}"))
        }
        Sub => (
            Sub,
            number.clone(),
            known,
            format!("{constant} - {grouped}"),
        ),
        Mul if constant > 0 => (
            Div,
            known,
            number.clone(),
            format!("{grouped} / {constant}"),
        ),
        _ => return None,
    };
    solve(unknown, arithmetic(op, left, right, expr.span), text)
}
