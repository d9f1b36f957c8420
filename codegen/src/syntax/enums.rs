//! Parsing enums and flag sets.

use super::lexer::parse_integer;
use super::reader::{Map, Reader};
use super::{EnumDef, Member, Name, Radix, keys};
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
            keys::ENUM.keys().any(|known| known.name == key)
                || key
                    .strip_prefix('-')
                    .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        };
        let members = entries
            .iter()
            .filter(|(key, _)| !key.text().is_some_and(is_remark));
        let map = Map::new(node, entries);
        EnumDef {
            name,
            is_flags,
            type_name: self.optional(map, "type", Self::spanned_text),
            base: self.optional(map, "extends", Self::spanned_text),
            notes: self.notes(map),
            members: members
                .filter_map(|(key, value)| self.member(key, value, is_flags))
                .collect(),
        }
    }

    fn member(&mut self, key: &Node, node: &Node, is_flag: bool) -> Option<Member> {
        let least = if is_flag { 1 } else { i64::MIN.into() };
        let number = self.integer(key, least..=u64::MAX.into());
        let (name, map) = match node.kind {
            Kind::Map(_) => {
                let map = self.map(node, &keys::MEMBER)?;
                (self.required(map, "id", Self::name)?, map)
            }
            _ => (self.name(node)?, Map::new(node, &[])),
        };
        let label = self.optional(map, "label", Self::text);
        Some(Member {
            number: Spanned {
                value: number?,
                span: key.span,
            },
            radix: Radix::of(key.text()?),
            key: match map.get("formerly") {
                Some(former) => self.former_key(former, number?),
                None => Some(name.value.clone()),
            },
            label: label.unwrap_or_else(|| capitalised_words(&name.value).join(" ")),
            name,
            aliases: self.one_or_more(map, "aliases", Self::text),
            notes: self.notes(map),
        })
    }

    /// A member's former id, or `None` for one that was only its number.
    fn former_key(&mut self, node: &Node, own: i128) -> Option<String> {
        match node.text().and_then(parse_integer) {
            Some(number) if number == own => None,
            Some(_) => self.expected("a name, or the member's own number", node),
            None => Some(self.name(node)?.value),
        }
    }
}

pub use kartspec_notation::capitalised_words;
