//! Checking the rules that only warn.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Scope;
use super::code::{binding, number};
use super::expr::Side;
use super::names::Extra;
use crate::model::*;

/// The `rt::Rule` that words a finding.
pub(super) fn described(field: &Field, rule: &Rule) -> TokenStream {
    let name = &field.name;
    let expected = rule.expectation.iter();
    let reason = rule.reason.iter();
    quote!(rt::Rule::on(#name) #(.expects(#expected))* #(.because(#reason))*)
}

/// The arguments that say which advice is meant.
fn advised(field: &Field, rule: &Rule) -> TokenStream {
    let severity = format_ident!("{}", format!("{:?}", rule.level));
    let rule = described(field, rule);
    quote!(rt::Severity::#severity, #rule)
}

impl Scope<'_> {
    pub(super) fn stops(self, index: usize) -> TokenStream {
        let field = &self.ty.fields[index];
        let found = &self.locals.field_variables[index];
        let start = self.extra(index, Extra::Start);
        let checks = field.stops.iter().map(|rule| {
            let holds = self.emitter(Side::Reader).formula(rule.condition);
            let r = binding("r", &holds);
            let rule = described(field, rule);
            quote!(r.stop_unless(#rule, #start, &#found, |#r| Ok(#holds))?;)
        });
        match field.condition {
            Some(_) => quote!(if #found.is_some() { #(#checks)* }),
            None => quote!(#(#checks)*),
        }
    }

    /// What follows a reader's last field.
    pub(super) fn advice(self) -> Option<TokenStream> {
        let mut checks = TokenStream::new();
        for (index, field) in self.ty.fields.iter().enumerate() {
            let found = &self.locals.field_variables[index];
            for rule in &field.advice {
                let holds = self.emitter(Side::Reader).formula(rule.condition);
                let rule = advised(field, rule);
                let r = binding("r", &holds);
                checks.extend(if field.repeat.is_some() {
                    let items = self.extra(index, Extra::Items);
                    let item = binding("index", &holds);
                    quote!(r.advise_items(#rule, &#items, &#found, |#r, #item| Ok(#holds));)
                } else {
                    let start = self.extra(index, Extra::Start);
                    quote!(r.advise(#rule, #start, &#found, |#r| Ok(#holds));)
                });
            }
        }
        (!checks.is_empty()).then(|| quote!(if r.is_lenient() { #checks }))
    }

    /// The same for a type that is decoded in one piece, as a method of `ToValue`.
    pub(super) fn advice_method(self) -> Option<TokenStream> {
        let mut parts = TokenStream::new();
        let mut checks = TokenStream::new();
        for (field, member) in self.ty.fields.iter().zip(&self.locals.fields) {
            let name = &field.name;
            let start = number(field.layout.offset?);
            let end = number(field.layout.offset? + field.layout.bits?);
            if field
                .uses()
                .any(|used| self.program[used.ty].plan.has_advice)
            {
                parts.extend(quote!(r.advise_within(#name, bits.start + #start..bits.start + #end, &self.#member);));
            }
            for rule in &field.advice {
                let holds = self.emitter(Side::Method).formula(rule.condition);
                let rule = advised(field, rule);
                checks.extend(
                    quote!(r.advise(#rule, bits.start + #start, &self.#member, |_| Ok(#holds));),
                );
            }
        }
        self.ty.plan.has_advice.then(|| {
            quote! {
                #[inline]
                fn advise(&self, r: &mut rt::Reader<'_>, bits: std::ops::Range<rt::Mark>) {
                    #parts
                    #checks
                }
            }
        })
    }
}
