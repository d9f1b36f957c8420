//! Reads the tables of a wiki page, to draft a spec from them or to compare them with one.
//!
//! ```text
//! markup → page → columns → rows → series, audit → structure ─┬→ tables ─┬→ draft
//!                    └────→ values ───────────────────────────┘          └→ compare
//! ```
//!
//! The arrows are the way that a page takes. `cells`, `datatype`, `listing` and `naming` read single cells, and `hints` and
//! `magic` a row's words. Pasted text has nothing between its cells, so `markup` asks `columns` and `rows` what to expect.

mod audit;
mod cells;
mod columns;
mod compare;
mod datatype;
mod draft;
mod hints;
mod listing;
mod magic;
mod markup;
mod mistake;
mod naming;
mod page;
mod rows;
mod series;
mod structure;
mod tables;
mod values;

pub use self::compare::{WikiComparison, WikiDifference};
pub use self::mistake::WikiMistake;
pub use self::tables::NoTables;
use self::tables::Tables;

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

impl WikiDraft {
    /// Reads a page as wikitext, as Markdown or as text pasted from a browser. The spec's id is made from `name`.
    ///
    /// Get `page` from a file with `kartspec_codegen::decode_text`.
    pub fn new(name: &str, page: &str) -> Result<Self, NoTables> {
        let tables = Tables::read(page)?;
        let mistakes = tables.structures.iter().flat_map(|it| it.mistakes.clone());
        let mut mistakes: Vec<WikiMistake> = mistakes.collect();
        mistakes.sort_by_key(|mistake| mistake.line);
        let spec = draft::write(name, &tables);
        Ok(Self { spec, mistakes })
    }
}
