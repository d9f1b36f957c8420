//! Derives, unasked, each integer that only serves as a size or a count.

use std::collections::BTreeMap;

use crate::model::*;
use crate::typing::arithmetic;

/// A use of an integer field that can be solved for it.
struct Solution {
    /// The formula that uses the field.
    formula: FormulaId,
    /// The type that the formula is in, and its field that is the integer or has it.
    holder: FieldRef,
    expr: Expr,
    text: String,
}

pub(super) fn derive_sizes_and_counts(program: &mut Program) {
    let mut solutions: BTreeMap<FieldRef, Vec<Solution>> = BTreeMap::new();
    for at in program.field_refs() {
        if let Some((target, solution)) = solve_field(program, at) {
            solutions.entry(target).or_default().push(solution);
        }
    }
    let mentions = count_mentions(program);
    for (target, solutions) in solutions {
        if is_derivable(&program[target]) && mentions[&target] == solutions.len() {
            derive(program, target, &solutions);
        }
    }
}

fn count_mentions(program: &Program) -> BTreeMap<FieldRef, usize> {
    let mut mentions = BTreeMap::new();
    for formula in &program.formulas {
        for expr in formula.expr.nodes() {
            let field = match expr.op {
                // Adding such a rule must not put a field back into its struct.
                Op::Field(_) if formula.site.point.is_review() => continue,
                Op::Field(index) => FieldRef {
                    owner: formula.site.owner,
                    index,
                },
                Op::Select(owner, index) => FieldRef { owner, index },
                _ => continue,
            };
            *mentions.entry(field).or_default() += 1;
        }
    }
    mentions
}

fn is_derivable(field: &Field) -> bool {
    let is_single = field.condition.is_none() && field.repeat.is_none() && field.position.is_none();
    let is_bare = !field.is_framed() && field.chain.is_none();
    is_single
        && is_bare
        && field.source == Source::Stored
        && field.term.is_none()
        && field.meaning == Meaning::Known
        && field.content.ty().int().is_some()
}

/// The integer that a field's size or count is made from, and how to get it back.
fn solve_field(program: &Program, at: FieldRef) -> Option<(FieldRef, Solution)> {
    let field = &program[at];
    // An absent field tells nothing of its size.
    if field.condition.is_some() || field.position.is_some() || field.source != Source::Stored {
        return None;
    }
    let length = Ty::Int(IntTy::length());
    let (formula, known, text) = match (field.repeat, field.size) {
        (Some(Repeat::Count(Amount::Computed(count))), _) => {
            let items = Expr::new(Op::Field(at.index), [], program.field_ty(at), field.span);
            (
                count,
                items.then(Op::Method(Method::Length), length),
                format!("{}.size", field.name),
            )
        }
        (None, Some(Size::Bytes(Amount::Computed(size)))) if field.chain.is_none() => {
            let measure = Op::Measure(Measure::Size, at.index, at.index);
            (
                size,
                Expr::new(measure, [], length, field.span),
                format!("size_of({})", field.name),
            )
        }
        _ => return None,
    };
    let (leaf, expr, text) = solve(&program[formula].expr, known, text)?;
    let own = |index: usize| FieldRef {
        owner: at.owner,
        index,
    };
    let (target, holder) = match (&leaf.op, leaf.args.first().map(|base| &base.op)) {
        (&Op::Field(index), _) => (own(index), own(index)),
        (&Op::Select(owner, index), Some(&Op::Field(header)))
            if is_private_header(program, own(header), index) =>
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
            expr,
            text,
        },
    ))
}

/// Whether a field's type is used nowhere else, and has its field `inner` where the user can patch it.
fn is_private_header(program: &Program, at: FieldRef, inner: usize) -> bool {
    program[at]
        .header()
        .map(|id| &program[id])
        .is_some_and(|header| {
            let is_simple =
                header.derivations.is_empty() && !matches!(header.order, TypeOrder::Switch { .. });
            is_simple
                && header.outer.is_some()
                && header.users == [at]
                && header.fields[inner].is_at_fixed_offset()
        })
}

/// Solves `expr = known` for the one thing in `expr` that is not a number.
fn solve(expr: &Expr, known: Expr, text: String) -> Option<(&Expr, Expr, String)> {
    use BinaryOp::{Add, Div, Mul, Sub};
    let (Op::Binary(op), [left, right]) = (&expr.op, &expr.args[..]) else {
        return Some((expr, known, text));
    };
    let (unknown, number) = if left.literal().is_some() {
        (right, left)
    } else {
        (left, right)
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

/// The first use decides the value. If the others disagree, reading back finds out.
fn derive(program: &mut Program, target: FieldRef, solutions: &[Solution]) {
    let Solution {
        holder, expr, text, ..
    } = &solutions[0];
    let inner = (*holder != target).then_some(target.index);
    if solutions.iter().any(|other| other.holder != *holder) {
        return;
    }
    program[target].source = if inner.is_some() {
        Source::DerivedByParent(text.clone())
    } else {
        Source::Derived(text.clone())
    };
    let formula = program.add_formula(Formula::made(
        Site::new(holder.owner, Point::Derivation, Layer::Field),
        expr.clone(),
    ));
    program[holder.owner].derivations.push(Derivation {
        field: holder.index,
        inner,
        formula,
        is_tolerated: false,
        check_condition: None,
        is_inferred: true,
    });
    for solution in solutions.iter().filter(|_| inner.is_some()) {
        read_from_header(&mut program[solution.formula].expr, holder.index);
    }
}

/// The header's struct no longer has the field that a solved formula selects.
fn read_from_header(expr: &mut Expr, header: usize) {
    if let Op::Select(_, inner) = expr.op {
        (expr.op, expr.args) = (Op::Inner(header, inner), Vec::new());
    }
    expr.args
        .iter_mut()
        .for_each(|arg| read_from_header(arg, header));
}
