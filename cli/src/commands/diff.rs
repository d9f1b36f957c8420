use std::io;
use std::path::PathBuf;

use kartspec_formats::runtime::{Role, Value};
use kartspec_inspect::anatomy::{Anatomy, Pattern, role_name};
use kartspec_inspect::diff::{self, Difference, Kind, Side};
use kartspec_inspect::text::spaced_hex;
use serde::Serialize;

use crate::failure::{Failure, Result};
use crate::input::{As, Input};
use crate::table;
use crate::terminal::{self, counted};

/// How many bytes of a long field are shown, from the first that differs.
const BYTES_SHOWN: usize = 8;

/// Compare two files field by field
///
/// Compressed data is compared unpacked. Nothing is printed for files that are the same. A difference is no failure: as
/// everywhere, the exit status is 1 only for a file that cannot be read.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec diff old.rkg new.rkg\n  kartspec diff old.rkg new.rkg --field header --no-derived"
)]
pub struct Args {
    /// The first file
    a: PathBuf,
    /// The second file
    b: PathBuf,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    /// Leave out sizes, offsets, checksums and computed values
    #[arg(long)]
    no_derived: bool,
    /// Print one JSON object on a line for each difference
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    format: As,
}

pub fn run(args: Args) -> Result {
    if args.a == args.b && args.a.as_os_str() == "-" {
        return Err(Failure::Usage(
            "standard input can be only one of the two files".to_owned(),
        ));
    }
    let inputs = [args.format.open(&args.a)?, args.format.open(&args.b)?];
    let files = inputs
        .each_ref()
        .map(|input| Anatomy::of(input.format, &input.bytes));
    let differences = diff::compare(files.each_ref(), &args.field).map(|mut differences| {
        differences.retain(|found| {
            !(args.no_derived && matches!(found.role, Role::Derived | Role::Computed))
        });
        differences
    });
    match differences.as_deref() {
        None | Some([]) => {}
        Some(differences) if args.json => differences.iter().try_for_each(print_json)?,
        Some(differences) => print_table(differences)?,
    }
    report_damage(&inputs, &files)?;
    let differences = differences
        .ok_or_else(|| Failure::Bad("no field of either file fits `--field`".to_owned()))?;
    terminal::message(verdict(&inputs, differences.len()));
    Ok(())
}

fn report_damage(inputs: &[Input; 2], files: &[Anatomy<'_, '_>; 2]) -> Result {
    let mut outcome = Ok(());
    for (input, file) in inputs.iter().zip(files) {
        terminal::warn_of(&input.path, file.findings());
        if let Some(error) = file.error() {
            Failure::in_file(
                &input.path,
                format_args!("{error}; nothing after that is compared"),
            )
            .report();
            outcome = Err(Failure::Reported);
        }
    }
    outcome
}

fn verdict([a, b]: &[Input; 2], differences: usize) -> String {
    let count = counted(differences, "difference");
    match differences {
        _ if a.format.id() != b.format.id() => {
            format!(
                "{count} between two formats, {} and {}",
                a.format.id(),
                b.format.id()
            )
        }
        0 if a.bytes == b.bytes => "the files are the same".to_owned(),
        0 => {
            let first = first_difference([&a.bytes, &b.bytes]);
            format!("no differences in the fields compared, but the bytes differ from {first:#x}")
        }
        _ => count,
    }
}

fn first_difference([a, b]: [&[u8]; 2]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn print_table(differences: &[Difference<'_>]) -> io::Result<()> {
    let heading = ["FIELD", "ROLE", "A", "B", "NOTE"]
        .map(str::to_owned)
        .to_vec();
    table::print(
        "",
        &std::iter::once(heading)
            .chain(differences.iter().map(row))
            .collect::<Vec<_>>(),
    )
}

fn row(difference: &Difference<'_>) -> Vec<String> {
    let side =
        |side: Option<Side<'_>>| side.map_or("(missing)".to_owned(), |side| side.to_string());
    let ([a, b], mut notes) = match difference.bytes() {
        Some(bytes) => excerpts(bytes),
        None => (difference.sides.map(side), Vec::new()),
    };
    if difference.kind == Kind::Stored {
        notes.insert(0, "the same value in other bytes".to_owned());
    }
    let role = if difference.role == Role::Data {
        ""
    } else {
        role_name(difference.role)
    };
    vec![
        difference.path.to_string(),
        role.to_owned(),
        a,
        b,
        notes.join("; "),
    ]
}

/// Short bytes whole; of long ones, those from the first that differs, and notes on the rest.
fn excerpts(bytes @ [a, b]: [&[u8]; 2]) -> ([String; 2], Vec<String>) {
    if a.len().max(b.len()) <= BYTES_SHOWN {
        return (
            bytes.map(|bytes| {
                if bytes.is_empty() {
                    "no bytes".to_owned()
                } else {
                    spaced_hex(bytes)
                }
            }),
            Vec::new(),
        );
    }
    let first = first_difference(bytes);
    let excerpt = |bytes: &[u8]| {
        let end = bytes.len().min(first + BYTES_SHOWN);
        let (before, after) = (
            if first > 0 { "… " } else { "" },
            if end < bytes.len() { " …" } else { "" },
        );
        format!("{before}{}{after}", spaced_hex(&bytes[first..end]))
    };
    let note = if a.len() == b.len() {
        let differing = a.iter().zip(b).filter(|(a, b)| a != b).count();
        format!(
            "differs in {differing} of {} bytes, from +{first:#x}",
            a.len()
        )
    } else {
        format!(
            "{} and {} bytes, which differ from +{first:#x}",
            a.len(),
            b.len()
        )
    };
    (bytes.map(excerpt), vec![note])
}

#[derive(Serialize)]
struct Entry {
    field: String,
    role: &'static str,
    kind: Kind,
    a: Option<Value>,
    b: Option<Value>,
}

fn print_json(difference: &Difference<'_>) -> io::Result<()> {
    let value = |side: Side<'_>| match side.value() {
        _ if difference.kind == Kind::Stored => Value::Bytes(side.bytes().to_vec()),
        Some(value) => value.clone(),
        None => Value::Text(side.to_string().into()),
    };
    let [a, b] = difference.sides.map(|side| side.map(value));
    let entry = Entry {
        field: difference.path.to_string(),
        role: role_name(difference.role),
        kind: difference.kind,
        a,
        b,
    };
    terminal::json_line(&entry)
}
