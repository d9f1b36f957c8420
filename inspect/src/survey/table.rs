//! Reports as cells of text, for people and for spreadsheets.

use std::iter;

use super::{FieldReport, Remark};
use crate::anatomy::{Pattern, role_cell, role_name};
use crate::text::spreadsheet_number;

/// How many characters of a value fit in the table.
const LONGEST_VALUE: usize = 32;

/// A row of headings, and then one for each report. `by` is the field that split them into groups, if one did.
pub fn to_table(fields: &[FieldReport<'_>], by: Option<&Pattern>) -> Vec<Vec<String>> {
    let group = format!("BY {}", by.map(Pattern::to_string).unwrap_or_default());
    let headings = [
        "FIELD",
        &group,
        "ROLE",
        "COUNT",
        "DISTINCT",
        "RANGE",
        "COMMONEST",
    ];
    let rows = fields.iter().map(|field| field.table_row(by.is_some()));
    iter::once(headings.map(str::to_owned).to_vec())
        .chain(rows)
        .collect()
}

/// The reports' remarks, as whole sentences.
pub fn remarks(fields: &[FieldReport<'_>], by: Option<&Pattern>) -> Vec<String> {
    let mut sentences = Vec::new();
    for field in fields {
        let condition = by.map(|by| format!(", where {by} is {},", field.group_name()));
        for remark in &field.remarks {
            let is_of_group = !matches!(remark, Remark::Checksum { .. });
            let condition = condition.as_deref().filter(|_| is_of_group);
            let condition = condition.unwrap_or_default();
            sentences.push(format!("{}{condition} {remark}", field.field));
        }
    }
    sentences
}

impl FieldReport<'_> {
    /// The headings of [`csv_row`](Self::csv_row).
    pub const CSV_COLUMNS: [&'static str; 14] = [
        "format",
        "field",
        "role",
        "group",
        "files",
        "count",
        "distinct",
        "exact",
        "min",
        "max",
        "min_length",
        "max_length",
        "commonest",
        "remarks",
    ];

    /// All of the report, as cells.
    pub fn csv_row(&self) -> Vec<String> {
        let remarks: Vec<String> = self.remarks.iter().map(ToString::to_string).collect();
        vec![
            self.format.to_owned(),
            self.field.clone(),
            role_name(self.role).to_owned(),
            cell(&self.group),
            self.files.to_string(),
            self.count.to_string(),
            self.distinct.to_string(),
            self.exact.to_string(),
            spreadsheet_number(&cell(&self.min)),
            spreadsheet_number(&cell(&self.max)),
            cell(&self.min_length),
            cell(&self.max_length),
            self.commonest_values(usize::MAX),
            remarks.join("; "),
        ]
    }

    fn table_row(&self, is_grouped: bool) -> Vec<String> {
        let group = is_grouped.then(|| self.group_name());
        vec![
            self.field.clone(),
            group.unwrap_or_default(),
            role_cell(self.role),
            self.count.to_string(),
            format!("{}{}", self.bound(), self.distinct),
            self.range(),
            self.commonest_values(LONGEST_VALUE),
        ]
    }

    fn group_name(&self) -> String {
        self.group
            .as_ref()
            .map_or("(none)".to_owned(), ToString::to_string)
    }

    fn range(&self) -> String {
        match (&self.min, &self.max, self.min_length, self.max_length) {
            (Some(min), Some(max), ..) if min == max => min.to_string(),
            (Some(min), Some(max), ..) => format!("{min} to {max}"),
            (.., Some(min), Some(max)) if min == max => format!("length {min}"),
            (.., Some(min), Some(max)) => format!("length {min} to {max}"),
            _ => String::new(),
        }
    }

    /// What marks a count as only a lower bound.
    fn bound(&self) -> &'static str {
        if self.exact { "" } else { "≥" }
    }

    fn commonest_values(&self, longest: usize) -> String {
        let counts = self.commonest.iter().map(|seen| {
            let mut value = seen.value.to_string();
            if let Some((cut, _)) = value.char_indices().nth(longest) {
                value.replace_range(cut.., "…");
            }
            format!("{value} ×{}{}", self.bound(), seen.count)
        });
        counts.collect::<Vec<_>>().join(", ")
    }
}

pub(super) fn cell(value: &Option<impl ToString>) -> String {
    value.as_ref().map(ToString::to_string).unwrap_or_default()
}
