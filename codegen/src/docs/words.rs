//! Expressions in words. One that words would not make plainer is quoted as it is written.

use super::document::{Prose, code, one_line, prose};
use super::notation;
use crate::model::{BinaryOp, Crc, Formula, Type, UnaryOp};
use crate::syntax::expr::{Expr, ExprKind};
use crate::syntax::parse_text;

/// Words for the expressions of one type.
#[derive(Clone, Copy)]
pub struct Words<'a>(pub &'a Type);

impl Words<'_> {
    /// What a formula gives: "the size of `body`".
    pub fn value(self, formula: &Formula) -> Prose {
        let words = self.choice(&formula.tree);
        words.unwrap_or_else(|| code(&formula.text))
    }

    /// When a formula is true: "`count` is not 0".
    pub fn condition(self, formula: &Formula) -> Prose {
        let words = self.clauses(&formula.tree);
        words.unwrap_or_else(|| code(&formula.text))
    }

    /// The sentence on how a field is derived.
    pub fn derivation(self, text: &str) -> Prose {
        let tree = parse_text(text).tree;
        if tree.constant().is_some() {
            return prose!["Always ", one_line(text), "."];
        }
        let words = self.choice(&tree).unwrap_or_else(|| code(text));
        prose!["Computed as ", words, "."]
    }

    fn choice(self, expr: &Expr) -> Option<Prose> {
        let ExprKind::Ternary(parts) = &expr.kind else {
            return self.sum(expr);
        };
        let [condition, then, otherwise] = &**parts;
        let then = self.sum(then)?;
        let otherwise = self.sum(otherwise)?;
        let condition = self.clauses(condition)?;
        Some(prose![then, " if ", condition, ", otherwise ", otherwise])
    }

    fn sum(self, expr: &Expr) -> Option<Prose> {
        let Some((op, left, right)) = binary(expr) else {
            return self.term(expr);
        };
        if op == BinaryOp::Sub
            && let Some(distance) = distance(left, right)
        {
            return Some(distance);
        }
        let word = match op {
            BinaryOp::Add => " plus ",
            BinaryOp::Sub => " minus ",
            _ => return None,
        };
        Some(prose![self.sum(left)?, word, self.term(right)?])
    }

    fn term(self, expr: &Expr) -> Option<Prose> {
        match (&expr.kind, path(expr).as_deref()) {
            (_, Some("_io.size")) => Some("the size of the data".into()),
            (_, Some("_io.pos")) => Some("the current offset".into()),
            (ExprKind::Int(number, _), _) => Some(notation::number(*number).into()),
            (ExprKind::Text(text), _) => Some(code(format!("{text:?}"))),
            (ExprKind::List(items), _) => {
                let byte = |item: &Expr| u8::try_from(item.constant()?).ok();
                let bytes: Vec<u8> = items.iter().map(byte).collect::<Option<_>>()?;
                Some(code(notation::bytes(&bytes)))
            }
            (ExprKind::Member(base, name, _), _) if name.value == "to_b" => self.term(base),
            (ExprKind::Member(base, name, _), _) if self.is_length(base, &name.value) => {
                Some(prose!["the number of items in ", subject(base)?])
            }
            (ExprKind::Member(base, name, _), None) if name.value == "size" => {
                Some(prose!["the length of ", subject(base)?])
            }
            (ExprKind::Call(name, None, args), _) => self.call(&name.value, args),
            _ => subject(expr),
        }
    }

    fn is_length(self, base: &Expr, member: &str) -> bool {
        let mut lists = self.0.fields.iter().filter(|field| field.repeat.is_some());
        matches!(member, "size" | "length") && lists.any(|field| base.is_name(&field.name))
    }

    fn call(self, function: &str, args: &[Expr]) -> Option<Prose> {
        let words = match (function, args) {
            ("start_of", _) => "the offset of ",
            ("end_of", _) => "the offset of the end of ",
            ("size_of", _) => "the size of ",
            ("unpacked_size_of", _) => "the unpacked size of ",
            ("crc32", _) => "the CRC-32 of ",
            ("adler32", _) => "the Adler-32 of ",
            ("sum_of", _) => "the sum of the bytes of ",
            ("xor_of", _) => "the XOR of the bytes of ",
            (_, [target]) if let Some(crc) = Crc::called(function) => {
                return Some(prose![format!("the {} of ", crc.title()), subject(target)?]);
            }
            ("block_count", _) => "the number of blocks of ",
            ("block_start", [_, index]) if index.is_name("_index") => {
                "the offset of the matching block of "
            }
            ("peek", [position, size]) => return self.peek(position, size.constant()?),
            _ => return None,
        };
        Some(prose![words, subject(args.first()?)?])
    }

    fn peek(self, position: &Expr, size: i128) -> Option<Prose> {
        let place = match binary(position) {
            Some((BinaryOp::Sub, end, back)) if path(end)? == "_io.size" => {
                format!("{} bytes before the end", back.constant()?).into()
            }
            _ => prose!["at offset ", self.sum(position)?],
        };
        Some(prose![format!("the {size}-byte value "), place])
    }

    /// Clauses joined by `and` or by `or`. Words have no brackets, so they cannot mix the two.
    fn clauses(self, expr: &Expr) -> Option<Prose> {
        match binary(expr) {
            Some((op @ (BinaryOp::And | BinaryOp::Or), left, right)) => {
                let left = match binary(left) {
                    Some((inner, ..)) if inner == op => self.clauses(left),
                    _ => self.clause(left, true),
                };
                let right = self.clause(right, true)?;
                Some(prose![left?, " ", op.symbol(), " ", right])
            }
            _ => self.clause(expr, true),
        }
    }

    fn clause(self, expr: &Expr, holds: bool) -> Option<Prose> {
        let either = |yes, no| if holds { yes } else { no };
        match &expr.kind {
            ExprKind::Unary(UnaryOp::Not, inner) => self.clause(inner, !holds),
            ExprKind::Call(name, None, args) if name.value == "present" => {
                let state = either(" is present", " is absent");
                Some(prose![subject(args.first()?)?, state])
            }
            ExprKind::Binary(op, pair) if holds => {
                let left = self.sum(&pair[0])?;
                let right = self.sum(&pair[1])?;
                Some(prose![left, comparison(*op)?, right])
            }
            _ if path(expr).is_some_and(|path| path == "_io.eof") => {
                Some(either("the data ends here", "more data follows").into())
            }
            _ => Some(prose![subject(expr)?, either(" is true", " is false")]),
        }
    }
}

