//! The checks that need the whole model and no plan. Each is a function of its own, listed in [`check`].

use std::collections::BTreeMap;

use crate::diagnostic::{Code, Report};
use crate::model::*;

pub fn check(program: &Program, report: &mut Report) {
    let checks: [fn(&Program, &mut Report); 8] = [
        enum_members_fit_their_fields,
        types_can_end,
        pools_are_in_place,
        offsets_follow_their_targets,
        checksums_cover_finished_bytes,
        headers_can_be_patched,
        zeroed_fields_are_bytes,
        expressions_are_where_they_work,
    ];
    for check in checks {
        check(program, report);
    }
}

/// An enum may serve fields of several widths, so a member need only fit one field of each spec that uses it. That
/// way the outcome does not depend on which other specs are compiled.
fn enum_members_fit_their_fields(program: &Program, report: &mut Report) {
    let mut users: BTreeMap<(EnumId, SpecId), Vec<_>> = BTreeMap::new();
    for (ty, field) in program
        .types
        .iter()
        .flat_map(|ty| ty.fields.iter().map(move |field| (ty, field)))
    {
        if let Content::Int(format, Some(names)) = field.content {
            users
                .entry((names, ty.spec))
                .or_default()
                .push((field, format.bounds()));
        }
    }
    for ((id, spec), users) in users {
        let Some(&(widest, (min, max))) = users.iter().max_by_key(|(_, (min, max))| max - min)
        else {
            continue;
        };
        // An imported enum's "none", -1, is there for other specs' signed fields.
        let is_for_others =
            |number: i128| number < 0 && min == 0 && program[program[id].owner].spec != spec;
        let fits = |number: i128| {
            users
                .iter()
                .any(|(_, (min, max))| (*min..=*max).contains(&number))
        };
        for Member { number, name, .. } in &program[id].members {
            // Kaitai allows a member that never occurs.
            let must_fit = !number.span.file.is_kaitai && !is_for_others(number.value);
            if must_fit && !fits(number.value) {
                report
                    .error(
                        Code::TooWide,
                        number.span,
                        format_args!(
                            "`{}` is {}, which does not fit `{}`",
                            name.value, number.value, widest.name
                        ),
                    )
                    .see(widest.span, format_args!("this field holds {min} to {max}"))
                    .help("correct the number, or widen the field");
            }
        }
    }
}

fn types_can_end(program: &Program, report: &mut Report) {
    for at in program.endless_fields() {
        let field = &program[at];
        let name = &program[at.owner].name;
        let draft = match field.position {
            Some(_) => report.unsupported(
                field.span,
                "an instance that always contains its own type again",
            ),
            None => report.error(
                Code::Cycle,
                field.span,
                format_args!("`{name}` always contains itself, so it never ends"),
            ),
        };
        draft.help("give this an `if` that is false at some depth");
    }
}

fn pools_are_in_place(program: &Program, report: &mut Report) {
    let is_pool = |field: &Field| matches!(field.content, Content::Pool { .. });
    let has_pool = |id: &TypeId| program[*id].fields.iter().any(is_pool);
    let served: Vec<TypeId> = program
        .type_ids()
        .filter(has_pool)
        .flat_map(|id| program.descendants(id).into_iter().chain([id]))
        .collect();
    for at in program.field_refs() {
        let field = &program[at];
        let ty = &program[at.owner];
        if is_pool(field) && at.index + 1 != ty.seq().len() {
            let message = "a pool runs to the end of the stream, so it must be the last field";
            report
                .error(Code::ConflictingKeys, field.span, message)
                .help("wrap the pool and its users in a sized type");
        }
        let is_read = !ty.users.is_empty() || ty.outer.is_none();
        if matches!(field.content, Content::Pooled(..)) && is_read && !served.contains(&at.owner) {
            let message = format_args!(
                "`{}` is pooled, but no type around it has a pool",
                field.name
            );
            report
                .error(Code::MissingKey, field.span, message)
                .help("end the `seq` of one with `- { id: strings, pool: { at: … } }`");
        }
    }
}

