//! Comparing the layout with the offsets and sizes that a spec states.

use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::source::Spanned;

/// An offset as messages give it: `0x0c.5`.
fn offset_text(bits: u64) -> String {
    match bits % 8 {
        0 => format!("{:#04x}", bits / 8),
        bit => format!("{:#04x}.{bit}", bits / 8),
    }
}

/// A size as messages give it: `12 bytes`, `1 bit`.
fn size_text(bits: u64) -> String {
    let (count, unit) = if bits.is_multiple_of(8) {
        (bits / 8, "byte")
    } else {
        (bits, "bit")
    };
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn check(program: &Program, id: TypeId, report: &mut Report) {
    let ty = &program[id];
    // Each stated offset is trusted from there on, so that one mistake is reported once and hides no other.
    let mut next = Some(0);
    let mut varying: Option<&Field> = None;
    let mut drift: i128 = 0;
    for (index, field) in ty.seq().iter().enumerate() {
        let offset = match (field.is_origin, field.layout.realigns) {
            (true, _) => field.layout.stated_offset,
            (_, true) => next.map(|offset: u64| offset.div_ceil(8).saturating_mul(8)),
            _ => next,
        };
        match (
            field.at,
            offset,
            varying.filter(|cause| program.is_sound(cause)),
        ) {
            (Some(at), Some(offset), _) => {
                compare_offset(&ty.fields[..index], offset, at, report);
                drift += i128::from(at.value) - i128::from(offset);
            }
            (Some(at), None, Some(cause)) => no_fixed_offset(field, at, cause, report),
            _ => {}
        }
        let start = field.at.map(|at| at.value).or(offset);
        varying =
            varying
                .filter(|_| start.is_none())
                .or(field.layout.bits.is_none().then_some(field));
        next = start
            .zip(field.layout.bits)
            .map(|(start, bits)| start.saturating_add(bits));
        check_alignment(program, &ty.fields[..=index], report);
    }
    if let Some(stated) = ty.stated_size.filter(|_| program.are_sound(ty.seq())) {
        check_size(ty, stated, drift, report);
    }
}

fn no_fixed_offset(field: &Field, at: Spanned<u64>, cause: &Field, report: &mut Report) {
    report
        .error(
            Code::NoFixedOffset,
            at.span,
            format_args!("`{}` has no fixed offset", field.name),
        )
        .see(cause.span, "the size of this field varies")
        .help("remove `at`, or add `origin: true` to count offsets from here");
}

fn compare_offset(before: &[Field], offset: u64, at: Spanned<u64>, report: &mut Report) {
    if offset == at.value {
        return;
    }
    let end = offset_text(offset);
    let next = offset_text(at.value);
    let previous = before
        .last()
        .and_then(|field| Some((field, field.layout.bits.filter(|&bits| bits <= offset)?)));
    let start = match previous {
        Some((_, bits)) if bits.is_multiple_of(8) => format!(
            "{} + {} ends at {end}, but the next",
            offset_text(offset - bits),
            bits / 8
        ),
        Some((_, bits)) => format!(
            "{} + {} ends at {end}, but the next",
            offset_text(offset - bits),
            size_text(bits)
        ),
        None => format!("the type starts at {end}, but its first"),
    };
    let difference = offset.abs_diff(at.value);
    let amount = size_text(difference);
    let is_one = matches!(difference, 1 | 8);
    let draft = if offset < at.value {
        let verb = if is_one { "is" } else { "are" };
        let filler = if difference.is_multiple_of(8) || difference > 64 {
            (difference / 8).to_string()
        } else {
            format!("b{difference}")
        };
        report
            .error(
                Code::Gap,
                at.span,
                format_args!("{start} field is at {next}: {amount} {verb} unaccounted for"),
            )
            .help(format_args!(
                "correct a size or an offset, or add `- {{ at: {end}, unknown: {filler} }}`"
            ))
    } else {
        report
            .error(
                Code::Overlap,
                at.span,
                format_args!("{start} field is at {next}: they overlap by {amount}"),
            )
            .help(format_args!(
                "make the field before smaller, or move this one to {end}"
            ))
    };
    if let Some((field, bits)) = previous {
        draft.see(
            field.span,
            format_args!("this field takes {}", size_text(bits)),
        );
    }
}

fn check_size(ty: &Type, stated: Spanned<u64>, drift: i128, report: &mut Report) {
    let name = &ty.name;
    let Some(bits) = ty.layout.bits else {
        let draft = report.error(
            Code::WrongSize,
            stated.span,
            format_args!("`{name}` has no fixed size"),
        );
        if let Some(cause) = ty.seq().iter().find(|field| field.layout.bits.is_none()) {
            draft.see(cause.span, "the size of this field varies");
        }
        draft.help("remove `size`");
        return;
    };
    if i128::from(bits) + drift != i128::from(stated.value) && bits != stated.value {
        let message = format_args!(
            "`{name}` is said to end at {}, but its fields end at {}",
            offset_text(stated.value),
            offset_text(bits)
        );
        let more = if bits < stated.value {
            "missing"
        } else {
            "too many"
        };
        report
            .error(Code::WrongSize, stated.span, message)
            .help(format_args!(
                "correct `size` or the fields: {} {more}",
                size_text(bits.abs_diff(stated.value))
            ));
    }
}

/// Checks how the last of `fields` meets the bits before it.
fn check_alignment(program: &Program, fields: &[Field], report: &mut Report) {
    let [.., field] = fields else { return };
    if field.layout.phase == Some(0) {
        return;
    }
    let is_bytewise = |content: &&Content| {
        !matches!(content, Content::Record(_) | Content::Error)
            && content
                .int_format()
                .is_none_or(|format| format.kind != IntKind::Bits)
    };
    if field.content.alternatives().iter().any(is_bytewise) {
        report
            .unsupported(
                field.span,
                "a switch between bit fields and whole bytes in the middle of a byte",
            )
            .help("give each case a type of its own");
    }
    let edge_order = |field: &Field, pick: fn(&[Field]) -> Option<&Field>| {
        let inner =
            |field: &&Field| pick(program[field.uses().find(|used| !used.is_recursive)?.ty].seq());
        Some(
            std::iter::successors(Some(field), inner)
                .last()?
                .content
                .int_format()?
                .order,
        )
    };
    if let ([.., previous, _], Some(1..)) = (fields, field.layout.phase)
        && let (Some(before), Some(now)) = (
            edge_order(previous, <[_]>::last),
            edge_order(field, <[_]>::first),
        )
        && before != now
    {
        report
            .error(
                Code::Overlap,
                field.span,
                "the bit order changes within a byte, so these fields would overlap",
            )
            .see(previous.span, "this field counts bits from the other end")
            .help("fill the byte with padding first");
    }
}