fn binary(expr: &Expr) -> Option<(BinaryOp, &Expr, &Expr)> {
    match &expr.kind {
        ExprKind::Binary(op, pair) => Some((*op, &pair[0], &pair[1])),
        _ => None,
    }
}

fn comparison(op: BinaryOp) -> Option<&'static str> {
    Some(match op {
        BinaryOp::Eq => " is ",
        BinaryOp::Ne => " is not ",
        BinaryOp::Lt => " is less than ",
        BinaryOp::Le => " is at most ",
        BinaryOp::Gt => " is more than ",
        BinaryOp::Ge => " is at least ",
        _ => return None,
    })
}

/// The differences that have a name.
fn distance(to: &Expr, from: &Expr) -> Option<Prose> {
    if path(to).as_deref() == Some("_io.size") && path(from)? == "_io.pos" {
        return Some("the number of bytes left".into());
    }
    let argument = |expr: &Expr, function: &str| match &expr.kind {
        ExprKind::Call(name, _, args) if name.value == function => subject(args.first()?),
        _ => None,
    };
    let base = argument(from, "start_of")?;
    Some(match argument(to, "start_of") {
        Some(field) => prose!["the offset of ", field, " from the start of ", base],
        None => prose!["the size of ", base, " through ", argument(to, "end_of")?],
    })
}

/// A field, an item or a range of fields.
fn subject(expr: &Expr) -> Option<Prose> {
    match &expr.kind {
        ExprKind::Range(ends) => Some(prose![subject(&ends[0])?, " through ", subject(&ends[1])?]),
        ExprKind::Subscript(pair) if pair[1].is_name("_index") => {
            Some(prose!["the matching item of ", subject(&pair[0])?])
        }
        _ if expr.is_name("_") => Some("the item".into()),
        _ => {
            let path = path(expr)?;
            let name = path.trim_start_matches("_parent.");
            let owner = match (path.len() - name.len()) / "_parent.".len() {
                0 if name != "_last" => return Some(code(name)),
                0 => "the ",
                1 => "the parent's ",
                _ => "the outer type's ",
            };
            Some(match name {
                "_last" => prose![owner, "last field"],
                _ => prose![owner, code(name)],
            })
        }
    }
}

/// `a.b.c` or `an_enum::member`.
pub fn path(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Name(name) | ExprKind::Path(name) => Some(name.clone()),
        ExprKind::Member(base, name, args) if args.is_empty() => {
            Some(format!("{}.{}", path(base)?, name.value))
        }
        _ => None,
    }
}
