//! The specs that a command is given.

use std::path::PathBuf;

use kartspec_codegen::{Compiled, Compiler};

use crate::failure::{Failure, Result};
use crate::terminal::{self, counted};

/// The arguments of a command that compiles specs.
#[derive(clap::Args)]
pub struct Specs {
    /// Spec files, or folders of them; the built-in specs if none is given
    #[arg(value_name = "SPEC")]
    paths: Vec<PathBuf>,
    /// A folder in which to look for imports that start with `/`
    #[arg(short = 'I', long = "import-path", value_name = "DIR")]
    import_paths: Vec<PathBuf>,
}

impl Specs {
    /// Compiles them, and prints the diagnostics.
    pub fn compile(&self) -> Result<Compiled> {
        compile(&self.compiler())
    }

    /// The same, with an error for all that Kaitai's compiler would refuse.
    pub fn check(&self) -> Result<Compiled> {
        compile(&self.compiler().strict())
    }

    /// Compiles the specs that `names` stand for, which are all files or all built-in ids, and gives their ids too.
    pub fn compile_named(
        names: &[PathBuf],
        import_paths: &[PathBuf],
    ) -> Result<(Compiled, Vec<String>)> {
        let is_id = |name: &PathBuf| {
            !name.is_file() && name.extension().is_none() && name.iter().count() == 1
        };
        let are_built_in = names.iter().all(is_id);
        let specs = Self {
            paths: if are_built_in {
                Vec::new()
            } else {
                names.to_vec()
            },
            import_paths: import_paths.to_vec(),
        };
        let compiled = specs.compile()?;
        let mut ids = Vec::new();
        for name in names {
            let id = if are_built_in {
                name.to_string_lossy().into_owned()
            } else {
                // A spec comes after its imports.
                let alone = Self {
                    paths: vec![name.clone()],
                    import_paths: import_paths.to_vec(),
                }
                .compiler()
                .compile();
                alone
                    .ok()
                    .and_then(|it| Some(it.spec_ids().last()?.to_owned()))
                    .unwrap_or_default()
            };
            position(&compiled, &id)?;
            ids.push(id);
        }
        Ok((compiled, ids))
    }

    pub fn is_one_file(&self) -> bool {
        matches!(&self.paths[..], [path] if !path.is_dir())
    }

    fn compiler(&self) -> Compiler {
        if !self.paths.is_empty() {
            return over_built_in(&self.paths, &self.import_paths);
        }
        let compiler = self
            .import_paths
            .iter()
            .fold(Compiler::new(), Compiler::import_path);
        let add = |compiler: Compiler, &(path, bytes): &(&str, &[u8])| compiler.source(path, bytes);
        kartspec_specs::FILES
            .iter()
            .fold(compiler.import_path("specs"), add)
    }
}

/// Compiles, and prints the diagnostics.
pub fn compile(compiler: &Compiler) -> Result<Compiled> {
    match compiler.compile() {
        Ok(compiled) => {
            terminal::diagnostics(compiled.warnings());
            Ok(compiled)
        }
        Err(diagnostics) => {
            terminal::diagnostics(&diagnostics);
            let errors = diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.is_error())
                .count();
            Err(Failure::Bad(format!("found {}", counted(errors, "error"))))
        }
    }
}

/// A compiler of a user's specs, which may import the built-in ones.
pub fn over_built_in(paths: &[PathBuf], import_paths: &[PathBuf]) -> Compiler {
    let offer = |compiler: Compiler, &(path, text): &(&str, &[u8])| {
        compiler.built_in(path.replacen("specs", "<built-in>", 1), text)
    };
    let compiler = kartspec_specs::FILES.iter().fold(Compiler::new(), offer);
    let compiler = import_paths.iter().fold(compiler, Compiler::import_path);
    paths.iter().fold(compiler, Compiler::path)
}

/// The place of a spec among [`Compiled::spec_ids`].
pub fn position(compiled: &Compiled, id: &str) -> Result<usize> {
    let mut ids: Vec<&str> = compiled.spec_ids().collect();
    ids.iter().position(|&known| known == id).ok_or_else(|| {
        ids.sort_unstable();
        Failure::Usage(format!(
            "no spec has the id `{id}`; there are {}",
            ids.join(", ")
        ))
    })
}
