//! Writing files so that nothing is lost: whole or not at all, and never over another unasked.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::terminal;

/// The options of a command that makes a new file.
#[derive(clap::Args)]
pub struct NewFile {
    /// The file to write, a folder to write into, or `-` for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Overwrite the output if it exists
    #[arg(long)]
    force: bool,
}

impl NewFile {
    /// `name` is the file's name if the output is a folder.
    pub fn write(&self, name: impl AsRef<OsStr>, bytes: &[u8]) -> Result {
        write_to(&self.output, name.as_ref(), bytes, self.force)
    }

    /// The path that was given.
    pub fn path(&self) -> &Path {
        &self.output
    }

    /// The output, if it is a folder.
    pub fn folder(&self) -> Option<&Path> {
        Some(self.path()).filter(|output| is_folder(output))
    }

    /// Writes files into the output, which is taken for a folder, and prints their paths. If one of them is in the
    /// way, none is written.
    pub fn write_all(&self, files: &[(String, Vec<u8>)]) -> Result {
        if self.path() == "-" {
            return Err(Failure::Usage(
                "several files cannot go to standard output".to_owned(),
            ));
        }
        let paths: Vec<PathBuf> = files
            .iter()
            .map(|(name, _)| self.output.join(name))
            .collect();
        if let Some(taken) = paths.iter().find(|path| !self.force && path.exists()) {
            return Err(exists_already(taken));
        }
        create_folder(&self.output)?;
        for (path, (_, bytes)) in paths.iter().zip(files) {
            write_file(path, bytes, self.force)?;
        }
        Ok(paths
            .iter()
            .try_for_each(|path| terminal::line(path.display()))?)
    }
}

/// The options of a command that prints its result unless it is given a file.
#[derive(clap::Args)]
pub struct Printed {
    /// The file to write, or a folder to write into, instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Overwrite the output if it exists
    #[arg(long)]
    force: bool,
}

impl Printed {
    pub fn is_stdout(&self) -> bool {
        self.output.as_ref().is_none_or(|output| output == "-")
    }

    /// The file that is named, if the output is neither a folder nor standard output.
    pub fn file(&self) -> Option<&Path> {
        let output = self.output.as_deref()?;
        (output != "-" && !is_folder(output)).then_some(output)
    }

    /// `name` is the file's name if the output is a folder.
    pub fn write(&self, name: impl AsRef<OsStr>, bytes: &[u8]) -> Result {
        write_to(
            self.output.as_deref().unwrap_or(Path::new("-")),
            name.as_ref(),
            bytes,
            self.force,
        )
    }
}

/// The options of a command that changes a file.
#[derive(clap::Args)]
pub struct Changed {
    /// The file to write, a folder to write into, or `-` for standard output
    #[arg(short, long, value_name = "OUT", required_unless_present = "in_place")]
    output: Option<PathBuf>,
    /// Replace the input
    #[arg(long, conflicts_with = "output")]
    in_place: bool,
    /// Overwrite the output if it exists
    #[arg(long)]
    force: bool,
}

impl Changed {
    /// Writes the new version of `input`. In a folder it keeps its name.
    pub fn write(&self, input: &Path, bytes: &[u8]) -> Result {
        if input == "-" && self.folder().is_some() {
            return Err(Failure::Usage(
                "standard input has no name to keep in a folder; give `-o` a file".to_owned(),
            ));
        }
        self.write_as(input, input.file_name().unwrap_or_default(), bytes)
    }

    /// The same, but in a folder it gets `name`.
    pub fn write_as(&self, input: &Path, name: impl AsRef<OsStr>, bytes: &[u8]) -> Result {
        match &self.output {
            Some(output) => write_to(output, name.as_ref(), bytes, self.force),
            None if input == "-" => Err(Failure::Usage(
                "standard input cannot be changed in place".to_owned(),
            )),
            None => write_file(input, bytes, true),
        }
    }

    /// Replaces `input` by a file called `name` beside it. The old file goes only once the new one is whole.
    pub fn write_renamed(&self, input: &Path, name: &str, bytes: &[u8]) -> Result {
        let new = input.with_file_name(name);
        // Through a link, or where letter case does not count, two names can be one file.
        if matches!((input.canonicalize(), new.canonicalize()), (Ok(old), Ok(new)) if old == new) {
            return write_file(input, bytes, true);
        }
        write_file(&new, bytes, self.force)?;
        fs::remove_file(input).map_err(|error| {
            Failure::in_file(
                input,
                format_args!(
                    "its new version is {}, but it cannot be removed: {error}",
                    new.display()
                ),
            )
        })
    }

    /// The path that was given, or `None` for a change in place.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// The output, if it is a folder.
    pub fn folder(&self) -> Option<&Path> {
        self.path().filter(|output| is_folder(output))
    }
}

fn write_to(output: &Path, name: &OsStr, bytes: &[u8], may_overwrite: bool) -> Result {
    if output == "-" {
        return Ok(terminal::verbatim(bytes)?);
    }
    if !is_folder(output) {
        return write_file(output, bytes, may_overwrite);
    }
    create_folder(output)?;
    write_file(&output.join(name), bytes, may_overwrite)
}

/// A folder that does not exist yet is told by the separator at its end.
fn is_folder(output: &Path) -> bool {
    output != "-"
        && (output.to_string_lossy().ends_with(std::path::is_separator) || output.is_dir())
}

fn exists_already(path: &Path) -> Failure {
    Failure::in_file(path, "it exists already; `--force` overwrites it")
}

pub fn create_folder(folder: &Path) -> Result {
    fs::create_dir_all(folder).map_err(|error| {
        Failure::in_file(folder, format_args!("cannot create the folder: {error}"))
    })
}

/// Writes beside `path` and then renames, so that an interrupted write leaves the old file whole.
pub fn write_file(path: &Path, bytes: &[u8], may_overwrite: bool) -> Result {
    write_atomically(path, bytes, may_overwrite).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => exists_already(path),
        _ => Failure::in_file(path, format_args!("cannot write it: {error}")),
    })
}

fn write_atomically(path: &Path, bytes: &[u8], may_overwrite: bool) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe is written to, not replaced.
    if existing
        .as_ref()
        .is_some_and(|existing| !existing.is_file())
    {
        return fs::write(path, bytes);
    }
    // A link stays a link, and its target gets the bytes.
    let path = if existing.is_some() {
        &path.canonicalize()?
    } else {
        path
    };
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new()
        .prefix(".kartspec-")
        .make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    if may_overwrite {
        file.persist(path)
    } else {
        file.persist_noclobber(path)
    }
    .map(drop)
    .map_err(|error| error.error)
}
