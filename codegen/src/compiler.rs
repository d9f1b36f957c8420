//! The ways in: choosing specs, compiling them, and doing so from a build script.

use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, panic, process, thread};

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Report};
use crate::model::Program;
use crate::plan::Plan;
use crate::source::Sources;

/// The specs to compile together, and where their imports are.
///
/// ```
/// let spec = "{ meta: { id: pair }, seq: [{ id: left, type: u1 }, { id: right, type: u1 }] }";
/// let compiled = kartspec_codegen::Compiler::new().source("pair.yaml", spec).compile()?;
/// assert!(compiled.rust().contains("pub struct Pair"));
/// # Ok::<(), kartspec_codegen::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Compiler {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) texts: Vec<(PathBuf, Vec<u8>)>,
    pub(crate) import_paths: Vec<PathBuf>,
    pub(crate) built_in: Vec<(PathBuf, Vec<u8>)>,
    pub(crate) purpose: Purpose,
    is_strict: bool,
    /// The first error of each built-in spec that is not compiled anew, since it does not fit the replacements.
    pub(crate) misfits: Vec<Diagnostic>,
}

/// What the specs that are added are meant as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// They and their imports are all that is wanted.
    #[default]
    Themselves,
    /// The first is the format of a file, even while it has no `seq`. One that replaces a built-in spec of mere
    /// definitions cannot be meant so, and counts as a replacement.
    OneFormat,
    /// They stand among the built-in specs, so those that import a replaced one are compiled anew, unless they are
    /// [misfits](Compiled::misfits).
    Replacements,
}

/// Specs that passed every check.
#[derive(Debug)]
pub struct Compiled {
    pub(crate) program: Program,
    plan: Plan,
    warnings: Diagnostics,
    misfits: Vec<Diagnostic>,
    files: Vec<PathBuf>,
    pub(crate) sources: Sources,
}

impl Compiler {
    /// A compiler with no specs yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a spec file, or all the specs in a folder and below it.
    pub fn path(mut self, path: impl Into<PathBuf>) -> Self {
        self.paths.push(path.into());
        self
    }

    /// Adds a spec that is in memory. Imports and diagnostics use `path`, which need not exist. An import that leads
    /// to no other spec finds it by its file's name alone, as files that are picked in a browser have no folders.
    pub fn source(mut self, path: impl Into<PathBuf>, text: impl Into<Vec<u8>>) -> Self {
        self.texts.push((path.into(), text.into()));
        self
    }

    /// Adds a folder in which imports that start with `/` are looked for.
    pub fn import_path(mut self, folder: impl Into<PathBuf>) -> Self {
        self.import_paths.push(folder.into());
        self
    }

    /// Offers a spec that is only compiled if it is needed. Its file's name must be its id.
    ///
    /// An import that finds no file finds the built-in spec whose path ends the same way, so `pair`, `/common/pair` and
    /// `../common/pair` all find `common/pair.yaml`. An added spec with its id takes its place.
    pub fn built_in(mut self, path: impl Into<PathBuf>, text: impl Into<Vec<u8>>) -> Self {
        self.built_in.push((path.into(), text.into()));
        self
    }

    /// Says what the specs are meant as.
    pub fn purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// Also refuses a `.ksy` for the harmless mistakes that Kaitai's compiler refuses, which are otherwise warnings.
    pub fn strict(self) -> Self {
        Self {
            is_strict: true,
            ..self
        }
    }

