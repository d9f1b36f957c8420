//! A file's parts, gathered by their path with the indexes folded.

use std::collections::{BTreeMap, HashMap};
use std::ops::Deref;
use std::sync::Arc;

use kartspec_runtime::Step;

use super::Options;
use super::groups::{Group, Groups};
use crate::anatomy::{Anatomy, Part, Pattern};

/// Every path of a file. The first is the file as a whole.
pub(super) struct Columns<'a>(Vec<Column<'a>>);

pub(super) struct Column<'a> {
    /// Such as `laps[].seconds`.
    pub path: Arc<str>,
    /// How many lists it is in.
    pub depth: usize,
    /// The part of each row with the size of the data that it lies in, in the order of their indexes. There is at least one.
    rows: Vec<(&'a Part, usize)>,
    /// `depth` of them for each row.
    indexes: Vec<usize>,
    /// The rows that the options ask for, all of which have a value.
    wanted: BTreeMap<Group, Vec<usize>>,
    /// The columns below it, by name, or by `None` for its items.
    below: HashMap<Option<&'a str>, usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub part: &'a Part,
    /// The size of the data that it lies in.
    pub data_size: usize,
    /// What the column's path leaves out.
    pub indexes: &'a [usize],
}

/// Some cells of a column. There is at least one.
#[derive(Clone, Copy)]
pub(super) struct Cells<'a> {
    column: &'a Column<'a>,
    rows: &'a [usize],
}

impl<'a> Cells<'a> {
    pub fn first(self) -> Cell<'a> {
        self.column.cell(self.rows[0])
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Cell<'a>> {
        self.rows.iter().map(|&row| self.column.cell(row))
    }
}

impl<'a> Columns<'a> {
    pub fn collect(anatomy: &'a Anatomy<'_, '_>, options: &Options, groups: &Groups) -> Self {
        let root = &anatomy.root;
        let standing = Standing {
            data_size: anatomy.bytes.len(),
            group: groups.of(root).unwrap_or(Group::None),
            is_picked: false,
        };
        let mut walk = Walk {
            options,
            groups,
            trail: Vec::new(),
            indexes: Vec::new(),
            columns: vec![Column::new(String::new(), 0)],
        };
        walk.visit(root, standing, 0);
        Self(walk.columns)
    }
}

impl<'a> Deref for Columns<'a> {
    type Target = [Column<'a>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Column<'_> {
    fn new(path: String, depth: usize) -> Self {
        Self {
            path: path.into(),
            depth,
            rows: Vec::new(),
            indexes: Vec::new(),
            wanted: BTreeMap::new(),
            below: HashMap::new(),
        }
    }

    fn cell(&self, row: usize) -> Cell<'_> {
        let (part, data_size) = self.rows[row];
        Cell {
            part,
            data_size,
            indexes: &self.indexes[row * self.depth..][..self.depth],
        }
    }

    /// The cells whose indexes start with these.
    pub fn within(&self, indexes: &[usize]) -> impl Iterator<Item = Cell<'_>> {
        // Narrowed down to the first that does not come before them.
        let mut rows = 0..self.rows.len();
        while !rows.is_empty() {
            let middle = rows.start.midpoint(rows.end);
            match self.cell(middle).indexes < indexes {
                true => rows.start = middle + 1,
                false => rows.end = middle,
            }
        }
        (rows.start..self.rows.len())
            .map(|row| self.cell(row))
            .take_while(move |cell| cell.indexes.starts_with(indexes))
    }

    /// The cells that the options ask for, all of which have a value.
    pub fn wanted_by_group(&self) -> impl Iterator<Item = (Group, Cells<'_>)> {
        let groups = self.wanted.iter();
        groups.map(|(&group, rows)| (group, Cells { column: self, rows }))
    }
}

/// What a part has from those around it.
#[derive(Clone, Copy)]
struct Standing {
    data_size: usize,
    group: Group,
    is_picked: bool,
}

struct Walk<'a, 'o> {
    options: &'o Options,
    groups: &'o Groups,
    trail: Vec<&'a Part>,
    /// Those of the trail's items.
    indexes: Vec<usize>,
    columns: Vec<Column<'a>>,
}

impl<'a> Walk<'a, '_> {
    fn visit(&mut self, whole: &'a Part, standing: Standing, column: usize) {
        self.add(whole, standing, column);
        let depth = self.indexes.len();
        for part in whole.parts() {
            self.trail.push(part);
            if let Step::Item(index) = part.step {
                self.indexes.push(index);
            }
            let below = self.column_below(column, &part.step);
            self.visit(part, self.standing(part, whole, standing), below);
            self.indexes.truncate(depth);
            self.trail.pop();
        }
    }

    fn add(&mut self, part: &'a Part, standing: Standing, column: usize) {
        let column = &mut self.columns[column];
        let has_wanted_role = part.is_unexplained() || !self.options.only_unknown;
        if standing.is_picked && has_wanted_role && part.scalar().is_some() {
            let wanted = column.wanted.entry(standing.group).or_default();
            wanted.push(column.rows.len());
        }
        column.rows.push((part, standing.data_size));
        column.indexes.extend_from_slice(&self.indexes);
    }

    fn standing(&self, part: &Part, whole: &Part, around: Standing) -> Standing {
        let fields = &self.options.fields;
        let is_named = || !whole.is_fixed() && Pattern::picks(fields, &self.trail);
        Standing {
            data_size: whole.unpacked().map_or(around.data_size, <[u8]>::len),
            group: self.groups.of(part).unwrap_or(around.group),
            is_picked: (around.is_picked || is_named()) && !Pattern::hides(fields, &self.trail),
        }
    }

    fn column_below(&mut self, column: usize, step: &'a Step) -> usize {
        let name = match step {
            Step::Field(name) => Some(&**name),
            Step::Item(_) => None,
        };
        let next = self.columns.len();
        let below = *self.columns[column].below.entry(name).or_insert(next);
        if below == next {
            let path = match (&*self.columns[column].path, name) {
                ("", Some(name)) => name.to_owned(),
                (above, Some(name)) => format!("{above}.{name}"),
                (above, None) => format!("{above}[]"),
            };
            self.columns.push(Column::new(path, self.indexes.len()));
        }
        below
    }
}
