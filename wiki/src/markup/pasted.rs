//! The tables of text that was copied from a browser.
//!
//! Some browsers put a tab between cells. Others leave only a space, and then a cell ends where its notation does.
//! Nothing marks a table's end, and a cell with several paragraphs breaks its row, so both are told from what follows.

use kartspec_notation::one_line;

use crate::cells::{self, Offset, Radix};
use crate::columns::{Columns, Role};
use crate::datatype::DataType;
use crate::page::{Page, Row, Table};
use crate::rows::says_end;

/// The most lines of text that may stand between two rows of one table.
const MAX_INTERRUPTION: usize = 4;

pub fn parse(text: &str) -> Page {
    let lines: Vec<&str> = text.lines().collect();
    let mut page = Page {
        title: lines
            .iter()
            .find(|line| !is_blank(line))
            .and_then(|line| as_heading(line)),
        ..Page::default()
    };
    let mut index = 0;
    let mut heading = None;
    while let Some(line) = lines.get(index) {
        if let Some(header) = Header::parse(line) {
            let rows = header.rows(&lines, index);
            let caption = index
                .checked_sub(1)
                .and_then(|above| as_heading(lines[above]));
            index = rows.last().map_or(index + 1, |row| row.line);
            page.tables.push(Table {
                caption,
                heading: heading.take(),
                rows,
            });
        } else {
            // Only a line by itself is a heading: one within other text may be anything.
            let is_apart = |at: Option<usize>| {
                at.and_then(|at| lines.get(at))
                    .is_none_or(|it| is_blank(it))
            };
            if is_apart(index.checked_sub(1)) && is_apart(Some(index + 1)) {
                heading = as_heading(line).or(heading);
            }
            page.add_prose(line);
            index += 1;
        }
    }
    page
}

fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

fn as_heading(line: &str) -> Option<String> {
    let text = one_line(
        line.trim_end()
            .trim_end_matches("[edit]")
            .trim_matches(['#', '=']),
    );
    let is_short = text.starts_with(char::is_alphabetic) && text.split(' ').count() <= 8;
    (is_short && !text.ends_with('.') && !text.contains([':', '='])).then_some(text)
}

/// The row that names a table's columns.
struct Header {
    names: Vec<String>,
    columns: Columns,
    has_tabs: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Self> {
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

    /// This row, which is `lines[start]`, and those below it.
    fn rows(&self, lines: &[&str], start: usize) -> Vec<Row> {
        let mut rows = vec![Row {
            line: start + 1,
            cells: self.names.clone(),
        }];
        let is_double_spaced = lines.get(start + 1).is_some_and(|line| is_blank(line));
        let mut between = Vec::new();
        let mut is_broken_off = false;
        for (text, line) in lines[start + 1..].iter().zip(start + 2..) {
            if between.len() > MAX_INTERRUPTION || Header::parse(text).is_some() {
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

    fn cells(&self, line: &str) -> Option<Vec<String>> {
        if self.has_tabs {
            return line.trim_end().contains('\t').then(|| tab_cells(line));
        }
        let words: Vec<&str> = line.split_whitespace().collect();
        let mut cells = Vec::new();
        let mut rest = &words[..];
        for &role in &self.columns.roles[..self.names.len() - 1] {
            let (cell, after) = rest.split_at(self.width(role, rest).min(rest.len()));
            cells.push(cell.join(" "));
            rest = after;
        }
        cells.push(rest.join(" "));
        let has_number = |role| !self.columns.cell(&cells, role).is_empty();
        let key = [
            Role::Offset,
            Role::Value,
            Role::Mask,
            Role::Size,
            Role::Type,
        ];
        let key = key.into_iter().find(|&role| self.columns.has(role))?;
        has_number(key).then_some(cells)
    }

    /// How many of `words` belong to a column.
    fn width(&self, role: Role, words: &[&str]) -> usize {
        let Some(first) = words.first() else { return 0 };
        match role {
            _ if says_end(&words[..words.len().min(2)].join(" ")) => 0,
            Role::Offset => offset_width(words),
            Role::Size => size_width(words, self.columns.has(Role::Type)),
            Role::Value | Role::Mask => usize::from(cells::number(first, Radix::Decimal).is_some()),
            Role::Type if self.columns.roles[0] == role => usize::from(DataType::is_known(first)),
            Role::Type => 1 + usize::from(matches!(*first, "unsigned" | "signed")),
            Role::Name if self.columns.has(Role::Value) => words.len(),
            _ => 1,
        }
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
        } else if Role::of(word) == Role::Other {
            // One word may stand before a column's name, as in `Bit mask`.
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

fn is_operator(word: &str) -> bool {
    matches!(word, "×" | "x" | "*" | "·" | "+")
}

fn offset_width(words: &[&str]) -> usize {
    let first = words[0];
    let is_numeral = |word: &&&str| word.contains(|c: char| c.is_ascii_digit());
    let numerals = words.iter().take_while(is_numeral).count();
    let is_stated = matches!(
        Offset::parse(first, Radix::Hex),
        Offset::At { .. } | Offset::OneOf(_)
    );
    // A word such as `face` is hex too.
    let is_number =
        is_stated && (numerals > 0 || first.len() == 2 && first == first.to_uppercase());
    match words {
        _ if cells::is_blank(first)
            || cells::is_vague(first) && first.starts_with(char::is_lowercase) =>
        {
            1
        }
        _ if !is_number && !first.starts_with("0x") => 0,
        // `100/102 (v1), 114 (v2) End of name`
        _ if first.contains('/') && says_end(&words[numerals..].join(" ")) => numerals,
        [_, "-" | "–", last, ..]
            if first.starts_with("0x") && last.starts_with("0x") && first < *last =>
        {
            3
        }
        _ => {
            1 + 2 * words[1..]
                .chunks(2)
                .take_while(|pair| is_operator(pair[0]))
                .count()
        }
    }
}

fn size_width(words: &[&str], is_before_type: bool) -> usize {
    let starts_size = |word: &str| word.starts_with(|c: char| c.is_ascii_digit());
    let is_product = words.get(1).is_some_and(|word| is_operator(word));
    if !(starts_size(words[0])
        || cells::is_blank(words[0])
        || cells::is_vague(words[0])
        || is_product)
    {
        return 0;
    }
    let mut width = 1;
    while let Some(&word) = words.get(width) {
        width += match words.get(width + 1) {
            _ if matches!(
                word,
                "bit" | "bits" | "Bits" | "bytes" | "Bytes" | "B" | "KB" | "KiB"
            ) =>
            {
                1
            }
            _ if cells::unit_bits(word).is_some()
                && starts_size(words[width - 1])
                && !is_before_type =>
            {
                // In `1 Byte order mark`, the word starts the description.
                if word.starts_with(char::is_uppercase) {
                    break;
                } else {
                    1
                }
            }

            Some(factor) if is_operator(word) && (starts_size(factor) || !is_before_type) => 2,
            // A factor in words runs up to the type, or to the next factor.
            Some(_) if is_operator(word) => {
                let is_past = |word: &&str| is_operator(word) || DataType::is_known(word);
                2 + words[width + 2..]
                    .iter()
                    .take(4)
                    .position(is_past)
                    .unwrap_or(0)
            }
            _ => break,
        };
    }
    width
}
