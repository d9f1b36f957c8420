//! The tables of text that was copied from a browser.
//!
//! Some browsers put a tab between cells. Others leave only a space, and then a cell ends where its notation does.
//! Nothing marks a table's end, and a cell with several paragraphs breaks its row, so both are told from what follows.

mod header;
mod widths;

use kartspec_notation::one_line;

use self::header::{Header, is_blank};
use crate::page::{Page, Table};

pub fn parse(text: &str) -> Page {
    let lines: Vec<&str> = text.lines().collect();
    let first = lines.iter().find(|line| !is_blank(line));
    let mut reader = Reader {
        page: Page {
            title: first.and_then(|line| as_heading(line)),
            ..Page::default()
        },
        lines: &lines,
        heading: None,
        open: None,
    };
    let mut index = 0;
    while index < lines.len() {
        index = reader.read(index);
    }
    reader.page
}

struct Reader<'a> {
    lines: &'a [&'a str],
    page: Page,
    heading: Option<String>,
    /// The last table of fields and its index. It may go on after a long cell, or after a table within a cell.
    open: Option<(Header, usize)>,
}

impl Reader<'_> {
    /// Reads what starts at `lines[index]`, and gives the index after it.
    fn read(&mut self, index: usize) -> usize {
        let text = self.lines[index];
        if let Some(header) = Header::parse(text) {
            return self.table(header, index);
        }
        if let Some((header, table)) = self.open.as_ref().filter(|_| self.goes_on(text)) {
            let cells = header.cells(text).unwrap_or_default();
            let rows = header.rows(cells, self.lines, index, |_| false);
            let end = rows[rows.len() - 1].line;
            self.page.tables[*table].rows.extend(rows);
            return end;
        }
        // Only a line by itself is a heading: one within other text may be anything.
        if self.is_gap(index.checked_sub(1)) && self.is_gap(Some(index + 1)) {
            self.heading = as_heading(text).or(self.heading.take());
        }
        self.page.add_prose(text, index + 1);
        index + 1
    }

    fn is_gap(&self, index: Option<usize>) -> bool {
        index
            .and_then(|index| self.lines.get(index))
            .is_none_or(|line| is_blank(line))
    }

    /// Whether a line is a later row of the open table.
    fn goes_on(&self, text: &str) -> bool {
        let open = self.open.as_ref();
        open.is_some_and(|(header, table)| header.goes_on(&self.page.tables[*table].rows, text))
    }

    fn table(&mut self, header: Header, index: usize) -> usize {
        let has_fields = header.columns.has_fields();
        let is_outer_row = |text: &str| !has_fields && self.goes_on(text);
        let rows = header.rows(header.names.clone(), self.lines, index, is_outer_row);
        let end = rows[rows.len() - 1].line;
        if has_fields {
            self.open = Some((header, self.page.tables.len()));
        }
        self.page.tables.push(Table {
            caption: index
                .checked_sub(1)
                .and_then(|above| as_heading(self.lines[above])),
            heading: self.heading.take(),
            rows,
            is_stray: false,
        });
        self.keep_lines_below(end);
        end
    }

    /// Lines right below a table may be rows of it that have no numbers.
    fn keep_lines_below(&mut self, end: usize) {
        let is_header = |index: usize| {
            self.lines
                .get(index)
                .is_some_and(|line| Header::parse(line).is_some())
        };
        let is_caption =
            |index: usize| is_header(index + 1) && as_heading(self.lines[index]).is_some();
        let is_loose = |&index: &usize| {
            !self.is_gap(Some(index))
                && !is_header(index)
                && !is_caption(index)
                && !self.goes_on(self.lines[index])
        };
        for index in (end..).take_while(is_loose).collect::<Vec<_>>() {
            self.page.add_stray(self.lines[index], index + 1);
        }
    }
}

fn as_heading(line: &str) -> Option<String> {
    let text = one_line(
        line.trim_end()
            .trim_end_matches("[edit]")
            .trim_matches(['#', '=']),
    );
    let is_short = text.starts_with(char::is_alphabetic) && text.split(' ').count() <= 8;
    let is_sentence = text.ends_with('.') || text.contains([':', '=']);
    (is_short && !is_sentence && Header::parse(line).is_none()).then_some(text)
}
