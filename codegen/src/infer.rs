//! Derives, unasked, each integer that only serves as a size or a count.
//!
//! Only the integer's own spec decides. An importer that reads it gets it from the struct's other members.

use std::collections::BTreeMap;

use crate::diagnostic::{Code, Draft, Report};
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

/// The formulas that name a field, once for each time.
#[derive(Default)]
struct Mentions {
    /// Those that keep it in its struct, unless they can be solved for it.
    deciding: Vec<FormulaId>,
    /// Those that look at it from another type and have no say: an importer's, and rules.
    onlooking: Vec<FormulaId>,
}

pub fn derive_sizes_and_counts(program: &mut Program, report: &mut Report) {
    let mut solutions: BTreeMap<FieldRef, Vec<Solution>> = BTreeMap::new();
    for at in program.field_refs() {
        if let Some((target, solution)) = solve_field(program, at) {
            solutions.entry(target).or_default().push(solution);
        }
    }
    let mut mentions = find_mentions(program);
    solutions.retain(|&target, _| is_derivable(&program[target]));
    for (target, solutions) in solutions {
        let Mentions {
            deciding,
            onlooking,
        } = mentions.remove(&target).unwrap_or_default();
        let is_own =
            |solution: &Solution| are_in_one_spec(program, solution.holder.owner, target.owner);
        let (own, imported): (Vec<_>, Vec<_>) = solutions.into_iter().partition(is_own);
        if own.is_empty() {
            if deciding.is_empty()
                && onlooking.len() == imported.len()
                && is_sole_user(program, target, &imported)
            {
                warn(
                    program,
                    target,
                    "is derived only because an importer uses it as a size or count",
                    report,
                )
                .help("give it a `derive` of its own");
                derive(program, target, &imported);
            }
        } else if deciding.len() == own.len() {
            derive_locally(program, target, &own, &onlooking, report);
        }
    }
}

/// Where onlookers cannot do without the member, it stays: specs that compiled must go on compiling.
fn derive_locally(
    program: &mut Program,
    target: FieldRef,
    solutions: &[Solution],
    onlookers: &[FormulaId],
    report: &mut Report,
) {
    let recovered = from_members(program, solutions[0].holder.owner, &solutions[0].expr);
    let recovered = recovered.filter(|_| solutions[0].holder == target);
    let restate = |&id: &FormulaId| {
        without_member(
            program,
            &program[id].expr,
            program[id].site.owner,
            target,
            recovered.as_ref(),
        )
    };
    let restated: Option<Vec<Expr>> = onlookers.iter().map(restate).collect();
    match restated.filter(|_| is_sole_user(program, target, solutions)) {
        Some(restated)
            if solutions
                .iter()
                .all(|other| other.holder == solutions[0].holder) =>
        {
            for (&id, expr) in onlookers.iter().zip(restated) {
                program[id].expr = expr;
            }
            derive(program, target, solutions);
        }
        Some(_) => {}
        None => {
            warn(
                program,
                target,
                "stays in its struct only because an importer or a rule needs it there",
                report,
            )
            .help("add a value instance that names it, which keeps it there in any case");
        }
    }
}

fn warn<'r>(
    program: &Program,
    target: FieldRef,
    what: &str,
    report: &'r mut Report,
) -> &'r mut Draft {
    let field = &program[target];
    report.warning(
        Code::DependsOnImporter,
        field.span,
        format_args!("`{}` {what}", field.name),
    )
}

fn are_in_one_spec(program: &Program, a: TypeId, b: TypeId) -> bool {
    program[a].spec == program[b].spec
}

/// Whether no other type uses the header that a field is derived in, since it could not fill the field in.
fn is_sole_user(program: &Program, target: FieldRef, solutions: &[Solution]) -> bool {
    let is_sole = |holder: FieldRef| holder == target || program[target.owner].users == [holder];
    solutions.iter().all(|solution| is_sole(solution.holder))
}

