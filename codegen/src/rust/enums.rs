//! Enums and flag sets. The runtime's macros make their methods and tables from one list of members.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Module;
use super::names::MemberNames;
use super::print::{Item, doc};
use crate::model::*;

impl Module<'_> {
    pub(super) fn enum_items(self, id: EnumId) -> Vec<Item> {
        let definition = match self.program[id].is_flags {
            true => self.flag_set(id),
            false => self.enumeration(id),
        };
        let name = &self.names.enums[id.0];
        let renamed: Vec<TokenStream> = self
            .members(id)
            .filter_map(|(member, names)| renamed(member, names))
            .collect();
        let renamed = (!renamed.is_empty()).then(|| quote!(impl #name { #(#renamed)* }).into());
        [definition].into_iter().chain(renamed).collect()
    }

    fn members(&self, id: EnumId) -> impl Iterator<Item = (&Member, &MemberNames)> {
        self.program[id]
            .members
            .iter()
            .zip(&self.names.members[id.0])
    }

    fn enumeration(self, id: EnumId) -> Item {
        let Enum {
            repr,
            members,
            notes,
            ..
        } = &self.program[id];
        let name = &self.names.enums[id.0];
        let doc = doc(
            notes.doc.as_deref(),
            format_args!("The enum `{}`.", self.program[id].name),
        );
        let released = || members.iter().filter(|member| member.key.is_some());
        let zero_or_first = released()
            .find(|member| member.number.value == 0)
            .or(released().next());
        let default = zero_or_first.map_or(Literal::decimal(0), literal);
        let variants = self.members(id).filter_map(|(member, names)| {
            let attributes = attributes(member);
            let variant = names.released.as_ref()?;
            let number = literal(member);
            Some(quote!(#attributes #variant = #number,))
        });
        // A program that was written when these were only numbers matches them as `Unknown`.
        let numbered = self
            .members(id)
            .filter(|(_, names)| names.released.is_none());
        let numbered: Vec<TokenStream> = numbered
            .map(|(member, names)| constant(member, &names.today))
            .collect();
        let numbered = (!numbered.is_empty()).then(|| quote!(impl #name { #(#numbered)* }));
        Item::in_macro(
            "enumeration",
            quote! {
                #doc
                #[number(#repr, default = #default)]
                pub enum #name { #(#variants)* }
                #numbered
            },
        )
    }

    fn flag_set(self, id: EnumId) -> Item {
        let Enum { repr, notes, .. } = &self.program[id];
        let name = &self.names.enums[id.0];
        let doc = doc(
            notes.doc.as_deref(),
            format_args!("The flag set `{}`.", self.program[id].name),
        );
        let constants = self.members(id).map(|(member, names)| {
            constant(member, names.released.as_ref().unwrap_or(&names.today))
        });
        Item::in_macro(
            "flag_set",
            quote! {
                #doc
                pub struct #name(#repr);
                impl #name { #(#constants)* }
            },
        )
    }
}

fn literal(member: &Member) -> Literal<i128> {
    Literal {
        value: member.number.value,
        radix: member.radix,
    }
}

fn member_doc(Member { label, notes, .. }: &Member) -> TokenStream {
    let prose = notes
        .doc
        .as_ref()
        .map_or_else(|| label.clone(), |doc| format!("{label}: {doc}"));
    doc(Some(&prose), format_args!("A member."))
}

/// A member's doc, and what its `rt::Member` is made from.
fn attributes(member: &Member) -> TokenStream {
    let Member {
        name,
        label,
        aliases,
        key,
        ..
    } = member;
    let doc = member_doc(member);
    let id = &name.value;
    let aliases = (!aliases.is_empty()).then(|| quote!(, aliases(&[#(#aliases),*])));
    let key = match key {
        Some(key) if key == id => quote!(),
        Some(key) => quote!(, keyed(#key)),
        None => quote!(, numbered()),
    };
    quote!(#doc #[named(#id, #label #aliases #key)])
}

fn constant(member: &Member, name: &Ident) -> TokenStream {
    let attributes = attributes(member);
    let number = literal(member);
    quote!(#attributes pub const #name: Self = #number;)
}

/// Today's name for a member that keeps the one that it was released with.
fn renamed(member: &Member, MemberNames { released, today }: &MemberNames) -> Option<TokenStream> {
    let released = released.as_ref().filter(|&released| released != today)?;
    let doc = member_doc(member);
    Some(quote!(#doc pub const #today: Self = Self::#released;))
}
