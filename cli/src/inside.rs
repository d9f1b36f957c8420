//! The flag that looks into fields of bytes.

use kartspec_inspect::anatomy::{Anatomy, Pattern, Views};
use kartspec_inspect::survey::Options;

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
        Anatomy::looking_into(input.format, &input.bytes, &self.views(patterns))
    }

    /// The same, with no more unpacked than a survey needs.
    pub fn anatomy_for<'f, 'a>(&self, input: &'a Input<'f>, survey: &Options) -> Anatomy<'f, 'a> {
        let views = survey.narrow(self.views(&survey.fields));
        Anatomy::looking_into(input.format, &input.bytes, &views)
    }

    fn views(&self, patterns: &[Pattern]) -> Views {
        match self.inside {
            true => Views::within(patterns),
            false => Views::along(patterns),
        }
    }
}
