//! Which formats a command has.

use std::path::Path;

use kartspec_formats::runtime::Format;
use kartspec_inspect::recognise;

use crate::failure::{Failure, Result};

/// The options that decide a command's formats. So far there are none, and it has those that are built in.
#[derive(clap::Args, Default)]
pub struct Formats {}

impl Formats {
    pub fn all(&self) -> &[Format] {
        kartspec_formats::FORMATS
    }

    /// The format that a file's bytes, or else its name, suggest.
    pub fn recognise(&self, bytes: &[u8], path: &Path) -> Option<&Format> {
        recognise::from_bytes(self.all(), bytes, path)
    }

    /// The format that an argument names.
    pub fn named(&self, id: &str) -> Result<&Format> {
        recognise::by_id(self.all(), id).map_err(|unknown| Failure::Usage(unknown.to_string()))
    }
}
