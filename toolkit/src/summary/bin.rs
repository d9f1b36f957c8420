//! Summaries of BIN tables.

use kartspec_formats::mk8_bin::{self, FORMAT, Mk8Bin};
use kartspec_formats::runtime::{Endian, Node, Result, ToValue, Value};

use super::{Detail, Section, Summary};
use crate::table::string_array::{self, StringArray};

pub(super) fn table(bytes: &[u8]) -> Result<Summary> {
    let (table, _) = Mk8Bin::from_bytes_lenient(bytes)?;
    // The counts and the record size are not in the struct, since they follow from it.
    let root = FORMAT.inspect(bytes).root;
    let nodes = root
        .child(&"sections".into())
        .map_or(&[][..], |sections| &sections.children);
    let sections = table
        .sections
        .iter()
        .zip(nodes)
        .map(|(section, node)| Section {
            tag: section.tag.to_string(),
            elements: number(node, "element_count"),
            groups: section.groups.len(),
            record_size: number(node, "record_size"),
            layout: layout(section, table.byte_order),
            has_strings: section.strings.is_some(),
        });
    Ok(Summary {
        details: vec![
            ("tag", Detail::text(&table.tag)),
            ("byte_order", Detail::text(table.byte_order.to_value())),
        ],
        sections: sections.collect(),
        ..Summary::default()
    })
}

fn number(section: &Node, name: &'static str) -> usize {
    let value = section
        .child(&name.into())
        .and_then(|node| node.value.as_ref()?.as_int());
    value.unwrap_or(0) as usize
}

fn layout(section: &mk8_bin::Section, order: Endian) -> Option<String> {
    match StringArray::of(section, order) {
        Some(_) => Some(string_array::LAYOUT.to_owned()),
        None => case_name(&section.groups.first()?.records.first()?.to_value()),
    }
}

fn case_name(record: &Value) -> Option<String> {
    let Value::Record(case) = record else {
        return None;
    };
    Some(case.iter().next()?.0.to_owned())
}
