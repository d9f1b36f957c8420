//! A struct's conversions to and from `Value`, on which dumps and serde rest.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::members::{InDump, StructMember};

impl Scope<'_> {
    pub(super) fn data_impls(self, members: &[StructMember]) -> [TokenStream; 3] {
        let name = self.module.record_path(self.id);
        let entries = members
            .iter()
            .map(|StructMember { ident, in_dump, .. }| match in_dump {
                InDump::Always(key) => quote!(.with(#key, &self.#ident)),
                InDump::UnlessBlank(key) => quote!(.with_unless_blank(#key, &self.#ident)),
                InDump::Never => quote!(),
            });
        let takes = members
            .iter()
            .map(|StructMember { ident, in_dump, .. }| match in_dump {
                InDump::Always(key) => quote!(#ident: fields.take(#key)?),
                InDump::UnlessBlank(key) => quote!(#ident: fields.take_or_blank(#key)?),
                InDump::Never => quote!(#ident: Default::default()),
            });
        let inspect = self.ty.plan.is_plain.then(|| self.inspect());
        let advise = self.ty.plan.is_plain.then(|| self.advice_method());
        let to_value = quote! {
            impl rt::ToValue for #name {
                fn to_value(&self) -> rt::Value {
                    rt::Record::of(Self::FIELDS) #(#entries)* .finish()
                }
                #inspect
                #advise
            }
        };
        let from_value = quote! {
            impl rt::FromValue for #name {
                fn from_value(value: rt::Value) -> rt::Result<Self> {
                    let mut fields = rt::Fields::new(value, Self::FIELDS)?;
                    Ok(Self { #(#takes),* })
                }
            }
        };
        [to_value, from_value, quote!(rt::impl_serde!(#name);)]
    }

    /// A plain type is decoded out of the reader's sight, so it describes itself to a trace afterwards.
    fn inspect(self) -> TokenStream {
        let fields = &self.locals.fields;
        let (names, results): (Vec<_>, Vec<_>) =
            self.method_results(&quote!(self)).into_iter().unzip();
        quote! {
            fn inspect(&self, node: &mut rt::Node) {
                node.add_fields(Self::FIELDS, &[#(&self.#fields),*]);
                #(node.add_computed(#names, #results);)*
            }
        }
    }
}
