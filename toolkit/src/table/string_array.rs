//! Sections of no known layout whose words all point at strings.
//!
//! Programs and dumps have such a section as words and a pool. Here it is read as the one layout that is just a string, a
//! word at a time, so that the spec's own reader and writer see to the pool.

use kartspec_formats::bin_records::DriverSound;
use kartspec_formats::mk8_bin::{Group, GroupRecords, Section, Untyped};
use kartspec_formats::runtime::{
    Endian, FieldInfo, FromValue, Record, Result, Role, Text, ToValue, Value,
};

use super::layouts;

/// What `info` calls the layout.
pub(crate) const LAYOUT: &str = "string_array";
const ONE: &[FieldInfo] = &[FieldInfo::new("name", Role::Data)];
const SEVERAL: &[FieldInfo] = &[FieldInfo::new("names", Role::Data)];

/// The strings of one record. As a value it is shaped like any record, with a column `name`, or `names[0]` and so on.
pub(super) struct Names(Vec<Text>);

impl ToValue for Names {
    fn to_value(&self) -> Value {
        let fields = match self.0.as_slice() {
            [name] => Record::of(ONE).with("name", name),
            _ => Record::of(SEVERAL).with("names", &self.0),
        };
        Value::Record(Record::from_iter([(LAYOUT.to_owned(), fields.finish())]))
    }
}

impl FromValue for Names {
    fn from_value(value: Value) -> Result<Self> {
        let field = |name: &'static str| {
            value
                .at(&[LAYOUT.into(), name.into()].into_iter().collect())
                .cloned()
        };
        match field("name") {
            Ok(name) => Ok(Self(vec![Text::from_value(name)?])),
            Err(_) => Vec::from_value(field("names")?).map(Self),
        }
    }
}

/// A section with a string for each of its words.
pub(crate) struct StringArray {
    /// With a record for each word.
    spread: Section,
    tag: Text,
    /// The words of a record.
    width: usize,
    order: Endian,
}

impl StringArray {
    pub fn of(section: &Section, order: Endian) -> Option<Self> {
        let pool = section.strings.as_ref()?.get(0);
        let width = words(layouts::first_record(section)?).len();
        // Small numbers of any kind point somewhere into a pool, but seldom all at the start of a string.
        let starts_a_string = |&word: &u32| word == 0 || pool.get(word as usize - 1) == Some(&0);
        let records = section.groups.iter().flat_map(|group| &group.records);
        if width == 0 || !records.flat_map(words).all(starts_a_string) {
            return None;
        }
        let plain = regrouped(layouts::without_layout(section, order).ok()?, 1);
        Some(Self {
            spread: layouts::retagged(&plain, &tag_of_strings()?, order).ok()?,
            tag: section.tag.clone(),
            width,
            order,
        })
    }

    /// The records of each group, as values.
    pub(super) fn values(&self) -> Vec<Vec<Value>> {
        let name = |record: &GroupRecords| match record {
            GroupRecords::DriverSound(sound) => sound.name.clone(),
            _ => Text::default(),
        };
        let names = |records: &[GroupRecords]| Names(records.iter().map(name).collect()).to_value();
        let rows = |group: &Group| group.records.chunks(self.width).map(names).collect();
        self.spread.groups.iter().map(rows).collect()
    }

    /// The section with other records, as words and a pool again.
    pub(super) fn with(&self, groups: Vec<Vec<Names>>) -> Result<Section> {
        let record = |name| GroupRecords::DriverSound(DriverSound { name });
        let spread =
            |rows: Vec<Names>| rows.into_iter().flat_map(|row| row.0).map(record).collect();
        let section =
            layouts::with_records(&self.spread, groups.into_iter().map(spread).collect(), true);
        let plain = layouts::without_layout(&section, self.order)?;
        layouts::retagged(&regrouped(plain, self.width), &self.tag, self.order)
    }
}

fn words(record: &GroupRecords) -> &[u32] {
    match record {
        GroupRecords::Untyped(record) => &record.words,
        _ => &[],
    }
}

/// A section of plain words, with `width` of them in each record.
fn regrouped(mut section: Section, width: usize) -> Section {
    let record = |words: &[u32]| {
        GroupRecords::Untyped(Untyped {
            words: words.to_vec(),
            bytes: Vec::new(),
        })
    };
    for group in &mut section.groups {
        let all: Vec<u32> = group.records.iter().flat_map(words).copied().collect();
        group.records = all.chunks(width).map(record).collect();
    }
    section
}

/// The tag under which the spec reads each record as a string.
fn tag_of_strings() -> Option<Text> {
    let mut cases = GroupRecords::cases().into_iter();
    let (layout, _) = cases.find(|(_, record)| matches!(record, GroupRecords::DriverSound(_)))?;
    layouts::tag_of(&layout).map(Text::from)
}
