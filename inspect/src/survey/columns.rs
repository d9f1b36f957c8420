//! A file's parts, gathered by their path with the indexes folded.

use std::collections::{BTreeMap, HashMap};
use std::ops::Deref;
use std::rc::Rc;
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
    /// In the order of their indexes. There is at least one.
    pub cells: Vec<Cell<'a>>,
    /// The columns below it, by name, or by `None` for its items.
    below: HashMap<Option<&'a str>, usize>,
}

#[derive(Clone)]
pub(super) struct Cell<'a> {
    pub part: &'a Part,
    /// The size of the data that it lies in.
    pub data_size: usize,
    /// What the column's path leaves out.
    pub indexes: Rc<[usize]>,
    group: Group,
    is_picked: bool,
    is_wanted: bool,
}

impl<'a> Columns<'a> {
    pub fn collect(anatomy: &'a Anatomy<'_, '_>, options: &Options, groups: &Groups) -> Self {
        let root = &anatomy.root;
        let cell = Cell {
            part: root,
            data_size: anatomy.bytes.len(),
            indexes: Rc::new([]),
            group: groups.of(root).unwrap_or(Group::None),
            is_picked: false,
            is_wanted: false,
        };
        let mut walk = Walk {
            options,
            groups,
            trail: Vec::new(),
            columns: vec![Column::new(String::new())],
        };
        walk.visit(cell, 0);
        Self(walk.columns)
    }
}

impl<'a> Deref for Columns<'a> {
    type Target = [Column<'a>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a> Column<'a> {
    fn new(path: String) -> Self {
        Self {
            path: path.into(),
            cells: Vec::new(),
            below: HashMap::new(),
        }
    }

    /// How many lists it is in.
    pub fn depth(&self) -> usize {
        self.cells[0].indexes.len()
    }

    /// The cells whose indexes start with these.
    pub fn within(&self, indexes: &[usize]) -> impl Iterator<Item = &Cell<'a>> {
        let first = self.cells.partition_point(|cell| *cell.indexes < *indexes);
        self.cells[first..]
            .iter()
            .take_while(move |cell| cell.indexes.starts_with(indexes))
    }

    /// The cells that the options ask for, all of which have a value.
    pub fn wanted_by_group(&self) -> BTreeMap<Group, Vec<&Cell<'a>>> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for cell in self.cells.iter().filter(|cell| cell.is_wanted) {
            groups.entry(cell.group).or_default().push(cell);
        }
        groups
    }
}

struct Walk<'a, 'o> {
    options: &'o Options,
    groups: &'o Groups,
    trail: Vec<&'a Part>,
    columns: Vec<Column<'a>>,
}

impl<'a> Walk<'a, '_> {
    fn visit(&mut self, whole: Cell<'a>, column: usize) {
        for part in &whole.part.parts {
            self.trail.push(part);
            let cell = self.cell(part, &whole);
            let below = self.column_below(column, &part.step);
            self.visit(cell, below);
            self.trail.pop();
        }
        self.columns[column].cells.push(whole);
    }

    fn cell(&self, part: &'a Part, whole: &Cell<'a>) -> Cell<'a> {
        let fields = &self.options.fields;
        let is_within_pick = whole.is_picked || Pattern::picks(fields, &self.trail);
        let is_picked = is_within_pick
            && (whole.is_picked || !whole.part.is_fixed)
            && !Pattern::hides(fields, &self.trail);
        let has_wanted_role = part.is_unexplained() || !self.options.only_unknown;
        Cell {
            part,
            data_size: whole
                .part
                .unpacked
                .as_ref()
                .map_or(whole.data_size, Vec::len),
            indexes: match part.step {
                Step::Item(index) => whole.indexes.iter().copied().chain([index]).collect(),
                Step::Field(_) => whole.indexes.clone(),
            },
            group: self.groups.of(part).unwrap_or(whole.group),
            is_picked,
            is_wanted: is_picked && has_wanted_role && part.scalar().is_some(),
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
            self.columns.push(Column::new(path));
        }
        below
    }
}
