//! A table of fields, read and audited.

use std::collections::BTreeSet;

use kartspec_notation::Unit;

use crate::audit::{Audit, Placed};
use crate::cells::Radix;
use crate::columns::{Columns, Headed, Role};
use crate::mistake::WikiMistake;
use crate::page::Table;
use crate::rows::{self, Entry, Kind, Radixes};
use crate::series;

pub struct Structure {
    pub title: Option<String>,
    /// Its table's index on the page.
    pub table: usize,
    pub line: usize,
    pub unit: Unit,
    /// Whether the page gives its offsets in decimal.
    pub is_decimal: bool,
    /// The rows as the page has them.
    pub entries: Vec<Entry>,
    /// The rows once their mistakes are mended.
    pub fields: Vec<Placed>,
    pub mistakes: Vec<WikiMistake>,
}

impl Structure {
    /// The structures in a table: none if it is not one of fields, and several if its offsets start again.
    pub fn read(index: usize, table: &Table) -> Vec<Self> {
        let Some(Headed {
            columns,
            caption,
            rows,
        }) = Headed::find(table).filter(|it| it.columns.has_fields())
        else {
            return Vec::new();
        };
        let reading = |radixes: Radixes| -> Vec<Self> {
            let entries = rows::read(&columns, rows, radixes);
            let structure = |entries: &[Entry]| {
                let title = caption
                    .clone()
                    .or_else(|| title(entries, table.heading.as_deref()));
                let unit = unit(&columns, title.as_deref());
                Self::audit(
                    index,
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

    fn audit(
        table: usize,
        entries: &[Entry],
        title: Option<String>,
        mut audit: Audit,
    ) -> Option<Self> {
        let folded = series::fold(entries, &mut audit);
        audit.run(&folded);
        Some(Self {
            title,
            line: audit.fields.first()?.entry.line,
            table,
            unit: audit.unit,
            is_decimal: audit.is_decimal,
            entries: entries.to_vec(),
            fields: audit.fields,
            mistakes: audit.mistakes,
        })
    }

    /// Its last row, if that only says where it ends.
    pub fn end(&self) -> Option<&Entry> {
        self.entries
            .last()
            .filter(|entry| entry.kind == Kind::End && entry.bits().is_none_or(|bits| bits == 0))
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
