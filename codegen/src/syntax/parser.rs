//! Parsing Kaitai's expression language.

use std::ops::Range;

use super::Name;
use super::expr::{BinaryOp, Expr, ExprKind, Expression, TypeCall, UnaryOp};
use super::lexer::{Parsed, Piece, SyntaxError, Token, tokenise};
use crate::diagnostic::{Code, Report};
use crate::source::{Span, Spanned};
use crate::yaml::Scalar;

/// Bounds the height of the tree, and so the recursion of every later pass.
const MAX_DEPTH: usize = 100;
/// `not` binds tighter than `and`, and looser than a comparison.
const NOT_POWER: u8 = 3;

pub fn parse_expression(scalar: &Scalar, span: Span, report: &mut Report) -> Expression {
    parse(scalar, span, report, Parser::expression).unwrap_or(Expression::error(span))
}

/// An expression that stands in no file.
pub fn parse_text(text: &str) -> Expression {
    let scalar = Scalar {
        text: text.to_owned(),
        is_quoted: false,
        verbatim_start: None,
    };
    parse_expression(&scalar, Span::default(), &mut Report::default())
}

pub fn parse_type_call(scalar: &Scalar, span: Span, report: &mut Report) -> Option<TypeCall> {
    parse(scalar, span, report, Parser::type_call)
}

fn parse<'a, T>(
    scalar: &'a Scalar,
    span: Span,
    report: &mut Report,
    rule: impl FnOnce(&mut Parser<'a>) -> Parsed<T>,
) -> Option<T> {
    let source = Source { scalar, span };
    let error = match Parser::run(source, 0..scalar.text.trim_end().len(), 0, rule) {
        Ok(parsed) => return Some(parsed),
        Err(error) => error,
    };
    report
        .error(
            Code::ExpressionSyntax,
            source.span(error.range),
            error.message,
        )
        .help(error.help);
    None
}

#[derive(Clone, Copy)]
struct Source<'a> {
    scalar: &'a Scalar,
    span: Span,
}

impl Source<'_> {
    /// The place of a part of the text; or of all of it, if YAML has folded or unescaped it.
    fn span(self, range: Range<usize>) -> Span {
        self.scalar.verbatim_start.map_or(self.span, |base| Span {
            start: base + range.start,
            end: base + range.end,
            ..self.span
        })
    }
}

