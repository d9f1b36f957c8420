//! Typed expressions.

use super::{
    Checksum, Encoding, EnumId, Field, FieldRef, FormulaId, IntFormat, IntTy, Radix, Repeat,
    Source, Ty, TypeId,
};
use crate::source::Span;
use crate::syntax::expr as syntax;
pub use crate::syntax::expr::{BinaryOp, UnaryOp};

/// An expression of a spec, with where it is evaluated and what it must give.
#[derive(Debug)]
pub struct Formula {
    pub site: Site,
    pub wanted: Wanted,
    pub text: String,
    pub tree: syntax::Expr,
    pub expr: Expr,
    /// It is an argument that a release did not pass, so it has no say in which fields a struct has.
    pub is_onlooker: bool,
}

impl Formula {
    /// The nodes where an item names its own list, to take an earlier item from it.
    pub fn looks_back(&self, fields: &[Field]) -> Vec<&Expr> {
        let (Point::Field(index), Depth::Item | Depth::Content | Depth::After) =
            (self.site.point, self.site.depth)
        else {
            return Vec::new();
        };
        let field = &fields[index];
        // The test for the last item is not given the others.
        let may_end_list =
            self.site.depth == Depth::After && matches!(field.repeat, Some(Repeat::Until(_)));
        if field.repeat.is_none()
            || may_end_list
            || field.item_condition.is_some()
            || field.source != Source::Stored
        {
            return Vec::new();
        }
        // A later argument has the whole list.
        let subscripts = self
            .expr
            .in_reading(false)
            .nodes()
            .filter(|expr| expr.op == Op::Subscript);
        subscripts
            .map(|expr| &expr.args[0])
            .filter(|list| list.op == Op::Field(index))
            .collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub owner: TypeId,
    pub point: Point,
    pub depth: Depth,
}

/// When a formula is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Point {
    /// Before any field.
    Start,
    /// In the course of this field.
    Field(usize),
    /// After all fields, to derive one.
    Derivation,
    /// Just after this field, to see whether the read can go on.
    Stop(usize),
    /// After all fields, to check the advice on this one.
    Advice(usize),
    /// Wherever the value instance is used.
    Instance,
}

/// How far into its field a formula is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Once for the field.
    Field,
    /// Before each item: `_index` is there if the field repeats.
    Item,
    /// Within the item's own stream, if it has one, though `_io` still means the type's.
    Content,
    /// After each item, which is `_`.
    After,
}

/// What a formula must give.
#[derive(Clone, Debug)]
pub enum Wanted {
    Anything,
    Bool,
    Int,
    IntOrBytes,
    IntList,
    /// A number, text or bytes.
    SortKey,
    /// A path to a list of text, which starts in the nearest type that has its first name.
    Table,
    Stream,
    Argument(Ty),
    /// The call of a custom process.
    Routine,
    /// Something to compare with a switch's value.
    CaseOf(FormulaId),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub op: Op,
    pub args: Vec<Expr>,
    pub ty: Ty,
    pub span: Span,
    /// How it is written, if it is a number.
    pub radix: Radix,
}

