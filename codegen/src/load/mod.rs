//! Finding the spec files and their imports, and parsing each once.

mod built_in;

use std::collections::HashMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use crate::compiler::{Compiler, Purpose};
use crate::diagnostic::{Code, Report};
use crate::source::{Sources, Span, decode_text};
use crate::syntax::{self, Name, TypeDef};
use crate::yaml;

const EXTENSIONS: [&str; 3] = ["yaml", "yml", "ksy"];
const MAX_FILE_SIZE: u64 = 8 << 20;
const MAX_IMPORT_DEPTH: usize = 64;

/// A parsed file.
pub struct Loaded {
    pub root: TypeDef,
    /// The specs that it imports. They come before it in the list, unless they import it in turn.
    pub imports: Vec<usize>,
    /// Set when an import failed, so that the names it would have defined are not reported as well.
    pub lacks_import: bool,
    /// It is built in, and so is all that it imports.
    pub is_as_built_in: bool,
    /// It is to be a file's format, even if it has no field yet.
    pub is_format: bool,
}

pub fn load(compiler: &Compiler, sources: &mut Sources, report: &mut Report) -> Vec<Loaded> {
    let mut loader = Loader {
        compiler,
        sources,
        report,
        specs: Vec::new(),
        done: HashMap::new(),
        open: Vec::new(),
        imports_of_open: Vec::new(),
        parsed: HashMap::new(),
        own_ids: HashMap::new(),
    };
    let mut given: Vec<PathBuf> = compiler
        .texts
        .iter()
        .map(|(path, _)| path.clone())
        .collect();
    for path in &compiler.paths {
        given.extend(loader.list(path));
    }
    if !compiler.built_in.is_empty() {
        loader.find_own_ids(&given);
    }
    let loaded: Vec<Option<usize>> = given.iter().map(|path| loader.load(path)).collect();
    match (compiler.purpose, loaded.first()) {
        (Purpose::OneFormat, Some(&Some(first))) if !loader.replaces_definitions(first) => {
            loader.specs[first].is_format = true
        }
        (Purpose::OneFormat | Purpose::Replacements, _) => loader.load_importers(),
        _ => {}
    }
    loader.close_cycles();
    loader.specs
}

struct Loader<'a> {
    compiler: &'a Compiler,
    sources: &'a mut Sources,
    report: &'a mut Report,
    specs: Vec<Loaded>,
    /// Each file that was tried, by its identity, with its place in `specs` if it parsed.
    done: HashMap<PathBuf, Option<usize>>,
    /// The files whose imports are being loaded.
    open: Vec<PathBuf>,
    /// The imports that close a cycle: the importer, and the file that was still open.
    imports_of_open: Vec<[PathBuf; 2]>,
    /// Files that were parsed ahead of their turn, by their identity.
    parsed: HashMap<PathBuf, Option<TypeDef>>,
    /// The specs that are not built in, by their ids.
    own_ids: HashMap<String, PathBuf>,
}

