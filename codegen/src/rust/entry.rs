//! The public ways into a type's reader and writer, and a spec's entry in the registry.

use proc_macro2::TokenStream;
use quote::quote;

use super::Scope;
use super::code::{byte_string, hex, number, size};
use super::expr::Side;
use super::names::ident;
use crate::model::*;

impl Scope<'_> {
    pub(super) fn entry_points(self) -> Vec<TokenStream> {
        if !self.ty.plan.is_standalone {
            return Vec::new();
        }
        let (params, read) = (
            self.param_list(quote!(), |index| self.ty.params[index].is_public()),
            self.whole_reader(),
        );
        let (read_strictly, decoder) = match self.ty.plan.is_flat {
            true => (self.read_flat(&read), self.flat_decoder()),
            false => (quote!(rt::read(bytes, #read)), None),
        };
        let mut entries = vec![quote! {
            /// Reads a value from all of `bytes`, checking all that the spec says of it.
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
        entries.extend(self.ty.plan.has_summary.then(|| {
            quote! {
                /// Reads all but the chains of compressed blocks, and checks no derived field. The result cannot be written.
                #[inline]
                pub fn summary_from_bytes(bytes: &[u8], #(#params),*) -> rt::Result<Self> {
                    rt::read_summary(bytes, #read)
                }
            }
        }));
        entries.extend(self.ty.plan.has_writer.then(|| {
            let write = self.whole_writer(&read);
            quote! {
                /// Writes the value, or names the field that does not fit. What it writes reads back equal.
                #[inline]
                pub fn to_bytes(&self, #(#params),*) -> rt::Result<Vec<u8>> {
                    #write
                }
            }
        }));
        entries.extend(decoder);
        entries
    }

    /// What an entry point passes on. Nothing is around it, so hidden parameters are absent.
    fn entry_args(self, is_taken: impl Fn(usize) -> bool) -> Vec<TokenStream> {
        let order = matches!(self.ty.order, TypeOrder::Inherited).then(|| quote!(order));
        let arg = |index: usize| {
            let name = &self.locals.params[index];
            if self.ty.params[index].is_hidden {
                quote!(None)
            } else if let Some(default) = self.ty.params[index].default {
                self.emitter(Side::Reader)
                    .argument(&self.program[default].expr)
            } else {
                quote!(#name)
            }
        };
        order
            .into_iter()
            .chain(
                (0..self.ty.params.len())
                    .filter(|&index| is_taken(index))
                    .map(arg),
            )
            .collect()
    }

    /// A function that reads the type as a whole file.
    fn whole_reader(self) -> TokenStream {
        let (name, args) = (self.module.record_path(self.id), self.entry_args(|_| true));
        let read = if self.ty.plan.keeps_rest {
            quote!(read_file)
        } else {
            quote!(read)
        };
        quote!(|r| #name::#read(r, #(#args),*))
    }

    /// `read_file`, for a spec that keeps the bytes after its last field.
    pub(super) fn file_reader(self) -> Option<TokenStream> {
        let (params, rest) = (
            self.param_list(quote!(rt::Stream<'_>), |_| true),
            ident(&self.locals.rest),
        );
        let args = self
            .order_for(self.id)
            .map(|order| quote!(#order))
            .into_iter()
            .chain(self.locals.params.iter().map(|name| quote!(#name)));
        self.ty.plan.keeps_rest.then(|| {
            quote! {
                #[inline]
                fn read_file(r: &mut rt::Reader<'_>, #(#params),*) -> rt::Result<Self> {
                    let mut value = Self::read(r, #(#args),*)?;
                    value.#rest = r.trailing();
                    Ok(value)
                }
            }
        })
    }

    fn whole_writer(self, read: &TokenStream) -> TokenStream {
        let (args, rest) = (
            self.entry_args(|index| self.ty.plan.writer_params[index]),
            ident(&self.locals.rest),
        );
        let mut write = quote!(self.write(w, #(#args),*));
        if self.ty.plan.keeps_rest {
            write = quote!(#write.map(|()| w.unread(self.#rest.get(0))));
        }
        let size = number(self.ty.layout.bits.unwrap_or(0).div_ceil(8).min(1 << 20));
        match self.ty.plan.is_read_back {
            true => quote!(rt::write_checked(self, |w| #write, #read)),
            false => quote!(rt::write(#size, |w| #write)),
        }
    }

    /// Whether the type is a spec that needs nothing but bytes.
    pub(super) fn is_format(self) -> bool {
        let takes_nothing = self.ty.params.iter().all(|param| !param.is_public())
            && !matches!(self.ty.order, TypeOrder::Inherited);
        takes_nothing && self.ty.plan.is_standalone && !self.program.is_namespace(self.id)
    }

    pub(super) fn format(self) -> Option<TokenStream> {
        if !self.is_format() {
            return None;
        }
        let Spec { id, extensions, .. } = &self.program[self.ty.spec];
        let (name, title, read) = (
            self.module.record_path(self.id),
            self.ty.title.as_ref().unwrap_or(id),
            self.whole_reader(),
        );
        let detect = self
            .detection()
            .map(|test| quote!(.detected_by(|r| Ok(#test))));
        let build = self.ty.plan.has_writer.then(
            || quote!(.built_by(|value| <#name as rt::FromValue>::from_value(value)?.to_bytes())),
        );
        Some(quote! {
            /// This format, for tools that work on any.
            pub const FORMAT: rt::Format =
                rt::Format::new(#id, #title, &[#(#extensions),*], |r| r.boxed(#read)) #detect #build;
        })
    }

    fn detection(self) -> Option<TokenStream> {
        if let Some(detect) = self.program[self.ty.spec].detect {
            return Some(self.emitter(Side::Reader).formula(detect));
        }
        let tests: Vec<TokenStream> = fixed_constants(self.program, self.ty, 0)
            .into_iter()
            .map(|(offset, bytes)| {
                let (offset, len, bytes) = (hex(offset), size(bytes.len()), byte_string(bytes));
                quote!(r.io().peek(#offset, #len) == #bytes)
            })
            .collect();
        (!tests.is_empty()).then(|| quote!(#(#tests)&&*))
    }
}

/// The `contents` that every file has at the same offsets, for a type that lies at the bit `start`.
fn fixed_constants<'a>(program: &'a Program, ty: &'a Type, start: u64) -> Vec<(u64, &'a [u8])> {
    let mut constants = Vec::new();
    for field in ty
        .seq()
        .iter()
        .filter(|field| field.condition.is_none() && field.repeat.is_none())
    {
        match (field.layout.offset, &field.content) {
            (Some(offset), Content::Constant(bytes)) if !bytes.is_empty() => {
                constants.push(((start + offset) / 8, &bytes[..]))
            }
            (Some(offset), Content::Record(used))
                if field.header().is_some() && !used.is_recursive =>
            {
                constants.extend(fixed_constants(program, &program[used.ty], start + offset));
            }
            _ => {}
        }
        // A few are enough, and a type may be used any number of times.
        if constants.len() >= 4 {
            break;
        }
    }
    constants
}
