//! The syntax tree: what a spec says, with the place of each part and no name looked up yet.
//!
//! A part that cannot be parsed is reported and left out, or stands as an error node that later passes go round.

mod areas;
mod company;
mod contents;
mod enums;
pub mod expr;
mod field;
pub mod fragments;
pub mod keys;
mod lexer;
mod literal;
mod notation;
mod offsets;
mod parser;
mod reader;
mod rules;
mod spec;
mod yaml_1_1;

pub use areas::{AreaDef, Link};
pub use enums::capitalised_words;
pub use literal::{Literal, Radix};
pub use parser::parse_text;
pub use reader::MAX_AMOUNT;
pub use spec::parse_spec;

use self::expr::{Expression, TypeCall};
use crate::source::{Span, Spanned};

pub type Name = Spanned<String>;

/// A type, or a whole spec.
pub struct TypeDef {
    pub name: Name,
    pub title: Option<String>,
    pub notes: Notes,
    pub meta: Meta,
    /// In bits.
    pub size: Option<Spanned<u64>>,
    pub notation: Vec<TermDef>,
    pub params: Vec<ParamDef>,
    /// The fields of `seq`, then the positioned instances.
    pub fields: Vec<FieldDef>,
    /// Released fields that took no bytes and are gone, each with the index that it had.
    pub gone: Vec<(usize, FieldDef)>,
    pub fragments: Vec<(Name, Vec<FieldDef>)>,
    pub values: Vec<ValueDef>,
    pub types: Vec<TypeDef>,
    pub enums: Vec<EnumDef>,
}

impl TypeDef {
    fn push_field(&mut self, field: FieldDef) {
        match field.formerly {
            Some(Formerly::Row(former)) if field.is_gone => {
                self.gone.push((self.fields.len(), *former))
            }
            _ => self.fields.push(field),
        }
    }

    /// Under `ks-opaque-types`, the names of types that the spec uses and does not define.
    pub fn opaque_names(&self) -> Vec<&Name> {
        let mut types = vec![self];
        let mut next = 0;
        while let Some(&ty) = types.get(next).filter(|_| self.meta.allows_opaque_types) {
            types.extend(&ty.types);
            next += 1;
        }
        let calls = types[..next]
            .iter()
            .flat_map(|ty| &ty.fields)
            .flat_map(|field| match &field.content {
                ContentDef::Type(call) => vec![call],
                ContentDef::Switch(switch) => switch.cases.iter().map(|(_, call)| call).collect(),
                _ => Vec::new(),
            });
        calls
            .map(|call| &call.name)
            .filter(|name| types.iter().all(|ty| ty.name.value != name.value))
            .collect()
    }
}

#[derive(Default)]
pub struct Meta {
    pub extensions: Vec<String>,
    pub imports: Vec<Name>,
    pub endian: Option<Spanned<OrderDef>>,
    pub bit_endian: Option<Spanned<OrderDef>>,
    pub encoding: Option<Name>,
    pub detect: Option<Expression>,
    pub unit: Option<Unit>,
    pub allows_opaque_types: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endian {
    Big,
    Little,
}

pub enum OrderDef {
    Fixed(Endian),
    Inherit,
    Switch(Box<SwitchDef<Endian>>),
}

pub use kartspec_notation::Unit;

/// What a spec says for people.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    pub doc: Option<String>,
    pub status: Option<Status>,
    pub sources: Vec<String>,
    pub errata: Vec<String>,
}

/// How sure a piece of knowledge is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Verified,
    Reported,
    Guess,
}

/// A field in a type's `notation`.
pub struct TermDef {
    pub field: Name,
    pub before: String,
    pub digits: usize,
}

pub struct ParamDef {
    pub name: Name,
    pub default: Option<Expression>,
    pub type_name: Option<Name>,
    pub enum_name: Option<Name>,
    pub notes: Notes,
}

pub struct ValueDef {
    pub name: Name,
    pub value: Expression,
    pub condition: Option<Expression>,
    pub enum_name: Option<Name>,
    pub notes: Notes,
}

