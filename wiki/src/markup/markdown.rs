//! The tables of Markdown: rows with `|` between their cells, and a rule under the first.

use super::inline::from_markdown;
use crate::page::{Page, Row, Table};

/// Whether a line is like `|---|:-:|`.
pub fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

pub fn parse(text: &str) -> Page {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let mut page = Page::default();
    let mut heading = None;
    let mut index = 0;
    while let Some(line) = lines.get(index) {
        let next = lines.get(index + 1).copied().unwrap_or_default();
        if starts_table(line, next) {
            let body = (index + 2..lines.len()).take_while(|&at| lines[at].contains('|'));
            let rows: Vec<Row> = [index]
                .into_iter()
                .chain(body)
                .map(|at| row(lines[at], at + 1))
                .collect();
            index += rows.len();
            page.tables.push(Table {
                heading: heading.clone(),
                rows,
                ..Table::default()
            });
        } else if is_heading(line, next) {
            heading = Some(from_markdown(line.trim_matches('#')));
            if index == 0 || line.starts_with("# ") {
                page.title = page.title.or(heading.clone());
            }
        } else {
            page.add_prose(line, index + 1);
        }
        index += 1;
    }
    page
}

fn starts_table(line: &str, next: &str) -> bool {
    line.contains('|') && is_rule(next)
}

fn is_heading(line: &str, next: &str) -> bool {
    line.starts_with('#') || is_underline(next) && line.starts_with(char::is_alphabetic)
}

fn is_underline(line: &str) -> bool {
    line.len() > 2
        && ['=', '-']
            .iter()
            .any(|&mark| line.chars().all(|c| c == mark))
}

fn row(text: &str, line: usize) -> Row {
    let text = text
        .strip_prefix('|')
        .unwrap_or(text)
        .replace("\\|", "&#124;");
    let cells = text
        .split_terminator('|')
        .map(|cell| from_markdown(cell.trim()));
    Row {
        line,
        cells: cells.collect(),
    }
}
