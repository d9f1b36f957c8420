//! All that is understood of a page.

use std::fmt;

use crate::markup;
use crate::page::Page;
use crate::structure::Structure;
use crate::values::Values;

pub struct Tables {
    pub page: Page,
    pub structures: Vec<Structure>,
    pub values: Vec<Values>,
}

impl Tables {
    pub fn read(text: &str) -> Result<Self, NoTables> {
        let page = markup::parse(text);
        let tables = || page.tables.iter().enumerate();
        let structures: Vec<_> = tables()
            .flat_map(|(index, table)| Structure::read(index, table))
            .collect();
        let values: Vec<_> = tables()
            .filter_map(|(index, table)| Values::read(index, table))
            .collect();
        if structures.is_empty() && values.is_empty() {
            return Err(NoTables);
        }
        Ok(Self {
            page,
            structures,
            values,
        })
    }
}

/// The page has no table of fields or of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoTables;

impl fmt::Display for NoTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "no table was found: one needs a heading row such as `Offset Size Description`, and rows below it",
        )
    }
}

impl std::error::Error for NoTables {}
