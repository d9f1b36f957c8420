//! What each row of a table of fields claims.

use crate::cells::{self, Extent, Offset, Radix, Size, SizeStyle};
use crate::columns::{Columns, Role};
use crate::datatype::DataType;
use crate::page::Row;

#[derive(Clone)]
pub struct Entry {
    pub line: usize,
    /// The line of the last row that it stands for, which is another only in a series.
    pub last_line: usize,
    pub kind: Kind,
    pub offset: Offset,
    pub size: Size,
    /// The two as the page writes them.
    pub offset_text: String,
    pub size_text: String,
    pub ty: DataType,
    pub name: String,
    pub description: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Field,
    /// "End of …", or "Total".
    End,
    /// Words across the table, such as "Only in version 2".
    Remark,
}

/// How a table writes numbers that have no `0x`.
#[derive(Clone, Copy)]
pub struct Radixes {
    pub offsets: Radix,
    pub sizes: Radix,
}

impl Radixes {
    /// The readings to try, likeliest first.
    ///
    /// Beside offsets with `0x`, a size without it is decimal. If hex would fit better, that is a mistake to report.
    pub fn candidates(columns: &Columns, rows: &[Row]) -> Vec<Self> {
        use Radix::{Decimal, Hex};
        let has_prefix = |row: &Row| {
            columns
                .cell(&row.cells, Role::Offset)
                .to_lowercase()
                .contains("0x")
        };
        let readings: &[(Radix, Radix)] = match rows.iter().any(has_prefix) {
            _ if columns.says(Role::Size, "hex") => &[(Hex, Hex)],
            true => &[(Hex, Decimal)],
            false if columns.says(Role::Offset, "hex") => &[(Hex, Decimal), (Hex, Hex)],
            false => &[(Decimal, Decimal), (Hex, Decimal), (Hex, Hex)],
        };
        readings
            .iter()
            .map(|&(offsets, sizes)| Self { offsets, sizes })
            .collect()
    }
}

pub fn says_end(cell: &str) -> bool {
    let text = cell
        .trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase();
    text.starts_with("end of") || matches!(&*text, "end" | "eof")
}

pub fn says_total(cell: &str) -> bool {
    let text = cell
        .trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase();
    matches!(
        &*text,
        "total" | "total size" | "total length" | "total bytes" | "total size in bytes"
    )
}

pub fn read(columns: &Columns, rows: &[Row], radixes: Radixes) -> Vec<Entry> {
    let is_wanted = |row: &&Row| {
        !row.cells.iter().all(|cell| cells::is_blank(cell)) && row.cells != columns.names
    };
    let rows: Vec<&Row> = rows.iter().filter(is_wanted).collect();
    let entry =
        |(index, row): (usize, &&Row)| Entry::read(columns, row, radixes, index + 1 == rows.len());
    let mut entries: Vec<Entry> = rows.iter().enumerate().map(entry).collect();
    shorten_half_open_ranges(&mut entries);
    end_at_total(&mut entries);
    // After the last stated offset, a row with only words may well be data.
    let last_stated = entries.iter().rposition(|entry| entry.stated().is_some());
    let tail = entries
        .iter_mut()
        .skip(last_stated.map_or(0, |index| index + 1));
    tail.filter(|entry| {
        entry.kind == Kind::Remark && !entry.offset_text.is_empty() && entry.offset == Offset::Blank
    })
    .for_each(|entry| entry.kind = Kind::Field);
    entries
}

/// A row such as "Total 16" is no field: it says where the table ends.
fn end_at_total(entries: &mut [Entry]) {
    let [first, later @ ..] = entries else { return };
    // Where no row has an offset, a field may well be called "Total".
    let is_total = |entry: &&mut Entry| {
        says_total(&entry.offset_text)
            || entry.stated().is_none() && says_total(entry.words()) && first.stated().is_some()
    };
    for entry in later.iter_mut().filter(is_total) {
        let Some(size) = entry.bits() else { continue };
        let bits = first.stated().unwrap_or(0) + size;
        entry.kind = Kind::End;
        entry.offset = Offset::At { bits, last: None };
        entry.size = Size::Blank;
        entry.description.clear();
    }
}

/// In `0..4`, `4..6` a range leaves out its last byte, unlike in `0-3`, `4-5`.
fn shorten_half_open_ranges(entries: &mut [Entry]) {
    let last = |entry: &Entry| match entry.offset {
        Offset::At { last, .. } => last,
        _ => None,
    };
    let pairs = entries
        .windows(2)
        .filter_map(|pair| last(&pair[0]).zip(pair[1].stated()));
    let meetings: Vec<bool> = pairs.map(|(last, next)| last == next).collect();
    if meetings.iter().filter(|&&meets| meets).count() * 2 <= meetings.len() {
        return;
    }
    for entry in entries
        .iter_mut()
        .filter(|it| it.size_text.is_empty() && it.ty.extent().is_none())
    {
        if let Some((start, end)) = entry.stated().zip(last(entry)) {
            entry.size = Size::Fixed(Extent::single(end - start));
        }
    }
}

