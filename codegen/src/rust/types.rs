//! Rust types, and their default values.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::number;
use super::{Module, Scope};
use crate::model::*;
use crate::plan::Side;

/// `Default` is only implemented for arrays up to this long.
const MAX_DEFAULT_ARRAY: u64 = 32;

impl Module<'_> {
    fn path(self, spec: SpecId, name: &Ident) -> TokenStream {
        let module = &self.names.modules[spec.0];
        if spec == self.spec {
            quote!(#name)
        } else {
            quote!(super::#module::#name)
        }
    }

    pub(super) fn record_path(self, id: TypeId) -> TokenStream {
        self.path(self.program[id].spec, &self.names.types[id.0])
    }

    pub(super) fn enum_path(self, id: EnumId) -> TokenStream {
        self.path(
            self.program[self.program[id].owner].spec,
            &self.names.enums[id.0],
        )
    }

    pub(super) fn member_path(self, id: EnumId, index: usize) -> TokenStream {
        let names = self.enum_path(id);
        let member = &self.names.members[id.0][index];
        let member = member.released.as_ref().unwrap_or(&member.today);
        quote!(#names::#member)
    }

    pub(super) fn variant_path(self, at: FieldRef, index: usize) -> TokenStream {
        let switch = self.owned_type(&Ty::Switch(at));
        let variant = &self.names.switches[&at].1[index];
        quote!(#switch::#variant)
    }

    pub(super) fn owned_type(self, ty: &Ty) -> TokenStream {
        let sequence = |item: TokenStream, len: &Option<u64>| match len.map(number) {
            Some(len) => quote!([#item; #len]),
            None => quote!(Vec<#item>),
        };
        match ty {
            Ty::Bool => quote!(bool),
            &Ty::Int(IntTy { repr, .. }) => quote!(#repr),
            Ty::F32 => quote!(f32),
            Ty::F64 => quote!(f64),
            Ty::Text => quote!(rt::Text),
            Ty::Bytes(len) => sequence(quote!(u8), len),
            Ty::List(item, len) => sequence(self.owned_type(item), len),
            Ty::Blobs => quote!(rt::Blobs),
            Ty::Optional(inner) => optional(self.owned_type(inner)),
            Ty::Enum(id) => self.enum_path(*id),
            Ty::Record(id) => self.record_path(*id),
            Ty::Switch(at) => self.path(self.program[at.owner].spec, &self.names.switches[at].0),
            Ty::Kept => quote!(rt::Kept),
            Ty::Stream => quote!(rt::Stream<'_>),
            Ty::Error => unreachable!("code is only generated for specs without errors"),
        }
    }

    /// The type of a parameter.
    pub(super) fn borrowed_type(self, ty: &Ty, side: Side) -> TokenStream {
        let owned = self.owned_type(
            ty.item()
                .as_ref()
                .filter(|_| *ty != Ty::Blobs)
                .unwrap_or(ty),
        );
        match ty {
            Ty::Stream if side == Side::Writer => quote!(rt::Origin),
            Ty::Optional(inner) => optional(self.borrowed_type(inner, side)),
            Ty::Text => quote!(&str),
            Ty::Bytes(_) | Ty::List(..) => quote!(&[#owned]),
            _ if ty.is_scalar() => owned,
            _ => quote!(&#owned),
        }
    }

    /// The type of a field's or a variant's content, which is boxed where it would contain itself.
    pub(super) fn content_type(self, content: &Content, ty: &Ty, is_in_list: bool) -> TokenStream {
        let owned = self.owned_type(ty);
        if is_boxed(content, is_in_list) {
            quote!(Box<#owned>)
        } else {
            owned
        }
    }
}

fn optional(inner: TokenStream) -> TokenStream {
    quote!(Option<#inner>)
}

pub(super) fn is_boxed(content: &Content, is_in_list: bool) -> bool {
    !is_in_list && matches!(content, Content::Record(used) if used.is_recursive)
}

/// A copy of a record could be one of the type that holds it.
pub(super) fn is_held_in_box(ty: &Ty) -> bool {
    matches!(ty.present(), Ty::Record(_) | Ty::Switch(_))
}

impl Scope<'_> {
    pub(super) fn item_type(self, index: usize) -> TokenStream {
        let field = &self.ty.fields[index];
        self.module.content_type(
            &field.content,
            &self.program.item_ty(self.at(index)),
            field.repeat.is_some(),
        )
    }

    pub(super) fn field_type(self, index: usize) -> TokenStream {
        let field = &self.ty.fields[index];
        match (field.repeat, field.condition) {
            (Some(_), _) => self
                .module
                .owned_type(&self.program.field_ty(self.at(index))),
            (None, Some(_)) => optional(self.item_type(index)),
            (None, None) => self.item_type(index),
        }
    }
}

impl Module<'_> {
    /// A field's default where its type's will not do: it has the stated length, and the usual value.
    pub(super) fn field_default(self, field: &Field) -> Option<TokenStream> {
        if field.condition.is_some() || field.item_condition.is_some() {
            return None;
        }
        let item = self.item_default(field);
        let each = item.clone().unwrap_or_else(|| quote!(Default::default()));
        match (field.repeat, field.array_len(), field.count()) {
            (None, ..) => item,
            (_, Some(..=MAX_DEFAULT_ARRAY), _) if item.is_none() => None,
            (_, Some(_), _) => Some(quote!(std::array::from_fn(|_| #each))),
            (_, None, Some(Amount::Fixed(count))) => {
                Some(quote!(std::iter::repeat_with(|| #each).take(#count).collect()))
            }
            _ => None,
        }
    }

    fn item_default(self, field: &Field) -> Option<TokenStream> {
        let usual = field.usual.filter(|usual| usual.value != 0);
        let value = usual.unwrap_or(Literal::decimal(0));
        match (field.content_ty(), usual) {
            (Ty::Bytes(Some(..=MAX_DEFAULT_ARRAY)), None) => None,
            (Ty::Bytes(Some(len)), _) => Some(number(len)).map(|len| quote!([#value; #len])),
            (Ty::Bytes(None), _) => {
                let len = number(field.fixed_size().filter(|_| field.is_bare_bytes())?);
                Some(quote!(std::iter::repeat_n(#value, #len).collect()))
            }
            (Ty::Bool, Some(_)) => Some(quote!(true)),
            (Ty::Int(_), Some(_)) => Some(quote!(#value)),
            (Ty::F32 | Ty::F64, Some(usual)) => format!("{}.0", usual.value).parse().ok(),
            (Ty::Enum(id), Some(_)) => {
                Some(self.enum_path(id)).map(|names| quote!(#names::from_raw(#value)))
            }
            _ => None,
        }
    }
}
