//! The Offset and Size columns.

use super::document::{Prose, code, prose};
use super::{notation, words};
use crate::model::*;

/// The offset of field `index` of `seq`, or of the type's end if there is no such field.
///
/// After a field whose size varies it is a sum if that is short, as in "0x08 + 2 × `count`", or else counts from that
/// field's end, as in "after `body` + 4".
pub fn offset(program: &Program, ty: &Type, index: usize) -> Prose {
    let layout = ty.seq().get(index).map(|field| field.layout);
    let stated = layout.map_or(ty.layout.stated_end, |layout| layout.stated_offset);
    if let Some(bits) = stated.or((index == 0).then_some(0)) {
        return notation::offset(bits, ty.unit).into();
    }
    let before = &ty.seq()[..index];
    let (base, since) = last_base(before, layout.is_some_and(|layout| layout.realigns));
    if let Some(start) = base.layout.stated_offset
        && let Some(size) = exact_size(program, ty, base).filter(|_| base.condition.is_none())
    {
        return prose![notation::offset(start + since, ty.unit), " + ", size];
    }
    let more = (since > 0).then(|| format!(" + {}", notation::size(since, ty.unit)));
    prose!["after ", code(&base.name), more.unwrap_or_default()]
}

/// The last field whose end can be counted from, and the bits since. Bits that are skipped to reach a byte are not
/// known here, so no count runs across them.
fn last_base(before: &[Field], realigns: bool) -> (&Field, u64) {
    let mut index = before.len() - 1;
    let mut since = 0_u64;
    let mut realigns = realigns;
    while let Some(bits) = before[index].layout.bits.filter(|_| index > 0 && !realigns) {
        since = since.saturating_add(bits).min(u64::MAX / 2);
        realigns = before[index].layout.realigns;
        index -= 1;
    }
    (&before[index], since)
}

/// The size that a field has when it is there.
pub fn size(program: &Program, ty: &Type, field: &Field) -> Prose {
    let takes_rest = match (field.chain, field.repeat) {
        (Some(chain), _) => matches!(chain.size, Size::ToEnd),
        (None, Some(repeat)) => matches!(repeat, Repeat::ToEnd),
        (None, None) => matches!(field.size, Some(Size::ToEnd)),
    };
    let vague = if takes_rest { "the rest" } else { "varies" };
    exact_size(program, ty, field).unwrap_or(vague.into())
}

/// `4`, `3 × 5` or "2 × `count`": a size that needs only numbers and names.
pub fn exact_size(program: &Program, ty: &Type, field: &Field) -> Option<Prose> {
    if field.chain.is_some() || field.item_condition.is_some() {
        return None;
    }
    let is_bit_field = |format: IntFormat| format.kind == IntKind::Bits;
    let item = match (field.layout.item_bits, field.size) {
        (Some(bits), None) if field.content.int_format().is_some_and(is_bit_field) => {
            notation::bit_count(bits).into()
        }
        (Some(bits), _) => notation::size(bits, ty.unit).into(),
        (None, Some(Size::Bytes(size))) => amount(program, size)?,
        (None, _) => return None,
    };
    Some(match field.repeat {
        None => item,
        Some(_) => prose![item, " × ", amount(program, field.count()?)?],
    })
}

/// A number or a name.
pub fn amount(program: &Program, amount: Amount) -> Option<Prose> {
    match amount {
        Amount::Fixed(count) => Some(count.value.to_string().into()),
        Amount::Computed(formula) => words::path(&program[formula].tree).map(code),
    }
}

/// Where the items of a repeated block lie, if that is fixed.
pub fn item_offsets(ty: &Type, field: &Field) -> Option<Prose> {
    const MOST_LISTED: u64 = 16;
    field.uses().next()?;
    let start = field.layout.stated_offset?;
    let step = field.layout.item_bits?;
    let count = field.count()?.fixed().filter(|&count| count > 1)?;
    if field.chain.is_some() || field.item_condition.is_some() {
        return None;
    }
    let nth = |index: u64| notation::offset(start + index * step, ty.unit);
    Some(if count <= MOST_LISTED {
        let offsets: Vec<String> = (0..count).map(nth).collect();
        format!("The items are at {}.", offsets.join(", ")).into()
    } else {
        let step = notation::size(step, ty.unit);
        format!("Item n, from 0, is at {} + {step} × n.", nth(0)).into()
    })
}
