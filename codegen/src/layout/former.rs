//! Finding the fields that now describe the bits of each former one.

use crate::diagnostic::{Code, Report};
use crate::model::*;

pub(super) fn find_successors(program: &mut Program, id: TypeId, report: &mut Report) {
    for index in 0..program[id].formers.len() {
        let former = &program[id].formers[index];
        let bits = super::item_bits(program, &former.field).unwrap_or(0);
        let Some(count) = count_successors(&program[id], former, bits, report) else {
            continue;
        };
        let ty = &mut program[id];
        let former = &mut ty.formers[index];
        former.successors.end = former.successors.start + count;
        former.field.layout.bits = Some(bits);
        for field in &mut ty.fields[former.successors.clone()] {
            field.former = Some(index);
        }
    }
}

fn count_successors(ty: &Type, former: &Former, bits: u64, report: &mut Report) -> Option<usize> {
    let name = &former.field.name;
    let candidates = ty.seq().get(former.successors.start..).unwrap_or_default();
    let mut count = 0;
    let mut covered = 0;
    while covered < bits && !former.successors.is_empty() {
        let Some(field) = candidates.get(count) else {
            break;
        };
        let is_free = field.former.is_none() && field.key == field.name;
        let is_adjacent = field.layout.phase.is_some() && !field.layout.realigns;
        match field.layout.bits {
            _ if matches!(field.content, Content::Error) => return None,
            Some(own) if is_free && is_adjacent => covered += own,
            _ => {
                let message = format_args!("`{}` cannot take the place of `{name}`", field.name);
                report
                    .error(Code::WrongSize, field.span, message)
                    .see(former.field.span, "the former field")
                    .help("it needs a fixed size, no `if`, no skipped bits before it, and no `formerly` of its own");
                return None;
            }
        }
        count += 1;
    }
    let needs_whole_byte = former
        .field
        .content
        .int_format()
        .is_none_or(|format| format.kind != IntKind::Bits);
    let starts_well = count == 0 || !needs_whole_byte || candidates[0].layout.phase == Some(0);
    if covered != bits || count < former.successors.len() || !starts_well {
        let message = format_args!(
            "`{name}` took {bits} bits, but no fields from here on take exactly those"
        );
        report
            .error(Code::WrongSize, former.field.span, message)
            .help("describe what is left of it as `unknown`");
        return None;
    }
    Some(count)
}
