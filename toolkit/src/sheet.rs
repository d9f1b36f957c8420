//! CSV as spreadsheets and people save it.
//!
//! The `csv` crate is not used for reading: it lets an unclosed quote swallow the rest of the file in silence.

use std::collections::HashMap;

/// In rising order of preference: a comma is the likeliest to be part of a cell.
const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// The rows of a CSV file that are not blank.
#[derive(Debug)]
pub(crate) struct Sheet {
    pub delimiter: char,
    pub rows: Vec<Row>,
}

#[derive(Debug)]
pub(crate) struct Row {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Without their quotes, and not trimmed.
    pub cells: Vec<String>,
}

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("a quote is opened and never closed")]
pub(crate) struct UnclosedQuote {
    pub line: usize,
}

impl Sheet {
    /// Splits decoded text, at the delimiter that Excel's `sep=` line declares if there is one.
    ///
    /// Otherwise the delimiter is that which puts the most headings in one row, and then that which gives the most rows
    /// of one width. `is_heading` knows the caller's column names, and is given trimmed cells.
    pub fn parse(text: &str, is_heading: impl Fn(&str) -> bool) -> Result<Self, UnclosedQuote> {
        let text = text.trim_start_matches('\u{feff}');
        let (sheet, unclosed) = match declared_delimiter(text) {
            Some((delimiter, rest)) => Self::split(rest, delimiter),
            None => DELIMITERS
                .into_iter()
                .map(|delimiter| Self::split(text, delimiter))
                .max_by_key(|(sheet, _)| (sheet.most_headings(&is_heading), sheet.even_rows()))
                .expect("there are delimiters"),
        };
        unclosed.map_or(Ok(sheet), Err)
    }

    /// The rows up to the end, or up to a quote that is not closed.
    fn split(text: &str, delimiter: char) -> (Self, Option<UnclosedQuote>) {
        let mut scanner = Scanner {
            rest: text,
            line: 1,
            delimiter,
        };
        let mut rows = Vec::new();
        while !scanner.rest.is_empty() {
            match scanner.row() {
                Ok(row) if row.trimmed().all(str::is_empty) => {}
                Ok(row) => rows.push(row),
                Err(unclosed) => return (Self { delimiter, rows }, Some(unclosed)),
            }
        }
        (Self { delimiter, rows }, None)
    }

    fn most_headings(&self, is_heading: impl Fn(&str) -> bool) -> usize {
        let headings = |row: &Row| row.trimmed().filter(|cell| is_heading(cell)).count();
        self.rows.iter().map(headings).max().unwrap_or(0)
    }

    /// How many rows have the commonest width, of those with several cells.
    fn even_rows(&self) -> usize {
        let mut counts = HashMap::new();
        for row in self.rows.iter().filter(|row| row.cells.len() > 1) {
            *counts.entry(row.cells.len()).or_insert(0) += 1;
        }
        counts.into_values().max().unwrap_or(0)
    }
}

impl Row {
    /// A cell as it was written. Those beyond the row's end are empty.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The cells, without the white space around them.
    pub fn trimmed(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| cell.trim())
    }
}

/// The delimiter of a first line such as `sep=;`, and the text from the end of that line.
fn declared_delimiter(text: &str) -> Option<(char, &str)> {
    let (first, rest) = text.split_at(text.find(['\r', '\n'])?);
    let (key, value) = first.trim_start_matches('"').split_once('=')?;
    let delimiter = value.chars().next().filter(|&c| c != '"')?;
    key.eq_ignore_ascii_case("sep").then_some((delimiter, rest))
}

struct Scanner<'a> {
    rest: &'a str,
    line: usize,
    delimiter: char,
}

impl Scanner<'_> {
    fn row(&mut self) -> Result<Row, UnclosedQuote> {
        let line = self.line;
        let mut cells = vec![self.cell()?];
        while self.skip(self.delimiter) {
            cells.push(self.cell()?);
        }
        self.skip('\r');
        self.skip('\n');
        self.line += 1;
        Ok(Row { line, cells })
    }

    fn cell(&mut self) -> Result<String, UnclosedQuote> {
        let unpadded = self.rest.trim_start_matches(' ');
        if !unpadded.starts_with('"') {
            return Ok(self.unquoted().to_owned());
        }
        self.rest = &unpadded[1..];
        Ok(self.quoted()? + self.unquoted().trim_end())
    }

    fn unquoted(&mut self) -> &str {
        let end = self.rest.find([self.delimiter, '\r', '\n']);
        let text;
        (text, self.rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        text
    }

    /// The text up to the closing quote. A doubled quote stands for one.
    fn quoted(&mut self) -> Result<String, UnclosedQuote> {
        let mut text = String::new();
        loop {
            let unclosed = UnclosedQuote { line: self.line };
            let part;
            (part, self.rest) = self.rest.split_once('"').ok_or(unclosed)?;
            text += part;
            if !self.skip('"') {
                self.line += text.matches(['\r', '\n']).count() - text.matches("\r\n").count();
                return Ok(text);
            }
            text.push('"');
        }
    }

    fn skip(&mut self, c: char) -> bool {
        let rest = self.rest.strip_prefix(c);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row as `line:cell|cell`.
    fn rows(text: &str) -> Vec<String> {
        let sheet = Sheet::parse(text, |cell| ["a", "b"].contains(&cell)).unwrap();
        let show = |row: &Row| format!("{}:{}", row.line, row.cells.join("|"));
        sheet.rows.iter().map(show).collect()
    }

    #[test]
    fn the_delimiter_is_told_from_the_headings_or_the_widths() {
        assert_eq!(rows("a;b\n0,5;1,5"), ["1:a|b", "2:0,5|1,5"]);
        assert_eq!(rows("a\tb\n1\t2"), ["1:a|b", "2:1|2"]);
        assert_eq!(rows("x;y\nx;y\na,b"), ["1:x;y", "2:x;y", "3:a|b"]);
        assert_eq!(rows("1,2\n3,x;y"), ["1:1|2", "2:3|x;y"]);
        assert_eq!(rows("0,5;1\n1,5;2"), ["1:0,5|1", "2:1,5|2"]);
    }

    #[test]
    fn a_declared_delimiter_wins() {
        assert_eq!(rows("\u{feff}sep=:\r\na,b:c"), ["2:a,b|c"]);
        assert_eq!(rows("\"SEP=;\"\na,b;c"), ["2:a,b|c"]);
    }

    #[test]
    fn lines_are_counted_through_blank_rows_and_quotes() {
        assert_eq!(
            rows("a,b\r\n\r\n , \r \"x,\"\"\r\ny\" , z\n1,2\n"),
            ["1:a|b", "4:x,\"\r\ny| z", "6:1|2"]
        );
    }

    #[test]
    fn an_unclosed_quote_is_an_error() {
        let error = Sheet::parse("a,b\n1,2\n3,\"4\n5,6", |_| false).unwrap_err();
        assert_eq!(error, UnclosedQuote { line: 3 });
    }
}
