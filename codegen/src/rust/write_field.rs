//! Writing one field that is not part of a run, by walking its layers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Scope;
use super::code::Action;
use super::expr::Evaluation;
use super::locals::{Temporary, parameter};
use super::write_content::Subject;
use crate::model::*;
use crate::plan::{
    Detail, FieldPlan, Fill, Holds, Items, Layer, Local, Positioning, Presence, Side, Tail, Uses,
    Writing,
};

#[derive(Clone, Copy)]
pub(super) struct FieldWriter<'a> {
    pub scope: Scope<'a>,
    pub index: usize,
    pub field: &'a Field,
    pub plan: &'a FieldPlan,
}

impl<'a> Scope<'a> {
    fn field_writer(self, index: usize) -> FieldWriter<'a> {
        FieldWriter {
            scope: self,
            index,
            field: &self.ty.fields[index],
            plan: &self.plan.fields[index],
        }
    }

    pub(super) fn write_field(self, index: usize) -> TokenStream {
        let writer = self.field_writer(index);
        let is_written = self.is_written(index);
        let mut spare_bits = self.write_spare_bits(index);
        let mut write = writer.whole().statements();
        let mut decision = None;
        if let Some((condition, presence)) = writer.plan.condition {
            spare_bits = spare_bits.map(|spare_bits| quote!(if #is_written { #spare_bits }));
            write = match presence {
                // Only a chain and a pool have been taken from the member before.
                Presence::Member
                    if writer.field.chain.is_none()
                        && !matches!(writer.field.content, Content::Pool { .. }) =>
                {
                    let member = self.member(Holds::Field(index));
                    quote!(if let Some(value) = &self.#member { #write })
                }
                _ => quote!(if #is_written { #write }),
            };
            decision = (presence == Presence::Evaluated)
                .then(|| writer.formula(condition).about(writer.field));
        }
        let decision = decision.into_iter();
        let holders = writer.field.chain.is_none().then(|| writer.holders());
        let start = self.mark(Side::Writer, Local::Start(index));
        let end = self.mark(Side::Writer, Local::End(index));
        if writer.plan.may_fail {
            let failure = self.member(Holds::Detail(index, Detail::Failure));
            return quote!(#holders #start if !self.#failure { #(let #is_written = #decision;)* #write } #end);
        }
        quote!(#(let #is_written = #decision;)* #spare_bits #holders #start #write #end)
    }

    /// The `Result` of writing `value`, a reference to a field, as bytes of its own, for its accessor.
    pub(super) fn write_alone(self, index: usize) -> TokenStream {
        let writer = self.field_writer(index);
        let mut layers = writer.plan.layers.clone();
        layers.retain(|layer| !matches!(layer, Layer::Name | Layer::Measure));
        writer.walk(&layers, Subject::Value).result()
    }

    pub(super) fn write_spare_bits(self, index: usize) -> Option<TokenStream> {
        let field = Some(&self.ty.fields[index]).filter(|field| field.layout.realigns)?;
        let name = &field.name;
        let spare_bits = self.member(Holds::Detail(index, Detail::SpareBits));
        Some(quote!(w.spare_bits(#name, self.#spare_bits)?;))
    }

    pub(super) fn pack_chain(self, index: usize) -> TokenStream {
        let writer = self.field_writer(index);
        let (chain, within) = writer.plan.chain();
        let name = &writer.field.name;
        let blocks = self.chain(Side::Writer, chain);
        let stored = self.member(Holds::Detail(index, Detail::Stored));
        let content = writer.walk(within, writer.subject()).result();
        let mut pack = quote!(w.pack_chain(#name, #blocks, &self.#stored, |w| #content)?);
        if writer.plan.condition.is_some() {
            let member = self.member(Holds::Field(index));
            pack = quote!(match &self.#member { Some(value) => #pack, None => Default::default() });
        }
        let holders = writer.holders();
        let io = writer
            .uses(within)
            .contains(Local::SavedStream)
            .then(|| quote!(let io = w.io();));
        let packed = self.temporary(index, Temporary::Packed);
        let packing = self.binding(Side::Writer, Local::Packing(index));
        quote!(#holders #io let (#packed, #packing) = #pack;)
    }
}

impl<'a> FieldWriter<'a> {
    pub(super) fn formula(self, id: FormulaId) -> Evaluation<'a> {
        self.scope.formula(Side::Writer, id)
    }

    fn used(self, local: fn(usize) -> Local) -> Option<&'a Ident> {
        self.scope.used(Side::Writer, local(self.index))
    }

    fn uses(self, layers: &[Layer]) -> Uses {
        let Scope {
            module, program, ..
        } = self.scope;
        module
            .plan
            .layer_uses(program, Side::Writer, self.scope.at(self.index), layers)
    }

    fn subject(self) -> Subject<'a> {
        match self.field.is_member() && self.plan.condition.is_none() {
            true => Subject::Member(self.scope.member(Holds::Field(self.index))),
            false => Subject::Value,
        }
    }

    /// This item's kept bytes. A field that is set within a former one starts clean.
    fn kept(self, detail: Detail) -> TokenStream {
        if self.field.former.is_some() {
            return quote!(rt::NOTHING_KEPT);
        }
        let member = self.scope.member(Holds::Detail(self.index, detail));
        match self.field.repeat {
            Some(_) => quote!(self.#member.get(index)),
            None => quote!(self.#member.whole()),
        }
    }

    /// The variables that the layers fill in.
    fn holders(self) -> TokenStream {
        let items = self.used(Local::Items).into_iter();
        let size = self.used(Local::UnpackedSize).into_iter();
        let spots = self.used(Local::Spots).into_iter();
        quote!(#(let mut #items = Vec::new();)* #(let mut #size = 0;)* #(let mut #spots = rt::Spots::default();)*)
    }

    /// What writes the field, given that it is there.
    fn whole(self) -> Action {
        let name = &self.field.name;
        match self.plan.writing {
            Writing::Reserved {
                format,
                count: None,
            } => Action::trying(quote!(w.reserve(#name, #format))),
            Writing::Reserved {
                format,
                count: Some(count),
            } => {
                let count = self.scope.amount(Side::Writer, count);
                let reserve = match self.used(Local::Items) {
                    Some(items) => quote!(reserve_measured(#format, #count, &mut #items)),
                    None => quote!(reserve_items(#format, #count)),
                };
                Action::trying(quote!(w.field(#name, |w| w.#reserve)))
            }
            Writing::Layered { .. } if self.field.chain.is_some() => {
                let packed = self.scope.temporary(self.index, Temporary::Packed);
                Action::doing(quote!(w.bytes(&#packed)))
            }
            Writing::Layered { .. } => self.walk(&self.plan.layers, self.subject()),
        }
    }

    fn walk(self, layers: &[Layer], subject: Subject<'_>) -> Action {
        let Some((layer, within)) = layers.split_first() else {
            return self.content(&self.field.content, subject);
        };
        let inner = match layer {
            Layer::Repeat(_) => self.walk(within, Subject::Item),
            _ => self.walk(within, subject),
        };
        match *layer {
            Layer::SaveStream if self.uses(within).contains(Local::SavedStream) => {
                inner.after(quote!(let io = w.io();))
            }
            // Reading back checks the rules, and a chain has been packed by now.
            Layer::SaveStream | Layer::Check | Layer::View | Layer::Decide(_) | Layer::Chain(_) => {
                inner
            }
            Layer::Target(pos) => self.scope.target(Side::Writer, self.index, pos, inner),
            Layer::Position(place) => self.positioned(place, inner),
            Layer::Name if inner.is_infallible() => inner,
            Layer::Name => {
                let name = &self.field.name;
                let inner = inner.result();
                Action::trying(quote!(w.field(#name, |w| #inner)))
            }
            Layer::Repeat(items) => self.repeated(items, subject, within, inner),
            Layer::Measure => self.measured(inner),
            Layer::ItemCondition(_) => {
                let write = inner.result();
                Action::trying(quote!(match item { Some(item) => #write, None => Ok(()) }))
            }
            Layer::Frame { fill, .. } if within.is_empty() && self.needs_no_frame(fill) => inner,
            Layer::Frame { fill, .. } => self.framed(fill, inner),
            Layer::Delimit {
                ref delimiter,
                tail,
            } => self.delimited(delimiter, tail, inner),
            Layer::Process {
                process,
                is_measured,
            } => self.processed(process, is_measured, inner),
            Layer::KeepRest { .. } => {
                let rest = self.kept(Detail::Rest);
                Action::doing(quote!(w.unread(#rest))).after(inner.statements())
            }
        }
    }

    /// Bytes and text have no use for a stream, unless their size has to be checked.
    fn needs_no_frame(self, fill: Fill) -> bool {
        let is_bare = matches!(self.field.content, Content::Bytes | Content::Text(_));
        is_bare && (matches!(fill, Fill::Free) || self.field.byte_array_len().is_some())
    }

    fn framed(self, fill: Fill, inner: Action) -> Action {
        let (call, size) = match fill {
            Fill::Delimited => return inner,
            Fill::Free => (quote!(stream), None),
            Fill::Exact(size) => (quote!(exactly), Some(quote!(#size))),
            Fill::Zeros(size) => (quote!(padded), Some(quote!(#size))),
            Fill::Resized(size) => (quote!(resized), Some(self.formula(size).amount())),
        };
        let size = size.into_iter();
        let content = inner.result();
        Action::trying(quote!(w.#call(#(#size,)* |w| #content)))
    }

    fn positioned(self, place: Positioning, inner: Action) -> Action {
        let name = &self.field.name;
        let member = |detail: Detail| self.scope.member(Holds::Detail(self.index, detail));
        let pos = match place.is_pos_kept.then(|| member(Detail::Position)) {
            Some(pos) => quote!(w.evaluate(#name, |_| rt::amount(self.#pos))?),
            None => self.formula(place.pos).amount_about(self.field),
        };
        let inner = inner.result();
        if place.is_io_kept {
            let start = member(Detail::Stream);
            return Action::trying(quote!(w.at_noted(#name, self.#start, #pos, |w| #inner)));
        }
        let stream = place
            .io
            .map_or(quote!(w.io()), |io| self.formula(io).about(self.field));
        Action::trying(quote!(w.at(#name, #stream, #pos, |w| #inner)))
    }

    fn repeated(
        self,
        items: Items,
        subject: Subject<'_>,
        within: &[Layer],
        inner: Action,
    ) -> Action {
        let list = subject.receiver();
        let index = parameter(Local::Index, Side::Writer, &self.uses(within));
        let item = inner.result();
        let check = match items {
            Items::List(Amount::Fixed(count)) | Items::Blobs(Amount::Fixed(count)) => {
                quote!(w.expect_count(#count, #list.len())?;)
            }
            _ => quote!(),
        };
        let write = match self.scope.piece_encoder(self.index, within) {
            Some(encode) => quote!(w.pieces(&#list[..], #encode)),
            None => quote!(w.items(#list.iter(), |w, #index, item| #item)),
        };
        Action::trying(write).after(check)
    }

    fn measured(self, inner: Action) -> Action {
        let Some(items) = self.used(Local::Items) else {
            return inner;
        };
        let item = inner.result();
        Action::trying(quote!(w.measured(&mut #items, |w| #item)))
    }

    fn delimited(self, delimiter: &Delimiter, tail: Tail, inner: Action) -> Action {
        let content = inner.result();
        let kept = || self.kept(Detail::Tail);
        Action::trying(match tail {
            Tail::Terminator => quote!(w.terminated(#delimiter, |w| #content)),
            Tail::OptionalTerminator => {
                let kept = kept();
                quote!(w.maybe_terminated(#delimiter, #kept, |w| #content))
            }
            Tail::FixedFrame(size) => {
                let size = self.scope.amount(Side::Writer, size);
                let kept = kept();
                quote!(w.in_fixed_frame(#size, #delimiter, #kept, |w| #content))
            }
            Tail::OpenFrame => {
                let kept = kept();
                quote!(w.in_open_frame(#kept, |w| #content))
            }
        })
    }

    fn processed(self, process: Process, is_measured: bool, inner: Action) -> Action {
        let codec = self.scope.codec(Side::Writer, process);
        let member = || {
            self.scope
                .member(Holds::Detail(self.index, Detail::Processed))
        };
        let decision = self.plan.is_decided().then(member).into_iter();
        let codec = quote!(#codec #(.only_if(self.#decision))*);
        let content = inner.result();
        let stored = match process.codec.is_compression() {
            true => self.kept(Detail::Stored),
            false => quote!(rt::NOTHING_KEPT),
        };
        let use_size = match self.used(Local::UnpackedSize).filter(|_| is_measured) {
            Some(size) => quote!(|value| #size = value),
            None => quote!(drop),
        };
        Action::trying(quote!(w.pack(#codec, #stored, |w| #content).map(#use_size)))
    }
}
