use std::path::{Path, PathBuf};

use kartspec_wiki::WikiDraft;

use crate::failure::{InFile, Result};
use crate::input;
use crate::output::Printed;
use crate::terminal::{self, counted};

/// Draft a spec from the tables of a wiki page, and report where the page's sums are wrong
///
/// The page may be wikitext, Markdown, or text copied from a browser. The draft passes `check`, and has a TODO comment
/// at each doubtful place. Mistakes in the page are warnings, and do not fail the command.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  kartspec from-wiki page.txt -o specs/my_format.yaml")]
pub struct Args {
    /// The page, or `-` for standard input
    page: PathBuf,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let text = input::read_text(&args.page)?;
    let name = stem(args.output.file().unwrap_or(&args.page));
    let draft = WikiDraft::new(&name, &text).in_file(&args.page)?;
    let page = args.page.display();
    for mistake in &draft.mistakes {
        terminal::message(format_args!(
            "warning: {page}:{}: {}",
            mistake.line, mistake.message
        ));
    }
    args.output
        .write(format!("{name}.yaml"), draft.spec.as_bytes())?;
    let is_todo = |line: &&str| line.trim_start().starts_with("# TODO");
    terminal::message(format_args!(
        "{} in the page; {} marked TODO in the draft",
        counted(draft.mistakes.len(), "mistake"),
        counted(draft.spec.lines().filter(is_todo).count(), "place"),
    ));
    Ok(())
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().filter(|&stem| stem != "-");
    stem.map_or("draft".into(), |stem| stem.to_string_lossy().into_owned())
}
