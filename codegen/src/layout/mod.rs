//! Adds up sizes and offsets, in bits, and compares them with those that the spec states.
//!
//! It needs no expression's type, while `sizeof` and fixed-size arrays need its results, so it comes before `typing`.

mod former;
mod stated;

use crate::diagnostic::{Code, Report};
use crate::model::*;

/// Bounds the recursion here, and that of generated readers.
const MAX_NESTING: usize = 64;
/// Sizes beyond this count as varying, so that no sum overflows.
const MAX_BITS: u64 = 1 << 48;

pub fn lay_out(program: &mut Program, report: &mut Report) {
    let Some(order) = innermost_first(program, report) else {
        // Later passes must not follow the types down either.
        program
            .types
            .iter_mut()
            .flat_map(|ty| &mut ty.fields)
            .for_each(|field| field.content = Content::Error);
        return;
    };
    // Learning that a type starts in the middle of a byte changes its layout, and so that of its users.
    loop {
        let mut unaligned = Vec::new();
        for &id in &order {
            lay_out_type(program, id, &mut unaligned);
        }
        unaligned.retain(|&id| !program[id].layout.is_unaligned);
        if unaligned.is_empty() {
            break;
        }
        unaligned
            .into_iter()
            .for_each(|id| program[id].layout.is_unaligned = true);
    }
    for id in program.type_ids() {
        stated::check(program, id, report);
        former::find_successors(program, id, report);
    }
}

/// The types, each after those that it holds. A recursive use does not count: its size varies anyway.
pub fn innermost_first(program: &Program, report: &mut Report) -> Option<Vec<TypeId>> {
    let mut heights = vec![0; program.types.len()];
    for _ in 0..=MAX_NESTING {
        let height = |ty: &Type| {
            let uses = ty
                .fields
                .iter()
                .flat_map(Field::uses)
                .filter(|used| !used.is_recursive);
            uses.map(|used| heights[used.ty.0] + 1).max().unwrap_or(0)
        };
        let next: Vec<usize> = program.types.iter().map(height).collect();
        if next == heights {
            let mut order: Vec<TypeId> = program.type_ids().collect();
            order.sort_by_key(|id| heights[id.0]);
            return Some(order);
        }
        heights = next;
    }
    let deepest = program.type_ids().max_by_key(|id| heights[id.0])?;
    let message = format_args!(
        "types nest more than {MAX_NESTING} deep in `{}`",
        program[deepest].name
    );
    report
        .error(Code::Limit, program[deepest].span, message)
        .help("merge some of them");
    None
}

/// The place after some fields.
#[derive(Clone, Copy)]
struct Cursor {
    offset: Option<u64>,
    stated_offset: Option<u64>,
    phase: Option<u64>,
}

impl Cursor {
    fn advance(&mut self, bits: Option<u64>) {
        let add = |offset: Option<u64>| Some(offset? + bits?).filter(|&sum| sum <= MAX_BITS);
        self.offset = add(self.offset);
        self.stated_offset = add(self.stated_offset);
    }
}

fn lay_out_type(program: &mut Program, id: TypeId, unaligned: &mut Vec<TypeId>) {
    let is_unaligned = program[id].layout.is_unaligned;
    let mut cursor = Cursor {
        offset: Some(0),
        stated_offset: Some(0),
        phase: (!is_unaligned).then_some(0),
    };
    for index in 0..program[id].fields.len() {
        let at = FieldRef { owner: id, index };
        let mut elsewhere = Cursor {
            offset: None,
            stated_offset: None,
            phase: Some(0),
        };
        let cursor = if program[at].position.is_some() {
            &mut elsewhere
        } else {
            &mut cursor
        };
        program[at].layout = place(program, &program[at], cursor, unaligned);
    }
    program[id].layout = TypeLayout {
        bits: cursor.offset,
        stated_end: cursor.stated_offset,
        end_phase: cursor.phase,
        is_unaligned,
        takes_all: program[id]
            .seq()
            .last()
            .is_some_and(|last| takes_all(program, last)),
    };
}

fn place(
    program: &Program,
    field: &Field,
    cursor: &mut Cursor,
    unaligned: &mut Vec<TypeId>,
) -> FieldLayout {
    let before = cursor.phase;
    let is_optional = field.condition.is_some();
    let realigns = starts_on_byte(program, field) && before != Some(0);
    if realigns {
        cursor.advance(before.filter(|_| !is_optional).map(|phase| 8 - phase));
        cursor.phase = Some(0);
    }
    if field.is_origin {
        cursor.stated_offset = Some(field.at.map_or(0, |at| at.value));
    }
    let item_bits = item_bits(program, field);
    let layout = FieldLayout {
        offset: cursor.offset,
        stated_offset: cursor.stated_offset,
        phase: cursor.phase,
        item_bits,
        bits: whole_bits(field, item_bits).filter(|_| !is_optional),
        realigns,
    };
    let after = phase_after(program, field, cursor.phase, item_bits);
    if !field.is_framed() && (cursor.phase != Some(0) || field.repeat.is_some() && after != Some(0))
    {
        unaligned.extend(field.uses().map(|used| used.ty));
    }
    cursor.advance(layout.bits);
    cursor.phase = after.filter(|_| !is_optional || after == before);
    layout
}

/// Whether a field skips to the next whole byte.
fn starts_on_byte(program: &Program, field: &Field) -> bool {
    let content_does = |content: &&Content| match content {
        Content::Record(used) if !used.is_recursive => {
            program[used.ty].seq().first().is_some_and(|first| {
                first.condition.is_none()
                    && first.layout.phase == Some(0)
                    && starts_on_byte(program, first)
            })
        }
        Content::Record(_) | Content::Error => false,
        other => other
            .int_format()
            .is_none_or(|format| format.kind != IntKind::Bits),
    };
    field.is_framed()
        || field.chain.is_some()
        || field.content.alternatives().iter().all(content_does)
}

