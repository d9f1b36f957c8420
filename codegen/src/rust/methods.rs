//! The methods and constants of value instances.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::spelt;
use super::names::ident;
use super::print::doc;
use crate::model::*;
use crate::plan::InstancePlan;

impl<'a> Scope<'a> {
    /// Each instance that is a method: its index, its expression, and whether that can fail.
    pub(super) fn method_plans(self) -> impl Iterator<Item = (usize, &'a Expr, bool)> {
        let plans = self.module.plan.instances[self.id].iter().enumerate();
        plans.filter_map(|(index, plan)| match plan {
            InstancePlan::Method { expr, can_fail, .. } => Some((index, expr, *can_fail)),
            _ => None,
        })
    }

    /// The instances that are one integer, so that a program needs no value to ask for them.
    pub(super) fn constants(self) -> Vec<TokenStream> {
        let constant = |(index, expr, _): (usize, &Expr, bool)| {
            let instance = &self.ty.instances[index];
            let value = spelt(
                Literal {
                    value: expr.literal()?,
                    radix: expr.radix,
                },
                "",
            );
            let name = ident(&instance.name.to_uppercase());
            let ty = self.module.owned_type(&expr.ty);
            let doc = instance_doc(instance);
            (name != "FIELDS").then(|| quote!(#doc pub const #name: #ty = #value;))
        };
        self.method_plans().filter_map(constant).collect()
    }

    pub(super) fn methods(self) -> Vec<TokenStream> {
        let method = |(index, expr, can_fail): (usize, &Expr, bool)| {
            let name = &self.locals.instances[index];
            let body = self.on_struct().owned(expr, &expr.ty.computed());
            let ty = self.module.owned_type(&expr.ty.computed());
            let doc = instance_doc(&self.ty.instances[index]);
            match (self.locals.twins.get(&index), can_fail) {
                (Some(twin), _) => quote! {
                    #doc
                    ///
                    /// It is the default if an instance that it needs has failed.
                    pub fn #name(&self) -> #ty { self.#twin().unwrap_or_default() }

                    /// The same, or an error if such an instance has failed.
                    pub fn #twin(&self) -> rt::Result<#ty> { Ok(#body) }
                },
                (None, true) => quote!(#doc pub fn #name(&self) -> rt::Result<#ty> { Ok(#body) }),
                (None, false) => quote!(#doc pub fn #name(&self) -> #ty { #body }),
            }
        };
        self.method_plans().map(method).collect()
    }

    /// The call of an instance that is a method on `receiver`, and whether that gives a `Result`.
    pub(super) fn method_call(self, receiver: &TokenStream, index: usize) -> (TokenStream, bool) {
        let twin = self.locals.twins.get(&index);
        let name = twin.unwrap_or(&self.locals.instances[index]);
        let plan = &self.module.plan.instances[self.id][index];
        let can_fail =
            twin.is_some() || matches!(plan, InstancePlan::Method { can_fail: true, .. });
        (quote!(#receiver.#name()), can_fail)
    }

    /// The name of each instance that is a method, and a `Result` of calling it on `receiver`.
    pub(super) fn method_results(self, receiver: &TokenStream) -> (Vec<&'a str>, Vec<TokenStream>) {
        let call = |(index, ..): (usize, &Expr, bool)| {
            let result = match self.method_call(receiver, index) {
                (call, true) => call,
                (call, false) => quote!(Ok(#call)),
            };
            (&*self.ty.instances[index].name, result)
        };
        self.method_plans().map(call).unzip()
    }
}

fn instance_doc(Instance { name, notes, .. }: &Instance) -> TokenStream {
    doc(notes.doc.as_deref(), format_args!("The value of `{name}`."))
}
