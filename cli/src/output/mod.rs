//! Writing files so that nothing is lost: whole or not at all, and never over another unasked.
//!
//! Every file passes through here, so this is also where a Deluxe save's list learns of a new ghost.

mod disk;
mod guard;
mod names;
#[cfg(windows)]
mod windows;

use std::ffi::OsStr;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use self::guard::{protect_input, protect_inputs};
pub use self::names::safe_paths;
use crate::failure::{Failure, Result};
use crate::member::MemberPath;
use crate::{ghost_list, terminal};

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
    pub fn write_all(&self, files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result {
        if self.path() == "-" {
            return Err(Failure::Usage(
                "several files cannot go to standard output".to_owned(),
            ));
        }
        let paths: Vec<PathBuf> = files
            .iter()
            .map(|(name, _)| self.output.join(name))
            .collect();
        let contents = files.iter().map(|(_, bytes)| bytes.as_ref());
        let placed: Vec<_> = paths.iter().cloned().zip(contents).collect();
        write_files(&self.output, &placed, self.force)?;
        Ok(paths
            .iter()
            .try_for_each(|path| terminal::line(path.display()))?)
    }

    /// The same for [`safe_paths`], which a link in the folder must not lead out of it.
    pub fn write_within(&self, files: &[(&PathBuf, &[u8])]) -> Result {
        let steps = files.iter().flat_map(|(path, _)| path.ancestors());
        let link = steps
            .filter(|step| !step.as_os_str().is_empty())
            .map(|step| self.output.join(step))
            .find(|step| step.is_symlink());
        match link {
            Some(link) => Err(Failure::in_file(
                &link,
                "it is a link, which could lead out of the folder; nothing is written",
            )),
            None => self.write_all(files),
        }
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
    /// As `--force` does.
    pub fn allow_overwriting(&mut self) {
        self.force = true;
    }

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

    /// The same for text that is too large to hold, and is written bit by bit.
    pub fn stream(
        &self,
        name: impl AsRef<OsStr>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        let Some(output) = self.output.as_deref().filter(|_| !self.is_stdout()) else {
            return Ok(terminal::stream(write)?);
        };
        let path = make_place_in(output, name.as_ref())?;
        // Like no bytes, text is of no known format.
        check_free(&path, &[], self.force)?;
        disk::write_with(
            &path,
            |file| terminal::buffered(file, write),
            self.force,
            &path,
        )
        .map_err(|error| unwritable(&path, error))
    }
}

/// The options of a command that changes a file.
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("destination").required(true))]
pub struct Changed {
    /// The file to write, a folder to write into, or `-` for standard output
    #[arg(short, long, value_name = "OUT", group = "destination")]
    output: Option<PathBuf>,
    /// Replace the input
    #[arg(long, group = "destination")]
    in_place: bool,
    /// Overwrite the output if it exists, or the input if it is read-only
    #[arg(long)]
    force: bool,
}

