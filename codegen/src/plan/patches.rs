//! Derived fields: where each lies, and an order in which they can be computed, a checksum after all that it covers.

use super::by_type;
use super::echo::is_echo;
use crate::diagnostic::{Code, Report};
use crate::model::*;

/// A derived field, as the reader checks it and the writer fills it in.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Its path from the type that derives it: `crc`, or `header.size`.
    pub name: String,
    pub place: Place,
    pub formula: FormulaId,
    pub leniency: Leniency,
    /// Its own bytes count as zero in its checksums. To the writer they are.
    is_zeroed: bool,
    /// When a difference that is tolerated is a finding, if not always.
    pub check_condition: Option<FormulaId>,
}

/// Where an integer lies that its struct lacks.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The field that it is, or is in.
    pub field: usize,
    /// Which field within that header it is.
    pub inner: Option<Inner>,
    /// Its offset in `field`, in bits.
    pub offset: u64,
    pub format: IntFormat,
}

/// What a reader does about a value that is not the right one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leniency {
    /// Nothing: the value was read in order to be right.
    Unchecked,
    /// It is an error.
    Strict,
    /// It is an error while the field's condition holds. The struct holds the field, and the writer mends that.
    Partial,
    /// It is a warning, and the struct holds the difference.
    Excess,
    /// It is a warning, and the released member holds the value. The struct says whether that was the right one.
    Former,
}

by_type! {
    /// Each type's patches, in order.
    Patches: Vec<Patch>
}

impl Patches {
    pub(super) fn order(program: &Program, report: &mut Report) -> Self {
        let mut of_type = |id: TypeId| {
            let ordered = in_order(program, id, report).into_iter();
            ordered
                .filter_map(|derivation| patch(program, id, derivation))
                .collect()
        };
        Self(program.type_ids().map(&mut of_type).collect())
    }
}

impl Patch {
    /// Whether the writer fills it in.
    pub fn is_written(&self) -> bool {
        self.leniency != Leniency::Partial
    }

    /// The place that counts as zero in the reader's checksums.
    pub fn zeroed(&self) -> Option<Place> {
        self.is_zeroed.then_some(self.place)
    }
}

impl Place {
    /// The place of a field of `owner`, or of a field in that, if it is an integer.
    pub(super) fn of(
        program: &Program,
        owner: TypeId,
        field: usize,
        inner: Option<Inner>,
    ) -> Option<Self> {
        let way = program.way(
            FieldRef {
                owner,
                index: field,
            },
            inner,
        );
        let mut format = program[*way.last()?].content.int_format()?;
        if format.order == Order::Dynamic {
            let mut orders = way
                .iter()
                .rev()
                .filter_map(|at| program[at.owner].byte_order());
            let stated = orders.find(|&order| order != Order::Dynamic);
            format.order = stated.unwrap_or(Order::Dynamic);
        }
        Some(Self {
            field,
            inner,
            offset: way[1..]
                .iter()
                .filter_map(|&at| program[at].layout.offset)
                .sum(),
            format,
        })
    }
}

fn patch(program: &Program, owner: TypeId, derivation: &Derivation) -> Option<Patch> {
    let field = &program[program.derived_field(owner, derivation)];
    Some(Patch {
        name: program.derived_name(owner, derivation),
        place: Place::of(program, owner, derivation.field, derivation.inner)?,
        formula: derivation.formula,
        leniency: match derivation {
            _ if field.former.is_some() => Leniency::Former,
            Derivation {
                is_partial: true, ..
            } => Leniency::Partial,
            Derivation {
                is_tolerated: true, ..
            } => Leniency::Excess,
            Derivation {
                is_inferred: true, ..
            } => Leniency::Unchecked,
            _ if is_echo(program, owner, derivation) => Leniency::Unchecked,
            _ => Leniency::Strict,
        },
        is_zeroed: field.is_zeroed,
        check_condition: derivation.check_condition,
    })
}

fn in_order<'a>(program: &'a Program, id: TypeId, report: &mut Report) -> Vec<&'a Derivation> {
    let mut open: Vec<&Derivation> = program[id].derivations.iter().collect();
    open.sort_by_key(|derivation| (derivation.field, derivation.inner));
    let mut ordered = Vec::new();
    while !open.is_empty() {
        let waits_for = |waiting: usize| first_awaited(program, id, open[waiting], &open);
        // Following what each waits for ends at one that is ready, or comes round.
        let mut way = vec![0];
        while let Some(next) = waits_for(way[way.len() - 1]) {
            if let Some(first) = way.iter().position(|&seen| seen == next) {
                let ring: Vec<&Derivation> =
                    way[first..].iter().map(|&index| open[index]).collect();
                report_cycle(program, id, &ring, report);
                break;
            }
            way.push(next);
        }
        ordered.push(open.remove(way[way.len() - 1]));
    }
    ordered
}

/// The first of `open`, which is sorted by field, that `derivation` depends on.
fn first_awaited(
    program: &Program,
    owner: TypeId,
    derivation: &Derivation,
    open: &[&Derivation],
) -> Option<usize> {
    let place = |other: &&Derivation| (other.field, other.inner);
    let awaited = |expr: &Expr| match expr.op {
        Op::Field(field) => open.binary_search_by_key(&(field, None), place).ok(),
        Op::Inner(field, inner) => open
            .binary_search_by_key(&(field, Some(inner.into())), place)
            .ok(),
        Op::Measure(measure, first, last) if measure.is_checksum() => {
            let is_left_out = |other: &Derivation| {
                std::ptr::eq(derivation, other)
                    && program[program.derived_field(owner, other)].is_zeroed
            };
            let start = open.partition_point(|other| other.field < first);
            let end = open.partition_point(|other| other.field <= last);
            (start..end).find(|&index| !is_left_out(open[index]))
        }
        _ => None,
    };
    program[derivation.formula]
        .expr
        .nodes()
        .filter_map(awaited)
        .min()
}

fn report_cycle(program: &Program, owner: TypeId, ring: &[&Derivation], report: &mut Report) {
    let names: Vec<String> = ring
        .iter()
        .chain(&ring[..1])
        .map(|derivation| program.derived_name(owner, derivation))
        .collect();
    let span = |derivation: &Derivation| program[derivation.formula].expr.span;
    let message = format_args!(
        "these derived fields depend on each other: {}",
        names.join(" → ")
    );
    let draft = report.error(Code::Cycle, span(ring[0]), message);
    for (derivation, name) in ring.iter().zip(&names).skip(1) {
        draft.see(span(derivation), format_args!("`{name}` is derived here"));
    }
    draft.help(
        "a field cannot be computed from itself; leave a checksum out of its range, or add `zeroed: true`",
    );
}
