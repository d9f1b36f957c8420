//! The `kartspec` command: arguments and printing. The work is done in the toolkit and the compiler.

mod batch;
mod commands;
mod failure;
mod ghost;
mod input;
mod output;
mod specs;
mod table;
mod terminal;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

/// Recursive data may nest deeper than a main thread's stack allows on Windows.
const STACK_SIZE: usize = 64 << 20;

/// Reads, checks and edits Mario Kart's files, and compiles the specs that describe them.
#[derive(Parser)]
#[command(
    name = "kartspec",
    version,
    after_help = "Exit status: 0 for success, 1 for a bad file or spec, 2 for bad usage."
)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

fn main() -> ExitCode {
    let run = || {
        Cli::parse()
            .command
            .run()
            .map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
    };
    match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(worker) => worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => run(),
    }
}
