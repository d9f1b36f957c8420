//! A page as tables of plain text, whatever its markup was. Of that, only `code` is kept, in backticks.

mod inline;
mod markdown;
mod pasted;
mod wikitext;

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
}

pub struct Row {
    pub line: usize,
    /// One for each column, or fewer.
    pub cells: Vec<String>,
}

impl Page {
    pub fn parse(text: &str) -> Self {
        let lines = || text.lines();
        if lines().any(wikitext::starts_table) {
            wikitext::parse(text)
        } else if lines().any(markdown::is_rule) {
            markdown::parse(text)
        } else {
            pasted::parse(text)
        }
    }

    fn add_prose(&mut self, line: &str) {
        self.prose.push_str(line);
        self.prose.push('\n');
    }
}
