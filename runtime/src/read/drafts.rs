//! Reading a field again, once the later data that its instances need is there.

use super::Reader;
use super::instances::{INSTANCE_COST, Tally};
use crate::bits::Endian;
use crate::error::{Error, ErrorKind, Finding, Result, Severity};

/// The work that a read may spend on reading fields again, in bytes, and how much more for each byte of input.
const BASE_REWORK: usize = 32 << 20;
const REWORK_PER_BYTE: usize = 1024;

/// A field that will be read again, and what its last reading brought.
pub struct Draft {
    name: &'static str,
    start: Cursor,
    /// `None` until it has been read.
    share: Option<Share>,
    /// They only count if no other reading follows.
    findings: Vec<Finding>,
}

/// A position in the stream that the cursor is in.
#[derive(Clone, Copy)]
struct Cursor {
    pos: usize,
    bit: u8,
    bit_order: Endian,
}

/// What one reading of a field added to the counts of the whole read.
#[derive(Clone, Copy)]
struct Share {
    tally: Tally,
    unpacked: usize,
    size: usize,
}

impl Share {
    fn work(self) -> usize {
        let instances = (1 + self.tally.tried) * INSTANCE_COST;
        instances + self.tally.pointed + self.tally.copied + self.unpacked + self.size
    }
}

impl Tally {
    fn without(self, other: Self) -> Self {
        Self {
            tried: self.tried - other.tried,
            found: self.found - other.found,
            pointed: self.pointed - other.pointed,
            copied: self.copied - other.copied,
            shown: self.shown - other.shown,
        }
    }
}

/// How often some drafts are read again.
#[derive(Default)]
pub struct Rounds {
    is_circular: bool,
    is_interim: bool,
    /// How many instances had a value before the last round.
    found: Option<usize>,
}

impl Rounds {
    /// For drafts that only wait for other fields.
    pub fn one() -> Self {
        Self::default()
    }

    /// For drafts that need each other, or themselves: until no more instances get a value.
    pub fn until_settled() -> Self {
        Self {
            is_circular: true,
            ..Self::default()
        }
    }

    /// The same, for drafts that wait for yet more.
    pub fn for_now(self) -> Self {
        Self {
            is_interim: true,
            ..self
        }
    }
}

impl Reader<'_> {
    fn cursor(&self) -> Cursor {
        Cursor {
            pos: self.stream.pos,
            bit: self.stream.bit,
            bit_order: self.stream.bit_order,
        }
    }

    fn go_to(&mut self, cursor: Cursor) {
        self.stream.pos = cursor.pos;
        self.stream.bit = cursor.bit;
        self.stream.bit_order = cursor.bit_order;
    }

    /// Notes that the field `name` starts here.
    pub fn draft(&self, name: &'static str) -> Draft {
        Draft {
            name,
            start: self.cursor(),
            share: None,
            findings: Vec::new(),
        }
    }

    /// Reads a draft for the first time.
    pub fn read_draft<T>(
        &mut self,
        draft: &mut Draft,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let findings = self.log.findings.len();
        let tally = self.log.tally;
        let unpacked = self.log.unpacked;
        let value = read(self)?;
        draft.findings = self.log.findings.split_off(findings);
        draft.share = Some(Share {
            tally: self.log.tally.without(tally),
            unpacked: self.log.unpacked - unpacked,
            size: self.stream.pos - draft.start.pos,
        });
        Ok(value)
    }

    /// Reads it again, in place of the last time, leaving this cursor where it is.
    pub fn read_again<T>(
        &mut self,
        draft: &mut Draft,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if let Some(share) = draft.share.take() {
            self.log.tally = self.log.tally.without(share.tally);
            self.log.unpacked -= share.unpacked;
        }
        let place = self.remove_node(draft.name);
        let here = self.cursor();
        self.go_to(draft.start);
        let value = self.read_draft(draft, read)?;
        self.go_to(here);
        if let Some((node, place)) = self.node().zip(place)
            && let Some(child) = node.children.pop_if(|last| last.step == draft.name.into())
        {
            node.children.insert(place, child);
        }
        Ok(value)
    }

    /// Takes a field out of the trace, and gives where it was.
    fn remove_node(&mut self, name: &'static str) -> Option<usize> {
        let fields = &mut self.node()?.children;
        let place = fields.iter().position(|field| field.step == name.into())?;
        fields.remove(place);
        Some(place)
    }

    /// Whether the drafts are to be read again. Once they are final, their findings count.
    pub fn another_round(&mut self, rounds: &mut Rounds, drafts: &mut [&mut Draft]) -> bool {
        let shares = || drafts.iter().filter_map(|draft| draft.share);
        let found = shares().map(|share| share.tally.found).sum();
        let before = rounds.found.replace(found);
        if before.is_none_or(|before| rounds.is_circular && found > before) {
            self.log.rework = shares()
                .map(Share::work)
                .fold(self.log.rework, usize::saturating_add);
            if self.log.rework.saturating_sub(BASE_REWORK) / REWORK_PER_BYTE
                <= self.log.input_size()
            {
                return true;
            }
            let message = "its instances wait for each other in too long a chain, so some may lack their value";
            drafts[0].findings.push(Finding {
                severity: Severity::Warning,
                error: Error::new(ErrorKind::Limit, message).within(drafts[0].name),
            });
        }
        let finished = drafts.iter_mut().filter(|_| !rounds.is_interim);
        for finding in finished.flat_map(|draft| draft.findings.drain(..)) {
            self.log.list(finding);
        }
        false
    }
}
