//! Mapping long fields of bytes offset by offset.
//!
//! ```
//! # use kartspec_inspect::{anatomy::Anatomy, survey::{AmbiguousField, Areas, ByteMap, Options}};
//! # fn print(files: &[Anatomy<'_, '_>]) -> Result<(), AmbiguousField> {
//! let mut map = ByteMap::default();
//! for anatomy in files {
//!     map.add(Areas::of(anatomy, &Options::default())?);
//! }
//! for stretch in map.fields().flatten() {
//!     println!("{} {:#x}: {}", stretch.field, stretch.offset, stretch.kind.name());
//! }
//! # Ok(()) }
//! ```

mod area;
mod report;
mod stretch;
mod word;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use kartspec_runtime::{Endian, Format, Value};

use self::area::Area;
pub use self::report::ByteReport;
pub use self::word::Kind as ByteKind;
use super::columns::{Cell, Columns};
use super::groups::{Group, Groups};
use super::{AmbiguousField, Options, Sample};
use crate::anatomy::Anatomy;

/// A field with fewer bytes is mapped only if it is asked for by name. The plain survey shows its values whole.
const FEWEST_BYTES: usize = 16;
/// How many offsets of all fields and groups together are mapped.
pub const MAX_MAPPED: usize = 4 << 20;

/// The bytes of one file's fields that are to be mapped.
#[derive(Debug)]
pub struct Areas<'f> {
    format: &'f Format,
    fields: Vec<(Key, Vec<area::Sample>)>,
    labels: BTreeMap<Group, Sample>,
}

type Key = (Arc<str>, Group);

impl<'f> Areas<'f> {
    /// The long fields that have no meaning; or, if the options name fields, any of those that are bytes.
    pub fn of(anatomy: &Anatomy<'f, '_>, options: &Options) -> Result<Self, AmbiguousField> {
        let groups = Groups::find(&anatomy.root, options.by.as_ref())?;
        let columns = Columns::collect(anatomy, options, &groups);
        let is_named = !options.fields.is_empty();
        let sample = |cell: Cell<'_>| {
            let Some(Value::Bytes(bytes)) = cell.part.value() else {
                return None;
            };
            let is_wanted = is_named || cell.part.is_unexplained() && bytes.len() >= FEWEST_BYTES;
            let (position, data_size) = match cell.part.unpacked() {
                Some(unpacked) => (0, unpacked.len()),
                None => ((cell.part.bits.start / 8) as usize, cell.data_size),
            };
            (is_wanted && !bytes.is_empty()).then(|| area::Sample {
                bytes: bytes.clone(),
                position,
                data_size,
            })
        };
        let mut fields = Vec::new();
        for column in columns.iter() {
            for (group, cells) in column.wanted_by_group() {
                let samples: Vec<_> = cells.iter().filter_map(sample).collect();
                if !samples.is_empty() {
                    fields.push(((column.path.clone(), group), samples));
                }
            }
        }
        Ok(Self {
            format: anatomy.format,
            fields,
            labels: groups.labels,
        })
    }
}

/// What has been seen at each offset of some files' fields.
#[derive(Debug, Default)]
pub struct ByteMap<'f> {
    formats: BTreeMap<&'f str, Vec<Mapped<'f>>>,
    /// The place of each field and group in its format's list.
    places: HashMap<(&'f str, Key), usize>,
    size: usize,
    is_incomplete: bool,
    is_grouped: bool,
}

#[derive(Debug)]
struct Mapped<'f> {
    format: &'f Format,
    path: Arc<str>,
    label: Option<Sample>,
    area: Area,
}

impl<'f> Mapped<'f> {
    fn reports(&self, order: Endian) -> Vec<ByteReport<'f>> {
        let label = self.label.as_ref();
        let report = |stretch| ByteReport::new(self.format, &self.path, label, &self.area, stretch);
        let stretches = stretch::stretches(self.area.overlay(), order);
        stretches.iter().map(report).collect()
    }
}

/// The byte order in which more words of a format's fields look like numbers.
fn usual_order(fields: &[Mapped<'_>]) -> Endian {
    let votes = |order| {
        let words = fields
            .iter()
            .flat_map(|mapped| &mapped.area.overlay().words);
        words.filter(|word| word.suits(order)).count()
    };
    if votes(Endian::Little) > votes(Endian::Big) {
        Endian::Little
    } else {
        Endian::Big
    }
}

impl<'f> ByteMap<'f> {
    /// Adds the next file.
    pub fn add(&mut self, areas: Areas<'f>) {
        let Areas {
            format,
            fields,
            labels,
        } = areas;
        self.is_grouped |= !labels.is_empty();
        let all = self.formats.entry(format.id()).or_default();
        for ((path, group), samples) in fields {
            let key = (format.id(), (path.clone(), group));
            for mut sample in samples {
                let place = self.places.get(&key).copied();
                let had = place.map_or(0, |place| all[place].area.size());
                let room = had + MAX_MAPPED.saturating_sub(self.size);
                self.is_incomplete |= sample.bytes.len() > room;
                sample.bytes.truncate(room);
                if sample.bytes.is_empty() {
                    continue;
                }
                let place = place.unwrap_or_else(|| {
                    self.places.insert(key.clone(), all.len());
                    all.push(Mapped {
                        format,
                        path: path.clone(),
                        label: labels.get(&group).cloned(),
                        area: Area::new(&sample),
                    });
                    all.len() - 1
                });
                let area = &mut all[place].area;
                area.add(&sample);
                self.size += area.size() - had;
            }
        }
    }

    /// The stretches of each field and group, of which there is at least one. Formats are in the order of their ids.
    pub fn fields(&self) -> impl Iterator<Item = Vec<ByteReport<'f>>> {
        self.formats.values().flat_map(|fields| {
            let order = usual_order(fields);
            fields.iter().map(move |mapped| mapped.reports(order))
        })
    }

    /// Whether no file has been added.
    pub fn is_empty(&self) -> bool {
        self.formats.is_empty()
    }

    /// Whether any file has the field of [`Options::by`].
    pub fn is_grouped(&self) -> bool {
        self.is_grouped
    }

    /// Whether offsets beyond [`MAX_MAPPED`] were left out.
    pub fn is_incomplete(&self) -> bool {
        self.is_incomplete
    }
}
