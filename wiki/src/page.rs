//! A page as tables of plain text, whatever its markup was.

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
    pub fn add_prose(&mut self, line: &str) {
        self.prose.push_str(line);
        self.prose.push('\n');
    }
}
