use crate::failure::Result;
use crate::specs::Specs;
use crate::terminal::{self, counted};

/// Check specs: their syntax, names, types, offsets and sizes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec check specs")]
pub struct Args {
    #[command(flatten)]
    specs: Specs,
}

pub fn run(args: Args) -> Result {
    let count = args.specs.check()?.spec_ids().count();
    Ok(terminal::line(format_args!(
        "{} checked, no errors",
        counted(count, "spec")
    ))?)
}
