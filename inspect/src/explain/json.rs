//! The explanation as JSON, for scripts.

use std::io::{self, Write};

use kartspec_runtime::Value;
use serde::Serialize;

use super::{Row, Rows};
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

impl Rows<'_> {
    /// Writes one object on a line for each row.
    pub fn write_json_lines(&mut self, out: &mut dyn Write) -> io::Result<()> {
        while let Some(row) = self.next() {
            let is_open = self.is_open(&row);
            let json = serde_json::to_string(&self.line(&row, is_open))?;
            writeln!(out, "{}", printable_json(&json))?;
        }
        Ok(())
    }

    fn line<'r>(&self, row: &'r Row<'_>, is_open: bool) -> Line<'r> {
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
            bytes: (!is_open).then(|| Value::Bytes(row.bytes.to_vec())),
            value: row.value,
            meaning: &row.meaning,
            findings: findings.collect(),
            error: row.error.map(|error| error.message()),
        }
    }
}
