//! How far a file is taken apart: which fields of bytes are read through their `view`, and which chains are unpacked.

use kartspec_runtime::Node;

use super::{Part, Pattern, gaps};

/// A choice of the fields whose view is read. The default is none.
#[derive(Clone, Default)]
pub struct Views {
    patterns: Vec<Pattern>,
    /// Whether the views within what the patterns name are read too.
    is_inside: bool,
    /// Unless it is empty, a chain stays packed if none of these could name something in it.
    needed: Vec<Pattern>,
}

impl Views {
    /// Those that a pattern goes through on its way to one of their parts.
    pub fn along(patterns: &[Pattern]) -> Self {
        Self {
            patterns: patterns.to_vec(),
            ..Self::default()
        }
    }

    /// Also those that a pattern names, or that are part of what it names. With no patterns, all.
    pub fn within(patterns: &[Pattern]) -> Self {
        Self {
            is_inside: true,
            ..Self::along(patterns)
        }
    }

    /// Leaves the chains packed that hold nothing of what is `needed`. With no patterns, all is.
    pub(crate) fn unpacking_only(self, needed: Vec<Pattern>) -> Self {
        Self { needed, ..self }
    }

    /// The same views with every chain unpacked, unless that is so already.
    pub(super) fn unpacking_all(&self) -> Option<Self> {
        (!self.needed.is_empty()).then(|| self.clone().unpacking_only(Vec::new()))
    }

    pub(crate) fn wants_view(&self, trail: &[Node]) -> bool {
        if self.patterns.is_empty() {
            return self.is_inside;
        }
        with_parts(trail, |trail| {
            let mut patterns = self.patterns.iter();
            self.is_inside && is_within_pick(&self.patterns, trail)
                || patterns.any(|pattern| pattern.goes_through(trail))
        })
    }

    pub(super) fn wants_chain(&self, trail: &[Node], names: &[&str]) -> bool {
        let names = [names, &[gaps::UNCLAIMED, gaps::UNREAD]].concat();
        with_parts(trail, |trail| {
            let mut patterns = self.needed.iter();
            is_within_pick(&self.needed, trail)
                || patterns.any(|pattern| pattern.may_match_below(trail, &names))
        })
    }
}

/// Whether a pattern names the last part of `trail`, or one around it.
fn is_within_pick(patterns: &[Pattern], trail: &[&Part]) -> bool {
    (1..=trail.len()).any(|end| Pattern::picks(patterns, &trail[..end]))
}

/// Asks about a trail of nodes in the form that patterns take.
fn with_parts(trail: &[Node], ask: impl FnOnce(&[&Part]) -> bool) -> bool {
    let parts: Vec<Part> = trail.iter().map(Part::shell_of).collect();
    ask(&Vec::from_iter(&parts))
}
