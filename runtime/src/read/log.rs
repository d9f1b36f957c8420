//! What one read shares among all its streams: findings, the trace, and what is left of its limits.

use std::collections::BTreeMap;
use std::ops::Range;

use super::areas::Links;
use super::instances::{Attempts, Tally};
use super::tracing::Tracing;
use super::views::Viewing;
use super::windows::Shelved;
use crate::bits::Mark;
use crate::error::{Error, ErrorKind, Finding, Result, Severity};
use crate::order::Keys;
use crate::path::Step;
use crate::pool::PoolReader;
use crate::trace::Node;
use crate::value::ToValue;

/// How deep recursive types may nest.
pub(crate) const MAX_DEPTH: usize = 100;
/// How many bytes one read may unpack.
pub(super) const MAX_UNPACKED: usize = 256 << 20;
/// How many findings one read lists, beyond which it adds only those graver than any before.
const MAX_FINDINGS: usize = 1000;
/// Values that take no new bytes (empty items, strings and instances that point at the same place) may use this much
/// memory for each byte of input, and [`BASE_ALLOWANCE`] besides.
const ALLOWANCE_PER_BYTE: usize = 32;
/// A fuzzer would spend nearly all its time on the few inputs that use this up.
const BASE_ALLOWANCE: usize = if cfg!(fuzzing) { 64 << 10 } else { 16 << 20 };

pub(crate) fn too_deep() -> Error {
    Error::new(
        ErrorKind::Limit,
        format_args!("the data nests more than {MAX_DEPTH} deep"),
    )
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Strict,
    Lenient,
    Summary,
}

pub(super) struct Log {
    pub(super) mode: Mode,
    pub(super) findings: Vec<Finding>,
    /// The names of the fields that broke a `valid` rule, and how.
    pub(super) distrusted: BTreeMap<&'static str, Error>,
    /// The nodes being read, outermost first. Empty unless the read is traced.
    pub(super) open_nodes: Vec<Node>,
    /// The addresses that positioned instances have read, so that they are not kept twice.
    pub(super) claims: Vec<Range<usize>>,
    pub(super) pools: Vec<PoolReader>,
    pub(super) links: Links,
    /// Memory for the next sorted list.
    pub(super) keys: Keys,
    pub(super) max_findings: usize,
    pub(super) tracing: Tracing,
    /// How deep the open record lies whose chain a lenient read has skipped. Until its end, the mode is that of a summary.
    pub(super) unchecked_depth: Option<usize>,
    pub(super) viewing: Viewing,
    pub(super) attempts: Attempts,
    pub(super) tally: Tally,
    /// The work of reading drafts again, in bytes.
    pub(super) rework: usize,
    pub(super) shelved: Shelved,
    pub(super) depth: usize,
    pub(super) unpacked: usize,
    input_size: usize,
    spent: usize,
}

impl Log {
    #[inline]
    pub(super) fn new(mode: Mode, input: &[u8]) -> Self {
        Self {
            mode,
            findings: Vec::new(),
            distrusted: BTreeMap::new(),
            open_nodes: Vec::new(),
            claims: Vec::new(),
            pools: Vec::new(),
            links: Links::default(),
            keys: Keys::default(),
            max_findings: MAX_FINDINGS,
            tracing: Tracing::default(),
            unchecked_depth: None,
            viewing: Viewing::default(),
            attempts: Attempts::default(),
            tally: Tally::default(),
            rework: 0,
            shelved: Shelved::default(),
            depth: 0,
            unpacked: 0,
            input_size: input.len(),
            spent: 0,
        }
    }

    /// Fails a strict read on an error, and lists anything in a lenient one.
    ///
    /// A broken rule fails an instance in any read, so that both leave out the same ones.
    #[cold]
    pub(super) fn report(&mut self, severity: Severity, error: Error) -> Result<()> {
        let fails_instance = self.attempts.depth > 0 && error.kind() != ErrorKind::Derived;
        if severity == Severity::Error && (self.mode != Mode::Lenient || fails_instance) {
            return Err(error);
        }
        self.list(Finding { severity, error });
        Ok(())
    }

    pub(super) fn list(&mut self, finding: Finding) {
        let is_gravest = || {
            let mut others = self.findings.iter().rev();
            others.all(|other| other.severity < finding.severity)
        };
        if self.mode == Mode::Lenient && (self.findings.len() < self.max_findings || is_gravest()) {
            self.findings.push(finding);
        }
    }

    /// Changes the findings made since there were `count`.
    #[cold]
    pub(super) fn amend_findings(&mut self, count: usize, amend: &dyn Fn(Error) -> Error) {
        let recent = self.findings.split_off(count);
        self.findings
            .extend(recent.into_iter().map(|finding| Finding {
                error: amend(finding.error),
                ..finding
            }));
    }

    /// The size of the file, and of all that has been unpacked from it.
    pub(super) fn input_size(&self) -> usize {
        self.input_size + self.unpacked
    }

    /// How many bytes may go to values that no new input stands behind.
    pub(super) fn allowance(&self) -> usize {
        self.input_size()
            .saturating_mul(ALLOWANCE_PER_BYTE)
            .saturating_add(BASE_ALLOWANCE)
    }

    /// Accounts for memory that no new input stands behind.
    #[inline]
    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent <= self.allowance() {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Limit,
            "the file describes far more data than it holds: too many empty items, or too many pointers to one place",
        ))
    }

    /// Ends the innermost node, with the value that was read unless reading failed.
    pub(super) fn close_node(&mut self, end: Mark, value: Option<&dyn ToValue>) -> Node {
        let mut node = self
            .open_nodes
            .pop()
            .expect("a node is opened before it is closed");
        if !node.is_elsewhere {
            node.bits.end = node.bits.end.max(end.0);
        }
        match value {
            Some(value) if node.children.is_empty() && !node.is_skipped => value.inspect(&mut node),
            Some(_) => {}
            None => node.failed = true,
        }
        if self.unchecked_depth == Some(self.open_nodes.len()) {
            self.unchecked_depth = None;
            self.mode = Mode::Lenient;
        }
        if let (Some(guide), [_, trail @ ..]) = (&self.tracing.guide, &self.open_nodes[..])
            && matches!(node.step, Step::Item(_))
            && !node.children.is_empty()
        {
            guide.finish_item(trail, &mut node);
        }
        node
    }
}