fn find_mentions(program: &Program) -> BTreeMap<FieldRef, Mentions> {
    let mut mentions: BTreeMap<FieldRef, Mentions> = BTreeMap::new();
    for id in program.formula_ids() {
        let Site {
            owner: user, point, ..
        } = program[id].site;
        for expr in program[id].expr.nodes() {
            let (owner, index) = match expr.op {
                // A rule has the reader's own copy, and adding one must change no struct.
                Op::Field(_) if point.is_review() => continue,
                Op::Field(index) => (user, index),
                Op::Select(owner, index) => (owner, index),
                _ => continue,
            };
            let entry = mentions.entry(FieldRef { owner, index }).or_default();
            if point.is_review() || !are_in_one_spec(program, user, owner) {
                entry.onlooking.push(id);
            } else {
                entry.deciding.push(id);
            }
        }
    }
    mentions
}

/// An inferred derivation of `owner` in terms of its members, if the size that it measures can be told from those.
pub fn from_members(program: &Program, owner: TypeId, expr: &Expr) -> Option<Expr> {
    let Op::Measure(_, index, _) = expr.op else {
        return expr.map_args(|arg| from_members(program, owner, arg));
    };
    let at = FieldRef { owner, index };
    let field = &program[at];
    let size = match &field.content {
        _ if field.delimiter.is_some() || field.process.is_some() => return None,
        Content::Bytes => Op::Method(Method::Length),
        // The size is the same in either byte order.
        Content::Text(Encoding::Utf16(_)) => {
            Op::EncodedSize(Encoding::Utf16(Order::Fixed(Endian::Big)))
        }
        Content::Text(Encoding::Utf32(_)) => {
            Op::EncodedSize(Encoding::Utf32(Order::Fixed(Endian::Big)))
        }
        Content::Text(encoding) => Op::EncodedSize(encoding.clone()),
        _ => return None,
    };
    Some(
        Expr::new(Op::Field(index), [], program.field_ty(at), expr.span)
            .then(size, expr.ty.clone()),
    )
}

/// An expression of `user` that no longer selects `target`: it is `recovered` from the others, or read from a header.
fn without_member(
    program: &Program,
    expr: &Expr,
    user: TypeId,
    target: FieldRef,
    recovered: Option<&Expr>,
) -> Option<Expr> {
    let expr = expr.map_args(|arg| without_member(program, arg, user, target, recovered))?;
    if expr.op != Op::Select(target.owner, target.index) {
        return Some(expr);
    }
    let record = &expr.args[0];
    if let Some(recovered) = recovered {
        return Some(selected_from(record, target.owner, recovered).then(Op::Convert, expr.ty));
    }
    let Op::Field(header) = record.op else {
        return None;
    };
    let is_readable =
        program[user].fields[header].header().is_some() && program[target].is_at_fixed_offset();
    let has_one_order = !matches!(program[target.owner].order, TypeOrder::Switch { .. });
    (is_readable && has_one_order).then(|| {
        Expr::new(
            Op::Inner(header, target.index),
            [],
            expr.ty.clone(),
            expr.span,
        )
    })
}

/// An expression of `owner`, as one says it who has a `record` of that type.
fn selected_from(record: &Expr, owner: TypeId, expr: &Expr) -> Expr {
    let mut expr = expr.clone();
    match expr.op {
        Op::Field(index) => {
            expr.op = Op::Select(owner, index);
            expr.args = vec![record.clone()];
        }
        _ => {
            expr.args = expr
                .args
                .iter()
                .map(|arg| selected_from(record, owner, arg))
                .collect()
        }
    }
    expr
}

fn is_derivable(field: &Field) -> bool {
    let is_single = field.condition.is_none() && field.repeat.is_none() && field.position.is_none();
    let is_bare = !field.is_framed() && field.chain.is_none();
    is_single
        && is_bare
        && field.is_member()
        && field.term.is_none()
        && field.key == field.name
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

/// The first use decides the value. If the others disagree, reading back finds out.
fn derive(program: &mut Program, target: FieldRef, solutions: &[Solution]) {
    let Solution {
        holder, expr, text, ..
    } = &solutions[0];
    let inner = (*holder != target).then(|| Inner::from(target.index));
    program[target].source = if inner.is_some() {
        Source::DerivedByParent(text.clone())
    } else {
        Source::Derived(text.clone())
    };
    program[target.owner]
        .left_to_parent
        .extend(inner.map(|_| target));
    let formula = program.add_formula(Formula::made(
        Site::new(holder.owner, Point::Derivation, Depth::Field),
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
        expr.op = Op::Inner(header, inner);
        expr.args.clear();
    }
    expr.args
        .iter_mut()
        .for_each(|arg| read_from_header(arg, header));
}
