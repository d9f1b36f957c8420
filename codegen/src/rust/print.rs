//! From tokens to text, and from a spec's prose to rustdoc.

use std::{fmt, mem};

use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprClosure, Pat};

const DOC_WIDTH: usize = 88;
/// Printers and compilers recurse over a chain of calls, and rustfmt takes time and memory by the square of its length.
const LONGEST_CHAIN: usize = 64;

/// An item of a module.
pub struct Item {
    code: TokenStream,
    /// The runtime's macro that it is given to, if any. It is laid out as the Rust that it looks like.
    expander: Option<&'static str>,
}

impl Item {
    pub fn in_macro(name: &'static str, code: TokenStream) -> Self {
        Self {
            code,
            expander: Some(name),
        }
    }

    fn print(&self) -> String {
        let mut file = syn::parse2(self.code.clone()).expect("the generator makes valid Rust");
        Tidy.visit_file_mut(&mut file);
        let text = with_blank_lines(&prettyplease::unparse(&file));
        match self.expander {
            Some(name) => format!("rt::{name}! {{\n{}}}\n", indented(&text)),
            None => text,
        }
    }
}

impl From<TokenStream> for Item {
    fn from(code: TokenStream) -> Self {
        Self {
            code,
            expander: None,
        }
    }
}

/// Items with a blank line between them.
pub fn items(items: &[Item]) -> String {
    items.iter().map(Item::print).collect::<Vec<_>>().join("\n")
}

/// A block's end that makes `calls`, such as `.with(x)`, each on the result of the one before. Many take several statements.
pub fn chain(start: TokenStream, calls: impl Iterator<Item = TokenStream>) -> TokenStream {
    let mut statements = TokenStream::new();
    let mut chain = start;
    for (index, call) in calls.enumerate() {
        if index > 0 && index % LONGEST_CHAIN == 0 {
            statements.extend(quote!(let so_far = #chain;));
            chain = quote!(so_far);
        }
        chain.extend(call);
    }
    quote!(#statements #chain)
}

fn indented(text: &str) -> String {
    let indent = |line: &str| if line.is_empty() { "" } else { "    " };
    text.lines()
        .flat_map(|line| [indent(line), line, "\n"])
        .collect()
}

/// Takes out what the generator puts in everywhere so as not to think about it: brackets, which the printer puts back
/// where the tree needs them, and closures that only pass their argument on.
struct Tidy;

impl VisitMut for Tidy {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        let simpler = match expr {
            Expr::Paren(paren) => Some(&mut *paren.expr),
            Expr::Closure(closure) => forwarded_function(closure),
            _ => None,
        };
        if let Some(simpler) = simpler {
            *expr = mem::replace(simpler, Expr::PLACEHOLDER);
        }
    }

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        visit_mut::visit_pat_mut(self, pattern);
        if let Pat::Paren(paren) = pattern {
            *pattern = mem::replace(&mut paren.pat, Pat::Verbatim(TokenStream::new()));
        }
    }
}

/// The `f` of `|r| f(r)`.
fn forwarded_function(closure: &mut ExprClosure) -> Option<&mut Expr> {
    let Expr::Call(call) = &mut *closure.body else {
        return None;
    };
    let [Pat::Ident(param)] = Vec::from_iter(&closure.inputs)[..] else {
        return None;
    };
    let [Expr::Path(arg)] = Vec::from_iter(&call.args)[..] else {
        return None;
    };
    let is_forwarded = arg.path.is_ident(&param.ident) && matches!(*call.func, Expr::Path(_));
    is_forwarded.then_some(&mut *call.func)
}

/// `heading` is the module with an empty body.
pub fn module(heading: TokenStream, body: &[Item]) -> String {
    let heading = items(&[heading.into()]);
    let body = indented(&items(body));
    format!("{}\n{body}}}\n", heading.trim_end().trim_end_matches('}'))
}

/// Sets the members of an `impl` apart, as the printer does not.
fn with_blank_lines(item: &str) -> String {
    let mut text = String::new();
    let mut has_ended = false;
    for line in item.lines() {
        if has_ended && line != "}" {
            text.push('\n');
        }
        has_ended = matches!(line, "    }" | "    ];") && item.starts_with("impl");
        text.extend([line, "\n"]);
    }
    text
}

/// Doc attributes for a spec's prose, which stays plain text, or else for `fallback`, which is Markdown.
pub fn doc(prose: Option<&str>, fallback: fmt::Arguments<'_>) -> TokenStream {
    let text = prose
        .filter(|prose| !prose.trim().is_empty())
        .map_or_else(|| fallback.to_string(), escaped);
    let lines = text.lines().flat_map(wrapped);
    quote!(#(#[doc = #lines])*)
}

fn wrapped(paragraph: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in paragraph.split_whitespace() {
        let is_full = lines
            .last()
            .is_some_and(|line| !line.is_empty() && line.len() + word.len() > DOC_WIDTH);
        lines.extend(is_full.then(String::new));
        if let Some(line) = lines.last_mut() {
            line.extend([" ", word]);
        }
    }
    lines
}

/// Keeps prose from becoming a link, HTML, or a code block that would run as a test.
fn escaped(prose: &str) -> String {
    let is_hidden = |c: char| {
        c.is_control() && c != '\n'
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let mut text = String::new();
    for (index, c) in prose.char_indices() {
        let is_inside_word = prose[..index].ends_with(char::is_alphanumeric)
            && prose[index + c.len_utf8()..].starts_with(char::is_alphanumeric);
        let is_markup = "\\`*[]<>#|~&".contains(c)
            || c == '_' && !is_inside_word
            || prose[index..].starts_with("://");
        text.extend(is_markup.then_some('\\'));
        text.push(if is_hidden(c) { ' ' } else { c });
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rust::code::grouped;

    #[test]
    fn a_grouped_operand_keeps_its_brackets() {
        let sum = grouped(quote!(b + c));
        let both = grouped(quote!(b && c));
        let text = items(&[quote! { const X: T = (a * #sum + d, !#both && d); }.into()]);
        assert_eq!(text, "const X: T = (a * (b + c) + d, !(b && c) && d);\n");
    }

    #[test]
    fn a_long_chain_of_calls_is_broken_up() {
        let calls = std::iter::repeat_n(quote!(.next()), 2 * LONGEST_CHAIN + 1);
        let text = chain(quote!(start), calls).to_string();
        let lengths = text.split(';').map(|part| part.matches("next").count());
        assert_eq!(Vec::from_iter(lengths), [LONGEST_CHAIN, LONGEST_CHAIN, 1]);
    }
}
