//! A section from CSV.

use std::cmp::Reverse;

use kartspec_formats::mk8_bin::{GroupRecords, Mk8Bin, Section};
use kartspec_formats::runtime::{self, Endian, ErrorKind, FromValue, ToValue, Value};

use super::columns::{Column, Columns};
use super::header::{self, Header};
use super::labels::Label;
use super::number::Notation;
use super::order::{self, Entry};
use super::string_array::StringArray;
use super::{Problem, cell, layouts};
use crate::sheet::{Row, Sheet};

/// Replaces a section's records with those of a CSV file, and returns warnings. After an error the table is as it was.
///
/// # Panics
///
/// If the table has no section at `index`.
pub fn import(table: &mut Mk8Bin, index: usize, csv: &str) -> Result<Vec<Problem>, Problem> {
    let section = &table.sections[index];
    let order = table.byte_order;
    let strings = StringArray::of(section, order);
    let models = match &strings {
        Some(strings) => Vec::from_iter(strings.values().into_iter().flatten().next()),
        None => layouts::of(section),
    };
    let known: Vec<_> = models.into_iter().map(Columns::of).collect();
    let is_untyped = |cell: &str| header::is_word(cell) || header::is_bytes(cell);
    let is_heading = |cell: &str| {
        let mut layouts = known.iter();
        is_untyped(cell)
            || header::is_heading(cell, &Columns::default())
            || layouts.any(|columns| header::is_heading(cell, columns))
    };
    let sheet =
        Sheet::parse(csv, is_heading).map_err(|error| Problem::on_line(error.line, error))?;
    let mut import = Import {
        header_index: header::position(&sheet.rows, is_heading)?,
        sheet: &sheet,
        order,
        warnings: Vec::new(),
    };
    table.sections[index] = if import.headings().any(is_untyped) {
        import.untyped(section)?
    } else if let Some(strings) = strings {
        let groups = import.groups(&strings.values(), &known[0])?;
        strings.with(groups).map_err(unwritable)?
    } else {
        import.typed(section, known)?
    };
    Ok(import.warnings)
}

struct Import<'a> {
    sheet: &'a Sheet,
    header_index: usize,
    order: Endian,
    warnings: Vec<Problem>,
}

impl<'a> Import<'a> {
    fn headings(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.sheet.rows[self.header_index].trimmed()
    }

    fn body(&self) -> &'a [Row] {
        &self.sheet.rows[self.header_index + 1..]
    }

    /// Takes the layout that has most of the headings.
    fn typed(&mut self, section: &Section, known: Vec<Columns>) -> Result<Section, Problem> {
        let best = known.into_iter().min_by_key(|columns| {
            Reverse(
                self.headings()
                    .filter(|cell| header::is_heading(cell, columns))
                    .count(),
            )
        });
        match best {
            Some(columns) => self.section(section, &columns),
            None if self.body().is_empty() => Ok(section.clone()),
            None => Err(Problem::new(
                "the section's layout is not known, so it needs columns `words[0]`, `words[1]` and so on, or `bytes`",
            )),
        }
    }

    /// Words and bytes do for any section, so that a file exported before a layout became known can still be imported.
    fn untyped(&mut self, section: &Section) -> Result<Section, Problem> {
        let plain = layouts::without_layout(section, self.order).map_err(Problem::new)?;
        let model = layouts::first_record(&plain)
            .map_or_else(|| self.untyped_model().to_value(), ToValue::to_value);
        let plain = self.section(&plain, &Columns::of(model))?;
        layouts::retagged(&plain, &section.tag, self.order).map_err(Problem::new)
    }

    /// For an empty section, a record as long as the sheet's.
    fn untyped_model(&self) -> GroupRecords {
        let words = self.headings().filter(|cell| header::is_word(cell)).count();
        let first_bytes = self
            .headings()
            .position(header::is_bytes)
            .and_then(|place| cell::read_bytes(self.body().first()?.cell(place).trim()));
        match words {
            0 => layouts::untyped(0, first_bytes.map_or(1, |bytes| bytes.len().max(1))),
            _ => layouts::untyped(words, 0),
        }
    }

    fn section(&mut self, old: &Section, columns: &Columns) -> Result<Section, Problem> {
        let groups = self.groups(&layouts::values(old), columns)?;
        let section = layouts::with_records(old, groups, columns.has_text());
        layouts::to_bytes(&section, self.order).map_err(unwritable)?;
        Ok(section)
    }

    /// The sheet's records in their groups. `old` has those that they replace.
    fn groups<T: FromValue + ToValue>(
        &mut self,
        old: &[Vec<Value>],
        columns: &Columns,
    ) -> Result<Vec<Vec<T>>, Problem> {
        let (titles, rest) = self.sheet.rows.split_at(self.header_index);
        let header = Header::new(&rest[0], columns, &mut self.warnings)?;
        titles.iter().try_for_each(|row| header.check_title(row))?;
        if old.len() > 1 && header.place_of(Label::Group).is_none() {
            return Err(Problem::on_line(rest[0].line, "the header lacks `group`"));
        }
        let reader = RowReader {
            notation: self.notation(&header, columns),
            header,
            columns,
            old,
        };
        let entries = reader.entries(self.body())?;
        self.warnings.extend(reader.suspicions(&entries));
        order::arrange(entries, &mut self.warnings)
    }

    fn notation(&self, header: &Header, columns: &Columns) -> Notation {
        let places: Vec<usize> = (columns.iter().zip(&header.fields))
            .filter(|(column, _)| {
                matches!(column.get(columns.model()), Value::Int(_) | Value::F32(_))
            })
            .map(|(_, &place)| place)
            .collect();
        let rows = self.body().iter();
        let numbers = rows.flat_map(|row| places.iter().map(|&place| row.cell(place).trim()));
        Notation::of(numbers, self.sheet.delimiter)
    }
}

