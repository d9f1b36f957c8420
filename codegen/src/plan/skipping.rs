//! Which chains a traced read may leave packed, and what it then misses.

use std::collections::BTreeSet;

use crate::model::*;

/// Every name below a chain, those in views included. It is empty unless the rest of the file reads the same without it.
pub(super) fn names_within(program: &Program, at: FieldRef) -> Vec<String> {
    let field = &program[at];
    if field.chain.is_none() || is_needed(program, at) {
        return Vec::new();
    }
    // A chain of plain values holds no name, so its own stands in.
    let mut names = BTreeSet::from([&field.name]);
    let mut seen = BTreeSet::new();
    let mut open = vec![field];
    while let Some(field) = open.pop() {
        names.extend([&field.name, &field.key]);
        names.extend(&field.aliases);
        for content in field.contents() {
            if let Content::Switch(switch) = content {
                names.extend(switch.variants.iter().map(|variant| &variant.name));
            }
        }
        for used in field.all_uses().filter(|used| seen.insert(used.ty)) {
            let ty = &program[used.ty];
            names.extend(ty.instances.iter().map(|instance| &instance.name));
            open.extend(&ty.fields);
            open.extend(ty.formers.iter().map(|former| &former.field));
        }
    }
    names.into_iter().cloned().collect()
}

/// Whether anything asks about a chain but its own type's derivations, which such a read does not check.
fn is_needed(program: &Program, chain: FieldRef) -> bool {
    let holds_it = |id: TypeId| id == chain.owner || program.descendants(id).contains(&chain.owner);
    program.formulas.iter().any(|formula| {
        let Site { owner, point, .. } = formula.site;
        let is_own = owner == chain.owner;
        if is_own && (point == Point::Derivation || point == Point::Field(chain.index)) {
            return false;
        }
        let is_copy = point == Point::Instance
            && matches!(*formula.expr.ty.innermost(), Ty::Record(id) if holds_it(id));
        is_copy
            || formula.expr.has(|op| match *op {
                Op::Field(index) | Op::FieldIo(index) => is_own && index == chain.index,
                Op::Measure(_, first, last) => is_own && (first..=last).contains(&chain.index),
                // A struct lacks its derived fields, so from outside they are computed, perhaps from the chain.
                Op::Select(ty, index) if ty == chain.owner => {
                    index == chain.index || program[ty].fields[index].source != Source::Stored
                }
                _ => false,
            })
    })
}
