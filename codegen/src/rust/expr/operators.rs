//! Operators, and choosing between cases.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::{Emitter, repr_of};
use crate::model::*;
use crate::rust::code::{byte_string, grouped, number};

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
                let (left, right) = (
                    self.operand(left, Repr::I128),
                    self.operand(right, Repr::I128),
                );
                quote!(rt::#function(#left, #right)?)
            }
            (Op::Ternary, [condition, then, otherwise]) => {
                let (condition, then, otherwise) = (
                    self.value(condition),
                    self.owned(then, &expr.ty),
                    self.owned(otherwise, &expr.ty),
                );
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
        let (a, b, symbol) = (
            self.operand(left, repr),
            self.operand(right, repr),
            symbol(op),
        );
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
        let (a, b) = match (&left.ty, &right.ty) {
            (&Ty::Int(a), &Ty::Int(b)) => {
                let fitting = [a.repr, b.repr]
                    .into_iter()
                    .filter(|repr| repr.holds(a.min.min(b.min), a.max.max(b.max)));
                let repr = fitting
                    .min_by_key(|repr| repr.bits)
                    .unwrap_or(a.union(b).repr);
                (
                    if right.literal().is_some() {
                        self.int(left, repr)
                    } else {
                        self.operand(left, repr)
                    },
                    self.operand(right, repr),
                )
            }
            (a, _) if a.is_number() => (self.float(left), self.float(right)),
            (a, _) if a.is_scalar() => (self.value(left), self.value(right)),
            _ => (self.borrowed(left), self.borrowed(right)),
        };
        let symbol = symbol(op);
        quote!(#a #symbol #b)
    }

    /// The code of the first case whose pattern equals `on`, or else `default`.
    pub fn choose(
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
            (&Op::Int(value), Ty::Int(int)) if int.repr.holds(value, value) => Some(number(value)),
            (Op::Bytes(bytes), _) => Some(byte_string(bytes).into_token_stream()),
            (Op::Bool(_) | Op::Text(_) | Op::Member(..), _) => Some(self.ungrouped(case)),
            _ => None,
        }
    }

    /// `let order = …;` for a type that tells its byte order from something.
    pub fn order_switch(self) -> Option<TokenStream> {
        let TypeOrder::Switch { on, cases } = &self.scope.ty.order else {
            return None;
        };
        let stated = cases
            .iter()
            .filter_map(|&(pattern, endian)| Some((vec![self.expr(pattern?)], quote!(#endian))));
        let default = match cases.last() {
            Some((None, endian)) => quote!(#endian),
            _ => quote!(return Err(rt::undefined("no case gives the byte order"))),
        };
        let choice = self.choose(self.expr(*on), stated.collect(), default);
        Some(quote!(let order: rt::Endian = #choice;))
    }

    pub fn codec(self, process: Process) -> TokenStream {
        let argument = |formula: FormulaId, repr: Repr| self.operand(self.expr(formula), repr);
        let (variant, argument) = match process.codec {
            Codec::Yaz0 { align } => (quote!(Yaz0), Some(number(align))),
            Codec::Yaz1 { align } => (quote!(Yaz1), Some(number(align))),
            Codec::Zlib => (quote!(Zlib), None),
            Codec::Hex => (quote!(Hex), None),
            Codec::Xor(key) if self.expr(key).ty.int().is_none() => {
                (quote!(Xor), Some(self.borrowed(self.expr(key))))
            }
            Codec::Xor(key) => (
                quote!(Xor),
                Some(argument(key, Repr::U8)).map(|key| quote!(&[#key])),
            ),
            Codec::RotateLeft(bits) => (quote!(RotateLeft), Some(argument(bits, Repr::I64))),
            Codec::RotateRight(bits) => (quote!(RotateRight), Some(argument(bits, Repr::I64))),
        };
        let argument = argument.into_iter();
        let codec = quote!(rt::Codec::#variant #((#argument))*);
        match process.condition.map(|condition| self.formula(condition)) {
            Some(condition) => quote!(#codec.only_if(#condition)),
            None => codec,
        }
    }

    pub fn chain(self, chain: Chain) -> TokenStream {
        let (codec, block_size) = (
            self.codec(Process {
                codec: chain.codec,
                condition: None,
            }),
            number(chain.block_size),
        );
        quote!(rt::Chain { codec: #codec, block_size: #block_size })
    }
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
