//! Keeps a lenient read from going by a field that it has just found wrong.

use std::collections::BTreeSet;

use crate::model::*;

/// Has each size, count and argument ask first whether the fields in it passed their `valid` rules.
pub(super) fn guard_amounts(program: &Program, exprs: &mut [Expr]) {
    let of_field = |at: FieldRef| amounts(&program[at]);
    let all: BTreeSet<FormulaId> = program
        .field_refs()
        .into_iter()
        .flat_map(of_field)
        .collect();
    for id in all {
        exprs[id.0] = guarded(program, program[id].site, exprs[id.0].clone());
    }
}

fn amounts(field: &Field) -> Vec<FormulaId> {
    let sizes = field
        .size
        .into_iter()
        .chain(field.chain.map(|chain| chain.size));
    let mut formulas: Vec<_> = sizes.filter_map(Size::computed).collect();
    formulas.extend(field.count().and_then(Amount::computed));
    formulas.extend(field.uses().flat_map(|used| &used.args));
    formulas
}

fn guarded(program: &Program, site: Site, mut expr: Expr) -> Expr {
    let name = ruled_field(program, site, &expr).filter(|_| expr.ty.int().is_some());
    if let Some(name) = name {
        let ty = expr.ty.clone();
        return expr.then(Op::Trusted(name), ty);
    }
    if expr.op == Op::Sum {
        return expr;
    }
    let args = std::mem::take(&mut expr.args).into_iter();
    expr.args = args.map(|arg| guarded(program, site, arg)).collect();
    expr
}

/// The name of the field that an expression is, or is an item of, if that has `valid` rules.
fn ruled_field(program: &Program, site: Site, expr: &Expr) -> Option<String> {
    let field = match expr.op {
        Op::Field(index) => &program[site.owner].fields[index],
        Op::Earlier => &program[site.field()?],
        Op::Select(ty, index) => &program[ty].fields[index],
        Op::Inner(header, index) => {
            &program[program[site.owner].fields[header].header()?].fields[index]
        }
        Op::Unwrap(_) | Op::Subscript => return ruled_field(program, site, &expr.args[0]),
        _ => return None,
    };
    (!field.rules.is_empty()).then(|| field.name.clone())
}
