//! A type's `read`: its steps, then its struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::number;
use super::types::is_held_in_box;
use crate::model::*;
use crate::plan::{
    Detail, Holds, InstancePlan, Leniency, Local, Patch, Place, ReadStep, Shape, Side,
};

impl Scope<'_> {
    pub(super) fn reader(self) -> TokenStream {
        if self.plan.shape == Shape::OnePiece {
            return self.one_piece_reader();
        }
        let params = self.signature(Side::Reader);
        let origin = self.mark(Side::Reader, Local::Origin);
        let steps = self
            .plan
            .reader
            .steps
            .iter()
            .map(|step| self.read_step(step));
        let value = self.assemble();
        let inline = self.ty.layout.bits.map(|_| quote!(#[inline]));
        quote! {
            #inline
            pub(super) fn read(r: &mut rt::Reader<'_>, #(#params),*) -> rt::Result<Self> {
                r.begin(Self::FIELDS);
                #origin
                #(#steps)*
                #value
            }
        }
    }

    fn read_step(self, step: &ReadStep) -> TokenStream {
        match *step {
            ReadStep::ChooseOrder => self.choose_order(Side::Reader),
            ReadStep::Run(ref run) => self.read_run(run),
            ReadStep::Field(index) => self.read_field(index),
            ReadStep::Draft(index) => self.read_draft(index),
            ReadStep::Redo(ref redo) => self.redo(redo),
            ReadStep::Inner(place) => self.read_inner(place),
            ReadStep::Stop(index) => self.stops(index),
            ReadStep::NotePosition(instance) => {
                let io = self
                    .used(Side::Reader, Local::PinnedStream(instance))
                    .into_iter();
                quote!(#(let #io = r.io();)*)
            }
            ReadStep::OpenPool(index) => self.open_pool_for_reading(&self.ty.fields[index]),
            ReadStep::Sorted(index) => self.sorted(index),
            ReadStep::Area(step) => self.area_step(Side::Reader, step),
            ReadStep::Former(index) => self.read_former(index),
            ReadStep::Check(index) => self.check(index),
            ReadStep::Advise(ref advised) => self.advice(advised),
            ReadStep::Instance(index) => self.read_instance(index),
        }
    }

    fn open_pool_for_reading(self, field: &Field) -> TokenStream {
        let Content::Pool { at, .. } = field.content else {
            return TokenStream::new();
        };
        let name = &field.name;
        let offset = self.formula(Side::Reader, at).amount_about(field);
        let open = quote!(r.open_pool(#name, origin, #offset)?;);
        match field
            .condition
            .map(|condition| self.formula(Side::Reader, condition).about(field))
        {
            Some(condition) => quote!(if #condition { #open }),
            None => open,
        }
    }

    fn sorted(self, index: usize) -> TokenStream {
        let Field {
            name,
            sorting,
            condition,
            ..
        } = &self.ty.fields[index];
        let Sorting { key, is_table } = sorting.expect("the step is there for a sorted list");
        let list = self.variable(Local::Field(index));
        let start = self.variable(Local::Start(index));
        let len = match condition {
            Some(_) => quote!(#list.as_ref().map_or(0, |list| list.len())),
            None => quote!(#list.len()),
        };
        let repeats = if is_table {
            quote!(Refused)
        } else {
            quote!(Allowed)
        };
        let key = self.formula(Side::Reader, key);
        let [r, index] = [Local::Cursor, Local::Index].map(|local| key.parameter(local));
        let key = key.sort_key();
        quote!(r.sorted(#name, #start, #len, rt::Repeats::#repeats, |#r, #index, sort_keys| Ok(sort_keys.push(#key)))?;)
    }

    fn read_inner(self, place: Place) -> TokenStream {
        let Some(name) = self.used(Side::Reader, found_local(place)) else {
            return TokenStream::new();
        };
        let mark = self.mark_of(place);
        let format = place.format;
        let repr = format.repr();
        let value = quote!(r.int_at::<#repr>(#mark, #format)?);
        if self.ty.fields[place.field].condition.is_none() {
            return quote!(let #name = #value;);
        }
        let header = self.variable(Local::Field(place.field));
        quote!(let #name = if #header.is_some() { Some(#value) } else { None };)
    }

    fn read_former(self, index: usize) -> TokenStream {
        let Former { field, successors } = &self.ty.formers[index];
        let holder = self.holder(Holds::Former(index));
        let ty = self.member_type(Holds::Former(index));
        if successors.is_empty() {
            return quote!(let #holder = <#ty>::default(););
        }
        let start = self.variable(Local::Start(successors.start));
        let size = number(field.fixed_size().unwrap_or(0));
        let value = match field.content.int_format() {
            Some(format) => self.number_from(
                &field.content,
                |turbofish| quote!(r.int_at #turbofish(#start, #format)?),
            ),
            None if field.byte_array_len().is_some() => quote!(r.array_at(#start)),
            None => quote!(r.bytes_at(#start, #size).to_vec()),
        };
        let name = &field.name;
        quote! {
            let #holder: #ty = #value;
            r.former(#name, #start, &#holder);
        }
    }

    fn check(self, index: usize) -> TokenStream {
        let patch = &self.plan.patches[index];
        let Patch { name, place, .. } = patch;
        let field = &self.ty.fields[place.field];
        let variable = self.variable(found_local(*place));
        let mark = self.mark_of(*place);
        let right = self
            .formula(Side::Reader, patch.formula)
            .zeroing(patch.zeroed());
        let found = match field.condition {
            Some(_) => quote!(value),
            None => quote!(#variable),
        };
        let check = match (patch.leniency, field.repeat) {
            (Leniency::Excess | Leniency::Former, _) => return self.lenient_check(index),
            (Leniency::Partial, _) => {
                let applies = self.is_checked(patch);
                let right = right.closure(&[Local::Cursor]);
                quote!(r.derived_if(#name, #mark, #found, #applies, #right)?;)
            }
            (_, Some(_)) => {
                let bits = number(place.format.bits);
                let right = right.closure(&[Local::Cursor, Local::Index]);
                quote!(r.derived_items(#name, #mark, #bits, &#found[..], #right)?;)
            }
            (_, None) => {
                let right = right.closure(&[Local::Cursor]);
                quote!(r.derived(#name, #mark, #found, #right)?;)
            }
        };
        match (field.condition, field.repeat) {
            (None, _) => check,
            (Some(_), None) => quote!(if let Some(value) = #variable { #check }),
            (Some(_), Some(_)) => quote!(if let Some(value) = &#variable { #check }),
        }
    }

    fn is_checked(self, patch: &Patch) -> TokenStream {
        match patch.check_condition {
            Some(condition) => self
                .formula(Side::Reader, condition)
                .closure(&[Local::Cursor]),
            None => quote!(rt::always),
        }
    }

    fn lenient_check(self, index: usize) -> TokenStream {
        let patch = &self.plan.patches[index];
        let Patch { name, place, .. } = patch;
        let found = self.variable(found_local(*place));
        let mark = self.mark_of(*place);
        let right = self
            .formula(Side::Reader, patch.formula)
            .zeroing(patch.zeroed())
            .closure(&[Local::Cursor]);
        let is_checked = self.is_checked(patch);
        let (method, holds) = match patch.leniency {
            Leniency::Excess => (
                quote!(tolerated),
                Holds::Detail(place.field, Detail::Excess),
            ),
            _ => (quote!(recomputed), Holds::Recompute(index)),
        };
        let holder = self.holder(holds);
        let check =
            |found: TokenStream| quote!(r.#method(#name, #mark, #found, #is_checked, #right)?);
        if self.ty.fields[place.field].condition.is_none() {
            let check = check(quote!(#found));
            return quote!(let #holder = #check;);
        }
        let check = check(quote!(value));
        quote!(let #holder = match #found { Some(value) => #check, None => Default::default() };)
    }

    fn read_instance(self, index: usize) -> TokenStream {
        let Instance { name, value, .. } = &self.ty.instances[index];
        let formula = self.formula(Side::Reader, *value);
        let r = formula.parameter(Local::Cursor);
        let value = formula.owned();
        if !matches!(
            self.module.plan.instances[self.id][index],
            InstancePlan::Held
        ) {
            let computed = tracer(formula.expr);
            return quote!(r.#computed(#name, |#r| Ok(#value)););
        }
        let holder = self.holder(Holds::Instance(index));
        let remember = if formula.expr.ty.has_records() {
            quote!(remember_copy)
        } else {
            quote!(remember)
        };
        let value = if is_held_in_box(&formula.expr.ty) {
            quote!(Box::new(#value))
        } else {
            value
        };
        quote!(let #holder = r.#remember(#name, |#r| Ok(#value));)
    }

    fn assemble(self) -> TokenStream {
        let members = self
            .plan
            .members
            .iter()
            .map(|member| self.initialiser(member.holds));
        let (names, results) = self.method_results(&quote!(value));
        if names.is_empty() {
            return quote!(Ok(Self { #(#members),* }));
        }
        let tracers = self.method_plans().map(|(_, expr, _)| tracer(expr));
        quote! {
            let value = Self { #(#members),* };
            #(r.#tracers(#names, |_| #results);)*
            Ok(value)
        }
    }

    fn initialiser(self, holds: Holds) -> TokenStream {
        let member = self.member(holds);
        let variable = match holds {
            Holds::Rest => return quote!(#member: rt::Kept::default()),
            Holds::Window => return quote!(#member: r.window()?),
            Holds::Detail(_, Detail::Failure) => {
                let error = self.holder(holds);
                return quote!(#member: #error.is_some());
            }
            Holds::ByteOrder => self.variable(Local::Order),
            Holds::Field(index) => self.variable(Local::Field(index)),
            Holds::Detail(index, Detail::Place) => {
                let spots = self.variable(Local::Spots(index));
                return quote!(#member: #spots.position());
            }
            _ => self.holder(holds),
        };
        if variable == member {
            quote!(#member)
        } else {
            quote!(#member: #variable)
        }
    }
}

/// The reader's method that puts a value instance into a trace.
fn tracer(value: &Expr) -> TokenStream {
    if value.ty.has_records() {
        quote!(computed_copy)
    } else {
        quote!(computed)
    }
}

/// What the reader found at a place.
fn found_local(Place { field, inner, .. }: Place) -> Local {
    inner.map_or(Local::Field(field), |inner| Local::Inner(field, inner))
}
