//! What values each field takes across many files, and what that says about the spec.
//!
//! Each file is surveyed by itself, on any thread, and the surveys are merged. Memory does not grow with their number.

mod bytes;
mod checksum;
mod columns;
mod equality;
mod field;
mod groups;
mod remark;
mod report;
mod table;
mod tally;

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use kartspec_runtime::Format;

pub use self::bytes::{Areas, ByteKind, ByteMap, ByteReport, MAX_MAPPED};
use self::checksum::Checksums;
use self::columns::Columns;
use self::equality::Matcher;
pub use self::field::FieldReport;
use self::field::Observations;
pub use self::groups::AmbiguousField;
use self::groups::Group;
pub use self::remark::{Example, Remark};
pub use self::report::Report;
pub use self::table::{remarks, to_table};
pub use self::tally::{Count, MAX_DISTINCT, Sample};
use crate::anatomy::{Anatomy, Pattern, Views};

/// How many values of [`Options::by`] get a group of their own.
pub const MAX_GROUPS: usize = 256;
/// How many fields of one format are surveyed. Only a type that contains itself can have more paths.
pub const MAX_FIELDS: usize = 20_000;

/// Which fields to survey, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Only these fields and their parts; all, if there is none.
    pub fields: Vec<Pattern>,
    /// Only unknown fields, padding, and bytes that no field has.
    pub only_unknown: bool,
    /// A field whose value splits the files into groups; or, if it is in a list, that list's items.
    pub by: Option<Pattern>,
}

impl Options {
    /// Has the chains stay packed that hold none of these fields, which is most of the time and memory that a file takes.
    ///
    /// Faults within them then go unnoticed, and no unknown field is likened to what they hold.
    pub fn narrow(&self, views: Views) -> Views {
        match self.fields.is_empty() {
            true => views,
            false => views.unpacking_only(self.fields.iter().chain(&self.by).cloned().collect()),
        }
    }
}

/// What has been seen of some files.
#[derive(Debug, Default)]
pub struct Survey<'f> {
    formats: BTreeMap<&'f str, FormatSurvey<'f>>,
}

/// What has been seen of the files of one format.
#[derive(Debug)]
pub struct FormatSurvey<'f> {
    format: &'f Format,
    files: u64,
    /// The fields' paths, in the order of the spec.
    paths: Vec<Arc<str>>,
    fields: HashMap<Arc<str>, BTreeMap<Group, Observations>>,
    groups: BTreeMap<Group, Sample>,
    checksums: Checksums,
    lacks_fields: bool,
}

impl<'f> Survey<'f> {
    /// Surveys one file. Remarks that give it as an example call it `name`.
    pub fn of(
        name: &str,
        anatomy: &Anatomy<'f, '_>,
        options: &Options,
    ) -> Result<Self, AmbiguousField> {
        let groups = groups::Groups::find(&anatomy.root, options.by.as_ref())?;
        let columns = Columns::collect(anatomy, options, &groups);
        let mut matcher = Matcher::new(&columns);
        let mut survey = FormatSurvey::new(anatomy.format);
        for (index, column) in columns.iter().enumerate() {
            let mut seen = BTreeMap::new();
            for (group, cells) in column.wanted_by_group() {
                let equalities = matcher.equalities(index, cells);
                seen.insert(
                    group,
                    Observations::of(name, &column.path, cells, equalities),
                );
            }
            if !seen.is_empty() {
                survey.paths.push(column.path.clone());
                survey.fields.insert(column.path.clone(), seen);
            }
        }
        survey.checksums = Checksums::of(anatomy, |path| survey.fields.contains_key(path));
        survey.files = 1;
        survey.groups = groups.labels;
        Ok(Self {
            formats: BTreeMap::from([(anatomy.format.id(), survey)]),
        })
    }

    /// Adds the survey of files that come after these.
    pub fn merge(&mut self, later: Self) {
        for (id, survey) in later.formats {
            let own = self.formats.entry(id);
            own.or_insert_with(|| FormatSurvey::new(survey.format))
                .merge(survey);
        }
    }

    /// The formats that were seen, in the order of their ids.
    pub fn formats(&self) -> impl Iterator<Item = &FormatSurvey<'f>> {
        self.formats.values()
    }
}

impl<'f> FormatSurvey<'f> {
    fn new(format: &'f Format) -> Self {
        Self {
            format,
            files: 0,
            paths: Vec::new(),
            fields: HashMap::new(),
            groups: BTreeMap::new(),
            checksums: Checksums::default(),
            lacks_fields: false,
        }
    }

    fn merge(&mut self, mut later: Self) {
        self.files += later.files;
        self.lacks_fields |= later.lacks_fields;
        self.checksums.merge(later.checksums);
        for (group, label) in later.groups {
            if self.groups.len() < MAX_GROUPS {
                self.groups.entry(group).or_insert(label);
            }
        }
        let mut previous = None;
        for path in &later.paths {
            self.add_path(path, previous);
            let (Some(own), Some(seen)) = (self.fields.get_mut(path), later.fields.remove(path))
            else {
                continue;
            };
            let has_room = |group: &Group| *group == Group::None || self.groups.contains_key(group);
            let (kept, others): (Vec<_>, Vec<_>) =
                seen.into_iter().partition(|(group, _)| has_room(group));
            let others = Observations::pool(others.into_iter().map(|(_, seen)| seen), later.files);
            for (group, observations) in kept
                .into_iter()
                .chain(others.map(|seen| (Group::Others, seen)))
            {
                match own.entry(group) {
                    Entry::Occupied(own) => own.into_mut().merge(observations),
                    Entry::Vacant(place) => _ = place.insert(observations),
                }
            }
            previous = Some(path);
        }
    }

    /// A field that earlier files lack goes after the one that it follows in its own.
    fn add_path(&mut self, path: &Arc<str>, previous: Option<&Arc<str>>) {
        if self.fields.contains_key(path) {
            return;
        }
        if self.paths.len() == MAX_FIELDS {
            self.lacks_fields = true;
            return;
        }
        let position = self.paths.iter().rposition(|known| Some(known) == previous);
        self.paths
            .insert(position.map_or(0, |position| position + 1), path.clone());
        self.fields.insert(path.clone(), BTreeMap::new());
    }

    /// The format.
    pub fn format(&self) -> &'f Format {
        self.format
    }

    /// How many of its files were seen.
    pub fn files(&self) -> u64 {
        self.files
    }

    /// Whether any of them has the field of [`Options::by`].
    pub fn is_grouped(&self) -> bool {
        !self.groups.is_empty()
    }

    /// Whether fields beyond [`MAX_FIELDS`] were left out.
    pub fn lacks_fields(&self) -> bool {
        self.lacks_fields
    }

    /// A report on each field and group, with its `top` commonest values.
    pub fn fields(&self, top: usize) -> impl Iterator<Item = FieldReport<'f>> {
        self.paths.iter().flat_map(move |path| {
            let groups = self.fields[path].iter().enumerate();
            groups.map(move |(index, (group, observations))| {
                let label = match group {
                    Group::Others => Some(Sample::others()),
                    group => self.groups.get(group).cloned(),
                };
                let mut report = observations.report(self.format, path, label, top);
                // Checksums are sought in all groups together, so the first tells of them.
                if index == 0 {
                    let is_copy = |remark: &Remark| matches!(remark, Remark::Equal { .. });
                    let is_a_copy = report.remarks.iter().any(is_copy);
                    report
                        .remarks
                        .extend(self.checksums.remarks(path, is_a_copy));
                }
                report
            })
        })
    }
}
