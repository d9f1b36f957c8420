//! Expressions as Rust.
//!
//! A scalar comes out as a value of its exact Rust type. Anything else comes out as a place, a reference or a
//! temporary, whichever costs nothing, and is then borrowed or copied as its use requires.

mod convert;
mod evaluation;
mod methods;
mod operators;
mod variables;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub use self::evaluation::Evaluation;
use super::Scope;
use super::code::{byte_string, grouped, number};
use super::types::is_held_in_box;
use crate::model::*;
use crate::plan::{Detail, Holds, Place, Side, Stream};

/// Where the code of an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    /// In `read`, where fields are variables, or in `write`, where they are in `self`.
    In(Side),
    /// In a method, which has only `self`.
    Method,
    /// Beside a finished struct that is called `value`.
    Beside,
}

#[derive(Clone, Copy)]
pub struct Emitter<'a> {
    scope: Scope<'a>,
    context: Context,
    stream: Stream,
    /// `_` is the reference `item`, not the value `item`.
    is_item_borrowed: bool,
    /// The field that counts as zero in checksums.
    zeroed: Option<Place>,
}

impl<'a> Scope<'a> {
    fn emitter(self, context: Context, stream: Stream) -> Emitter<'a> {
        Emitter {
            scope: self,
            context,
            stream,
            is_item_borrowed: false,
            zeroed: None,
        }
    }

    /// For an expression that needs only `self`.
    pub(super) fn on_struct(self) -> Emitter<'a> {
        self.emitter(Context::Method, Stream::Cursor)
    }

    /// For an expression that needs only the struct, which is called `value`.
    pub(super) fn on_value(self) -> Emitter<'a> {
        self.emitter(Context::Beside, Stream::Cursor)
    }
}

impl Emitter<'_> {
    fn with_item_borrowed(self) -> Self {
        Self {
            is_item_borrowed: true,
            ..self
        }
    }

    pub fn value(self, expr: &Expr) -> TokenStream {
        grouped(self.ungrouped(expr))
    }

    fn ungrouped(self, expr: &Expr) -> TokenStream {
        let scope = self.scope;
        let args = &expr.args[..];
        match &expr.op {
            Op::Int(_) => self.int(expr, repr_of(expr)),
            Op::Float(number) => proc_macro2::Literal::f64_suffixed(*number).into_token_stream(),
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
            | Op::Earlier
            | Op::Index
            | Op::Item
            | Op::Io
            | Op::IoAt(_)
            | Op::FieldIo(_) => self.variable(&expr.op),
            Op::Measure(measure, first, last) => {
                self.measure(*measure, *first, *last, args.first())
            }
            Op::Select(owner, index) => scope
                .module
                .scope(*owner)
                .field_of(&self.value(&args[0]), *index),
            Op::Instance(owner, index) => self.instance(expr, scope.module.scope(*owner), *index),
            &Op::StreamOf(owner) => {
                let value = self.value(&args[0]);
                let window = scope.module.scope(owner).member(Holds::Window);
                quote!(r.stream_of(#value.#window)?)
            }
            Op::Try => {
                let value = self.owned(&args[0], expr.ty.present());
                quote!(rt::tried(|| Ok(#value)))
            }
            Op::Routine(name) => {
                let values = args.iter().map(|arg| self.owned(arg, &arg.ty.computed()));
                quote!(rt::Codec::Custom(#name, &[#(rt::ToValue::to_value(&#values)),*]))
            }
            Op::Each => quote!(*each),
            Op::Sum => self.sum(&args[0], &args[1]),
            Op::Variant => self.variant(&args[0], &expr.ty),
            Op::Subscript => self.subscript(&args[0], &args[1]),
            Op::Unwrap(name) => {
                let value = self.value(&args[0]);
                let by_reference = (!expr.ty.is_scalar()).then(|| quote!(.as_ref()));
                quote!(rt::present(#value #by_reference, #name)?)
            }
            Op::IsPresent => {
                let value = self.value(&args[0]);
                quote!(#value.is_some())
            }
            Op::When => {
                let condition = self.value(&args[0]);
                let value = self.owned(&args[1], expr.ty.present());
                quote!(if #condition { Some(#value) } else { None })
            }
            &Op::WithExcess(field) => self.with_excess(field, &args[0]),
            Op::EncodedSize(encoding) => {
                let text = self.value(&args[0]);
                quote!(#encoding.size_of(&#text)?)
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
            Op::Later => unreachable!("each reading takes one of its arguments"),
            Op::Error | Op::Outer(_) => {
                unreachable!("no checked model has errors, or names of outer types")
            }
        }
    }

    fn with_excess(self, field: usize, right: &Expr) -> TokenStream {
        let right = self.value(right);
        let record = self.record();
        let excess = self.scope.member(Holds::Detail(field, Detail::Excess));
        let format = self.scope.ty.fields[field].content.int_format();
        let (min, max) = format.map_or((0, 0), IntFormat::bounds);
        let [min, max] = [min, max].map(number);
        quote!(rt::with_excess(#right, #record.#excess, #min..=#max))
    }

    fn instance(self, expr: &Expr, owner: Scope<'_>, index: usize) -> TokenStream {
        let base = self.value(&expr.args[0]);
        let name = &owner.locals.instances[index];
        if owner.module.plan.instances[owner.id][index].is_method() {
            let (call, can_fail) = owner.method_call(&base, index);
            let check = can_fail.then(|| quote!(?));
            return quote!(#call #check);
        }
        let label = &owner.ty.instances[index].name;
        let unbox = is_held_in_box(&expr.ty).then(|| quote!(*));
        quote!(#unbox *rt::present(#base.#name.0.as_ref(), #label)?)
    }

    /// The content of a switch, if it is of a variant that can be had as `ty`.
    fn variant(self, base: &Expr, ty: &Ty) -> TokenStream {
        let Ty::Switch(at) = base.ty else {
            return self.value(base);
        };
        let field = &self.scope.program[at];
        let Content::Switch(switch) = &field.content else {
            return self.value(base);
        };
        let arm = |(index, variant): (usize, &Variant)| {
            let own = variant.content.as_ref()?.ty();
            let is_wanted = own == *ty || own.is_number() && ty.is_number();
            let item = is_wanted.then(|| Expr::new(Op::Item, [], own, base.span))?;
            let value = match ty.is_scalar() {
                true => self.with_item_borrowed().owned(&item, ty),
                false => self.with_item_borrowed().exactly_borrowed(&item),
            };
            let path = self.scope.module.variant_path(at, index);
            Some(quote!(#path(item) => #value))
        };
        let arms = switch.variants.iter().enumerate().filter_map(arm);
        let value = self.value(base);
        let name = &field.name;
        quote!(match &#value { #(#arms,)* _ => Err(rt::wrong_case(#name))? })
    }

    fn subscript(self, list: &Expr, index: &Expr) -> TokenStream {
        let items = self.borrowed(list);
        let index = self.amount(index);
        if list.ty == Ty::Blobs {
            quote!(rt::blob(#items, #index)?)
        } else {
            quote!(*rt::item(#items, #index)?)
        }
    }

    fn sum(self, list: &Expr, term: &Expr) -> TokenStream {
        let items = self.borrowed(list);
        let each = if term.names_each() {
            quote!(each)
        } else {
            quote!(_)
        };
        let term = self.int(term, Repr::I128);
        quote!(rt::total(#items, |#each| Ok(#term))?)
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
