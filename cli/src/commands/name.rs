use std::iter;
use std::path::{Path, PathBuf};

use kartspec_inspect::dump::Dump;
use kartspec_toolkit::file_name::{self, Explanation, Fact};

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
    let print = if args.json { print_dump } else { explain };
    let mut outcome = Ok(());
    for name in &args.names {
        match print(name) {
            Err(failure @ Failure::Bad(_)) => {
                failure.report();
                outcome = Err(Failure::Reported);
            }
            other => other?,
        }
    }
    outcome
}

fn print_dump(name: &Path) -> Result {
    let (format, value) = file_name::parse(&name.to_string_lossy()).in_file(name)?;
    Ok(terminal::json_line(&Dump::new(format, value).into_value())?)
}

fn explain(name: &Path) -> Result {
    let explanation = Explanation::of(&name.to_string_lossy()).in_file(name)?;
    terminal::line(format_args!("{}: {}", explanation.name, explanation.title))?;
    let rows: Vec<_> = explanation
        .facts
        .into_iter()
        .map(|(subject, text)| vec![subject, text])
        .collect();
    table::print("  ", &rows)?;
    print_drivers(&explanation.drivers)
}

fn print_drivers(drivers: &[Option<Vec<Fact>>]) -> Result {
    let Some(first) = drivers.iter().flatten().next() else {
        return Ok(());
    };
    let subjects = first.iter().map(|(subject, _)| subject.clone());
    let mut rows = vec![iter::once("slot".to_owned()).chain(subjects).collect()];
    for (slot, driver) in drivers.iter().enumerate() {
        let mut row = vec![slot.to_string()];
        match driver {
            Some(facts) => row.extend(facts.iter().map(|(_, text)| text.clone())),
            None => row.push("Empty".to_owned()),
        }
        rows.push(row);
    }
    terminal::line("")?;
    Ok(table::print("  ", &rows)?)
}
