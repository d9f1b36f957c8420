//! The members of a type's struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::print::doc;
use super::types::is_held_in_box;
use crate::model::*;
use crate::plan::{Detail, Holds};

impl Scope<'_> {
    pub(super) fn definition(self) -> TokenStream {
        let name = self.module.record_path(self.id);
        let prose = self.ty.notes.doc.as_deref().or(self.ty.title.as_deref());
        let doc = doc(prose, format_args!("The type `{}`.", self.ty.name));
        let copy = self.plan.is_copy.then(|| quote!(Copy));
        let default = (!self.has_own_default()).then(|| quote!(Default));
        let members = self
            .plan
            .members
            .iter()
            .map(|member| self.member_declaration(member.holds));
        let own_equality = self.own_equality();
        let equality = own_equality.is_none().then(|| quote!(PartialEq));
        let derives = [
            Some(quote!(Clone)),
            copy,
            Some(quote!(Debug)),
            default,
            equality,
        ]
        .into_iter()
        .flatten();
        quote! {
            #doc
            #[derive(#(#derives),*)]
            pub struct #name { #(#members),* }

            #own_equality
        }
    }

    /// `None` if every member counts.
    fn own_equality(self) -> Option<TokenStream> {
        let name = self.module.record_path(self.id);
        let members = &self.plan.members;
        members.iter().find(|member| member.is_overwritten)?;
        let counted = members.iter().filter(|member| !member.is_overwritten);
        let counted: Vec<_> = counted.map(|member| self.member(member.holds)).collect();
        let method = match counted.is_empty() {
            true => quote!(
                fn eq(&self, _: &Self) -> bool {
                    true
                }
            ),
            false => {
                quote!(fn eq(&self, other: &Self) -> bool { #(self.#counted == other.#counted)&&* })
            }
        };
        Some(quote!(impl PartialEq for #name { #method }))
    }

    fn has_own_default(self) -> bool {
        self.plan
            .members
            .iter()
            .any(|member| self.member_default(member.holds).is_some())
    }

    pub(super) fn default_impl(self) -> Option<TokenStream> {
        let name = self.module.record_path(self.id);
        let defaults = self.plan.members.iter().map(|member| {
            let ident = self.member(member.holds);
            let default = self
                .member_default(member.holds)
                .unwrap_or(quote!(Default::default()));
            quote!(#ident: #default)
        });
        self.has_own_default().then(|| {
            quote! {
                impl Default for #name {
                    fn default() -> Self {
                        Self { #(#defaults),* }
                    }
                }
            }
        })
    }

    /// A member's default, if that is not its type's.
    pub(super) fn member_default(self, holds: Holds) -> Option<TokenStream> {
        match holds {
            Holds::Field(index) => self.module.field_default(&self.ty.fields[index]),
            Holds::Former(index) => self.module.field_default(&self.ty.formers[index].field),
            _ => None,
        }
    }

    /// What stands in the place of a positioned instance that has failed.
    pub(super) fn blank(self, index: usize) -> TokenStream {
        let is_array = matches!(
            self.program.field_ty(self.at(index)),
            Ty::Bytes(Some(_)) | Ty::List(_, Some(_))
        );
        let array = self
            .member_default(Holds::Field(index))
            .filter(|_| is_array);
        array.unwrap_or(quote!(Default::default()))
    }

    fn member_declaration(self, holds: Holds) -> TokenStream {
        let doc = self.member_doc(holds);
        let ident = self.member(holds);
        let ty = self.member_type(holds);
        quote!(#doc pub #ident: #ty)
    }

    pub(super) fn member_type(self, holds: Holds) -> TokenStream {
        match holds {
            Holds::Field(index) => self.field_type(index),
            Holds::Former(index) => self
                .module
                .owned_type(&self.ty.formers[index].field.content_ty()),
            Holds::Instance(index) => {
                let ty = self.program[self.ty.instances[index].value]
                    .expr
                    .ty
                    .computed();
                let owned = self.module.owned_type(&ty);
                match is_held_in_box(&ty) {
                    true => quote!(rt::Computed<Box<#owned>>),
                    false => quote!(rt::Computed<#owned>),
                }
            }
            Holds::Detail(_, Detail::SpareBits) => quote!(u8),
            Holds::Detail(_, Detail::Presence | Detail::Failure | Detail::Processed) => {
                quote!(bool)
            }
            Holds::Detail(_, Detail::Place) => quote!(rt::Position),
            Holds::Detail(_, Detail::Position) => quote!(u64),
            Holds::Detail(_, Detail::Excess | Detail::Stream) => quote!(i64),
            Holds::Window => quote!(rt::Window),
            Holds::Detail(_, Detail::Tail | Detail::Rest | Detail::Stored) | Holds::Rest => {
                quote!(rt::Kept)
            }
            Holds::Recompute(_) => quote!(rt::Recompute),
            Holds::ByteOrder => quote!(rt::Endian),
        }
    }

    fn member_doc(self, holds: Holds) -> TokenStream {
        match holds {
            Holds::Field(index) => field_doc(&self.ty.fields[index]),
            Holds::Former(index) => self.former_doc(&self.ty.formers[index]),
            Holds::Instance(index) => {
                let Instance { name, notes, .. } = &self.ty.instances[index];
                doc(
                    notes.doc.as_deref(),
                    format_args!("The value of `{name}` when the bytes were read."),
                )
            }
            Holds::Detail(index, detail) => doc(
                None,
                format_args!("{} `{}`.", detail_words(detail), self.ty.fields[index].name),
            ),
            Holds::Recompute(index) => doc(
                None,
                format_args!(
                    "Whether the writer computes `{}` anew.",
                    self.plan.patches[index].name
                ),
            ),
            Holds::Window => doc(
                None,
                format_args!("Where its stream lay, while it was read."),
            ),
            Holds::ByteOrder => doc(None, format_args!("The byte order.")),
            Holds::Rest => doc(
                None,
                format_args!("The bytes of the file that no field has."),
            ),
        }
    }

    fn former_doc(self, former: &Former) -> TokenStream {
        let successors = &self.ty.fields[former.successors.clone()];
        let names: Vec<&str> = successors.iter().map(|field| &*field.name).collect();
        match &names[..] {
            [] => doc(
                None,
                format_args!("No bytes. It is only here for the programs that name it."),
            ),
            names => doc(
                None,
                format_args!(
                    "The bits of `{}`, for which there are methods.",
                    names.join("`, `")
                ),
            ),
        }
    }
}

pub(super) fn field_doc(field: &Field) -> TokenStream {
    let fallback = match field.meaning {
        Meaning::Known => format!("The field `{}`.", field.name),
        Meaning::Unknown => "Its meaning is not known.".to_owned(),
        Meaning::Padding => "Padding.".to_owned(),
    };
    doc(field.notes.doc.as_deref(), format_args!("{fallback}"))
}

fn detail_words(detail: Detail) -> &'static str {
    match detail {
        Detail::SpareBits => "The bits skipped before",
        Detail::Presence => "Whether the file has",
        Detail::Failure => "Whether the reader had to leave out, and so put a blank in,",
        Detail::Stream => "The offset of the stream, or -1 for one in other data, of",
        Detail::Position => "The position in its stream of",
        Detail::Place => "The position, when it was read, of",
        Detail::Processed => "Whether the file compresses or encodes",
        Detail::Excess => "How much too large the file states",
        Detail::Tail => "The bytes after the end of",
        Detail::Rest => "The bytes left unread in",
        Detail::Stored => "The compressed form, as it was read, of",
    }
}