    /// The files on the disk that compiling would read now, whether or not they have mistakes.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut sources = Sources::default();
        with_deep_stack(|| {
            drop(crate::load::load(
                self,
                &mut sources,
                &mut Report::default(),
            ))
        });
        sources.files()
    }

    /// Reads and checks the specs and their imports.
    pub fn compile(&self) -> Result<Compiled, Diagnostics> {
        self.compile_as_it_is().or_else(|diagnostics| {
            let Some(lenient) = self.without_misfits(&diagnostics) else {
                return Err(diagnostics);
            };
            lenient.compile()
        })
    }

    /// The same compiler, but for the built-in specs that have errors. `None` if there is no other such spec, or if one of
    /// the user's has an error.
    fn without_misfits(&self, diagnostics: &Diagnostics) -> Option<Self> {
        let mut lenient = self.clone();
        for error in diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
        {
            self.built_in
                .iter()
                .find(|(path, _)| path == error.file())?;
            if lenient
                .misfits
                .iter()
                .all(|known| known.file() != error.file())
            {
                lenient.misfits.push(error.clone());
            }
        }
        (lenient.misfits.len() > self.misfits.len()).then_some(lenient)
    }

    fn compile_as_it_is(&self) -> Result<Compiled, Diagnostics> {
        let mut sources = Sources::default();
        let mut report = Report::new(self.is_strict);
        let analysis = with_deep_stack(|| crate::analyse(self, &mut sources, &mut report));
        // No program depends on the Rust of specs that are only run, and a `.ksy` is meant to be used as it is.
        let is_only_run = self.purpose != Purpose::Themselves;
        report.forget(Code::DependsOnImporter, |span| {
            is_only_run || span.file.is_kaitai
        });
        let diagnostics = report.finish(&sources);
        let Some((program, plan)) = analysis else {
            return Err(diagnostics);
        };
        Ok(Compiled {
            program,
            plan,
            warnings: diagnostics,
            misfits: self.misfits.clone(),
            files: sources.files(),
            sources,
        })
    }

    /// For a build script: writes the Rust code to `file_name` in `OUT_DIR`, and has Cargo run the script again when a
    /// spec changes or is added. On an error it prints the diagnostics and fails the build.
    pub fn build(&self, file_name: &str) {
        let compiled = self
            .compile()
            .unwrap_or_else(|diagnostics| fail(diagnostics));
        for path in self.paths.iter().chain(&compiled.files) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        for line in compiled.warnings.to_string().lines() {
            println!("cargo::warning={line}");
        }
        let folder = env::var_os("OUT_DIR")
            .unwrap_or_else(|| fail("error: OUT_DIR is not set: call this from build.rs"));
        let target = Path::new(&folder).join(file_name);
        if let Err(error) = fs::write(&target, compiled.rust()) {
            fail(format_args!(
                "error: cannot write {}: {error}",
                target.display()
            ));
        }
    }
}

/// For a build script: compiles a spec, or a folder of them, into `kartspec.rs` in `OUT_DIR`.
pub fn build(specs: impl Into<PathBuf>) {
    Compiler::new().path(specs).build("kartspec.rs");
}

fn rustfmt(code: &str) -> Option<String> {
    let mut command = Command::new("rustfmt");
    command
        .args(["--edition", "2024"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().ok()?;
    // It reads all of its input before it writes, so the pipes cannot block each other.
    let is_sent = child.stdin.take()?.write_all(code.as_bytes()).is_ok();
    let output = child.wait_with_output().ok()?;
    String::from_utf8(output.stdout)
        .ok()
        .filter(|text| is_sent && output.status.success() && !text.is_empty())
}

/// The passes recurse over expressions. Their depth is bounded, but not to what an unoptimised build can do on the
/// 1 MiB stack of a main thread on Windows.
fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_SIZE: usize = 64 << 20;
    // The web has no threads, and its stack is what the program was built with.
    if cfg!(target_family = "wasm") {
        return work();
    }
    thread::scope(|scope| {
        let worker = thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn_scoped(scope, work);
        worker
            .expect("a thread can be started")
            .join()
            .unwrap_or_else(|panic| panic::resume_unwind(panic))
    })
}

fn fail(message: impl std::fmt::Display) -> ! {
    eprintln!("{message}");
    process::exit(1)
}

impl Compiled {
    /// What is doubtful, but no reason to stop.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The first error of each built-in spec that needs something which a replacement lacks, as happens with a copy from
    /// an earlier release. Such a spec is left out, with those that import it, and so stays as it is built in.
    pub fn misfits(&self) -> &[Diagnostic] {
        &self.misfits
    }

    /// The ids of the specs, imported ones included.
    pub fn spec_ids(&self) -> impl Iterator<Item = &str> {
        self.program.specs.iter().map(|spec| spec.id.as_str())
    }

    /// What the interpreter runs.
    #[doc(hidden)]
    pub fn into_plan(self) -> (Program, Plan) {
        (self.program, self.plan)
    }

    /// The ids of the specs that are not built in, or that import one that is not.
    pub fn changed_ids(&self) -> impl Iterator<Item = &str> {
        let changed = self
            .program
            .specs
            .iter()
            .filter(|spec| !spec.is_as_built_in);
        changed.map(|spec| spec.id.as_str())
    }

    /// The id of the spec that [`Purpose::OneFormat`] is about.
    pub fn format_id(&self) -> Option<&str> {
        let spec = self.program.specs.iter().find(|spec| spec.is_format)?;
        Some(&spec.id)
    }

    /// The files on the disk that were read.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The Rust code: a module for each spec, and `FORMATS`, which lists those that describe a file.
    pub fn rust(&self) -> String {
        with_deep_stack(|| crate::rust::generate(&self.program, &self.plan))
    }

    /// The same code for people to read: laid out by `rustfmt`, if that is installed.
    pub fn formatted_rust(&self) -> String {
        let code = self.rust();
        rustfmt(&code).unwrap_or(code)
    }
}
