//! The order in which a type's fields are read: `seq` as it stands, and each positioned instance just before it is
//! first needed, or else at the end.

use std::collections::HashMap;
use std::ops::Range;

use self::drafts::Drafts;
pub use self::drafts::Redo;
use super::areas::{Need, Needs};
use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::source::Span;

mod drafts;
mod targets;

/// What the reader and the writer both do, in the same order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Fixed-size fields that start and end on a byte, and are taken with one bounds check.
    Run(Range<usize>),
    Field(usize),
    /// The same for a field that the reader will read again.
    Draft(usize),
    Redo(Redo),
    /// Checks this field's `stop-unless` rules.
    Stop(usize),
    /// Notes the stream's position for this value instance.
    NotePosition(usize),
    /// Makes this pool field's strings available.
    OpenPool(usize),
    /// Checks the order of this list.
    Sorted(usize),
    Area(AreaStep),
}

/// What is done for the targets within a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AreaStep {
    /// Starts this area, ahead of its targets.
    Open(usize),
    /// Lets offsets count from this field, which comes next.
    Base(usize),
    /// The same for this area, which is at the offset that the formula gives.
    BaseAhead(usize, FormulaId),
    /// Goes on to that offset.
    Enter(usize),
    /// Ends this area, after all its targets.
    Close(usize),
    /// Ends so many bases.
    DropBases(usize),
}

/// For each type, whether it has pooled strings whose pool is not its own.
pub(super) fn types_that_need_a_pool(program: &Program) -> Vec<bool> {
    let mut needs = vec![false; program.types.len()];
    loop {
        let has_pool = |ty: &Type| {
            ty.fields
                .iter()
                .any(|field| matches!(field.content, Content::Pool { .. }))
        };
        let does =
            |ty: &Type| !has_pool(ty) && ty.fields.iter().any(|field| uses_pool(field, &needs));
        let next: Vec<bool> = program.types.iter().map(does).collect();
        if next == needs {
            return needs;
        }
        needs = next;
    }
}

fn uses_pool(field: &Field, needs_pool: &[bool]) -> bool {
    matches!(field.content, Content::Pooled(..)) || field.uses().any(|used| needs_pool[used.ty.0])
}

pub(super) fn order(
    program: &Program,
    id: TypeId,
    needs_pool: &[bool],
    needs: &Needs,
    report: &mut Report,
) -> Vec<Step> {
    let fields = &program[id].fields;
    let mut formulas: HashMap<Point, Vec<&Formula>> = HashMap::new();
    for formula in program.formulas_of(id) {
        let point = match formula.site.point {
            Point::Advice(_) | Point::Instance => Point::Derivation,
            point => point,
        };
        formulas.entry(point).or_default().push(formula);
    }
    let met_here = |field: &Field| {
        let met = |(need, span): (Need, Span)| Some((need.met_in(&program[id])?, need, span));
        needs.of_field(field).into_iter().filter_map(met).collect()
    };
    let needs: Vec<_> = fields.iter().map(met_here).collect();
    let mut orderer = Orderer {
        program,
        named_bases: targets::named_bases(&needs),
        needs,
        bases: Vec::new(),
        drafts: Drafts::default(),
        fields,
        formulas,
        states: vec![State::Unread; fields.len()],
        steps: Vec::new(),
        report,
    };
    orderer.prepare_start();
    let areas = || (0..fields.len()).filter(|&index| fields[index].area().is_some());
    orderer
        .steps
        .extend(areas().map(|index| Step::Area(AreaStep::Open(index))));
    let mut pool = fields
        .iter()
        .position(|field| matches!(field.content, Content::Pool { .. }));
    for (index, field) in fields.iter().enumerate() {
        if let Some(pool) = pool.take_if(|pool| *pool == index || uses_pool(field, needs_pool)) {
            orderer.prepare(Point::Field(pool));
            orderer.steps.push(Step::OpenPool(pool));
        }
        if orderer.states[index] == State::Unread {
            orderer.read(index);
        }
    }
    orderer.steps.extend(
        areas()
            .rev()
            .map(|index| Step::Area(AreaStep::Close(index))),
    );
    let bases = Some(orderer.bases.len()).filter(|&count| count > 0);
    orderer
        .steps
        .extend(bases.map(|count| Step::Area(AreaStep::DropBases(count))));
    orderer.note_positions(Point::Derivation);
    orderer.steps
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unread,
    Open,
    Read,
}