/// A target whose offset nothing derives would move away from it.
fn offsets_follow_their_targets(program: &Program, report: &mut Report) {
    for at in program.field_refs() {
        let field = &program[at];
        let measures_it = |op: &Op| matches!(*op, Op::Measure(Measure::Start | Measure::End, index, _) if index == at.index);
        let mut derivations = program[at.owner].derivations.iter();
        let mut is_followed =
            || derivations.any(|derivation| program[derivation.formula].expr.has(measures_it));
        if let Some(position) = field
            .position
            .filter(|_| field.link.is_some() && !is_followed() && report.error_count() == 0)
        {
            let item = if program[position.pos].site.depth == Depth::Item {
                "[_index]"
            } else {
                ""
            };
            let message = format_args!(
                "the writer moves `{}`, but cannot tell which field then changes, and how",
                field.name
            );
            report
                .error(Code::CannotDerive, program[position.pos].expr.span, message)
                .help(format_args!(
                    "give the offset a `derive` of its own, such as `start_of({}{item})`",
                    field.name
                ));
        }
    }
}

/// A type's own checksums are done before its parent patches anything in.
fn checksums_cover_finished_bytes(program: &Program, report: &mut Report) {
    let late_ways = ways_into_headers(program);
    for formula in &program.formulas {
        for expr in formula.expr.nodes() {
            let Op::Measure(Measure::Checksum(_), first, last) = expr.op else {
                continue;
            };
            let is_covered = |at: &FieldRef| {
                at.owner == formula.site.owner && (first..=last).contains(&at.index)
            };
            if let Some(way) = late_ways.iter().find(|way| way[1..].iter().any(is_covered)) {
                let late = &program[way[way.len() - 1]];
                report
                    .error(
                        Code::CannotDerive,
                        expr.span,
                        format_args!(
                            "this covers `{}`, which is only filled in by the parent",
                            late.name
                        ),
                    )
                    .see(late.span, "derived from `_parent`")
                    .help("move these fields into the parent");
            }
        }
    }
}

/// The way to each field that a type fills in within a header.
fn ways_into_headers(program: &Program) -> Vec<Vec<FieldRef>> {
    let of = |owner: TypeId| {
        let inner = program[owner]
            .derivations
            .iter()
            .filter(|derivation| derivation.inner.is_some());
        inner.map(move |derivation| program.way_to_derived(owner, derivation))
    };
    program.type_ids().flat_map(of).collect()
}

fn zeroed_fields_are_bytes(program: &Program, report: &mut Report) {
    for field in program.types.iter().flat_map(|ty| &ty.fields) {
        let kind = field.content.int_format().map(|format| format.kind);
        if field.is_zeroed && kind.is_some_and(|kind| kind != IntKind::Bytes) {
            report
                .unsupported(
                    field.span,
                    "`zeroed` on a field that is not a plain integer",
                )
                .help("give it a type such as `u2` or `u4`");
        }
    }
}

fn headers_can_be_patched(program: &Program, report: &mut Report) {
    for owner in program.type_ids() {
        for (header, inner) in program.inner_fields(owner) {
            let way = program.way(
                FieldRef {
                    owner,
                    index: header,
                },
                Some(inner),
            );
            let varies = |&&at: &&FieldRef| {
                let is_placed = program[at].is_at_fixed_offset() || program.follows_mistake(at);
                !is_placed || matches!(program[at.owner].order, TypeOrder::Switch { .. })
            };
            if let Some(&at) = way[1..].iter().find(varies) {
                let field = &program[at];
                let message = format_args!(
                    "the parent cannot find `{}`: its offset or its byte order varies",
                    field.name
                );
                report
                    .error(Code::CannotDerive, field.span, message)
                    .help("move it into the parent");
            }
        }
    }
}

/// Some things have a value only where the reader stands at the right place.
fn expressions_are_where_they_work(program: &Program, report: &mut Report) {
    for formula in &program.formulas {
        let is_between_fields = !matches!(
            (formula.site.point, formula.site.depth),
            (Point::Start, _) | (Point::Field(_), Depth::After)
        );
        for expr in formula.expr.nodes().filter(|expr| {
            !is_between_fields && asks_for_position(program, formula.site.owner, expr)
        }) {
            report
                .unsupported(
                    expr.span,
                    "an instance that depends on `_io.pos`, in this place",
                )
                .help("write its expression out here");
        }
    }
    for detect in program.specs.iter().filter_map(|spec| spec.detect) {
        if program[detect].expr.has(|op| matches!(op, Op::Param(_))) {
            report
                .unsupported(
                    program[detect].expr.span,
                    "a parameter or `_parent` in `detect`",
                )
                .help("use `peek` and `_io.size`");
        }
    }
}

fn asks_for_position(program: &Program, owner: TypeId, expr: &Expr) -> bool {
    match expr.op {
        Op::Field(index) if let Some(position) = program[owner].fields[index].position => program
            [position.pos]
            .expr
            .has(|op| *op == Op::Method(Method::Pos)),
        ref op => matches!(op, Op::IoAt(_)),
    }
}
