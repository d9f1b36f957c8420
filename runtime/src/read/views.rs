//! Looking into bytes that have a `view`, when a traced read asks for it.

use super::Reader;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::value::ToValue;

/// How many bytes one read looks into. Their nodes take some hundred times as much, and their rows more.
const MAX_VIEWED: usize = 384 << 10;

/// What a read has seen of views.
#[derive(Default)]
pub(super) struct Viewing {
    is_within: bool,
    bytes: usize,
}

impl Reader<'_> {
    /// Reads a field of bytes, and then the same bytes through `view` if that is wanted.
    #[inline]
    pub fn viewed<T, V: ToValue>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
        view: impl FnOnce(&mut Self) -> Result<V>,
    ) -> Result<T> {
        let before = self.stream;
        let bytes = read(self)?;
        if self.log.tracing.guide.is_some() && self.wants_view() {
            let after = std::mem::replace(&mut self.stream, before);
            let seen = self.view(after.pos - before.pos, view);
            self.stream = after;
            // The file is as valid as it is to a read that keeps the bytes.
            seen.or_else(|error| self.log.report(Severity::Warning, error))?;
        }
        Ok(bytes)
    }

    #[cold]
    fn wants_view(&self) -> bool {
        let trail = &self.log.open_nodes[1..];
        let guide = self.log.tracing.guide.as_ref();
        let is_wanted = || guide.is_some_and(|guide| guide.wants_view(trail));
        self.log.viewing.is_within || self.log.viewing.bytes <= MAX_VIEWED && is_wanted()
    }

    #[cold]
    fn view<V: ToValue>(
        &mut self,
        size: usize,
        view: impl FnOnce(&mut Self) -> Result<V>,
    ) -> Result<()> {
        let was_within = self.log.viewing.is_within;
        if was_within {
            // No new input stands behind a view of what is being viewed.
            self.log.spend(size)?;
        } else {
            self.log.viewing.bytes += size;
        }
        if self.log.viewing.bytes > MAX_VIEWED {
            let cause = format_args!(
                "no more than {} KiB are looked into; ask for fewer fields",
                MAX_VIEWED >> 10
            );
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        self.log.viewing.is_within = true;
        let value = self.aside(|r| r.sized(size, |r| r.nested(view)));
        self.log.viewing.is_within = was_within;
        let value = value?;
        if let Some(node) = self.node().filter(|node| node.children.is_empty()) {
            value.inspect(node);
        }
        Ok(())
    }

    /// Reads so that nothing found counts against the file or changes how the rest of it is read.
    fn aside<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let findings = self.log.findings.len();
        let claims = self.log.claims.len();
        let pools = std::mem::take(&mut self.log.pools);
        let links = std::mem::take(&mut self.log.links);
        let distrusted = std::mem::take(&mut self.log.distrusted);
        let value = read(self);
        for finding in &mut self.log.findings[findings..] {
            finding.severity = finding.severity.min(Severity::Warning);
        }
        self.log.claims.truncate(claims);
        self.log.pools = pools;
        self.log.links = links;
        self.log.distrusted = distrusted;
        value
    }
}
