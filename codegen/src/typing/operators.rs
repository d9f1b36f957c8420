//! Operators, lists and conversions.

use super::{Typer, arithmetic};
use crate::diagnostic::Code;
use crate::model::*;
use crate::source::Span;
use crate::syntax::expr as syntax;

/// The type that can hold a value of either.
pub(super) fn unify(a: &Ty, b: &Ty) -> Option<Ty> {
    match (a, b) {
        (Ty::Error, _) | (_, Ty::Error) => Some(Ty::Error),
        (Ty::Int(a), Ty::Int(b)) => Some(Ty::Int(a.union(*b))),
        _ if a.computed() == b.computed() => Some(a.computed()),
        _ if a.is_number() && b.is_number() => Some(Ty::F64),
        (Ty::Bytes(_) | Ty::List(..), Ty::Bytes(_) | Ty::List(..)) => {
            Some(Ty::list(unify(&a.item()?, &b.item()?)?))
        }
        _ => None,
    }
}

/// Whether a value of one type can become one of another, if need be with a check of its range.
fn converts(from: &Ty, to: &Ty) -> bool {
    match (from, to) {
        (Ty::Error, _) | (_, Ty::Error) | (Ty::Int(_), Ty::Int(_)) => true,
        (_, Ty::F32 | Ty::F64) => from.is_number(),
        _ if from.computed() == to.computed() => true,
        (Ty::Bytes(_) | Ty::List(..), Ty::Bytes(_) | Ty::List(..)) => from
            .item()
            .zip(to.item())
            .is_some_and(|(from, to)| converts(&from, &to)),
        _ => false,
    }
}

