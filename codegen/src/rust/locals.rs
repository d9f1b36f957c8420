//! The Rust names within one type: its members, its methods, and its reader's and writer's variables.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Scope;
use super::names::{Namespace, ident, is_usable};
use crate::model::*;
use crate::plan::{
    Access, Detail, Holds, InstancePlan, Layer, Local, ReadStep, RecordPlan, Side, Uses,
};

const RESERVED_VARIABLES: &[&str] = &[
    "r",
    "w",
    "run",
    "index",
    "item",
    "io",
    "order",
    "origin",
    "value",
    "bytes",
    "each",
    "sort_keys",
    "earlier",
    "rounds",
];
const RESERVED_METHODS: &[&str] = &[
    "read",
    "write",
    "read_file",
    "decode",
    "encode",
    "from_bytes",
    "from_bytes_lenient",
    "summary_from_bytes",
    "to_bytes",
    "clone",
    "default",
    "from_value",
    "to_value",
    "within",
];

/// A variable that only Rust needs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Temporary {
    /// The outcome of a field's condition.
    IsThere,
    /// The blocks of a chain.
    Packed,
    /// What is needed to read a field again.
    Draft,
}

pub struct Locals {
    members: HashMap<Holds, Ident>,
    /// What the reader has for each member, and for the details that a former field makes needless.
    holders: HashMap<Holds, Ident>,
    variables: HashMap<Local, Ident>,
    temporaries: HashMap<(usize, Temporary), Ident>,
    /// The methods, or else the members, of value instances.
    pub instances: Vec<Ident>,
    /// The methods that give a `Result`, of the instances whose own do not.
    pub twins: HashMap<usize, Ident>,
    /// For a field that has accessors: the one that gets it, and the one that changes it.
    pub accessors: HashMap<usize, (Ident, Ident)>,
}

/// Hands out names that differ from those that the spec gives.
struct Namer(Namespace);

impl Namer {
    /// One of the spec's own names, unless Rust or the generated code needs it.
    fn declared(&mut self, name: &str, reserved: &[&str]) -> Ident {
        if is_usable(name) && !reserved.contains(&name) {
            ident(name)
        } else {
            self.made_up(name.to_owned())
        }
    }

    fn made_up(&mut self, name: String) -> Ident {
        self.0.claim(name)
    }
}

impl Locals {
    pub fn new(
        program: &Program,
        id: TypeId,
        plan: &RecordPlan,
        instances: &[InstancePlan],
    ) -> Self {
        let ty = &program[id];
        let keys = plan.members.iter().map(|member| &*member.key);
        let aliases = ty
            .fields
            .iter()
            .flat_map(|field| &field.aliases)
            .map(String::as_str);
        let declared: Vec<&str> = ty
            .slots()
            .map(|(name, _)| name)
            .chain(keys)
            .chain(aliases)
            .collect();
        let mut namer = Namer(Namespace::new(declared.iter().chain(RESERVED_VARIABLES)));
        let mut locals = Self {
            members: HashMap::new(),
            holders: HashMap::new(),
            variables: HashMap::new(),
            temporaries: HashMap::new(),
            instances: ty
                .instances
                .iter()
                .map(|instance| namer.declared(&instance.name, RESERVED_METHODS))
                .collect(),
            twins: HashMap::new(),
            accessors: HashMap::new(),
        };
        // Public names come first, so that no variable takes their spelling.
        locals.name_members(plan, &mut namer);
        locals.name_accessors(ty, plan, &mut namer);
        locals.name_twins(ty, instances, &mut namer);
        locals.name_holders(ty, plan, &mut namer);
        locals.name_variables(program, ty, plan, &mut namer);
        locals
    }

    fn name_members(&mut self, plan: &RecordPlan, namer: &mut Namer) {
        for member in &plan.members {
            let name = match member.holds {
                Holds::Instance(index) => self.instances[index].clone(),
                _ => namer.declared(&member.key, &[]),
            };
            self.members.insert(member.holds, name);
        }
    }

    fn name_accessors(&mut self, ty: &Type, plan: &RecordPlan, namer: &mut Namer) {
        for accessor in &plan.accessors {
            let name = &ty.fields[accessor.field].name;
            let changer = match accessor.access {
                Access::Renamed => format!("{name}_mut"),
                _ => format!("set_{name}"),
            };
            let methods = (
                namer.declared(name, RESERVED_METHODS),
                namer.made_up(changer),
            );
            self.accessors.insert(accessor.field, methods);
        }
    }

    fn name_twins(&mut self, ty: &Type, plans: &[InstancePlan], namer: &mut Namer) {
        for (index, plan) in plans.iter().enumerate() {
            if matches!(plan, InstancePlan::Method { has_twin: true, .. }) {
                self.twins.insert(
                    index,
                    namer.made_up(format!("try_{}", ty.instances[index].name)),
                );
            }
        }
    }

    fn name_holders(&mut self, ty: &Type, plan: &RecordPlan, namer: &mut Namer) {
        for member in &plan.members {
            let name = match member.holds {
                Holds::Field(_) | Holds::ByteOrder | Holds::Window | Holds::Rest => continue,
                Holds::Former(_) => namer.made_up(format!("former_{}", member.key)),
                _ => namer.declared(&member.key, RESERVED_VARIABLES),
            };
            self.holders.insert(member.holds, name);
        }
        for (index, field) in ty
            .fields
            .iter()
            .enumerate()
            .filter(|(_, field)| field.former.is_some())
        {
            for detail in Detail::of(&plan.fields[index].layers) {
                self.holders.insert(
                    Holds::Detail(index, detail),
                    namer.made_up(detail.key(&field.name)),
                );
            }
        }
    }

