//! Specs that are built into a program, which those that are given may import or replace.
//!
//! A built-in spec's id is its file's name, so none has to be parsed to be found. It never imports from the disk.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use super::{EXTENSIONS, Loader};
use crate::syntax::TypeDef;

impl<'a> Loader<'a> {
    /// Notes the id of each spec that is given or that one of those imports, before any built-in one is linked to them.
    pub(super) fn find_own_ids(&mut self, given: &[PathBuf]) {
        let mut waiting: Vec<PathBuf> = given.iter().rev().cloned().collect();
        let mut seen = HashSet::new();
        while let Some(path) = waiting.pop() {
            if !seen.insert(self.identity(&path)) {
                continue;
            }
            let Some((id, imports)) = self.outline(&path) else {
                continue;
            };
            let find = |name: &String| {
                self.find(&path, name)
                    .or_else(|| self.find_copy(&path, name))
            };
            waiting.extend(imports.iter().filter_map(find));
            self.own_ids.entry(id).or_insert(path);
        }
    }

    /// Loads the built-in specs that import a replaced one, or one that does.
    pub(super) fn load_importers(&mut self) {
        let is_replaced = |id: &&str| self.own_ids.contains_key(*id);
        let replaced = self
            .built_in_paths()
            .map(id_of)
            .filter(is_replaced)
            .collect();
        let changed = self.with_importers(replaced);
        let misfits = self
            .compiler
            .misfits
            .iter()
            .map(|error| id_of(error.file()));
        let left_out = self.with_importers(misfits.collect());
        for path in self.built_in_paths() {
            let id = id_of(path);
            if changed.contains(&id) && !left_out.contains(&id) && !self.own_ids.contains_key(id) {
                self.load(path);
            }
        }
    }

    /// Adds the built-in specs that import one of these, however indirectly.
    fn with_importers(&mut self, mut ids: Vec<&'a str>) -> Vec<&'a str> {
        let mut next = 0;
        while let Some(&id) = ids.get(next) {
            for (path, text) in &self.compiler.built_in {
                // Most need not be parsed.
                let may_import = || String::from_utf8_lossy(text).contains(id);
                if !ids.contains(&id_of(path)) && may_import() && self.imports(path, id) {
                    ids.push(id_of(path));
                }
            }
            next += 1;
        }
        ids
    }

    /// What an import of a built-in spec leads to: the spec that replaces it, or itself.
    pub(super) fn find_built_in(&self, importer: &Path, name: &str) -> Option<PathBuf> {
        let path = self.built_in_named(name)?;
        let own = self.own_ids.get(id_of(path)).cloned();
        own.or_else(|| self.find_copy(importer, name))
            .or_else(|| Some(path.to_owned()))
    }

    /// Whether a spec has no field and replaces one that has none either, but only enums or types for others.
    pub(super) fn replaces_definitions(&mut self, index: usize) -> bool {
        let own = &self.specs[index].root;
        let Some(path) = self
            .built_in_named(&own.name.value)
            .filter(|_| own.fields.is_empty())
        else {
            return false;
        };
        let original = self.take_parsed(path);
        original.is_some_and(|original| original.fields.is_empty())
    }

    pub(super) fn is_built_in(&self, path: &Path) -> bool {
        self.built_in_paths().any(|known| known == path)
    }

    /// Specs that were copied out of several folders may lie in one.
    fn find_copy(&self, importer: &Path, name: &str) -> Option<PathBuf> {
        let id = id_of(self.built_in_named(name)?);
        let beside =
            EXTENSIONS.map(|extension| importer.with_file_name(format!("{id}.{extension}")));
        let is_copy = |path: &PathBuf| path != importer && self.exists(path);
        beside
            .into_iter()
            .filter(|_| !self.is_built_in(importer))
            .find(is_copy)
    }

    /// The one whose path ends as `name` does, whatever way that takes there.
    fn built_in_named(&self, name: &str) -> Option<&'a Path> {
        let parts = Path::new(name).components();
        let end: PathBuf = parts
            .filter(|part| matches!(part, Component::Normal(_)))
            .collect();
        let mut paths = self.built_in_paths();
        paths.find(|path| end.file_name().is_some() && path.with_extension("").ends_with(&end))
    }

    fn built_in_paths(&self) -> impl Iterator<Item = &'a Path> + use<'a> {
        self.compiler
            .built_in
            .iter()
            .map(|(path, _)| path.as_path())
    }

    fn imports(&mut self, path: &Path, id: &str) -> bool {
        let (_, imports) = self.outline(path).unwrap_or_default();
        imports.iter().any(|name| id_of(Path::new(name)) == id)
    }

    /// A spec's id and imports. Its tree waits in `parsed` until it is loaded.
    fn outline(&mut self, path: &Path) -> Option<(String, Vec<String>)> {
        let identity = self.identity(path);
        if let Some(&index) = self.done.get(&identity) {
            return Some(outline(&self.specs[index?].root));
        }
        let root = self.take_parsed(path);
        let found = root.as_ref().map(outline);
        self.parsed.insert(identity, root);
        found
    }
}

fn outline(root: &TypeDef) -> (String, Vec<String>) {
    let imports = root.meta.imports.iter().map(|name| name.value.clone());
    (root.name.value.clone(), imports.collect())
}

fn id_of(path: &Path) -> &str {
    path.file_stem()
        .and_then(|stem| stem.to_str())
        .unwrap_or_default()
}