/// A field of `seq`, or a positioned instance.
#[derive(Clone)]
pub struct FieldDef {
    pub span: Span,
    /// Set when one of its keys is wrong, so that its size is anybody's guess.
    pub is_broken: bool,
    pub name: Option<Name>,
    /// Set where the entry only stands for the fields of this fragment.
    pub include: Option<Name>,
    pub aliases: Vec<Name>,
    pub formerly: Option<Formerly>,
    /// Set where the entry has nothing but `formerly`.
    pub is_gone: bool,
    pub notes: Notes,
    pub meaning: Meaning,
    pub usual: Option<Spanned<Usual>>,
    /// In bits.
    pub at: Option<Spanned<u64>>,
    pub is_origin: bool,
    pub position: Option<PositionDef>,
    pub condition: Option<Expression>,
    pub repeat: Option<RepeatDef>,
    pub item_condition: Option<Expression>,
    pub size: Option<SizeDef>,
    pub delimiter: DelimiterDef,
    pub process: Option<TypeCall>,
    pub process_condition: Option<Expression>,
    pub chain: Option<ChainDef>,
    pub content: ContentDef,
    pub enum_name: Option<Name>,
    pub encoding: Option<Name>,
    pub pooled: Option<Name>,
    /// The table that the stored number is an index into.
    pub index_of: Option<Expression>,
    pub sort_key: Option<Expression>,
    /// The list whose items it has the offsets of.
    pub offsets_of: Option<Name>,
    pub parent: Parent,
    pub rules: Vec<RuleDef>,
    pub derive: Option<Expression>,
    pub derive_condition: Option<Expression>,
    pub is_tolerated: bool,
    pub is_zeroed: bool,
    pub view: Option<ContentDef>,
    pub check_condition: Option<Expression>,
}

/// What a field was in a release.
#[derive(Clone)]
pub enum Formerly {
    /// The same, under this name.
    Name(Name),
    /// This field, or its start.
    Row(Box<FieldDef>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Known,
    Unknown,
    Padding,
}

#[derive(Clone, Copy)]
pub enum Usual {
    Any,
    Number(Literal<i128>),
}

#[derive(Clone)]
pub struct PositionDef {
    pub pos: Expression,
    pub io: Option<Expression>,
    pub link: Option<Link>,
}

#[derive(Clone)]
pub enum RepeatDef {
    Count(Expression),
    Until(Expression),
    ToEnd,
}

#[derive(Clone)]
pub enum SizeDef {
    Bytes(Expression),
    ToEnd,
}

#[derive(Clone)]
pub struct DelimiterDef {
    pub terminator: Option<Vec<u8>>,
    pub pad: Option<u8>,
    pub include: bool,
    pub consume: bool,
    pub is_required: bool,
}

#[derive(Clone)]
pub struct ChainDef {
    pub process: TypeCall,
    pub block_size: Literal<u64>,
    pub offsets: Expression,
    pub size: SizeDef,
}

#[derive(Clone)]
pub enum ContentDef {
    Bytes,
    Constant(Vec<u8>),
    /// A `fourcc` with `contents`.
    Tag(Name),
    Type(TypeCall),
    Switch(SwitchDef<TypeCall>),
    Align(Literal<u64>, AlignFrom),
    Area(AreaDef),
    Pool {
        at: Expression,
        align: Literal<u64>,
    },
}

/// Where the multiples of an `align` count from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlignFrom {
    Type,
    Stream,
}

#[derive(Clone)]
pub struct SwitchDef<T> {
    pub on: Expression,
    /// The default case has no pattern, and comes last.
    pub cases: Vec<(Option<Expression>, T)>,
}

/// What `_parent` means inside a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parent {
    Owner,
    Grandparent,
    Nobody,
}

/// A rule for a field's value, as a condition on `_`.
#[derive(Clone)]
pub struct RuleDef {
    pub condition: Expression,
    pub level: Level,
    /// What it asks for, to follow "expected". It is left out only beside a reason.
    pub expectation: Option<String>,
    pub reason: Option<String>,
}

/// What comes of breaking a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Note,
    Warning,
    Error,
    /// Even a lenient read stops.
    Stop,
}

pub struct EnumDef {
    pub name: Name,
    pub is_flags: bool,
    pub type_name: Option<Name>,
    pub base: Option<Name>,
    pub notes: Notes,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub number: Spanned<i128>,
    pub radix: Radix,
    pub name: Name,
    /// Its id in Rust and in dumps, which is the one that it was released with. `None` if it had none then.
    pub key: Option<String>,
    pub label: String,
    pub aliases: Vec<String>,
    pub notes: Notes,
}
