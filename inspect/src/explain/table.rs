//! The explanation as cells of text, like a hex dump with names.

use kartspec_runtime::{Role, Value};

use super::{Explanation, Row, offset};
use crate::anatomy::role_cell;
use crate::text::{counted, spaced_hex};

const BYTES_PER_LINE: usize = 8;
/// How many lines of a field's bytes are shown unless all are asked for…
const MOST_LINES: usize = 4;
/// …and of those that nobody understands, which are what people look for.
const MOST_UNKNOWN_LINES: usize = 32;

impl Explanation<'_> {
    /// A line of headings, and then those of each row. Long fields are cut short unless `is_full`.
    pub fn to_table(&self, is_full: bool) -> Vec<Vec<String>> {
        let headings = ["OFFSET", "SIZE", "BYTES", "FIELD", "ROLE", "VALUE"];
        let mut lines = vec![headings.map(str::to_owned).to_vec()];
        for (index, row) in self.rows.iter().enumerate() {
            let bytes = if self.is_open(index) {
                Vec::new()
            } else {
                byte_lines(row, is_full)
            };
            let mut bytes = bytes.into_iter();
            lines.push(self.first_line(row, bytes.next().unwrap_or_default()));
            for (line, bytes) in (1..).zip(bytes) {
                lines.push(vec![self.place(row, line), String::new(), bytes]);
            }
        }
        lines
    }

    fn first_line(&self, row: &Row<'_>, bytes: String) -> Vec<String> {
        let place = match row.role {
            Role::Computed => String::new(),
            _ => self.place(row, 0),
        };
        let value = match row.remark() {
            remark if remark.is_empty() => row.meaning.clone(),
            remark => format!("{} <- {remark}", row.meaning)
                .trim_start()
                .to_owned(),
        };
        let path = row.path.to_string();
        vec![place, size(row), bytes, path, role_cell(row.role), value]
    }

    /// The offset of one of a row's lines, with a `>` for each time that it was unpacked.
    fn place(&self, row: &Row<'_>, line: usize) -> String {
        let marks = ">".repeat(self.layers[row.layer].nesting);
        marks + &offset(row.bits.start + (line * BYTES_PER_LINE * 8) as u64)
    }
}

fn size(row: &Row<'_>) -> String {
    match row.bits.end - row.bits.start {
        0 if row.role == Role::Computed || row.error.is_some() => String::new(),
        bits if bits % 8 == 0 => (bits / 8).to_string(),
        bits => counted(bits as usize, "bit"),
    }
}

fn byte_lines(row: &Row<'_>, is_full: bool) -> Vec<String> {
    if let Some(binary) = row.binary() {
        return vec![binary];
    }
    let most = match row.value {
        _ if is_full => usize::MAX,
        Some(Value::Bytes(bytes)) if bytes.iter().all(|byte| *byte == bytes[0]) => 1,
        None if row.error.is_none() => 1,
        _ if row.role == Role::Unknown => MOST_UNKNOWN_LINES,
        _ => MOST_LINES,
    };
    let chunks = row.bytes.chunks(BYTES_PER_LINE);
    let is_cut = chunks.len() > most;
    let mut lines: Vec<String> = chunks.take(most).map(spaced_hex).collect();
    if let Some(last) = lines.last_mut().filter(|_| is_cut) {
        last.push_str(" …");
    }
    lines
}
