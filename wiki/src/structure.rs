//! A table of fields, read and audited.

use std::collections::BTreeSet;

use kartspec_notation::Unit;

use crate::audit::{Audit, Placed};
use crate::cells::Radix;
use crate::columns::{self, Columns, Role};
use crate::mistake::WikiMistake;
use crate::page::Table;
use crate::rows::{self, Entry, Kind, Radixes};
use crate::series;

pub struct Structure {
    pub title: Option<String>,
    pub line: usize,
    pub unit: Unit,
    pub fields: Vec<Placed>,
    pub mistakes: Vec<WikiMistake>,
}

impl Structure {
    /// The structures in a table: none if it is not one of fields, and several if its offsets start again.
    pub fn read(table: &Table) -> Vec<Self> {
        let Some((columns, above, rows)) = Columns::find(table).filter(|it| it.0.has_fields())
        else {
            return Vec::new();
        };
        let caption = columns::caption(table, above);
        let reading = |radixes: Radixes| -> Vec<Self> {
            let entries = rows::read(&columns, rows, radixes);
            let structure = |entries: &[Entry]| {
                let title = caption
                    .clone()
                    .or_else(|| title(entries, table.heading.as_deref()));
                let unit = unit(&columns, title.as_deref());
                Self::audit(
                    entries,
                    title,
                    Audit::new(unit, radixes.offsets == Radix::Decimal),
                )
            };
            parts(&entries).into_iter().filter_map(structure).collect()
        };
        let mistakes = |all: &Vec<Self>| all.iter().map(|it| it.mistakes.len()).sum::<usize>();
        let readings = Radixes::candidates(&columns, rows).into_iter().map(reading);
        readings.min_by_key(mistakes).unwrap_or_default()
    }

    fn audit(entries: &[Entry], title: Option<String>, mut audit: Audit) -> Option<Self> {
        let entries = series::fold(entries, &mut audit);
        audit.run(&entries);
        Some(Self {
            title,
            line: audit.fields.first()?.entry.line,
            unit: audit.unit,
            fields: audit.fields,
            mistakes: audit.mistakes,
        })
    }

    /// Its size, if that is fixed.
    pub fn bits(&self) -> Option<u64> {
        let size = |(index, field): (usize, &Placed)| {
            field
                .entry
                .bits()
                .filter(|_| field.at.is_some() && (index == 0 || !field.is_origin))
        };
        self.fields.iter().enumerate().map(size).sum()
    }
}

fn unit(columns: &Columns, title: Option<&str>) -> Unit {
    let title = title.unwrap_or_default().to_lowercase().replace(' ', "");
    if columns.says(Role::Offset, "char") || title.ends_with("filename") {
        Unit::Characters
    } else {
        Unit::Bytes
    }
}

/// The heading, unless the last row names something else: a section may have several tables.
fn title(entries: &[Entry], heading: Option<&str>) -> Option<String> {
    let lower = heading.unwrap_or_default().to_lowercase();
    let ended = end_title(entries).filter(|title| !lower.contains(&title.to_lowercase()));
    ended.or(heading).map(str::to_owned)
}

/// What "End of …" says has ended, unless that is only "this header".
fn end_title(entries: &[Entry]) -> Option<&str> {
    let end = entries.last().filter(|entry| entry.kind == Kind::End)?;
    let (_, title) = end.description.split_once(" of ")?;
    let title = title.split(';').next()?.trim_end_matches(['.', ')']);
    let is_vague =
        title.starts_with("this ") || matches!(title, "file" | "the file" | "section" | "table");
    (!is_vague).then_some(title)
}

/// Cuts a table where, after a remark or an end, the offsets go back to one that it had: another layout starts there.
fn parts(entries: &[Entry]) -> Vec<&[Entry]> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut seen = BTreeSet::new();
    for (index, pair) in entries.windows(2).enumerate() {
        let entry = &pair[0];
        let next = &pair[1];
        if entry.kind == Kind::Field {
            seen.extend(entry.bits().and(entry.stated()));
        } else if next.kind == Kind::Field
            && next.stated().is_some_and(|offset| seen.contains(&offset))
            && !is_misprint(&entries[start..index], next, entries.get(index + 2))
        {
            let cut = index + usize::from(entry.kind == Kind::End);
            parts.push(&entries[start..cut]);
            start = cut;
            seen = BTreeSet::new();
        }
    }
    parts.push(&entries[start..]);
    parts
}

/// Whether a row would fit between its neighbours, if only its offset were another.
fn is_misprint(before: &[Entry], row: &Entry, after: Option<&Entry>) -> bool {
    let end = before
        .last()
        .and_then(|last| Some(last.stated()? + last.bits()? + row.bits()?));
    end.is_some() && end == after.and_then(Entry::stated)
}
