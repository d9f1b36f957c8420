//! Finding the `ghostlist.dat` beside a Deluxe ghost, and the ghosts beside a list.

use std::fs::File;
use std::path::{Path, PathBuf};

use kartspec_formats::mk8dx_ghost;
use kartspec_toolkit::ghost_list::{GhostList, Slot, is_called_list};

use crate::failure::{Failure, InFile, Result};
use crate::ghost::names_in;
use crate::input;
use crate::{output, terminal};

/// Brings the list in step with a file that has been written, if that is a Deluxe ghost in a folder with a list.
/// `old_name` is a path that the file has given up.
///
/// The ghost is on the disk by now, so a list that cannot follow is left as it is, with a warning.
pub fn follow(path: &Path, bytes: &[u8], old_name: Option<&Path>) {
    if mk8dx_ghost::FORMAT.recognises(bytes) != Some(true) {
        return;
    }
    let written = Slot::of(path);
    let removed = old_name.and_then(Slot::of);
    let is_list = |file: &PathBuf| is_called_list(file) && file.is_file();
    let Some(list) = neighbours(path).find(is_list) else {
        return;
    };
    if written.is_none() && removed.is_none() {
        return;
    }
    if let Err(Failure::Bad(cause)) = update(&list, written.as_ref(), removed.as_ref(), bytes) {
        terminal::message(format_args!(
            "warning: {cause}; the list is left as it was, so the game may show other details for the ghost, or miss it"
        ));
    }
}

fn update(path: &Path, written: Option<&Slot>, removed: Option<&Slot>, ghost: &[u8]) -> Result {
    let _turn = wait_for_turn(path);
    let mut list = GhostList::from_bytes(&input::read(path)?)
        .map_err(|error| Failure::in_file(path, format_args!("it is damaged: {error}")))?;
    let mut changes = Vec::new();
    if let Some(slot) = removed.filter(|slot| list.remove(slot)) {
        changes.push(format!("removed the entry of {slot}"));
    }
    if let Some(slot) = written {
        match list.enter(slot, ghost) {
            Ok(true) if slot.is_inferred() => changes.push(format!(
                "updated the entry of {slot}, whose place is inferred: no real list with such a ghost has been seen"
            )),
            Ok(true) => changes.push(format!("updated the entry of {slot}")),
            Ok(false) => terminal::note(path, format_args!("the entry of {slot} is up to date")),
            Err(error) => terminal::warning(path, format_args!("the ghost is not entered: {error}")),
        }
    }
    if !changes.is_empty() {
        output::replace_companion(path, &list.to_bytes().in_file(path)?)?;
    }
    for change in changes {
        terminal::note(path, change);
    }
    Ok(())
}

/// Keeps commands that run side by side from undoing each other's entries, where the system can lock a folder.
fn wait_for_turn(list: &Path) -> Option<File> {
    let folder = File::open(Path::new(".").join(list.parent()?)).ok()?;
    folder.lock().ok().map(|()| folder)
}

/// What is in the same folder.
pub fn neighbours(path: &Path) -> impl Iterator<Item = PathBuf> {
    let folder = path.parent().unwrap_or(path);
    names_in(folder).map(|name| folder.join(name))
}
