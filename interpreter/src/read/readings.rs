//! Reading one field that is not part of a run: once, on trial, or several times.

use std::mem::take;

use kartspec_codegen::model::FormulaId;
use kartspec_codegen::plan::{Detail, Holds, Redo};
use kartspec_runtime::prelude::{self as rt, Result};

use super::Frame;
use super::environment::Context;
use super::field::{Notes, Walker};
use crate::data::Data;
use crate::eval::Formulas;

impl<'s> Frame<'s, '_> {
    pub(super) fn is_there(&self, index: usize, r: &rt::Reader<'_>) -> Result<bool> {
        let Some((condition, _)) = self.plan.fields[index].condition else {
            return Ok(true);
        };
        r.evaluate(self.table.fields[index].name, |r| {
            self.at(r).test(condition)
        })
    }

    pub(super) fn field(&mut self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let is_there = self.approach(index, r)?;
        let start = r.mark();
        self.reading(index, is_there, &[], r)?;
        self.fields[index].measures.span = start..r.mark();
        Ok(())
    }

    pub(super) fn draft(&mut self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let is_there = self.approach(index, r)?;
        let start = r.mark();
        let mut draft = r.draft(self.table.fields[index].name);
        r.read_draft(&mut draft, |r| self.reading(index, is_there, &[], r))?;
        self.fields[index].measures.span = start..r.mark();
        self.drafts.push(draft);
        Ok(())
    }

    pub(super) fn redo(&mut self, redo: &Redo, r: &mut rt::Reader<'_>) -> Result<()> {
        let mut pending = take(&mut self.drafts);
        let mut drafts: Vec<&mut rt::Draft> = pending.iter_mut().collect();
        let rounds = if redo.is_circular {
            rt::Rounds::until_settled()
        } else {
            rt::Rounds::one()
        };
        let mut rounds = if redo.is_last {
            rounds
        } else {
            rounds.for_now()
        };
        while r.another_round(&mut rounds, &mut drafts) {
            for (&index, draft) in redo.fields.iter().zip(&mut drafts) {
                let slot = &self.fields[index];
                let span = slot.measures.span.clone();
                let is_there = self.ty.fields[index]
                    .layout
                    .realigns
                    .then(|| slot.value.is_there());
                r.read_again(draft, |r| self.reading(index, is_there, &redo.ready, r))?;
                self.fields[index].measures.span = span;
            }
        }
        if !redo.is_last {
            self.drafts = pending;
        }
        Ok(())
    }

    /// Skips the bits before a field, if it is there. Gives whether it is, if that had to be found out.
    fn approach(&mut self, index: usize, r: &mut rt::Reader<'_>) -> Result<Option<bool>> {
        if !self.ty.fields[index].layout.realigns {
            return Ok(None);
        }
        let is_there = self.is_there(index, r)?;
        if is_there {
            self.spare_bits(index, r);
        }
        Ok(Some(is_there))
    }

    /// Reads a field, and takes its value and its details in place of any that it had.
    fn reading(
        &mut self,
        index: usize,
        is_there: Option<bool>,
        ready: &[FormulaId],
        r: &mut rt::Reader<'_>,
    ) -> Result<()> {
        let plan = &self.plan.fields[index];
        let mut notes = Notes::default();
        let mut read = |r: &mut rt::Reader<'_>| {
            if !is_there.map_or_else(|| self.is_there(index, r), Ok)? {
                return Ok(Data::Absent);
            }
            let context = Context {
                ready,
                ..Context::default()
            };
            Walker::new(self, index).walk(&plan.layers, &context, &mut notes, r)
        };
        let (value, failure) = match plan.may_fail {
            true => r.attempt(self.table.fields[index].name, read, || Data::Undefined)?,
            false => (read(r)?, None),
        };
        if let Some(error) = failure {
            notes = Notes::default();
            self.failures.push((index, error));
        }
        for detail in Detail::of(&plan.layers) {
            let value = notes.take(detail, self.session.store);
            self.others.push((Holds::Detail(index, detail), value));
        }
        self.fields[index].value = value;
        self.fields[index].measures = notes.measures;
        Ok(())
    }
}
