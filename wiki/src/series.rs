//! Rows such as "Slot 1", "Slot 2" that have offsets and no sizes. Only their even spacing can be checked.

use std::collections::BTreeMap;

use crate::audit::Audit;
use crate::cells::{Extent, Offset, Size};
use crate::rows::{Entry, Kind};

/// With fewer rows, there is no telling which one is off.
const FEWEST_ROWS: usize = 4;

/// Makes each evenly spaced series one repeated field, and reports the rows that are out of step.
pub fn fold(entries: &[Entry], audit: &mut Audit) -> Vec<Entry> {
    let is_bare =
        |it: &Entry| it.kind == Kind::Field && it.size == Size::Blank && it.stated().is_some();
    let runs = entries.chunk_by(|a, b| is_bare(a) && is_bare(b) && is_alike(a, b));
    let fold_run =
        |run: &[Entry]| fold_run(run, audit).map_or_else(|| run.to_vec(), |list| vec![list]);
    runs.flat_map(fold_run).collect()
}

/// Whether two rows differ only in their numbers.
fn is_alike(a: &Entry, b: &Entry) -> bool {
    let letters = |entry: &Entry| entry.description.replace(|c: char| c.is_ascii_digit(), "");
    label(a) == label(b) && letters(a) == letters(b) && a.ty.name == b.ty.name
}

/// A row's words without its number.
fn label(entry: &Entry) -> String {
    let words = entry
        .words()
        .replace(|c: char| c.is_ascii_digit() || c == '#', "");
    words.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn fold_run(run: &[Entry], audit: &mut Audit) -> Option<Entry> {
    let is_numbered = |entry: &Entry| entry.words().contains(|c: char| c.is_ascii_digit());
    if run.len() < FEWEST_ROWS || !run.iter().all(is_numbered) {
        return None;
    }
    let offsets: Vec<u64> = run.iter().filter_map(Entry::stated).collect();
    let (step, _) = commonest(
        offsets
            .windows(2)
            .filter_map(|pair| pair[1].checked_sub(pair[0])),
    )?;
    let extent = Extent::list(step, run.len() as u64).filter(|_| step > 0)?;
    let starts = offsets
        .iter()
        .zip(0..)
        .filter_map(|(at, index)| at.checked_sub(index * step));
    let (start, _) = commonest(starts).filter(|&(_, count)| count * 4 >= run.len() * 3)?;
    for ((entry, &stated), index) in run.iter().zip(&offsets).zip(0..) {
        let expected = start + index * step;
        if stated != expected {
            let [wrong, right, step] = [stated, expected, step].map(|bits| audit.offset(bits));
            let name = entry.words().trim_end_matches('.');
            let message =
                format!("{name} at {wrong} should be at {right}: the other rows are {step} apart");
            audit.report(entry.line, message);
        }
    }
    Some(Entry {
        offset: Offset::At {
            bits: start,
            last: None,
        },
        size: Size::Fixed(extent),
        last_line: run[run.len() - 1].line,
        name: label(&run[0]),
        description: format!("{} to {}", run[0].words(), run[run.len() - 1].words()),
        ..run[0].clone()
    })
}

/// The value that comes most often, and how often.
fn commonest(values: impl Iterator<Item = u64>) -> Option<(u64, usize)> {
    let mut counts = BTreeMap::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count)
}
