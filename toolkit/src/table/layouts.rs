//! Asking the spec which records a section can hold.

use kartspec_formats::mk8_bin::{Group, GroupRecords, Section, Untyped};
use kartspec_formats::runtime::{Endian, Kept, Result, Text, ToValue, Value};

/// A tag that has no layout.
const NO_TAG: &str = "????";

pub(super) fn first_record(section: &Section) -> Option<&GroupRecords> {
    section.groups.first()?.records.first()
}

/// A record of the section. An empty one has no record size, so it gets one of each layout of its tag, shortest first.
pub(super) fn of(section: &Section) -> Vec<Value> {
    if let Some(record) = first_record(section) {
        return vec![record.to_value()];
    }
    // The spec has a tag's layouts in that order, and spells each as the tag, a colon, its size, and a plus for strings.
    let applies = |layout: &str| {
        let is_of_tag = tag_of(layout).is_some_and(|tag| section.tag == tag);
        is_of_tag && (section.strings.is_none() || layout.ends_with('+'))
    };
    let cases = GroupRecords::cases()
        .into_iter()
        .filter(|(layout, _)| applies(layout));
    cases.map(|(_, record)| record.to_value()).collect()
}

/// The tag in one of the spec's layouts.
pub(super) fn tag_of(layout: &str) -> Option<&str> {
    Some(layout.split_once(':')?.0)
}

/// The records of each group, as values.
pub(super) fn values(section: &Section) -> Vec<Vec<Value>> {
    let values = |group: &Group| group.records.iter().map(ToValue::to_value).collect();
    section.groups.iter().map(values).collect()
}

/// A record of zeros with no layout.
pub(super) fn untyped(words: usize, bytes: usize) -> GroupRecords {
    GroupRecords::Untyped(Untyped {
        words: vec![0; words],
        bytes: vec![0; bytes],
    })
}

/// The section as it would be read if its layout were not known.
pub(super) fn without_layout(section: &Section, order: Endian) -> Result<Section> {
    retagged(section, &NO_TAG.into(), order)
}

/// The section as it would be read under another tag.
pub(super) fn retagged(section: &Section, tag: &Text, order: Endian) -> Result<Section> {
    let tagged = Section {
        tag: tag.clone(),
        ..realigned(blank(order))
    };
    let mut bytes = to_bytes(section, order)?;
    // The writer refuses records that do not go with the tag, so the tag is put over what it wrote.
    bytes[..NO_TAG.len()].copy_from_slice(&to_bytes(&tagged, order)?[..NO_TAG.len()]);
    Section::from_bytes(&bytes, order, is_deluxe(order))
}

/// The section with other records, which need a pool if they have text.
pub(super) fn with_records(
    old: &Section,
    groups: Vec<Vec<GroupRecords>>,
    has_text: bool,
) -> Section {
    let group = |records| Group {
        records,
        ..Group::default()
    };
    let mut section = old.clone();
    section.groups = groups.into_iter().map(group).collect();
    if section.groups.is_empty() {
        // No line is left to say how many groups there are.
        section.groups.resize(old.groups.len(), Group::default());
    }
    if shape(&section) == shape(old) {
        return section;
    }
    section.element_count_excess = 0;
    if has_text && section.strings.is_none() {
        section.strings = Some(Default::default());
        section.pool_offset_excess = 0;
    }
    realigned(section)
}

fn shape(section: &Section) -> (usize, Option<usize>) {
    let rows = section.groups.first().map(|group| group.records.len());
    (section.groups.len(), rows)
}

/// The section, set to end on a multiple of 4. A pool sees to that itself.
fn realigned(section: Section) -> Section {
    Section {
        alignment: section.strings.is_none().then(Kept::default),
        ..section
    }
}

pub(super) fn to_bytes(section: &Section, order: Endian) -> Result<Vec<u8>> {
    section.to_bytes(order, is_deluxe(order))
}

fn blank(order: Endian) -> Section {
    Section {
        tag: NO_TAG.into(),
        unknown_08: is_deluxe(order).then_some(0),
        ..Section::default()
    }
}

fn is_deluxe(order: Endian) -> bool {
    order == Endian::Little
}
