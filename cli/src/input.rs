//! Reading the files that a command is given.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use clap::ArgMatches;
use kartspec_formats::runtime::{Format, Value};
use kartspec_toolkit::report::Reading;
use kartspec_toolkit::unread::Unread;

use crate::failure::{Failure, InFile, Result};
use crate::formats::{BuiltIn, Formats, Source};
use crate::member::MemberPath;
use crate::{terminal, wildcards};

/// The largest real file is a save of under 3 MiB, and a replay's dump has about 20.
const MAX_FILE_SIZE: u64 = 256 << 20;

/// The id of `-o` in every command.
const OUTPUT: &str = "output";

/// The inputs of a command: every path among its arguments, but for the output.
pub fn paths_among(mut arguments: &ArgMatches) -> impl Iterator<Item = &PathBuf> {
    while let Some((_, inner)) = arguments.subcommand() {
        arguments = inner;
    }
    let ids = arguments.ids().filter(|id| *id != OUTPUT);
    ids.filter_map(|id| arguments.try_get_many(id.as_str()).ok()?)
        .flatten()
}

/// The bytes of a file or of an archive's member; `-` is standard input.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    if let Some(member) = MemberPath::of(path) {
        return member.read();
    }
    if wildcards::is_pattern(path) && !path.exists() {
        return Err(Failure::in_file(path, "no file matches it"));
    }
    let bytes = if path == "-" {
        read_bounded(io::stdin(), 0)
    } else {
        File::open(path).and_then(read_file)
    };
    bytes.map_err(|error| Failure::in_file(path, format_args!("cannot read it: {error}")))
}

fn read_file(file: File) -> io::Result<Vec<u8>> {
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    read_bounded(file, metadata.len())
}

/// `size` is what the source claims; a pipe or a device may have any amount.
fn read_bounded(source: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if size <= MAX_FILE_SIZE {
        bytes.reserve_exact(size as usize + 1);
        source.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
    }
    if size.max(bytes.len() as u64) > MAX_FILE_SIZE {
        return Err(io::Error::other(format!(
            "it is larger than the limit of {} MiB",
            MAX_FILE_SIZE >> 20
        )));
    }
    Ok(bytes)
}

/// A text file, as whichever editor saved it.
pub fn read_text(path: &Path) -> Result<String> {
    kartspec_codegen::decode_text(&read(path)?).in_file(path)
}

/// The options that decide which format a file is read as.
#[derive(clap::Args)]
pub struct As<S: Source = BuiltIn> {
    /// Read as this format, such as `rkg`, instead of telling it from the bytes
    #[arg(long = "as", value_name = "ID")]
    id: Option<String>,
    #[command(flatten)]
    pub source: S,
    #[arg(skip)]
    formats: OnceLock<Formats>,
}

impl<S: Source> As<S> {
    /// The format that `--as` names, if it is given.
    pub fn chosen(&self) -> Result<Option<&Format>> {
        let formats = self.formats()?;
        self.id.as_ref().map(|id| formats.named(id)).transpose()
    }

    /// Has the specs read anew for the next file.
    pub fn forget_specs(&mut self) {
        self.formats.take();
    }

    fn formats(&self) -> Result<&Formats> {
        if let Some(formats) = self.formats.get() {
            return Ok(formats);
        }
        let formats = self.source.load(self.id.is_some())?;
        Ok(self.formats.get_or_init(|| formats))
    }

    pub fn open(&self, path: &Path) -> Result<Input<'_>> {
        self.try_open(path)?
            .map_err(|unknown| unknown.failure(path))
    }

    /// The same, for a caller that may go past a file of no known format.
    pub fn try_open(&self, path: &Path) -> Result<Result<Input<'_>, Unknown>> {
        let formats = self.formats()?;
        let chosen = self.chosen()?;
        let bytes = read(path)?;
        let Some(format) = chosen.or_else(|| formats.recognise(&bytes, path)) else {
            return Ok(Err(Unknown(Unread::identify(&bytes, path))));
        };
        Ok(Ok(Input {
            path: path.to_owned(),
            bytes,
            format,
            formats,
        }))
    }
}

/// A file of no known format, and what else it is if that can be told.
pub struct Unknown(pub Option<Unread>);

impl Unknown {
    pub fn failure(self, path: &Path) -> Failure {
        match self.0 {
            Some(unread) => Failure::in_file(path, unread),
            None => Failure::in_file(
                path,
                "its first bytes are not those of any known format; `--as ID` says which it is",
            ),
        }
    }
}

/// Why a command cannot read a file: what the file is instead, if that can be told, or else `cause`.
pub fn unreadable(path: &Path, bytes: &[u8], cause: impl Display) -> Failure {
    let is_unknown = Formats::default().recognise(bytes, path).is_none();
    match Unread::identify(bytes, path) {
        Some(unread) if is_unknown => Failure::in_file(path, unread),
        _ => Failure::in_file(path, cause),
    }
}

/// A file whose format is known.
pub struct Input<'f> {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub format: &'f Format,
    pub formats: &'f Formats,
}

impl Input<'_> {
    pub fn reading(&self) -> Reading<'_> {
        self.formats.reading(&self.path, self.format, &self.bytes)
    }

    /// Reads leniently, and warns of what is wrong.
    pub fn value(&self) -> Result<Value> {
        let (value, findings) = self.format.read(&self.bytes).in_file(&self.path)?;
        terminal::warn_of(&self.path, &findings);
        Ok(value)
    }
}
