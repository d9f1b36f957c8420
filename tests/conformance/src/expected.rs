//! The `expected` side of an assertion: a literal, or a sum of them. It is read here, so that the compiler under test
//! has no say in it.

use kartspec_runtime::Value;

#[derive(Debug)]
pub enum Expected {
    Null,
    Bool(bool),
    Int(i128),
    Float(f64),
    Text(String),
    Member(String),
    List(Vec<Expected>),
}

impl Expected {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut text = text.trim();
        while let Some((literal, _)) = text.rsplit_once(".as<").filter(|_| text.ends_with('>')) {
            text = literal;
        }
        let between = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        Ok(match text {
            "null" => Self::Null,
            "true" | "false" => Self::Bool(text == "true"),
            _ if let Some(inner) = between('"', '"') => Self::Text(unescape(inner)),
            _ if let Some(inner) = between('\'', '\'') => Self::Text(inner.to_owned()),
            _ if let Some(inner) = between('(', ')') => Self::parse(inner)?,
            _ if let Some(items) = between('[', ']') => Self::List(
                items
                    .split(',')
                    .filter(|item| !item.trim().is_empty())
                    .map(Self::parse)
                    .collect::<Result<_, _>>()?,
            ),
            _ if let Some((_, member)) = text.rsplit_once("::") => Self::Member(member.to_owned()),
            _ if let Some(sum) = sum(text) => Self::Int(sum),
            _ => Self::Float(
                text.parse()
                    .map_err(|_| format!("cannot read the expected value {text:?}"))?,
            ),
        })
    }

    pub fn is_met_by(&self, found: &Value) -> bool {
        // The tolerance of Kaitai's own tests.
        let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs().max(1.0);
        match (self, found) {
            (Self::Null, Value::Absent) => true,
            (Self::Bool(a), Value::Bool(b)) => a == b,
            (Self::Int(a), Value::Int(b) | Value::Enum(b, _)) => a == b,
            (&Self::Int(a), Value::F32(_) | Value::F64(_)) => {
                Self::Float(a as f64).is_met_by(found)
            }
            (&Self::Float(a), &Value::F32(b)) => is_near(a, b.into()),
            (&Self::Float(a), &Value::F64(b)) => is_near(a, b),
            (Self::Text(a), Value::Text(b)) => b == a,
            (Self::Member(a), Value::Enum(_, Some(b))) => a == b.id,
            (Self::List(a), Value::List(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.is_met_by(b))
            }
            (Self::List(_), Value::Bytes(b)) => self.is_met_by(&Value::List(
                b.iter().map(|&byte| Value::Int(byte.into())).collect(),
            )),
            _ => false,
        }
    }
}

fn sum(text: &str) -> Option<i128> {
    let terms = text.replace([' ', '_'], "").replace('-', "+-");
    let term = |term: &str| {
        let (sign, digits) = term
            .strip_prefix('-')
            .map_or((1, term), |digits| (-1, digits));
        let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((digits.strip_prefix(prefix)?, radix)));
        let (digits, radix) = prefixed.unwrap_or((digits, 10));
        Some(sign * i128::from_str_radix(digits, radix).ok()?)
    };
    terms.trim_start_matches('+').split('+').map(term).sum()
}

fn unescape(text: &str) -> String {
    let mut plain = String::new();
    let mut rest = text;
    while let Some((before, escape)) = rest.split_once('\\') {
        let octal = escape
            .find(|c: char| !c.is_digit(8))
            .unwrap_or(escape.len());
        let code = |digits: &str, radix: u32| {
            u32::from_str_radix(digits, radix)
                .ok()
                .and_then(char::from_u32)
        };
        let (meant, length) = match escape.chars().next() {
            Some('u') => (code(&escape[1..5], 16), 5),
            _ if octal > 0 => (code(&escape[..octal], 8), octal),
            Some(letter) => (
                "abtnvfre"
                    .find(letter)
                    .and_then(|index| "\x07\x08\t\n\x0b\x0c\r\x1b".chars().nth(index))
                    .or(Some(letter)),
                1,
            ),
            None => (None, 0),
        };
        plain.extend(before.chars().chain(meant));
        rest = &escape[length..];
    }
    plain + rest
}
