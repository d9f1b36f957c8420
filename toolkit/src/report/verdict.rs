//! All that is wrong or odd in a file.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use kartspec_formats::mk8_ghost::{self, Mk8Ghost};
use kartspec_formats::mk8dx_ghost_list;
use kartspec_formats::runtime::{Finding, Severity};

use super::{LeftOut, Reading};
use crate::file_name;
use crate::ghost_list::{GhostList, Slot, is_called_list};

/// What `verify` finds in one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The id of its format.
    pub format: &'static str,
    /// What its spec has to say.
    pub findings: Vec<Finding>,
    /// Warnings about what has no fields: the file's name, or the ghosts beside a list.
    pub disagreements: Vec<String>,
    /// A check that was not made.
    pub left_out: Option<LeftOut>,
}

impl Verdict {
    /// Checks a file. If it is a save's ghost list, `neighbours` gives the files in its folder, and `read` their bytes.
    pub fn of(
        file: &Reading<'_>,
        neighbours: impl FnOnce() -> Vec<PathBuf>,
        read: impl Fn(&Path) -> Vec<u8>,
    ) -> Self {
        let format = file.format.id();
        let disagreements = if format == mk8_ghost::FORMAT.id() {
            with_name(file)
        } else if format == mk8dx_ghost_list::FORMAT.id() && is_called_list(file.path) {
            with_ghosts(file, neighbours(), read)
        } else {
            Ok(Vec::new())
        };
        Self {
            format,
            findings: file.format.verify(file.bytes),
            left_out: disagreements.as_ref().err().copied(),
            disagreements: disagreements.unwrap_or_default(),
        }
    }

    /// Its findings, and then its disagreements.
    pub fn lines(&self) -> impl Iterator<Item = (Severity, &dyn Display)> {
        let findings = self.findings.iter();
        let findings = findings.map(|finding| (finding.severity, &finding.error as _));
        let disagreements = self.disagreements.iter();
        findings.chain(disagreements.map(|text| (Severity::Warning, text as _)))
    }
}

/// Where a Wii U ghost's name is wrong about it.
fn with_name(file: &Reading<'_>) -> Result<Vec<String>, LeftOut> {
    match Mk8Ghost::summary_from_bytes(file.bytes) {
        Ok(ghost) if file.is_as_built_in("its name is not checked")? => {
            let found = file_name::disagreements(&file.path.to_string_lossy(), &ghost);
            Ok(found.iter().map(ToString::to_string).collect())
        }
        _ => Ok(Vec::new()),
    }
}

/// Where a list is wrong about the ghosts beside it. One with none beside it is taken for a copy.
fn with_ghosts(
    file: &Reading<'_>,
    neighbours: Vec<PathBuf>,
    read: impl Fn(&Path) -> Vec<u8>,
) -> Result<Vec<String>, LeftOut> {
    let applies = file.is_as_built_in("it is not compared with the ghosts beside it")?;
    let with_slot = |path: PathBuf| Some((Slot::of(&path)?, path));
    let ghosts: Vec<_> = neighbours.into_iter().filter_map(with_slot).collect();
    let read = |slot: &Slot| {
        let (_, path) = ghosts.iter().find(|(found, _)| found == slot)?;
        Some(read(path))
    };
    match GhostList::from_bytes(file.bytes) {
        Ok(list) if applies && !ghosts.is_empty() => {
            let found = list.disagreements(read);
            Ok(found.iter().map(ToString::to_string).collect())
        }
        _ => Ok(Vec::new()),
    }
}