struct Orderer<'a> {
    program: &'a Program,
    /// For each field, what its targets need of this type: the field that has it, and a place that names it.
    needs: Vec<Vec<(usize, Need, Span)>>,
    /// The fields that offsets count from…
    named_bases: Vec<usize>,
    /// …and those that they can count from by now.
    bases: Vec<usize>,
    drafts: Drafts,
    fields: &'a [Field],
    /// By when they are evaluated. All that come after the last field count as derivations.
    formulas: HashMap<Point, Vec<&'a Formula>>,
    states: Vec<State>,
    steps: Vec<Step>,
    report: &'a mut Report,
}

impl<'a> Orderer<'a> {
    /// The nodes that need a whole field, in the formulas at a point, when those are first evaluated.
    fn mentions(&self, point: Point) -> Vec<(usize, &'a Expr)> {
        self.formulas_at(point)
            .into_iter()
            .flat_map(|formula| {
                let exempt = formula.looks_back(self.fields);
                formula
                    .expr
                    .in_reading(false)
                    .nodes()
                    .filter(move |&expr| !exempt.iter().any(|&list| std::ptr::eq(list, expr)))
            })
            .filter_map(|expr| Some((expr.field()?, expr)))
            .collect()
    }

    fn formulas_at(&self, point: Point) -> Vec<&'a Formula> {
        self.formulas.get(&point).cloned().unwrap_or_default()
    }

    /// Notes the position for the instances that are first needed by the formulas at a point.
    fn note_positions(&mut self, point: Point) {
        for expr in self
            .formulas_at(point)
            .into_iter()
            .flat_map(|formula| formula.expr.nodes())
        {
            if let Op::IoAt(instance) = expr.op
                && !self.steps.contains(&Step::NotePosition(instance))
            {
                self.steps.push(Step::NotePosition(instance));
            }
        }
    }

    fn prepare_start(&mut self) {
        for (needed, expr) in self.mentions(Point::Start) {
            self.too_early(needed, expr, "look ahead with `peek`");
        }
    }

    fn read(&mut self, index: usize) {
        let field = &self.fields[index];
        self.states[index] = State::Open;
        self.prepare_as_host(index);
        self.prepare(Point::Field(index));
        self.prepare_as_guest(index);
        self.redo_for(index);
        self.states[index] = State::Read;
        let has_offset = field.area().is_some_and(|area| area.at.is_some());
        self.steps
            .extend(has_offset.then_some(Step::Area(AreaStep::Enter(index))));
        self.push_field(index);
        self.prepare(Point::Stop(index));
        self.steps
            .extend((!field.stops.is_empty()).then_some(Step::Stop(index)));
        self.steps
            .extend(field.sorting.map(|_| Step::Sorted(index)));
        self.redo_if_complete();
    }

    /// Reads the instances that the formulas at a point need.
    fn prepare(&mut self, point: Point) {
        self.note_positions(point);
        self.read_all(self.mentions(point));
    }

    fn read_all(&mut self, mentions: Vec<(usize, &'a Expr)>) {
        for (needed, expr) in mentions {
            match (self.states[needed], self.fields[needed].position) {
                (State::Read, _) => {}
                (State::Unread, Some(_)) => self.read(needed),
                (State::Open, Some(_)) => {
                    let message = format_args!("`{}` is needed in order to read itself", self.fields[needed].name);
                    self.report.error(Code::Cycle, expr.span, message).see(self.fields[needed].span, "this instance").help("break the cycle");
                }
                _ => self.too_early(needed, expr, "only earlier fields can be used here; `derive` can use later ones, and `peek` looks ahead"),
            }
        }
    }

    fn too_early(&mut self, needed: usize, expr: &Expr, help: &str) {
        let field = &self.fields[needed];
        let message = format_args!("`{}` is used before it is read", field.name);
        self.report
            .error(Code::NotYetRead, expr.span, message)
            .see(field.span, "it is read here")
            .help(help);
    }
}
