//! Looking into bytes that have a `view`, when a traced read asks for it.

use std::sync::Arc;

use super::Reader;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::path::Step;
use crate::value::ToValue;

/// How many bytes one read looks into. Their nodes take some hundred times as much, and their rows more.
const MAX_VIEWED: usize = 384 << 10;

/// Says whether the view of the field at a path is wanted.
pub type Wanted = Arc<dyn Fn(&[&Step]) -> bool + Send + Sync>;

/// How far a traced read goes.
#[derive(Clone, Default)]
pub struct Tracing {
    /// Where a run of fixed-size fields fails, those before the one at fault are seen too. Only an interpreter can do that.
    pub by_field: bool,
    /// The views to read. Those within them are read as well.
    pub views: Option<Wanted>,
}

/// What a read has seen of views.
#[derive(Default)]
pub(super) struct Viewing {
    is_within: bool,
    bytes: usize,
}

impl Reader<'_> {
    /// Whether runs are to be read field by field.
    pub fn traces_by_field(&self) -> bool {
        self.log.tracing.by_field
    }

    /// Reads a field of bytes, and then the same bytes through `view` if that is wanted.
    #[inline]
    pub fn viewed<T, V: ToValue>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
        view: impl FnOnce(&mut Self) -> Result<V>,
    ) -> Result<T> {
        let before = self.stream;
        let bytes = read(self)?;
        if self.log.tracing.views.is_some() && self.wants_view() {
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
        let path: Vec<&Step> = self
            .log
            .open_nodes
            .iter()
            .skip(1)
            .map(|node| &node.step)
            .collect();
        let is_wanted = self
            .log
            .tracing
            .views
            .as_ref()
            .is_some_and(|wanted| wanted(&path));
        self.log.viewing.is_within || self.log.viewing.bytes <= MAX_VIEWED && is_wanted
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
