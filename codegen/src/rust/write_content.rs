//! Writing what a field holds, inside all its layers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::{Action, byte_string, grouped};
use super::run::bits_of;
use super::write_field::FieldWriter;
use crate::model::*;
use crate::plan::Writing;

/// What is being written: a member of `self`, or a variable that refers to part of one.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Member(&'a Ident),
    Value,
    Item,
}

impl Subject<'_> {
    pub(super) fn receiver(self) -> TokenStream {
        match self {
            Self::Member(member) => quote!(self.#member),
            Self::Value => quote!(value),
            Self::Item => quote!(item),
        }
    }

    fn reference(self) -> TokenStream {
        let receiver = self.receiver();
        match self {
            Self::Member(_) => quote!(&#receiver),
            _ => receiver,
        }
    }

    fn copy(self) -> TokenStream {
        let receiver = self.receiver();
        match self {
            Self::Member(_) => receiver,
            _ => grouped(quote!(*#receiver)),
        }
    }
}

impl FieldWriter<'_> {
    pub(super) fn content(self, content: &Content, subject: Subject<'_>) -> Action {
        let reference = subject.reference();
        let receiver = subject.receiver();
        Action::trying(match content {
            Content::Int(format, None) => {
                let value = subject.copy();
                quote!(w.int(#format, #value))
            }
            Content::Int(format, _) | Content::Float(format) => {
                let value = bits_of(content, &receiver);
                quote!(w.int(#format, #value))
            }
            Content::Constant(bytes) if self.field.source == Source::Constant => {
                let bytes = byte_string(bytes);
                return Action::doing(quote!(w.bytes(#bytes)));
            }
            Content::Tag(letters, order) => return Action::doing(quote!(w.tag(#letters, #order))),
            Content::Bytes | Content::Constant(_) => {
                return Action::doing(quote!(w.bytes(#reference)));
            }
            Content::Text(encoding) => quote!(w.text(#encoding, #reference)),
            Content::Pooled(format, encoding) => quote!(w.pooled(#format, #encoding, #reference)),
            &Content::Indexed(format, table) => {
                let table = self.formula(table).borrowed();
                quote!(w.indexed(#format, #table, #reference))
            }
            Content::Record(used) => self.record(used, &receiver),
            Content::Switch(switch) => {
                let arms = (0..switch.variants.len()).map(|index| self.variant(switch, index));
                quote!(match #reference { #(#arms),* })
            }
            Content::Leftover(_)
                if let Writing::Layered {
                    padding: Some(size),
                } = self.plan.writing =>
            {
                let size = self.formula(size).value();
                quote!(w.padding(#size, #reference))
            }
            Content::Leftover(_) => return Action::doing(quote!(w.bytes(#receiver.whole()))),
            Content::Align(align, AlignFrom::Type) => {
                quote!(w.padding(w.misalignment(origin, #align), #reference))
            }
            Content::Align(align, AlignFrom::Stream) => {
                quote!(w.padding(w.stream_misalignment(#align), #reference))
            }
            Content::Area(_) => {
                let name = &self.field.name;
                quote!(w.area(#name))
            }
            Content::Pool { align, .. } => quote!(w.close_pool(origin, #align)),
            Content::Error => unreachable!("code is only generated for specs without errors"),
        })
    }

    fn record(self, used: &Use, value: &TokenStream) -> TokenStream {
        let order = self
            .scope
            .program
            .order_for(self.scope.id, used.ty)
            .into_iter();
        let is_taken = &self.scope.module.plan[used.ty].writer_params;
        let taken = used
            .args
            .iter()
            .zip(is_taken)
            .filter(|(_, is_taken)| **is_taken);
        let args = taken.map(|(&arg, _)| self.formula(arg).argument());
        let write = quote!(#value.write(w, #(#order,)* #(#args),*));
        if used.is_recursive {
            quote!(w.nested(|w| #write))
        } else {
            write
        }
    }

    fn variant(self, switch: &Switch, index: usize) -> TokenStream {
        let Variant {
            name,
            content,
            delimiter,
        } = &switch.variants[index];
        let path = self
            .scope
            .module
            .variant_path(self.scope.at(self.index), index);
        let Some(content) = content else {
            return quote!(#path => Ok(()));
        };
        let mut write = self.content(content, Subject::Value).result();
        if let Some(delimiter) = delimiter {
            write = quote!(w.terminated(#delimiter, |w| #write));
        }
        quote!(#path(value) => w.field(#name, |w| #write))
    }
}
