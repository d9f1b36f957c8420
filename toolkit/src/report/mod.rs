//! What the command line and the page say of a file: its facts, whether it is valid, and what it is to be called.

mod cells;
mod contents;
mod csv;
mod facts;
mod info;
mod rows;
mod verdict;

use std::fmt;
use std::path::Path;

use kartspec_formats::runtime::{self, Format};

pub use self::info::Info;
pub use self::verdict::Verdict;
use crate::ghost::{self, Ghost};
use crate::{diff, recognise};

/// A file, and the format that it is read as.
#[derive(Clone, Copy, Debug)]
pub struct Reading<'a> {
    path: &'a Path,
    format: &'a Format,
    bytes: &'a [u8],
    is_by_own_spec: bool,
}

/// Something that a user would expect, but that is not done, since their spec reads the file otherwise than the built-in
/// one. It displays as a sentence that says so.
#[derive(Clone, Copy, Debug)]
pub struct LeftOut(&'static str);

impl<'a> Reading<'a> {
    /// A file of a built-in format. `path` need not exist.
    pub fn new(path: &'a Path, format: &'a Format, bytes: &'a [u8]) -> Self {
        Self {
            path,
            format,
            bytes,
            is_by_own_spec: false,
        }
    }

    /// Says whether a spec of the user's has a say in the format.
    #[must_use]
    pub fn by_own_spec(self, is_by_own_spec: bool) -> Self {
        Self {
            is_by_own_spec,
            ..self
        }
    }

    /// Whether what the toolkit knows of the games holds for the file. It works on the generated types, so a user's spec
    /// has to read all that they know as they do. If one does not, the error says what is `left_out`.
    fn is_as_built_in(&self, left_out: &'static str) -> Result<bool, LeftOut> {
        if !self.is_by_own_spec {
            return Ok(true);
        }
        let Ok(built_in) = recognise::by_id(self.format.id()) else {
            return Ok(false);
        };
        match (built_in.read(self.bytes), self.format.read(self.bytes)) {
            (Ok((known, _)), Ok((own, _))) if diff::is_confirmed(&known, &own) => Ok(true),
            _ => Err(LeftOut(left_out)),
        }
    }

    /// The ghost in the file, if it is of a game that has names for its files.
    pub fn ghost_to_name(&self) -> Result<Option<Ghost>, LeftOut> {
        let Some(ghost) = self.named_ghost(self.bytes) else {
            return Ok(None);
        };
        let applies = self.is_as_built_in("it is not given the name that the game expects")?;
        Ok(applies.then_some(ghost))
    }

    /// The same, with a name that follows whatever has changed since the file held `earlier`.
    pub fn ghost_renamed_since(&self, earlier: &[u8]) -> Result<Option<Ghost>, LeftOut> {
        let Some(before) = self.named_ghost(earlier) else {
            return Ok(None);
        };
        let mut after = self.ghost_to_name()?;
        if let Some(after) = &mut after {
            after.rename_since(&before);
        }
        Ok(after)
    }

    fn named_ghost(&self, bytes: &[u8]) -> Option<Ghost> {
        let (ghost, _) = Ghost::read(bytes, &self.path.to_string_lossy()).ok()?;
        ghost.role().map(|_| ghost)
    }

    /// What the game would not accept in the file. Where a user's spec has a say, its rules count in place of the built-in
    /// ones.
    pub fn broken_rules(&self) -> Vec<runtime::Error> {
        if !self.is_by_own_spec {
            return ghost::broken_rules(self.bytes);
        }
        let findings = self.format.verify(self.bytes).into_iter();
        let broken = findings.filter(ghost::is_broken_rule);
        broken.map(|finding| finding.error).collect()
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = "your spec reads it otherwise than the built-in one";
        write!(f, "{cause}, so {}", self.0)
    }
}

impl std::error::Error for LeftOut {}
