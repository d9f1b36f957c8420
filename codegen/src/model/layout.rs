//! What the layout pass works out.

/// Sizes and offsets are in bits, and `None` where they vary.
#[derive(Clone, Copy, Debug, Default)]
pub struct FieldLayout {
    /// From the start of the type.
    pub offset: Option<u64>,
    /// As `at` counts it, which is from the last `origin`.
    pub stated_offset: Option<u64>,
    /// How many bits into a byte it starts.
    pub phase: Option<u64>,
    pub item_bits: Option<u64>,
    pub bits: Option<u64>,
    /// Whether bits may have to be skipped before it, to reach a whole byte.
    pub realigns: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TypeLayout {
    pub bits: Option<u64>,
    /// Where it ends, as `at` counts.
    pub stated_end: Option<u64>,
    /// How many bits into a byte it ends.
    pub end_phase: Option<u64>,
    /// Whether some user reads it from the middle of a byte.
    pub is_unaligned: bool,
    /// Whether it always reads to the end of its stream.
    pub takes_all: bool,
}
