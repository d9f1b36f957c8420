//! Restating an expression for someone who has the struct rather than the bytes.
//!
//! A derived field is not in the struct, so its derivation is written in its place.

use crate::model::*;

/// How many derivations may be written into one expression. It also ends a cycle of them.
const MAX_SUBSTITUTIONS: usize = 64;

/// `expr` of the type `owner` without derived fields, if `has` accepts every other node of it.
pub(super) fn rewrite(
    program: &Program,
    owner: TypeId,
    expr: &Expr,
    has: &dyn Fn(&Expr) -> bool,
) -> Option<Expr> {
    Rewriter {
        program,
        ty: &program[owner],
        has,
        substitutions: 0,
    }
    .rewrite(expr, None)
}

struct Rewriter<'a> {
    program: &'a Program,
    ty: &'a Type,
    has: &'a dyn Fn(&Expr) -> bool,
    substitutions: usize,
}

impl<'a> Rewriter<'a> {
    /// `index` is what `_index` stands for, inside the derivation of a table's item.
    fn rewrite(&mut self, expr: &Expr, index: Option<&Expr>) -> Option<Expr> {
        match (&expr.op, &expr.args[..], index) {
            (Op::Index, _, Some(index)) => Some(index.clone().then(Op::Convert, expr.ty.clone())),
            (Op::Subscript, [table, item], _) if let Some(derivation) = self.derivation(table) => {
                let item = self.rewrite(item, index)?;
                self.substitute(derivation, Some(&item), expr)
            }
            _ if let Some(derivation) =
                self.derivation(expr).filter(|_| expr.ty.int().is_some()) =>
            {
                self.substitute(derivation, None, expr)
            }
            (Op::Later, [value, _], _) => self.rewrite(value, index),
            (Op::Inner(..) | Op::Earlier, ..) => None,
            (&Op::Field(field), ..) if !is_in_struct(&self.ty.fields[field]) => None,
            _ if (self.has)(expr) => expr.map_args(|arg| self.rewrite(arg, index)),
            _ => None,
        }
    }

    fn derivation(&self, expr: &Expr) -> Option<&'a Derivation> {
        match expr.op {
            Op::Field(field) if !is_in_struct(&self.ty.fields[field]) => {
                self.ty.derivation(field, None)
            }
            Op::Inner(field, inner) => self.ty.derivation(field, Some(inner.into())),
            Op::Unwrap(_) => self.derivation(&expr.args[0]),
            _ => None,
        }
    }

    /// The result is checked to be in the range of `original`, which the arithmetic around it counts on.
    fn substitute(
        &mut self,
        derivation: &Derivation,
        index: Option<&Expr>,
        original: &Expr,
    ) -> Option<Expr> {
        self.substitutions += 1;
        if self.substitutions > MAX_SUBSTITUTIONS {
            return None;
        }
        let value = self.rewrite(&self.program[derivation.formula].expr, index)?;
        let value = match derivation.is_tolerated {
            true => with_excess(derivation.field, value),
            false => value,
        };
        Some(value.then(Op::Convert, original.ty.clone()))
    }
}

/// Whether a field is a member, or can be had from one.
fn is_in_struct(field: &Field) -> bool {
    field.source == Source::Stored || field.former.is_some()
}

/// What is written for a tolerated field whose right value is `value`.
pub(super) fn with_excess(field: usize, value: Expr) -> Expr {
    value.then(Op::WithExcess(field), Ty::Int(Repr::I128.any()))
}
