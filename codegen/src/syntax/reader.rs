//! Taking typed values out of YAML nodes, and saying what is wrong when they are not there.

use std::ops::RangeInclusive;

use super::expr::{Expression, TypeCall};
use super::keys::MapKeys;
use super::lexer::parse_integer;
use super::{Literal, Name, Notes, Radix, Status, SwitchDef, parser, yaml_1_1};
use crate::diagnostic::{Code, Report};
use crate::source::{Span, Spanned};
use crate::yaml::{Kind, Node, Scalar};

pub use kartspec_notation::MAX_AMOUNT;

/// A YAML map whose keys are known ones.
#[derive(Clone, Copy)]
pub struct Map<'a> {
    entries: &'a [(Node, Node)],
    /// The place of its first key, or of its brace.
    pub span: Span,
}

impl<'a> Map<'a> {
    pub fn new(node: &Node, entries: &'a [(Node, Node)]) -> Self {
        let span = entries.first().map_or(node.span, |(key, _)| key.span);
        Self { entries, span }
    }

    fn entry(self, name: &str) -> Option<&'a (Node, Node)> {
        self.entries
            .iter()
            .find(|(key, _)| key.text() == Some(name))
    }

    pub fn get(self, name: &str) -> Option<&'a Node> {
        self.entry(name).map(|(_, value)| value)
    }

    /// Its keys, but for those that are ignored.
    pub fn keys(self) -> impl Iterator<Item = &'a str> {
        let names = self.entries.iter().filter_map(|(key, _)| key.text());
        names.filter(|name| !name.starts_with('-'))
    }

    pub fn key_span(self, name: &str) -> Option<Span> {
        self.entry(name).map(|(key, _)| key.span)
    }
}

pub struct Reader<'a> {
    pub report: &'a mut Report,
    /// The words such as `on` that are names in this spec, and so no booleans.
    pub words_used_as_names: Vec<&'a str>,
}

