//! What a page's rows claim, as they stand: none of their mistakes is mended.

use kartspec_notation::outline::Content;
use kartspec_notation::{self as notation, Unit};

use super::words::Words;
use crate::audit::Placed;
use crate::cells::{self, Size};
use crate::datatype::Kind;
use crate::hints::{self, Meaning};
use crate::page::Endian;
use crate::rows::{self, Entry};
use crate::structure::Structure;
use crate::values::{Member, Values};
use crate::{magic, naming};

/// A table. Offsets and sizes are in bits.
pub struct Claims<'a> {
    pub title: Option<&'a str>,
    pub line: usize,
    pub rows: Vec<Claim>,
    /// The line and the offset of its "End of …".
    pub end: Option<(usize, u64)>,
    pub unit: Unit,
    pub is_decimal: bool,
}

pub struct Claim {
    pub line: usize,
    /// What to call it.
    pub name: String,
    pub name_words: Words,
    pub all_words: Words,
    /// Whether it has a meaning.
    pub is_known: bool,
    pub offset: Option<u64>,
    /// Where its neighbours put it.
    pub mended_offset: Option<u64>,
    pub bits: Option<u64>,
    /// The size that its neighbours leave it.
    pub mended_bits: Option<u64>,
    /// The size of each item, where only their number varies.
    pub item_bits: Option<u64>,
    pub content: Content,
    /// The values that its description lists.
    pub members: Vec<Member>,
}

impl<'a> Claims<'a> {
    /// A table of fields, in several parts if it says that its offsets start again.
    pub fn of_fields(structure: &'a Structure, order: Endian) -> Vec<Self> {
        let fields = || {
            structure
                .entries
                .iter()
                .filter(|entry| entry.kind == rows::Kind::Field)
        };
        let claim = |entry: &Entry| {
            let stands_for_row =
                |it: &&Placed| (it.entry.line..=it.entry.last_line).contains(&entry.line);
            match structure.fields.iter().find(stands_for_row) {
                Some(series) if series.entry.line < series.entry.last_line => {
                    let index = fields()
                        .filter(|it| (series.entry.line..entry.line).contains(&it.line))
                        .count();
                    Claim::of_item(entry, series, index as u64, structure, order)
                }
                placed => Claim {
                    mended_bits: placed.and_then(|it| it.entry.bits()),
                    ..Claim::of_field(entry, placed.and_then(|it| it.at), order)
                },
            }
        };
        let entries: Vec<&Entry> = fields().collect();
        let goes_on = |before: &&Entry, after: &&Entry| {
            !after.is_origin() || after.stated() > before.stated()
        };
        let part = |entries: &[&Entry]| Self {
            title: structure.title.as_deref(),
            line: entries[0].line,
            rows: entries.iter().copied().map(claim).collect(),
            end: None,
            unit: structure.unit,
            is_decimal: structure.is_decimal,
        };
        let mut parts: Vec<Self> = entries.chunk_by(goes_on).map(part).collect();
        if let Some(last) = parts.last_mut() {
            last.end = structure
                .end()
                .and_then(|end| Some((end.line, end.stated()?)));
        }
        parts
    }

    /// A table of masks, as the bit fields that a spec may have for it. Other values claim no place.
    pub fn of_masks(values: &'a Values) -> Self {
        let all = values
            .members
            .iter()
            .fold(1, |all, member| all | member.number);
        let width = u64::from(all.ilog2() + 1).next_power_of_two().max(8);
        let claim = |member: &Member| {
            let mask = member.number;
            let span = i128::BITS - mask.leading_zeros();
            let is_run = values.is_flags() && span == mask.trailing_zeros() + mask.count_ones();
            Claim {
                offset: is_run.then(|| width - u64::from(span)),
                bits: is_run.then_some(mask.count_ones().into()),
                ..Claim::named(member.line, member.words(), &member.description)
            }
        };
        Self {
            title: values.title.as_deref(),
            line: values.line,
            rows: values.members.iter().map(claim).collect(),
            end: None,
            unit: Unit::Bytes,
            is_decimal: false,
        }
    }

    /// An offset as this table would write it.
    pub fn offset(&self, bits: u64) -> String {
        cells::written_offset(bits, self.is_decimal)
    }

    pub fn size(&self, bits: u64) -> String {
        notation::size_in_words(bits, self.unit)
    }
}

impl Claim {
    fn named(line: usize, words: &str, description: &str) -> Self {
        let name = naming::first_clause(words)
            .trim_end_matches('.')
            .replace('`', "");
        Self {
            line,
            name_words: Words::of(&name),
            name,
            all_words: Words::of(&format!("{words} {description}")),
            is_known: hints::meaning_of_words(words) == Meaning::Known,
            offset: None,
            mended_offset: None,
            bits: None,
            mended_bits: None,
            item_bits: None,
            content: Content::Other,
            members: Vec::new(),
        }
    }

    /// A row such as "Slot 3". Its size is the series' step, and the table's title may be what says what it is.
    fn of_item(
        entry: &Entry,
        series: &Placed,
        index: u64,
        structure: &Structure,
        order: Endian,
    ) -> Self {
        let step = match series.entry.size {
            Size::Fixed(extent) => Some(extent.item),
            _ => None,
        };
        let words = Words::of(&format!(
            "{} {}",
            entry.words(),
            structure.title.as_deref().unwrap_or_default()
        ));
        Self {
            bits: step,
            name_words: words.clone(),
            all_words: words,
            ..Self::of_field(
                entry,
                series
                    .at
                    .zip(step)
                    .map(|(start, step)| start + index * step),
                order,
            )
        }
    }

    fn of_field(entry: &Entry, mended_offset: Option<u64>, order: Endian) -> Self {
        // Some pages give a bit field only the offset of its byte.
        let is_in_byte = |stated: &u64| {
            !entry.offset_text.contains('.')
                && mended_offset.is_some_and(|at| at / 8 * 8 == *stated)
        };
        Self {
            is_known: hints::meaning(entry) == Meaning::Known,
            offset: entry
                .stated()
                .filter(|stated| !is_in_byte(stated))
                .or(mended_offset),
            mended_offset,
            bits: entry.bits(),
            item_bits: match entry.size {
                Size::Counted { item, .. } => item,
                _ => None,
            },
            content: content(entry, order),
            members: Member::listed(entry.line, &entry.description),
            ..Self::named(entry.line, entry.words(), &entry.description)
        }
    }
}

fn content(entry: &Entry, order: Endian) -> Content {
    match hints::kind(entry) {
        _ if let Some(bytes) = entry
            .bits()
            .and_then(|bits| magic::of(entry, bits / 8, order)) =>
        {
            Content::Constant(bytes)
        }
        Kind::Unsigned => Content::Unsigned,
        Kind::Signed => Content::Signed,
        Kind::Float => Content::Float,
        // `char` may be any byte.
        Kind::Text if !entry.ty.name.eq_ignore_ascii_case("char") => Content::Text,
        _ => Content::Other,
    }
}
