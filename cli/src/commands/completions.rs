use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Result;
use crate::{Cli, terminal};

/// Print the script that lets a shell complete kartspec's commands and options
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  kartspec completions bash > ~/.local/share/bash-completion/completions/kartspec"
)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "kartspec", &mut script);
    Ok(terminal::verbatim(script)?)
}
