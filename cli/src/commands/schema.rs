use crate::failure::Result;
use crate::output::Printed;

/// Print the JSON Schema with which editors complete and check the keys of specs
#[derive(clap::Args)]
#[command(after_help = "Example:
  kartspec schema -o kartspec.schema.json

A spec beside that file then starts with:
  # yaml-language-server: $schema=kartspec.schema.json")]
pub struct Args {
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let schema = kartspec_codegen::schema();
    args.output.write("kartspec.schema.json", schema.as_bytes())
}
