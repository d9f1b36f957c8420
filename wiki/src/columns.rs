//! What the columns of a table hold, told from their names.

use crate::page::{Row, Table};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Offset,
    Size,
    Type,
    Name,
    Description,
    Value,
    Mask,
    Other,
}

/// The first role for which a column's name has a word is its role: `Type ID` is a value.
const WORDS: &[(Role, &[&str])] = &[
    (
        Role::Offset,
        &[
            "offset", "offsets", "address", "addr", "position", "pos", "start",
        ],
    ),
    (
        Role::Size,
        &["size", "length", "len", "bytes", "bits", "width"],
    ),
    (Role::Mask, &["mask", "bitmask"]),
    (Role::Value, &["value", "id", "index", "code"]),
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
        ],
    ),
    (Role::Name, &["name", "field", "member", "label"]),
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
    /// In lower case.
    pub names: Vec<String>,
}

impl Columns {
    /// The columns, if these are the names of a table of fields or of values.
    pub fn parse(names: &[String]) -> Option<Self> {
        let columns = Self {
            roles: names.iter().map(|name| Role::of(name)).collect(),
            names: names.iter().map(|name| name.to_lowercase()).collect(),
        };
        (names.len() > 1 && (columns.has_fields() || columns.has_values())).then_some(columns)
    }

    /// A table's columns, the rows above their names, and the rows below.
    pub fn find(table: &Table) -> Option<(Self, &[Row], &[Row])> {
        const MOST_TITLE_ROWS: usize = 2;
        let mut candidates = table.rows.iter().enumerate().take(MOST_TITLE_ROWS + 1);
        candidates.find_map(|(index, row)| {
            Some((
                Self::parse(&row.cells)?,
                &table.rows[..index],
                &table.rows[index + 1..],
            ))
        })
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

    pub fn has_values(&self) -> bool {
        matches!(self.roles[0], Role::Value | Role::Mask) && !self.has_fields()
    }

    /// Whether the name of the first column with this role says `word`.
    pub fn says(&self, role: Role, word: &str) -> bool {
        self.cell(&self.names, role).contains(word)
    }

    /// A row's cell in the first column with this role.
    pub fn cell<'a>(&self, cells: &'a [String], role: Role) -> &'a str {
        let index = self.roles.iter().position(|&it| it == role);
        index
            .and_then(|index| cells.get(index))
            .map_or("", |cell| cell)
    }

    /// All that a row says in words, but for its name.
    pub fn description(&self, cells: &[String]) -> String {
        let is_words = |role: &Role| match role {
            Role::Description => true,
            Role::Other | Role::Value => !self.has(Role::Description),
            _ => false,
        };
        let cells = cells
            .iter()
            .enumerate()
            .skip(usize::from(self.has_values()));
        let cells = cells.filter(|(index, cell)| {
            !cell.is_empty() && self.roles.get(*index).is_none_or(is_words)
        });
        cells
            .map(|(_, cell)| cell.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// What a table is called: its caption, or a title row above the names of its columns.
pub fn caption(table: &Table, above: &[Row]) -> Option<String> {
    let mut cells = table
        .caption
        .iter()
        .chain(above.iter().flat_map(|row| &row.cells));
    cells.find(|cell| !cell.is_empty()).cloned()
}
