//! Areas and the targets in them, on either side.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{Action, size};
use super::locals::cursor;
use crate::model::*;
use crate::plan::{AreaStep, Detail, Holds, Local, Side};

impl Scope<'_> {
    pub(super) fn area_step(self, side: Side, step: AreaStep) -> TokenStream {
        let cursor = cursor(side);
        let name = |index: usize| &self.ty.fields[index].name;
        match (step, side) {
            (AreaStep::Open(index), Side::Reader) => {
                let area = area(&self.ty.fields[index]);
                quote!(r.open_area(#area);)
            }
            (AreaStep::Open(index), Side::Writer) => {
                let area = area(&self.ty.fields[index]);
                let kept = self.member(Holds::Field(index));
                quote!(w.open_area(#area, &self.#kept)?;)
            }
            (AreaStep::Base(index), _) => {
                let name = name(index);
                quote!(#cursor.base(#name);)
            }
            (AreaStep::BaseAhead(index, at), Side::Reader) => {
                let name = name(index);
                let offset = self.formula(side, at).amount_about(&self.ty.fields[index]);
                quote!(r.base_at(#name, origin, #offset);)
            }
            (AreaStep::BaseAhead(index, _), Side::Writer) => {
                let name = name(index);
                quote!(w.base_ahead(#name)?;)
            }
            (AreaStep::Enter(index), _) => {
                let name = name(index);
                quote!(#cursor.enter_area(#name)?;)
            }
            (AreaStep::Close(index), Side::Reader) => {
                let kept = self.variable(Local::Field(index));
                quote!(r.close_area(&mut #kept)?;)
            }
            (AreaStep::Close(_), Side::Writer) => quote!(w.close_area()?;),
            (AreaStep::DropBases(count), _) => {
                let count = size(count);
                quote!(#cursor.drop_bases(#count);)
            }
        }
    }

    /// The layer of the target `index`, whose offset `pos` gives.
    pub(super) fn target(self, side: Side, index: usize, pos: FormulaId, inner: Action) -> Action {
        let Field { name, link, .. } = &self.ty.fields[index];
        let Link {
            area,
            base,
            align,
            is_per_item,
        } = link.as_ref().expect("only a target has this layer");
        let area = &area.value;
        let base = optional(base.as_ref().map(|base| &base.value));
        let align = optional(*align);
        let link = quote!(rt::Link { area: #area, base: #base, align: #align });
        let item = if *is_per_item {
            quote!(index)
        } else {
            quote!(0)
        };
        let spots = self.variable(Local::Spots(index));
        let inner = inner.result();
        Action::trying(match side {
            Side::Reader => {
                let offset = self.formula(side, pos).amount();
                quote!(r.target(#name, #link, #offset, #spots.of(#item), |r| #inner))
            }
            Side::Writer => {
                let position = self.member(Holds::Detail(index, Detail::Place));
                quote!(w.target(#link, self.#position.get(#item), #spots.of(#item), |w| #inner))
            }
        })
    }
}

fn area(field: &Field) -> TokenStream {
    let Area {
        align,
        kept_align,
        pad,
        ..
    } = field.area().expect("only an area is opened");
    let name = &field.name;
    let is_room = field.fixed_size().is_some();
    quote!(rt::Area { name: #name, align: #align, kept_align: #kept_align, pad: #pad, is_room: #is_room })
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}
