//! `survey --bytes`.

use std::io;

use kartspec_formats::runtime::Finding;
use kartspec_inspect::survey::{Areas, ByteMap, ByteReport, MAX_MAPPED, Options};

use super::{Args, check_by};
use crate::failure::{Failure, InFile, Result};
use crate::input::Input;
use crate::table;
use crate::terminal::{self, counted};

pub(super) fn run(args: &Args, options: &Options) -> Result {
    let mut map = ByteMap::default();
    let outcome = args.files.for_each_large(
        |input| areas_of(input, args, options),
        |path, (areas, findings)| {
            terminal::warn_of(path, &findings);
            map.add(areas);
            Ok(())
        },
    );
    if map.is_empty() {
        return outcome;
    }
    check_by(args, map.is_grouped())?;
    if map.fields().next().is_none() {
        if !args.field.is_empty() {
            let cause =
                "no field of bytes fits `--field`; without it, all long unknown ones are mapped";
            return Err(Failure::Bad(cause.to_owned()));
        }
        terminal::message("these files have no long field of unknown bytes");
    }
    if map.is_incomplete() {
        terminal::message(format_args!(
            "warning: only {MAX_MAPPED} offsets are mapped in all; `--field` picks fewer"
        ));
    }
    print(&map, args)?;
    outcome
}

fn areas_of<'f>(
    input: &Input<'f>,
    args: &Args,
    options: &Options,
) -> Result<(Areas<'f>, Vec<Finding>)> {
    let anatomy = args.inside.anatomy_for(input, options);
    anatomy.error().map_or(Ok(()), Err).in_file(&input.path)?;
    let areas = Areas::of(&anatomy, options).in_file(&input.path)?;
    Ok((areas, anatomy.findings().to_vec()))
}

fn print(map: &ByteMap, args: &Args) -> io::Result<()> {
    if args.csv {
        table::print_csv(&ByteReport::CSV_COLUMNS.map(str::to_owned))?;
    }
    for (index, stretches) in map.fields().enumerate() {
        if args.json {
            stretches.iter().try_for_each(terminal::json_line)?;
        } else if args.csv {
            let mut rows = stretches.iter().map(ByteReport::csv_row);
            rows.try_for_each(|row| table::print_csv(&row))?;
        } else {
            if index > 0 {
                terminal::line("")?;
            }
            terminal::line(heading(&stretches[0], args))?;
            table::print("  ", &ByteReport::to_table(&stretches, args.full))?;
        }
    }
    Ok(())
}

fn heading(stretch: &ByteReport, args: &Args) -> String {
    let group = args.by.as_ref().zip(stretch.group.as_ref());
    let condition = group.map(|(by, value)| format!(", where {by} is {value}"));
    format!(
        "{} of {}{}, {}",
        stretch.field,
        stretch.format,
        condition.unwrap_or_default(),
        counted(stretch.count as usize, "value")
    )
}
