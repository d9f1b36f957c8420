//! The enum of a `switch-on` field.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Scope;
use super::print::doc;
use crate::model::*;
use crate::plan::always_converts;

impl Scope<'_> {
    pub(super) fn switch_items(self, index: usize) -> Vec<TokenStream> {
        let field = &self.ty.fields[index];
        let Content::Switch(switch) = &field.content else {
            return Vec::new();
        };
        let (name, idents) = &self.module.names.switches[&self.at(index)];
        let variants: Vec<(&Ident, &Variant)> = idents.iter().zip(&switch.variants).collect();
        let doc = doc(
            None,
            format_args!("What `{}` of `{}` can be.", field.name, self.ty.name),
        );
        let declarations = variants
            .iter()
            .map(|&(ident, variant)| self.declaration(ident, variant));
        let definition = quote! {
            #doc
            #[derive(Clone, Debug, PartialEq)]
            #[non_exhaustive]
            pub enum #name { #(#declarations),* }
        };
        vec![
            definition,
            default_impl(name, &variants),
            to_value_impl(name, &variants),
            from_value_impl(name, &variants),
            quote!(rt::impl_serde!(#name);),
        ]
        .into_iter()
        .chain(self.cases(index, switch))
        .collect()
    }

    /// `cases`, for a switch whose cases are all literals.
    fn cases(self, index: usize, switch: &Switch) -> Option<TokenStream> {
        let (name, idents) = &self.module.names.switches[&self.at(index)];
        let ty = self.program[switch.on].expr.ty.computed();
        let case = |&(pattern, variant): &(Option<FormulaId>, usize)| {
            let pattern = &self.program[pattern?].expr;
            let variant = &idents[variant];
            let is_stated = pattern.is_literal()
                && always_converts(self.program, &pattern.ty, &ty)
                && !matches!(pattern.ty, Ty::F64)
                && !matches!(ty, Ty::F32 | Ty::F64);
            let value = is_stated.then(|| self.on_struct().owned(pattern, &ty))?;
            Some(quote!((#value, Self::#variant(Default::default()))))
        };
        let stated = &switch.cases[..switch.cases.len() - 1];
        let cases: Vec<TokenStream> = stated.iter().map(case).collect::<Option<_>>()?;
        let ty = self.module.owned_type(&ty);
        (!cases.is_empty()).then(|| {
            quote! {
                impl #name {
                    /// Each value that has a case of its own, with the default of that case.
                    pub fn cases() -> Vec<(#ty, Self)> {
                        Vec::from([#(#cases),*])
                    }
                }
            }
        })
    }

    fn declaration(self, ident: &Ident, variant: &Variant) -> TokenStream {
        let Some(content) = &variant.content else {
            return quote!(#[doc = " No case applies."] #ident);
        };
        let doc = doc(None, format_args!("The case `{}`.", variant.name));
        let ty = self.module.content_type(content, &content.ty(), false);
        quote!(#doc #ident(#ty))
    }
}

/// The first variant that does not lead back here, so that making a default ends.
fn default_impl(name: &Ident, variants: &[(&Ident, &Variant)]) -> TokenStream {
    let ends = |variant: &Variant| !matches!(&variant.content, Some(Content::Record(used)) if used.is_recursive);
    let (ident, variant) = variants
        .iter()
        .find(|(_, variant)| ends(variant))
        .unwrap_or(&variants[0]);
    let content = variant
        .content
        .as_ref()
        .map(|_| quote!((Default::default())));
    quote!(impl Default for #name { fn default() -> Self { Self::#ident #content } })
}

fn to_value_impl(name: &Ident, variants: &[(&Ident, &Variant)]) -> TokenStream {
    let arms = variants
        .iter()
        .map(|(ident, Variant { name, content, .. })| match content {
            Some(_) => quote!(Self::#ident(value) => rt::Case::wrap(#name, value)),
            None => quote!(Self::#ident => rt::Value::Absent),
        });
    quote!(impl rt::ToValue for #name { fn to_value(&self) -> rt::Value { match self { #(#arms),* } } })
}

fn from_value_impl(name: &Ident, variants: &[(&Ident, &Variant)]) -> TokenStream {
    let filled = variants
        .iter()
        .filter(|(_, variant)| variant.content.is_some());
    let (idents, cases): (Vec<&Ident>, Vec<&str>) = filled
        .map(|&(ident, variant)| (ident, &*variant.name))
        .unzip();
    let nothing = match variants
        .iter()
        .find(|(_, variant)| variant.content.is_none())
    {
        Some((ident, _)) => quote!(Ok(Self::#ident)),
        None => quote!(Err(case.missing())),
    };
    quote! {
        impl rt::FromValue for #name {
            fn from_value(value: rt::Value) -> rt::Result<Self> {
                let case = rt::Case::new(value, &[#(#cases),*])?;
                match case.name {
                    #(#cases => case.take().map(Self::#idents),)*
                    _ => #nothing,
                }
            }
        }
    }
}
