//! The arguments of `process`.

use super::{Typer, arithmetic};
use crate::model::*;
use crate::syntax::expr::{self as syntax, ExprKind};

impl Typer<'_> {
    /// The call of a custom process, whose arguments may be anything that a dump could show.
    pub(super) fn routine(&mut self, site: Site, call: &syntax::Expr) -> Expr {
        let ExprKind::Call(name, _, args) = &call.kind else {
            return Expr::error(call.span);
        };
        let args = self.values(site, args);
        match args
            .iter()
            .find(|arg| matches!(arg.ty, Ty::Error | Ty::Stream | Ty::Kept))
        {
            Some(wrong) => self.mismatch("a value", wrong),
            None => Expr::new(Op::Routine(name.value.clone()), args, Ty::Kept, call.span),
        }
    }

    /// Kaitai evaluates a process's argument once it has taken the bytes. Here that is before, as the writer has to.
    pub(super) fn as_process_argument(&mut self, id: FormulaId, expr: Expr) -> Expr {
        let field = self.program[id]
            .site
            .field()
            .and_then(|at| self.program[at.owner].fields.get(at.index));
        let Some(field) = field.filter(|field| field.process_argument() == Some(id)) else {
            return expr;
        };
        let size = match field
            .size
            .filter(|_| field.position.is_none() && field.chain.is_none())
        {
            Some(Size::Bytes(Amount::Fixed(size))) => Some(Expr::int(size.value.into(), expr.span)),
            Some(Size::Bytes(Amount::Computed(size))) => Some(self.formula(size)),
            _ => None,
        };
        after_bytes(&expr, size.as_ref()).unwrap_or_else(|| {
            let what = "this use of a stream's position in the argument of `process`";
            self.unsupported(
                expr.span,
                what,
                "`_io.pos` works in a field of `seq` that has a `size`",
            )
        })
    }
}

/// `expr` with `size` added to each `_io.pos`. `None` if it has a position that cannot be had so.
fn after_bytes(expr: &Expr, size: Option<&Expr>) -> Option<Expr> {
    match &expr.op {
        Op::Method(Method::Pos) if expr.args[0].op == Op::Io => {
            let size = size.filter(|size| !size.is_error())?;
            let end = arithmetic(BinaryOp::Add, expr.clone(), size.clone(), expr.span);
            Some(end.then(Op::Convert, expr.ty.clone()))
        }
        Op::Method(Method::Pos | Method::Eof) => None,
        _ => expr.map_args(|arg| after_bytes(arg, size)),
    }
}
