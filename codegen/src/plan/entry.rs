//! Which types can be read with no other around them, and how a format's files are recognised.

use std::collections::HashMap;

use super::Decisions;
use crate::model::*;

/// A few constants are enough, and a type may be used any number of times.
const MAX_CONSTANTS: usize = 4;

/// The ways into a type that needs nothing around it.
#[derive(Clone, Debug)]
pub struct Entry {
    /// No field of it is derived by a type around it. Alone, such a field can be read past, but not written.
    pub is_complete: bool,
    /// Its layout depends on its data, so what is written has to be read again.
    pub is_read_back: bool,
    /// The writer may have to sort a list, fill a table or mend a field first.
    pub is_tidied: bool,
    /// It has a chain somewhere, which a summary leaves packed.
    pub has_summary: bool,
    /// Set if it is a spec that needs nothing but bytes.
    pub format: Option<Detection>,
}

#[derive(Clone, Debug)]
pub enum Detection {
    /// The spec gives no way to tell.
    None,
    Formula(FormulaId),
    /// These bytes are at these offsets.
    Constants(Vec<(u64, Vec<u8>)>),
}

impl Decisions<'_> {
    pub(super) fn entry(&self, id: TypeId) -> Option<Entry> {
        let program = self.program;
        if self.schedules[id].needs_host || !is_self_sufficient(&program[id]) {
            return None;
        }
        let types: Vec<&Type> = program
            .descendants(id)
            .into_iter()
            .chain([id])
            .map(|id| &program[id])
            .collect();
        let is_tidied = types.iter().any(|ty| needs_tidying(ty));
        // A former field has a value of its own to fall back on.
        let has_former = |&at: &FieldRef| program[at].former.is_some();
        let is_complete = program[id].left_to_parent.iter().all(has_former);
        Some(Entry {
            is_complete,
            is_read_back: is_tidied || !types.iter().all(|ty| has_fixed_places(ty)),
            is_tidied,
            has_summary: types
                .iter()
                .flat_map(|ty| &ty.fields)
                .any(|field| field.chain.is_some()),
            format: (is_complete && is_format(program, id))
                .then(|| detection(program, &program[id])),
        })
    }
}

/// Whether a caller can give a type all that it takes from outside.
fn is_self_sufficient(ty: &Type) -> bool {
    let is_at_hand = |param: &Param| match param.is_hidden() {
        true => ty.outer.is_none(),
        false => param.ty != Ty::Stream,
    };
    ty.params.iter().all(is_at_hand)
}

fn needs_tidying(ty: &Type) -> bool {
    ty.fields.iter().any(|field| field.sorting.is_some())
        || ty
            .derivations
            .iter()
            .any(|derivation| derivation.is_partial)
}

/// Only where every bit has its place whatever the values are is a writer right by construction.
fn has_fixed_places(ty: &Type) -> bool {
    let has_fixed_place = |field: &Field| {
        let content_has = match &field.content {
            Content::Record(used) => used.args.is_empty() && !used.is_recursive,
            Content::Constant(_) => field.source == Source::Constant,
            Content::Switch(_)
            | Content::Pooled(..)
            | Content::Indexed(..)
            | Content::Text(Encoding::Unknown(_)) => false,
            _ => true,
        };
        let has_rules = !field.rules.is_empty() || !field.stops.is_empty();
        content_has
            && field.layout.bits.is_some()
            && field.position.is_none()
            && field.process.is_none()
            && !has_rules
    };
    !matches!(ty.order, TypeOrder::Switch { .. })
        && ty.formers.is_empty()
        && ty.fields.iter().all(has_fixed_place)
}

fn is_format(program: &Program, id: TypeId) -> bool {
    let ty = &program[id];
    let takes_nothing =
        !ty.params.iter().any(Param::is_public) && !matches!(ty.order, TypeOrder::Inherited);
    ty.outer.is_none() && takes_nothing && !program.is_namespace(id)
}

fn detection(program: &Program, ty: &Type) -> Detection {
    if let Some(formula) = program[ty.spec].detect {
        return Detection::Formula(formula);
    }
    let constants = fixed_constants(program, ty, &mut HashMap::new());
    if constants.is_empty() {
        return Detection::None;
    }
    let in_bytes = |(bit, bytes)| (bit / 8, bytes);
    Detection::Constants(constants.into_iter().map(in_bytes).collect())
}

/// Bytes, and the bit at which they start.
type Constants = Vec<(u64, Vec<u8>)>;

/// The `contents` that a type always has at the same offsets. Those of its parts are `known` after the first time, since
/// their uses may double at each level.
fn fixed_constants(
    program: &Program,
    ty: &Type,
    known: &mut HashMap<TypeId, Constants>,
) -> Constants {
    let mut constants = Vec::new();
    let certain = ty
        .seq()
        .iter()
        .filter(|field| field.condition.is_none() && field.repeat.is_none());
    for field in certain {
        let Some(offset) = field.layout.offset else {
            break;
        };
        match &field.content {
            Content::Constant(bytes) if !bytes.is_empty() => {
                constants.push((offset, bytes.clone()))
            }
            Content::Tag(letters, Order::Fixed(Endian::Big)) => {
                constants.push((offset, letters.bytes().collect()))
            }
            Content::Tag(letters, Order::Fixed(Endian::Little)) => {
                constants.push((offset, letters.bytes().rev().collect()))
            }
            Content::Record(used) if field.header().is_some() && !used.is_recursive => {
                if !known.contains_key(&used.ty) {
                    let within = fixed_constants(program, &program[used.ty], known);
                    known.insert(used.ty, within);
                }
                let moved = |(bit, bytes): &(u64, Vec<u8>)| (offset + bit, bytes.clone());
                constants.extend(known[&used.ty].iter().map(moved));
            }
            _ => {}
        }
        if constants.len() >= MAX_CONSTANTS {
            break;
        }
    }
    constants
}
