//! What a spec asks of a field's value.

use crate::error::{Error, ErrorKind};
use crate::value::Value;

/// A rule on a field, as a finding words it.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub(crate) field: &'static str,
    expected: Option<&'static str>,
    reason: Option<&'static str>,
}

impl Rule {
    /// A rule on the field with this name.
    pub const fn on(field: &'static str) -> Self {
        Self {
            field,
            expected: None,
            reason: None,
        }
    }

    /// Says what it asks for, in words that follow "expected".
    pub const fn expects(mut self, words: &'static str) -> Self {
        self.expected = Some(words);
        self
    }

    /// Says why it matters, or what a breach means.
    pub const fn because(mut self, reason: &'static str) -> Self {
        self.reason = Some(reason);
        self
    }

    #[cold]
    pub(crate) fn broken_by(self, found: &Value, kind: ErrorKind) -> Error {
        let contrast = self
            .expected
            .map(|expected| format!("expected {expected}, found {found}"));
        let parts: Vec<&str> = contrast.as_deref().into_iter().chain(self.reason).collect();
        Error::new(kind, parts.join(": "))
    }
}
