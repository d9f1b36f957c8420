//! Fields as a spec declares them, with their names resolved. The plan puts their keys in order, as layers.

use super::{
    AlignFrom, Endian, EnumId, FieldLayout, FormulaId, Level, Link, Literal, Meaning, Notes,
    Parent, TypeId,
};
use crate::source::{Span, Spanned};

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub span: Span,
    pub aliases: Vec<String>,
    /// Its name in the struct and in dumps, which is the one that it was released with.
    pub key: String,
    /// Which of its type's former fields holds its bits.
    pub former: Option<usize>,
    pub notes: Notes,
    pub meaning: Meaning,
    pub usual: Option<Literal<i128>>,
    /// The stated offset, in bits.
    pub at: Option<Spanned<u64>>,
    pub is_origin: bool,
    pub position: Option<Position>,
    /// Set if it is the target of an offset.
    pub link: Option<Link>,
    /// It is a positioned instance that is left out, with a finding, if it cannot be read.
    pub may_fail: bool,
    pub condition: Option<FormulaId>,
    pub chain: Option<Chain>,
    pub repeat: Option<Repeat>,
    pub item_condition: Option<FormulaId>,
    pub size: Option<Size>,
    pub delimiter: Option<Delimiter>,
    pub process: Option<Process>,
    pub content: Content,
    pub parent: Parent,
    /// Its `valid` rules, which are checked as it is read.
    pub rules: Vec<Rule>,
    /// Its `stop-unless` rules, which are checked after it.
    pub stops: Vec<Rule>,
    /// Its rules that only warn, which are checked after the last field.
    pub advice: Vec<Rule>,
    pub sorting: Option<Sorting>,
    /// The paths of the tables that it is, or has within it.
    pub tables: Vec<String>,
    pub term: Option<Term>,
    /// What its bytes are read as on request: a record, or a switch.
    pub view: Option<Content>,
    pub source: Source,
    /// Its own bytes count as zero in the checksums that derive it.
    pub is_zeroed: bool,
    pub layout: FieldLayout,
}

/// Where the writer gets a field's value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// From the struct.
    Stored,
    /// From the spec.
    Constant,
    /// From a derivation of its type. The text is the expression, for tables.
    Derived(String),
    /// From a derivation of each type that uses its type.
    DerivedByParent(String),
}

#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub pos: FormulaId,
    pub io: Option<FormulaId>,
}

/// The order in which the writer keeps a list.
#[derive(Clone, Copy, Debug)]
pub struct Sorting {
    pub key: FormulaId,
    /// Fields refer to its items by index, so it has none twice.
    pub is_table: bool,
}

/// Where the writer puts targets.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub at: Option<FormulaId>,
    pub align: Literal<u64>,
    pub kept_align: Literal<u64>,
    pub pad: Literal<u64>,
}

#[derive(Clone, Copy, Debug)]
pub enum Amount {
    Fixed(Literal<u64>),
    Computed(FormulaId),
}

#[derive(Clone, Copy, Debug)]
pub enum Repeat {
    Count(Amount),
    Until(FormulaId),
    ToEnd,
}

#[derive(Clone, Copy, Debug)]
pub enum Size {
    Bytes(Amount),
    ToEnd,
}

