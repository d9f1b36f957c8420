//! Parsing a spec, its types and their settings.

use super::reader::{Map, Reader};
use super::{Endian, Meta, Name, OrderDef, ParamDef, TypeDef, Unit, ValueDef, keys, yaml_1_1};
use crate::diagnostic::{Code, Report};
use crate::source::Spanned;
use crate::yaml::{Kind, Node};

/// The newest Kaitai Struct whose language we follow.
const KAITAI_VERSION: [u32; 2] = [0, 11];

/// The oldest that a `.ksy` may ask for.
const FIRST_KAITAI_VERSION: [u32; 2] = [0, 6];

const ENDIANS: [(&str, Endian); 2] = [("be", Endian::Big), ("le", Endian::Little)];

pub fn parse_spec(document: &Node, report: &mut Report) -> Option<TypeDef> {
    let mut reader = Reader {
        report,
        words_used_as_names: yaml_1_1::words_used_as_names(document),
    };
    let map = reader.map(document, &keys::SPEC)?;
    let meta = reader.required(map, "meta", |reader, node| {
        reader.map(node, &keys::SPEC_META)
    });
    let name = meta.and_then(|meta| reader.required(meta, "id", Reader::name));
    // Without an id the rest can still be checked.
    let name = name.unwrap_or(Spanned {
        value: String::new(),
        span: map.span,
    });
    Some(reader.type_body(name, map, meta))
}

