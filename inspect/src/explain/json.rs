//! The explanation as JSON, for scripts.

use kartspec_runtime::Value;
use serde::Serialize;

use super::{Explanation, Row};
use crate::anatomy::role_name;
use crate::text::printable_json;

#[derive(Serialize)]
struct Line<'a> {
    field: String,
    role: &'static str,
    /// The field in whose unpacked data the offset counts.
    unpacked_from: Option<String>,
    offset: u64,
    bit: u64,
    bits: u64,
    /// Only of a row whose parts do not follow.
    bytes: Option<Value>,
    value: Option<&'a Value>,
    meaning: &'a str,
    findings: Vec<Finding<'a>>,
    error: Option<&'a str>,
}

#[derive(Serialize)]
struct Finding<'a> {
    severity: String,
    message: &'a str,
}

impl Explanation<'_> {
    /// One object on a line for each row.
    pub fn to_json_lines(&self) -> String {
        let line = |index: usize| {
            let json = serde_json::to_string(&self.line(index));
            printable_json(&json.expect("text and numbers always serialise")) + "\n"
        };
        (0..self.rows.len()).map(line).collect()
    }

    fn line(&self, index: usize) -> Line<'_> {
        let row: &Row<'_> = &self.rows[index];
        let findings = row.findings.iter().map(|finding| Finding {
            severity: finding.severity.to_string(),
            message: finding.error.message(),
        });
        Line {
            field: row.path.to_string(),
            role: role_name(row.role),
            unpacked_from: (row.layer > 0).then(|| self.layers[row.layer].path.to_string()),
            offset: row.bits.start / 8,
            bit: row.bits.start % 8,
            bits: row.bits.end - row.bits.start,
            bytes: (!self.is_open(index)).then(|| Value::Bytes(row.bytes.to_vec())),
            value: row.value,
            meaning: &row.meaning,
            findings: findings.collect(),
            error: row.error.map(|error| error.message()),
        }
    }
}
