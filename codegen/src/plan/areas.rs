//! Which areas and bases each type takes from those around it.

use std::collections::BTreeMap;

use super::by_type;
use crate::diagnostic::{Code, Report};
use crate::model::*;
use crate::source::Span;

/// What a target names. The nearest type that has it provides it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Area(String),
    Base(String),
}

by_type! {
    /// What the targets in each type name and it does not have, and one place that does so.
    Needs: BTreeMap<Need, Span>
}

impl Need {
    /// The field of a type that meets it.
    pub(super) fn met_in(&self, ty: &Type) -> Option<usize> {
        ty.seq().iter().position(|field| match self {
            Self::Area(name) => field.name == *name && field.area().is_some(),
            Self::Base(name) => field.name == *name,
        })
    }
}

impl Needs {
    pub(super) fn find(program: &Program, report: &mut Report) -> Self {
        let mut needs = Self(vec![BTreeMap::new(); program.types.len()]);
        let has_target = |id: &TypeId| program[*id].fields.iter().any(|field| field.link.is_some());
        let mut open: Vec<TypeId> = program.type_ids().filter(has_target).collect();
        while let Some(id) = open.pop() {
            let ty = &program[id];
            let all = ty.fields.iter().flat_map(|field| needs.of_field(field));
            let unmet: BTreeMap<Need, Span> =
                all.filter(|(need, _)| need.met_in(ty).is_none()).collect();
            if unmet.len() > needs[id].len() {
                needs.0[id.0] = unmet;
                open.extend(ty.users.iter().map(|user| user.owner));
            }
        }
        // An area whose field is wrong would only be reported again.
        if report.error_count() == 0 {
            needs.check(program, report);
        }
        needs
    }

    /// What a field names, if it is a target, and what the targets within it do.
    pub(super) fn of_field(&self, field: &Field) -> Vec<(Need, Span)> {
        let mut needs = Vec::new();
        if let Some(Link { area, base, .. }) = &field.link {
            needs.push((Need::Area(area.value.clone()), area.span));
            needs.extend(
                base.iter()
                    .map(|base| (Need::Base(base.value.clone()), base.span)),
            );
        }
        let within = field.uses().flat_map(|used| &self[used.ty]);
        needs.extend(within.map(|(need, &span)| (need.clone(), span)));
        needs
    }

    fn check(&self, program: &Program, report: &mut Report) {
        for id in program.type_ids() {
            let ty = &program[id];
            if ty.outer.is_none() && ty.users.is_empty() {
                self[id]
                    .iter()
                    .for_each(|(need, &span)| report_unmet(program, need, span, report));
            }
            for field in &ty.fields {
                let is_apart = field.process.is_some() || field.chain.is_some();
                let holds_it =
                    |used: &&Use| !is_apart && field.uses().any(|held| std::ptr::eq(held, *used));
                let apart = field.all_uses().filter(|used| !holds_it(used));
                if let Some((_, &span)) = apart.flat_map(|used| &self[used.ty]).next() {
                    report
                        .unsupported(span, "an offset that leads out of processed or viewed data")
                        .see(field.span, "the data of this field")
                        .help("put the area within that field's type");
                }
            }
        }
    }
}

fn report_unmet(program: &Program, need: &Need, span: Span, report: &mut Report) {
    let fields = program.types.iter().flat_map(Type::seq);
    match need {
        Need::Area(name) => report
            .error(
                Code::UnknownName,
                span,
                format_args!("no type around this has an area `{name}`"),
            )
            .help(format_args!(
                "add `- {{ id: {name}, area: {{}}, size-eos: true }}` to the `seq` of one"
            ))
            .suggest(
                name,
                fields
                    .filter(|field| field.area().is_some())
                    .map(|field| &*field.name),
            ),
        Need::Base(name) => report
            .error(
                Code::UnknownName,
                span,
                format_args!("no type around this has a field `{name}`"),
            )
            .help("`from` names a field of a `seq`, or `_io`")
            .suggest(name, fields.map(|field| &*field.name)),
    };
}
