//! Reading one field that is not part of a run, by walking its layers.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Scope;
use super::code::Action;
use super::expr::Evaluation;
use super::locals::{Temporary, parameter};
use crate::model::*;
use crate::plan::{Detail, FieldPlan, Holds, Items, Layer, Local, Side, Tail, Uses};

#[derive(Clone, Copy)]
pub(super) struct FieldReader<'a> {
    pub scope: Scope<'a>,
    pub index: usize,
    pub field: &'a Field,
    pub plan: &'a FieldPlan,
}

impl<'a> Scope<'a> {
    fn field_reader(self, index: usize) -> FieldReader<'a> {
        FieldReader {
            scope: self,
            index,
            field: &self.ty.fields[index],
            plan: &self.plan.fields[index],
        }
    }

    pub(super) fn read_field(self, index: usize) -> TokenStream {
        let reader = self.field_reader(index);
        let (condition, spare_bits) = reader.condition_and_spare_bits();
        let holders = reader.holders(&reader.plan.layers);
        let start = self.mark(Side::Reader, Local::Start(index));
        let end = self.mark(Side::Reader, Local::End(index));
        let mut value = reader.walk(&reader.plan.layers).value();
        if let Some(condition) = condition {
            value = quote!(if #condition { Some(#value) } else { None });
        }
        let variable = self.binding(Side::Reader, Local::Field(index));
        let ty = (reader.field.source != Source::Constant)
            .then(|| self.field_type(index))
            .into_iter();
        let presence =
            Some(Holds::Detail(index, Detail::Presence)).filter(|&holds| self.has_member(holds));
        let presence = presence.map(|holds| self.holder(holds)).into_iter();
        // What an area keeps is filled in when it is closed.
        let mutable = reader.field.area().map(|_| quote!(mut));
        quote! {
            #spare_bits
            #holders
            #start
            let #mutable #variable #(: #ty)* = #value;
            #end
            #(let #presence = #variable.is_some();)*
        }
    }

    /// The `Result` of reading a field from bytes of its own, for its accessor. No rule keeps a program from its value.
    pub(super) fn read_alone(self, index: usize) -> TokenStream {
        let reader = self.field_reader(index);
        let mut layers = reader.plan.layers.clone();
        layers.retain(|layer| !matches!(layer, Layer::Check | Layer::Measure));
        reader.walk(&layers).after(reader.holders(&layers)).result()
    }

    pub(super) fn read_spare_bits(self, index: usize) -> Option<TokenStream> {
        let realigns = self.ty.fields[index].layout.realigns;
        let spare_bits = realigns.then(|| self.holder(Holds::Detail(index, Detail::SpareBits)))?;
        Some(quote!(let #spare_bits = r.spare_bits();))
    }
}

impl<'a> FieldReader<'a> {
    pub(super) fn formula(self, id: FormulaId) -> Evaluation<'a> {
        self.scope.formula(Side::Reader, id)
    }

    fn holder(self, detail: Detail) -> &'a Ident {
        self.scope.holder(Holds::Detail(self.index, detail))
    }

    fn used(self, local: fn(usize) -> Local) -> Option<&'a Ident> {
        self.scope.used(Side::Reader, local(self.index))
    }

    fn uses(self, layers: &[Layer]) -> Uses {
        let Scope {
            module, program, ..
        } = self.scope;
        module
            .plan
            .layer_uses(program, Side::Reader, self.scope.at(self.index), layers)
    }

    /// Where this item's kept bytes go.
    fn slot(self, detail: Detail) -> TokenStream {
        let holder = self.holder(detail);
        match self.field.repeat {
            Some(_) => quote!(#holder.slot_of(index)),
            None => quote!(#holder.slot()),
        }
    }

    /// Bits are skipped only if the field is there.
    fn condition_and_spare_bits(self) -> (Option<TokenStream>, Option<TokenStream>) {
        let condition = self
            .plan
            .condition
            .map(|(condition, _)| self.formula(condition).about(self.field));
        let Some(test) = condition.as_ref().filter(|_| self.field.layout.realigns) else {
            return (condition, self.scope.read_spare_bits(self.index));
        };
        let is_there = self.scope.temporary(self.index, Temporary::IsThere);
        let spare_bits = self.holder(Detail::SpareBits);
        let statements = quote! {
            let #is_there = #test;
            let #spare_bits = if #is_there { r.spare_bits() } else { 0 };
        };
        (Some(quote!(#is_there)), Some(statements))
    }

    /// The variables that the layers fill in.
    fn holders(self, layers: &[Layer]) -> TokenStream {
        let mut holders = TokenStream::new();
        let mut declare = |name: Option<&Ident>, empty: TokenStream| {
            holders.extend(name.map(|name| quote!(let mut #name = #empty;)));
        };
        for layer in layers {
            match Detail::of(layer) {
                Some(detail @ Detail::Position) => declare(Some(self.holder(detail)), quote!(0)),
                Some(detail @ Detail::Processed) => {
                    declare(Some(self.holder(detail)), quote!(false))
                }
                Some(Detail::Place) => {
                    declare(self.used(Local::Spots), quote!(rt::Spots::default()))
                }
                detail => declare(
                    detail.map(|detail| self.holder(detail)),
                    quote!(rt::Kept::default()),
                ),
            }
            match layer {
                Layer::Measure => declare(self.used(Local::Items), quote!(Vec::new())),
                Layer::Process {
                    is_measured: true, ..
                } => declare(self.used(Local::UnpackedSize), quote!(0)),
                Layer::Chain(_) => declare(
                    Some(self.scope.variable(Local::Packing(self.index))),
                    quote!(rt::Packing::default()),
                ),
                _ => {}
            }
        }
        holders
    }

    fn walk(self, layers: &[Layer]) -> Action {
        let Some((layer, within)) = layers.split_first() else {
            return self.content(&self.field.content, self.field.repeat.is_some());
        };
        if let (Layer::Frame { size, .. }, []) = (layer, within)
            && let Some(bytes) = self.whole_frame(*size)
        {
            return bytes;
        }
        let inner = self.walk(within);
        match *layer {
            Layer::SaveStream if self.uses(within).contains(Local::SavedStream) => {
                inner.after(quote!(let io = r.io();))
            }
            Layer::SaveStream => inner,
            Layer::Position { position, is_kept } => self.positioned(position, is_kept, inner),
            Layer::Name => {
                let name = &self.field.name;
                let inner = inner.result();
                Action::trying(quote!(r.field(#name, |r| #inner)))
            }
            Layer::Target(pos) => self.scope.target(Side::Reader, self.index, pos, inner),
            Layer::Decide(condition) => {
                let holder = self.holder(Detail::Processed);
                let condition = self.formula(condition).value();
                inner.after(quote!(#holder = #condition;))
            }
            Layer::Chain(chain) => self.chained(chain, inner),
            Layer::Repeat { items, looks_back } => {
                self.repeated(items, looks_back, &self.uses(within), inner)
            }
            Layer::Measure => self.measured(inner),
            Layer::ItemCondition(condition) => {
                let condition = self.formula(condition).value();
                let item = inner.value();
                Action::giving(quote!(if #condition { Some(#item) } else { None }))
            }
            Layer::Check => self.checked(inner),
            Layer::View => self.viewed(inner),
            Layer::Frame { size, .. } => {
                let size = self.size(size);
                let inner = inner.result();
                Action::trying(quote!(r.sized(#size, |r| #inner)))
            }
            Layer::Delimit {
                ref delimiter,
                tail,
            } => self.delimited(delimiter, tail, inner),
            Layer::Process {
                process,
                is_measured,
            } => self.processed(process, is_measured, inner),
            Layer::KeepRest { drops_zeros } => {
                let method = if drops_zeros {
                    quote!(keeping_rest_up_to_zeros)
                } else {
                    quote!(keeping_rest)
                };
                let slot = self.slot(Detail::Rest);
                let inner = inner.result();
                Action::trying(quote!(r.#method(#slot, |r| #inner)))
            }
        }
    }

    /// Bytes and text take all of their frame, so they need no stream of their own.
    fn whole_frame(self, size: Size) -> Option<Action> {
        let size = self.size(size);
        Some(match &self.field.content {
            Content::Bytes if self.field.holds_blobs() => Action::trying(quote!(r.bytes(#size))),
            Content::Bytes if self.field.byte_array_len().is_some() => {
                Action::trying(quote!(r.byte_array()))
            }
            Content::Bytes => Action::giving(quote!(r.bytes(#size)?.to_vec())),
            Content::Text(encoding) => Action::giving(quote!(#encoding.decode(r.bytes(#size)?))),
            _ => return None,
        })
    }

    fn size(self, size: Size) -> TokenStream {
        match size {
            Size::Bytes(amount) => self.scope.amount(Side::Reader, amount),
            Size::ToEnd => quote!(r.remaining()),
        }
    }

    fn positioned(self, Position { pos, io }: Position, is_kept: bool, inner: Action) -> Action {
        let name = &self.field.name;
        let stream = io.map_or(quote!(r.io()), |io| self.formula(io).about(self.field));
        let mut pos = self.formula(pos).amount_about(self.field);
        if is_kept {
            let holder = self.holder(Detail::Position);
            pos = quote!(rt::noted(&mut #holder, #pos));
        }
        let inner = inner.result();
        Action::trying(quote!(r.at(#name, #stream, #pos, |r| #inner)))
    }

    fn chained(self, chain: Chain, inner: Action) -> Action {
        let size = self.size(chain.size);
        let blocks = self.scope.chain(Side::Reader, chain);
        let offsets = self.formula(chain.offsets).value();
        let stored = self.holder(Detail::Stored);
        let packing = self.scope.variable(Local::Packing(self.index));
        let inner = inner.result();
        Action::trying(quote! {
            r.sized(#size, |r| r.unpack_chain(#blocks, origin, &#offsets[..], &mut #stored, &mut #packing, |r| #inner))
        })
    }

    fn repeated(self, items: Items, looks_back: bool, uses: &Uses, inner: Action) -> Action {
        let index = parameter(Local::Index, Side::Reader, uses);
        let item_type = self.scope.item_type(self.index);
        // An item sees those before it under the name that the whole list will have.
        let list = self.scope.variable(Local::Field(self.index));
        let earlier = if looks_back {
            quote!(#list: &[#item_type])
        } else {
            quote!(_)
        };
        let item = inner.result();
        let read = quote!(|r, #index, #earlier| #item);
        Action::trying(match items {
            Items::Array => quote!(r.array(#read)),
            Items::List(count) => {
                let count = self.scope.amount(Side::Reader, count);
                quote!(r.list(#count, #read))
            }
            Items::Blobs(count) => {
                let count = self.scope.amount(Side::Reader, count);
                quote!(r.blobs(#count, |r, #index| #item))
            }
            Items::ToEnd => quote!(r.list_to_end(#read)),
            Items::Until(done) => {
                let done = self.formula(done).with_item_borrowed();
                let [r, index, item] =
                    [Local::Cursor, Local::Index, Local::Item].map(|local| done.parameter(local));
                let done = done.value();
                quote!(r.list_until(#read, |#r, #index, #item: &#item_type| Ok(#done)))
            }
        })
    }

    fn measured(self, inner: Action) -> Action {
        let Some(items) = self.used(Local::Items) else {
            return inner;
        };
        let item = inner.result();
        Action::trying(quote!(r.measured(&mut #items, |r| #item)))
    }

    fn checked(self, inner: Action) -> Action {
        let item = inner.value();
        let ty = self.scope.item_type(self.index);
        let usual = self.field.usual.into_iter();
        let rules = self.field.rules.iter().map(|rule| {
            let holds = self.formula(rule.condition).value();
            let rule = super::rules::described(self.field, rule);
            quote!(r.ensure(#holds, #rule, &item)?;)
        });
        Action::giving(quote!(item)).after(quote! {
            let item: #ty = #item;
            #(#rules)*
            #(r.usually(#usual, &item);)*
        })
    }

    fn delimited(self, delimiter: &Delimiter, tail: Tail, inner: Action) -> Action {
        let content = inner.result();
        let method = match tail {
            Tail::Terminator => {
                return Action::trying(quote!(r.terminated(#delimiter, |r| #content)));
            }
            Tail::OptionalTerminator => quote!(maybe_terminated),
            Tail::FixedFrame(_) => quote!(in_fixed_frame),
            Tail::OpenFrame => quote!(in_open_frame),
        };
        let slot = self.slot(Detail::Tail);
        Action::trying(quote!(r.#method(#delimiter, #slot, |r| #content)))
    }

    fn processed(self, process: Process, is_measured: bool, inner: Action) -> Action {
        let size = self
            .used(Local::UnpackedSize)
            .filter(|_| is_measured)
            .into_iter();
        let content = inner.after(quote!(#(#size = r.io().size();)*)).result();
        let codec = self.scope.codec(Side::Reader, process);
        let decision = self
            .plan
            .is_decided()
            .then(|| self.holder(Detail::Processed))
            .into_iter();
        let codec = quote!(#codec #(.only_if(#decision))*);
        if !process.codec.is_compression() {
            return Action::trying(quote!(r.decode(#codec, |r| #content)));
        }
        let slot = self.slot(Detail::Stored);
        Action::trying(quote!(r.unpack(#codec, #slot, |r| #content)))
    }
}
