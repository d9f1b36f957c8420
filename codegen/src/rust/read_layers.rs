//! Reading through the layers of a field, from the outermost to its content.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::Action;
use super::locals::parameter;
use super::read_field::FieldReader;
use crate::model::*;
use crate::plan::{Detail, Items, Layer, Local, Positioning, Side, Tail, Uses};

impl FieldReader<'_> {
    fn uses(self, layers: &[Layer]) -> Uses {
        let Scope {
            module, program, ..
        } = self.scope;
        let at = self.scope.at(self.index);
        module.plan.reading_uses(program, at, layers, self.ready)
    }

    /// Where this item's kept bytes go.
    fn slot(self, detail: Detail) -> TokenStream {
        let holder = self.holder(detail);
        match self.field.repeat {
            Some(_) => quote!(#holder.slot_of(index)),
            None => quote!(#holder.slot()),
        }
    }

    pub(super) fn walk(self, layers: &[Layer]) -> Action {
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
            Layer::Position(place) => self.positioned(place, inner),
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
            Layer::Repeat(items) => self.repeated(items, within, inner),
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

    fn positioned(self, place: Positioning, inner: Action) -> Action {
        let name = &self.field.name;
        let stream = place
            .io
            .map_or(quote!(r.io()), |io| self.formula(io).about(self.field));
        let mut pos = self.formula(place.pos).amount_about(self.field);
        if place.is_pos_kept {
            let holder = self.holder(Detail::Position);
            pos = quote!(rt::noted(&mut #holder, #pos));
        }
        let inner = inner.result();
        Action::trying(
            match place.is_io_kept.then(|| self.holder(Detail::Stream)) {
                Some(start) => quote!(r.at_noted(#name, &mut #start, #stream, #pos, |r| #inner)),
                None => quote!(r.at(#name, #stream, #pos, |r| #inner)),
            },
        )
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

    fn repeated(self, items: Items, within: &[Layer], inner: Action) -> Action {
        let uses = &self.uses(within);
        let index = parameter(Local::Index, Side::Reader, uses);
        let item_type = self.scope.item_type(self.index);
        let earlier = match uses.contains(Local::Earlier) {
            true => quote!(earlier: &[#item_type]),
            false => quote!(_),
        };
        let item = inner.result();
        let read = quote!(|r, #index, #earlier| #item);
        Action::trying(match items {
            Items::Array => quote!(r.array(#read)),
            Items::List(count) => {
                let count = self.scope.amount(Side::Reader, count);
                match self.scope.piece_decoder(self.index, within) {
                    Some(decode) => quote!(r.pieces(#count, #decode, #read)),
                    None => quote!(r.list(#count, #read)),
                }
            }
            Items::Blobs(count) => {
                let count = self.scope.amount(Side::Reader, count);
                // Only a trace looks into views.
                let mut bare = within.to_vec();
                bare.retain(|layer| !matches!(layer, Layer::View));
                let bare_index = parameter(Local::Index, Side::Reader, &self.uses(&bare));
                let take = self.walk(&bare).result();
                quote!(match r.is_traced() {
                    true => r.list(#count, #read).map(rt::Blobs::from_iter),
                    false => r.blobs(#count, |r, #bare_index| #take),
                })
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
