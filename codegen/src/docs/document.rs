//! What a page says, in no markup. Text in it is never markup, so each printer escapes all of it.

pub use kartspec_notation::one_line;

use super::coverage::{Grade, Shares};

pub struct Document {
    /// `None` for the index.
    pub page: Option<PageName>,
    pub title: String,
    pub blocks: Vec<Block>,
}

/// What a spec's page is called.
#[derive(Clone, PartialEq, Eq)]
pub struct PageName {
    /// Its file's name, less the extension.
    pub stem: String,
    /// Its name on a wiki.
    pub title: String,
}

pub enum Block {
    Heading {
        anchor: String,
        text: String,
    },
    Paragraph(Prose),
    Table(Table),
    /// Only HTML can draw it.
    Map(Map),
}

pub struct Table {
    pub caption: Prose,
    pub columns: Vec<Prose>,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// If there are fewer than columns, the last takes the rest of the row.
    pub cells: Vec<Prose>,
    /// The anchor and the grade of the field that the row describes.
    pub field: Option<(String, Grade)>,
}

/// The fields of a type that lie at fixed offsets, in order.
pub struct Map {
    pub counts_characters: bool,
    pub areas: Vec<Area>,
}

pub struct Area {
    pub name: String,
    pub anchor: String,
    /// In bits.
    pub start: u64,
    pub bits: u64,
    pub grade: Grade,
    /// How well its inside is known, if it holds another type.
    pub inside: Option<Shares>,
}

#[derive(Clone, Default)]
pub struct Prose(pub Vec<Inline>);

#[derive(Clone)]
pub enum Inline {
    Text(String),
    Code(String),
    Link(Link),
    /// A web address of which no character needs escaping, other than `&` and `_`.
    Url(String),
    Break,
    /// What the wiki has wrong. It is printed after a label.
    Erratum(Prose),
    /// A bar, which only HTML can draw.
    Bar(Shares),
}

#[derive(Clone)]
pub struct Link {
    pub text: String,
    pub page: PageName,
    pub anchor: Option<String>,
}

/// Joins strings, [`Inline`]s and other [`Prose`].
macro_rules! prose {
    ($($part:expr),* $(,)?) => {
        Prose([$(Prose::from($part).0),*].concat())
    };
}
pub(super) use prose;

pub fn code(text: impl AsRef<str>) -> Prose {
    Inline::Code(one_line(text.as_ref())).into()
}

impl Prose {
    /// A spec's own words. An empty line in them starts a new line.
    pub fn written(text: &str) -> Self {
        let paragraphs = text.split("\n\n").map(one_line);
        Self::join(paragraphs.map(Self::from), Inline::Break)
    }

    /// Those of `parts` that are not empty.
    pub fn join(parts: impl IntoIterator<Item = Self>, separator: impl Into<Self>) -> Self {
        let parts = parts.into_iter().filter(|part| !part.is_empty());
        let parts: Vec<_> = parts.map(|part| part.0).collect();
        Self(parts.join(&separator.into().0[..]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Prints each piece. Neighbouring texts come as one, so that markup cannot form where they meet.
    pub fn print(&self, print: impl Fn(&Inline) -> String) -> String {
        let mut pieces: Vec<Inline> = Vec::new();
        for piece in &self.0 {
            match (pieces.last_mut(), piece) {
                (Some(Inline::Text(before)), Inline::Text(text)) => before.push_str(text),
                _ => pieces.push(piece.clone()),
            }
        }
        pieces.iter().map(print).collect()
    }
}

impl From<Inline> for Prose {
    fn from(inline: Inline) -> Self {
        Self(vec![inline])
    }
}

impl From<String> for Prose {
    fn from(text: String) -> Self {
        if text.is_empty() {
            return Self::default();
        }
        Inline::Text(text).into()
    }
}

impl From<&str> for Prose {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Row {
    pub fn new(cells: impl Into<Vec<Prose>>) -> Self {
        Self {
            cells: cells.into(),
            field: None,
        }
    }

    /// How many of a table's columns cell `index` takes.
    pub fn span(&self, index: usize, table: &Table) -> usize {
        if index + 1 == self.cells.len() {
            table.columns.len() - index
        } else {
            1
        }
    }
}

impl Block {
    /// A table, if there are any rows.
    pub fn table(
        caption: impl Into<Prose>,
        columns: impl IntoIterator<Item = impl Into<Prose>>,
        rows: impl IntoIterator<Item = Row>,
    ) -> Option<Self> {
        let table = Table {
            caption: caption.into(),
            columns: columns.into_iter().map(Into::into).collect(),
            rows: rows.into_iter().collect(),
        };
        (!table.rows.is_empty()).then_some(Self::Table(table))
    }

    /// A paragraph, if there is anything to say.
    pub fn paragraph(prose: Prose) -> Option<Self> {
        (!prose.is_empty()).then_some(Self::Paragraph(prose))
    }
}
