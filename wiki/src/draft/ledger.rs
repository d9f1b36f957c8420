//! Sees to it that no row of the page vanishes.
//!
//! The ledger starts with every row. One leaves it only when the draft writes what stands for it, or as a TODO. So no
//! earlier step has to remember what it could not use.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::yaml::Yaml;
use crate::columns;
use crate::page::{Page, Row};

/// A table's index on the page, and a line.
type Key = (usize, usize);

pub struct Ledger<'a> {
    open: BTreeMap<Key, &'a Row>,
}

impl<'a> Ledger<'a> {
    pub fn new(page: &'a Page) -> Self {
        let mut open = BTreeMap::new();
        for (index, table) in page.tables.iter().enumerate() {
            open.extend(columns::rows_with_content(table).map(|row| ((index, row.line), row)));
        }
        Self { open }
    }

    /// Notes that the draft has these lines of a table.
    pub fn settle(&mut self, table: usize, lines: RangeInclusive<usize>) {
        self.take(table, lines);
    }

    /// Writes a TODO for each row of a table, up to `line`, that the draft does not have.
    pub fn mark_up_to(&mut self, yaml: &mut Yaml, depth: usize, table: usize, line: usize) {
        for row in self.take(table, 0..=line) {
            yaml.todo(
                depth,
                &format!("line {} is left out: {}", row.line, row.text()),
            );
        }
    }

    /// Writes a row that needs no field, such as "End of header", as a plain comment.
    pub fn quote(&mut self, yaml: &mut Yaml, depth: usize, table: usize, line: usize) {
        for row in self.take(table, line..=line) {
            yaml.comment(depth, &row.text());
        }
    }

    /// Writes all that is left, with a TODO for each table.
    pub fn close(mut self, yaml: &mut Yaml) {
        while let Some(&(table, line)) = self.open.keys().next() {
            yaml.line(0, "");
            yaml.todo(
                0,
                &format!("these rows, from line {line}, were not understood:"),
            );
            for row in self.take(table, 0..=usize::MAX) {
                yaml.comment(0, &row.text());
            }
        }
    }

    fn take(&mut self, table: usize, lines: RangeInclusive<usize>) -> Vec<&'a Row> {
        let keys = (table, *lines.start())..=(table, *lines.end());
        self.open
            .extract_if(keys, |_, _| true)
            .map(|(_, row)| row)
            .collect()
    }
}
