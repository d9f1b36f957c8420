use std::fs;
use std::path::{Path, PathBuf};

use kartspec_codegen::{DocFormat, Errata, Page};

use crate::failure::{Failure, Result};
use crate::output::{create_folder, write_file};
use crate::specs::{Specs, position};
use crate::terminal::{self, counted};

/// Write specs as tables, for a wiki or a web site
///
/// With -o it writes a page for each spec and each import, and an index. Without, it prints the pages; if one spec file
/// is given, only that one's.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  kartspec docs --format mediawiki --page rkg
  kartspec docs specs --format html -o site")]
pub struct Args {
    #[command(flatten)]
    specs: Specs,
    /// The markup to write
    #[arg(long, value_enum, default_value_t = Format::Markdown)]
    format: Format,
    /// Where to put what the wiki has wrong [default: none for mediawiki, otherwise inline]
    #[arg(long, value_enum, value_name = "WHERE")]
    errata: Option<ErrataPlace>,
    /// Only the page of the spec with this id
    #[arg(long, value_name = "ID")]
    page: Option<String>,
    /// The folder to write into, instead of standard output
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Overwrite pages that exist and differ
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Markdown,
    Mediawiki,
    Html,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ErrataPlace {
    /// After what each is about
    Inline,
    /// In a last section
    List,
    /// Nowhere
    None,
}

pub fn run(args: Args) -> Result {
    let compiled = args.specs.compile()?;
    let format = match args.format {
        Format::Markdown => DocFormat::Markdown,
        Format::Mediawiki => DocFormat::MediaWiki,
        Format::Html => DocFormat::Html,
    };
    let folder = args.output.as_deref().filter(|&folder| folder != "-");
    let mut pages = match args.errata {
        Some(ErrataPlace::Inline) => compiled.docs_with(format, Errata::Inline),
        Some(ErrataPlace::List) => compiled.docs_with(format, Errata::List),
        Some(ErrataPlace::None) => compiled.docs_with(format, Errata::None),
        None => compiled.docs(format),
    };
    match &args.page {
        Some(id) => pages = vec![pages.swap_remove(position(&compiled, id)?)],
        None if folder.is_some() => pages.push(compiled.docs_index(format)),
        // A spec comes after its imports.
        None if args.specs.is_one_file() => pages = Vec::from_iter(pages.pop()),
        None => {}
    }
    match folder {
        Some(folder) => write(&pages, folder, args.force),
        None => print(&pages, format),
    }
}

fn print(pages: &[Page], format: DocFormat) -> Result {
    if format == DocFormat::Html && pages.len() > 1 {
        let advice = "a site has several files: give `-o DIR`, or choose one with `--page ID`";
        return Err(Failure::Usage(advice.to_owned()));
    }
    let texts: Vec<&str> = pages.iter().map(|page| page.text.as_str()).collect();
    Ok(terminal::verbatim(texts.join("\n").as_bytes())?)
}

/// Writes no page unless it may write them all.
fn write(pages: &[Page], folder: &Path, may_overwrite: bool) -> Result {
    let files = pages
        .iter()
        .map(|page| (folder.join(&page.file_name), page.text.as_bytes()));
    let changed: Vec<_> = files
        .filter(|(path, text)| !fs::read(path).is_ok_and(|old| old == *text))
        .collect();
    if let Some((path, _)) = changed
        .iter()
        .find(|(path, _)| !may_overwrite && path.exists())
    {
        return Err(Failure::in_file(
            path,
            "it exists already; `--force` overwrites it",
        ));
    }
    create_folder(folder)?;
    for (path, text) in &changed {
        write_file(path, text, may_overwrite)?;
    }
    let all = counted(pages.len(), "page");
    let changed = changed.len();
    terminal::message(format_args!(
        "{}: {all}, {changed} written",
        folder.display()
    ));
    Ok(())
}
