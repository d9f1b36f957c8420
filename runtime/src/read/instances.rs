//! Instances, which may fail without taking the file with them.

use super::Reader;
use super::log::too_deep;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::kept::Computed;
use crate::value::{ToValue, Value};

/// What trying an instance is counted as, beside its bytes.
pub(super) const INSTANCE_COST: usize = 128;
/// What each part of a copied value is counted as, beside its bytes.
const PART_COST: usize = 32;

/// What the instances of one read have come to. Both engines count alike, since the counts decide what is left out.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    /// How many were tried.
    pub tried: usize,
    /// How many of those have a value.
    pub found: usize,
    /// The bytes that positioned instances have read.
    pub pointed: usize,
    /// The size of the records that value instances have copied.
    pub copied: usize,
    /// The same for those that only a trace has.
    pub shown: usize,
}

/// The instances that are being read.
#[derive(Default)]
pub(super) struct Attempts {
    pub depth: usize,
    /// The recursive types among them.
    trail: Vec<Visit>,
}

/// A type, and all that its reader sees.
#[derive(PartialEq, Eq)]
struct Visit {
    type_number: usize,
    addresses: [usize; 3],
}

impl Reader<'_> {
    /// Reads the positioned instance `name`. If it does not apply to this file, that is a finding, and gives `blank`.
    pub fn attempt<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Self) -> Result<T>,
        blank: impl FnOnce() -> T,
    ) -> Result<(T, Option<Error>)> {
        let findings = self.log.findings.len();
        let claims = self.log.claims.len();
        let found = self.log.tally.found;
        let result = self.begin_attempt(name).and_then(|()| {
            self.log.attempts.depth += 1;
            let result = read(self);
            self.log.attempts.depth -= 1;
            result
        });
        match result {
            Ok(value) => {
                self.log.tally.found += 1;
                Ok((value, None))
            }
            Err(error) => {
                self.log.tally.found = found;
                self.leave_out(name, &error, findings, claims)?;
                Ok((blank(), Some(error)))
            }
        }
    }

    fn begin_attempt(&mut self, name: &'static str) -> Result<()> {
        self.log.tally.tried += 1;
        self.log.tally.pointed += INSTANCE_COST;
        if self.log.tally.pointed <= self.log.allowance() {
            return Ok(());
        }
        let message = "the instances before it have read far more than the file holds";
        Err(Error::new(ErrorKind::Limit, message).within(name))
    }

    /// Takes back what a failed instance has noted, so that its bytes are kept like any others that no field has.
    #[cold]
    fn leave_out(
        &mut self,
        name: &'static str,
        error: &Error,
        findings: usize,
        claims: usize,
    ) -> Result<()> {
        if self.is_fatal(error) {
            return Err(error.clone());
        }
        self.log.findings.truncate(findings);
        self.log.claims.truncate(claims);
        if let Some(node) = self.node() {
            node.children.pop_if(|child| child.step == name.into());
        }
        let severity = match error.kind() {
            ErrorKind::Circular => Severity::Note,
            _ => Severity::Warning,
        };
        let finding = error.clone().adding(format_args!("`{name}` is left out"));
        self.log.report(severity, finding)
    }

    /// A wrong checksum is a fault of the file, and a limit must end the read, unless it is one that instances have.
    fn is_fatal(&self, error: &Error) -> bool {
        let is_own_limit = || {
            error.message() == too_deep().message() || self.log.tally.pointed > self.log.allowance()
        };
        match error.kind() {
            ErrorKind::Derived => true,
            ErrorKind::Limit => !is_own_limit(),
            _ => false,
        }
    }

    /// Reads an instance's value, of a recursive type, unless that very value is being read around it.
    pub fn unless_circular<T>(
        &mut self,
        type_number: usize,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let stream = self.stream;
        let offsets = [stream.start, stream.pos, stream.bytes.len()];
        let visit = Visit {
            type_number,
            addresses: offsets.map(|offset| stream.bytes.as_ptr().addr() + offset),
        };
        if self.log.attempts.trail.contains(&visit) {
            let message = "it points back at a value that it is part of";
            return Err(Error::new(ErrorKind::Circular, message));
        }
        self.log.attempts.trail.push(visit);
        let value = read(self);
        self.log.attempts.trail.pop();
        value
    }

    /// Adds a value instance to the trace. It is not computed unless there is one.
    pub fn computed<T: ToValue>(
        &mut self,
        name: &'static str,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) {
        if self.is_traced() {
            let value = compute(self);
            self.trace_computed(name, value.as_ref().ok());
        }
    }

    /// The same for a copy of a record, which any number of items may ask for.
    pub fn computed_copy<T: ToValue>(
        &mut self,
        name: &'static str,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) {
        if !self.is_traced() {
            return;
        }
        if let Err(error) = self.may_copy(self.log.tally.shown) {
            // A note never fails a read.
            let _ = self.log.report(Severity::Note, error.within(name));
        } else if let Ok(copy) = compute(self) {
            self.log.tally.shown += weight(&copy.to_value());
            self.trace_computed(name, Some(&copy));
        }
    }

    fn may_copy(&self, copied: usize) -> Result<()> {
        if copied <= self.log.allowance() / 4 {
            return Ok(());
        }
        let message = "the instances before it have copied far more than the file holds";
        Err(Error::new(ErrorKind::Limit, message))
    }

    fn trace_computed<T: ToValue>(&mut self, name: &'static str, value: Option<&T>) {
        if let Some((node, value)) = self.node().zip(value) {
            node.add_computed(name, Ok(value));
        }
    }

    /// Computes a value instance that the struct holds. If it has no value, that is a finding.
    pub fn remember<T: ToValue>(
        &mut self,
        name: &'static str,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Computed<T> {
        let value = compute(self)
            .map_err(|error| self.report_undefined(name, error))
            .ok();
        self.log.tally.tried += 1;
        self.log.tally.found += usize::from(value.is_some());
        self.trace_computed(name, value.as_ref());
        Computed(value)
    }

    #[cold]
    fn report_undefined(&mut self, name: &'static str, error: Error) {
        let error = error.adding(format_args!("`{name}` has no value"));
        // A warning never fails a read.
        let _ = self.log.report(Severity::Warning, error.within(name));
    }

    /// The same for a copy of a record, which any number of items may ask for.
    pub fn remember_copy<T: ToValue>(
        &mut self,
        name: &'static str,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Computed<T> {
        let copy = self.remember(name, |r| {
            r.may_copy(r.log.tally.copied).and_then(|()| compute(r))
        });
        self.log.tally.copied += copy.0.as_ref().map_or(0, |copy| weight(&copy.to_value()));
        copy
    }
}

fn weight(value: &Value) -> usize {
    let within = match value {
        Value::Bytes(bytes) => bytes.len(),
        Value::Text(text) => text.len(),
        Value::List(items) => items.iter().map(weight).sum(),
        Value::Record(record) => record.iter().map(|(_, part)| weight(part)).sum(),
        _ => 0,
    };
    PART_COST + within
}
