//! Reading what a field holds, inside all its layers.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Action, byte_string, size};
use super::read_field::FieldReader;
use super::types::is_boxed;
use crate::model::*;
use crate::plan::Writing;

impl FieldReader<'_> {
    pub(super) fn content(self, content: &Content, is_in_list: bool) -> Action {
        Action::trying(match content {
            Content::Int(format, None) => quote!(r.int(#format)),
            Content::Int(format, _) | Content::Float(format) => {
                return Action::giving(
                    self.scope
                        .number_from(content, |turbofish| quote!(r.int #turbofish(#format)?)),
                );
            }
            Content::Bytes => return Action::giving(quote!(r.rest().to_vec())),
            Content::Text(encoding) => return Action::giving(quote!(r.text(#encoding))),
            Content::Constant(bytes) => {
                let bytes = byte_string(bytes);
                let to_vec = is_in_list.then(|| quote!(.map(<[u8]>::to_vec)));
                quote!(r.constant(#bytes) #to_vec)
            }
            Content::Tag(letters, order) => quote!(r.tag(#letters, #order)),
            Content::Pooled(format, encoding) => quote!(r.pooled(#format, #encoding)),
            &Content::Indexed(format, table) => {
                let table = self.formula(table).borrowed();
                quote!(r.indexed(#format, #table))
            }
            Content::Record(used) => self.record(used, is_boxed(content, is_in_list)),
            Content::Switch(switch) => self.switch(switch, |index| self.variant(switch, index)),
            &Content::Leftover(size) => {
                let size = self.formula(size).amount();
                match self.plan.writing {
                    Writing::Layered { padding: Some(_) } => quote!(r.padding(#size)),
                    _ => quote!(r.open_padding(#size)),
                }
            }
            Content::Align(align, AlignFrom::Type) => {
                quote!(r.padding(r.misalignment(origin, #align)))
            }
            Content::Align(align, AlignFrom::Stream) => {
                quote!(r.padding(r.misalignment(r.stream_start(), #align)))
            }
            Content::Area(_) => {
                let name = &self.field.name;
                match self.field.size {
                    Some(_) => quote!(r.area(#name)),
                    None => quote!(r.area_of_targets(#name)),
                }
            }
            Content::Pool { align, .. } => quote!(r.close_pool(origin, #align)),
            Content::Error => unreachable!("code is only generated for specs without errors"),
        })
    }

    fn record(self, used: &Use, is_boxed: bool) -> TokenStream {
        let ty = self.scope.module.record_path(used.ty);
        let order = self
            .scope
            .program
            .order_for(self.scope.id, used.ty)
            .into_iter();
        let args = used.args.iter().map(|&arg| self.formula(arg).argument());
        let mut read = quote!(#ty::read(r, #(#order,)* #(#args),*));
        if used.is_recursive {
            read = quote!(r.nested(|r| #read));
        }
        if self.scope.program.may_go_in_circle(self.field, used) {
            let number = size(used.ty.0);
            read = quote!(r.unless_circular(#number, |r| #read));
        }
        if is_boxed {
            quote!(#read.map(Box::new))
        } else {
            read
        }
    }

    fn switch(self, switch: &Switch, variant: impl Fn(usize) -> TokenStream) -> TokenStream {
        let mut cases = Vec::new();
        let mut default = TokenStream::new();
        for group in switch.cases.chunk_by(|a, b| a.1 == b.1 && b.0.is_some()) {
            let read = variant(group[0].1);
            match group.iter().map(|(pattern, _)| *pattern).collect() {
                Some(patterns) => cases.push((patterns, read)),
                None => default = read,
            }
        }
        self.formula(switch.on).choose(cases, default)
    }

    fn variant(self, switch: &Switch, index: usize) -> TokenStream {
        let path = self
            .scope
            .module
            .variant_path(self.scope.at(self.index), index);
        match self.case(&switch.variants[index]) {
            Some(read) => quote!(#read.map(#path)),
            None => quote!(Ok(#path)),
        }
    }

    /// `None` if the case holds nothing.
    fn case(self, variant: &Variant) -> Option<TokenStream> {
        let mut read = self.content(variant.content.as_ref()?, false).result();
        if let Some(delimiter) = &variant.delimiter {
            read = quote!(r.terminated(#delimiter, |r| #read));
        }
        let name = &variant.name;
        Some(quote!(r.field(#name, |r| #read)))
    }

    pub(super) fn viewed(self, bytes: Action) -> Action {
        let view = match &self.field.view {
            Some(Content::Record(used)) => self.record(used, false),
            Some(Content::Switch(switch)) => {
                self.switch(switch, |index| self.viewed_case(&switch.variants[index]))
            }
            _ => return bytes,
        };
        let bytes = bytes.result();
        Action::trying(quote!(r.viewed(|r| #bytes, |r| #view)))
    }

    /// No enum holds the cases of a view, so their values go once the trace has them.
    fn viewed_case(self, variant: &Variant) -> TokenStream {
        let Some(read) = self.case(variant) else {
            return quote!(Ok(()));
        };
        match &variant.content {
            Some(Content::Int(format, None)) => {
                let repr = format.repr();
                quote!(#read.map(drop::<#repr>))
            }
            _ => quote!(#read.map(drop)),
        }
    }
}
