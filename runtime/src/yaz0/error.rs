//! What can be wrong with a stream.

use std::fmt;

use super::format::{HEADER_SIZE, MAX_UNPACKED_SIZE};

/// A stream that cannot be unpacked, or data too large to pack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    offset: usize,
    problem: Problem,
}

impl Error {
    /// Where the fault lies, in bytes from the start of the stream's header.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    ShortHeader,
    UnknownMagic {
        found: [u8; 4],
    },
    TooLarge {
        size: usize,
    },
    Unreachable {
        size: usize,
        packed: usize,
        most: u64,
    },
    Truncated {
        size: usize,
        unpacked: usize,
    },
    CopyBeforeStart {
        distance: usize,
        unpacked: usize,
    },
}

impl Problem {
    pub(super) fn at(self, offset: usize) -> Error {
        Error {
            offset,
            problem: self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.problem {
            Problem::ShortHeader => write!(
                f,
                "expected a Yaz0 header of {HEADER_SIZE} bytes, found {}",
                self.offset
            ),
            Problem::UnknownMagic { found } => write!(
                f,
                "expected \"Yaz0\" or \"Yaz1\", found \"{}\"",
                found.escape_ascii()
            ),
            Problem::TooLarge { size } => write!(
                f,
                "expected an unpacked size of at most {} GiB, found {size} bytes",
                MAX_UNPACKED_SIZE >> 30
            ),
            Problem::Unreachable { size, packed, most } => write!(
                f,
                "expected an unpacked size of at most {most} from {packed} packed bytes, found {size}"
            ),
            Problem::Truncated { size, unpacked } => write!(
                f,
                "expected {size} unpacked bytes, found the end of the stream after {unpacked}"
            ),
            Problem::CopyBeforeStart { distance, unpacked } => write!(
                f,
                "expected a copy from at most {unpacked} bytes back, found one from {distance} back"
            ),
        }
    }
}

impl std::error::Error for Error {}
