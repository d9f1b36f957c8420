//! Adds up a table's sizes, reports the rows that do not fit, and mends them so that the draft does.

use kartspec_notation::{self as notation, MAX_AMOUNT, Unit};

use crate::cells::{self, Extent, Offset, Radix, Size};
use crate::datatype::DataType;
use crate::mistake::WikiMistake;
use crate::rows::{Entry, Kind};

/// A field of the draft.
pub struct Placed {
    pub entry: Entry,
    /// Its offset, if that is fixed.
    pub at: Option<u64>,
    pub is_origin: bool,
    pub doubts: Vec<String>,
}

pub struct Audit {
    pub unit: Unit,
    /// Whether the page gives offsets in decimal.
    pub is_decimal: bool,
    pub fields: Vec<Placed>,
    pub mistakes: Vec<WikiMistake>,
    /// Where the fields so far end.
    cursor: Option<u64>,
    doubts: Vec<String>,
}

impl Audit {
    pub fn new(unit: Unit, is_decimal: bool) -> Self {
        Self {
            unit,
            is_decimal,
            fields: Vec::new(),
            mistakes: Vec::new(),
            cursor: Some(0),
            doubts: Vec::new(),
        }
    }

    pub fn run(&mut self, entries: &[Entry]) {
        for (index, entry) in entries.iter().enumerate() {
            let later = &entries[index + 1..];
            match entry.kind {
                Kind::Remark => {}
                Kind::End => self.end(entry),
                Kind::Field if heads_group(entry, later) => {}
                Kind::Field => self.field(entry.clone(), later),
            }
        }
        if let Some(last) = self.fields.last_mut() {
            last.doubts.append(&mut self.doubts);
        }
    }

    pub fn offset(&self, bits: u64) -> String {
        cells::written_offset(bits, self.is_decimal)
    }

    /// Reports a mistake, and marks the next field of the draft with it.
    pub fn report(&mut self, line: usize, message: String) {
        self.doubts.push(format!("line {line}: {message}"));
        self.mistakes.push(WikiMistake { line, message });
    }

    fn end(&mut self, entry: &Entry) {
        self.report_unreadable(entry);
        match (&entry.offset, self.cursor) {
            (&Offset::At { bits, .. }, Some(cursor)) => drop(self.meet(cursor, bits, "the end")),
            (Offset::OneOf(ends), Some(cursor)) if !ends.contains(&cursor) => {
                let end = self.offset(cursor);
                let stated = &entry.offset_text;
                self.report(
                    entry.line,
                    format!("the rows end at {end}, not at {stated}"),
                );
            }
            _ => {}
        }
    }

    fn field(&mut self, mut entry: Entry, later: &[Entry]) {
        let next = later.iter().find(|it| it.kind != Kind::Remark);
        let next = next.filter(|it| !it.is_origin()).and_then(Entry::stated);
        let is_origin = entry.stated().is_some_and(|stated| {
            self.cursor.is_none() || entry.is_origin() || self.fields.is_empty() && stated > 0
        });
        let at = match (entry.stated(), self.cursor) {
            (Some(stated), Some(cursor)) if !is_origin => {
                match self.locate(&entry, stated, cursor, next) {
                    Some(at) => Some(at),
                    None => return,
                }
            }
            (None, cursor) => cursor.filter(|_| entry.offset != Offset::Varying),
            (stated, _) => stated,
        };
        self.report_unreadable(&entry);
        if let Some((at, next)) = at.zip(next)
            && entry.size == Size::Blank
            && next < at
        {
            let [at, next] = [at, next].map(|bits| self.offset(bits));
            self.report(
                entry.line,
                format!("the offsets go back from {at} to {next}"),
            );
        }
        self.settle_size(
            &mut entry,
            at.zip(next).and_then(|(at, next)| next.checked_sub(at)),
        );
        self.push(entry, at, is_origin);
    }

    fn push(&mut self, mut entry: Entry, at: Option<u64>, is_origin: bool) {
        // A spec could not always state so large a size.
        if entry.bits() > Some(MAX_AMOUNT) {
            entry.size = Size::Varying;
        }
        let is_origin = is_origin || at.is_some() && self.cursor.is_none();
        self.cursor = at.zip(entry.bits()).map(|(at, bits)| at + bits);
        self.fields.push(Placed {
            entry,
            at,
            is_origin,
            doubts: std::mem::take(&mut self.doubts),
        });
    }

    fn report_unreadable(&mut self, entry: &Entry) {
        if entry.offset == Offset::Unreadable {
            self.report(
                entry.line,
                format!("`{}` cannot be read as an offset", entry.offset_text),
            );
        }
        if entry.size == Size::Unreadable {
            self.report(
                entry.line,
                format!("`{}` cannot be read as a size", entry.size_text),
            );
        }
    }

    /// Where a row belongs, given where the one before ends and the one after starts. `None` leaves it out.
    fn locate(
        &mut self,
        entry: &Entry,
        stated: u64,
        cursor: u64,
        next: Option<u64>,
    ) -> Option<u64> {
        // Some pages give a bit field only the offset of its byte.
        if stated == cursor || stated == cursor - cursor % 8 && !entry.offset_text.contains('.') {
            return Some(cursor);
        }
        let wrong = self.offset(stated);
        let right = self.offset(cursor);
        let fits_between = entry.bits().is_some_and(|bits| next == Some(cursor + bits));
        if fits_between {
            let reason = "the row before ends there, and the row after follows on from it";
            self.report(
                entry.line,
                format!("the row at {wrong} should be at {right}: {reason}"),
            );
            return Some(cursor);
        }
        if self.meet(cursor, stated, "the next row") {
            return Some(stated);
        }
        let message =
            format!("the row at {wrong} lies within the rows before it, which end at {right}");
        self.report(entry.line, message);
        None
    }

