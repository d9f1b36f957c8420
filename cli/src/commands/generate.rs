use crate::failure::Result;
use crate::output::Printed;
use crate::specs::Specs;

/// Generate Rust readers and writers from specs
///
/// The code has a module for each spec and each import, and needs only the crate kartspec-runtime.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec generate specs/mkwii/rkg.yaml -o rkg.rs")]
pub struct Args {
    #[command(flatten)]
    specs: Specs,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let code = args.specs.compile()?.formatted_rust();
    args.output.write("kartspec.rs", code.as_bytes())
}
