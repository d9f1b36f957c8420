//! YAML as a tree with spans. Only this module names the YAML parser.
//!
//! Scalars stay text, so that `at: 4.10` is not a float and `id: no` is not a boolean.

use std::collections::HashMap;

use saphyr_parser::{Event, Parser, ScalarStyle, ScanError, StrInput};

use crate::diagnostic::{Code, Report};
use crate::source::{FileId, Span};

const MAX_DEPTH: usize = 64;
/// How many bytes of nodes aliases may add to a file.
const MAX_EXPANSION: usize = 16 << 20;

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Null,
    Scalar(Scalar),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

#[derive(Clone, Debug)]
pub struct Scalar {
    pub text: String,
    pub is_quoted: bool,
    /// Where the text stands in the file, if it stands there letter for letter.
    pub verbatim_start: Option<usize>,
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Scalar(scalar) => Some(&scalar.text),
            _ => None,
        }
    }

    /// The memory that it takes, and its depth.
    fn extent(&self) -> (usize, usize) {
        let children: Vec<&Self> = match &self.kind {
            Kind::List(items) => items.iter().collect(),
            Kind::Map(entries) => entries
                .iter()
                .flat_map(|(key, value)| [key, value])
                .collect(),
            _ => Vec::new(),
        };
        let own = (size_of::<Self>() + self.text().map_or(0, str::len), 0);
        let extents = children.into_iter().map(Self::extent);
        extents.fold(own, |(size, depth), child| {
            (size + child.0, depth.max(child.1 + 1))
        })
    }
}

/// The file's one document, or `None` once a mistake in its YAML is reported.
pub fn parse(file: FileId, text: &str, report: &mut Report) -> Option<Node> {
    let mut builder = Builder {
        file,
        text,
        offsets: text.char_indices().map(|(offset, _)| offset).collect(),
        parser: Parser::new_from_str(text),
        anchors: HashMap::new(),
        expansion: 0,
        report,
    };
    builder.document()
}

