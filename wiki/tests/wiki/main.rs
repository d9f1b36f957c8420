//! The wiki importer, with the compiler to check its drafts.

mod against;
mod properties;
mod rows;
mod tables;

use kartspec_codegen::Compiler;
use kartspec_wiki::WikiDraft;

const SONG: &str = include_str!("song.wiki");

/// The draft of a page, which must compile without a warning.
#[track_caller]
fn draft(page: &str) -> WikiDraft {
    let draft = WikiDraft::new("page", page).unwrap();
    match Compiler::new().source("page.yaml", &*draft.spec).compile() {
        Ok(compiled) => assert!(compiled.warnings().is_empty(), "{}", compiled.warnings()),
        Err(errors) => panic!("{errors}\n{}", draft.spec),
    }
    draft
}