impl Reader<'_> {
    fn nested_type(&mut self, name: Name, node: &Node) -> TypeDef {
        let map = self.map(node, &keys::TYPE).unwrap_or(Map::new(node, &[]));
        let meta = self.optional(map, "meta", |reader, node| reader.map(node, &keys::META));
        for key in ["imports", "detect"] {
            meta.inspect(|&meta| {
                self.needs(
                    meta,
                    key,
                    false,
                    "to stand in the `meta` at the top of the spec",
                )
            });
        }
        self.type_body(name, map, meta)
    }

    fn type_body(&mut self, name: Name, map: Map<'_>, meta: Option<Map<'_>>) -> TypeDef {
        let mut fields = match map.get("seq").map(|node| &node.kind) {
            // A spec may be saved before its first field is typed.
            Some(Kind::Null) => Vec::new(),
            _ => self.each(map, "seq", |reader, node| Some(reader.seq_field(node))),
        };
        self.pair_offset_tables(&mut fields);
        let mut values = Vec::new();
        for (name, node) in self.named(map, "instances") {
            match &node.kind {
                Kind::Map(entries) if Map::new(node, entries).get("value").is_some() => {
                    values.extend(self.value(name, node));
                }
                _ => fields.push(self.positioned_field(name, node)),
            }
        }
        self.optional(map, "to-string", Self::display_text);
        let title = self.optional(map, "title", Self::text);
        TypeDef {
            name,
            title: title.or_else(|| self.optional(meta?, "title", Self::text)),
            notes: self.notes(map),
            meta: meta.map(|meta| self.meta(meta)).unwrap_or_default(),
            size: self.optional(map, "size", Self::offset),
            notation: self
                .optional(map, "notation", Self::notation)
                .unwrap_or_default(),
            params: self.each(map, "params", Self::param),
            fields,
            gone: Vec::new(),
            fragments: self
                .named(map, "fragments")
                .into_iter()
                .map(|(name, node)| (name, self.fragment(node)))
                .collect(),
            values,
            types: self
                .named(map, "types")
                .into_iter()
                .map(|(name, node)| self.nested_type(name, node))
                .collect(),
            enums: self.enums(map),
        }
    }

    fn meta(&mut self, map: Map<'_>) -> Meta {
        self.optional(map, "ks-version", Self::kaitai_version);
        let units = [("bytes", Unit::Bytes), ("characters", Unit::Characters)];
        Meta {
            extensions: self.one_or_more(map, "file-extension", Self::text),
            imports: self.each(map, "imports", Self::spanned_text),
            endian: self.optional(map, "endian", Self::byte_order),
            bit_endian: self.optional(map, "bit-endian", Self::simple_order),
            encoding: self.optional(map, "encoding", Self::spanned_text),
            detect: self.optional(map, "detect", Self::expression),
            unit: self.optional(map, "unit", |reader, node| reader.word(node, &units)),
            allows_opaque_types: self.flag(map, "ks-opaque-types", false),
        }
    }

    /// Nothing uses `to-string`, so it is not typed.
    fn display_text(&mut self, node: &Node) -> Option<()> {
        if node.span.file.is_kaitai && super::parse_text(node.text()?).tree.is_never_text() {
            self.report
                .invalid(Code::TypeMismatch, node.span, "`to-string` must give text")
                .help("a number becomes text with `.to_s`");
        }
        Some(())
    }

    fn kaitai_version(&mut self, node: &Node) -> Option<()> {
        let text = self.text(node)?;
        let number = |part: &str| {
            part.parse()
                .ok()
                .filter(|number: &u32| number.to_string() == part)
        };
        let parts: Option<Vec<u32>> = text.split('.').map(number).collect();
        let Some(parts) = parts.filter(|parts| (2..=3).contains(&parts.len())) else {
            return self.expected("a version such as `0.11`", node);
        };
        if parts[..2] > KAITAI_VERSION[..] {
            let [major, minor] = KAITAI_VERSION;
            self.report
                .unsupported(node.span, format_args!("the language of Kaitai Struct version {text}"))
                .help(format_args!("we follow version {major}.{minor}; lower `ks-version` if the spec needs no more"));
        }
        // To Kaitai, `0.10` without quotes is the number 0.1.
        let is_plain = matches!(&node.kind, Kind::Scalar(scalar) if !scalar.is_quoted);
        let is_misread = is_plain && parts == [0, 10];
        if node.span.file.is_kaitai && (is_misread || parts[..2] < FIRST_KAITAI_VERSION[..]) {
            let [major, minor] = FIRST_KAITAI_VERSION;
            let message = format_args!(
                "Kaitai takes this for a version before {major}.{minor}, which is its first"
            );
            self.report
                .invalid(Code::BadValue, node.span, message)
                .help("put quotes around a version that ends in 0, as in `'0.10'`");
        }
        Some(())
    }

    fn byte_order(&mut self, node: &Node) -> Option<Spanned<OrderDef>> {
        if !matches!(node.kind, Kind::Map(_)) {
            return self.simple_order(node);
        }
        let switch = self.switch(node, &keys::ORDER_SWITCH, |reader, node| {
            reader.word(node, &ENDIANS)
        });
        let value = switch
            .map(Box::new)
            .map_or(OrderDef::Fixed(Endian::Big), OrderDef::Switch);
        Some(Spanned {
            value,
            span: node.span,
        })
    }

    /// A wrong word counts as `be`, so that every field does not report a missing order too.
    fn simple_order(&mut self, node: &Node) -> Option<Spanned<OrderDef>> {
        let words = [
            ("be", Some(Endian::Big)),
            ("le", Some(Endian::Little)),
            ("inherit", None),
        ];
        let endian = self.word(node, &words).unwrap_or(Some(Endian::Big));
        let value = endian.map_or(OrderDef::Inherit, OrderDef::Fixed);
        Some(Spanned {
            value,
            span: node.span,
        })
    }

    fn param(&mut self, node: &Node) -> Option<ParamDef> {
        let map = self.map(node, &keys::PARAM)?;
        Some(ParamDef {
            default: self.optional(map, "default", Self::expression),
            type_name: self.optional(map, "type", Self::spanned_text),
            enum_name: self.optional(map, "enum", Self::spanned_text),
            notes: self.notes(map),
            name: self.required(map, "id", Self::name)?,
        })
    }

    fn value(&mut self, name: Name, node: &Node) -> Option<ValueDef> {
        let map = self.map(node, &keys::VALUE)?;
        Some(ValueDef {
            name,
            condition: self.optional(map, "if", Self::expression),
            enum_name: self.optional(map, "enum", Self::spanned_text),
            notes: self.notes(map),
            value: self.required(map, "value", Self::expression)?,
        })
    }
}
