use std::path::{Path, PathBuf};

use kartspec_wiki::{WikiComparison, WikiDraft};

use crate::failure::{InFile, Result};
use crate::input;
use crate::output::Printed;
use crate::specs::Specs;
use crate::terminal::{self, counted};

/// Draft a spec from the tables of a wiki page, and report where the page's sums are wrong
///
/// The page may be wikitext, Markdown, or text copied from a browser. The draft passes `check`, and has a TODO comment
/// at each doubtful place. Mistakes in the page are warnings, and do not fail the command.
///
/// With --against it drafts nothing, and lists the rows where the page and a spec part ways, but for those of which the
/// spec's errata know. As with `diff`, a difference is no failure.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  kartspec from-wiki page.txt -o specs/my_format.yaml
  kartspec from-wiki page.txt --against rkg")]
pub struct Args {
    /// The page, or `-` for standard input
    page: PathBuf,
    /// Compare the page with this spec file, or with the built-in spec of this id; may be repeated
    #[arg(long, value_name = "SPEC", conflicts_with = "output")]
    against: Vec<PathBuf>,
    /// A folder in which to look for imports that start with `/`
    #[arg(
        short = 'I',
        long = "import-path",
        value_name = "DIR",
        requires = "against"
    )]
    import_paths: Vec<PathBuf>,
    #[command(flatten)]
    output: Printed,
}

pub fn run(args: Args) -> Result {
    let text = input::read_text(&args.page)?;
    if args.against.is_empty() {
        draft(&args, &text)
    } else {
        compare(&args, &text)
    }
}

fn draft(args: &Args, text: &str) -> Result {
    let name = stem(args.output.file().unwrap_or(&args.page));
    let draft = WikiDraft::new(&name, text).in_file(&args.page)?;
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

fn compare(args: &Args, text: &str) -> Result {
    let (compiled, ids) = Specs::compile_named(&args.against, &args.import_paths)?;
    let ids: Vec<&str> = ids.iter().map(String::as_str).collect();
    let comparison = WikiComparison::new(text, &compiled.outline(&ids)).in_file(&args.page)?;
    let page = args.page.display();
    for difference in &comparison.differences {
        terminal::line(format_args!(
            "{page}:{}: {}",
            difference.line, difference.message
        ))?;
    }
    if !comparison.skipped.is_empty() {
        let lines: Vec<String> = comparison.skipped.iter().map(usize::to_string).collect();
        terminal::note(
            &args.page,
            format_args!(
                "the rows on these lines could not be compared: {}",
                lines.join(", ")
            ),
        );
    }
    let count = counted(comparison.differences.len(), "difference");
    terminal::message(match comparison.known {
        0 => count,
        known => format!("{count}, besides {known} that the spec's errata cover"),
    });
    Ok(())
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().filter(|&stem| stem != "-");
    stem.map_or("draft".into(), |stem| stem.to_string_lossy().into_owned())
}