impl Changed {
    /// Writes the new version of `input`. In a folder it keeps its name. Of a member, the whole archive is written.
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
        if let Some(member) = MemberPath::of(input) {
            return self.write(member.archive, &member.archive_with(bytes)?);
        }
        let Some(output) = &self.output else {
            return self.write_in_place(input, bytes);
        };
        let name = name.as_ref();
        // The new version may take the place of the old, whatever it has become.
        if self.force && disk::is_same_file(input, &place_in(output, name)) {
            return self.write_in_place(input, bytes);
        }
        write_to(output, name, bytes, self.force)
    }

    fn write_in_place(&self, input: &Path, bytes: &[u8]) -> Result {
        self.replace(input, bytes)?;
        tell_lists(input, bytes);
        Ok(())
    }

    fn replace(&self, input: &Path, bytes: &[u8]) -> Result {
        self.check_changeable(input)?;
        let has_other_names = disk::has_hard_links(input);
        disk::write(input, bytes, true, input).map_err(|error| unwritable(input, error))?;
        if has_other_names {
            terminal::warning(input, "its other hard links still have the old contents");
        }
        Ok(())
    }

    fn check_changeable(&self, input: &Path) -> Result {
        if input == "-" {
            let cause = "standard input cannot be changed in place";
            return Err(Failure::Usage(cause.to_owned()));
        }
        if !self.force && disk::is_read_only(input) {
            let cause = "it is read-only; `--force` changes it all the same";
            return Err(Failure::in_file(input, cause));
        }
        Ok(())
    }

    /// Replaces `input` by a file called `name` beside it. The old name goes only once the new one is on the disk.
    pub fn write_renamed(&self, input: &Path, name: &str, bytes: &[u8]) -> Result {
        let new = input.with_file_name(name);
        if disk::is_same_file(input, &new) {
            return self.write_in_place(input, bytes);
        }
        self.check_changeable(input)?;
        check_free(&new, bytes, self.force)?;
        let renamed = if input.is_symlink() {
            // The link gets the new name, and its target the new bytes.
            self.replace(input, bytes)?;
            fs::rename(input, &new).and_then(|()| disk::sync_folder_of(&new))
        } else {
            disk::write(&new, bytes, self.force, input).map_err(|error| unwritable(&new, error))?;
            disk::sync_folder_of(&new).and_then(|()| fs::remove_file(input))
        };
        ghost_list::follow(&new, bytes, renamed.is_ok().then_some(input));
        renamed.map_err(|error| {
            let cause = format_args!(
                "it was to become {}, but its old name stays: {error}",
                new.display()
            );
            Failure::in_file(input, cause)
        })
    }

    pub fn is_forced(&self) -> bool {
        self.force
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
    write_file(&make_place_in(output, name)?, bytes, may_overwrite)
}

/// The file that `-o` stands for, with its folder made if `-o` names that.
fn make_place_in(output: &Path, name: &OsStr) -> Result<PathBuf> {
    if is_folder(output) {
        create_folder(output)?;
    }
    Ok(place_in(output, name))
}

/// The file that `-o` stands for.
fn place_in(output: &Path, name: &OsStr) -> PathBuf {
    if is_folder(output) {
        output.join(name)
    } else {
        output.to_owned()
    }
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

/// Writes a file whole or not at all.
pub fn write_file(path: &Path, bytes: &[u8], may_overwrite: bool) -> Result {
    check_free(path, bytes, may_overwrite)?;
    disk::write(path, bytes, may_overwrite, path).map_err(|error| unwritable(path, error))?;
    tell_lists(path, bytes);
    Ok(())
}

/// Tells any list beside a file that was written, and any beside the file that it links to.
fn tell_lists(path: &Path, bytes: &[u8]) {
    ghost_list::follow(path, bytes, None);
    if let Some(target) = path.canonicalize().ok().filter(|_| path.is_symlink()) {
        ghost_list::follow(&target, bytes, None);
    }
}

/// Replaces a file that goes with one that the user named. `--force` is about that one, so a read-only file stays.
pub fn replace_companion(path: &Path, bytes: &[u8]) -> Result {
    if disk::is_read_only(path) {
        return Err(Failure::in_file(path, "it is read-only"));
    }
    disk::write(path, bytes, true, path).map_err(|error| unwritable(path, error))
}

/// Writes files into a folder or below it, making folders as needed. If one of them is in the way, none is written.
pub fn write_files(
    folder: &Path,
    files: &[(PathBuf, impl AsRef<[u8]>)],
    may_overwrite: bool,
) -> Result {
    for (path, bytes) in files {
        check_free(path, bytes.as_ref(), may_overwrite)?;
    }
    create_folder(folder)?;
    for (path, bytes) in files {
        create_folder(path.parent().unwrap_or(folder))?;
        write_file(path, bytes.as_ref(), may_overwrite)?;
    }
    Ok(())
}

/// Fails if a file is at `path` that `bytes` may not replace.
fn check_free(path: &Path, bytes: &[u8], may_overwrite: bool) -> Result {
    if !path.is_file() {
        return Ok(());
    }
    guard::check(path, bytes)?;
    if may_overwrite {
        Ok(())
    } else {
        Err(exists_already(path))
    }
}

fn unwritable(path: &Path, error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::AlreadyExists => exists_already(path),
        _ => Failure::in_file(path, format_args!("cannot write it: {error}")),
    }
}
