//! Expressions as they are written.

use super::{Name, Radix};
use crate::source::Span;

/// An expression with its text, which tables and messages quote.
#[derive(Clone, Debug)]
pub struct Expression {
    pub text: String,
    pub tree: Expr,
}

impl Expression {
    /// `[]`, which YAML takes for a list unless it is quoted.
    pub fn empty_list(span: Span) -> Self {
        let mut list = Self::error(span);
        list.text = "[]".to_owned();
        list.tree.kind = ExprKind::List(Vec::new());
        list
    }

    pub fn boolean(value: bool, span: Span) -> Self {
        Self {
            text: value.to_string(),
            tree: Expr::new(ExprKind::Bool(value), span),
        }
    }

    pub fn error(span: Span) -> Self {
        Self {
            text: String::new(),
            tree: Expr::new(ExprKind::Error, span),
        }
    }
}

/// A type or a process with its arguments: `a::b(1, x)`.
#[derive(Clone, Debug)]
pub struct TypeCall {
    pub name: Name,
    pub args: Vec<Expression>,
    /// Set for a case of a switch between encodings.
    pub encoding: Option<Name>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Stands for a mistake that is already reported.
    Error,
    Int(i128, Radix),
    Float(f64),
    Bool(bool),
    Text(String),
    /// The pieces of `f"…"`.
    Format(Vec<Expr>),
    List(Vec<Expr>),
    Name(String),
    /// `an_enum::member`, perhaps with types before it.
    Path(String),
    /// `base.name`, or `base.name(args)`.
    Member(Box<Expr>, Name, Vec<Expr>),
    /// `name(args)`, `name<type>` or `name<type>(args)`.
    Call(Name, Option<Name>, Vec<Expr>),
    Cast(Box<Expr>, Name),
    Subscript(Box<[Expr; 2]>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<[Expr; 2]>),
    Ternary(Box<[Expr; 3]>),
    /// `first..last`, as a function's argument.
    Range(Box<[Expr; 2]>),
    /// What `valid.any-of` stands for: whether the first equals one of the others.
    OneOf(Vec<Expr>),
    /// What `valid.in-enum` stands for.
    IsNamed(Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Invert,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    BitOr,
    BitXor,
    BitAnd,
    Shl,
    Shr,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

impl BinaryOp {
    /// Each operator's spelling, and how tightly it binds.
    pub const ALL: [(Self, &'static str, u8); 18] = [
        (Self::Or, "or", 1),
        (Self::And, "and", 2),
        (Self::Eq, "==", 4),
        (Self::Ne, "!=", 4),
        (Self::Lt, "<", 4),
        (Self::Le, "<=", 4),
        (Self::Gt, ">", 4),
        (Self::Ge, ">=", 4),
        (Self::BitOr, "|", 5),
        (Self::BitXor, "^", 6),
        (Self::BitAnd, "&", 7),
        (Self::Shl, "<<", 8),
        (Self::Shr, ">>", 8),
        (Self::Add, "+", 9),
        (Self::Sub, "-", 9),
        (Self::Mul, "*", 10),
        (Self::Div, "/", 10),
        (Self::Rem, "%", 10),
    ];

    pub fn symbol(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub fn is_comparison(self) -> bool {
        matches!(
            self,
            Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge
        )
    }
}

impl Expr {
    /// Whether its form alone shows that it is no text, whatever its names mean.
    pub fn is_never_text(&self) -> bool {
        match &self.kind {
            ExprKind::Int(..) | ExprKind::Float(_) | ExprKind::Bool(_) => true,
            ExprKind::List(_) | ExprKind::Path(_) | ExprKind::Unary(..) => true,
            ExprKind::Binary(BinaryOp::Add, sides) => sides.iter().any(Self::is_never_text),
            ExprKind::Binary(..) => true,
            ExprKind::Ternary(parts) => parts[1..].iter().any(Self::is_never_text),
            _ => false,
        }
    }

    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind, span }
    }

    pub fn name(name: &str, span: Span) -> Self {
        Self::new(ExprKind::Name(name.to_owned()), span)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.kind, ExprKind::Name(own) if own == name)
    }

    /// Whether it is a number, a text, bytes, `true` or `false`, which mean the same everywhere.
    pub fn is_literal(&self) -> bool {
        use ExprKind::*;
        match &self.kind {
            Int(..) | Float(_) | Bool(_) | Text(_) => true,
            Unary(UnaryOp::Negate, inner) => inner.is_literal(),
            List(items) => items
                .iter()
                .all(|item| matches!(item.kind, Int(0..=255, _))),
            Member(base, name, _) => name.value == "to_b" && matches!(base.kind, Text(_)),
            _ => false,
        }
    }

    pub fn mentions(&self, name: &str) -> bool {
        fn within(expr: &mut Expr, name: &str) -> bool {
            expr.is_name(name)
                || expr
                    .children_mut()
                    .into_iter()
                    .any(|child| within(child, name))
        }
        within(&mut self.clone(), name)
    }

    /// The name of the member or the function that it is.
    pub fn name_mut(&mut self) -> Option<&mut Name> {
        match &mut self.kind {
            ExprKind::Member(_, name, _) | ExprKind::Call(name, ..) => Some(name),
            _ => None,
        }
    }

    /// The names of `a.b.c`.
    pub fn steps(&self) -> Option<Vec<&str>> {
        match &self.kind {
            ExprKind::Name(name) => Some(vec![name]),
            ExprKind::Member(base, name, args) if args.is_empty() => {
                Some([base.steps()?, vec![&name.value]].concat())
            }
            _ => None,
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Self> {
        use ExprKind::*;
        match &mut self.kind {
            Error | Int(..) | Float(_) | Bool(_) | Text(_) | Name(_) | Path(_) => Vec::new(),
            Format(items) | List(items) | OneOf(items) | Call(_, _, items) => {
                items.iter_mut().collect()
            }
            Member(base, _, args) => std::iter::once(&mut **base).chain(args).collect(),
            Cast(inner, _) | Unary(_, inner) | IsNamed(inner) => vec![inner],
            Subscript(pair) | Binary(_, pair) | Range(pair) => pair.iter_mut().collect(),
            Ternary(parts) => parts.iter_mut().collect(),
        }
    }

    /// How it is written, if it is a number.
    pub fn radix(&self) -> Radix {
        match self.kind {
            ExprKind::Int(_, radix) => radix,
            _ => Radix::Decimal,
        }
    }

    /// The value of mere arithmetic on numbers, which lets `size: 3 * 5` count as a fixed size.
    pub fn constant(&self) -> Option<i128> {
        let ExprKind::Binary(op, pair) = &self.kind else {
            return if let ExprKind::Int(number, _) = self.kind {
                Some(number)
            } else {
                None
            };
        };
        let left = pair[0].constant()?;
        let right = pair[1].constant()?;
        match op {
            BinaryOp::Add => left.checked_add(right),
            BinaryOp::Sub => left.checked_sub(right),
            BinaryOp::Mul => left.checked_mul(right),
            BinaryOp::Div if right > 0 => Some(left.div_euclid(right)),
            _ => None,
        }
    }
}
