//! Parsing enums and flag sets.

use super::reader::{Map, Reader};
use super::{EnumDef, Member, Name, Notes, keys};
use crate::source::Spanned;
use crate::yaml::{Kind, Node};

impl Reader<'_> {
    pub(super) fn enums(&mut self, map: Map<'_>) -> Vec<EnumDef> {
        let mut enums = Vec::new();
        for (key, is_flags) in [("enums", false), ("flags", true)] {
            for (name, node) in self.named(map, key) {
                enums.push(self.enumeration(name, node, is_flags));
            }
        }
        enums
    }

    fn enumeration(&mut self, name: Name, node: &Node, is_flags: bool) -> EnumDef {
        let entries = self.entries(node).unwrap_or_default();
        let is_remark = |key: &str| {
            keys::NOTES.iter().any(|note| note.name == key)
                || key
                    .strip_prefix('-')
                    .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        };
        let members = entries
            .iter()
            .filter(|(key, _)| !key.text().is_some_and(is_remark));
        EnumDef {
            name,
            is_flags,
            notes: self.notes(Map::new(node, entries)),
            members: members
                .filter_map(|(key, value)| self.member(key, value, is_flags))
                .collect(),
        }
    }

    fn member(&mut self, key: &Node, node: &Node, is_flag: bool) -> Option<Member> {
        let least = if is_flag { 1 } else { i64::MIN.into() };
        let number = self.integer(key, least..=u64::MAX.into());
        let (name, label, aliases, notes) = match node.kind {
            Kind::Map(_) => {
                let map = self.map(node, &keys::MEMBER)?;
                let label = self.optional(map, "label", Self::text);
                let aliases = self.one_or_more(map, "aliases", Self::text);
                (
                    self.required(map, "id", Self::name)?,
                    label,
                    aliases,
                    self.notes(map),
                )
            }
            _ => (self.name(node)?, None, Vec::new(), Notes::default()),
        };
        Some(Member {
            number: Spanned {
                value: number?,
                span: key.span,
            },
            label: label.unwrap_or_else(|| capitalised_words(&name.value).join(" ")),
            name,
            aliases,
            notes,
        })
    }
}

pub use kartspec_notation::capitalised_words;
