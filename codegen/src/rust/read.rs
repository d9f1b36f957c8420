//! A type's `read`: its steps, then the checks of its derived fields, then its struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{binding, define_for, number};
use super::expr::Side;
use super::members::{StructMember, is_held_in_box};
use super::names::Extra;
use crate::model::*;

impl Scope<'_> {
    pub(super) fn reader(self, members: &[StructMember]) -> TokenStream {
        if self.ty.plan.is_plain {
            return self.plain_reader();
        }
        let params = self.param_list(quote!(rt::Stream<'_>), |_| true);
        let order = self.emitter(Side::Reader).order_switch();
        let steps = self.ty.plan.steps.iter().map(|step| match step {
            Step::Run(run) => self.read_run(run),
            &Step::Field(index) => self.read_field(index),
            &Step::Stop(index) => self.stops(index),
            &Step::NotePosition(instance) => {
                let io = self.extra(instance, Extra::Io);
                quote!(let #io = r.io();)
            }
            &Step::OpenPool(index) => self.open_pool_for_reading(index),
        });
        let checks = self
            .ty
            .derivations
            .iter()
            .filter(|derivation| !derivation.is_inferred)
            .map(|derivation| self.check(derivation));
        let instances = (0..self.ty.instances.len()).map(|index| self.read_instance(index));
        let advice = self.advice();
        let body = quote!(#order #(#steps)* #(#checks)* #advice #(#instances)*);
        let (origin, value) = (
            define_for(&body, "origin", quote!(r.mark())),
            self.assemble(members),
        );
        let inline = self.ty.layout.bits.map(|_| quote!(#[inline]));
        quote! {
            #inline
            pub(super) fn read(r: &mut rt::Reader<'_>, #(#params),*) -> rt::Result<Self> {
                r.begin(Self::FIELDS);
                #origin
                #body
                #value
            }
        }
    }

    fn open_pool_for_reading(self, index: usize) -> TokenStream {
        let (field, emitter) = (&self.ty.fields[index], self.emitter(Side::Reader));
        let Content::Pool { at, .. } = field.content else {
            return TokenStream::new();
        };
        let (name, offset) = (
            &field.name,
            emitter.about(field, emitter.amount(emitter.expr(at))),
        );
        let open = quote!(r.open_pool(origin, #offset).within(#name)?;);
        match field
            .condition
            .map(|condition| emitter.about(field, emitter.formula(condition)))
        {
            Some(condition) => quote!(if #condition { #open }),
            None => open,
        }
    }

    fn check(self, derivation: &Derivation) -> TokenStream {
        let (index, field) = (derivation.field, &self.ty.fields[derivation.field]);
        let (name, expected) = (
            self.program.derived_name(self.id, derivation),
            self.emitter(Side::Reader).formula(derivation.formula),
        );
        let (r, item) = (binding("r", &expected), binding("index", &expected));
        let variable = derivation.inner.map_or_else(
            || self.locals.field_variables[index].clone(),
            |inner| self.extra(index, Extra::Inner(inner)),
        );
        let found = if field.condition.is_some() {
            quote!(value)
        } else {
            quote!(#variable)
        };
        let (format, mark) = self.int_slot(index, derivation.inner);
        let check = if derivation.is_tolerated {
            let excess = self.extra(index, Extra::Excess);
            let is_checked = derivation
                .check_condition
                .map_or(quote!(true), |condition| {
                    self.emitter(Side::Reader).formula(condition)
                });
            let cursor = binding("r", &is_checked);
            quote!(let #excess = r.tolerated(#name, #mark, #found, |#cursor| Ok(#is_checked), |#r| Ok(#expected))?;)
        } else if field.repeat.is_some() {
            let bits = number(format.bits);
            quote!(r.derived_items(#name, #mark, #bits, &#found[..], |#r, #item| Ok(#expected))?;)
        } else {
            quote!(r.derived(#name, #mark, #found, |#r| Ok(#expected))?;)
        };
        match (field.condition, field.repeat) {
            (None, _) => check,
            (Some(_), None) => quote!(if let Some(value) = #variable { #check }),
            (Some(_), Some(_)) => quote!(if let Some(value) = &#variable { #check }),
        }
    }

    fn read_instance(self, index: usize) -> TokenStream {
        let (instance, emitter) = (&self.ty.instances[index], self.emitter(Side::Reader));
        let (name, expr) = (&instance.name, emitter.expr(instance.value));
        if matches!(instance.plan, InstancePlan::Method(_))
            || matches!(expr.ty.innermost(), Ty::Stream | Ty::Kept)
        {
            return TokenStream::new();
        }
        let (value, variable) = (
            emitter.owned(expr, &expr.ty.computed()),
            &self.locals.instance_variables[index],
        );
        let r = binding("r", &value);
        match instance.plan {
            InstancePlan::Held if is_held_in_box(&expr.ty) => {
                quote!(let #variable = r.remember(#name, |#r| Ok(Box::new(#value)));)
            }
            InstancePlan::Held => quote!(let #variable = r.remember(#name, |#r| Ok(#value));),
            _ => quote!(r.computed(#name, |#r| Ok(#value));),
        }
    }

    fn assemble(self, members: &[StructMember]) -> TokenStream {
        let members = members.iter().map(|StructMember { ident, value, .. }| {
            if *ident == value.to_string() {
                quote!(#ident)
            } else {
                quote!(#ident: #value)
            }
        });
        let (names, results): (Vec<_>, Vec<_>) =
            self.method_results(&quote!(value)).into_iter().unzip();
        if names.is_empty() {
            return quote!(Ok(Self { #(#members),* }));
        }
        quote! {
            let value = Self { #(#members),* };
            #(r.computed(#names, |_| #results);)*
            Ok(value)
        }
    }
}
