//! The kartspec compiler: from YAML specs of binary formats to Rust readers and writers, and to tables.
//!
//! A crate that has specs of its own calls [`build`] from its `build.rs`:
//!
//! ```no_run
//! kartspec_codegen::build("specs");
//! ```
//!
//! It then depends on `kartspec-runtime`, and takes the code in with
//! `include!(concat!(env!("OUT_DIR"), "/kartspec.rs"));`. [`Compiler`] is for everything else.

mod checks;
mod compiler;
mod context;
mod definition;
mod diagnostic;
mod docs;
mod infer;
mod layout;
mod load;
// For the interpreter, which changes together with the compiler. They are no stable interface.
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod plan;
mod resolve;
mod rust;
mod schema;
mod source;
#[doc(hidden)]
mod syntax;
mod typing;
mod yaml;

pub use compiler::{Compiled, Compiler, Purpose, build};
pub use definition::{Definition, NamedValue};
pub use diagnostic::{Diagnostic, Diagnostics};
pub use docs::{DocFormat, Errata, Page};
/// ```
/// use kartspec_codegen::{NoTables, WikiDraft, WikiMistake};
///
/// let mistakes: Vec<WikiMistake> = WikiDraft::new("page", "Offset Size Description\n0x00 2 Width.")?.mistakes;
/// assert!(mistakes.is_empty());
/// # Ok::<(), NoTables>(())
/// ```
#[cfg(feature = "wiki")]
pub use kartspec_wiki::{NoTables, WikiDraft, WikiMistake};
pub use schema::schema;
pub use source::{TextError, decode_text};

use diagnostic::Report;
use model::Program;
use plan::Plan;
use source::Sources;

/// The passes. Each goes on after errors, so that one run finds all that do not follow from another.
fn analyse(
    compiler: &Compiler,
    sources: &mut Sources,
    report: &mut Report,
) -> Option<(Program, Plan)> {
    let specs = load::load(compiler, sources, report);
    let mut program = resolve::resolve(&specs, report);
    layout::lay_out(&mut program, report);
    typing::type_formulas(&mut program, report);
    context::pass_down(&mut program, report);
    infer::derive_sizes_and_counts(&mut program, report);
    checks::check(&program, report);
    let plan = plan::plan(&program, report)?;
    Some((program, plan))
}
