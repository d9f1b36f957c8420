//! Which fields are read again, and when, since an instance within them needs data that comes later.

use super::{Orderer, State, Step};
use crate::model::*;

/// Reads some fields again, now that data which they wait for is there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Redo {
    pub fields: Vec<usize>,
    /// The later arguments that can be had by now. The others keep their stand-ins.
    pub ready: Vec<FormulaId>,
    /// They wait for each other, or one for itself, so each round may bring more.
    pub is_circular: bool,
    /// All their arguments are ready.
    pub is_last: bool,
}

/// The fields that are yet to be read again.
#[derive(Default)]
pub(super) struct Drafts {
    fields: Vec<usize>,
    /// Their later arguments.
    arguments: Vec<FormulaId>,
    /// How many of those they have been given.
    given: usize,
}

impl Orderer<'_> {
    pub(super) fn push_field(&mut self, index: usize) {
        let field = &self.fields[index];
        let arguments = field.all_uses().flat_map(|used| &used.args);
        let later: Vec<FormulaId> = arguments
            .copied()
            .filter(|&id| self.program[id].expr.op == Op::Later)
            .collect();
        // An instance may have missed something in a draft, and so may a type that is passed one.
        let can_do_without = |site: Site| field.position.is_some() || site.depth == Depth::Content;
        let builds_on_draft =
            self.uses_draft(index, can_do_without) && self.program.can_be_taken_back(field);
        if later.is_empty() && !builds_on_draft {
            return self.steps.push(Step::Field(index));
        }
        self.drafts.fields.push(index);
        self.drafts.arguments.extend(later);
        self.steps.push(Step::Draft(index));
    }

    /// Whether a field's formulas, at some of their sites, name a field that is yet to be read again.
    fn uses_draft(&self, index: usize, counts: impl Fn(Site) -> bool) -> bool {
        let formulas = self.formulas_at(Point::Field(index)).into_iter();
        let nodes = formulas
            .filter(|formula| counts(formula.site))
            .flat_map(|formula| formula.expr.nodes());
        nodes
            .filter_map(Expr::field)
            .any(|field| self.drafts.fields.contains(&field))
    }

    /// A field of `seq` cannot wait, so the drafts that it uses get all that there is so far.
    pub(super) fn redo_for(&mut self, index: usize) {
        if self.fields[index].position.is_none() && self.uses_draft(index, |_| true) {
            self.redo(self.ready_arguments());
        }
    }

    pub(super) fn redo_if_complete(&mut self) {
        let ready = self.ready_arguments();
        if ready.len() == self.drafts.arguments.len() {
            self.redo(ready);
        }
    }

    fn awaited(&self, argument: FormulaId) -> impl Iterator<Item = usize> {
        self.program[argument].expr.nodes().filter_map(Expr::field)
    }

    fn ready_arguments(&self) -> Vec<FormulaId> {
        let is_ready = |&argument: &FormulaId| {
            self.awaited(argument)
                .all(|field| self.states[field] == State::Read)
        };
        self.drafts
            .arguments
            .iter()
            .copied()
            .filter(is_ready)
            .collect()
    }

    fn redo(&mut self, ready: Vec<FormulaId>) {
        if ready.len() == self.drafts.given {
            return;
        }
        let fields = self.drafts.fields.clone();
        let is_last = ready.len() == self.drafts.arguments.len();
        let is_circular = ready
            .iter()
            .any(|&argument| self.awaited(argument).any(|field| fields.contains(&field)));
        self.drafts.given = ready.len();
        if is_last {
            self.drafts = Drafts::default();
        }
        self.steps.push(Step::Redo(Redo {
            fields,
            ready,
            is_circular,
            is_last,
        }));
    }
}
