//! What the interpreter has in place of generated structs. All of it borrows from its session's store.

use std::borrow::Cow;

use kartspec_codegen::model::{Content, IntKind, Ty, TypeId};
use kartspec_codegen::plan::{Holds, InDump};
use kartspec_runtime::prelude as rt;

use crate::earlier::Earlier;
use crate::session::Session;
use crate::tables::{EnumTable, TypeTable};

#[derive(Clone, Copy, Default)]
pub enum Data<'s> {
    /// An optional value that is not there.
    #[default]
    Absent,
    /// An instance that failed.
    Undefined,
    Bool(bool),
    Int(i128),
    F32(f32),
    F64(f64),
    /// A number of an enum or a flag set.
    Named(i128, &'s EnumTable),
    /// With the whole text if that has bytes which its characters would not give back.
    Text(&'s str, Option<&'s rt::Text>),
    /// Bytes, or any other list of `u8`.
    Bytes(&'s [u8]),
    List(&'s [Data<'s>]),
    /// A list that is still being read. It is only ever asked for an item, or for its size.
    Earlier(&'s Earlier<'s>),
    Record(&'s Record<'s>),
    Case(&'s Case<'s>),
    Kept(&'s rt::Kept),
    Position(&'s rt::Position),
    Order(rt::Endian),
    Recompute(&'s rt::Recompute),
    Window(&'s rt::Window),
}

/// A struct.
#[derive(Clone, Copy)]
pub struct Record<'s> {
    pub session: &'s Session<'s>,
    pub id: TypeId,
    /// In the order of its plan.
    pub members: &'s [Data<'s>],
}

/// The variant that a switch took.
pub struct Case<'s> {
    pub variant: usize,
    pub name: &'static str,
    /// `None` where the switch holds nothing.
    pub content: Option<Data<'s>>,
}

/// The compiler has typed every expression and field, so each of these is only asked of the right kind of data.
impl<'s> Data<'s> {
    pub fn is_there(&self) -> bool {
        !matches!(self, Self::Absent)
    }

    pub fn is_true(&self) -> bool {
        matches!(self, Self::Bool(true))
    }

    /// The number of an integer, an enum or a bit.
    #[inline]
    pub fn int(&self) -> i128 {
        match *self {
            Self::Int(number) | Self::Named(number, _) => number,
            Self::Bool(bit) => bit.into(),
            _ => 0,
        }
    }

    pub fn float(&self) -> f64 {
        match *self {
            Self::F32(number) => number.into(),
            Self::F64(number) => number,
            _ => self.int() as f64,
        }
    }

    /// The integer that stores a number of any kind.
    pub fn stored_number(&self) -> i128 {
        match *self {
            Self::F32(number) => number.to_bits().into(),
            Self::F64(number) => number.to_bits().into(),
            _ => self.int(),
        }
    }

    pub fn text(&self) -> &'s str {
        match self {
            Self::Text(text, _) => text,
            _ => unreachable!("this has been typed as text"),
        }
    }

    /// The text as it is written and dumped.
    pub fn whole_text(&self) -> Cow<'s, rt::Text> {
        match *self {
            Self::Text(_, Some(whole)) => Cow::Borrowed(whole),
            _ => Cow::Owned(self.text().into()),
        }
    }

    pub fn bytes(&self) -> &'s [u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            _ => &[],
        }
    }

    pub fn kept(&self) -> &'s rt::Kept {
        match self {
            Self::Kept(kept) => kept,
            _ => unreachable!("this has been planned as kept bytes"),
        }
    }

    pub fn record(&self) -> &'s Record<'s> {
        match self {
            Self::Record(record) => record,
            _ => unreachable!("this has been typed as a record"),
        }
    }

    /// How many items a list has, or how many bytes.
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Self::List(items) => items.len(),
            Self::Earlier(list) => list.len,
            other => other.bytes().len(),
        }
    }

    #[inline]
    pub fn item(&self, index: usize) -> rt::Result<Self> {
        match self {
            Self::List(items) => rt::item(items, index).copied(),
            Self::Earlier(list) if index < list.len => Ok(list.item(index)),
            Self::Earlier(list) => Err(rt::no_item(index, list.len)),
            other => rt::item(other.bytes(), index).map(|&byte| Self::Int(byte.into())),
        }
    }

    /// The items of a list that is not of bytes.
    pub fn list(&self) -> &'s [Self] {
        match self {
            Self::List(items) => items,
            _ => &[],
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Self> {
        (0..self.len()).filter_map(|index| self.item(index).ok())
    }

    /// The items of a list of integers.
    pub fn numbers(&self) -> Vec<i128> {
        match self {
            Self::List(items) => items.iter().map(Self::int).collect(),
            other => other.bytes().iter().map(|&byte| byte.into()).collect(),
        }
    }

    /// An integer, an enum or a float, from the low bits that `int` has read.
    #[inline]
    pub fn of_number(session: &'s Session<'s>, content: &Content, int: rt::Int, bits: u64) -> Self {
        match *content {
            Content::Float(format) if format.bits == 32 => Self::F32(f32::from_bits(bits as u32)),
            Content::Float(_) => Self::F64(f64::from_bits(bits)),
            Content::Int(_, Some(names)) => {
                Self::Named(int.widen(bits), session.machine.names(names))
            }
            Content::Int(format, None) if format.kind == IntKind::Bits && format.bits == 1 => {
                Self::Bool(bits != 0)
            }
            _ => Self::Int(int.widen(bits)),
        }
    }
}

