//! What the columns of a table hold, told from their names.

use crate::cells::{self, Radix};
use crate::page::{Row, Table};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Offset,
    /// The offset at which a field ends.
    End,
    Size,
    Type,
    Name,
    Description,
    Value,
    Mask,
    /// The number of a bit.
    Bit,
    Other,
}

/// The first role for which a column's name has a word is its role: `Type ID` is a value.
const WORDS: &[(Role, &[&str])] = &[
    (
        Role::Offset,
        &[
            "offset", "offsets", "address", "addr", "position", "pos", "start", "off", "ofs",
            "location",
        ],
    ),
    (
        Role::Size,
        &["size", "length", "len", "bytes", "bits", "width"],
    ),
    (Role::Mask, &["mask", "bitmask"]),
    (Role::Value, &["value", "values", "id", "index", "code"]),
    (Role::Type, &["type", "datatype", "format"]),
    (
        Role::Description,
        &[
            "description",
            "desc",
            "meaning",
            "notes",
            "note",
            "comment",
            "comments",
            "contents",
            "content",
            "purpose",
            "details",
            "info",
            "remarks",
            "explanation",
            "usage",
            "function",
            "definition",
            "summary",
        ],
    ),
    (
        Role::Name,
        &["name", "field", "member", "label", "variable"],
    ),
    (Role::End, &["end"]),
    (Role::Bit, &["bit"]),
];

impl Role {
    pub fn of(name: &str) -> Self {
        let name = name.split('(').next().unwrap_or(name).to_lowercase();
        let words: Vec<&str> = name.split(|c: char| !c.is_alphabetic()).collect();
        let found = WORDS
            .iter()
            .find(|(_, known)| words.iter().any(|word| known.contains(word)));
        found
            .filter(|_| words.len() <= 3)
            .map_or(Self::Other, |&(role, _)| role)
    }
}

pub struct Columns {
    pub roles: Vec<Role>,
    pub names: Vec<String>,
}

/// A table whose columns are understood.
pub struct Headed<'a> {
    pub columns: Columns,
    /// The table's own, or a title row above the names of its columns.
    pub caption: Option<String>,
    /// Those below the names.
    pub rows: &'a [Row],
}

impl<'a> Headed<'a> {
    pub fn find(table: &'a Table) -> Option<Self> {
        const MOST_TITLE_ROWS: usize = 2;
        (0..table.rows.len().min(MOST_TITLE_ROWS + 1)).find_map(|index| {
            let rows = &table.rows[index + 1..];
            let above = table.rows[..index].iter().flat_map(|row| &row.cells);
            Some(Self {
                columns: Columns::above(&table.rows[index].cells, rows)?,
                caption: table
                    .caption
                    .iter()
                    .chain(above)
                    .find(|cell| !cell.is_empty())
                    .cloned(),
                rows,
            })
        })
    }

    /// Whether a row only names the columns or the table.
    fn is_heading(&self, row: &Row) -> bool {
        let is_above = self.rows.first().is_some_and(|first| row.line < first.line);
        row.cells == self.columns.names || is_above && self.caption == Some(row.text())
    }
}

/// A table's rows, but for those that are empty or only head it.
pub fn rows_with_content(table: &Table) -> impl Iterator<Item = &Row> {
    let headed = Headed::find(table);
    let has_content = move |row: &&Row| {
        !row.text().is_empty() && !headed.as_ref().is_some_and(|it| it.is_heading(row))
    };
    table.rows.iter().filter(has_content)
}

impl Columns {
    /// The columns, if these are the names of a table of fields or of values.
    pub fn parse(names: &[String]) -> Option<Self> {
        Self::above(names, &[])
    }

    /// The same, where `rows` can settle what a name leaves open.
    fn above(names: &[String], rows: &[Row]) -> Option<Self> {
        let mut columns = Self {
            roles: names.iter().map(|name| Role::of(name)).collect(),
            names: names.to_vec(),
        };
        if let Some(role) = columns.first_role_by_content(rows) {
            columns.roles[0] = role;
        }
        (names.len() > 1 && (columns.has_fields() || columns.key().is_some())).then_some(columns)
    }

