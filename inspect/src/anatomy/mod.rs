//! A file taken apart so that every byte belongs to something: what `explain`, `diff` and `survey` work on.

mod damage;
mod gaps;
mod overview;
mod part;
mod pattern;

use kartspec_runtime::{Error, ErrorKind, Finding, Format};

pub use self::overview::Overview;
pub use self::part::role_name;
pub(crate) use self::part::{Part, describe, path_of, role_cell};
pub use self::pattern::{BadPattern, Pattern};

/// All that a format's reader makes of a file, even of one that it cannot read to the end.
///
/// Bytes that no field has are a part called `(unclaimed)`, or `(unread)` where the reader stopped before them. It borrows
/// its format for `'f`, and the file for `'a`.
#[derive(Debug)]
pub struct Anatomy<'f, 'a> {
    pub(crate) format: &'f Format,
    pub(crate) bytes: &'a [u8],
    pub(crate) root: Part,
    findings: Vec<Finding>,
    error: Option<Error>,
}

impl<'f, 'a> Anatomy<'f, 'a> {
    /// Reads `bytes` leniently.
    pub fn of(format: &'f Format, bytes: &'a [u8]) -> Self {
        let mut inspection = format.inspect(bytes);
        let may_be_in_run =
            |error: &Error| matches!(error.kind(), ErrorKind::EndOfStream | ErrorKind::Invalid);
        if inspection.error.as_ref().is_some_and(may_be_in_run) {
            inspection = format.inspect_by_field(bytes).unwrap_or(inspection);
        }
        let mut root = Part::root(inspection.root, bytes);
        if let Some(error) = &inspection.error {
            damage::mark(&mut root, error, format, bytes);
            damage::stretch(&mut root);
        }
        gaps::fill(&mut root, bytes);
        Self {
            format,
            bytes,
            root,
            findings: inspection.findings,
            error: inspection.error,
        }
    }

    /// What the reader went past, such as a wrong checksum.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What stopped the reader.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}
