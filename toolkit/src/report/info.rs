//! What a file is.

use kartspec_formats::runtime::Result;
use kartspec_inspect::anatomy::Anatomy;
use serde::{Serialize, Serializer};

use super::contents::{self, count};
use super::{LeftOut, Reading};
use crate::summary::Summary;

/// What `info` says of one file. It serialises as `info --json` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// Its path.
    pub file: String,
    /// The id of its format.
    pub format: &'static str,
    /// The title of its format.
    #[serde(skip)]
    pub title: &'static str,
    /// Its facts.
    #[serde(flatten)]
    pub summary: Summary,
    /// Why it lacks the usual ones.
    #[serde(skip)]
    pub left_out: Option<LeftOut>,
    /// Of a file that has no facts of a race: its outermost fields.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) fields: Option<Fields>,
}

/// Paths and values, which JSON has as one object.
#[derive(Clone, Debug)]
pub(super) struct Fields(pub Vec<(String, String)>);

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, to: S) -> std::result::Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().map(|(path, value)| (path, value)))
    }
}

impl Info {
    /// Sums a file up, by its fields if nothing special is known of its format.
    pub fn of(file: &Reading<'_>) -> Result<Self> {
        let applies = file.is_as_built_in("its fields are shown in place of the usual facts");
        let mut info = Self {
            file: file.path.to_string_lossy().into_owned(),
            format: file.format.id(),
            title: file.format.title(),
            summary: Summary::default(),
            left_out: applies.err(),
            fields: None,
        };
        if applies.unwrap_or(false) {
            info.summary = Summary::of(file.format, file.bytes)?;
        }
        if info.summary == Summary::default() {
            if applies.unwrap_or(false) {
                info.summary.details = contents::of(file.format, file.bytes).unwrap_or_default();
            }
            info.describe_fields(file)?;
        }
        Ok(info)
    }

    /// Whether it has the usual facts, and so a row in the [leaderboard](Self::leaderboard).
    pub fn is_race(&self) -> bool {
        self.fields.is_none()
    }

    /// Adds what can be said of any format: the file's size, how much of it is unknown, and its outermost fields.
    fn describe_fields(&mut self, file: &Reading<'_>) -> Result<()> {
        let anatomy = Anatomy::of(file.format, file.bytes);
        anatomy.error().cloned().map_or(Ok(()), Err)?;
        let overview = anatomy.overview();
        let details = &mut self.summary.details;
        details.push(("file_size", count(file.bytes.len())));
        details.push(("unknown_bytes", count(overview.unknown_bytes)));
        if overview.left_out > 0 {
            details.push(("fields_left_out", count(overview.left_out)));
        }
        let fields = overview.fields.into_iter();
        let fields = fields.map(|(path, value)| (path.to_string(), value));
        self.fields = Some(Fields(fields.collect()));
        Ok(())
    }
}
