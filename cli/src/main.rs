//! The `kartspec` command: arguments and printing. The work is done in the libraries.

mod batch;
mod commands;
mod failure;
mod formats;
mod ghost;
mod ghost_list;
mod input;
mod inside;
mod member;
mod output;
mod specs;
mod table;
mod terminal;
mod undone;
mod watch;
mod wildcards;

use std::process::ExitCode;
use std::{env, thread};

use clap::{CommandFactory, FromArgMatches, Parser};

/// Recursive data may nest deeper than a main thread's stack allows on Windows.
const STACK_SIZE: usize = 64 << 20;

/// Reads, checks and edits Mario Kart's files, and compiles the specs that describe them.
#[derive(Parser)]
#[command(
    name = "kartspec",
    version,
    after_help = "Exit status: 0 for success, 1 for a bad file or spec, 2 for bad usage, 141 if a closed pipe left files unread."
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn run() -> ExitCode {
    let command = Cli::command();
    let words = wildcards::expand(&command, env::args_os());
    let arguments = command.get_matches_from(words);
    output::protect_inputs(&arguments);
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    match cli.command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.exit(),
    }
}

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(worker) => worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    }
}
