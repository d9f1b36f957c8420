//! What the steps of a reader and of a writer use.

use super::{Collector, Local, Uses};
use crate::model::*;
use crate::plan::writers::order_formulas;
use crate::plan::{
    AreaStep, Decisions, Detail, FieldPlan, Holds, Layer, Patch, Place, ReadStep, Side,
    StructMember, WriteStep,
};

impl Decisions<'_> {
    pub(in crate::plan) fn reader_uses(
        &self,
        id: TypeId,
        steps: &[ReadStep],
        members: &[StructMember],
    ) -> Uses {
        self.collect(id, Side::Reader, |collector| {
            for step in steps {
                collector.read_step(step, &self.layers[id], &self.patches[id]);
            }
            for member in members {
                match member.holds {
                    Holds::Field(index) | Holds::Detail(index, Detail::Presence) => {
                        collector.add(Local::Field(index))
                    }
                    Holds::ByteOrder => collector.add(Local::Order),
                    _ => {}
                }
            }
        })
    }

    pub(in crate::plan) fn writer_uses(&self, id: TypeId, steps: &[WriteStep]) -> Uses {
        self.collect(id, Side::Writer, |collector| {
            for step in steps {
                collector.write_step(step, &self.layers[id], &self.patches[id]);
            }
        })
    }

    /// What a reader uses in these layers of a field, and in its content.
    pub(in crate::plan) fn layer_uses(&self, at: FieldRef, layers: &[Layer]) -> Uses {
        let plan = &self.layers[at.owner][at.index];
        self.collect(at.owner, Side::Reader, |collector| {
            collector.layers(at.index, plan, layers)
        })
    }

    fn collect(&self, owner: TypeId, side: Side, gather: impl FnOnce(&mut Collector<'_>)) -> Uses {
        let mut collector = Collector {
            program: self.program,
            formulas: self.formulas,
            writer_takes: &|ty, param| self.writers[ty].params[param],
            owner,
            side,
            ready: None,
            found: Uses::default(),
        };
        gather(&mut collector);
        collector.found
    }
}

impl Collector<'_> {
    fn read_step(&mut self, step: &ReadStep, fields: &[FieldPlan], patches: &[Patch]) {
        let ty = &self.program[self.owner];
        match *step {
            ReadStep::ChooseOrder => order_formulas(ty)
                .into_iter()
                .for_each(|formula| self.formula(formula)),
            ReadStep::Run(ref run) => {
                for index in run.clone() {
                    self.content(&ty.fields[index].content);
                    // A trace is told of each.
                    self.add(Local::Field(index));
                }
            }
            ReadStep::Field(index) | ReadStep::Draft(index) => self.field(index, &fields[index]),
            ReadStep::Inner(place) => {
                self.place(place);
                self.add_if(
                    ty.fields[place.field].condition.is_some(),
                    Local::Field(place.field),
                );
            }
            ReadStep::Stop(index) => self.review(index, &ty.fields[index].stops),
            ReadStep::Sorted(index) => {
                self.add(Local::Field(index));
                self.add(Local::Start(index));
                ty.fields[index]
                    .sorting
                    .into_iter()
                    .for_each(|sorting| self.formula(sorting.key));
            }
            ReadStep::Area(AreaStep::BaseAhead(_, at)) => {
                self.add(Local::Origin);
                self.formula(at);
            }
            ReadStep::NotePosition(_) | ReadStep::Area(_) | ReadStep::Redo(_) => {}
            ReadStep::OpenPool(index) => {
                self.add(Local::Origin);
                if let Content::Pool { at, .. } = ty.fields[index].content {
                    self.formula(at);
                }
            }
            ReadStep::Former(index) => self.former(&ty.formers[index]),
            ReadStep::Check(index) => self.check(&patches[index]),
            ReadStep::Advise(ref advised) => {
                for &index in advised {
                    self.review(index, &ty.fields[index].advice);
                }
            }
            ReadStep::Instance(index) => self.formula(ty.instances[index].value),
        }
    }

    fn write_step(&mut self, step: &WriteStep, fields: &[FieldPlan], patches: &[Patch]) {
        let ty = &self.program[self.owner];
        match *step {
            WriteStep::ChooseOrder => order_formulas(ty)
                .into_iter()
                .for_each(|formula| self.formula(formula)),
            WriteStep::RecallOrder
            | WriteStep::PackChain(_)
            | WriteStep::OpenPool(_)
            | WriteStep::Area(_) => {}
            WriteStep::Run(ref run) => {
                self.add(Local::Cursor);
                let members = ty.fields[run.clone()]
                    .iter()
                    .filter(|field| field.is_member());
                members.for_each(|field| self.content(&field.content));
            }
            WriteStep::Field(index) => self.field(index, &fields[index]),
            WriteStep::Former(index) => self.former(&ty.formers[index]),
            WriteStep::Patch(index) => {
                let Patch { place, formula, .. } = patches[index];
                self.place(place);
                self.add_if(
                    ty.fields[place.field].repeat.is_some(),
                    Local::End(place.field),
                );
                self.formula(formula);
            }
        }
    }

    fn place(&mut self, place: Place) {
        self.add(Local::Start(place.field));
        self.format(place.format);
    }

    fn check(&mut self, patch: &Patch) {
        let Place { field, inner, .. } = patch.place;
        self.add(Local::Start(field));
        self.add(inner.map_or(Local::Field(field), |inner| Local::Inner(field, inner)));
        self.formula(patch.formula);
        patch
            .zeroed()
            .into_iter()
            .for_each(|place| self.place(place));
        patch
            .check_condition
            .into_iter()
            .for_each(|condition| self.formula(condition));
    }

    fn former(&mut self, former: &Former) {
        self.add_if(
            !former.successors.is_empty(),
            Local::Start(former.successors.start),
        );
        self.content(&former.field.content);
    }

    /// Rules on a field that has been read whole.
    fn review(&mut self, index: usize, rules: &[Rule]) {
        self.add(Local::Field(index));
        self.add(match self.program[self.owner].fields[index].repeat {
            Some(_) => Local::Items(index),
            None => Local::Start(index),
        });
        self.rules(rules);
    }
}
