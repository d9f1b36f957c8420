use std::path::PathBuf;

use kartspec_formats::runtime::{Role, Value};
use kartspec_inspect::anatomy::{Anatomy, Pattern, role_name};
use kartspec_inspect::explain::{Explanation, Options, Row, offset};
use kartspec_inspect::text::spaced_hex;

use crate::failure::{Failure, InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::{table, terminal};

const BYTES_PER_LINE: usize = 8;
/// How many lines of a field's bytes are shown without `--full`…
const MOST_LINES: usize = 4;
/// …and of those that nobody understands, which are what people look for.
const MOST_UNKNOWN_LINES: usize = 32;

/// Show a file's bytes beside the fields that they belong to
///
/// An offset such as `0x0c.5` is five bits into a byte, and one marked `>` counts in unpacked data. Of a damaged file it
/// shows what could be read and where reading stopped, and then exits with 1.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kartspec explain ghost.rkg --depth 2\n  \
                        kartspec explain replay.dat --field 'streams[0]'\n  \
                        kartspec explain ghost.rkg --html -o ghost.html")]
pub struct Args {
    /// The file
    file: PathBuf,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    /// Show this many levels, from the top or below each `--field`
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Show every byte of long fields
    #[arg(long, conflicts_with = "html")]
    full: bool,
    /// Write a page on which pointing at a field lights its bytes, and the reverse
    #[arg(long)]
    html: bool,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let anatomy = Anatomy::of(input.format, &input.bytes);
    let mut options = Options::default();
    (options.fields, options.depth) = (args.field, args.depth);
    let explanation = Explanation::new(&anatomy, &options);
    if explanation.rows.is_empty() && !options.fields.is_empty() {
        anatomy.error().map_or(Ok(()), Err).in_file(&args.file)?;
        return Err(Failure::in_file(
            &args.file,
            "no field fits `--field`; `--depth 2` shows the outer ones",
        ));
    }
    let (text, extension) = if args.html {
        let name = args.file.file_name().unwrap_or_default();
        (explanation.to_html(&name.to_string_lossy()), "html")
    } else {
        (table::render("", &lines(&explanation, args.full)), "txt")
    };
    let name = args.file.with_extension(extension);
    args.output
        .write(name.file_name().unwrap_or_default(), text.as_bytes())?;
    terminal::warn_of(&args.file, anatomy.findings());
    anatomy.error().map_or(Ok(()), Err).in_file(&args.file)
}

fn lines(explanation: &Explanation<'_>, is_full: bool) -> Vec<Vec<String>> {
    let mut lines = vec![
        ["OFFSET", "SIZE", "BYTES", "FIELD", "ROLE", "VALUE"]
            .map(str::to_owned)
            .to_vec(),
    ];
    for (index, row) in explanation.rows.iter().enumerate() {
        let next = explanation.rows.get(index + 1);
        let is_open = next.is_some_and(|next| next.depth > row.depth && next.layer == row.layer);
        let mut bytes = if is_open {
            Vec::new()
        } else {
            byte_lines(row, is_full)
        }
        .into_iter();
        let marks = ">".repeat(explanation.layers[row.layer].nesting);
        let place = |line: usize| {
            format!(
                "{marks}{}",
                offset(row.bits.start + (line * BYTES_PER_LINE * 8) as u64)
            )
        };
        lines.push(vec![
            if row.role == Role::Computed {
                String::new()
            } else {
                place(0)
            },
            size(row),
            bytes.next().unwrap_or_default(),
            row.path.to_string(),
            if row.role == Role::Data {
                ""
            } else {
                role_name(row.role)
            }
            .to_owned(),
            match row.remark() {
                remark if remark.is_empty() => row.meaning.clone(),
                remark => format!("{} <- {remark}", row.meaning)
                    .trim_start()
                    .to_owned(),
            },
        ]);
        lines.extend(
            (1..)
                .zip(bytes)
                .map(|(line, bytes)| vec![place(line), String::new(), bytes]),
        );
    }
    lines
}

fn size(row: &Row<'_>) -> String {
    match row.bits.end - row.bits.start {
        0 if row.role == Role::Computed || row.error.is_some() => String::new(),
        bits if bits % 8 == 0 => (bits / 8).to_string(),
        bits => terminal::counted(bits as usize, "bit"),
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
