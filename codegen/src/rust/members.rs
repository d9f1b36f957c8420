//! The members of a type's struct, and its static table of fields.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Scope;
use super::code::number;
use super::names::{Extra, ident};
use super::print::doc;
use crate::model::*;

pub struct StructMember {
    pub ident: Ident,
    pub ty: TokenStream,
    pub doc: TokenStream,
    /// The reader's expression for it.
    pub value: TokenStream,
    /// Its default, if that is not its type's.
    pub default: Option<TokenStream>,
    pub in_dump: InDump,
    /// Its row of the table, if it is not one of the spec's fields or instances.
    pub extra_row: Option<TokenStream>,
}

/// How a dump has a member, and under which key.
pub enum InDump {
    Always(String),
    UnlessBlank(String),
    Never,
}

impl Scope<'_> {
    pub(super) fn members(self) -> Vec<StructMember> {
        let mut members = Vec::from_iter(self.ty.plan.keeps_order.then(|| self.order_member()));
        for (index, field) in self.ty.fields.iter().enumerate() {
            members.extend((field.source == Source::Stored).then(|| self.field_member(index)));
            members.extend(
                self.extras(index)
                    .into_iter()
                    .map(|extra| self.extra_member(index, extra)),
            );
        }
        let held = (0..self.ty.instances.len())
            .filter(|&index| matches!(self.ty.instances[index].plan, InstancePlan::Held));
        members.extend(held.map(|index| self.instance_member(index)));
        members.extend(self.ty.plan.keeps_rest.then(|| self.rest_member()));
        members
    }

    /// The members that a field has beside it.
    pub(super) fn extras(self, index: usize) -> Vec<Extra> {
        let Field { plan, layout, .. } = &self.ty.fields[index];
        let extras = [
            (layout.realigns, Extra::SpareBits),
            (plan.keeps_presence, Extra::Presence),
            (plan.keeps_position, Extra::Position),
            (
                self.ty
                    .derivation(index, None)
                    .is_some_and(|derivation| derivation.is_tolerated),
                Extra::Excess,
            ),
            (plan.keeps_tail, Extra::Tail),
            (plan.keeps_rest, Extra::Rest),
            (plan.keeps_stored, Extra::Stored),
        ];
        extras
            .into_iter()
            .filter_map(|(is_there, extra)| is_there.then_some(extra))
            .collect()
    }

    fn field_member(self, index: usize) -> StructMember {
        let (field, variable) = (&self.ty.fields[index], &self.locals.field_variables[index]);
        let is_clean_when_blank =
            field.meaning == Meaning::Padding && field.usual.is_none_or(|usual| usual == 0);
        let can_be_left_out = match self.program.field_ty(self.at(index)) {
            Ty::Kept => true,
            Ty::Bool | Ty::Int(_) | Ty::Bytes(Some(_)) => is_clean_when_blank,
            _ => false,
        };
        let fallback = match field.meaning {
            Meaning::Known => format!("The field `{}`.", field.name),
            Meaning::Unknown => "Its meaning is not known.".to_owned(),
            Meaning::Padding => "Padding.".to_owned(),
        };
        StructMember {
            ident: self.locals.fields[index].clone(),
            ty: self.field_type(index),
            doc: doc(field.notes.doc.as_deref(), format_args!("{fallback}")),
            value: quote!(#variable),
            default: self.field_default(index),
            in_dump: if can_be_left_out {
                InDump::UnlessBlank(field.name.clone())
            } else {
                InDump::Always(field.name.clone())
            },
            extra_row: None,
        }
    }

    fn extra_member(self, index: usize, extra: Extra) -> StructMember {
        let field = &self.ty.fields[index];
        let (ty, role, text) = match extra {
            Extra::SpareBits => (quote!(u8), quote!(Detail), "The bits skipped before"),
            Extra::Presence => (quote!(bool), quote!(Detail), "Whether the file has"),
            Extra::Position => (quote!(u64), quote!(Detail), "The position in its stream of"),
            Extra::Excess => (
                quote!(i64),
                quote!(Detail),
                "How much too large the file states",
            ),
            Extra::Tail => (quote!(rt::Kept), quote!(Kept), "The bytes after the end of"),
            Extra::Stored => (
                quote!(rt::Kept),
                quote!(Kept),
                "The compressed form, as it was read, of",
            ),
            _ => (quote!(rt::Kept), quote!(Kept), "The bytes left unread in"),
        };
        let key = self.extra_key(index, extra);
        let aliases: Vec<String> = field
            .aliases
            .iter()
            .map(|alias| extra.spelt(alias))
            .collect();
        let ident = ident(&key);
        let mut extra_row = row(&key, role, &aliases);
        let name = &field.name;
        extra_row.extend((extra == Extra::Excess).then(|| quote!(.excess_of(#name))));
        StructMember {
            ty,
            doc: doc(None, format_args!("{text} `{}`.", field.name)),
            value: quote!(#ident),
            default: None,
            extra_row: Some(extra_row),
            in_dump: InDump::UnlessBlank(key),
            ident,
        }
    }

    fn instance_member(self, index: usize) -> StructMember {
        let (instance, variable) = (
            &self.ty.instances[index],
            &self.locals.instance_variables[index],
        );
        let ty = self.program[instance.value].expr.ty.computed();
        let owned = self.module.owned_type(&ty);
        StructMember {
            ident: self.locals.instances[index].clone(),
            ty: if is_held_in_box(&ty) {
                quote!(rt::Computed<Box<#owned>>)
            } else {
                quote!(rt::Computed<#owned>)
            },
            doc: doc(
                instance.notes.doc.as_deref(),
                format_args!("The value of `{}` when the bytes were read.", instance.name),
            ),
            value: quote!(#variable),
            default: None,
            in_dump: InDump::Never,
            extra_row: None,
        }
    }

    fn order_member(self) -> StructMember {
        let key = &self.locals.byte_order;
        StructMember {
            ident: ident(key),
            ty: quote!(rt::Endian),
            doc: doc(None, format_args!("The byte order.")),
            value: quote!(order),
            default: None,
            in_dump: InDump::Always(key.clone()),
            extra_row: Some(row(key, quote!(Detail), &[])),
        }
    }

    fn rest_member(self) -> StructMember {
        let key = &self.locals.rest;
        StructMember {
            ident: ident(key),
            ty: quote!(rt::Kept),
            doc: doc(
                None,
                format_args!("The bytes of the file that no field has."),
            ),
            value: quote!(rt::Kept::default()),
            default: None,
            in_dump: InDump::UnlessBlank(key.clone()),
            extra_row: Some(row(key, quote!(Kept), &[])),
        }
    }

    /// `FIELDS`. The spec's fields come first and in order, so that a run is a range of it.
    pub(super) fn table(self, members: &[StructMember]) -> TokenStream {
        let fields = (0..self.ty.fields.len()).map(|index| self.field_row(index));
        let instances = self
            .ty
            .instances
            .iter()
            .map(|instance| row(&instance.name, quote!(Computed), &[]));
        let rows = fields
            .chain(instances)
            .chain(members.iter().filter_map(|member| member.extra_row.clone()));
        quote!(const FIELDS: &[rt::FieldInfo] = &[#(#rows),*];)
    }

    fn field_row(self, index: usize) -> TokenStream {
        let field = &self.ty.fields[index];
        let role = match (&field.source, field.meaning) {
            _ if field.content.is_filler() => quote!(Kept),
            (Source::Constant, _) => quote!(Constant),
            (Source::Derived(_) | Source::DerivedByParent(_), _) => quote!(Derived),
            (Source::Stored, Meaning::Known) => quote!(Data),
            (Source::Stored, Meaning::Unknown) => quote!(Unknown),
            (Source::Stored, Meaning::Padding) => quote!(Padding),
        };
        let row = row(&field.name, role, &field.aliases);
        let is_in_run = self
            .ty
            .plan
            .steps
            .iter()
            .any(|step| matches!(step, Step::Run(run) if run.contains(&index)));
        let bits = field
            .layout
            .bits
            .filter(|_| is_in_run)
            .map(number)
            .into_iter();
        let usual = field.usual.map(number).into_iter();
        let is_byte_list = field.repeat.is_some()
            && self.program.item_ty(self.at(index)) == Ty::Int(Repr::U8.any());
        let list = is_byte_list.then(|| quote!(.list()));
        let range = match field.content {
            Content::Int(format, _)
                if field.source == Source::Stored && field.content.ty() != Ty::Bool =>
            {
                let repr = match field.content.ty() {
                    Ty::Enum(id) => self.program[id].repr,
                    _ => format.repr(),
                };
                let (min, max) = format.bounds();
                let [least, most] = [min, max].map(number);
                ((min, max) != repr.bounds()).then(|| quote!(.range(#least, #most)))
            }
            _ => None,
        };
        let term = field.term.as_ref().map(
            |Term {
                 position,
                 before,
                 digits,
             }| {
                let [position, digits] = [*position, *digits].map(super::code::size);
                quote!(.term(rt::Term { position: #position, before: #before, digits: #digits }))
            },
        );
        quote!(#row #(.bits(#bits))* #(.usual(#usual))* #list #range #term)
    }
}

fn row(name: &str, role: TokenStream, aliases: &[String]) -> TokenStream {
    let aliases = (!aliases.is_empty()).then(|| quote!(.aliases(&[#(#aliases),*])));
    quote!(rt::FieldInfo::new(#name, rt::Role::#role) #aliases)
}

/// A copy of a record could be one of the type that holds it.
pub(super) fn is_held_in_box(ty: &Ty) -> bool {
    matches!(ty.present(), Ty::Record(_) | Ty::Switch(_))
}
