//! Completing the tree of a file that could not be read to its end.
//!
//! Generated code reads a run of fixed-size fields in one piece, so the trace of a file that fails within one has none of
//! its fields.

use kartspec_runtime::{Error, ErrorKind, Format, Step};

use super::{Assembly, Part, Views};

/// How far past the end of a file a run of fixed-size fields is taken to reach.
const LONGEST_RUN: usize = 1 << 16;

/// Adds the field that `error` names if the tree lacks it, and the fields of its run that come before it.
pub(super) fn mark(root: &mut Part, error: &Error, format: &Format, bytes: &[u8]) {
    let stop = error.offset().unwrap_or(0) as u64 * 8;
    let mut record = root;
    let mut steps = error.path().steps();
    while let Some(position) = record.parts().iter().position(|part| part.failed) {
        record = &mut record.parts_mut()[position];
        steps = steps.get(1..).unwrap_or_default();
    }
    let is_missing = |step: &&Step| record.parts().iter().all(|part| part.step != **step);
    let Some(step) = steps.first().filter(is_missing) else {
        return;
    };
    if error.kind() == ErrorKind::EndOfStream && !error.in_unpacked_data() {
        let path = error.path().steps();
        let path = &path[..path.len() - steps.len()];
        recover_run(record, path, step, format, bytes);
    }
    let start = record
        .parts()
        .iter()
        .map(|part| part.bits.end)
        .fold(stop, u64::max);
    let mut missing = Part::new(step.clone(), record.role, start..start);
    missing.failed = true;
    record.parts_mut().push(missing);
}

/// Reads the file again with zeros after it, and takes the fields before `stop` that lie in the file's own bytes.
///
/// Nothing else is taken, since any other layout may depend on the file's size.
fn recover_run(record: &mut Part, path: &[Step], stop: &Step, format: &Format, bytes: &[u8]) {
    let longer = [bytes, &vec![0; LONGEST_RUN]].concat();
    let mut root = Assembly::of(format, &longer, &Views::default()).root;
    let Some(whole) = path.iter().try_fold(&mut root, |whole, step| {
        whole.parts_mut().iter_mut().find(|part| part.step == *step)
    }) else {
        return;
    };
    let mut next = record
        .parts()
        .last()
        .map_or(record.bits.start, |part| part.bits.end);
    for part in whole.parts_mut().drain(..).skip(record.parts().len()) {
        if part.step == *stop || part.bits.start != next || part.bits.end > bytes.len() as u64 * 8 {
            break;
        }
        next = part.bits.end;
        record.parts_mut().push(part);
    }
}

/// Makes the parts around the place where the reader stopped reach up to it.
pub(super) fn stretch(part: &mut Part) {
    if let Some(failed) = part.parts_mut().iter_mut().find(|part| part.failed) {
        stretch(failed);
        let end = failed.bits.end;
        if part.unpacked().is_none() {
            part.bits.end = part.bits.end.max(end);
        }
    }
}
