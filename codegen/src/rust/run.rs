//! Runs of fixed-size fields: one bounds check, then constant offsets.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Scope;
use super::code::{byte_string, hex, number, size};
use super::names::{Extra, ident};
use crate::model::*;

/// Where a field, or each of its items, lies in a run.
#[derive(Clone, Copy)]
struct Slot {
    start: u64,
    bits: u64,
    /// It is item `index` of those from `start` on.
    is_indexed: bool,
}

impl Slot {
    fn byte_offset(self) -> TokenStream {
        let (offset, step) = (hex(self.start / 8), number(self.bits / 8));
        if self.is_indexed {
            quote!(#offset + index * #step)
        } else {
            offset
        }
    }

    fn bit_range(self) -> TokenStream {
        let (start, end, step) = (
            number(self.start),
            number(self.start + self.bits),
            number(self.bits),
        );
        if self.is_indexed {
            quote!(#start + index * #step..#end + index * #step)
        } else {
            quote!(#start..#end)
        }
    }
}

impl Scope<'_> {
    fn slots(self, run: &Range<usize>) -> Vec<(usize, Slot)> {
        let mut start = 0;
        let slot = |index: usize| {
            let Field { layout, repeat, .. } = &self.ty.fields[index];
            let slot = Slot {
                start,
                bits: layout.item_bits.unwrap_or(0),
                is_indexed: repeat.is_some(),
            };
            start += layout.bits.unwrap_or(0);
            (index, slot)
        };
        run.clone().map(slot).collect()
    }

    fn run_size(self, run: &Range<usize>) -> TokenStream {
        number(
            self.ty.fields[run.clone()]
                .iter()
                .filter_map(|field| field.layout.bits)
                .sum::<u64>()
                / 8,
        )
    }

    /// The marks of a run's fields, made before the cursor passes it.
    fn run_marks(self, run: &Range<usize>, cursor: TokenStream) -> TokenStream {
        let mark = |index: usize, extra: Extra, bits: u64| {
            let (name, bits) = (
                self.extra(index, extra),
                (bits > 0).then(|| number(bits)).into_iter(),
            );
            quote!(let #name = #cursor.mark() #(+ #bits)*;)
        };
        let mut code = TokenStream::new();
        for (index, slot) in self.slots(run) {
            let Field { plan, layout, .. } = &self.ty.fields[index];
            code.extend(
                plan.marks
                    .start
                    .then(|| mark(index, Extra::Start, slot.start)),
            );
            code.extend(
                plan.marks
                    .end
                    .then(|| mark(index, Extra::End, slot.start + layout.bits.unwrap_or(0))),
            );
        }
        code
    }

    pub(super) fn read_run(self, run: &Range<usize>) -> TokenStream {
        let (spare_bits, marks, size_in_bytes) = (
            self.read_spare_bits(run.start),
            self.run_marks(run, quote!(r)),
            self.run_size(run),
        );
        let (first, end, variables) = (
            size(run.start),
            size(run.end),
            &self.locals.field_variables[run.clone()],
        );
        let fields = self
            .slots(run)
            .into_iter()
            .zip(variables)
            .map(|((index, slot), variable)| {
                let (value, ty) = (self.decoded(index, slot), self.field_type(index));
                if self.ty.fields[index].source == Source::Constant {
                    quote!(let #variable = #value;)
                } else {
                    quote!(let #variable: #ty = #value;)
                }
            });
        quote! {
            #spare_bits
            #marks
            let run = r.run::<#size_in_bytes>(&Self::FIELDS[#first..#end])?;
            #(#fields)*
            if r.is_watched() {
                r.report(run) #(.field(#variables))*;
            }
        }
    }

    /// `read` and `decode` of a type that is one run.
    pub(super) fn plain_reader(self) -> TokenStream {
        let (params, order, decoder) = (
            self.param_list(quote!(), |_| true),
            self.order_for(self.id),
            self.decoder(),
        );
        let read = if self.ty.plan.has_advice {
            quote!(r.advised(|r| Ok(Self::decode(r.run(Self::FIELDS)?, #order))))
        } else {
            quote!(Ok(Self::decode(r.run(Self::FIELDS)?, #order)))
        };
        quote! {
            #[inline]
            pub(super) fn read(r: &mut rt::Reader<'_>, #(#params),*) -> rt::Result<Self> {
                #read
            }

            #decoder
        }
    }

    /// The body of a flat type's `from_bytes`. Only bytes that are not as expected go to `read`.
    pub(super) fn read_flat(self, read: &TokenStream) -> TokenStream {
        let order = self.order_for(self.id);
        let constants = self
            .slots(&(0..self.ty.fields.len()))
            .into_iter()
            .filter_map(|(index, slot)| {
                let Content::Constant(bytes) = &self.ty.fields[index].content else {
                    return None;
                };
                let (offset, bytes) = (slot.byte_offset(), byte_string(bytes));
                Some(quote!(run.bytes(#offset) == *#bytes))
            });
        let guard = constants
            .reduce(|all, next| quote!(#all && #next))
            .map(|all| quote!(if #all));
        quote! {
            match rt::Run::whole(bytes) {
                Some(run) #guard => Ok(Self::decode(run, #order)),
                _ => rt::read_cold(bytes, #read),
            }
        }
    }

    /// The `decode` of a flat type, unless its reader brings one.
    pub(super) fn flat_decoder(self) -> Option<TokenStream> {
        (!self.ty.plan.is_plain).then(|| self.decoder())
    }

    fn decoder(self) -> TokenStream {
        let run = 0..self.ty.fields.len();
        let (size, params) = (self.run_size(&run), self.param_list(quote!(), |_| true));
        let stored = self
            .slots(&run)
            .into_iter()
            .filter(|&(index, _)| self.ty.fields[index].source == Source::Stored);
        let members = stored.map(|(index, slot)| {
            let (name, value) = (&self.locals.fields[index], self.decoded(index, slot));
            quote!(#name: #value)
        });
        let rest = self
            .ty
            .plan
            .keeps_rest
            .then(|| ident(&self.locals.rest))
            .into_iter();
        quote! {
            #[inline]
            pub(super) fn decode(run: rt::Run<'_, #size>, #(#params),*) -> Self {
                Self { #(#members,)* #(#rest: rt::Kept::default(),)* }
            }
        }
    }

    fn decoded(self, index: usize, slot: Slot) -> TokenStream {
        let (field, offset) = (&self.ty.fields[index], slot.byte_offset());
        let item = match &field.content {
            Content::Constant(bytes) => {
                let (name, bytes) = (&field.name, byte_string(bytes));
                quote!(run.constant(#name, #offset, #bytes)?)
            }
            Content::Record(used) => {
                let (ty, order) = (self.module.record_path(used.ty), self.order_for(used.ty));
                quote!(#ty::decode(run.part(#offset), #order))
            }
            content if let Some(format) = content.int_format() => {
                let (method, bits, order) = (sign_method(format), slot.bit_range(), format.order);
                self.number_from(
                    content,
                    |turbofish| quote!(run.#method #turbofish(#bits, #order)),
                )
            }
            _ => quote!(run.bytes(#offset)),
        };
        if slot.is_indexed {
            quote!(std::array::from_fn(|index| #item))
        } else {
            item
        }
    }

    /// An integer, enum or float from the code that gives its bits. That code is told their type where Rust cannot
    /// infer it.
    pub(super) fn number_from(
        self,
        content: &Content,
        bits: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let inferred = bits(quote!());
        match *content {
            Content::Int(format, Some(id)) => {
                let (names, repr) = (self.module.enum_path(id), format.repr());
                let told = bits(quote!(::<#repr>));
                if self.program[id].repr == Repr::I128 {
                    quote!(#names::from_raw(#told.into()))
                } else {
                    quote!(#names::from_raw(#inferred))
                }
            }
            Content::Float(_) => {
                let float = self.module.owned_type(&content.ty());
                quote!(#float::from_bits(#inferred))
            }
            _ => inferred,
        }
    }

    pub(super) fn write_run(self, run: &Range<usize>) -> TokenStream {
        let (spare_bits, marks, size, fields) = (
            self.write_spare_bits(run.start),
            self.run_marks(run, quote!(w)),
            self.run_size(run),
            self.encoded_fields(run),
        );
        let start = if fields.is_empty() {
            quote!(w.bytes(&[0; #size]))
        } else {
            quote!(let mut run = w.run::<#size>())
        };
        quote! {
            #spare_bits
            #marks
            #start;
            #fields
        }
    }

    /// `write` and `encode` of a type that is one run.
    pub(super) fn plain_writer(self) -> TokenStream {
        let run = 0..self.ty.fields.len();
        let (size, params, order, fields) = (
            self.run_size(&run),
            self.param_list(quote!(), |_| true),
            self.order_for(self.id),
            self.encoded_fields(&run),
        );
        quote! {
            #[inline]
            pub(super) fn write(&self, w: &mut rt::Writer, #(#params),*) -> rt::Result<()> {
                self.encode(w.run(), #order)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn encode(&self, mut run: rt::RunBuffer<'_, #size>, #(#params),*) -> rt::Result<()> {
                #fields
                Ok(())
            }
        }
    }

    /// Derived fields are left as zeros, for their patches.
    fn encoded_fields(self, run: &Range<usize>) -> TokenStream {
        let is_written = |(index, _): &(usize, Slot)| {
            matches!(
                self.ty.fields[*index].source,
                Source::Stored | Source::Constant
            )
        };
        self.slots(run)
            .into_iter()
            .filter(is_written)
            .map(|(index, slot)| self.encoded(index, slot))
            .collect()
    }

    fn encoded(self, index: usize, slot: Slot) -> TokenStream {
        let (field, member, offset) = (
            &self.ty.fields[index],
            &self.locals.fields[index],
            slot.byte_offset(),
        );
        let (name, within_item) = (&field.name, slot.is_indexed.then(|| quote!(.within(index))));
        let value = if slot.is_indexed {
            quote!(item)
        } else {
            quote!(self.#member)
        };
        let statement = match &field.content {
            Content::Constant(bytes) => {
                let bytes = byte_string(bytes);
                quote!(run.bytes(#offset, #bytes);)
            }
            Content::Record(used) => {
                let order = self.order_for(used.ty);
                quote!(#value.encode(run.part(#offset), #order) #within_item .within(#name)?;)
            }
            content if let Some(format) = content.int_format() => {
                let (method, bits, order, number) = (
                    sign_method(format),
                    slot.bit_range(),
                    format.order,
                    bits_of(content, &value),
                );
                quote!(run.#method(#bits, #order, #number) #within_item .within(#name)?;)
            }
            _ => quote!(run.bytes(#offset, &#value);),
        };
        if slot.is_indexed {
            quote!(for (index, &item) in self.#member.iter().enumerate() { #statement })
        } else {
            statement
        }
    }
}

fn sign_method(format: IntFormat) -> proc_macro2::Ident {
    format_ident!(
        "{}",
        if format.is_signed {
            "signed"
        } else {
            "unsigned"
        }
    )
}

/// The integer that stores an integer, enum or float.
pub(super) fn bits_of(content: &Content, value: &TokenStream) -> TokenStream {
    match content {
        Content::Int(_, Some(_)) => quote!(#value.raw()),
        Content::Float(_) => quote!(#value.to_bits()),
        _ => value.clone(),
    }
}
