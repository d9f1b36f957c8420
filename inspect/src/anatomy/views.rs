//! Which fields of bytes are read through their `view`.

use std::sync::Arc;

use kartspec_runtime::prelude::Tracing;
use kartspec_runtime::{FieldPath, Format, Inspection, Role, Step};

use super::{Part, Pattern};

/// A choice of the fields whose view is read. The default is none.
#[derive(Clone, Default)]
pub struct Views(pub(super) Tracing);

impl Views {
    /// Those that a pattern goes through on its way to one of their parts.
    pub fn along(patterns: &[Pattern]) -> Self {
        let patterns = patterns.to_vec();
        Self::that(move |trail| patterns.iter().any(|pattern| pattern.goes_through(trail)))
    }

    /// Also those that a pattern names, or that are part of what it names. With no patterns, all.
    pub fn within(patterns: &[Pattern]) -> Self {
        let patterns = patterns.to_vec();
        Self::that(move |trail| {
            let is_picked = (1..=trail.len()).any(|end| Pattern::picks(&patterns, &trail[..end]));
            is_picked || patterns.iter().any(|pattern| pattern.goes_through(trail))
        })
    }

    /// Reads a file far enough to find the field at `path`.
    pub fn inspect_to(format: &Format, bytes: &[u8], path: &FieldPath) -> Inspection {
        let pattern = path.to_string().parse().ok();
        format.inspect_with(bytes, &Self::along(pattern.as_slice()).0)
    }

    fn that(is_wanted: impl Fn(&[&Part]) -> bool + Send + Sync + 'static) -> Self {
        let wanted = move |path: &[&Step]| {
            let part = |&step: &&Step| Part::new(step.clone(), Role::Data, 0..0);
            let parts: Vec<Part> = path.iter().map(part).collect();
            is_wanted(&parts.iter().collect::<Vec<_>>())
        };
        Self(Tracing {
            views: Some(Arc::new(wanted)),
            ..Tracing::default()
        })
    }
}
