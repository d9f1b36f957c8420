//! Completing the tree of a file that could not be read to its end.
//!
//! Generated code reads a run of fixed-size fields in one piece, so the trace of a file that fails within one has none of
//! its fields.

use kartspec_runtime::{Error, ErrorKind, FieldPath, Format, Step};

use super::Part;

/// How far past the end of a file a run of fixed-size fields is taken to reach.
const LONGEST_RUN: usize = 1 << 16;

/// Adds the field that `error` names if the tree lacks it, and the fields of its run that come before it.
pub(super) fn mark(root: &mut Part, error: &Error, format: &Format, bytes: &[u8]) {
    let stop = error.offset().unwrap_or(0) as u64 * 8;
    let mut record = root;
    let mut steps = error.path().steps();
    while let Some(position) = record.parts.iter().position(|part| part.failed) {
        record = &mut record.parts[position];
        steps = steps.get(1..).unwrap_or_default();
    }
    let is_missing = |step: &&Step| record.parts.iter().all(|part| part.step != **step);
    let Some(step) = steps.first().filter(is_missing) else {
        return;
    };
    if error.kind() == ErrorKind::EndOfStream && !error.in_unpacked_data() {
        let path = error.path().steps();
        let path = path[..path.len() - steps.len()].iter().cloned().collect();
        recover_run(record, &path, step, format, bytes);
    }
    let start = record
        .parts
        .iter()
        .map(|part| part.bits.end)
        .fold(stop, u64::max);
    record.parts.push(Part {
        failed: true,
        ..Part::new(step.clone(), record.role, start..start)
    });
}

/// Reads the file again with zeros after it, and takes the fields before `stop` that lie in the file's own bytes.
///
/// Nothing else is taken, since any other layout may depend on the file's size.
fn recover_run(record: &mut Part, path: &FieldPath, stop: &Step, format: &Format, bytes: &[u8]) {
    let longer = format.inspect(&[bytes, &vec![0; LONGEST_RUN]].concat());
    let Some(whole) = longer.root.at(path) else {
        return;
    };
    let mut next = record
        .parts
        .last()
        .map_or(record.bits.start, |part| part.bits.end);
    for node in whole.children.iter().skip(record.parts.len()) {
        if node.step == *stop || node.bits.start != next || node.bits.end > bytes.len() as u64 * 8 {
            break;
        }
        next = node.bits.end;
        record.parts.push(record.adopt(node.clone(), bytes));
    }
}

/// Makes the parts around the place where the reader stopped reach up to it.
pub(super) fn stretch(part: &mut Part) {
    if let Some(failed) = part.parts.iter_mut().find(|part| part.failed) {
        stretch(failed);
        if part.unpacked.is_none() {
            part.bits.end = part.bits.end.max(failed.bits.end);
        }
    }
}