    fn name_variables(
        &mut self,
        program: &Program,
        ty: &Type,
        plan: &RecordPlan,
        namer: &mut Namer,
    ) {
        let mut locals: Vec<Local> = (0..ty.params.len()).map(Local::Param).collect();
        for (index, field) in ty.fields.iter().enumerate() {
            locals.push(Local::Field(index));
            let is_chained = plan.fields[index]
                .layers
                .iter()
                .any(|layer| matches!(layer, Layer::Chain(_)));
            locals.extend(is_chained.then_some(Local::Packing(index)));
            let temporaries = [
                (field.condition.is_some(), Temporary::IsThere, "is_there"),
                (is_chained, Temporary::Packed, "packed"),
            ];
            for (_, temporary, suffix) in
                temporaries.into_iter().filter(|(is_needed, ..)| *is_needed)
            {
                self.temporaries.insert(
                    (index, temporary),
                    namer.made_up(format!("{}_{suffix}", field.name)),
                );
            }
        }
        for step in &plan.reader.steps {
            if let &ReadStep::Draft(index) = step {
                let name = namer.made_up(format!("{}_draft", ty.fields[index].name));
                self.temporaries.insert((index, Temporary::Draft), name);
            }
        }
        locals.extend(plan.reader.uses.iter());
        locals.extend(plan.writer.iter().flat_map(|writer| writer.uses.iter()));
        for local in locals {
            self.variables
                .entry(local)
                .or_insert_with(|| variable_name(program, ty, local, namer));
        }
    }
}

fn variable_name(program: &Program, ty: &Type, local: Local, namer: &mut Namer) -> Ident {
    let of_field = |index: usize, suffix: &str| format!("{}_{suffix}", ty.fields[index].name);
    let name = match local {
        Local::Cursor => return format_ident!("r"),
        Local::Order => return format_ident!("order"),
        Local::Origin => return format_ident!("origin"),
        Local::SavedStream => return format_ident!("io"),
        Local::Index => return format_ident!("index"),
        Local::Item => return format_ident!("item"),
        Local::Earlier => return format_ident!("earlier"),
        Local::Field(index) => return namer.declared(&ty.fields[index].name, RESERVED_VARIABLES),
        Local::Param(index) if !ty.params[index].is_hidden() => {
            return namer.declared(&ty.params[index].name, RESERVED_VARIABLES);
        }
        Local::Param(index) => ty.params[index].name.clone(),
        Local::PinnedStream(index) => format!("{}_io", ty.instances[index].name),
        Local::Inner(header, inner) => {
            let way = program.way_within(&ty.fields[header], inner);
            let names: Vec<&str> = way.iter().map(|&at| program[at].name.as_str()).collect();
            of_field(header, &names.join("_"))
        }
        Local::Start(index) => of_field(index, "start"),
        Local::End(index) => of_field(index, "end"),
        Local::Items(index) => of_field(index, "items"),
        Local::Spots(index) => of_field(index, "spots"),
        Local::UnpackedSize(index) => of_field(index, "unpacked_size"),
        Local::Packing(index) => of_field(index, "packing"),
    };
    namer.made_up(name)
}

/// The reader's or the writer's own name.
pub fn cursor(side: Side) -> TokenStream {
    match side {
        Side::Reader => quote!(r),
        Side::Writer => quote!(w),
    }
}

/// The pattern of a closure's parameter: `_` unless it is used.
pub fn parameter(local: Local, side: Side, uses: &Uses) -> TokenStream {
    match local {
        _ if !uses.contains(local) => quote!(_),
        Local::Index => quote!(index),
        Local::Item => quote!(item),
        _ => cursor(side),
    }
}

impl<'a> Scope<'a> {
    pub(super) fn member(self, holds: Holds) -> &'a Ident {
        &self.locals.members[&holds]
    }

    pub(super) fn has_member(self, holds: Holds) -> bool {
        self.locals.members.contains_key(&holds)
    }

    /// The reader's variable for something that is not a field's value.
    pub(super) fn holder(self, holds: Holds) -> &'a Ident {
        &self.locals.holders[&holds]
    }

    pub(super) fn variable(self, local: Local) -> &'a Ident {
        &self.locals.variables[&local]
    }

    pub(super) fn temporary(self, index: usize, temporary: Temporary) -> &'a Ident {
        &self.locals.temporaries[&(index, temporary)]
    }

    /// What a side's steps use. Only a type that has a writer is asked for the writer's.
    pub(super) fn uses(self, side: Side) -> &'a Uses {
        match (side, &self.plan.writer) {
            (Side::Writer, Some(writer)) => &writer.uses,
            _ => &self.plan.reader.uses,
        }
    }

    /// A local's variable, if a side has a use for it.
    pub(super) fn used(self, side: Side, local: Local) -> Option<&'a Ident> {
        self.uses(side)
            .contains(local)
            .then(|| self.variable(local))
    }

    /// The pattern that binds a local: `_` unless a side has a use for it.
    pub(super) fn binding(self, side: Side, local: Local) -> TokenStream {
        self.used(side, local)
            .map_or(quote!(_), ToTokens::to_token_stream)
    }
}
