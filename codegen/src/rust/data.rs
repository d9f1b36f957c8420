//! A struct's conversions to and from `Value`, on which dumps and serde rest.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use crate::model::*;
use crate::plan::{Accessor, Holds, InDump, Shape, StructMember};

impl Scope<'_> {
    pub(super) fn data_impls(self) -> [TokenStream; 3] {
        let name = self.module.record_path(self.id);
        let entries = self.plan.members.iter().map(|member| self.entry_of(member));
        let in_one_piece = (self.plan.shape == Shape::OnePiece).then(|| {
            let methods = [Some(self.inspect()), self.advice_method()];
            quote!(#(#methods)*)
        });
        let record = super::print::chain(quote!(rt::Record::of(Self::FIELDS)), entries);
        let to_value = quote! {
            impl rt::ToValue for #name {
                fn to_value(&self) -> rt::Value {
                    #record.finish()
                }
                #in_one_piece
            }
        };
        let conversion = self.conversion();
        let from_value = quote! {
            impl rt::FromValue for #name {
                fn from_value(value: rt::Value) -> rt::Result<Self> {
                    #conversion
                }
            }
        };
        [to_value, from_value, quote!(rt::impl_serde!(#name);)]
    }

    fn entry_of(
        self,
        StructMember {
            holds,
            key,
            in_dump,
            ..
        }: &StructMember,
    ) -> TokenStream {
        let member = self.member(*holds);
        if let Some(failure) = self.plan.failure_of(*holds) {
            let failure = self.member(failure.holds);
            return quote!(.with(#key, &(!self.#failure).then_some(&self.#member)));
        }
        match in_dump {
            InDump::Always => quote!(.with(#key, &self.#member)),
            InDump::UnlessBlank => quote!(.with_unless_blank(#key, &self.#member)),
            InDump::Never => quote!(),
        }
    }

    fn conversion(self) -> TokenStream {
        let takes = self.plan.members.iter().map(|member| self.take(member));
        let value = quote!(Self { #(#takes),* });
        let changes: Vec<TokenStream> = self
            .plan
            .accessors
            .iter()
            .filter_map(|&accessor| self.change(accessor))
            .collect();
        let checks: Vec<TokenStream> = self
            .plan
            .restatable
            .iter()
            .map(|(index, expr)| self.restated(*index, expr))
            .collect();
        let is_taken = |member: &StructMember| member.in_dump != InDump::Never;
        let fields = match self.plan.members.iter().any(is_taken) || !checks.is_empty() {
            true => quote!(mut fields),
            false => quote!(_),
        };
        let start = quote!(let #fields = rt::Fields::new(value, Self::FIELDS)?;);
        if changes.is_empty() && checks.is_empty() {
            return quote!(#start Ok(#value));
        }
        let mutable = (!changes.is_empty()).then(|| quote!(mut));
        quote! {
            #start
            let #mutable value = #value;
            #(#changes)*
            #(#checks)*
            Ok(value)
        }
    }

    fn take(
        self,
        StructMember {
            holds,
            key,
            in_dump,
            ..
        }: &StructMember,
    ) -> TokenStream {
        let member = self.member(*holds);
        if let (Some(failure), &Holds::Field(index)) = (self.plan.failure_of(*holds), holds) {
            let failure = &failure.key;
            let blank = self.blank(index);
            return quote!(#member: fields.take_attempt(#key, #failure)?.unwrap_or_else(|| #blank));
        }
        match (in_dump, holds) {
            (InDump::Always, Holds::Former(_)) => {
                let default = self
                    .member_default(*holds)
                    .unwrap_or(quote!(Default::default()));
                quote!(#member: fields.take_former(#key)?.unwrap_or_else(|| #default))
            }
            (InDump::UnlessBlank, Holds::Former(_)) => {
                quote!(#member: fields.take_former_if_given(#key)?.unwrap_or_else(rt::Blank::blank))
            }
            (InDump::Always, _) => quote!(#member: fields.take(#key)?),
            (InDump::UnlessBlank, _) => quote!(#member: fields.take_or_blank(#key)?),
            (InDump::Never, _) => quote!(#member: Default::default()),
        }
    }

    /// Lays a field that a dump gives under today's name over the former one.
    fn change(self, accessor: Accessor) -> Option<TokenStream> {
        let name = &self.ty.fields[accessor.field].name;
        let (_, setter) = &self.locals.accessors[&accessor.field];
        accessor.is_set_by_dumps.then(|| {
            quote! {
                if let Some(given) = fields.take_if_given(#name)? {
                    value.#setter(given)?;
                }
            }
        })
    }

    fn restated(self, index: usize, expr: &Expr) -> TokenStream {
        let name = &self.ty.fields[index].name;
        let right = self.on_value().int(expr, Repr::I128);
        quote!(fields.restated(#name, || Ok(#right))?;)
    }

    /// A type that is decoded out of the reader's sight describes itself to a trace afterwards.
    fn inspect(self) -> TokenStream {
        let members = (0..self.ty.fields.len()).map(|index| self.member(Holds::Field(index)));
        let (names, results) = self.method_results(&quote!(self));
        quote! {
            fn inspect(&self, node: &mut rt::Node) {
                node.add_fields(Self::FIELDS, &[#(&self.#members),*]);
                #(node.add_computed(#names, #results);)*
            }
        }
    }
}
