use std::path::{Path, PathBuf};

use kartspec_formats::mk8_ids::Character;
use kartspec_formats::mk8_parts::NameTime;
use kartspec_formats::mk8dx_ghost_name::Mk8dxGhostName;
use kartspec_formats::runtime::{FromValue, Record, Role, Value};
use kartspec_toolkit::dump::Dump;
use kartspec_toolkit::text::printable_json;
use kartspec_toolkit::time::RaceTime;
use kartspec_toolkit::{file_name, variant};

use crate::failure::{Failure, InFile, Result};
use crate::{table, terminal};

/// Explain the name of a Mario Kart 8 ghost or replay, with no file at hand
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec name sg11.dat rp001b00520301234abcd00000.dat")]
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
        let json = serde_json::to_string(&Dump::new(format, value).into_value()).in_file(name)?;
        return Ok(terminal::verbatim(printable_json(&json) + "\n")?);
    }
    let stem = format.build(value.clone()).in_file(name)?;
    let stem = String::from_utf8_lossy(&stem);
    terminal::line(format_args!("{stem}.dat: {}", format.title()))?;
    let Value::Record(record) = &value else {
        return Ok(());
    };
    let mut rows: Vec<_> = facts(record)
        .filter(|(key, text)| key != "drivers" && !text.is_empty())
        .map(|(key, text)| vec![key, text])
        .collect();
    if let Ok(short) = Mk8dxGhostName::from_value(value.clone())
        && let Some(track) = short.track()
    {
        rows.push(vec!["track".to_owned(), track.to_string()]);
    }
    table::print("  ", &rows)?;
    match record.get("drivers") {
        Some(Value::List(drivers)) => print_drivers(drivers),
        _ => Ok(()),
    }
}

fn print_drivers(drivers: &[Value]) -> Result {
    let mut rows = Vec::new();
    for (slot, driver) in drivers.iter().enumerate() {
        let Value::Record(driver) = driver else {
            continue;
        };
        let numbered = [("slot".to_owned(), slot.to_string())]
            .into_iter()
            .chain(facts(driver));
        let (heading, mut row): (Vec<_>, Vec<_>) = numbered.unzip();
        if driver
            .get("kind")
            .is_some_and(|kind| describe(kind) == "Empty")
        {
            row = vec![slot.to_string(), "Empty".to_owned()];
        }
        if rows.is_empty() {
            rows.push(heading);
        }
        rows.push(row);
    }
    terminal::line("")?;
    Ok(table::print("  ", &rows)?)
}

/// The fields that have a meaning, in words. One that does not apply to the character is empty.
fn facts(record: &Record) -> impl Iterator<Item = (String, String)> {
    let character = typed::<Character>(record.get("character"));
    let is_known = |key: &str| {
        let mut fields = record.fields().iter();
        fields.any(|field| field.name == key && field.role == Role::Data)
    };
    let known = record.iter().filter(move |(key, _)| is_known(key));
    known.map(move |(key, value)| {
        let text = match (key, typed::<u32>(Some(value))) {
            ("variant", Some(number)) => character
                .and_then(|character| variant::label(character, number as u8))
                .unwrap_or_default(),
            ("mii_weight", _) if !matches!(character, Some(Character::Mii | Character::Mii2)) => {
                String::new()
            }
            ("online" | "motion_controls", Some(0)) => "no".to_owned(),
            ("online" | "motion_controls", Some(_)) => "yes".to_owned(),
            ("race_id", Some(id)) => format!("{id:08x}"),
            _ => describe(value),
        };
        (key.replace('_', " "), text)
    })
}

fn typed<T: FromValue>(value: Option<&Value>) -> Option<T> {
    T::from_value(value?.clone()).ok()
}

fn describe(value: &Value) -> String {
    match value {
        Value::Absent => String::new(),
        Value::Enum(_, Some(member)) => member.label.to_owned(),
        Value::Text(text) => text.to_string(),
        Value::List(items) => {
            let items = items.iter().map(describe).filter(|text| !text.is_empty());
            items.collect::<Vec<_>>().join("  ")
        }
        Value::Record(_) => {
            let time = typed::<NameTime>(Some(value)).as_ref().map(RaceTime::from);
            time.filter(|time| time.is_driven())
                .map(|time| time.to_string())
                .unwrap_or_default()
        }
        other => other.to_string(),
    }
}
