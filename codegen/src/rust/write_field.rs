//! Writing one field that is not part of a run. Its layers mirror those of `read_field`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Scope;
use super::code::{Action, binding, byte_string, define_for, grouped, number};
use super::expr::{Emitter, Side};
use super::names::Extra;
use super::run::bits_of;
use crate::model::*;

#[derive(Clone, Copy)]
struct FieldWriter<'a> {
    scope: Scope<'a>,
    index: usize,
    field: &'a Field,
    emitter: Emitter<'a>,
}

/// What is being written: a member of `self`, or a variable that refers to part of one.
#[derive(Clone, Copy)]
enum Subject<'a> {
    Member(&'a Ident),
    Value,
    Item,
}

impl Subject<'_> {
    fn receiver(self) -> TokenStream {
        match self {
            Self::Member(member) => quote!(self.#member),
            Self::Value => quote!(value),
            Self::Item => quote!(item),
        }
    }

    fn reference(self) -> TokenStream {
        let receiver = self.receiver();
        if matches!(self, Self::Member(_)) {
            quote!(&#receiver)
        } else {
            receiver
        }
    }

    fn copy(self) -> TokenStream {
        let receiver = self.receiver();
        if matches!(self, Self::Member(_)) {
            receiver
        } else {
            grouped(quote!(*#receiver))
        }
    }
}

impl<'a> Scope<'a> {
    fn field_writer(self, index: usize) -> (FieldWriter<'a>, Subject<'a>) {
        let field = &self.ty.fields[index];
        let subject = if field.condition.is_some() {
            Subject::Value
        } else {
            Subject::Member(&self.locals.fields[index])
        };
        (
            FieldWriter {
                scope: self,
                index,
                field,
                emitter: self.emitter(Side::Writer),
            },
            subject,
        )
    }

    pub(super) fn write_field(self, index: usize) -> TokenStream {
        let ((writer, subject), member) = (self.field_writer(index), &self.locals.fields[index]);
        let (field, is_written) = (writer.field, self.is_written(index));
        let evaluated = field
            .condition
            .filter(|_| field.source != Source::Stored && !field.plan.keeps_presence);
        let condition = evaluated
            .map(|condition| {
                writer
                    .emitter
                    .about(field, writer.emitter.formula(condition))
            })
            .into_iter();
        let (mut spare_bits, mut write) =
            (self.write_spare_bits(index), writer.positioned(subject));
        if field.condition.is_some() {
            spare_bits = spare_bits.map(|spare_bits| quote!(if #is_written { #spare_bits }));
            write = match field.source {
                Source::Stored => quote!(if let Some(value) = &self.#member { #write }),
                _ => quote!(if #is_written { #write }),
            };
        }
        let holders = field.chain.is_none().then(|| writer.holders());
        let (start, end) = (
            self.mark(index, Extra::Start, quote!(w)),
            self.mark(index, Extra::End, quote!(w)),
        );
        quote!(#(let #is_written = #condition;)* #spare_bits #holders #start #write #end)
    }

    pub(super) fn write_spare_bits(self, index: usize) -> Option<TokenStream> {
        let field = Some(&self.ty.fields[index]).filter(|field| field.layout.realigns)?;
        let (name, spare_bits) = (&field.name, self.extra(index, Extra::SpareBits));
        Some(quote!(w.spare_bits(self.#spare_bits).within(#name)?;))
    }

    pub(super) fn pack_chain(self, index: usize) -> Option<TokenStream> {
        let ((writer, subject), member) = (self.field_writer(index), &self.locals.fields[index]);
        let (name, spec) = (
            &writer.field.name,
            writer.emitter.chain(writer.field.chain?),
        );
        let content = FieldWriter {
            emitter: writer.emitter.with_io_bound(true),
            ..writer
        }
        .repeated(subject)
        .result();
        let [packed, packing, stored] =
            [Extra::Packed, Extra::Packing, Extra::Stored].map(|extra| writer.extra(extra));
        let mut pack = quote!(w.pack_chain(#spec, &self.#stored, |w| #content).within(#name)?);
        if writer.field.condition.is_some() {
            pack = quote!(match &self.#member { Some(value) => #pack, None => Default::default() });
        }
        let (holders, io) = (writer.holders(), define_for(&content, "io", quote!(w.io())));
        Some(quote!(#holders #io let (#packed, #packing) = #pack;))
    }
}

impl FieldWriter<'_> {
    fn extra(self, extra: Extra) -> Ident {
        self.scope.extra(self.index, extra)
    }

    /// This item's part of a `Kept`.
    fn kept(self, extra: Extra) -> TokenStream {
        let member = self.extra(extra);
        if self.field.repeat.is_some() {
            quote!(self.#member.get(index))
        } else {
            quote!(self.#member.get(0))
        }
    }

    /// The variables that the layers fill in.
    fn holders(self) -> TokenStream {
        let marks = self.field.plan.marks;
        let items = marks.items.then(|| self.extra(Extra::Items)).into_iter();
        let size = (marks.unpacked_size && self.field.chain.is_none())
            .then(|| self.extra(Extra::UnpackedSize))
            .into_iter();
        quote!(#(let mut #items = Vec::new();)* #(let mut #size = 0;)*)
    }

    /// The statement that writes the field, given that it is there.
    fn positioned(self, subject: Subject<'_>) -> TokenStream {
        let name = &self.field.name;
        let Some(Position { pos, io }) = self.field.position else {
            return match self.in_place(subject) {
                Action::Statement(statement) => quote!(#statement;),
                action => {
                    let content = action.result();
                    quote!(w.field(#name, |w| #content)?;)
                }
            };
        };
        let content = Self {
            emitter: self.emitter.with_io_bound(true),
            ..self
        }
        .repeated(subject)
        .result();
        let stream = io.map_or(quote!(w.io()), |io| {
            self.emitter.about(self.field, self.emitter.formula(io))
        });
        let pos = match self
            .field
            .plan
            .keeps_position
            .then(|| self.extra(Extra::Position))
        {
            Some(kept) => quote!(rt::amount(self.#kept)?),
            None => self.emitter.amount(self.emitter.expr(pos)),
        };
        let (pos, io) = (
            self.emitter.about(self.field, pos),
            define_for(&content, "io", quote!(w.io())),
        );
        quote!(#io w.at(#name, #stream, #pos, |w| w.field(#name, |w| #content))?;)
    }

    fn in_place(self, subject: Subject<'_>) -> Action {
        match (&self.field.source, self.field.content.int_format()) {
            _ if self.field.chain.is_some() => {
                let packed = self.extra(Extra::Packed);
                Action::Statement(quote!(w.bytes(&#packed)))
            }
            (Source::Derived(_) | Source::DerivedByParent(_), Some(format)) => {
                let count = self
                    .emitter
                    .stated_amount(self.field.count().unwrap_or(Amount::Fixed(1)));
                Action::Result(quote!(w.reserve(#format, #count)))
            }
            _ => self.repeated(subject),
        }
    }

    fn repeated(self, subject: Subject<'_>) -> Action {
        if self.field.repeat.is_none() {
            return self.sized(subject);
        }
        let (items, item) = (subject.receiver(), self.measured().result());
        let stated = self
            .field
            .count()
            .and_then(Amount::fixed)
            .filter(|_| self.field.array_len().is_none())
            .map(number)
            .into_iter();
        let index = binding("index", &item);
        Action::Result(quote!(w.items(#items.iter(), |w, #index, item| #item)))
            .after(quote!(#(w.expect_count(#stated, #items.len())?;)*))
    }

    fn measured(self) -> Action {
        let mut item = self.sized(Subject::Item);
        if self.field.item_condition.is_some() {
            let write = item.result();
            item = Action::Result(quote!(match item { Some(item) => #write, None => Ok(()) }));
        }
        if !self.field.plan.marks.items {
            return item;
        }
        let (items, item) = (self.extra(Extra::Items), item.result());
        Action::Result(quote!(w.measured(&mut #items, |w| #item)))
    }

    fn sized(self, subject: Subject<'_>) -> Action {
        let field = self.field;
        let is_bare = matches!(field.content, Content::Bytes | Content::Text(_))
            && field.delimiter.is_none()
            && field.process.is_none();
        if !field.is_framed()
            || is_bare && (field.fixed_size().is_none() || field.byte_array_len().is_some())
        {
            return self.content(&field.content, subject);
        }
        let inside = Self {
            emitter: self.emitter.with_io_bound(true),
            ..self
        };
        let content = inside.leaving_rest(subject);
        let framed = match (&field.delimiter, field.is_delimited_after_process()) {
            (Some(delimiter), false) => self.delimited(delimiter, inside.processed(content)),
            (Some(delimiter), true) => {
                self.stream(inside.processed(self.delimited(delimiter, content)))
            }
            (None, _) => self.stream(inside.processed(content)),
        }
        .result();
        let is_bound = field.position.is_some() || field.chain.is_some();
        let io = if is_bound {
            quote!()
        } else {
            define_for(&framed, "io", quote!(w.io()))
        };
        Action::Result(framed).after(io)
    }

    fn stream(self, content: Action) -> Action {
        let (content, is_packed) = (
            content.result(),
            self.field
                .process
                .is_some_and(|process| process.codec.is_compression()),
        );
        Action::Result(match self.field.fixed_size().map(number) {
            Some(size) if is_packed || self.field.is_zero_padded() => {
                quote!(w.padded(#size, |w| #content))
            }
            Some(size) => quote!(w.exactly(#size, |w| #content)),
            None => quote!(w.stream(|w| #content)),
        })
    }

    fn delimited(self, delimiter: &Delimiter, content: Action) -> Action {
        let (field, content, tail) = (self.field, content.result(), self.kept(Extra::Tail));
        Action::Result(match field.size {
            Some(Size::Bytes(size)) if field.plan.knows_size => {
                let decoded = size
                    .fixed()
                    .filter(|_| field.is_delimited_after_process())
                    .map(|digits| Amount::Fixed(digits / 2));
                let size = self.emitter.stated_amount(decoded.unwrap_or(size));
                quote!(w.in_room(#size, #delimiter, #tail, |w| #content))
            }
            Some(_) => quote!(w.in_open_room(#tail, |w| #content)),
            None if field.plan.keeps_tail => {
                quote!(w.terminated(#delimiter, Some(#tail), |w| #content))
            }
            None => quote!(w.terminated(#delimiter, None, |w| #content)),
        })
    }

    fn processed(self, content: Action) -> Action {
        let Some(process) = self.field.process else {
            return content;
        };
        let (codec, content) = (self.emitter.codec(process), content.result());
        let stored = if process.codec.is_compression() {
            self.kept(Extra::Stored)
        } else {
            quote!(&[])
        };
        let use_size = match (self.field.plan.marks.unpacked_size && self.field.chain.is_none())
            .then(|| self.extra(Extra::UnpackedSize))
        {
            Some(size) => quote!(|value| #size = value),
            None => quote!(|_| ()),
        };
        Action::Result(quote!(w.pack(#codec, #stored, |w| #content).map(#use_size)))
    }

    fn leaving_rest(self, subject: Subject<'_>) -> Action {
        let content = self.content(&self.field.content, subject);
        if !self.field.plan.keeps_rest {
            return content;
        }
        let (content, rest) = (content.value(), self.kept(Extra::Rest));
        Action::Statement(quote!(w.unread(#rest))).after(quote!(#content;))
    }

    fn content(self, content: &Content, subject: Subject<'_>) -> Action {
        let reference = subject.reference();
        Action::Result(match content {
            Content::Int(format, _) | Content::Float(format) => {
                let value = if matches!(content, Content::Int(_, None)) {
                    subject.copy()
                } else {
                    bits_of(content, &subject.receiver())
                };
                quote!(w.int(#format, #value))
            }
            Content::Constant(bytes) if self.field.source == Source::Constant => {
                let bytes = byte_string(bytes);
                return Action::Statement(quote!(w.bytes(#bytes)));
            }
            Content::Bytes | Content::Constant(_) => {
                return Action::Statement(quote!(w.bytes(#reference)));
            }
            Content::Text(encoding) => quote!(w.text(#encoding, #reference)),
            Content::Pooled(format, encoding) => quote!(w.pooled(#format, #encoding, #reference)),
            Content::Record(used) => self.record(used, subject),
            Content::Switch(switch) => self.switch(switch, subject),
            &Content::Room(size) if self.field.plan.knows_size => {
                let size = self.emitter.formula(size);
                quote!(w.padding(#size, #reference))
            }
            Content::Room(_) => {
                let kept = subject.receiver();
                return Action::Statement(quote!(w.bytes(#kept.get(0))));
            }
            &Content::Align(align) => {
                let align = number(align);
                quote!(w.padding(w.misalignment(origin, #align), #reference))
            }
            &Content::Pool { align, .. } => {
                let align = number(align);
                quote!(w.close_pool(origin, #align))
            }
            Content::Error => unreachable!("code is only generated for specs without errors"),
        })
    }

    fn record(self, used: &Use, subject: Subject<'_>) -> TokenStream {
        let (value, order) = (
            subject.receiver(),
            self.scope.order_for(used.ty).into_iter(),
        );
        let taken = used
            .args
            .iter()
            .zip(&self.scope.program[used.ty].plan.writer_params)
            .filter(|(_, is_taken)| **is_taken);
        let args = taken.map(|(&arg, _)| self.emitter.argument(self.emitter.expr(arg)));
        let write = quote!(#value.write(w, #(#order,)* #(#args),*));
        if used.is_recursive {
            quote!(w.nested(|w| #write))
        } else {
            write
        }
    }

    fn switch(self, switch: &Switch, subject: Subject<'_>) -> TokenStream {
        let arms = switch.variants.iter().enumerate().map(
            |(
                index,
                Variant {
                    name,
                    content,
                    delimiter,
                },
            )| {
                let path = self
                    .scope
                    .module
                    .variant_path(self.scope.at(self.index), index);
                let Some(content) = content else {
                    return quote!(#path => Ok(()));
                };
                let mut write = self.content(content, Subject::Value).result();
                if let Some(delimiter) = delimiter {
                    write = quote!(w.terminated(#delimiter, None, |w| #write));
                }
                quote!(#path(value) => w.field(#name, |w| #write))
            },
        );
        let value = subject.reference();
        quote!(match #value { #(#arms),* })
    }
}
