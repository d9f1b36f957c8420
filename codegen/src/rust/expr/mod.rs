//! Expressions as Rust.
//!
//! A scalar comes out as a value of its exact Rust type. Anything else comes out as a place, a reference or a
//! temporary, whichever costs nothing, and is then borrowed or copied as its use requires.

mod convert;
mod methods;
mod operators;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::Scope;
use super::code::{byte_string, grouped};
use super::members::is_held_in_box;
use super::names::Extra;
use crate::model::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// Fields are variables, and the cursor is `r`.
    Reader,
    /// Fields are in `self`, and the cursor is `w`.
    Writer,
    /// Fields are in `self`.
    Method,
}

#[derive(Clone, Copy)]
pub struct Emitter<'a> {
    scope: Scope<'a>,
    side: Side,
    /// The cursor may be in another stream, so `_io` is the variable `io`.
    is_io_bound: bool,
    /// `_` is the reference `item`, not the value `item`.
    is_item_borrowed: bool,
}

impl<'a> Scope<'a> {
    pub(super) fn emitter(self, side: Side) -> Emitter<'a> {
        Emitter {
            scope: self,
            side,
            is_io_bound: false,
            is_item_borrowed: false,
        }
    }
}

impl<'a> Emitter<'a> {
    pub fn with_io_bound(self, is_io_bound: bool) -> Self {
        Self {
            is_io_bound: self.is_io_bound || is_io_bound,
            ..self
        }
    }

    pub fn with_item_borrowed(self) -> Self {
        Self {
            is_item_borrowed: true,
            ..self
        }
    }

