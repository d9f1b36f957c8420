mod bytes;

use std::io;

use kartspec_formats::runtime::Finding;
use kartspec_inspect::anatomy::Pattern;
use kartspec_inspect::survey::{FieldReport, FormatSurvey, Options, Report, Survey};

use crate::batch::Files;
use crate::failure::{Failure, InFile, Result};
use crate::formats::OwnSpecs;
use crate::input::Input;
use crate::inside::Inside;
use crate::table;
use crate::terminal;

/// Show which values each field takes across many files
///
/// The items of a list count as one field, such as `laps[].seconds`. Remarks point out usual values that a file
/// contradicts, enum values with no name, and unknown fields that always equal another field, a size or a count, or are
/// a checksum.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  kartspec survey ghosts/ --unknown\n  \
                        kartspec survey ghosts/ --field 'header.unknown_*' --by controller\n  \
                        kartspec survey replays/ --bytes --field leftover")]
pub struct Args {
    #[command(flatten)]
    files: Files<OwnSpecs>,
    /// Keep to unknown fields, padding, and bytes that no field has
    #[arg(long)]
    unknown: bool,
    /// Keep to fields that fit this path, in which `*` is any text; may be repeated
    #[arg(long, value_name = "GLOB")]
    field: Vec<Pattern>,
    #[command(flatten)]
    inside: Inside,
    /// Split the files by this field's value; one in a list splits that list's items
    #[arg(long, value_name = "FIELD")]
    by: Option<Pattern>,
    /// Map long unknown fields and filler offset by offset: constant, varying, or like a counter, a float, text or an offset
    #[arg(long, conflicts_with = "top")]
    bytes: bool,
    /// With `--bytes`, show every row of a long busy passage, as JSON and CSV do
    #[arg(long, requires = "bytes")]
    full: bool,
    /// How many of the commonest values to show
    #[arg(long, value_name = "N", default_value_t = 3)]
    top: usize,
    /// Print one JSON object on a line for each field
    #[arg(long, group = "style")]
    json: bool,
    /// Print CSV with a row for each field
    #[arg(long, group = "style")]
    csv: bool,
}

pub fn run(args: Args) -> Result {
    let mut options = Options::default();
    options.fields = args.field.clone();
    options.only_unknown = args.unknown;
    options.by = args.by.clone();
    if args.bytes {
        return bytes::run(&args, &options);
    }
    let mut survey = Survey::default();
    let outcome = args.files.for_each_large(
        |input| survey_file(input, &args.inside, &options),
        |path, (of_file, findings)| {
            terminal::warn_of(path, &findings);
            survey.merge(of_file);
            Ok(())
        },
    );
    if survey.formats().next().is_some() {
        check_names(&survey, &args)?;
        print(&survey, &args)?;
    }
    outcome
}

fn survey_file<'f>(
    input: &Input<'f>,
    inside: &Inside,
    options: &Options,
) -> Result<(Survey<'f>, Vec<Finding>)> {
    let anatomy = inside.anatomy_for(input, options);
    anatomy.error().map_or(Ok(()), Err).in_file(&input.path)?;
    let survey =
        Survey::of(&input.path.to_string_lossy(), &anatomy, options).in_file(&input.path)?;
    Ok((survey, anatomy.findings().to_vec()))
}

/// A name that no file has is most likely misspelt.
fn check_names(survey: &Survey, args: &Args) -> Result {
    check_by(args, survey.formats().any(FormatSurvey::is_grouped))?;
    if !args.field.is_empty()
        && survey
            .formats()
            .all(|format| format.fields(0).next().is_none())
    {
        let kind = if args.unknown {
            "unknown field"
        } else {
            "field"
        };
        return Err(Failure::Bad(format!(
            "no {kind} fits `--field`; without it, all are listed"
        )));
    }
    Ok(())
}

fn check_by(args: &Args, is_grouped: bool) -> Result {
    match &args.by {
        Some(by) if !is_grouped => Err(Failure::Bad(format!(
            "no file has a field `{by}` with a single value to split by"
        ))),
        _ => Ok(()),
    }
}

fn print(survey: &Survey, args: &Args) -> io::Result<()> {
    if args.csv {
        table::print_csv(&FieldReport::CSV_COLUMNS.map(str::to_owned))?;
    }
    for (index, format) in survey.formats().enumerate() {
        if let Some(warning) = format.warning() {
            terminal::message(format_args!("warning: {warning}"));
        }
        let mut fields = format.fields(args.top);
        if args.json {
            fields.try_for_each(|field| terminal::json_line(&field))?;
        } else if args.csv {
            fields.try_for_each(|field| table::print_csv(&field.csv_row()))?;
        } else {
            if index > 0 {
                terminal::line("")?;
            }
            print_report(&format.report(args.top, args.by.as_ref()))?;
        }
    }
    Ok(())
}

fn print_report(report: &Report) -> io::Result<()> {
    terminal::line(&report.title)?;
    table::print("", &report.table)?;
    if let Some(footnote) = &report.footnote {
        terminal::line(footnote)?;
    }
    if !report.remarks.is_empty() {
        terminal::verbatim("\nRemarks\n")?;
    }
    for remark in &report.remarks {
        terminal::line(format_args!("  {remark}"))?;
    }
    Ok(())
}
