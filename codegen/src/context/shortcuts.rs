//! Shortens a way that goes up to an ancestor, and comes down again through the very field that is being read.
//!
//! Within `header`, `_root.header.size` needs only that type's own `size`, and not the whole of `header`.

use std::collections::BTreeSet;

use crate::model::*;

pub(super) fn take(program: &mut Program) {
    for id in program.formula_ids() {
        let Formula { site, expr, .. } = &program[id];
        if expr.has(|op| matches!(op, Op::Outer(_))) {
            // It would become a method, where a release has made it a member.
            let may_stay_home = site.point != Point::Instance;
            program[id].expr = shortened(program, site.owner, expr.clone(), may_stay_home);
        }
    }
}

/// `may_stay_home` lets a way end in `owner` itself.
fn shortened(program: &Program, owner: TypeId, mut expr: Expr, may_stay_home: bool) -> Expr {
    let Op::Outer(outer) = &expr.op else {
        let args = std::mem::take(&mut expr.args).into_iter();
        expr.args = args
            .map(|arg| shortened(program, owner, arg, may_stay_home))
            .collect();
        return expr;
    };
    match first_step(program, owner, outer, &expr.args[0]) {
        Some((nearer, value)) if nearer != owner => {
            let outer = Outer {
                anchor: Anchor::Root,
                path: outer.path.clone(),
                owners: vec![nearer],
                is_shortcut: true,
            };
            let expr = Expr::new(Op::Outer(outer), [value], expr.ty, expr.span);
            shortened(program, owner, expr, may_stay_home)
        }
        Some((_, value)) if may_stay_home => value,
        _ => {
            let values = outer.owners.iter().zip(std::mem::take(&mut expr.args));
            expr.args = values
                .map(|(&ancestor, value)| shortened(program, ancestor, value, may_stay_home))
                .collect();
            expr
        }
    }
}

/// The type of the ancestor's field that `value` starts with, if `owner` is always read as part of that, and the rest of
/// the way as that type says it.
fn first_step(
    program: &Program,
    owner: TypeId,
    outer: &Outer,
    value: &Expr,
) -> Option<(TypeId, Expr)> {
    let &[ancestor] = &outer.owners[..] else {
        return None;
    };
    let (index, nearer, rest) = split(value)?;
    let is_only_use = program[nearer].users
        == [FieldRef {
            owner: ancestor,
            index,
        }];
    let is_recursive = |id: TypeId| program.descendants(id).contains(&id);
    let applies =
        is_only_use && is_always_within(program, owner, nearer) && !is_recursive(ancestor);
    applies.then_some((nearer, rest))
}

/// Takes `field.a.b` apart into the field, its type, and `a.b`.
fn split(way: &Expr) -> Option<(usize, TypeId, Expr)> {
    let base = way.args.first()?;
    let (field, ty, op, args) = match (&way.op, &base.op) {
        (&Op::Select(ty, index), &Op::Field(field)) => (field, ty, Op::Field(index), Vec::new()),
        (Op::Select(..) | Op::StreamOf(_), _) => {
            let (field, ty, rest) = split(base)?;
            (field, ty, way.op.clone(), vec![rest])
        }
        _ => return None,
    };
    Some((field, ty, Expr::new(op, args, way.ty.clone(), way.span)))
}

fn is_always_within(program: &Program, inner: TypeId, around: TypeId) -> bool {
    let mut seen = BTreeSet::from([inner]);
    let mut open = vec![inner];
    while let Some(ty) = open.pop() {
        if ty != around && program[ty].outer.is_none() {
            return false;
        }
        let users = program[ty].users.iter().map(|user| user.owner);
        open.extend(users.filter(|&user| ty != around && seen.insert(user)));
    }
    seen.contains(&around)
}
