//! Operators, and choosing between cases.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::{Emitter, repr_of};
use crate::model::*;
use crate::rust::code::{byte_string, grouped};

impl Emitter<'_> {
    pub(super) fn operator(self, expr: &Expr) -> TokenStream {
        match (&expr.op, &expr.args[..]) {
            (Op::Unary(UnaryOp::Not), [operand]) => {
                let operand = self.value(operand);
                quote!(!#operand)
            }
            (Op::Unary(_), [operand]) => {
                let operand = self.float(operand);
                quote!(-#operand)
            }
            (&Op::Binary(op), [left, right]) if expr.ty.int().is_some() => {
                self.arithmetic(op, left, right, repr_of(expr))
            }
            (&Op::Binary(op), [left, right]) => self.binary(op, left, right),
            (&Op::Checked(op), [left, right]) => {
                let function = format_ident!("{}", format!("{op:?}").to_lowercase());
                let [left, right] = [left, right].map(|operand| self.operand(operand, Repr::I128));
                quote!(rt::#function(#left, #right)?)
            }
            (Op::Ternary, [condition, then, otherwise]) => {
                let condition = self.value(condition);
                let [then, otherwise] =
                    [then, otherwise].map(|branch| self.owned(branch, &expr.ty));
                quote!(if #condition { #then } else { #otherwise })
            }
            (_, operands) => {
                let choices = operands[1..].iter().collect();
                self.choose(&operands[0], vec![(choices, quote!(true))], quote!(false))
            }
        }
    }

    /// Integer arithmetic that is known to stay within `repr`.
    fn arithmetic(self, op: BinaryOp, left: &Expr, right: &Expr, repr: Repr) -> TokenStream {
        let [a, b] = [left, right].map(|operand| self.operand(operand, repr));
        let symbol = symbol(op);
        let may_be_negative = left.ty.int().is_some_and(|int| int.min < 0);
        match op {
            BinaryOp::Sub if left.literal() == Some(0) => quote!(-#b),
            BinaryOp::Div if may_be_negative => quote!(#repr::div_euclid(#a, #b)),
            BinaryOp::Rem if may_be_negative => quote!(#repr::rem_euclid(#a, #b)),
            // A shift does not give its left side a type.
            BinaryOp::Shl | BinaryOp::Shr => {
                let a = self.int(left, repr);
                quote!(#a #symbol #b)
            }
            _ => quote!(#a #symbol #b),
        }
    }

    /// Comparisons, logic, and arithmetic on floats.
    fn binary(self, op: BinaryOp, left: &Expr, right: &Expr) -> TokenStream {
        let [a, b] = match (&left.ty, &right.ty) {
            (&Ty::Int(a), &Ty::Int(b)) => {
                let repr = common_repr(a, b);
                // Between two literals, one has to give the type.
                let first = match right.literal() {
                    Some(_) => self.int(left, repr),
                    None => self.operand(left, repr),
                };
                [first, self.operand(right, repr)]
            }
            (a, _) if a.is_number() => [left, right].map(|operand| self.float(operand)),
            (a, _) if a.is_scalar() => [left, right].map(|operand| self.value(operand)),
            _ => [left, right].map(|operand| self.borrowed(operand)),
        };
        let symbol = symbol(op);
        quote!(#a #symbol #b)
    }

    /// The code of the first case whose pattern equals `on`, or else `default`.
    pub(super) fn choose(
        self,
        on: &Expr,
        cases: Vec<(Vec<&Expr>, TokenStream)>,
        default: TokenStream,
    ) -> TokenStream {
        let arm = |(patterns, code): &(Vec<&Expr>, TokenStream)| {
            let patterns: Vec<TokenStream> = patterns
                .iter()
                .map(|&pattern| self.pattern(pattern, &on.ty))
                .collect::<Option<_>>()?;
            Some(quote!(#(#patterns)|* => #code))
        };
        if let Some(arms) = cases.iter().map(arm).collect::<Option<Vec<_>>>() {
            let on = if on.ty.is_scalar() {
                self.value(on)
            } else {
                self.borrowed(on)
            };
            return quote!(match #on { #(#arms,)* _ => #default });
        }
        let arms = cases.into_iter().map(|(patterns, code)| {
            let tests = patterns
                .into_iter()
                .map(|pattern| grouped(self.binary(BinaryOp::Eq, on, pattern)));
            quote!(() if #(#tests)||* => #code)
        });
        quote!(match () { #(#arms,)* () => #default })
    }

    fn pattern(self, case: &Expr, on: &Ty) -> Option<TokenStream> {
        match (&case.op, on) {
            (&Op::Int(value), Ty::Int(int)) if int.repr.holds(value, value) => {
                Some(self.operand(case, int.repr))
            }
            (Op::Bytes(bytes), _) => Some(byte_string(bytes).into_token_stream()),
            // Only a variant can be a pattern.
            (&Op::Member(id, index), _) if self.scope.program[id].members[index].key.is_none() => {
                None
            }
            (Op::Bool(_) | Op::Text(_) | Op::Member(..), _) => Some(self.ungrouped(case)),
            _ => None,
        }
    }
}

/// The smaller of two integers' types that holds both, or else a larger one.
fn common_repr(a: IntTy, b: IntTy) -> Repr {
    let fitting = [a.repr, b.repr]
        .into_iter()
        .filter(|repr| repr.holds(a.min.min(b.min), a.max.max(b.max)));
    fitting
        .min_by_key(|repr| repr.bits)
        .unwrap_or(a.union(b).repr)
}

fn symbol(op: BinaryOp) -> TokenStream {
    match op {
        BinaryOp::And => quote!(&&),
        BinaryOp::Or => quote!(||),
        _ => op
            .symbol()
            .parse()
            .expect("the other operators are spelt as in Rust"),
    }
}
