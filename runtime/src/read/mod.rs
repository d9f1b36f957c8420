//! Reading: the cursor that generated readers move, and the ways to start one.

mod areas;
mod checks;
mod cursor;
mod drafts;
mod fields;
mod frames;
mod instances;
mod log;
mod packed;
mod rules;
mod stream;
mod tracing;
mod views;
mod windows;

use std::sync::Arc;

pub use checks::always;
pub use drafts::{Draft, Rounds};
pub(crate) use log::{MAX_DEPTH, Mode, too_deep};
pub use stream::Stream;
pub use tracing::{Guide, Tracing};
pub use windows::Window;

use self::log::Log;
use self::windows::Shelf;
use crate::bits::Mark;
use crate::error::{Error, Finding, Result, Severity};
use crate::format::Inspection;
use crate::order::Keys;
use crate::trace::Node;
use crate::value::ToValue;

/// A cursor in a stream, and what it has noticed so far.
pub struct Reader<'a> {
    stream: Stream<'a>,
    /// The whole file, or the whole of the unpacked data, that the stream is part of.
    buffer: &'a [u8],
    /// The innermost unpacked data, which values may share instead of copying it.
    unpacked: Option<&'a Arc<Vec<u8>>>,
    log: &'a mut Log,
    shelf: &'a Shelf<'a>,
}

/// Reads a value that takes all of `bytes`.
#[inline]
pub fn read<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    Reader::new(
        bytes,
        &mut Log::new(Mode::Strict, bytes),
        &Shelf::new(bytes),
    )
    .whole(read)
}

/// [`read`], kept out of the way of a caller that seldom needs it.
#[cold]
#[inline(never)]
pub fn read_cold<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    self::read(bytes, read)
}

/// Reads past wrong checksums and broken rules, and lists them.
pub fn read_lenient<T>(
    bytes: &[u8],
    read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> Result<(T, Vec<Finding>)> {
    let (value, findings) = read_in(Mode::Lenient, bytes, read);
    Ok((value?, findings))
}

/// Reads without unpacking chains or checking derived fields.
pub fn read_summary<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Result<T> {
    read_in(Mode::Summary, bytes, read).0
}

/// All that a lenient read finds, with what stopped it.
pub fn verify<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T>) -> Vec<Finding> {
    let (result, mut findings) = read_in(Mode::Lenient, bytes, read);
    findings.extend(result.err().map(|error| Finding {
        severity: Severity::Error,
        error,
    }));
    findings
}

/// The errors that a lenient read goes past, however many there are.
pub(crate) fn all_errors<T>(
    bytes: &[u8],
    read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> impl Iterator<Item = Error> {
    let mut log = Log::new(Mode::Lenient, bytes);
    log.max_findings = usize::MAX;
    drop(Reader::new(bytes, &mut log, &Shelf::new(bytes)).whole(read));
    let errors = log
        .findings
        .into_iter()
        .filter(|finding| finding.severity == Severity::Error);
    errors.map(|finding| finding.error)
}

fn read_in<T>(
    mode: Mode,
    bytes: &[u8],
    read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> (Result<T>, Vec<Finding>) {
    let mut log = Log::new(mode, bytes);
    let value = Reader::new(bytes, &mut log, &Shelf::new(bytes)).whole(read);
    (value, log.findings)
}

/// Evaluates something about `bytes` without reading them.
pub fn look<T>(bytes: &[u8], look: impl FnOnce(&Reader<'_>) -> Result<T>) -> Result<T> {
    look(&Reader::new(
        bytes,
        &mut Log::new(Mode::Strict, bytes),
        &Shelf::new(bytes),
    ))
}

/// Reads leniently, noting every field's place and value.
pub fn inspect<T: ToValue>(
    bytes: &[u8],
    tracing: &Tracing,
    read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> Inspection {
    inspect_in(Mode::Lenient, bytes, tracing, read)
}

pub(crate) fn inspect_in<T: ToValue>(
    mode: Mode,
    bytes: &[u8],
    tracing: &Tracing,
    read: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> Inspection {
    let mut log = Log::new(mode, bytes);
    log.tracing = tracing.clone();
    log.open_nodes.push(Node::new("".into(), Mark(0)..Mark(0)));
    let shelf = Shelf::new(bytes);
    let mut reader = Reader::new(bytes, &mut log, &shelf);
    let result = reader.whole(read);
    let end = reader.mark();
    Inspection {
        root: log.close_node(end, result.as_ref().ok().map(|value| value as _)),
        findings: log.findings,
        error: result.err(),
    }
}

impl<'a> Reader<'a> {
    #[inline]
    fn new(bytes: &'a [u8], log: &'a mut Log, shelf: &'a Shelf<'a>) -> Self {
        Self {
            stream: Stream::new(bytes),
            buffer: bytes,
            unpacked: None,
            log,
            shelf,
        }
    }

    pub(crate) fn spare_keys(&mut self) -> &mut Keys {
        &mut self.log.keys
    }

    pub(crate) fn list_finding(&mut self, severity: Severity, error: Error) -> Result<()> {
        self.log.report(severity, error)
    }

    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.log.spend(bytes)
    }

    /// Reads a value for a [`Format`](crate::Format), which does not know its type.
    pub fn boxed<T: ToValue + 'static>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Box<dyn ToValue>> {
        Ok(Box::new(read(self)?))
    }

    #[inline]
    fn whole<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let result = read(self);
        if result.is_ok() {
            self.expect_end()?;
        }
        result
    }
}
