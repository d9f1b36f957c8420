//! The explanation as cells of text, like a hex dump with names.

use std::iter;

use kartspec_runtime::{Role, Value};

use super::{Row, Rows, offset};
use crate::anatomy::role_cell;
use crate::text::{counted, spaced_hex};

const BYTES_PER_LINE: usize = 8;
/// How many lines of a field's bytes are shown unless all are asked for…
const MOST_LINES: usize = 4;
/// …and of those that nobody understands, which are what people look for.
const MOST_UNKNOWN_LINES: usize = 32;

impl<'a> Rows<'a> {
    /// A line of headings, and then those of each row. Long fields are cut short unless `is_full`.
    pub fn table(&mut self, is_full: bool) -> impl Iterator<Item = Vec<String>> {
        let headings = ["OFFSET", "SIZE", "BYTES", "FIELD", "ROLE", "VALUE"];
        let rows = iter::from_fn(move || self.next_lines(is_full));
        iter::once(headings.map(str::to_owned).to_vec()).chain(rows.flatten())
    }

    fn next_lines(&mut self, is_full: bool) -> Option<impl Iterator<Item = Vec<String>> + use<'a>> {
        let row = self.next()?;
        let mut bytes = (!self.is_open(&row))
            .then(|| byte_lines(&row, is_full))
            .into_iter()
            .flatten();
        let nesting = self.layers[row.layer].nesting;
        let first = first_line(&row, nesting, bytes.next().unwrap_or_default());
        let later = move |(line, bytes)| vec![place(&row, nesting, line), String::new(), bytes];
        Some(iter::once(first).chain((1..).zip(bytes).map(later)))
    }
}

fn first_line(row: &Row<'_>, nesting: usize, bytes: String) -> Vec<String> {
    let place = match row.role {
        Role::Computed => String::new(),
        _ => place(row, nesting, 0),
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
fn place(row: &Row<'_>, nesting: usize, line: usize) -> String {
    let marks = ">".repeat(nesting);
    marks + &offset(row.bits.start + (line * BYTES_PER_LINE * 8) as u64)
}

fn size(row: &Row<'_>) -> String {
    match row.bits.end - row.bits.start {
        0 if row.role == Role::Computed || row.error.is_some() => String::new(),
        bits if bits % 8 == 0 => (bits / 8).to_string(),
        bits => counted(bits as usize, "bit"),
    }
}

fn byte_lines<'a>(row: &Row<'a>, is_full: bool) -> impl Iterator<Item = String> + use<'a> {
    let binary = row.binary();
    let most = match row.value {
        _ if is_full => usize::MAX,
        Some(Value::Bytes(bytes)) if bytes.iter().all(|byte| *byte == bytes[0]) => 1,
        None if row.error.is_none() => 1,
        _ if row.role == Role::Unknown => MOST_UNKNOWN_LINES,
        _ => MOST_LINES,
    };
    let bytes = if binary.is_some() { &[] } else { row.bytes };
    let chunks = bytes.chunks(BYTES_PER_LINE);
    let is_cut = chunks.len() > most;
    let line = move |(number, chunk)| match is_cut && number == most {
        true => spaced_hex(chunk) + " …",
        false => spaced_hex(chunk),
    };
    binary.into_iter().chain((1..=most).zip(chunks).map(line))
}
