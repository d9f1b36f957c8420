//! How a command ends when it does not succeed.

use std::fmt::Display;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::terminal;

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub enum Failure {
    /// A file or a spec is bad, or cannot be read or written.
    Bad(String),
    /// The same, and it has been said already.
    Reported,
    /// The arguments make no sense.
    Usage(String),
    /// Files were left unread, since whoever reads standard output has seen enough, as `head` does.
    PipeClosed,
}

impl Failure {
    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::Bad(format!("{}: {cause}", path.display()))
    }

    /// Says what went wrong, unless that is said already or is nothing.
    pub fn report(&self) {
        if let Self::Bad(message) | Self::Usage(message) = self {
            terminal::message(format_args!("error: {message}"));
        }
    }

    pub fn exit(self) -> ExitCode {
        self.report();
        match self {
            // What a shell reports of a program that a closed pipe has killed.
            Self::PipeClosed => ExitCode::from(141),
            Self::Bad(_) | Self::Reported => ExitCode::FAILURE,
            Self::Usage(_) => ExitCode::from(2),
        }
    }
}

/// For errors of standard output. Those of a file go through [`InFile`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Bad(format!("cannot write the output: {error}"))
    }
}

/// Names the file that an error is about.
pub trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: Display> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|cause| Failure::in_file(path, cause))
    }
}
