//! What a struct holds, and under which keys a dump has it. Stored dumps rest on these decisions.

use std::collections::HashSet;

use super::runs::keeps_rest;
use super::{Decisions, InstancePlan, Layer, Leniency, Presence, Tail};
use crate::diagnostic::Report;
use crate::infer::from_members;
use crate::layout::innermost_first;
use crate::model::*;

#[derive(Clone, Debug)]
pub struct StructMember {
    pub holds: Holds,
    /// Its name in a dump, and in Rust wherever Rust allows.
    pub key: String,
    pub in_dump: InDump,
    /// It is padding, or a former field that is now derived, so a write may change it. Like kept bytes, it does not count in `==`.
    pub is_overwritten: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holds {
    Field(usize),
    /// Something about how this field is stored.
    Detail(usize, Detail),
    Former(usize),
    /// Whether this patch's field, which a former one holds, is computed anew.
    Recompute(usize),
    /// The value that this instance had when the bytes were read.
    Instance(usize),
    ByteOrder,
    /// Where the value's stream lay.
    Window,
    /// The bytes of the file that no field has.
    Rest,
}

/// What is needed beside a field's value to write the same bytes again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    /// The bits that were skipped before it.
    SpareBits,
    /// Whether it is there.
    Presence,
    /// Whether it was left out, since it could not be read.
    Failure,
    /// Where its stream started.
    Stream,
    /// Where in its stream it lay.
    Position,
    /// Where it lay as a target, which only orders it among the others.
    Place,
    /// Whether its `process-if` held.
    Processed,
    /// How much too large the file states it.
    Excess,
    /// The bytes after its end.
    Tail,
    /// The bytes that its type left unread.
    Rest,
    /// Its compressed form.
    Stored,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InDump {
    Always,
    /// Unless it is zero, false or empty.
    UnlessBlank,
    Never,
}

impl Detail {
    /// Its key, for a field with this one.
    pub fn key(self, field: &str) -> String {
        match self {
            Self::SpareBits => format!("{field}_spare_bits"),
            Self::Presence => format!("has_{field}"),
            Self::Position | Self::Place => format!("{field}_position"),
            Self::Failure => format!("{field}_failed"),
            Self::Stream => format!("{field}_stream"),
            Self::Processed => format!("{field}_processed"),
            Self::Excess => format!("{field}_excess"),
            Self::Tail => format!("{field}_tail"),
            Self::Rest => format!("{field}_rest"),
            Self::Stored => format!("{field}_stored"),
        }
    }

    /// What some layers have the struct hold.
    pub fn of(layers: &[Layer]) -> impl Iterator<Item = Self> {
        let of_layer = |layer: &Layer| {
            let is_io_kept = matches!(layer, Layer::Position(place) if place.is_io_kept);
            [is_io_kept.then_some(Self::Stream), Self::of_layer(layer)]
        };
        layers.iter().flat_map(of_layer).flatten()
    }

    fn of_layer(layer: &Layer) -> Option<Self> {
        match layer {
            Layer::Position(place) => place.is_pos_kept.then_some(Self::Position),
            Layer::Delimit {
                tail: Tail::Terminator,
                ..
            } => None,
            Layer::Delimit { .. } => Some(Self::Tail),
            Layer::Target(_) => Some(Self::Place),
            Layer::Decide(_) => Some(Self::Processed),
            Layer::KeepRest { .. } => Some(Self::Rest),
            Layer::Chain(_) => Some(Self::Stored),
            Layer::Process { process, .. } => {
                process.codec.is_compression().then_some(Self::Stored)
            }
            _ => None,
        }
    }
}

/// The order of a field's details in its struct.
const DETAILS: [Detail; 11] = [
    Detail::SpareBits,
    Detail::Presence,
    Detail::Failure,
    Detail::Stream,
    Detail::Position,
    Detail::Place,
    Detail::Processed,
    Detail::Excess,
    Detail::Tail,
    Detail::Rest,
    Detail::Stored,
];

impl Decisions<'_> {
    pub(super) fn members(&self, id: TypeId) -> Vec<StructMember> {
        let ty = &self.program[id];
        let mut taken = declared_names(ty);
        let mut made_up = |mut key: String| {
            while !taken.insert(key.clone()) {
                key.push('_');
            }
            key
        };
        let mut member = |holds: Holds| StructMember {
            holds,
            in_dump: self.in_dump(id, holds),
            is_overwritten: match holds {
                Holds::Field(index) => self.layers[id][index].is_resized(),
                _ => is_overwritten(ty, holds),
            },
            key: match holds {
                Holds::Field(index) => ty.fields[index].key.clone(),
                Holds::Former(index) => ty.formers[index].field.name.clone(),
                Holds::Instance(index) => ty.instances[index].name.clone(),
                Holds::Detail(index, detail) => made_up(detail.key(&ty.fields[index].key)),
                Holds::Recompute(index) => {
                    made_up(self.patches[id][index].name.replace('.', "_") + "_recomputed")
                }
                Holds::ByteOrder => made_up("byte_order".to_owned()),
                Holds::Window => made_up("io".to_owned()),
                Holds::Rest => made_up("rest".to_owned()),
            },
        };
        self.holdings(id).into_iter().map(&mut member).collect()
    }

