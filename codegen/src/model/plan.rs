//! What the layout and plan passes work out.

use std::ops::Range;

use super::Expr;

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

#[derive(Clone, Debug, Default)]
pub struct FieldPlan {
    /// The writer gets the size from the spec, and so can pad to it.
    pub knows_size: bool,
    /// The content may leave bytes of its stream unread.
    pub keeps_rest: bool,
    pub keeps_tail: bool,
    pub keeps_stored: bool,
    /// The field is not in the struct, and the writer cannot evaluate its `if`.
    pub keeps_presence: bool,
    /// The writer cannot evaluate its `pos`.
    pub keeps_position: bool,
    /// What is measured of it.
    pub marks: Marks,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    pub start: bool,
    pub end: bool,
    pub items: bool,
    pub unpacked_size: bool,
}

#[derive(Clone, Debug, Default)]
pub enum InstancePlan {
    /// It needs only the struct. This is it in those terms.
    Method(Expr),
    /// It needs more, so the reader computes it and the struct holds it.
    Held,
    /// It only serves its type's layout, and shows in a trace.
    #[default]
    Traced,
}

#[derive(Clone, Debug, Default)]
pub struct TypePlan {
    /// The order of reading. The writer follows it too.
    pub steps: Vec<Step>,
    /// For each parameter, whether the writer takes it.
    pub writer_params: Vec<bool>,
    /// The byte order is told from something that the writer does not have.
    pub keeps_order: bool,
    /// It is a whole spec, and bytes may follow its last field.
    pub keeps_rest: bool,
    /// It is one run with nothing to check, so it decodes from its bytes without fail.
    pub is_plain: bool,
    /// It is one run in which a strict read checks only constants, so a file of its size needs no reader.
    pub is_flat: bool,
    /// It can be read and written with no other type around it.
    pub is_standalone: bool,
    pub has_writer: bool,
    /// Its layout depends on its data, so what is written has to be read again.
    pub is_read_back: bool,
    /// It has a chain somewhere, which a summary leaves packed.
    pub has_summary: bool,
    /// It has advice, or a part of one of its runs has.
    pub has_advice: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Fixed-size fields that start and end on a byte, and are taken with one bounds check.
    Run(Range<usize>),
    Field(usize),
    /// Checks this field's `stop-unless` rules.
    Stop(usize),
    /// Notes the stream's position for this value instance.
    NotePosition(usize),
    /// Makes this pool field's strings available.
    OpenPool(usize),
}
