use std::path::PathBuf;

use kartspec_inspect::text::{printable, printable_json};
use kartspec_toolkit::telemetry::{Event, Record, Telemetry};

use crate::failure::{InFile, Result};
use crate::input::As;
use crate::output::Printed;
use crate::{table, terminal};

type Column = (&'static str, fn(&Record) -> Option<String>);

const COLUMNS: [Column; 11] = [
    ("frame", |it| Some(it.frame.to_string())),
    ("time_ms", |it| Some(it.time_ms.to_string())),
    ("time", |it| Some(it.time.clone())),
    ("event", |it| Some(it.event.to_owned())),
    ("kart", |it| Some(it.kart.to_string())),
    ("name", |it| Some(it.name.clone())),
    ("other_kart", |it| Some(it.other_kart?.to_string())),
    ("other_name", |it| it.other_name.clone()),
    ("item", |it| it.item.clone()),
    ("place", |it| Some(it.place?.to_string())),
    ("lap", |it| Some(it.lap?.to_string())),
];

/// Tell the race of a Mario Kart 8 ghost or replay: hits, overtakes, items and tricks
///
/// Laps and finishes are told too. Times are those of the race's clock, which starts on frame 241.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kartspec events replay.dat --kart 0\n  kartspec events replay.dat --csv -o race.csv"
)]
pub struct Args {
    /// The ghost or replay
    file: PathBuf,
    /// Keep to what involves this kart, by the number that `info` gives it, from 0
    #[arg(long, value_name = "N")]
    kart: Option<usize>,
    /// Print CSV with a row for each event. With `-o`, Excel opens it with every name intact
    #[arg(long, group = "style")]
    csv: bool,
    /// Print one JSON object on a line for each event
    #[arg(long, group = "style")]
    json: bool,
    #[command(flatten)]
    format: As,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let input = args.format.open(&args.file)?;
    let (telemetry, findings) = Telemetry::read(input.format, &input.bytes).in_file(&args.file)?;
    terminal::warn_of(&args.file, &findings);
    let mut events = telemetry.events.clone();
    if let Some(kart) = args.kart {
        telemetry.race.line(kart).in_file(&args.file)?;
        events.retain(|event| event.kart == kart || event.other_kart() == Some(kart));
    }
    if events.is_empty() {
        terminal::note(&args.file, "it records no events");
    }
    let records = events.iter().map(|event| telemetry.record(event));
    if args.csv {
        args.write_csv(records)
    } else if args.json {
        args.write("jsonl", records.map(json_line).collect::<String>())
    } else {
        let line = |event: &Event| {
            let sentence = telemetry.sentence(event);
            format!("{}  {}\n", event.time, printable(&sentence))
        };
        args.write("txt", events.iter().map(line).collect::<String>())
    }
}

impl Args {
    fn write_csv(&self, records: impl Iterator<Item = Record>) -> Result {
        let heading = COLUMNS.map(|(heading, _)| heading.to_owned());
        let row = |record| COLUMNS.map(|(_, cell)| cell(&record).unwrap_or_default());
        let mut rows = std::iter::once(heading).chain(records.map(row));
        if self.output.is_stdout() {
            table::start_csv()?;
            Ok(rows.try_for_each(|row| table::print_csv(&row))?)
        } else {
            self.write("csv", table::csv_file(rows)?)
        }
    }

    fn write(&self, extension: &str, text: impl AsRef<[u8]>) -> Result {
        let mut name = self.file.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-events.{extension}"));
        self.output.write(name, text.as_ref())
    }
}

fn json_line(record: Record) -> String {
    let json = serde_json::to_string(&record).expect("a record has only numbers and text");
    printable_json(&json) + "\n"
}