struct RowReader<'a> {
    header: Header<'a>,
    columns: &'a Columns,
    notation: Notation,
    old: &'a [Vec<Value>],
}

impl RowReader<'_> {
    fn entries<T: FromValue>(&self, rows: &[Row]) -> Result<Vec<Entry<T>>, Problem> {
        let mut entries: Vec<Entry<T>> = Vec::new();
        for row in rows {
            self.header.check_width(row)?;
            let group_above = entries.last().map_or(0, |entry| entry.group);
            let group = self.index(row, Label::Group)?.unwrap_or(group_above);
            let index = self.index(row, Label::Row)?;
            let old = index.and_then(|index| self.old_record(group, index));
            let record = self.record(row, old);
            entries.push(Entry {
                line: row.line,
                group,
                row: index,
                record: record.map_err(|problem| Problem {
                    row: index,
                    ..problem
                })?,
            });
        }
        Ok(entries)
    }

    /// Warns of cells that a spreadsheet may have changed. Without row numbers, lines are compared in their order.
    fn suspicions(&self, entries: &[Entry<impl ToValue>]) -> Vec<Problem> {
        let is_numbered = self.header.place_of(Label::Row).is_some();
        let mut warnings = Vec::new();
        for group in entries.chunk_by(|a, b| a.group == b.group) {
            for (position, entry) in group.iter().enumerate() {
                let row = if is_numbered {
                    entry.row
                } else {
                    Some(position)
                };
                if let Some(old) = row.and_then(|row| self.old_record(entry.group, row)) {
                    warnings.extend(self.suspicious_cells(entry, old));
                }
            }
        }
        warnings
    }

    fn suspicious_cells(&self, entry: &Entry<impl ToValue>, old: Value) -> Vec<Problem> {
        let new = entry.record.to_value();
        let warning = |column: &Column| {
            let cause = cell::suspicion(column.get(&old), column.get(&new))?;
            Some(Problem {
                row: entry.row,
                ..Problem::on_line(entry.line, cause).in_column(column)
            })
        };
        self.columns.iter().filter_map(warning).collect()
    }

    fn old_record(&self, group: usize, row: usize) -> Option<Value> {
        self.old.get(group)?.get(row).cloned()
    }

    fn index(&self, row: &Row, label: Label) -> Result<Option<usize>, Problem> {
        let cell = self
            .header
            .place_of(label)
            .map(|place| row.cell(place).trim());
        let parse = |cell| {
            cell::read_index(cell, self.notation)
                .map_err(|cause| Problem::on_line(row.line, cause).in_column(label.heading()))
        };
        cell.filter(|cell| !cell.is_empty()).map(parse).transpose()
    }

    /// `old` is the record that had the row's number. What has no column, which is padding, comes from it.
    fn record<T: FromValue>(&self, row: &Row, old: Option<Value>) -> Result<T, Problem> {
        let problem =
            |column: &Column, cause: &str| Problem::on_line(row.line, cause).in_column(column);
        let model = self.columns.model();
        let mut record = old.as_ref().unwrap_or(model).clone();
        for (column, &place) in self.columns.iter().zip(&self.header.fields) {
            let old = old.as_ref().map(|old| column.get(old));
            let value = cell::read(
                row.cell(place).trim(),
                column.get(model),
                old,
                self.notation,
            )
            .map_err(|cause| problem(column, &cause))?;
            record.set(&column.path, value).map_err(Problem::new)?;
        }
        T::from_value(record).map_err(|error| {
            match self
                .columns
                .iter()
                .find(|column| column.path == *error.path())
            {
                Some(column) => problem(column, error.message()),
                None => Problem::on_line(row.line, error),
            }
        })
    }
}

fn unwritable(error: runtime::Error) -> Problem {
    let cause = match error.kind() {
        ErrorKind::Inconsistent => {
            "a record's size is not stored, and with this many rows it would be worked out wrongly"
        }
        _ => "the section cannot hold these rows",
    };
    Problem::new(format_args!("{cause} ({error})"))
}
