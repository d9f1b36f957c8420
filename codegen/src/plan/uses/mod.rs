//! The values that a reader or a writer has at hand, and which of them an expression, a field or a step uses.

mod expr;
mod field;
mod steps;

use std::collections::BTreeSet;

use super::{FieldPlan, Formulas, Layer, Plan, Side};
use crate::model::*;

/// Something that lives while one value is read or written. A number is that of a field, unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Local {
    /// The reader or the writer itself.
    Cursor,
    /// The byte order, where that is not fixed.
    Order,
    /// Where the value starts.
    Origin,
    /// The type's stream, as a field has saved it.
    SavedStream,
    /// `_index`.
    Index,
    /// `_`.
    Item,
    /// The items so far of the list that is being read.
    Earlier,
    Param(usize),
    /// The stream as it stood when this value instance was first needed.
    PinnedStream(usize),
    /// A field's value as it was read.
    Field(usize),
    /// The same for a field within a header.
    Inner(usize, Inner),
    Start(usize),
    End(usize),
    /// Where each item lay.
    Items(usize),
    /// The measures of a target.
    Spots(usize),
    UnpackedSize(usize),
    /// The measures of a chain.
    Packing(usize),
}

/// A set of locals.
#[derive(Clone, Debug, Default)]
pub struct Uses(BTreeSet<Local>);

impl Uses {
    pub fn contains(&self, local: Local) -> bool {
        self.0.contains(&local)
    }

    pub fn iter(&self) -> impl Iterator<Item = Local> {
        self.0.iter().copied()
    }
}

/// Gathers what parts of one type use, on one side.
pub(super) struct Collector<'a> {
    program: &'a Program,
    formulas: &'a Formulas,
    /// Whether a type's writer takes one of its parameters.
    writer_takes: &'a dyn Fn(TypeId, usize) -> bool,
    owner: TypeId,
    side: Side,
    /// The later arguments that are at hand, if not all are.
    ready: Option<&'a [FormulaId]>,
    found: Uses,
}

impl Collector<'_> {
    fn add(&mut self, local: Local) {
        self.found.0.insert(local);
    }

    fn add_if(&mut self, is_used: bool, local: Local) {
        if is_used {
            self.add(local);
        }
    }

    fn order(&mut self, order: Order) {
        self.add_if(order == Order::Dynamic, Local::Order);
    }

    fn encoding(&mut self, encoding: &Encoding) {
        if let Encoding::Tag(order) | Encoding::Utf16(order) | Encoding::Utf32(order) = *encoding {
            self.order(order);
        }
    }
}

impl Plan {
    /// What a side uses in evaluating a formula.
    pub fn formula_uses(&self, program: &Program, side: Side, id: FormulaId) -> Uses {
        self.collect(program, program[id].site.owner, side, None, |collector| {
            collector.formula(id)
        })
    }

    /// What a side uses in some of a field's layers, the innermost among them, and in its content.
    pub fn layer_uses(
        &self,
        program: &Program,
        side: Side,
        at: FieldRef,
        layers: &[Layer],
    ) -> Uses {
        let plan: &FieldPlan = &self[at.owner].fields[at.index];
        self.collect(program, at.owner, side, None, |collector| {
            collector.layers(at.index, plan, layers)
        })
    }

    /// The same for the reader, in a reading for which these later arguments are `ready`.
    pub fn reading_uses(
        &self,
        program: &Program,
        at: FieldRef,
        layers: &[Layer],
        ready: &[FormulaId],
    ) -> Uses {
        let plan: &FieldPlan = &self[at.owner].fields[at.index];
        self.collect(program, at.owner, Side::Reader, Some(ready), |collector| {
            collector.layers(at.index, plan, layers)
        })
    }

    fn collect(
        &self,
        program: &Program,
        owner: TypeId,
        side: Side,
        ready: Option<&[FormulaId]>,
        gather: impl FnOnce(&mut Collector<'_>),
    ) -> Uses {
        let mut collector = Collector {
            program,
            formulas: &self.formulas,
            writer_takes: &|ty, param| self[ty].writer_params[param],
            owner,
            side,
            ready,
            found: Uses::default(),
        };
        gather(&mut collector);
        collector.found
    }
}
