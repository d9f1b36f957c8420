//! Cutting an expression into tokens.

use std::ops::Range;

use super::Radix;

#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Int(i128, Radix),
    Float(f64),
    Text(String),
    Format(Vec<Piece>),
    Word(&'a str),
    Symbol(&'static str),
    End,
}

/// A part of `f"…"`.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    /// Where an expression stands between braces.
    Code(Range<usize>),
}

pub struct SyntaxError {
    pub range: Range<usize>,
    pub message: String,
    pub help: &'static str,
}

pub type Parsed<T> = Result<T, SyntaxError>;

/// Longer ones first, so that `<<` is not two `<`.
const SYMBOLS: [&str; 28] = [
    "::", "..", "<<", ">>", "<=", ">=", "==", "!=", "+", "-", "*", "/", "%", "&", "|", "^", "~",
    "<", ">", "?", ":", ".", ",", "(", ")", "[", "]", "=",
];

/// Reads `12`, `-12`, `1_000`, `0x0c`, `0o14` or `0b1100`.
pub fn parse_integer(text: &str) -> Option<i128> {
    let text = text.trim().to_ascii_lowercase();
    let (sign, digits) = text
        .strip_prefix('-')
        .map_or((1, &*text), |digits| (-1, digits));
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ if digits.starts_with('_') => return None,
        _ => (10, digits),
    };
    Some(sign * i128::from(u64::from_str_radix(&digits.replace('_', ""), radix).ok()?))
}

/// The tokens of `range` in `text`, the last being [`Token::End`].
pub fn tokenise(text: &str, range: Range<usize>) -> Parsed<Vec<(Token<'_>, Range<usize>)>> {
    let mut lexer = Lexer {
        text: &text[..range.end],
        pos: range.start,
    };
    let mut tokens = Vec::new();
    while tokens.last().is_none_or(|(token, _)| *token != Token::End) {
        lexer.take_while(|c| c.is_whitespace() || c == '\\');
        let start = lexer.pos;
        tokens.push((lexer.token()?, start..lexer.pos));
    }
    Ok(tokens)
}

struct Lexer<'a> {
    text: &'a str,
    pos: usize,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.pos..]
    }

    fn bump(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.pos += next.len_utf8();
        Some(next)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.pos += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.pos += taken.len();
        taken
    }

    fn error<T>(&self, start: usize, message: &str, help: &'static str) -> Parsed<T> {
        Err(SyntaxError {
            range: start..self.pos,
            message: message.replace("{}", &self.text[start..self.pos]),
            help,
        })
    }

    fn token(&mut self) -> Parsed<Token<'a>> {
        let start = self.pos;
        if self.eat("&&") || self.eat("||") {
            return self.error(start, "`{}` is not an operator", "write `and` or `or`");
        }
        match self.rest().chars().next() {
            None => Ok(Token::End),
            Some('0'..='9') => self.number(),
            Some('.') if self.has_fraction() => self.number(),
            Some('\'') => self.raw_text(),
            _ if self.eat("\"") => Ok(Token::Text(self.quoted(start, &['"'])?.0)),
            _ if self.eat("f\"") => self.format(start),
            Some(c) if is_word(c) => Ok(Token::Word(self.take_while(is_word))),
            _ if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| self.eat(symbol)) => {
                Ok(Token::Symbol(symbol))
            }
            _ => {
                let help = if self.bump() == Some('!') {
                    "write `not`"
                } else {
                    "put text in double quotes"
                };
                self.error(start, "`{}` has no meaning in an expression", help)
            }
        }
    }

    fn has_fraction(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'.', b'0'..=b'9', ..])
    }

    /// Whether a point follows that ends a number, as in `2.`, and starts no method or range.
    fn has_bare_point(&self) -> bool {
        let after = self.rest().strip_prefix('.').map(str::trim_start);
        after.is_some_and(|after| !after.starts_with(|c| is_word(c) || c == '.'))
    }

    fn number(&mut self) -> Parsed<Token<'a>> {
        let start = self.pos;
        if let Some(number) = parse_integer(self.take_while(is_word))
            && !self.has_fraction()
            && !self.has_bare_point()
        {
            return Ok(Token::Int(number, Radix::of(&self.text[start..self.pos])));
        }
        if self.eat(".") {
            self.take_while(is_word);
        }
        if self.text[..self.pos].ends_with(['e', 'E']) && (self.eat("-") || self.eat("+")) {
            self.take_while(is_word);
        }
        let spelling = &self.text[start..self.pos];
        match spelling.parse::<f64>() {
            Ok(number) if number.is_finite() && spelling.contains(['.', 'e', 'E']) => {
                Ok(Token::Float(number))
            }
            _ => self.error(
                start,
                "`{}` is not a number",
                "numbers look like `12`, `0x0c` or `1.5`, and have at most 64 bits",
            ),
        }
    }

    fn raw_text(&mut self) -> Parsed<Token<'a>> {
        let start = self.pos;
        self.bump();
        let text = self.take_while(|c| c != '\'');
        if self.eat("'") {
            Ok(Token::Text(text.to_owned()))
        } else {
            self.unclosed(start)
        }
    }

    fn unclosed<T>(&self, start: usize) -> Parsed<T> {
        self.error(start, "this text is not closed", "add the closing quote")
    }

    /// Text with escapes, and which of `ends` ended it.
    fn quoted(&mut self, start: usize, ends: &[char]) -> Parsed<(String, char)> {
        let mut text = String::new();
        loop {
            match self.bump() {
                None => return self.unclosed(start),
                Some(end) if ends.contains(&end) => return Ok((text, end)),
                Some('\\') => text.push(self.escape()?),
                Some(other) => text.push(other),
            }
        }
    }

    fn escape(&mut self) -> Parsed<char> {
        const SIMPLE: [(&str, char); 11] = [
            ("a", '\x07'),
            ("b", '\x08'),
            ("t", '\t'),
            ("n", '\n'),
            ("v", '\x0b'),
            ("f", '\x0c'),
            ("r", '\r'),
            ("e", '\x1b'),
            ("\"", '"'),
            ("'", '\''),
            ("\\", '\\'),
        ];
        let start = self.pos - 1;
        if let Some((_, meant)) = SIMPLE.into_iter().find(|(letter, _)| self.eat(letter)) {
            return Ok(meant);
        }
        let code = if self.eat("u") {
            let digits = self.rest().get(..4).unwrap_or_default();
            self.pos += digits.len();
            u32::from_str_radix(digits, 16)
        } else {
            u32::from_str_radix(self.take_while(|c| c.is_digit(8)), 8)
        };
        match code.ok().and_then(char::from_u32) {
            Some(meant) => Ok(meant),
            None => self.error(
                start,
                "this is not an escape",
                "write `\\\\` for a backslash",
            ),
        }
    }

    fn format(&mut self, start: usize) -> Parsed<Token<'a>> {
        let mut pieces = Vec::new();
        loop {
            let (text, end) = self.quoted(start, &['"', '{'])?;
            pieces.push(Piece::Text(text));
            if end == '"' {
                return Ok(Token::Format(pieces));
            }
            let code = self.pos;
            self.take_while(|c| c != '}');
            pieces.push(Piece::Code(code..self.pos));
            if !self.eat("}") {
                return self.error(code - 1, "this `{` is not closed", "add the closing `}`");
            }
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}
