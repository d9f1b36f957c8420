//! Reading what a field holds, inside all its layers.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Action, byte_string, number};
use super::read_field::FieldReader;
use super::types::is_boxed;
use crate::model::*;

impl FieldReader<'_> {
    pub(super) fn content(self, content: &Content, is_in_list: bool) -> Action {
        Action::Result(match content {
            Content::Int(format, None) => quote!(r.int(#format)),
            Content::Int(format, _) | Content::Float(format) => {
                return Action::Value(
                    self.scope
                        .number_from(content, |turbofish| quote!(r.int #turbofish(#format)?)),
                );
            }
            Content::Bytes => return Action::Value(quote!(r.rest().to_vec())),
            Content::Text(encoding) => return Action::Value(quote!(r.text(#encoding))),
            Content::Constant(bytes) => {
                let (bytes, to_vec) = (
                    byte_string(bytes),
                    is_in_list.then(|| quote!(.map(<[u8]>::to_vec))),
                );
                quote!(r.constant(#bytes) #to_vec)
            }
            Content::Pooled(format, encoding) => quote!(r.pooled(#format, #encoding)),
            Content::Record(used) => self.record(used, is_boxed(content, is_in_list)),
            Content::Switch(switch) => self.switch(switch),
            &Content::Room(size) => {
                let size = self.emitter.amount(self.emitter.expr(size));
                if self.field.plan.knows_size {
                    quote!(r.padding(#size))
                } else {
                    quote!(r.open_padding(#size))
                }
            }
            &Content::Align(align) => {
                let align = number(align);
                quote!(r.padding(r.misalignment(origin, #align)))
            }
            &Content::Pool { align, .. } => {
                let align = number(align);
                quote!(r.close_pool(origin, #align))
            }
            Content::Error => unreachable!("code is only generated for specs without errors"),
        })
    }

    fn record(self, used: &Use, is_boxed: bool) -> TokenStream {
        let (ty, order) = (
            self.scope.module.record_path(used.ty),
            self.scope.order_for(used.ty).into_iter(),
        );
        let args = used
            .args
            .iter()
            .map(|&arg| self.emitter.argument(self.emitter.expr(arg)));
        let mut read = quote!(#ty::read(r, #(#order,)* #(#args),*));
        if used.is_recursive {
            read = quote!(r.nested(|r| #read));
        }
        if is_boxed {
            quote!(#read.map(Box::new))
        } else {
            read
        }
    }

    fn switch(self, switch: &Switch) -> TokenStream {
        let variant = |index: usize| {
            let (
                Variant {
                    name,
                    content,
                    delimiter,
                },
                path,
            ) = (
                &switch.variants[index],
                self.scope
                    .module
                    .variant_path(self.scope.at(self.index), index),
            );
            let Some(content) = content else {
                return quote!(Ok(#path));
            };
            let mut read = self.content(content, false).result();
            if let Some(delimiter) = delimiter {
                read = quote!(r.terminated(#delimiter, None, |r| #read));
            }
            quote!(r.field(#name, |r| #read).map(#path))
        };
        let mut cases = Vec::new();
        let mut default = TokenStream::new();
        for group in switch.cases.chunk_by(|a, b| a.1 == b.1 && b.0.is_some()) {
            match group
                .iter()
                .map(|(pattern, _)| Some(self.emitter.expr((*pattern)?)))
                .collect::<Option<Vec<_>>>()
            {
                Some(patterns) => cases.push((patterns, variant(group[0].1))),
                None => default = variant(group[0].1),
            }
        }
        self.emitter
            .choose(self.emitter.expr(switch.on), cases, default)
    }
}
