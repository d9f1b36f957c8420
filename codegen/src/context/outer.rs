//! Turns what a type takes from `_parent` and `_root` into hidden parameters.
//!
//! Each user of the type then passes the value, or asks its own users for it in turn. Where some way to the type cannot
//! supply it, the parameter is optional, and using it there is an error at run time, as in Kaitai.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::source::Span;

pub(super) fn pass_down(program: &mut Program, report: &mut Report) {
    let mut passer = Passer {
        program,
        report,
        params: HashMap::new(),
        is_needed: HashSet::new(),
    };
    let written = passer.program.formulas.len();
    // Arguments are added to the formulas as we go, and may hold more to pass down.
    let mut next = FormulaId(0);
    while let Some(formula) = passer.program.formulas.get(next.0) {
        let site = formula.site;
        let expr = formula.expr.clone();
        let is_needed =
            next.0 < written && site.point != Point::Instance || passer.is_needed.contains(&next);
        passer.program[next].expr = passer.replace_outers(site.owner, expr, is_needed);
        next.0 += 1;
    }
}

struct Passer<'a> {
    program: &'a mut Program,
    report: &'a mut Report,
    params: HashMap<(TypeId, Anchor, String, Vec<TypeId>), usize>,
    /// The added arguments that a layout depends on, not just a value instance.
    is_needed: HashSet<FormulaId>,
}

/// What a user can pass for something of an ancestor.
enum Supply<'e> {
    Own(&'e Expr),
    /// It is the ancestor, but has not read that field yet.
    TooEarly(usize),
    /// It asks its own users.
    Forward(Anchor),
    Nothing,
}

