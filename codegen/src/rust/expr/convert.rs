//! An expression in the form that its use requires: as some integer type, borrowed, or as a value of its own.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, repr_of};
use crate::model::*;
use crate::plan::{always_converts, is_amount};
use crate::rust::code::{grouped, spelt};

impl Emitter<'_> {
    /// An integer as a `repr`, checked unless it is known to fit.
    pub fn int(self, expr: &Expr, repr: Repr) -> TokenStream {
        if let Some(literal) = literal(expr) {
            let typed = |repr: Repr| spelt(literal, &format!("_{}", quote!(#repr)));
            if repr.holds(literal.value, literal.value) {
                return grouped(typed(repr));
            }
            let wide = typed(Repr::I128);
            return quote!(rt::fit::<#repr>(#wide)?);
        }
        let own = expr.ty.int().unwrap_or(Repr::I128.any());
        let value = self.value(expr);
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
        let fitting = literal(expr).filter(|literal| repr.holds(literal.value, literal.value));
        fitting.map_or_else(|| self.int(expr, repr), |literal| spelt(literal, ""))
    }

    /// An integer as a `usize`.
    pub fn amount(self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        match (&expr.op, literal(expr)) {
            _ if !is_amount(expr) => quote!(rt::amount(#value)?),
            (_, Some(literal)) => spelt(literal, ""),
            (Op::Index, _) => quote!(index),
            _ if repr_of(expr).bits <= 16 => quote!(usize::from(#value)),
            _ => grouped(quote!(#value as usize)),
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
        let borrowed = self.borrowed(expr);
        let ty = self.scope.module.owned_type(&expr.ty);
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
            (Op::Try, Ty::Optional(inner))
                if !inner.is_scalar() && self.lies_ready(&expr.args[0]) =>
            {
                let borrowed = self.exactly_borrowed(&expr.args[0]);
                quote!(rt::tried(|| Ok(#borrowed)))
            }
            (Op::Convert, Ty::Int(int)) => self.operand(&expr.args[0], int.repr),
            (_, ty) if ty.is_scalar() => self.value(expr),
            (_, Ty::Optional(inner)) => {
                let value = self.value(expr);
                let item = self
                    .with_item_borrowed()
                    .exactly_borrowed(&item_of(inner, expr));
                quote!(#value.as_ref().map(|item| #item))
            }
            _ => self.borrowed(expr),
        }
    }

    /// A value of its own, as a `ty`.
    pub fn owned(self, expr: &Expr, ty: &Ty) -> TokenStream {
        let value = self.value(expr);
        let module = self.scope.module;
        match (&expr.ty, ty) {
            (Ty::Int(_), Ty::Int(int)) => self.int(expr, int.repr),
            (Ty::Int(_), &Ty::Enum(id)) => {
                let names = module.enum_path(id);
                let raw = self.operand(expr, self.scope.program[id].repr);
                quote!(#names::from_raw(#raw))
            }
            (own, _) if own.is_stored_as(ty) && (own.is_scalar() || self.is_fresh(expr)) => value,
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
                Some((own, wanted)) if !own.is_stored_as(&wanted) => {
                    self.converted_items(expr, &own, &wanted)
                }
                _ => quote!(#value.to_vec()),
            },
            _ => {
                let ty = module.owned_type(ty);
                let borrowed = self.borrowed(expr);
                quote!(<#ty>::clone(#borrowed))
            }
        }
    }

    fn converted_items(self, list: &Expr, own: &Ty, wanted: &Ty) -> TokenStream {
        let items = self.value(list);
        let item = self.with_item_borrowed().owned(&item_of(own, list), wanted);
        match always_converts(self.scope.program, own, wanted) {
            true => quote!(#items.iter().map(|item| #item).collect::<Vec<_>>()),
            false => quote!(#items.iter().map(|item| Ok(#item)).collect::<rt::Result<Vec<_>>>()?),
        }
    }

    /// Whether an expression names a value that outlives it, or a part of one.
    fn lies_ready(self, expr: &Expr) -> bool {
        let is_member =
            |owner: TypeId, index: usize| self.scope.program[owner].fields[index].former.is_none();
        match expr.op {
            Op::Param(_) => true,
            Op::Field(index) => is_member(self.scope.id, index),
            Op::Select(owner, index) => is_member(owner, index) && self.lies_ready(&expr.args[0]),
            Op::Unwrap(_) | Op::Variant | Op::Subscript => self.lies_ready(&expr.args[0]),
            _ => false,
        }
    }

    /// Whether an expression makes a new value, which need not be copied.
    fn is_fresh(self, expr: &Expr) -> bool {
        match &expr.op {
            Op::List | Op::Concat | Op::When | Op::Convert | Op::Ternary | Op::Try => true,
            Op::Method(method) => matches!(
                method,
                Method::Reverse | Method::Substring | Method::ToText | Method::Decode(_)
            ),
            &Op::Instance(owner, index) => {
                self.scope.module.plan.instances[owner][index].is_method()
            }
            _ => false,
        }
    }
}

fn item_of(ty: &Ty, whole: &Expr) -> Expr {
    Expr::new(Op::Item, [], ty.clone(), whole.span)
}

fn literal(expr: &Expr) -> Option<Literal<i128>> {
    Some(Literal {
        value: expr.literal()?,
        radix: expr.radix,
    })
}
