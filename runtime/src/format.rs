//! A format as tools see it that know no format.

use crate::engine::{Engine, Registration, Ticket};
use crate::error::{Error, ErrorKind, Finding, Result, Severity};
use crate::read::{self, Reader, Tracing};
use crate::trace::Node;
use crate::value::{ToValue, Value, tracing_for_renaming};

const MAX_REPAIR_ROUNDS: usize = 100;

type Read = fn(&mut Reader<'_>) -> Result<Box<dyn ToValue>>;
type Detect = fn(&Reader<'_>) -> Result<bool>;
type Build = fn(Value) -> Result<Vec<u8>>;

/// A spec's reader and writer, working on [`Value`]s. Generated code lists them in `FORMATS`, and an interpreter has them
/// for the specs that it has loaded.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    id: &'static str,
    title: &'static str,
    extensions: &'static [&'static str],
    backing: Backing,
}

#[derive(Clone, Copy, Debug)]
enum Backing {
    Generated(Generated),
    Loaded(Ticket),
}

#[derive(Clone, Copy, Debug)]
struct Generated {
    read: Read,
    detect: Option<Detect>,
    build: Option<Build>,
}

impl Engine for Generated {
    fn recognises(&self, bytes: &[u8]) -> Option<bool> {
        Some(read::look(bytes, self.detect?).unwrap_or(false))
    }

    fn read(&self, bytes: &[u8]) -> Result<(Value, Vec<Finding>)> {
        let (value, findings) = read::read_lenient(bytes, self.read)?;
        Ok((value.to_value(), findings))
    }

    fn verify(&self, bytes: &[u8]) -> Vec<Finding> {
        read::verify(bytes, self.read)
    }

    fn inspect(&self, bytes: &[u8], tracing: &Tracing) -> Inspection {
        read::inspect(bytes, tracing, self.read)
    }

    fn build(&self, value: Value) -> Option<Result<Vec<u8>>> {
        Some(self.build?(value))
    }
}

/// All that was seen of a file, even of one that cannot be read to its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection {
    /// The file's fields.
    pub root: Node,
    /// What the read went past.
    pub findings: Vec<Finding>,
    /// What stopped it.
    pub error: Option<Error>,
}

/// A file with its derived fields computed anew.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The new file.
    pub bytes: Vec<u8>,
    /// What was wrong, and no longer is.
    pub mended: Vec<Finding>,
    /// What is still odd about it.
    pub left: Vec<Finding>,
}

impl Format {
    /// The spec's `meta.id`.
    pub fn id(&self) -> &'static str {
        self.id
    }

    /// The format's name for people.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// The extensions of its files, without the dot.
    pub fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn run<T>(&self, work: impl FnOnce(&dyn Engine) -> T) -> T {
        match &self.backing {
            Backing::Generated(generated) => work(generated),
            Backing::Loaded(ticket) => work(&*ticket.engine()),
        }
    }

    /// Whether the bytes look like this format, or `None` if the spec gives no way to tell.
    pub fn recognises(&self, bytes: &[u8]) -> Option<bool> {
        self.run(|engine| engine.recognises(bytes))
    }

    /// Reads leniently: a wrong checksum is a finding, not an error.
    pub fn read(&self, bytes: &[u8]) -> Result<(Value, Vec<Finding>)> {
        self.run(|engine| engine.read(bytes))
    }

    /// The same under today's names, where [`read`](Self::read) gives those that were released. It builds the same file.
    pub fn read_renamed(&self, bytes: &[u8]) -> Result<(Value, Vec<Finding>)> {
        let (value, findings) = self.read(bytes)?;
        let built = self.build(value).ok();
        let root = self.inspect_with(bytes, &tracing_for_renaming()).root;
        // A large file's value is read anew for each use, so that only one is held at a time.
        let renamed = |is_wanted: &dyn Fn(&Node) -> bool| {
            Ok::<_, Error>(self.read(bytes)?.0.renamed(Some(&root), is_wanted))
        };
        if self.build(renamed(&|_| true)?).ok() == built {
            return Ok((renamed(&|_| true)?, findings));
        }
        // Something is kept that only a former field can hold, such as bytes after a text.
        let is_number = |node: &Node| {
            node.value
                .as_ref()
                .is_some_and(|value| !matches!(value, Value::Text(_) | Value::Record(_)))
        };
        Ok((renamed(&is_number)?, findings))
    }

    /// All that is wrong or odd in a file. It is valid if nothing here is a [`Severity::Error`].
    pub fn verify(&self, bytes: &[u8]) -> Vec<Finding> {
        self.run(|engine| engine.verify(bytes))
    }

    /// Reads leniently, noting every field's place and value.
    pub fn inspect(&self, bytes: &[u8]) -> Inspection {
        self.inspect_with(bytes, &Tracing::default())
    }

    /// The same, going further.
    #[doc(hidden)]
    pub fn inspect_with(&self, bytes: &[u8], tracing: &Tracing) -> Inspection {
        self.run(|engine| engine.inspect(bytes, tracing))
    }

    /// Writes the file that a value describes.
    pub fn build(&self, value: Value) -> Result<Vec<u8>> {
        let no_writer = || {
            Error::new(
                ErrorKind::BadValue,
                format_args!("`{}` has no writer", self.id),
            )
        };
        self.run(|engine| engine.build(value))
            .ok_or_else(no_writer)?
    }

    /// Gives every size, count, offset and checksum its right value, the tolerated ones too. Any other error in the file
    /// is beyond repair.
    pub fn repair(&self, bytes: &[u8]) -> Result<Repair> {
        let mut repair = Repair {
            bytes: bytes.to_vec(),
            mended: Vec::new(),
            left: Vec::new(),
        };
        // A tolerated field is mended by its finding, and one read lists only so many.
        for _ in 0..MAX_REPAIR_ROUNDS {
            let (mut value, findings) = self.read(&repair.bytes)?;
            let is_wrong = |finding: &&Finding| {
                finding.severity == Severity::Error || finding.error.kind() == ErrorKind::Derived
            };
            for finding in findings.iter().filter(is_wrong) {
                value.mend(finding.error.path().steps());
            }
            let mended = self.build(value)?;
            if mended == repair.bytes {
                repair.left = findings;
                return Ok(repair);
            }
            repair
                .mended
                .extend(findings.iter().filter(is_wrong).cloned());
            repair.bytes = mended;
        }
        Err(Error::new(
            ErrorKind::Limit,
            "too many of its fields are wrong",
        ))
    }
}

/// The builder that generated code makes a format with.
#[doc(hidden)]
impl Format {
    pub const fn new(
        id: &'static str,
        title: &'static str,
        extensions: &'static [&'static str],
        read: Read,
    ) -> Self {
        let generated = Generated {
            read,
            detect: None,
            build: None,
        };
        Self {
            id,
            title,
            extensions,
            backing: Backing::Generated(generated),
        }
    }

    pub const fn detected_by(mut self, detect: Detect) -> Self {
        if let Backing::Generated(generated) = &mut self.backing {
            generated.detect = Some(detect);
        }
        self
    }

    pub const fn built_by(mut self, build: Build) -> Self {
        if let Backing::Generated(generated) = &mut self.backing {
            generated.build = Some(build);
        }
        self
    }

    /// A format that works for as long as `engine` is registered.
    pub fn loaded(
        id: &'static str,
        title: &'static str,
        extensions: &'static [&'static str],
        engine: &Registration,
    ) -> Self {
        Self {
            id,
            title,
            extensions,
            backing: Backing::Loaded(engine.ticket()),
        }
    }
}
