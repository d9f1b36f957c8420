//! A type's `write`: its chains packed, then its steps, then its derived fields patched in.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{binding, define_for};
use super::expr::Side;
use super::names::{Extra, ident};
use crate::model::*;

impl Scope<'_> {
    pub(super) fn writer(self) -> Option<TokenStream> {
        let plan = &self.ty.plan;
        if plan.is_plain {
            return Some(self.plain_writer());
        }
        plan.has_writer.then(|| {
            let (params, order) = (
                self.param_list(quote!(rt::Origin), |index| plan.writer_params[index]),
                self.order_for_writing(),
            );
            let chains = (0..self.ty.fields.len()).filter_map(|index| self.pack_chain(index));
            let steps = plan.steps.iter().map(|step| match step {
                Step::Run(run) => self.write_run(run),
                &Step::Field(index) => self.write_field(index),
                Step::NotePosition(_) | Step::Stop(_) => TokenStream::new(),
                &Step::OpenPool(index) => self.open_pool_for_writing(index),
            });
            let patches = self
                .ty
                .derivations
                .iter()
                .map(|derivation| self.patch(derivation));
            let body = quote!(#order #(#chains)* #(#steps)* #(#patches)*);
            let (origin, inline) = (
                define_for(&body, "origin", quote!(w.mark())),
                self.ty.layout.bits.map(|_| quote!(#[inline])),
            );
            quote! {
                #inline
                pub(super) fn write(&self, w: &mut rt::Writer, #(#params),*) -> rt::Result<()> {
                    #origin
                    #body
                    Ok(())
                }
            }
        })
    }

    fn order_for_writing(self) -> Option<TokenStream> {
        if !self.ty.plan.keeps_order {
            return self.emitter(Side::Writer).order_switch();
        }
        let kept = ident(&self.locals.byte_order);
        Some(quote!(let order = self.#kept;))
    }

    fn open_pool_for_writing(self, index: usize) -> TokenStream {
        let member = &self.locals.fields[index];
        match self.ty.fields[index].condition {
            Some(_) => quote!(if let Some(value) = &self.#member { w.open_pool(value); }),
            None => quote!(w.open_pool(&self.#member);),
        }
    }

    fn patch(self, derivation: &Derivation) -> TokenStream {
        let (index, field) = (derivation.field, &self.ty.fields[derivation.field]);
        let (name, value) = (
            self.program.derived_name(self.id, derivation),
            self.emitter(Side::Writer).formula(derivation.formula),
        );
        let (w, item, (format, mark)) = (
            binding("w", &value),
            binding("index", &value),
            self.int_slot(index, derivation.inner),
        );
        let patch = match field.repeat.map(|_| self.extra(index, Extra::End)) {
            Some(end) => {
                quote!(w.patch_items(#name, #mark..#end, #format, |#w, #item| Ok(#value))?;)
            }
            None => quote!(w.patch(#name, #mark, #format, |#w| Ok(#value))?;),
        };
        match field.condition.map(|_| self.is_written(index)) {
            Some(is_written) => quote!(if #is_written { #patch }),
            None => patch,
        }
    }

    /// Whether a field that has an `if` is written.
    pub(super) fn is_written(self, index: usize) -> TokenStream {
        let (field, member) = (&self.ty.fields[index], &self.locals.fields[index]);
        match (&field.source, field.plan.keeps_presence) {
            (Source::Stored, _) => quote!(self.#member.is_some()),
            (_, true) => {
                let presence = self.extra(index, Extra::Presence);
                quote!(self.#presence)
            }
            (_, false) => {
                let is_there = self.extra(index, Extra::IsThere);
                quote!(#is_there)
            }
        }
    }
}
