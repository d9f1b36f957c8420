//! Parsing areas, and the keys that make an instance the target of an offset.

use super::expr::Expression;
use super::reader::{Map, Reader};
use super::{ContentDef, Literal, Name, keys};
use crate::yaml::Node;

#[derive(Clone)]
pub struct AreaDef {
    pub at: Option<Expression>,
    pub align: Literal<u64>,
    pub kept_align: Literal<u64>,
    pub pad: Literal<u64>,
}

/// What makes a positioned instance a target, which the writer places.
#[derive(Clone, Debug)]
pub struct Link {
    pub area: Name,
    /// The field that its `pos` counts from, if not from the start of the stream.
    pub base: Option<Name>,
    pub align: Option<Literal<u64>>,
    /// Its `pos` is that of each item.
    pub is_per_item: bool,
}

impl Reader<'_> {
    pub(super) fn area(&mut self, node: &Node) -> Option<ContentDef> {
        let map = self.map(node, &keys::AREA)?;
        let one = Literal::decimal(1);
        Some(ContentDef::Area(AreaDef {
            at: self.optional(map, "at", Self::expression),
            align: self.optional(map, "align", Self::positive).unwrap_or(one),
            kept_align: self
                .optional(map, "keep-align", Self::power_of_two)
                .unwrap_or(one),
            pad: self.optional(map, "pad", Self::positive).unwrap_or(one),
        }))
    }

    fn power_of_two(&mut self, node: &Node) -> Option<Literal<u64>> {
        let number = Some(self.positive(node)?).filter(|number| number.value.is_power_of_two());
        number.or_else(|| self.expected("a power of two", node))
    }

    pub(super) fn link(&mut self, map: Map<'_>, pos: Option<&Expression>) -> Option<Link> {
        let is_target = map.get("in").is_some();
        let is_per_item =
            map.get("repeat").is_some() && pos.is_some_and(|pos| pos.tree.mentions("_index"));
        let needed = "`in`, with the name of an area";
        self.needs(map, "from", is_target, needed);
        self.needs(map, "align", is_target, needed);
        self.needs(
            map,
            "pos",
            is_target || !is_per_item,
            "`in`, with the name of an area, to place each item by itself",
        );
        self.exclude(map, "in", &["io"]);
        if is_per_item {
            let is_counted = map.get("repeat").and_then(Node::text) != Some("eos");
            self.needs(
                map,
                "pos",
                is_counted,
                "`repeat: expr` or `repeat: until`, to place each item by itself",
            );
        }
        Some(Link {
            base: self.optional(map, "from", Self::base).flatten(),
            align: self.optional(map, "align", Self::positive),
            area: self.optional(map, "in", Self::name)?,
            is_per_item,
        })
    }

    /// A field's name, or `None` for the stream.
    pub(super) fn base(&mut self, node: &Node) -> Option<Option<Name>> {
        match node.text() {
            Some("_io") => Some(None),
            _ => self.name(node).map(Some),
        }
    }
}
