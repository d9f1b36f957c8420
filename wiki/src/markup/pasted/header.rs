//! The line that names a pasted table's columns, and which lines below it are its rows.

use kartspec_notation::one_line;

use super::widths;
use crate::cells::{self, Radix};
use crate::columns::{Columns, Role};
use crate::datatype::DataType;
use crate::page::Row;
use crate::rows::says_end;

/// The most lines of text that may stand between two rows of one table.
const MAX_INTERRUPTION: usize = 4;

/// The row that names a table's columns.
pub struct Header {
    pub names: Vec<String>,
    pub columns: Columns,
    has_tabs: bool,
}

impl Header {
    pub fn parse(line: &str) -> Option<Self> {
        let has_tabs = line.trim().contains('\t');
        let names = if has_tabs {
            tab_cells(line)
        } else {
            column_names(line)?
        };
        let columns = Columns::parse(&names)?;
        Some(Self {
            names,
            columns,
            has_tabs,
        })
    }

    /// The row that `lines[start]` is, which has the cells `first`, and those below it up to one that `is_foreign`.
    pub fn rows(
        &self,
        first: Vec<String>,
        lines: &[&str],
        start: usize,
        is_foreign: impl Fn(&str) -> bool,
    ) -> Vec<Row> {
        let mut rows = vec![Row {
            line: start + 1,
            cells: first,
        }];
        let is_double_spaced = lines.get(start + 1).is_some_and(|line| is_blank(line));
        let mut between = Vec::new();
        let mut is_broken_off = false;
        for (text, line) in lines[start + 1..].iter().zip(start + 2..) {
            if between.len() > MAX_INTERRUPTION || names_columns(text) || is_foreign(text) {
                break;
            }
            let is_next = !is_broken_off || is_double_spaced && between.is_empty();
            match self.cells(text) {
                Some(cells) if is_next || self.resumes(&rows[rows.len() - 1].cells, &cells) => {
                    rows.append(&mut between);
                    rows.push(Row { line, cells });
                    is_broken_off = false;
                }
                _ => {
                    between.extend((!is_blank(text)).then(|| self.remark(text, line)));
                    is_broken_off = true;
                }
            }
        }
        rows
    }

    /// Whether a line is beyond doubt a row that comes after `rows`: it has a later offset, and a size or a type.
    pub fn goes_on(&self, rows: &[Row], text: &str) -> bool {
        let offset = |cells: &[String]| {
            let cell = self.columns.cell(cells, Role::Offset);
            cells::number(cell, Radix::Hex).filter(|_| cell.starts_with("0x"))
        };
        let Some(last) = rows.last() else {
            return false;
        };
        let Some(cells) = self.cells(text) else {
            return false;
        };
        let is_end = |cells: &[String]| cells.iter().any(|cell| says_end(cell));
        let has_size = !self.columns.cell(&cells, Role::Size).is_empty();
        let has_type = DataType::is_known(self.columns.cell(&cells, Role::Type));
        let is_later = offset(&last.cells).is_some_and(|last| offset(&cells) > Some(last));
        is_later && !is_end(&last.cells) && (has_size || has_type || is_end(&cells))
    }

    /// Whether a line after a break is a row, and not a sentence that starts with a number.
    fn resumes(&self, above: &[String], cells: &[String]) -> bool {
        let is_hex = |cells: &[String]| cells[0].starts_with("0x");
        let has_size = !self.columns.cell(cells, Role::Size).is_empty();
        let is_end = |cells: &[String]| cells.iter().any(|cell| says_end(cell));
        let is_row = is_hex(cells) && is_hex(above) || has_size || is_end(cells) || self.has_tabs;
        is_row && !is_end(above)
    }

    fn remark(&self, text: &str, line: usize) -> Row {
        let mut cells = vec![String::new(); self.names.len() - 1];
        cells.push(one_line(text));
        Row { line, cells }
    }

    pub fn cells(&self, line: &str) -> Option<Vec<String>> {
        if self.has_tabs {
            return line.trim_end().contains('\t').then(|| tab_cells(line));
        }
        let words: Vec<&str> = line.split_whitespace().collect();
        let mut cells = Vec::new();
        let mut rest = &words[..];
        for &role in &self.columns.roles[..self.names.len() - 1] {
            let (cell, after) =
                rest.split_at(widths::of(&self.columns, role, rest).min(rest.len()));
            cells.push(cell.join(" "));
            rest = after;
        }
        cells.push(rest.join(" "));
        let has_number = |role| !self.columns.cell(&cells, role).is_empty();
        let key = [
            Role::Offset,
            Role::Value,
            Role::Mask,
            Role::Bit,
            Role::Size,
            Role::Type,
        ];
        let key = key.into_iter().find(|&role| self.columns.has(role))?;
        has_number(key).then_some(cells)
    }
}

fn tab_cells(line: &str) -> Vec<String> {
    line.split('\t').map(one_line).collect()
}

/// The names in a line such as `Offset (hex) Size Description`, if it has nothing else.
fn column_names(line: &str) -> Option<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    let mut lead = None;
    let mut is_in_brackets = false;
    for word in line.split_whitespace() {
        if is_in_brackets || word.starts_with('(') {
            names.last_mut()?.extend([" ", word]);
            is_in_brackets = !word.ends_with(')');
        } else if !word.chars().all(|c| c.is_alphabetic() || c == '/') {
            return None;
        } else if let Some(last) = names.last_mut().filter(|last| is_one_name(last, word)) {
            last.extend([" ", word]);
        } else if Role::of(word) == Role::Other {
            // One word may stand before a column's name, as in `Data type`.
            lead.replace(word).is_none().then_some(())?;
        } else {
            names.push(
                lead.take()
                    .map_or(word.to_owned(), |lead| format!("{lead} {word}")),
            );
        }
    }
    let is_sentence = names
        .iter()
        .filter(|name| name.contains(' ') && !name.contains('('))
        .count()
        > 1;
    (lead.is_none() && !is_sentence).then_some(names)
}

/// Whether two words that could each name a column name one together.
fn is_one_name(first: &str, second: &str) -> bool {
    let name = format!("{first} {second}").to_lowercase();
    matches!(
        &*name,
        "bit mask" | "bit offset" | "field name" | "start offset" | "start address"
    )
}

/// Whether a line heads a table, if perhaps one whose other columns are not known.
fn names_columns(line: &str) -> bool {
    let is_name =
        |word: &str| word.starts_with(char::is_uppercase) && Role::of(word) != Role::Other;
    let starts_so = match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["Offset", second, ..] => second.starts_with(char::is_uppercase),
        [first, second, ..] => is_name(first) && is_name(second),
        _ => false,
    };
    starts_so || Header::parse(line).is_some()
}

pub fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}
