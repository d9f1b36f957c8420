//! A type's `write`: its steps.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::number;
use super::locals::Temporary;
use super::run::bits_of;
use crate::model::*;
use crate::plan::{Detail, Holds, Leniency, Local, Patch, Place, Presence, Shape, Side, WriteStep};

impl Scope<'_> {
    pub(super) fn writer(self) -> Option<TokenStream> {
        let writer = self.plan.writer.as_ref()?;
        if self.plan.shape == Shape::OnePiece {
            return Some(self.one_piece_writer());
        }
        let cursor = super::locals::parameter(Local::Cursor, Side::Writer, &writer.uses);
        let params = self.signature(Side::Writer);
        let origin = self.mark(Side::Writer, Local::Origin);
        let steps = writer.steps.iter().map(|step| self.write_step(step));
        let inline = self.ty.layout.bits.map(|_| quote!(#[inline]));
        let mut body = quote!(#origin #(#steps)* Ok(()));
        if self.plan.has_area() {
            body = quote!(w.settling(|w| { #body }));
        }
        Some(quote! {
            #inline
            pub(super) fn write(&self, #cursor: &mut rt::Writer, #(#params),*) -> rt::Result<()> {
                #body
            }
        })
    }

    fn write_step(self, step: &WriteStep) -> TokenStream {
        match *step {
            WriteStep::ChooseOrder => self.choose_order(Side::Writer),
            WriteStep::RecallOrder => {
                let order = self.used(Side::Writer, Local::Order).into_iter();
                let member = self.member(Holds::ByteOrder);
                quote!(#(let #order = self.#member;)*)
            }
            WriteStep::PackChain(index) => self.pack_chain(index),
            WriteStep::Run(ref run) => self.write_run(run),
            WriteStep::Field(index) => self.write_field(index),
            WriteStep::OpenPool(index) => {
                let member = self.member(Holds::Field(index));
                match self.ty.fields[index].condition {
                    Some(_) => quote!(if let Some(value) = &self.#member { w.open_pool(value); }),
                    None => quote!(w.open_pool(&self.#member);),
                }
            }
            WriteStep::Area(step) => self.area_step(Side::Writer, step),
            WriteStep::Former(index) => self.write_former(index),
            WriteStep::Patch(index) => self.patch(index),
        }
    }

    fn write_former(self, index: usize) -> TokenStream {
        let Former { field, successors } = &self.ty.formers[index];
        let name = &field.name;
        let member = self.member(Holds::Former(index));
        let start = self.variable(Local::Start(successors.start));
        let Some(format) = field.content.int_format() else {
            let size = number(field.fixed_size().unwrap_or(0));
            return quote!(w.patch_bytes(#name, #start, #size, &self.#member)?;);
        };
        let value = bits_of(&field.content, &quote!(self.#member));
        quote!(w.patch(#name, #start, #format, |_| Ok(#value))?;)
    }

    fn patch(self, index: usize) -> TokenStream {
        let Patch {
            name,
            place,
            formula,
            leniency,
            ..
        } = &self.plan.patches[index];
        let Place { field, format, .. } = *place;
        let mark = self.mark_of(*place);
        let right = self.formula(Side::Writer, *formula);
        let patch = if self.ty.fields[field].repeat.is_some() {
            let end = self.variable(Local::End(field));
            let right = right.closure(&[Local::Cursor, Local::Index]);
            quote!(w.patch_items(#name, #mark..#end, #format, #right)?;)
        } else if *leniency == Leniency::Former {
            let when = self.member(Holds::Recompute(index));
            let right = right.closure(&[Local::Cursor]);
            quote!(w.recompute(#name, #mark, #format, self.#when, #right)?;)
        } else {
            let right = right.closure(&[Local::Cursor]);
            quote!(w.patch(#name, #mark, #format, #right)?;)
        };
        match self.is_written(field) {
            Some(is_written) => quote!(if #is_written { #patch }),
            None => patch,
        }
    }

    /// Whether a field is written, if it has an `if`.
    pub(super) fn is_written(self, index: usize) -> Option<TokenStream> {
        let (_, presence) = self.plan.fields[index].condition?;
        Some(match presence {
            Presence::Member => {
                let member = self.member(Holds::Field(index));
                quote!(self.#member.is_some())
            }
            Presence::Flag => {
                let flag = self.member(Holds::Detail(index, Detail::Presence));
                quote!(self.#flag)
            }
            Presence::Evaluated => {
                let is_there = self.temporary(index, Temporary::IsThere);
                quote!(#is_there)
            }
        })
    }
}
