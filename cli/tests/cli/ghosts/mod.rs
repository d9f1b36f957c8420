//! `edit`, `convert` and `mii`, and the names that ghosts get.

mod body_checksum;
mod convert;
mod edit;
mod list;
mod mii;
mod replays;

use std::fs;
use std::path::{Path, PathBuf};

use kartspec_test_support::sample;

use crate::kartspec;
use crate::run::{Outcome, Sandbox};

fn name_of(path: &Path) -> &str {
    path.file_name().unwrap().to_str().unwrap()
}

fn names_in(folder: impl AsRef<Path>) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = entries
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// The Wii U sample, a player's ghost under the game's name.
pub fn wii_u() -> PathBuf {
    sample(
        names_in(sample(""))
            .iter()
            .find(|name| name.starts_with("gs"))
            .unwrap(),
    )
}

/// The file whose path a command printed. It must verify without a warning, so its name agrees with it.
#[track_caller]
fn written(sandbox: &Sandbox, outcome: Outcome) -> PathBuf {
    let path = sandbox.path(outcome.ok().trim_end());
    let verified = kartspec!(sandbox, "verify", path);
    assert_eq!((verified.code, &*verified.stderr), (Some(0), ""));
    path
}
