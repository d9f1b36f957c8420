//! Small pieces of generated code.

use proc_macro2::{Delimiter as Bracket, Literal, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use crate::model::*;

/// Something that the reader or the writer does.
pub enum Action {
    /// An expression of the value, which may use `?`.
    Value(TokenStream),
    /// An expression of a `Result`.
    Result(TokenStream),
    /// A call that gives nothing and cannot fail.
    Statement(TokenStream),
}

impl Action {
    pub fn value(self) -> TokenStream {
        match self {
            Self::Value(code) | Self::Statement(code) => code,
            Self::Result(code) => {
                let result = grouped(code);
                quote!(#result?)
            }
        }
    }

    pub fn result(self) -> TokenStream {
        match self {
            Self::Value(code) => quote!(Ok(#code)),
            Self::Result(code) => code,
            Self::Statement(code) => quote!({ #code; Ok(()) }),
        }
    }

    /// The same after some statements.
    pub fn after(self, statements: TokenStream) -> Self {
        if statements.is_empty() {
            return self;
        }
        let result = self.result_in_block();
        Self::Result(quote!({ #statements #result }))
    }

    /// As the end of a block, so without braces of its own.
    pub fn result_in_block(self) -> TokenStream {
        let result = self.result();
        let mut trees = result.clone().into_iter();
        match (trees.next(), trees.next()) {
            (Some(TokenTree::Group(block)), None) if block.delimiter() == Bracket::Brace => {
                block.stream()
            }
            _ => result,
        }
    }
}

/// An expression that stays one operand wherever it is put. The printer keeps the brackets only where they are needed.
pub fn grouped(code: TokenStream) -> TokenStream {
    quote!((#code))
}

fn any_token(code: &TokenStream, wanted: &dyn Fn(Option<&TokenTree>, &TokenTree) -> bool) -> bool {
    let trees: Vec<TokenTree> = code.clone().into_iter().collect();
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Group(group) => any_token(&group.stream(), wanted),
        _ => wanted(trees[..index].last(), tree),
    })
}

fn is_punct(tree: &TokenTree, punct: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == punct)
}

pub fn can_fail(code: &TokenStream) -> bool {
    any_token(code, &|_, tree| is_punct(tree, '?'))
}

/// Whether code uses a variable.
pub fn mentions(code: &TokenStream, name: &str) -> bool {
    any_token(code, &|before, tree| {
        matches!(tree, TokenTree::Ident(ident) if ident == name)
            && !before.is_some_and(|before| is_punct(before, '.'))
    })
}

/// The pattern for a closure's parameter: `_` if `body` does not use it.
pub fn binding(name: &str, body: &TokenStream) -> TokenStream {
    if mentions(body, name) {
        format_ident!("{name}").into_token_stream()
    } else {
        quote!(_)
    }
}

/// `let name = value;`, if `body` uses it.
pub fn define_for(body: &TokenStream, name: &str, value: TokenStream) -> TokenStream {
    let ident = format_ident!("{name}");
    if mentions(body, name) {
        quote!(let #ident = #value;)
    } else {
        TokenStream::new()
    }
}

/// A number whose type Rust is left to infer.
pub fn number(value: impl Into<i128>) -> TokenStream {
    let value = value.into();
    let digits = Literal::u128_unsuffixed(value.unsigned_abs());
    if value < 0 {
        grouped(quote!(-#digits))
    } else {
        quote!(#digits)
    }
}

pub fn size(value: usize) -> TokenStream {
    number(value as i128)
}

/// A byte offset or a mask, in hex.
pub fn hex(value: u64) -> TokenStream {
    format!("{value:#04x}")
        .parse()
        .expect("hex digits are a literal")
}

pub fn byte_string(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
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
        let (bits, digits, order) = (number(self.bits), number(self.bits / 8), self.order);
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
