//! A type's struct and all that goes with it.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::offset;
use crate::model::*;
use crate::plan::{Local, Place, Side};

impl Scope<'_> {
    pub(super) fn items(self) -> Vec<TokenStream> {
        let name = self.module.record_path(self.id);
        let public = [
            self.constants(),
            self.entry_points(),
            self.accessors(),
            self.methods(),
        ]
        .concat();
        let rows = &self.plan.rows;
        let private = [
            self.file_reader(),
            Some(self.reader()),
            self.flat_methods(),
            self.writer(),
        ];
        let mut items = vec![self.definition()];
        items.extend((!public.is_empty()).then(|| quote!(impl #name { #(#public)* })));
        items.push(quote! {
            impl #name {
                const FIELDS: &[rt::FieldInfo] = &[#(#rows),*];
                #(#private)*
            }
        });
        items.extend(self.default_impl());
        items.extend(self.data_impls());
        items.extend((0..self.ty.fields.len()).flat_map(|index| self.switch_items(index)));
        items
    }

    /// Whether its user passes it the byte order.
    pub(super) fn takes_order(self) -> bool {
        matches!(self.ty.order, TypeOrder::Inherited)
    }

    /// The parameters of `read` or `write` after the cursor.
    pub(super) fn signature(self, side: Side) -> Vec<TokenStream> {
        let order = self.takes_order().then(|| self.binding(side, Local::Order));
        let order = order.map(|order| quote!(#order: rt::Endian));
        let is_taken = |index: &usize| side == Side::Reader || self.plan.writer_params[*index];
        let param = |index: usize| {
            let pattern = self.binding(side, Local::Param(index));
            let ty = self.module.borrowed_type(&self.ty.params[index].ty, side);
            quote!(#pattern: #ty)
        };
        order
            .into_iter()
            .chain((0..self.ty.params.len()).filter(is_taken).map(param))
            .collect()
    }

    /// The mark where an integer lies that its struct lacks.
    pub(super) fn mark_of(self, place: Place) -> TokenStream {
        let start = self.variable(Local::Start(place.field));
        let within = place.inner.map(|_| offset(place.offset)).into_iter();
        quote!(#start #(+ #within)*)
    }

    /// `let field_start = r.mark();`, or the like, if a side has a use for it.
    pub(super) fn mark(self, side: Side, local: Local) -> Option<TokenStream> {
        let name = self.used(side, local)?;
        let cursor = super::locals::cursor(side);
        Some(quote!(let #name = #cursor.mark();))
    }
}