impl Entry {
    fn read(columns: &Columns, row: &Row, radixes: Radixes, is_last: bool) -> Self {
        let cell = |role| columns.cell(&row.cells, role);
        let style = SizeStyle {
            radix: radixes.sizes,
            unit: if columns.says(Role::Size, "bit") && !columns.says(Role::Size, "byte") {
                1
            } else {
                8
            },
        };
        // A column of types may hold sizes all the same.
        let holds_size =
            cell(Role::Size).is_empty() && matches!(style.parse(cell(Role::Type)), Size::Fixed(_));
        let size = if holds_size {
            cell(Role::Type)
        } else {
            cell(Role::Size)
        };
        let ty = if holds_size { "" } else { cell(Role::Type) };
        let mut entry = Self {
            line: row.line,
            last_line: row.line,
            kind: Kind::Field,
            offset: Offset::parse(cell(Role::Offset), radixes.offsets),
            size: style.parse(size),
            offset_text: cell(Role::Offset).replace('`', ""),
            size_text: size.replace('`', ""),
            ty: DataType::parse(ty),
            name: cell(Role::Name).to_owned(),
            description: columns.description(row, |index| columns.defines_field(index)),
        };
        if let Offset::At {
            bits,
            last: last @ None,
        } = &mut entry.offset
            && let Offset::At { bits: end, .. } = Offset::parse(cell(Role::End), radixes.offsets)
        {
            *last = Some(end).filter(|end| end >= bits);
        }
        let mut said = row.cells.iter().filter(|cell| !cells::is_blank(cell));
        if let Some(end) = row
            .cells
            .iter()
            .find(|cell| entry.is_ended_by(cell, is_last))
        {
            entry.kind = Kind::End;
            entry.description = end.clone();
        } else if let Some(only) = said.next()
            && said.next().is_none()
        {
            match (&entry.offset, &entry.size) {
                (Offset::At { last: None, .. }, _) if is_last => entry.kind = Kind::End,
                (Offset::At { .. }, _) | (_, Size::Fixed(_)) => {}
                _ => {
                    entry.kind = Kind::Remark;
                    entry.description = only.clone();
                }
            }
        }
        entry.complete_size();
        entry
    }

    /// A row with a size, such as "End of data offset", is rather a field.
    fn is_ended_by(&self, cell: &str, is_last: bool) -> bool {
        let words = ["offset", "pointer", "address", "mark", "flag", "time"];
        let names_field = words.iter().any(|word| cell.to_lowercase().contains(word));
        let has_size =
            matches!(self.size, Size::Fixed(size) if size.bits() > 0) || self.ty.bits.is_some();
        let starts_next = is_last
            && !has_size
            && self.ty.name.is_empty()
            && cell.to_lowercase().starts_with("start of");
        starts_next
            || says_end(cell)
                && (!has_size
                    || is_last && !names_field && cell.contains(' ') && self.ty.bits.is_none())
    }

    /// Takes from the offset and the type what the Size column leaves open.
    fn complete_size(&mut self) {
        let by_type = self.ty.extent();
        self.size = match (&self.size, &self.offset, by_type) {
            (Size::Blank, _, Some(extent)) => Size::Fixed(extent),
            (Size::Blank, _, None) if let Some(count) = &self.ty.count => Size::Counted {
                item: self.ty.item_bits(),
                count: count.clone(),
            },
            (
                Size::Blank,
                &Offset::At {
                    bits,
                    last: Some(last),
                },
                _,
            ) => {
                let last_bits = if self.offset_text.replace("..", "").contains('.') {
                    1
                } else {
                    8
                };
                Size::Fixed(Extent::single(last + last_bits - bits))
            }
            (Size::Fixed(size), _, Some(extent))
                if size.bits() == extent.bits() && extent.count.is_some() =>
            {
                Size::Fixed(extent)
            }
            // `5 × 4` floats are five of them.
            (
                &Size::Fixed(Extent {
                    item,
                    count: Some(count),
                }),
                ..,
            ) if self.ty.bits == Some(count * 8)
                && self.ty.bits != Some(item)
                && item.is_multiple_of(8) =>
            {
                Size::Fixed(Extent {
                    item: count * 8,
                    count: Some(item / 8),
                })
            }
            _ => return,
        };
    }

    pub fn stated(&self) -> Option<u64> {
        match self.offset {
            Offset::At { bits, .. } => Some(bits),
            _ => None,
        }
    }

    pub fn bits(&self) -> Option<u64> {
        match self.size {
            Size::Fixed(extent) => Some(extent.bits()),
            _ => None,
        }
    }

    /// Whether it says that offsets start again, as our own tables do.
    pub fn is_origin(&self) -> bool {
        let phrases = ["Offsets count from here", "Offsets count on from here"];
        phrases
            .iter()
            .any(|phrase| self.description.contains(phrase))
    }

    /// Its name, or else its description.
    pub fn words(&self) -> &str {
        if cells::is_blank(&self.name) {
            &self.description
        } else {
            &self.name
        }
    }
}
