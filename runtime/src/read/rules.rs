//! Checking the rules that a spec has for a field's value.

use std::ops::Range;

use super::Reader;
use super::log::Mode;
use crate::bits::Mark;
use crate::error::{Error, ErrorKind, Result, Severity};
use crate::path::Step;
use crate::rule::Rule;
use crate::value::{ToValue, Value};

impl Reader<'_> {
    /// Checks a `valid` rule.
    #[inline]
    pub fn ensure(&mut self, holds: bool, rule: Rule, found: &dyn ToValue) -> Result<()> {
        if holds {
            Ok(())
        } else {
            self.refuse(rule, found)
        }
    }

    #[cold]
    fn refuse(&mut self, rule: Rule, found: &dyn ToValue) -> Result<()> {
        let error = rule.broken_by(&found.to_value(), ErrorKind::Invalid);
        self.log.report(Severity::Error, error.clone())?;
        self.log.distrusted.insert(rule.field, error);
        Ok(())
    }

    /// Checks a `stop-unless` rule on the field at `mark`.
    #[inline]
    pub fn stop_unless(
        &mut self,
        rule: Rule,
        mark: Mark,
        found: &dyn ToValue,
        holds: impl FnOnce(&Self) -> Result<bool>,
    ) -> Result<()> {
        let error = match holds(self) {
            Ok(true) => return Ok(()),
            Ok(false) => rule.broken_by(&found.to_value(), ErrorKind::Invalid),
            Err(error) => error,
        };
        let fields = self.node().into_iter().flat_map(|node| &mut node.children);
        for field in fields.filter(|field| field.step == rule.field.into()) {
            field.failed = true;
        }
        Err(error.within(rule.field).at(mark))
    }

    /// The value of a field that says how much to read, unless a lenient read has gone past its broken rule.
    #[inline]
    pub fn trusted<T>(&self, field: &str, value: T) -> Result<T> {
        if self.log.distrusted.is_empty() {
            return Ok(value);
        }
        self.log.distrusted.get(field).map_or(Ok(value), |error| {
            let message = format_args!("it depends on `{field}`, which is wrong: {error}");
            Err(Error::new(ErrorKind::Invalid, message))
        })
    }

    /// Whether anybody hears of warnings and notes.
    #[inline]
    pub fn is_lenient(&self) -> bool {
        self.log.mode == Mode::Lenient
    }

    /// Checks a rule that only warns, on the field at `mark`. A rule that has no value does not apply.
    #[inline]
    pub fn advise(
        &mut self,
        severity: Severity,
        rule: Rule,
        mark: Mark,
        found: &dyn ToValue,
        holds: impl FnOnce(&Self) -> Result<bool>,
    ) {
        if matches!(holds(self), Ok(false)) {
            self.remark(severity, rule, None, mark, &found.to_value());
        }
    }

    /// The same for each item of a repeated field.
    pub fn advise_items(
        &mut self,
        severity: Severity,
        rule: Rule,
        spans: &[Range<Mark>],
        found: &dyn ToValue,
        holds: impl Fn(&Self, usize) -> Result<bool>,
    ) {
        let mut list = None;
        for (index, span) in spans.iter().enumerate() {
            if matches!(holds(self, index), Ok(false)) {
                let item = match list.get_or_insert_with(|| found.to_value()) {
                    Value::Bytes(bytes) => bytes[index].to_value(),
                    Value::List(items) => std::mem::take(&mut items[index]),
                    _ => Value::Absent,
                };
                self.remark(severity, rule, Some(index), span.start, &item);
            }
        }
    }

    #[cold]
    fn remark(
        &mut self,
        severity: Severity,
        rule: Rule,
        item: Option<usize>,
        mark: Mark,
        found: &Value,
    ) {
        if *found == Value::Absent {
            return;
        }
        let error = item
            .into_iter()
            .fold(rule.broken_by(found, ErrorKind::Rule), Error::within);
        // Neither a warning nor a note fails a read.
        let _ = self.log.report(severity, error.within(rule.field).at(mark));
    }

    /// Reads a record that is decoded in one piece, traces it, and checks the rules within it.
    #[inline]
    pub fn one_piece<T: ToValue>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let start = self.mark();
        let value = read(self)?;
        let bits = start..self.mark();
        if self.is_lenient() {
            value.advise(self, bits.clone());
        }
        if let Some(node) = self.node() {
            node.describe(bits, &value);
        }
        Ok(value)
    }

    /// Checks the rules within a part that was decoded in one piece.
    #[inline]
    pub fn advise_within(
        &mut self,
        step: impl Into<Step> + Copy,
        bits: Range<Mark>,
        part: &dyn ToValue,
    ) {
        let findings = self.log.findings.len();
        part.advise(self, bits);
        if self.log.findings.len() > findings {
            self.log
                .amend_findings(findings, &|error| error.within(step));
        }
    }
}
