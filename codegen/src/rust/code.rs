//! Small pieces of generated code.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::model::*;

/// Something that the reader or the writer does: some statements, then an expression.
pub struct Action {
    before: TokenStream,
    last: TokenStream,
    kind: Kind,
}

enum Kind {
    /// An expression of the value, which may use `?`.
    Value,
    /// An expression of a `Result`.
    Result,
    /// A call that gives nothing and cannot fail.
    Statement,
}

impl Action {
    fn new(kind: Kind, last: TokenStream) -> Self {
        Self {
            before: TokenStream::new(),
            last,
            kind,
        }
    }

    pub fn giving(value: TokenStream) -> Self {
        Self::new(Kind::Value, value)
    }

    pub fn trying(result: TokenStream) -> Self {
        Self::new(Kind::Result, result)
    }

    pub fn doing(call: TokenStream) -> Self {
        Self::new(Kind::Statement, call)
    }

    /// The same after some statements.
    pub fn after(mut self, mut statements: TokenStream) -> Self {
        statements.extend(self.before);
        self.before = statements;
        self
    }

    /// Whether there is nothing to it but a call that cannot fail.
    pub fn is_infallible(&self) -> bool {
        matches!(self.kind, Kind::Statement) && self.before.is_empty()
    }

    /// As an expression of its value.
    pub fn value(self) -> TokenStream {
        let last = self.last_value();
        block(&self.before, last)
    }

    /// As an expression of a `Result`.
    pub fn result(self) -> TokenStream {
        let Self { before, last, kind } = self;
        match kind {
            Kind::Value => block(&before, quote!(Ok(#last))),
            Kind::Result => block(&before, last),
            Kind::Statement => quote!({ #before #last; Ok(()) }),
        }
    }

    /// As statements that drop its value.
    pub fn statements(self) -> TokenStream {
        let last = self.last_value();
        let before = self.before;
        quote!(#before #last;)
    }

    fn last_value(&self) -> TokenStream {
        let last = grouped(self.last.clone());
        match self.kind {
            Kind::Result => quote!(#last?),
            Kind::Value | Kind::Statement => last,
        }
    }
}

fn block(before: &TokenStream, last: TokenStream) -> TokenStream {
    if before.is_empty() {
        last
    } else {
        quote!({ #before #last })
    }
}

/// An expression that stays one operand wherever it is put. The printer keeps the brackets only where they are needed.
pub fn grouped(code: TokenStream) -> TokenStream {
    quote!((#code))
}

/// A number whose type Rust is left to infer.
pub fn number(value: impl Into<i128>) -> TokenStream {
    Literal::decimal(value.into()).into_token_stream()
}

pub fn size(value: usize) -> TokenStream {
    number(value as i128)
}

/// A byte offset, in hex.
pub fn hex(value: u64) -> TokenStream {
    Literal {
        value,
        radix: Radix::Hex(2),
    }
    .into_token_stream()
}

/// An offset in bits, as the spec's `at` has it.
pub fn offset(bits: u64) -> TokenStream {
    let bytes = hex(bits / 8);
    let within = (!bits.is_multiple_of(8))
        .then(|| number(bits % 8))
        .into_iter();
    quote!(rt::at(#bytes) #(+ #within)*)
}

pub fn byte_string(bytes: &[u8]) -> proc_macro2::Literal {
    proc_macro2::Literal::byte_string(bytes)
}

/// A number as it was written, with `suffix` after it.
pub fn spelt(Literal { value, radix }: Literal<i128>, suffix: &str) -> TokenStream {
    let sign = if value < 0 { "-" } else { "" };
    let magnitude = value.unsigned_abs();
    let text = match radix {
        Radix::Decimal => format!("{sign}{magnitude}{suffix}"),
        Radix::Hex(digits) => format!("{sign}0x{magnitude:0digits$x}{suffix}"),
        Radix::Binary(digits) => format!("{sign}0b{magnitude:0digits$b}{suffix}"),
    };
    text.parse().expect("a number is a literal")
}

impl<T: Copy + Into<i128>> ToTokens for Literal<T> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let wide = Literal {
            value: self.value.into(),
            radix: self.radix,
        };
        tokens.extend(spelt(wide, ""));
    }
}

impl ToTokens for Repr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        format_ident!("{}{}", if self.is_signed { 'i' } else { 'u' }, self.bits).to_tokens(tokens);
    }
}

impl ToTokens for Endian {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Big => quote!(rt::BE),
            Self::Little => quote!(rt::LE),
        });
    }
}

impl ToTokens for Order {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Fixed(endian) => endian.to_tokens(tokens),
            Self::Dynamic => tokens.extend(quote!(order)),
        }
    }
}

impl ToTokens for IntFormat {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let bits = number(self.bits);
        let digits = number(self.bits / 8);
        let order = self.order;
        tokens.extend(match self.kind {
            IntKind::Hex => quote!(rt::Int::Hex(#digits)),
            IntKind::Decimal => quote!(rt::Int::Decimal(#digits)),
            _ if self.is_signed => quote!(rt::Int::Signed(#bits, #order)),
            _ => quote!(rt::Int::Unsigned(#bits, #order)),
        });
    }
}

impl ToTokens for Encoding {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Ascii => quote!(rt::Encoding::Ascii),
            Self::Tag(order) => quote!(rt::Encoding::Tag(#order)),
            Self::Utf8 => quote!(rt::Encoding::Utf8),
            Self::Utf16(order) => quote!(rt::Encoding::Utf16(#order)),
            Self::Utf32(order) => quote!(rt::Encoding::Utf32(#order)),
            Self::Latin1 => quote!(rt::Encoding::Latin1),
            Self::Ibm437 => quote!(rt::Encoding::Ibm437),
            Self::Web(name) => quote!(rt::Encoding::Web(#name)),
            Self::Unknown(name) => quote!(rt::unknown_encoding(#name)?),
        });
    }
}

impl ToTokens for Delimiter {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let terminator = byte_string(&self.terminator);
        let pad = self.pad.map(|byte| hex(byte.into())).into_iter();
        let included = self.include.then(|| quote!(.included()));
        let unconsumed = (!self.consume).then(|| quote!(.unconsumed()));
        let optional = (!self.is_required).then(|| quote!(.optional()));
        tokens.extend(
            quote!(rt::Delimiter::new(#terminator) #(.pad(#pad))* #included #unconsumed #optional),
        );
    }
}
