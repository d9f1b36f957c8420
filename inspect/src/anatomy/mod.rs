//! A file taken apart so that every byte belongs to something: what `explain`, `diff` and `survey` work on.

mod assembly;
mod damage;
mod gaps;
mod overview;
mod part;
mod pattern;
mod views;

use kartspec_runtime::{Error, Finding, Format};

use self::assembly::Assembly;
pub use self::overview::Overview;
pub use self::part::role_name;
pub(crate) use self::part::{Part, describe, path_of, role_cell};
pub use self::pattern::{BadPattern, Pattern};
pub use self::views::Views;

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
    /// Reads `bytes` leniently. A field of bytes stays whole, even if it has a view.
    pub fn of(format: &'f Format, bytes: &'a [u8]) -> Self {
        Self::looking_into(format, bytes, &Views::default())
    }

    /// The same, with the parts of some fields that have a view.
    pub fn looking_into(format: &'f Format, bytes: &'a [u8], views: &Views) -> Self {
        let Assembly {
            mut root,
            findings,
            error,
        } = Assembly::of(format, bytes, views);
        if let Some(error) = &error {
            // A read that leaves data packed stops at some faults that another goes past.
            if let Some(views) = views.unpacking_all() {
                return Self::looking_into(format, bytes, &views);
            }
            damage::mark(&mut root, error, format, bytes);
            damage::stretch(&mut root);
        }
        gaps::fill(&mut root, bytes);
        Self {
            format,
            bytes,
            root,
            findings,
            error,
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
