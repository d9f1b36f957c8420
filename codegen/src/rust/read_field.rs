//! Reading one field that is not part of a run. Each function here adds one of its layers, from the outside in.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{Action, binding, define_for, number};
use super::expr::{Emitter, Side};
use super::names::Extra;
use crate::model::*;

#[derive(Clone, Copy)]
pub(super) struct FieldReader<'a> {
    pub scope: Scope<'a>,
    pub index: usize,
    pub field: &'a Field,
    pub emitter: Emitter<'a>,
}

impl Scope<'_> {
    pub(super) fn read_field(self, index: usize) -> TokenStream {
        let (field, variable) = (&self.ty.fields[index], &self.locals.field_variables[index]);
        let reader = FieldReader {
            scope: self,
            index,
            field,
            emitter: self.emitter(Side::Reader),
        };
        let (condition, spare_bits) = reader.condition_and_spare_bits();
        let (holders, start, end) = (
            reader.holders(),
            self.mark(index, Extra::Start, quote!(r)),
            self.mark(index, Extra::End, quote!(r)),
        );
        let mut value = reader.positioned();
        if let Some(condition) = condition {
            value = quote!(if #condition { Some(#value) } else { None });
        }
        let ty = (field.source != Source::Constant)
            .then(|| self.field_type(index))
            .into_iter();
        let presence = field
            .plan
            .keeps_presence
            .then(|| self.extra(index, Extra::Presence))
            .into_iter();
        let inner_fields = reader.inner_fields();
        quote! {
            #spare_bits
            #holders
            #start
            let #variable #(: #ty)* = #value;
            #end
            #(let #presence = #variable.is_some();)*
            #inner_fields
        }
    }

    pub(super) fn read_spare_bits(self, index: usize) -> Option<TokenStream> {
        let spare_bits = self.ty.fields[index]
            .layout
            .realigns
            .then(|| self.extra(index, Extra::SpareBits))?;
        Some(quote!(let #spare_bits = r.spare_bits();))
    }

    /// `let field_start = r.mark();`, or the like, if that is measured.
    pub(super) fn mark(
        self,
        index: usize,
        extra: Extra,
        cursor: TokenStream,
    ) -> Option<TokenStream> {
        let marks = self.ty.fields[index].plan.marks;
        let name = if extra == Extra::Start {
            marks.start
        } else {
            marks.end
        }
        .then(|| self.extra(index, extra))?;
        Some(quote!(let #name = #cursor.mark();))
    }
}

impl FieldReader<'_> {
    fn extra(self, extra: Extra) -> proc_macro2::Ident {
        self.scope.extra(self.index, extra)
    }

    /// Which part of a `Kept` is this item's.
    fn part(self) -> TokenStream {
        if self.field.repeat.is_some() {
            quote!(index)
        } else {
            quote!(0)
        }
    }

    /// Bits are skipped only if the field is there.
    fn condition_and_spare_bits(self) -> (Option<TokenStream>, Option<TokenStream>) {
        let condition = self.field.condition.map(|condition| {
            self.emitter
                .about(self.field, self.emitter.formula(condition))
        });
        let (Some(test), true) = (&condition, self.field.layout.realigns) else {
            return (condition, self.scope.read_spare_bits(self.index));
        };
        let (is_there, spare_bits) = (self.extra(Extra::IsThere), self.extra(Extra::SpareBits));
        let statements = quote! {
            let #is_there = #test;
            let #spare_bits = if #is_there { r.spare_bits() } else { 0 };
        };
        (Some(quote!(#is_there)), Some(statements))
    }

    /// The variables that the layers fill in.
    fn holders(self) -> TokenStream {
        let Field { plan, chain, .. } = self.field;
        let holders = [
            (plan.keeps_position, Extra::Position, quote!(0)),
            (plan.keeps_tail, Extra::Tail, quote!(rt::Kept::default())),
            (plan.keeps_rest, Extra::Rest, quote!(rt::Kept::default())),
            (
                plan.keeps_stored,
                Extra::Stored,
                quote!(rt::Kept::default()),
            ),
            (plan.marks.items, Extra::Items, quote!(Vec::new())),
            (
                plan.marks.unpacked_size && chain.is_none(),
                Extra::UnpackedSize,
                quote!(0),
            ),
            (
                chain.is_some(),
                Extra::Packing,
                quote!(rt::Packing::default()),
            ),
        ];
        let needed = holders.into_iter().filter(|(is_needed, ..)| *is_needed);
        needed
            .map(|(_, extra, empty)| (self.extra(extra), empty))
            .map(|(name, empty)| quote!(let mut #name = #empty;))
            .collect()
    }

    /// The derived fields of a header, which its struct lacks.
    fn inner_fields(self) -> TokenStream {
        let (program, header) = (
            self.scope.program,
            &self.scope.locals.field_variables[self.index],
        );
        let read = |(_, inner): (usize, usize)| {
            let (name, (format, mark)) = (
                self.extra(Extra::Inner(inner)),
                self.scope.int_slot(self.index, Some(inner)),
            );
            let repr = format.repr();
            let value = quote!(r.int_at::<#repr>(#mark, #format)?);
            match self.field.condition {
                Some(_) => quote!(let #name = if #header.is_some() { Some(#value) } else { None };),
                None => quote!(let #name = #value;),
            }
        };
        program
            .inner_fields(self.scope.id)
            .into_iter()
            .filter(|&(field, _)| field == self.index)
            .map(read)
            .collect()
    }

    fn positioned(self) -> TokenStream {
        let name = &self.field.name;
        let is_elsewhere = self.field.position.is_some() || self.field.chain.is_some();
        let content = Self {
            emitter: self.emitter.with_io_bound(is_elsewhere),
            ..self
        }
        .chained()
        .result();
        let io = if is_elsewhere {
            define_for(&content, "io", quote!(r.io()))
        } else {
            quote!()
        };
        let mut read = quote!(r.field(#name, |r| #content));
        let mut before = io;
        if let Some(Position { pos, io }) = self.field.position {
            let stream = io.map_or(quote!(r.io()), |io| {
                self.emitter.about(self.field, self.emitter.formula(io))
            });
            let mut pos = self
                .emitter
                .about(self.field, self.emitter.amount(self.emitter.expr(pos)));
            if self.field.plan.keeps_position {
                let kept = self.extra(Extra::Position);
                before.extend(quote!(#kept = (#pos) as u64;));
                pos = quote!(#kept as usize);
            }
            read = quote!(r.at(#name, #stream, #pos, |r| #read));
        }
        if before.is_empty() {
            quote!(#read?)
        } else {
            quote!({ #before #read? })
        }
    }

    fn chained(self) -> Action {
        let Some(chain) = self.field.chain else {
            return self.repeated();
        };
        let (spec, offsets) = (
            self.emitter.chain(chain),
            self.emitter.formula(chain.offsets),
        );
        let (size, stored, packing, content) = (
            self.size(chain.size),
            self.extra(Extra::Stored),
            self.extra(Extra::Packing),
            self.repeated().result(),
        );
        Action::Result(quote! {
            r.sized(#size, |r| r.unpack_chain(#spec, origin, &#offsets[..], &mut #stored, &mut #packing, |r| #content))
        })
    }

    fn size(self, size: Size) -> TokenStream {
        match size {
            Size::Bytes(amount) => self.emitter.stated_amount(amount),
            Size::ToEnd => quote!(r.remaining()),
        }
    }

    fn repeated(self) -> Action {
        let Some(repeat) = self.field.repeat else {
            return self.checked();
        };
        let item = self.measured().result();
        let index = binding("index", &item);
        let earlier = self.earlier_items();
        let read = quote!(|r, #index, #earlier| #item);
        Action::Result(match repeat {
            Repeat::Count(_) if self.field.array_len().is_some() => quote!(r.array(#read)),
            Repeat::Count(count) => {
                let count = self.emitter.stated_amount(count);
                if self.field.holds_blobs() {
                    quote!(r.blobs(#count, |r, #index| #item))
                } else {
                    quote!(r.list(#count, #read))
                }
            }
            Repeat::ToEnd => quote!(r.list_to_end(#read)),
            Repeat::Until(done) => {
                let (done, ty) = (
                    self.emitter.with_item_borrowed().formula(done),
                    self.scope.item_type(self.index),
                );
                let [r, index, item] = ["r", "index", "item"].map(|name| binding(name, &done));
                quote!(r.list_until(#read, |#r, #index, #item: &#ty| Ok(#done)))
            }
        })
    }

    /// The parameter through which an item sees those before it. It has the name that the whole list will have.
    fn earlier_items(self) -> TokenStream {
        let Scope {
            program,
            id,
            ty,
            locals,
            ..
        } = self.scope;
        let looks_back = |formula: &Formula| {
            formula.site.point == Point::Field(self.index)
                && !formula.looks_back(&ty.fields).is_empty()
        };
        if !program.formulas_of(id).any(looks_back) {
            return quote!(_);
        }
        let (name, item) = (
            &locals.field_variables[self.index],
            self.scope.item_type(self.index),
        );
        quote!(#name: &[#item])
    }

    fn measured(self) -> Action {
        let mut item = self.checked();
        if let Some(condition) = self.field.item_condition {
            let (condition, value) = (self.emitter.formula(condition), item.value());
            item = Action::Value(quote!(if #condition { Some(#value) } else { None }));
        }
        if !self.field.plan.marks.items {
            return item;
        }
        let (items, item) = (self.extra(Extra::Items), item.result());
        Action::Result(quote!(r.measured(&mut #items, |r| #item)))
    }

    fn checked(self) -> Action {
        let item = self.sized();
        if self.field.rules.is_empty() && self.field.usual.is_none() || self.field.holds_blobs() {
            return item;
        }
        let (item, ty, usual) = (
            item.value(),
            self.scope.item_type(self.index),
            self.field.usual.map(number).into_iter(),
        );
        let rules = self.field.rules.iter().map(|rule| {
            let holds = self.emitter.formula(rule.condition);
            let rule = super::advice::described(self.field, rule);
            quote!(r.ensure(#holds, #rule, &item)?;)
        });
        Action::Value(quote!(item)).after(quote! {
            let item: #ty = #item;
            #(#rules)*
            #(r.usually(#usual, &item);)*
        })
    }

    fn sized(self) -> Action {
        let field = self.field;
        if let Some(size) = field
            .size
            .filter(|_| field.delimiter.is_none() && field.process.is_none())
        {
            let size = self.size(size);
            match &field.content {
                Content::Bytes if field.holds_blobs() => {
                    return Action::Result(quote!(r.bytes(#size)));
                }
                Content::Bytes if field.byte_array_len().is_some() => {
                    return Action::Result(quote!(r.byte_array()));
                }
                Content::Bytes => return Action::Value(quote!(r.bytes(#size)?.to_vec())),
                Content::Text(encoding) => {
                    return Action::Value(quote!(#encoding.decode(r.bytes(#size)?)));
                }
                _ => {}
            }
        }
        if !field.is_framed() {
            return self.content(&field.content, field.repeat.is_some());
        }
        let inside = Self {
            emitter: self.emitter.with_io_bound(true),
            ..self
        };
        let content = inside.leaving_rest();
        let framed = match field.is_delimited_after_process() {
            true => inside.processed(inside.delimited(content)),
            false => inside.delimited(inside.processed(content)),
        }
        .result();
        let is_bound = field.position.is_some() || field.chain.is_some();
        let io = if is_bound {
            quote!()
        } else {
            define_for(&framed, "io", quote!(r.io()))
        };
        let size = field.size.map(|size| self.size(size));
        Action::Result(size.map_or(framed.clone(), |size| quote!(r.sized(#size, |r| #framed))))
            .after(io)
    }

    fn delimited(self, content: Action) -> Action {
        let Some(delimiter) = &self.field.delimiter else {
            return content;
        };
        let (content, tail, part) = (content.result(), self.extra(Extra::Tail), self.part());
        Action::Result(match (self.field.size, &self.field.plan) {
            (
                Some(_),
                FieldPlan {
                    knows_size: true, ..
                },
            ) => quote!(r.in_room(#delimiter, &mut #tail, #part, |r| #content)),
            (Some(_), _) => quote!(r.in_open_room(#delimiter, &mut #tail, #part, |r| #content)),
            (
                None,
                FieldPlan {
                    keeps_tail: true, ..
                },
            ) => quote!(r.terminated(#delimiter, Some((&mut #tail, #part)), |r| #content)),
            (None, _) => quote!(r.terminated(#delimiter, None, |r| #content)),
        })
    }

    fn processed(self, content: Action) -> Action {
        let Some(process) = self.field.process else {
            return content;
        };
        let measure = (self.field.plan.marks.unpacked_size && self.field.chain.is_none())
            .then(|| self.extra(Extra::UnpackedSize))
            .into_iter();
        let (codec, content) = (
            self.emitter.codec(process),
            content
                .after(quote!(#(#measure = r.io().size();)*))
                .result(),
        );
        let (stored, part) = (self.extra(Extra::Stored), self.part());
        let stored = if process.codec.is_compression() {
            quote!(Some((&mut #stored, #part)))
        } else {
            quote!(None)
        };
        Action::Result(quote!(r.unpack(#codec, #stored, |r| #content)))
    }

    fn leaving_rest(self) -> Action {
        let content = self.content(&self.field.content, self.field.repeat.is_some());
        if !self.field.plan.keeps_rest {
            return content;
        }
        let (content, rest, part, is_padded) = (
            content.result(),
            self.extra(Extra::Rest),
            self.part(),
            self.field.is_zero_padded(),
        );
        Action::Result(quote!(r.keeping_rest(&mut #rest, #part, #is_padded, |r| #content)))
    }
}
