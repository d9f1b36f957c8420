//! Derives, unasked, each integer that only serves as a size, a count or the offset of a target.
//!
//! Only the integer's own spec decides. An importer that reads it gets it from the struct's other members.

mod solve;

use std::collections::BTreeMap;

use self::solve::solve_field;
use crate::diagnostic::{Code, Draft, Report};
use crate::model::*;

/// A use of an integer field that can be solved for it.
struct Solution {
    /// The formula that uses the field.
    formula: FormulaId,
    /// The type that the formula is in, and its field that is the integer or has it.
    holder: FieldRef,
    /// What the integer then is, and that in words. `None` for a use that only goes along with the others.
    value: Option<(Expr, String)>,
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
    // Once a table is derived, its count follows that of another list.
    derive_all(program, Kind::Tables, report);
    derive_all(program, Kind::Numbers, report);
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Tables,
    Numbers,
}

fn derive_all(program: &mut Program, kind: Kind, report: &mut Report) {
    let mut solutions: BTreeMap<FieldRef, Vec<Solution>> = BTreeMap::new();
    for at in program.field_refs() {
        for (target, solution) in solve_field(program, at) {
            solutions.entry(target).or_default().push(solution);
        }
    }
    solutions.retain(|&target, solutions| {
        solutions.sort_by_key(|solution| solution.value.is_none());
        solutions[0].value.is_some() && is_derivable(program, target, kind)
    });
    if solutions.is_empty() {
        return;
    }
    let mut mentions = find_mentions(program);
    for (target, solutions) in solutions {
        let Mentions {
            deciding,
            onlooking,
        } = mentions.remove(&target).unwrap_or_default();
        let is_own =
            |solution: &Solution| are_in_one_spec(program, solution.holder.owner, target.owner);
        let (own, imported): (Vec<_>, Vec<_>) = solutions.into_iter().partition(is_own);
        if own.iter().all(|solution| solution.value.is_none()) {
            if own.is_empty()
                && deciding.is_empty()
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
    let recovered = solutions[0]
        .value
        .as_ref()
        .and_then(|(expr, _)| from_members(program, solutions[0].holder.owner, expr));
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
        let user = program[id].site.owner;
        let has_no_say = program[id].site.point.is_review() || program[id].is_onlooker;
        for expr in program[id].expr.nodes() {
            let (owner, index) = match expr.op {
                // A rule has the reader's own copy, and adding one must change no struct.
                Op::Field(_) if has_no_say => continue,
                Op::Field(index) => (user, index),
                Op::Select(owner, index) => (owner, index),
                _ => continue,
            };
            let entry = mentions.entry(FieldRef { owner, index }).or_default();
            if has_no_say || !are_in_one_spec(program, user, owner) {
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
    let Op::Measure(measure, index, _) = expr.op else {
        return expr.map_args(|arg| from_members(program, owner, arg));
    };
    let at = FieldRef { owner, index };
    let field = &program[at];
    let size = match &field.content {
        _ if measure != Measure::Size || !expr.args.is_empty() => return None,
        _ if field.delimiter.is_some() || field.process.is_some() || field.condition.is_some() => {
            return None;
        }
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

fn is_derivable(program: &Program, at: FieldRef, kind: Kind) -> bool {
    let field = &program[at];
    let has_shape = match kind {
        Kind::Tables => {
            field.count().is_some() && field.item_condition.is_none() && field.sorting.is_none()
        }
        Kind::Numbers => field.repeat.is_none(),
    };
    let is_bare = !field.is_framed()
        && field.chain.is_none()
        && field.condition.is_none()
        && field.position.is_none();
    has_shape
        && is_bare
        && field.is_member()
        && program[at.owner].derivation(at.index, None).is_none()
        && field.term.is_none()
        && field.key == field.name
        && field.meaning == Meaning::Known
        && field.content.ty().int().is_some()
}

/// The first use decides the value. If the others disagree, reading back finds out.
fn derive(program: &mut Program, target: FieldRef, solutions: &[Solution]) {
    let Solution {
        holder,
        value: Some((expr, text)),
        ..
    } = &solutions[0]
    else {
        return;
    };
    let depth = if program[target].repeat.is_some() {
        Depth::Item
    } else {
        Depth::Field
    };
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
        Site::new(holder.owner, Point::Derivation, depth),
        expr.clone(),
    ));
    program[holder.owner].derivations.push(Derivation {
        field: holder.index,
        inner,
        formula,
        is_tolerated: false,
        is_partial: false,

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