    /// Makes the fields end at `stated`, where `what` is. That cannot be done if it is not after the last one's start.
    fn meet(&mut self, cursor: u64, stated: u64, what: &str) -> bool {
        let Some(last) = self.fields.last().filter(|_| cursor != stated) else {
            return true;
        };
        let start = last.at.unwrap_or_default();
        let size = match &*last.entry.size_text {
            "" => notation::size(cursor - start, self.unit),
            text => text.to_owned(),
        };
        let line = last.entry.line;
        let [from, end, next] = [start, cursor, stated].map(|it| self.offset(it));
        let sum = format!("{from} + {size} ends at {end}, but {what} is at {next}");
        let amount = self.amount(cursor.abs_diff(stated));
        if stated <= start {
            if what == "the end" {
                self.report(line, sum);
            }
            return false;
        } else if stated < cursor {
            self.report(line, format!("{sum}: they overlap by {amount}"));
            self.resize_last(stated - start);
        } else {
            let verb = if amount.starts_with("1 ") {
                "is"
            } else {
                "are"
            };
            let gap = format!("{sum}: {amount} {verb} unaccounted for");
            if cells::number(&size, Radix::Hex).and_then(|it| it.checked_mul(8))
                == Some(stated - start)
            {
                self.report(line, format!("{gap}; the size fits if it is 0x{size}"));
                self.resize_last(stated - start);
            } else {
                self.report(line, gap);
                self.push(filler(line, stated - cursor), Some(cursor), false);
            }
        }
        true
    }

    fn amount(&self, bits: u64) -> String {
        notation::size_in_words(bits, self.unit)
    }

    fn resize_last(&mut self, bits: u64) {
        if let Some(mut last) = self.fields.pop() {
            last.entry.size = Size::Fixed(Extent::single(bits));
            self.doubts.splice(..0, last.doubts);

            self.push(last.entry, last.at, last.is_origin);
        }
    }

    /// Decides a size that is open or contradicted. `room` is what lies between this row's offset and the next.
    fn settle_size(&mut self, entry: &mut Entry, room: Option<u64>) {
        let bits = match (&entry.size, entry.ty.extent()) {
            (Size::Blank | Size::Unreadable, _) if room.is_some() => room,
            (Size::Counted { item: None, count }, _) if let Some(list) = list_in(room, count) => {
                entry.size = Size::Fixed(list);
                None
            }
            (Size::OneOf(sizes), _) => {
                self.doubts
                    .push(format!("the page gives the size as {}", entry.size_text));
                room.filter(|room| sizes.contains(room))
                    .or(sizes.last().copied())
            }
            (Size::Fixed(size), Some(typed)) if contradicts(*size, &entry.ty, typed) => {
                let name = &entry.ty.name;
                let takes = self.amount(typed.bits());
                let message = format!(
                    "the size is {}, but its type, {name}, takes {takes}",
                    entry.size_text
                );
                self.report(entry.line, message);
                room.filter(|&room| room == typed.bits())
            }
            _ => None,
        };
        if let Some(bits) = bits {
            entry.size = Size::Fixed(Extent::single(bits));
        }
    }
}

/// `Entry[4]`, of which only the offsets give the size.
fn list_in(room: Option<u64>, count: &str) -> Option<Extent> {
    let mut factors = count
        .split('*')
        .map(|factor| cells::number(factor, Radix::Decimal));
    let count = factors.try_fold(1, |product: u64, factor| product.checked_mul(factor?))?;
    let room = room.filter(|room| {
        count
            .checked_mul(8)
            .is_some_and(|bits| room.is_multiple_of(bits))
    })?;
    Extent::list(room.checked_div(count)?, count)
}

/// A size may be that of several of its type, and a bit field may be given the type that holds it.
fn contradicts(size: Extent, ty: &DataType, typed: Extent) -> bool {
    let is_bit_field = !size.item.is_multiple_of(8) && size.item < typed.bits();
    let is_list = ty.count.is_none() && size.bits().is_multiple_of(typed.bits());
    // The brackets of `String[3]` may count strings as well as characters.
    let counts_items = size.count.is_some() && ty.count.is_some() && typed.count.is_none();
    size.bits() != typed.bits() && !is_bit_field && !is_list && !counts_items
}

/// Whether a row only heads those after it, which start where it does and spell it out.
fn heads_group(entry: &Entry, later: &[Entry]) -> bool {
    let Some(first) = later
        .first()
        .filter(|it| it.kind == Kind::Field && !it.is_origin())
    else {
        return false;
    };
    let Some(start) = entry
        .stated()
        .filter(|&start| first.stated() == Some(start))
    else {
        return false;
    };
    let Some(whole) = entry.bits() else {
        return entry.size == Size::Blank;
    };
    let within = |part: &&Entry| {
        part.stated()
            .is_some_and(|at| (start..start + whole).contains(&at))
    };
    let parts: Vec<u64> = later
        .iter()
        .take_while(within)
        .take(256)
        .filter_map(Entry::bits)
        .collect();
    parts.len() > 1 && parts.iter().sum::<u64>() == whole
}

fn filler(line: usize, bits: u64) -> Entry {
    Entry {
        line,
        last_line: line,
        kind: Kind::Field,
        offset: Offset::Blank,
        size: Size::Fixed(Extent::single(bits)),
        offset_text: String::new(),
        size_text: String::new(),
        ty: DataType::parse("unknown"),
        name: String::new(),
        description: "Not on the page.".to_owned(),
    }
}
