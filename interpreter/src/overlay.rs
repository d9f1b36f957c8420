//! Specs of one's own over the formats that a program has built in.

use kartspec_codegen::Compiled;
use kartspec_runtime::Format;

use crate::{Error, Interpreter};

/// The formats that a program has once its user's specs are loaded. Those that no such spec touches stay generated code.
///
/// ```
/// use kartspec_codegen::{Compiler, Purpose};
/// use kartspec_interpreter::Overlay;
///
/// let compiler = Compiler::new()
///     .built_in("pair.yaml", "{ meta: { id: pair, imports: [half] }, seq: [{ id: left, type: half }] }")
///     .built_in("half.yaml", "{ meta: { id: half }, seq: [{ id: old, type: u1 }] }")
///     .source("mine.yaml", "{ meta: { id: half }, seq: [{ id: new, type: u1 }] }")
///     .purpose(Purpose::Replacements);
/// let overlay = Overlay::new(compiler.compile()?, &[])?;
///
/// let pair = overlay.formats().iter().find(|format| format.id() == "pair").unwrap();
/// assert_eq!(pair.read(&[7])?.0.at(&"left.new".parse()?)?.as_int(), Some(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Overlay {
    formats: Vec<Format>,
    changed_ids: Vec<String>,
    has_one_format: bool,
    _interpreter: Interpreter,
}

impl Overlay {
    /// `built_in` is the generated code of the specs that the compiler was given as built in.
    pub fn new(compiled: Compiled, built_in: &[Format]) -> Result<Self, Error> {
        let changed_ids: Vec<String> = compiled.changed_ids().map(str::to_owned).collect();
        let one_id = compiled.format_id().map(str::to_owned);
        let interpreter = Interpreter::new(compiled)?;
        let formats = match &one_id {
            Some(id) => {
                vec![find(interpreter.formats(), id).ok_or_else(|| Error::NoFormat(id.clone()))?]
            }
            None => merged(interpreter.formats(), built_in, &changed_ids),
        };
        Ok(Self {
            formats,
            changed_ids,
            has_one_format: one_id.is_some(),
            _interpreter: interpreter,
        })
    }

    /// All formats, in the order in which to try them on a file: new ones, then the built-in ones or their replacements.
    pub fn formats(&self) -> &[Format] {
        &self.formats
    }

    /// The only format, which every file is to be read as, if the specs were compiled as
    /// [`OneFormat`](kartspec_codegen::Purpose::OneFormat).
    pub fn one_format(&self) -> Option<&Format> {
        self.formats.first().filter(|_| self.has_one_format)
    }

    /// Whether a format is interpreted, so that generated types of its id may no longer describe it.
    pub fn is_own(&self, format: &Format) -> bool {
        self.changed_ids.iter().any(|id| id == format.id())
    }
}

fn merged(loaded: &[Format], built_in: &[Format], changed_ids: &[String]) -> Vec<Format> {
    let is_changed = |format: &Format| changed_ids.iter().any(|id| id == format.id());
    let is_new = |format: &Format| is_changed(format) && find(built_in, format.id()).is_none();
    let current = |format: &Format| match is_changed(format) {
        true => find(loaded, format.id()),
        false => Some(*format),
    };
    // An importer comes before its parts, whose magic it may start with.
    let new = loaded.iter().rev().copied().filter(is_new);
    new.chain(built_in.iter().filter_map(current)).collect()
}

fn find(formats: &[Format], id: &str) -> Option<Format> {
    formats.iter().copied().find(|format| format.id() == id)
}
