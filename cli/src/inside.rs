//! The flag that looks into fields of bytes.

use kartspec_inspect::anatomy::{Anatomy, Pattern, Views};

use crate::input::Input;

#[derive(clap::Args)]
pub struct Inside {
    /// Take apart the fields of bytes whose spec gives them a view. A `--field` that leads into one does so by itself
    #[arg(long)]
    inside: bool,
}

impl Inside {
    /// Takes a file apart, as far as the flag and the patterns of `--field` ask.
    pub fn anatomy<'f, 'a>(&self, input: &'a Input<'f>, patterns: &[Pattern]) -> Anatomy<'f, 'a> {
        let views = match self.inside {
            true => Views::within(patterns),
            false => Views::along(patterns),
        };
        Anatomy::looking_into(input.format, &input.bytes, &views)
    }
}
