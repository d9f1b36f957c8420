use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::{fs, io};

use kartspec_formats::mk8_bin::{self, Mk8Bin};
use kartspec_toolkit::table;

use crate::failure::{Failure, InFile, Result};
use crate::output::{self, Changed};
use crate::{input, terminal};

/// Edit Mario Kart 8's BIN tables, such as Performance.bin, in a spreadsheet
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  kartspec table export Performance.bin -o stats\n  \
    kartspec table import Performance.bin stats -o new.bin"
)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Write each section as a CSV file, named after its tag
    #[command(after_help = "Example:\n  kartspec table export Performance.bin -o stats")]
    Export {
        /// The BIN table
        file: PathBuf,
        /// The folder to write into
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        /// Overwrite CSV files that exist
        #[arg(long)]
        force: bool,
    },
    /// Replace sections with the CSV files in a folder
    ///
    /// Rows may be added or removed. A section that has no file in the folder stays as it is.
    #[command(after_help = "Example:\n  kartspec table import Performance.bin stats -o new.bin")]
    Import {
        /// The BIN table
        file: PathBuf,
        /// The folder of CSV files
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        #[command(flatten)]
        output: Changed,
    },
}

pub fn run(args: Args) -> Result {
    match args.action {
        Action::Export {
            file,
            output,
            force,
        } => export(&file, &output, force),
        Action::Import {
            file,
            folder,
            output,
        } => output.write(&file, &import(&file, &folder)?),
    }
}

/// Reads strictly: with a wrong offset or count, writing the table again would lose something.
fn open(file: &Path) -> Result<Mk8Bin> {
    let bytes = input::read(file)?;
    if mk8_bin::FORMAT.recognises(&bytes) == Some(false) {
        return Err(Failure::in_file(
            file,
            "its first bytes are not those of a BIN table",
        ));
    }
    let bin = Mk8Bin::from_bytes(&bytes).in_file(file)?;
    terminal::warn_of(file, &mk8_bin::FORMAT.verify(&bytes));
    Ok(bin)
}

/// The name of each section's file.
fn sheet_names(bin: &Mk8Bin) -> Vec<PathBuf> {
    output::safe_paths(&table::file_names(bin))
}

fn export(file: &Path, folder: &Path, may_overwrite: bool) -> Result {
    if folder == "-" {
        return Err(Failure::Usage(
            "each section is a file, so `-o` takes a folder".to_owned(),
        ));
    }
    let bin = open(file)?;
    let sheet = |(index, name)| (folder.join(name), table::export(&bin, index));
    let files: Vec<_> = sheet_names(&bin)
        .into_iter()
        .enumerate()
        .map(sheet)
        .collect();
    output::write_files(folder, &files, may_overwrite)
}

/// Goes on after a bad CSV file, to name the others too.
fn import(file: &Path, folder: &Path) -> Result<Vec<u8>> {
    let mut bin = open(file)?;
    let mut outcome = Ok(());
    for (index, path) in sheets(folder, &sheet_names(&bin))? {
        if let Err(failure) = import_sheet(&mut bin, index, &path) {
            failure.report();
            outcome = Err(Failure::Reported);
        }
    }
    outcome.and_then(|()| bin.to_bytes().in_file(file))
}

fn import_sheet(bin: &mut Mk8Bin, index: usize, path: &Path) -> Result {
    let rows = |bin: &Mk8Bin| -> usize {
        let groups = bin.sections[index].groups.iter();
        groups.map(|group| group.records.len()).sum()
    };
    let before = rows(bin);
    for warning in table::import(bin, index, &input::read_text(path)?).in_file(path)? {
        terminal::warning(path, warning);
    }
    if rows(bin) != before {
        let now = terminal::counted(rows(bin), "row");
        terminal::message(format_args!(
            "{}: the section now has {now}, not {before}",
            path.display()
        ));
    }
    Ok(())
}

/// The CSV file of each section that has one, by the section's index. Letter case does not count.
fn sheets(folder: &Path, names: &[PathBuf]) -> Result<BTreeMap<usize, PathBuf>> {
    let indexes: HashMap<String, usize> = names
        .iter()
        .map(|name| name.to_string_lossy().to_lowercase())
        .zip(0..)
        .collect();
    let paths = visible_files(folder).map_err(|error| {
        Failure::in_file(folder, format_args!("cannot read the folder: {error}"))
    })?;
    let mut sheets = BTreeMap::new();
    for path in paths {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let is_csv = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        match indexes.get(&format!("{}.csv", stem.to_lowercase())) {
            Some(&index) if is_csv => {
                if let Some(other) = sheets.insert(index, path.clone()) {
                    let cause = format_args!("{} is for the same section", other.display());
                    return Err(Failure::in_file(&path, cause));
                }
            }
            Some(_) => terminal::warning(&path, "it is ignored; only .csv files are read"),
            None if is_csv => terminal::warning(&path, "it matches no section, and is ignored"),
            None => {}
        }
    }
    match names.first() {
        Some(name) if sheets.is_empty() => {
            let name = name.display();
            let cause = format_args!("it has no CSV file of this table, such as {name}");
            Err(Failure::in_file(folder, cause))
        }
        _ => Ok(sheets),
    }
}

/// Leaves out the lock files and resource forks that spreadsheets and macOS put beside a file.
fn visible_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().to_string_lossy().starts_with(['.', '~']) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
