//! Which formats a command has: those that are built in, and those of `--spec`.

use std::path::{Path, PathBuf};

use kartspec_codegen::{Compiler, Purpose};
use kartspec_formats::FORMATS;
use kartspec_formats::runtime::Format;
use kartspec_inspect::recognise;
use kartspec_interpreter::Overlay;
use kartspec_toolkit::report::Reading;

use crate::failure::{Failure, Result};
use crate::{output, specs, terminal};

/// The options that decide a command's formats.
pub trait Source: clap::Args + Sync {
    /// `has_id` says that the user names a format, and so picks among them all.
    fn load(&self, has_id: bool) -> Result<Formats>;
}

/// For a command that works on the generated types, which no spec can change.
#[derive(clap::Args)]
pub struct BuiltIn {}

impl Source for BuiltIn {
    fn load(&self, _has_id: bool) -> Result<Formats> {
        Ok(Formats::default())
    }
}

/// For a command that works on any format.
#[derive(clap::Args)]
pub struct OwnSpecs {
    /// Use your own spec. One file is the format; the specs of a folder join or replace the built-in ones. May be repeated
    #[arg(long = "spec", value_name = "SPEC|DIR")]
    specs: Vec<PathBuf>,
    /// A folder in which to look for imports that start with `/`
    #[arg(
        short = 'I',
        long = "import-path",
        value_name = "DIR",
        requires = "specs"
    )]
    import_paths: Vec<PathBuf>,
}

impl OwnSpecs {
    /// The specs and their imports, as they are on the disk now.
    pub fn files(&self) -> Vec<PathBuf> {
        [self.specs.clone(), self.compiler().files()].concat()
    }

    fn compiler(&self) -> Compiler {
        specs::over_built_in(&self.specs, &self.import_paths)
    }
}

impl Source for OwnSpecs {
    fn load(&self, has_id: bool) -> Result<Formats> {
        let purpose = match &self.specs[..] {
            [] => return Ok(Formats::default()),
            [spec] if !has_id && !spec.is_dir() => Purpose::OneFormat,
            _ => Purpose::Replacements,
        };
        let compiled = specs::compile(&self.compiler().purpose(purpose))?;
        for error in compiled.misfits() {
            let cause = format_args!(
                "it does not fit your specs, and stays as it is built in: {}",
                error.message()
            );
            terminal::warning(error.file(), cause);
        }
        for file in compiled.files() {
            output::protect_input(file);
        }
        let overlay = Overlay::new(compiled, FORMATS)
            .map_err(|error| Failure::in_file(&self.specs[0], error))?;
        Ok(Formats(Some(overlay)))
    }
}

/// The formats themselves. By default, those that are built in.
#[derive(Default)]
pub struct Formats(Option<Overlay>);

impl Formats {
    pub fn all(&self) -> &[Format] {
        self.0.as_ref().map_or(FORMATS, Overlay::formats)
    }

    /// The format of a single `--spec`, or else the one that a file's bytes or its name suggest.
    pub fn recognise(&self, bytes: &[u8], path: &Path) -> Option<&Format> {
        let given = self.0.as_ref().and_then(Overlay::one_format);
        given.or_else(|| recognise::from_bytes(self.all(), bytes, path))
    }

    /// The format that an argument names.
    pub fn named(&self, id: &str) -> Result<&Format> {
        recognise::by_id(self.all(), id).map_err(|unknown| Failure::Usage(unknown.to_string()))
    }

    /// Whether a spec of the user's has a say in a format.
    fn is_own(&self, format: &Format) -> bool {
        self.0
            .as_ref()
            .is_some_and(|overlay| overlay.is_own(format))
    }

    /// A file as one of these formats reads it.
    pub fn reading<'a>(&self, path: &'a Path, format: &'a Format, bytes: &'a [u8]) -> Reading<'a> {
        Reading::new(path, format, bytes).by_own_spec(self.is_own(format))
    }
}
