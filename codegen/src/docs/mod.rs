//! The table back ends. The model becomes [`document`]s, which one module for each format prints.

mod coverage;
mod describe;
mod document;
mod enums;
mod errata;
mod html;
mod links;
mod markdown;
mod mediawiki;
mod names;
mod outline;
mod pages;
mod place;
mod types;
mod words;

use kartspec_notation as notation;

pub use self::errata::Errata;

use self::document::Document;
use crate::Compiled;
use crate::model::SpecId;

/// The markup that tables are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DocFormat {
    /// GitHub's flavour of Markdown.
    Markdown,
    /// Wikitext, which needs no template. Links expect each page to have its spec's title.
    MediaWiki,
    /// Pages that need no other file, with a map of each structure.
    Html,
}

/// One page of tables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Page {
    /// The name by which other pages link to it, such as `note.md`.
    pub file_name: String,
    /// What the file holds.
    pub text: String,
}

impl Compiled {
    /// A page for each spec, in the order of [`spec_ids`](Self::spec_ids). Wikitext has no errata.
    ///
    /// ```
    /// use kartspec_codegen::{Compiler, DocFormat};
    ///
    /// let spec = "{ meta: { id: pair }, seq: [{ id: left, type: b5 }, { id: right, type: b3 }] }";
    /// let pages = Compiler::new().source("pair.yaml", spec).compile()?.docs(DocFormat::Markdown);
    /// assert_eq!(pages[0].file_name, "pair.md");
    /// assert!(pages[0].text.contains("| 0x00.5 | 3 bits | UInt3 | `right` |"));
    /// # Ok::<(), kartspec_codegen::Diagnostics>(())
    /// ```
    pub fn docs(&self, format: DocFormat) -> Vec<Page> {
        self.docs_with(format, format.usual_errata())
    }

    /// The same pages, with their errata where `errata` says.
    pub fn docs_with(&self, format: DocFormat, errata: Errata) -> Vec<Page> {
        let coverage = coverage::Coverage::of(&self.program);
        let page = |index| {
            let mut document = pages::spec(&self.program, &coverage, SpecId(index));
            errata.arrange(&mut document);
            format.print(&document)
        };
        (0..self.program.specs.len()).map(page).collect()
    }

    /// A page that links to those of [`docs`](Self::docs), and says how much of each format is understood.
    pub fn docs_index(&self, format: DocFormat) -> Page {
        let coverage = coverage::Coverage::of(&self.program);
        format.print(&pages::index(&self.program, &coverage))
    }
}

impl DocFormat {
    /// Errata speak of the wiki's page, so they have no place in the text that is to replace it.
    fn usual_errata(self) -> Errata {
        match self {
            Self::MediaWiki => Errata::None,
            Self::Markdown | Self::Html => Errata::Inline,
        }
    }

    fn print(self, document: &Document) -> Page {
        let (index, extension, text) = match self {
            Self::Markdown => ("README", "md", markdown::print(document)),
            Self::MediaWiki => ("index", "wiki", mediawiki::print(document)),
            Self::Html => ("index", "html", html::print(document)),
        };
        let stem = document.page.as_ref().map_or(index, |page| &page.stem);
        Page {
            file_name: format!("{stem}.{extension}"),
            text,
        }
    }
}
