//! The way from a value to one of its fields.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::error::{Error, ErrorKind, Result};

/// The way to a field, written like `laps[2].seconds`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct FieldPath(Vec<Step>);

/// One step of a [`FieldPath`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// A field of a record, or the case that a switch took.
    Field(Cow<'static, str>),
    /// An item of a list.
    Item(usize),
}

impl FieldPath {
    /// The steps, outermost first.
    pub fn steps(&self) -> &[Step] {
        &self.0
    }

    /// Whether the path names the value as a whole.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn prepend(&mut self, step: Step) {
        self.0.insert(0, step);
    }
}

impl FromIterator<Step> for FieldPath {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self(steps.into_iter().collect())
    }
}

impl From<&'static str> for Step {
    #[inline]
    fn from(name: &'static str) -> Self {
        Self::Field(Cow::Borrowed(name))
    }
}

impl From<usize> for Step {
    #[inline]
    fn from(index: usize) -> Self {
        Self::Item(index)
    }
}

impl FromStr for FieldPath {
    type Err = Error;

    /// Reads `a.b[2].c`, or `a.b.2.c`, which needs no quotes in a shell.
    fn from_str(text: &str) -> Result<Self> {
        let dotted = text.trim().replace('[', ".").replace(']', "");
        let step = |part: &str| match part.parse() {
            Ok(index) => Ok(Step::Item(index)),
            Err(_) if part.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                Ok(Step::Field(part.to_ascii_lowercase().into()))
            }
            Err(_) => Err(Error::expected(
                ErrorKind::BadValue,
                "a field path such as `laps[2].seconds`",
                format_args!("{text:?}"),
            )),
        };
        dotted.split('.').map(step).collect()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(name) => write!(f, "{}", name.escape_debug()),
            Self::Item(index) => write!(f, "[{index}]"),
        }
    }
}

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, step) in self.0.iter().enumerate() {
            if position > 0 && matches!(step, Step::Field(_)) {
                f.write_str(".")?;
            }
            step.fmt(f)?;
        }
        Ok(())
    }
}
