//! Flat types, which a strict read checks and decodes in place, with no cursor.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{byte_string, number, offset};
use super::run::Slot;
use crate::model::*;
use crate::plan::{Detail, Holds, Local, Shape, Side};

impl Scope<'_> {
    /// The body of `from_bytes`. Only bytes that are not as expected go to `read`, which says what is wrong.
    pub(super) fn read_flat(self, read: &TokenStream) -> TokenStream {
        let (order, _) = self.order_and_parameter();
        let guard = self
            .has_checks()
            .then(|| quote!(if matches!(Self::_is_valid(run, #order), Ok(true))));
        quote! {
            match rt::Run::whole(bytes) {
                Some(run) #guard => Ok(Self::decode(run, #order)),
                _ => rt::read_cold(bytes, #read),
            }
        }
    }

    /// `decode`, and `_is_valid` if there is anything to check. No instance can have that name.
    pub(super) fn flat_methods(self) -> Option<TokenStream> {
        if self.plan.shape == Shape::Steps {
            return None;
        }
        let size = self.run_size(&self.all_fields());
        let (_, order) = self.order_and_parameter();
        let slots = self.slots(&self.all_fields());
        let members = self.plan.members.iter().map(|member| {
            let name = self.member(member.holds);
            let value = self.decoded_member(&slots, member.holds);
            quote!(#name: #value)
        });
        let validator = self.has_checks().then(|| {
            let checks = self.checks(&slots);
            quote! {
                #[inline]
                #[allow(unused_variables)]
                pub(super) fn _is_valid(run: rt::Run<'_, #size>, #order) -> rt::Result<bool> {
                    Ok(#(#checks)&&*)
                }
            }
        });
        Some(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unused_variables)]
            pub(super) fn decode(run: rt::Run<'_, #size>, #order) -> Self {
                Self { #(#members),* }
            }

            #validator
        })
    }

    fn decoded_member(self, slots: &[Slot], holds: Holds) -> TokenStream {
        match holds {
            Holds::Field(index) => self.decoded(slots[index]),
            Holds::Detail(index, Detail::Tail) => {
                let frame = self.text_frame(slots[index]);
                quote!(#frame.tail())
            }
            Holds::Rest => quote!(rt::Kept::default()),
            _ => unreachable!("a flat type holds nothing else"),
        }
    }

    /// The `rt::Frame` of a text.
    pub(super) fn text_frame(self, slot: Slot) -> TokenStream {
        let field = &self.ty.fields[slot.field];
        let delimiter = &field.delimiter;
        let size = number(field.fixed_size().unwrap_or(0));
        let offset = slot.byte_offset();
        quote!(run.part::<#size>(#offset).frame(#delimiter))
    }

    fn has_checks(self) -> bool {
        let is_checked = |field: &Field| match &field.content {
            Content::Constant(_) => true,
            Content::Record(used) => self.module.scope(used.ty).has_checks(),
            _ => !field.rules.is_empty(),
        };
        self.plan.shape == Shape::Flat
            && (!self.plan.patches.is_empty() || self.ty.fields.iter().any(is_checked))
    }

    /// All that must hold, each as an operand of `&&`.
    fn checks(self, slots: &[Slot]) -> Vec<TokenStream> {
        let mut checks = Vec::new();
        for &slot in slots {
            checks.extend(self.content_check(slot));
            for rule in &self.ty.fields[slot.field].rules {
                checks.push(self.check_of(slots, slot.field, rule.condition, |holds| holds));
            }
        }
        for patch in &self.plan.patches {
            let is_right = |right| quote!(i128::from(item) == i128::from(#right));
            checks.push(self.check_of(slots, patch.place.field, patch.formula, is_right));
        }
        checks
    }

    fn content_check(self, slot: Slot) -> Option<TokenStream> {
        let offset = slot.byte_offset();
        match &self.ty.fields[slot.field].content {
            Content::Constant(bytes) => {
                let bytes = byte_string(bytes);
                Some(quote!(run.bytes(#offset) == *#bytes))
            }
            Content::Record(used) if self.module.scope(used.ty).has_checks() => {
                let ty = self.module.record_path(used.ty);
                let order = self.program.order_for(self.id, used.ty);
                Some(quote!(#ty::_is_valid(run.part(#offset), #order)?))
            }
            _ => None,
        }
    }

    /// A `test` of a formula's value. It has the field as `item`, and the variables that it would have in `read`.
    fn check_of(
        self,
        slots: &[Slot],
        field: usize,
        id: FormulaId,
        test: fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let mark = |local: Local, bits: u64| {
            let name = self.variable(local);
            let distance = offset(bits);
            quote!(let #name = rt::Mark::default() + #distance;)
        };
        let binding = |local: Local| match local {
            Local::Cursor => quote!(let r = run;),
            Local::Origin => mark(local, 0),
            Local::Start(index) => mark(local, slots[index].start),
            Local::End(index) => {
                let bits = self.ty.fields[index].layout.bits.unwrap_or(0);
                mark(local, slots[index].start + bits)
            }
            Local::Field(index) => self.field_binding(slots[index]),
            _ => quote!(),
        };
        let plan = self.module.plan;
        let uses = plan.formula_uses(self.program, Side::Reader, id);
        let bindings = uses.iter().map(binding);
        let ty = self.item_type(field);
        let item = self.decoded(slots[field]);
        let test = test(self.formula(Side::Reader, id).value());
        quote!(({ let item: #ty = #item; #(#bindings)* #test }))
    }
}
