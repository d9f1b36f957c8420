//! The code that the build script generated for the suite's cases.

#![deny(warnings)]

use kartspec_runtime::{Format, Result, ToValue, Value};

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

/// The ways into a case's code.
pub struct Generated {
    pub format: Format,
    /// Calls the struct's `from_bytes`, then its `to_bytes`.
    pub typed: fn(&[u8]) -> Result<Typed>,
}

impl Generated {
    pub fn find(case: &str) -> Option<&'static Self> {
        CASES.iter().find(|generated| generated.format.id() == case)
    }
}

/// What a struct's own methods made of a file.
pub struct Typed {
    pub value: Value,
    /// `None` if it has no writer.
    pub written: Option<Result<Vec<u8>>>,
}

impl Typed {
    #[allow(dead_code, reason = "there are no cases without a corpus")]
    fn new(file: &dyn ToValue, written: Option<Result<Vec<u8>>>) -> Self {
        Self {
            value: file.to_value(),
            written,
        }
    }
}
