//! Parsing a field.

use super::expr::{Expr, ExprKind};
use super::expr::{Expression, TypeCall};
use super::lexer::parse_integer;
use super::reader::{Map, Reader};
use super::{
    AlignFrom, ChainDef, ContentDef, DelimiterDef, FieldDef, Formerly, Literal, Meaning, Name,
    Parent, PositionDef, Radix, RepeatDef, SizeDef, Usual, keys, yaml_1_1,
};
use crate::source::Span;
use crate::source::Spanned;
use crate::yaml::{Kind, Node};

impl Reader<'_> {
    pub(super) fn seq_field(&mut self, node: &Node) -> FieldDef {
        let errors = self.report.error_count();
        let map = self.map(node, &keys::FIELD);
        let map = map.unwrap_or(Map::new(node, &[]));
        self.check_seq_company(map);
        let mut field = self.field(map, errors);
        if let Some(filler) = self.filler(map) {
            field.content = filler;
        }
        if map.get("align").is_some() {
            field.meaning = Meaning::Padding;
        }
        self.offset_table(map, &mut field);
        field.is_broken = self.report.error_count() > errors;
        field.name = self.optional(map, "id", Self::name);
        field.span = field.name.as_ref().map_or(map.span, |name| name.span);
        field.at = self.optional(map, "at", Self::offset);
        field.is_origin = self.flag(map, "origin", false);
        field.include = self.optional(map, "include-fields", Self::spanned_text);
        if field.include.is_some() {
            let others = map
                .keys()
                .filter(|key| !["at", "include-fields"].contains(key));
            self.exclude(map, "include-fields", &others.collect::<Vec<_>>());
            // It stays in place only if the fragment is not found.
            field.is_broken = true;
        }
        field.is_gone = map.keys().eq(["formerly"]);
        field
    }

    /// The fields of a fragment.
    pub(super) fn fragment(&mut self, node: &Node) -> Vec<FieldDef> {
        let items = self.list(node).unwrap_or_default();
        let mut fields: Vec<FieldDef> = items.iter().map(|item| self.seq_field(item)).collect();
        self.pair_offset_tables(&mut fields);
        for name in fields.iter().flat_map(|field| &field.include) {
            self.report
                .unsupported(name.span, "a fragment that includes another")
                .help("include both where they are used");
        }
        fields
    }

    fn formerly(&mut self, node: &Node) -> Option<Formerly> {
        match node.kind {
            Kind::Map(_) => {
                self.map(node, &keys::FORMER)?;
                Some(Formerly::Row(Box::new(self.seq_field(node))))
            }
            _ => self.name(node).map(Formerly::Name),
        }
    }

    pub(super) fn positioned_field(&mut self, name: Name, node: &Node) -> FieldDef {
        let errors = self.report.error_count();
        let map = self.map(node, &keys::POSITIONED);
        let pos = map.and_then(|map| match map.get("pos") {
            None if node.span.file.is_kaitai => Some(self.present_position(map, name.span)),
            _ => self.required(map, "pos", Self::expression),
        });
        let map = map.unwrap_or(Map::new(node, &[]));
        let link = self.link(map, pos.as_ref());
        let mut field = self.field(map, errors);
        field.position = Some(PositionDef {
            link,
            pos: pos.unwrap_or(Expression::error(name.span)),
            io: self.optional(map, "io", Self::expression),
        });
        field.span = name.span;
        field.name = Some(name);
        field
    }

    /// Kaitai reads an instance without `pos` from where its stream stands.
    fn present_position(&mut self, map: Map<'_>, span: Span) -> Expression {
        let own = Expression {
            text: "_io".to_owned(),
            tree: Expr::name("_io", span),
        };
        let stream = self.optional(map, "io", Self::expression).unwrap_or(own);
        let pos = Name {
            value: "pos".to_owned(),
            span,
        };
        Expression {
            text: stream.text + ".pos",
            tree: Expr::new(
                ExprKind::Member(Box::new(stream.tree), pos, Vec::new()),
                span,
            ),
        }
    }

    /// `errors` is how many there were before this field.
    fn field(&mut self, map: Map<'_>, errors: usize) -> FieldDef {
        self.check_company(map);
        let mut field = FieldDef {
            span: map.span,
            is_broken: false,
            name: None,
            include: None,
            formerly: self.optional(map, "formerly", Self::formerly),
            is_gone: false,
            aliases: self.one_or_more(map, "aliases", Self::name),
            notes: self.notes(map),
            meaning: Meaning::Known,
            usual: self.optional(map, "usual", Self::usual),
            at: None,
            is_origin: false,
            position: None,
            condition: self.optional(map, "if", Self::expression),
            repeat: self.repeat(map),
            item_condition: self.optional(map, "item-if", Self::expression),
            size: self.size(map),
            delimiter: self.delimiter(map),
            process: self.optional(map, "process", Self::type_call),
            process_condition: self.optional(map, "process-if", Self::expression),
            chain: self.optional(map, "chain", Self::chain),
            content: self.content(map).unwrap_or(ContentDef::Bytes),
            enum_name: map
                .get("enum")
                .or(map.get("flags"))
                .and_then(|node| self.spanned_text(node)),
            encoding: map
                .get("encoding")
                .filter(|node| !is_switch(node))
                .and_then(|node| self.spanned_text(node)),
            pooled: self.optional(map, "pooled", Self::spanned_text),
            index_of: self.optional(map, "index-of", Self::expression),
            sort_key: self.optional(map, "sorted-by", Self::expression),
            offsets_of: None,
            derive_condition: self.optional(map, "derive-if", Self::expression),
            parent: self
                .optional(map, "parent", Self::parent)
                .unwrap_or(Parent::Owner),
            rules: self.rules(map),
            derive: self.optional(map, "derive", Self::expression),
            is_tolerated: self.flag(map, "tolerate", false),
            is_zeroed: self.flag(map, "zeroed", false),
            view: self.optional(map, "view", Self::typed_content),
            check_condition: self.optional(map, "checked-if", Self::expression),
        };
        self.apply_meaning(map, &mut field);
        field.is_broken = self.report.error_count() > errors;
        field
    }

    /// `unknown` and `padding` stand for a type or a size, and give the field its meaning.
    fn apply_meaning(&mut self, map: Map<'_>, field: &mut FieldDef) {
        for (key, meaning) in [("unknown", Meaning::Unknown), ("padding", Meaning::Padding)] {
            let Some(node) = map.get(key).filter(|node| node.text() != Some("false")) else {
                continue;
            };
            field.meaning = meaning;
            if node.text() == Some("true") && meaning == Meaning::Unknown {
                continue;
            }
            if meaning == Meaning::Unknown {
                self.exclude(map, key, &["type", "size", "size-eos"]);
            }
            if node.text().is_some_and(is_number_type) {
                field.content = self
                    .type_call(node)
                    .map_or(ContentDef::Bytes, ContentDef::Type);
            } else {
                field.size = self.expression(node).map(SizeDef::Bytes);
            }
        }
    }

    fn usual(&mut self, node: &Node) -> Option<Spanned<Usual>> {
        let value = match node.text() {
            Some("any") => Usual::Any,
            Some("false") => Usual::Number(Literal::decimal(0)),
            Some("true") => Usual::Number(Literal::decimal(1)),
            text => match text.and_then(parse_integer) {
                Some(value) => Usual::Number(Literal {
                    value,
                    radix: Radix::of(text?),
                }),
                None => return self.expected("a whole number or `any`", node),
            },
        };
        Some(Spanned {
            value,
            span: node.span,
        })
    }

    fn repeat(&mut self, map: Map<'_>) -> Option<RepeatDef> {
        let kinds = ["expr", "until", "eos"].map(|kind| (kind, kind));
        let mut expression = |key: &str| {
            self.optional(map, key, Self::expression)
                .unwrap_or(Expression::error(map.span))
        };
        Some(match map.get("repeat")?.text() {
            Some("expr") => RepeatDef::Count(expression("repeat-expr")),
            Some("until") => RepeatDef::Until(expression("repeat-until")),
            _ => {
                self.word(map.get("repeat")?, &kinds);
                RepeatDef::ToEnd
            }
        })
    }

    fn size(&mut self, map: Map<'_>) -> Option<SizeDef> {
        if self.flag(map, "size-eos", false) {
            self.exclude(map, "size-eos", &["size"]);
            return Some(SizeDef::ToEnd);
        }
        if map.get("contents").is_some() {
            return None;
        }
        self.optional(map, "size", Self::expression)
            .map(SizeDef::Bytes)
    }

    fn delimiter(&mut self, map: Map<'_>) -> DelimiterDef {
        let terminator = self.one_or_more(map, "terminator", Self::byte);
        DelimiterDef {
            terminator: (!terminator.is_empty()).then_some(terminator),
            pad: self.optional(map, "pad-right", Self::byte),
            include: self.flag(map, "include", false),
            consume: self.flag(map, "consume", true),
            is_required: self.flag(map, "eos-error", true),
        }
    }

    fn chain(&mut self, node: &Node) -> Option<ChainDef> {
        let map = self.map(node, &keys::CHAIN)?;
        let process = self.required(map, "process", Self::type_call);
        let block_size = self.required(map, "block-size", Self::positive);
        let offsets = self.required(map, "offsets", Self::expression);
        let size = self
            .size(map)
            .or_else(|| self.required(map, "size", |_, _| None));
        Some(ChainDef {
            process: process?,
            block_size: block_size?,
            offsets: offsets?,
            size: size?,
        })
    }

    fn content(&mut self, map: Map<'_>) -> Option<ContentDef> {
        if is_tag(map) {
            return self
                .optional(map, "contents", Self::tag)
                .map(ContentDef::Tag);
        }
        if let Some(node) = map.get("encoding").filter(|node| is_switch(node)) {
            return self.chosen_encoding(map, node);
        }
        if let Some(node) = map.get("type") {
            return self.typed_content(node);
        }
        self.optional(map, "contents", Self::constant)
            .inspect(|bytes| self.check_restated_size(map, bytes.len()))
            .map(ContentDef::Constant)
    }

    /// The content of a field that is there for the sake of others.
    fn filler(&mut self, map: Map<'_>) -> Option<ContentDef> {
        if let Some(align) = self.optional(map, "align", Self::positive) {
            let from = self.optional(map, "from", |reader, node| {
                reader.word(node, &[("_io", AlignFrom::Stream)])
            });
            return Some(ContentDef::Align(align, from.unwrap_or(AlignFrom::Type)));
        }
        self.optional(map, "pool", Self::pool)
            .or_else(|| self.optional(map, "area", Self::area))
    }

    /// Text whose encoding is chosen is a switch, with a case for each.
    fn chosen_encoding(&mut self, map: Map<'_>, node: &Node) -> Option<ContentDef> {
        let is_text = matches!(map.get("type").and_then(Node::text), Some("str" | "strz"));
        self.needs(
            map,
            "encoding",
            is_text,
            "`type: str` or `type: strz`, to be chosen",
        );
        let text = self.type_call(map.get("type").filter(|_| is_text)?)?;
        let case = |reader: &mut Self, node: &Node| {
            Some(TypeCall {
                encoding: Some(reader.spanned_text(node)?),
                ..text.clone()
            })
        };
        self.switch(node, &keys::ENCODING_SWITCH, case)
            .map(ContentDef::Switch)
    }

    fn typed_content(&mut self, node: &Node) -> Option<ContentDef> {
        match node.kind {
            Kind::Map(_) => self
                .switch(node, &keys::TYPE_SWITCH, Self::type_call)
                .map(ContentDef::Switch),
            _ => self.type_call(node).map(ContentDef::Type),
        }
    }

    fn tag(&mut self, node: &Node) -> Option<Name> {
        let letters = node
            .text()
            .filter(|text| text.len() == 4 && text.is_ascii());
        let tag = letters.map(|letters| Name {
            value: letters.to_owned(),
            span: node.span,
        });
        tag.or_else(|| self.expected("four ASCII characters", node))
    }

    fn pool(&mut self, node: &Node) -> Option<ContentDef> {
        let map = self.map(node, &keys::POOL)?;
        Some(ContentDef::Pool {
            align: self
                .optional(map, "align", Self::positive)
                .unwrap_or(Literal::decimal(1)),
            at: self.required(map, "at", Self::expression)?,
        })
    }

    fn parent(&mut self, node: &Node) -> Option<Parent> {
        match node.text() {
            _ if yaml_1_1::boolean(node) == Some(false) => Some(Parent::Nobody),
            Some("_parent") => Some(Parent::Grandparent),
            _ => {
                self.report
                    .unsupported(node.span, "this `parent`")
                    .help("it can be `false` or `_parent`");
                None
            }
        }
    }
}

fn is_switch(node: &Node) -> bool {
    matches!(node.kind, Kind::Map(_))
}

pub(super) fn is_tag(field: Map<'_>) -> bool {
    field.get("contents").is_some() && field.get("type").and_then(Node::text) == Some("fourcc")
}

/// Whether `text` has the form of a built-in number type, such as `b2`, `u4le` or `hex3`.
fn is_number_type(text: &str) -> bool {
    let text = text
        .strip_suffix("le")
        .or(text.strip_suffix("be"))
        .unwrap_or(text);
    let family = text.trim_end_matches(|c: char| c.is_ascii_digit());
    family != text && matches!(family, "u" | "s" | "f" | "b" | "sb" | "hex" | "dec")
}
