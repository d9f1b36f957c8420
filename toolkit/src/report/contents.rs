//! What archives, course data and packed files hold, in a few facts.

use kartspec_formats::byaml::{Byaml, DocumentRoot};
use kartspec_formats::kmp::{Kmp, Section};
use kartspec_formats::runtime::Format;
use kartspec_formats::yaz0::Yaz0;

use super::cells::joined;
use crate::archive::Archive;
use crate::summary::Detail;

type Details = Vec<(&'static str, Detail)>;

/// How many names stand for a longer list.
const MAX_NAMES: usize = 8;

/// Nothing for another format, or for a file that cannot be read.
pub(super) fn of(format: &Format, bytes: &[u8]) -> Option<Details> {
    match format.id() {
        "u8_archive" | "sarc" => archive(bytes),
        "kmp" => course(bytes),
        "byaml" => document(bytes),
        "yaz0" => packed(bytes),
        _ => None,
    }
}

pub(super) fn count(number: impl TryInto<u32>) -> Detail {
    Detail::Number(number.try_into().unwrap_or(u32::MAX))
}

fn first_of(names: &[&str]) -> Detail {
    let more = (names.len() > MAX_NAMES).then_some(&"…");
    Detail::Text(joined(names.iter().take(MAX_NAMES).chain(more), ", "))
}

fn archive(bytes: &[u8]) -> Option<Details> {
    let (archive, _) = Archive::read(bytes).ok()?;
    let members = archive.members();
    let names: Vec<&str> = members.iter().map(|member| member.name.as_str()).collect();
    let size: usize = members.iter().map(|member| member.data.len()).sum();
    Some(vec![
        ("members", count(members.len())),
        ("first_members", first_of(&names)),
        ("size_of_members", count(size)),
    ])
}

fn course(bytes: &[u8]) -> Option<Details> {
    let (file, _) = Kmp::from_bytes_lenient(bytes).ok()?;
    let counted = |section: &Section| format!("{} {}", section.tag, section.entries.len());
    let entries = joined(file.course.sections.iter().map(counted), ", ");
    Some(vec![("entries", Detail::Text(entries))])
}

fn document(bytes: &[u8]) -> Option<Details> {
    let (file, _) = Byaml::from_bytes_lenient(bytes).ok()?;
    Some(match file.document.root? {
        DocumentRoot::ArrayNode(root) => vec![("root_items", count(root.values.len()))],
        DocumentRoot::DictionaryNode(root) => {
            let keys: Vec<&str> = root.pairs.iter().map(|pair| pair.key.as_str()).collect();
            vec![
                ("root_items", count(keys.len())),
                ("first_keys", first_of(&keys)),
            ]
        }
        _ => Vec::new(),
    })
}

fn packed(bytes: &[u8]) -> Option<Details> {
    let (file, _) = Yaz0::from_bytes_lenient(bytes).ok()?;
    // Most formats start with four letters that name them.
    let start = file.data.get(..4).unwrap_or(&file.data);
    Some(vec![
        ("unpacked_size", count(file.data.len())),
        (
            "starts_with",
            Detail::Text(start.escape_ascii().to_string()),
        ),
    ])
}