    /// `Bytes` and `Bits` may head places as well as sizes, and `Type` may head the numbers of types.
    fn first_role_by_content(&self, rows: &[Row]) -> Option<Role> {
        let name = self
            .names
            .first()
            .filter(|_| !self.has(Role::Offset))?
            .to_lowercase();
        let cells = || rows.iter().map(|row| row.cell(0));
        let number = |cell: &str| cells::number(cell, Radix::Decimal);
        let has_places =
            cells().any(|cell| number(cell) == Some(0) || cells::range(cell, Radix::Hex).is_some());
        let has_numbers = cells().filter_map(number).count() * 2 > rows.len();
        match name.split(|c: char| !c.is_alphabetic()).next()? {
            "byte" | "bytes" if has_places => Some(Role::Offset),
            "bits" if has_places => Some(Role::Bit),
            "flag" | "flags" if has_numbers => Some(Role::Mask),
            _ if self.roles[0] == Role::Type && has_numbers => Some(Role::Value),
            _ => None,
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn has_fields(&self) -> bool {
        let has_extent = self.has(Role::Size) || self.has(Role::Type);
        let has_words = self.has(Role::Name) || self.has(Role::Description);
        if self.has(Role::Offset) {
            return has_extent || has_words;
        }
        // `Type, Description` alone may as well list kinds of thing.
        let is_led_by_field = matches!(self.roles[0], Role::Size | Role::Type | Role::Name);
        is_led_by_field && has_words && (self.has(Role::Size) || has_extent && self.has(Role::Name))
    }

    /// The column of numbers, if this is a table of values. It comes first, or after their names.
    pub fn key(&self) -> Option<usize> {
        let is_key = |role: &Role| matches!(role, Role::Value | Role::Mask | Role::Bit);
        let is_led_by_name = self.roles[0] == Role::Name;
        let key = self
            .roles
            .iter()
            .take(1 + usize::from(is_led_by_name))
            .position(is_key);
        key.filter(|_| !self.has_fields())
    }

    /// Whether the name of the first column with this role says `word`.
    pub fn says(&self, role: Role, word: &str) -> bool {
        self.cell(&self.names, role).to_lowercase().contains(word)
    }

    /// A row's cell in the first column with this role.
    pub fn cell<'a>(&self, cells: &'a [String], role: Role) -> &'a str {
        let index = self.roles.iter().position(|&it| it == role);
        index
            .and_then(|index| cells.get(index))
            .map_or("", |cell| cell)
    }

    /// Whether a column is one from which a field's place, type or name is read.
    pub fn defines_field(&self, index: usize) -> bool {
        let roles = [Role::Offset, Role::End, Role::Size, Role::Type, Role::Name];
        roles
            .iter()
            .any(|role| self.roles.iter().position(|it| it == role) == Some(index))
    }

    /// All that a row says outside the columns that `is_used`: its prose, then the others, each after its name.
    pub fn description(&self, row: &Row, is_used: impl Fn(usize) -> bool) -> String {
        let unused: Vec<usize> = (0..row.cells.len())
            .filter(|&index| !is_used(index))
            .collect();
        // Something has to say what a field is.
        let stand_in = unused
            .first()
            .filter(|_| self.has_fields() && !self.has(Role::Description));
        let is_prose = |index: &usize| {
            self.roles
                .get(*index)
                .is_none_or(|&role| role == Role::Description)
                || stand_in == Some(index)
        };
        let (prose, others): (Vec<usize>, Vec<usize>) = unused.iter().copied().partition(is_prose);
        let prose = prose.into_iter().map(|index| row.cell(index).to_owned());
        let others = others
            .into_iter()
            .filter(|&index| !cells::is_blank(row.cell(index)));
        let others = others.map(|index| format!("({}: {})", self.names[index], row.cell(index)));
        let pieces: Vec<String> = prose
            .chain(others)
            .filter(|piece| !piece.is_empty())
            .collect();
        pieces.join(" ")
    }
}