    /// A formula as this side has it.
    pub fn expr(self, id: FormulaId) -> &'a Expr {
        let formula = &self.scope.program[id];
        match self.side {
            Side::Writer => formula
                .for_writer
                .as_ref()
                .expect("the plan has the writer evaluate only what it can"),
            _ => &formula.expr,
        }
    }

    pub fn formula(self, id: FormulaId) -> TokenStream {
        self.value(self.expr(id))
    }

    pub fn cursor(self) -> TokenStream {
        if self.side == Side::Writer {
            quote!(w)
        } else {
            quote!(r)
        }
    }

    pub fn io(self) -> TokenStream {
        let cursor = self.cursor();
        if self.is_io_bound {
            quote!(io)
        } else {
            quote!(#cursor.io())
        }
    }

    /// Code that is evaluated outside its field's own call, and has to name the field if it fails.
    pub fn about(self, field: &Field, code: TokenStream) -> TokenStream {
        let (cursor, name) = (self.cursor(), &field.name);
        if super::code::can_fail(&code) {
            quote!(#cursor.evaluate(#name, |#cursor| Ok(#code))?)
        } else {
            code
        }
    }

    pub fn value(self, expr: &Expr) -> TokenStream {
        grouped(self.ungrouped(expr))
    }

    fn ungrouped(self, expr: &Expr) -> TokenStream {
        let (scope, args) = (self.scope, &expr.args[..]);
        match &expr.op {
            Op::Int(_) => self.int(expr, repr_of(expr)),
            Op::Float(number) => Literal::f64_suffixed(*number).into_token_stream(),
            Op::Bool(bit) => quote!(#bit),
            Op::Text(text) => quote!(#text),
            Op::Bytes(bytes) => {
                let bytes = byte_string(bytes);
                quote!(#bytes.as_slice())
            }
            Op::Member(id, index) => scope.module.member_path(*id, *index),
            Op::Absent => quote!(None),
            Op::List => self.list(expr),
            Op::Concat => self.concat(expr),
            Op::Param(_)
            | Op::Field(_)
            | Op::Inner(..)
            | Op::Index
            | Op::Item
            | Op::Io
            | Op::IoAt(_)
            | Op::FieldIo(_) => self.variable(&expr.op),
            Op::Measure(measure, first, last) => {
                self.measure(*measure, *first, *last, args.first())
            }
            Op::Select(owner, index) => {
                let (base, name) = (
                    self.value(&args[0]),
                    &scope.module.names.locals[owner.0].fields[*index],
                );
                quote!(#base.#name)
            }
            Op::Instance(owner, index) => self.instance(expr, scope.module.scope(*owner), *index),
            Op::Variant => self.variant(&args[0], &expr.ty),
            Op::Subscript => self.subscript(&args[0], &args[1]),
            Op::Unwrap(name) => {
                let (value, by_reference) = (
                    self.value(&args[0]),
                    (!expr.ty.is_scalar()).then(|| quote!(.as_ref())),
                );
                quote!(rt::present(#value #by_reference, #name)?)
            }
            Op::IsPresent => {
                let value = self.value(&args[0]);
                quote!(#value.is_some())
            }
            Op::When => {
                let (condition, value) = (
                    self.value(&args[0]),
                    self.owned(&args[1], expr.ty.present()),
                );
                quote!(if #condition { Some(#value) } else { None })
            }
            &Op::WithExcess(field) => {
                let right = self.value(&args[0]);
                let excess = scope.extra(field, Extra::Excess);
                let (min, max) = scope.int_slot(field, None).0.bounds();
                let [min, max] = [min, max].map(super::code::number);
                quote!(rt::with_excess(#right, self.#excess, #min, #max))
            }
            Op::Trusted(name) => {
                let value = self.value(&args[0]);
                quote!(r.trusted(#name, #value)?)
            }
            Op::Convert => self.owned(&args[0], &expr.ty),
            Op::Unary(_) | Op::Binary(_) | Op::Checked(_) | Op::Ternary | Op::OneOf => {
                self.operator(expr)
            }
            Op::Method(method) => self.method(method, args),
            Op::Error | Op::Outer(_) => {
                unreachable!("no checked model has errors, or names of outer types")
            }
        }
    }

    fn variable(self, op: &Op) -> TokenStream {
        let (scope, io) = (self.scope, self.io());
        let name = match *op {
            Op::Index => return quote!(index as i64),
            Op::Item if self.is_item_borrowed => return quote!(*item),
            Op::Item => return quote!(item),
            Op::FieldIo(field) => {
                let (start, end) = (
                    scope.extra(field, Extra::Start),
                    scope.extra(field, Extra::End),
                );
                return if self.side == Side::Writer {
                    quote!(#io.part(#start))
                } else {
                    quote!(#io.part(#start, #end))
                };
            }
            Op::Param(index) => scope.locals.params[index].clone(),
            Op::Inner(header, inner) => scope.extra(header, Extra::Inner(inner)),
            Op::IoAt(instance) => scope.extra(instance, Extra::Io),
            Op::Field(index) if self.side == Side::Reader => {
                scope.locals.field_variables[index].clone()
            }
            Op::Field(index) => scope.locals.fields[index].clone(),
            _ => return io,
        };
        let is_member = self.side != Side::Reader && matches!(op, Op::Field(_));
        if is_member {
            quote!(self.#name)
        } else {
            quote!(#name)
        }
    }

    fn measure(
        self,
        measure: Measure,
        first: usize,
        last: usize,
        index: Option<&Expr>,
    ) -> TokenStream {
        let (scope, is_chain) = (self.scope, self.scope.ty.fields[first].chain.is_some());
        let extra = |extra: Extra| scope.extra(first, extra);
        let (field_start, packing) = (extra(Extra::Start), extra(Extra::Packing));
        let index = index.map(|index| self.amount(index));
        let (start, end) = match (&index, extra(Extra::Items), scope.extra(last, Extra::End)) {
            (Some(index), items, _) => (
                quote!(rt::item(&#items, #index)?.start),
                quote!(rt::item(&#items, #index)?.end),
            ),
            (None, _, end) => (quote!(#field_start), quote!(#end)),
        };
        // A chain's items are marked in its unpacked data, and count as if that lay where the chain does.
        let offset = |mark: &TokenStream| match is_chain && index.is_some() {
            true => quote!(#field_start.since(origin) + #mark.since(rt::Mark::default())),
            false => quote!(#mark.since(origin)),
        };
        let buffer = if self.side == Side::Writer {
            quote!(w)
        } else {
            self.io()
        };
        match measure {
            Measure::Start => offset(&start),
            Measure::End => offset(&end),
            Measure::Size => quote!(#end.since(#start)),
            Measure::Crc32 => quote!(rt::crc32(#buffer.between(#start, #end))),
            Measure::Crc16 => quote!(rt::crc16_xmodem(#buffer.between(#start, #end))),
            Measure::UnpackedSize if is_chain => quote!(#packing.unpacked_size),
            Measure::UnpackedSize => extra(Extra::UnpackedSize).into_token_stream(),
            Measure::BlockCount => quote!(#packing.block_starts.len() as i64),
            Measure::BlockStart => {
                quote!(#field_start.since(origin) + *rt::item(&#packing.block_starts, #index)?)
            }
        }
    }

    fn instance(self, expr: &Expr, owner: Scope<'_>, index: usize) -> TokenStream {
        let (base, name, instance) = (
            self.value(&expr.args[0]),
            &owner.locals.instances[index],
            &owner.ty.instances[index],
        );
        if matches!(instance.plan, InstancePlan::Method(_)) {
            let check = owner.is_fallible(index).then(|| quote!(?));
            return quote!(#base.#name() #check);
        }
        let (label, unbox) = (&instance.name, is_held_in_box(&expr.ty).then(|| quote!(*)));
        quote!(#unbox *rt::present(#base.#name.0.as_ref(), #label)?)
    }

    /// The content of a switch, if it is of a variant that can be had as `ty`.
    fn variant(self, base: &Expr, ty: &Ty) -> TokenStream {
        let (Ty::Switch(at), program) = (&base.ty, self.scope.program) else {
            return self.value(base);
        };
        let Content::Switch(switch) = &program[*at].content else {
            return self.value(base);
        };
        let arms = switch
            .variants
            .iter()
            .enumerate()
            .filter_map(|(index, variant)| {
                let own = variant.content.as_ref()?.ty();
                let is_wanted = own == *ty || own.is_number() && ty.is_number();
                let (path, item) = (
                    self.scope.module.variant_path(*at, index),
                    Expr::new(Op::Item, [], own, base.span),
                );
                is_wanted.then(|| {
                    let inner = self.with_item_borrowed();
                    let value = if ty.is_scalar() {
                        inner.owned(&item, ty)
                    } else {
                        inner.exactly_borrowed(&item)
                    };
                    quote!(#path(item) => #value)
                })
            });
        let (value, message) = (
            self.value(base),
            format!("`{}` is not the case that is needed", program[*at].name),
        );
        quote!(match &#value { #(#arms,)* _ => Err(rt::undefined(#message))? })
    }

    fn subscript(self, list: &Expr, index: &Expr) -> TokenStream {
        let (items, index) = (self.borrowed(list), self.amount(index));
        if list.ty == Ty::Blobs {
            quote!(rt::blob(#items, #index)?)
        } else {
            quote!(*rt::item(#items, #index)?)
        }
    }

    fn list(self, expr: &Expr) -> TokenStream {
        let item_ty = expr.ty.item().unwrap_or(Ty::Error);
        let items = expr.args.iter().map(|item| self.owned(item, &item_ty));
        quote!(Vec::from([#(#items),*]))
    }

    fn concat(self, expr: &Expr) -> TokenStream {
        let parts = expr.args.iter().map(|part| self.borrowed(part));
        let joined = quote!([#(#parts),*].concat());
        if expr.ty == Ty::Text {
            quote!(rt::Text::from(#joined))
        } else {
            joined
        }
    }
}

fn repr_of(expr: &Expr) -> Repr {
    expr.ty.int().map_or(Repr::I64, |int| int.repr)
}
