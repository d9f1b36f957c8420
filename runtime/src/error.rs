//! Errors and findings, which name a field and a place.

use std::fmt;

use crate::bits::Mark;
use crate::path::{FieldPath, Step};

/// The result of reading, writing or converting a value.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, in which field and where. Its `Display` gives all three.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    path: FieldPath,
    place: Option<Mark>,
    in_unpacked_data: bool,
    remedy: Option<Remedy>,
}

/// What a writer can do about an error, to the value at its path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    Set(i128),
    /// The indices of a list's items, in their right order.
    Reorder(Vec<usize>),
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes end before the field does.
    EndOfStream,
    /// Bytes are left after the last field.
    Trailing,
    /// A constant or a `valid` rule does not hold.
    Invalid,
    /// A size, count, offset or checksum, or the order of a list, is not what the rest of the file implies.
    Derived,
    /// An unknown or padding field does not hold its usual value.
    Unusual,
    /// An expression of the spec has no value.
    Expression,
    /// Compressed or encoded data is damaged.
    Packed,
    /// The input asks for more memory, time or nesting than is allowed.
    Limit,
    /// A value does not fit its field.
    DoesNotFit,
    /// Fields contradict each other, so a reader would not get the value back.
    Inconsistent,
    /// A dump, a path or a name does not match the spec.
    BadValue,
    /// A `warn-unless` or `note-unless` rule does not hold. The value is kept.
    Rule,
    /// An instance points back at a value that it is part of, and is not followed.
    Circular,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.to_string(),
            path: FieldPath::default(),
            place: None,
            in_unpacked_data: false,
            remedy: None,
        }))
    }

    #[cold]
    pub(crate) fn expected(
        kind: ErrorKind,
        expected: impl fmt::Display,
        found: impl fmt::Display,
    ) -> Self {
        Self::new(kind, format_args!("expected {expected}, found {found}"))
    }

    /// The cause, for programs.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, for people, without the field and the offset.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The field, such as `laps[2].seconds`. It is empty for the value as a whole.
    pub fn path(&self) -> &FieldPath {
        &self.0.path
    }

    /// The offset in bytes, for an error that arose in reading.
    pub fn offset(&self) -> Option<usize> {
        self.0.place.map(Mark::byte)
    }

    /// Whether [`offset`](Self::offset) counts in a field's unpacked data, not in the file.
    pub fn in_unpacked_data(&self) -> bool {
        self.0.in_unpacked_data
    }

    /// Puts a step in front of the path. Paths are built while unwinding, so success costs nothing.
    #[cold]
    pub(crate) fn within(mut self, step: impl Into<Step>) -> Self {
        self.0.path.prepend(step.into());
        self
    }

    /// Puts `header.field` in front of the path.
    #[cold]
    pub(crate) fn within_path(self, path: &'static str) -> Self {
        path.rsplit('.').fold(self, Self::within)
    }

    /// Gives the place, unless a more exact one is known.
    #[cold]
    pub(crate) fn at(mut self, place: Mark) -> Self {
        self.0.place.get_or_insert(place);
        self
    }

    /// Says what comes of it.
    pub(crate) fn adding(mut self, outcome: impl fmt::Display) -> Self {
        self.0.message = format!("{}; {outcome}", self.0.message);
        self
    }

    /// [`within`](Self::within) and [`at`](Self::at) in place, so that the `Result` around it need not move.
    #[inline]
    pub(crate) fn locate(&mut self, step: Step, place: Mark) {
        self.0.locate(step, place);
    }

    pub(crate) fn remedied_by(mut self, remedy: Remedy) -> Self {
        self.0.remedy = Some(remedy);
        self
    }

    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        self.0.remedy.as_ref()
    }

    pub(crate) fn unpacked(mut self) -> Self {
        self.0.in_unpacked_data |= self.0.place.is_some();
        self
    }
}

impl Details {
    #[cold]
    fn locate(&mut self, step: Step, place: Mark) {
        self.path.prepend(step);
        self.place.get_or_insert(place);
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { path, message, .. } = &*self.0;
        let Some(place) = self.0.place else {
            let separator = if path.is_empty() { "" } else { ": " };
            return write!(f, "{path}{separator}{message}");
        };
        let space = if path.is_empty() { "" } else { " " };
        write!(f, "{path}{space}at {place}")?;
        if self.0.in_unpacked_data {
            f.write_str(" of the unpacked data")?;
        }
        write!(f, ": {message}")
    }
}

impl std::error::Error for Error {}

/// Something that a lenient read noticed and went past.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// How much it matters.
    pub severity: Severity,
    /// What was noticed, and where.
    pub error: Error,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.severity, self.error)
    }
}

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Of interest to research only.
    Note,
    /// Odd, but the file is valid and is written back as it is.
    Warning,
    /// A strict read refuses the file.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A number with its noun: `1 byte`, `2 bytes`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
