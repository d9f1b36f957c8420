//! Checking the rules for a field's value.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Scope;
use super::code::{hex, offset};
use crate::model::*;
use crate::plan::{Holds, Local, Side};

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
        let found = self.variable(Local::Field(index));
        let start = self.variable(Local::Start(index));
        let checks = field.stops.iter().map(|rule| {
            let holds = self
                .formula(Side::Reader, rule.condition)
                .closure(&[Local::Cursor]);
            let rule = described(field, rule);
            quote!(r.stop_unless(#rule, #start, &#found, #holds)?;)
        });
        match field.condition {
            Some(_) => quote!(if #found.is_some() { #(#checks)* }),
            None => quote!(#(#checks)*),
        }
    }

    /// The rules that only warn, of some fields.
    pub(super) fn advice(self, advised: &[usize]) -> TokenStream {
        let checks = advised.iter().flat_map(|&index| {
            let rules = self.ty.fields[index].advice.iter();
            rules.map(move |rule| self.advise(index, rule))
        });
        quote!(if r.is_lenient() { #(#checks)* })
    }

    fn advise(self, index: usize, rule: &Rule) -> TokenStream {
        let field = &self.ty.fields[index];
        let found = self.variable(Local::Field(index));
        let holds = self.formula(Side::Reader, rule.condition);
        let rule = advised(field, rule);
        if field.repeat.is_some() {
            let items = self.variable(Local::Items(index));
            let holds = holds.closure(&[Local::Cursor, Local::Index]);
            quote!(r.advise_items(#rule, &#items, &#found, #holds);)
        } else {
            let start = self.variable(Local::Start(index));
            let holds = holds.closure(&[Local::Cursor]);
            quote!(r.advise(#rule, #start, &#found, #holds);)
        }
    }

    /// The same for a type that is decoded in one piece, as a method of `ToValue`.
    pub(super) fn advice_method(self) -> Option<TokenStream> {
        let mut parts = TokenStream::new();
        let mut checks = TokenStream::new();
        for (index, field) in self.ty.fields.iter().enumerate() {
            let name = &field.name;
            let member = self.member(Holds::Field(index));
            let start = offset(field.layout.offset?);
            if field
                .uses()
                .any(|used| self.module.plan[used.ty].has_advice)
            {
                let end = hex((field.layout.offset? + field.layout.bits?) / 8);
                parts.extend(quote!(r.advise_within(#name, bits.start + #start..bits.start + rt::at(#end), &self.#member);));
            }
            for rule in &field.advice {
                let holds = self.on_struct().value(&self.program[rule.condition].expr);
                let rule = advised(field, rule);
                checks.extend(
                    quote!(r.advise(#rule, bits.start + #start, &self.#member, |_| Ok(#holds));),
                );
            }
        }
        self.plan.has_advice.then(|| {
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
