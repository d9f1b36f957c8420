//! What a comparison finds.

use std::collections::BTreeSet;

use super::claim::Claims;
use crate::columns;
use crate::page::Page;

/// Where a page and a spec part ways.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WikiComparison {
    /// In page order.
    pub differences: Vec<WikiDifference>,
    /// How many more there are, of which the spec's errata know.
    pub known: usize,
    /// The lines of the rows that could not be compared.
    pub skipped: Vec<usize>,
}

/// A row that says something else than the spec, or that only one of them has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WikiDifference {
    /// The line of the page, from 1. For what only the spec has, it is that of a row nearby.
    pub line: usize,
    /// What each says, in one line.
    pub message: String,
}

/// A comparison in the making. Every row counts as skipped until it is settled.
pub struct Report {
    found: WikiComparison,
    open: BTreeSet<usize>,
}

impl Report {
    pub fn new(page: &Page) -> Self {
        let rows = page.tables.iter().flat_map(columns::rows_with_content);
        Self {
            found: WikiComparison::default(),
            open: rows.map(|row| row.line).collect(),
        }
    }

    /// Notes that a row has been compared.
    pub fn settle(&mut self, line: usize) {
        self.open.remove(&line);
    }

    pub fn add(&mut self, line: usize, has_erratum: bool, message: String) {
        if has_erratum {
            self.found.known += 1;
        } else {
            self.found
                .differences
                .push(WikiDifference { line, message });
        }
    }

    pub fn lacks_table(&mut self, claims: &Claims) {
        // Where every size varies, there is too little to go by.
        if claims.rows.iter().any(|row| row.offset.is_some())
            && claims.rows.iter().all(|row| row.bits.is_none())
        {
            return;
        }
        let title = claims
            .title
            .map(|title| format!(", \"{title}\""))
            .unwrap_or_default();
        self.add(
            claims.line,
            false,
            format!("no type or enum of the spec matches this table{title}"),
        );
        let lines = claims
            .rows
            .iter()
            .map(|row| row.line)
            .chain(claims.end.map(|(line, _)| line));
        lines.for_each(|line| self.settle(line));
    }

    pub fn finish(mut self) -> WikiComparison {
        self.found
            .differences
            .sort_by_key(|difference| difference.line);
        self.found.skipped = Vec::from_iter(self.open);
        self.found
    }
}
