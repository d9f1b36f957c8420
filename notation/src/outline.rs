//! What a spec's tables claim, as plain data. The compiler makes it, and the importer holds a page against it.

/// A spec's own types and enums, and those that its fields use.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// Fields refer to them by index.
    pub types: Vec<Type>,
    /// Fields refer to them by index.
    pub enums: Vec<Enum>,
}

/// What something is called and what is said of it.
#[derive(Clone, Debug)]
pub struct About {
    /// Its id.
    pub id: String,
    /// Its label, its aliases and its `doc`.
    pub words: String,
    /// Whether the wiki is known to be wrong about it.
    pub has_erratum: bool,
}

/// A table of fields.
#[derive(Clone, Debug)]
pub struct Type {
    /// Its id comes after that of its spec, as in `song::header`.
    pub about: About,
    /// Its fields, in order.
    pub fields: Vec<Field>,
}

/// A row. Offsets and sizes are in bits, and `None` where they vary.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name and notes.
    pub about: About,
    /// Whether it has a meaning: it is neither unknown nor padding.
    pub is_known: bool,
    /// As its table states it.
    pub offset: Option<u64>,
    /// The size of all of it, when it is there.
    pub bits: Option<u64>,
    /// The size of each item, if it is a list and that is fixed.
    pub item_bits: Option<u64>,
    /// What it holds, or each item does.
    pub content: Content,
    /// How many bits each bit of its content takes: 2 where that is written in hex digits, and otherwise 1.
    pub scale: u64,
    /// Its enum or flags.
    pub values: Option<usize>,
}

/// What a field holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// An integer without a sign.
    Unsigned,
    /// An integer with one.
    Signed,
    /// A floating-point number.
    Float,
    /// Text.
    Text,
    /// These bytes, always.
    Constant(Vec<u8>),
    /// The type of this index.
    Type(usize),
    /// Bytes, or what a page might rightly give several types.
    Other,
}

/// A table of values or of bit masks.
#[derive(Clone, Debug)]
pub struct Enum {
    /// Its id comes after that of its spec.
    pub about: About,
    /// Whether its numbers are masks.
    pub is_flags: bool,
    /// Its members, each after its number.
    pub members: Vec<(i128, About)>,
}
