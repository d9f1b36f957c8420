//! The tables of wikitext: `{| … |}`.

use super::inline::{from_wikitext, positional, protect, replace_between};
use crate::page::{Page, Row, Table};

/// Bounds what a `colspan` can make of a row.
const MAX_SPAN: usize = 64;

pub fn starts_table(line: &str) -> bool {
    line.trim_start_matches([':', ' ', '\t']).starts_with("{|")
}

pub fn parse(text: &str) -> Page {
    let text = replace_between(text, "<nowiki>", "</nowiki>", |inside| {
        Some(protect(inside))
    });
    let text = replace_between(&text, "<!--", "-->", |inside| {
        Some("\n".repeat(inside.matches('\n').count()))
    });
    let mut page = Page::default();
    let mut heading = None;
    // A table within a cell counts as a table of its own.
    let mut open: Vec<Source> = Vec::new();
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        match open.last_mut() {
            _ if starts_table(line) => open.push(Source::default()),
            Some(_) if line.starts_with("|}") && !line.starts_with("|}}") => {
                page.tables
                    .extend(open.pop().map(|source| source.finish(&heading)));
            }
            Some(source) => source.add(line, number),
            None if line.starts_with('=') && line.ends_with('=') => {
                heading = Some(from_wikitext(line.trim_matches('=')));
            }
            None => page.add_prose(&from_wikitext(line), number),
        }
    }
    page.tables
        .extend(open.into_iter().map(|source| source.finish(&heading)));
    page.tables
        .sort_by_key(|table| table.rows.first().map(|row| row.line));
    page
}

/// A table whose cells still have their markup.
#[derive(Default)]
struct Source {
    caption: Option<String>,
    rows: Vec<Row>,
    /// Whether a cell goes into the last row, not into a new one.
    is_in_row: bool,
}

impl Source {
    fn add(&mut self, line: &str, number: usize) {
        if line.starts_with("|-") {
            self.is_in_row = false;
        } else if let Some(caption) = line.strip_prefix("|+").filter(|_| !self.is_in_row) {
            self.caption = Some(Cell::parse(caption).text);
        } else if let Some(cells) = row_template(line) {
            self.is_in_row = false;
            self.push(cells, number);
            self.is_in_row = false;
        } else if let Some(cell) = self.unfinished_cell(line) {
            cell.extend([" ", line]);
        } else if let Some(cells) = line.strip_prefix('|') {
            self.push(split_outside(cells, "||"), number);
        } else if let Some(cells) = line.strip_prefix('!') {
            self.push(split_outside(&cells.replace("!!", "||"), "||"), number);
        } else if !line.is_empty() {
            // Such as a template that makes rows in a way of its own.
            self.push(vec![line], number);
            self.is_in_row = false;
        }
    }

    /// The cell that `line` goes on with, if it starts no new one.
    fn unfinished_cell(&mut self, line: &str) -> Option<&mut String> {
        let cell = self
            .rows
            .last_mut()
            .filter(|_| self.is_in_row)?
            .cells
            .last_mut()?;
        let is_in_template = cell.rfind("{{") > cell.rfind("}}");
        (is_in_template || !line.starts_with(['|', '!'])).then_some(cell)
    }

    fn push(&mut self, cells: Vec<&str>, line: usize) {
        let cells = cells.into_iter().map(str::to_owned);
        match self.rows.last_mut() {
            Some(row) if self.is_in_row => row.cells.extend(cells),
            _ => self.rows.push(Row {
                line,
                cells: cells.collect(),
            }),
        }
        self.is_in_row = true;
    }

    fn finish(self, heading: &Option<String>) -> Table {
        let mut hanging = Vec::new();
        let row = |row: &Row| Row {
            line: row.line,
            cells: into_columns(&row.cells, &mut hanging),
        };
        Table {
            caption: self.caption,
            heading: heading.clone(),
            rows: self.rows.iter().map(row).collect(),
            is_stray: false,
        }
    }
}

