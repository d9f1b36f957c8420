//! Which fields have to be read before a value of their type can be had.

use std::collections::{BTreeMap, BTreeSet};

use super::own_fields;
use crate::model::*;

/// For each positioned instance, the fields of its type that it names, or that a type within it does.
pub(super) struct Waits(BTreeMap<FieldRef, BTreeSet<usize>>);

impl Waits {
    pub(super) fn find(program: &Program) -> Self {
        let mut named: BTreeMap<FieldRef, BTreeSet<usize>> = BTreeMap::new();
        let mut asked = Asked::new();
        for Formula { site, expr, .. } in &program.formulas {
            note_outers(site.owner, expr, &mut asked);
            if let Some(at) = site.field().filter(|_| !site.point.is_review()) {
                let others = own_fields(expr)
                    .into_iter()
                    .filter(|&field| field != at.index);
                named.entry(at).or_default().extend(others);
            }
        }
        named.retain(|at, _| {
            program[at.owner]
                .fields
                .get(at.index)
                .is_some_and(|field| field.position.is_some())
        });
        for (at, fields) in &mut named {
            let within = program.types_within(&program[*at]).into_iter();
            fields.extend(
                within
                    .filter_map(|asker| asked.get(&(asker, at.owner)))
                    .flatten(),
            );
        }
        Self(named)
    }

    /// The fields that `value` uses, and those that these wait for in turn.
    pub(super) fn closure(&self, owner: TypeId, value: &Expr) -> BTreeSet<usize> {
        let mut open = own_fields(value);
        let mut found: BTreeSet<usize> = open.iter().copied().collect();
        while let Some(index) = open.pop() {
            let next = self.0.get(&FieldRef { owner, index }).into_iter().flatten();
            open.extend(next.filter(|&&field| found.insert(field)));
        }
        found
    }
}

/// For a type and one around it, the fields of the latter that the former names.
type Asked = BTreeMap<(TypeId, TypeId), BTreeSet<usize>>;

fn note_outers(asker: TypeId, expr: &Expr, asked: &mut Asked) {
    let Op::Outer(outer) = &expr.op else {
        return expr
            .args
            .iter()
            .for_each(|arg| note_outers(asker, arg, asked));
    };
    for (&owner, value) in outer.owners.iter().zip(&expr.args) {
        asked
            .entry((asker, owner))
            .or_default()
            .extend(own_fields(value));
        note_outers(owner, value, asked);
    }
}
