//! A type's struct and all that goes with it.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{can_fail, number};
use super::expr::Side;
use super::members::StructMember;
use super::names::Extra;
use super::print::doc;
use crate::model::*;

impl Scope<'_> {
    pub(super) fn items(self) -> Vec<TokenStream> {
        let (name, members) = (self.module.record_path(self.id), self.members());
        let public = [self.constants(), self.entry_points(), self.methods()].concat();
        let (table, reader, writer) = (self.table(&members), self.reader(&members), self.writer());
        let mut items = vec![self.definition(&members)];
        items.extend((!public.is_empty()).then(|| quote!(impl #name { #(#public)* })));
        let file_reader = self.file_reader();
        items.push(quote!(impl #name { #table #file_reader #reader #writer }));
        items.extend(self.default_impl(&members));
        items.extend(self.data_impls(&members));
        items.extend((0..self.ty.fields.len()).flat_map(|index| self.switch_items(index)));
        items
    }

    fn definition(self, members: &[StructMember]) -> TokenStream {
        let name = self.module.record_path(self.id);
        let prose = self.ty.notes.doc.as_deref().or(self.ty.title.as_deref());
        let doc = doc(prose, format_args!("The type `{}`.", self.ty.name));
        let copy = self.ty.plan.is_plain.then(|| quote!(Copy,));
        let default = members
            .iter()
            .all(|member| member.default.is_none())
            .then(|| quote!(Default,));
        let members = members
            .iter()
            .map(|StructMember { doc, ident, ty, .. }| quote!(#doc pub #ident: #ty));
        quote! {
            #doc
            #[derive(Clone, #copy Debug, #default PartialEq)]
            pub struct #name { #(#members),* }
        }
    }

    fn default_impl(self, members: &[StructMember]) -> Option<TokenStream> {
        members.iter().find(|member| member.default.is_some())?;
        let name = self.module.record_path(self.id);
        let defaults = members
            .iter()
            .map(|StructMember { ident, default, .. }| match default {
                Some(default) => quote!(#ident: #default),
                None => quote!(#ident: Default::default()),
            });
        Some(quote! {
            impl Default for #name {
                fn default() -> Self {
                    Self { #(#defaults),* }
                }
            }
        })
    }

    /// The instances that are one integer, so that a program needs no value to ask for them.
    fn constants(self) -> Vec<TokenStream> {
        let constant = |instance: &Instance| {
            let expr = &self.program[instance.value].expr;
            let value = number(expr.literal()?);
            let name = super::names::ident(&instance.name.to_uppercase());
            let ty = self.module.owned_type(&expr.ty);
            let doc = doc(
                instance.notes.doc.as_deref(),
                format_args!("The value of `{}`.", instance.name),
            );
            (name != "FIELDS").then(|| quote!(#doc pub const #name: #ty = #value;))
        };
        self.ty.instances.iter().filter_map(constant).collect()
    }

    fn methods(self) -> Vec<TokenStream> {
        let method = |(index, instance): (usize, &Instance)| {
            let (name, body) = (&self.locals.instances[index], self.method_body(index)?);
            let ty = self
                .module
                .owned_type(&self.program[instance.value].expr.ty.computed());
            let doc = doc(
                instance.notes.doc.as_deref(),
                format_args!("The value of `{}`.", instance.name),
            );
            Some(match self.is_fallible(index) {
                true => quote!(#doc pub fn #name(&self) -> rt::Result<#ty> { Ok(#body) }),
                false => quote!(#doc pub fn #name(&self) -> #ty { #body }),
            })
        };
        self.ty
            .instances
            .iter()
            .enumerate()
            .filter_map(method)
            .collect()
    }

    fn method_body(self, index: usize) -> Option<TokenStream> {
        let InstancePlan::Method(expr) = &self.ty.instances[index].plan else {
            return None;
        };
        Some(self.emitter(Side::Method).owned(expr, &expr.ty.computed()))
    }

    /// Whether an instance's method returns a `Result`.
    pub(super) fn is_fallible(self, index: usize) -> bool {
        let known = &self.module.names.fallible_methods;
        let answer = known.borrow().get(&(self.id, index)).copied();
        let answer =
            answer.unwrap_or_else(|| self.method_body(index).is_some_and(|body| can_fail(&body)));
        known.borrow_mut().insert((self.id, index), answer);
        answer
    }

    /// Each instance that is a method, with a `Result` of calling it on `receiver`.
    pub(super) fn method_results(self, receiver: &TokenStream) -> Vec<(String, TokenStream)> {
        let methods = self
            .ty
            .instances
            .iter()
            .enumerate()
            .filter(|(_, instance)| matches!(instance.plan, InstancePlan::Method(_)));
        let call = |(index, instance): (usize, &Instance)| {
            let name = &self.locals.instances[index];
            (
                instance.name.clone(),
                if self.is_fallible(index) {
                    quote!(#receiver.#name())
                } else {
                    quote!(Ok(#receiver.#name()))
                },
            )
        };
        methods.map(call).collect()
    }

    /// The parameters of `read` or `write` after the cursor, or with `is_taken`, some of them.
    pub(super) fn param_list(
        self,
        stream: TokenStream,
        is_taken: impl Fn(usize) -> bool,
    ) -> Vec<TokenStream> {
        let order =
            matches!(self.ty.order, TypeOrder::Inherited).then(|| quote!(order: rt::Endian));
        let param = |index: usize| {
            let (name, ty) = (
                &self.locals.params[index],
                self.module
                    .borrowed_type(&self.ty.params[index].ty, &stream),
            );
            quote!(#name: #ty)
        };
        order
            .into_iter()
            .chain(
                (0..self.ty.params.len())
                    .filter(|&index| is_taken(index))
                    .map(param),
            )
            .collect()
    }

    /// The byte order that this type passes to one that it holds, if that takes any.
    pub(super) fn order_for(self, used: TypeId) -> Option<Order> {
        self.ty
            .byte_order()
            .filter(|_| matches!(self.program[used].order, TypeOrder::Inherited))
    }

    /// How a field of this type is stored, or with `inner` one of its header's, and the mark where it lies.
    pub(super) fn int_slot(self, index: usize, inner: Option<usize>) -> (IntFormat, TokenStream) {
        let (own, start) = (&self.ty.fields[index], self.extra(index, Extra::Start));
        let within = inner
            .zip(own.header())
            .map(|(inner, header)| &self.program[header].fields[inner]);
        let mut format = within
            .unwrap_or(own)
            .content
            .int_format()
            .expect("only integers are derived");
        if format.order == Order::Dynamic {
            format.order = self.ty.byte_order().unwrap_or(Order::Dynamic);
        }
        let offset = within
            .and_then(|field| field.layout.offset)
            .map(number)
            .into_iter();
        (format, quote!(#start #(+ #offset)*))
    }
}