impl Reader<'_> {
    pub fn expected<T>(&mut self, what: &str, node: &Node) -> Option<T> {
        let found = match &node.kind {
            Kind::Null => "nothing".to_owned(),
            Kind::Scalar(scalar) => format!("`{}`", scalar.text.trim()),
            Kind::List(_) => "a list".to_owned(),
            Kind::Map(_) => "a map".to_owned(),
        };
        let draft = self.report.error(
            Code::BadValue,
            node.span,
            format_args!("expected {what}, found {found}"),
        );
        if matches!(what, "text" | "an expression")
            && matches!(node.kind, Kind::List(_) | Kind::Map(_))
        {
            draft.help("put quotes around it, so that YAML takes it for text");
        } else if what == "text" && matches!(node.kind, Kind::Null) {
            draft.help(
                "YAML takes `null` and `~` for nothing; if the word is meant, put quotes around it",
            );
        }
        None
    }

    pub fn entries<'n>(&mut self, node: &'n Node) -> Option<&'n [(Node, Node)]> {
        match &node.kind {
            Kind::Map(entries) => Some(entries),
            _ => self.expected("a map", node),
        }
    }

    /// A map with no other keys than `allowed`.
    pub fn map<'n>(&mut self, node: &'n Node, allowed: &MapKeys) -> Option<Map<'n>> {
        let entries = self.entries(node)?;
        let known = || allowed.keys().map(|key| key.name);
        for (key, value) in entries {
            let Some(name) = self.text(key) else { continue };
            if name.starts_with('-') || known().any(|known| known == name) {
                continue;
            }
            let draft = self.report.error(
                Code::UnknownKey,
                key.span,
                format_args!("{} has no key `{name}`", allowed.what),
            );
            if matches!(value.kind, Kind::Null) {
                draft.help("inside `{ … }` a comma ends the text before it: put quotes around text that holds one");
            }
            draft.suggest(&name, known());
        }
        Some(Map::new(node, entries))
    }

    pub fn list<'n>(&mut self, node: &'n Node) -> Option<&'n [Node]> {
        match &node.kind {
            Kind::List(items) => Some(items),
            _ => self.expected("a list", node),
        }
    }

    /// The value of `key`, if it is there and `read` takes it.
    pub fn optional<'n, T>(
        &mut self,
        map: Map<'n>,
        key: &str,
        read: impl FnOnce(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<T> {
        read(self, map.get(key)?)
    }

    pub fn required<'n, T>(
        &mut self,
        map: Map<'n>,
        key: &str,
        read: impl FnOnce(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<T> {
        if map.get(key).is_none() {
            self.report
                .error(
                    Code::MissingKey,
                    map.span,
                    format_args!("`{key}` is missing here"),
                )
                .help(format_args!("add `{key}: …`"));
        }
        self.optional(map, key, read)
    }

    /// The items of the list at `key`.
    pub fn each<'n, T>(
        &mut self,
        map: Map<'n>,
        key: &str,
        mut read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Vec<T> {
        let items = self.optional(map, key, Self::list).unwrap_or_default();
        items.iter().filter_map(|item| read(self, item)).collect()
    }

    /// One value at `key`, or a list of them.
    pub fn one_or_more<'n, T>(
        &mut self,
        map: Map<'n>,
        key: &str,
        mut read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Vec<T> {
        match map.get(key) {
            Some(
                node @ Node {
                    kind: Kind::Scalar(_),
                    ..
                },
            ) => read(self, node).into_iter().collect(),
            _ => self.each(map, key, read),
        }
    }

    /// The entries of the map at `key`, whose keys are names.
    pub fn named<'n>(&mut self, map: Map<'n>, key: &str) -> Vec<(Name, &'n Node)> {
        let entries = self.optional(map, key, Self::entries).unwrap_or_default();
        let entries = entries
            .iter()
            .filter(|(key, _)| !key.text().is_some_and(|key| key.starts_with('-')));
        entries
            .filter_map(|(key, value)| Some((self.name(key)?, value)))
            .collect()
    }

    /// Reports keys that cannot stand beside `key`.
    pub fn exclude(&mut self, map: Map<'_>, key: &str, others: &[&str]) {
        let Some(span) = map.key_span(key) else {
            return;
        };
        for other in others {
            if let Some(other_span) = map.key_span(other) {
                self.report
                    .error(
                        Code::ConflictingKeys,
                        other_span,
                        format_args!("`{other}` cannot go with `{key}`"),
                    )
                    .see(span, "given here")
                    .help("remove one of them");
            }
        }
    }

    /// Reports `key` if it is there without what it needs.
    pub fn needs(&mut self, map: Map<'_>, key: &str, is_met: bool, needed: &str) {
        if let Some(span) = map.key_span(key).filter(|_| !is_met) {
            self.report
                .error(
                    Code::MissingKey,
                    span,
                    format_args!("`{key}` needs {needed}"),
                )
                .help(format_args!("add that, or remove `{key}`"));
        }
    }

    fn scalar<'n>(&mut self, node: &'n Node, what: &str) -> Option<&'n Scalar> {
        match &node.kind {
            Kind::Scalar(scalar) => Some(scalar),
            _ => self.expected(what, node),
        }
    }

    pub fn text(&mut self, node: &Node) -> Option<String> {
        Some(self.scalar(node, "text")?.text.trim().to_owned())
    }

    pub fn spanned_text(&mut self, node: &Node) -> Option<Name> {
        Some(Spanned {
            value: self.text(node)?,
            span: node.span,
        })
    }

    /// A name that the spec defines. A badly spelt one is reported but kept, so that its uses still resolve.
    pub fn name(&mut self, node: &Node) -> Option<Name> {
        let name = self.spanned_text(node)?;
        let is_allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
        if !name.value.starts_with(|c: char| c.is_ascii_lowercase())
            || !name.value.chars().all(is_allowed)
        {
            self.report
                .error(Code::BadName, node.span, format_args!("`{}` is not a valid name", name.value))
                .help("a name starts with a lower-case letter, and goes on with lower-case letters, digits and `_`");
        }
        Some(name)
    }

    /// One of a few words.
    pub fn word<T: Copy>(&mut self, node: &Node, words: &[(&str, T)]) -> Option<T> {
        let found = words.iter().find(|(word, _)| node.text() == Some(word));
        found.map(|(_, value)| *value).or_else(|| {
            let words: Vec<&str> = words.iter().map(|(word, _)| *word).collect();
            self.expected(&format!("`{}`", words.join("` or `")), node)
        })
    }

    pub fn boolean(&mut self, node: &Node) -> Option<bool> {
        yaml_1_1::boolean(node).or_else(|| self.expected("`true` or `false`", node))
    }

    pub fn flag(&mut self, map: Map<'_>, key: &str, default: bool) -> bool {
        self.optional(map, key, Self::boolean).unwrap_or(default)
    }

    pub fn integer(&mut self, node: &Node, range: RangeInclusive<i128>) -> Option<i128> {
        self.warn_of_octal(node);
        let number = node
            .text()
            .and_then(parse_integer)
            .filter(|number| range.contains(number));
        number.or_else(|| {
            self.expected(
                &format!("a number from {} to {}", range.start(), range.end()),
                node,
            )
        })
    }

    pub fn byte(&mut self, node: &Node) -> Option<u8> {
        self.integer(node, 0..=255).map(|byte| byte as u8)
    }

    pub fn positive(&mut self, node: &Node) -> Option<Literal<u64>> {
        Some(Literal {
            value: self.integer(node, 1..=i128::from(i32::MAX))? as u64,
            radix: Radix::of(node.text()?),
        })
    }

    /// An offset or size in the wiki's notation, `0x0C.5`, as bits.
    pub fn offset(&mut self, node: &Node) -> Option<Spanned<u64>> {
        let text = self.scalar(node, "an offset")?.text.trim();
        let (bytes, bits) = text.split_once('.').unwrap_or((text, "0"));
        let bytes = parse_integer(bytes).and_then(|bytes| u64::try_from(bytes).ok());
        if let (Some(bytes @ ..=MAX_AMOUNT), [bits @ b'0'..=b'7']) = (bytes, bits.as_bytes()) {
            let value = bytes * 8 + u64::from(bits - b'0');
            return Some(Spanned {
                value,
                span: node.span,
            });
        }
        self.report
            .error(Code::BadValue, node.span, format_args!("`{text}` is not an offset"))
            .help("write bytes, then perhaps a dot and one digit of 0 to 7 bits, as in `0x0C` or `0x0C.5`; it is not a decimal fraction");
        None
    }

    /// An expression. One that is wrong is reported, and stands as an error.
    pub fn expression(&mut self, node: &Node) -> Option<Expression> {
        if matches!(&node.kind, Kind::List(items) if items.is_empty()) {
            return Some(Expression::empty_list(node.span));
        }
        if let Some(value) = self.boolean_word(node) {
            return Some(Expression::boolean(value, node.span));
        }
        self.warn_of_octal(node);
        Some(match self.scalar(node, "an expression") {
            Some(scalar) => parser::parse_expression(scalar, node.span, self.report),
            None => Expression::error(node.span),
        })
    }

    pub fn type_call(&mut self, node: &Node) -> Option<TypeCall> {
        let scalar = self.scalar(node, "a name")?;
        parser::parse_type_call(scalar, node.span, self.report)
    }

    pub fn switch<T>(
        &mut self,
        node: &Node,
        keys: &MapKeys,
        read: impl Fn(&mut Self, &Node) -> Option<T>,
    ) -> Option<SwitchDef<T>> {
        let map = self.map(node, keys)?;
        let on = self.required(map, "switch-on", Self::expression);
        let entries = self.required(map, "cases", Self::entries)?;
        let mut case = |(key, value): &(Node, Node)| {
            let pattern = if key.text() == Some("_") {
                None
            } else {
                self.expression(key)
            };
            Some((pattern, read(self, value)?))
        };
        let mut cases: Vec<_> = entries.iter().filter_map(&mut case).collect();
        cases.sort_by_key(|(pattern, _)| pattern.is_none());
        Some(SwitchDef { on: on?, cases })
    }

    pub fn notes(&mut self, map: Map<'_>) -> Notes {
        let statuses = [
            ("verified", Status::Verified),
            ("reported", Status::Reported),
            ("guess", Status::Guess),
        ];
        let mut sources = self.one_or_more(map, "source", Self::text);
        sources.extend(self.one_or_more(map, "doc-ref", Self::text));
        Notes {
            doc: self.optional(map, "doc", Self::text),
            status: self.optional(map, "status", |reader, node| reader.word(node, &statuses)),
            sources,
            errata: self.one_or_more(map, "erratum", Self::text),
        }
    }
}
