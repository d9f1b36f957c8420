//! Rust names for a spec's names. They are the spec's own wherever Rust allows, and get `_` added where they clash.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, Span};

use super::locals::Locals;
use crate::model::*;
use crate::plan::Plan;
use crate::syntax::capitalised_words;

/// What generated code names without a path.
const RESERVED_TYPES: &[&str] = &[
    "Self", "Option", "Some", "None", "Ok", "Err", "Vec", "Box", "Default", "FORMAT",
];
/// The keywords that cannot be raw identifiers.
const UNUSABLE: &[&str] = &["self", "super", "crate"];

/// Names that differ from one another.
#[derive(Clone, Default)]
pub struct Namespace(HashSet<String>);

impl Namespace {
    pub fn new<'a>(reserved: impl IntoIterator<Item = &'a &'a str>) -> Self {
        Self(
            reserved
                .into_iter()
                .map(|name| (*name).to_owned())
                .collect(),
        )
    }

    /// `name`, with as many `_` after it as make it differ.
    pub fn claim(&mut self, mut name: String) -> Ident {
        while !is_usable(&name) || !self.0.insert(name.clone()) {
            name.push('_');
        }
        ident(&name)
    }
}

pub fn is_usable(name: &str) -> bool {
    !UNUSABLE.contains(&name)
}

pub fn ident(name: &str) -> Ident {
    let is_keyword = name == "gen" || syn::parse_str::<Ident>(name).is_err();
    if is_keyword {
        Ident::new_raw(name, Span::call_site())
    } else {
        Ident::new(name, Span::call_site())
    }
}

pub fn camel_case(name: &str) -> String {
    capitalised_words(name).concat()
}

pub struct Names {
    pub modules: Vec<Ident>,
    pub types: Vec<Ident>,
    pub enums: Vec<Ident>,
    pub members: Vec<Vec<MemberNames>>,
    /// A switch's enum, and its variants.
    pub switches: HashMap<FieldRef, (Ident, Vec<Ident>)>,
    pub locals: Vec<Locals>,
}

/// The names of an enum's member.
pub struct MemberNames {
    /// The one that it was released with, unless it was only a number then.
    pub released: Option<Ident>,
    pub today: Ident,
}

/// The names of types, each within its spec's module.
struct TypeNames<'a> {
    program: &'a Program,
    spaces: Vec<Namespace>,
}

impl Names {
    pub fn new(program: &Program, plan: &Plan) -> Self {
        let mut modules = Namespace::new(&["kartspec_runtime", "std", "core"]);
        let mut names = TypeNames {
            program,
            spaces: vec![Namespace::new(RESERVED_TYPES); program.specs.len()],
        };
        let types: Vec<Ident> = program.type_ids().map(|id| names.record(id)).collect();
        let enums = program
            .enums
            .iter()
            .map(|item| names.claim(program[item.owner].spec, Some(item.owner), &item.name))
            .collect();
        let switch = |at: FieldRef| Some((at, names.switch(at, &types[at.owner.0])?));
        Self {
            modules: program
                .specs
                .iter()
                .map(|spec| modules.claim(spec.id.clone()))
                .collect(),
            switches: program
                .field_refs()
                .into_iter()
                .filter_map(switch)
                .collect(),
            types,
            enums,
            members: program.enums.iter().map(member_names).collect(),
            locals: program
                .type_ids()
                .map(|id| Locals::new(program, id, &plan[id], &plan.instances[id]))
                .collect(),
        }
    }
}

impl TypeNames<'_> {
    /// The first with a name gets it; a later one, which is nested elsewhere, also gets its owner's.
    fn claim(&mut self, spec: SpecId, owner: Option<TypeId>, name: &str) -> Ident {
        let space = &mut self.spaces[spec.0];
        let own = camel_case(name);
        let owner = owner.filter(|_| space.0.contains(&own));
        let prefix = owner.map(|owner| camel_case(&self.program[owner].name));
        space.claim(prefix.unwrap_or_default() + &own)
    }

    fn record(&mut self, id: TypeId) -> Ident {
        let ty = &self.program[id];
        if self.program.is_namespace(id) {
            ident(&ty.name.to_uppercase())
        } else {
            self.claim(ty.spec, ty.outer, &ty.name)
        }
    }

    fn switch(&mut self, at: FieldRef, owner: &Ident) -> Option<(Ident, Vec<Ident>)> {
        let field = &self.program[at];
        let Content::Switch(switch) = &field.content else {
            return None;
        };
        let name = self.claim(
            self.program[at.owner].spec,
            None,
            &format!("{owner}_{}", field.key),
        );
        let mut space = Namespace::new(&["Self"]);
        let variants = switch
            .variants
            .iter()
            .map(|variant| space.claim(camel_case(&variant.name)));
        Some((name, variants.collect()))
    }
}

fn member_names(names: &Enum) -> Vec<MemberNames> {
    let spell = if names.is_flags {
        str::to_uppercase
    } else {
        camel_case
    };
    let mut space = Namespace::new(&["Self", "Unknown", "MEMBERS"]);
    // Those of a release come first, so that no new one takes their spelling.
    let released: Vec<Option<Ident>> = names
        .members
        .iter()
        .map(|member| Some(space.claim(spell(member.key.as_ref()?))))
        .collect();
    let both = |(member, released): (&Member, Option<Ident>)| {
        let unchanged = released
            .clone()
            .filter(|_| member.key.as_ref() == Some(&member.name.value));
        let today = unchanged.unwrap_or_else(|| space.claim(spell(&member.name.value)));
        MemberNames { released, today }
    };
    names.members.iter().zip(released).map(both).collect()
}