struct Builder<'a> {
    file: FileId,
    text: &'a str,
    /// The byte offset of each character, since the parser counts in characters.
    offsets: Vec<usize>,
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Node>,
    expansion: usize,
    report: &'a mut Report,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Option<Node> {
        let mut document = None;
        loop {
            match self.next()? {
                (Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (Event::StreamEnd, _) => break,
                (_, span) if document.is_some() => {
                    self.report
                        .error(Code::Yaml, span, "a spec is one YAML document")
                        .help("remove the `---` before this");
                    return None;
                }
                (event, span) => document = Some(self.node(event, span, 0)?),
            }
        }
        Some(document.unwrap_or(Node {
            kind: Kind::Null,
            span: Span::start_of(self.file),
        }))
    }

    fn next(&mut self) -> Option<(Event<'a>, Span)> {
        match self.parser.next()? {
            Ok((event, span)) => Some((event, self.span(span.start.index(), span.end.index()))),
            Err(error) => {
                self.syntax_error(&error);
                None
            }
        }
    }

    fn span(&self, start: usize, end: usize) -> Span {
        let offset = |index: usize| self.offsets.get(index).copied().unwrap_or(self.text.len());
        Span {
            file: self.file,
            start: offset(start),
            end: offset(end.max(start)),
        }
    }

    fn syntax_error(&mut self, error: &ScanError) {
        let span = self.span(error.marker().index(), error.marker().index());
        let line_start = self.text[..span.start]
            .rfind('\n')
            .map_or(0, |newline| newline + 1);
        let line = self.text[line_start..].lines().next().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        let help = if self.text.trim_start().starts_with("```") {
            "take the ``` lines of Markdown away from around the spec"
        } else if self.text[..line_start + line.len()].contains('\u{a0}') {
            "there is a no-break space here or above, as comes of copying from a web page: make it a plain space"
        } else if indent.contains('\t') || error.info().contains("tab") {
            "YAML does not allow tabs here: indent with spaces"
        } else if line.matches(": ").count() > 1 {
            "put quotes around text that holds `: `, and inside `{ … }` also around text that holds `,`, `[` or `{`"
        } else {
            "check the indentation, brackets and quotes of this line and the one before"
        };
        self.report
            .error(
                Code::Yaml,
                span,
                format_args!("this is not valid YAML: {}", error.info()),
            )
            .help(help);
    }

    fn node(&mut self, event: Event<'_>, span: Span, depth: usize) -> Option<Node> {
        if depth > MAX_DEPTH {
            return self.limit(span, format!("the YAML nests more than {MAX_DEPTH} deep"));
        }
        let (kind, anchor) = match event {
            Event::Alias(anchor) => return self.expand(anchor, span, depth),
            Event::Scalar(text, style, anchor, _) => (self.scalar(&text, style, span), anchor),
            Event::SequenceStart(anchor, _) => (Kind::List(self.children(depth)?), anchor),
            Event::MappingStart(anchor, _) => (self.map(depth)?, anchor),
            _ => (Kind::Null, 0),
        };
        let node = Node { kind, span };
        if anchor != 0 {
            self.anchors.insert(anchor, node.clone());
        }
        Some(node)
    }

    fn scalar(&self, text: &str, style: ScalarStyle, span: Span) -> Kind {
        let is_quoted = style != ScalarStyle::Plain;
        if !is_quoted && matches!(text, "" | "~" | "null" | "Null" | "NULL") {
            return Kind::Null;
        }
        let found = self.text[span.start..span.end].find(text.trim_end());
        Kind::Scalar(Scalar {
            text: text.to_owned(),
            is_quoted,
            verbatim_start: found.map(|offset| span.start + offset),
        })
    }

    fn children(&mut self, depth: usize) -> Option<Vec<Node>> {
        let mut children = Vec::new();
        loop {
            match self.next()? {
                (Event::SequenceEnd | Event::MappingEnd, _) => return Some(children),
                (event, span) => children.push(self.node(event, span, depth + 1)?),
            }
        }
    }

    fn map(&mut self, depth: usize) -> Option<Kind> {
        let mut children = self.children(depth)?.into_iter();
        let mut entries = Vec::new();
        let mut merged = Vec::new();
        let mut seen: HashMap<String, Span> = HashMap::new();
        while let (Some(key), Some(value)) = (children.next(), children.next()) {
            match (key.text(), value.kind) {
                (Some("<<"), Kind::Map(defaults)) => merged.extend(defaults),
                (Some("<<"), Kind::List(maps)) => {
                    merged.extend(maps.into_iter().flat_map(|map| self.defaults(map)));
                }
                (Some(name), _) if seen.contains_key(name) => {
                    self.report
                        .duplicate(format_args!("`{name}`"), key.span, seen[name]);
                }
                (name, kind) => {
                    seen.extend(name.map(|name| (name.to_owned(), key.span)));
                    // A missing value has no place of its own.
                    let span = if value.span.start == value.span.end && matches!(kind, Kind::Null) {
                        key.span
                    } else {
                        value.span
                    };
                    entries.push((key, Node { kind, span }));
                }
            }
        }
        // A map's own keys win, then those that were merged first.
        let mut is_new = |name: &str, span: Span| seen.insert(name.to_owned(), span).is_none();
        merged.retain(|(key, _)| key.text().is_none_or(|name| is_new(name, key.span)));
        entries.extend(merged);
        Some(Kind::Map(entries))
    }

    /// The entries of an item in the list after `<<`.
    fn defaults(&mut self, item: Node) -> Vec<(Node, Node)> {
        let Kind::Map(entries) = item.kind else {
            self.report
                .error(Code::BadValue, item.span, "`<<` can only merge maps")
                .help("write `<<: [*one, *other]`, where each anchor is on a map");
            return Vec::new();
        };
        entries
    }

    fn expand(&mut self, anchor: usize, span: Span, depth: usize) -> Option<Node> {
        let Some(node) = self.anchors.get(&anchor) else {
            return self.limit(span, "this alias stands inside its own anchor".to_owned());
        };
        let (size, height) = node.extent();
        self.expansion += size;
        if self.expansion > MAX_EXPANSION || depth + height > MAX_DEPTH {
            return self.limit(
                span,
                "aliases make this file too large or too deep".to_owned(),
            );
        }
        Some(node.clone())
    }

    fn limit(&mut self, span: Span, message: String) -> Option<Node> {
        self.report
            .error(Code::Limit, span, message)
            .help("give shared parts a type of their own");
        None
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use serde_yaml::Value;
    use walkdir::WalkDir;

    use super::*;
    use crate::syntax::parse_text;

    /// Whether another tool would take a scalar to mean what we do.
    fn agrees(ours: &Scalar, theirs: &Value) -> bool {
        let text = &ours.text;
        match theirs {
            Value::String(other) => text == other,
            Value::Bool(bit) => *text == bit.to_string(),
            Value::Number(number) if number.is_f64() => *text == number.to_string(),
            Value::Number(number) => {
                let sum = text.replacen('-', "0 - ", 1);
                parse_text(&sum).tree.constant() == number.to_string().parse().ok()
            }
            _ => false,
        }
    }

    fn differences(ours: &Node, theirs: &Value) -> Vec<String> {
        match (&ours.kind, theirs) {
            (Kind::Null, Value::Null) => Vec::new(),
            (Kind::Scalar(scalar), _) if agrees(scalar, theirs) => Vec::new(),
            (Kind::List(items), Value::Sequence(others)) if items.len() == others.len() => {
                let pairs = items.iter().zip(others);
                pairs
                    .flat_map(|(item, other)| differences(item, other))
                    .collect()
            }
            (Kind::Map(entries), Value::Mapping(others)) if entries.len() == others.len() => {
                let of_entry = |(key, value): &(Node, Node)| {
                    let is_key = |(other, _): &(&Value, _)| differences(key, other).is_empty();
                    match others.iter().find(is_key) {
                        Some((_, other)) => differences(value, other),
                        None => vec![format!("the key {:?} is missing", key.text())],
                    }
                };
                entries.iter().flat_map(of_entry).collect()
            }
            _ => vec![format!("{:?} is read as {theirs:?}", ours.text())],
        }
    }

    fn compare(text: &str) -> Vec<String> {
        let ours = parse(FileId::default(), text, &mut Report::default()).unwrap();
        let mut theirs: Value = match serde_yaml::from_str(text) {
            Ok(theirs) => theirs,
            Err(error) => return vec![error.to_string()],
        };
        theirs.apply_merge().unwrap();
        differences(&ours, &theirs)
    }

    #[test]
    fn serde_yaml_reads_our_specs_to_the_same_tree() {
        for folder in ["specs", "examples", "tests/language/specs"] {
            let files = WalkDir::new(Path::new("..").join(folder)).into_iter();
            let mut paths: Vec<_> = files.map(|entry| entry.unwrap().into_path()).collect();
            paths.retain(|path| {
                path.extension()
                    .is_some_and(|extension| extension == "yaml")
            });
            assert!(!paths.is_empty(), "{folder}");
            for path in paths {
                let found = compare(&fs::read_to_string(&path).unwrap());
                assert!(found.is_empty(), "{}: {found:#?}", path.display());
            }
        }
    }

    #[test]
    fn a_spec_that_other_tools_would_misread_is_noticed() {
        assert!(compare("{ at: 0x0c.5, 0x10: -1, a: 4.5 }").is_empty());
        for misread in ["at: 4.10", "label: 1e3", "id: True", "{ 1: a, 0x01: b }"] {
            assert!(!compare(misread).is_empty(), "{misread}");
        }
    }
}