/// The cells of a template that stands for a whole row, such as `{{Field|0x04|2|Width}}`.
fn row_template(line: &str) -> Option<Vec<&str>> {
    let arguments = split_outside(line.strip_prefix("{{")?.strip_suffix("}}")?, "|");
    let cells: Vec<&str> = arguments
        .into_iter()
        .skip(1)
        .filter_map(positional)
        .collect();
    (cells.len() > 1 && cells[0].trim().starts_with(|c: char| c.is_ascii_digit())).then_some(cells)
}

/// A cell that reaches down into later rows.
#[derive(Clone, Default)]
struct Hanging {
    text: String,
    rows_left: usize,
}

/// Gives each column its text. `hanging` has, for each column, what the rows above leave in it.
fn into_columns(cells: &[String], hanging: &mut Vec<Hanging>) -> Vec<String> {
    let mut cells = cells.iter().map(|cell| Cell::parse(cell));
    let mut columns = Vec::new();
    loop {
        if let Some(above) = hanging.get_mut(columns.len()).filter(|it| it.rows_left > 0) {
            above.rows_left -= 1;
            columns.push(above.text.clone());
            continue;
        }
        let Some(cell) = cells.next() else {
            return columns;
        };
        hanging.resize(
            hanging.len().max(columns.len() + cell.columns),
            Hanging::default(),
        );
        for text in cell.spread() {
            let rows_left = cell.rows - 1;
            hanging[columns.len()] = Hanging {
                text: text.clone(),
                rows_left,
            };
            columns.push(text);
        }
    }
}

struct Cell {
    text: String,
    columns: usize,
    rows: usize,
}

impl Cell {
    fn parse(source: &str) -> Self {
        let (attributes, text) = match split_outside(source, "|")[..] {
            [attributes, _, ..] => (attributes, &source[attributes.len() + 1..]),
            // A template may bring the `|` that ends the attributes.
            _ => match source.find("{{").map(|start| source.split_at(start)) {
                Some(parts @ (attributes, _)) if is_attributes(attributes) => parts,
                _ => ("", source),
            },
        };
        Self {
            text: from_wikitext(text),
            columns: span(attributes, "colspan"),
            rows: span(attributes, "rowspan"),
        }
    }

    /// A merged cell's text goes to its first column if it is a number, as offsets and sizes come first; words go last.
    fn spread(&self) -> Vec<String> {
        let mut texts = vec![String::new(); self.columns];
        let is_number = self.text.starts_with(|c: char| c.is_ascii_digit());
        texts[if is_number { 0 } else { self.columns - 1 }].clone_from(&self.text);
        texts
    }
}

fn is_attributes(text: &str) -> bool {
    let name = text
        .split_once('=')
        .map(|(name, _)| name.trim().to_lowercase());
    name.is_some_and(|name| matches!(&*name, "colspan" | "rowspan" | "style" | "class" | "align"))
}

fn span(attributes: &str, name: &str) -> usize {
    let attributes = attributes.to_lowercase();
    let number = attributes.split_once(name).and_then(|(_, after)| {
        let value = after.trim_start_matches(['=', ' ', '"', '\'']);
        value
            .split(|c: char| !c.is_ascii_digit())
            .next()?
            .parse()
            .ok()
    });
    number.unwrap_or(1).clamp(1, MAX_SPAN)
}

/// Splits at each `separator` that is not within a template or a link.
fn split_outside<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut at = 0;
    let mut depth = 0_usize;
    while at < text.len() {
        let rest = &text.as_bytes()[at..];
        at += match rest {
            [b'{', b'{', ..] | [b'[', b'[', ..] => {
                depth += 1;
                2
            }
            [b'}', b'}', ..] | [b']', b']', ..] => {
                depth = depth.saturating_sub(1);
                2
            }
            _ if depth == 0 && rest.starts_with(separator.as_bytes()) => {
                parts.push(&text[start..at]);
                start = at + separator.len();
                separator.len()
            }
            _ => 1,
        };
    }
    parts.push(&text[start..]);
    parts
}