pub fn is_byte(ty: &Ty) -> bool {
    ty.int()
        .is_some_and(|int| !int.repr.is_signed && int.repr.bits == 8)
}

impl<'s> Record<'s> {
    pub fn table(&self) -> &'s TypeTable {
        self.session.machine.table(self.id)
    }

    /// The members that a dump may have.
    pub fn shown_members(&self) -> impl Iterator<Item = &Data<'s>> {
        let members = self.session.machine.plan[self.id]
            .members
            .iter()
            .zip(self.members);
        members
            .filter(|(member, _)| member.in_dump != InDump::Never)
            .map(|(_, data)| data)
    }

    /// A copy in which one member is another.
    pub fn with(self, holds: Holds, value: Data<'s>) -> Self {
        let members = self.session.store.members(self.members.iter().copied());
        let position = self.table().position(holds);
        members[position.expect("only a member is replaced")] = value;
        Self { members, ..self }
    }

    /// A member, if the struct has it.
    #[inline]
    pub fn get(&self, holds: Holds) -> Option<&Data<'s>> {
        Some(&self.members[self.table().position(holds)?])
    }

    /// A member that the plan gives the struct.
    #[inline]
    pub fn member(&self, holds: Holds) -> &Data<'s> {
        self.get(holds)
            .expect("the plan only asks for members that it has made")
    }
}

/// As generated structs compare: what is only kept does not count.
impl PartialEq for Data<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Absent, Self::Absent)
            | (Self::Undefined, Self::Undefined)
            | (Self::Kept(_), Self::Kept(_))
            | (Self::Position(_), Self::Position(_))
            | (Self::Recompute(_), Self::Recompute(_)) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) | (Self::Named(a, _), Self::Named(b, _)) => a == b,
            (Self::F32(a), Self::F32(b)) => a == b,
            (Self::F64(a), Self::F64(b)) => a == b,
            (Self::Text(a, _), Self::Text(b, _)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::Order(a), Self::Order(b)) => a == b,
            (Self::Case(a), Self::Case(b)) => a.variant == b.variant && a.content == b.content,
            (Self::Record(a), Self::Record(b)) => a.shown_members().eq(b.shown_members()),
            _ => false,
        }
    }
}

impl rt::SortKey for Data<'_> {
    fn sort_key(&self) -> Cow<'_, [u8]> {
        match self {
            Self::Text(_, Some(whole)) => whole.sort_key(),
            Self::Text(text, None) => text.sort_key(),
            Self::Int(number) => number.sort_key(),
            other => other.bytes().into(),
        }
    }
}