    fn holdings(&self, id: TypeId) -> Vec<Holds> {
        let ty = &self.program[id];
        let mut holdings =
            Vec::from_iter(self.writers[id].recalls_order.then_some(Holds::ByteOrder));
        for index in 0..=ty.fields.len() {
            let starts_here = |former: &usize| ty.formers[*former].successors.start == index;
            holdings.extend((0..ty.formers.len()).filter(starts_here).map(Holds::Former));
            if ty
                .fields
                .get(index)
                .is_some_and(|field| field.former.is_none())
            {
                holdings.extend(ty.fields[index].is_member().then_some(Holds::Field(index)));
                let details = DETAILS
                    .into_iter()
                    .filter(|&detail| self.has_detail(id, index, detail));
                holdings.extend(details.map(|detail| Holds::Detail(index, detail)));
            }
        }
        let patches = self.patches[id].iter().enumerate();
        let found_later = patches.filter(|(_, patch)| patch.leniency == Leniency::Former);
        holdings.extend(found_later.map(|(index, _)| Holds::Recompute(index)));
        let is_held = |index: &usize| matches!(self.instances[id][*index], InstancePlan::Held);
        holdings.extend((0..ty.instances.len()).filter(is_held).map(Holds::Instance));
        holdings.extend(ty.holds_stream.then_some(Holds::Window));
        holdings.extend(keeps_rest(ty).then_some(Holds::Rest));
        holdings
    }

    fn has_detail(&self, id: TypeId, index: usize, detail: Detail) -> bool {
        let field = &self.program[id].fields[index];
        let plan = &self.layers[id][index];
        match detail {
            Detail::SpareBits => field.layout.realigns,
            Detail::Presence => matches!(plan.condition, Some((_, Presence::Flag))),
            Detail::Failure => field.may_fail,
            Detail::Excess => {
                let mut patches = self.patches[id].iter();
                field.source != Source::Stored
                    && patches.any(|patch| {
                        patch.place.field == index && patch.leniency == Leniency::Excess
                    })
            }
            _ => Detail::of(&plan.layers).any(|own| own == detail),
        }
    }

    fn in_dump(&self, owner: TypeId, holds: Holds) -> InDump {
        match holds {
            Holds::Field(index) => field_in_dump(
                &self.program[owner].fields[index],
                &self.program.field_ty(FieldRef { owner, index }),
            ),
            Holds::Former(index) => {
                let field = &self.program[owner].formers[index].field;
                field_in_dump(field, &field.content_ty())
            }
            Holds::ByteOrder => InDump::Always,
            Holds::Instance(_) | Holds::Window => InDump::Never,
            Holds::Detail(..) | Holds::Recompute(_) | Holds::Rest => InDump::UnlessBlank,
        }
    }

    /// For each type, whether its struct holds only numbers. Research on its fields cannot take that away.
    pub(super) fn copyable(&self) -> Vec<bool> {
        let mut copyable = vec![false; self.program.types.len()];
        for owner in innermost_first(self.program, &mut Report::default()).unwrap_or_default() {
            copyable[owner.0] = self.holdings(owner).into_iter().all(|holds| match holds {
                Holds::Field(index) => {
                    is_copy(&self.program.field_ty(FieldRef { owner, index }), &copyable)
                }
                Holds::Former(index) => is_copy(
                    &self.program[owner].formers[index].field.content_ty(),
                    &copyable,
                ),
                Holds::Recompute(_) | Holds::Window | Holds::Detail(_, Detail::Failure) => true,
                _ => false,
            });
        }
        copyable
    }

    /// An importer once kept such a field in its struct, so dumps of that time have it.
    pub(super) fn restatable(&self, id: TypeId) -> Vec<(usize, Expr)> {
        let is_own =
            |derivation: &&Derivation| derivation.is_inferred && derivation.inner.is_none();
        let restate = |derivation: &Derivation| {
            let value = from_members(self.program, id, &self.program[derivation.formula].expr)?;
            Some((derivation.field, value))
        };
        self.program[id]
            .derivations
            .iter()
            .filter(is_own)
            .filter_map(restate)
            .collect()
    }
}

fn is_copy(ty: &Ty, copyable: &[bool]) -> bool {
    match ty {
        Ty::Bool | Ty::Int(_) | Ty::F32 | Ty::F64 | Ty::Enum(_) | Ty::Bytes(Some(_)) => true,
        Ty::List(item, Some(_)) => is_copy(item, copyable),
        Ty::Record(id) => copyable[id.0],
        _ => false,
    }
}

fn field_in_dump(field: &Field, ty: &Ty) -> InDump {
    let is_clean_when_blank =
        field.meaning == Meaning::Padding && field.usual.is_none_or(|usual| usual.value == 0);
    match ty {
        _ if field.may_fail => InDump::Always,
        Ty::Kept => InDump::UnlessBlank,
        Ty::Bool | Ty::Int(_) | Ty::Bytes(Some(_)) if is_clean_when_blank => InDump::UnlessBlank,
        _ => InDump::Always,
    }
}

/// The names that the spec gives to a type's parts, now or formerly.
fn declared_names(ty: &Type) -> HashSet<String> {
    let fields = ty
        .fields
        .iter()
        .chain(ty.formers.iter().map(|former| &former.field));
    let others = fields.flat_map(|field| field.aliases.iter().chain([&field.key]).cloned());
    ty.slots()
        .map(|(name, _)| name.to_owned())
        .chain(others)
        .collect()
}

fn is_overwritten(ty: &Type, holds: Holds) -> bool {
    let Holds::Former(index) = holds else {
        return false;
    };
    let is_derived = |field: &Field| {
        matches!(
            field.source,
            Source::Derived(_) | Source::DerivedByParent(_)
        )
    };
    ty.fields[ty.formers[index].successors.clone()]
        .iter()
        .any(is_derived)
}