#[derive(Clone, Debug)]
pub struct Delimiter {
    /// Empty where only padding ends the content.
    pub terminator: Vec<u8>,
    pub pad: Option<u8>,
    pub include: bool,
    pub consume: bool,
    pub is_required: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Process {
    pub codec: Codec,
    pub condition: Option<FormulaId>,
}

#[derive(Clone, Copy, Debug)]
pub enum Codec {
    Yaz0 {
        align: Literal<u64>,
    },
    Yaz1 {
        align: Literal<u64>,
    },
    Zlib,
    Hex,
    Xor(FormulaId),
    RotateLeft(FormulaId),
    RotateRight(FormulaId),
    /// A routine that the program supplies. The formula is its call.
    Custom(FormulaId),
}

#[derive(Clone, Copy, Debug)]
pub struct Chain {
    pub codec: Codec,
    pub block_size: Literal<u64>,
    pub offsets: FormulaId,
    pub size: Size,
}

#[derive(Clone, Debug)]
pub enum Content {
    /// Stands for a mistake that is already reported.
    Error,
    Int(IntFormat, Option<EnumId>),
    /// Its bits, 32 or 64, are stored as that unsigned integer.
    Float(IntFormat),
    Bytes,
    Constant(Vec<u8>),
    /// Four constant letters, stored as one integer.
    Tag(String, Order),
    Text(Encoding),
    /// Text that is stored as an offset into a pool.
    Pooled(IntFormat, Encoding),
    /// Text that is stored as an index into the list that this gives.
    Indexed(IntFormat, FormulaId),
    Record(Use),
    Switch(Switch),
    /// Padding whose size varies.
    Leftover(FormulaId),
    Align(Literal<u64>, AlignFrom),
    Area(Area),
    Pool {
        at: FormulaId,
        align: Literal<u64>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Fixed(Endian),
    /// The byte order that the type is read in.
    Dynamic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntFormat {
    pub kind: IntKind,
    pub bits: u64,
    pub is_signed: bool,
    pub order: Order,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntKind {
    /// Whole bytes, which start on a byte.
    Bytes,
    /// A bit field, which starts anywhere.
    Bits,
    Hex,
    Decimal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Encoding {
    Ascii,
    /// ASCII stored as one integer.
    Tag(Order),
    Utf8,
    Utf16(Order),
    Utf32(Order),
    Latin1,
    Ibm437,
    Web(&'static str),
    Unknown(String),
}

/// A type as a field's content.
#[derive(Clone, Debug)]
pub struct Use {
    pub ty: TypeId,
    /// One for each of the type's parameters, the hidden ones included.
    pub args: Vec<FormulaId>,
    /// Whether the type leads back to the field's owner.
    pub is_recursive: bool,
}

#[derive(Clone, Debug)]
pub struct Switch {
    pub on: FormulaId,
    /// Patterns and the variants that they choose. The last has none: it is the default, stated or not.
    pub cases: Vec<(Option<FormulaId>, usize)>,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: String,
    /// `None` where the switch holds nothing.
    pub content: Option<Content>,
    /// For a `strz` case.
    pub delimiter: Option<Delimiter>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub condition: FormulaId,
    pub level: Level,
    pub expectation: Option<String>,
    pub reason: Option<String>,
}

/// A field's part in the `notation` of its type.
#[derive(Clone, Debug)]
pub struct Term {
    pub position: usize,
    pub before: String,
    pub digits: usize,
}

impl IntFormat {
    /// The least and the greatest value that it can store.
    pub fn bounds(self) -> (i128, i128) {
        match self.kind {
            IntKind::Hex => (0, (1 << (self.bits / 2)) - 1),
            IntKind::Decimal => (0, 10_i128.pow(self.bits as u32 / 8) - 1),
            _ if self.is_signed => (-(1 << (self.bits - 1)), (1 << (self.bits - 1)) - 1),
            _ => (0, (1 << self.bits) - 1),
        }
    }

    pub fn is_digits(self) -> bool {
        matches!(self.kind, IntKind::Hex | IntKind::Decimal)
    }
}

impl Amount {
    pub fn computed(self) -> Option<FormulaId> {
        match self {
            Self::Fixed(_) => None,
            Self::Computed(formula) => Some(formula),
        }
    }

    pub fn fixed(self) -> Option<u64> {
        match self {
            Self::Fixed(amount) => Some(amount.value),
            Self::Computed(_) => None,
        }
    }
}

impl Size {
    pub fn computed(self) -> Option<FormulaId> {
        match self {
            Self::Bytes(amount) => amount.computed(),
            Self::ToEnd => None,
        }
    }
}

impl Codec {
    pub fn is_compression(self) -> bool {
        matches!(
            self,
            Self::Yaz0 { .. } | Self::Yaz1 { .. } | Self::Zlib | Self::Custom(_)
        )
    }

    pub fn argument(self) -> Option<FormulaId> {
        match self {
            Self::Xor(argument)
            | Self::RotateLeft(argument)
            | Self::RotateRight(argument)
            | Self::Custom(argument) => Some(argument),
            _ => None,
        }
    }
}

impl Content {
    /// Itself, or each thing that it can be if it is a switch.
    pub fn alternatives(&self) -> Vec<&Self> {
        match self {
            Self::Switch(switch) => switch
                .variants
                .iter()
                .filter_map(|variant| variant.content.as_ref())
                .collect(),
            other => vec![other],
        }
    }

    /// How it is stored, if it starts with a number.
    pub fn int_format(&self) -> Option<IntFormat> {
        match self {
            Self::Int(format, _)
            | Self::Float(format)
            | Self::Pooled(format, _)
            | Self::Indexed(format, _) => Some(*format),
            _ => None,
        }
    }

    /// Whether it is bytes that mean nothing, and whose number varies.
    pub fn is_filler(&self) -> bool {
        matches!(
            self,
            Self::Leftover(_) | Self::Align(..) | Self::Area(_) | Self::Pool { .. }
        )
    }
}

impl Content {
    fn uses(&self) -> impl Iterator<Item = &Use> {
        self.alternatives()
            .into_iter()
            .filter_map(|content| match content {
                Self::Record(used) => Some(used),
                _ => None,
            })
    }

    fn uses_mut(&mut self) -> impl Iterator<Item = &mut Use> {
        let contents = match self {
            Self::Switch(switch) => switch
                .variants
                .iter_mut()
                .filter_map(|variant| variant.content.as_mut())
                .collect(),
            other => vec![other],
        };
        contents.into_iter().filter_map(|content| match content {
            Self::Record(used) => Some(used),
            _ => None,
        })
    }
}

impl Field {
    /// The types that it holds.
    pub fn uses(&self) -> impl Iterator<Item = &Use> {
        self.content.uses()
    }

    /// Its content, and its view.
    pub fn contents(&self) -> impl Iterator<Item = &Content> {
        std::iter::once(&self.content).chain(&self.view)
    }

    /// The types that it holds or is viewed as.
    pub fn all_uses(&self) -> impl Iterator<Item = &Use> {
        self.contents().flat_map(Content::uses)
    }

    pub fn all_uses_mut(&mut self) -> impl Iterator<Item = &mut Use> {
        let contents = std::iter::once(&mut self.content).chain(&mut self.view);
        contents.flat_map(Content::uses_mut)
    }

    /// The type that it holds, if that is one record whose bytes lie in the field's own buffer as they are.
    pub fn header(&self) -> Option<TypeId> {
        let is_bare = self.repeat.is_none()
            && self.process.is_none()
            && self.chain.is_none()
            && self.delimiter.is_none();
        match &self.content {
            Content::Record(used) if is_bare && self.position.is_none() => Some(used.ty),
            _ => None,
        }
    }

    /// Whether it is one value that is always there, at the same place in its type.
    pub fn is_at_fixed_offset(&self) -> bool {
        self.layout.offset.is_some()
            && self.condition.is_none()
            && self.repeat.is_none()
            && !self.is_framed()
    }

    /// Whether each item has a stream of its own.
    pub fn is_framed(&self) -> bool {
        self.size.is_some() || self.delimiter.is_some()
    }

    pub fn fixed_size(&self) -> Option<u64> {
        match self.size? {
            Size::Bytes(amount) => amount.fixed(),
            Size::ToEnd => None,
        }
    }

    /// Whether its struct has it as a member.
    pub fn is_member(&self) -> bool {
        self.source == Source::Stored && self.former.is_none()
    }

    pub fn process_argument(&self) -> Option<FormulaId> {
        self.process?.codec.argument()
    }

    pub fn area(&self) -> Option<Area> {
        match self.content {
            Content::Area(area) => Some(area),
            _ => None,
        }
    }

    pub fn count(&self) -> Option<Amount> {
        match self.repeat? {
            Repeat::Count(count) => Some(count),
            _ => None,
        }
    }
}
