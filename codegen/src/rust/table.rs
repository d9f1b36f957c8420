//! A type's static table of fields.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::code::{number, size};
use crate::model::Term;
use crate::plan::Row;

impl ToTokens for Row {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            name,
            aliases,
            tables,
            packs,
            ..
        } = self;
        let role = format_ident!("{}", format!("{:?}", self.role));
        let range = self.range.map(|(min, max)| [min, max].map(number));
        let calls = [
            (!aliases.is_empty()).then(|| quote!(aliases(&[#(#aliases),*]))),
            self.key.as_ref().map(|key| quote!(keyed(#key))),
            self.former.as_ref().map(|former| quote!(part_of(#former))),
            self.bits.map(number).map(|bits| quote!(bits(#bits))),
            self.usual.map(|usual| quote!(usual(#usual))),
            range.map(|[min, max]| quote!(range(#min, #max))),
            self.term.as_ref().map(|term| quote!(term(#term))),
            self.excess_of
                .as_ref()
                .map(|field| quote!(excess_of(#field))),
            self.recomputes
                .as_ref()
                .map(|field| quote!(recomputes(#field))),
            self.index_of.as_ref().map(|table| quote!(index_of(#table))),
            (!tables.is_empty()).then(|| quote!(tables(&[#(#tables),*]))),
            (!packs.is_empty()).then(|| quote!(packs(&[#(#packs),*]))),
            self.is_list.then(|| quote!(list())),
            self.is_incidental.then(|| quote!(incidental())),
            self.is_read_only.then(|| quote!(read_only())),
            self.is_restatable.then(|| quote!(restatable())),
            self.is_fixed.then(|| quote!(fixed())),
        ];
        let calls = calls.into_iter().flatten();
        tokens.extend(quote!(rt::FieldInfo::new(#name, rt::Role::#role) #(.#calls)*));
    }
}

impl ToTokens for Term {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let position = size(self.position);
        let before = &self.before;
        let digits = size(self.digits);
        tokens.extend(quote!(rt::Term { position: #position, before: #before, digits: #digits }));
    }
}
