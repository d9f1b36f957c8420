//! The explanation as a page. All that comes from the file is JSON in it, which its script only ever shows as text.

use base64::prelude::{BASE64_STANDARD, Engine};
use kartspec_runtime::Severity;
use serde::Serialize;

use super::{Explanation, Layer, Row};
use crate::anatomy::role_name;
use crate::text::printable;

#[derive(Serialize)]
struct Page<'a> {
    name: String,
    format: &'a str,
    error: Option<String>,
    /// The path of each, and its bytes in Base64.
    layers: Vec<(String, String)>,
    rows: Vec<PageRow>,
}

/// Depth, name, layer, first bit, width in bits, role, meaning, and a remark with its severity. A large file has some
/// hundred thousand, so they go without keys.
type PageRow = (
    usize,
    String,
    usize,
    u64,
    u64,
    &'static str,
    String,
    Option<(String, String)>,
);

impl Explanation<'_> {
    /// One page that needs no other file, on which a field lights its bytes and a byte its fields. `name` is its heading.
    pub fn to_html(&self, name: &str) -> String {
        let layer =
            |layer: &Layer<'_>| (layer.path.to_string(), BASE64_STANDARD.encode(layer.bytes));
        let page = Page {
            name: printable(name).into_owned(),
            format: self.anatomy.format.title(),
            error: self
                .anatomy
                .error()
                .map(|error| printable(&error.to_string()).into_owned()),
            layers: self.layers.iter().map(layer).collect(),
            rows: self.rows.iter().map(page_row).collect(),
        };
        let json = serde_json::to_string(&page).expect("text and numbers always serialise");
        format!(
            include_str!("page.html"),
            style = include_str!("page.css"),
            script = concat!(include_str!("list.js"), include_str!("page.js")),
            // Without a `<`, nothing in it can end the element that holds it.
            data = json.replace('<', "\\u003c"),
        )
    }
}

fn page_row(row: &Row<'_>) -> PageRow {
    let name = match row.path.steps().last() {
        Some(step) if row.depth > 0 => step.to_string(),
        _ => row.path.to_string(),
    };
    let severities = row.findings.iter().map(|finding| finding.severity);
    let severity = severities.chain(row.error.map(|_| Severity::Error)).max();
    (
        row.depth,
        name,
        row.layer,
        row.bits.start,
        row.bits.end - row.bits.start,
        role_name(row.role),
        printable(&row.meaning).into_owned(),
        severity.map(|severity| (printable(&row.remark()).into_owned(), severity.to_string())),
    )
}