/// What an expression does. Its arguments are given in brackets.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Error,
    Int(i128),
    Float(f64),
    Bool(bool),
    Text(String),
    Bytes(Vec<u8>),
    Member(EnumId, usize),
    /// The optional value that is not there.
    Absent,
    /// (items…)
    List,
    /// (texts… or bytes…)
    Concat,

    Param(usize),
    Field(usize),
    /// The items so far of the list that is being read.
    Earlier,
    /// A field that a header's struct lacks because it is derived: a field of ours, and that one within it.
    Inner(usize, usize),
    /// (right value) What this tolerated field states, with its excess.
    WithExcess(usize),
    /// (text) How many bytes it takes.
    EncodedSize(Encoding),
    /// (value) The value of a field with this name, unless a lenient read has found it wrong.
    Trusted(String),
    Index,
    /// `_`.
    Item,
    /// `_` in the term of the nearest sum.
    Each,
    /// (list, term)
    Sum,
    Io,
    /// The stream as it stood when this value instance was first needed.
    IoAt(usize),
    /// The stream of a sized field.
    FieldIo(usize),
    /// (record) Its stream, which its struct knows.
    StreamOf(TypeId),
    /// (value, stand-in) An argument that is not at hand yet. Its field is read with the stand-in, and again with the value.
    Later,
    /// (value) The same as an optional, which is absent if it fails.
    Try,
    /// (arguments…) The call of the custom process with this name.
    Routine(String),
    /// (for each owner, the value as it would say it) Something of `_parent` or `_root`, until `context` passes it down.
    Outer(Outer),
    /// (perhaps an index) A measure of the fields from one to another.
    Measure(Measure, usize, usize),

    /// (record) One of its fields.
    Select(TypeId, usize),
    /// (record) One of its value instances.
    Instance(TypeId, usize),
    /// (switch) The value of those of its variants that can be had as the expression's type.
    Variant,
    /// (list, index)
    Subscript,
    /// (optional) Its value; the text names it for the error.
    Unwrap(String),
    /// (optional)
    IsPresent,
    /// (condition, value)
    When,
    /// (value) The same value as the expression's type, if it fits.
    Convert,

    /// (operand)
    Unary(UnaryOp),
    /// (left, right) On integers, it is known not to overflow or divide by zero.
    Binary(BinaryOp),
    /// (left, right) On integers, it may.
    Checked(BinaryOp),
    /// (condition, then, otherwise)
    Ternary,
    /// (value, choices…)
    OneOf,
    /// (receiver, arguments…)
    Method(Method),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outer {
    pub anchor: Anchor,
    /// The way from the anchor, such as `header.count`.
    pub path: String,
    /// The types that the anchor can be.
    pub owners: Vec<TypeId>,
    /// The spec names an anchor further up, and a way from there through a field that is being read.
    pub is_shortcut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Anchor {
    /// This many `_parent`s up.
    Up(usize),
    /// The nearest of its owners, however far up: the root of the spec, or the type that has a table.
    Root,
    /// The root of a spec that contains itself, which is the outermost value of its type.
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Start,
    End,
    Size,
    Checksum(Checksum),
    UnpackedSize,
    BlockCount,
    BlockStart,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Method {
    Length,
    First,
    Last,
    Min,
    Max,
    Reverse,
    Substring,
    CountOnes,
    Hash,
    ToText,
    ToBytes,
    Decode(Encoding),
    ToInt,
    ParseInt,
    IsNamed,
    HasFlag(EnumId, usize),
    Size,
    Pos,
    Eof,
    Peek,
    PeekInt(IntFormat),
}

impl Point {
    /// Whether a rule is checked here on a field that has been read whole.
    pub fn is_review(self) -> bool {
        matches!(self, Self::Stop(_) | Self::Advice(_))
    }
}

impl Site {
    pub fn new(owner: TypeId, point: Point, depth: Depth) -> Self {
        Self {
            owner,
            point,
            depth,
        }
    }

    pub fn start(owner: TypeId) -> Self {
        Self::new(owner, Point::Start, Depth::Field)
    }

    /// The field that the formula is a key of.
    pub fn field(self) -> Option<FieldRef> {
        let (Point::Field(index) | Point::Stop(index) | Point::Advice(index)) = self.point else {
            return None;
        };
        Some(FieldRef {
            owner: self.owner,
            index,
        })
    }

    pub fn within(field: FieldRef, depth: Depth) -> Self {
        Self::new(field.owner, Point::Field(field.index), depth)
    }
}

impl Formula {
    pub fn new(site: Site, wanted: Wanted, source: &syntax::Expression) -> Self {
        Self {
            site,
            wanted,
            text: source.text.clone(),
            tree: source.tree.clone(),
            expr: Expr::error(source.tree.span),
            is_onlooker: false,
        }
    }

    /// A formula that a pass made, already typed.
    pub fn made(site: Site, expr: Expr) -> Self {
        let source = syntax::Expression::error(expr.span);
        Self {
            expr,
            ..Self::new(site, Wanted::Anything, &source)
        }
    }
}

impl Measure {
    pub fn is_checksum(self) -> bool {
        matches!(self, Self::Checksum(_))
    }
}

impl Op {
    /// Whether it names a stream, or measures something in one, which takes a reader or a writer.
    pub fn is_of_stream(&self) -> bool {
        matches!(
            self,
            Self::Io | Self::IoAt(_) | Self::FieldIo(_) | Self::StreamOf(_) | Self::Measure(..)
        )
    }

    /// The format of the integers that it reads from bytes.
    pub fn int_format(&self) -> Option<IntFormat> {
        match *self {
            Self::Method(Method::PeekInt(format)) => Some(format),
            Self::Measure(Measure::Checksum(checksum), ..) => checksum.word(),
            _ => None,
        }
    }
}

impl Expr {
    pub fn new(op: Op, args: impl Into<Vec<Self>>, ty: Ty, span: Span) -> Self {
        let args = args.into();
        Self {
            op,
            args,
            ty,
            span,
            radix: Radix::Decimal,
        }
    }

    pub fn error(span: Span) -> Self {
        Self::new(Op::Error, [], Ty::Error, span)
    }

    pub fn int(number: i128, span: Span) -> Self {
        Self::new(
            Op::Int(number),
            [],
            Ty::Int(IntTy::within(number, number)),
            span,
        )
    }

    /// Applies a one-argument operation.
    pub fn then(self, op: Op, ty: Ty) -> Self {
        let span = self.span;
        Self::new(op, [self], ty, span)
    }

    pub fn is_error(&self) -> bool {
        self.ty == Ty::Error
    }

    pub fn literal(&self) -> Option<i128> {
        if let Op::Int(number) = self.op {
            Some(number)
        } else {
            None
        }
    }

    /// Whether it is a value that is written out.
    pub fn is_literal(&self) -> bool {
        use Op::*;
        matches!(
            self.op,
            Int(_) | Float(_) | Bool(_) | Text(_) | Bytes(_) | Member(..)
        )
    }

    /// Itself and all within it.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut open = vec![self];
        std::iter::from_fn(move || open.pop().inspect(|expr| open.extend(&expr.args)))
    }

    pub fn has(&self, wanted: impl Fn(&Op) -> bool) -> bool {
        self.nodes().any(|expr| wanted(&expr.op))
    }

    /// Whether it names the item of the sum that it is the term of.
    pub fn names_each(&self) -> bool {
        let outside_terms = if self.op == Op::Sum {
            &self.args[..1]
        } else {
            &self.args[..]
        };
        self.op == Op::Each || outside_terms.iter().any(Self::names_each)
    }

    /// Whether two say the same, wherever they are written.
    pub fn is_same(&self, other: &Self) -> bool {
        let mut pairs = self.args.iter().zip(&other.args);
        self.op == other.op
            && self.args.len() == other.args.len()
            && pairs.all(|(own, other)| own.is_same(other))
    }

    pub fn height(&self) -> usize {
        1 + self.args.iter().map(Self::height).max().unwrap_or(0)
    }

    /// The last field of its own type that this node needs read.
    pub fn field(&self) -> Option<usize> {
        match self.op {
            Op::Field(field)
            | Op::Inner(field, _)
            | Op::FieldIo(field)
            | Op::Measure(_, _, field) => Some(field),
            _ => None,
        }
    }

    /// What is evaluated in a reading of its field: the stand-in of a later argument, unless that `is_ready`.
    pub fn in_reading(&self, is_ready: bool) -> &Self {
        match self.op {
            Op::Later if is_ready => &self.args[0],
            Op::Later => &self.args[1],
            _ => self,
        }
    }

    /// A copy with other arguments, or `None` as soon as one of them is.
    pub fn map_args(&self, change: impl FnMut(&Self) -> Option<Self>) -> Option<Self> {
        let args: Vec<Self> = self.args.iter().map(change).collect::<Option<_>>()?;
        Some(Self {
            radix: self.radix,
            ..Self::new(self.op.clone(), args, self.ty.clone(), self.span)
        })
    }
}
