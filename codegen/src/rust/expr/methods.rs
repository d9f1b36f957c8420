//! The methods of the expression language.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::model::*;
use crate::plan::Stream;

impl Emitter<'_> {
    pub(super) fn method(self, method: &Method, args: &[Expr]) -> TokenStream {
        let receiver = &args[0];
        if *method == Method::Pos && self.is_writer() {
            return match self.stream {
                Stream::Cursor => quote!(w.pos()),
                Stream::Saved => quote!(w.pos_in(io)),
            };
        }
        let value = if receiver.ty.is_scalar() || *method == Method::Length {
            self.value(receiver)
        } else {
            self.borrowed(receiver)
        };
        match (method, &receiver.ty) {
            (Method::Length, Ty::Text) => quote!(#value.chars().count() as i64),
            (Method::Length, _) => quote!(#value.len() as i64),
            (Method::First, _) => quote!(*rt::item(#value, 0)?),
            (Method::Last, _) => quote!(*rt::last(#value)?),
            (Method::Min, _) => quote!(*rt::min(#value)?),
            (Method::Max, _) => quote!(*rt::max(#value)?),
            (Method::Reverse, _) => quote!(rt::reverse(#value)),
            (Method::Substring, _) => {
                let [from, to] = [&args[1], &args[2]].map(|bound| self.amount(bound));
                quote!(rt::substring(#value, #from, #to))
            }
            (Method::Hash, _) => {
                let multiplier = self.operand(&args[1], Repr::I64);
                quote!(rt::hash(#value, #multiplier))
            }
            (Method::CountOnes, _) => quote!(i64::from(#value.count_ones())),
            (Method::ToText, _) => quote!(rt::Text::from(#value.to_string())),
            (Method::ToBytes, _) => quote!(#value.as_bytes()),
            (Method::Decode(encoding), _) => quote!(#encoding.decode(#value)),
            (Method::ToInt, Ty::Bool) => quote!(i64::from(#value)),
            (Method::ToInt, Ty::Enum(_)) => quote!(#value.raw()),
            (Method::ToInt, _) => {
                let float = self.float(receiver);
                quote!(rt::truncate(#float)?)
            }
            (Method::ParseInt, _) => {
                let radix = args
                    .get(1)
                    .map_or(quote!(10), |radix| self.operand(radix, Repr::I64));
                quote!(rt::parse_int(#value, #radix)?)
            }
            (Method::IsNamed, _) => quote!(rt::Named::member(#value).is_some()),
            (&Method::HasFlag(names, index), _) => {
                let flag = self.scope.module.member_path(names, index);
                quote!(#value.contains(#flag))
            }
            (Method::Size | Method::Pos | Method::Eof | Method::Peek | Method::PeekInt(_), _) => {
                self.stream_method(method, value, args)
            }
        }
    }

    fn stream_method(self, method: &Method, stream: TokenStream, args: &[Expr]) -> TokenStream {
        // A stream in a variable is a copy, whose position the reader may have moved since.
        let is_as_meant = args[0].op == Op::Io && self.stream == Stream::Cursor
            || matches!(args[0].op, Op::IoAt(_));
        let live = if is_as_meant {
            stream.clone()
        } else {
            quote!(r.follow(#stream))
        };
        match method {
            Method::Pos => quote!(#live.pos()),
            Method::Eof => quote!(#live.eof()),
            Method::Peek => {
                let pos = self.operand(&args[1], Repr::I64);
                let size = self.amount(&args[2]);
                quote!(#stream.peek(#pos, #size))
            }
            Method::PeekInt(format) => {
                let repr = format.repr();
                let pos = self.amount(&args[1]);
                quote!(#stream.peek_int::<#repr>(#pos, #format)?)
            }
            _ => quote!(#stream.size()),
        }
    }
}
