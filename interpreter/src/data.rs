//! What the interpreter has in place of generated structs. Copying any of it is cheap.

use std::rc::Rc;

use kartspec_codegen::model::{Content, IntKind, Ty, TypeId};
use kartspec_codegen::plan::{Holds, InDump};
use kartspec_runtime::prelude as rt;

use crate::session::Session;
use crate::tables::{EnumTable, TypeTable};

#[derive(Clone, Default)]
pub enum Data<'s> {
    /// An optional value that is not there.
    #[default]
    Absent,
    /// A held instance that had no value.
    Undefined,
    Bool(bool),
    Int(i128),
    F32(f32),
    F64(f64),
    /// A number of an enum or a flag set.
    Named(i128, &'s EnumTable),
    Text(Rc<rt::Text>),
    /// Bytes, or any other list of `u8`.
    Bytes(Rc<[u8]>),
    List(Rc<Vec<Data<'s>>>),
    Record(Rc<Record<'s>>),
    Case(Rc<Case<'s>>),
    Kept(Rc<rt::Kept>),
    Order(rt::Endian),
    Recompute(Rc<rt::Recompute>),
}

/// A struct.
#[derive(Clone)]
pub struct Record<'s> {
    pub session: &'s Session<'s>,
    pub id: TypeId,
    /// In the order of its plan.
    pub members: Vec<Data<'s>>,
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

    pub fn text(&self) -> &rt::Text {
        match self {
            Self::Text(text) => text,
            _ => unreachable!("this has been typed as text"),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Bytes(bytes) => bytes,
            _ => &[],
        }
    }

    pub fn kept(&self) -> &rt::Kept {
        match self {
            Self::Kept(kept) => kept,
            _ => unreachable!("this has been planned as kept bytes"),
        }
    }

    pub fn record(&self) -> &Record<'s> {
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
            other => other.bytes().len(),
        }
    }

    #[inline]
    pub fn item(&self, index: usize) -> rt::Result<Self> {
        match self {
            Self::List(items) => rt::item(items, index).cloned(),
            other => rt::item(other.bytes(), index).map(|&byte| Self::Int(byte.into())),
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

    pub fn of_text(text: impl Into<rt::Text>) -> Self {
        Self::Text(Rc::new(text.into()))
    }

    pub fn of_kept(kept: rt::Kept) -> Self {
        Self::Kept(Rc::new(kept))
    }

    /// A list whose items are of the type `item`.
    pub fn of_items(items: Vec<Self>, item: &Ty) -> Self {
        if is_byte(item) {
            Self::Bytes(items.iter().map(|item| item.int() as u8).collect())
        } else {
            Self::List(Rc::new(items))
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
            .zip(&self.members);
        members
            .filter(|(member, _)| member.in_dump != InDump::Never)
            .map(|(_, data)| data)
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
            | (Self::Kept(_), Self::Kept(_))
            | (Self::Recompute(_), Self::Recompute(_)) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Int(a), Self::Int(b)) | (Self::Named(a, _), Self::Named(b, _)) => a == b,
            (Self::F32(a), Self::F32(b)) => a == b,
            (Self::F64(a), Self::F64(b)) => a == b,
            (Self::Text(a), Self::Text(b)) => a == b,
            (Self::Bytes(a), Self::Bytes(b)) => a == b,
            (Self::List(a), Self::List(b)) => a == b,
            (Self::Order(a), Self::Order(b)) => a == b,
            (Self::Case(a), Self::Case(b)) => a.variant == b.variant && a.content == b.content,
            (Self::Record(a), Self::Record(b)) => a.shown_members().eq(b.shown_members()),
            _ => false,
        }
    }
}
