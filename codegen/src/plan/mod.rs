//! Every decision about what a spec means, as data. A back end only spells it out.
//!
//! | Module | Decides |
//! |---|---|
//! | `instances` | Which value instances are methods, and which the struct holds |
//! | `patches` | In which order derived fields are computed, and where each lies |
//! | `formulas` | Each expression as the reader and as the writer evaluate it |
//! | `layers`, `padding` | What wraps each field's content, outermost first |
//! | `writers` | Which types have a writer, and what it takes |
//! | `areas` | Which areas and bases each type takes from those around it |
//! | `order`, `runs` | What is read when, and what is read together |
//! | `flat` | Which types can be decoded and checked without a cursor |
//! | `steps`, `uses` | The reader's and the writer's steps, and the values that those need |
//! | `members`, `rows` | What a struct and a dump hold, and what tools are told of it |
//! | `skipping` | Which chains a traced read may leave packed |
//! | `former` | How today's fields are had from released members |
//! | `entry` | Which types can be read by themselves, and how a format is recognised |

mod areas;
mod echo;
mod entry;
mod failure;
mod flat;
mod former;
mod formulas;
mod instances;
mod layers;
mod members;
mod order;
mod padding;
mod patches;
mod rewrite;
mod rows;
mod runs;
mod skipping;
mod steps;
mod uses;
mod writers;

use std::ops::Index;

pub use entry::{Detection, Entry};
pub use failure::{always_converts, is_amount};
pub use former::{Access, Accessor};
pub use formulas::{Bound, Formulas, Side, Stream};
pub use instances::{InstancePlan, Instances};
pub use layers::{FieldPlan, Fill, Items, Layer, Positioning, Presence, Tail, Writing};
pub use members::{Detail, Holds, InDump, StructMember};
pub use order::{AreaStep, Redo};
pub use patches::{Leniency, Patch, Place};
pub use rows::{Role, Row};
pub use runs::Shape;
pub use steps::{Procedure, ReadStep, WriteStep};
pub use uses::{Local, Uses};

use self::layers::Layers;
use self::patches::Patches;
use self::runs::Schedules;
use self::writers::Writers;
use crate::diagnostic::Report;
use crate::model::*;

/// What a program's specs mean.
#[derive(Debug)]
pub struct Plan {
    pub formulas: Formulas,
    pub instances: Instances,
    records: Vec<RecordPlan>,
}

/// What one type means.
#[derive(Debug)]
pub struct RecordPlan {
    /// The struct's members, in the order of a dump.
    pub members: Vec<StructMember>,
    pub is_copy: bool,
    /// The type's table. Its fields come first and in order, so that a run is a range of it.
    pub rows: Vec<Row>,
    pub fields: Vec<FieldPlan>,
    /// In the order in which they are computed.
    pub patches: Vec<Patch>,
    pub accessors: Vec<Accessor>,
    /// Inferred fields that a dump may state all the same, with the value that it then has to give.
    pub restatable: Vec<(usize, Expr)>,
    pub shape: Shape,
    /// It has rules that only warn, or a part that is decoded in one piece has.
    pub has_advice: bool,
    pub reader: Procedure<ReadStep>,
    pub writer: Option<Procedure<WriteStep>>,
    /// For each parameter, whether the writer takes it.
    pub writer_params: Vec<bool>,
    /// Set if it can be read with no other type around it.
    pub entry: Option<Entry>,
}

/// The decisions that a type's plan is put together from. Each is made from those before it.
struct Decisions<'a> {
    program: &'a Program,
    instances: &'a Instances,
    patches: &'a Patches,
    formulas: &'a Formulas,
    layers: &'a Layers,
    writers: &'a Writers,
    schedules: &'a Schedules,
}

/// Plans a program, or gives `None` if it has mistakes. Those that only planning finds are reported either way.
pub(crate) fn plan(program: &Program, report: &mut Report) -> Option<Plan> {
    let instances = Instances::classify(program, report);
    let patches = Patches::order(program, report);
    let formulas = Formulas::restate(program, &instances, &patches);
    let layers = Layers::stack(program, &formulas);
    let writers = Writers::find(program, &formulas, &layers, &patches, report);
    let schedules = Schedules::arrange(program, &instances, &layers, report);
    let decisions = Decisions {
        program,
        instances: &instances,
        patches: &patches,
        formulas: &formulas,
        layers: &layers,
        writers: &writers,
        schedules: &schedules,
    };
    if report.error_count() == 0 {
        decisions.check_formers(report);
    }
    if report.error_count() > 0 {
        return None;
    }
    let types = program.type_ids().zip(decisions.copyable());
    let records = types
        .map(|(id, is_copy)| decisions.record(id, is_copy))
        .collect();
    Some(Plan {
        formulas,
        instances,
        records,
    })
}

impl Decisions<'_> {
    fn record(&self, id: TypeId, is_copy: bool) -> RecordPlan {
        let members = self.members(id);
        let restatable = self.restatable(id);
        RecordPlan {
            is_copy,
            rows: self.rows(id, &members, &restatable),
            fields: self.layers[id].to_vec(),
            patches: self.patches[id].to_vec(),
            accessors: self.accessors(id),
            shape: self.schedules[id].shape,
            has_advice: self.schedules[id].has_advice,
            reader: self.reader(id, &members),
            writer: self.writers[id].exists.then(|| self.writer(id)),
            writer_params: self.writers[id].params.clone(),
            entry: self.entry(id),
            restatable,
            members,
        }
    }
}

impl RecordPlan {
    /// The member that says whether another has failed, if that is a positioned instance which may.
    pub fn failure_of(&self, holds: Holds) -> Option<&StructMember> {
        let Holds::Field(index) = holds else {
            return None;
        };
        let failure =
            Some(Holds::Detail(index, Detail::Failure)).filter(|_| self.fields[index].may_fail)?;
        self.members.iter().find(|member| member.holds == failure)
    }

    /// Whether it has an area, so that its writer may have to start over.
    pub fn has_area(&self) -> bool {
        let mut steps = self.reader.steps.iter();
        steps.any(|step| matches!(step, ReadStep::Area(AreaStep::Open(_))))
    }
}

impl Index<TypeId> for Plan {
    type Output = RecordPlan;

    fn index(&self, id: TypeId) -> &RecordPlan {
        &self.records[id.0]
    }
}

/// Declares a decision that has a part for each type.
macro_rules! by_type {
    ($(#[$doc:meta])* $name:ident: $part:ty) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name(Vec<$part>);

        impl std::ops::Index<TypeId> for $name {
            type Output = $part;

            fn index(&self, id: TypeId) -> &$part {
                &self.0[id.0]
            }
        }
    };
}
use by_type;
