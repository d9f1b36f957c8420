//! The public ways into a type's reader and writer, and a spec's entry in the registry.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{byte_string, hex, number, size};
use crate::model::*;
use crate::plan::{Detection, Entry, Holds, Local, Shape, Side};

/// The most that a writer allocates before it has written anything.
const MAX_SIZE_GUESS: u64 = 1 << 20;

impl<'a> Scope<'a> {
    pub(super) fn entry_points(self) -> Vec<TokenStream> {
        let Some(entry) = &self.plan.entry else {
            return Vec::new();
        };
        let params = self.named_params(Param::is_public);
        let read = self.whole_reader();
        let read_strictly = match self.plan.shape {
            Shape::Steps => quote!(rt::read(bytes, #read)),
            Shape::Flat | Shape::OnePiece => self.read_flat(&read),
        };
        let caveat = (!entry.is_complete).then(|| {
            quote! {
                ///
                /// Fields that the type around it derives are neither held nor compared, so it cannot be written alone.
            }
        });
        let mut entries = vec![quote! {
            /// Reads a value from all of `bytes`, checking all that the spec says of it.
            #caveat
            #[inline]
            pub fn from_bytes(bytes: &[u8], #(#params),*) -> rt::Result<Self> {
                #read_strictly
            }

            /// Reads on past wrong checksums and broken rules, and lists all that is wrong or odd.
            #[inline]
            pub fn from_bytes_lenient(bytes: &[u8], #(#params),*) -> rt::Result<(Self, Vec<rt::Finding>)> {
                rt::read_lenient(bytes, #read)
            }
        }];
        entries.extend(entry.has_summary.then(|| {
            quote! {
                /// Reads all but the chains of compressed blocks, and checks no derived field. The result cannot be written.
                #[inline]
                pub fn summary_from_bytes(bytes: &[u8], #(#params),*) -> rt::Result<Self> {
                    rt::read_summary(bytes, #read)
                }
            }
        }));
        let is_writable = entry.is_complete && self.plan.writer.is_some();
        entries.extend(is_writable.then(|| self.to_bytes(entry, &read)));
        entries
    }

    /// The byte order and some of the parameters, for a function that passes them on.
    fn named_params(self, is_taken: fn(&Param) -> bool) -> Vec<TokenStream> {
        let order = self.takes_order().then(|| quote!(order: rt::Endian));
        let taken = self
            .ty
            .params
            .iter()
            .enumerate()
            .filter(|(_, param)| is_taken(param));
        let params = taken.map(|(index, param)| {
            let name = self.variable(Local::Param(index));
            let ty = self.module.borrowed_type(&param.ty, Side::Reader);
            quote!(#name: #ty)
        });
        order.into_iter().chain(params).collect()
    }

    /// What an entry point passes on. Nothing is around it, so hidden parameters are absent.
    fn entry_args(self, side: Side) -> Vec<TokenStream> {
        let order = self.takes_order().then(|| quote!(order));
        let is_taken = |index: &usize| side == Side::Reader || self.plan.writer_params[*index];
        let arg = |index: usize| match &self.ty.params[index] {
            Param {
                anchor: Some(_), ..
            } => quote!(None),
            &Param {
                default: Some(default),
                ..
            } => self.formula(Side::Reader, default).argument(),
            _ => {
                let name = self.variable(Local::Param(index));
                quote!(#name)
            }
        };
        order
            .into_iter()
            .chain((0..self.ty.params.len()).filter(is_taken).map(arg))
            .collect()
    }

    /// A function that reads the type as a whole file.
    fn whole_reader(self) -> TokenStream {
        let name = self.module.record_path(self.id);
        let read = if self.has_member(Holds::Rest) {
            quote!(read_file)
        } else {
            quote!(read)
        };
        let args = self.entry_args(Side::Reader);
        quote!(|r| #name::#read(r, #(#args),*))
    }

    /// `read_file`, for a spec that keeps the bytes after its last field.
    pub(super) fn file_reader(self) -> Option<TokenStream> {
        let rest = self
            .has_member(Holds::Rest)
            .then(|| self.member(Holds::Rest))?;
        let params = self.named_params(|_| true);
        let order = self.takes_order().then(|| quote!(order,));
        let args = (0..self.ty.params.len()).map(|index| self.variable(Local::Param(index)));
        Some(quote! {
            #[inline]
            fn read_file(r: &mut rt::Reader<'_>, #(#params),*) -> rt::Result<Self> {
                let mut value = Self::read(r, #order #(#args),*)?;
                value.#rest = r.trailing();
                Ok(value)
            }
        })
    }

    fn to_bytes(self, entry: &Entry, read: &TokenStream) -> TokenStream {
        let args = self.entry_args(Side::Writer);
        let value = if entry.is_tidied {
            quote!(value)
        } else {
            quote!(self)
        };
        let mut write = quote!(#value.write(w, #(#args),*));
        if self.has_member(Holds::Rest) {
            let rest = self.member(Holds::Rest);
            write = quote!(#write.map(|()| w.unread(#value.#rest.whole())));
        }
        let size = number(
            self.ty
                .layout
                .bits
                .unwrap_or(0)
                .div_ceil(8)
                .min(MAX_SIZE_GUESS),
        );
        let body = match entry.is_read_back {
            _ if entry.is_tidied => {
                quote!(rt::write_tidied(self, rt::FromValue::from_value, |value, w| #write, #read))
            }
            true => quote!(rt::write_checked(self, |w| #write, #read)),
            false => quote!(rt::write(#size, |w| #write)),
        };
        let params = self.named_params(Param::is_public);
        let needless = (0..self.ty.params.len())
            .filter(|&index| {
                self.ty.params[index].is_public()
                    && !entry.is_read_back
                    && !self.plan.writer_params[index]
            })
            .map(|index| self.variable(Local::Param(index)));
        quote! {
            /// Writes the value, or names the field that does not fit. What it writes reads back equal.
            #[inline]
            pub fn to_bytes(&self, #(#params),*) -> rt::Result<Vec<u8>> {
                #(let _ = #needless;)*
                #body
            }
        }
    }

    /// How its files are recognised, if it is a format.
    pub(super) fn detection(self) -> Option<&'a Detection> {
        self.plan.entry.as_ref()?.format.as_ref()
    }

    pub(super) fn format(self) -> Option<TokenStream> {
        let detect = self.detector(self.detection()?).into_iter();
        let Spec { id, extensions, .. } = &self.program[self.ty.spec];
        let name = self.module.record_path(self.id);
        let title = self.ty.title.as_ref().unwrap_or(id);
        let read = self.whole_reader();
        let build = self
            .plan
            .writer
            .iter()
            .map(|_| quote!(|value| <#name as rt::FromValue>::from_value(value)?.to_bytes()));
        Some(quote! {
            /// This format, for tools that work on any.
            pub const FORMAT: rt::Format =
                rt::Format::new(#id, #title, &[#(#extensions),*], |r| r.boxed(#read)) #(.detected_by(#detect))* #(.built_by(#build))*;
        })
    }

    fn detector(self, detection: &Detection) -> Option<TokenStream> {
        match detection {
            Detection::None => None,
            Detection::Formula(test) => {
                Some(self.formula(Side::Reader, *test).closure(&[Local::Cursor]))
            }
            Detection::Constants(constants) => {
                let tests = constants.iter().map(|(offset, bytes)| {
                    let offset = hex(*offset);
                    let len = size(bytes.len());
                    let bytes = byte_string(bytes);
                    quote!(r.io().peek(#offset, #len) == #bytes)
                });
                Some(quote!(|r| Ok(#(#tests)&&*)))
            }
        }
    }
}