impl Typer<'_> {
    pub(super) fn convert(&mut self, expr: Expr, ty: &Ty) -> Expr {
        if expr.is_error() || *ty == Ty::Error {
            return Expr::error(expr.span);
        }
        if expr.op == Op::Bytes(Vec::new()) && matches!(ty, Ty::List(_, None)) {
            return Expr::new(Op::List, [], ty.clone(), expr.span);
        }
        if !converts(&expr.ty, ty) {
            return self.mismatch(&self.describe(ty), &expr);
        }
        if let (Some(number), Some(int)) = (expr.literal(), ty.int())
            && !int.repr.holds(number, number)
        {
            let message = format_args!(
                "{number} does not fit here: expected {} to {}",
                int.min, int.max
            );
            self.report
                .error(Code::TooWide, expr.span, message)
                .help("use a wider type");
        }
        if expr.ty.computed() == *ty {
            expr
        } else {
            expr.then(Op::Convert, ty.clone())
        }
    }

    pub(super) fn unary(
        &mut self,
        site: Site,
        op: UnaryOp,
        operand: &syntax::Expr,
        span: Span,
    ) -> Expr {
        let operand = self.truth(site, operand);
        match (op, &operand.ty) {
            (UnaryOp::Not, Ty::Bool) => Expr::new(Op::Unary(op), [operand], Ty::Bool, span),
            (UnaryOp::Not, _) => self.mismatch("a boolean", &operand),
            (UnaryOp::Negate, Ty::F32 | Ty::F64) => {
                Expr::new(Op::Unary(op), [operand], Ty::F64, span)
            }
            (UnaryOp::Negate, Ty::Int(_)) => {
                arithmetic(BinaryOp::Sub, Expr::int(0, span), operand, span)
            }
            (UnaryOp::Invert, Ty::Int(_)) => {
                arithmetic(BinaryOp::Sub, Expr::int(-1, span), operand, span)
            }
            _ => self.mismatch("an integer", &operand),
        }
    }

    pub(super) fn binary(
        &mut self,
        site: Site,
        op: BinaryOp,
        pair: &[syntax::Expr; 2],
        span: Span,
    ) -> Expr {
        use BinaryOp::*;
        let [left, right] = pair.each_ref().map(|side| match op {
            And | Or => self.truth(site, side),
            _ => self.value(site, side),
        });
        let (op, ty) = match (op, &left.ty, &right.ty) {
            (_, Ty::Error, _) | (_, _, Ty::Error) => return Expr::error(span),
            _ if op.is_comparison() && self.are_comparable(op, &left, &right, span) => match op {
                Eq | Ne => return super::absent::equality(op, left, right, span),
                _ => (Op::Binary(op), Ty::Bool),
            },
            _ if op.is_comparison() => return Expr::error(span),
            (And | Or, Ty::Bool, Ty::Bool) => (Op::Binary(op), Ty::Bool),
            (And | Or, Ty::Bool, _) => return self.mismatch("a boolean", &right),
            (And | Or, ..) => return self.mismatch("a boolean", &left),
            (_, Ty::Int(_), Ty::Int(_)) => return arithmetic(op, left, right, span),
            (Add | Sub | Mul | Div, a, b) if a.is_number() && b.is_number() => {
                (Op::Binary(op), Ty::F64)
            }
            (Add, Ty::Text, Ty::Text) | (Add, Ty::Bytes(_), Ty::Bytes(_)) => {
                (Op::Concat, left.ty.computed())
            }
            _ => {
                let message = format!(
                    "`{}` does not apply to {} and {}",
                    op.symbol(),
                    self.describe(&left.ty),
                    self.describe(&right.ty)
                );
                self.report
                    .error(Code::TypeMismatch, span, message)
                    .help("convert one of them with `.to_i` or `.to_s`");
                return Expr::error(span);
            }
        };
        Expr::new(op, [left, right], ty, span)
    }

    pub(super) fn are_comparable(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> bool {
        let is_equality = matches!(op, BinaryOp::Eq | BinaryOp::Ne);
        let as_bytes = |ty: &Ty| {
            if ty.item() == Ty::Bytes(None).item() {
                Ty::Bytes(None)
            } else {
                ty.clone()
            }
        };
        let help = match (as_bytes(&left.ty), as_bytes(&right.ty)) {
            (Ty::Error, _) | (_, Ty::Error) => return false,
            (a, b) if a.is_number() && b.is_number() => return true,
            (Ty::Text, Ty::Text) | (Ty::Bytes(_), Ty::Bytes(_)) => return true,
            (a @ (Ty::Bool | Ty::Enum(_)), b) if a == b && is_equality => return true,
            (Ty::Text, Ty::Bytes(_)) | (Ty::Bytes(_), Ty::Text) => "`.to_b` makes bytes of text",
            (Ty::Enum(_), _) | (_, Ty::Enum(_)) => {
                "enums are equal or not to their members, `name::member`; `.to_i` gives the number"
            }
            _ => "both sides must be numbers, text, bytes, booleans or one enum",
        };
        let message = format!(
            "cannot compare {} with {} by `{}`",
            self.describe(&left.ty),
            self.describe(&right.ty),
            op.symbol()
        );
        self.report
            .error(Code::TypeMismatch, span, message)
            .help(help);
        false
    }

    /// Whether the first operand equals one of the others.
    pub(super) fn one_of(&mut self, operands: Vec<Expr>, span: Span) -> Expr {
        let value = &operands[0];
        let mut is_sound = true;
        for choice in &operands[1..] {
            is_sound &= self.are_comparable(BinaryOp::Eq, value, choice, choice.span);
        }
        if is_sound {
            Expr::new(Op::OneOf, operands, Ty::Bool, span)
        } else {
            Expr::error(span)
        }
    }

    pub(super) fn ternary(&mut self, site: Site, parts: &[syntax::Expr; 3], span: Span) -> Expr {
        let condition = self.truth(site, &parts[0]);
        let condition = self.satisfy(condition, &Wanted::Bool);
        let mut branches = self.values(site, &parts[1..]);
        // Two switches, or a switch and a type, meet in the one type that they can both be.
        if branches[0].ty != branches[1].ty {
            branches = branches
                .into_iter()
                .map(|branch| self.sole_record(branch))
                .collect();
        }
        let ty = self.common_type(&branches);
        if condition.is_error() || ty == Ty::Error {
            return Expr::error(span);
        }
        branches.insert(0, condition);
        Expr::new(Op::Ternary, branches, ty, span)
    }

    fn common_type(&mut self, items: &[Expr]) -> Ty {
        let mut ty = items[0].ty.computed();
        for item in &items[1..] {
            ty = match (unify(&ty, &item.ty), &ty, &item.ty) {
                (Some(both), ..) => both,
                (None, Ty::Record(_) | Ty::Switch(_), Ty::Record(_) | Ty::Switch(_)) => {
                    self.report
                        .unsupported(item.span, "a value that may be one of several types")
                        .help("use a field with `switch-on`");
                    Ty::Error
                }
                _ => self.mismatch(&self.describe(&ty), item).ty,
            };
        }
        ty
    }

    /// A list of numbers from 0 to 255 is bytes, as in Kaitai.
    pub(super) fn list(&mut self, site: Site, items: &[syntax::Expr], span: Span) -> Expr {
        let items = self.values(site, items);
        if let Some(bytes) = items
            .iter()
            .map(|item| u8::try_from(item.literal()?).ok())
            .collect()
        {
            return Expr::new(Op::Bytes(bytes), [], Ty::Bytes(None), span);
        }
        match self.common_type(&items) {
            Ty::Error => Expr::error(span),
            Ty::Stream | Ty::Kept => self.mismatch("a value", &items[0]),
            item => Expr::new(Op::List, items, Ty::list(item), span),
        }
    }

    pub(super) fn format(&mut self, site: Site, pieces: &[syntax::Expr], span: Span) -> Expr {
        let mut texts = Vec::new();
        for piece in self.values(site, pieces) {
            match piece.ty {
                Ty::Text if piece.op == Op::Text(String::new()) => {}
                Ty::Text => texts.push(piece),
                Ty::Int(_) => texts.push(piece.then(Op::Method(Method::ToText), Ty::Text)),
                _ => return self.mismatch("text or an integer", &piece),
            }
        }
        let op = if texts.is_empty() {
            Op::Text(String::new())
        } else {
            Op::Concat
        };
        Expr::new(op, texts, Ty::Text, span)
    }

    pub(super) fn subscript(&mut self, site: Site, pair: &[syntax::Expr; 2], span: Span) -> Expr {
        let list = self.value(site, &pair[0]);
        let index = self.value(site, &pair[1]);
        let index = self.satisfy(index, &Wanted::Int);
        match list.ty.item() {
            None => self.mismatch("a list or bytes", &list),
            Some(_) if index.is_error() => index,
            Some(item) => Expr::new(Op::Subscript, [list, index], item, span),
        }
    }
}
