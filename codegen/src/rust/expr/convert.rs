//! An expression in the form that its use requires: as some integer type, borrowed, or as a value of its own.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, repr_of};
use crate::model::*;
use crate::rust::code::{can_fail, grouped, number};

impl Emitter<'_> {
    /// An integer as a `repr`, checked unless it is known to fit.
    pub fn int(self, expr: &Expr, repr: Repr) -> TokenStream {
        if let Some(value) = expr.literal() {
            let ty = if repr.holds(value, value) {
                repr
            } else {
                Repr::I128
            };
            let literal = grouped(
                format!("{value}_{}", quote!(#ty))
                    .parse()
                    .expect("a number and its type are a literal"),
            );
            return if ty == repr {
                literal
            } else {
                quote!(rt::fit::<#repr>(#literal)?)
            };
        }
        let (own, value) = (expr.ty.int().unwrap_or(Repr::I128.any()), self.value(expr));
        let (least, most) = own.repr.bounds();
        grouped(match own.repr {
            same if same == repr => value,
            _ if repr.holds(least, most) => quote!(#repr::from(#value)),
            _ if repr.holds(own.min, own.max) => quote!(#value as #repr),
            _ => quote!(rt::fit::<#repr>(#value)?),
        })
    }

    /// The same where the context gives a literal its type.
    pub fn operand(self, expr: &Expr, repr: Repr) -> TokenStream {
        expr.literal()
            .filter(|&value| repr.holds(value, value))
            .map_or_else(|| self.int(expr, repr), number)
    }

    /// An integer as a `usize`.
    pub fn amount(self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        match (&expr.op, repr_of(expr)) {
            (&Op::Int(amount @ 0..=0xffff_ffff), _) => number(amount),
            (Op::Index, _) => quote!(index),
            (
                _,
                Repr {
                    is_signed: false,
                    bits: ..=16,
                },
            ) => quote!(usize::from(#value)),
            (
                _,
                Repr {
                    is_signed: false,
                    bits: 32,
                },
            ) => grouped(quote!(#value as usize)),
            _ => quote!(rt::amount(#value)?),
        }
    }

    pub fn stated_amount(self, amount: Amount) -> TokenStream {
        match amount {
            Amount::Fixed(amount) => number(amount),
            Amount::Computed(formula) => self.amount(self.expr(formula)),
        }
    }

    pub fn float(self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        match expr.ty {
            Ty::F64 => value,
            Ty::F32 => quote!(f64::from(#value)),
            _ => grouped(quote!(#value as f64)),
        }
    }

    /// A `&str`, a slice, or a reference that coerces to a record's.
    pub fn borrowed(self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        match (&expr.op, &expr.ty) {
            (Op::Text(_) | Op::Bytes(_) | Op::Param(_) | Op::Method(Method::Peek), _) => value,
            (_, Ty::Text | Ty::Bytes(_) | Ty::List(..)) => grouped(quote!(&#value[..])),
            (Op::Unwrap(_) | Op::Variant, _) => value,
            _ => grouped(quote!(&#value)),
        }
    }

    /// The same where no coercion takes place.
    pub fn exactly_borrowed(self, expr: &Expr) -> TokenStream {
        let (borrowed, ty) = (self.borrowed(expr), self.scope.module.owned_type(&expr.ty));
        if matches!(expr.ty, Ty::Text | Ty::Bytes(_) | Ty::List(..)) {
            borrowed
        } else {
            grouped(quote!(#borrowed as &#ty))
        }
    }

    /// A value for a parameter of the expression's own type.
    pub fn argument(self, expr: &Expr) -> TokenStream {
        match (&expr.op, &expr.ty) {
            (Op::Absent | Op::Param(_), _) => self.value(expr),
            (Op::Convert, Ty::Optional(inner))
                if !inner.is_scalar() && expr.args[0].ty.computed() == **inner =>
            {
                let borrowed = self.exactly_borrowed(&expr.args[0]);
                quote!(Some(#borrowed))
            }
            (Op::Convert, Ty::Int(int)) => self.operand(&expr.args[0], int.repr),
            (_, ty) if ty.is_scalar() => self.value(expr),
            (_, Ty::Optional(inner)) => {
                let (value, item) = (
                    self.value(expr),
                    self.with_item_borrowed()
                        .exactly_borrowed(&item_of(inner, expr)),
                );
                quote!(#value.as_ref().map(|item| #item))
            }
            _ => self.borrowed(expr),
        }
    }

    /// A value of its own, as a `ty`.
    pub fn owned(self, expr: &Expr, ty: &Ty) -> TokenStream {
        let (value, module) = (self.value(expr), self.scope.module);
        let is_same =
            |a: &Ty, b: &Ty| module.owned_type(a).to_string() == module.owned_type(b).to_string();
        match (&expr.ty, ty) {
            (Ty::Int(_), Ty::Int(int)) => self.int(expr, int.repr),
            (Ty::Int(_), &Ty::Enum(id)) => {
                let (names, raw) = (
                    module.enum_path(id),
                    self.operand(expr, self.scope.program[id].repr),
                );
                quote!(#names::from_raw(#raw))
            }
            (own, _) if is_same(own, ty) && (own.is_scalar() || self.is_fresh(expr)) => value,
            (_, Ty::F64) => self.float(expr),
            (_, Ty::F32) => grouped(quote!(#value as f32)),
            (Ty::Optional(own), Ty::Optional(inner)) => {
                let item = self.with_item_borrowed().owned(&item_of(own, expr), inner);
                quote!(match &#value { Some(item) => Some(#item), None => None })
            }
            (_, Ty::Optional(inner)) => {
                let value = self.owned(expr, inner);
                quote!(Some(#value))
            }
            (_, Ty::Text) => {
                let text = self.borrowed(expr);
                quote!(rt::Text::from(#text))
            }
            (_, Ty::Bytes(None) | Ty::List(_, None)) => match expr.ty.item().zip(ty.item()) {
                Some((own, wanted)) if !is_same(&own, &wanted) => {
                    self.converted_items(expr, &own, &wanted)
                }
                _ => quote!(#value.to_vec()),
            },
            _ => {
                let (ty, borrowed) = (module.owned_type(ty), self.borrowed(expr));
                quote!(<#ty>::clone(#borrowed))
            }
        }
    }

    fn converted_items(self, list: &Expr, own: &Ty, wanted: &Ty) -> TokenStream {
        let (items, item) = (
            self.value(list),
            self.with_item_borrowed().owned(&item_of(own, list), wanted),
        );
        match can_fail(&item) {
            true => quote!(#items.iter().map(|item| Ok(#item)).collect::<rt::Result<Vec<_>>>()?),
            false => quote!(#items.iter().map(|item| #item).collect::<Vec<_>>()),
        }
    }

    /// Whether an expression makes a new value, which need not be copied.
    fn is_fresh(self, expr: &Expr) -> bool {
        match &expr.op {
            Op::List | Op::Concat | Op::When | Op::Convert | Op::Ternary => true,
            Op::Method(method) => matches!(
                method,
                Method::Reverse | Method::Substring | Method::ToText | Method::Decode(_)
            ),
            &Op::Instance(owner, index) => matches!(
                self.scope.program[owner].instances[index].plan,
                InstancePlan::Method(_)
            ),
            _ => false,
        }
    }
}

fn item_of(ty: &Ty, whole: &Expr) -> Expr {
    Expr::new(Op::Item, [], ty.clone(), whole.span)
}
