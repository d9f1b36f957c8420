//! Drafting a spec from the tables of a wiki page.
//!
//! ```text
//! markup → page → columns → rows → series, audit → structure ─┬→ draft
//!                    └────→ values ───────────────────────────┘
//! ```
//!
//! A module uses only those to its left, and the notations of single cells: `cells`, `datatype` and `naming`. The one
//! step back is that pasted text has nothing between its cells, so `markup` asks `columns` what to expect.

mod audit;
mod cells;
mod columns;
mod datatype;
mod draft;
mod markup;
mod mistake;
mod naming;
mod page;
mod rows;
mod series;
mod structure;
mod values;

use std::fmt;

pub use self::mistake::WikiMistake;
use self::structure::Structure;
use self::values::Values;

/// A spec made from a page, and what is wrong with the page.
///
/// ```
/// let page = "Offset Size Description\n0x00 2 Width.\n0x04 2 Height.\n0x06 End of header";
/// let draft = kartspec_wiki::WikiDraft::new("picture", page)?;
/// assert!(draft.spec.contains("{ at: 0x04, id: height, type: u2, doc: Height. }"));
/// assert_eq!(draft.mistakes[0].line, 2);
/// assert!(draft.mistakes[0].message.ends_with("2 bytes are unaccounted for"));
/// # Ok::<(), kartspec_wiki::NoTables>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WikiDraft {
    /// The YAML. It compiles, and has a `# TODO` comment at each doubtful place.
    pub spec: String,
    /// Where the page's numbers do not add up or cannot be read, in page order.
    pub mistakes: Vec<WikiMistake>,
}

/// The page has no table of fields or of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoTables;

impl WikiDraft {
    /// Reads a page as wikitext, as Markdown or as text pasted from a browser. The spec's id is made from `name`.
    ///
    /// Get `page` from a file with `kartspec_codegen::decode_text`.
    pub fn new(name: &str, page: &str) -> Result<Self, NoTables> {
        let page = markup::parse(page);
        let structures: Vec<_> = page.tables.iter().flat_map(Structure::read).collect();
        let values: Vec<_> = page.tables.iter().filter_map(Values::read).collect();
        if structures.is_empty() && values.is_empty() {
            return Err(NoTables);
        }
        let mistakes = structures.iter().flat_map(|it| it.mistakes.clone());
        let mut mistakes: Vec<WikiMistake> = mistakes.collect();
        mistakes.sort_by_key(|mistake| mistake.line);
        let spec = draft::write(name, &page, &structures, &values);
        Ok(Self { spec, mistakes })
    }
}

impl fmt::Display for NoTables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "no table was found: one needs a heading row such as `Offset Size Description`, and rows below it",
        )
    }
}

impl std::error::Error for NoTables {}
