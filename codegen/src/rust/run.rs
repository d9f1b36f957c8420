//! Runs of fixed-size fields: one bounds check, then constant offsets.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Scope;
use super::code::{byte_string, hex, number, offset, size};
use super::locals::cursor;
use crate::model::*;
use crate::plan::{Holds, Layer, Local, Shape, Side};

/// Where a field, or each of its items, lies in a run.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub field: usize,
    pub start: u64,
    bits: u64,
    /// It is item `index` of those from `start` on.
    is_indexed: bool,
}

impl Slot {
    pub(super) fn byte_offset(self) -> TokenStream {
        let offset = hex(self.start / 8);
        let step = self.is_indexed.then(|| number(self.bits / 8)).into_iter();
        quote!(#offset #(+ index * #step)*)
    }

    fn bit_range(self) -> TokenStream {
        let start = number(self.start);
        let end = number(self.start + self.bits);
        let step = number(self.bits);
        match self.is_indexed {
            true => quote!(#start + index * #step..#end + index * #step),
            false => quote!(#start..#end),
        }
    }
}

impl Scope<'_> {
    pub(super) fn slots(self, run: &Range<usize>) -> Vec<Slot> {
        let mut next = 0;
        let slot = |field: usize| {
            let Field { layout, repeat, .. } = &self.ty.fields[field];
            let start = next;
            next += layout.bits.unwrap_or(0);
            Slot {
                field,
                start,
                bits: layout.item_bits.unwrap_or(0),
                is_indexed: repeat.is_some(),
            }
        };
        run.clone().map(slot).collect()
    }

    pub(super) fn all_fields(self) -> Range<usize> {
        0..self.ty.fields.len()
    }

    pub(super) fn run_size(self, run: &Range<usize>) -> TokenStream {
        let bits = self.ty.fields[run.clone()]
            .iter()
            .filter_map(|field| field.layout.bits);
        number(bits.sum::<u64>() / 8)
    }

    /// The marks of a run's fields, made before the cursor passes it.
    fn run_marks(self, run: &Range<usize>, side: Side) -> TokenStream {
        let cursor = cursor(side);
        let mark = |local: Local, bits: u64| {
            let name = self.used(side, local)?;
            let distance = (bits > 0).then(|| offset(bits)).into_iter();
            Some(quote!(let #name = #cursor.mark() #(+ #distance)*;))
        };
        let both = |Slot { field, start, .. }: Slot| {
            let end = start + self.ty.fields[field].layout.bits.unwrap_or(0);
            [
                mark(Local::Start(field), start),
                mark(Local::End(field), end),
            ]
        };
        self.slots(run)
            .into_iter()
            .flat_map(both)
            .flatten()
            .collect()
    }

    pub(super) fn read_run(self, run: &Range<usize>) -> TokenStream {
        let spare_bits = self.read_spare_bits(run.start);
        let marks = self.run_marks(run, Side::Reader);
        let bytes = self.run_size(run);
        let [first, end] = [run.start, run.end].map(size);
        let variables = run.clone().map(|index| self.variable(Local::Field(index)));
        let tellings = variables.map(|variable| quote!(.field(#variable)));
        let report = super::print::chain(quote!(r.report(run)), tellings);
        let slots = self.slots(run).into_iter();
        let fields = slots.map(|slot| self.field_binding(slot));
        quote! {
            #spare_bits
            #marks
            let run = r.run::<#bytes>(&Self::FIELDS[#first..#end])?;
            #(#fields)*
            if r.is_watched() {
                #report;
            }
        }
    }

    /// `let field: Type = …;`
    pub(super) fn field_binding(self, slot: Slot) -> TokenStream {
        let variable = self.variable(Local::Field(slot.field));
        let is_constant = self.ty.fields[slot.field].source == Source::Constant;
        let ty = (!is_constant)
            .then(|| self.field_type(slot.field))
            .into_iter();
        let value = self.decoded(slot);
        quote!(let #variable #(: #ty)* = #value;)
    }

    /// The argument that passes this type's byte order on to its own `decode` or `encode`, and the parameter for it.
    pub(super) fn order_and_parameter(self) -> (Option<TokenStream>, Option<TokenStream>) {
        let order = self.takes_order().then(|| quote!(order));
        (order, self.takes_order().then(|| quote!(order: rt::Endian)))
    }

    pub(super) fn one_piece_reader(self) -> TokenStream {
        let (order, parameter) = self.order_and_parameter();
        quote! {
            #[inline]
            pub(super) fn read(r: &mut rt::Reader<'_>, #parameter) -> rt::Result<Self> {
                r.one_piece(|r| Ok(Self::decode(r.run(Self::FIELDS)?, #order)))
            }
        }
    }

    pub(super) fn decoded(self, slot: Slot) -> TokenStream {
        let field = &self.ty.fields[slot.field];
        let offset = slot.byte_offset();
        let item = match &field.content {
            Content::Constant(bytes) => {
                let name = &field.name;
                let bytes = byte_string(bytes);
                quote!(run.constant(#name, #offset, #bytes)?)
            }
            Content::Record(used) => {
                let ty = self.module.record_path(used.ty);
                let order = self.program.order_for(self.id, used.ty);
                quote!(#ty::decode(run.part(#offset), #order))
            }
            Content::Text(encoding) => {
                let frame = self.text_frame(slot);
                quote!(#encoding.decode(#frame.content()))
            }
            content if let Some(format) = content.int_format() => {
                let method = sign_method(format);
                let bits = slot.bit_range();
                let order = format.order;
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

    /// Where the only item lies in a run of its own, if a list's items can be taken as such runs.
    fn piece(self, field: usize, within: &[Layer]) -> Option<Slot> {
        let Field {
            content, layout, ..
        } = &self.ty.fields[field];
        let is_plain = match content {
            Content::Int(format, _) => !format.is_digits(),
            Content::Float(_) => true,
            Content::Record(used) => self.module.plan[used.ty].shape == Shape::OnePiece,
            _ => false,
        };
        let bits = layout.item_bits.filter(|&bits| bits > 0 && bits % 8 == 0)?;
        (is_plain && within.is_empty() && layout.phase == Some(0)).then_some(Slot {
            field,
            start: 0,
            bits,
            is_indexed: false,
        })
    }

    /// A closure that decodes an item of a list, if the layers `within` it leave nothing else to do.
    pub(super) fn piece_decoder(self, field: usize, within: &[Layer]) -> Option<TokenStream> {
        let slot = self.piece(field, within)?;
        let size = number(slot.bits / 8);
        let item = self.decoded(slot);
        Some(quote!(|run: rt::Run<'_, #size>| #item))
    }

    /// The same for encoding one.
    pub(super) fn piece_encoder(self, field: usize, within: &[Layer]) -> Option<TokenStream> {
        let slot = self.piece(field, within)?;
        let size = number(slot.bits / 8);
        let item = self.encoding(slot, &quote!(item))?;
        Some(quote!(|&item, mut run: rt::RunBuffer<'_, #size>| #item))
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
                let names = self.module.enum_path(id);
                let repr = format.repr();
                let told = bits(quote!(::<#repr>));
                match self.program[id].repr {
                    Repr::I128 => quote!(#names::from_raw(#told.into())),
                    _ => quote!(#names::from_raw(#inferred)),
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
        let spare_bits = self.write_spare_bits(run.start);
        let marks = self.run_marks(run, Side::Writer);
        let size = self.run_size(run);
        let fields = self.encoded_fields(run);
        let start = match fields.is_empty() {
            true => quote!(w.run::<#size>()),
            false => quote!(let mut run = w.run::<#size>()),
        };
        quote! {
            #spare_bits
            #marks
            #start;
            #(#fields)*
        }
    }

    /// `write` and `encode` of a type that is decoded in one piece.
    pub(super) fn one_piece_writer(self) -> TokenStream {
        let size = self.run_size(&self.all_fields());
        let (order, parameter) = self.order_and_parameter();
        let params = self.signature(Side::Writer);
        let fields = self.encoded_fields(&self.all_fields());
        quote! {
            #[inline]
            pub(super) fn write(&self, w: &mut rt::Writer, #parameter) -> rt::Result<()> {
                self.encode(w.run(), #order)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn encode(&self, mut run: rt::RunBuffer<'_, #size>, #(#params),*) -> rt::Result<()> {
                #(#fields)*
                Ok(())
            }
        }
    }

    /// The other fields are left as zeros, to be filled in.
    fn encoded_fields(self, run: &Range<usize>) -> Vec<TokenStream> {
        let is_written = |slot: &Slot| {
            let field = &self.ty.fields[slot.field];
            field.is_member() || field.source == Source::Constant && field.former.is_none()
        };
        self.slots(run)
            .into_iter()
            .filter(is_written)
            .map(|slot| self.encoded(slot))
            .collect()
    }

    fn encoded(self, slot: Slot) -> TokenStream {
        let field = &self.ty.fields[slot.field];
        let offset = slot.byte_offset();
        if let Content::Constant(bytes) = &field.content {
            let bytes = byte_string(bytes);
            return quote!(run.bytes(#offset, #bytes););
        }
        let member = self.member(Holds::Field(slot.field));
        let value = if slot.is_indexed {
            quote!(item)
        } else {
            quote!(self.#member)
        };
        let name = &field.name;
        let within = match slot.is_indexed {
            true => quote!(.map_err(rt::in_item(#name, index))?),
            false => quote!(.map_err(rt::in_field(#name))?),
        };
        let statement = match self.encoding(slot, &value) {
            Some(encoding) => quote!(#encoding #within;),
            None => quote!(run.bytes(#offset, &#value);),
        };
        match slot.is_indexed {
            true => quote!(for (index, &item) in self.#member.iter().enumerate() { #statement }),
            false => statement,
        }
    }

    /// The `Result` of storing `value`, unless it is bytes, which always fit.
    fn encoding(self, slot: Slot, value: &TokenStream) -> Option<TokenStream> {
        let content = &self.ty.fields[slot.field].content;
        if let Content::Record(used) = content {
            let offset = slot.byte_offset();
            let order = self.program.order_for(self.id, used.ty);
            return Some(quote!(#value.encode(run.part(#offset), #order)));
        }
        let format = content.int_format()?;
        let method = sign_method(format);
        let bits = slot.bit_range();
        let order = format.order;
        let number = bits_of(content, value);
        Some(quote!(run.#method(#bits, #order, #number)))
    }
}

fn sign_method(format: IntFormat) -> Ident {
    match format.is_signed {
        true => format_ident!("signed"),
        false => format_ident!("unsigned"),
    }
}

/// The integer that stores an integer, enum or float.
pub(super) fn bits_of(content: &Content, value: &TokenStream) -> TokenStream {
    match content {
        Content::Int(_, Some(_)) => quote!(#value.raw()),
        Content::Float(_) => quote!(#value.to_bits()),
        _ => value.clone(),
    }
}
