//! Where a page puts what the wiki has wrong.

use super::document::{Block, Document, Inline, Prose, Row, prose};

/// What a page does with its spec's errata.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Errata {
    /// Each follows what it is about.
    Inline,
    /// They make up a last section, which can be cut off and taken to a talk page.
    List,
    /// They are left out.
    None,
}

impl Errata {
    pub(super) fn arrange(self, document: &mut Document) {
        if self == Self::Inline {
            return;
        }
        let rows = take_all(document);
        if let Some(table) =
            Block::table("", ["Section", "Row", "Erratum"], rows).filter(|_| self == Self::List)
        {
            let heading = Block::Heading {
                anchor: "errata".to_owned(),
                text: "Errata".to_owned(),
            };
            document.blocks.extend([heading, table]);
        }
    }
}

/// Takes the errata out of a page, and gives a row for each.
fn take_all(document: &mut Document) -> Vec<Row> {
    let mut section = document.title.clone();
    let mut found = Vec::new();
    let mut note = |section: &str, row: &Prose, prose: &mut Prose| {
        let errata = take(prose).into_iter();
        found.extend(errata.map(|text| Row::new([section.into(), row.clone(), text])));
    };
    for block in &mut document.blocks {
        match block {
            Block::Heading { text, .. } => section.clone_from(text),
            Block::Paragraph(prose) => note(&section, &Prose::default(), prose),
            Block::Table(table) => {
                for row in &mut table.rows {
                    let label = label(row);
                    row.cells
                        .iter_mut()
                        .for_each(|cell| note(&section, &label, cell));
                }
            }
            Block::Map(_) => {}
        }
    }
    document
        .blocks
        .retain(|block| !matches!(block, Block::Paragraph(prose) if prose.is_empty()));
    found
}

fn take(prose: &mut Prose) -> Vec<Prose> {
    let mut errata = Vec::new();
    // They come last in a text, each on a line of its own.
    while let Some(Inline::Erratum(text)) =
        prose.0.pop_if(|piece| matches!(piece, Inline::Erratum(_)))
    {
        prose.0.pop_if(|piece| matches!(piece, Inline::Break));
        errata.insert(0, text);
    }
    errata
}

/// A row's first cell, which for a field is its offset, and then the field's id.
fn label(row: &Row) -> Prose {
    let first = row.cells[0].clone();
    match row
        .cells
        .last()
        .and_then(|description| description.0.first())
    {
        Some(id @ Inline::Code(_)) if row.field.is_some() => prose![first, ", ", id.clone()],
        _ => first,
    }
}
