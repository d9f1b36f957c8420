//! Comparing what was read with what the spec says of it.

use kartspec_codegen::model::{Level, Sorting};
use kartspec_codegen::plan::{Detail, Holds, Leniency, Patch};
use kartspec_runtime::prelude::{self as rt, Result};

use super::{Frame, Slot};
use crate::data::Data;
use crate::eval::Formulas;

impl Frame<'_, '_> {
    pub(super) fn stop_unless(&self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let Slot { value, measures } = &self.fields[index];
        let rules = self.ty.fields[index]
            .stops
            .iter()
            .zip(&self.table.fields[index].stops);
        for (rule, &words) in rules.filter(|_| value.is_there()) {
            r.stop_unless(words, measures.span.start, value, |r| {
                self.at(r).test(rule.condition)
            })?;
        }
        Ok(())
    }

    pub(super) fn sorted(&self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let Slot { value, measures } = &self.fields[index];
        let Sorting { key, is_table } = self.ty.fields[index]
            .sorting
            .expect("the step is there for a sorted list");
        let repeats = if is_table {
            rt::Repeats::Refused
        } else {
            rt::Repeats::Allowed
        };
        let name = self.table.fields[index].name;
        r.sorted(
            name,
            measures.span.start,
            value.len(),
            repeats,
            |r, item, keys| {
                let key = self.at_item(item, r).value(key)?;
                self.session
                    .spend(rt::SortKey::sort_key(&key).len())
                    .map(|()| keys.push(&key))
            },
        )
    }

    pub(super) fn advise(&self, index: usize, r: &mut rt::Reader<'_>) {
        let Slot { value, measures } = &self.fields[index];
        let field = &self.ty.fields[index];
        for (rule, &words) in field.advice.iter().zip(&self.table.fields[index].advice) {
            let severity = match rule.level {
                Level::Note => rt::Severity::Note,
                _ => rt::Severity::Warning,
            };
            let holds =
                |r: &rt::Reader<'_>, item: usize| self.at_item(item, r).test(rule.condition);
            match field.repeat {
                Some(_) => r.advise_items(severity, words, measures.items(), value, holds),
                None => r.advise(severity, words, measures.span.start, value, |r| holds(r, 0)),
            }
        }
    }

    pub(super) fn check(&mut self, index: usize, r: &mut rt::Reader<'_>) -> Result<()> {
        let Patch {
            place,
            formula,
            leniency,
            check_condition,
            ..
        } = self.plan.patches[index];
        let name = self.table.patches[index];
        let found = match place.inner {
            Some(inner) => self.inner_field(place.field, inner),
            None => self.fields[place.field].value,
        };
        let mark = self.mark_of(place);
        let zeroed = self.plan.patches[index].zeroed();
        let right = |r: &rt::Reader<'_>| self.zeroing(zeroed, r).int(formula);
        let is_checked = |r: &rt::Reader<'_>| {
            check_condition.map_or(Ok(true), |condition| self.at(r).test(condition))
        };
        let member = match (&found, leniency) {
            (Data::Absent, _) => return Ok(()),
            (_, Leniency::Partial) => {
                return r.derived_if(name, mark, found.int(), is_checked, right);
            }
            (_, Leniency::Excess) => {
                let excess = r.tolerated(name, mark, found.int(), is_checked, right)?;
                (
                    Holds::Detail(place.field, Detail::Excess),
                    Data::Int(excess.into()),
                )
            }
            (_, Leniency::Former) => {
                let when = r.recomputed(name, mark, found.int(), is_checked, right)?;
                (Holds::Recompute(index), self.session.store.recompute(when))
            }
            (Data::Bytes(_) | Data::List(_), _) => {
                let numbers = found.numbers();
                let bits = place.format.bits as usize;
                return r.derived_items(name, mark, bits, &numbers, |r, item| {
                    self.at_item(item, r).int(formula)
                });
            }
            _ => return r.derived(name, mark, found.int(), right),
        };
        self.others.push(member);
        Ok(())
    }
}
