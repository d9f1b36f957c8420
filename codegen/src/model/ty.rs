//! The types of fields and expressions. Each has one Rust type.

use super::{Content, EnumId, Field, FieldRef, IntFormat, IntKind, Measure, Program, TypeId};

/// The most bytes that are held in an array rather than on the heap.
const MAX_BYTE_ARRAY: u64 = 512;
const MAX_ARRAY_ITEMS: u64 = 64;
const MAX_ARRAY_BYTES: u64 = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ty {
    /// The type of a mistake that is already reported. It fits everywhere.
    Error,
    Bool,
    Int(IntTy),
    F32,
    F64,
    Text,
    /// With a length, it is an array.
    Bytes(Option<u64>),
    List(Box<Ty>, Option<u64>),
    /// A list of bytes that may be absent.
    Blobs,
    Optional(Box<Ty>),
    Enum(EnumId),
    Record(TypeId),
    Switch(FieldRef),
    Kept,
    Stream,
}

/// An integer's Rust type, and the range that it is known to lie in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntTy {
    pub repr: Repr,
    pub min: i128,
    pub max: i128,
}

/// A Rust integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repr {
    pub is_signed: bool,
    pub bits: u32,
}

impl Repr {
    pub const U8: Self = Self::new(false, 8);
    pub const I64: Self = Self::new(true, 64);
    pub const I128: Self = Self::new(true, 128);

    pub const fn new(is_signed: bool, bits: u32) -> Self {
        Self { is_signed, bits }
    }

    /// The smallest that holds a range.
    pub fn smallest(min: i128, max: i128) -> Self {
        let candidates = [8, 16, 32, 64].map(|bits| Self::new(min < 0, bits));
        candidates
            .into_iter()
            .find(|repr| repr.holds(min, max))
            .unwrap_or(Self::I128)
    }

    pub fn bounds(self) -> (i128, i128) {
        if self.is_signed {
            (
                i128::MIN >> (128 - self.bits),
                i128::MAX >> (128 - self.bits),
            )
        } else {
            (0, (1 << self.bits) - 1)
        }
    }

    pub fn holds(self, min: i128, max: i128) -> bool {
        let (least, most) = self.bounds();
        least <= min && max <= most
    }

    /// Any value of the type. A struct's field can hold all of them, however few bits the file has for it.
    pub fn any(self) -> IntTy {
        let (min, max) = self.bounds();
        IntTy {
            repr: self,
            min,
            max,
        }
    }
}

impl IntTy {
    /// The type of a computed value: `i64` where that is enough.
    pub fn within(min: i128, max: i128) -> Self {
        let repr = if Repr::I64.holds(min, max) {
            Repr::I64
        } else {
            Repr::I128
        };
        Self { repr, min, max }
    }

    /// A size, count or position in memory.
    pub fn length() -> Self {
        Self::within(0, 1 << 48)
    }

    /// What a measure of a field gives. A target may lie before its base while the writer is looking for its place.
    pub fn of_measure(measure: Measure, field: &Field) -> Self {
        match measure {
            Measure::Checksum(checksum) => checksum.ty(),
            Measure::Start | Measure::End if field.link.is_some() => {
                Self::within(-Self::length().max, Self::length().max)
            }
            _ => Self::length(),
        }
    }

    pub fn union(self, other: Self) -> Self {
        let both = Self::within(self.min.min(other.min), self.max.max(other.max));
        if self.repr == other.repr {
            Self {
                repr: self.repr,
                ..both
            }
        } else {
            both
        }
    }
}

impl IntFormat {
    pub fn repr(self) -> Repr {
        let (min, max) = self.bounds();
        Repr::smallest(min, max)
    }
}

impl Ty {
    pub fn list(item: Self) -> Self {
        if item == Self::Int(Repr::U8.any()) {
            Self::Bytes(None)
        } else {
            Self::List(Box::new(item), None)
        }
    }

    /// Itself if it is optional already.
    pub fn optional(self) -> Self {
        match self {
            Self::Error | Self::Optional(_) => self,
            other => Self::Optional(Box::new(other)),
        }
    }

    /// What it is when it is there.
    pub fn present(&self) -> &Self {
        if let Self::Optional(inner) = self {
            inner
        } else {
            self
        }
    }

    pub fn innermost(&self) -> &Self {
        match self {
            Self::Optional(inner) | Self::List(inner, _) => inner.innermost(),
            other => other,
        }
    }

    /// The type of its items, if it has any.
    pub fn item(&self) -> Option<Self> {
        match self {
            Self::Bytes(_) => Some(Self::Int(Repr::U8.any())),
            Self::List(item, _) => Some((**item).clone()),
            Self::Blobs => Some(Self::Bytes(None).optional()),
            _ => None,
        }
    }

