//! A format's survey as people read it.

use serde::Serialize;

use super::{FieldReport, FormatSurvey, MAX_DISTINCT, MAX_FIELDS, remarks, to_table};
use crate::anatomy::Pattern;
use crate::text::counted;

/// What `survey` says of one format.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The format, and how many of its files were seen.
    pub title: String,
    /// A row of headings, and one for each field. It is empty if there is no field.
    pub table: Vec<Vec<String>>,
    /// What has to be said under the table.
    pub footnote: Option<String>,
    /// What the values say about the spec, in whole sentences.
    pub remarks: Vec<String>,
}

impl FormatSurvey<'_> {
    /// The survey with each field's `top` commonest values. `by` is [`Options::by`](super::Options::by).
    pub fn report(&self, top: usize, by: Option<&Pattern>) -> Report {
        let fields: Vec<FieldReport<'_>> = self.fields(top).collect();
        let by = by.filter(|_| self.is_grouped());
        let files = counted(self.files as usize, "file");
        let mut report = Report {
            title: format!("{} ({}), {files}", self.format.title(), self.format.id()),
            table: to_table(&fields, by),
            footnote: None,
            remarks: remarks(&fields, by),
        };
        if fields.is_empty() {
            report.table.clear();
            report.footnote = Some("No field to show.".to_owned());
        } else if fields.iter().any(|field| !field.exact) {
            report.footnote = Some(format!(
                "≥ marks a lower bound: at most {MAX_DISTINCT} values of a field are kept."
            ));
        }
        report
    }

    /// What to say if it [lacks fields](Self::lacks_fields).
    pub fn warning(&self) -> Option<String> {
        let id = self.format.id();
        self.lacks_fields
            .then(|| format!("only the first {MAX_FIELDS} fields of {id} are surveyed"))
    }
}
