//! No command replaces one of its inputs with a file of another kind, even with `--force`.
//!
//! The inputs are taken from the parsed arguments, so that a new command is covered without asking.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use clap::ArgMatches;
use kartspec_formats::runtime::Format;

use super::disk;
use crate::failure::{Failure, Result};
use crate::formats::Formats;
use crate::{input, member};

/// The text files that commands look for in a folder: specs and sheets.
const SEARCHED_EXTENSIONS: [&str; 4] = ["yaml", "yml", "ksy", "csv"];

static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn known_inputs() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Adds the inputs that are among the arguments.
pub fn protect_inputs(arguments: &ArgMatches) {
    known_inputs().extend(input::paths_among(arguments).cloned());
}

/// Adds an input that is no argument by itself.
pub fn protect_input(path: &Path) {
    known_inputs().insert(path.to_owned());
}

/// Fails if the file at `path` is an input, unless `bytes` are of the same format.
pub fn check(path: &Path, bytes: &[u8]) -> Result {
    let Ok(file) = disk::true_name(path) else {
        return Ok(());
    };
    let Some(source) = inputs()
        .into_iter()
        .filter(|input| file.starts_with(input))
        .max()
    else {
        return Ok(());
    };
    let formats = Formats::default();
    let old = input::read(path).ok();
    let old_format = old
        .and_then(|old| formats.recognise(&old, path))
        .map(Format::id);
    let new_format = formats.recognise(bytes, Path::new("")).map(Format::id);
    let is_safe = match old_format {
        Some(_) => old_format == new_format,
        // A folder that is searched may also hold the output of an earlier run.
        None => source != file && !has_searched_extension(path),
    };
    if is_safe {
        return Ok(());
    }
    let cause =
        "it is an input, and would be replaced by a file of another kind; give `-o` another name";
    Err(Failure::in_file(path, cause))
}

/// The files and folders that exist, by their true names.
fn inputs() -> Vec<PathBuf> {
    let true_name = |path: &PathBuf| {
        // Standard input may be redirected from a file.
        let path = if path == Path::new("-") {
            Path::new("/dev/stdin")
        } else {
            member::file_of(path)
        };
        disk::true_name(path).ok()
    };
    known_inputs().iter().filter_map(true_name).collect()
}

fn has_searched_extension(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    SEARCHED_EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}
