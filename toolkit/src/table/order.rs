//! Putting a sheet's lines into groups and rows, whatever has been sorted, inserted or deleted.

use std::collections::{BTreeMap, HashSet};

use super::Problem;

/// A line's record, and where the sheet says that it belongs.
pub(super) struct Entry<T> {
    pub line: usize,
    pub group: usize,
    pub row: Option<usize>,
    pub record: T,
}

/// The records of each group. Gaps in the numbers are closed, with a warning, since the game goes by position.
pub(super) fn arrange<T>(
    entries: Vec<Entry<T>>,
    warnings: &mut Vec<Problem>,
) -> Result<Vec<Vec<T>>, Problem> {
    let mut groups: BTreeMap<usize, Vec<Entry<T>>> = BTreeMap::new();
    for entry in entries {
        groups.entry(entry.group).or_default().push(entry);
    }
    check_lengths(&groups)?;
    let groups: Vec<_> = groups.into_values().map(in_order).collect();
    let firsts = groups
        .iter()
        .map(|group| (group[0].line, Some(group[0].group)));
    warnings.extend(first_moved("group", firsts));
    warnings.extend(
        groups.iter().find_map(|group| {
            first_moved("row", group.iter().map(|entry| (entry.line, entry.row)))
        }),
    );
    let records = |group: Vec<Entry<T>>| group.into_iter().map(|entry| entry.record).collect();
    Ok(groups.into_iter().map(records).collect())
}

fn check_lengths<T>(groups: &BTreeMap<usize, Vec<Entry<T>>>) -> Result<(), Problem> {
    let mut neighbours = groups.values().zip(groups.values().skip(1));
    let Some((a, b)) = neighbours.find(|(a, b)| a.len() != b.len()) else {
        return Ok(());
    };
    let message = format_args!(
        "all groups need the same number of rows, but group {} has {} and group {} has {}",
        a[0].group,
        a.len(),
        b[0].group,
        b.len()
    );
    Err(Problem::on_line(b[0].line, message))
}

/// By their numbers. A line with none, or with one that an earlier line has, stays ahead of the line below it.
fn in_order<T>(entries: Vec<Entry<T>>) -> Vec<Entry<T>> {
    let mut taken = HashSet::new();
    let mut keyed: Vec<_> = entries
        .into_iter()
        .map(|entry| (entry.row.filter(|&row| taken.insert(row)), entry))
        .collect();
    let mut below = usize::MAX;
    for (key, _) in keyed.iter_mut().rev() {
        below = *key.get_or_insert(below);
    }
    keyed.sort_by_key(|(key, _)| *key);
    keyed.into_iter().map(|(_, entry)| entry).collect()
}

/// A warning about the first line whose position is not its stated number.
fn first_moved(noun: &str, lines: impl Iterator<Item = (usize, Option<usize>)>) -> Option<Problem> {
    lines.enumerate().find_map(|(position, (line, stated))| {
        let stated = stated.filter(|&stated| stated != position)?;
        let message =
            format_args!("{noun} {stated} becomes {noun} {position}, and any after it follow on");
        Some(Problem::on_line(line, message))
    })
}