impl Passer<'_> {
    fn replace_outers(&mut self, owner: TypeId, mut expr: Expr, is_needed: bool) -> Expr {
        if let Op::Outer(outer) = &expr.op {
            let param = self.param(owner, outer, &expr, is_needed);
            return match param.ty == expr.ty {
                true => param,
                false => param.then(Op::Unwrap(outer.path.clone()), expr.ty),
            };
        }
        expr.args = expr
            .args
            .into_iter()
            .map(|arg| self.replace_outers(owner, arg, is_needed))
            .collect();
        expr
    }

    /// The hidden parameter of `owner` for `wanted`, which is the expression of `outer`.
    fn param(&mut self, owner: TypeId, outer: &Outer, wanted: &Expr, is_needed: bool) -> Expr {
        let is_certain = self.is_certain(owner, outer, wanted, is_needed);
        let key = (
            owner,
            outer.anchor,
            outer.path.clone(),
            outer.owners.clone(),
        );
        let index = self.params.get(&key).copied().unwrap_or_else(|| {
            let ty = if is_certain {
                wanted.ty.clone()
            } else {
                wanted.ty.clone().optional()
            };
            let index = self.add_param(owner, outer, ty.clone());
            self.params.insert(key, index);
            for user in self.program[owner].users.clone() {
                // Its place is taken before asking further, since that may add more parameters to `owner`.
                let argument = self.add_argument(user, owner, index, wanted.span);
                if let Some(value) = self.value(user, outer, wanted, is_needed) {
                    self.program[argument].expr = if value.ty.computed() == ty {
                        value
                    } else {
                        value.then(Op::Convert, ty.clone())
                    };
                    self.is_needed.extend(is_needed.then_some(argument));
                }
            }
            index
        });
        Expr::new(
            Op::Param(index),
            [],
            self.program[owner].params[index].ty.clone(),
            wanted.span,
        )
    }

    fn add_param(&mut self, owner: TypeId, outer: &Outer, ty: Ty) -> usize {
        let anchor = match outer.anchor {
            Anchor::Up(levels) => "parent_".repeat(levels),
            Anchor::Root => "root_".to_owned(),
        };
        let params = &mut self.program[owner].params;
        params.push(Param {
            name: anchor
                + outer
                    .path
                    .replace("._", ".")
                    .replace('.', "_")
                    .trim_start_matches('_'),
            notes: Notes::default(),
            ty,
            default: None,
            is_hidden: true,
        });
        params.len() - 1
    }

    /// An argument for a parameter of `owner`, absent so far.
    fn add_argument(
        &mut self,
        user: FieldRef,
        owner: TypeId,
        index: usize,
        span: Span,
    ) -> FormulaId {
        let absent = Expr::new(
            Op::Absent,
            [],
            self.program[owner].params[index].ty.clone(),
            span,
        );
        let argument = self
            .program
            .add_formula(Formula::made(Site::within(user, Depth::Content), absent));
        for used in self.program[user]
            .all_uses_mut()
            .filter(|used| used.ty == owner)
        {
            used.args.resize(used.args.len().max(index + 1), argument);
            used.args[index] = argument;
        }
        argument
    }

    fn value(
        &mut self,
        user: FieldRef,
        outer: &Outer,
        wanted: &Expr,
        is_needed: bool,
    ) -> Option<Expr> {
        match self.supply(user, outer, wanted) {
            Supply::Own(value) => Some(value.clone()),
            Supply::Forward(anchor) => Some(self.param(
                user.owner,
                &Outer {
                    anchor,
                    ..outer.clone()
                },
                wanted,
                is_needed,
            )),
            Supply::TooEarly(_) | Supply::Nothing => None,
        }
    }

    fn supply<'e>(&self, user: FieldRef, outer: &Outer, wanted: &'e Expr) -> Supply<'e> {
        const MAX_LEVELS: usize = 64;
        let own = outer
            .owners
            .iter()
            .position(|&owner| owner == user.owner)
            .map(|index| &wanted.args[index]);
        let value = match (outer.anchor, self.program[user].parent, own) {
            (Anchor::Root, _, Some(value)) | (Anchor::Up(1), Parent::Owner, Some(value)) => value,
            (Anchor::Root, ..) if self.program[user.owner].outer.is_some() => {
                return Supply::Forward(Anchor::Root);
            }
            (Anchor::Up(levels @ 2..MAX_LEVELS), Parent::Owner, _) => {
                return Supply::Forward(Anchor::Up(levels - 1));
            }
            (Anchor::Up(_), Parent::Grandparent, _) => return Supply::Forward(outer.anchor),
            _ => return Supply::Nothing,
        };
        let seq_len = self.program[user.owner].seq().len();
        let is_unread =
            |field: &usize| *field == user.index || (user.index..seq_len).contains(field);
        own_fields(value)
            .into_iter()
            .find(is_unread)
            .map_or(Supply::Own(value), Supply::TooEarly)
    }

    /// Whether every way to `owner` supplies the value. One that is too early for a layout is an error.
    fn is_certain(&mut self, owner: TypeId, outer: &Outer, wanted: &Expr, is_needed: bool) -> bool {
        let mut open = vec![(owner, outer.anchor)];
        let mut seen: HashSet<(TypeId, Anchor)> = open.iter().copied().collect();
        let mut is_certain = true;
        while let Some((ty, anchor)) = open.pop() {
            is_certain &= self.program[ty].outer.is_some();
            for user in self.program[ty].users.clone() {
                match self.supply(
                    user,
                    &Outer {
                        anchor,
                        ..outer.clone()
                    },
                    wanted,
                ) {
                    Supply::Own(_) => {}
                    Supply::Forward(anchor) => open.extend(
                        seen.insert((user.owner, anchor))
                            .then_some((user.owner, anchor)),
                    ),
                    Supply::TooEarly(field) if is_needed => self.too_early(user, field, wanted),
                    Supply::TooEarly(_) | Supply::Nothing => is_certain = false,
                }
            }
        }
        is_certain
    }

    fn too_early(&mut self, user: FieldRef, field: usize, wanted: &Expr) {
        let field = &self.program[user.owner].fields[field];
        self.report
            .error(Code::NotYetRead, wanted.span, format_args!("`{}` is used before it is read", field.name))
            .see(self.program[user].span, "this is read as part of this field")
            .help("only earlier fields can be used; a positioned instance is read with its type, not on demand");
    }
}

/// The fields of its own type that an expression uses, leaving aside what it takes from further up.
fn own_fields(expr: &Expr) -> Vec<usize> {
    match expr.op {
        Op::Outer(_) => Vec::new(),
        _ => expr
            .field()
            .into_iter()
            .chain(expr.args.iter().flat_map(own_fields))
            .collect(),
    }
}