    /// The type of a copy that an expression makes, which is never an array.
    pub fn computed(&self) -> Self {
        match self {
            Self::Bytes(_) => Self::Bytes(None),
            Self::List(item, _) => Self::List(item.clone(), None),
            Self::Optional(inner) => inner.computed().optional(),
            other => other.clone(),
        }
    }

    /// Whether a value of one is a value of the other as it is, whatever their ranges.
    pub fn is_stored_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(own), Self::Int(other)) => own.repr == other.repr,
            (Self::Optional(own), Self::Optional(other)) => own.is_stored_as(other),
            (Self::Bytes(own) | Self::List(_, own), Self::Bytes(len) | Self::List(_, len)) => {
                let items = self.item().zip(other.item());
                own == len && items.is_some_and(|(own, other)| own.is_stored_as(&other))
            }
            _ => self == other,
        }
    }

    pub fn int(&self) -> Option<IntTy> {
        if let Self::Int(int) = self {
            Some(*int)
        } else {
            None
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Int(_) | Self::F32 | Self::F64)
    }

    /// Whether a value of it is a record, or has some.
    pub fn has_records(&self) -> bool {
        matches!(self.innermost(), Self::Record(_) | Self::Switch(_))
    }

    /// Whether generated code passes it by value.
    pub fn is_scalar(&self) -> bool {
        self.present().is_number()
            || matches!(self.present(), Self::Bool | Self::Enum(_) | Self::Stream)
    }
}

impl Program {
    /// The type of a field as a whole.
    pub fn field_ty(&self, at: FieldRef) -> Ty {
        let field = &self[at];
        let item = self.item_ty(at);
        let whole = match (field.repeat, item) {
            (_, Ty::Error) => Ty::Error,
            (None, item) => item,
            _ if field.holds_blobs() => Ty::Blobs,
            (_, item) if field.item_condition.is_some() => {
                Ty::List(Box::new(item.optional()), None)
            }
            (_, item) => Ty::List(Box::new(item), field.array_len()),
        };
        if field.condition.is_some() {
            whole.optional()
        } else {
            whole
        }
    }

    /// The type of one item of a field, when it is there.
    pub fn item_ty(&self, at: FieldRef) -> Ty {
        match &self[at].content {
            Content::Switch(_) => Ty::Switch(at),
            _ => self[at].content_ty(),
        }
    }
}

impl Content {
    /// Its type as the case of a switch; a field may know more.
    pub fn ty(&self) -> Ty {
        match self {
            Self::Error | Self::Switch(_) => Ty::Error,
            Self::Int(_, Some(names)) => Ty::Enum(*names),
            Self::Int(format, None) if (format.kind, format.bits) == (IntKind::Bits, 1) => Ty::Bool,
            Self::Int(format, None) => Ty::Int(format.repr().any()),
            Self::Float(format) if format.bits == 32 => Ty::F32,
            Self::Float(_) => Ty::F64,
            Self::Bytes | Self::Constant(_) => Ty::Bytes(None),
            Self::Text(_) | Self::Tag(..) | Self::Pooled(..) | Self::Indexed(..) => Ty::Text,
            Self::Record(used) => Ty::Record(used.ty),
            Self::Leftover(_) | Self::Align(..) | Self::Area(_) | Self::Pool { .. } => Ty::Kept,
        }
    }
}

impl Field {
    /// The type of one item, unless it is a switch.
    pub fn content_ty(&self) -> Ty {
        match &self.content {
            Content::Bytes => Ty::Bytes(self.byte_array_len()),
            other => other.ty(),
        }
    }

    /// Whether its items are bytes that lie in the stream as they are.
    pub fn is_bare_bytes(&self) -> bool {
        matches!(self.content, Content::Bytes) && self.delimiter.is_none() && self.process.is_none()
    }

    pub fn holds_blobs(&self) -> bool {
        let lie_apart = self.link.as_ref().is_some_and(|link| link.is_per_item);
        self.item_condition.is_some() && self.is_bare_bytes() && self.rules.is_empty() && !lie_apart
    }

    pub fn byte_array_len(&self) -> Option<u64> {
        let is_array = self.is_bare_bytes() && !self.holds_blobs() && self.chain.is_none();
        self.fixed_size()
            .filter(|size| is_array && (1..=MAX_BYTE_ARRAY).contains(size))
    }

    pub fn array_len(&self) -> Option<u64> {
        let count = self.count()?.fixed()?;
        let item_bits = self.layout.item_bits?;
        let is_small = count <= MAX_ARRAY_ITEMS
            && (1..=MAX_ARRAY_BYTES * 8).contains(&count.saturating_mul(item_bits));
        let is_bare = self.item_condition.is_none() && self.chain.is_none();
        (is_small && is_bare && self.uses().all(|used| !used.is_recursive)).then_some(count)
    }
}
