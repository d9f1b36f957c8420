//! Enums and flag sets.

use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::code::{hex, number};
use super::print::doc;
use crate::model::*;

impl Module<'_> {
    pub(super) fn enum_items(self, id: EnumId) -> Vec<TokenStream> {
        let mut items = if self.program[id].is_flags {
            self.flag_set(id)
        } else {
            self.enumeration(id)
        };
        items.push(self.named_impl(id));
        items
    }

    fn member_docs(self, id: EnumId) -> impl Iterator<Item = TokenStream> {
        self.program[id]
            .members
            .iter()
            .map(|Member { label, notes, .. }| {
                let prose = notes
                    .doc
                    .as_ref()
                    .map_or_else(|| label.clone(), |doc| format!("{label}: {doc}"));
                doc(Some(&prose), format_args!("A member."))
            })
    }

    fn enumeration(self, id: EnumId) -> Vec<TokenStream> {
        let Enum {
            repr,
            members,
            notes,
            ..
        } = &self.program[id];
        let (name, variants, docs) = (
            &self.names.enums[id.0],
            &self.names.members[id.0],
            self.member_docs(id),
        );
        let numbers: Vec<TokenStream> = members
            .iter()
            .map(|member| number(member.number.value))
            .collect();
        let doc = doc(
            notes.doc.as_deref(),
            format_args!("The enum `{}`.", self.program[id].name),
        );
        let zero_or_first = members
            .iter()
            .find(|member| member.number.value == 0)
            .or(members.first());
        let default = number(zero_or_first.map_or(0, |member| member.number.value));
        let definition = quote! {
            #doc
            #[derive(Clone, Copy, Debug, Eq)]
            #[non_exhaustive]
            pub enum #name {
                #(#docs #variants,)*
                /// A number that has no name.
                Unknown(#repr),
            }
        };
        let conversions = quote! {
            impl #name {
                /// The member with this number.
                #[inline]
                pub const fn from_raw(raw: #repr) -> Self {
                    match raw {
                        #(#numbers => Self::#variants,)*
                        _ => Self::Unknown(raw),
                    }
                }

                /// The stored number.
                #[inline]
                pub const fn raw(self) -> #repr {
                    match self {
                        #(Self::#variants => #numbers,)*
                        Self::Unknown(raw) => raw,
                    }
                }
            }
        };
        let default =
            quote!(impl Default for #name { fn default() -> Self { Self::from_raw(#default) } });
        vec![
            definition,
            conversions,
            default,
            quote!(rt::impl_enum!(#name);),
        ]
    }

    fn flag_set(self, id: EnumId) -> Vec<TokenStream> {
        let Enum {
            repr,
            members,
            notes,
            ..
        } = &self.program[id];
        let (name, constants, docs) = (
            &self.names.enums[id.0],
            &self.names.members[id.0],
            self.member_docs(id),
        );
        let masks = members.iter().map(|member| hex(member.number.value as u64));
        let doc = doc(
            notes.doc.as_deref(),
            format_args!("The flag set `{}`.", self.program[id].name),
        );
        let definition = quote! {
            #doc
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct #name(#repr);
        };
        let constants = quote!(impl #name { #(#docs pub const #constants: Self = Self(#masks);)* });
        vec![
            definition,
            constants,
            quote!(rt::impl_flags!(#name, #repr);),
        ]
    }

    fn named_impl(self, id: EnumId) -> TokenStream {
        let name = &self.names.enums[id.0];
        let members = self.program[id].members.iter().map(
            |Member {
                 number: raw,
                 name,
                 label,
                 aliases,
                 ..
             }| {
                let (raw, id) = (number(raw.value), &name.value);
                let aliases = (!aliases.is_empty()).then(|| quote!(.aliases(&[#(#aliases),*])));
                quote!(rt::Member::new(#raw, #id, #label) #aliases)
            },
        );
        quote! {
            impl rt::Named for #name {
                const MEMBERS: &[rt::Member] = &[#(#members),*];

                fn number(self) -> i128 {
                    self.raw().into()
                }
            }
        }
    }
}
