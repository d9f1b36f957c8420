//! What a type's reader and its writer do, from first to last.

use std::collections::BTreeSet;
use std::ops::Range;

use super::order::{AreaStep, Redo, Step};
use super::{Decisions, InstancePlan, Layer, Leniency, Place, StructMember, Uses};
use crate::model::*;

#[derive(Debug)]
pub struct Procedure<S> {
    pub steps: Vec<S>,
    /// What the steps use. A mark or a measure that is not here need not be made.
    pub uses: Uses,
}

#[derive(Clone, Debug)]
pub enum ReadStep {
    /// Evaluates the switch that tells the byte order.
    ChooseOrder,
    /// Fixed-size fields that start and end on a byte, and are taken with one bounds check.
    Run(Range<usize>),
    Field(usize),
    /// The same for a field that will be read again.
    Draft(usize),
    Redo(Redo),
    /// Reads again a derived field of a header, which the header's struct lacks.
    Inner(Place),
    /// Checks this field's `stop-unless` rules.
    Stop(usize),
    /// Notes the stream's position for this value instance.
    NotePosition(usize),
    /// Makes this pool field's strings available.
    OpenPool(usize),
    /// Checks the order of this list.
    Sorted(usize),
    Area(AreaStep),
    /// Reads again, as this former field, the bits of its successors.
    Former(usize),
    /// Compares this patch's field with its right value.
    Check(usize),
    /// Checks the rules that only warn, of these fields.
    Advise(Vec<usize>),
    /// Computes this value instance, which is no method.
    Instance(usize),
}

#[derive(Clone, Debug)]
pub enum WriteStep {
    ChooseOrder,
    /// Takes the byte order from the struct.
    RecallOrder,
    /// Packs this field's chain ahead of its place, since the tables before it depend on its blocks.
    PackChain(usize),
    Run(Range<usize>),
    Field(usize),
    OpenPool(usize),
    Area(AreaStep),
    /// Puts this former field where its successors left zeros.
    Former(usize),
    /// Fills in this patch's field.
    Patch(usize),
}

impl Decisions<'_> {
    pub(super) fn reader(&self, id: TypeId, members: &[StructMember]) -> Procedure<ReadStep> {
        let ty = &self.program[id];
        let inner_fields = self.program.inner_fields(id);
        let mut steps = Vec::from_iter(chooses_order(ty).then_some(ReadStep::ChooseOrder));
        for step in &self.schedules[id].steps {
            let (own, fields) = match *step {
                Step::Run(ref run) => (ReadStep::Run(run.clone()), run.clone()),
                Step::Field(index) => (ReadStep::Field(index), index..index + 1),
                Step::Draft(index) => (ReadStep::Draft(index), index..index + 1),
                Step::Redo(ref redo) => (ReadStep::Redo(redo.clone()), 0..0),
                Step::Stop(index) => (ReadStep::Stop(index), 0..0),
                Step::NotePosition(instance) => (ReadStep::NotePosition(instance), 0..0),
                Step::OpenPool(index) => (ReadStep::OpenPool(index), 0..0),
                Step::Sorted(index) => (ReadStep::Sorted(index), 0..0),
                Step::Area(step) => (ReadStep::Area(step), 0..0),
            };
            steps.push(own);
            steps.extend(self.inner_steps(id, &inner_fields, fields));
        }
        steps.extend((0..ty.formers.len()).map(ReadStep::Former));
        let patches = self.patches[id].iter().enumerate();
        let checked = patches.filter(|(_, patch)| patch.leniency != Leniency::Unchecked);
        steps.extend(checked.map(|(index, _)| ReadStep::Check(index)));
        let advised: Vec<usize> = (0..ty.fields.len())
            .filter(|&index| !ty.fields[index].advice.is_empty())
            .collect();
        steps.extend((!advised.is_empty()).then_some(ReadStep::Advise(advised)));
        let is_computed = |index: &usize| {
            matches!(
                self.instances[id][*index],
                InstancePlan::Held | InstancePlan::Traced
            )
        };
        steps.extend(
            (0..ty.instances.len())
                .filter(is_computed)
                .map(ReadStep::Instance),
        );
        Procedure {
            uses: self.reader_uses(id, &steps, members),
            steps,
        }
    }

    fn inner_steps(
        &self,
        id: TypeId,
        inner_fields: &BTreeSet<(usize, Inner)>,
        headers: Range<usize>,
    ) -> Vec<ReadStep> {
        let within = inner_fields
            .iter()
            .filter(|(header, _)| headers.contains(header));
        let places =
            within.filter_map(|&(header, inner)| Place::of(self.program, id, header, Some(inner)));
        places.map(ReadStep::Inner).collect()
    }

    pub(super) fn writer(&self, id: TypeId) -> Procedure<WriteStep> {
        let ty = &self.program[id];
        let mut steps = Vec::new();
        if self.writers[id].recalls_order {
            steps.push(WriteStep::RecallOrder);
        } else if chooses_order(ty) {
            steps.push(WriteStep::ChooseOrder);
        }
        let is_chained = |index: &usize| {
            self.layers[id][*index]
                .layers
                .iter()
                .any(|layer| matches!(layer, Layer::Chain(_)))
        };
        steps.extend(
            (0..ty.fields.len())
                .filter(is_chained)
                .map(WriteStep::PackChain),
        );
        steps.extend(
            self.schedules[id]
                .steps
                .iter()
                .filter_map(|step| match *step {
                    Step::Run(ref run) => Some(WriteStep::Run(run.clone())),
                    Step::Field(index) | Step::Draft(index) => Some(WriteStep::Field(index)),
                    Step::OpenPool(index) => Some(WriteStep::OpenPool(index)),
                    Step::Area(step) => Some(WriteStep::Area(step)),
                    Step::Stop(_) | Step::Sorted(_) | Step::NotePosition(_) | Step::Redo(_) => None,
                }),
        );
        let takes_bytes = |index: &usize| !ty.formers[*index].successors.is_empty();
        steps.extend(
            (0..ty.formers.len())
                .filter(takes_bytes)
                .map(WriteStep::Former),
        );
        let is_written = |index: &usize| self.patches[id][*index].is_written();
        steps.extend(
            (0..self.patches[id].len())
                .filter(is_written)
                .map(WriteStep::Patch),
        );
        Procedure {
            uses: self.writer_uses(id, &steps),
            steps,
        }
    }
}

fn chooses_order(ty: &Type) -> bool {
    matches!(ty.order, TypeOrder::Switch { .. })
}
