//! A page as tables of plain text, whatever its markup was.

use kartspec_notation::one_line;

#[derive(Default)]
pub struct Page {
    pub title: Option<String>,
    /// What stands outside the tables.
    pub prose: String,
    pub tables: Vec<Table>,
}

#[derive(Default)]
pub struct Table {
    pub caption: Option<String>,
    /// That of the section that it is in.
    pub heading: Option<String>,
    /// The row that names the columns is among them.
    pub rows: Vec<Row>,
    /// Whether its rows are only lines that belong to no table.
    pub is_stray: bool,
}

pub struct Row {
    pub line: usize,
    /// One for each column, or fewer.
    pub cells: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Endian {
    Big,
    Little,
}

impl Endian {
    /// The byte orders that a text speaks of.
    pub fn named_in(text: &str) -> Vec<Self> {
        let text = text.to_lowercase().replace(['-', ' ', '_', '*', '\n'], "");
        let orders = [("bigendian", Self::Big), ("littleendian", Self::Little)].into_iter();
        orders
            .filter(|(name, _)| text.contains(name))
            .map(|(_, order)| order)
            .collect()
    }

    pub fn suffix(self) -> &'static str {
        match self {
            Self::Big => "be",
            Self::Little => "le",
        }
    }
}

impl Row {
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| cell)
    }

    /// Its cells on one line.
    pub fn text(&self) -> String {
        let cells = self.cells.iter().filter(|cell| !cell.is_empty());
        cells.map(String::as_str).collect::<Vec<_>>().join(" | ")
    }
}

impl Page {
    /// Takes a line outside the tables. One that looks like a row all the same is kept as one, so that it is not lost.
    pub fn add_prose(&mut self, text: &str, line: usize) {
        self.prose.extend([text, "\n"]);
        if looks_like_row(text.trim()) {
            self.add_stray(text, line);
        }
    }

    /// Keeps a line that may be a row, with those right above it, in a table that has no columns.
    pub fn add_stray(&mut self, text: &str, line: usize) {
        let row = Row {
            line,
            cells: vec![one_line(text)],
        };
        match self.tables.last_mut().filter(|table| table.is_stray) {
            Some(table) if table.rows.last().is_some_and(|last| last.line == line) => {}
            Some(table) if table.rows.last().is_some_and(|last| last.line + 2 >= line) => {
                table.rows.push(row)
            }
            _ => self.tables.push(Table {
                rows: vec![row],
                is_stray: true,
                ..Table::default()
            }),
        }
    }

    /// The byte order to draft with: big-endian, unless the page speaks only of the other.
    pub fn order(&self) -> Endian {
        Endian::named_in(&self.prose)
            .first()
            .copied()
            .unwrap_or(Endian::Big)
    }
}

fn looks_like_row(text: &str) -> bool {
    let is_only_markup = !text.contains(char::is_alphanumeric);
    let has_cells = text.starts_with('|') && text.matches('|').count() > 1 || text.contains("<td");
    let starts_with_number = text.starts_with(|c: char| c.is_ascii_digit());
    !is_only_markup
        && (has_cells || text.starts_with("0x") || starts_with_number && text.contains('\t'))
}
