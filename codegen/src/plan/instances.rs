//! Which value instances become methods, and which the struct has to hold.

use std::collections::HashSet;

use super::rewrite::rewrite;
use crate::model::*;

pub(super) fn plan(program: &mut Program) {
    let all = |owner: TypeId| (0..program[owner].instances.len()).map(move |index| (owner, index));
    let instances: Vec<(TypeId, usize)> = program.type_ids().flat_map(all).collect();
    // A method may call another type's, so go on until no more turn up.
    let mut open = instances;
    loop {
        let before = open.len();
        open.retain(|&(owner, index)| {
            let method = as_method(program, owner, index);
            method
                .map(|expr| program[owner].instances[index].plan = InstancePlan::Method(expr))
                .is_none()
        });
        if open.len() == before {
            break;
        }
    }
    let used_from_outside = used_from_outside(program);
    for (owner, index) in open {
        let instance = &program[owner].instances[index];
        if is_ownable(&program[instance.value].expr.ty)
            && (!instance.is_used || used_from_outside.contains(&(owner, index)))
        {
            program[owner].instances[index].plan = InstancePlan::Held;
        }
    }
}

fn as_method(program: &Program, owner: TypeId, index: usize) -> Option<Expr> {
    let expr = &program[program[owner].instances[index].value].expr;
    let is_in_struct = |expr: &Expr| {
        !matches!(
            expr.op,
            Op::Param(_) | Op::Io | Op::IoAt(_) | Op::FieldIo(_) | Op::Measure(..)
        ) && is_computable(program, expr)
    };
    rewrite(program, owner, expr, &is_in_struct).filter(|expr| is_ownable(&expr.ty))
}

/// False for another type's instance that is only known from reading.
pub(super) fn is_computable(program: &Program, expr: &Expr) -> bool {
    match expr.op {
        Op::Instance(owner, index) => matches!(
            program[owner].instances[index].plan,
            InstancePlan::Method(_)
        ),
        _ => true,
    }
}

fn is_ownable(ty: &Ty) -> bool {
    !matches!(ty.innermost(), Ty::Stream | Ty::Kept)
}

fn used_from_outside(program: &Program) -> HashSet<(TypeId, usize)> {
    let nodes = program
        .formulas
        .iter()
        .flat_map(|formula| formula.expr.nodes());
    let instance = |expr: &Expr| {
        if let Op::Instance(owner, index) = expr.op {
            Some((owner, index))
        } else {
            None
        }
    };
    nodes.filter_map(instance).collect()
}
