//! Opening ghosts, and writing them under the names that the games expect.

use std::fs;
use std::path::Path;

use kartspec_formats::runtime::{self, Finding, Severity};
use kartspec_toolkit::ghost::{
    Destination, Ghost, Naming, broken_rules, is_broken_rule, signature_warning,
};
use kartspec_toolkit::report::LeftOut;
use kartspec_toolkit::{file_name, replay};

use crate::failure::{Failure, InFile, Result};
use crate::member::MemberPath;
use crate::output::Changed;
use crate::{input, terminal};

/// A ghost, and the file that it came from.
pub struct Opened<'a> {
    pub ghost: Ghost,
    path: &'a Path,
    bytes: Vec<u8>,
}

impl<'a> Opened<'a> {
    /// Warns of damage, and goes on.
    pub fn leniently(path: &'a Path) -> Result<Self> {
        Self::leniently_from(path, input::read(path)?)
    }

    /// The same, for a file that has been read already.
    pub fn leniently_from(path: &'a Path, bytes: Vec<u8>) -> Result<Self> {
        let (opened, findings) = Self::read(path, bytes)?;
        terminal::warn_of(path, &findings);
        Ok(opened)
    }

    /// Refuses a damaged ghost, which fresh checksums would pass off as whole.
    pub fn strictly(path: &'a Path) -> Result<Self> {
        let (opened, findings) = Self::read(path, input::read(path)?)?;
        refuse_damage(path, &findings)?;
        Ok(opened)
    }

    /// Broken rules are left for [`write`](Self::write), since a change may mend them.
    fn read(path: &'a Path, bytes: Vec<u8>) -> Result<(Self, Vec<Finding>)> {
        if let Some(format) = replay::format_of(&bytes) {
            let cause = format_args!(
                "it is a {}, and replays are not edited this way; `set` changes a replay's fields, `dump` and `build` \
                 do so through JSON, and `telemetry` prints how its karts were driven",
                format.title()
            );
            return Err(Failure::in_file(path, cause));
        }
        let (ghost, mut findings) = Ghost::read(&bytes, &path.to_string_lossy())
            .map_err(|error| input::unreadable(path, &bytes, error))?;
        findings.retain(|finding| !is_broken_rule(finding));
        Ok((Self { ghost, path, bytes }, findings))
    }

    /// Writes the ghost as it is now.
    pub fn write(&self, output: &Changed) -> Result {
        let bytes = self.ghost.to_bytes().in_file(self.path)?;
        write_named(&self.ghost, &bytes, self.path, output)?;
        warn_of_rules(self.path, &broken_rules(&bytes));
        warn_of_signature(self.path, &self.bytes, &bytes);
        Ok(())
    }
}

/// Warns if a change has left a ghost with a signature that was made for other bytes.
pub fn warn_of_signature(path: &Path, old: &[u8], new: &[u8]) {
    if let Some(warning) = signature_warning(old, new) {
        terminal::warning(path, warning);
    }
}

/// Warns of what the game would not accept in a file that was written.
pub fn warn_of_rules(path: &Path, broken: &[runtime::Error]) {
    for rule in broken {
        terminal::warning(path, format_args!("as written, {rule}"));
    }
}

/// Fails on what a lenient read went past, and warns of what is only odd.
pub fn refuse_damage(path: &Path, findings: &[Finding]) -> Result {
    match findings
        .iter()
        .find(|finding| finding.severity == Severity::Error)
    {
        Some(Finding { error, .. }) => Err(Failure::in_file(
            path,
            format_args!("{error}; if it was edited by hand, `kartspec repair` makes it valid"),
        )),
        None => {
            terminal::warn_of(path, findings);
            Ok(())
        }
    }
}

/// The ghost that is to get the name which its game expects. If a user's spec stands in the way, this says so.
pub fn to_name(path: &Path, found: Result<Option<Ghost>, LeftOut>) -> Option<Ghost> {
    found.unwrap_or_else(|left_out| {
        terminal::note(path, left_out);
        None
    })
}

/// The game's name for a ghost, or else the name that it came with.
pub fn game_name(ghost: &Ghost, input: &Path) -> Result<String> {
    let own = || {
        input
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    Ok(ghost.file_name().in_file(input)?.unwrap_or_else(own))
}

pub fn destination<'a>(input: &'a Path, output: &'a Changed) -> Destination<'a> {
    match (output.folder(), output.path()) {
        (Some(folder), _) => Destination::Folder(folder),
        (None, Some(file)) => Destination::File(file),
        // Standard input has no name to change.
        (None, None) if input == "-" => Destination::File(input),
        (None, None) => Destination::InPlace(input),
    }
}

/// Writes a ghost's bytes under the name that its destination calls for.
pub fn write_named(ghost: &Ghost, bytes: &[u8], input: &Path, output: &Changed) -> Result {
    // What refers to a member would not find it by a new name.
    if MemberPath::of(input).is_some() {
        return output.write(input, bytes);
    }
    let destination = destination(input, output);
    match ghost.naming(destination).in_file(input)? {
        Naming::AsGiven => output.write(input, bytes),
        Naming::ByGame(name) => {
            match destination {
                Destination::InPlace(_) => output.write_renamed(input, &name, bytes)?,
                _ => output.write_as(input, &name, bytes)?,
            }
            announce(destination.folder(), &name)
        }
        Naming::AgainstGame(name) => {
            output.write(input, bytes)?;
            terminal::message(format_args!(
                "note: the game expects the name {name}, which a folder as `-o` gives"
            ));
            Ok(())
        }
    }
}

/// Prints the path of a file whose name was not the user's choice, and warns of those that compete with it.
pub fn announce(folder: &Path, name: &str) -> Result {
    for rival in file_name::rivals(name, names_in(folder)) {
        terminal::warning(
            &folder.join(rival),
            "it has the same kind and number as the new ghost, and the game uses only one of them",
        );
    }
    Ok(terminal::line(folder.join(name).display())?)
}

/// The names of the files in a folder, which need not exist.
pub fn names_in(folder: &Path) -> impl Iterator<Item = String> {
    // The folder of a bare file name is the empty path, which cannot be listed as it is.
    let entries = fs::read_dir(Path::new(".").join(folder))
        .into_iter()
        .flatten()
        .flatten();
    entries.filter_map(|entry| entry.file_name().into_string().ok())
}
