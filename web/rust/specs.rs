//! The built-in specs, and the user's own over them.

use std::cell::OnceCell;
use std::path::Path;

use kartspec_codegen::{Compiled, Compiler, Diagnostic, DocFormat, Purpose};
use kartspec_interpreter::Overlay;
use kartspec_toolkit::formats::FORMATS;
use kartspec_toolkit::formats::runtime::Format;
use kartspec_wiki::{WikiDraft, WikiMistake};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::{Result, shown};

#[derive(Clone, PartialEq, Deserialize)]
pub struct Spec {
    path: String,
    text: String,
}

/// All that is kept from one request to the next, which is only what takes time to compile.
#[derive(Default)]
pub struct Library {
    own: Vec<Spec>,
    overlay: Option<Overlay>,
    /// The specs that are the user's, or import one that is.
    changed_ids: Vec<String>,
    /// The overlay has used up the first compilation, so tables and definitions need a second.
    own_model: OnceCell<Compiled>,
    built_in_model: OnceCell<Compiled>,
}

impl Library {
    /// Lays specs that are known to compile over the built-in ones.
    pub fn use_specs(&mut self, specs: Vec<Spec>) -> Result<()> {
        if specs == self.own {
            return Ok(());
        }
        let compiled = over_built_in(&specs).compile()?;
        self.adopt(specs, compiled)
    }

    /// The same for specs that may have mistakes. If they do, the earlier ones stay.
    pub fn try_specs(&mut self, specs: Vec<Spec>) -> Result<Json> {
        let compiled = match over_built_in(&specs).compile() {
            Ok(compiled) => compiled,
            Err(mistakes) => {
                let diagnostics: Vec<Json> = mistakes.iter().map(diagnostic).collect();
                return Ok(json!({ "diagnostics": diagnostics }));
            }
        };
        let warnings = compiled.warnings().iter().map(diagnostic);
        let misfits = compiled.misfits().iter().map(misfit);
        let diagnostics: Vec<Json> = warnings.chain(misfits).collect();
        let place = |id| Some(json!({ "id": id, "path": compiled.definition(id, [])?.file }));
        let places: Vec<Json> = compiled.changed_ids().filter_map(place).collect();
        self.adopt(specs, compiled)?;
        let format = |format: &Format| json!({ "id": format.id(), "title": shown(format.title()) });
        let formats: Vec<Json> = self.formats().iter().map(format).collect();
        Ok(json!({ "diagnostics": diagnostics, "result": { "formats": formats, "specs": places } }))
    }

    fn adopt(&mut self, specs: Vec<Spec>, compiled: Compiled) -> Result<()> {
        let changed_ids = compiled.changed_ids().map(str::to_owned).collect();
        self.overlay = Some(Overlay::new(compiled, FORMATS)?);
        self.changed_ids = changed_ids;
        self.own = specs;
        self.own_model.take();
        Ok(())
    }

    pub fn formats(&self) -> &[Format] {
        self.overlay.as_ref().map_or(FORMATS, Overlay::formats)
    }

    pub fn is_own(&self, format: &Format) -> bool {
        self.is_changed(format.id())
    }

    fn is_changed(&self, id: &str) -> bool {
        self.changed_ids.iter().any(|changed| changed == id)
    }

    /// The user's outermost new format, if it has no magic by which to turn a file down.
    pub fn catch_all(&self) -> Option<&Format> {
        let is_new = |format: &&Format| FORMATS.iter().all(|known| known.id() != format.id());
        let first = self.formats().first().filter(is_new);
        first.filter(|format| format.recognises(&[]).is_none())
    }

    /// A compilation that has the spec with this id as files are read with it.
    pub fn model(&self, id: &str) -> Result<&Compiled> {
        let (model, compiler): (_, &dyn Fn() -> Compiler) = match self.is_changed(id) {
            true => (&self.own_model, &|| over_built_in(&self.own)),
            false => (&self.built_in_model, &all_built_in),
        };
        if let Some(compiled) = model.get() {
            return Ok(compiled);
        }
        let compiled = compiler().compile()?;
        Ok(model.get_or_init(|| compiled))
    }

    /// A spec's tables, to be shown and to be copied.
    pub fn docs(&self, id: &str) -> Result<Json> {
        let model = self.model(id)?;
        let position = model.spec_ids().position(|known| known == id);
        let position = position.ok_or_else(|| format!("no spec has the id `{id}`"))?;
        let page = |format| model.docs(format).swap_remove(position).text;
        Ok(json!({ "html": page(DocFormat::Html), "wikitext": page(DocFormat::MediaWiki) }))
    }
}

/// Each built-in spec, with the path that diagnostics call it by.
fn built_in_files() -> impl Iterator<Item = (String, &'static [u8])> {
    let files = kartspec_specs::FILES.iter();
    files.map(|&(path, text)| (path.replacen("specs", "<built-in>", 1), text))
}

fn all_built_in() -> Compiler {
    let add = |compiler: Compiler, (path, text)| compiler.source(path, text);
    built_in_files().fold(Compiler::new().import_path("<built-in>"), add)
}

fn over_built_in(specs: &[Spec]) -> Compiler {
    let offer = |compiler: Compiler, (path, text)| compiler.built_in(path, text);
    let add = |compiler: Compiler, spec: &Spec| compiler.source(&spec.path, spec.text.as_str());
    let compiler = built_in_files().fold(Compiler::new(), offer);
    let compiler = specs.iter().fold(compiler, add);
    compiler.purpose(Purpose::Replacements)
}

fn diagnostic(diagnostic: &Diagnostic) -> Json {
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "code": diagnostic.code(),
        "message": diagnostic.message(),
        "help": diagnostic.help(),
        "path": diagnostic.file(),
        "line": diagnostic.line(),
        "column": diagnostic.column(),
        "length": diagnostic.length(),
    })
}

fn misfit(error: &Diagnostic) -> Json {
    let mut warning = diagnostic(error);
    warning["severity"] = "warning".into();
    warning["help"] = "this spec does not fit yours, and stays as it is built in".into();
    warning
}

pub fn built_in() -> Json {
    let spec = |(path, text): (String, &[u8])| {
        let id = Path::new(&path).file_stem().and_then(|id| id.to_str());
        json!({ "id": id, "path": path, "text": kartspec_codegen::decode_text(text).ok() })
    };
    json!({ "specs": built_in_files().map(spec).collect::<Vec<_>>() })
}

pub fn draft(name: &str, page: &str) -> Result<Json> {
    let draft = WikiDraft::new(name, page)?;
    let mistake = |it: &WikiMistake| shown(format_args!("line {}: {}", it.line, it.message));
    let mistakes: Vec<String> = draft.mistakes.iter().map(mistake).collect();
    Ok(json!({ "text": draft.spec, "mistakes": mistakes }))
}

pub fn decode(bytes: &[u8]) -> Result<Json> {
    Ok(json!({ "text": kartspec_codegen::decode_text(bytes)? }))
}