struct Parser<'a> {
    source: Source<'a>,
    tokens: Vec<(Token<'a>, Range<usize>)>,
    next: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn run<T>(
        source: Source<'a>,
        range: Range<usize>,
        depth: usize,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let tokens = tokenise(&source.scalar.text, range)?;
        let mut parser = Self {
            source,
            tokens,
            next: 0,
            depth,
        };
        let parsed = rule(&mut parser)?;
        match parser.peek() {
            Token::End => Ok(parsed),
            _ => parser.expected("an operator or the end"),
        }
    }

    fn peek(&self) -> &Token<'a> {
        &self.tokens[self.next].0
    }

    fn start(&self) -> usize {
        self.tokens[self.next].1.start
    }

    /// From `start` to the end of the last token taken.
    fn range_from(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.next - 1].1.end
    }

    fn node(&self, kind: ExprKind, start: usize) -> Expr {
        Expr::new(kind, self.source.span(self.range_from(start)))
    }

    fn is_at(&self, spelling: &str) -> bool {
        matches!(self.peek(), Token::Symbol(found) | Token::Word(found) if *found == spelling)
    }

    fn eat(&mut self, spelling: &str) -> bool {
        let is_there = self.is_at(spelling);
        self.next += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol) {
            Ok(())
        } else {
            self.expected(&format!("`{symbol}`"))
        }
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let range = self.tokens[self.next].1.clone();
        let (found, help) = match self.peek() {
            Token::End => (
                "the end".to_owned(),
                "inside YAML's `{ … }`, put quotes around an expression that holds `,` or `: `",
            ),
            Token::Symbol("=") => ("`=`".to_owned(), "write `==` to compare"),
            _ => (
                format!("`{}`", &self.source.scalar.text[range.clone()]),
                "docs/language.md lists the operators",
            ),
        };
        let message = format!("expected {what}, found {found}");
        Err(SyntaxError {
            range,
            message,
            help,
        })
    }

    /// Counts one more level of the tree.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        Err(SyntaxError {
            range: self.tokens[self.next].1.clone(),
            message: format!("the expression nests more than {MAX_DEPTH} deep"),
            help: "make it simpler",
        })
    }

    /// Runs a rule, and gives back the levels that it took.
    fn nested(&mut self, rule: impl FnOnce(&mut Self, usize) -> Parsed<Expr>) -> Parsed<Expr> {
        let depth = self.depth;
        let expr = rule(self, self.start())?;
        self.depth = depth;
        Ok(expr)
    }

    fn expression(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let tree = self.ternary()?;
        let words: Vec<&str> = self.source.scalar.text[self.range_from(start)]
            .lines()
            .map(str::trim)
            .collect();
        Ok(Expression {
            text: words.join(" "),
            tree,
        })
    }

    fn type_call(&mut self) -> Parsed<TypeCall> {
        let name = self.path(&["::", "."])?;
        let args = if self.eat("(") {
            self.separated(")", false, Self::expression)?
        } else {
            Vec::new()
        };
        Ok(TypeCall {
            encoding: None,
            name,
            args,
        })
    }

    fn word(&mut self) -> Parsed<&'a str> {
        let &Token::Word(word) = self.peek() else {
            return self.expected("a name");
        };
        self.next += 1;
        Ok(word)
    }

    fn path(&mut self, separators: &[&str]) -> Parsed<Name> {
        let start = self.start();
        let mut value = self.word()?.to_owned();
        while let Some(separator) = separators.iter().find(|separator| self.eat(separator)) {
            value = format!("{value}{separator}{}", self.word()?);
        }
        let span = self.source.span(self.range_from(start));
        Ok(Spanned { value, span })
    }

    /// `<a::b>` or `<u2[]>`.
    fn type_argument(&mut self) -> Parsed<Name> {
        self.expect("<")?;
        let mut name = self.path(&["::"])?;
        if self.eat("[") {
            self.expect("]")?;
            name.value.push_str("[]");
        }
        self.expect(">")?;
        Ok(name)
    }

    fn separated<T>(
        &mut self,
        close: &str,
        may_trail: bool,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return self.expected(&format!("`,` or `{close}`"));
            }
            if !(may_trail && self.is_at(close)) {
                items.push(item(self)?);
            }
        }
        Ok(items)
    }

    fn argument(&mut self) -> Parsed<Expr> {
        let start = self.start();
        let first = self.ternary()?;
        if !self.eat("..") {
            return Ok(first);
        }
        let last = self.ternary()?;
        Ok(self.node(ExprKind::Range(Box::new([first, last])), start))
    }

    fn ternary(&mut self) -> Parsed<Expr> {
        self.nested(|parser, start| {
            parser.descend()?;
            let condition = parser.binary(0)?;
            if !parser.eat("?") {
                return Ok(condition);
            }
            let then = parser.ternary()?;
            parser.expect(":")?;
            let otherwise = parser.ternary()?;
            Ok(parser.node(
                ExprKind::Ternary(Box::new([condition, then, otherwise])),
                start,
            ))
        })
    }

    /// An expression of the operators that bind tighter than `power`.
    fn binary(&mut self, power: u8) -> Parsed<Expr> {
        self.nested(|parser, start| {
            let mut left = parser.unary()?;
            while let Some((op, _, own)) = BinaryOp::ALL
                .into_iter()
                .find(|&(_, symbol, own)| own > power && parser.eat(symbol))
            {
                parser.descend()?;
                let right = parser.binary(own)?;
                left = parser.node(ExprKind::Binary(op, Box::new([left, right])), start);
            }
            Ok(left)
        })
    }

    fn unary(&mut self) -> Parsed<Expr> {
        let operators = [
            ("not", UnaryOp::Not),
            ("-", UnaryOp::Negate),
            ("~", UnaryOp::Invert),
        ];
        self.nested(|parser, start| {
            parser.eat("+");
            let Some((_, op)) = operators.into_iter().find(|(symbol, _)| parser.eat(symbol)) else {
                return parser.postfix(start);
            };
            parser.descend()?;
            let operand = if op == UnaryOp::Not {
                parser.binary(NOT_POWER)?
            } else {
                parser.unary()?
            };
            Ok(parser.node(ExprKind::Unary(op, Box::new(operand)), start))
        })
    }

    fn postfix(&mut self, start: usize) -> Parsed<Expr> {
        let mut expr = self.atom(start)?;
        loop {
            let kind = if self.eat("[") {
                let index = self.ternary()?;
                self.expect("]")?;
                ExprKind::Subscript(Box::new([expr, index]))
            } else if self.eat(".") {
                self.member(Box::new(expr))?
            } else {
                return Ok(expr);
            };
            self.descend()?;
            expr = self.node(kind, start);
        }
    }

    fn member(&mut self, base: Box<Expr>) -> Parsed<ExprKind> {
        let name = self.path(&[])?;
        if name.value == "as" && self.is_at("<") {
            return Ok(ExprKind::Cast(base, self.type_argument()?));
        }
        Ok(ExprKind::Member(base, name, self.arguments()?))
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        if self.eat("(") {
            self.separated(")", false, Self::argument)
        } else {
            Ok(Vec::new())
        }
    }

    fn atom(&mut self, start: usize) -> Parsed<Expr> {
        let kind = match self.peek().clone() {
            Token::Word(word) if !matches!(word, "true" | "false") => return self.named(start),
            Token::Word(word) => ExprKind::Bool(word == "true"),
            Token::Int(number, radix) => ExprKind::Int(number, radix),
            Token::Float(number) => ExprKind::Float(number),
            Token::Text(text) => ExprKind::Text(text),
            Token::Format(pieces) => ExprKind::Format(self.pieces(pieces)?),
            _ if self.eat("(") => {
                let inner = self.ternary()?;
                return self.expect(")").map(|()| inner);
            }
            _ if self.eat("[") => {
                let items = self.separated("]", true, Self::ternary)?;
                return Ok(self.node(ExprKind::List(items), start));
            }
            _ => return self.expected("a value"),
        };
        self.next += 1;
        Ok(self.node(kind, start))
    }

    fn pieces(&self, pieces: Vec<Piece>) -> Parsed<Vec<Expr>> {
        let whole = self.source.span(self.tokens[self.next].1.clone());
        let parse = |piece: Piece| match piece {
            Piece::Text(text) => Ok(Expr::new(ExprKind::Text(text), whole)),
            Piece::Code(range) => Self::run(self.source, range, self.depth, Self::ternary),
        };
        pieces.into_iter().map(parse).collect()
    }

    /// Whether the `<` after a name starts a type.
    fn takes_type(&self, name: &str) -> bool {
        match name {
            "sizeof" | "bitsizeof" | "peek" => true,
            // These may also be fields that are compared.
            "sum_of" | "xor_of" => matches!(
                self.tokens.get(self.next + 2),
                Some((Token::Symbol(">"), _))
            ),
            _ => false,
        }
    }

    fn named(&mut self, start: usize) -> Parsed<Expr> {
        let name = self.path(&["::"])?;
        let kind = if name.value.contains("::") {
            ExprKind::Path(name.value)
        } else if self.is_at("<") && self.takes_type(&name.value) {
            ExprKind::Call(name, Some(self.type_argument()?), self.arguments()?)
        } else if self.is_at("(") {
            ExprKind::Call(name, None, self.arguments()?)
        } else {
            ExprKind::Name(name.value)
        };
        Ok(self.node(kind, start))
    }
}
