//! What is wrong with a page.

/// A row of a page whose numbers are wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WikiMistake {
    /// The line of the page, from 1.
    pub line: usize,
    /// What is wrong, in one line.
    pub message: String,
}