impl Loader<'_> {
    /// A path itself, or the specs below it.
    fn list(&mut self, path: &Path) -> Vec<PathBuf> {
        if !path.is_dir() {
            return vec![path.to_owned()];
        }
        let mut found = Vec::new();
        let mut is_empty = true;
        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        for entry in WalkDir::new(path)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_visible)
        {
            match entry {
                Ok(entry) if is_spec(entry.path()) => found.push(entry.into_path()),
                Ok(_) => continue,
                Err(error) => self.unreadable(path, error),
            }
            is_empty = false;
        }
        if is_empty {
            self.unreadable(path, "it holds no .yaml, .yml or .ksy file");
        }
        found
    }

    fn load(&mut self, path: &Path) -> Option<usize> {
        let identity = self.identity(path);
        if let Some(&index) = self.done.get(&identity) {
            return index;
        }
        self.open.push(identity.clone());
        let index = self.take_parsed(path).map(|root| self.add(path, root));
        self.open.pop();
        self.done.insert(identity, index);
        index
    }

    fn take_parsed(&mut self, path: &Path) -> Option<TypeDef> {
        let early = self.parsed.remove(&self.identity(path));
        early.unwrap_or_else(|| self.parse(path))
    }

    fn parse(&mut self, path: &Path) -> Option<TypeDef> {
        let text = self
            .read(path)
            .map_err(|why| self.unreadable(path, why))
            .ok()?;
        let file = self.sources.add(path, text);
        let document = yaml::parse(file, self.sources.text(file), self.report)?;
        syntax::parse_spec(&document, self.report)
    }

    fn read(&self, path: &Path) -> Result<String, Box<dyn std::error::Error>> {
        let too_large = || format!("a spec is a file of at most {} MiB", MAX_FILE_SIZE >> 20);
        match self.in_memory(path) {
            Some(text) if text.len() as u64 > MAX_FILE_SIZE => return Err(too_large().into()),
            Some(text) => return Ok(decode_text(text)?),
            None => {}
        }
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() || metadata.len() > MAX_FILE_SIZE {
            return Err(too_large().into());
        }
        Ok(decode_text(&fs::read(path)?)?)
    }

    fn unreadable(&mut self, path: &Path, why: impl std::fmt::Display) {
        let file = self.sources.add(path, String::new());
        let message = format_args!("cannot read {}: {why}", path.display());
        self.report
            .error(Code::Unreadable, Span::start_of(file), message);
    }

    fn add(&mut self, path: &Path, mut root: TypeDef) -> usize {
        let mut imports: Vec<Option<usize>> = Vec::new();
        for name in &root.meta.imports {
            if !self.defer_if_open(path, name) {
                imports.push(self.import(path, name));
            }
        }
        let imported: Option<Vec<&TypeDef>> = imports
            .iter()
            .map(|import| Some(&self.specs[(*import)?].root))
            .collect();
        syntax::fragments::expand(&mut root, imported.as_deref(), self.report);
        let opaque = root.opaque_names().into_iter().filter(|name| {
            self.find(path, &name.value)
                .is_some_and(|found| !self.open.contains(&self.identity(&found)))
        });
        let opaque: Vec<&Name> = opaque.collect();
        imports.extend(opaque.into_iter().map(|name| self.import(path, name)));
        let is_as_built_in = |import: &usize| self.specs[*import].is_as_built_in;
        self.specs.push(Loaded {
            root,
            is_as_built_in: self.is_built_in(path) && imports.iter().flatten().all(is_as_built_in),
            is_format: false,
            lacks_import: imports.contains(&None),
            imports: imports.into_iter().flatten().collect(),
        });
        self.specs.len() - 1
    }

    /// Kaitai lets specs import each other. Such an import is made once both are loaded.
    fn defer_if_open(&mut self, importer: &Path, name: &Name) -> bool {
        let identity = self
            .find_import(importer, name)
            .map(|path| self.identity(&path));
        let Some(open) =
            identity.filter(|file| name.span.file.is_kaitai && self.open.contains(file))
        else {
            return false;
        };
        self.imports_of_open.push([self.identity(importer), open]);
        true
    }

    fn close_cycles(&mut self) {
        for files in &self.imports_of_open {
            if let [Some(importer), Some(imported)] = files.each_ref().map(|file| self.done[file]) {
                self.specs[importer].imports.push(imported);
            }
        }
    }

    fn find_import(&self, importer: &Path, name: &Name) -> Option<PathBuf> {
        self.find(importer, &name.value)
            .or_else(|| self.find_built_in(importer, &name.value))
            .or_else(|| self.find_by_file_name(&name.value))
    }

    fn import(&mut self, importer: &Path, name: &Name) -> Option<usize> {
        let Some(path) = self.find_import(importer, name) else {
            let help = if name.value.starts_with('/') {
                "a name that starts with `/` is looked for in the import paths: add one with `-I`"
            } else {
                "give the path from this file's folder, without the extension"
            };
            let message = format_args!("cannot find the import `{}`", name.value);
            self.report
                .error(Code::MissingImport, name.span, message)
                .help(help);
            return None;
        };
        let identity = self.identity(&path);
        if let Some(first) = self.open.iter().position(|open| *open == identity) {
            let ring = self.open[first..].iter().chain([&identity]);
            let ring: Vec<_> = ring
                .filter_map(|path| Some(path.file_stem()?.to_string_lossy()))
                .collect();
            self.report
                .error(
                    Code::ImportCycle,
                    name.span,
                    format_args!("the imports form a cycle: {}", ring.join(" → ")),
                )
                .help("move what these specs share into one that imports neither");
            return None;
        }
        if self.open.len() >= MAX_IMPORT_DEPTH {
            self.report.error(
                Code::Limit,
                name.span,
                format_args!("imports nest more than {MAX_IMPORT_DEPTH} deep"),
            );
            return None;
        }
        self.load(&path)
    }

    fn find(&self, importer: &Path, name: &str) -> Option<PathBuf> {
        if self.is_built_in(importer) {
            return None;
        }
        let beside = importer.parent().filter(|_| !name.starts_with('/'));
        let import_paths = self.compiler.import_paths.iter();
        let named_folders = self.compiler.paths.iter().filter(|path| path.is_dir());
        let folders = beside
            .into_iter()
            .chain(import_paths.chain(named_folders).map(PathBuf::as_path));
        let name = name.trim_start_matches('/');
        folders
            .flat_map(|folder| {
                EXTENSIONS.map(|extension| normalised(&folder.join(format!("{name}.{extension}"))))
            })
            .find(|path| self.exists(path))
    }

    /// The only spec in memory whose file is called as the last part of `name`.
    fn find_by_file_name(&self, name: &str) -> Option<PathBuf> {
        let wanted = Path::new(name).file_name();
        let paths = self.compiler.texts.iter().map(|(path, _)| path);
        let mut found = paths.filter(|path| path.file_stem() == wanted);
        found.next().filter(|_| found.next().is_none()).cloned()
    }

    fn exists(&self, path: &Path) -> bool {
        self.in_memory(path).is_some() || path.is_file()
    }

    fn in_memory(&self, path: &Path) -> Option<&[u8]> {
        let path = normalised(path);
        let mut texts = self.compiler.texts.iter().chain(&self.compiler.built_in);
        let found = texts.find(|(known, _)| normalised(known) == path);
        found.map(|(_, text)| text.as_slice())
    }

    /// The same for every spelling of one file's path.
    fn identity(&self, path: &Path) -> PathBuf {
        let on_disk = self
            .in_memory(path)
            .is_none()
            .then(|| path.canonicalize().ok());
        on_disk.flatten().unwrap_or_else(|| normalised(path))
    }
}

fn is_spec(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
        && path.is_file()
}

/// Takes `.` and `folder/..` out of a path.
fn normalised(path: &Path) -> PathBuf {
    let mut parts: Vec<Component<'_>> = Vec::new();
    for part in path.components() {
        match (part, parts.last()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.iter().collect()
}
