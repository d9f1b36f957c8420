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
        match self.compiler().compile() {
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

    pub fn is_one_file(&self) -> bool {
        matches!(&self.paths[..], [path] if !path.is_dir())
    }

    fn compiler(&self) -> Compiler {
        let compiler = self
            .import_paths
            .iter()
            .fold(Compiler::new(), Compiler::import_path);
        if !self.paths.is_empty() {
            return self.paths.iter().fold(compiler, Compiler::path);
        }
        let add = |compiler: Compiler, &(path, bytes): &(&str, &[u8])| compiler.source(path, bytes);
        kartspec_specs::FILES
            .iter()
            .fold(compiler.import_path("specs"), add)
    }
}
