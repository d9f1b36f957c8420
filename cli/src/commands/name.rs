use std::path::{Path, PathBuf};

use kartspec_formats::mk8_parts::NameTime;
use kartspec_formats::runtime::{FromValue, Record, Role, Value};
use kartspec_toolkit::file_name;
use kartspec_toolkit::text::printable_json;
use kartspec_toolkit::time::RaceTime;

use crate::failure::{Failure, InFile, Result};
use crate::{table, terminal};

/// Explain the name of a Mario Kart 8 ghost or replay, with no file at hand
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec name rp1351005103061fc753300000.dat")]
pub struct Args {
    /// File names; folders before them, upper case and a missing .dat are fine
    #[arg(required = true, value_name = "FILENAME")]
    names: Vec<PathBuf>,
    /// Print a dump of each name on one line, which `build` turns back into the name
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result {
    let mut outcome = Ok(());
    for name in &args.names {
        match explain(name, args.json) {
            Err(failure @ Failure::Bad(_)) => {
                failure.report();
                outcome = Err(Failure::Reported);
            }
            other => other?,
        }
    }
    outcome
}

fn explain(name: &Path, as_json: bool) -> Result {
    let (format, value) = file_name::parse(&name.to_string_lossy()).in_file(name)?;
    if as_json {
        let json =
            serde_json::to_string(&kartspec_toolkit::dump::Dump::new(format, value).into_value())
                .in_file(name)?;
        return Ok(terminal::verbatim(printable_json(&json) + "\n")?);
    }
    let stem = format.build(value.clone()).in_file(name)?;
    terminal::line(format_args!(
        "{}.dat: {}",
        String::from_utf8_lossy(&stem),
        format.title()
    ))?;
    let Value::Record(record) = &value else {
        return Ok(());
    };
    Ok(table::print(
        "  ",
        &known_fields(record)
            .flat_map(|(key, value)| rows(key, value))
            .collect::<Vec<_>>(),
    )?)
}

fn known_fields(record: &Record) -> impl Iterator<Item = (&str, &Value)> {
    let is_known = |key: &str| {
        record
            .fields()
            .iter()
            .any(|field| field.name == key && field.role == Role::Data)
    };
    record
        .iter()
        .filter(move |(key, value)| is_known(key) && **value != Value::Absent)
}

/// A list of drivers takes a row for each.
fn rows(key: &str, value: &Value) -> Vec<Vec<String>> {
    let key = key.replace('_', " ");
    match value {
        Value::List(items)
            if items
                .iter()
                .any(|item| matches!(item, Value::Record(_)) && as_time(item).is_none()) =>
        {
            let row = |(index, item): (usize, &Value)| {
                vec![
                    format!("{} {}", key.trim_end_matches('s'), index + 1),
                    describe(item),
                ]
            };
            items.iter().enumerate().map(row).collect()
        }
        _ => vec![vec![key, describe(value)]],
    }
}

fn as_time(value: &Value) -> Option<RaceTime> {
    NameTime::from_value(value.clone())
        .ok()
        .as_ref()
        .map(RaceTime::from)
}

fn describe(value: &Value) -> String {
    match value {
        _ if let Some(time) = as_time(value) => {
            if time.is_driven() {
                time.to_string()
            } else {
                "-".to_owned()
            }
        }
        Value::Enum(_, Some(member)) => member.label.to_owned(),
        Value::Text(text) => text.to_string(),
        Value::List(items) if items.is_empty() => "none".to_owned(),
        Value::List(items) => items.iter().map(describe).collect::<Vec<_>>().join("  "),
        Value::Record(record) => {
            let entries = known_fields(record)
                .map(|(key, value)| format!("{}: {}", key.replace('_', " "), describe(value)));
            entries.collect::<Vec<_>>().join(", ")
        }
        other => other.to_string(),
    }
}