fn content_bits(program: &Program, content: &Content) -> Option<u64> {
    match content {
        Content::Constant(bytes) => Some(bytes.len() as u64 * 8),
        Content::Tag(letters, _) => Some(letters.len() as u64 * 8),
        Content::Record(used) => program[used.ty].layout.bits.filter(|_| !used.is_recursive),
        Content::Switch(switch) => same(switch.variants.iter().map(|variant| {
            variant
                .content
                .as_ref()
                .map_or(Some(0), |content| content_bits(program, content))
        })),
        other => other.int_format().map(|format| format.bits),
    }
}

/// The value that all have.
fn same(mut values: impl Iterator<Item = Option<u64>>) -> Option<u64> {
    let first = values.next()??;
    values.all(|value| value == Some(first)).then_some(first)
}

fn item_bits(program: &Program, field: &Field) -> Option<u64> {
    match &field.content {
        Content::Error => None,
        _ if field.is_framed() => field.fixed_size().map(|bytes| bytes * 8),
        content => content_bits(program, content),
    }
}

fn whole_bits(field: &Field, item_bits: Option<u64>) -> Option<u64> {
    match field.repeat {
        _ if field.chain.is_some() || field.item_condition.is_some() => None,
        None => item_bits,
        Some(_) => field
            .count()?
            .fixed()?
            .checked_mul(item_bits?)
            .filter(|&bits| bits <= MAX_BITS),
    }
}

fn phase_after(
    program: &Program,
    field: &Field,
    before: Option<u64>,
    item_bits: Option<u64>,
) -> Option<u64> {
    if field.is_framed()
        || field.chain.is_some()
        || matches!(field.repeat, Some(Repeat::ToEnd))
            && item_bits.is_some()
            && field.uses().next().is_none()
    {
        return Some(0);
    }
    if let Some(bits) = whole_bits(field, item_bits) {
        return Some((before? + bits) % 8);
    }
    let after_item = content_phase(program, &field.content, before);
    after_item.filter(|_| field.repeat.is_none() || after_item == before)
}

fn content_phase(program: &Program, content: &Content, before: Option<u64>) -> Option<u64> {
    match (content, content_bits(program, content)) {
        (_, Some(bits)) => Some((before? + bits) % 8),
        (Content::Record(used), _) if used.is_recursive => {
            before.filter(|_| !has_loose_bits(program, used.ty))
        }
        (Content::Record(used), _) => program[used.ty].layout.end_phase,
        (Content::Switch(switch), _) => same(switch.variants.iter().map(|variant| {
            variant
                .content
                .as_ref()
                .map_or(before, |content| content_phase(program, content, before))
        })),
        _ => Some(0),
    }
}

/// Whether a recursive type, whose own layout is not done yet, may end in the middle of a byte: that is, whether some
/// stretch of bit fields in it is not plainly whole bytes.
fn has_loose_bits(program: &Program, id: TypeId) -> bool {
    let bits = |content: &Content| content.int_format().map_or(0, |format| format.bits % 8);
    let is_single = |field: &Field| {
        field.condition.is_none()
            && field.repeat.is_none()
            && !matches!(field.content, Content::Switch(_))
    };
    let has_bits = |field: &Field| {
        field
            .content
            .alternatives()
            .into_iter()
            .any(|content| bits(content) != 0)
    };
    let is_loose = |stretch: &[Field]| {
        !stretch.iter().all(is_single)
            || stretch
                .iter()
                .map(|field| bits(&field.content))
                .sum::<u64>()
                % 8
                != 0
    };
    program.descendants(id).into_iter().any(|id| {
        program[id]
            .seq()
            .split(|field| !has_bits(field))
            .any(is_loose)
    })
}

fn takes_all(program: &Program, field: &Field) -> bool {
    let item_does = match field.size {
        Some(size) => matches!(size, Size::ToEnd),
        None => field.delimiter.is_none() && content_takes_all(program, field, false),
    };
    field.condition.is_none()
        && match (field.chain, field.repeat) {
            (Some(chain), _) => matches!(chain.size, Size::ToEnd),
            (None, Some(repeat)) => matches!(repeat, Repeat::ToEnd),
            (None, None) => item_does,
        }
}

/// Whether a field's content always reads all of the stream that it is given.
pub fn content_takes_all(program: &Program, field: &Field, is_framed: bool) -> bool {
    let does = |content: &Content| match content {
        Content::Bytes | Content::Text(_) | Content::Area(_) => is_framed,
        Content::Pool { .. } | Content::Error => true,
        Content::Record(used) => !used.is_recursive && program[used.ty].layout.takes_all,
        _ => false,
    };
    let stops_short = |variant: &Variant| field.size.is_some() && variant.delimiter.is_some();
    match &field.content {
        Content::Switch(switch) => switch
            .variants
            .iter()
            .all(|variant| !stops_short(variant) && variant.content.as_ref().is_some_and(does)),
        content => does(content),
    }
}

/// Whether a field's content is exactly as large as its fixed size.
pub fn content_fills_size(program: &Program, field: &Field) -> bool {
    let size = match (field.process, &field.delimiter) {
        (None, None) => field.fixed_size().map(|bytes| bytes * 8),
        (
            Some(Process {
                codec: Codec::Hex,
                condition: None,
            }),
            None,
        ) => field.fixed_size().map(|digits| digits * 4),
        _ => None,
    };
    size.is_some() && size == content_bits(program, &field.content)
}
