//! What expressions name: fields, parameters, streams and measures.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::{Context, Emitter};
use crate::model::*;
use crate::plan::{Detail, Holds, Local, Side, Stream};

impl Emitter<'_> {
    pub(super) fn is_writer(self) -> bool {
        self.context == Context::In(Side::Writer)
    }

    /// The struct, where fields are in one.
    pub(super) fn record(self) -> TokenStream {
        match self.context {
            Context::Beside => quote!(value),
            _ => quote!(self),
        }
    }

    fn io(self) -> TokenStream {
        match self.stream {
            Stream::Saved => quote!(io),
            Stream::Cursor if self.is_writer() => quote!(w.io()),
            Stream::Cursor => quote!(r.io()),
        }
    }

    fn local(self, local: Local) -> TokenStream {
        self.scope.variable(local).to_token_stream()
    }

    pub(super) fn variable(self, op: &Op) -> TokenStream {
        match *op {
            Op::Index => quote!(index as i64),
            Op::Item if self.is_item_borrowed => quote!(*item),
            Op::Item => quote!(item),
            Op::Earlier => quote!(earlier),
            Op::Param(index) => self.local(Local::Param(index)),
            Op::Field(index) if self.context == Context::In(Side::Reader) => {
                self.field_as_read(index)
            }
            Op::Field(index) => self.scope.field_of(&self.record(), index),
            Op::Inner(header, inner) => self.local(Local::Inner(header, inner.into())),
            Op::IoAt(instance) => self.local(Local::PinnedStream(instance)),
            Op::FieldIo(index) => {
                let io = self.io();
                let start = self.local(Local::Start(index));
                let end = (!self.is_writer()).then(|| self.local(Local::End(index)));
                quote!(#io.part(#start, #end))
            }
            _ => self.io(),
        }
    }

    fn field_as_read(self, index: usize) -> TokenStream {
        let variable = self.local(Local::Field(index));
        if !self.scope.ty.fields[index].may_fail {
            return variable;
        }
        let failure = self.scope.holder(Holds::Detail(index, Detail::Failure));
        quote!(*rt::unless_error(&#variable, #failure.as_ref())?)
    }

    pub(super) fn measure(
        self,
        measure: Measure,
        first: usize,
        last: usize,
        index: Option<&Expr>,
    ) -> TokenStream {
        let is_chain = self.scope.ty.fields[first].chain.is_some();
        let index = index.map(|index| self.amount(index));
        if self.scope.ty.fields[first].link.is_some() && measure != Measure::UnpackedSize {
            return self.target_measure(measure, first, index.unwrap_or(quote!(0)));
        }
        let mark = |local: Local, end: TokenStream| match &index {
            Some(index) => {
                let items = self.local(Local::Items(first));
                quote!(rt::item(&#items, #index)?.#end)
            }
            None => self.local(local),
        };
        let start = || mark(Local::Start(first), quote!(start));
        let end = || mark(Local::End(last), quote!(end));
        // A chain's items are marked in its unpacked data, and count as if that lay where the chain does.
        let offset = |mark: TokenStream| match is_chain && index.is_some() {
            true => self.in_chain(first, quote!(#mark.since(rt::Mark::default()))),
            false => quote!(#mark.since(origin)),
        };
        match measure {
            Measure::Start => offset(start()),
            Measure::End => offset(end()),
            Measure::Size => {
                let [start, end] = [start(), end()];
                quote!(#end.since(#start))
            }
            Measure::Checksum(checksum) => checksum_of(checksum, &self.covered([start(), end()])),
            Measure::UnpackedSize if !is_chain => self.local(Local::UnpackedSize(first)),
            Measure::UnpackedSize | Measure::BlockCount | Measure::BlockStart => {
                let packing = self.local(Local::Packing(first));
                match measure {
                    Measure::UnpackedSize => quote!(#packing.unpacked_size),
                    Measure::BlockCount => quote!(#packing.block_starts.len() as i64),
                    _ => self.in_chain(first, quote!(*rt::item(&#packing.block_starts, #index)?)),
                }
            }
        }
    }

    fn target_measure(self, measure: Measure, target: usize, index: TokenStream) -> TokenStream {
        let spots = self.local(Local::Spots(target));
        let spot = quote!(#spots.get(#index));
        let cursor = if self.is_writer() {
            quote!(w)
        } else {
            quote!(r)
        };
        match measure {
            Measure::Start => quote!(#spot.start),
            Measure::End => quote!(#spot.end()),
            Measure::Checksum(checksum) => {
                checksum_of(checksum, &quote!([#cursor.bytes_of(&#spot)]))
            }
            _ => quote!(#spot.size),
        }
    }

    /// The offset in the type of what lies at `offset` in a chain.
    fn in_chain(self, field: usize, offset: TokenStream) -> TokenStream {
        let start = self.local(Local::Start(field));
        quote!(#start.since(origin) + #offset)
    }

    /// The parts of the bytes between two marks.
    fn covered(self, [start, end]: [TokenStream; 2]) -> TokenStream {
        let stream = if self.is_writer() {
            quote!(w)
        } else {
            self.io()
        };
        match self.zeroed {
            Some(place) => {
                let hole = self.scope.mark_of(place);
                let format = place.format;
                quote!(#stream.zeroed_between(#start, #end, #hole, #format))
            }
            None => quote!([#stream.between(#start, #end)]),
        }
    }
}

fn checksum_of(checksum: Checksum, parts: &TokenStream) -> TokenStream {
    let algorithm = match checksum {
        Checksum::Crc32 => quote!(Crc32),
        Checksum::Crc(crc) => {
            let name = format_ident!("{}", crc.constant());
            quote!(Crc(rt::crc!(#name)))
        }
        Checksum::Adler32 => quote!(Adler32),
        Checksum::Sum(word) => quote!(Sum(#word)),
        Checksum::Xor(word) => quote!(Xor(#word)),
    };
    let repr = checksum.ty().repr;
    quote!(rt::Checksum::#algorithm.of::<#repr>(&#parts))
}
